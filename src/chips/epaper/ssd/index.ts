import { modelFactory } from "../../../engine/model.js";
import type { Chip, Command, Limit, Size } from "../../../engine/types.js";
import { modules, PAPER, PAPER_ASSUMPTIONS, RAM_SIZES, serialBuses } from "../common.js";
import { SSD1608_SERIAL, SSD1675_SERIAL, SSD1680_SERIAL, SSD1681_SERIAL, SSD1683_SERIAL } from "../limits.js";
import { sevenByteGroups, sharedLengths } from "../waveform.js";
import * as tables from "./commands.js";
import { SsdModel, type SsdTraits } from "./model.js";

interface Facts
  extends Pick<Chip, "name" | "aliases" | "compatibles" | "prevalence" | "checkedAgainst" | "source" | "panels"> {
  ram: Size;
  traits?: Partial<SsdTraits>;
  assumptions?: string[];
  /** Where that is not all the rows of RAM. */
  resetGates?: number;
  commands: readonly Command[];
  /** Besides the family's. */
  settings?: Chip["settings"];
  limits: readonly Limit[];
  volts: [from: number, to: number];
}

const FAMILY = { id: "ssd16xx", name: "Solomon e-paper" };
const TERMS = {
  isBusyHigh: true,
  windowSetBy: "44h and 45h",
  refreshBy: "send Display Update Control 2 (22h) with bit 2 set, then Master Activation (20h)",
};
const ASSUMPTIONS = [
  ...PAPER_ASSUMPTIONS,
  "The command tables also accept the few opcodes and extra parameters that working drivers copy from other chips of the family.",
  "With the module's own waveform, the traffic does not say whether the panel has red. The second RAM plane (26h) is drawn red, with these exceptions: it is all ones, it is a copy of the black plane or of the previous picture, or the refresh is in mode 2. Then it is read as the old picture.",
];

function ssdChip(given: Facts): Chip {
  const { ram, resetGates = ram.height, traits, commands, settings, limits, volts, ...facts } = given;
  const { bitsPerPixel = 1 } = traits ?? {};
  const [from, to] = volts;
  return {
    ...PAPER,
    ...facts,
    id: facts.name.toLowerCase(),
    family: FAMILY,
    summary: `${ram.width}x${resetGates} e-paper${bitsPerPixel === 2 ? ", 4 greys" : ""}`,
    buses: serialBuses(limits),
    supplies: [{ label: `${from}-${to} V`, from, to }],
    commands: { normal: commands },
    settings: { ...tables.ssdSettings((ram.width * bitsPerPixel) / 8, resetGates), ...settings },
    assumptions: [...ASSUMPTIONS, ...(facts.assumptions ?? [])],
    sizing: { ram, ...RAM_SIZES, resized: (size) => ssdChip({ ...given, ram: size, resetGates: size.height }) },
    create: modelFactory(SsdModel, { ...TERMS, ram, ...traits }),
  };
}

/** In mode 2, four tables of 42 bytes follow VCOM's, from white to black. */
const ssd1683Tables: SsdTraits["tablesOf"] = (bytes, isMode2) =>
  isMode2 ? [4, 3, 2, 1].map((table) => sevenByteGroups(bytes.slice(42 * table, 42 * (table + 1)))) : undefined;

const NEWER = {
  commands: tables.SSD1680_COMMANDS,
  settings: tables.SSD168X_SETTINGS,
  traits: { tablesOf: (bytes) => sharedLengths(bytes, 12, 7) },
  volts: [2.2, 3.7],
} satisfies Partial<Facts>;
const OLDER = { commands: tables.SSD1608_COMMANDS, limits: SSD1608_SERIAL, volts: [2.4, 3.7] } satisfies Partial<Facts>;

export const SSD_CHIPS = [
  ssdChip({
    ...NEWER,
    name: "SSD1680",
    prevalence: "common",
    checkedAgainst: "driver",
    source: "SSD1680 datasheet 0.14",
    ram: { width: 176, height: 296 },
    limits: SSD1680_SERIAL,
    panels: modules("128x296", "122x250", "128x250", "152x296", "176x264"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1681",
    prevalence: "common",
    checkedAgainst: "driver",
    source: "SSD1681 datasheet 0.13, whose only timing limit is the clock rate",
    limits: SSD1681_SERIAL,
    ram: { width: 200, height: 200 },
    panels: modules("200x200"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1683",
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1683 datasheet 1.0",
    commands: tables.SSD1683_COMMANDS,
    limits: SSD1683_SERIAL,
    volts: [2.3, 3.7],
    ram: { width: 400, height: 300 },
    settings: { ...tables.SSD168X_SETTINGS, ...tables.secondSettings(50, 300) },
    traits: { cascadeWidth: 792, tablesOf: ssd1683Tables },
    assumptions: [
      "Two controllers share 792 columns, 396 each, and the second is rotated by 180 degrees, as in the 792x272 module. This and the layout of the waveform are from drivers.",
    ],
    panels: modules("400x300", "792x272"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1608",
    aliases: ["il3820", "il3895"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1608 datasheet 1.1; the IL3895's has the same limits",
    ram: { width: 240, height: 320 },
    assumptions: [
      "The IL3895's datasheet has one byte for each Y address. Its drivers send two, and the model follows them.",
    ],
    panels: modules("128x296", "200x200", "122x250"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1675",
    aliases: ["ssd1675b", "il3897"],
    compatibles: ["ssd1675a"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1675B and IL3897 datasheets",
    commands: tables.SSD1675_COMMANDS,
    limits: SSD1675_SERIAL,
    ram: { width: 160, height: 296 },
    traits: { keepsWindow: true, tablesOf: (bytes) => sharedLengths(bytes, bytes.length < 100 ? 7 : 10, 5) },
    assumptions: [
      "The reset pin leaves the window and the address as they are, since drivers rely on that before a partial refresh.",
    ],
    panels: modules("122x250", "128x296", "104x212"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1677",
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1677 datasheet",
    commands: tables.SSD1677_COMMANDS,
    limits: SSD1675_SERIAL,
    volts: [2.2, 3.3],
    ram: { width: 960, height: 688 },
    resetGates: 680,
    traits: { tablesOf: (bytes) => sharedLengths(bytes, 10, 5) },
    assumptions: [
      "RAM has 688 rows. The datasheet has 680 gates, but drivers of the 880x528 module write up to row 687.",
    ],
    panels: modules("800x480", "280x480", "880x528", "960x640", "960x680"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1607",
    aliases: ["il3829"],
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "IL3829 datasheet of 2016-04-07",
    ram: { width: 200, height: 300 },
    panels: modules("200x200"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1606",
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "SSD1606 datasheet 1.1",
    ram: { width: 128, height: 180 },
    traits: { bitsPerPixel: 2 },
    commands: tables.SSD1606_COMMANDS,
    volts: [2.4, 3.3],
    panels: modules("72x172"),
  }),
];
