// Small made-up chips, so that tests of the engine rest on no real chip's model. Each call gives fresh tables.
import { RGB444, RGB565, RGB666 } from "../../src/engine/colour.js";
import { ColourModel } from "../../src/engine/colour-model.js";
import { PageModel, pageSettings } from "../../src/engine/page-model.js";
import { READS_STATUS } from "../../src/engine/reads.js";
import { lineBehind, NONE } from "../../src/engine/screen.js";
import { allKnown, formatSpec, NORMAL_REVERSED, OFF_ON } from "../../src/engine/settings.js";
import { bench } from "../chips/bench.js";

export { bench, MS, repeat, US } from "../chips/bench.js";

/** All that a finding says. */
export const said = ({ message, evidence, fix }) => `${message} ${evidence} ${fix}`;
/** Bytes of which no two neighbours are alike. */
export const varied = (count) => Array.from({ length: count }, (_, i) => (i * 37 + 11) & 255);

/** Puts a listener in place of the frame cutter, and gives the calls that it gets. */
export function watchScreen({ env }) {
  const calls = [];
  const note =
    (name) =>
    (...values) =>
      calls.push([name, ...values]);
  env.screen = { write: note("write"), adjust: note("adjust") };
  return calls;
}

function toyChip(Model, ram, own) {
  const { width, height } = ram;
  return {
    id: "toy",
    name: "TOY",
    buses: { spi4: { limits: [] }, i2c: { limits: [] } },
    blockers: [],
    panels: { whole: { seg: `0-${width - 1}`, com: `0-${height - 1}` } },
    ram,
    create(env) {
      return new Model(this, env);
    },
    ...own,
  };
}

export class ToyPages extends PageModel {
  constructor(chip, env) {
    super(chip, env, chip.ram.width, chip.ram.height);
  }

  row(com) {
    const line = lineBehind(com, this.height, this.settings.SCAN.value);
    return line === NONE ? NONE : (line + this.settings.START.value) % this.height;
  }
}

export const [ON, OFF, NOP, RESET, CONTRAST, COLUMNS] = [0xaf, 0xae, 0xe3, 0xe2, 0x81, 0x21];
export const [FLIP_COLUMNS, FLIP_ROWS, ALL_ON, POWER_OFF] = [0xa1, 0xc8, 0xa5, 0x2e];
export const at = (page, column = 0) => [0xb0 | page, 0x10 | (column >> 4), column & 15];

/** Like an SED1565, with 16x16 pixels unless `ram` says otherwise. */
export function pageChip({ ram = { width: 16, height: 16 }, Model = ToyPages, settings, ...changes } = {}) {
  return toyChip(Model, ram, {
    look: "stn",
    commands: {
      normal: [
        { bits: "1010 111D", name: "Display", fields: { D: "DON" } },
        { bits: "01SS SSSS", name: "Start line", fields: { S: "START" } },
        { bits: "1011 PPPP", name: "Page", fields: { P: "PAGE" } },
        { bits: "0001 HHHH", name: "Column, high", fields: { H: "COLUMN:7-4" }, action: "column" },
        { bits: "0000 LLLL", name: "Column, low", fields: { L: "COLUMN:3-0" }, action: "column" },
        { bits: "1010 000A", name: "Column order", fields: { A: "ADC" } },
        { bits: "1100 S***", name: "Row order", fields: { S: "SCAN" } },
        { bits: "1010 011R", name: "Invert", fields: { R: "REV" } },
        { bits: "1010 010E", name: "All on", fields: { E: "ALLON" } },
        { bits: "0010 111P", name: "Power", fields: { P: "POWER" } },
        { bits: "1000 0001  00CC CCCC", name: "Contrast", fields: { C: "CT" } },
        { bits: "0010 0001  FFFF FFFF  LLLL LLLL", name: "Columns", fields: { F: "FIRST", L: "LAST" } },
        { bits: "0010 0010  FFFF FFFF  LLLL LLLL", name: "Margins", fields: { F: "FIRST", L: "LAST" }, least: 1 },
        { bits: "1110 0000", name: "Modify", sets: { RMW: 1 }, action: "modify" },
        { bits: "1110 1110", name: "End", sets: { RMW: 0 }, action: "end" },
        { bits: "1110 0010", name: "Reset", action: "reset" },
        { bits: "1110 0011", name: "Nop" },
        { bits: "1111 1000", name: "Trim", burns: true },
        { bits: "1111 1001", name: "Ask", reads: READS_STATUS },
      ],
    },
    settings: {
      ...pageSettings(ram.width, Math.ceil(ram.height / 8)),
      SCAN: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
      POWER: { label: "supply", reset: 1, show: OFF_ON, visible: true },
      CT: { label: "contrast", reset: 32, valid: (value) => value <= 60 },
      FIRST: { label: "first column", reset: 0 },
      LAST: { label: "last column", startsAt: "FIRST" },
      ...settings,
    },
    blockers: [
      { code: "lcd-power-off", when: { POWER: 0 }, unless: "the module has its own supply" },
      { code: "display-off", when: { DON: 0 } },
      { code: "all-pixels-on", when: { ALLON: 1 } },
    ],
    ...changes,
  });
}

/** A page chip that is powered up and switched on. The next word starts at 1 µs. */
export const switchedOn = (changes, options) => bench(pageChip(changes), options).powerOn().command(ON);

const FORMATS = { 3: RGB444, 5: RGB565, 6: RGB666 };

class ToyColour extends ColourModel {
  constructor(chip, env) {
    const selectFormat = (value) => `Send Format ${value}`;
    super(chip, env, { ram: chip.ram, windowSetBy: "Columns and Rows", formats: FORMATS, selectFormat });
  }

  get wrapsInWindow() {
    return super.wrapsInWindow && !this.settings.STOP.value;
  }

  commandByte(value) {
    this.endWrite();
    super.commandByte(value);
  }

  perform({ action }) {
    const { LEFT, RIGHT, TOP, BOTTOM } = this.settings;
    const window = { left: LEFT.value, right: RIGHT.value, top: TOP.value, bottom: BOTTOM.value };
    if (action === "write") this.setWindow(window, allKnown(LEFT, RIGHT, TOP, BOTTOM));
    if (action) this.beginWrite();
  }

  data(value) {
    if (this.isWriting) super.data(value);
    else this.ignoreData(value);
  }
}

export const [WRITE, CONTINUE, FORMAT, STOP] = [0x2c, 0x3c, 0x3a, 0x53];
export const bytes16 = (...values) => values.flatMap((value) => [value >> 8, value & 255]);
/** The commands that set a window, by its first and last addresses. */
export const windowOf = (left, right, top, bottom) => [
  [0x2a, ...bytes16(left, right)],
  [0x2b, ...bytes16(top, bottom)],
];

/** Like a DCS controller, with 12x10 pixels. */
export function colourChip(changes) {
  const range = `${"S".repeat(16)} ${"E".repeat(16)}`;
  return toyChip(
    ToyColour,
    { width: 12, height: 10 },
    {
      look: "tft",
      parameters: "data",
      commands: {
        normal: [
          { bits: `0010 1010 ${range}`, name: "Columns", fields: { S: "LEFT", E: "RIGHT" } },
          { bits: `0010 1011 ${range}`, name: "Rows", fields: { S: "TOP", E: "BOTTOM" } },
          { bits: "0010 1100", name: "Write", action: "write" },
          { bits: "0011 1100", name: "Continue", action: "continue-write" },
          { bits: "0011 1010  **** *FFF", name: "Format", fields: { F: "FORMAT" } },
          { bits: "0101 0011", name: "Stop when full", sets: { STOP: 1 } },
          { bits: "1110 0011", name: "Nop" },
        ],
      },
      settings: {
        LEFT: { label: "first column", reset: 0, address: true },
        RIGHT: { label: "last column", reset: 11, address: true },
        TOP: { label: "first row", reset: 0, address: true },
        BOTTOM: { label: "last row", reset: 9, address: true },
        FORMAT: { ...formatSpec(FORMATS), reset: 5 },
        STOP: { label: "stop when full", reset: 0 },
      },
      ...changes,
    },
  );
}
