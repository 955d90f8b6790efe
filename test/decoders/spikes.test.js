import { describe, expect, test } from "vitest";
import { bitsOf, heard, times } from "./script.js";

// The numbers in these scripts count samples.

const PINS = { scl: 0, sda: 0, dc: 0, cs: 1, rst: 1 };
const bits = (value, count, phase = 10) => bitsOf(value, count, (bit) => `sda=${bit} ${phase} scl=1 ${phase} scl=0`);
const filtered = (script, how, bus = "spi4") => heard(bus, PINS, script, { filtersSpikes: true, period: 20, ...how });

/** The pins from which spikes were removed, once for each. */
const removed = ({ events }, pins = PINS) =>
  events.spikes.ranked().flatMap(([mask, count]) => new Array(count).fill(Object.keys(pins)[Math.log2(mask)]));

/** A byte with something between its nibbles, while the clock is low. */
const around = (middle, phase) => `cs=0 20 ${bits(0xa, 4, phase)} ${middle} ${bits(0x5, 4, phase)} 20 cs=1`;
const SPIKE = "4 scl=1 1 scl=0";

describe("on the clock", () => {
  test("a pulse of one sample is removed and counted, and one of two samples is a clock", () => {
    const result = filtered(around(SPIKE));
    expect([result.words, removed(result), result.events.spikes.first]).toEqual([["C A5"], ["scl"], 1104 * 20]);
    expect(filtered(around("4 scl=1 2 scl=0")).words).toEqual(["C A2"]);
  });

  test("the clock's phases must be four samples long", () => {
    expect([3, 4].map((phase) => removed(filtered(around(SPIKE, phase))))).toEqual([[], ["scl"]]);
  });

  test("with samples longer than 100 ns, firmware could have meant the pulse", () => {
    expect([100, 101].map((period) => removed(filtered(around(SPIKE), { period })))).toEqual([["scl"], []]);
  });

  test("but an edge that rings is mended at any rate", () => {
    const result = filtered(around("1 scl=1 1 scl=0"), { period: 500 });
    expect([result.words, removed(result)]).toEqual([["C A5"], ["scl"]]);
  });

  test("so is a clock on which every edge rings", () => {
    const ringing = (level) => `scl=${level} 1 scl=${1 - level} 1 scl=${level}`;
    const script = `cs=0 ${bitsOf(0xa5, 8, (bit) => `5 sda=${bit} 5 ${ringing(1)} 10 ${ringing(0)}`)} 20 cs=1`;
    expect(filtered(script).words).toEqual(["C A5"]);
  });

  test("the last four phases must all be long, since a driver may speed up", () => {
    const spikesAfter = (script) => removed(filtered(`cs=0 ${bits(0, 8)} ${script} ${SPIKE} ${bits(0, 4)}`));
    expect(spikesAfter(`${bits(0, 1, 2)} ${bits(0, 2)}`)).toEqual(["scl"]);
    expect(spikesAfter(`${bits(0, 1, 2)} 3 scl=1 10 scl=0 ${bits(0, 1)}`)).toEqual([]);
  });

  test("a fast clock that begins with a pulse of one sample is kept", () => {
    const spikesBefore = (script) => removed(filtered(`cs=0 ${bits(0, 8)} ${SPIKE} ${script} ${bits(0, 4)}`));
    expect(spikesBefore(times(3, "1 scl=1 1 scl=0"))).toEqual([]);
    expect([3, 4].map((high) => spikesBefore(`2 scl=1 ${high} scl=0`))).toEqual([[], ["scl"]]);
  });

  test("but the edge after a spike may ring, for two samples", () => {
    const spikes = (dip) => removed(filtered(`cs=0 ${bits(0, 8)} ${SPIKE} 5 scl=1 1 scl=0 ${dip} scl=1 9 scl=0`));
    expect([1, 2].map(spikes)).toEqual([["scl", "scl"], []]);
  });

  test("an eighth of all phases must be long and high, and as many long and low", () => {
    const withFast = (cycles) => removed(filtered(`${around(SPIKE)} 9 ${bits(0, cycles, 2)}`));
    expect([23, 24].map(withFast)).toEqual([["scl"], []]);
  });

  test("on a parallel bus the strobe is the clock", () => {
    const pins = { wr: 1, d4: 0, d5: 0, d6: 0, d7: 0 };
    const strobes = times(3, "10 wr=0 10 wr=1");
    const result = heard("8080", pins, `${strobes} 5 wr=0 1 wr=1 ${strobes}`, { filtersSpikes: true });
    expect([result.words.length, removed(result, pins)]).toEqual([6, ["wr"]]);
  });
});

describe("on the other lines", () => {
  test("data may do as it likes while the clock is low, but not while it is high", () => {
    const pulse = "3 sda=1 1 sda=0 3";
    expect(removed(filtered(around(pulse)))).toEqual([]);
    expect(removed(filtered(around(`10 scl=1 ${pulse} scl=0`)))).toEqual(["sda"]);
  });

  test.each(["cs", "dc"])("%s may pulse in a pause, but not while the clock runs", (pin) => {
    // The clock's shorter phase is 10 samples, so a low phase of up to 1.25 times that and one sample is no pause.
    const inLow = (length) =>
      `cs=0 20 ${times(4, "10 scl=1 20 scl=0")} 3 ${pin}=1 1 ${pin}=0 ${length - 4} scl=1 10 scl=0 ${bits(0, 3)}`;
    expect([13, 14].map((length) => removed(filtered(inLow(length))))).toEqual([[pin], []]);
  });

  test("a pulse at a clock edge, or one sample after it, is crosstalk even in a pause", () => {
    const spikesAfter = (delay) => removed(filtered(around(`${delay} cs=1 1 cs=0 100`)));
    expect([0, 1, 2].map(spikesAfter)).toEqual([["cs"], ["cs"], []]);
  });

  test("several lines are mended at once", () => {
    const result = filtered(around("cs=1 dc=1 1 cs=0 dc=0"));
    expect([result.words, removed(result)]).toEqual([["C A5"], ["dc", "cs"]]);
  });

  test("with samples longer than 100 ns, they are left alone", () => {
    expect(removed(filtered(around("cs=1 1 cs=0"), { period: 101 }))).toEqual([]);
  });

  test("a select is left alone where a framing may latch with it", () => {
    expect(removed(filtered(around("cs=1 1 cs=0"), {}, "spi-frame"))).toEqual([]);
  });

  test("a pulse on reset was meant if it comes ahead of all traffic", () => {
    const PULSE = "rst=0 1 rst=1 50";
    expect(removed(filtered(`${PULSE} ${around("")}`))).toEqual([]);
    expect(removed(filtered(`${around("")} 50 ${PULSE}`))).toEqual(["rst"]);
    expect(removed(filtered(`scl=1 ${PULSE} scl=0 ${around("")}`))).toEqual(["rst"]);
  });
});

describe("on I2C", () => {
  const pins = { scl: 1, sda: 1 };
  const byte = (value) => bitsOf(value << 1, 9, (bit) => `5 sda=${bit} 5 scl=1 10 scl=0`);
  const transfer = (start, middle = "") =>
    `${start} ${byte(0x78)} ${byte(0)} ${middle} ${byte(0xaf)} 10 scl=1 10 sda=1 100`;
  const i2c = (script) => heard("i2c", pins, script, { filtersSpikes: true, options: { addresses: [0x3c] } });
  const START = "sda=0 10 scl=0";

  test("the dip of SCL that a START causes is left to the decoder", () => {
    const result = i2c(`${transfer(START)} ${transfer("sda=0 1 scl=0 1 scl=1 10 scl=0")}`);
    expect([result.words, removed(result, pins), result.counted.clockDips]).toEqual([["C AF", "C AF"], [], 1]);
  });

  test("a later one is a spike", () => {
    const result = i2c(`${transfer(START)} ${transfer("sda=0 2 scl=0 1 scl=1 10 scl=0")}`);
    expect([result.words, removed(result, pins)]).toEqual([["C AF", "C AF"], ["scl"]]);
  });

  test("so are both, when the two lines dip together inside a transfer", () => {
    const result = i2c(transfer(START, "5 sda=1 5 scl=1 5 sda=0 1 sda=1 scl=0 1 scl=1 5 scl=0"));
    expect(removed(result, pins)).toContain("scl");
  });
});

describe("where the chip is rated to ignore pulses on reset of under 100 ns", () => {
  const arm = ({ resetPulse }) => Object.assign(resetPulse, { unnoticedBelow: 100 });
  const rated = (script) => filtered(script, { arm });

  test("a short pulse after the first word is counted as such, and resets nothing", () => {
    const result = rated(`${around("")} 50 rst=0 1 rst=1`);
    expect([removed(result), result.counted.resetSpikes, result.calls.length]).toEqual([[], 1, 1]);
  });

  test("one ahead of all traffic is measured as a reset that is too short, unless a true reset came before", () => {
    expect(rated("rst=0 4 rst=1")).toMatchObject({ measured: { resetPulse: [80, 1] }, calls: [] });
    expect(rated("rst=0 5 rst=1 50 rst=0 4 rst=1")).toMatchObject({
      measured: { resetPulse: [100, 1] },
      counted: { resetSpikes: 1 },
    });
  });

  test.each([
    [4, ["C A5"], 1],
    [5, [], undefined],
  ])("one of %i samples of 20 ns inside a word leaves %j, and the edges during it are kept", (low, words, spikes) => {
    const result = rated(`cs=0 20 ${bits(0xa, 4)} 9 rst=0 1 scl=1 2 scl=0 ${low - 3} rst=1 ${bits(0x5, 3)} cs=1`);
    expect([result.words, result.counted.resetSpikes]).toEqual([words, spikes]);
  });

  test("a reset that is low from the start, or to the end, is no spike", () => {
    const { calls } = heard("spi4", { ...PINS, rst: 0 }, "rst=1 50 rst=0", { arm });
    expect(calls).toEqual(["reset 0", "release 1000", "reset 1050"]);
  });
});
