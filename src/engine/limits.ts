import type { Interval } from "../../decoders/gauge.js";
import type { Role } from "../../decoders/types.js";
import type { SlopeMarks } from "../capture/types.js";
import type { Bound, Limit, Stated } from "./types.js";

// Rows that recur in the AC tables.

export function intervalOf({ rule, interval }: Limit): Interval | "rise" | "fall" {
  return interval ?? (rule.replace(/-(.)/, (_, letter) => letter.toUpperCase()) as Interval);
}

/** A row for rise or fall time. */
export interface SlopeLimit extends Limit {
  /** The levels that the datasheet times an edge between, in percent. Where it marks none, 20 and 80. */
  marks?: SlopeMarks;
  /** The pins that the row covers, where that is not every input but reset. */
  pins?: readonly Role[];
}

export function slopes(
  max: Stated,
  [rise, fall] = ["tR", "tF"],
  how: Pick<SlopeLimit, "marks" | "pins"> = {},
): SlopeLimit[] {
  return [
    { rule: "rise-time", symbol: rise, max, interval: "rise", ...how },
    { rule: "fall-time", symbol: fall, max, interval: "fall", ...how },
  ];
}

/** A reset row of a chip that takes no notice of spikes. */
export interface ResetLimit extends Limit {
  unnoticedBelow?: number;
}

export function resetPulse(symbol: string, min: Bound, unnoticedBelow: number): ResetLimit {
  return { rule: "reset-pulse", symbol, min, unnoticedBelow };
}

export const CHIP_OUTPUT = "This is the time until the chip releases the bus, which logic levels do not show.";
export const SUPPLY_RAMP = "It starts when the supply rises, which the capture does not show.";

/** Measurements to report where no limit can be sourced. */
const unsourced = (...rules: string[]): Limit[] => rules.map((rule) => ({ rule, symbol: "-", min: null }));
const CLOCKED = unsourced("clock-cycle", "clock-high", "clock-low");
const STROBED = unsourced("write-cycle", "write-pulse", "read-cycle", "read-pulse");
const DATA = unsourced("data-setup", "data-hold");

export const UNSOURCED_SPI = [...CLOCKED, ...DATA, ...unsourced("cs-setup", "cs-hold")];
export const UNSOURCED_DC = unsourced("dc-setup", "dc-hold");
export const UNSOURCED_I2C = [...CLOCKED, ...DATA, ...unsourced("start-setup", "start-hold", "stop-setup", "bus-free")];
export const UNSOURCED_PARALLEL = [...STROBED, ...DATA, ...UNSOURCED_DC];

/** Input levels of 0.8 and 0.2 times the supply. */
export const cmosLevels = (vdd: number) => ({ high: 0.8 * vdd, low: 0.2 * vdd });
