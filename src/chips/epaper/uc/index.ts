import { MS, US } from "../../../base/units.js";
import { UNSOURCED_DC, UNSOURCED_SPI } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import type { Chip, Command, Limit } from "../../../engine/types.js";
import { modules, PAPER, PAPER_ASSUMPTIONS, parseSize, RAM_SIZES, serialBuses } from "../common.js";
import { FOUR_COLOURS, GREYS_AND_RED, SEVEN_COLOURS, SIX_COLOURS, THREE_COLOURS } from "../inks.js";
import { ucSerial } from "../limits.js";
import { type ColourTraits, UcColours } from "./colours.js";
import * as tables from "./commands.js";
import type { UcTraits } from "./model.js";
import { UcPlanes } from "./planes.js";

interface Facts
  extends Pick<Chip, "name" | "aliases" | "compatibles" | "prevalence" | "checkedAgainst" | "source" | "panels">,
    Pick<UcTraits, "resolutions" | "waitAfterReset"> {
  ram: string;
  commands: readonly Command[];
  limits: readonly Limit[];
  /** For a chip with several bits a pixel. */
  colour?: Pick<ColourTraits, "bitsPerPixel" | "inks"> & { summary: string };
  assumptions?: string[];
}

const FAMILY = { id: "uc81xx", name: "UltraChip e-paper, and chips with its commands" };
const TERMS = {
  isBusyHigh: false,
  windowSetBy: "Resolution (61h) or Partial Window",
  refreshBy: "send Power On (04h) and Display Refresh (12h)",
};
const ASSUMPTIONS = [
  ...PAPER_ASSUMPTIONS,
  "If Panel Setting came before the capture, a picture sent only in the second plane (13h) is black and white, and one sent in both planes is unknown.",
  "With no VCOM and Data Interval command, the module's own memory says which bit value is red. The value that occurs less often is assumed to be red.",
  "Where no command in the capture gives the resolution, the panel is the module that the data fills exactly.",
  "The module's own waveform for a forced temperature of 95 °C makes four greys, as drivers for the UC8179 expect. The report calls that picture a guess.",
];

function ucChip(given: Facts): Chip {
  const { ram, commands, limits, resolutions, waitAfterReset, colour, assumptions = [], ...facts } = given;
  const traits = { ...TERMS, ram: parseSize(ram), resolutions, waitAfterReset };
  return {
    ...PAPER,
    ...facts,
    id: facts.name.toLowerCase(),
    family: FAMILY,
    summary: `${ram} e-paper${colour ? `, ${colour.summary}` : ""}`,
    buses: serialBuses(limits),
    supplies: [{ label: "2.3-3.6 V", from: 2.3, to: 3.6 }],
    commands: { normal: commands },
    settings: tables.ucSettings(commands, resolutions),
    assumptions: [...ASSUMPTIONS, ...assumptions],
    sizing: {
      ram: traits.ram,
      ...RAM_SIZES,
      resized: ({ width, height }) => ucChip({ ...given, ram: `${width}x${height}` }),
    },
    create: colour ? modelFactory(UcColours, { ...traits, ...colour }) : modelFactory(UcPlanes, traits),
  };
}

const onlyRevisionD = (min: number) => ({ uc8151c: null, il0373: null, uc8151d: min });
const NO_SHEET = {
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Waveshare's and GxEPD2's drivers; no datasheet was found, so the limits and the size of RAM are not known",
  limits: [...UNSOURCED_SPI, ...UNSOURCED_DC],
} satisfies Partial<Facts>;
const FOUR_INKS = { bitsPerPixel: 2, inks: { "4colour": FOUR_COLOURS }, summary: "4 colours" };
const RES_UNUSED = "The RES field is not used: drivers send pictures of the size of their module, whatever it says.";
const NO_PART_NUMBER = "The controller's part number is not published, so it is named after its panels.";

export const UC_CHIPS = [
  ucChip({
    name: "UC8151",
    aliases: ["il0373", "uc8151c", "uc8151d"],
    prevalence: "common",
    checkedAgainst: "driver",
    source: "UC8151c, UC8151d and IL0373 datasheets",
    ram: "160x296",
    commands: tables.UC8151_COMMANDS,
    limits: ucSerial({ dc: onlyRevisionD(30), reset: onlyRevisionD(50 * US) }),
    resolutions: ["128x296", "96x252", "128x296", "160x296"],
    assumptions: [
      "With no Resolution command, RES 00 is read as 128x296. The UC8151c datasheet has 96x230, but drivers run 128x296 panels that way.",
    ],
    panels: modules("128x296", "104x212", "152x152", "152x296"),
  }),
  ucChip({
    name: "UC8176",
    aliases: ["il0398"],
    compatibles: ["uc8276"],
    prevalence: "common",
    checkedAgainst: "driver",
    source: "UC8176c and IL0398 datasheets",
    ram: "400x300",
    commands: tables.UC8176_COMMANDS,
    limits: ucSerial(),
    resolutions: ["400x300", "320x300", "320x240", "200x300"],
    panels: modules("400x300"),
  }),
  ucChip({
    name: "UC8179",
    aliases: ["gd7965"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "UC8179c and GD7965 datasheets",
    ram: "800x600",
    commands: tables.UC8179_COMMANDS,
    limits: ucSerial({ dc: 30, reset: 50 * US }),
    waitAfterReset: MS,
    panels: modules("800x480", "648x480", "800x600"),
  }),
  ucChip({
    name: "UC8175",
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "UC8175c datasheet",
    ram: "80x160",
    commands: tables.UC8175_COMMANDS,
    limits: ucSerial({ dc: 30, reset: 100 * US, readCycle: 200 }),
    waitAfterReset: MS,
    resolutions: ["80x160", "80x128", "64x128", "64x96"],
    panels: modules("80x128"),
  }),
  ucChip({
    name: "UC8253",
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "UC8253c datasheet A0.6",
    ram: "240x480",
    commands: tables.UC8253_COMMANDS,
    limits: ucSerial({ cycle: 170, phase: 85, readCycle: 350, readPhase: 175, dc: 30, reset: 50 * US }),
    waitAfterReset: MS,
    assumptions: [RES_UNUSED],
    panels: modules("240x416", "240x360", "240x320"),
  }),
  ucChip({
    name: "IL91874",
    aliases: ["ek79652"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "IL91874 and EK79652 datasheets",
    ram: "320x300",
    commands: tables.IL91874_COMMANDS,
    limits: ucSerial({ dc: 20, deselected: 150 }),
    assumptions: [RES_UNUSED],
    panels: modules("176x264"),
  }),
  ucChip({
    name: "IL0376F",
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "IL0376F datasheet",
    ram: "200x300",
    commands: tables.IL0376F_COMMANDS,
    limits: ucSerial(),
    colour: { bitsPerPixel: 2, inks: { red: GREYS_AND_RED }, summary: "4 greys and red" },
    panels: modules("200x200"),
  }),
  ucChip({
    name: "UC8159",
    compatibles: ["il0371"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "UC8159c datasheet",
    ram: "640x480",
    commands: tables.UC8159_COMMANDS,
    limits: ucSerial({ dc: 30 }),
    resolutions: ["640x480", "600x450", "640x448", "600x448"],
    colour: {
      bitsPerPixel: 4,
      inks: { "3colour": THREE_COLOURS, "7colour": SEVEN_COLOURS },
      summary: "2, 3 or 7 colours",
    },
    assumptions: [
      "The panel has seven colours if the picture has other codes than the datasheet's black, white and red.",
    ],
    panels: modules("640x384-3colour", "600x448-3colour", "600x448-7colour", "640x400-7colour"),
  }),
  ucChip({
    ...NO_SHEET,
    name: "JD79661",
    compatibles: ["jd79665", "jd79667", "jd79668"],
    ram: "800x600",
    commands: tables.JD79661_COMMANDS,
    colour: FOUR_INKS,
    assumptions: [
      "This model covers all four-colour chips of its maker. Two of them share a panel as in the 792x272 module: side by side, with their gate lines wired alternately to the top and the bottom.",
    ],
    panels: modules("122x250", "160x296", "168x384", "184x360", "400x300", "792x272", "800x480"),
  }),
  ucChip({
    ...NO_SHEET,
    name: "Spectra3100",
    ram: "800x600",
    commands: tables.SPECTRA3100_COMMANDS,
    colour: FOUR_INKS,
    assumptions: [NO_PART_NUMBER],
    panels: modules("168x400", "512x368", "800x480"),
  }),
  ucChip({
    ...NO_SHEET,
    name: "Spectra3100S",
    ram: "256x512",
    commands: tables.SPECTRA3100S_COMMANDS,
    colour: FOUR_INKS,
    assumptions: [NO_PART_NUMBER, "This is the version for small panels, whose Resolution command has three bytes."],
    panels: modules("168x296", "168x168"),
  }),
  ucChip({
    ...NO_SHEET,
    name: "Spectra6",
    ram: "800x600",
    commands: tables.SPECTRA6_COMMANDS,
    colour: { bitsPerPixel: 4, inks: { "6colour": SIX_COLOURS, "7colour": SEVEN_COLOURS }, summary: "6 or 7 colours" },
    assumptions: [
      NO_PART_NUMBER,
      "The panel has seven colours if the picture has code 4, which six-colour panels leave out.",
    ],
    panels: modules("800x480-6colour", "400x600-6colour", "800x480-7colour"),
  }),
];
