import { FROM_DRIVERS, NOTES, tftChip, WITH_24_BITS } from "./family.js";
import { HX8357_COMMANDS } from "./himax-commands.js";
import { UNSOURCED_BUSES } from "./limits.js";
import { HX8357_PANELS } from "./panels.js";

export const hx8357 = tftChip({
  name: "HX8357",
  aliases: ["hx8357b", "hx8357c", "hx8357d"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: { width: 320, height: 480 },
  formats: WITH_24_BITS,
  buses: UNSOURCED_BUSES,
  commands: HX8357_COMMANDS,
  hasSdo: true,
  panels: HX8357_PANELS,
  assumptions: [NOTES.noSheet, "SETPANEL (CCh) is assumed to be 05h, as drivers send it."],
});
