import { DIRECT, sizePanels } from "../../engine/direct-model.js";
import { modelFactory } from "../../engine/model.js";
import type { Chip } from "../../engine/types.js";
import { Raster } from "./model.js";
import { RASTER_SETTINGS } from "./signal.js";

export const raster: Chip = {
  ...DIRECT,
  id: "raster",
  checkedAgainst: "hardware",
  name: "raster interface",
  aliases: ["stn", "dpi", "vga", "gameboy"],
  summary: "STN panels, the Game Boy's, RGB TFTs and VGA",
  look: "tft",
  buses: { raster: { limits: [{ rule: "clock-cycle", symbol: "-", min: null }] }, video: { limits: [] } },
  settings: RASTER_SETTINGS,
  ownPanels: sizePanels("640x480"),
  assumptions: [
    "Data is read at the clock edge at which it is stable. A sync signal is active at the level that it has for less of the time.",
    "The highest of 4 or 8 data lines is the leftmost dot, and two data lines are a Game Boy's shades. The two halves of a dual-scan panel are not rearranged.",
    "The colour lines that were probed are the top bits. Without names, they are red, green and blue in the order of the channels.",
  ],
  measureNext: () => [
    "The panel's DISP or DISPOFF pin, and its backlight.",
    "An STN's contrast voltage, which is often negative or above 20 V.",
    "The size, rates and polarities in this report: compare them with the panel's datasheet.",
  ],
  symptoms: {
    shifted: ["The back porches are wrong for the panel, or a sync signal has the wrong polarity."],
    noise: ["The panel may read data on the other clock edge."],
    "wrong colours": ["The colour lines may be swapped, or wired to the panel's low bits."],
  },
  create: modelFactory(Raster),
};
