import { isComplete } from "../../decoders/pins.js";
import { type BackpackWiring, type Bus, isI2c, type Masks, type Role } from "../../decoders/types.js";
import { lineOf } from "../../decoders/wires/evidence.js";
import type { Wires } from "../../decoders/wires/types.js";
import type { Chip } from "../engine/types.js";
import { none } from "../recover/none.js";
import { optionsFor, supports } from "../session/environment.js";
import type { Connection, Wiring } from "../session/types.js";
import { listenTo, survey, talkedTo, usualAddresses } from "./addresses.js";
import { type Candidate, carrierOf, type GivenWiring, keepUsed, statedPins, whichBus } from "./bus.js";
import { fitsOn, isFaultless, isFlawless, isSound, isSure, stillFitting } from "./chips.js";
import { cheapestFault, type Explanation, type Hypothesis, type Search, worthOf } from "./search.js";
import { secondTrial } from "./second-trial.js";
import { type Fit, INIT_COMMANDS, type Trials } from "./trial.js";

/** What the user fixed. It always wins. */
export interface Given extends GivenWiring {
  /** All that are known, and the one that the user named. */
  chips: readonly Chip[];
  chip?: Chip;
  /** The faults that may hide the chip. */
  hypotheses: readonly Hypothesis[];
  address?: number;
  backpack?: BackpackWiring;
}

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

interface Attempt {
  candidate: Candidate;
  wiring: Wiring;
}

/** A bus has few displays on it. */
const ADDRESSES_TRIED = 3;
/** Faults on the wires are rare, so only the stated wiring and the likeliest others are tried with them undone. */
const WIRINGS_SUSPECTED = 3;

/** The candidate's own bus, and each framing that it may be carrying. */
function busesOn({ bus, masks }: Candidate, given: Given, wires: Wires): Bus[] {
  const hasDc = masks.dc !== undefined && lineOf(wires, masks.dc).changes > 0;
  return given.buses.filter(
    (each) => carrierOf(each) === bus && (each.id === bus || !hasDc) && isComplete(each, keepUsed(each, masks)),
  );
}

function* wiringsOn(
  bus: Bus,
  candidate: Candidate,
  given: Given,
  chips: readonly Chip[],
  trials: Trials,
): Generator<Wiring> {
  const masks = keepUsed(bus, candidate.masks);
  const wirings = given.backpack && bus.wirings ? [given.backpack] : (bus.wirings ?? [undefined]);
  if (!isI2c(bus)) {
    for (const wiring of wirings) yield { bus, masks, options: { wiring } };
    return;
  }
  const events = survey(trials, masks);
  const own = chips.flatMap((chip) => chip.buses[bus.id]?.addresses ?? []);
  const meant = talkedTo(events).filter((address) => own.includes(address));
  const isAnswered = (address: number) => Number(events.devices.get(address)?.answered.count !== 0);
  const addresses = given.address === undefined ? meant.sort((a, b) => isAnswered(b) - isAnswered(a)) : [given.address];
  for (const address of addresses.slice(0, ADDRESSES_TRIED)) {
    for (const wiring of wirings) yield { bus, masks, options: { ...listenTo(events, [address]), wiring } };
  }
  if (!addresses.length) {
    yield {
      bus,
      masks,
      options: { ...listenTo(events, given.chip && own.length ? own : undefined), wiring: wirings[0] },
    };
  }
}

/** The likeliest of the wirings on which some chip is believed. The wires count too, so they settle a tie. */
function bestAttempt(attempts: Attempt[], fitsOf: (wiring: Wiring) => Fit[], wiringsTried: number) {
  let best: { attempt: Attempt; fits: Fit[]; bits: number } | undefined;
  for (const attempt of attempts) {
    const fits = stillFitting(fitsOf(attempt.wiring), wiringsTried);
    const bits = attempt.candidate.bits + Math.max(...fits.map((fit) => fit.bits));
    if (bits > (best?.bits ?? -Infinity)) best = { attempt, fits, bits };
    if (fits.length && isSound(fits[0])) break;
  }
  return best;
}

/** With SCL and SDA exchanged, other devices may be heard to answer. */
export function readdressed(wiring: Wiring, trials: Trials): Wiring {
  const { masks, options } = wiring;
  if (!options.addresses) return wiring;
  const { addresses } = options;
  return {
    ...wiring,
    options: { ...options, ...listenTo(survey(trials, masks), addresses.length ? addresses : undefined) },
  };
}

/** The wiring leaves out a named select that ends inside most words. That would explain the fault away. */
function hidesEarlySelect(wiring: Wiring, { scl, sda, cs }: Masks, trials: Trials): boolean {
  const { bus, masks } = wiring;
  const isNamedSpi = (bus.id === "spi4" || bus.id === "spi3") && masks.scl === scl && masks.sda === sda;
  if (!isNamedSpi || !cs || masks.cs || masks.cs2 || Object.values(masks).includes(cs)) return false;
  const { partialWords, transfers } = trials.events({ ...wiring, masks: { ...masks, cs } });
  return partialWords.count > transfers.count / 2;
}

function suspectsAmong(attempts: Attempt[], best: Attempt | undefined, { buses }: Given): Attempt[] {
  const plain = attempts.filter(({ wiring: { bus } }) => !bus.isDedicated && (!bus.carrier || buses.length === 1));
  const stated = plain.filter(({ candidate }) => candidate.pinsFrom !== "behaviour");
  return [...new Set([...stated, ...(best ? [best] : []), ...plain])].slice(0, WIRINGS_SUSPECTED);
}

/** The best explanation that needs a fault, if it is worth more than the traffic as it stands. */
function explainedAttempt(suspects: Attempt[], stated: Masks, asSent: number, search: Search) {
  let best: (Attempt & { explanation: Explanation }) | undefined;
  let toBeat = asSent;
  for (const attempt of suspects) {
    const explanation = cheapestFault(attempt.wiring, stated, toBeat, search);
    if (!explanation) continue;
    best = { ...attempt, explanation };
    toBeat = explanation.bits;
    if (isFlawless(explanation.fits[0])) break;
  }
  return best;
}

/** With no chip, an I2C device at a display's address is listened to before any other. */
function plainAttempt(attempts: Attempt[], given: Given, trials: Trials): Attempt {
  const attempt = attempts.find(({ candidate, wiring }) => wiring.bus.id === candidate.bus) ?? attempts[0];
  const { wiring } = attempt;
  if (wiring.bus.id !== "i2c" || (given.chip && given.chip !== none)) return attempt;
  const events = survey(trials, wiring.masks);
  const usual = talkedTo(events).filter((address) => usualAddresses(given.chips).includes(address));
  const options = listenTo(events, given.address === undefined ? (usual.length ? usual : undefined) : [given.address]);
  const { controlBytes, oddControlBytes } = trials.events({ ...wiring, options });
  const rawBytes = oddControlBytes.count > controlBytes.count / 2;
  return { ...attempt, wiring: { ...wiring, options: { ...options, rawBytes } } };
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
  const chips = given.chip ? [given.chip].filter((chip) => chip !== none) : given.chips;
  const candidates = whichBus(wires, given);
  const stated = statedPins(wires, given);
  const attempts = candidates
    .flatMap((candidate) =>
      busesOn(candidate, given, wires).flatMap((bus) =>
        [...wiringsOn(bus, candidate, given, chips, trials)].map((wiring) => ({ candidate, wiring })),
      ),
    )
    .filter(({ wiring }) => !given.chip || given.chip === none || supports(given.chip, wiring))
    .filter(({ wiring }) => !hidesEarlySelect(wiring, stated, trials));
  if (!attempts.length) return undefined;

  const anyAddress = given.address !== undefined || given.chip !== undefined;
  const tried: Fit[] = [];
  const asSent = (wiring: Wiring) => {
    const fits = fitsOn(wiring, chips, trials, anyAddress);
    tried.push(...fits);
    return fits;
  };
  const sent = bestAttempt(attempts, asSent, candidates.length);
  const searchWith = (hypotheses: readonly Hypothesis[], among: readonly Chip[]): Search => ({
    trials,
    hypotheses,
    fitsOn: (wiring, entries) => fitsOn(readdressed(wiring, trials), among, trials, anyAddress, entries),
    isChipGiven: given.chip !== undefined,
  });
  const explain = () => {
    const [fit] = sent?.fits ?? [];
    if (sent?.attempt.wiring.bus.isDedicated || (given.chip && tried.some(isFaultless))) return undefined;
    if (!sent || !isSure(fit) || fit.breaksOff || !fit.model.usage.addressedRuns || fit.model.reads.differing) {
      const suspects = suspectsAmong(attempts, sent?.attempt, given);
      return explainedAttempt(suspects, stated, worthOf(tried), searchWith(given.hypotheses, chips));
    }
    if (isFlawless(fit)) return undefined;
    const partial = given.hypotheses.filter(({ mayBePartial }) => mayBePartial);
    const relatives = chips.filter(({ family }) => family === fit.chip.family);
    return explainedAttempt([sent.attempt], stated, worthOf(tried), searchWith(partial, relatives));
  };
  const explained = explain();
  const explanation = explained?.explanation;
  const found = explanation ?? sent;
  const attempt = explained ?? sent?.attempt ?? plainAttempt(attempts, given, trials);
  const { candidate } = attempt;
  const isUndone = explanation?.hypothesis.mayBeProbes && candidate.pinsFrom !== "given";
  const wiring = isUndone ? readdressed(explanation.undone, trials) : attempt.wiring;
  const distinct = [...new Map(found?.fits.toReversed().map((fit) => [fit.chip, fit])).values()].reverse();
  const second = explanation ? undefined : secondTrial(trials, wiring, { fits: distinct, tried, chips });
  const refitted = second && stillFitting(fitsOn(wiring, second.chips, second.trials, anyAddress), candidates.length);
  const fits = refitted?.length ? refitted : distinct;
  const isFull = (second?.trials ?? trials).excerpt(wiring).upTo().isCut;
  const isTriedOut = (distinct.length > 0 || wiring.masks.dc !== undefined) && isFull;
  const isWaiting = second?.hasWholeRuns && fits[0]?.model.needsWholeRuns && fits[0].model.usage.runs < 2;
  const { guessed = [] } = candidate;
  // Lines that have moved only a few times may yet turn out to be each other.
  const areWiresInDoubt = candidate.pinsFrom === "behaviour" && candidates.length > 1 && !wiring.bus.parallel;
  return {
    wiring: withoutGuessedReset(wiring, fits[0], given, wires),
    pinsFrom: candidate.pinsFrom,
    guessed,
    stated,
    explanation,
    fits,
    nearest: fits.length || found ? undefined : tried.sort((a, b) => b.bits - a.bits)[0],
    isSettled:
      !guessed.length && (isTriedOut || (fits.length > 0 && isSure(fits[0]) && !areWiresInDoubt && !isWaiting)),
  };
}

export function connectionOf(chip: Chip, wiring: Wiring): Connection {
  return { ...wiring, chip, options: optionsFor(chip, wiring) };
}
