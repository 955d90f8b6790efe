export { Live } from "../live/follow.js";
