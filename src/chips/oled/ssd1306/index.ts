import { cmosLevels } from "../../../engine/limits.js";
import type { Chip } from "../../../engine/types.js";
import { OLED_ADDRESSES, oledBlockers } from "../family.js";
import { commands, settings } from "./commands.js";
import * as limits from "./limits.js";
import { Ssd1306 } from "./model.js";

export const ssd1306: Chip = {
  id: "ssd1306",
  name: "SSD1306",
  family: { id: "mono-oled", name: "Monochrome OLEDs" },
  prevalence: "common",
  checkedAgainst: "hardware",
  summary: "128x64 monochrome OLED",
  source: "Solomon Systech SSD1306 datasheet",
  look: "oled",
  buses: {
    i2c: { limits: limits.i2c, addresses: OLED_ADDRESSES },
    spi4: { limits: limits.spi4 },
    spi3: { limits: limits.spi3 },
    8080: { limits: limits.parallel(10) },
    6800: { limits: limits.parallel(5) },
  },
  supplies: [{ label: "1.65-3.3 V", from: 1.65, to: 3.3 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: oledBlockers("Send 8Dh 14h before AFh."),
  panels: {
    "128x64": {
      description: "the 0.96-inch module, upright with A1h and C8h",
      seg: "127-0",
      com: "63-0",
      needs: { COMPINS: 1 },
    },
    "128x32": {
      description: "the 0.91-inch module; chosen when the multiplex ratio is 1/32",
      seg: "127-0",
      com: "31-0",
      needs: { COMPINS: 0 },
    },
    "64x48": { description: "the 0.66-inch module", seg: "95-32", com: "47-0", needs: { COMPINS: 1 } },
  },
  readings: [
    "Page and column commands also move the address in horizontal and vertical mode, as drivers rely on.",
    "Segment remap acts on data written after it; the RAM view stays in address order.",
    "If the addressing mode was set before the capture, data that runs past the end of a page goes on in the next.",
    "Scrolling, fade and zoom are logged but not drawn.",
  ],
  measureNext: () => [
    "VDD: 1.65 to 3.3 V at the chip.",
    "VCC, the panel supply: about 7.5 V from the charge pump. If it is low, check the pump capacitors and VBAT.",
    "RES#: it needs a low pulse after power-up, and the BS straps must select the bus that the firmware uses.",
  ],
  create: (host) => new Ssd1306(ssd1306, host),
};
