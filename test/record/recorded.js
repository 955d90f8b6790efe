import { readFileSync } from "node:fs";
import { toSigrok } from "../../captures/generator/formats.js";
import { blobFile } from "../../src/capture/blob.js";
import { streamGunzip } from "../../src/capture/bytes.js";
import { run } from "../../src/pipeline/run.js";
import { Recorder } from "../../src/record/recorder.js";

/** The recording of an example, by its file name, or of what a host sent. */
export async function recorded(source, { limits, focus, ...options } = {}) {
  const bytes = typeof source === "string" ? readFileSync(`captures/${source}`) : toSigrok(source.wave.sampled(20e6));
  const recorder = new Recorder(limits, focus);
  const outcome = await run([blobFile(new Blob([bytes]))], options, streamGunzip, recorder.observers);
  return recorder.finish(outcome, "capture");
}
