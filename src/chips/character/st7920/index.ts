import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { SUPPLIES } from "../family.js";
import { BLOCKERS, COMMANDS, SETTINGS } from "./commands.js";
import { PANELS } from "./glass.js";
import * as limits from "./limits.js";
import { St7920 } from "./model.js";

export const st7920: Chip = {
  id: "st7920",
  name: "ST7920",
  family: { id: "st7920", name: "ST7920 text and graphics LCDs" },
  prevalence: "uncommon",
  checkedAgainst: "driver",
  summary: "128x64 or 256x32 LCD with text and graphics",
  source: "Sitronix ST7920 datasheet 4.0",
  look: "stn",
  buses: {
    "spi-sync": { limits: limits.serial },
    6800: { limits: limits.parallel, widths: [4, 8] },
  },
  supplies: SUPPLIES,
  inputLevels: (vdd) => ({ high: 0.7 * vdd, low: 0.6 }),
  commands: COMMANDS,
  settings: SETTINGS,
  blockers: BLOCKERS,
  panels: PANELS,
  assumptions: [
    "On a 64-row panel, COM 32 to 63 are really SEG 128 to 255 on the same 32 commons.",
    "Text and graphics are combined by exclusive or. Under graphics, text that the capture does not show is assumed to be blank.",
    "Half-width characters are drawn from a 5x8 font at twice its height, and Chinese ones as dotted boxes.",
    "One Function set may change DL, RE and G at once, though the datasheet asks for two.",
    "Display on/off works in the extended set too. A reset clears the text, and leaves GDRAM as it was.",
    "Address set-up is measured to the fall of E, not its rise: u8g2 keeps E high while it changes RS, and that works on real modules.",
    "One sync byte may be followed by any number of words, as u8g2 sends them.",
    "Every byte of data is given the datasheet's 72 µs, at 540 kHz.",
  ],
  measureNext: () => [
    "PSB: low for the serial bus and high for the parallel one. Many modules tie it with a solder jumper.",
    "The contrast voltage at V0. Some modules have their own trimmer on the back, and others need a potentiometer to VOUT.",
    "VDD at the module: most need 5 V, and then inputs of 3.5 V or more.",
  ],
  symptoms: {
    "faint or too dark": ["The contrast is set by a resistor, not by any command. Turn the trimmer at V0."],
    shifted: [
      "The lower half of a 128x64 panel is words 8 to 15 of rows 0 to 31, and its text rows begin at 80h, 90h, 88h and 98h. --view ram shows where pixels went.",
      "The driver may be for a different panel. Try --panel 128x64 and --panel 192x32.",
    ],
    noise: [
      "Clear does not touch GDRAM, which is random after power-up.",
      "At 5 V an input must reach 3.5 V, which a 3.3 V host does not. Give --vdd with an analog capture.",
      "A long ribbon cable rings on the clock. Slow the clock, or shorten the cable.",
    ],
    "lost characters": [
      "A Chinese character must begin at a whole word, so an odd number of letters before it needs a space.",
    ],
  },
  create: modelFactory(St7920, [540, 470]),
};
