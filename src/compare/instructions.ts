import { diffArrays } from "diff";
import { mix } from "../engine/log.js";
import type { Instruction } from "../engine/types.js";
import { gapBetween, isWait } from "../listing/waits.js";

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

/** Two instructions that both captures send in a row, with a markedly different wait between them. */
export interface WaitChange {
  /** As the good capture has them. */
  after: Instruction;
  before: Instruction;
  /** Seconds at which the wait begins in the bad capture. */
  badStart: number;
  goodNs: number;
  badNs: number;
  /** Later waits between the same two kinds of instruction that differ the same way are counted, not listed. */
  count: number;
}

export const INSTRUCTIONS_COMPARED = 100_000;
const SHOWN = 8;
/** Alignment takes time as the square of this; streams further apart have nothing useful in common. */
const MOST_EDITS = 2000;

/** Software delays are seldom truer than a tick, so a wait must be at least halved or doubled. */
const MARKED_RATIO = 2;

/** The start of a capture's instructions, and a checksum of the rest. */
export class InstructionStream {
  readonly kept: Instruction[] = [];
  rest = 0;

  add(instruction: Instruction): void {
    // How often firmware polls the status depends on timing alone.
    if (instruction.name === "Read status") return;
    if (this.kept.length < INSTRUCTIONS_COMPARED) this.kept.push(instruction);
    else this.rest = mix(this.rest, instruction.checksum);
  }
}

const keyOf = ({ kind, name, count, checksum }: Instruction) => `${kind} ${name} ${count} ${checksum}`;

/** `good` and `bad` are stretches that match one for one. */
function addWaits(waits: Map<string, WaitChange>, good: Instruction[], bad: Instruction[]): void {
  for (let i = 1; i < good.length; i++) {
    const [after, before] = [good[i - 1], good[i]];
    const [goodNs, badNs] = [gapBetween(after, before), gapBetween(bad[i - 1], bad[i])].map(Math.round);
    const isShorter = badNs * MARKED_RATIO <= goodNs && isWait(after, before);
    const isLonger = goodNs * MARKED_RATIO <= badNs && isWait(bad[i - 1], bad[i]);
    if (!isShorter && !isLonger) continue;
    const key = `${after.name} ${before.name} ${isShorter}`;
    const change = waits.get(key) ?? { after, before, badStart: bad[i - 1].end, goodNs, badNs, count: 0 };
    change.count++;
    waits.set(key, change);
  }
}

export function alignInstructions(
  good: Instruction[],
  bad: Instruction[],
): { instructions: InstructionChange[]; waits: WaitChange[] } {
  const [goodKeys, badKeys] = [good.map(keyOf), bad.map(keyOf)];
  let same = 0;
  while (same < good.length && goodKeys[same] === badKeys[same]) same++;
  const align = (length: number) =>
    diffArrays(goodKeys.slice(same, same + length), badKeys.slice(same, same + length), { maxEditLength: MOST_EDITS });
  const parts = align(Infinity) ?? align(MOST_EDITS / 2) ?? [];
  const changes: InstructionChange[] = [];
  const waits = new Map<string, WaitChange>();
  addWaits(waits, good.slice(0, same), bad);
  let [inGood, inBad] = [same, same];
  let open: InstructionChange | undefined;
  for (const { added, removed, count } of parts) {
    if (!added && !removed) {
      open = undefined;
      addWaits(waits, good.slice(inGood, inGood + count), bad.slice(inBad, inBad + count));
    } else if (!open) {
      open = { after: good[inGood - 1] ?? null, good: [], bad: [], goodCount: 0, badCount: 0 };
      changes.push(open);
    }
    if (open && removed)
      Object.assign(open, { good: good.slice(inGood, inGood + Math.min(count, SHOWN)), goodCount: count });
    if (open && added) Object.assign(open, { bad: bad.slice(inBad, inBad + Math.min(count, SHOWN)), badCount: count });
    if (!added) inGood += count;
    if (!removed) inBad += count;
  }
  return { instructions: changes, waits: [...waits.values()] };
}
