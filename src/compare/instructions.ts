import { diffArrays } from "diff";
import type { Instruction } from "../engine/types.js";

/** A stretch in which the two streams part ways. */
export interface InstructionChange {
  /** The last instruction that both had before it. */
  after: Instruction | null;
  /** The first few of each side, out of `goodCount` and `badCount`. */
  good: Instruction[];
  bad: Instruction[];
  goodCount: number;
  badCount: number;
}

export const INSTRUCTIONS_COMPARED = 100_000;
const SHOWN = 8;
/** Alignment takes time as the square of this; streams further apart have nothing useful in common. */
const MOST_EDITS = 2000;

/** How often firmware polls the status depends on timing alone. */
export const isComparable = ({ name }: Instruction) => name !== "Read status";

const keyOf = ({ kind, name, count, checksum }: Instruction) => `${kind} ${name} ${count} ${checksum}`;

export function alignInstructions(good: Instruction[], bad: Instruction[]): InstructionChange[] {
  const [goodKeys, badKeys] = [good.map(keyOf), bad.map(keyOf)];
  let same = 0;
  while (same < good.length && goodKeys[same] === badKeys[same]) same++;
  const align = (length: number) =>
    diffArrays(goodKeys.slice(same, same + length), badKeys.slice(same, same + length), { maxEditLength: MOST_EDITS });
  const parts = align(Infinity) ?? align(MOST_EDITS / 2) ?? [];
  const changes: InstructionChange[] = [];
  let [inGood, inBad] = [same, same];
  let open: InstructionChange | undefined;
  for (const { added, removed, count } of parts) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { after: good[inGood - 1] ?? null, good: [], bad: [], goodCount: 0, badCount: 0 };
      changes.push(open);
    }
    if (open && removed)
      Object.assign(open, { good: good.slice(inGood, inGood + Math.min(count, SHOWN)), goodCount: count });
    if (open && added) Object.assign(open, { bad: bad.slice(inBad, inBad + Math.min(count, SHOWN)), badCount: count });
    if (!added) inGood += count;
    if (!removed) inBad += count;
  }
  return changes;
}
