import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

export const commands: Chip["commands"] = {
  normal: [
    { bits: "0011 111D", name: "Display on/off", fields: { D: "SWITCH" }, action: "switch" },
    { bits: "01YY YYYY", name: "Set column",     fields: { Y: "COLUMN" }, action: "column" },
    { bits: "1011 1XXX", name: "Set page",       fields: { X: "PAGE" },   action: "page" },
    { bits: "11ZZ ZZZZ", name: "Set start line", fields: { Z: "START" },  action: "start" },
  ],
};

/** Each chip of a module has its own registers; these hold what was last sent to any. */
export const settings = {
  DON: { label: "display of any chip", reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true },
  SWITCH: { label: "display", show: OFF_ON, operand: true },
  COLUMN: { label: "column", address: true, stepped: true },
  PAGE: { label: "page", address: true, stepped: true },
  START: { label: "start line", reset: 0, stepped: true },
} satisfies Record<string, SettingSpec>;
