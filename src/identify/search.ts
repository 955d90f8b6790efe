import type { BusEvents } from "../../decoders/events.js";
import type { Masks, RawWord } from "../../decoders/types.js";
import { grouped } from "../base/grouped.js";
import { rarity } from "../engine/catalogue.js";
import { MISFIT } from "../engine/match-score.js";
import type { Chip } from "../engine/types.js";
import type { Wiring } from "../session/types.js";
import {
  isBelieved,
  isFlawless,
  isInitialisation,
  isSound,
  stillFitting,
  TELLING_COMMANDS,
  type TrialTerms,
} from "./chips.js";
import type { Fit, Trials } from "./trial.js";

// Traffic that makes sense only with a fault undone shows both the fault and the chip. Each fault has a cost in bits, and
// the explanation with the most bits left wins.

/** A wiring that may have a fault on it, with the cheap clues. */
export interface Suspect {
  wiring: Wiring;
  /** The pins as the user gave them, or as their channels are named. */
  stated: Masks;
  events: BusEvents;
  opening: readonly RawWord[];
}

/** A fault that holds from the start of the capture. */
export interface Hypothesis {
  /** How rare it is: one capture in 2 to this power. */
  bits: number;
  /** The wiring with the fault undone, in each way that it could have happened. None without a clue. */
  variants(suspect: Suspect): Wiring[];
  /** Undoing it restores the commands but not the data, so only the first words are judged. */
  restoresCommandsOnly?: boolean;
  /** It may spoil only some of the words, so it is worth trying even where a chip is sure and draws. */
  mayBePartial?: boolean;
  /** Unless the pins are given, it may be the probes' doing. The picture is then drawn with it undone. */
  mayBeProbes?: boolean;
}

export interface Explanation {
  suspect: Suspect;
  hypothesis: Hypothesis;
  undone: Wiring;
  /** The chips that fit then, the one to name first. */
  fits: Fit[];
  bits: number;
}

export interface Search {
  trials: Trials;
  hypotheses: readonly Hypothesis[];
  chips: readonly Chip[];
  /** Each of these chips that could be on the wiring, tried on it. */
  fitsOn(wiring: Wiring, chips: readonly Chip[], terms: TrialTerms): Fit[];
  isChipGiven: boolean;
}

/** Lengths at which an initialisation may end and pixels begin, the ends of transfers counted. */
const OPENINGS = [48, 24, 12];
/** Of many variants, only the best few on an initialisation's worth of words are tried in full. */
const [SHORTLIST, SHORTLIST_ENTRIES] = [3, 256];

/** With fewer different commands among its first words, no chip could vouch for a variant. */
const FEWEST_COMMANDS = 3;

/** A read or two can pass for data under a swap; a word of text cannot. */
const FEWEST_DATA = 4;

/** A dark screen is a fault too, and so is firmware that never draws, so an explanation that needs neither is cheaper. */
export function worthOf(fits: readonly Fit[]): number {
  const worth = ({ bits, model: { visibility, usage } }: Fit) =>
    bits - (visibility.isDark ? MISFIT : 0) - (usage.dataWords >= FEWEST_DATA ? 0 : MISFIT);
  return Math.max(...fits.map(worth));
}

function tryVariant(variant: Wiring, entries: number, search: Search, chips = search.chips): Fit[] {
  return search.fitsOn(variant, chips, { entries, mustBeSure: entries >= SHORTLIST_ENTRIES && !search.isChipGiven });
}

function hasEnoughCommands(variant: Wiring, { trials, isChipGiven }: Search): boolean {
  const excerpt = trials.excerpt(variant);
  const { size } = new Set(excerpt.opening.flatMap(({ value, flags }) => (flags ? [] : value)));
  if (size < FEWEST_COMMANDS) return false;
  return isChipGiven || size >= TELLING_COMMANDS || excerpt.upTo().firstUses().length >= TELLING_COMMANDS;
}

function shortlist(all: Wiring[], search: Search): Wiring[] {
  const variants = all.filter((variant) => hasEnoughCommands(variant, search));
  if (variants.length <= SHORTLIST) return variants;
  const tried = variants.map((wiring) => ({ wiring, fits: [] as Fit[] }));
  const commonestFirst = search.chips.toSorted((a, b) => rarity(a) - rarity(b));
  for (const group of grouped(commonestFirst, (chip) => `${chip.prevalence} ${chip.family.id}`).values()) {
    for (const { wiring, fits } of tried)
      fits.push(...tryVariant(wiring, SHORTLIST_ENTRIES, search, group).filter(({ bits }) => bits > 0));
    // Once a chip has nothing against it on some variant, the rarer ones would add nothing to the ranking.
    if (tried.some(({ fits }) => fits.some(isSound))) break;
  }
  return tried
    .map(({ wiring, fits }) => ({ wiring, bits: worthOf(stillFitting(fits)) }))
    .filter(({ bits }) => bits > -Infinity)
    .sort((a, b) => b.bits - a.bits)
    .slice(0, SHORTLIST)
    .map(({ wiring }) => wiring);
}

function fitsAfter(hypothesis: Hypothesis, undone: Wiring, search: Search): Fit[] {
  const lengths = hypothesis.restoresCommandsOnly ? OPENINGS : [Infinity];
  // Any regular stream makes regular lines with some fault undone, so only an initialisation can vouch for one.
  const vouches = (fit: Fit) => !fit.breaksOff && (search.isChipGiven ? isBelieved(fit) : isInitialisation(fit));
  for (const entries of lengths) {
    const fits = stillFitting(tryVariant(undone, entries, search).filter(vouches));
    if (fits.length) return fits;
  }
  return [];
}

/** The cheapest way to explain the wiring's traffic by one fault, if any is worth more than `toBeat`. */
export function cheapestFault(wiring: Wiring, stated: Masks, toBeat: number, search: Search): Explanation | undefined {
  const { trials, hypotheses } = search;
  const suspect = { wiring, stated, events: trials.events(wiring), opening: trials.opening(wiring) };
  let best: Explanation | undefined;
  for (const hypothesis of hypotheses) {
    const variants = hypothesis.variants(suspect);
    for (const undone of shortlist(variants, search)) {
      const fits = fitsAfter(hypothesis, undone, search);
      const bits = worthOf(fits) - hypothesis.bits - Math.log2(variants.length);
      if (bits > (best?.bits ?? toBeat)) best = { suspect, hypothesis, undone, fits, bits };
    }
    // The hypotheses come commonest first, so no later one could be cheaper than one that leaves nothing wrong.
    if (best && isFlawless(best.fits[0])) break;
  }
  return best;
}
