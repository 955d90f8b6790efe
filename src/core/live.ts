export { Live } from "../live/follow.js";
export { NoBusError } from "../pipeline/study.js";
