// All that the command and the viewer take from the rest of lcdscope. The files beside this one are apart only so that
// the command loads them when they are needed.

export { BUS_IDS, BUSES } from "../../decoders/index.js";
export { usesRole } from "../../decoders/pins.js";
export { CONTROL_ROLES, DATA, DATA_ROLES, type Framing, READ, type Role } from "../../decoders/types.js";
export { InputError } from "../base/errors.js";
export type { Finding } from "../base/findings.js";
export { listed, plural, printable, quoted, shellWords } from "../base/text.js";
export {
  duration,
  frequency,
  hex,
  MS,
  moment,
  parseDuration,
  parseRate,
  SECOND,
  seconds,
  US,
  volts,
} from "../base/units.js";
export { blobFile, watchProgress } from "../capture/blob.js";
export { type Bytes, InflateError, streamGunzip, TICK, TICK_MS } from "../capture/bytes.js";
export { captureNames, capturesAmong } from "../capture/folder.js";
export { openCapture } from "../capture/open.js";
export type { Capture, CaptureFile, EdgeBatch, Gunzip } from "../capture/types.js";
export { CHARSETS } from "../chips/character/charsets.js";
export { CHIPS } from "../chips/registry.js";
export { busesOf, chipTables } from "../engine/describe.js";
export { instructionLine, MEANING_COLUMN, meaningText, VALUES_COLUMN, valuesText } from "../engine/instruction-text.js";
export { panelNames } from "../engine/panel.js";
export { type Area, NONE, UNKNOWN, WHITE } from "../engine/screen.js";
export type { Chip, Instruction } from "../engine/types.js";
export { checkOptions, findChip, type Options } from "../options/options.js";
export { optionsFromText, parsePanelFile } from "../options/text.js";
export { type ChannelActivity, inspectFiles } from "../pipeline/inspect.js";
export { combined, type Observers, type Outcome, run } from "../pipeline/run.js";
export { type Orientation, oriented, ROTATIONS, resolved, uprightUnless } from "../render/orientation.js";
export type { Display, Picture, View } from "../render/picture.js";
export { isFaulty, type Report } from "../report/report.js";
export { sourceLine } from "../report/text.js";
export { exampleText, limitText, timingCells, worstFirst } from "../timing/text.js";
export type { TimingExample, TimingResult } from "../timing/verdicts.js";
