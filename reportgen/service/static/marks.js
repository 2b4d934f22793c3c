// Shows faults and findings at the boxes and the lines that they concern.
import { element } from "./requests.js";

const KINDS = ["warning", "error", "fault"];
const within = (inner, outer) => inner === outer || inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);
const boxes = () => [...document.querySelectorAll("#form [data-key]")];

export function boxFor(key) {
  const all = boxes();
  return all.find((box) => within(key, box.dataset.key)) ?? all.find((box) => within(box.dataset.key, key));
}

export function markBoxes(marks) {
  for (const box of boxes()) {
    box.classList.remove(...KINDS);
    box.title = "";
    box.removeAttribute("aria-invalid");
  }
  for (const { key, kind, message } of marks) {
    const box = boxFor(key);
    if (!box) continue;
    box.classList.add(kind);
    box.title = `${box.title}\n${message}`.trim();
    if (kind !== "warning") box.setAttribute("aria-invalid", "true");
  }
}

export function markLines(text, marks) {
  const count = text.value.split("\n").length;
  text.rows = count + 2;
  const numbers = Array.from({ length: count }, (_, index) => element("div", { textContent: index + 1 }));
  for (const { line, kind, message } of marks) {
    if (numbers[line - 1]) Object.assign(numbers[line - 1], { className: kind, title: message });
  }
  const gutter = document.createDocumentFragment();
  numbers.forEach((number) => gutter.append(number));
  document.getElementById("gutter").replaceChildren(gutter);
}

export function selectLine(text, line) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  document.getElementById("gutter").children[line - 1]?.scrollIntoView({ block: "center" });
}
