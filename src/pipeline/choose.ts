import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { dataWiring } from "../../decoders/parallel.js";
import { usesRole } from "../../decoders/pins.js";
import { type Bus, DATA_ROLES, isI2c, type Masks, PANEL_ROLES, type Role } from "../../decoders/types.js";
import { RECOGNISERS } from "../../decoders/wires/index.js";
import type { Wires } from "../../decoders/wires/types.js";
import { InputError } from "../base/errors.js";
import { listed } from "../base/text.js";
import type { Capture } from "../capture/types.js";
import { HYPOTHESES } from "../diagnose/departures/index.js";
import type { Chip } from "../engine/types.js";
import { completeBuses, isBusy, wiresOf } from "../identify/bus.js";
import { isSure } from "../identify/chips.js";
import { connectionOf, type Given, type Identity, identify } from "../identify/identify.js";
import { nameOf } from "../identify/names.js";
import { checkPanel, suitingPanel } from "../identify/panel.js";
import { Trials } from "../identify/trial.js";
import type { CheckedOptions } from "../options/options.js";
import { none } from "../recover/none.js";
import { channelList, resolvePins } from "../session/channels.js";
import { EdgeSource, PREFIX_EDGES } from "../session/edge-source.js";
import { Neighbour } from "../session/neighbours.js";
import type { ChosenTable } from "../session/table-source.js";
import type { Connection } from "../session/types.js";
import { EdgePrefix, WordStore } from "../session/word-store.js";

export const MOST_CHANNELS = 32;
/** If the first stretch does not settle it, identification looks further, up to one frame of a large TFT. */
const PREFIX_SIZES = [1, 8, 64].map((times) => times * PREFIX_EDGES);

/** In ticks of a live stream: how long traffic that fits no chip for sure is waited on. Initialisations take up to 2 s. */
const PATIENCE = 20;

/** No option is at fault, so later traffic may yet do. */
export class NoBusError extends InputError {}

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
  /** Set for a table of decoded bytes, whose source has no edges. */
  table?: ChosenTable;
  /** And of those that only echo another. */
  mirrors: string[];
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

function nothingFound(capture: Capture, { buses, chip }: Given, { lines }: Wires): InputError {
  const active = lines.filter(({ changes }) => changes > 0).length;
  const what =
    buses.length === 1 ? `${buses[0].name} bus` : chip && chip !== none ? `bus of the ${chip.name}` : "display bus";
  const why =
    active < 2
      ? `${active ? "only one channel changes" : "no channel ever changes"}. Check the probes and the trigger, or name`
      : "its channels do not behave like one. Name";
  return new NoBusError(
    `No ${what} was found in the capture: ${why} the pins, such as --bus spi4 --pins scl=0,sda=1,dc=2,cs=3. The channels are ${channelList(capture.channels)}.`,
  );
}

const needsMore = (wires: Wires) => RECOGNISERS.some((recogniser) => recogniser.needsMore?.(wires));

/** No chip fitted, and no line has woken since. On I2C a display may yet be addressed on the same two lines. */
function isMoreOfTheSame(identity: Identity | undefined, before: Wires, now: Wires): boolean {
  const hasWoken = now.lines.some(
    (line, bit) => !isBusy(before.lines[bit]) && line.changes > before.lines[bit].changes,
  );
  return !hasWoken && !needsMore(before) && !identity?.fits.length && !(identity && isI2c(identity.wiring.bus));
}

/** Looks at longer and longer prefixes, until more would not help. */
async function study(source: EdgeSource, selection: number[], given: Given) {
  const names = selection.map((index) => nameOf(source.capture.channels[index]));
  let before: { wires: Wires; identity: Identity | undefined } | undefined;
  let deadline = Infinity;
  let held = new EdgePrefix(source.heldPrefix(0), source.grid.period);
  let trials = new Trials(new WordStore(held));
  for (let round = 0; ; ) {
    const prefixSize = PREFIX_SIZES[round];
    const prefix = await source.prefix(prefixSize);
    if (held.edges.count >= PREFIX_EDGES) held.edges = prefix;
    else if (held.edges.count < prefix.count) {
      // Until a live stream has brought that many edges, its sample rate and its first word boundary may be revised.
      held = new EdgePrefix(prefix, source.grid.period);
      trials = new Trials(new WordStore(held));
    }
    const isLongest = round === PREFIX_SIZES.length - 1;
    const known = before?.wires.prefix.count === prefix.count ? before : undefined;
    const wires = known?.wires ?? wiresOf(prefix, names, source.grid.period);
    const isFutile = known || (isLongest && before && isMoreOfTheSame(before.identity, before.wires, wires));
    const identity = isFutile ? before?.identity : identify(wires, trials, given);
    before = { wires, identity };
    const isShort = prefix.count < prefixSize;
    const isLast = isShort ? source.ended : isLongest;
    if (identity) {
      deadline = Math.min(deadline, source.ticks + PATIENCE);
      const isStated =
        given.chip !== undefined && identity.pinsFrom === "given" && identity.wiring.options.addresses?.length !== 0;
      // A live stream may have stalled inside an initialisation, ahead of what tells a chip from its relatives.
      const [fit] = identity.fits;
      const isDrawnOn = fit !== undefined && isSure(fit) && fit.model.usage.dataWords > 0;
      const isSettled = isShort ? isDrawnOn && (identity.isSettled || source.isQuiet) : identity.isSettled;
      const isOtherBus = fit !== undefined && isSure(fit) && !identity.wiring.bus.isDedicated;
      if ((isSettled && (isOtherBus || !needsMore(wires))) || isStated || isLast || source.ticks >= deadline)
        return { ...identity, wires, trials, held };
    }
    if (isLast) throw source.fault ?? nothingFound(source.capture, given, wires);
    if (!isShort) round++;
  }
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
    throw new InputError("--layout is for a controller that has no model. Give it or --chip, not both.");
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
  const invert = inverted.reduce((all, role) => all | (masks[role] ?? 0), 0);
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
    const { wiring, wires, held, isSettled: _, ...found } = await study(source, selection, given);
    const fits = chip ? [] : suitingPanel(found.fits, wiring, options.panel);
    const modelled = connectionOf(chip ?? fits[0]?.chip ?? none, wiring);
    const wordsOf = async (edges: number) => {
      held.edges = await source.prefix(Math.max(edges, held.edges.count));
      return found.trials.store;
    };
    const connection =
      modelled.chip === none && !wiring.bus.isDedicated
        ? await (await import("../recover/index.js")).recoverConnection(modelled, wordsOf, options.layout)
        : modelled;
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
    const settled = { source, selection, inverted, connection, neighbours, chips };
    return { ...settled, ...found, fits, idle: namesOf(idle), mirrors: namesOf(mirrors) };
  } catch (fault) {
    await source.close();
    throw fault;
  }
}
