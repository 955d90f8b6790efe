import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { allLit, switchedOff } from "../../blockers.js";
import { commands, settings } from "./commands.js";
import * as limits from "./limits.js";
import { A31w33128 } from "./model.js";

/** Volts, by bias. */
const LEAST_V5 = [5.5, 4.5, 4];

export const a31w33128: Chip = {
  id: "a31w33128",
  name: "A31W33128",
  family: { id: "a31w33128", name: "A31W33128" },
  prevalence: "rare",
  checkedAgainst: "datasheet",
  summary: "128x32 monochrome STN with an icon line",
  source: "A31W33128 datasheet",
  look: "stn",
  buses: {
    8080: { limits: limits.intel },
    6800: { limits: limits.motorola },
    spi4: { limits: limits.serial, lsbFirst: true },
  },
  supplies: [
    { label: "5 V", from: 4.5, to: 5.5 },
    { label: "3 V", from: 2.4, to: 4.5 },
  ],
  inputLevels: (vdd) => ({ high: 0.8 * vdd, low: (vdd < 4.5 ? 0.2 : 0.3) * vdd }),
  commands,
  settings,
  blockers: [
    {
      code: "sleep",
      when: { DON: 0, ALLON: 1 },
      state: "in power save (display off with all-lit on)",
      fix: "Send Normal display (A4h), then Display on (AFh).",
    },
    switchedOff("DON", "Send Display on (AFh) after writing the picture."),
    {
      code: "lcd-power-off",
      when: { POWER: 0 },
      state: "with its LCD supply off",
      fix: "Send LCD supply on (25h). If FNC1 and FNC2 select an external supply, say so with --external-supply.",
    },
    allLit("ALLON", "Send Normal display (A4h)."),
  ],
  panels: {
    "128x33": { description: "32 rows, with the icon line below", seg: "0-127", com: "0-32" },
    "128x32": { description: "no icon line", seg: "0-127", com: "0-31" },
    "128x17": { description: "duty 1/17, with the icon line below", seg: "0-127", com: "0-15,32" },
  },
  assumptions: [
    "No public driver confirms the opcodes; they are read from the command table alone.",
    "The serial bus is least significant bit first.",
    "The start line wraps at 64, and the column stops after 127.",
    "The 3 V timing table is applied to every supply under 4.5 V.",
    "The tables put CS, and R/W on the serial bus, under address set-up and hold, so CS must enclose the strobe.",
    "Read access time is how long the host must wait for the data.",
    "Panel lines are numbered before the alternate common order is applied, so that setting does not move the picture.",
  ],
  measureNext: ({ BIAS }) => [
    "VDD: 2.4 to 5.5 V.",
    `V5, the drive voltage: ${(BIAS.known && LEAST_V5[BIAS.value]) || 4} to 11 V from the built-in supply. External resistors set it, so the capture cannot predict it.`,
    "VOUT, the booster's output: 0.2 V or more above V5, and 11 V at most, so the tripler needs a VDD of 3.6 V or less.",
    "The FNC1 and FNC2 pins: both low for the built-in booster, regulator and follower.",
    "The parallel/serial and 68/80 pins: they must select the bus that the firmware uses.",
  ],
  symptoms: {
    "faint or too dark": [
      "The external resistors set V5; the fine adjustment (80h to 8Fh) only adds to it.",
      "The temperature coefficient (E4h or E5h) also chooses a reference of 1.5 or 2.2 V, which scales V5.",
    ],
    shifted: [
      "RAM has 64 lines and the panel shows 32 from the start line (40h to 7Fh); --view ram shows all of them.",
    ],
    "every second row": ["The common order (A9h in order, ABh alternating sides) may not match the panel's wiring."],
    noise: [
      "The serial bus is least significant bit first, and RAM holds noise until it is written; --view ram shows what was stored.",
    ],
  },
  create: modelFactory(A31w33128),
};
