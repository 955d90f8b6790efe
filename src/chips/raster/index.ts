import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { DIRECT } from "../../engine/direct-model.js";
import type { Chip } from "../../engine/types.js";
import { MOST_LINES, MOST_WORDS } from "./frame.js";
import { Raster } from "./model.js";
import { RASTER_SETTINGS } from "./signal.js";

export const raster: Chip = {
  ...DIRECT,
  id: "raster",
  name: "raster panel",
  aliases: ["stn", "dpi", "vga", "gameboy"],
  summary: "STN panels, the Game Boy's, RGB TFTs and VGA",
  look: "tft",
  buses: { raster: { limits: [{ rule: "clock-cycle", symbol: "-", min: null }] }, video: { limits: [] } },
  settings: RASTER_SETTINGS,
  ownPanels: {
    names: ["640x480"],
    parse(_chip, name) {
      const [width, height] = (/^([1-9]\d+)x([1-9]\d+)$/.exec(name) ?? []).slice(1).map(Number);
      if (width <= MOST_WORDS && height <= MOST_LINES) return { name, width, height };
      throw new InputError(`A raster has no panel ${quoted(name)}. Give its size, such as 640x480.`);
    },
  },
  assumptions: [
    "Data is read at the clock edge that is away from its changes, and a sync is active at its rarer level.",
    "The highest of 4 or 8 data lines is the leftmost dot, and two data lines are a Game Boy's shades. Dual-scan panels are not unfolded.",
    "The colour lines that were probed are the top bits. Without names, they are red, green and blue in the order of the channels.",
  ],
  measureNext: () => [
    "The panel's DISP or DISPOFF pin, and its backlight.",
    "An STN's contrast voltage, which is often negative or above 20 V.",
    "The size, rates and polarities in this report against the panel's datasheet.",
  ],
  symptoms: {
    shifted: ["The back porches are not the panel's, or a sync has the other polarity."],
    noise: ["The panel takes data on the other clock edge."],
    "wrong colours": ["The colour lines are exchanged, or wired to the panel's low bits."],
  },
  create(env) {
    return new Raster(this, env);
  },
};
