import { expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { toScopeCsv } from "../../captures/generator/formats.js";
import { analyze } from "../../src/index.js";
import { bytesOf, decode, repeat } from "../support.js";

const IST7920 = { chip: "ist7920", bus: "spi4" };

test.each([
  [120, "fail"],
  [130, "unresolved"],
  [140, "pass"],
])("against 130 ns at 10 ns resolution, %i ns is %s", async (half, verdict) => {
  const { rule } = await decode(new SpiHost({ half }).command(0x3d), { ...IST7920, rate: 100e6 });
  expect(rule("tWHS")).toMatchObject({
    verdict,
    limitNs: 130,
    worstNs: half,
    uncertaintyNs: 10,
    marginNs: half - 130,
    count: 8,
  });
});

test("a failure names how many instances failed, when, and in which instruction", async () => {
  const host = new SpiHost().command(0x3d);
  const start = host.wave.time;
  Object.assign(new SpiHost({ half: 100 }), { wave: host.wave }).command(0x38);
  const { examples, ...rule } = (await decode(host.command(0x3a), IST7920)).rule("tWHS");
  expect(rule).toMatchObject({ failed: 8, count: 24 });
  expect(examples[0]).toMatchObject({ start: (start + 300) / 1e9, measuredNs: 100, instruction: "Sleep mode (38h)" });
});

test("a run of cycles proves a clock too fast where no single cycle can", async () => {
  const { rule } = await decode(new SpiHost({ half: 125 }).data(repeat(0, 8)), { ...IST7920, rate: 20e6 });
  expect(rule("tCYS")).toMatchObject({ verdict: "fail", note: expect.stringContaining("consecutive cycles") });
  expect(rule("tCYS").worstNs).toBe(250);
});

test.each([12e6, 16e6, 20e6, 24e6, 50e6])(
  "a clock exactly at its limit never fails when sampled at %d Hz",
  async (rate) => {
    const { rule, failed } = await decode(new SpiHost({ half: 130 }).data(repeat(0x55, 200)), { ...IST7920, rate });
    expect([failed, rule("tCYS").note]).toEqual([[], expect.stringMatching(/^Sample at \d+ MHz/)]);
  },
);

test("without --vdd, only what fails at every supply fails", async () => {
  const at = async (vdd) =>
    (
      await decode(new SpiHost({ half: 300, lsbFirst: true }).command(0xaf), { chip: "a31w33128", bus: "spi4", vdd })
    ).rule("tCYCS");
  expect(await at(5)).toMatchObject({ verdict: "pass", limitNs: 500 });
  expect(await at(3)).toMatchObject({ verdict: "fail", limitNs: 1000 });
  expect(await at(undefined)).toMatchObject({
    verdict: "unresolved",
    note: expect.stringContaining("would fail at 3 V"),
  });
});

test("what a capture cannot show says why", async () => {
  const { rule } = await decode(new ParallelHost({ style: "8080", without: ["RD", "RST"] }).command(0x3d), {
    chip: "ist7920",
    bus: "8080",
  });
  expect(["read-pulse", "reset-pulse", "output-disable"].map((id) => [rule(id).verdict, rule(id).note])).toEqual([
    ["not-observable", "The rd pin was not captured."],
    ["not-observable", "The rst pin was not captured."],
    ["not-observable", expect.stringContaining("releases the bus")],
  ]);
});

test("a long I2C hold fails only where it leaves set-up short", async () => {
  const options = { chip: "aip31068", bus: "i2c", vdd: 5 };
  expect((await decode(new I2cHost(0x3e).command(0x0c), options)).rule("data-hold").verdict).toBe("pass");
  const late = new I2cHost(0x3e).start().byte(0x7c);
  late.wave
    .wait(5000)
    .set("SCL", 1)
    .wait(5000)
    .set("SCL", 0)
    .wait(4950)
    .set("SDA", 1)
    .wait(50)
    .set("SCL", 1)
    .wait(5000)
    .set("SCL", 0);
  expect((await decode(late, options)).failed).toEqual(["data-hold", "data-setup"]);
});

test("with voltages, slow edges and low levels are seen", async () => {
  const capture = new SpiHost({ half: 400 }).command(0x3d, 0x38).wave.sampled(200e6);
  const judge = async (high, slew) =>
    (await analyze(bytesOf(toScopeCsv(capture, high, slew)), { ...IST7920, vdd: 3.3 })).report;
  const [sharp, slow] = [await judge(3.3, 1), await judge(1.8, 0.1)];
  const rise = ({ timing }) => timing.find(({ rule }) => rule === "rise-time").verdict;
  expect([rise(sharp), rise(slow)]).toEqual(["pass", "fail"]);
  expect([sharp, slow].map(({ findings }) => findings.some(({ code }) => code === "logic-level"))).toEqual([
    false,
    true,
  ]);
});
