import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { allOf } from "../../decoders/masks.js";
import { dataWiring } from "../../decoders/parallel.js";
import { usesRole } from "../../decoders/pins.js";
import { type Bus, DATA_ROLES, type Masks, PANEL_ROLES, type Role } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { listed } from "../base/text.js";
import type { Capture } from "../capture/types.js";
import { HYPOTHESES } from "../diagnose/departures/index.js";
import type { Chip } from "../engine/types.js";
import { completeBuses } from "../identify/bus.js";
import type { Identity } from "../identify/identify.js";
import { nameOf } from "../identify/names.js";
import { checkPanel } from "../identify/panel.js";
import type { Trials } from "../identify/trial.js";
import type { CheckedOptions } from "../options/options.js";
import { none } from "../recover/none.js";
import { resolvePins } from "../session/channels.js";
import { EdgeSource } from "../session/edge-source.js";
import { Neighbour } from "../session/neighbours.js";
import type { ChosenTable } from "../session/table-source.js";
import type { Connection } from "../session/types.js";
import { connect } from "./connect.js";
import { study } from "./study.js";

export const MOST_CHANNELS = 32;

export interface Chosen extends Omit<Identity, "wiring" | "isSettled"> {
  connection: Connection;
  source: EdgeSource;
  /** The channel behind each bit of the levels. */
  selection: number[];
  /** The pins that the user said are inverted. The levels have them the right way up. */
  inverted: Role[];
  neighbours: Neighbour[];
  /** With the words of every wiring that was tried. */
  trials: Trials;
  /** All that are known. */
  chips: readonly Chip[];
  /** The names of the channels that do not change in the prefix and were given no pin. */
  idle: string[];
  /** And of those that only echo another. */
  mirrors: string[];
  /** Set for a table of decoded bytes, whose source has no edges. */
  table?: ChosenTable;
}

function checkPins(pins: Map<Role, number>, bus: Bus | undefined, chip: Chip | undefined): void {
  const roles = [...pins.keys()];
  const stray = bus && roles.find((role) => !usesRole(bus, role));
  if (bus && stray) {
    const own = [...new Set([...bus.required.flat(), ...bus.optional]), ...(bus.parallel ? ["d0 to d15"] : [])];
    throw new InputError(`The ${bus.id} bus has no ${stray} pin. Its pins are ${listed(own)}.`);
  }
  const width = dataWiring(Object.fromEntries(pins))?.width;
  if (bus?.isDedicated || roles.some((role) => PANEL_ROLES.includes(role))) return;
  if (!width && roles.filter((role) => DATA_ROLES.includes(role)).length > 2) {
    throw new InputError(
      "The data pins are incomplete. Give d0 to d7, d0 to d15, d8 to d15, or d4 to d7 for a 4-bit bus.",
    );
  }
  const widths = chip && ((bus ? chip.buses[bus.id] : (chip.buses[8080] ?? chip.buses[6800]))?.widths ?? [8]);
  if (width && widths && !widths.includes(width)) {
    throw new InputError(
      `The ${chip.name} has no ${width}-bit bus. Give ${listed(widths.map(String), "or")} data pins.`,
    );
  }
}

/** Given pins first; if there are too many channels to watch, then those with telling names. */
export function selectChannels({ channels }: Capture, given: readonly number[] = []): number[] {
  const indexes = channels.map((_, index) => index);
  if (channels.length <= MOST_CHANNELS) return indexes;
  const named = indexes.filter((index) => nameOf(channels[index]));
  return [...new Set([...given, ...named, ...indexes])].slice(0, MOST_CHANNELS).sort((a, b) => a - b);
}

/** The selects of other devices on the bus, which show when two are selected at once. */
function neighbourSelects({ channels }: Capture): number[] {
  return channels.flatMap((channel, index) => {
    const name = nameOf(channel);
    return name?.owner === "neighbour" && name.role === "cs" ? index : [];
  });
}

/** A chip that has buses of its own is on no other. */
function busesFor(chip: Chip | undefined): Bus[] {
  const all = BUS_IDS.map((id) => BUSES[id]);
  const own = all.filter(({ id }) => chip?.buses[id]);
  return own.some(({ isDedicated }) => isDedicated) ? own : all;
}

/** Settles the pins, bus and chip: from the options where they say, else from the capture's first stretch. */
export async function choose(capture: Capture, checked: CheckedOptions, wantsAllChannels = false): Promise<Chosen> {
  const { options, chips, chip: named, bus, buses = busesFor(named) } = checked;
  if (options.layout !== undefined && named && named !== none) {
    throw new InputError("--layout is for a controller that has no model. Give either --layout or --chip, not both.");
  }
  const chip = options.layout === undefined ? named : none;
  if (capture.table) return (await import("./choose-table.js")).chooseForTable(capture, capture.table, checked, chip);
  const { pins, inverted } = resolvePins(options.pins ?? {}, capture.channels);
  checkPins(pins, bus, chip);
  checkPanel(options.panel, chip ? [chip] : chips);
  const complete = completeBuses(Object.fromEntries(pins), buses);
  const selection =
    complete.length && !wantsAllChannels
      ? [...new Set([...pins.values(), ...neighbourSelects(capture)])].slice(0, MOST_CHANNELS)
      : selectChannels(capture, [...pins.values()]);
  const masks: Masks = Object.fromEntries([...pins].map(([role, index]) => [role, 1 << selection.indexOf(index)]));
  const invert = allOf(inverted.map((role) => masks[role]));
  const source = await EdgeSource.open(capture, selection, options.glitchNs, invert);
  try {
    const given = {
      hypotheses: HYPOTHESES,
      chips,
      chip,
      buses,
      masks,
      address: options.address,
      backpack: options.backpack,
    };
    const { identity, wires, trials, held } = await study(source, selection, given);
    const found = await connect(identity, chip, options, async (edges) => {
      held.edges = await source.prefix(Math.max(edges, held.edges.count));
      return trials.store;
    });
    const { connection } = found;
    const used = Object.values(connection.masks);
    const others = neighbourSelects(capture).map((index) => ({ index, mask: 1 << selection.indexOf(index) }));
    const neighbours = others
      .filter(({ index, mask }) => selection.includes(index) && !used.includes(mask))
      .map(({ index, mask }) => new Neighbour(capture.channels[index].name, mask, connection.masks));
    capture.facts.pins = selection.filter((_, bit) => used.includes(1 << bit));
    const idle = selection.filter(
      (_, bit) => wires.lines[bit].changes === 0 && !used.includes(1 << bit) && !(wires.mirrors & (1 << bit)),
    );
    const mirrors = selection.filter((_, bit) => wires.mirrors & (1 << bit));
    const namesOf = (indexes: number[]) => indexes.map((index) => capture.channels[index].name);
    const settled = { source, selection, inverted, neighbours, trials, chips };
    return { ...settled, ...found, idle: namesOf(idle), mirrors: namesOf(mirrors) };
  } catch (fault) {
    await source.close();
    throw fault;
  }
}
