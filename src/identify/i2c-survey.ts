import type { BusEvents } from "../../decoders/events.js";
import type { BusOptions } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Wiring } from "../session/types.js";
import { tryWiring } from "./trial.js";

/** Who is on the bus. It looks further than other trials, since a neighbour may do most of the talking. */
export function survey(wiring: Wiring, lead: EdgeBatch, period: number): BusEvents {
  return tryWiring({ ...wiring, options: { addresses: [] } }, lead, period, lead.count).events;
}

/** The addresses that the host means to talk to, busiest first; an address scan touches each only once or twice. */
export function talkedTo({ devices }: BusEvents): number[] {
  const attempts = [...devices].map(([address, { bytes, answered, unanswered }]) => ({
    address,
    bytes,
    tries: answered.count + unanswered.count,
  }));
  const fewest = attempts.length > 8 ? Math.min(...attempts.map(({ tries }) => tries)) + 1 : 0;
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
