import { describe, expect, test } from "vitest";
import { Waveform } from "../../captures/generator/waveform.js";
import { firstPulses, splitWidths } from "../../decoders/led/pulse-width.js";
import { SELECTS_SHIFT } from "../../decoders/types.js";
import { apa102Wires } from "../../decoders/wires/apa102.js";
import { STRAY_CLOCKS } from "../../decoders/wires/control.js";
import { pulseWidthWires } from "../../decoders/wires/pulse-width.js";
import {
  asNamed,
  bits,
  decodeWave,
  edgesOf,
  lowPins,
  masksOf,
  proposals,
  repeat,
  run,
  scripted,
  US,
  upTo,
  wiresIn,
} from "./waves.js";

const bitsOfBytes = (...bytes) => bytes.flat().flatMap((byte) => bits(byte, 8));

describe("pulse widths", () => {
  /** Pulses of these widths, each `cycle` after the one before. */
  const widths = (highs, cycle = 1250, pin = "SDA") =>
    highs.map((high) => `${pin}=1 ${high} ${pin}=0 ${cycle - high}`).join(" ");
  const pulses = (all, { zero = 400, one = 800, cycle, pin } = {}) =>
    widths(
      all.map((bit) => (bit ? one : zero)),
      cycle,
      pin,
    );
  const bytes = (...all) => pulses(bitsOfBytes(...all));
  const wave = (...scripts) => scripted({ SDA: 0 }, scripts);
  const decode = (...scripts) => decodeWave("pulse-width", wave(...scripts));
  const LATCH = `${300 * US}`;
  const LED = [0x12, 0xf0, 0x81];

  test("a long pulse is a one, highest bit first, and each width is measured", () => {
    const { words, all, measured, events } = decode(widths([820, 380, 400, 420, 400, 400, 780, 800]));
    expect([words, all[0].start, all[0].end, events.latches.count]).toEqual([["D 83"], 1000, 1000 + 7 * 1250 + 800, 8]);
    expect(["zeroHigh", "longestZero", "oneHigh", "longestOne", "clockCycle"].map(measured)).toEqual([
      [380, 5],
      [420, 5],
      [780, 3],
      [820, 3],
      [1250, 7],
    ]);
  });

  test.each([
    [8999, []],
    [9000, ["C 00"]],
    [49_999, ["C 00"]],
    [50_000, ["C 80"]],
  ])("a low time of %i ns gives %j: from 9 µs it is a pause, and from 50 µs it latches", (low, pause) => {
    // The last bit is a one, which is low for 450 ns.
    expect(decode(bytes(0x11), `${low - 450}`, bytes(0x22)).words).toEqual(["D 11", ...pause, "D 22"]);
  });

  test("a latch is measured, counts the bits that are left over, and begins a new byte", () => {
    const { words, measured, events } = decode(bytes(0x11), LATCH, pulses([1, 0, 1]), LATCH, bytes(0x22));
    expect(words).toEqual(["D 11", "C 80", "C 83", "D 22"]);
    expect([measured("latchTime"), events.transfers.count]).toEqual([[300_450, 2], 2]);
  });

  test("equal frames that only ever have short pauses between them are meant to latch", () => {
    const pauses = (...frames) =>
      decode(...frames.map((each) => `${bytes(each)} 20000`)).words.filter((word) => word[0] === "C");
    const FIVE = [...LED, 1, 2];
    expect(pauses(FIVE, FIVE, FIVE, FIVE)).toEqual(repeat("C 80", 3));
    expect(pauses(FIVE, FIVE, [...FIVE, 3], FIVE)).toEqual(repeat("C 00", 3));
    // A driver may rest after each LED.
    expect(pauses(...repeat([...LED, 4], 4))).toEqual(repeat("C 00", 3));
    expect(decode(bytes(FIVE), "20000", bytes(FIVE), LATCH, bytes(FIVE)).words).toContain("C 00");
  });

  test("a capture that begins inside an LED is aligned by the end of that frame", () => {
    expect(decode(pulses(repeat(1, 11)), bytes(LED), LATCH, bytes(7)).words).toEqual([
      "D 12",
      "D F0",
      "D 81",
      "C 80",
      "D 07",
    ]);
  });

  test("a line that is high from the start gives no bit, and a long high just before the data is counted", () => {
    const early = decodeWave("pulse-width", scripted({ SDA: 1 }, "SDA=0 500", bytes(0x55)));
    expect([early.words, early.events.highBeforeFrame.count]).toEqual([["D 55"], 0]);
    const counted = (high, low) => decode(`SDA=1 ${high} SDA=0 ${low}`, bytes(LED)).events.highBeforeFrame.count;
    expect([counted(9000, 500), counted(8999, 500), counted(9000, 9000)]).toEqual([1, 0, 0]);
    expect(decode("SDA=1 9000 SDA=0 500", bytes(0x55)).measured("longestOne")).toEqual([800, 4]);
  });

  test("the widths of the WS2811's slow mode are not measured", () => {
    const ones = (cycle) => decode(pulses(bits(0x55, 8), { zero: 500, one: 1200, cycle })).measured("oneHigh")[1];
    expect([ones(1999), ones(2000)]).toEqual([4, 0]);
  });

  test("each wire is a strip, with its number in the flags", () => {
    const host = scripted(lowPins("SDA SDA2"), pulses(bits(0x0f, 8), { pin: "SDA2" }), bytes(0x33));
    expect(decodeWave("pulse-width", host).all.map(({ value, flags }) => [value, flags >> SELECTS_SHIFT])).toEqual([
      [0x0f, 1],
      [0x33, 0],
    ]);
  });

  test("only so many pulses are studied", () => {
    const first = firstPulses(edgesOf(wave(widths([100, 200, 300, 400], 1000))), 1, 2);
    expect(first).toEqual({ highs: [100, 200], cycles: [1000, 1000], cycle: 1000 });
  });

  test("a width may be a sample longer than the usual bit", () => {
    expect(splitWidths([250, 1250], 1250, 250).one).toBe(1250);
  });

  test("zeros and ones are split between the means of two clusters, whatever lies far outside", () => {
    expect(splitWidths([300, 400, 700, 900, 5000], 1250, 10)).toEqual({
      split: 575,
      hasBoth: true,
      zero: 350,
      one: 800,
    });
    expect(splitWidths([100, ...repeat(600, 9), ...repeat(900, 9)], 1250, 10)).toMatchObject({ zero: 100, one: 750 });
    expect(splitWidths([...repeat(300, 9), ...repeat(700, 9), 1200], 1250, 10)).toMatchObject({ one: 1200 });
  });

  test("widths that are close, or one sample apart, are one width, which is a one from 44% of a bit", () => {
    const hasBoth = (one, period) => splitWidths([300, one], 1200, period).hasBoth;
    expect([hasBoth(500, 10), hasBoth(501, 10), hasBoth(550, 250), hasBoth(800, 250)]).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect([550, 551].map((high) => decode(widths(repeat(high, 8))).words[0])).toEqual(["D 00", "D FF"]);
  });

  describe("are recognised", () => {
    const isStrip = (...scripts) => proposals(pulseWidthWires, wave(...scripts)).length === 1;
    const frames = (...lengths) => lengths.map((length) => `${pulses(upTo(length).map((i) => i % 3))} ${LATCH}`);

    test("from one LED on", () => {
      expect(proposals(pulseWidthWires, wave(bytes(LED)))).toEqual([asNamed("pulse-width", "SDA")]);
    });

    test.each([
      [640, false],
      [650, true],
      [2800, true],
      [2810, false],
    ])("with a bit of %i ns: %s", (cycle, expected) => {
      expect(isStrip(pulses(bitsOfBytes(LED), { cycle, zero: 200, one: cycle - 150 }))).toBe(expected);
    });

    test("not on a line of less than one LED, even beside a strip", () => {
      const host = scripted(lowPins("SDA B"), bytes(LED, LED), LATCH, pulses(bits(0x55, 8), { pin: "B" }));
      expect(proposals(pulseWidthWires, host)).toEqual([asNamed("pulse-width", "SDA")]);
    });

    test("only if the bits come at an even rate", () => {
      const stretched = (by) => upTo(48).map((i) => pulses([i % 2], { cycle: i % 3 ? 1250 : 1250 + by }));
      expect([isStrip(...stretched(500)), isStrip(...stretched(600))]).toEqual([true, false]);
    });

    test.each([
      [[24, 24], true],
      [[32, 32], true],
      [[25, 25], false],
      [[25, 24, 25, 25], true],
      [[25, 24, 25, 25, 25], false],
      [[385], true],
      [[383], false],
      [[200, 199], true],
      [[200, 199, 25], false],
    ])("with frames of %j bits: %s", (lengths, expected) => expect(isStrip(...frames(...lengths))).toBe(expected));

    test("with one width only if all is black or white, in whole frames", () => {
      const plain = (high, count = 2, length = 24) =>
        isStrip(...repeat(`${widths(repeat(high, length))} ${LATCH}`, count));
      expect([400, 800, 625].map((high) => plain(high))).toEqual([true, true, false]);
      expect([plain(400, 1), plain(400, 2, 200)]).toEqual([false, false]);
    });

    test("only if 98% of the widths are within 150 ns of the two", () => {
      const withOdd = (count, high) =>
        isStrip(widths([...upTo(240 - count).map((i) => (i % 2 ? 300 : 1000)), ...repeat(high, count)]));
      expect([withOdd(4, 600), withOdd(5, 600), withOdd(5, 440)]).toEqual([true, false, true]);
    });

    test("in one frame only if the width changes often, as a PWM's does not", () => {
      const stepped = (length) => pulses(upTo(480).map((i) => Math.floor(i / length) % 2));
      expect([isStrip(stepped(80)), isStrip(stepped(160)), isStrip(stepped(160), LATCH, stepped(160))]).toEqual([
        true,
        false,
        true,
      ]);
    });

    test("on each wire that has them, whether the strips are sent together or in turn", () => {
      const together = bitsOfBytes(LED, LED).map((bit) => `A=1 C=1 400 ${bit ? "C" : "A"}=0 400 A=0 C=0 450`);
      const inTurn = ["A", "C"].map((pin) => pulses(bitsOfBytes(LED, LED), { pin }));
      for (const script of [together, inTurn])
        expect(proposals(pulseWidthWires, scripted(lowPins("A B C"), script))).toEqual([
          { bus: "pulse-width", sda: "A", sda2: "C" },
        ]);
    });

    test("also where one strip's pulses lie between the other's", () => {
      const skewed = bitsOfBytes(LED, LED).map(
        (bit) => `A=1 ${bit ? 600 : 300} A=0 ${bit ? 50 : 350} B=1 ${bit ? 550 : 250} B=0 ${bit ? 50 : 350}`,
      );
      expect(proposals(pulseWidthWires, scripted(lowPins("A B"), skewed))).toEqual([
        { bus: "pulse-width", sda: "A", sda2: "B" },
      ]);
    });

    test("on a line that is alone but for stray edges, even if it begins as a square wave", () => {
      const withStray = (edges) => {
        const stray = upTo(edges).map((i) => `B=${1 - (i % 2)} 100`);
        return proposals(
          pulseWidthWires,
          scripted(lowPins("SDA B"), widths(repeat(625, 48)), widths(repeat(300, 24)), stray),
        ).length;
      };
      expect([withStray(STRAY_CLOCKS), withStray(STRAY_CLOCKS + 1)]).toEqual([1, 0]);
    });

    test("not on a clock that has data beside it, nor on one that begins as a square wave", () => {
      const beside = (...scripts) => proposals(pulseWidthWires, scripted(lowPins("SDA B"), scripts)).length;
      const TOGGLES = repeat("B=1 100 B=0 100", 9).join(" ");
      expect(beside(...bitsOfBytes(LED, LED).map((bit) => `B=${bit} 100 ${pulses([bit])}`))).toBe(0);
      expect(beside(bytes(LED, LED), TOGGLES)).toBe(1);
      const beginningAs = (one) => beside(pulses([...repeat(1, 48), ...bitsOfBytes(LED)], { zero: 300, one }), TOGGLES);
      expect([beginningAs(703), beginningAs(704)]).toEqual([0, 1]);
    });
  });
});

describe("APA102", () => {
  /** A bit takes 100 ns, and the clock rises in its middle. */
  function wave(...all) {
    const host = new Waveform(lowPins("SCL SDA"));
    for (const bit of all.flat()) host.set("SDA", bit).wait(50).set("SCL", 1).wait(50).set("SCL", 0);
    return host;
  }
  const START = repeat(0, 32);
  const [LED, OTHER] = [bits(0xe1020305, 32), bits(0xff405061, 32)];
  const riseOf = (bit) => 1050 + 100 * bit;

  test("32 zeros are a command, and each LED's bytes are data", () => {
    const { words, all } = decodeWave("apa102", wave([1], START, LED));
    expect(words).toEqual(["C 00", "D E1", "D 02", "D 03", "D 05"]);
    expect(all.slice(0, 3).map(({ start, end }) => [start, end])).toEqual(
      [
        [1, 32],
        [33, 40],
        [41, 48],
      ].map((span) => span.map(riseOf)),
    );
    expect(decodeWave("apa102", wave(START.slice(1), LED)).words).toEqual([]);
  });

  test("a word that begins with a zero ends the frame, and the next start frame begins there", () => {
    const { words, all, ends, events } = decodeWave("apa102", wave(START, bits(0xe1020300, 32), START, OTHER));
    expect([words.slice(4, 7), ends, events.transfers.count]).toEqual([["D 00", "C 00", "D FF"], [riseOf(64)], 1]);
    expect(all[5].start).toBe(riseOf(64));
  });

  const isFound = (...all) => proposals(apa102Wires, wave(...all)).length === 1;
  const framesClaim = (...all) => {
    const host = wave(...all);
    return apa102Wires.claims({ masks: masksOf(host) }, wiresIn(host))[1];
  };

  test("two LEDs after a start frame are recognised, whatever came before it, and one is not", () => {
    expect(proposals(apa102Wires, wave(START, LED, OTHER))).toEqual([asNamed("apa102", "SCL SDA")]);
    expect([isFound([0, 1, 0, 1], START, LED, OTHER), isFound(START, LED)]).toEqual([true, false]);
    expect(isFound(START.slice(16), [1], START.slice(1), LED, OTHER)).toBe(false);
  });

  test("only the busiest channel is tried as the clock", () => {
    const host = new Waveform(lowPins("SCL SDA FAST"));
    for (const bit of [START, LED, OTHER].flat())
      run(host, `SDA=${bit} FAST=1 20 FAST=0 20 SCL=1 FAST=1 20 FAST=0 20 SCL=0`);
    expect(proposals(apa102Wires, host, { clock: "SCL" })).toEqual([]);
  });

  test("every word begins with three ones, and nothing but 32 zeros comes between frames", () => {
    expect(isFound(START, LED, OTHER, bits(0xc1020305, 32))).toBe(false);
    expect([32, 31].map((zeros) => isFound(START, LED, OTHER, repeat(0, zeros), LED, OTHER))).toEqual([true, false]);
    // The zeros that the last LED ends in count.
    expect([30, 29].map((zeros) => isFound(START, LED, bits(0xff405064, 32), repeat(0, zeros), LED, LED))).toEqual([
      true,
      false,
    ]);
  });

  test("every frame is as long as the first, but for the last, which the capture may cut", () => {
    expect(isFound(START, LED, OTHER, START, LED)).toBe(true);
    expect(isFound(START, LED, OTHER, START, LED, START, LED, OTHER)).toBe(false);
  });

  test("ones and then zeros are any pulse, unless they are dark or blue LEDs with more after them", () => {
    const twice = (word, ...more) => isFound(START, bits(word, 32), bits(word, 32), ...more);
    const WHITE = repeat(1, 32);
    expect([twice(0xfff00000, WHITE), twice(0xff000000), twice(0xff000000, WHITE), twice(0xffff0000, WHITE)]).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });

  test("each word is evidence, as three ones come by chance one time in eight; eight frames are studied", () => {
    const saved = Math.log2(0.98 * 8 + 0.02);
    expect(framesClaim(START, LED, OTHER, LED)).toBeCloseTo(3 * saved);
    expect(framesClaim(...repeat([...START, ...LED], 10))).toBeCloseTo(8 * saved);
  });
});
