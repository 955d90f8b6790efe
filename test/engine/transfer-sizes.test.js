import { expect, test } from "vitest";
import { fillsHostBuffer } from "../../src/engine/transfer-sizes.js";
import { at, MS, repeat, said, switchedOn } from "./toy-chips.js";

/** Each transfer of data is [bytes, page, column]; with no page, no address comes before it. */
function sent(transfers, bus = "i2c") {
  const chip = switchedOn({ ram: { width: 128, height: 32 } }, { bus });
  for (const [bytes, ...place] of transfers) {
    if (place.length) chip.command(at(...place)).endTransfer();
    chip.data(repeat(1, bytes)).endTransfer();
  }
  return chip;
}

const isCut = (transfers, bus) => sent(transfers, bus).wait(MS).codes.includes("i2c-truncated");

test("a host's buffer is a power of two from 32 bytes, less the control byte", () => {
  expect([15, 30, 31, 32, 62, 63, 127].filter(fillsHostBuffer)).toEqual([31, 63, 127]);
});

test("I2C writes that stop at a full buffer are reported from the first", () => {
  const found = sent([
    [31, 0],
    [31, 1],
  ])
    .wait(MS)
    .finding("i2c-truncated");
  expect(found.time).toBe(35e-6);
  expect(said(found)).toMatch(
    /stop at 32 bytes.*2 writes of display data end after the control byte and 31 data bytes/,
  );
});

test("they are not, at another length or on another bus", () => {
  expect([
    isCut([
      [30, 0],
      [30, 1],
    ]),
    isCut(
      [
        [31, 0],
        [31, 1],
      ],
      "spi4",
    ),
  ]).toEqual([false, false]);
});

test("the last one may still go on for a millisecond, unless it is shorter", () => {
  const chip = sent([[31, 0]]);
  expect(chip.wait(MS - 1).codes).toEqual([]);
  expect(said(chip.wait(1).findings[0])).toContain("1 write of display data ends");
  expect(
    sent([
      [31, 0],
      [5, 1],
    ]).codes,
  ).toEqual(["i2c-truncated"]);
});

test("a write that goes on in the next transfer is not cut, with or without a new address", () => {
  expect([
    isCut([[31, 1], [5]]),
    isCut([
      [31, 0],
      [5, 0, 31],
    ]),
    isCut([
      [31, 0],
      [5, 0, 32],
    ]),
  ]).toEqual([false, false, true]);
});

test("more than half of the full transfers must be cut", () => {
  expect([isCut([[31, 0], [31]]), isCut([[31, 0], [31], [31, 1]])]).toEqual([false, true]);
});

test("a short transfer that is continued says nothing of the full ones", () => {
  expect(isCut([[31, 0], [5, 1], [5]])).toBe(true);
});

test("a longer transfer shows that the earlier ones did not fill the buffer", () => {
  expect(
    isCut([
      [31, 0],
      [31, 1],
      [40, 2],
    ]),
  ).toBe(false);
  const found = sent([[31, 0], [31], [63, 1]])
    .wait(MS)
    .finding("i2c-truncated");
  expect([found.time, said(found)]).toEqual([132e-6, expect.stringMatching(/64 bytes.*1 write/)]);
});
