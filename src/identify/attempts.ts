import { isComplete } from "../../decoders/pins.js";
import { type BackpackWiring, type Bus, isI2c, type Masks } from "../../decoders/types.js";
import { lineOf } from "../../decoders/wires/evidence.js";
import type { Wires } from "../../decoders/wires/types.js";
import type { Chip } from "../engine/types.js";
import { none } from "../recover/none.js";
import { supports } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import { listenTo, survey, talkedTo, usualAddresses } from "./addresses.js";
import { type Candidate, carrierOf, type GivenWiring, keepUsed, statedPins } from "./bus.js";
import type { Hypothesis } from "./search.js";
import type { Trials } from "./trial.js";

// From the buses that the wires leave open to the wirings that chips are tried on: each framing, address and backpack.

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

export interface Attempt {
  candidate: Candidate;
  wiring: Wiring;
}

/** A bus has few displays on it. */
const ADDRESSES_TRIED = 3;

/** The chips that are tried. */
export const chipsOf = ({ chip, chips }: Given) => (chip === none ? [] : chip ? [chip] : chips);

/** The candidate's own bus, and each framing that it may be carrying. */
function busesOn({ bus, masks }: Candidate, given: Given, wires: Wires): Bus[] {
  const hasDc = masks.dc !== undefined && lineOf(wires, masks.dc).changes > 0;
  return given.buses.filter(
    (each) => carrierOf(each) === bus && (each.id === bus || !hasDc) && isComplete(each, keepUsed(each, masks)),
  );
}

function* wiringsOn(bus: Bus, candidate: Candidate, given: Given, trials: Trials): Generator<Wiring> {
  const masks = keepUsed(bus, candidate.masks);
  const wirings = given.backpack && bus.wirings ? [given.backpack] : (bus.wirings ?? [undefined]);
  if (!isI2c(bus)) {
    for (const wiring of wirings) yield { bus, masks, options: { wiring } };
    return;
  }
  const events = survey(trials, masks);
  const own = chipsOf(given).flatMap((chip) => chip.buses[bus.id]?.addresses ?? []);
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

/** The wiring leaves out a named select that ends inside most words. That would explain the fault away. */
function hidesEarlySelect(wiring: Wiring, { scl, sda, cs }: Masks, trials: Trials): boolean {
  const { bus, masks } = wiring;
  const isNamedSpi = (bus.id === "spi4" || bus.id === "spi3") && masks.scl === scl && masks.sda === sda;
  if (!isNamedSpi || !cs || masks.cs || masks.cs2 || Object.values(masks).includes(cs)) return false;
  const { partialWords, transfers } = trials.events({ ...wiring, masks: { ...masks, cs } });
  return partialWords.count > transfers.count / 2;
}

export function attemptsOn(candidates: Candidate[], wires: Wires, given: Given, trials: Trials): Attempt[] {
  const stated = statedPins(wires, given);
  return candidates
    .flatMap((candidate) =>
      busesOn(candidate, given, wires).flatMap((bus) =>
        [...wiringsOn(bus, candidate, given, trials)].map((wiring) => ({ candidate, wiring })),
      ),
    )
    .filter(({ wiring }) => !given.chip || given.chip === none || supports(given.chip, wiring))
    .filter(({ wiring }) => !hidesEarlySelect(wiring, stated, trials));
}

/** With no chip, an I2C device at a display's address is listened to before any other. */
export function plainAttempt(attempts: Attempt[], given: Given, trials: Trials): Attempt {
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
