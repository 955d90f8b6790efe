import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor, MS } from "../support.js";
import { BLUE, bytes16, GREEN, RED, send, started, write } from "./tft-support.js";

const onePixel = (host) => write(host, [0, 0, 1, 1], bytes16([RED]));
const STRAIGHT = { seg: "0-239", com: "0-319" };

test.each([
  ["st7789v", 12, ["clock-cycle", "clock-high", "clock-low"]],
  ["st7789vw", 12, []],
  ["st7789", 12, []],
])("the %s at a half cycle of %i ns fails %j", async (chip, half, expected) => {
  const host = new SpiHost({ half });
  host.select(true).wait(100).word(false, 0x29).wait(100).select(false);
  expect((await decode(host, { chip })).failed).toEqual(expected);
});

test.each([
  ["ili9486", "spi4", "clock-cycle", 66],
  ["ili9486", "8080", "write-cycle", 50],
  ["ili9481", "spi4", "clock-cycle", 100],
  ["ili9481", "8080", "write-cycle", 80],
  ["ili9163", "spi4", "cs-hold", 30],
  ["gc9107", "8080", "write-cycle", 34],
  ["gc9a01", "spi4", "rise-time", 15],
])("the %s on %s has a %s of %i ns", async (chip, bus, id, limit) => {
  expect((await decode(started(chip, 0, bus), { chip })).rule(id).limitNs).toBe(limit);
});

test.each([
  [15, ["clock-to-cs"]],
  [25, []],
])("on the ILI9341's 3-line bus, a deselect %i ns after the clock's last fall fails %j", async (delay, expected) => {
  const host = new SpiHost({ threeLine: true });
  host.select(true).word(false, 0x29).wait(delay).wave.set("CS", 1);
  expect((await decode(host, { chip: "ili9341", bus: "spi3" })).failed).toEqual(expected);
});

describe("a pause of 20 ms", () => {
  const RESET = "reset";
  test.each([
    ["st7789", [RESET], 0x11, true],
    ["st7796", [RESET], 0x11, false],
    ["gc9a01", [RESET], 0x11, false],
    ["ili9488", [RESET], 0x11, false],
    ["st7796", [RESET, 0x01], 0x11, true],
    ["st7796", [RESET, 0x11, 0x01], 0x11, false],
    ["ili9341", [RESET, 0x11, 0x01], 0x11, true],
    ["st7789", [RESET, 0x11], 0x10, true],
    ["st7789", [RESET, 0x11], 0x29, false],
    ["st7735", [RESET, 0x11], 0x29, true],
    ["gc9a01", [RESET, 0x11, 0x10], 0x11, true],
  ])("on the %s, after %j and before %i, is too short: %s", async (chip, steps, opcode, isTooShort) => {
    const host = hostFor(chip, "spi4");
    for (const step of steps) {
      host.wait(130 * MS);
      if (step === RESET) host.reset(MS, 0);
      else host.command(step);
    }
    const { finding } = await decode(host.wait(20 * MS).command(opcode), { chip });
    expect(finding("init-wait") !== undefined).toBe(isTooShort);
  });
});

test("the GC9A01 has no Software Reset, so one neither needs a wait nor proves it asleep", async () => {
  const { report } = await decode(onePixel(started("gc9a01").command(0x01)), { chip: "gc9a01" });
  expect(report.findings.map(({ code }) => code).filter((code) => code !== "ram-unwritten")).toEqual([]);
});

test.each([
  ["ili9341", [0xf6, 0x41, 0, 0], "239,0"],
  ["ili9341", [0xf6, 0x81, 0, 0], "0,319"],
  ["st7789", [0xe4, 0x27, 0, 0x11], "0,319"],
])("on the %s, %j moves the first pixel to %s", async (chip, step, expected) => {
  const { lit } = await decode(onePixel(send(started(chip), step)), { chip, panel: STRAIGHT });
  expect(lit()[0]).toBe(expected);
});

test.each([
  [1, [0, 0, 255]],
  [0, [255, 0, 0]],
])("with the ILI9341's WEMODE at %i, a pixel beyond the window leaves the first one %j", async (mode, expected) => {
  const host = write(send(started("ili9341"), [0xf6, mode, 0, 0]), [0, 0, 2, 1], bytes16([RED, GREEN, BLUE]));
  expect((await decode(host, { chip: "ili9341" })).colour(0, 0, "ram")).toEqual(expected);
});

test("Partial Mode On ends scrolling", async () => {
  const scrolled = () => send(write(started("ili9341"), [0, 9, 1, 1], bytes16([RED])), [0x37, 0, 5]);
  const lit = async (host) => (await decode(host, { chip: "ili9341", panel: STRAIGHT })).lit();
  expect([await lit(scrolled()), await lit(scrolled().command(0x12))]).toEqual([["0,4"], ["0,9"]]);
});

test.each([
  ["8080", [255, 0, 0]],
  ["spi4", [0, 28, 198]],
])("on %s, the ENDIAN bit makes 00h F8h %j", async (bus, expected) => {
  const host = write(send(started("st7789", 0, bus), [0xb0, 0, 0xf8]), [0, 0, 1, 1], [0x00, 0xf8]);
  expect((await decode(host, { chip: "st7789" })).colour(0, 0)).toEqual(expected);
});

test("a window that ends one past RAM ends at its edge", async () => {
  const host = write(started("ili9341"), [238, 0, 3, 2], bytes16([RED, GREEN, BLUE]));
  const { lit, errors, finding } = await decode(host, { chip: "ili9341" });
  expect([lit("ram"), errors, finding("address-range").severity]).toEqual([["238,0", "239,0", "238,1"], [], "info"]);
});

test.each([
  ["st7789", [0x3a, 0x67]],
  ["st7789", [0xb8, 0x2a, 0x2b, 0x22, 0x75]],
  ["ili9341", [0xb6, 0x0a, 0x82, 0x27, 4]],
  ["st7796", [0xaa]],
])("the %s has the command %j", async (chip, step) => {
  const { codes, log } = await decode(send(hostFor(chip, "spi4"), step), { chip });
  expect([codes.filter((code) => code !== "no-traffic"), log.at(-1).bytes]).toEqual([[], step]);
});
