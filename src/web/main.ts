import type { Options } from "../options/options.js";
import type { Recording } from "../record/recording.js";
import { fromBase64, openSaved, savedPage } from "../record/saved.js";
import { byId, download, el } from "./dom.js";
import type { Reply, Request } from "./messages.js";
import { readingForm } from "./reading-form.js";
import { showReport } from "./report-view.js";

// The build fills these in, so that the page is one file.
declare const WORKER_SOURCE: string;
declare const EXAMPLES: { name: string; file: string; about: string; base64: string }[];

/** The page as it was loaded, which a saved report is a copy of. */
const PAGE = `<!doctype html>\n${document.documentElement.outerHTML}`;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
let worker: Worker | undefined;

function stopDecoding(): void {
  worker?.terminate();
  worker = undefined;
  byId("working").hidden = true;
  byId("welcome").hidden = byId("report").hasChildNodes() || !byId("reading").hidden;
}

function show(recording: Recording | undefined, name: string, problem = ""): void {
  document.title = `${name} – lcdscope`;
  byId("file-name").textContent = name;
  Object.assign(byId("problem"), { textContent: problem, hidden: !problem });
  Object.assign(byId("save-report"), {
    hidden: !recording,
    onclick: () => recording && download(`${name}.html`, new Blob([savedPage(PAGE, recording)], { type: "text/html" })),
  });
  if (recording) showReport(recording);
  else for (const id of ["verdict", "report"]) byId(id).replaceChildren();
}

function finish({ files, options }: Request, reply: Exclude<Reply, { kind: "progress" }>): void {
  const {
    recording,
    message,
    channels = recording?.report.capture.channels ?? [],
  }: { recording?: Recording; message?: string; channels?: string[] } = reply;
  const reading = byId<HTMLDetailsElement>("reading");
  const focused = reading.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  show(recording, recording?.name ?? files[0].name, message);
  const form = readingForm(
    { files: files.map(({ name }) => name), channels, options, report: recording?.report },
    (changed) => decode(files, changed),
  );
  byId("reading-form").replaceChildren(...form);
  // Options can mend a refusal only if the file itself was understood, or just lacks a rate.
  reading.hidden = !channels.length && !message?.includes("sample") && !Object.keys(options).length;
  reading.open ||= !recording;
  [...reading.querySelectorAll<HTMLElement>("select, input")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  stopDecoding();
}

function decode(files: File[], options: Options = {}): void {
  if (!files.length) return;
  stopDecoding();
  const request: Request = { files, options };
  const progress = byId<HTMLProgressElement>("progress");
  progress.removeAttribute("value");
  byId("working").hidden = false;
  byId("welcome").hidden = true;
  worker = new Worker(workerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (data.kind === "progress") progress.value = data.share || 0;
    else finish(request, data);
  };
  worker.onerror = () =>
    finish(request, {
      kind: "failed",
      channels: [],
      message: "The browser stopped the decoder. Try the command line.",
    });
  worker.postMessage(request);
}

function acceptFiles(): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("open").onclick = () => picker.click();
  byId("cancel").onclick = stopDecoding;
  picker.onchange = () => {
    decode([...(picker.files ?? [])]);
    picker.value = "";
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") decode([...(event.dataTransfer?.files ?? [])]);
    });
  }
  for (const { name, file, about, base64 } of EXAMPLES) {
    const onclick = () => decode([new File([fromBase64(base64).slice()], file)]);
    byId("examples").append(
      el(
        "button",
        { type: "button", className: "example", onclick },
        el("strong", {}, name),
        el("span", { className: "quiet" }, about),
      ),
    );
  }
}

acceptFiles();
const saved = byId("recording").textContent;
if (saved) {
  const recording = openSaved(saved);
  show(recording, recording.name);
  stopDecoding();
}
