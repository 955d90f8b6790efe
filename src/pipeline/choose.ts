import { dataWiring } from "../../decoders/parallel.js";
import { type Bus, DATA_ROLES, type Masks, type Role } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { listed } from "../base/text.js";
import type { Capture } from "../capture/types.js";
import { CHIPS } from "../chips/registry.js";
import { suitsChip } from "../engine/panel.js";
import type { Chip } from "../engine/types.js";
import { countChanges } from "../identify/activity.js";
import { usesRole } from "../identify/candidates.js";
import { type Choice, completeBuses, detect, type Given } from "../identify/detect.js";
import { roleOf } from "../identify/names.js";
import type { Options } from "../options/options.js";
import { recoverReading } from "../recover/index.js";
import { channelList, resolvePins } from "../session/channels.js";
import { EdgeSource, LEAD_EDGES } from "../session/edge-source.js";

export const MOST_CHANNELS = 32;
/** If the first stretch holds only other devices' activity, detection looks further, up to a bound. */
const LONGEST_LEAD = LEAD_EDGES * 36;

export interface Chosen extends Choice {
  source: EdgeSource;
  /** The channel behind each bit of the levels. */
  selection: number[];
  leadSize: number;
  /** The names of the channels that do not change in the lead and were given no pin. */
  idle: string[];
}

function checkPins(pins: Map<Role, number>, bus: Bus | undefined, chip: Chip | undefined): void {
  const roles = [...pins.keys()];
  const stray = bus && roles.find((role) => !usesRole(bus, role));
  if (bus && stray) {
    const own = [...new Set([...bus.required.flat(), ...bus.optional]), ...(bus.parallel ? ["d0 to d15"] : [])];
    throw new InputError(`The ${bus.id} bus has no ${stray} pin. Its pins are ${listed(own)}.`);
  }
  const width = dataWiring(Object.fromEntries(pins))?.width;
  if (!width && roles.filter((role) => DATA_ROLES.includes(role)).length > 2) {
    throw new InputError(
      "The data pins are incomplete. Give d0 to d7, d0 to d15, d8 to d15, or d4 to d7 for a 4-bit bus.",
    );
  }
  const widths = chip && (chip.buses[bus?.id ?? "6800"]?.widths ?? [8]);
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
  const named = indexes.filter((index) => roleOf(channels[index]));
  return [...new Set([...given, ...named, ...indexes])].slice(0, MOST_CHANNELS).sort((a, b) => a - b);
}

function nothingFound(capture: Capture, given: Given, changes: number[]): InputError {
  const active = changes.filter(Boolean).length;
  const what = given.bus
    ? `${given.bus.name} bus`
    : given.isChipGiven && given.chips[0].id !== "none"
      ? `bus of the ${given.chips[0].name}`
      : "display bus";
  const why =
    active < 2
      ? `${active ? "only one channel changes" : "no channel ever changes"}. Check the probes and the trigger, or name`
      : "its channels do not behave like one. Name";
  return new InputError(
    `No ${what} was found in the capture: ${why} the pins, such as --bus spi4 --pins scl=0,sda=1,dc=2,cs=3. The channels are ${channelList(capture.channels)}.`,
  );
}

/** Settles the pins, bus and chip: from the options where they say, else from the capture's first stretch. */
export async function choose(
  capture: Capture,
  options: Options,
  chip: Chip | undefined,
  bus: Bus | undefined,
): Promise<Chosen> {
  const pins = resolvePins(options.pins ?? {}, capture.channels);
  checkPins(pins, bus, chip);
  const arePinsComplete = completeBuses(Object.fromEntries(pins), bus).length > 0;
  const selection = arePinsComplete ? [...new Set(pins.values())] : selectChannels(capture, [...pins.values()]);
  const masks: Masks = Object.fromEntries([...pins].map(([role, index]) => [role, 1 << selection.indexOf(index)]));
  const { panel, address, backpack } = options;
  const suited = CHIPS.filter((each) => panel === undefined || suitsChip(each, panel));
  const given: Given = {
    chips: chip ? [chip] : suited,
    isChipGiven: chip !== undefined,
    bus,
    masks,
    address,
    backpack,
  };
  const named = selection.map((index) => roleOf(capture.channels[index]));
  const source = await EdgeSource.open(capture, selection, options.glitchNs);
  const isSettled = arePinsComplete && chip !== undefined && bus !== undefined;
  try {
    for (let leadSize = LEAD_EDGES; ; leadSize *= 6) {
      const lead = await source.lead(leadSize);
      const changes = isSettled ? [] : countChanges(lead).slice(0, selection.length);
      const choice = detect(given, { lead, changes, named }, source.grid.period);
      const isLast = lead.count < leadSize || leadSize >= LONGEST_LEAD;
      if (choice && (choice.isSure || isSettled || isLast)) {
        const used = Object.values(choice.reading.masks);
        const idle = selection.filter((_, bit) => changes[bit] === 0 && !used.includes(1 << bit));
        const reading =
          choice.reading.chip.id === "none"
            ? await recoverReading(choice.reading, source, options.layout)
            : choice.reading;
        return {
          ...choice,
          reading,
          source,
          selection,
          leadSize,
          idle: idle.map((index) => capture.channels[index].name),
        };
      }
      if (isLast) throw source.fault ?? nothingFound(capture, given, changes);
    }
  } catch (fault) {
    await source.close();
    throw fault;
  }
}
