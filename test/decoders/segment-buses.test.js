import { describe, expect, test } from "vitest";
import { TwoWireHost } from "../../captures/generator/led-hosts.js";
import { BUSES } from "../../decoders/index.js";
import { spareBits } from "../../decoders/segment/holtek.js";
import { holtekWires, twoWireWires } from "../../decoders/wires/segment.js";
import { asNamed, bits, decodeWave, masksOf, proposals, repeat, scripted, upTo, wiresIn } from "./waves.js";

const IDLE = { SCL: 0, SDA: 0, CS: 1 };
/** A bit takes 110 ns, and the clock rises 40 ns into it. */
const clocked = (all) => all.map((bit) => `SDA=${bit} 40 SCL=1 60 SCL=0 10`).join(" ");
const frame = (...all) => `CS=0 30 ${clocked(all.flat())} CS=1 200`;

/** A rule that holds 98 times in 100, and by chance one time in 16, saves this much each time. */
const SAVED = Math.log2(0.98 * 16 + 0.02);

test("the drivers' buses are serial, and only those that look like no other bus are dedicated", () => {
  const buses = ["load", "two-wire-ack", "two-wire", "holtek"].map((id) => BUSES[id]);
  expect(buses.map(({ carrier, isDedicated }) => carrier ?? isDedicated)).toEqual(["spi4", "i2c", true, true]);
  expect(buses.filter(({ parallel }) => parallel)).toEqual([]);
});

describe("a shift chain with a LOAD pulse", () => {
  const load = (...frames) => decodeWave("load", scripted(IDLE, frames));

  test("16 bits are a register and its value, each timed from its first clock to its last", () => {
    const { words, all, ends, events } = load(frame(bits(0x0c81, 16)));
    expect(words).toEqual(["C 0C", "D 81"]);
    expect(all.map(({ start, end }) => [start, end])).toEqual([
      [1070, 1840],
      [1950, 2720],
    ]);
    expect([ends, events.transfers.count, events.partialWords.count]).toEqual([[2790], 1, 0]);
  });

  test("LOAD is timed against the clock, and no clock cycle reaches across it", () => {
    const { measured } = load(frame(bits(0x0c01, 16)), frame(bits(0x0a08, 16)));
    expect(["csSetup", "csHold", "deselected", "clockCycle"].map(measured)).toEqual([
      [70, 2],
      [70, 2],
      [200, 1],
      [110, 30],
    ]);
  });

  test("bytes are counted from the end, since the last bits stay in the chips", () => {
    expect(load(frame(bits(0x550c01, 24))).words).toEqual(["D 55", "C 0C", "D 01"]);
    const { words, events } = load(frame(bits(0x70c01, 19)));
    expect([words, [...events.partialWords.values]]).toEqual([["C 0C", "D 01"], [[3, 1]]]);
  });

  test("a frame that the capture begins in keeps only its whole words, and is no fault", () => {
    const cut = (count) => decodeWave("load", scripted({ ...IDLE, CS: 0 }, frame(bits(0x550c01, count))));
    for (const count of [16, 19, 24]) {
      const { words, events } = cut(count);
      expect([words, events.partialWords.count]).toEqual([["C 0C", "D 01"], 0]);
      expect(events.cutAtStart.count).toBe(count === 16 ? 0 : 1);
    }
  });

  test("one clock is no transfer, and two are", () => {
    expect([load(frame([1])).ends.length, load(frame([1, 0])).ends.length]).toEqual([0, 1]);
  });

  test("clocks between the frames are counted and left out", () => {
    const { words, events } = load(clocked([1, 1, 1]), frame(bits(0x0102, 16)));
    expect([words, events.whileDeselected.count, events.whileDeselected.first]).toEqual([["C 01", "D 02"], 3, 1040]);
  });

  test("a clock that rises with LOAD still counts", () => {
    expect(load(`CS=0 30 ${clocked(bits(0x0600, 15))} SDA=1 40 SCL=1 CS=1 100`).words).toEqual(["C 0C", "D 01"]);
  });

  test("a LOAD that is high while the bits come latches them at the end of its low pulse", () => {
    const wave = scripted({ SCL: 0, SDA: 0, CS2: 1 }, clocked(bits(0x0c01, 16)), "CS2=0 100 CS2=1");
    expect(decodeWave("load", wave)).toMatchObject({ words: ["C 0C", "D 01"], ends: [2860] });
  });

  test("of a frame that is longer than 64 chips, the last 1024 bits are kept", () => {
    const { all } = load(frame(...upTo(130).map((byte) => bits(byte, 8))));
    expect(all.map(({ value }) => value)).toEqual(upTo(128, 2));
    expect([all[0].start, all.at(-1).end]).toEqual([1070 + 16 * 110, 1070 + 1039 * 110]);
  });

  test("the capture ends inside a transfer from its second clock until LOAD rises", () => {
    const isOpen = (script) => load(script).events.isInTransfer;
    expect([`CS=0 30 ${clocked([1])}`, `CS=0 30 ${clocked([1, 0])}`, frame([1, 0])].map(isOpen)).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe("Holtek's frames", () => {
  const commands = (...all) => frame([1, 0, 0], ...all.map((command) => bits(command << 1, 9)));
  const write = (address, ...nibbles) => frame([1, 0, 1], bits(address, 6), ...nibbles.map((each) => bits(each, 4)));
  const holtek = (...frames) => decodeWave("holtek", scripted(IDLE, frames));

  test.each([
    [0b100, 10, undefined],
    [0b100, 11, 0],
    [0b100, 12, 0],
    [0b100, 13, 1],
    [0b100, 20, 0],
    [0b100, 21, 0],
    [0b101, 8, undefined],
    [0b101, 9, 0],
    [0b101, 13, 0],
    [0b101, 16, 3],
    [0b101, 10, 1],
    [0b110, 9, 0],
    [0b110, 13, undefined],
    [0b111, 12, undefined],
  ])("with the ID %i, %i bits leave %s over", (id, count, spare) => expect(spareBits(id, count)).toBe(spare));

  test("100 is followed by commands of nine bits, of which the last may be left out", () => {
    const { words, events } = holtek(commands(0x29, 0x01), frame([1, 0, 0], bits(0x03, 8)));
    expect([words, events.partialWords.count]).toEqual([["C 04", "C 29", "C 01", "C 04", "C 03"], 0]);
  });

  test("101 is followed by a six-bit address and nibbles", () => {
    expect(holtek(write(0x15, 0xa, 0x3)).words).toEqual(["C 05", "C 15", "D 0A", "D 03"]);
  });

  test("spare bits are counted, and a frame with no valid ID gives no words", () => {
    const { words, events } = holtek(frame(bits(0b101_000001_1111_10, 15)), frame(bits(0b011_00000, 8)));
    expect([words, [...events.partialWords.values.keys()]]).toEqual([
      ["C 05", "C 01", "D 0F"],
      [2, 8],
    ]);
  });

  test("a frame that the capture begins in is kept only if it is whole", () => {
    const cut = (script) => decodeWave("holtek", scripted({ ...IDLE, CS: 0 }, script));
    const { words, events } = cut(frame(bits(0b101_000001_11, 11)));
    expect([words, events.cutAtStart.count, events.partialWords.count]).toEqual([[], 1, 0]);
    expect(cut(commands(0x01)).words).toEqual(["C 04", "C 01"]);
  });

  const SET_UP = [commands(0x29), commands(0x01), commands(0x03), write(0, 1, 2, 3, 4, 5)];
  const found = (frames, options) => proposals(holtekWires, scripted(IDLE, frames), options);
  const framesClaim = (frames) => {
    const wave = scripted(IDLE, frames);
    return holtekWires.claims({ masks: masksOf(wave) }, wiresIn(wave)).slice(1);
  };

  test("they are recognised, with the clock as WR unless it is named as a clock", () => {
    expect(found(SET_UP)).toEqual([{ bus: "holtek", wr: "SCL", sda: "SDA", cs: "CS" }]);
    expect(found(SET_UP, { named: true })).toEqual([asNamed("holtek", "SCL SDA CS")]);
  });

  test("each whole frame is evidence, up to 32, and the select's part is at most its changes", () => {
    expect(framesClaim(SET_UP)).toEqual([expect.closeTo(4 * SAVED), 5]);
    expect(framesClaim(repeat(commands(0x29), 40))[0]).toBeCloseTo(32 * SAVED);
  });

  test("more than half of the frames must be whole", () => {
    const broken = frame(bits(0x555, 13));
    expect(found([...SET_UP, ...repeat(broken, 3)])).toHaveLength(1);
    expect(found([...SET_UP, ...repeat(broken, 4)])).toEqual([]);
  });

  test("frames that are mostly whole bytes are left to SPI", () => {
    expect(found(repeat(frame(bits(0x80, 8), bits(0x11, 8), bits(0x22, 8), bits(0x33, 8), bits(1, 16)), 4))).toEqual(
      [],
    );
  });

  test.each([
    [1, 1],
    [2, 0],
    [8, 0],
    [9, 1],
  ])("with %i clocks between the frames, as JTAG has a few, there are %i proposals", (clocks, count) => {
    expect(found(SET_UP.map((each) => `${clocked(repeat(0, clocks))} ${each}`))).toHaveLength(count);
  });
});

describe("two wires with START and STOP", () => {
  const lsbFirst = { options: { lsbFirst: true } };

  test("the first byte is a command and the rest is data, in the chip's bit order", () => {
    const host = new TwoWireHost().command(0x40).command(0xc0, 0x3f, 0x06);
    const { words, all, ends, events } = decodeWave("two-wire", host, lsbFirst);
    expect([words, ends.length, events.transfers.count]).toEqual([["C 40", "C C0", "D 3F", "D 06"], 2, 2]);
    expect([all[0].start, all[0].end, events.partialWords.count]).toEqual([7000, 7000 + 7 * 6000, 0]);
    expect(decodeWave("two-wire", host).words[0]).toBe("C 02");
  });

  test("the ninth clock is an acknowledge, and a high one is counted unless the byte was read", () => {
    const refused = (ack, readsAfter) => {
      const { words, events } = decodeWave("two-wire-ack", new TwoWireHost({ ack }).command(0x42, 0xf7), {
        ...lsbFirst,
        readsAfter,
      });
      return [words, events.refusedBytes.count];
    };
    expect(refused(0)).toEqual([["C 42", "D F7"], 0]);
    expect(refused(1)).toEqual([["C 42", "D F7"], 2]);
    expect(refused(1, 0x42)).toEqual([["C 42", "DR F7"], 1]);
  });

  const bit = (level) => `SCL=0 50 SDA=${level} 50 SCL=1 50`;
  const transfer = (...all) => `SDA=0 50 ${all.flat().map(bit).join(" ")} ${bit(0)} SDA=1 50`;
  const wave = (...scripts) => scripted({ SCL: 1, SDA: 1 }, scripts);
  const twoWire = (...scripts) => decodeWave("two-wire", wave(...scripts));

  test("bits before STOP that make no byte are counted", () => {
    const { events, ends } = twoWire(transfer([1]), transfer(repeat(1, 6)), transfer());
    expect([[...events.partialWords.values.keys()], events.transfers.count, ends]).toEqual([[1, 6], 2, []]);
  });

  test("clocks before a START are ignored, and no interval reaches across a STOP", () => {
    const { words, measured } = twoWire(
      bits(0xff, 8).map(bit).join(" "),
      transfer(bits(0x12, 8)),
      transfer(bits(0x34, 8)),
    );
    expect([words, measured("clockCycle")]).toEqual([
      ["C 12", "C 34"],
      [150, 16],
    ]);
  });

  test("after a STOP, a START counts even where the clock falls in the same sample", () => {
    const hurried = transfer(bits(0x34, 8)).replace("SDA=0 50", "SDA=0");
    expect(twoWire(transfer(bits(0x12, 8)), hurried).words).toEqual(["C 12", "C 34"]);
    expect(twoWire(hurried).words).toEqual([]);
  });

  test("a capture that begins inside a transfer gives no word until the next START", () => {
    expect(twoWire(`${bits(0xff, 8).map(bit).join(" ")}`).events.latches.count).toBe(0);
  });

  test("the capture ends inside a transfer from its first byte until STOP", () => {
    const open = `SDA=0 50 ${bits(0x12, 8).map(bit).join(" ")}`;
    expect([open, transfer(bits(0x12, 8))].map((script) => twoWire(script).events.isInTransfer)).toEqual([true, false]);
  });

  const [ONE_BYTE, TWO_BYTES] = [transfer(bits(0x5a, 8)), transfer(bits(0x5a3c, 16))];
  const found = (...transfers) => proposals(twoWireWires, wave(...transfers));
  const framesClaim = (...transfers) => {
    const all = wave(...transfers);
    return twoWireWires.claims({ masks: masksOf(all) }, wiresIn(all))[1];
  };

  test("transfers of whole bytes with no ninth clock are recognised, and I2C's are not", () => {
    expect(found(ONE_BYTE, TWO_BYTES)).toEqual([asNamed("two-wire", "SCL SDA")]);
    expect(found(...repeat(transfer(bits(0xb4, 9), bits(0x78, 9)), 4))).toEqual([]);
    expect(found(...repeat(transfer(), 4), ONE_BYTE)).toEqual([]);
  });

  test("each whole transfer is evidence, up to 32, and more than half must be whole", () => {
    expect(framesClaim(ONE_BYTE, TWO_BYTES, ONE_BYTE)).toBeCloseTo(3 * SAVED);
    expect(framesClaim(...repeat(ONE_BYTE, 40))).toBeCloseTo(32 * SAVED);
    expect(framesClaim(ONE_BYTE, transfer(bits(0x5a, 9)))).toBe(-Infinity);
    expect(framesClaim(ONE_BYTE, ONE_BYTE, transfer(bits(0x5a, 9)))).toBeGreaterThan(0);
  });
});
