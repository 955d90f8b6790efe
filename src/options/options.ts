import { BUS_IDS, BUSES } from "../../decoders/index.js";
import type { BackpackWiring, Bus } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { FINDING_KINDS } from "../base/finding-kinds.js";
import { unknownWord } from "../base/suggest.js";
import { SYMPTOMS, type Symptom } from "../base/symptoms.js";
import { listed, printable } from "../base/text.js";
import type { ReadOptions } from "../capture/types.js";
import { CHARSET_ALIASES, CHARSETS } from "../chips/character/charsets.js";
import { CHIPS } from "../chips/registry.js";
import type { PanelFile } from "../engine/panel.js";
import { chipNamed, partNumbers } from "../engine/parts.js";
import type { Chip } from "../engine/types.js";
import { none } from "../recover/none.js";
import type { ChipFile } from "./chip-file/format.js";
import { loadChip } from "./chip-file/load.js";
import { busSpelled, panelSpelled, roleSpelled } from "./spellings.js";

/** How to read a capture. Whatever of chip, bus, pins and address is left out is detected. */
export interface Options extends Omit<ReadOptions, "gunzip"> {
  /** A chip's id or part number, "none" for the bus alone, or the contents of a chip file. */
  chip?: string | ChipFile;
  /** A bus's id; or "spi", which leaves the framing to detection. */
  bus?: string;
  /** Role to channel name or number, such as `{ scl: "Channel 2", sda: 4 }`. */
  pins?: Record<string, string | number>;
  /** The 7-bit I2C address. */
  address?: number;
  /** The supply in volts, which selects the timing table. */
  vdd?: number;
  /** A preset's name, a size such as "16x2", or the contents of a panel file. */
  panel?: string | PanelFile;
  charset?: string;
  /** How the data of an unknown chip makes a picture, as the report prints it. */
  layout?: string;
  /** The capture begins with the chip fresh from reset. */
  fromPowerOn?: boolean;
  /** The module makes its drive voltage outside the chip. */
  externalSupply?: boolean;
  /** The PCF8574 bit behind each display pin. */
  backpack?: BackpackWiring;
  /** Pulses of this many nanoseconds or less are removed, and counted. */
  glitchNs?: number;
  /** Seconds. Pictures and text are as they stood then; findings still cover the whole capture. */
  at?: number;
  /** What the user sees on the screen. The first finding is then its likeliest cause. */
  symptom?: Symptom;
  /** Finding codes and timing rules that are accepted. */
  ignore?: string[];
}

const OTHER_CHIPS = '"lcdscope chips" lists them all, and --chip FILE.json takes one of your own.';

export function findChip(choice: string | ChipFile): Chip {
  if (typeof choice !== "string") return loadChip(choice, CHIPS);
  const all = [...CHIPS, none];
  const chip = chipNamed(choice, all);
  if (!chip) throw unknownWord("chip", choice, all.flatMap(partNumbers), OTHER_CHIPS);
  return chip;
}

/** The buses that a name leaves open. "spi" is any of its framings that the chip and the pins allow. */
function findBuses(name: string, chip: Chip | undefined, pins: Options["pins"] = {}): Bus[] {
  const id = busSpelled(name);
  const named = BUS_IDS.filter((each) => each === id || (id === "spi" && each.startsWith("spi")));
  if (!named.length)
    throw unknownWord("bus", name, ["spi", ...BUS_IDS], `The buses are ${listed(["spi", ...BUS_IDS])}.`);
  const offered = named.filter((each) => !chip || chip.buses[each]).map((each) => BUSES[each]);
  if (chip && !offered.length) {
    throw new InputError(`The ${chip.name} has no ${id} bus. Choose ${listed(Object.keys(chip.buses), "or")}.`);
  }
  const withDc = offered.filter((bus) => [...bus.required.flat(), ...bus.optional].includes("dc"));
  return "dc" in pins && withDc.length ? withDc : offered;
}

function spellPins(pins: NonNullable<Options["pins"]>): Options["pins"] {
  const spelled = new Map<string, string | number>();
  for (const [name, channel] of Object.entries(pins)) {
    const role = roleSpelled(name);
    if ((spelled.get(role) ?? channel) !== channel)
      throw new InputError(`The pin ${printable(role)} is given twice. Give each pin once.`);
    spelled.set(role, channel);
  }
  return Object.fromEntries(spelled);
}

function checkRaw({ raw, sampleRate }: Options): void {
  if (raw === undefined) return;
  if (![1, 2, 4].includes(raw)) throw new InputError("--raw takes the number of bytes in one sample: 1, 2 or 4.");
  if (sampleRate === undefined)
    throw new InputError("Raw samples have no timestamps. Give their rate, for example --sample-rate 24MHz.");
}

function findCharset(name: string): string {
  const lower = name.toLowerCase().replace(/^-/, "");
  const charset = Object.hasOwn(CHARSET_ALIASES, lower) ? CHARSET_ALIASES[lower] : lower;
  if (!CHARSETS.includes(charset))
    throw unknownWord("character set", name, CHARSETS, '"lcdscope chips CHIP" lists those of a chip.');
  return charset;
}

function checkIgnored(ids: readonly string[], chips: readonly Chip[]): void {
  if (ids.every((id) => Object.hasOwn(FINDING_KINDS, id))) return;
  const rules = chips.flatMap(({ buses }) =>
    Object.values(buses).flatMap(({ limits }) => limits.map(({ rule }) => rule)),
  );
  const known = [...Object.keys(FINDING_KINDS), ...new Set(rules)];
  const stray = ids.find((id) => !known.includes(id));
  if (stray !== undefined)
    throw unknownWord(
      "finding or timing rule",
      stray,
      known,
      "Use the name as the report prints it, such as clock-high.",
    );
}

function checkRange(name: string, value: number | undefined, low: number, high: number, example: string): void {
  if (value !== undefined && !(value >= low && value <= high))
    throw new InputError(`The ${name} is out of range. Give a value such as ${example}.`);
}

function checkBackpack(wiring: BackpackWiring): void {
  const bits = Object.values(wiring);
  const isWhole = ["rs", "e", "d4", "d5", "d6", "d7"].every((pin) => pin in wiring);
  const isKnown = Object.keys(wiring).every((pin) => /^(rs|rw|e|bl|d[4-7])$/.test(pin));
  if (
    !isWhole ||
    !isKnown ||
    new Set(bits).size < bits.length ||
    !bits.every((bit) => Number.isInteger(bit) && bit >= 0 && bit < 8)
  ) {
    throw new InputError(
      "--backpack needs a different bit from 0 to 7 for each pin, such as rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7.",
    );
  }
}

export interface CheckedOptions {
  /** The same options, each in its plain spelling. */
  options: Options;
  /** The chips that detection chooses from. */
  chips: readonly Chip[];
  chip?: Chip;
  /** The bus, if the options leave only one. */
  bus?: Bus;
  /** The buses that the options leave open, if they name any: several for "spi". */
  buses?: Bus[];
}

/** Checks the options before any file is read, and looks up the names in them. */
export function checkOptions(options: Options): CheckedOptions {
  const { address } = options;
  if (address !== undefined && address > 0x7f && address <= 0xff) {
    throw new InputError(
      `0x${address.toString(16)} is the 8-bit form of an I2C address. Give the 7-bit one, 0x${(address >> 1).toString(16)}.`,
    );
  }
  checkRange("I2C address", address, 0, 0x7f, "0x3c");
  checkRange("supply", options.vdd, 1, 7, "3.3");
  checkRange("sample rate", options.sampleRate, 1e-3, 1e12, "24MHz");
  checkRange("threshold", options.threshold, -100, 100, "1.65");
  checkRange("glitch width", options.glitchNs, 0, 1e9, "50ns");
  checkRange("time for --at", options.at, -1e9, 1e9, "0.5 or 20ms");
  if (options.backpack) checkBackpack(options.backpack);
  checkRaw(options);
  if (options.symptom !== undefined && !SYMPTOMS.includes(options.symptom))
    throw unknownWord("symptom", options.symptom, SYMPTOMS, `The symptoms are ${listed(SYMPTOMS)}.`);
  const chip = options.chip === undefined ? undefined : findChip(options.chip);
  const chips = chip?.isFromFile ? [...CHIPS, chip] : CHIPS.map((each) => (each.id === chip?.id ? chip : each));
  checkIgnored(options.ignore ?? [], chips);
  const pins = options.pins && spellPins(options.pins);
  const buses = options.bus === undefined ? undefined : findBuses(options.bus, chip, pins);
  const bus = buses?.length === 1 ? buses[0] : undefined;
  const charset = options.charset === undefined ? undefined : findCharset(options.charset);
  const panel = typeof options.panel === "string" ? panelSpelled(options.panel) : options.panel;
  const named = chip?.isFromFile ? options.chip : (chip?.part ?? chip?.id);
  const plain = { ...options, chip: named, bus: bus?.id ?? (buses && "spi"), pins, panel, charset };
  return { options: plain, chips, chip, bus, buses };
}
