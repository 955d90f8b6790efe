import { examplesByFamily } from "../core/index.js";
import { App } from "./app.js";
import { stopDecoding } from "./decoder.js";
import { button, byId, div, el, pickFiles, span } from "./dom.js";
import { makeSplitter } from "./panes.js";

// The build fills these in, so that the page is one file. A saved report leaves them out.
const EXAMPLES: { name: string; file: string; about: string; base64: string }[] = JSON.parse(
  byId("example-files").textContent || "[]",
);

const app = new App(`<!doctype html>\n${document.documentElement.outerHTML}`);

byId("open").onclick = () => pickFiles((files) => app.take(files));
byId("compare").onclick = () => pickFiles((files) => app.compareWith(files));
byId("undo").onclick = () => app.undo();
byId("cancel").onclick = stopDecoding;
for (const splitter of document.querySelectorAll<HTMLElement>("hr")) makeSplitter(splitter);
matchMedia("(prefers-color-scheme: dark)").onchange = () => app.redraw();

// A key that the focused element does not use goes to the waveform, and then to the log.
document.addEventListener("keydown", (event) => {
  const target = event.target as HTMLElement;
  const isTyping = target.matches("input:not([type=range], [type=checkbox])");
  if (!isTyping && event.key === "z" && (event.ctrlKey || event.metaKey)) app.undo();
  const hasOwnKeys = target.matches("input, select") || document.querySelector(":popover-open");
  if (hasOwnKeys || (event.key === "Enter" && target !== document.body)) return;
  for (const pane of document.querySelectorAll<HTMLElement>("main:not([hidden]) :is(.traces, .log)"))
    if (!event.defaultPrevented) pane.onkeydown?.(event);
});

for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") app.take([...(event.dataTransfer?.files ?? [])]);
  });
}

for (const [family, members] of examplesByFamily(EXAMPLES)) {
  const examples = members.map(({ name, file, about, base64 }) =>
    button(name, () => app.take([new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], file)]), {
      className: "example",
      title: about,
    }),
  );
  byId("examples").append(div("family", el("h3", {}, family), span("wrapping", ...examples)));
}
