// Shows faults and findings at the boxes and the lines that they concern.
import { element } from "./requests.js";

const KINDS = ["warning", "error", "fault"];
const within = (inner, outer) => inner === outer || inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);
const keyOf = (box) => box.dataset.key.toLowerCase();

// For a key among a direction's details that are not open, this is the button that opens them.
export function boxFor(wanted, boxes = [...document.querySelectorAll("#form [data-key]")]) {
  const key = wanted.toLowerCase();
  const box = boxes.find((each) => within(key, keyOf(each))) ?? boxes.find((each) => within(keyOf(each), key));
  return box ?? document.getElementById(`more-${/^directions\[(\d+)\]/.exec(key)?.[1]}`);
}

export function markBoxes(marks) {
  const boxes = [...document.querySelectorAll("#form [data-key]")];
  for (const each of document.querySelectorAll("#form :is([data-key], .more, summary)")) each.classList.remove(...KINDS);
  for (const box of boxes) {
    box.removeAttribute("title");
    box.removeAttribute("aria-invalid");
  }
  for (const { key, kind, message } of marks) {
    const box = boxFor(key, boxes);
    if (!box) continue;
    box.classList.add(kind);
    for (const panel of panelsAround(box)) panel.firstElementChild.classList.add(kind);
    if (!box.dataset.key) continue;
    box.title = `${box.title}\n${message}`.trim();
    if (kind !== "warning") box.setAttribute("aria-invalid", "true");
  }
}

export function panelsAround(box) {
  const panel = box.parentElement.closest("details");
  return panel ? [panel, ...panelsAround(panel)] : [];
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
