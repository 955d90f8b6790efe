import fc from "fast-check";
import { expect, test } from "vitest";
import { Waveform } from "../../captures/generator/waveform.js";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { BUSES } from "../../decoders/index.js";
import { decoderFor } from "../../decoders/spikes.js";
import { RunCollector } from "../../src/session/run-collector.js";
import { seeded } from "../seeded.js";
import { bitsOf, heard, times } from "./script.js";

// A fast path needs several edges in its batch, so one edge at a time is the plain path.

const PERIOD = 10;
const NIBBLE = ["d4", "d5", "d6", "d7"];

/** Regular traffic, in which now and then a wait has any length or some line moves for no reason. */
class Traffic extends Waveform {
  constructor(pins, random, rarity) {
    super(pins);
    this.random = random;
    this.rarity = rarity;
    /** From a clock edge to the change of the data. */
    this.lag = PERIOD * random(4);
    this.phase = PERIOD * (4 + random(3));
  }

  after(ns, pin, level) {
    const { random, rarity, names } = this;
    if (!random(3 * rarity)) this.wait(PERIOD * random(3)).set(names[random(names.length)], random(2));
    return this.wait(random(rarity) ? ns : PERIOD * random(9)).set(pin, level);
  }

  bit(level) {
    return this.after(this.phase, "scl", 0)
      .after(this.lag, "sda", level)
      .after(this.phase - this.lag, "scl", 1);
  }
}

function spi(random, rarity) {
  const wave = new Traffic({ scl: 0, sda: 0, dc: 0, cs: 1, other: 0 }, random, rarity);
  for (let bit = 0; bit < 600; bit++) {
    if (bit % 72 === 0) wave.after(50, "cs", 1).after(50, "dc", random(2)).after(50, "cs", 0);
    wave.bit(random(2));
  }
  return wave;
}

function i2c(random, rarity) {
  const wave = new Traffic({ scl: 1, sda: 1, other: 0 }, random, rarity);
  for (let transfer = 0; transfer < 8; transfer++) {
    wave.after(90, "sda", 0);
    const address = [0x78, 0x78, 0x79, 0xa0][random(4)];
    for (const byte of [address, ...Array.from({ length: 6 }, () => (random(4) ? random(256) : 0))]) {
      for (let bit = 7; bit >= 0; bit--) wave.bit((byte >> bit) & 1);
      wave.bit(random(12) === 0);
    }
    wave.bit(0).after(50, "sda", 1);
  }
  return wave;
}

const parallel = (strobe, active, controls) => (random, rarity) => {
  const wave = new Traffic(
    { [strobe]: 1 - active, ...controls, dc: 0, cs: 1, rst: 1, d4: 0, d5: 0, d6: 0, d7: 0 },
    random,
    rarity,
  );
  const put = (delay) => {
    wave.wait(delay);
    for (const pin of NIBBLE) wave.after(random(8) ? 0 : PERIOD, pin, random(2));
  };
  for (let word = 0; word < 150; word++) {
    if (word % 50 === 0) wave.after(50, "rst", 0).after(200, "rst", 1);
    if (word % 10 === 0) wave.after(wave.lag, "cs", 1).after(50, "dc", random(2)).after(50, "cs", 0);
    if (random(2)) put(wave.lag);
    wave.after(wave.phase, strobe, active);
    if (!random(3)) put(0);
    wave.after(wave.phase, strobe, 1 - active);
  }
  return wave;
};

const TRAFFIC = { spi4: spi, spi3: spi, i2c, 8080: parallel("wr", 0, { rd: 1 }), 6800: parallel("e", 1, { rw: 0 }) };

/** All that the decoder tells its sink, counts and measures. */
function outcome(bus, { names, edges }, { limit, options }, batchSize) {
  const [told, gauges, events] = [[], newGauges(PERIOD), new BusEvents()];
  for (const [id, gauge] of Object.entries(gauges)) gauge.tally(id.endsWith("Cycle") ? 3 * limit : limit);
  gauges.resetRecovery.noOperations = [0x00, 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70];
  // A few commands turn the bus round.
  const asksForRead = ([value, flags]) => flags === 0 && value % 8 === 0;
  const chip = {
    word: (...word) => told.push(word),
    reset: (time) => told.push(["reset", time]),
    release: (time) => told.push(["release", time]),
    endTransfer: (time) => told.push(["end", time]),
    takeReadPlan: () => (asksForRead(told.at(-1)) ? { isData: true, dummyClocks: 1, bytes: 1 } : undefined),
    takesRunAfter: () => true,
  };
  const collector = new RunCollector(chip);
  const sink = batchSize > 1 ? collector : chip;
  // A session looks at its model at each example of a broken limit.
  for (const gauge of Object.values(gauges)) gauge.onExample = () => collector.flush();
  const masks = Object.fromEntries(names.map((role, bit) => [role, 1 << bit]));
  const decoder = decoderFor(BUSES[bus], { masks, options, period: PERIOD, prefix: edges, sink, gauges, events });
  for (let at = 0; at < edges.count; at += batchSize) {
    const end = Math.min(at + batchSize, edges.count);
    decoder.push({ count: end - at, times: edges.times.subarray(at), levels: edges.levels.subarray(at) });
  }
  decoder.finish();
  collector.flush();
  const plain = (key, value) => (key === "gauge" ? undefined : value instanceof Map ? [...value] : value);
  return JSON.stringify([told, gauges, events], plain);
}

test.each(Object.keys(TRAFFIC))(
  "the fast path of %s gives the same words, intervals and events as the plain one",
  (bus) => {
    const holds = (seed) => {
      const random = seeded(seed);
      const wave = TRAFFIC[bus](random, [20, 200, 2000][random(3)]).wait(100);
      const options = { addresses: [0x3c], dcAtFirstBit: !random(2), selectsAsFlags: !random(4) };
      const chip = { limit: PERIOD * (1 + random(5)), options };
      expect(outcome(bus, wave, chip, 30 + random(500))).toBe(outcome(bus, wave, chip, 1));
    };
    fc.assert(fc.property(fc.noBias(fc.nat()), holds), { seed: 21, numRuns: 25, endOnFailure: true });
  },
);

const serial = (value, count) => bitsOf(value, count, (bit) => `scl=0 5 sda=${bit} 5 scl=1 10`);
const onFall = (value, count) => bitsOf(value, count, (bit) => `scl=0 sda=${bit} 10 scl=1 10`);

test.each([
  ["spi4", { scl: 1, sda: 0 }, times(20, `${serial(0x5a, 8)} ${onFall(0x5a, 8)}`)],
  ["i2c", { scl: 1, sda: 1 }, `sda=0 10 ${serial(0xf0, 9)} ${times(20, `${serial(0xb4, 9)} ${onFall(0xb4, 9)}`)}`],
  ["8080", { wr: 1, d4: 0, d5: 0, d6: 0, d7: 0 }, times(20, "d4=1 5 wr=0 9 wr=1 5 wr=0 d4=0 9 wr=1 5")],
])("regular traffic on %s takes the fast path after its first words", (bus, pins, script) => {
  // The plain path calls this gauge at every latch, and the fast path never does.
  const id = bus === "8080" ? "dcToLatch" : "dataSetup";
  let calls = 0;
  const arm = (gauges) => {
    const add = gauges[id].add.bind(gauges[id]);
    gauges[id].add = (start, end) => {
      calls++;
      add(start, end);
    };
  };
  const { words } = heard(bus, pins, script, { arm, options: { addresses: [0x3c], rawBytes: true } });
  expect(words).toHaveLength(40);
  expect(calls).toBeLessThan(30);
});
