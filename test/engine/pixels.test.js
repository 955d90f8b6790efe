import { expect, test } from "vitest";
import { Addressing, areaIn, contains, isMirrored, sizeOf, union } from "../../src/engine/addressing.js";
import {
  RGB332,
  RGB444,
  RGB565,
  RGB666,
  RGB666_LOW,
  RGB888,
  swapBytes,
  swapRedAndBlue,
} from "../../src/engine/colour.js";
import { lineBehind, monoTone, NONE, Ram, UNKNOWN, WHITE } from "../../src/engine/screen.js";

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];

// Short components are widened by repeating their high bits, so that all ones is 255.
test.each([
  ["RGB332", 8, 8, RGB332, [0xe0, 0x1c, 0x03, 0x01, 0x8a], [RED, GREEN, BLUE, 0x000055, 0x9249aa]],
  ["RGB444", 12, 12, RGB444, [0xf00, 0x0f0, 0x00f, 0x18c], [RED, GREEN, BLUE, 0x1188cc]],
  ["RGB565", 16, 16, RGB565, [0xf800, 0x07e0, 0x001f, 0x8410, 0x0821], [RED, GREEN, BLUE, 0x848284, 0x080408]],
  ["RGB666", 24, 18, RGB666, [0xfc0000, 0x03fc03, 0x0000fc, 0x804004], [RED, GREEN, BLUE, 0x824104]],
  ["RGB666 in the low bits", 24, 18, RGB666_LOW, [0x3f0000, 0x201001], [RED, 0x824104]],
  ["RGB888", 24, 24, RGB888, [0x123457], [0x123457]],
])("%s takes %i bits for %i of colour", (_, bits, depth, format, sent, colours) => {
  expect(format).toMatchObject({ bits, depth });
  expect(sent.map(format.colour)).toEqual(colours);
});

test("bytes, and red and blue, change places", () => {
  expect([swapBytes(0x81ff), swapRedAndBlue(0x8143ff)]).toEqual([0xff81, 0xff4381]);
});

const SIZE = { width: 4, height: 3 };
const axesOf = (letters) => ({
  transposed: letters.includes("V"),
  flipX: letters.includes("X"),
  flipY: letters.includes("Y"),
});

test.each([
  ["", [1, 2], false],
  ["X", [2, 2], true],
  ["Y", [1, 0], true],
  ["XY", [2, 0], false],
  ["V", [2, 1], true],
  ["VX", [1, 1], false],
  ["VXY", [1, 1], true],
])("with axes %j, address 1,2 of a 4x3 RAM is at %j", (letters, [x, y], mirrored) => {
  const axes = axesOf(letters);
  const addressing = new Addressing(axes, SIZE, 10);
  const [columns, rows] = axes.transposed ? [3, 4] : [4, 3];
  expect([addressing.cell(1, 2), isMirrored(axes)]).toEqual([10 * y + x, mirrored]);
  expect(areaIn(SIZE, axes, { left: 1, right: 1, top: 2, bottom: 2 })).toEqual({
    left: x,
    right: x,
    top: y,
    bottom: y,
  });
  expect([addressing.has(columns - 1, rows - 1), addressing.has(columns, 0), addressing.has(0, rows)]).toEqual([
    true,
    false,
    false,
  ]);
});

test("both ends of an area are inside it", () => {
  expect(sizeOf({ left: 2, right: 5, top: 1, bottom: 1 })).toEqual({ width: 4, height: 1 });
});

const AREA = { left: 2, right: 5, top: 1, bottom: 3 };

test.each([
  ["left", -1],
  ["right", 1],
  ["top", -1],
  ["bottom", 1],
])("an area that is one larger at its %s is outside, and widens a union", (side, step) => {
  const larger = { ...AREA, [side]: AREA[side] + step };
  expect([contains(AREA, AREA), contains(larger, AREA), contains(AREA, larger)]).toEqual([true, true, false]);
  expect([union(AREA, larger), union(larger, AREA)]).toEqual([larger, larger]);
});

test("the union of areas that lie apart spans both", () => {
  expect(union(AREA, { left: 7, right: 8, top: 0, bottom: 0 })).toEqual({ left: 2, right: 8, top: 0, bottom: 3 });
});

const cellsOf = (ram) =>
  Array.from({ length: ram.size }, (_, cell) => [ram.at(cell), ram.writer(cell), ram.time(cell)]);
const EMPTY = [undefined, NONE, Number.NaN];

test("RAM knows what wrote each cell and when, through a copy, a reversal and a fill", () => {
  const ram = new Ram(3);
  ram.set(0, 0, 0, 50);
  expect([ram.differs(0, 0), ram.differs(0, 1), ram.differs(1, 0)]).toEqual([false, true, true]);
  const copy = ram.copy();
  ram.fill(9, 4, 70);
  expect(cellsOf(ram)[2]).toEqual([9, 4, 70]);
  copy.reverse(0, 2);
  expect(cellsOf(copy)).toEqual([EMPTY, [0, 0, 50], EMPTY]);
  ram.forget();
  expect(cellsOf(ram)[0]).toEqual(EMPTY);
});

test("a large RAM keeps its cells wherever the first one is written, and however far the next lies", () => {
  const size = 320 * 480;
  for (const first of [0, 70_000, size - 1]) {
    const ram = new Ram(size);
    const cells = [...new Set([first, Math.abs(first - 100), 0, size - 1])];
    for (const [i, cell] of cells.entries()) {
      expect(ram.at(cell)).toBeUndefined();
      ram.set(cell, i, i, i);
      for (let j = 0; j <= i; j++)
        expect([ram.at(cells[j]), ram.writer(cells[j]), ram.time(cells[j])]).toEqual([j, j, j]);
    }
  }
});

test("a large RAM keeps its cells as it grows", () => {
  const ram = new Ram(100_000);
  for (const cell of [5, 8191, 8192, 99_999]) ram.set(cell, cell, 1, cell);
  expect([5, 8191, 8192, 99_999].map((cell) => ram.at(cell) + ram.time(cell))).toEqual([10, 16_382, 16_384, 199_998]);
  const other = new Ram(100_000);
  other.set(0, 7, 1, 0);
  other.reverse(0, 100_000);
  expect(other.at(99_999)).toBe(7);
});

test("pixels move to where another addressing would have put them", () => {
  const ram = new Ram(12);
  ram.set(0, 7, 2, 50);
  new Addressing(axesOf(""), SIZE, 4).move(ram, new Addressing(axesOf("XY"), SIZE, 4));
  expect(cellsOf(ram)).toEqual([...new Array(11).fill(EMPTY), [7, 2, 50]]);
});

test("pixels that another addressing has no place for are lost", () => {
  const ram = new Ram(16);
  ram.fill(1, 0, 0);
  ram.set(1, 7, 2, 50);
  new Addressing(axesOf(""), SIZE, 4).move(ram, new Addressing(axesOf("V"), SIZE, 4));
  expect(
    cellsOf(ram)
      .map(([value]) => value ?? ".")
      .join(""),
  ).toBe("111.711.111.....");
});

test("a line shows the line of RAM with its number, or with that number from the other end", () => {
  expect([lineBehind(3, 4), lineBehind(3, 4, true), lineBehind(4, 4)]).toEqual([3, 0, NONE]);
});

test("inversion leaves an unknown pixel unknown, and all-on lights it", () => {
  expect([monoTone(0, 1, 0), monoTone(WHITE, 0, 0), monoTone(UNKNOWN, 1, 0), monoTone(UNKNOWN, 1, 1)]).toEqual([
    0xffffff,
    0xffffff,
    UNKNOWN,
    0xffffff,
  ]);
});
