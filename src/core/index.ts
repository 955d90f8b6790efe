// The operations that the command and the viewer call, and their types. The files beside this one are apart only so that
// the command loads them when they are needed.

export { blobFile, watchProgress } from "../capture/blob.js";
export { InflateError, streamGunzip } from "../capture/bytes.js";
export { captureNames, capturesAmong } from "../capture/folder.js";
export { openCapture } from "../capture/open.js";
export { ticking } from "../capture/ticking.js";
export type { Capture, CaptureFile, EdgeBatch } from "../capture/types.js";
export { UNKNOWN } from "../engine/screen.js";
export { choicesOf, describeChips, examplesByFamily } from "../options/choices.js";
export type { Options } from "../options/options.js";
export { type Drawing, drawingFromText, optionsFromText, parsePanelFile } from "../options/text.js";
export { inspectFiles } from "../pipeline/inspect.js";
export { combined, type Observers, type Outcome, run } from "../pipeline/run.js";
export { asShown, oriented } from "../render/orientation.js";
export type { Display, Picture } from "../render/picture.js";
export type { Report } from "../report/report.js";
export { sourceLine } from "../report/text.js";
export { type TimingRow, timingRows } from "../timing/text.js";
