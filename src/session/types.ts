import type { Bus, BusOptions, Masks } from "../../decoders/types.js";
import type { PanelFile } from "../engine/panel.js";
import type { Chip } from "../engine/types.js";

/** A clock pulse to leave out: number `clock`, from 0, of those that rise at or after `from`. */
export interface ExtraClock {
  from: number;
  clock: number;
}

/** How the wires are read. */
export interface Wiring {
  bus: Bus;
  masks: Masks;
  options: BusOptions;
  /** These undo a fault: the channels that are read upside down, and what is done to the clock and to each word. */
  inverted?: number;
  extraClocks?: readonly ExtraClock[];
  invertsDc?: boolean;
  reversesBits?: boolean;
}

/** What is known of the board besides its wiring. */
export interface Board {
  vdd?: number;
  panel?: string | PanelFile;
  charset?: string;
  fromPowerOn?: boolean;
  externalSupply?: boolean;
}

export interface Connection extends Wiring {
  chip: Chip;
  /** These undo a fault too: values that settings keep whatever is sent, and the start of a reset that does not count. */
  settings?: Record<string, number>;
  ignoredReset?: number;
  swapsPixelBytes?: boolean;
}
