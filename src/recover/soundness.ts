import type { BusEvents } from "../../decoders/events.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Connection } from "../session/types.js";

// Any repeated message makes stripes when it is cut into lines, so a picture needs wires that behave like a display's.

/** A display's bus slips less often than once in this many transfers or clocks, even on a poor capture. */
const RARELY = 10;
/** D/C may float or be set up inside the words at a capture's two ends. */
const STRAY_MOVES = 2;
/** A display answers a few bytes of identity at most; a memory or a radio answers throughout. */
const WORDS_FOR_AN_ANSWER = 50;

/** How often the chip's own data line moves while it is selected. */
function answers({ masks: { sdo = 0, cs = 0, cs2 = 0 } }: Connection, { count, levels }: EdgeBatch): number {
  let moves = 0;
  for (let i = 1; sdo && i < count; i++) {
    if ((levels[i] ^ levels[i - 1]) & sdo && (levels[i] & (cs | cs2)) === cs2) moves++;
  }
  return moves;
}

/** `hasDc`: words come at both levels of D/C, which vouches for bytes that are otherwise unframed or barely sampled. */
export function isLikeDisplayBus(
  connection: Connection,
  prefix: EdgeBatch,
  events: BusEvents,
  words: number,
  hasDc: boolean,
): boolean {
  const { transfers, partialWords, dcInsideWords, dataAtLatch, latches } = events;
  const isFramed = connection.bus.parallel || transfers.count > 0;
  const areBytesMarked = hasDc
    ? isFramed || connection.masks.dc !== undefined
    : isFramed && dataAtLatch.count <= latches.count / RARELY;
  return (
    areBytesMarked &&
    partialWords.count <= 1 + transfers.count / RARELY &&
    dcInsideWords.count <= STRAY_MOVES &&
    answers(connection, prefix) <= words / WORDS_FOR_AN_ANSWER
  );
}
