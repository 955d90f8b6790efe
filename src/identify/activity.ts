import type { EdgeBatch } from "../capture/types.js";

/** How often each of the 32 channels changes. */
export function countChanges({ count, levels }: EdgeBatch, counts = new Array<number>(32).fill(0)): number[] {
  for (let i = 1; i < count; i++) {
    for (let rest = levels[i] ^ levels[i - 1]; rest !== 0; rest &= rest - 1) counts[31 - Math.clz32(rest & -rest)]++;
  }
  return counts;
}

/** The first `most` edges of the channels in `mask`. */
export function excerpt({ count, times, levels }: EdgeBatch, mask: number, most: number): EdgeBatch {
  const size = Math.min(count, most);
  const kept = { count: 0, times: new Float64Array(size), levels: new Int32Array(size) };
  for (let i = 0; i < count && kept.count < size; i++) {
    if (i > 0 && ((levels[i] ^ levels[i - 1]) & mask) === 0) continue;
    kept.times[kept.count] = times[i];
    kept.levels[kept.count++] = levels[i] & mask;
  }
  return kept;
}

/** How a channel behaves against the latching edges of a clock or strobe. */
export interface Relation {
  mask: number;
  changes: number;
  /** The share of latching edges at which it is low. */
  lowShare: number;
  /** Its stretches that hold clocks, and those of them that hold whole 8-bit or 9-bit words. */
  stretches: number;
  wholeWords: number;
  /** Latching edges before its last rise. */
  latchesBeforeLastRise: number;
}

const LATCHES_LOOKED_AT = 20_000;

export function relateTo(lead: EdgeBatch, clock: number, latchLevel: number, masks: readonly number[]): Relation[] {
  const { count, levels } = lead;
  return masks.map((mask) => {
    const relation = { mask, changes: 0, lowShare: 0, stretches: 0, wholeWords: 0, latchesBeforeLastRise: Number.NaN };
    let [latches, low, inStretch] = [0, 0, 0];
    for (let i = 1; i < count && latches < LATCHES_LOOKED_AT; i++) {
      const changed = levels[i] ^ levels[i - 1];
      if (changed & clock && (levels[i] & clock) === latchLevel) {
        latches++;
        inStretch++;
        if (!(levels[i - 1] & mask)) low++;
      }
      if (!(changed & mask)) continue;
      relation.changes++;
      if (levels[i] & mask) relation.latchesBeforeLastRise = latches;
      if (inStretch > 0) relation.stretches++;
      if (inStretch > 0 && (inStretch % 8 === 0 || inStretch % 9 === 0)) relation.wholeWords++;
      inStretch = 0;
    }
    return { ...relation, lowShare: latches ? low / latches : 0 };
  });
}

/** By a vote of its first level, its last, and the one at which it spends more time. Lines float at power-up. */
export function idlesHigh({ count, times, levels }: EdgeBatch, mask: number): boolean {
  let balance = 0;
  for (let i = 1; i < count; i++) balance += (times[i] - times[i - 1]) * (levels[i - 1] & mask ? 1 : -1);
  return [levels[0] & mask, levels[count - 1] & mask, balance > 0].filter(Boolean).length >= 2;
}
