import type { Masks, Role } from "../../decoders/types.js";
import { lineOf } from "../../decoders/wires/evidence.js";
import type { Wires } from "../../decoders/wires/types.js";
import type { Chip } from "../engine/types.js";
import { wiringFor } from "../session/environment.js";
import type { Connection, Wiring } from "../session/types.js";
import { readdressed } from "./addresses.js";
import { type Attempt, attemptsOn, chipsOf, type Given, plainAttempt } from "./attempts.js";
import { type Candidate, statedPins, whichBus } from "./bus.js";
import { fitsOn, isFaultless, isFlawless, isSound, isSure, stillFitting } from "./chips.js";
import { cheapestFault, type Explanation, type Search, worthOf } from "./search.js";
import { secondTrial } from "./second-trial.js";
import { type Fit, INIT_COMMANDS, type Trials } from "./trial.js";

export interface Identity {
  /** Without its chip's options for the bus, until the chip is settled. */
  wiring: Wiring;
  pinsFrom: Candidate["pinsFrom"];
  /** The pins as they were given or named. */
  stated: Masks;
  /** The fault that had to be undone to make sense of the traffic. */
  explanation?: Explanation;
  /** Pins that the wires do not tell from each other. */
  guessed: Role[];
  /** The chips that still fit, the one to name first. */
  fits: Fit[];
  /** Where none does, the one that came nearest. */
  nearest?: Fit;
  /** Looking further into the capture would not help. */
  isSettled: boolean;
}

/** Faults on the wires are rare, so only the stated wiring and the likeliest others are tried with them undone. */
const WIRINGS_SUSPECTED = 3;

const takesAnyAddress = ({ address, chip }: Given) => address !== undefined || chip !== undefined;

/** The traffic as it stands. */
interface AsSent {
  /** The likeliest of the wirings on which some chip is believed, with those chips. */
  best: { attempt: Attempt; fits: Fit[]; bits: number } | undefined;
  tried: Fit[];
}

/** The wires count too, so they settle a tie. */
function tryAsSent(attempts: Attempt[], wiringsTried: number, given: Given, trials: Trials): AsSent {
  const tried: Fit[] = [];
  let best: AsSent["best"];
  for (const attempt of attempts) {
    const all = fitsOn(attempt.wiring, chipsOf(given), trials, takesAnyAddress(given));
    tried.push(...all);
    const fits = stillFitting(all, wiringsTried);
    const bits = attempt.candidate.bits + Math.max(...fits.map((fit) => fit.bits));
    if (bits > (best?.bits ?? -Infinity)) best = { attempt, fits, bits };
    if (fits.length && isSound(fits[0])) break;
  }
  return { best, tried };
}

function suspectsAmong(attempts: Attempt[], best: Attempt | undefined, { buses }: Given): Attempt[] {
  const plain = attempts.filter(({ wiring: { bus } }) => !bus.isDedicated && (!bus.carrier || buses.length === 1));
  const stated = plain.filter(({ candidate }) => candidate.pinsFrom !== "behaviour");
  return [...new Set([...stated, ...(best ? [best] : []), ...plain])].slice(0, WIRINGS_SUSPECTED);
}

/** The chip is sure, draws, and answers as it should, so a fault can have spoilt only some of the words. */
function isWorking(fit: Fit): boolean {
  return isSure(fit) && !fit.breaksOff && fit.model.usage.addressedRuns > 0 && !fit.model.reads.differing;
}

/** Where a fault is looked for; undefined if the traffic leaves no room for one. */
function scopeOfSearch(attempts: Attempt[], { best, tried }: AsSent, given: Given) {
  const { hypotheses } = given;
  const chips = chipsOf(given);
  if (best?.attempt.wiring.bus.isDedicated || (given.chip && tried.some(isFaultless))) return undefined;
  if (!best || !isWorking(best.fits[0]))
    return { suspects: suspectsAmong(attempts, best?.attempt, given), hypotheses, chips };
  const [fit] = best.fits;
  if (isFlawless(fit)) return undefined;
  return {
    suspects: [best.attempt],
    hypotheses: hypotheses.filter(({ mayBePartial }) => mayBePartial),
    chips: chips.filter(({ family }) => family === fit.chip.family),
  };
}

/** The best explanation that needs a fault, if it is worth more than the traffic as it stands. */
function explainedAttempt(attempts: Attempt[], sent: AsSent, stated: Masks, given: Given, trials: Trials) {
  const scope = scopeOfSearch(attempts, sent, given);
  if (!scope) return undefined;
  const search: Search = {
    trials,
    hypotheses: scope.hypotheses,
    chips: scope.chips,
    fitsOn: (wiring, chips, terms) => fitsOn(readdressed(wiring, trials), chips, trials, takesAnyAddress(given), terms),
    isChipGiven: given.chip !== undefined,
  };
  let best: (Attempt & { explanation: Explanation }) | undefined;
  for (const attempt of scope.suspects) {
    const explanation = cheapestFault(attempt.wiring, stated, best?.explanation.bits ?? worthOf(sent.tried), search);
    if (!explanation) continue;
    best = { ...attempt, explanation };
    if (isFlawless(explanation.fits[0])) break;
  }
  return best;
}

/** An unnamed line that rises before the traffic is a reset only if an initialisation follows. */
function withoutGuessedReset(wiring: Wiring, fit: Fit | undefined, given: Given, wires: Wires): Wiring {
  const { rst, ...masks } = wiring.masks;
  const isGuessed = rst !== undefined && !given.masks.rst && lineOf(wires, rst).name?.role !== "rst";
  const isInitialised =
    fit && (fit.model.visibility.displaySwitch?.everSent !== false || fit.model.score.rows.size >= INIT_COMMANDS);
  // Taken for a reset, BUSY would wipe the settings at each refresh. With both probed, the reset is the first to rise.
  const isAlone = wires.lines.every(({ mask, changes }) => !changes || Object.values(wiring.masks).includes(mask));
  const mayBeBusy = fit?.model.hasLowBusy && isAlone && !masks.busy;
  return isGuessed && (!isInitialised || mayBeBusy) ? { ...wiring, masks } : wiring;
}

/** Asks which bus, and then which chips could be on it. Undefined if the wires behave like no bus. */
export function identify(wires: Wires, trials: Trials, given: Given): Identity | undefined {
  const candidates = whichBus(wires, given);
  const attempts = attemptsOn(candidates, wires, given, trials);
  if (!attempts.length) return undefined;
  const stated = statedPins(wires, given);
  const sent = tryAsSent(attempts, candidates.length, given, trials);
  const explained = explainedAttempt(attempts, sent, stated, given, trials);
  const explanation = explained?.explanation;
  const attempt = explained ?? sent.best?.attempt ?? plainAttempt(attempts, given, trials);
  const { pinsFrom, guessed = [] } = attempt.candidate;
  const isUndone = explanation?.hypothesis.mayBeProbes && pinsFrom !== "given";
  const wiring = isUndone ? readdressed(explanation.undone, trials) : attempt.wiring;

  const first = (explanation ?? sent.best)?.fits ?? [];
  const second = explanation ? undefined : secondTrial(trials, wiring, first, sent.tried, chipsOf(given));
  const refitted = second && fitsOn(wiring, second.chips, second.trials, takesAnyAddress(given));
  const later = stillFitting(refitted ?? [], candidates.length);
  const fits = later.length ? later : first;

  const isFull = (second?.trials ?? trials).excerpt(wiring).upTo().isCut;
  const isTriedOut = (first.length > 0 || wiring.masks.dc !== undefined) && isFull;
  const isWaiting = second?.hasWholeRuns && fits[0]?.model.needsWholeRuns && fits[0].model.usage.runs < 2;
  // Lines that have moved only a few times may yet turn out to be each other.
  const areWiresInDoubt = pinsFrom === "behaviour" && candidates.length > 1 && !wiring.bus.parallel;
  const isChipSettled = fits.length > 0 && isSure(fits[0]) && !areWiresInDoubt && !isWaiting;
  return {
    wiring: withoutGuessedReset(wiring, fits[0], given, wires),
    pinsFrom,
    guessed,
    stated,
    explanation,
    fits,
    nearest: fits.length ? undefined : sent.tried.sort((a, b) => b.bits - a.bits)[0],
    isSettled: !guessed.length && (isTriedOut || isChipSettled),
  };
}

export const connectionOf = (chip: Chip, wiring: Wiring): Connection => ({ ...wiringFor(chip, wiring), chip });
