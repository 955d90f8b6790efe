// For the log and the text over time.

export { type Listing, LOG_FORMATS, type LogFormat, logListing } from "../listing/log.js";
export { isTransfer, type LogRow } from "../listing/rows.js";
export { TEXT_FORMATS, textListing } from "../listing/screen-text.js";
export { isRefused, type Transfer, Transfers, transferLabel, transferText } from "../listing/transfers.js";
