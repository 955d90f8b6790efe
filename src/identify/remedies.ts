import type { BusEvents } from "../../decoders/events.js";
import { isComplete } from "../../decoders/pins.js";
import { isI2c, type Role } from "../../decoders/types.js";
import type { Wiring } from "../session/types.js";

// Ways to undo a fault on the wires. Traffic that makes sense only after one shows both the fault and the chip.

const SWAPS: [Role, Role][] = [
  ["scl", "sda"],
  ["dc", "cs"],
  ["dc", "rst"],
  ["cs", "rst"],
  ["dc", "sda"],
  ["wr", "rd"],
  ["e", "dc"],
  ["e", "rw"],
  ["dc", "rw"],
  ["wr", "dc"],
];

export const withDcInverted = (wiring: Wiring): Wiring => ({ ...wiring, invertsDc: true });
export const withBitsReversed = (wiring: Wiring): Wiring => ({ ...wiring, reversesBits: true });
export const onFallingEdge = (wiring: Wiring): Wiring => ({ ...wiring, inverted: wiring.masks.scl });

export function withPinsSwapped(wiring: Wiring): { roles: [Role, Role]; wiring: Wiring }[] {
  const { masks } = wiring;
  return SWAPS.filter(([a, b]) => masks[a] && masks[b]).map(([a, b]) => ({
    roles: [a, b],
    wiring: { ...wiring, masks: { ...masks, [a]: masks[b], [b]: masks[a] } },
  }));
}

/** As if the chip were always selected and never in reset. */
export function alwaysListening(wiring: Wiring): Wiring[] {
  const { cs, cs2, rst, ...masks } = wiring.masks;
  return (cs ?? cs2 ?? rst) && isComplete(wiring.bus, masks) ? [{ ...wiring, masks }] : [];
}

/** The remedies that could change these words, and so show which chip is meant. Swapped pins give themselves away. */
export function remediesFor(wiring: Wiring, events: BusEvents): Wiring[] {
  const isDeaf = events.whileDeselected.count + events.whileReset.count > 0;
  const isLate = events.dataWhileClockHigh.count + events.dataAtLatch.count > events.dataChanges.count / 2;
  const hasDc = wiring.masks.dc !== undefined || !wiring.bus.optional.includes("dc");
  return [
    ...(isDeaf ? alwaysListening(wiring) : []),
    ...(hasDc ? [withDcInverted(wiring)] : []),
    ...(isI2c(wiring.bus) ? [] : [withBitsReversed(wiring)]),
    ...(isLate ? [onFallingEdge(wiring)] : []),
  ];
}
