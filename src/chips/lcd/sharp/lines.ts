import { upTo } from "../../../base/numbers.js";
import type { Size } from "../../../engine/types.js";

// An update is a list of lines, each its number, its pixels and a dummy byte, and then one more dummy byte. Nothing on
// the bus says how long a line is, so that is found from where the numbers fall.

export const MODULES: readonly Size[] = [
  { width: 96, height: 96 },
  { width: 128, height: 128 },
  { width: 144, height: 168 },
  { width: 160, height: 68 },
  { width: 320, height: 240 },
  { width: 400, height: 240 },
];
/** In bytes. */
export const [SHORTEST, LONGEST] = [8, 50];
/** A line's number and its dummy byte. */
export const OVERHEAD = 2;

/** Whether the bytes are lines of that length, with their numbers running one way. */
function isMadeOf(bytes: readonly number[], length: number, isWhole: boolean, widestStep: number): boolean {
  const stride = length + OVERHEAD;
  if (bytes.length < stride || bytes[0] === 0 || (isWhole && bytes.length % stride > OVERHEAD)) return false;
  const direction = Math.sign(bytes[stride] - bytes[0]);
  for (let at = stride; at + length < bytes.length; at += stride) {
    const step = (bytes[at] - bytes[at - stride]) * direction;
    if (step < 1 || step > widestStep) return false;
  }
  return true;
}

/** The bytes of pixels in each line. Unless `isWhole`, the update may be cut short. */
export function lineLength(
  bytes: readonly number[],
  isWhole: boolean,
  earlier: number | undefined,
): number | undefined {
  const usual = MODULES.map(({ width }) => width / 8);
  const all = upTo(LONGEST - SHORTEST + 1, SHORTEST);
  const linesOf = (length: number) => Math.floor(bytes.length / (length + OVERHEAD));
  // Any two numbers run one way, so a length that no module has needs three neighbouring lines.
  return (
    [earlier ?? []].flat().find((length) => isMadeOf(bytes, length, isWhole, Infinity)) ??
    all.find((length) => linesOf(length) > 2 && isMadeOf(bytes, length, isWhole, 1)) ??
    usual.findLast((length) => isWhole && linesOf(length) === 1 && isMadeOf(bytes, length, true, 1)) ??
    usual.find((length) => isWhole && isMadeOf(bytes, length, true, Infinity))
  );
}
