import { volts } from "../../../base/units.js";
import { cmosLevels, UNSOURCED_PARALLEL } from "../../../engine/limits.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Limit } from "../../../engine/types.js";
import { commands, settings, v0 } from "./commands.js";
import { St7565 } from "./model.js";

const serial: Limit[] = [
  { rule: "clock-cycle", symbol: "tSCYC", min: 50 },
  { rule: "clock-high", symbol: "tSHW", min: 25 },
  { rule: "clock-low", symbol: "tSLW", min: 25 },
  { rule: "dc-setup", symbol: "tSAS", min: 20 },
  { rule: "dc-hold", symbol: "tSAH", min: 10 },
  { rule: "data-setup", symbol: "tSDS", min: 20 },
  { rule: "data-hold", symbol: "tSDH", min: 10 },
  { rule: "cs-setup", symbol: "tCSS", min: 20 },
  { rule: "cs-hold", symbol: "tCSH", min: 40 },
];

const POWER_FIX = "Send Power control with all three circuits on (2Fh).";
const EXTERNAL = "the module has its own high-voltage supply";

export const st7565: Chip = {
  id: "st7565",
  name: "ST7565",
  family: { id: "page-lcd", name: "Page LCDs" },
  prevalence: "common",
  checkedAgainst: "driver",
  summary: "132x65 monochrome STN",
  source: "second-hand figures for 3.3 V, on which sources differ; none for the parallel bus",
  look: "stn",
  buses: {
    spi4: { limits: serial },
    8080: { limits: UNSOURCED_PARALLEL },
    6800: { limits: UNSOURCED_PARALLEL },
  },
  supplies: [{ label: "1.8-3.3 V", from: 1.8, to: 3.3 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: [
    {
      code: "sleep",
      when: { DON: 0, ALLON: 1 },
      state: "in power save (display off with all points on)",
      fix: "Send A4h, then AFh.",
    },
    { code: "display-off", when: { DON: 0 }, state: "switched off", fix: "Send AFh after initialisation." },
    { code: "lcd-power-off", when: { VF: 0 }, state: "with its voltage follower off", fix: POWER_FIX },
    { code: "lcd-power-off", when: { VR: 0 }, state: "with its regulator off", fix: POWER_FIX, unless: EXTERNAL },
    { code: "lcd-power-off", when: { VC: 0 }, state: "with its booster off", fix: POWER_FIX, unless: EXTERNAL },
    { code: "all-pixels-on", when: { ALLON: 1 }, state: "with every pixel forced on", fix: "Send A4h." },
  ],
  panels: {
    "128x64": { description: "upright with A0h and C8h", seg: "0-127", com: "63-0" },
    "128x64-flipped": {
      description: "upright with A1h and C0h, and chosen when those are sent",
      seg: "131-4",
      com: "0-63",
    },
    "128x32": { description: "upright with A0h and C0h", seg: "0-127", com: "0-31" },
    "132x65": { description: "lines in the chip's own order", seg: "0-131", com: "0-64" },
  },
  readings: [
    "V0 = ratio x (1 - (63 - volume) / 162) x 2.1 V, with ratios of 3.0 to 6.5. The ratios are not confirmed against a datasheet, and variants differ.",
    "V0 is an error only above 13.5 V, the booster's limit, since working drivers go past the 12 V of some variants.",
    "The duty is set by pins; the model takes 1/65.",
  ],
  measureNext: (all) => [
    "VDD: 1.8 to 3.3 V.",
    `V0, the drive voltage: ${allKnown(all.RATIO, all.EV) ? `about ${volts(v0(all))} with the internal resistors` : "about 9 V"}. VOUT must be above it; if not, check the booster capacitors.`,
    "The P/S and C86 straps: they must select the bus that the firmware uses.",
  ],
  create: (host) => new St7565(st7565, host),
};
