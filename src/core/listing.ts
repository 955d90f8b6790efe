export { logListing, wordLine } from "../listing/log.js";
export { textListing } from "../listing/screen-text.js";
