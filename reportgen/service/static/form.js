// Turns what is done in the form and under the findings into edits, and draws the form again after them.
import { kept, redraw } from "./redraw.js";
import { edit, isFormOfAnotherText, look, on, study } from "./study.js";

const byId = (id) => document.getElementById(id);
const [editor, form] = ["editor", "form"].map(byId);
const keyOf = (path) => path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("").slice(1);
// These move or fill rows, which are known by their places, so nothing may be typed until they are done.
const BLOCKING = ["remove", "survey", "paste", "take"];

export async function openDirection(direction) {
  if (study.view.direction !== direction) await look({ direction });
}

on("state", () => {
  const blocked = isFormOfAnotherText() || study.edits.some((change) => BLOCKING.includes(change.do));
  form.setAttribute("aria-busy", blocked);
});

on("reply", ({ reply, change }) => {
  if (change?.boxes && !reply.problems.length) for (const id of change.boxes) delete kept[id];
  if (reply.form) {
    const restoreCaret = redraw(form, reply.form);
    for (const { box, value } of [...(change && !reply.problems.length ? [change] : []), ...study.edits]) {
      if (box && byId(box)) byId(box).value = value;
    }
    restoreCaret();
    if (change?.path && !change.box) moveFocus(change);
  }
  for (const offer of form.querySelectorAll("[data-unitless]")) offer.hidden = !reply.unitless.includes(offer.dataset.unitless);
  for (const box of form.querySelectorAll("[data-key]")) {
    if (change) box.classList.toggle("filled", reply.filled.includes(box.dataset.key.toLowerCase()));
  }
  for (const panel of form.querySelectorAll(".panel")) {
    panel.querySelector(".used").hidden = ![...panel.querySelectorAll("[data-key]")].some((box) => box.value || box.disabled);
  }
});

function moveFocus({ do: action, path }) {
  if (action === "remove" && path[0] !== "responses") byId(`add-${keyOf(path.slice(0, -1))}`)?.focus({ preventScroll: true });
  if (action !== "add") return;
  const boxes = [...form.querySelectorAll("[data-key]")].filter((box) => box.dataset.key.startsWith(`${keyOf(path)}[`));
  const last = boxes.filter((box) => !box.closest("#direction") || path.length > 1).at(-1);
  last?.closest("tr, fieldset").querySelector("[data-key]").focus();
}

const isBlocked = () => form.getAttribute("aria-busy") === "true";
form.addEventListener("beforeinput", (event) => isBlocked() && event.preventDefault());

form.addEventListener("input", ({ target }) => {
  if (!target.dataset.path || isBlocked()) return;
  const redraw = target.matches("select, [data-redraw]");
  edit({ do: "set", path: JSON.parse(target.dataset.path), value: target.value, box: target.id, redraw });
});

form.addEventListener("click", ({ target }) => {
  if (target.id === "site-data") target.search = new URLSearchParams({ at: byId("location").value || target.dataset.at });
});

form.addEventListener("paste", (event) => {
  const cell = event.target.closest("[data-table=directions] td");
  const text = event.clipboardData.getData("text/plain");
  if (!cell || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  if (!isBlocked()) edit({ do: "paste", row: cell.parentElement.sectionRowIndex, column: cell.cellIndex, text });
});

form.addEventListener("keydown", ({ key, target }) => {
  const cell = target.closest(".entry td");
  const step = { ArrowUp: "previousElementSibling", ArrowDown: "nextElementSibling", Enter: "nextElementSibling" }[key];
  if (cell && step && target.matches("input")) cell.parentElement[step]?.cells[cell.cellIndex].firstElementChild.focus();
});

editor.addEventListener("submit", (event) => {
  const sent = event.target;
  if (!sent.dataset.edit) return;
  event.preventDefault();
  const boxes = [...sent.querySelectorAll("[data-keep]")].map((box) => box.id);
  if (!isBlocked()) edit({ ...JSON.parse(sent.dataset.edit), ...Object.fromEntries(new FormData(sent)), boxes });
});

// The second click of a double click would land on whatever has moved under the pointer, and give it the focus.
let firstClickEdited = false;
for (const name of ["mousedown", "click"]) {
  editor.addEventListener(name, (event) => {
    const edits = event.target.closest("button[data-edit], form[data-edit] button") !== null;
    if (event.detail < 2) firstClickEdited = edits;
    else if (edits || firstClickEdited) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  });
}

editor.addEventListener("click", async ({ target }) => {
  const button = target.closest("button");
  if (!button || isBlocked()) return;
  if (button.dataset.edit) {
    const change = JSON.parse(button.dataset.edit);
    if (change.do === "remove" && change.path.length === 2 && change.path[0] === "directions") study.view.direction = null;
    edit(change);
  } else if (button.dataset.direction) {
    const chosen = Number(button.dataset.direction);
    const closing = chosen === study.view.direction;
    // A failure is reported by the request that `look` schedules.
    await openDirection(closing ? null : chosen).catch(() => {});
    if (closing) byId(`more-${chosen}`)?.focus();
    else if (button.matches(".more")) {
      byId("direction-name")?.focus({ preventScroll: true });
      byId("direction")?.scrollIntoView({ block: "nearest" });
    }
  }
});
