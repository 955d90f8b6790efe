export type Child = Node | string | false | null | undefined;

const present = (children: Child[]) => children.filter((child): child is Node | string => Boolean(child));

/** Builds an element. Strings become text nodes, so nothing from a capture is ever parsed as HTML. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

export const div = (className: string, ...children: Child[]) => el("div", { className }, ...children);

export const span = (className: string, ...children: Child[]) => el("span", { className }, ...children);

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function fill(element: HTMLElement, ...children: Child[]): void {
  element.replaceChildren(...present(children));
}

export function button(
  label: Child,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return el("button", { type: "button", onclick, ...properties }, label);
}

export const option = (value: string, label = value) => el("option", { value }, label);

export const link = (label: string, onclick: () => void) => button(label, onclick, { className: "link" });

/** Outlines on a grid of 16. */
const ICONS = {
  "Zoom in": "M3 8h10M8 3v10",
  "Zoom out": "M3 8h10",
  Fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  Rotate: "M13 8.5A5 5 0 1 1 11.5 4.5L13 6M13 2.5V6H9.5",
  Mirror: "M8 1.5v13M5.5 4.5v7h-4zM10.5 4.5v7h4z",
  Play: "M5 3v10l8-5z",
  Pause: "M5.5 3v10M10.5 3v10",
  Previous: "M10 3.5 5.5 8l4.5 4.5",
  Next: "M6 3.5 10.5 8 6 12.5",
  Close: "M4 4l8 8M12 4l-8 8",
};

export function icon(name: keyof typeof ICONS): Element {
  const holder = el("template", {
    innerHTML: `<svg class="icon" viewBox="0 0 16 16"><path d="${ICONS[name]}"/></svg>`,
  });
  return holder.content.children[0];
}

export function iconButton(name: keyof typeof ICONS, label: string, onclick: () => void): HTMLButtonElement {
  return button(icon(name), onclick, { className: "plain", ariaLabel: label, title: label });
}

/** A button that stays down, and tells each change. */
export function switchButton(label: string, title: string, isOn: boolean, change: (isOn: boolean) => void) {
  const control = el("button", { type: "button", title, ariaPressed: String(isOn) }, label);
  control.onclick = () => {
    control.ariaPressed = String(control.ariaPressed !== "true");
    change(control.ariaPressed === "true");
  };
  return control;
}

/** Buttons of which one is down. */
export function segments(labels: Child[], chosen: number, choose: (index: number) => void): HTMLElement {
  const press = (index: number) => {
    for (const [i, each] of buttons.entries()) each.ariaPressed = String(i === index);
  };
  const buttons = labels.map((label, index) =>
    button(label, () => {
      press(index);
      choose(index);
    }),
  );
  press(chosen);
  return div("segments", ...buttons);
}

export const toolbar = (title: string, ...tools: Child[]) => div("toolbar", el("h2", {}, title), ...tools);

export function table(titles: string[], rows: HTMLElement[]): HTMLElement {
  const header = el("tr", {}, ...titles.map((title) => el("th", {}, title)));
  return el("table", {}, el("thead", {}, header), el("tbody", {}, ...rows));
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
  return span(`badge ${kind}`, `${MARKS[kind] ?? "–"} ${word}`);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(value, high));

/** A press that strays less than this is a click. */
const DRAG_PIXELS = 4;

/** Follows a press until it is let go, as a drag or as a click. */
export function track(press: PointerEvent, onDrag: (event: PointerEvent) => void, onClick?: () => void): void {
  const target = press.currentTarget as HTMLElement;
  const tracking = new AbortController();
  const { signal } = tracking;
  let isDrag = false;
  const onMove = (event: PointerEvent) => {
    isDrag ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > DRAG_PIXELS;
    if (isDrag) onDrag(event);
  };
  target.setPointerCapture(press.pointerId);
  target.addEventListener("pointermove", onMove, { signal });
  target.addEventListener("pointerup", () => isDrag || onClick?.(), { signal });
  target.addEventListener("lostpointercapture", () => tracking.abort(), { signal });
}

/** A handler of key presses that leaves the browser its own shortcuts. */
export function keys(actions: Record<string, (event: KeyboardEvent) => void>): (event: KeyboardEvent) => void {
  return (event) => {
    if (!Object.hasOwn(actions, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key](event);
  };
}

/** How far a wheel turned, in pixels, held to what one notch does. */
export const wheelPixels = (delta: number, { deltaMode }: WheelEvent) => clamp(delta * (deltaMode ? 30 : 1), -120, 120);

export function pickFiles(take: (files: File[]) => void, accept = ""): void {
  const picker = el("input", { type: "file", multiple: !accept, accept });
  picker.onchange = () => take([...(picker.files ?? [])]);
  picker.click();
}

/** Wipes a canvas and sizes it for the screen. The pen draws in CSS pixels. */
export function clearedPen(canvas: HTMLCanvasElement): CanvasRenderingContext2D | null {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen?.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}
