import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { plainGlass } from "../glass.js";
import { commands, settings } from "./commands.js";
import { LS013B4DN04_LIMITS, SHARP_LIMITS } from "./limits.js";
import { MODULES } from "./lines.js";
import { Sharp } from "./model.js";

const SHARED_ASSUMPTIONS = [
  "A low bit is a dark pixel, and is drawn as set.",
  "The DISP and EXTCOMIN pins are not modelled, nor are colour panels and those of more than 255 lines.",
];

export const sharp: Chip = {
  id: "sharp",
  name: "Sharp memory LCD",
  aliases: ["ls011b7dh03", "ls013b7dh03", "ls013b7dh05", "ls027b7dh01"],
  family: { id: "memory-lcd", name: "Memory LCDs" },
  prevalence: "uncommon",
  checkedAgainst: "driver",
  summary: "monochrome memory-in-pixel LCDs up to 400x240",
  source:
    "the LS013B4DN04's specification for the protocol; limits differ from part to part, and only the LS011B7DH03's (LD-29Y03) are known",
  look: "stn",
  buses: { "spi-frame": { limits: SHARP_LIMITS, lsbFirst: true } },
  supplies: [{ label: "3 or 5 V, by part", from: 2.7, to: 5.5 }],
  commands,
  settings,
  blockers: [],
  panels: Object.assign({}, ...MODULES.map((size) => plainGlass(size, `${size.width / 8} bytes a line`))),
  assumptions: [
    "Chip select set-up and hold are measured to the clock. The datasheet's figure measures them to the data line, which is stricter.",
    "The length of a line is found from where the line numbers fall.",
    ...SHARED_ASSUMPTIONS,
  ],
  measureNext: () => [
    "DISP: it must be high.",
    "VDD and VDDA: 3 V or 5 V, by part.",
    "SCS: it is active high, and must rise some microseconds before the first clock.",
  ],
  symptoms: {
    "faint or too dark": [
      "VCOM is not being inverted: EXTMODE must be low for the VCOM bit, or high for a clock on EXTCOMIN.",
    ],
    shifted: ["Line numbers start at 1 and are sent low bit first."],
    noise: [
      "The driver's width is not the panel's; give the size with --panel to check.",
      "The clock is too fast; --chip ls013b4dn04 checks it against the 96x96 part's limits.",
    ],
  },
  create: modelFactory(Sharp),
};

export const ls013b4dn04: Chip = {
  ...sharp,
  id: "ls013b4dn04",
  name: "LS013B4DN04",
  aliases: [],
  prevalence: "rare",
  checkedAgainst: "datasheet",
  summary: "96x96 Sharp memory LCD",
  source: "LS013B4DN04 specification LCP-1109027",
  buses: { "spi-frame": { limits: LS013B4DN04_LIMITS, lsbFirst: true } },
  supplies: [{ label: "2.7-3.3 V", from: 2.7, to: 3.3 }],
  panels: plainGlass(MODULES[0], "12 bytes a line"),
  assumptions: SHARED_ASSUMPTIONS,
  create: modelFactory(Sharp, MODULES[0]),
};
