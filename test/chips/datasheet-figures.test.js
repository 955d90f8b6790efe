import { describe, expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { decode, MS, repeat, US } from "../support.js";

// What the datasheets' figures and flows say, where a table's names alone mislead.

const on = (chip, bus, host, options) => decode(host, { chip, bus, sampleRate: 1e9, ...options });

describe("a power-on flow is asked of the first reset only", () => {
  const waits = async (chip, host) => {
    const { failed, finding } = await on(chip, "spi4", host);
    return [failed, finding("init-wait")?.severity];
  };
  const pulses = (...lengths) => lengths.reduce((host, low) => host.reset(low, 60 * MS).command(0xaf), new SpiHost());

  test("the SSD1322 needs 100 us at power-on, and 3 us later", async () => {
    expect(await waits("ssd1322", pulses(10 * US))).toEqual([[], "info"]);
    expect(await waits("ssd1322", pulses(110 * US, 4 * US))).toEqual([[], undefined]);
    expect((await waits("ssd1322", pulses(110 * US, 2 * US)))[0]).toEqual(["reset-pulse"]);
  });

  test("the IST3931 waits 50 ms after it", async () => {
    expect(await waits("ist3931", new SpiHost().reset(MS, MS).command(0x3d))).toEqual([[], "info"]);
    expect(
      await waits(
        "ist3931",
        new SpiHost()
          .reset(MS, 60 * MS)
          .command(0x3d)
          .reset(MS, MS)
          .command(0x3d),
      ),
    ).toEqual([[], undefined]);
  });
});

test("Solomon's select may rise 5 ns after the strobe: tCSF is not a hold time", async () => {
  const { failed } = await on("ssd1306", "8080", new ParallelHost({ style: "8080", hold: 10 }).command(0xaf));
  expect(failed).not.toContain("cs-hold");
});

test("a T6963 takes a byte each 16 clocks of 5.5 MHz, unless its status is read", async () => {
  const host = () => new ParallelHost({ style: "8080", setup: 200, pulse: 200, hold: 200 });
  const verdict = async (sent) => (await on("t6963", "8080", sent)).rule("16/fOSC");
  expect(await verdict(host().data([0x80, 0x98]))).toMatchObject({ verdict: "fail", limitNs: 2909 });
  expect(await verdict(host().data([0x80]).read(true, 3).data([0x98]))).toMatchObject({ count: 0 });
});

test("a KS0108 is busy for one clock of 2.5 us at least, unless its status is read", async () => {
  const host = () => new ParallelHost({ style: "6800", setup: 300, pulse: 500, hold: 300, without: ["CS"] });
  const verdict = async (sent) => (await on("ks0108", "6800", sent)).rule("TBusy");
  expect(await verdict(host().command(0x3f, 0xb8))).toMatchObject({ verdict: "fail", limitNs: 2500 });
  expect(
    await verdict(
      host()
        .command(0x3f)
        .wait(2 * US)
        .command(0xb8),
    ),
  ).toMatchObject({ verdict: "pass" });
  expect(await verdict(host().command(0x3f).read(false, 0).command(0xb8))).toMatchObject({ count: 0 });
});

test("the LS011B7DH03's 1.1 MHz is asked of that part only", async () => {
  const host = new SpiHost({ half: 400, pins: { SCL: 0, SDA: 0, CS2: 0 } });
  host.wave
    .wait(US)
    .set("CS2", 1)
    .wait(7 * US);
  host
    .bits(0x2000, 16)
    .wave.wait(3 * US)
    .set("CS2", 0)
    .wait(US);
  const failed = async (chip) => (await on(chip, "spi-frame", host)).failed;
  expect(await failed("ls011b7dh03")).toEqual(["clock-cycle", "clock-high", "clock-low"]);
  expect([await failed("sharp"), await failed("ls027b7dh01")]).toEqual([[], []]);
});

test("the PCD8544's th5 starts at the clock's last rise, not at its fall", async () => {
  const host = (high) => {
    const spi = new SpiHost().command(0x20);
    spi.wave.wait(US).set("SCL", 1).wait(high).set("SCL", 0).wait(20).set("CS", 0);
    return spi.bits(0x0c, 8).select(false);
  };
  const verdicts = [];
  for (const high of [60, 200]) verdicts.push((await on("pcd8544", "spi4", host(high))).rule("th5").verdict);
  expect(verdicts).toEqual(["fail", "pass"]);
});

test("zeros that keep SDA low for 45 ms are not a stuck bus, but a pause of that length is", async () => {
  const stuck = async (host) => (await decode(host, { chip: "ssd1306", bus: "i2c", rate: 1e6 })).finding("bus-stuck");
  const host = () => new I2cHost(0x3c, 25 * US).command(0xaf).data(repeat(0, 50));
  expect(await stuck(host())).toBeUndefined();
  const paused = host();
  paused.wave
    .set("SDA", 0)
    .wait(45 * MS)
    .set("SDA", 1)
    .wait(MS);
  expect(await stuck(paused)).toMatchObject({ severity: "warning" });
});
