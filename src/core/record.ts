export { Recorder } from "../record/recorder.js";
export type { Recording } from "../record/recording.js";
export { type Content, type Decoded, openSaved, savedPage } from "../record/saved.js";
export { Timeline } from "../record/timeline.js";
export { layoutKnobs } from "../recover/knobs.js";
