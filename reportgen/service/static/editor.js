// The study is the text in the YAML box. The form sends edits, and the service makes them in that text.
import { beforeSending } from "./forms.js";
import { boxFor, markBoxes, markLines, selectLine } from "./marks.js";
import { ask, download, element, notice, reasonsOf } from "./requests.js";

const PAUSE = 120; // ms without a keystroke before recalculating
const MOST_EDITS = 200; // in one request
const byId = (id) => document.getElementById(id);
const [editor, form, text, outcome] = ["editor", "form", "text", "outcome"].map(byId);
const { address, csrf } = editor.dataset;

let version = Number(editor.dataset.version);
let savedText = text.value;
let edits = [];
let textChanged = true;
let marks = [];
let running = null;
let timer;

async function post(route, body) {
  const headers = { "Content-Type": "application/json", "X-CSRF-Token": csrf };
  return (await ask(`${address}/${route}`, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

function say(lines, kind) {
  const box = notice(lines, kind);
  box.prepend(element("button", { className: "link", textContent: "Close", onclick: () => box.remove() }));
  byId("messages").replaceChildren(box);
}

const complain = (error) => say(reasonsOf(error), "bad");
const isUnsaved = () => edits.length > 0 || text.value !== savedText;

function showState() {
  byId("saved").textContent = isUnsaved() ? "Not saved" : `Saved as version ${version}`;
  // Results that are not of the inputs on the screen must never look current.
  outcome.setAttribute("aria-busy", textChanged || edits.length > 0);
}

function changed(pause) {
  showState();
  clearTimeout(timer);
  timer = setTimeout(() => settle().catch(complain), pause);
}

// Resolves once every edit is in the text, and the results are those of that text.
function settle() {
  running ??= catchUp().finally(() => {
    running = null;
    form.inert = false;
    showState();
  });
  return running;
}

async function catchUp() {
  while (textChanged || edits.length) {
    const sent = edits.slice(0, MOST_EDITS);
    const before = text.value;
    const redraw = textChanged || sent.some((edit) => edit.do !== "set");
    const reply = await post("preview", { text: before, edits: sent, redraw });
    edits = edits.filter((edit) => !sent.includes(edit));
    if (text.value !== before) continue;
    if (reply.text !== before) text.value = reply.text;
    textChanged = false;
    show(reply, sent);
  }
}

function show(reply, sent) {
  if (reply.form) drawForm(reply.form);
  outcome.innerHTML = reply.results ?? reply.faults;
  byId("title").textContent = reply.title;
  byId("glance").textContent = byId("governing")?.textContent ?? "Incomplete";
  for (const offer of form.querySelectorAll("[data-unitless]")) offer.hidden = !reply.unitless.includes(offer.dataset.unitless);
  marks = reply.marks;
  markBoxes(marks);
  markLines(text, marks);
  if (reply.problems.length) say(reply.problems, "bad");
  else if (reply.notes.length) say(reply.notes, "");
  else if (sent.length) byId("messages").querySelector(".bad")?.remove();
}

function drawForm(html) {
  const { dataset, selectionStart, selectionEnd } = document.activeElement;
  const boxAt = (path) => [...form.querySelectorAll("[data-path]")].find((box) => box.dataset.path === path);
  form.innerHTML = html;
  for (const edit of edits) {
    const box = edit.do === "set" && boxAt(edit.box);
    if (box) box.value = edit.value;
  }
  const focused = boxAt(dataset.path);
  focused?.focus({ preventScroll: true });
  focused?.setSelectionRange?.(selectionStart, selectionEnd);
}

function restructure(edit) {
  // Rows are known by their places, so nothing may be typed until the form is drawn again.
  form.inert = edit.do === "remove" || edit.do === "survey";
  if (edit.do === "survey") say(["Measuring. The first survey of a region takes a few seconds."], "");
  edits.push(edit);
  changed(0);
}

async function save() {
  // The text is worth saving even if it cannot be calculated just now, provided that it holds every edit.
  await settle().catch((error) => {
    if (edits.length) throw error;
  });
  const saving = text.value;
  try {
    ({ version } = await post("save", { text: saving, version }));
  } catch (error) {
    if (error.reply?.theirs) offerChoice(error.reply);
    throw error;
  }
  savedText = saving;
  showState();
}

function offerChoice(clash) {
  byId("clash-reason").textContent = clash.reasons.join(" ");
  byId("clash-lines").textContent = clash.theirs.join("\n");
  byId("keep-mine").onclick = () => {
    version = clash.version;
    byId("clash").close();
    byId("messages").replaceChildren();
    save().catch(complain);
  };
  byId("take-theirs").onclick = () => {
    savedText = text.value;
    location.reload();
  };
  byId("clash").showModal();
}

async function openTab(name) {
  // A form that is behind the text, or a text that is behind the form, would lose what is typed into it.
  if (name === "form" || edits.length) await settle();
  for (const tab of editor.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-selected", tab.dataset.tab === name);
    byId(tab.dataset.tab).hidden = tab.dataset.tab !== name;
  }
}

async function reveal({ show: key, line }) {
  const box = !form.hidden && boxFor(key);
  if (box && !box.disabled) return box.focus();
  await openTab("yaml");
  selectLine(text, Number(line) || 1);
}

async function downloadSaved(kind) {
  await save();
  say(["Preparing the download…"], "");
  await download(`${address}/versions/${version}/${kind}`);
  byId("messages").replaceChildren();
}

form.addEventListener("input", ({ target }) => {
  const box = target.dataset.path;
  if (!box) return;
  if (edits.at(-1)?.box === box) edits.pop();
  edits.push({ do: "set", path: JSON.parse(box), value: target.value, box });
  changed(PAUSE);
});

form.addEventListener("paste", (event) => {
  const cell = event.target.closest("[data-table=directions] td");
  const pasted = event.clipboardData.getData("text/plain");
  if (!cell || !/[\t\n]/.test(pasted.trim())) return;
  event.preventDefault();
  restructure({ do: "paste", row: cell.parentElement.sectionRowIndex, column: cell.cellIndex, text: pasted });
});

form.addEventListener("keydown", ({ key, target }) => {
  const cell = target.closest(".entry td");
  const step = { ArrowUp: "previousElementSibling", ArrowDown: "nextElementSibling", Enter: "nextElementSibling" }[key];
  if (cell && step && target.matches("input")) cell.parentElement[step]?.cells[cell.cellIndex].firstElementChild.focus();
});

text.addEventListener("input", () => {
  textChanged = true;
  markLines(text, marks);
  changed(2 * PAUSE);
});

editor.addEventListener("submit", (event) => {
  if (!event.target.dataset.edit) return;
  event.preventDefault();
  restructure({ ...JSON.parse(event.target.dataset.edit), ...Object.fromEntries(new FormData(event.target)) });
});

editor.addEventListener("click", ({ target }) => {
  const { edit, tab, download: kind } = target.dataset;
  if (edit && target.matches("button")) restructure(JSON.parse(edit));
  else if (tab) openTab(tab).catch(complain);
  else if (kind) downloadSaved(kind).catch(complain);
  else if ("show" in target.dataset) reveal(target.dataset).catch(complain);
  else if (target.id === "save") save().catch(complain);
  else if (target.id === "submit") byId("submitting").showModal();
});

addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  save().catch(complain);
});

addEventListener("beforeunload", (event) => {
  if (isUnsaved()) event.preventDefault();
});

beforeSending.push(async (sending) => {
  if (!sending.matches(".saves")) return;
  await save();
  sending.elements.version.value = version;
});

markLines(text, marks);
changed(0);
