import type { Chip } from "../engine/types.js";
import type { Wiring } from "../session/types.js";
import { isSure } from "./chips.js";
import { type Fit, INIT_COMMANDS, Trials } from "./trial.js";

// The first words may not settle the chip. Then other parts of the traffic are tried.

/** An initialisation's first eight kinds of command lie within this many entries, with their parameters and selects. */
const ENTRIES_OF_INIT = 256;

/** Where a burst of new commands begins after other traffic, as when the board is reset during the capture. */
function lateInitialisation(trials: Trials, wiring: Wiring): number | undefined {
  const places = trials.store.decodeAll(wiring).buffer.firstUses();
  const start = places.find((at, i) => places[i + INIT_COMMANDS - 1] - at < ENTRIES_OF_INIT);
  return start !== undefined && start > ENTRIES_OF_INIT ? start : undefined;
}

export interface SecondTrial {
  trials: Trials;
  chips: readonly Chip[];
  /** A model needs to see whole runs of data. */
  hasWholeRuns?: boolean;
}

/** `fits` are the chips that fit the first words, out of those `tried`. */
export function secondTrial(
  trials: Trials,
  wiring: Wiring,
  fits: Fit[],
  tried: Fit[],
  chips: readonly Chip[],
): SecondTrial | undefined {
  const { store } = trials;
  const isFull = trials.excerpt(wiring).upTo().isCut;
  const wanting = tried.filter((fit) => fit.model.needsWholeRuns && fit.bits > 0);
  if (isFull && chips.length > 1 && (fits.length ? wanting.includes(fits[0]) : wanting.length)) {
    const among = [...new Set([...fits, ...wanting].map(({ chip }) => chip))];
    return { trials: new Trials(store, "whole runs"), chips: among, hasWholeRuns: true };
  }
  const isSettled = fits.length > 0 && isSure(fits[0]);
  const start = isSettled && !fits[0].model.isGeneric ? undefined : lateInitialisation(trials, wiring);
  if (start !== undefined) return { trials: new Trials(store, "start", start), chips };
  // A long run of pixels may stand between a chip that is only likely and the commands that would settle it.
  return isFull && fits.length && !isSettled ? { trials: new Trials(store, "cut runs"), chips } : undefined;
}
