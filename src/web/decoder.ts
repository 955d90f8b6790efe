import { byId } from "./dom.js";
import type { Outcome, Reply, Request } from "./messages.js";

// The build fills this in, so that the page is one file.
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
let worker: Worker | undefined;

export function stopDecoding(): void {
  worker?.terminate();
  worker = undefined;
  byId("working").hidden = true;
}

/** Decodes in a worker, showing its progress. A later call, or a cancel, drops this one. */
export function decodeInWorker(request: Request, done: (outcome: Outcome) => void): void {
  stopDecoding();
  const progress = byId<HTMLProgressElement>("progress");
  const finish = (outcome: Outcome) => {
    stopDecoding();
    done(outcome);
  };
  progress.removeAttribute("value");
  byId("working").hidden = false;
  worker = new Worker(workerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("progress" in data) progress.value = data.progress || 0;
    else finish(data);
  };
  worker.onerror = () => finish({ channels: [], message: "The browser stopped the decoder. Try the command line." });
  worker.postMessage(request);
}
