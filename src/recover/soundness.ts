import type { BusEvents } from "../../decoders/events.js";
import { allOf } from "../../decoders/masks.js";
import { READ } from "../../decoders/types.js";
import { decides } from "../base/evidence.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Connection } from "../session/types.js";
import type { PackedWords } from "./runs.js";

// Any repeated message makes stripes when it is cut into lines, so a picture needs wires that behave like a display's.

/** D/C may float or be set up inside the words at a capture's two ends. */
const STRAY_MOVES = 2;
/** I2C reserves those below. */
const FIRST_ADDRESS = 8;
const PHASES_A_BYTE = 16;
const WORDS_FOR_AN_ANSWER = 50;

/** The line moves while the chip is selected, and hardly ever else; and it is no echo of the data. */
function isAnswer(mask: number, { masks }: Connection, { count, levels }: EdgeBatch, least: number): boolean {
  const { scl = 0, sda = 0, cs = 0, cs2 = 0 } = masks;
  let [inside, outside, last] = [0, 0, levels[0]];
  for (let i = 1; i < count; i++) {
    const isSelected = (levels[i] & levels[i - 1] & cs2) === cs2 && !((levels[i] | levels[i - 1]) & cs);
    const isIdle = (levels[i] & (cs | cs2)) !== cs2 && (levels[i - 1] & (cs | cs2)) !== cs2;
    if (isIdle && (levels[i] ^ levels[i - 1]) & mask) outside++;
    if (!isSelected || !(levels[i] & ~levels[i - 1] & scl)) continue;
    if (((levels[i] ^ last) & (mask | sda)) === mask) inside++;
    last = levels[i];
  }
  return inside > least && (mask === masks.sdo || outside < inside);
}

/** On I2C it is read. Elsewhere its output may be on any channel that has no other job, whatever that is called. */
function answers(connection: Connection, prefix: EdgeBatch, words: PackedWords): boolean {
  const least = words.length / WORDS_FOR_AN_ANSWER;
  if (connection.bus.id === "i2c") return words.filter((word) => word >= 0 && (word >> 16) & READ).length > least;
  const { sdo, ...inputs } = connection.masks;
  const used = allOf(Object.values(inputs));
  let moving = 0;
  for (let i = 1; i < prefix.count; i++) moving |= prefix.levels[i] ^ prefix.levels[0];
  const lines = inputs.cs || inputs.cs2 ? moving & ~used : (sdo ?? 0);
  const masks = Array.from({ length: 32 }, (_, bit) => lines & (1 << bit)).filter(Boolean);
  return masks.some((mask) => isAnswer(mask, connection, prefix, least));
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
  words: PackedWords,
  hasDc: boolean,
): boolean {
  const { bus, masks } = connection;
  // A line that was taken for reset also ends transfers, but marks no bytes.
  const hasTransfers = transfers.count > 0 && !(masks.rst && !masks.cs && !masks.cs2 && bus.id !== "i2c");
  const isFramed = bus.parallel || hasTransfers || (hasDc && masks.dc !== undefined);
  const runsBetweenSelects = transfers.count > 2 && whileDeselected.count > 2 * transfers.count;
  return !(
    decides("unmarked-bytes", !isFramed) ||
    decides("clock-runs-on", runsBetweenSelects && (!hasDc || neverRests(connection, prefix))) ||
    decides("reserved-address", connection.options.addresses?.some((address) => address < FIRST_ADDRESS) ?? false) ||
    decides("dc-inside-bytes", dcInsideWords.count > STRAY_MOVES) ||
    decides("answers", answers(connection, prefix, words))
  );
}
