import { describe, expect, test } from "vitest";
import { upTo } from "../../src/base/numbers.js";
import { ByteOrder } from "../../src/engine/byte-order.js";
import { swapBytes } from "../../src/engine/colour.js";
import { said, switchedOn, US } from "./toy-chips.js";

/** The finding for these RGB565 pixels, which come a microsecond apart. */
function findingFor(...pixels) {
  const chip = switchedOn();
  const order = new ByteOrder(chip.model);
  for (const [i, pixel] of pixels.flat().entries()) order.add(pixel, i * US);
  order.check();
  return chip.findings[0];
}

const isSuspected = (...pixels) => findingFor(...pixels) !== undefined;
const swapped = (...pixels) => pixels.flat().map(swapBytes);
const rgb = (red, green, blue) => (red << 11) | (green << 6) | blue;
const [RED, GREEN, BLUE, YELLOW, CYAN, MAGENTA] = [0xf800, 0x07e0, 0x001f, 0xffe0, 0x07ff, 0xf81f];
/** Colours that are neither pure nor grey in either order. */
const others = (count) => upTo(count, 0x1213);
const inTurn = (count, ...colours) => Array.from({ length: count }, (_, i) => colours[i % colours.length]);

describe("colours that are pure or grey only when swapped", () => {
  test("are reported from the first pixel that the order matters for", () => {
    const found = findingFor(0xffff, 0, swapped(RED, BLUE), others(1));
    expect(found).toMatchObject({ code: "pixel-byte-order", severity: "warning", time: 2e-6 });
    expect(said(found)).toMatch(/2 of the first 3 colours.* 00F8h becomes F800h/);
  });

  test.each([
    [[GREEN, YELLOW], true],
    [[CYAN, MAGENTA], true],
    [[rgb(17, 17, 17), rgb(9, 9, 9) | 0x20], true],
    [[RED], false],
    [[RED, rgb(17, 17, 16)], false],
    [[RED, rgb(17, 16, 17)], false],
  ])("%j are enough: %s", (colours, isEnough) => {
    expect(isSuspected(swapped(colours))).toBe(isEnough);
  });

  // 68 of 65536 values are such colours. Two among 14 come by chance 0.98 times in 10,000, and among 15, 1.13 times.
  test("must be too many to come by chance", () => {
    expect([12, 13].map((count) => isSuspected(swapped(RED, BLUE), others(count)))).toEqual([true, false]);
  });

  test("are offset by those that are pure as sent", () => {
    expect(isSuspected(swapped(RED, BLUE), GREEN)).toBe(false);
  });

  test("count only among the first 256 colours, where it takes five", () => {
    const five = swapped(RED, GREEN, BLUE, YELLOW, CYAN);
    expect([251, 252].map((count) => isSuspected(others(count), five))).toEqual([true, false]);
  });

  test("count only in the first 131072 changes of colour", () => {
    const isSeenAfter = (count) => isSuspected(inTurn(count, ...others(2)), swapped(RED, BLUE));
    expect([isSeenAfter(131070), isSeenAfter(131071)]).toEqual([true, false]);
  });
});

describe("a picture that is smooth only when swapped", () => {
  const ramp = (count) => swapped(upTo(count, 3).map((i) => rgb(i, i, 31 - i) | ((i & 1) << 5)));

  test("needs 16 shades in each byte", () => {
    expect(said(findingFor(ramp(17)))).toContain("smooth");
    expect([isSuspected(ramp(16)), isSuspected(swapped(ramp(28)))]).toEqual([false, false]);
  });

  test.each([
    ["low", (i) => rgb(4, 8 + (i & 1), i)],
    ["high", (i) => rgb(i, 8 + (i & 1), 4)],
  ])("is not a ramp made by counting in the %s byte", (_, colour) => {
    expect(isSuspected(swapped(upTo(32).map(colour)))).toBe(false);
  });

  test.each([0, 1, 2])("has steps of up to 2 in 32 in colour %i", (part) => {
    const wave = (step) =>
      upTo(32).map((i) => rgb(...[i, 31 - i, i].with(part, Math.abs(((i * step) % (18 * step)) - 9 * step))));
    expect([2, 3].map((step) => isSuspected(swapped(wave(step))))).toEqual([true, false]);
  });

  test("must be smooth in more than half of its changes", () => {
    expect([14, 15].map((count) => isSuspected(ramp(17), inTurn(count, 0x1280, 0x9a37)))).toEqual([true, false]);
  });

  test("must be more than four times smoother than as sent", () => {
    expect([18, 17].map((count) => isSuspected(ramp(count), inTurn(5, 0x1280, 0x1281)))).toEqual([true, false]);
  });
});
