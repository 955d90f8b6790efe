import { expect, test } from "vitest";
import { EdgeBuffer } from "../../src/capture/edge-buffer.js";
import { SampleScanner } from "../../src/capture/samples.js";
import { seeded } from "../seeded.js";

test.each([1, 2, 3, 4])(
  "samples of %i bytes give each change of the selected channels, however they are cut",
  (unit) => {
    const random = seeded(unit);
    const selected = Array.from({ length: 8 * unit }, (_, bit) => bit).filter((bit) => bit % 5 !== 1);
    const bytes = new Uint8Array(2000 * unit);
    const expected = [];
    for (let sample = 0, value = 0; sample < 2000; sample++) {
      if (random(2)) value ^= 1 << random(8 * unit);
      for (let i = 0; i < unit; i++) bytes[sample * unit + i] = value >> (8 * i);
      const levels = selected.reduce((all, bit, index) => all | (((value >> bit) & 1) << index), 0);
      if (levels !== expected.at(-1)?.[1]) expected.push([10 * sample, levels]);
    }
    const out = new EdgeBuffer();
    const scanner = new SampleScanner(unit, selected, 10, out);
    for (let from = 0, to = 0; from < bytes.length; from = to) {
      to = from + 1 + random(200);
      scanner.scan(bytes.subarray(from, to));
    }
    expect(Array.from({ length: out.count }, (_, i) => [out.times[i], out.levels[i]])).toEqual(expected);
  },
);
