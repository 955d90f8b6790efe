// For what the viewer shows and saves.

export { lastAtOrBefore } from "../record/block-list.js";
export { unpack } from "../record/packing.js";
export { LIVE_LIMITS, Recorder } from "../record/recorder.js";
export { BLOCK_SIZE, type Block, framingOf, headingOf, type Recording, type ValueBlock } from "../record/recording.js";
export {
  type Codecs,
  type Content,
  type Decoded,
  type Flags,
  MOST_EMBEDDED_BYTES,
  openSaved,
  savedPage,
} from "../record/saved.js";
export { fromBase64 } from "../record/serial.js";
export { type LayoutKnob, layoutKnobs } from "../recover/knobs.js";
