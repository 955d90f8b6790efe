import { modelFactory } from "../../../engine/model.js";
import { CELL_WIDTH } from "../../../engine/picture.js";
import type { Chip } from "../../../engine/types.js";
import { CHARACTER_BLOCKERS } from "../commands.js";
import { CHARACTER_FAMILY, FAMILY_ASSUMPTIONS, SYMPTOMS } from "../family.js";
import { hd44780 } from "../hd44780/index.js";
import { TEXT_PANELS } from "../screen.js";
import { COMMANDS, SETTINGS } from "./commands.js";
import * as limits from "./limits.js";
import { Ws0010 } from "./model.js";

/** A graphic module is sold by its pixels, and has the cells of a text one: 100x16 is 20x2. */
const inCells = (name: string) =>
  name.replace(/^(\d+[05])x(8|16)$/, (_, width, height) => `${width / CELL_WIDTH}x${height / 8}`);

export const ws0010: Chip = {
  ...CHARACTER_FAMILY,
  id: "ws0010",
  name: "WS0010",
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "character OLED, with a graphic mode of 100x16",
  source: "Winstar WS0010 specification, version A",
  look: "oled",
  buses: {
    6800: { limits: limits.parallel("68"), widths: [4, 8] },
    8080: { limits: limits.parallel("80"), widths: [4, 8] },
    pcf8574: { ...hd44780.buses.pcf8574, limits: limits.backpack },
  },
  supplies: [{ label: "3.0-5.3 V", from: 3, to: 5.3 }],
  commands: COMMANDS,
  settings: SETTINGS,
  blockers: [
    ...CHARACTER_BLOCKERS,
    {
      code: "lcd-power-off",
      when: { PWR: 0 },
      state: "with its internal power off",
      fix: "Send Mode and power with the power on: 17h for text, 1Fh for graphics.",
    },
  ],
  ownPanels: { names: [...TEXT_PANELS.names, "100x16"], parse: (chip, name) => TEXT_PANELS.parse(chip, inCells(name)) },
  charsets: ["japanese", "cyrillic", "western"],
  assumptions: [
    "It is detected only by its Mode and power command. Without that, its traffic is read as an HD44780's.",
    "Function set chooses the font table, unless --charset does. No source was found for Western European I, so it is drawn as Western European II.",
    "A line has 40 characters, as the instructions' pages say. The page on DDRAM says 64.",
    "Text and pixels are kept apart, and Clear erases both. Pixels past column 99 are dropped, and reads of them are not checked.",
    "The entry mode after reset is assumed to be the HD44780's, although the list of reset values has the cursor moving left.",
    "The serial bus, whose frames have 10 bits, is not decoded.",
    ...FAMILY_ASSUMPTIONS,
  ],
  measureNext: () => ["VDD: 3.0 to 5.3 V.", "R/W: if the firmware does not drive it, it must be tied low."],
  symptoms: {
    shifted: SYMPTOMS.shifted,
    noise: [
      "After a restart of the host, the 4-bit bus is out of step. Send five nibbles of zero before Function set.",
    ],
    "lost characters": ["Clear takes 6.2 ms, four times as long as on an HD44780, whose drivers do not wait for it."],
  },
  create: modelFactory(Ws0010, [250, 250]),
};
