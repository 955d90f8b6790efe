import { BUSES } from "../../decoders/index.js";
import { allOf } from "../../decoders/masks.js";
import { isComplete, usesRole } from "../../decoders/pins.js";
import { type Bus, type BusId, CONTROL_ROLES, DATA_ROLES, type Masks, type Role } from "../../decoders/types.js";
import { STRAY_CLOCKS } from "../../decoders/wires/control.js";
import { isBusiest } from "../../decoders/wires/direct.js";
import { CERTAIN, idlesHigh, lineOf, named, OPEN, within } from "../../decoders/wires/evidence.js";
import { RECOGNISERS } from "../../decoders/wires/index.js";
import { Latches } from "../../decoders/wires/latches.js";
import { mirrorsAmong } from "../../decoders/wires/mirrors.js";
import { namedDataPins } from "../../decoders/wires/parallel.js";
import type { Line, PinName, Pinout, Wires } from "../../decoders/wires/types.js";
import { weight } from "../base/evidence.js";
import { bitOf, lowestBitOf, sum } from "../base/numbers.js";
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

function linesOf({ count, levels }: EdgeBatch, names: (PinName | undefined)[]): Line[] {
  const changes = new Int32Array(32);
  for (let i = 1; i < count; i++) {
    for (let rest = levels[i] ^ levels[i - 1]; rest !== 0; rest &= rest - 1) changes[lowestBitOf(rest)]++;
  }
  return names.map((name, bit) => ({ mask: 1 << bit, changes: changes[bit], name }));
}

/** Channels that only mirror another are held still. */
export function wiresOf(edges: EdgeBatch, names: (PinName | undefined)[], period: number): Wires {
  const seen = linesOf(edges, names);
  const mirrors = mirrorsAmong(seen, edges, period);
  const held = () => ({ ...edges, levels: edges.levels.subarray(0, edges.count).map((levels) => levels & ~mirrors) });
  const prefix = mirrors ? held() : edges;
  const lines = seen.map((line) => (line.mask & mirrors ? { ...line, changes: 0 } : line));
  const known = new Map<string, Latches>();
  return {
    prefix,
    period,
    lines,
    mirrors,
    latches(clock, edge) {
      const latches =
        known.get(edge + clock) ??
        new Latches(prefix, clock, edge === "rise" ? clock : 0, lines[bitOf(clock)].changes, names.length);
      known.set(edge + clock, latches);
      return latches;
    },
  };
}

const pinsOf = (masks: Masks) => Object.entries(masks).filter(([, mask]) => mask) as [Role, number][];

const keyOf = ({ bus, masks }: Pinout) =>
  bus +
  pinsOf(masks)
    .map(([role, mask]) => `${role}=${mask}`)
    .sort();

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
    bits: sum([...claims.map((bits) => within(bits, CERTAIN)), ...names]),
    detail: sum(claims),
    pinsFrom: names.every((bits) => bits > 0) ? "names" : "behaviour",
  };
}

/** Two candidates cannot both be right if they give one wire two jobs. Two devices may share all but their selects. */
function areRivals(a: Candidate, b: Candidate): boolean {
  const wiresOf = ({ masks }: Candidate) => allOf(Object.values(masks)) & ~(masks.rst ?? 0);
  const selectOf = ({ masks }: Candidate) => masks.cs ?? masks.cs2 ?? 0;
  const isOwn = (one: Candidate, other: Candidate) => one.masks.cs !== undefined && !(selectOf(one) & wiresOf(other));
  const areNeighbours = a.masks.scl !== undefined && a.masks.scl === b.masks.scl && isOwn(a, b) && isOwn(b, a);
  return (wiresOf(a) & wiresOf(b)) !== 0 && !areNeighbours;
}

function stillOpen(weighed: Weighed[]): Candidate[] {
  const sorted = weighed.sort((a, b) => b.bits - a.bits || b.detail - a.detail);
  const bestOfClock = new Map(sorted.toReversed().map((each) => [clockOf(each), each.bits]));
  const open: Candidate[] = [];
  for (const each of sorted) {
    const isBeaten = open.some((better) => better.bits - each.bits >= OPEN && areRivals(better, each));
    // Another device's clock can make a good-looking bus out of this one's lines, so each clock keeps its best if they are clear.
    const best = bestOfClock.get(clockOf(each)) ?? each.bits;
    const isAmongBestOfClock = best >= 2 * CERTAIN && best - each.bits < OPEN;
    if (!isBeaten || isAmongBestOfClock) open.push(each);
    if (open.length === MOST_OPEN) break;
  }
  return open;
}

export const isBusy = ({ changes }: Line) => changes >= FEWEST_CLOCK_CHANGES;

/** Tries one channel after another as the clock, until a candidate leaves nothing more to explain. */
function byBehaviour(wires: Wires, weighAll: (pinouts: Iterable<Pinout>) => Weighed[]): Weighed[] {
  const isNamed = ({ name }: Line) => name?.role === "scl" || name?.role === "wr" || name?.role === "e";
  const busy = wires.lines.filter(isBusy).sort((a, b) => b.changes - a.changes);
  const proposed = (clock: Line, isConclusive: boolean | undefined) =>
    RECOGNISERS.filter((each) => each.isConclusive === isConclusive).flatMap((each) =>
      weighAll(each.propose(clock, wires)),
    );
  const busiest = wires.lines.find((line) => line.changes > 0 && isBusiest(line, wires));
  const found = busiest ? proposed(busiest, true) : [];
  const taken = found.flatMap(({ masks }) => Object.values(masks));
  const isFree = (mask: number | undefined) => mask === undefined || !taken.includes(mask);
  const free = busy.filter(({ mask }) => isFree(mask));
  for (const clock of new Set([...free.filter(isNamed), ...free.slice(0, CLOCKS_TRIED)])) {
    const own = proposed(clock, undefined).filter(({ masks }) => Object.values(masks).every(isFree));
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

/** The pins as their channels are named. Analyzers call any channel D0, so data pins count only beside a named strobe. */
function namedPins(wires: Wires): Masks {
  const masks: Masks = Object.fromEntries(CONTROL_ROLES.map((role) => [role, named(wires, role)?.mask]));
  return masks.wr || masks.e ? { ...masks, ...namedDataPins(wires)[0] } : masks;
}

/** What the user says of the pins: with `--pins`, and for the rest with the channels' names. */
export function statedPins(wires: Wires, given: GivenWiring): Masks {
  const isFree = ([, mask]: [Role, number]) => !Object.values(given.masks).includes(mask);
  const isComplete = completeBuses(given.masks, given.buses).length > 0;
  return { ...Object.fromEntries(isComplete ? [] : pinsOf(namedPins(wires)).filter(isFree)), ...given.masks };
}

/** For a bus that is too broken to behave like one. */
function byNames(wires: Wires): Pinout[] {
  const masks = namedPins(wires);
  const serial: BusId[] = masks.dc ? ["spi4"] : masks.cs ? ["spi4", "spi3"] : ["i2c"];
  const buses: BusId[] = [...serial, ...(masks.wr ? ["8080" as const] : []), ...(masks.e ? ["6800" as const] : [])];
  return buses.map((bus) => ({ bus, masks }));
}

const clockOf = ({ masks }: Pinout) => masks.scl ?? masks.wr ?? masks.e;

/**
 * The named bus has a dead clock or data line, and the candidate makes up for it with a line that is named as another of
 * its pins. That would explain the fault away. MISO is no such line, since data in and out are often crossed.
 */
function hidesDeadLine(candidate: Pinout, byName: Pinout, wires: Wires): boolean {
  const isDead = (mask: number | undefined) => mask !== undefined && lineOf(wires, mask).changes <= STRAY_CLOCKS;
  const isOtherPin = (mask: number | undefined) =>
    pinsOf(byName.masks).some(([role, own]) => own === mask && role !== "sdo");
  const { wr, e, sda } = byName.masks;
  // A strobe may be tied to its active level, and then the select does its job.
  const isTiedActive = (wr && !idlesHigh(wires, wr)) || (e && idlesHigh(wires, e));
  if (isDead(clockOf(byName)) && !isTiedActive) return isOtherPin(clockOf(candidate));
  return isDead(sda) && isOtherPin(clockOf(candidate)) && isOtherPin(candidate.masks.sda ?? clockOf(candidate));
}

/** The buses that these pins are enough for. */
export function completeBuses(pins: Partial<Record<Role, unknown>>, buses: readonly Bus[]): Bus[] {
  const roles = Object.keys(pins) as Role[];
  // A data pin alone is all of an LED strip's bus, but more likely the first pin of another.
  const isMeant = (bus: Bus) => !bus.isDedicated || roles.length > 1 || buses.length === 1;
  return buses.filter((bus) => isMeant(bus) && isComplete(bus, pins) && roles.every((role) => usesRole(bus, role)));
}

/** The candidates that the wires leave open, the best first. */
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
    for (const { bus, masks, guessed } of pinouts) {
      const free = pinsOf(masks).filter(([, mask]) => !pinned.some(([, taken]) => taken === mask));
      const merged = keepUsed(BUSES[bus], { ...Object.fromEntries(free), ...given.masks });
      const isMeant = given.buses.some((each) => carrierOf(each) === bus) && pinned.every(([role]) => merged[role]);
      if (isMeant && isComplete(BUSES[bus], merged))
        kept.set(keyOf({ bus, masks: merged }), {
          bus,
          masks: merged,
          guessed: guessed?.filter((role) => !given.masks[role]),
        });
    }
    return [...kept.values()].map((pinout) => weigh(pinout, wires));
  };
  const byName = allowed(byNames(wires));
  const found = byBehaviour(wires, allowed).filter((each) => !byName.some((own) => hidesDeadLine(each, own, wires)));
  const open = stillOpen(found.some(({ pinsFrom }) => pinsFrom === "names") ? found : [...found, ...byName]);
  // What the names say stays open however badly the lines behave, since that may be the fault.
  const overruled = byName.filter((each) => !open.some((other) => keyOf(other) === keyOf(each)));
  const hasMoved = wires.lines.some(({ changes }) => changes > 0);
  return [...open, ...overruled].filter(({ bus }) => hasMoved || bus === "i2c");
}
