import { describe, expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { bitsOf, heard } from "./script.js";

const byte = (value, ack = 0) => bitsOf((value << 1) | ack, 9, (bit) => `10 sda=${bit} 10 scl=1 20 scl=0`);
const transfer = (...bytes) => `sda=0 20 scl=0 ${bytes.join(" ")} 10 sda=0 10 scl=1 20 sda=1 50 `;
const write = (...values) => transfer(byte(0x40), ...values.map((value) => byte(value)));
const read = (value) => transfer(byte(0x41), byte(value, 1));
const onI2c = (bus, script, wiring) =>
  heard(bus, { scl: 1, sda: 1 }, script, { options: { addresses: [0x20], wiring } });

// Each list is the display's pins from the expander's bit 0 up, as on the boards' schematics.
test.each([
  ["pcf8574", ["rs rw e bl d4 d5 d6 d7", "d4 d5 d6 d7 e rw rs -", "d4 d5 d6 d7 rs rw e -"]],
  ["mcp23008", ["- rs e d4 d5 d6 d7 bl", "d4 d5 d6 d7 rs - - e", "d4 d5 d6 d7 rs - e -"]],
  ["74hc595", ["- rs e d7 d6 d5 d4 bl", "- rs - e d4 d5 d6 d7", "d4 d5 d6 d7 e rw rs -", "rs rw e bl d4 d5 d6 d7"]],
])("the common boards with a %s put a 4-bit bus on its pins", (id, boards) => {
  const pinAt = (wiring, bit) => Object.keys(wiring).find((pin) => wiring[pin] === bit) ?? "-";
  const { wirings, width, parallel = false } = BUSES[id];
  expect(wirings.map((wiring) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => pinAt(wiring, bit)).join(" "))).toEqual(boards);
  expect([width, parallel]).toEqual([4, false]);
});

describe("a PCF8574", () => {
  test("passes a nibble on as E falls, and shows the backlight where the wiring has one", () => {
    const { words, events } = onI2c("pcf8574", write(0x39, 0x3d, 0x39));
    expect([words, events.backlight]).toEqual([["D 30"], true]);
    const other = onI2c("pcf8574", write(0x83, 0x93, 0x83), BUSES.pcf8574.wirings[1]);
    expect([other.words, other.events.backlight]).toEqual([["C 30"], undefined]);
  });

  test("takes only the data pins from a read, and the value serves one strobe", () => {
    const { words } = onI2c("pcf8574", `${write(0xf3, 0xf7)} ${read(0x58)} ${write(0xf3, 0xf7, 0xf3)}`);
    expect(words).toEqual(["DR 50", "DR ?"]);
    expect(onI2c("pcf8574", write(0xf2, 0xf6, 0xf2))).toMatchObject({ words: ["CR ?"], events: { backlight: false } });
  });
});

describe("an MCP23008", () => {
  const [IODIR, IOCON, GPIO, OLAT] = [0x00, 0x05, 0x09, 0x0a];
  const SEQOP = 0x20;
  /** On Adafruit's board: the nibble 5 with E low, high and low. */
  const STROBE = [0x28, 0x2c, 0x28];
  const words = (script, wiring) => onI2c("mcp23008", script, wiring).words;

  test.each([
    [GPIO - 1, []],
    [GPIO, ["C 50"]],
    [OLAT, ["C 50"]],
    [OLAT + 1, []],
  ])("sets its pins from GPIO and OLAT only: register %i", (register, expected) => {
    expect(words(STROBE.map((pins) => write(register, pins)).join(""))).toEqual(expected);
  });

  test("does not drive a pin that its direction register makes an input", () => {
    const nibble = (inputs) => words(write(IODIR, inputs) + write(GPIO, 0x78, 0x7c, 0x78));
    expect([0x00, 0x08, 0x04].map(nibble)).toEqual([["C F0"], ["C E0"], []]);
  });

  test("stays at the port if IOCON was not seen, or has SEQOP set", () => {
    expect(words(write(GPIO, ...STROBE))).toEqual(["C 50"]);
    expect(words(write(IOCON, SEQOP) + write(GPIO, ...STROBE))).toEqual(["C 50"]);
  });

  test("with SEQOP clear, runs on from GPIO to OLAT and then to IODIR", () => {
    const sequential = write(IOCON, ~SEQOP & 255) + write(GPIO, 0x28);
    expect(words(sequential + write(GPIO, 0x2c, 0x28))).toEqual(["C 50"]);
    // The last byte makes D4 an input, so the next nibble loses its low bit.
    expect(words(sequential + write(GPIO, 0x28, 0x28, 0x08) + write(GPIO, 0x2c, 0x28))).toEqual(["C 40"]);
  });

  test("runs on through the registers below the port, as a driver's set-up expects", () => {
    expect(words(write(IODIR, ...new Array(GPIO).fill(0), 0x28, 0x28) + write(GPIO, 0x2c, 0x28))).toEqual(["C 50"]);
    expect(words(write(GPIO - 1, 0, ...STROBE))).toEqual(["C 50"]);
  });

  test("gives the display's answer when GPIO is read, but not when its latch is", () => {
    const wiring = { d4: 0, d5: 1, d6: 2, d7: 3, rs: 4, rw: 5, e: 6 };
    const answer = (register) =>
      words(write(GPIO, 0x20, 0x60) + write(register) + read(0x68) + write(GPIO, 0x20), wiring);
    expect([GPIO, OLAT].map(answer)).toEqual([["CR 80"], ["CR ?"]]);
  });

  test("counts only the transfers that name one of its eleven registers", () => {
    expect(onI2c("mcp23008", write() + write(OLAT, 0) + write(OLAT + 1, 0)).counted.controlBytes).toBe(1);
  });
});

describe("a 74HC595", () => {
  const bits = (value, count = 8) => bitsOf(value, count, (bit) => `sda=${bit} 10 scl=1 20 scl=0 10`);
  const LATCH = "cs=0 10 cs=1 10";
  const shifted = (script) => heard("74hc595", { scl: 0, sda: 0, cs: 1 }, script);

  test("shifts while its latch is high too, and those clocks make no partial word", () => {
    const { words, counted } = shifted([0x42, 0x46, 0x42].map((pins) => `${bits(pins, 11)} ${LATCH}`).join(" "));
    expect([words, counted.partialWords]).toEqual([["D 10"], undefined]);
  });

  test("counts its clocks and latches, and ignores more bits than four registers hold", () => {
    const pins = (value, count = 8) => `cs=0 40 ${bits(0, count - 8)} ${bits(value)} cs=1 70`;
    const script = `cs=0 ${bits(0, 3)} cs=1 9 ${pins(0xe0)} ${pins(0xe4, 32)} ${pins(0x00, 33)} ${pins(0xe0)}`;
    const { words, counted, measured, events } = shifted(script);
    expect([words, events.backlight, measured]).toEqual([["C 30"], true, { clockCycle: [40, 83] }]);
    expect([counted, events.partialWords.ranked()]).toEqual([{ latches: 84, transfers: 4, partialWords: 1 }, [[1, 1]]]);
  });

  test("puts nothing out until eight bits have been seen", () => {
    expect([7, 8].map((count) => shifted(`cs=0 ${bits(0, count)} cs=1`).counted.transfers)).toEqual([undefined, 1]);
  });

  test("takes whole bytes for more than four registers as another device's", () => {
    expect(shifted(`cs=0 ${bits(0, 20)} ${bits(0, 20)} cs=1`).events.partialWords.ranked()).toEqual([[0, 1]]);
  });
});
