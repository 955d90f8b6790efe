import { describe, expect, test } from "vitest";
import { heard } from "./script.js";

// An analyzer's table of decoded bytes goes to a decoder in place of edges.

const timed = (rows) => rows.map((row, i) => ({ start: 100 * i, end: 100 * i + 80, ...row }));
const STOP = { kind: "stop" };

describe("SPI", () => {
  const word = (value, miso) => ({ kind: "data", value, miso });
  const spi = (rows, how, bus = "spi4", pins = { scl: 0, sda: 0, dc: 0 }) =>
    heard(bus, pins, "", { rows: timed(rows), ...how });

  test("D/C is the low bit of MISO, where there is a D/C pin", () => {
    const rows = [word(0xaf, 0), word(0x41, 0xff), word(0x42, 0xfe), word(0x43)];
    expect(spi(rows).words).toEqual(["C AF", "D 41", "C 42", "C 43"]);
    expect(spi(rows, {}, "spi4", { scl: 0, sda: 0 }).words[1]).toBe("C 41");
  });

  test("on the 3-line bus it is the ninth bit", () => {
    expect(spi([word(0xaf, 0xff), word(0x141)], {}, "spi3").words).toEqual(["C AF", "D 41"]);
  });

  test("a chip that takes the low bit first gets each byte reversed", () => {
    expect(spi([word(0xc1)], { options: { lsbFirst: true } }).words).toEqual(["C 83"]);
  });

  test("each row is counted, and a stop ends the transfer", () => {
    const { counted, calls } = spi([word(1), word(2), STOP]);
    expect([counted, calls]).toEqual([{ latches: 2, transfers: 1 }, ["end 280"]]);
  });

  test("the data rows of a planned read have no value, up to its length or the end of the transfer", () => {
    const plans = { 4: { isData: true, dummyClocks: 0, bytes: 2 } };
    const data = word(7, 1);
    expect(spi([word(4), data, data, data], { plans }).words).toEqual(["C 04", "DR ?", "DR ?", "D 07"]);
    expect(spi([word(4), STOP, data], { plans }).words).toEqual(["C 04", "D 07"]);
    expect(spi([word(4), word(5), data], { plans }).words).toEqual(["C 04", "C 05", "D 07"]);
  });
});

describe("I2C", () => {
  const address = (value, isRead = false) => ({ kind: "address", value, isRead, isAcknowledged: true });
  const byte = (value) => ({ kind: "data", value, isAcknowledged: true });
  const i2c = (rows) => heard("i2c", { scl: 1, sda: 1 }, "", { rows: timed(rows), options: { addresses: [0x3c] } });

  test("an address opens a transfer, for writing or for reading, and nothing is measured", () => {
    const rows = [address(0x3c), byte(0x40), byte(0x12), address(0x3c, true), byte(0x34), STOP, address(0x3c)];
    const { words, counted, calls, measured, framing } = i2c(rows);
    expect([words, counted, calls]).toEqual([
      ["D 12", "DR 34"],
      { latches: 6, transfers: 2, controlBytes: 1 },
      ["end 300", "end 580"],
    ]);
    expect(Object.keys(measured)).toEqual([]);
    expect(framing[3]).toMatchObject({ kind: "payload", start: 200, end: 280 });
  });

  test("bytes before the first address show that the table begins inside a transfer", () => {
    expect(i2c([byte(0x40), byte(1), STOP])).toMatchObject({ words: [], counted: { cutAtStart: 2 } });
  });

  test("zeros say nothing about a stuck line, since a table shows no levels", () => {
    expect(i2c([address(0x3c), byte(0), byte(0), STOP]).events.heldLow.sda.longest(9000).length).toBe(0);
  });
});
