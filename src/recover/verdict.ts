import type { Packing } from "./packings.js";
import { type Channel, savedShare, seams } from "./score.js";

// Whether the best layout makes a picture at all. Tables, polling and counting repeat in one direction only.

/** Of the bits that the better one-way coding needs, the share that a picture saves. */
const LEAST_SAVED = 0.1;
/** Correlations across a seam: more than chance, and as in a photograph or along a line of text. */
const [FAINT, STRONG] = [0.15, 0.5];

/** What the framing vouches for: nothing; a D/C line that sets the data apart; or that and an address for each line. */
export type Framing = "bare" | "marked" | "addressed";

/** The less vouches for a picture, the larger it must be: small ones come about by chance. */
export const FEWEST_BYTES: Record<Framing, number> = { bare: 256, marked: 128, addressed: 64 };

export function isPicture(channels: Channel[], packing: Packing, framing: Framing): boolean {
  const saved = savedShare(channels);
  const [weaker, stronger] = seams(channels, packing).sort((a, b) => a - b);
  if (saved >= LEAST_SAVED && weaker >= FAINT) return true;
  if (framing === "bare") return false;
  // A photograph's noise leaves little to save.
  if (saved > 0 && weaker >= STRONG) return true;
  // Text that keeps to its pages leaves the seams between them blank.
  return framing === "addressed"
    ? saved >= LEAST_SAVED / 2
    : saved >= 2 * LEAST_SAVED && stronger >= STRONG && packing.shape === "pages";
}
