import { expect, test } from "vitest";
import * as limits from "../../src/engine/limits.js";
import { boundsOf, chipNamed, chipsCommand, modelledOn, partNumbers } from "../../src/engine/parts.js";

const CYCLE = { rule: "clock-cycle", symbol: "tC", min: { toyv: 66, toyw: [16, 20] } };
const RISE = { rule: "rise-time", symbol: "tR", max: { toyv: 15 } };
const HOLD = { rule: "data-hold", symbol: "tH", min: [10, 5] };
const CHIP = {
  id: "toy",
  name: "TOY",
  aliases: ["toyv", "toyw"],
  compatibles: ["clone1"],
  supplies: [{ label: "5 V" }],
  aliasSupplies: { toyw: [{ label: "3 V" }] },
  buses: { spi4: { lsbFirst: true, limits: [CYCLE, RISE, HOLD] } },
  inputLevels: limits.cmosLevels,
  measureNext: () => ["Measure V0."],
};
const named = (name) => chipNamed(name, [{ id: "other" }, CHIP]);
const figuresOf = (chip) => chip.buses.spi4.limits.map(({ min, max }) => [min, max]);

test("a chip answers to each of its part numbers, in any case", () => {
  expect(partNumbers(CHIP)).toEqual(["toy", "toyv", "toyw", "clone1"]);
  expect(named("TOY")).toBe(CHIP);
  expect([named("ToyV").part, named("toyx")]).toEqual(["toyv", undefined]);
});

test("a limit has one bound, or one for each revision", () => {
  expect([boundsOf(HOLD), boundsOf(RISE), boundsOf({ min: null }), boundsOf({ max: 5 })]).toEqual([
    [[undefined, [10, 5]]],
    [["toyv", 15]],
    [[undefined, null]],
    [[undefined, 5]],
  ]);
});

test("a revision has its own limits and supplies, and those that all revisions share", () => {
  expect(figuresOf(named("toyv"))).toEqual([
    [66, undefined],
    [undefined, 15],
    [[10, 5], undefined],
  ]);
  expect(figuresOf(named("toyw")).slice(0, 2)).toEqual([
    [[16, 20], undefined],
    [undefined, null],
  ]);
  expect(["toyv", "toyw"].map((part) => named(part).supplies[0].label)).toEqual(["5 V", "3 V"]);
});

test("a compatible part borrows the commands, but no limit, supply range or input level", () => {
  const clone = named("clone1");
  expect(clone).toMatchObject({
    name: "CLONE1",
    modelledOn: "TOY",
    supplies: [{ from: 0, to: Infinity }],
    inputLevels: undefined,
  });
  expect([figuresOf(clone), clone.buses.spi4.lsbFirst]).toEqual([
    [
      [null, undefined],
      [undefined, null],
      [null, undefined],
    ],
    true,
  ]);
  expect(clone.measureNext({})).toEqual([expect.stringMatching(/^Measure V0.*TOY/)]);
  expect(modelledOn(clone)).toBe(clone);
});

test("a chip from a file is listed by its file", () => {
  expect([CHIP, { isFromFile: true }].map(chipsCommand)).toEqual([
    '"lcdscope chips toy"',
    '"lcdscope chips FILE.json"',
  ]);
});

test("a limit measures the interval that its rule is named after, unless it names another", () => {
  expect([HOLD, ...limits.slopes(15)].map(limits.intervalOf)).toEqual(["dataHold", "rise", "fall"]);
});

test("CMOS inputs switch at 80% and 20% of the supply", () => {
  expect(limits.cmosLevels(5)).toEqual({ high: 4, low: 1 });
});
