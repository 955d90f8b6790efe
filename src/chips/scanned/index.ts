import { DIRECT, HERTZ, LEVEL, sizePanels } from "../../engine/direct-model.js";
import { UNSOURCED_SPI } from "../../engine/limits.js";
import { modelFactory } from "../../engine/model.js";
import type { Chip } from "../../engine/types.js";
import { boardPanels } from "../segment/board.js";
import { Hub75 } from "./hub75.js";
import { digitsInOrder, MOST_DIGITS, Multiplexed } from "./multiplexed.js";

const REFRESH = { label: "refresh rate", show: HERTZ };

const hub75: Chip = {
  ...DIRECT,
  id: "hub75",
  checkedAgainst: "hardware",
  name: "HUB75 interface",
  summary: "RGB LED panels that the host scans row by row",
  look: "colour-leds",
  buses: { hub75: { limits: UNSOURCED_SPI.filter(({ rule }) => !rule.startsWith("cs")) } },
  settings: { WIDTH: { label: "columns" }, HEIGHT: { label: "rows" }, REFRESH },
  ownPanels: sizePanels("64x32"),
  assumptions: [
    "The first column that is shifted is drawn at the left. Chained panels are drawn in one line, unless --panel gives a size that stacks them.",
    "A colour's level is the share of the row's time for which it is lit. Gamma correction is not reversed.",
    "The rows of a folded 1/4 or 1/8 scan panel are not rearranged, and a scan that may be one is inconclusive. Panels that shift their row address in, or do their own PWM, are not modelled.",
  ],
  measureNext: () => [
    "5 V at the panel, under load, and a ground wire to the host.",
    "The cable goes to the panel's input connector.",
    "The driver chips' part number: an FM6126A stays dark until its registers are written.",
  ],
  symptoms: {
    shifted: [
      "If the picture is one column off, check the clock phase.",
      "If blocks of rows are out of order, the panel may have a 1/4 or 1/8 scan.",
    ],
    "every second row": ["The E line is not wired, or the driver's scan rate (such as 1/16) is wrong for the panel."],
    "wrong colours": ["Some panels have green and blue swapped on the connector."],
  },
  create: modelFactory(Hub75),
};

const multiplexed: Chip = {
  ...DIRECT,
  id: "multiplexed",
  checkedAgainst: "hardware",
  name: "directly driven digits",
  summary: "seven-segment digits on the host's own pins, or behind shift registers",
  look: "led-segments",
  buses: { segments: { limits: [] }, "segments-595": { limits: [] } },
  settings: {
    SEGMENTS: { label: "segment lines", show: LEVEL },
    DIGITS: { label: "digit lines", show: LEVEL },
    SCAN: { label: "scan", show: ["by digit", "by segment"] },
    REFRESH,
  },
  ownPanels: boardPanels(
    () => ["4-digit", "4-digit-reversed"],
    8,
    (name) => {
      const count = Number.parseInt(name, 10);
      return count >= 1 && count <= MOST_DIGITS ? digitsInOrder(count) : [];
    },
  ),
  assumptions: [
    "For the segment lines and for the digit lines, lcdscope chooses the polarity that gives readable characters.",
  ],
  measureNext: () => [
    "The display's type, common anode or common cathode: with a common anode and no transistors, digits are active high and segments active low.",
    "The voltage across a segment's resistor while it is lit.",
  ],
  create: modelFactory(Multiplexed),
};

export const SCANNED_CHIPS = [hub75, multiplexed];
