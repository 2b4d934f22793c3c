// The Form, YAML and Files tabs.
import { say, unsay } from "./messages.js";
import { announce, on, settle, study } from "./study.js";

const tabs = [...document.querySelectorAll("[data-tab]")];

export async function openTab(name) {
  try {
    await settle();
  } catch (error) {
    announce("refused", error);
    // A form that is behind the text would put what is typed in the wrong place. The text can always be copied out.
    if (name === "form" && !study.edits.length) return;
    if (name === "yaml") listUnsent();
  }
  for (const tab of tabs) {
    const chosen = tab.dataset.tab === name;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    document.getElementById(tab.dataset.tab).hidden = !chosen;
  }
}

function listUnsent() {
  const lines = study.edits.map(({ box, value, ...rest }) => (box ? `${box.slice(4)}: ${value}` : JSON.stringify(rest)));
  if (lines.length) say("unsent", ["These are kept in this browser, but are not yet in the text:", ...lines]);
}

on("state", () => study.edits.length || unsay("unsent"));

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => openTab(tab.dataset.tab));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs.at((index + step) % tabs.length);
    next?.focus();
    next?.click();
  });
});
