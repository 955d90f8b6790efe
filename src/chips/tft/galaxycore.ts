import { RGB444 } from "../../engine/colour.js";
import { SCAN_SETTINGS } from "./commands.js";
import { NOTES, READ_ID, tftChip, WITH_12_BITS } from "./family.js";
import { GC9A01_COMMANDS, GC9A01_DRIVER, GC9107_COMMANDS } from "./galaxycore-commands.js";
import { GC9A01_BUSES, GC9107_BUSES } from "./limits.js";
import { GC9A01_PANELS, GC9107_PANELS } from "./panels.js";
import { PAUSES } from "./pauses.js";

const NO_SOFTWARE_RESET = "Its datasheet has no Software Reset (01h), so the settings are unknown after one.";

export const gc9a01 = tftChip({
  name: "GC9A01",
  aliases: ["gc9a01a"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "GalaxyCore GC9A01A datasheet",
  ram: { width: 240, height: 240 },
  formats: WITH_12_BITS,
  buses: GC9A01_BUSES,
  commands: GC9A01_COMMANDS,
  pauses: PAUSES.gc9a01,
  settings: SCAN_SETTINGS,
  hasSdo: true,
  ids: { [READ_ID]: 0x9a01 },
  panels: GC9A01_PANELS,
  assumptions: ["The panel is round; the picture shows the whole square.", NOTES.symbols, NO_SOFTWARE_RESET],
});

export const gc9107 = tftChip({
  name: "GC9107",
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "GalaxyCore GC9107 datasheet",
  summary: "128x160 colour TFT",
  ram: { width: 132, height: 160 },
  formats: { ...WITH_12_BITS, 1: RGB444 },
  buses: GC9107_BUSES,
  commands: GC9107_COMMANDS,
  modes: { [GC9A01_DRIVER]: GC9A01_COMMANDS },
  settings: SCAN_SETTINGS,
  pauses: PAUSES.gc9a01,
  hasSdo: true,
  panels: GC9107_PANELS,
  assumptions: [
    NOTES.symbols,
    NO_SOFTWARE_RESET,
    "Drivers that start it as a GC9A01 put the window at 2,1, past the datasheet's 128 columns, so the model has 132.",
  ],
});
