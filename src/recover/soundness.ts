import type { BusEvents } from "../../decoders/events.js";
import { decides } from "../base/evidence.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Connection } from "../session/types.js";

// Any repeated message makes stripes when it is cut into lines, so a picture needs wires that behave like a display's.

/** D/C may float or be set up inside the words at a capture's two ends. */
const STRAY_MOVES = 2;
/** I2C reserves those below. */
const FIRST_ADDRESS = 8;
const PHASES_A_BYTE = 16;
const WORDS_FOR_AN_ANSWER = 50;

/** How often the chip's own data line moves while it is selected. */
function answers({ masks: { sdo = 0, cs = 0, cs2 = 0 } }: Connection, { count, levels }: EdgeBatch): number {
  let moves = 0;
  for (let i = 1; sdo && i < count; i++) {
    if ((levels[i] ^ levels[i - 1]) & sdo && (levels[i] & (cs | cs2)) === cs2) moves++;
  }
  return moves;
}

/** The clock has no pause longer than a byte. */
function neverRests({ masks: { scl = 0 } }: Connection, { count, times, levels }: EdgeBatch): boolean {
  let [edges, last, longest] = [0, times[0], 0];
  for (let i = 1; i < count; i++) {
    if (!((levels[i] ^ levels[i - 1]) & scl)) continue;
    longest = Math.max(longest, times[i] - last);
    last = times[i];
    edges++;
  }
  return edges > 0 && longest < (PHASES_A_BYTE * (last - times[0])) / edges;
}

/** `hasDc`: words come at both levels of D/C, which vouches for bytes that are otherwise unframed. */
export function isLikeDisplayBus(
  connection: Connection,
  prefix: EdgeBatch,
  { transfers, dcInsideWords, whileDeselected }: BusEvents,
  words: number,
  hasDc: boolean,
): boolean {
  const isFramed = connection.bus.parallel || transfers.count > 0 || (hasDc && connection.masks.dc !== undefined);
  const runsBetweenSelects = transfers.count > 2 && whileDeselected.count > 2 * transfers.count;
  return !(
    decides("unmarked-bytes", !isFramed) ||
    decides("clock-runs-on", runsBetweenSelects && (!hasDc || neverRests(connection, prefix))) ||
    decides("reserved-address", connection.options.addresses?.some((address) => address < FIRST_ADDRESS) ?? false) ||
    decides("dc-inside-bytes", dcInsideWords.count > STRAY_MOVES) ||
    decides("answers", answers(connection, prefix) > words / WORDS_FOR_AN_ANSWER)
  );
}
