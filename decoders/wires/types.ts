import type { EdgeBatch } from "../../src/capture/types.js";
import type { BusId, Masks, Role } from "../types.js";
import type { Latches } from "./latches.js";

/** What a channel's name says. */
export interface PinName {
  role: Role;
  /** It names its device, as LCD_CS and SD_CS do. */
  owner?: "display" | "neighbour";
}

export interface Line {
  mask: number;
  changes: number;
  name?: PinName;
}

/** The start of a capture, channel by channel. */
export interface Wires {
  prefix: EdgeBatch;
  /** Nanoseconds between samples. */
  period: number;
  /** In the order of the channels. */
  lines: Line[];
  /** The channels that only echo another, and are taken as still. */
  mirrors: number;
  /** The rising or falling edges of a channel, taken as a clock. */
  latches(clock: number, edge: "rise" | "fall"): Latches;
}

export interface Pinout {
  bus: BusId;
  masks: Masks;
  /** Pins that the wires so far do not tell from each other. */
  guessed?: Role[];
}

/** Knows a kind of bus by how its wires behave. */
export interface Recogniser {
  buses: readonly BusId[];
  /** It proposes only what has all of its structure, so no other reading of those wires need be tried. */
  isConclusive?: boolean;
  /** The ways in which this channel might be the clock or strobe of such a bus. */
  propose(clock: Line, wires: Wires): Iterable<Pinout>;
  /** For each thing that the pinout says of the wires, the bits that it saves in predicting them. */
  claims(pinout: Pinout, wires: Wires): number[];
  /** The wires may be such a bus, but only a longer start of the capture would show all of its pins. */
  needsMore?(wires: Wires): boolean;
}
