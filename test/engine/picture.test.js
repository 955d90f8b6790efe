import { expect, test } from "vitest";
import {
  areaWhere,
  blankPicture,
  isOneBlock,
  isUniform,
  partOf,
  samePixels,
  unknownPixels,
  writtenArea,
  writtenPart,
} from "../../src/engine/picture.js";
import { NONE, UNKNOWN } from "../../src/engine/screen.js";

/** Rows of digits, with "." for an unknown pixel. Each pixel's writer and time are its place. */
function pictureOf(...rows) {
  const picture = blankPicture(rows[0].length, rows.length, "stn", true);
  [...rows.join("")].forEach((digit, at) => {
    picture.pixels[at] = digit === "." ? UNKNOWN : Number(digit);
    picture.writers[at] = picture.times[at] = at;
  });
  return picture;
}

const rowsOf = ({ width, pixels }) =>
  Array.from(pixels, (pixel) => (pixel === UNKNOWN ? "." : pixel))
    .join("")
    .match(new RegExp(`.{${width}}`, "g"));

test("a blank picture is clear, has no writers, and has times only if asked", () => {
  const { pixels, writers, times } = blankPicture(3, 2, "stn");
  expect([[...pixels], writers[5], times]).toEqual([[0, 0, 0, 0, 0, 0], NONE, undefined]);
  expect(blankPicture(3, 2, "stn", true).times[5]).toBeNaN();
});

test("pictures are the same if their shapes and all their pixels are", () => {
  const others = [["12", "34"], ["12", "35"], ["1234"], ["12", "34", "56"]];
  expect(others.map((rows) => samePixels(pictureOf("12", "34"), pictureOf(...rows)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(samePixels(pictureOf("12"), pictureOf("123"))).toBe(false);
});

test("unknown pixels are counted", () => {
  expect([unknownPixels(pictureOf(".0", "0.")), unknownPixels(pictureOf("00"))]).toEqual([2, 0]);
});

test.each([
  [["....", "..1.", ".0..", "...."], { left: 1, right: 2, top: 1, bottom: 2 }, false],
  [["1..", "..."], { left: 0, right: 0, top: 0, bottom: 0 }, true],
  [["...", ".10", ".00"], { left: 1, right: 2, top: 1, bottom: 2 }, true],
  [["...", "..."], { left: 0, right: 2, top: 0, bottom: 1 }, false],
])("the written area of %j is %j; it is one block: %s", (rows, area, isBlock) => {
  expect([writtenArea(pictureOf(...rows)), isOneBlock(pictureOf(...rows))]).toEqual([area, isBlock]);
});

test("there is no area where no pixel qualifies", () => {
  expect(areaWhere(pictureOf("00", "00"), (pixel) => pixel !== 0)).toBeUndefined();
});

test("the written part keeps its pixels' writers and times", () => {
  const part = writtenPart(pictureOf("....", ".12.", ".34."));
  expect([rowsOf(part), [...part.writers], [...part.times]]).toEqual([
    ["12", "34"],
    [5, 6, 9, 10],
    [5, 6, 9, 10],
  ]);
});

test("a part that is larger than the picture is unknown beyond it", () => {
  const part = partOf({ ...pictureOf("12", "34"), times: undefined }, 0, 0, { width: 3, height: 3 });
  expect([rowsOf(part), part.times]).toEqual([["12.", "34.", "..."], undefined]);
});

test("a picture is uniform if the pixels that are known are alike", () => {
  expect(["..", ".1.1", "10", "1.0", ".110"].map((row) => isUniform(pictureOf(row)))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
