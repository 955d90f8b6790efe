import { upTo } from "../../base/numbers.js";
import { once } from "../../base/once.js";
import { UNSOURCED_I2C, UNSOURCED_SPI } from "../../engine/limits.js";
import { modelFactory } from "../../engine/model.js";
import type { Blocker, Chip, Environment, Limit } from "../../engine/types.js";
import { switchedOff } from "../blockers.js";
import { AddressedDriver, Ht16k33, Tm1650 } from "./addressed.js";
import { boardPanels } from "./board.js";
import * as boards from "./boards.js";
import * as tables from "./commands.js";
import { Ht1621 } from "./ht1621.js";
import * as limits from "./limits.js";
import { chainNamed, Max7219 } from "./max7219.js";
import type { Memory, SegmentModel } from "./model.js";

const family = { id: "segment", name: "Segment and LED matrix drivers" };
const stopped = (fix: string): Blocker => ({
  code: "sleep",
  when: { OSCILLATOR: 0 },
  state: "with its oscillator off",
  fix,
});
const WRONG_BOARD = {
  shifted: ["The driver may be written for a different board. Give --panel to see the same traffic on yours."],
};

const max7219: Chip = {
  id: "max7219",
  name: "MAX7219",
  aliases: ["max7221", "as1107"],
  family,
  prevalence: "common",
  checkedAgainst: "hardware",
  summary: "8 digits or an 8x8 matrix of LEDs, in chains",
  source: "Maxim's MAX7219/MAX7221 datasheet",
  look: "led-segments",
  buses: { load: { limits: limits.MAX7219_LIMITS } },
  supplies: [{ label: "4-5.5 V", from: 4, to: 5.5 }],
  inputLevels: () => ({ high: 3.5, low: 0.8 }),
  parameters: "data",
  commands: { normal: tables.MAX7219_COMMANDS },
  settings: tables.MAX7219_SETTINGS,
  blockers: [
    {
      code: "all-pixels-on",
      when: { TEST: 1 },
      state: "in display test, with every LED lit",
      fix: "Send Display test (0Fh) with 00h, to end the test.",
    },
    {
      ...switchedOff("ON", "Send Shutdown (0Ch) with 01h, for normal operation."),
      state: "in shutdown",
      sentWith: ["SCAN", "DECODE"],
    },
  ],
  ownPanels: boardPanels(
    () => ["8-digit", "32x8-fc16", "32x8-generic", "32x8-parola", "32x8-columns", "32x8-fc16-180"],
    8,
    chainNamed,
  ),
  assumptions: [
    "The number of chips in the chain is the usual number of words in a transfer, unless --panel gives its size.",
    "Bits that are clocked while LOAD is idle are ignored. They only reach the display after a transfer that is too short.",
  ],
  measureNext: () => [
    "V+: 4 to 5.5 V. At 5 V the inputs need 3.5 V, which a 3.3 V host does not reach.",
    "The wires go to the module's DIN side, not to DOUT.",
    "ISET: a resistor of 10 kΩ or more to V+.",
  ],
  symptoms: WRONG_BOARD,
  create: modelFactory(Max7219),
};

interface Driver extends Pick<Chip, "name" | "checkedAgainst" | "summary" | "buses" | "commands"> {
  memory: Memory;
  Model?: new (chip: Chip, env: Environment, memory: Memory) => SegmentModel;
}

/** A chip with one block of RAM. What is not given is as on Titan Micro's chips. */
function driver({ memory, Model = AddressedDriver, ...own }: Driver & Partial<Chip>): Chip {
  const sold = once(memory.boards);
  return {
    id: own.name.toLowerCase(),
    family,
    prevalence: "common",
    source: `Titan Micro's ${own.name} datasheet`,
    look: "led-segments",
    supplies: [{ label: "3.3 or 5 V", from: 3, to: 5.5 }],
    settings: tables.TITAN_SETTINGS,
    blockers: [switchedOff("ON", "Send Display control with the display on: 88h to 8Fh.")],
    ownPanels: boardPanels(() => sold().map(({ name }) => name), memory.rowBits, sold),
    assumptions: [],
    measureNext: () => ["VDD at the module, under load.", "The clock and data wires: check that they are not swapped."],
    symptoms: WRONG_BOARD,
    create: modelFactory(Model, { ...memory, boards: sold }),
    ...own,
  };
}

const NO_DATASHEET = "public drivers; no datasheet was found, so no timing limit is checked";
const strobed = (table: Limit[]) => ({ "spi-frame": { limits: table, lsbFirst: true } });
const WITH_GRIDS = {
  prevalence: "uncommon",
  settings: { ...tables.TITAN_SETTINGS, GRIDS: tables.GRIDS },
  assumptions: ["Every grid is drawn, whatever the display mode."],
} satisfies Partial<Chip>;
const VFD = { ...WITH_GRIDS, source: NO_DATASHEET, buses: strobed(UNSOURCED_SPI) };

const grids = (count: number, bytesEach: number): Memory => ({
  bytes: count * bytesEach,
  rowBits: 8 * bytesEach,
  boards: () => boards.gridBoards(count, bytesEach),
});

export const SEGMENT_CHIPS: Chip[] = [
  max7219,
  driver({
    name: "TM1637",
    checkedAgainst: "driver",
    summary: "4 or 6 LED digits on two wires",
    buses: { "two-wire-ack": { limits: limits.TM1637_LIMITS, lsbFirst: true } },
    commands: { normal: tables.TM1638_COMMANDS },
    memory: { bytes: 6, rowBits: 8, boards: boards.tm1637Boards },
  }),
  driver({
    name: "TM1638",
    checkedAgainst: "driver",
    summary: "8 LED digits and keys",
    buses: strobed(limits.TM1638_LIMITS),
    commands: { normal: tables.TM1638_COMMANDS },
    memory: { bytes: 16, rowBits: 16, boards: boards.tm1638Boards },
  }),
  driver({
    name: "TM1640",
    checkedAgainst: "driver",
    summary: "16 LED digits or a 16x8 matrix on two wires",
    buses: { "two-wire": { limits: limits.TM1640_LIMITS, lsbFirst: true } },
    commands: { normal: tables.TM1640_COMMANDS },
    memory: { bytes: 16, rowBits: 8, boards: boards.tm1640Boards },
  }),
  driver({
    ...WITH_GRIDS,
    name: "TM1628",
    aliases: ["tm1668"],
    checkedAgainst: "datasheet",
    summary: "7 grids of 10 LED segments, in appliances",
    buses: strobed(limits.TM1628_LIMITS),
    commands: { normal: tables.TM1628_COMMANDS },
    memory: grids(7, 2),
  }),
  driver({
    ...VFD,
    name: "PT6312",
    checkedAgainst: "driver",
    summary: "a VFD of 11 grids, 2 bytes each",
    commands: { normal: tables.PT6312_COMMANDS },
    memory: grids(11, 2),
  }),
  driver({
    ...VFD,
    name: "PT6311",
    checkedAgainst: "driver",
    aliases: ["pt6315"],
    prevalence: "rare",
    summary: "a VFD of 16 grids, 3 bytes each",
    commands: { normal: tables.PT6311_COMMANDS },
    memory: grids(16, 3),
  }),
  driver({
    name: "TM1650",
    checkedAgainst: "driver",
    summary: "4 LED digits, each at an I2C address of its own",
    buses: { "two-wire-ack": { limits: limits.TM1650_LIMITS } },
    parameters: "data",
    commands: { normal: tables.TM1650_COMMANDS },
    settings: tables.TM1650_SETTINGS,
    blockers: [
      switchedOff("ON", "Send System command (48h) with bit 0 set."),
      { code: "sleep", when: { STANDBY: 1 }, state: "in standby", fix: "Send System command (48h) with bit 2 clear." },
    ],
    memory: { bytes: 4, rowBits: 8, boards: boards.tm1650Boards },
    Model: Tm1650,
  }),
  driver({
    name: "HT16K33",
    checkedAgainst: "driver",
    aliases: ["vk16k33"],
    summary: "16x8 LEDs on I2C: digits, 14-segment characters or a matrix",
    source: NO_DATASHEET,
    buses: { i2c: { limits: UNSOURCED_I2C, addresses: upTo(8, 0x70), commandFirst: true } },
    commands: { normal: tables.HT16K33_COMMANDS },
    settings: tables.HT16K33_SETTINGS,
    blockers: [
      stopped("Send System setup with the oscillator on (21h)."),
      { ...switchedOff("ON", "Send Display setup with the display on (81h)."), sentWith: ["OSCILLATOR"] },
    ],
    assumptions: ["A blinking display is drawn lit."],
    memory: { bytes: 16, rowBits: 16, boards: boards.ht16k33Boards },
    Model: Ht16k33,
  }),
  driver({
    name: "HT1621",
    checkedAgainst: "driver",
    aliases: ["tm1621"],
    summary: "segment LCDs of up to 32x4",
    source: "Holtek's HT1621 datasheet, revision 1.30",
    look: "lcd-segments",
    buses: { holtek: { limits: limits.HT1621_LIMITS } },
    supplies: [
      { label: "3 V", from: 2.4, to: 4 },
      { label: "5 V", from: 4, to: 5.2 },
    ],
    commands: tables.HT1621_COMMANDS,
    settings: tables.HT1621_SETTINGS,
    blockers: [
      stopped("Send SYS EN (01h), which starts the oscillator."),
      { ...switchedOff("ON", "Send LCD ON (03h)."), sentWith: ["BIAS"] },
    ],
    assumptions: [
      "Two nibbles make a byte. The first bit sent is its highest bit. Reads on the RD pin are not decoded.",
    ],
    measureNext: () => [
      "VLCD: at most VDD, and enough for the panel.",
      "The rubber contact strips of the panel: check that they are clean and pressed on.",
    ],
    memory: { bytes: 16, rowBits: 8, boards: boards.ht1621Boards },
    Model: Ht1621,
  }),
];
