import type { I2cDevice } from "../../decoders/events.js";
import { LOW_NIBBLE_WIRING, USUAL_WIRING } from "../../decoders/expanders/pcf8574.js";
import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { type BackpackWiring, type Bus, DATA, isI2c, type Masks, type Role } from "../../decoders/types.js";
import type { Chip } from "../engine/types.js";
import { none } from "../recover/none.js";
import { supports } from "../session/host.js";
import type { RawWord, Reading, Wiring } from "../session/types.js";
import { byBehaviour, byNames, type Candidate, type Channels, isComplete, usesRole } from "./candidates.js";
import { listenTo, survey, talkedTo } from "./i2c-survey.js";
import { CONVINCING, type Decoded, type Fit, reversed, tryChip, tryWiring, withDcInverted } from "./trial.js";

/** What the user fixed. It always wins. */
export interface Given {
  /** One chip, if it was named. */
  chips: readonly Chip[];
  isChipGiven: boolean;
  bus?: Bus;
  masks: Masks;
  address?: number;
  backpack?: BackpackWiring;
}

export interface Choice {
  reading: Reading;
  pinsFrom: "given" | "names" | "behaviour";
  /** Absent where no chip's model makes sense of the words. */
  fit?: Fit;
  /** Other chips that explain the same words nearly as well. */
  rivals: Chip[];
  /** The chip was detected from little evidence. */
  isTentative: boolean;
  /** Looking further into the capture would not help. */
  isSure: boolean;
}

interface Trial {
  wiring: Wiring;
  pinsFrom: Choice["pinsFrom"];
  fits: (Fit & { merit: number })[];
  /** How much the wires look like this bus, whatever the chip. */
  tidiness: number;
  decoded: Decoded;
}

/** A score that only a whole initialisation reaches. */
const DECISIVE = 24;
const UNVOUCHED = 18;
const PLAUSIBLE = 7;
const AT_ITS_ADDRESS = 4;
const CLOSE = 2.5;
/** Names that give tidy words are worth this much: behaviour overrules them only with an initialisation. */
const NAME_BONUS = 16;
const MOST_DEVICES = 8;
const FINALISTS = 6;
const MOST_TRIALS = 400;
const QUICK_EDGES = 8000;

function tidinessOf({ words, events }: Decoded, wiring: Wiring): number {
  const { partialWords, transfers, devices, whileDeselected, latches, dataChanges } = events;
  const framed = 1 - partialWords.count / Math.max(1, transfers.count);
  if (isI2c(wiring.bus)) {
    const sum = (count: (device: I2cDevice) => number) =>
      [...devices.values()].reduce((all, each) => all + count(each), 0);
    const addresses = sum(({ answered, unanswered }) => answered.count + unanswered.count);
    // Each transfer adds one clock to its nine a byte.
    const clocks = (addresses + sum(({ bytes }) => bytes)) * 9 + transfers.count;
    const explained = clocks / Math.max(1, latches.count + events.cutAtStart.count);
    const isTidy = addresses > transfers.count * 0.7 && framed > 0.8 && explained > 0.8 && explained < 1.2;
    // Other buses read as I2C have a new address each time, or no STOP at all.
    if (!isTidy || !transfers.count || sum(({ bytes }) => Number(bytes > 0)) > MOST_DEVICES) return 0;
    return framed * (sum(({ answered }) => answered.count) ? 4 : 2.6) - (wiring.bus.id === "i2c" ? 0 : 0.5);
  }
  if (!words.length || (!wiring.bus.parallel && !dataChanges.count)) return 0;
  const heard = latches.count / (latches.count + whileDeselected.count);
  const kinds = new Set(words.map(({ flags }) => flags & DATA)).size;
  return heard * framed * (wiring.masks.cs && transfers.count ? 2 : 1) + kinds / 2;
}

/** A select or reset that never lets the chip listen is the fault to report; the traffic still tells the chip. */
function decode(wiring: Wiring, { lead }: Channels, period: number, most: number | undefined): Decoded {
  const decoded = tryWiring(wiring, lead, period, most);
  if (decoded.words.length) return decoded;
  const { cs, cs2, rst, ...rest } = wiring.masks;
  return (cs ?? cs2 ?? rst) && isComplete(wiring.bus, rest)
    ? tryWiring({ ...wiring, masks: rest }, lead, period, most)
    : decoded;
}

function fitsOf(chips: readonly Chip[], wiring: Wiring, words: readonly RawWord[]): Trial["fits"] {
  const fits = chips.map((chip) => {
    const fit = tryChip(chip, wiring, chip.buses[wiring.bus.id]?.lsbFirst ? reversed(words) : words);
    return { ...fit, merit: Math.max(fit.score, fit.opening >= DECISIVE ? fit.opening * 0.6 : 0) };
  });
  return fits.sort((a, b) => b.merit - a.merit);
}

/** Firmware with the wrong bit order or an inverted D/C still shows which chip it means. */
function fitsOfFaults(chips: readonly Chip[], { wiring, decoded }: Trial): Trial["fits"] {
  const { words } = decoded;
  const variants = [reversed(words), withDcInverted(words)];
  const fits = variants.flatMap((each) => fitsOf(chips, wiring, each));
  return fits.filter(({ merit }) => merit >= DECISIVE);
}

function* wiringsOf({ bus, masks }: Candidate, given: Given, channels: Channels, period: number): Generator<Wiring> {
  if (!isI2c(bus)) {
    yield { bus, masks, options: {} };
    return;
  }
  const events = survey({ bus, masks, options: {} }, channels.lead, period);
  const known = given.chips.flatMap((chip) => chip.buses[bus.id]?.addresses ?? []);
  const meant = talkedTo(events);
  const addresses =
    given.address === undefined ? meant.filter((address) => known.includes(address)).slice(0, 3) : [given.address];
  if (!addresses.length) {
    yield {
      bus,
      masks,
      options: { ...listenTo(events, given.isChipGiven && known.length ? known : undefined), wiring: given.backpack },
    };
  }
  for (const address of addresses) {
    for (const wiring of bus.id === "pcf8574" && !given.backpack
      ? [USUAL_WIRING, LOW_NIBBLE_WIRING]
      : [given.backpack]) {
      yield { bus, masks, options: { ...listenTo(events, [address]), wiring } };
    }
  }
}

function chipsFor(wiring: Wiring, given: Given): Chip[] {
  const [address] = wiring.options.addresses ?? [];
  const hears = (chip: Chip) =>
    given.isChipGiven ||
    given.address !== undefined ||
    (chip.buses[wiring.bus.id]?.addresses?.includes(address) ?? true);
  return given.chips.filter((chip) => chip !== none && supports(chip, wiring) && hears(chip));
}

function allowed({ bus, masks }: Candidate, given: Given): Candidate | undefined {
  const fixed = Object.entries(given.masks) as [Role, number][];
  if ((given.bus && bus !== given.bus) || !fixed.every(([role]) => usesRole(bus, role))) return undefined;
  const free = Object.entries(masks).filter(([, mask]) => !fixed.some(([, taken]) => taken === mask));
  const candidate = { bus, masks: { ...Object.fromEntries(free), ...given.masks } };
  const suits = !given.isChipGiven || supports(given.chips[0], { ...candidate, options: {} });
  return suits && isComplete(bus, candidate.masks) ? candidate : undefined;
}

/** The buses that the given pins are enough for. */
export function completeBuses(pins: Partial<Record<Role, unknown>>, bus: Bus | undefined): Bus[] {
  const roles = Object.keys(pins) as Role[];
  return (bus ? [bus] : BUS_IDS.map((id) => BUSES[id])).filter(
    (each) => isComplete(each, pins) && roles.every((role) => usesRole(each, role)),
  );
}

/** The less else vouches for a wiring, the more a chip's score must: among hundreds of guesses, some score by luck. */
function isBelieved(fit: Trial["fits"][number] | undefined, { wiring, pinsFrom, decoded }: Trial): boolean {
  if (!fit || (fit.nonsense >= 0.1 && fit.merit < CONVINCING)) return false;
  if (isI2c(wiring.bus)) return fit.merit >= AT_ITS_ADDRESS;
  const { transfers, partialWords } = decoded.events;
  const isFramed = transfers.count >= 3 && partialWords.count < transfers.count / 10;
  return fit.model.usage.commands >= 3 && fit.merit >= (pinsFrom !== "behaviour" || isFramed ? PLAUSIBLE : UNVOUCHED);
}

function meritOf(trial: Trial): number {
  const { fits, tidiness, pinsFrom, wiring } = trial;
  const evidence = isBelieved(fits[0], trial) && tidiness > 0 ? fits[0].merit : 0;
  // On a tie, the reading that accounts for more of the channels.
  return (
    evidence +
    tidiness +
    (pinsFrom === "behaviour" ? 0 : tidiness > 1 ? NAME_BONUS : NAME_BONUS / 3) +
    Object.keys(wiring.masks).length / 100
  );
}

/** A select that always ends too soon spoils the words, so they read best without it. It is still the select. */
function withEarlySelect(trial: Trial, guesses: Trial[]): Trial {
  const { bus, masks } = trial.wiring;
  const early = guesses.find(({ wiring, decoded: { events } }) => {
    const isSame =
      wiring.bus === bus && (["scl", "sda", "dc"] as const).every((role) => wiring.masks[role] === masks[role]);
    const { count } = events.partialWords;
    const isRegular =
      count >= Math.max(4, events.transfers.count / 4) && events.partialWords.ranked()[0][1] > count * 0.9;
    return isSame && wiring.masks.cs && isRegular && events.whileDeselected.count < events.latches.count / 3;
  });
  return early && !masks.cs ? { ...trial, wiring: early.wiring } : trial;
}

export function detect(given: Given, channels: Channels, period: number): Choice | undefined {
  const trials: Trial[] = [];
  const best = () =>
    trials.reduce<Trial | undefined>((top, trial) => (!top || meritOf(trial) > meritOf(top) ? trial : top), undefined);
  const run = (wiring: Wiring, pinsFrom: Trial["pinsFrom"], most?: number): Trial => {
    const decoded = decode(wiring, channels, period, most);
    const { scl, wr, e } = wiring.masks;
    // A few edges on a quiet channel fit almost any bus, and leave the real traffic unexplained.
    const isQuiet = channels.changes[31 - Math.clz32(scl ?? wr ?? e ?? 0)] < Math.max(...channels.changes) / 4;
    const tidiness = tidinessOf(decoded, wiring) * (isQuiet && pinsFrom === "behaviour" ? 0.4 : 1);
    return {
      wiring,
      pinsFrom,
      decoded,
      tidiness,
      fits: tidiness > 0 || pinsFrom !== "behaviour" ? fitsOf(chipsFor(wiring, given), wiring, decoded.words) : [],
    };
  };
  const isDecided = () => (best()?.fits[0]?.score ?? 0) >= CONVINCING;
  const tryAll = (candidates: Iterable<Candidate>, pinsFrom: Trial["pinsFrom"], most?: number) => {
    for (const each of candidates) {
      const candidate = allowed(each, given);
      for (const wiring of candidate ? wiringsOf(candidate, given, channels, period) : [])
        trials.push(run(wiring, pinsFrom, most));
      if (trials.length >= MOST_TRIALS || (pinsFrom !== "behaviour" && isDecided())) return;
    }
  };

  const fixed = completeBuses(given.masks, given.bus).map((bus) => ({ bus, masks: given.masks }));
  if (fixed.length === 1 && given.isChipGiven && !isI2c(fixed[0].bus) && allowed(fixed[0], given)) {
    const [chip] = given.chips;
    const options = { lsbFirst: chip.buses[fixed[0].bus.id]?.lsbFirst };
    return { reading: { ...fixed[0], chip, options }, pinsFrom: "given", rivals: [], isTentative: false, isSure: true };
  }
  const [stated, statedBy] = fixed.length ? [fixed, "given" as const] : [byNames(channels), "names" as const];
  // Most captures open with an initialisation, and then a short look is enough.
  tryAll(stated, statedBy, QUICK_EDGES);
  const [glance] = best()?.fits ?? [];
  if (!(glance?.score >= DECISIVE && glance.model.usage.runs > 0)) {
    trials.length = 0;
    tryAll(stated, statedBy);
  }
  if (!fixed.length && !isDecided()) {
    const named = trials.length;
    tryAll(byBehaviour(channels), "behaviour", QUICK_EDGES);
    const guesses = trials.splice(named);
    const finalists = guesses.filter(({ tidiness }) => tidiness > 0).sort((a, b) => meritOf(b) - meritOf(a));
    const confirmed = finalists.slice(0, FINALISTS).map(({ wiring }) => run(wiring, "behaviour"));
    trials.push(...confirmed.filter(({ tidiness }) => tidiness > 0).map((trial) => withEarlySelect(trial, guesses)));
  }
  const trial = best();
  return trial && choose(trial, given);
}

function choose(trial: Trial, given: Given): Choice {
  const { wiring, pinsFrom, decoded } = trial;
  let fits = given.isChipGiven ? trial.fits : trial.fits.filter((each) => isBelieved(each, trial));
  if (!given.isChipGiven && !(fits[0]?.merit >= CONVINCING && fits[0].nonsense === 0)) {
    fits = [...fits, ...fitsOfFaults(chipsFor(wiring, given), trial)].sort((a, b) => b.merit - a.merit);
  }
  const [fit] = fits as (Trial["fits"][number] | undefined)[];
  const chip = given.isChipGiven ? given.chips[0] : (fit?.chip ?? none);
  const { controlBytes, oddControlBytes } = decoded.events;
  const rawBytes = chip === none && oddControlBytes.count > controlBytes.count / 2;
  const masks = { ...wiring.masks };
  // An unnamed line that rises before the traffic is a reset only if an initialisation follows.
  const isGuessed = pinsFrom === "behaviour" && !given.masks.rst && decoded.words.length > 0;
  if (isGuessed && !fit?.model.visibility.displaySwitch?.everSent) delete masks.rst;
  return {
    reading: {
      chip,
      bus: wiring.bus,
      masks,
      options: { lsbFirst: chip.buses[wiring.bus.id]?.lsbFirst, ...wiring.options, rawBytes },
    },
    pinsFrom,
    fit,
    rivals: [
      ...new Set(
        fits.filter((each) => fit && each.chip !== chip && each.merit > fit.merit - CLOSE).map((each) => each.chip),
      ),
    ],
    isTentative: !given.isChipGiven && fit !== undefined && fit.merit < (isI2c(wiring.bus) ? PLAUSIBLE : CONVINCING),
    isSure: (fit?.merit ?? 0) >= PLAUSIBLE || (chip === none && given.isChipGiven),
  };
}
