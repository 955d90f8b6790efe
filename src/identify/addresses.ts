import type { BusEvents } from "../../decoders/events.js";
import { BUSES } from "../../decoders/index.js";
import type { BusOptions, Masks } from "../../decoders/types.js";
import type { Chip } from "../engine/types.js";
import type { Wiring } from "../session/types.js";
import type { Trials } from "./trial.js";

// Who is on an I2C bus.

/** More devices than this, and the host is scanning for them. */
const MOST_DEVICES = 8;
/** Where character modules' backpacks come strapped. Expanders at their other addresses mostly drive other things. */
const BACKPACKS = [0x27, 0x3f];

export function usualAddresses(chips: readonly Chip[]): number[] {
  return [...new Set([...chips.flatMap(({ buses }) => buses.i2c?.addresses ?? []), ...BACKPACKS])];
}

/** It listens to nobody, so it goes through the whole prefix: a neighbour may do most of the talking. */
export function survey(trials: Trials, { scl, sda }: Masks): BusEvents {
  return trials.store.decodeAll({ bus: BUSES.i2c, masks: { scl, sda }, options: { addresses: [] } }).events;
}

/** The addresses that the host means to talk to, busiest first; an address scan touches each only once or twice. */
export function talkedTo({ devices }: BusEvents): number[] {
  const attempts = [...devices].map(([address, { bytes, answered, unanswered }]) => ({
    address,
    bytes,
    tries: answered.count + unanswered.count,
  }));
  const fewest = attempts.length > MOST_DEVICES ? Math.min(...attempts.map(({ tries }) => tries)) + 1 : 0;
  const meant = attempts.filter(({ bytes, tries }) => bytes > 0 || tries > fewest);
  return meant.sort((a, b) => b.bytes - a.bytes || b.tries - a.tries).map(({ address }) => address);
}

/** Listens to one of `allowed`: the busiest, or all of them if none has been addressed yet. */
export function listenTo(events: BusEvents, allowed: readonly number[] | undefined): BusOptions {
  const meant = talkedTo(events).filter((address) => allowed?.includes(address) ?? true);
  const address = meant.find((each) => events.devices.get(each)?.answered.count) ?? meant[0];
  if (address === undefined) return { addresses: allowed ?? [] };
  return { addresses: [address], unanswered: events.devices.get(address)?.answered.count === 0 };
}

/** With SCL and SDA exchanged, other devices may answer. */
export function readdressed(wiring: Wiring, trials: Trials): Wiring {
  const { masks, options } = wiring;
  if (!options.addresses) return wiring;
  const { addresses } = options;
  return {
    ...wiring,
    options: { ...options, ...listenTo(survey(trials, masks), addresses.length ? addresses : undefined) },
  };
}
