// Asking the service, and showing what it says. Text is only ever set as text.

export class Refused extends Error {
  constructor(reply) {
    super(reply.reasons.join(" "));
    this.reply = reply;
  }
}

export async function ask(address, options = {}) {
  let response;
  try {
    response = await fetch(address, { ...options, headers: { Accept: "application/json", ...options.headers } });
  } catch {
    throw new Refused({ reasons: ["The service cannot be reached. What you have typed is still here; try again."] });
  }
  if (response.ok) return response;
  throw new Refused(await response.json().catch(() => ({ reasons: [`The service answered ${response.status}.`] })));
}

export const reasonsOf = (error) => error.reply?.reasons ?? [String(error)];

export function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export function notice(lines, kind) {
  const box = element("div", { className: `notice ${kind}`, role: "alert" });
  box.append(...lines.map((line) => element("div", { textContent: line })));
  return box;
}

export async function download(address) {
  const response = await ask(address);
  const name = /filename\*=UTF-8''(.+)/.exec(response.headers.get("Content-Disposition"))[1];
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
