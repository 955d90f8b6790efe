import { BUSES } from "../../decoders/index.js";
import { dataWiring } from "../../decoders/parallel.js";
import { type Bus, type BusId, DATA_ROLES, type Masks, type Role } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import { idlesHigh, type Relation, relateTo } from "./activity.js";

// Ways in which the channels might be wired, most likely first. The chips' models choose among them.

export interface Candidate {
  bus: Bus;
  masks: Masks;
}

export interface Channels {
  lead: EdgeBatch;
  /** By bit: how often the channel changes, and the pin that its name suggests. */
  changes: number[];
  named: (Role | undefined)[];
}

const FEWEST_CLOCK_CHANGES = 8;

export function isComplete(bus: Bus, pins: Partial<Record<Role, unknown>>): boolean {
  const hasRequired = bus.required.every((group) => group.some((role) => pins[role] !== undefined));
  return hasRequired && (!bus.parallel || dataWiring(pins) !== undefined);
}

export function usesRole(bus: Bus, role: Role): boolean {
  return (
    bus.required.flat().includes(role) || bus.optional.includes(role) || (bus.parallel && DATA_ROLES.includes(role))
  );
}

function keepUsed(bus: Bus, masks: Masks): Masks {
  return Object.fromEntries(Object.entries(masks).filter(([role, mask]) => mask && usesRole(bus, role as Role)));
}

/** Channels as masks, busiest first. */
function busiest({ changes }: Channels, holds: (bit: number) => boolean): number[] {
  const bits = changes.map((_, bit) => bit).filter(holds);
  return bits.sort((a, b) => changes[b] - changes[a]).map((bit) => 1 << bit);
}

function namedMasks(channels: Channels): Masks {
  const roles = new Set(channels.named.filter((role) => role !== undefined));
  return Object.fromEntries(
    [...roles].map((role) => [role, busiest(channels, (bit) => channels.named[bit] === role)[0]]),
  );
}

/** Of the named data pins, the usual set that holds all those that move. */
function trimDataPins(masks: Masks, { changes }: Channels): Masks {
  const moves = (role: Role) => changes[31 - Math.clz32(masks[role] ?? 0)] > 2;
  const sets = [
    DATA_ROLES.slice(4, 8),
    DATA_ROLES.slice(0, 8),
    DATA_ROLES.slice(8),
    DATA_ROLES,
    DATA_ROLES.slice(0, 4),
  ];
  const chosen = sets.find(
    (set) => set.every((role) => masks[role]) && DATA_ROLES.every((role) => set.includes(role) || !moves(role)),
  );
  return Object.fromEntries(
    Object.entries(masks).filter(([role]) => !DATA_ROLES.includes(role as Role) || chosen?.includes(role as Role)),
  );
}

export function byNames(channels: Channels): Candidate[] {
  const masks = trimDataPins(namedMasks(channels), channels);
  // A simulator dumps its system clock too.
  const clocks = busiest(channels, (bit) => channels.named[bit] === "scl").slice(0, 3);
  const serial: BusId[] = masks.dc
    ? ["spi4", "spi3", "i2c", "pcf8574"]
    : masks.cs
      ? ["spi3", "spi4", "i2c", "pcf8574"]
      : ["i2c", "pcf8574", "spi3", "spi4"];
  const candidates = [
    ...(masks.wr ? [{ bus: BUSES["8080"], masks }] : []),
    ...(masks.e ? [{ bus: BUSES["6800"], masks }] : []),
    ...clocks.flatMap((scl) =>
      serial.map((id) => ({
        bus: BUSES[id],
        masks: { ...masks, scl, cs: id.startsWith("spi") ? masks.cs : undefined },
      })),
    ),
  ];
  return candidates
    .map(({ bus, masks }) => ({ bus, masks: keepUsed(bus, masks) }))
    .filter(({ bus, masks }) => isComplete(bus, masks));
}

const top = (relations: Relation[], count: number, rank: (relation: Relation) => number) =>
  relations
    .filter((relation) => rank(relation) > 0)
    .sort((a, b) => rank(b) - rank(a))
    .slice(0, count)
    .map(({ mask }) => mask);

const framing = ({ stretches, wholeWords }: Relation) => (stretches ? wholeWords / stretches : 1);

/** Low before the traffic and high throughout it. */
function findReset(relations: Relation[]): number | undefined {
  return top(
    relations,
    1,
    (each) => Number(each.changes <= 6 && each.latchesBeforeLastRise <= 2 && each.lowShare < 0.05) * each.changes,
  )[0];
}

function* i2cCandidates(active: number[], channels: Channels): Generator<Candidate> {
  const lines = active.slice(0, 5);
  for (const scl of lines) {
    for (const sda of lines) {
      if (sda === scl) continue;
      const rst = findReset(
        relateTo(
          channels.lead,
          scl,
          scl,
          active.filter((mask) => mask !== scl && mask !== sda),
        ),
      );
      yield { bus: BUSES.i2c, masks: { scl, sda, rst } };
      yield { bus: BUSES.pcf8574, masks: { scl, sda } };
    }
  }
}

function* spiCandidates(scl: number, active: number[], channels: Channels): Generator<Candidate> {
  const relations = relateTo(
    channels.lead,
    scl,
    scl,
    active.filter((mask) => mask !== scl),
  );
  const rst = findReset(relations);
  const selects = top(relations, 2, (each) =>
    each.lowShare > 0.8 || framing(each) > 0.9 ? 3 * each.lowShare + framing(each) : 0,
  );
  const switches = top(relations, 2, (each) =>
    each.lowShare > 0 && each.lowShare < 1 && framing(each) > 0.6 && each.mask !== rst
      ? framing(each) + Math.min(each.stretches, 50) / 100
      : 0,
  );
  for (const sda of top(relations, 3, (each) => each.stretches - each.wholeWords)) {
    for (const cs of [...selects, undefined]) {
      for (const dc of switches) yield { bus: BUSES.spi4, masks: { scl, sda, cs, dc, rst } };
      yield { bus: BUSES.spi3, masks: { scl, sda, cs, rst } };
      yield { bus: BUSES.spi4, masks: { scl, sda, cs, rst } };
    }
  }
}

/** Data pins are taken to sit on neighbouring channels, in either order. */
function* dataPinSets(strobe: number, { changes }: Channels): Generator<Masks> {
  const bits = changes.map((_, bit) => bit).filter((bit) => 1 << bit !== strobe);
  for (const width of [16, 8, 4]) {
    for (let first = 0; first + width <= bits.length; first++) {
      const run = bits.slice(first, first + width);
      if (run.filter((bit) => changes[bit] > 1).length < width - (width >> 3)) continue;
      for (const order of [run, run.toReversed()]) {
        yield Object.fromEntries(order.map((bit, i) => [`d${width === 4 ? i + 4 : i}`, 1 << bit]));
      }
    }
  }
}

function* parallelCandidates(strobe: number, active: number[], channels: Channels): Generator<Candidate> {
  const isIntel = idlesHigh(channels.lead, strobe);
  const all = relateTo(
    channels.lead,
    strobe,
    isIntel ? strobe : 0,
    active.filter((mask) => mask !== strobe),
  );
  for (const data of dataPinSets(strobe, channels)) {
    const relations = all.filter(({ mask }) => !Object.values(data).includes(mask));
    const rst = findReset(relations);
    const [cs] = top(relations, 1, (each) => (each.lowShare > 0.999 && each.changes > 1 ? each.changes : 0));
    const [rd] = top(relations, 1, (each) =>
      each.lowShare === 0 && each.latchesBeforeLastRise > 2 && idlesHigh(channels.lead, each.mask) ? each.changes : 0,
    );
    const switches = top(relations, 3, (each) =>
      each.mask !== rst && each.lowShare > 0 && each.lowShare < 1 ? 1 / each.changes : 0,
    );
    for (const dc of switches) {
      if (isIntel) yield { bus: BUSES["8080"], masks: { ...data, wr: strobe, dc, cs, rd, rst } };
      else {
        for (const rw of [...switches.filter((mask) => mask !== dc), undefined]) {
          yield { bus: BUSES["6800"], masks: { ...data, e: strobe, dc, rw, cs, rst } };
        }
      }
    }
  }
}

export function* byBehaviour(channels: Channels): Generator<Candidate> {
  const active = busiest(channels, (bit) => channels.changes[bit] > 0);
  const clocks = busiest(channels, (bit) => channels.changes[bit] >= FEWEST_CLOCK_CHANGES).slice(0, 4);
  const named = namedMasks(channels);
  const isStuck = (mask: number | undefined) => mask !== undefined && !active.includes(mask);
  const generators = [
    ...clocks.map((clock) => spiCandidates(clock, active, channels)),
    i2cCandidates(active, channels),
    ...(active.length >= 6 ? clocks.map((clock) => parallelCandidates(clock, active, channels)) : []),
  ];
  for (const generator of generators) {
    for (const { bus, masks } of generator) {
      // A line that never moves has only its name to show what it is.
      for (const role of ["dc", "cs", "rst"] as const)
        if (isStuck(named[role]) && bus.id !== "i2c") masks[role] ??= named[role];
      const used = keepUsed(bus, masks);
      if (new Set(Object.values(used)).size === Object.keys(used).length) yield { bus, masks: used };
    }
  }
}
