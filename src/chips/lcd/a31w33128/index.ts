import { cmosLevels } from "../../../engine/limits.js";
import type { Chip } from "../../../engine/types.js";
import { commands, settings } from "./commands.js";
import * as limits from "./limits.js";
import { A31w33128 } from "./model.js";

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
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: [
    {
      code: "sleep",
      when: { DON: 0, ALLON: 1 },
      state: "in power save (display off with all-lit on)",
      fix: "Send A4h, then AFh.",
    },
    { code: "display-off", when: { DON: 0 }, state: "switched off", fix: "Send AFh after writing the picture." },
    { code: "lcd-power-off", when: { POWER: 0 }, state: "with its LCD supply off", fix: "Send 25h." },
    { code: "all-pixels-on", when: { ALLON: 1 }, state: "with every pixel forced on", fix: "Send A4h." },
  ],
  panels: {
    "128x33": { description: "32 rows, with the icon line below", seg: "0-127", com: "0-32" },
    "128x32": { description: "no icon line", seg: "0-127", com: "0-31" },
    "128x17": { description: "duty 1/17, with the icon line below", seg: "0-127", com: "0-15,32" },
  },
  readings: [
    "No public driver confirms the opcodes; they are read from the command table alone.",
    "The serial bus is least significant bit first.",
    "The start line wraps at 64, and the column stops after 127.",
    "The 3 V timing table is applied to every supply under 4.5 V.",
    "Read access time is how long the host must wait for the data.",
    "Panels count lines ahead of the alternate common order, so that setting does not move the picture.",
  ],
  measureNext: () => [
    "VDD: 2.4 to 5.5 V.",
    "V5, the drive voltage: 2.7 to 11 V. External resistors set it, so the capture cannot predict it.",
    "The parallel/serial and 68/80 straps: they must select the bus that the firmware uses.",
  ],
  create: (host) => new A31w33128(a31w33128, host),
};
