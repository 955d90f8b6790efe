import { byId } from "./dom.js";
import type { Outcome, Reply, Request } from "./messages.js";

// The build fills this in, so that the page is one file.
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
/** It is kept between decodes, since code that has run once runs several times faster. */
let worker: Worker | undefined;

export function stopDecoding(): void {
  if (byId("working").hidden) return;
  worker?.terminate();
  worker = undefined;
  byId("working").hidden = true;
}

/** Decodes in a worker, showing its progress. A later call, or a cancel, drops this one. */
export function decodeInWorker(request: Request, done: (outcome: Outcome) => void): void {
  stopDecoding();
  const progress = byId<HTMLProgressElement>("progress");

  progress.removeAttribute("value");
  byId("working").hidden = false;
  worker ??= new Worker(workerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("progress" in data) progress.value = data.progress || 0;
    else {
      byId("working").hidden = true;
      done(data);
    }
  };
  worker.onerror = () => {
    stopDecoding();
    done({ channels: [], message: "The browser stopped the decoder. Try the command line." });
  };
  worker.postMessage(request);
}
