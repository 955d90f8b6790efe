// For streams that last.

export { Live } from "../live/follow.js";
