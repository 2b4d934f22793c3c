// The editor's notices. Each has a topic, so that it can be taken away when its cause has gone.
import { element, notice, refusalNotice } from "./requests.js";

const shown = new Map();

// `actions` are buttons, as {label: function}.
export function say(topic, lines, kind = "", actions = {}) {
  place(topic, notice(lines, kind), actions);
}

export function sayRefused(topic, error, actions = {}) {
  place(topic, refusalNotice(error), actions);
}

export function unsay(...topics) {
  for (const topic of topics) {
    shown.get(topic)?.remove();
    shown.delete(topic);
  }
}

function place(topic, box, actions) {
  unsay(topic);
  const buttons = Object.entries({ ...actions, Close: () => {} }).map(([label, act]) => {
    const onclick = () => {
      unsay(topic);
      act();
    };
    return element("button", { type: "button", className: "link", onclick }, label);
  });
  box.prepend(element("span", { className: "buttons" }, ...buttons));
  shown.set(topic, box);
  document.getElementById("messages").append(box);
}
