import type { EdgeBatch, TableRow } from "../src/capture/types.js";
import type { BusEvents } from "./events.js";
import type { Gauges, Interval } from "./gauge.js";

export type BusId =
  | "spi4"
  | "spi3"
  | "qspi"
  | "i2c"
  | "8080"
  | "6800"
  | "pcf8574"
  | "mcp23008"
  | "74hc595"
  | "spi-sync"
  | "spi-frame"
  | "spi-start"
  | "load"
  | "two-wire-ack"
  | "two-wire"
  | "holtek"
  | "raster"
  | "video"
  | "hub75"
  | "segments"
  | "segments-595"
  | "pulse-width"
  | "apa102";

export const CONTROL_ROLES = [
  "scl",
  "sda",
  "sdo",
  "io1",
  "io2",
  "io3",
  "dc",
  "cs",
  "cs2",
  "cs3",
  "rst",
  "wr",
  "rd",
  "e",
  "rw",
  "busy",
] as const;
/** The pins of panels that have no controller, apart from those that are numbered. */
export const PANEL_PINS = ["hsync", "vsync", "de", "m", "oe", "r", "a", "b", "c", "d", "f", "g", "dp"] as const;
export type Role =
  (typeof CONTROL_ROLES)[number] | (typeof PANEL_PINS)[number] | `${"d" | "r" | "g" | "b" | "dig" | "sda"}${number}`;
const numbered = (pin: "d" | "r" | "g" | "b" | "dig" | "sda", first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, i): Role => `${pin}${first + i}`);
export const DATA_ROLES = numbered("d", 0, 15);
export const DIGIT_ROLES = numbered("dig", 1, 16);
/** Each pin is a strip of LEDs. */
export const STRIP_ROLES: Role[] = ["sda", ...numbered("sda", 2, 8)];
/** For red, green and blue: the one line of a colour that has no more, and then its bits from the lowest. */
export const COLOUR_BITS = (["r", "g", "b"] as const).map((colour): Role[] => [colour, ...numbered(colour, 0, 7)]);
export const PANEL_ROLES = [
  ...new Set<Role>([...PANEL_PINS, ...COLOUR_BITS.flat(), ...DIGIT_ROLES, ...STRIP_ROLES.slice(1)]),
];
/** In the order that pins are listed. */
export const ROLES: Role[] = [...CONTROL_ROLES, ...PANEL_ROLES, ...DATA_ROLES];

/** For each connected pin, its bit in a batch's levels. A pin left out is tied to its working level. */
export type Masks = Partial<Record<Role, number>>;

/** Flags of a word. */
export const DATA = 1;
export const READ = 2;
/** A read whose value is on no captured wire. */
export const UNSEEN = 4;
/** With `selectsAsFlags`, the levels of cs, cs2 and cs3 are the flags' bits from this one up. */
export const SELECTS_SHIFT = 3;

/** The chip has been asked to drive a serial bus's data line. */
export interface ReadPlan {
  isData: boolean;
  dummyClocks: number;
  /** Infinity: until deselected. */
  bytes: number;
}

/** A piece of an I2C transfer. `value` is the whole byte, so an address has R/W in its low bit. */
export interface Framing {
  kind: "start" | "repeated start" | "stop" | "address" | "control" | "payload" | "other";
  start: number;
  end: number;
  value?: number;
  acknowledged?: boolean;
  /** From the address on: the transfer is the display's. */
  isOurs?: boolean;
}

/** A bus word; times are nanoseconds. */
export interface RawWord {
  value: number;
  flags: number;
  start: number;
  end: number;
}

/** Many words, each at one index of these arrays. */
export interface WordColumns {
  readonly values: Int32Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

/** Written data that a sink is collecting. It has room until `length` reaches the arrays' own. */
export interface OpenRun extends WordColumns {
  length: number;
}

export interface WordSink {
  /** `end` is the edge that latched the word. */
  word(value: number, flags: number, start: number, end: number): void;
  /**
   * A short cut for a run of written data, of which the word before `from` has just been given. It does what `word` would
   * for as many as it can, and returns the index of the first that it leaves.
   */
  takeRun?(words: WordColumns, from: number, to: number): number;
  /**
   * Set while the last word was written data and more would need no answer. A fast path may then add such words here, since a
   * call for each would box its times.
   */
  readonly openRun?: OpenRun | undefined;
  /** Asked after each word written on a serial bus. */
  takeReadPlan?(): ReadPlan | undefined;
  reset?(time: number): void;
  release?(time: number): void;
  /** Chip select or an I2C transfer has ended. */
  endTransfer?(time: number): void;
  /** The busy pin's level as the capture begins, and at each change. */
  busyPin?(isHigh: boolean, time: number): void;
  /** What carried the words, and other devices' traffic. Left out if nobody listens. */
  framing?(part: Framing): void;
}

/** Which expander bit drives each display pin. */
export type BackpackWiring = Record<"rs" | "e" | "d4" | "d5" | "d6" | "d7", number> & { rw?: number; bl?: number };

export interface BusOptions {
  lsbFirst?: boolean;
  /** D/C is taken at a word's first clock, as firmware that moves it too early means it, and not at its last. */
  dcAtFirstBit?: boolean;
  /** The I2C addresses to listen to. */
  addresses?: readonly number[];
  /** The display never acknowledges, so unacknowledged transfers are decoded too. */
  unanswered?: boolean;
  /** The I2C device uses no control bytes: every byte is data. */
  rawBytes?: boolean;
  /** It uses none either, and the low bit of its address is D/C. */
  dcInAddress?: boolean;
  /** It uses none either: the first byte of a transfer is a command, and the rest is data. */
  commandFirst?: boolean;
  /** Each select belongs to a chip of its own, so every word is passed on with their levels. */
  selectsAsFlags?: boolean;
  wiring?: BackpackWiring;
}

export interface DecoderSetup {
  masks: Masks;
  options: BusOptions;
  /** Nanoseconds between samples. */
  period: number;
  /** The start of the capture, which is pushed afterwards like the rest. */
  prefix: EdgeBatch;
  sink: WordSink;
  gauges: Gauges;
  events: BusEvents;
}

export interface Decoder {
  push(batch: EdgeBatch): void;
  /** In place of edges: what an analyzer has decoded, with 7-bit addresses and with D/C as MISO. Nothing is measured. */
  takeRow?(row: TableRow): void;
  /** No edges come for a while, so any that wait for the next ones are passed on. */
  flush?(): void;
  finish(): void;
}

/** A decoder's description of itself; help text and the docs are made from it. */
export interface Bus {
  id: BusId;
  name: string;
  /** Each entry lists pins of which at least one is needed. */
  required: Role[][];
  optional: Role[];
  parallel?: boolean;
  /** The data pins behind an expander. */
  width?: number;
  /** It is a framing of what this bus carries. The wires cannot tell the two apart, so the chips' models do. */
  carrier?: "spi4" | "i2c";
  /** Only its own displays use it, and its words mean nothing without their model. */
  isDedicated?: boolean;
  /** The ways in which it is commonly wired, the usual one first. */
  wirings?: readonly BackpackWiring[];
  /** What it measures, and the optional pin that each needs. */
  intervals: Partial<Record<Interval, Role[]>>;
  create(setup: DecoderSetup): Decoder;
}

/** I2C, with or without a backpack behind it. */
export const isI2c = ({ id, carrier, wirings }: Bus) => id === "i2c" || (carrier === "i2c" && wirings !== undefined);
