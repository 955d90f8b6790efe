import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { newGauges } from "../../decoders/gauge.js";
import { spi4 } from "../../decoders/spi.js";
import { chipNamed } from "../../src/engine/parts.js";
import { armGauges, judge } from "../../src/timing/verdicts.js";
import { decode } from "../support.js";

const supplies = [
  { label: "5 V", from: 4.5, to: 5.5 },
  { label: "3 V", from: 2.7, to: 4.5 },
];

function verdictOf(length, min, part, vdd) {
  const chip = { id: "x", aliases: ["x1", "x2", "x3"], buses: { spi4: { limits: [{ rule: "clock-high", min }] } } };
  const { limits } = chipNamed(part, [chip]).buses.spi4;
  const gauges = newGauges(1);
  armGauges(limits, gauges, supplies, vdd);
  gauges.clockHigh.add(0, length);
  return judge(limits[0], { bus: spi4, masks: {}, gauges, supplies, vdd, period: 1, uncertainty: 1 });
}

test.each([
  [10, "x", "fail"],
  [30, "x", "unresolved"],
  [70, "x", "pass"],
  [30, "x1", "fail"],
  [30, "x2", "pass"],
  [10, "x3", "unresolved"],
])("against revisions of 66 and 16 ns, %i ns on --chip %s is %s", (length, part, verdict) => {
  expect(verdictOf(length, { x1: 66, x2: 16 }, part).verdict).toBe(verdict);
});

test("a limit that one revision lacks fails only when the other is named, and the note says so", () => {
  const min = { x1: null, x2: [20, 50] };
  expect(verdictOf(30, min, "x")).toMatchObject({
    verdict: "unresolved",
    limitNs: null,
    note: "It would fail on the X2 at 3 V (50 ns); give --chip with the full part number and --vdd.",
  });
  expect([3, 5].map((vdd) => verdictOf(30, min, "x2", vdd).verdict)).toEqual(["fail", "pass"]);
});

test("a compatible part is measured, and not held to the limits of the chip that it copies", async () => {
  const run = (chip) => decode(new SpiHost({ half: 10 }).command(0xaf), { chip, bus: "spi4", sampleRate: 1e9, vdd: 5 });
  const [own, copy] = [await run("st7565r"), await run("nt7534")];
  expect([own.failed.includes("clock-high"), own.codes.includes("supply-range")]).toEqual([true, true]);
  expect([copy.failed, copy.codes.includes("supply-range"), copy.report.chip]).toEqual([[], false, "st7565"]);
  expect(copy.rule("clock-high")).toMatchObject({ limitNs: null, worstNs: 10 });
});

test("a compatible part is not held to the other chip's drive voltage", async () => {
  // Ratio 6.5 at full volume asks an ST7565 for 13.65 V, and its maximum is 13.5 V.
  const host = () => new SpiHost().reset().command(0x27, 0x81, 0x3f, 0x2f, 0xaf).data([1]).wait(1e9);
  const severity = async (chip) => (await decode(host(), { chip, bus: "spi4" })).finding("vlcd-out-of-range").severity;
  expect([await severity("st7565"), await severity("nt7534")]).toEqual(["error", "info"]);
});
