// The study's files. Adding or removing one is a change like any other: it can be undone, and is saved with the text.
import { say } from "./messages.js";
import { Refused, ask, download, element } from "./requests.js";
import { saveAsShown } from "./saving.js";
import { announce, edit, on, replace, settle, study } from "./study.js";

const editor = document.getElementById("editor");
const refuse = (error) => announce("refused", error);
let listed;

on("state", () => {
  const names = Object.keys(study.content.files);
  if (listed === JSON.stringify(names)) return;
  listed = JSON.stringify(names);
  document.getElementById("tab-files").textContent = `Files (${names.length})`;
  document.getElementById("file-list").replaceChildren(...names.map(entry));
});

function entry(name) {
  const button = (label, ariaLabel, act) => {
    const onclick = ({ detail }) => detail > 1 || act(name).catch(refuse);
    return element("button", { type: "button", className: "link wraps", ariaLabel, onclick }, label);
  };
  return element("li", { className: "row" }, button(name, `Download ${name}`, fetchFile), button("Remove", `Remove ${name}`, remove));
}

async function fetchFile(name) {
  await saveAsShown();
  await download(`${study.address}/versions/${study.version}/file?${new URLSearchParams({ name })}`);
}

async function remove(name) {
  const files = Object.fromEntries(Object.entries(study.content.files).filter(([each]) => each !== name));
  replace({ ...study.content, files });
  document.getElementById("file-upload").focus();
}

// `then` is the edit that makes the study name each file.
async function upload(chosen, then) {
  const body = new FormData();
  for (const file of chosen) body.append("files", file);
  const added = (await (await ask(`${study.address}/files/keep`, { method: "POST", body })).json()).files;
  await settle().catch(() => {});
  const before = study.content.files;
  const files = { ...before, ...added };
  if (Object.keys(files).length > Number(editor.dataset.maxFiles)) {
    throw new Refused({ reasons: [`A study has at most ${editor.dataset.maxFiles} files.`] }, 413);
  }
  replace({ ...study.content, files });
  for (const file of Object.keys(added).filter((name) => then && !/\.prj$/i.test(name))) {
    if (then.do === "set") edit({ ...then, value: file });
    else if (!Object.hasOwn(before, file)) edit({ ...then, values: { file } });
  }
  await settle();
  say("note", Object.keys(added).map((name) => `${name} is ${Object.hasOwn(before, name) ? "replaced" : "added"}.`));
}

editor.addEventListener("change", ({ target }) => {
  if (!target.dataset.upload || !target.files.length) return;
  upload([...target.files], JSON.parse(target.dataset.upload)).catch(refuse);
  target.value = "";
});
