import { describe, expect, test } from "vitest";
import { I2cHost } from "../../captures/generator/buses.js";
import { bitOf } from "../../src/base/numbers.js";
import * as crossed from "../../src/diagnose/departures/crossed-lines.js";
import { dataPins, found, severities, suspectOf } from "./support.js";

const masksOf = (pins) => Object.fromEntries(pins.map((pin, bit) => [pin, 1 << bit]));

describe("the search for two swapped pins", () => {
  function swaps(spec) {
    const suspect = suspectOf(spec);
    const changed = ({ masks }) => Object.keys(masks).filter((role) => masks[role] !== suspect.wiring.masks[role]);
    return crossed.pinsExchanged(suspect).map((wiring) => changed(wiring).join("/"));
  }
  const pins = ["scl", "sda", "dc"];
  const both = (host) => host.command(1).data([2]);

  test("tries each pair once, of the pins that are named", () => {
    expect(swaps({ pins })).toEqual(["scl/sda", "scl/dc", "sda/dc"]);
    expect(swaps({ pins, stated: { scl: 1, sda: 2 } })).toEqual(["scl/sda"]);
  });

  test("is spared where commands and data arrive with no fault on the wires", () => {
    expect(swaps({ pins, send: both })).toEqual([]);
    expect(swaps({ pins, send: both, events: { whileReset: 1 } })).toHaveLength(3);
    expect(swaps({ pins, send: (host) => host.data([2]) })).toHaveLength(3);
    expect(swaps({ pins, send: (host) => host.command(2) })).toHaveLength(3);
  });

  test.each([
    ["8080", "wr"],
    ["6800", "e"],
  ])("on the %s bus does not take a dead select for %s", (bus, strobe) => {
    const swapsAfter = (selects) => swaps({ bus, pins: ["dc", "cs", strobe, ...dataPins(8)], events: { selects } });
    expect(swapsAfter(0)).toEqual(["dc/cs", `dc/${strobe}`]);
    expect(swapsAfter(1)).toContain(`cs/${strobe}`);
  });
});

describe("the search for data lines out of order", () => {
  function orders(data, spec) {
    const suspect = suspectOf({ chip: "none", bus: "6800", pins: [...data, "e"], ...spec });
    return crossed
      .dataReordered(suspect)
      .map(({ masks }) => data.map((pin) => bitOf(masks[pin]).toString(16)).join(""));
  }

  test("tries the 23 other orders of four lines, named or not", () => {
    const all = orders(dataPins(4, 4), { stated: {} });
    expect([all.length, new Set(all).size, all.includes("0123")]).toEqual([23, 23, false]);
  });

  test("tries eight lines reversed, one pin out either way, in swapped halves, and each of the 28 pairs", () => {
    const all = orders(dataPins(8));
    expect(all.slice(0, 5)).toEqual(["76543210", "12345670", "45670123", "70123456", "10234567"]);
    expect(new Set(all).size).toBe(4 + 28);
  });

  test("swaps pairs only in the low byte of sixteen lines", () => {
    expect(orders(dataPins(16))).toHaveLength(4 + 28);
  });

  test("leaves alone eight lines that are not all named, and a serial bus", () => {
    expect(orders(dataPins(8), { stated: { d0: 1 } })).toEqual([]);
    expect(crossed.dataReordered(suspectOf())).toEqual([]);
  });
});

describe("swapped pins", () => {
  const swapped = { names: ["MOSI", "SCK", "DC", "CS", "RST"], stated: masksOf(["sda", "scl", "dc", "cs", "rst"]) };

  test("are named as their channels are, and may be only the probes", () => {
    expect(found(crossed.crossedPins, swapped)).toMatchObject({
      severity: "warning",
      message: 'SCL ("SCK") and SDA ("MOSI") are swapped.',
      evidence: expect.stringContaining('the SDA ("MOSI") line carries the SCL signal'),
      fix: expect.stringContaining("or only the probes"),
    });
  });

  test("are an error against --pins, and need a picture to prove them", () => {
    expect(
      severities(crossed.crossedPins, [
        { ...swapped, given: ["pins"] },
        { ...swapped, glass: undefined },
      ]),
    ).toEqual(["error", "none"]);
  });

  test("are not said of pins in their places, of a signal whose own pin has no name, or of two names for one channel", () => {
    const stated = [{}, { stated: { sda: 1 } }, { stated: { scl: 1, sda: 1 } }];
    expect(severities(crossed.crossedPins, stated)).toEqual(["none", "none", "none"]);
  });

  test.each([
    [true, "warning", /wires are right/],
    [false, "error", /swap them back/],
    [undefined, "warning", /or only the probes/],
  ])("on I2C, where the acknowledge is %s, are a %s", (answers, severity, fix) => {
    const host = Object.assign(new I2cHost(0x3c), { answers });
    if (answers !== undefined) host.command(0xaf);
    const spec = { bus: "i2c", host, stated: { scl: 2, sda: 1 }, glass: undefined };
    expect(found(crossed.crossedPins, spec)).toMatchObject({ severity, fix: expect.stringMatching(fix) });
  });
});

test.each([
  [
    ["d7", "d6", "d5", "d4"],
    "bit-order",
    /only if D4 \("3"\) carries the most significant bit and D7 \("0"\) the least/,
  ],
  [["d7", "d5", "d6", "d4"], "pins-swapped", /^D4 \("3"\) and D7 \("0"\) are swapped/],
  [["d4", "d5", "d6", "d7"], undefined, /^$/],
])("data lines D4 to D7 that are named %j give %s", (named, code, text) => {
  const spec = {
    chip: "hd44780",
    bus: "6800",
    pins: [...dataPins(4, 4), "e"],
    names: ["0", "1", "2", "3", "E"],
    stated: masksOf(named),
  };
  const finding = found(crossed.crossedData, spec);
  expect([finding.code, finding.text]).toEqual([code, expect.stringMatching(text)]);
});
