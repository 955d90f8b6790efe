import { describe, expect, test } from "vitest";
import {
  at,
  bench,
  COLUMNS,
  CONTRAST,
  colourChip,
  NOP,
  pageChip,
  said,
  switchedOn,
  US,
  WRITE,
  windowOf,
} from "./toy-chips.js";

test("traffic that the chip can use draws no complaint", () => {
  const chip = switchedOn().command(CONTRAST, 60, COLUMNS, 2, 2, at(1, 15)).data(1);
  expect([chip.findings, chip.score.objections]).toEqual([[], []]);
  expect(chip.model.usage).toMatchObject({ invalid: 0, overflow: 0, overflowingRuns: 0, churn: 0, longestTransfer: 0 });
});

describe("an unknown opcode", () => {
  test("is logged, counted, reported and held against the chip", () => {
    const chip = switchedOn().command(0xff, 0xfe, 0xff);
    expect(chip.log[2]).toMatchObject({ kind: "unknown", bytes: [0xff] });
    expect(chip.model.usage).toMatchObject({ invalid: 3, firstInvalid: US, invalidOpcodes: new Set([0xff, 0xfe]) });
    expect(chip.findings).toMatchObject([{ code: "unknown-command", count: 3, time: 1e-6 }]);
    expect(said(chip.findings[0])).toMatch(/FFh.*"lcdscope chips toy"/);
    expect(chip.score.objections).toEqual(["FFh is not a command", "FEh is not a command"]);
  });

  test("of two bytes is known by the first that is not zero", () => {
    const { model } = switchedOn();
    for (const bytes of [[0, 7], [8, 9], [0]]) model.unknownCommand(bytes);
    expect([...model.usage.invalidOpcodes]).toEqual([7, 8, 0]);
  });
});

test.each([
  [
    "a fixed bit of a parameter is wrong",
    0x45,
    '"Contrast" (81h 45h), at 0.000002 s: the datasheet gives its bits as 1000 0001  00CC',
  ],
  ["a value is not valid", 61, '"Contrast" (81h 3Dh), at 0.000002 s: contrast (CT) must not be 61'],
])("a command has a reserved value if %s", (_, value, text) => {
  const chip = switchedOn().command(CONTRAST, value);
  expect(said(chip.finding("reserved-value"))).toContain(text);
  expect(chip.score.objections).toEqual(["81h has a reserved value"]);
});

test("a value that is only assumed is not held against the firmware", () => {
  const chip = bench(pageChip({ settings: { CT: { label: "contrast", valid: () => false } } }));
  chip.model.complaints.validate(chip.model.settings.CT);
  expect(chip.codes).toEqual([]);
});

describe("an address outside RAM", () => {
  test("is reported when one command sets all of it", () => {
    expect(said(switchedOn().command(0xb2).finding("address-range"))).toContain("page 2, at 0.000001 s");
    expect(switchedOn().command(0xb2).score.objections).toEqual(["it writes outside RAM"]);
  });

  test("is reported only when it is used, if it is set in halves", () => {
    const chip = switchedOn().command(at(0, 16));
    expect(chip.codes).toEqual([]);
    expect(said(chip.data(1).finding("address-range"))).toContain("page 0, column 16");
  });

  test("is counted in values and in runs", () => {
    const chip = switchedOn().command(at(0, 15)).data(1, 2, 3).command(NOP).data(4);
    expect(chip.model.usage).toMatchObject({ overflow: 3, overflowingRuns: 2 });
    expect(switchedOn().command(0xb2).model.usage.overflowingRuns).toBe(1);
  });
});

describe("a window that ends before it starts", () => {
  test("is reported when data follows, and only once", () => {
    const chip = switchedOn().command(COLUMNS, 5, 4);
    expect(chip.codes).toEqual([]);
    expect(chip.data(1).command(NOP).data(1).findings).toMatchObject([{ code: "address-range", time: 3e-6, count: 1 }]);
    expect(said(chip.findings[0])).toMatch(/"Columns" \(21h 05h 04h\).*first column at 5.*last column at 4/);
  });

  test("is not reported if a reset came between", () => {
    const settings = { FIRST: { label: "first", reset: 9 }, LAST: { label: "last", reset: 0, startsAt: "FIRST" } };
    expect(switchedOn({ settings }).command(COLUMNS, 5, 4).reset().data(1).codes).toEqual([]);
  });
});

describe("window addresses are sent low byte first", () => {
  const findingFor = (...window) =>
    bench(colourChip())
      .send(...windowOf(...window), [WRITE])
      .finding("address-range");

  test("if the window is outside RAM as sent, and inside it when swapped", () => {
    expect(said(findingFor(0x100, 0xb00, 0x200, 0x900))).toMatch(
      /columns 256 to 2816 and rows 512 to 2304.*columns 1 to 11 and rows 2 to 9/,
    );
    expect(findingFor(0x100, 0x100, 0x200, 0x200)).toBeDefined();
  });

  test.each([
    ["it is inside RAM as sent", [0, 0, 0, 0]],
    ["it is outside RAM both ways", [0, 0xc00, 0, 0x900]],
    ["its columns would run backwards", [0x200, 0x100, 0, 0x900]],
    ["its rows would run backwards", [0, 0x100, 0x200, 0x100]],
  ])("but not if %s", (_, window) => {
    expect(findingFor(...window)).toBeUndefined();
  });

  test("and where the window's end is not known, its start alone decides", () => {
    const chip = bench(colourChip()).send([0x2a, 3, 0], [WRITE]);
    expect(said(chip.finding("address-range"))).toContain("columns 3 to 3 and rows 0 to 0");
  });
});

test("a command that programs one-time memory is marked in the log and reported", () => {
  const chip = switchedOn().command(0xf8);
  expect(chip.log.map(({ burns }) => burns)).toEqual([false, false, true]);
  expect(said(chip.finding("burns-memory"))).toContain("Trim (F8h)");
});
