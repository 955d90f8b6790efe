import type { EdgeSource } from "../session/edge-source.js";
import type { Reading } from "../session/types.js";

/** The reading to use where no chip fits: one that draws the picture, if a layout for the data can be found. */
export async function recoverReading(reading: Reading, _source: EdgeSource, _layout?: string): Promise<Reading> {
  return reading;
}
