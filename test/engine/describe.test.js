import { expect, test } from "vitest";
import { chipTables } from "../../src/engine/describe.js";
import { instructionLine } from "../../src/engine/instruction-text.js";
import { InstructionLog } from "../../src/engine/log.js";
import { signed } from "../../src/engine/settings.js";
import { commandsFor, encodeRow, readField, tablesOf } from "../../src/engine/table.js";

const CLOCK = { rule: "clock-cycle", symbol: "tC", min: [500, 250] };
const CHIP = {
  supplies: [{ label: "2 V" }, { label: "3 V" }],
  buses: {
    i2c: { limits: [CLOCK, { rule: "data-hold", symbol: "tH", max: 900 }], addresses: [0x3c, 0x3d, 0x3f] },
    spi4: { limits: [CLOCK, { rule: "cs-hold", symbol: "-", min: null }], lsbFirst: true },
    6800: { limits: [], widths: [4, 8] },
  },
  panels: { small: { seg: "0-3,8-11,16-19,24-27", com: "7-0", description: "a strip" } },
  commands: {
    normal: [
      { bits: "1010 1111", name: "Trim", extra: 2, least: 1, burns: true, rare: true },
      { bits: "1010 *1HH  LLL0 0001", name: "Contrast", fields: { H: "CT:4-3", L: "CT:2-0" } },
    ],
    test: [{ bits: "1110 0011", name: "Leave" }],
  },
};

test("a chip's tables are listed as its datasheet has them", () => {
  const [buses, panels, commands, others, timing] = chipTables(CHIP);
  expect(buses.rows.map(([id, needs, , notes]) => [id, needs, notes])).toEqual([
    ["spi4", "scl sda", "LSB first"],
    ["i2c", "scl sda", "at 3Ch-3Dh, 3Fh"],
    ["6800", "e", "4 or 8 data pins"],
  ]);
  expect(panels.rows).toEqual([["small", "0-3,8-11,16-19…", "7-0", "a strip"]]);
  expect([commands.title, others.title, timing.title]).toEqual([
    "Commands",
    "Commands in test mode",
    "Timing (2 V / 3 V)",
  ]);
  expect(commands.rows).toEqual([
    ["1010 1111  +2", "Trim (BURNS one-time memory)", "", ""],
    ["1010 *1HH  LLL0 0001", "Contrast", "H: CT[4-3], L: CT[2-0]", ""],
  ]);
  expect(timing.rows).toEqual([
    ["spi4 i2c", "clock-cycle", "tC", "≥ 500 ns / 250 ns"],
    ["spi4", "cs-hold", "-", "none known"],
    ["i2c", "data-hold", "tH", "≤ 900 ns"],
  ]);
});

test("an opcode belongs to the first row that matches it, and a field may lie in two bytes", () => {
  const { modes, masks } = tablesOf(CHIP);
  const [trim, contrast] = [modes.normal[0xaf], modes.normal[0xa6]];
  expect([trim, contrast]).toMatchObject([
    { opcodes: 1, length: 3, least: 2 },
    { opcodes: 7, length: 2, least: 2 },
  ]);
  expect([masks.get("CT"), modes.normal[0xa0]]).toEqual([31, undefined]);
  expect(contrast.fields.map((field) => [readField(field, [0xa6, 0xa1]), field.needs])).toEqual([
    [16, 1],
    [5, 2],
  ]);
  expect(encodeRow(contrast, () => 21)).toEqual([0xa6, 0xa1]);
  expect([0xaf, 0xac, 0xe3, 0].map((opcode) => commandsFor(CHIP, opcode)[0]?.name)).toEqual([
    "Trim",
    "Contrast",
    "Leave",
    undefined,
  ]);
});

test("a signed field is in two's complement", () => {
  expect([15, 16, 31].map((value) => signed(value, 5))).toEqual([15, -16, -1]);
});

function logOf(write) {
  const told = [];
  write(
    new InstructionLog(
      (instruction) => told.push(instruction),
      () => "here",
    ),
  );
  return told;
}

function run(log, values, digits = 2) {
  log.beginRun("data", "Write", 2e9, digits, ({ count }, position) => `${count} ${position}`);
  for (const value of values) log.extendRun(value, 3e9);
}

test("the log numbers its instructions, folds runs, and warns of one-time memory", () => {
  const told = logOf((log) => {
    log.begin("Trim", [1, 2, 3, 4, 5, 6]);
    expect(log.label).toBe("Trim (01h 02h 03h 04h)");
    log.emit("command", 1e9, 1.5e9, "", true);
    run(log, new Array(70).fill(0xff));
    run(log, [1, 2, 3, 4, 5], 4);
    log.endRun();
  });
  expect(told.map(instructionLine)).toEqual([
    " 1.000000000  01 02 03 04 05 06   Trim !! BURNS ONE-TIME MEMORY !!",
    " 2.000000000  FF FF FF FF +66     Write: 70 here",
    " 2.000000000  0001 0002 +3        Write: 5 here",
  ]);
  expect(told.map(({ index, end, bytes, burns }) => [index, end, bytes.length, burns])).toEqual([
    [0, 1.5, 6, true],
    [1, 3, 64, false],
    [2, 3, 5, false],
  ]);
});

test("runs that differ only beyond the bytes kept, or only in their order, have different checksums", () => {
  const zeros = new Array(70).fill(0);
  const told = logOf((log) => {
    for (const end of [
      [1, 2],
      [2, 1],
      [1, 2],
      [1, 2, 0],
    ])
      run(log, [...zeros, ...end]);
    log.endRun();
  });
  expect(told.map(({ checksum }) => checksum === told[0].checksum)).toEqual([true, false, true, false]);
});

test("a run that is split on a quiet bus goes on from its next word", () => {
  const told = logOf((log) => {
    run(log, [1, 2]);
    log.splitRun();
    log.splitRun();
    log.extendRun(3, 4e9);
    log.endRun();
  });
  expect(told.map(({ start, bytes }) => [start, bytes])).toEqual([
    [2, [1, 2]],
    [4, [3]],
  ]);
});
