import { expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { CHIP_OUTPUT, SUPPLY_RAMP } from "../../src/engine/limits.js";
import { decode, US } from "../support.js";

/** Traffic that breaks every minimum: each edge comes 3 ns after the last. */
function hurried(chip, bus) {
  if (bus === "i2c") {
    const host = new I2cHost(0x3c, 3).reset(3, 3).command(0x55);
    return host.start().byte(0x78).start().byte(0x78).stop();
  }
  if (bus === "8080" || bus === "6800") {
    const host = new ParallelHost({ style: bus, setup: 3, pulse: 4, hold: 3 }).reset(3, 3);
    return host.command(1, 2).read(true, 3, 4).data([5, 6]);
  }
  const pins = {
    SCL: 0,
    SDA: 0,
    ...(bus === "spi4" && { DC: 0 }),
    CS: 1,
    RST: 1,
    ...(chip === "a31w33128" && { RW: 0 }),
  };
  const host = new SpiHost({ half: 3, threeLine: bus === "spi3", pins }).reset(3, 3).command(0x55).data([0x55]);
  host
    .select(true)
    .bits(0x3d >> 1, 7)
    .wave.set("DC", 0);
  host.bits(1, 1).select(false);
  host.select(true).word(false, 0x77).wave.set("RW", 1);
  return host.bits(0x55, 8).select(false);
}

test.each([
  ...["ist3931", "ist7920"].flatMap((chip) => ["spi4", "spi3", "i2c", "8080", "6800"].map((bus) => [chip, bus])),
  ...["ist3088", "a31w33128"].flatMap((chip) => ["spi4", "8080", "6800"].map((bus) => [chip, bus])),
])("every minimum above 0 of the %s on %s can fail", async (chip, bus) => {
  const { timing } = (await decode(hurried(chip, bus), { chip, bus, sampleRate: 1e9 })).report;
  const minima = timing.filter(
    ({ bound, limitNs, note }) => bound === "min" && limitNs > 0 && ![CHIP_OUTPUT, SUPPLY_RAMP].includes(note),
  );
  expect(minima.length).toBeGreaterThan(7);
  expect(minima.filter(({ verdict }) => verdict !== "fail").map(({ symbol }) => symbol)).toEqual([]);
});

const run = (host, chip, bus) => decode(host, { chip, bus, sampleRate: 1e9, vdd: chip === "a31w33128" ? 5 : 3 });

test("a read's cycle runs to the next strobe, though that is a write", async () => {
  const host = new ParallelHost({ style: "8080", setup: 20, pulse: 360, hold: 20 });
  expect((await run(host.strobe(true, 0).strobe(true, 0, true), "ist3931", "8080")).failed).toEqual([]);
  expect((await run(host.wait(US).strobe(true, 0, true).strobe(true, 0), "ist3931", "8080")).failed).toEqual([
    "read-cycle",
  ]);
});

test.each([
  ["the low before the first bit", 0, [300, 500], ["clock-low"]],
  ["the high that ends a byte", 7, [500, 150], ["clock-cycle", "clock-high"]],
  ["the low between bytes", 8, [300, 500], ["clock-low"]],
  ["nothing", -1, [], []],
])("on a serial bus the read limits hold for %s", async (_, shortBit, short, failed) => {
  const host = new SpiHost({ half: 500 }).select(true).word(false, 0x77);
  for (let bit = 0; bit < 16; bit++) {
    const [low, high] = bit === shortBit ? short : [500, 500];
    host.wave.wait(low).set("SCL", 1).wait(high).set("SCL", 0);
  }
  expect((await run(host.select(false), "ist7920", "spi4")).failed).toEqual(failed);
});

test.each([
  ["ist3931", []],
  ["a31w33128", ["dc-hold", "dc-setup"]],
])("a select that does the pulsing fails, on the %s, %j", async (chip, failed) => {
  const host = new ParallelHost({ style: "8080" });
  host.wave.set("WR", 0).wait(100).set("CS", 0).wait(500).set("CS", 1).wait(100).set("WR", 1);
  expect((await run(host, chip, "8080")).failed).toEqual(failed);
});

test("R/W on the A31W33128's serial bus has the address hold of 200 ns", async () => {
  const host = new SpiHost({ mode: 3, half: 150, pins: { SCL: 1, SDA: 0, DC: 0, RW: 0, CS: 1 } });
  host.select(true).word(true, 0).wave.set("RW", 1);
  expect((await run(host, "a31w33128", "spi4")).rule("tAHS")).toMatchObject({ verdict: "fail", worstNs: 150 });
});
