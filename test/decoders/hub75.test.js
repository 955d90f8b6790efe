import { describe, expect, test } from "vitest";
import { Waveform } from "../../captures/generator/waveform.js";
import { BUSES } from "../../decoders/index.js";
import { hub75Wires } from "../../decoders/wires/hub75.js";
import { seeded } from "../seeded.js";
import { asNamed, decodeWave, lowPins, proposals, run, scripted, upTo, wiresIn } from "./waves.js";

const COLOURS = "R1 G1 B1 R2 G2 B2";

describe("the decoder", () => {
  const PINS = { ...lowPins(`${COLOURS} A B C D E SCL CS`), OE: 1 };
  const decode = (script, pins = PINS) => decodeWave("hub75", scripted(pins, script));
  const spans = ({ all }) => all.map(({ value, start, end }) => [value, start, end]);

  test("each rising clock is a column, with R1 to B2 from bit 0", () => {
    expect(decode("R1=1 B1=1 10 SCL=1 10 SCL=0 R1=0 B2=1 10 SCL=1 10").words).toEqual(["D 05", "D 24"]);
  });

  test("LAT's pulse is 80h, and a row is given with the time for which OE was low", () => {
    const heard = decode("CS=1 20 CS=0 A=1 E=1 10 OE=0 100 OE=1 10 A=0 10");
    expect(spans(heard)).toEqual([
      [0x80, 1000, 1020],
      [0x11, 1030, 1130],
    ]);
    expect([heard.words, heard.events.transfers.count]).toEqual([["C 80", "C 11"], 1]);
  });

  test("if OE falls while LAT is high, the latch comes first", () => {
    expect(spans(decode("CS=1 20 OE=0 30 CS=0 70 OE=1 10"))).toEqual([
      [0x80, 1000, 1020],
      [0, 1020, 1120],
    ]);
  });

  test("an address or a latch that comes while OE is low ends a lit time, and a clock does not", () => {
    expect(spans(decode("OE=0 50 SCL=1 50 B=1 30 CS=1 10 CS=0 60 OE=1 10"))).toEqual([
      [0, 1050, 1050],
      [0, 1000, 1100],
      [2, 1100, 1140],
      [0x80, 1130, 1140],
      [2, 1140, 1200],
    ]);
  });

  test("with no OE probed, a row is lit from one latch to the next", () => {
    expect(spans(decode("CS=1 10 CS=0 100 CS=1 10 CS=0 10", lowPins("R1 A SCL CS"))).at(1)).toEqual([0, 1010, 1120]);
  });

  test("colours that change at the rising clock edge are counted", () => {
    const { events } = decode("G1=1 10 SCL=1 10 SCL=0 G1=0 10 SCL=1 B2=1 10 SCL=0 10 SCL=1 10");
    expect([events.dataChanges.count, events.dataAtLatch.count, events.dataAtLatch.first]).toEqual([3, 1, 1030]);
  });
});

describe("the wires", () => {
  const ALL = `${COLOURS} A B C SCL CS OE`;

  /** `more(step)` is a script that follows each latch. */
  function scan({
    pins = ALL,
    latches = 24,
    clocks = () => 16,
    rowAt = (step) => step,
    lit = 63,
    latch = 50,
    more,
  } = {}) {
    const [wave, random] = [new Waveform(lowPins(pins)).set("OE", 1), seeded(75)];
    for (const step of upTo(latches)) {
      for (const _ of upTo(clocks(step))) {
        const column = random(64) & lit;
        for (const [bit, pin] of COLOURS.split(" ").entries()) wave.set(pin, (column >> bit) & 1);
        wave.wait(50).set("SCL", 1).wait(50).set("SCL", 0);
      }
      for (const [bit, pin] of [..."ABC"].entries()) wave.set(pin, (rowAt(step) >> bit) & 1);
      run(wave, `OE=1 50 CS=1 ${latch} CS=0 50 OE=0 200 ${more?.(step) ?? ""}`);
    }
    return wave;
  }
  const found = (options, named) => proposals(hub75Wires, scan(options), { named })[0];

  test("are told by their behaviour, in any order of the control lines", () => {
    expect(found()).toEqual(asNamed("hub75", ALL));
    expect(found({ pins: `OE C A ${COLOURS} B CS SCL` })).toEqual(asNamed("hub75", ALL));
  });

  test("leave no other reading of them to be tried, and may lack all address lines but A when they are given", () => {
    expect([hub75Wires.isConclusive, BUSES.hub75.optional]).toEqual([true, ["oe", "b", "c", "d", "e"]]);
  });

  test("need a clock, a latch, two address lines and a colour", () => {
    expect(found({ pins: "R1 A B SCL CS" })).toEqual(asNamed("hub75", "R1 A B SCL CS"));
    expect(found({ pins: `${COLOURS} A SCL CS OE` })).toBeUndefined();
    expect(found({ lit: 0 })).toBeUndefined();
  });

  test("are not looked for on a strobe that is named WR", () => {
    const wires = wiresIn(scan());
    expect([...hub75Wires.propose({ ...wires.lines[9], name: { role: "wr" } }, wires)]).toEqual([]);
  });

  test("need 16 latches after 16 clocks each, four times in five", () => {
    expect([16, 15].map((latches) => found({ latches })?.bus)).toEqual(["hub75", undefined]);
    expect(found({ clocks: () => 15 })).toBeUndefined();
    const withOdd = (count) => found({ latches: 48, clocks: (step) => (step > 0 && step <= count ? 17 : 16) })?.bus;
    expect([withOdd(3), withOdd(4)]).toEqual(["hub75", undefined]);
  });

  test("the latch is high for less than a quarter of the time", () => {
    // The rest of a row takes 1900 ns.
    expect([630, 640].map((latch) => found({ latch, pins: `${COLOURS} A B C SCL CS` })?.cs)).toEqual(["CS", undefined]);
  });

  test("a row may have several bit planes, but the address must count at a steady pace", () => {
    expect(found({ latches: 48, rowAt: (step) => Math.floor(step / 3) })).toEqual(asNamed("hub75", ALL));
    const rows = upTo(12).flatMap((row) => upTo([1, 2, 5][row % 3]).map(() => row));
    expect(
      found({ pins: `${COLOURS} A B SCL CS OE`, latches: rows.length, rowAt: (step) => rows[step] }),
    ).toBeUndefined();
  });

  test("lines that count in Gray code are no address", () => {
    expect(found({ rowAt: (step) => step ^ (step >> 1) })).toBeUndefined();
  });

  test("a line that is busy between the latches is no address", () => {
    expect(found({ more: () => "C=1 10 C=0 10" }).c).toBeUndefined();
  });

  test("a colour that is never lit keeps its place between the others", () => {
    expect(found({ lit: 0b001001 })).toEqual(asNamed("hub75", ALL));
  });

  test("a line that changes only twice is no colour", () => {
    const pins = "X R1 A B SCL CS";
    expect(found({ pins, more: (step) => (step === 9 ? "X=1 10 X=0 10" : "") }).r1).toBe("R1");
  });

  test("OE is high at the latches, and changes about as often as LAT", () => {
    const pins = `${ALL} X`;
    expect(found({ pins, more: (step) => (step % 3 ? "X=0 10 X=1 10" : "") })).toMatchObject({ oe: "OE" });
    expect(found({ pins: `X ${ALL}`, more: (step) => (step % 3 ? "X=0 10 X=1 10" : "") })).toMatchObject({ oe: "OE" });
    const blanking = (more) => found({ pins: pins.replace(" OE", ""), more })?.oe;
    const pulses = (count) => () => "X=0 10 X=1 10 ".repeat(count);
    expect([blanking(pulses(2)), blanking(pulses(3)), blanking(() => "X=1 10 X=0 10 X=1 10 X=0 10")]).toEqual([
      "X",
      undefined,
      undefined,
    ]);
  });

  test("names are taken as they are, even for lines that never change", () => {
    const pins = `B2 G2 R2 B1 G1 R1 A B C D SCL CS OE`;
    expect(found({ pins, latches: 4, rowAt: () => 0 }, true)).toEqual(asNamed("hub75", pins));
  });
});
