import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { plainGlass } from "../glass.js";
import { commands, settings } from "./commands.js";
import { limits } from "./limits.js";
import { T6963 } from "./model.js";

export const t6963: Chip = {
  id: "t6963",
  // The chip's CE is active low, but u8g2 drives several modules with it high.
  hasHighSelect: true,
  name: "T6963",
  aliases: ["t6963c"],
  compatibles: ["ra6963"],
  family: { id: "t6963", name: "T6963 modules" },
  prevalence: "uncommon",
  checkedAgainst: "driver",
  summary: "text and graphics on STN panels, from up to 64 KB of RAM",
  source: "T6963C datasheet of 2002-01-07",
  look: "stn",
  buses: { 8080: { limits } },
  supplies: [{ label: "4.5-5.5 V", from: 4.5, to: 5.5 }],
  inputLevels: (vdd) => ({ high: vdd - 2.2, low: 0.8 }),
  commands,
  settings,
  blockers: [
    {
      code: "display-off",
      when: { DISPLAY: 0 },
      state: "with neither text nor graphics on",
      fix: "Send Display mode: 98h for graphics, 94h for text or 9Ch for both.",
    },
  ],
  panels: {
    ...plainGlass({ width: 240, height: 128 }, "30 bytes a line, or 40 with the 6-dot font"),
    ...plainGlass({ width: 240, height: 64 }, "30 bytes a line, or 40 with the 6-dot font"),
    ...plainGlass({ width: 128, height: 64 }, "16 bytes a line, or 22 with the 6-dot font"),
  },
  parameters: "ahead",
  assumptions: [
    "C/D is high for commands, so `lcdscope words` marks them D. The log lists a command's parameters after it, though they are sent before.",
    "The size and the font are set by pins. A panel has 6 dots a byte if that makes the area's bytes fill its width, and otherwise 8.",
    "The RAM view shows the planes that are switched on, from their home addresses. Dual-scan panels are not modelled.",
    "Text is drawn with the HD44780's glyphs for the same characters. Blinking text and cursors are drawn lit.",
    "The datasheet asks for a status check before each byte. Without one, bytes must be a machine cycle apart, at the fastest oscillator.",
  ],
  measureNext: () => [
    "VDD: 4.5 to 5.5 V.",
    "The contrast pin: most modules need a negative voltage there, from a potentiometer to VEE.",
    "RESET and HALT: both must be high.",
  ],
  symptoms: {
    "faint or too dark": ["The contrast is set only by the voltage on the module's contrast pin."],
    shifted: ["The FS pin selects 6 or 8 dots a byte; with the wrong one, the picture has gaps or loses columns."],
    noise: [
      "Bytes sent without a status check are lost while the chip is busy.",
      "A plane that is switched on but never cleared shows random characters or dots.",
    ],
    "lost characters": ["Character codes are ASCII minus 20h."],
  },
  create: modelFactory(T6963),
};
