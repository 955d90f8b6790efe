import { describe, expect, test } from "vitest";
import * as leds from "../../src/diagnose/departures/leds.js";
import { guessedOrder, unknownInstruction } from "../../src/diagnose/departures/quad-spi.js";
import { diagnosisOf, found, MS, severities } from "./support.js";

// Segment drivers, LED strips, rasters and quad SPI.

const codesOf = (spec) => diagnosisOf(spec).findings.map(({ code }) => code);

test("a TM1637 does not acknowledge if more bytes go unanswered than half of its transfers", () => {
  const refusing = ([refusedBytes, bus = "two-wire-ack"]) => ({
    chip: "tm1637",
    bus,
    events: { refusedBytes, transfers: 10 },
  });
  expect(severities(leds.noAcknowledge, [[5], [6], [6, "i2c"]], refusing)).toEqual(["none", "warning", "none"]);
});

test("a strip's line that is high before a frame is a warning", () => {
  const strip = (highBeforeFrame) =>
    codesOf({ chip: "ws2812", bus: "pulse-width", pins: ["sda"], events: { highBeforeFrame } });
  expect([0, 1].map((count) => strip(count).includes("idles-high"))).toEqual([false, true]);
});

const raster = (pins, spec) => ({ chip: "raster", bus: "raster", pins: ["scl", ...pins], ...spec });

test("data that is read on the rising clock edge is a fault on an STN panel alone", () => {
  const cases = [
    ["d0", true],
    ["d0", false],
    ["r", true],
  ];
  const reported = ([pin, scl]) => codesOf(raster([pin], { events: { activeHigh: { scl } } })).includes("spi-mode");
  expect(cases.map(reported)).toEqual([true, false, false]);
});

test("colours that change at the rising clock edge are a warning on a HUB75 panel alone", () => {
  const changing = ([bus, dataAtLatch]) => ({
    chip: "none",
    given: ["pins"],
    bus,
    events: { dataAtLatch, dataChanges: 32, latches: 99 },
  });
  expect(
    severities(
      leds.hub75ClockPhase,
      [
        ["hub75", 32],
        ["hub75", 31],
        ["spi4", 32],
      ],
      changing,
    ),
  ).toEqual(["warning", "none", "none"]);
  expect(codesOf(changing(["hub75", 32]))).toContain("spi-mode");
});

describe("a raster's control line that never changes", () => {
  const running = (pins, length = 41 * MS, moves) =>
    raster(["r", ...pins], {
      usage: { firstData: MS, lastData: MS + length },
      events: { rasterMoves: { hsync: 9, vsync: 0, m: 0, ...moves } },
    });

  test.each([
    [["hsync", "vsync"], "warning", /^VSYNC never changes\..*Nothing else marks/],
    [["vsync", "de"], "info", /from DE alone/],
    [["vsync", "m", "de"], "warning", /^VSYNC and M never change\..*driven with DC/],
    [["hsync"], "none", /^$/],
  ])("among %j is %s", (pins, severity, text) => {
    expect(found(leds.deadControl, running(pins))).toMatchObject({ severity, text: expect.stringMatching(text) });
  });

  test("shows only after 40 ms of pixels, on a clocked raster", () => {
    expect(codesOf(running(["vsync"]))).toContain("data-stuck");
    expect(
      severities(leds.deadControl, [running(["vsync"], 40 * MS), { ...running(["vsync"]), bus: "video" }]),
    ).toEqual(["none", "none"]);
  });
});

test("on quad SPI, two lines whose order is a guess are named, and one is no guess", () => {
  expect(found(guessedOrder, { guessedPins: ["io2", "io3"] }).text).toMatch(
    /IO2 and IO3.*--pins io2=CHANNEL,io3=CHANNEL/,
  );
  expect(found(guessedOrder, { guessedPins: ["io2"] }).severity).toBe("none");
});

test("on quad SPI, unknown instructions are counted, and the commonest is named", () => {
  const quad = (unknownInstructions) =>
    found(unknownInstruction, { chip: "none", bus: "qspi", events: { unknownInstructions } });
  expect(quad({ 5: 1 }).fix).toMatch("02h for a command");
  expect([quad({ 5: 1, 6: 2 }).text, quad({}).text]).toEqual([expect.stringMatching(/3 transfers .* 06h/), ""]);
});
