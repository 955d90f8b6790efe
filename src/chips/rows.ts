// Small parts that the tables of many chips have.
import type { SettingSpec } from "../engine/settings.js";
import type { Command } from "../engine/types.js";

export const rare = (command: Command): Command => ({ ...command, rare: true });

/** Part of a window or of the address counter. Drivers may set it twice in a row. */
export function addressSetting(label: string, reset = 0): SettingSpec {
  return { label, reset, address: true, stepped: true };
}

/** Why a row of an AC table is not measured. */
export const CHIP_DELAY = "This is the chip's output delay, which the host does not control.";
export const ONLY_READS = "It applies only to reads. Chip select is checked against the limit for writes.";
