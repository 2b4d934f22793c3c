// Asking the service, and showing what it says. Text is only ever set as text.

export class Refused extends Error {
  // `status` is 0 if the service could not be reached.
  constructor(reply, status = 0) {
    super(reply.reasons.join(" "));
    Object.assign(this, { reply, status });
  }
}

const meta = (name) => document.querySelector(`meta[name=${name}]`);
export const userName = () => meta("user").content;

export async function ask(address, options = {}) {
  let response;
  try {
    response = await send(address, options);
  } catch (error) {
    if (!error.reply?.stale_token) throw error;
    await renewToken();
    response = await send(address, options);
  }
  dispatchEvent(new CustomEvent("answered", { detail: options }));
  return response;
}

export async function post(address, body) {
  const headers = { "Content-Type": "application/json" };
  return (await ask(address, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

async function send(address, options) {
  const headers = { Accept: "application/json", "X-CSRF-Token": meta("csrf").content, ...options.headers };
  let response;
  try {
    response = await fetch(address, { ...options, headers });
  } catch {
    throw new Refused({ reasons: ["The service cannot be reached. What you have typed is still here; try again."] });
  }
  if (response.ok) return response;
  const reply = await response.json().catch(() => ({ reasons: [`The service answered ${response.status}.`] }));
  throw new Refused(reply, response.status);
}

// A new login, in any tab, comes with a new token.
async function renewToken() {
  const { user, csrf } = await (await send("/session", {})).json();
  if (user !== userName()) {
    throw new Refused({ reasons: [`This page belongs to ${userName()}, but ${user} is now logged in.`] }, 401);
  }
  meta("csrf").content = csrf;
  for (const field of document.querySelectorAll("input[name=csrf]")) field.value = csrf;
}

export const reasonsOf = (error) => error.reply?.reasons ?? [String(error)];

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function notice(lines, kind) {
  const box = element("div", { className: `notice ${kind}`, role: kind === "bad" ? "alert" : "status" });
  box.append(...lines.map((line) => element("div", { textContent: line })));
  return box;
}

export function refusalNotice(error) {
  const box = notice(reasonsOf(error), "bad");
  if (error.status === 401) box.append(element("a", { href: "/login", target: "_blank" }, "Log in again"));
  return box;
}

export async function download(address) {
  const response = await ask(address);
  const name = /filename\*=UTF-8''(.+)/.exec(response.headers.get("Content-Disposition"))[1];
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
