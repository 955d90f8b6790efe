import { decides } from "../base/evidence.js";
import type { Packing } from "./packings.js";
import { type Channel, cost, savedShare, seams } from "./score.js";

// Whether the best layout makes a picture at all.

/** Of the bits that the better one-way coding needs, the share that a picture saves. */
const LEAST_SAVED = 0.1;
/** Correlations across a seam: more than chance, and as in a photograph or along a line of text. */
const [FAINT, STRONG] = [0.15, 0.5];

/** What the framing vouches for: nothing; a D/C line that sets the data apart; or that and an address for each line. */
export type Framing = "bare" | "marked" | "addressed";

/** The less vouches for a picture, the larger it must be: small ones come about by chance. */
export const FEWEST_BYTES: Record<Framing, number> = { bare: 256, marked: 128, addressed: 64 };

/** The widest number that a table or a counter is made of. */
const WIDEST_NUMBER = 4;

/** The bits that the bytes take as numbers, each told by its step from the one before. */
function countingCost(bytes: Uint8Array): number {
  const costs = Array.from({ length: WIDEST_NUMBER }, (_, i) => {
    const width = i + 1;
    const counts = new Int32Array(width * 256);
    for (let at = width; at < bytes.length; at++)
      counts[(at % width) * 256 + ((bytes[at] - bytes[at - width]) & 255)]++;
    return counts.reduce((bits, count) => bits + (count && 8 + count * Math.log2(bytes.length / width / count)), 0);
  });
  return Math.min(...costs);
}

export function isPicture(
  { channels, bytes }: { channels: Channel[]; bytes: Uint8Array },
  packing: Packing,
  framing: Framing,
): boolean {
  const isCounting = () => countingCost(bytes) < cost(channels);
  if (decides("counting", framing === "bare" && isCounting())) return false;
  const saved = savedShare(channels);
  const [weaker, stronger] = seams(channels, packing).sort((a, b) => a - b);
  if (decides("goes-on-both-ways", saved >= LEAST_SAVED && weaker >= FAINT)) return true;
  if (framing === "bare") return false;
  if (decides("photograph", saved > 0 && weaker >= STRONG)) return true;
  if (framing === "addressed") return decides("addressed-lines", saved >= LEAST_SAVED / 2);
  const isText = packing.shape === "pages" && saved >= 2 * LEAST_SAVED && stronger >= STRONG;
  return decides("text-in-pages", isText && !isCounting());
}
