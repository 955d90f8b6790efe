import { DIRECT } from "../../engine/direct-model.js";
import { UNSOURCED_SPI } from "../../engine/limits.js";
import { modelFactory } from "../../engine/model.js";
import type { Chip } from "../../engine/types.js";
import { Apa102 } from "./apa102.js";
import { STRIP_PANELS } from "./layout.js";
import { WS2812_LIMITS } from "./limits.js";
import { Ws2812 } from "./ws2812.js";

const common = {
  ...DIRECT,
  family: { id: "strip", name: "Addressable LEDs" },
  look: "colour-leds",
  supplies: [{ label: "3.5-5.5 V", from: 3.5, to: 5.5 }],
  settings: { LEDS: { label: "LEDs" } },
  ownPanels: STRIP_PANELS,
  measureNext: () => [
    "The data wire goes to the strip's input end, and the grounds are joined.",
    "5 V at the first LED and at the last, under load.",
    "The input needs 0.7 times the supply, which a 3.3 V host does not reach at 5 V.",
  ],
  symptoms: {
    shifted: ["The driver may be written for a different layout. Give --panel to see the same traffic on yours."],
    "wrong colours": [
      "The LEDs may have a different colour order, or be RGBW. --panel rgb or --panel grbw shows the same traffic on those.",
    ],
  },
} satisfies Partial<Chip>;

const ws2812: Chip = {
  ...common,
  id: "ws2812",
  checkedAgainst: "hardware",
  name: "WS2812",
  aliases: ["ws2812b", "ws2811", "ws2813", "ws2815", "sk6812", "neopixel"],
  summary: "RGB and RGBW LEDs in a chain on one wire",
  source: "Worldsemi's WS2812 and WS2812B datasheets; the SK6812's pulse widths are from public drivers",
  buses: { "pulse-width": { limits: WS2812_LIMITS } },
  assumptions: [
    "Zeros and ones are told apart by the two pulse widths in the capture. So the picture is what the firmware meant, even if a width breaks its limit.",
    "The low time of a bit is not checked: working drivers stretch it between bytes. White is added to red, green and blue.",
  ],
  create: modelFactory(Ws2812),
};

const apa102: Chip = {
  ...common,
  id: "apa102",
  name: "APA102",
  aliases: ["sk9822", "dotstar"],
  checkedAgainst: "driver",
  summary: "RGB LEDs in a chain on a clock and a data wire",
  source: "public drivers, so no timing limit is checked",
  buses: { apa102: { limits: UNSOURCED_SPI.filter(({ rule }) => !rule.startsWith("cs")) } },
  assumptions: ["An end frame looks like white or dark LEDs. It is removed if it has a length that drivers use."],
  create: modelFactory(Apa102),
};

export const STRIP_CHIPS = [ws2812, apa102];
