import type { BusEvents } from "../../decoders/events.js";
import type { Gauges, Interval } from "../../decoders/gauge.js";
import type { BusId, BusOptions, Masks, ReadPlan } from "../../decoders/types.js";
import type { FindingCode, Notes } from "../base/findings.js";
import type { Look } from "../base/looks.js";
import type { Action } from "./actions.js";
import type { Model } from "./model.js";
import type { PanelFile } from "./panel.js";
import type { Requirement } from "./requirements.js";
import type { SettingSpec, Settings } from "./settings.js";
import type { Row } from "./table.js";

/** One row of a datasheet's command table. */
export interface Command {
  /** Eight characters a byte, spaces aside: 0 and 1 are fixed, * is ignored, and a letter is a bit of a field. */
  bits: string;
  name: string;
  /** Letter to setting. "AY:6-4" fills only those bits. */
  fields?: Record<string, string>;
  /** Settings that the opcode itself fixes. */
  sets?: Record<string, number>;
  action?: Action;
  /** The mode that a "knock" leads to. */
  enters?: string;
  /** What the chip then sends back on a serial bus. */
  reads?: ReadPlan;
  /** Parameter bytes after those in `bits`, which the model does not interpret. */
  extra?: number;
  /** The fewest parameter bytes that working firmware sends, where that is not all of them. */
  least?: number;
  /** Its bytes as drivers send them, where the bits that the model ignores are not 0. Advice starts from these. */
  usual?: number[];
  /** Programs MTP, OTP or efuse memory. */
  burns?: boolean;
  /** Rare in working firmware, so little evidence for this chip. */
  rare?: boolean;
}

/** Nanoseconds: one figure, one for each of the chip's supply ranges, or null where no source gives one. */
export type Bound = number | readonly number[] | null;

/** One bound for the chip, or one for each revision, by the alias that names it: `{ st7789v: 66, st7789vw: 16 }`. */
export type Stated = Bound | Readonly<Record<string, Bound>>;

/** One row of an AC table. */
export interface Limit {
  rule: string;
  symbol: string;
  min?: Stated;
  max?: Stated;
  /** What is measured, where the rule's id does not already say. */
  interval?: Interval | "rise" | "fall";
  /** Why no capture of the host bus can show it. */
  hidden?: string;
}

export interface Supply {
  label: string;
  /** Volts. */
  from: number;
  to: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A preset's name, or lines of glass; undefined for the chip's first preset. */
export type PanelGuess = string | DotPanelSpec | undefined;

export type Prevalence = "common" | "uncommon" | "rare";

export interface DotPanelSpec {
  description?: string;
  /** How often the module is bought; false for a preset that only shows the chip's lines. */
  sold?: Prevalence | false;
  seg: string;
  com: string;
  /** The colour filters are in blue, green, red order. */
  bgr?: boolean;
  /** The glass shows the complement of what is driven, as IPS glass does. */
  inverted?: boolean;
  /** Settings that the glass needs, by name. */
  needs?: Record<string, number>;
}

/** Each kind of screen adds what it needs to know of its panel. */
export interface Panel {
  name: string;
}

export interface DotPanel extends Panel, Omit<DotPanelSpec, "seg" | "com"> {
  seg: number[];
  com: number[];
}

/** A state in which the glass does not show the picture. */
export interface Blocker {
  code: Extract<FindingCode, "display-off" | "sleep" | "lcd-power-off" | "all-pixels-on" | "picture-hidden">;
  /** It holds while all of these settings have these values. */
  when: Record<string, number>;
  /** Names the state: "in power save". */
  state: string;
  fix: string;
  /** Some modules work this way, for the reason given, so the picture is kept and the finding is a warning. */
  unless?: string;
  /** For a chip with too few commands to count: the settings that show its initialisation to be in the capture. */
  sentWith?: readonly string[];
  /** Some working drivers never send the command that clears it. */
  mayBeLeftOut?: boolean;
}

/** What can be wrong on the glass while the traffic is right, besides its staying dark. */
export const CHECKLISTS = [
  "faint or too dark",
  "shifted",
  "every second row",
  "noise",
  "wrong colours",
  "lost characters",
] as const;
export type Checklist = (typeof CHECKLISTS)[number];

/** Chips that share one model. */
export interface Family {
  id: string;
  name: string;
}

/** The sizes of RAM that a family's model can take. */
export interface Sizing {
  ram: Size;
  largest: Size;
  /** What each side must be a multiple of. */
  step?: Size;
  resized(ram: Size): Chip;
}

export interface Chip {
  id: string;
  name: string;
  /** Other part numbers that its sources cover, in lower case. */
  aliases?: readonly string[];
  /** Parts that take its commands, and whose own limits are not known. */
  compatibles?: readonly string[];
  /** The alias or compatible part that the user named. */
  part?: string;
  /** For a part with no model of its own: the name of the chip whose voltages and flows the model knows. */
  modelledOn?: string;
  /** It is the user's own, so its id names it to nothing else. */
  isFromFile?: boolean;
  family: Family;
  /** How often it is met. Of the chips that fit a capture alike, the commonest is named. */
  prevalence: Prevalence;
  /** The best that the model was held against: a recording of a picture on hardware, a driver, or the datasheet alone. */
  checkedAgainst: "hardware" | "driver" | "datasheet";
  summary: string;
  /** Where the figures come from. */
  source: string;
  look: Look;
  /** Some modules leave its I2C output unconnected, and work with drivers that ignore the acknowledge. */
  mayNotAcknowledge?: boolean;
  /** It, or some of its modules, has a select that is active high. */
  hasHighSelect?: boolean;
  /** The first is the usual one. */
  buses: Partial<Record<BusId, BusOptions & { limits: readonly Limit[]; widths?: readonly number[] }>>;
  /** In the order of the figures in `Bound`. */
  supplies: readonly Supply[];
  /** For an alias that goes by its own name, since the chip's is not a part number. */
  aliasNames?: Record<string, string>;
  /** For an alias whose supply ranges are not the chip's. */
  aliasSupplies?: Record<string, readonly Supply[]>;
  /** The lowest high and highest low input level, in volts. */
  inputLevels?(vdd: number): { high: number; low: number };
  /**
   * Parameters follow their opcode with D/C low, unless they follow it as "data" does, with D/C high; or come "ahead" of
   * it with D/C low, while the opcode has it high.
   */
  parameters?: "data" | "ahead";
  /** Some working drivers send its parameters with D/C low all the same, where they do nothing. */
  ignoresLowParameters?: boolean;
  /** By mode; `normal` is the table after reset. */
  commands: { normal: readonly Command[] } & Record<string, readonly Command[]>;
  settings: Record<string, SettingSpec>;
  /** The first that holds is the one reported. */
  blockers: readonly Blocker[];
  requirements?: readonly Requirement[];
  /** Its modules that have no select pin often need the serial clock to idle high. */
  needsClockHighWithoutSelect?: boolean;
  /** Where its modules have a PCA9633 for the backlight, on the same I2C bus. */
  backlightAddresses?: readonly number[];
  /** Presets, the default first. */
  panels?: Record<string, DotPanelSpec>;
  /** In place of `panels`, where a panel is not SEG and COM lines. `parse` throws an InputError for a wrong name. */
  ownPanels?: { names: string[]; parse(chip: Chip, name: string): Panel; parseFile?(file: PanelFile): Panel };
  charsets?: readonly string[];
  /** What the sources leave open, and how the model reads it. */
  assumptions: readonly string[];
  /** What to check on the board when the traffic is right and the glass stays dark. */
  measureNext(settings: Settings): string[];
  /** The likely causes of other symptoms on this chip, each with the flag that tests it, if one does. */
  symptoms?: Partial<Record<Checklist, readonly string[]>>;
  /** Left out where the model has one size of RAM. */
  sizing?: Sizing;
  /** It hands `this` to the model, so that a copy of the chip with other tables works too. */
  create(env: Environment): Model;
}

export interface Instruction {
  /** Counts from 0. */
  index: number;
  /** Seconds. */
  start: number;
  end: number;
  kind: "command" | "data" | "read" | "reset" | "unknown";
  /** The first 64 values of the `count` that it has. */
  bytes: number[];
  count: number;
  /** Hex digits a value: 2; 4 for 16-bit words; 1 for the single nibbles of a 4-bit bus. */
  digits: number;
  /** Of all `count` values, to tell long runs apart. */
  checksum: number;
  name: string;
  detail: string;
  /** It programs one-time memory. */
  burns: boolean;
}

/** Told of each change to the screen just before it happens, so that frames can be cut between updates. */
export interface ScreenWatcher {
  /** `cell` numbers RAM in the order that a whole update sweeps it, out of `cells`. */
  write(cell: number, cells: number, changes: boolean, time: number): void;
  /** Cells from this one on, in order and written by then, are sure to belong to the update under way. */
  goesOn(cell: number, time: number): boolean;
  /** In place of `write` for each of such cells. `cell` and `time` are the last one's. */
  writeOn(cell: number, changes: boolean, time: number): void;
  adjust(time: number): void;
  wipe(time: number): void;
  /** For glass that changes only when told to: it has just changed, and that is a frame. */
  present(time: number): void;
}

export interface SentCommand {
  row: Row;
  bytes: number[];
  /** Nanoseconds. */
  start: number;
}

/** What a model is given to work with. */
export interface Environment {
  bus: BusId;
  /** Data pins; 8 on a serial bus. */
  width: number;
  /** Commands can be told from data. */
  hasDc: boolean;
  /** The pins that were captured. */
  masks: Masks;
  vdd?: number;
  charset?: string;
  externalSupply: boolean;
  /** To undo a fault: values that settings keep whatever is sent. */
  keptSettings?: Record<string, number>;
  /** The user gave a panel, so traffic that does not suit it is a fault. */
  isPanelGiven: boolean;
  /** The user's panel, else the model's guess. */
  panel(guess: (size: Size | undefined) => PanelGuess): Panel;
  notes: Notes;
  gauges: Gauges;
  events: BusEvents;
  screen: ScreenWatcher;
  onInstruction?(instruction: Instruction): void;
  /** For trying a change to the firmware: the commands that the chip gets in place of this one. */
  amend?(command: SentCommand): readonly SentCommand[];
}
