import { cmosLevels } from "../../engine/limits.js";
import { modelFactory } from "../../engine/model.js";
import type { Blocker, Chip } from "../../engine/types.js";
import { switchedOff } from "../blockers.js";
import * as tables from "./commands.js";
import { SSD1331_BUSES, SSD1351_BUSES } from "./limits.js";
import { ColourOled } from "./model.js";

const NORMAL_DISPLAY = "Send Normal Display: A4h on an SSD1331, A6h on an SSD1351.";
const BLOCKERS: Blocker[] = [
  switchedOff("DON", "Send Display On (AFh) after initialisation."),
  { code: "all-pixels-on", when: { ALL_ON: 1 }, state: "forcing every pixel on", fix: NORMAL_DISPLAY },
  { code: "picture-hidden", when: { ALL_OFF: 1 }, state: "forcing every pixel off", fix: NORMAL_DISPLAY },
];

const shared = {
  family: { id: "colour-oled", name: "Colour OLEDs" },
  prevalence: "uncommon",
  look: "tft",
  inputLevels: cmosLevels,
  blockers: BLOCKERS,
  assumptions: [
    "The column remap applies to pixels as they are written; the COM scan applies at once.",
    "Contrast, the grey scale table, the COM split, the command lock and scrolling do not change the picture, and RAM reads are not checked.",
    "Without --panel, the colour order is assumed to be right for the panel.",
  ],
  measureNext: () => [
    "VCC, the panel's own supply from the module's boost converter.",
    "The logic supply at the chip: about 3.3 V.",
    "RES#: it must go high, after a low pulse of 3 µs or more.",
  ],
  symptoms: {
    "faint or too dark": ["Check the contrast of each colour and the master current, and measure whether VCC drops."],
    shifted: [
      "The start line (A1h) or offset (A2h) may be for a different module. Give your panel's size with --panel.",
    ],
    "every second row": ["The odd and even COM split, bit 5 of Remap and colour depth (A0h), may be clear."],
    "wrong colours": ["If red and blue are swapped, change bit 2 of Remap and colour depth (A0h)."],
  },
} satisfies Partial<Chip>;

const ssd1331: Chip = {
  ...shared,
  id: "ssd1331",
  name: "SSD1331",
  checkedAgainst: "driver",
  summary: "96x64 colour OLED with drawing commands",
  source: "Solomon Systech SSD1331 datasheet",
  buses: SSD1331_BUSES,
  supplies: [{ label: "2.4-3.5 V", from: 2.4, to: 3.5 }],
  commands: { normal: tables.SSD1331_COMMANDS },
  settings: tables.SSD1331_SETTINGS,
  requirements: [
    {
      code: "power-sequence",
      key: "SUPPLY",
      refused: 1,
      message: "Master configuration (ADh) does not select the external panel supply.",
      reason: "The datasheet reserves that value, and says that the bit must be cleared after reset.",
      fix: "Send Master configuration with the external supply (ADh 8Eh) before switching the display on.",
    },
  ],
  panels: { "96x64": { description: "0.95 inch, upright with remap 72h", seg: "95-0", com: "63-0" } },
  create: modelFactory(ColourOled, tables.SSD1331_RAM, tables.SSD1331_FORMATS),
};

const ssd1351: Chip = {
  ...shared,
  id: "ssd1351",
  name: "SSD1351",
  checkedAgainst: "driver",
  summary: "128x128 colour OLED",
  source: "Solomon Systech SSD1351 datasheet",
  buses: SSD1351_BUSES,
  supplies: [{ label: "1.65-3.5 V", from: 1.65, to: 3.5 }],
  parameters: "data",
  commands: { normal: tables.SSD1351_COMMANDS },
  settings: tables.SSD1351_SETTINGS,
  ignoresLowParameters: true,
  assumptions: [
    ...shared.assumptions,
    "Parameters that come with D/C low have no effect. One public driver sends them that way, and orders its rows for the reset values.",
    "The limits are those of rev 1.5. The preliminary rev 0.10 allows a serial clock cycle of 50 ns.",
  ],
  panels: {
    "128x128": { description: "1.5 inch, upright with remap 74h", seg: "0-127", com: "127-0", bgr: true },
    "128x96": {
      description: "1.27 inch, upright with remap 74h and start line 96",
      seg: "0-127",
      com: "95-0",
      bgr: true,
    },
  },
  create: modelFactory(ColourOled, tables.SSD1351_RAM, tables.SSD1351_FORMATS),
};

export const COLOUR_OLED_CHIPS: Chip[] = [ssd1331, ssd1351];
