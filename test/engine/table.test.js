import { expect, test } from "vitest";
import { commandsFor, encodeRow, lengthOf, readField, tablesOf, withField } from "../../src/engine/table.js";

const chip = () => ({
  commands: {
    normal: [
      { bits: "1010 1111", name: "Trim", extra: 2, least: 1, rare: true },
      { bits: "1010 *1HH  LLL0 0001", name: "Contrast", fields: { H: "CT:4-3", L: "CT:2-0" } },
      { bits: "0SSS SSSS  SSS* ****", name: "Scroll", fields: { S: "LINE" }, sets: { MOVING: 1 } },
    ],
    test: [
      { bits: "1110 0011", name: "Leave" },
      { bits: "1010 0100", name: "Probe" },
    ],
  },
});

const rowsOf = () => {
  const { normal } = tablesOf(chip()).modes;
  return [normal[0xaf], normal[0xa6], normal[0]];
};

test("an opcode belongs to the first row that matches it", () => {
  const { normal } = tablesOf(chip()).modes;
  const opcodesOf = (name) => [...normal.keys()].filter((opcode) => normal[opcode]?.command.name === name);
  expect([opcodesOf("Trim"), opcodesOf("Contrast")]).toEqual([[0xaf], [0xa4, 0xa5, 0xa6, 0xa7, 0xac, 0xad, 0xae]]);
  expect([rowsOf().map(({ opcodes }) => opcodes), normal.length]).toEqual([[1, 7, 128], 256]);
});

test("a row knows its length, the fewest bytes that it may have, and its fixed bits", () => {
  expect(rowsOf()).toMatchObject([
    { length: 3, least: 2, fixed: [0xff], pattern: [0xaf] },
    { length: 2, least: 2, fixed: [0xf4, 0x1f], pattern: [0xa4, 0x01] },
    { fixed: [0x80, 0], pattern: [0, 0], sets: [["MOVING", 1]] },
  ]);
  expect(chip().commands.normal.map(lengthOf)).toEqual([3, 2, 2]);
});

// The three rows are expected in the ratio 1 : 16 : 16, and a row's opcodes share its part.
test("knowing the table saves most on a common command with few opcodes", () => {
  const timesLikelier = rowsOf().map(({ bits }) => 2 ** bits);
  expect(timesLikelier).toEqual([1, 16 / 7, 16 / 128].map((part) => expect.closeTo((256 * part) / 33, 6)));
});

test("a setting may be sent in two fields, and a field may lie in two bytes", () => {
  const [, contrast, scroll] = rowsOf();
  const read = ({ fields }, bytes) => fields.map((field) => [readField(field, bytes), field.mask, field.needs]);
  expect(read(contrast, [0xa6, 0xa1])).toEqual([
    [16, 24, 1],
    [5, 7, 2],
  ]);
  expect(read(scroll, [0x41, 0x7f])).toEqual([[0b1000001011, 1023, 2]]);
  expect(Object.fromEntries(tablesOf(chip()).masks)).toEqual({ CT: 31, LINE: 1023 });
});

test("a value is written back into its fields, and the other bits stay", () => {
  const [, contrast] = rowsOf();
  expect([encodeRow(contrast, () => 21), encodeRow(contrast, () => 21, [0xad, 0x5f])]).toEqual([
    [0xa6, 0xa1],
    [0xae, 0xbf],
  ]);
  expect(withField([0xff, 0xff], contrast.fields[1], 2)).toEqual([0xff, 0x5f]);
});

test("an opcode's commands are found in every mode", () => {
  const same = chip();
  const namesOf = (opcode) => commandsFor(same, opcode).map(({ name }) => name);
  expect([0xaf, 0xac, 0xa4, 0xe3, 0x7f, 0xa0, 0xe2].map(namesOf)).toEqual([
    ["Trim"],
    ["Contrast"],
    ["Contrast", "Probe"],
    ["Leave"],
    ["Scroll"],
    [],
    [],
  ]);
});

test("a chip's tables are compiled once", () => {
  const same = chip();
  expect(tablesOf(same)).toBe(tablesOf(same));
});
