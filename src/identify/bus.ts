import { BUSES } from "../../decoders/index.js";
import { isComplete, usesRole } from "../../decoders/pins.js";
import { type Bus, type BusId, CONTROL_ROLES, DATA_ROLES, type Masks, type Role } from "../../decoders/types.js";
import { CERTAIN, lineOf, named, OPEN, within } from "../../decoders/wires/evidence.js";
import { RECOGNISERS } from "../../decoders/wires/index.js";
import { Latches } from "../../decoders/wires/latches.js";
import { namedDataPins } from "../../decoders/wires/parallel.js";
import type { Line, PinName, Pinout, Wires } from "../../decoders/wires/types.js";
import { weight } from "../base/evidence.js";
import type { EdgeBatch } from "../capture/types.js";

// The first question: which bus, on which wires? It is answered from the wires alone.

/** Two words on four wires. */
const FEWEST_CLOCK_CHANGES = 8;
/** A clock is among the busiest channels, even beside another bus. */
const CLOCKS_TRIED = 6;
const MOST_OPEN = 32;

export interface Candidate extends Pinout {
  /** The bits that it saves in predicting the wires and their names. */
  bits: number;
  pinsFrom: "given" | "names" | "behaviour";
}

/** What the user fixed of the wiring. */
export interface GivenWiring {
  masks: Masks;
  /** The buses that may be meant. */
  buses: readonly Bus[];
}

export function wiresOf(prefix: EdgeBatch, names: (PinName | undefined)[]): Wires {
  const changes = new Int32Array(32);
  for (let i = 1; i < prefix.count; i++) {
    for (let rest = prefix.levels[i] ^ prefix.levels[i - 1]; rest !== 0; rest &= rest - 1)
      changes[31 - Math.clz32(rest & -rest)]++;
  }
  const known = new Map<string, Latches>();
  return {
    prefix,
    lines: names.map((name, bit) => ({ mask: 1 << bit, changes: changes[bit], name })),
    latches(clock, edge) {
      const latches =
        known.get(edge + clock) ??
        new Latches(prefix, clock, edge === "rise" ? clock : 0, changes[31 - Math.clz32(clock)], names.length);
      known.set(edge + clock, latches);
      return latches;
    },
  };
}

const pinsOf = (masks: Masks) => Object.entries(masks).filter(([, mask]) => mask) as [Role, number][];

export function keepUsed(bus: Bus, masks: Masks): Masks {
  return Object.fromEntries(pinsOf(masks).filter(([role]) => usesRole(bus, role)));
}

/** The bus that the wires can show: a framing looks just like what carries it. */
export const carrierOf = (bus: Bus): BusId => bus.carrier ?? bus.id;

function nameBits([role, mask]: [Role, number], wires: Wires): number {
  const { name } = lineOf(wires, mask);
  // Analyzers call their channels D0, D1 and so on, whatever is on them.
  if (!name || DATA_ROLES.includes(role)) return 0;
  if (name.owner === "neighbour") return weight("name-of-neighbour");
  const agrees = name.role === role || (name.role.startsWith("cs") && role.startsWith("cs"));
  return agrees ? weight("name") + weight("name-of-display", name.owner === "display") : 0;
}

/** `detail` is the evidence with no claim cut short, to settle ties. */
type Weighed = Candidate & { detail: number };

function weigh(pinout: Pinout, wires: Wires): Weighed {
  const claims = RECOGNISERS.find(({ buses }) => buses.includes(pinout.bus))?.claims(pinout, wires) ?? [];
  const names = pinsOf(pinout.masks)
    .filter(([role]) => !DATA_ROLES.includes(role))
    .map((pin) => nameBits(pin, wires));
  return {
    ...pinout,
    bits: [...claims.map((bits) => within(bits, CERTAIN)), ...names].reduce((a, b) => a + b, 0),
    detail: claims.reduce((a, b) => a + b, 0),
    pinsFrom: names.every((bits) => bits > 0) ? "names" : "behaviour",
  };
}

/** Two readings cannot both be right if they give one wire two jobs. Two devices may share all but their selects. */
function areRivals(a: Candidate, b: Candidate): boolean {
  const wiresOf = ({ masks }: Candidate) =>
    pinsOf(masks).reduce((all, [role, mask]) => (role === "rst" ? all : all | mask), 0);
  const selectOf = ({ masks }: Candidate) => masks.cs ?? masks.cs2 ?? 0;
  const isOwn = (one: Candidate, other: Candidate) => one.masks.cs !== undefined && !(selectOf(one) & wiresOf(other));
  const areNeighbours = a.masks.scl !== undefined && a.masks.scl === b.masks.scl && isOwn(a, b) && isOwn(b, a);
  return (wiresOf(a) & wiresOf(b)) !== 0 && !areNeighbours;
}

function stillOpen(weighed: Weighed[]): Candidate[] {
  const sorted = weighed.sort((a, b) => b.bits - a.bits || b.detail - a.detail);
  const open: Candidate[] = [];
  for (const each of sorted) {
    if (!open.some((better) => better.bits - each.bits >= OPEN && areRivals(better, each))) open.push(each);
  }
  return open.slice(0, MOST_OPEN);
}

export const isBusy = ({ changes }: Line) => changes >= FEWEST_CLOCK_CHANGES;

/** Tries one channel after another as the clock, until a reading leaves nothing more to explain. */
function byBehaviour(wires: Wires, weighAll: (pinouts: Iterable<Pinout>) => Weighed[]): Weighed[] {
  const isNamed = ({ name }: Line) => name?.role === "scl" || name?.role === "wr" || name?.role === "e";
  const busy = wires.lines.filter(isBusy).sort((a, b) => b.changes - a.changes);
  const found: Weighed[] = [];
  for (const clock of new Set([...busy.filter(isNamed), ...busy.slice(0, CLOCKS_TRIED)])) {
    const own = RECOGNISERS.flatMap((recogniser) => weighAll(recogniser.propose(clock, wires)));
    found.push(...own.filter(({ bits }) => bits > 0));
    // On a parallel bus a select that pulses with every word can pass for the strobe, so there only a name settles it.
    const explainsAll = ({ masks, bits }: Weighed) =>
      bits >= 2 * CERTAIN &&
      (masks.scl || isNamed(clock)) &&
      busy.every(({ mask }) => Object.values(masks).includes(mask));
    if (clock.changes >= busy[0].changes / 2 && own.some(explainsAll)) break;
  }
  return found;
}

/** For a bus that is too broken to behave like one. */
function byNames(wires: Wires): Pinout[] {
  const masks = {
    ...Object.fromEntries(CONTROL_ROLES.map((role) => [role, named(wires, role)?.mask])),
    ...namedDataPins(wires),
  };
  const isSpi = masks.dc !== undefined || masks.cs !== undefined;
  const buses: BusId[] = [
    isSpi ? "spi4" : "i2c",
    ...(masks.wr ? ["8080" as const] : []),
    ...(masks.e ? ["6800" as const] : []),
  ];
  return buses.map((bus) => ({ bus, masks }));
}

/** The buses that these pins are enough for. */
export function completeBuses(pins: Partial<Record<Role, unknown>>, buses: readonly Bus[]): Bus[] {
  const roles = Object.keys(pins) as Role[];
  return buses.filter((bus) => isComplete(bus, pins) && roles.every((role) => usesRole(bus, role)));
}

/** The readings that the wires leave open, the best first. */
export function whichBus(wires: Wires, given: GivenWiring): Candidate[] {
  const fixed = new Set(completeBuses(given.masks, given.buses).map(carrierOf));
  if (fixed.size === 1) return [{ bus: [...fixed][0], masks: given.masks, bits: 0, pinsFrom: "given" }];
  if (fixed.size) {
    const ordered = RECOGNISERS.flatMap(({ buses }) => buses).filter((bus) => fixed.has(bus));
    const weighed = ordered.map((bus) => ({
      ...weigh({ bus, masks: given.masks }, wires),
      pinsFrom: "given" as const,
    }));
    return stillOpen(weighed);
  }
  const pinned = pinsOf(given.masks);
  const allowed = (pinouts: Iterable<Pinout>) => {
    const kept = new Map<string, Pinout>();
    for (const { bus, masks } of pinouts) {
      const free = pinsOf(masks).filter(([, mask]) => !pinned.some(([, taken]) => taken === mask));
      const merged = keepUsed(BUSES[bus], { ...Object.fromEntries(free), ...given.masks });
      const isMeant = given.buses.some((each) => carrierOf(each) === bus) && pinned.every(([role]) => merged[role]);
      if (isMeant && isComplete(BUSES[bus], merged)) kept.set(bus + pinsOf(merged).sort(), { bus, masks: merged });
    }
    return [...kept.values()].map((pinout) => weigh(pinout, wires));
  };
  const found = byBehaviour(wires, allowed);
  const hasMoved = wires.lines.some(({ changes }) => changes > 0);
  return stillOpen([
    ...found,
    ...(found.some(({ pinsFrom }) => pinsFrom === "names") ? [] : allowed(byNames(wires))),
  ]).filter(({ bus }) => hasMoved || bus === "i2c");
}
