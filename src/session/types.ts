import type { Bus, BusOptions, Masks } from "../../decoders/types.js";
import type { PanelFile } from "../engine/panel.js";
import type { Chip } from "../engine/types.js";

/** How the wires are read. */
export interface Wiring {
  bus: Bus;
  masks: Masks;
  options: BusOptions;
  /** These undo a fault: the channels that are read upside down, and what is done to each word. */
  inverted?: number;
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
}
