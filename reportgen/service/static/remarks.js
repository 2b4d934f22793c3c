// Keeps a remark that has not been sent through a reload or a crash. The editor keeps its own work.
import { forget, store, stored } from "./storage.js";

const plain = (text) => String(text).replaceAll("\r\n", "\n");

if (!document.getElementById("editor")) {
  for (const { name, value } of stored()) {
    const box = document.getElementById(name);
    if (!box?.matches("textarea")) continue;
    box.value = value;
    box.closest("[hidden]")?.removeAttribute("hidden");
    box.closest("details")?.setAttribute("open", "");
  }

  document.addEventListener("input", ({ target }) => {
    if (!target.matches("textarea[id]")) return;
    if (target.value) store(target.id, target.value);
    else forget(target.id);
  });

  addEventListener("answered", ({ detail: { body } }) => {
    const sent = [...(body?.values?.() ?? [])].map(plain);
    for (const { name, value } of stored()) if (sent.includes(plain(value))) forget(name);
  });
}
