import { once } from "../../../base/once.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import type { SettingSpec } from "../../../engine/settings.js";
import type { Blocker, Chip, Command, Family } from "../../../engine/types.js";
import { allLit } from "../../blockers.js";
import { SWITCHED_OFF, settingsUsed } from "../commands.js";
import { basicCommands, monoSettings, windowCommands } from "./commands.js";
import { type MonoDesign, MonoOled } from "./model.js";

const MONO_OLED: Family = { id: "mono-oled", name: "Monochrome OLEDs" };

type Derived = "id" | "family" | "look" | "summary" | "commands" | "settings" | "blockers" | "create";

export interface MonoPart extends Omit<Chip, Derived> {
  design: MonoDesign;
  /** Besides the family's, and ahead of them. */
  commands: Command[];
  /** Those that differ from the family's. */
  settings?: Record<string, SettingSpec>;
  blockers?: Blocker[];
}

export function pumpOff(fix: string): Blocker {
  return {
    code: "lcd-power-off",
    when: { PUMP: 0 },
    state: "with its charge pump off",
    fix,
    unless: "the module has its own panel supply, which the common ones do not",
  };
}

export const MONO_SYMPTOMS: Chip["symptoms"] = {
  "faint or too dark": [
    "The contrast (81h), pre-charge (D9h) or VCOMH (DBh) is low for this panel: compare the report's settings with the module's datasheet.",
    "The panel supply may drop when many pixels are lit: measure it with a white picture.",
  ],
  shifted: [
    "If it is shifted by two columns, with noise at one edge, the chip is an SH1106 and the driver is for an SSD1306, or the reverse. See it with --chip sh1106 or --chip ssd1306.",
    "The panel is smaller than RAM and lies elsewhere on it: give its size as --panel, and see all of RAM with --view ram.",
  ],
  "every second row": [
    "The COM pins (DAh) or the multiplex ratio (A8h) may be for a different module: see it with --chip ssd1306 and --panel 128x64 or --panel 128x32.",
  ],
  noise: [
    "If only the top eight rows are right, the chip is an SH1106, which has no horizontal mode. See it with --chip sh1106.",
    "RAM keeps its power-up contents where the driver never writes: give the panel's size as --panel.",
  ],
};

export function monoChip(given: MonoPart): Chip {
  const { design, commands, settings = {}, blockers = [], ...part } = given;
  const normal = [...(design.hasWindows ? windowCommands(design) : []), ...commands, ...basicCommands(design)];
  const allSettings = once(() => settingsUsed(normal, { ...monoSettings(design), ...settings }, Object.keys(settings)));
  return {
    id: part.name.toLowerCase(),
    family: MONO_OLED,
    look: "oled",
    mayNotAcknowledge: true,
    summary: `${design.width}x${design.height} monochrome OLED`,
    inputLevels: cmosLevels,
    symptoms: MONO_SYMPTOMS,
    ...part,
    commands: { normal },
    get settings() {
      return allSettings();
    },
    blockers: [SWITCHED_OFF, allLit("ALLON", "Send Normal display (A4h)."), ...blockers],
    sizing: {
      ram: { width: design.width, height: design.height },
      largest: { width: 256, height: 256 },
      resized: (ram) => monoChip({ ...given, design: { ...design, ...ram } }),
    },
    create: modelFactory(MonoOled, design),
  };
}
