type Child = Node | string | false | null | undefined;

/** Builds an element. Strings become text nodes, so nothing from a capture is ever parsed as HTML. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function button(
  label: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return el("button", { type: "button", onclick, ...properties }, label);
}

export function card(id: string, title: string, tools: Child[], ...content: Child[]): HTMLElement {
  return el(
    "section",
    { id, className: "card", ariaLabel: title },
    el("div", { className: "bar" }, el("h2", { className: "title" }, title), ...tools),
    ...content,
  );
}

const MARKS: Record<string, string> = {
  ok: "✓",
  pass: "✓",
  fault: "✕",
  error: "✕",
  fail: "✕",
  warning: "▲",
  inconclusive: "?",
  unresolved: "?",
  info: "ℹ",
};

/** A verdict told by sign and word as well as by colour. */
export function badge(kind: string, word = kind): HTMLElement {
  return el("span", { className: `badge ${kind}` }, `${MARKS[kind] ?? "–"} ${word}`);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
