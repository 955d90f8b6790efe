import { expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { spi4 } from "../../decoders/spi.js";
import { decode, US } from "../support.js";

// The IST3931 needs 50 us of reset, and 50 us after it.
const failed = async (host, bus = "spi4") => (await decode(host, { chip: "ist3931", bus, sampleRate: 1e9 })).failed;

test("a reset that a later valid reset replaces is no fault, and the other way round it is", async () => {
  const [bad, good] = [(host) => host.reset(US, US).command(0x3c), (host) => host.reset().command(0x3c)];
  expect(await failed(good(bad(new SpiHost())))).toEqual([]);
  expect(await failed(bad(good(new SpiHost())))).toEqual(["reset-pulse", "reset-recovery"]);
});

test("a no-operation does not end recovery, and the command after it does", async () => {
  const host = (wait) =>
    new SpiHost({ half: 200 })
      .reset(60 * US, US)
      .command(0xe3)
      .wait(wait)
      .command(0x3c);
  expect([await failed(host(60 * US)), await failed(host(US))]).toEqual([[], ["reset-recovery"]]);
});

test("the status may be polled during recovery", async () => {
  const host = new ParallelHost({ style: "8080" })
    .reset(60 * US, US)
    .read(false, 0xe0)
    .wait(60 * US);
  expect(await failed(host.command(0x3c), "8080")).toEqual([]);
});

test("on I2C recovery ends at START, though the chip does not answer", async () => {
  const host = Object.assign(new I2cHost(0x3c), { answers: false }).reset(60 * US, 38 * US);
  expect(await failed(host.command(0x3c), "i2c")).toEqual(["reset-recovery"]);
});

test("a select that ends after the reset does fails t2", async () => {
  const host = new SpiHost();
  host.wave.set("CS", 0);
  host
    .reset(60 * US, 10)
    .wave.set("CS", 1)
    .wait(60 * US);
  expect(await failed(host.command(0x3c))).toEqual(["deselect-to-reset"]);
});

test.each([1, 2, 3, 1000])("a chip that ignores spikes sees only the true reset, in batches of %d edges", (size) => {
  const host = new SpiHost().command(1).select(true).bits(0, 4);
  host.wave.set("RST", 0);
  host.bits(0, 2).wave.set("RST", 1);
  const { count, times, levels } = host
    .bits(2, 2)
    .select(false)
    .reset(5 * US, US)
    .command(3)
    .wait(US).wave.edges;
  const [seen, gauges, events] = [[], newGauges(1), new BusEvents()];
  gauges.resetPulse.unnoticedBelow = 5 * US;
  const sink = { word: (value) => seen.push(value), reset: () => seen.push("reset"), release() {}, takeReadPlan() {} };
  const masks = { scl: 1, sda: 2, dc: 4, cs: 8, rst: 16 };
  const decoder = spi4.create({ masks, options: {}, period: 1, prefix: { count: 0 }, sink, gauges, events });
  for (let i = 0; i < count; i += size)
    decoder.push({ count: Math.min(size, count - i), times: times.subarray(i), levels: levels.subarray(i) });
  decoder.finish();
  expect([seen, events.resetSpikes.count]).toEqual([[1, 2, "reset", 3], 1]);
});
