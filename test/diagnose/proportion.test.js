import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, MS, repeat } from "../support.js";

// The SSD1306's clock must be high for 20 ns.
const pulse = (host, high) => {
  host.select(true).bits(0x71, 7).wave.wait(1000).set("SDA", 1).wait(1000).set("SCL", 1).wait(high).set("SCL", 0);
  return host.select(false);
};
const judged = async (host) =>
  (await decode(host, { chip: "ssd1306", sampleRate: 1e9, ignore: ["wrong-chip"] })).report;
const started = (bytes) => new SpiHost().command(0xaf).data(repeat(1, bytes)).command(0xe3);

test("one pulse in many that is a little short is only just outside the datasheet, and still a fault", async () => {
  const { status, verdict, screen } = await judged(pulse(started(20), 18));
  expect([status, screen.caveat]).toEqual(["fault", undefined]);
  expect(verdict).toBe(
    "No command is wrong, and the timing is only just outside the datasheet (clock-high is 2 ns too short, in 1 of 184 cases).",
  );
});

test.each([
  ["far too short", 20, 17],
  ["too short too often", 2, 18],
])("a pulse that is %s puts the picture in doubt", async (_, bytes, high) => {
  const { verdict, screen } = await judged(pulse(started(bytes), high));
  expect([verdict, screen.caveat]).toEqual([
    expect.stringContaining("but the timing is outside the datasheet"),
    expect.stringContaining("may not have latched"),
  ]);
});

test("a limit that fails for a chip that is only likely is a warning, and no finer capture would settle it", async () => {
  const host = new SpiHost({ half: 10 });
  for (let page = 0; page < 8; page++) host.command(0xb0 + page, 0x10, 0x00).data(repeat(page + 1, 128));
  const { report, codes, rule } = await decode(host.wait(20 * MS), { sampleRate: 1e9 });
  expect([report.detection.confidence, report.status, codes]).toEqual(["likely", "warning", ["timing-limit"]]);
  expect(rule("clock-cycle")).toMatchObject({ verdict: "unresolved", dependsOnChip: true });
});

test.each([
  ["cleared", (host) => host.data(repeat(0, 1024))],
  ["switched off", (host) => host.command(0xae)],
])("where the screen is %s at the end, the last good frame is the picture before", async (_, end) => {
  const host = new SpiHost().command(0x20, 0x00, 0x21, 0, 127, 0x22, 0, 7, 0xaf).data([1, ...repeat(0, 1023)]);
  const drawn = host.wave.time / 1e9;
  const { report } = await decode(end(host.wait(300 * MS)).wait(20 * MS), { chip: "ssd1306", rate: 1e6 });
  expect(report.lastGoodFrame).toBeCloseTo(drawn, 4);
});
