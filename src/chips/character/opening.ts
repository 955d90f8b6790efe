import { DATA, type RawWord } from "../../../decoders/types.js";
import { isPrintable } from "./charsets.js";

/** The interface that a capture on four wires opens in. */
export type Opening = "8-bit" | "high nibble" | "low nibble";

export const STROBES_TO_JUDGE = 96;

const isFunctionSet = ({ value, flags }: RawWord, nibble: number) => flags === 0 && value >> 4 === nibble;

/** Two 3s in a row begin the initialisation, which works from any state. */
export function opensWithInit(strobes: readonly RawWord[]): boolean {
  return strobes.length >= 2 && isFunctionSet(strobes[0], 3) && isFunctionSet(strobes[1], 3);
}

/** How unlike real traffic the strobes are when paired from `first` on. */
function strangeness(strobes: readonly RawWord[], first: number): number {
  let total = 0;
  for (let i = first; i + 1 < strobes.length; i += 2) {
    const [high, low, next] = [strobes[i], strobes[i + 1], strobes[i + 2]];
    const byte = (high.value & 0xf0) | (low.value >> 4);
    if (high.flags !== low.flags) total += 10;
    // The chip needs its wait after a byte, not inside one.
    if (next && low.end - high.end > 1.5 * (next.end - low.end)) total += 2;
    if (low.flags === DATA && !isPrintable(byte)) total += 1;
  }
  return total;
}

export function guessOpening(strobes: readonly RawWord[]): Opening {
  if (opensWithInit(strobes)) return "8-bit";
  if (strangeness(strobes, 1) >= strangeness(strobes, 0)) return "high nibble";
  return isFunctionSet(strobes[0], 2) ? "8-bit" : "low nibble";
}
