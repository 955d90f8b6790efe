import { expect, test } from "vitest";
import { Digitiser } from "../../src/capture/analog/digitiser.js";
import { EdgeBuffer } from "../../src/capture/edge-buffer.js";
import { newFacts } from "../../src/capture/facts.js";
import { inspect } from "../../src/index.js";
import { bytesOf } from "../support.js";

const ROWS = 400;
/** Between -1 and 1, and the same on every run. */
const noise = (row) => Math.sin(row * row * 0.731) * Math.cos(row * 1.913);
/** It changes every `half` rows, from high. */
const square = (high, half) => (row) => (Math.floor(row / half) % 2 ? 0 : high) + high * 0.02 * noise(row);
const CLOCK = square(3.3, 10);

async function activityOf(header, traces, options) {
  const cell = (value) => (typeof value === "number" ? value.toFixed(3) : value);
  const rows = Array.from({ length: ROWS }, (_, row) => [row / 1e6, ...traces.map((trace) => cell(trace(row)))]);
  const info = await inspect(bytesOf(`Time (s),${header}\n${rows.join("\n")}\n`), options);
  return { ...info, changes: info.activity.map(({ changes }) => changes) };
}

function digitised(rows, traces) {
  const [out, facts] = [new EdgeBuffer(), newFacts()];
  const digitiser = new Digitiser(["A", "B"], [...traces.keys()], undefined, facts, out);
  const volts = new Float64Array(traces.length);
  for (let row = 0; row < rows; row++) {
    for (let bit = 0; bit < traces.length; bit++) volts[bit] = traces[bit](row);
    digitiser.push(row, volts);
  }
  digitiser.finish();
  return { facts, edges: Array.from({ length: out.count }, (_, i) => [out.times[i], out.levels[i]]) };
}

test.each(["CH1 (V),CH2 (mV)", "CH1[V],CH2[mV]", "CH1/V,CH2/mV", "CH1（V）,CH2（mV）", "CH1,CH2\n(s),(V),(mV)"])(
  "volts and millivolts are read from the header %j",
  async (header) => {
    const { activity } = await activityOf(header, [CLOCK, square(3300, 50)], { threshold: 1.65 });
    expect(activity).toMatchObject([
      { name: "CH1", changes: 39, volts: { high: expect.closeTo(3.3, 1) } },
      { name: "CH2", changes: 7, volts: { high: expect.closeTo(3.3, 1) } },
    ]);
  },
);

test("OWON's commented header gives the row number, the time and the units", async () => {
  const rows = Array.from({ length: ROWS }, (_, row) => [row, row / 1e3, square(3300, 10)(row).toFixed(2)]);
  expect(await inspect(bytesOf(`#,Time(ms),CH1(mV)\n${rows.join("\n")}\n`))).toMatchObject({
    resolutionNs: 1000,
    activity: [{ name: "CH1", changes: 39, volts: { high: expect.closeTo(3.3, 1) } }],
  });
});

test.each([
  ["ten times too large", square(33, 50), 7],
  ["ten times too small", square(0.33, 50), 7],
  ["of 0s and 1s", (row) => String(Math.floor(row / 50) % 2), 7],
  ["that rests on exactly 0.000 at first", (row) => (row > 395 ? 3.3 : 0), 1],
  ["with a sample beyond the scope's range", (row) => (row === 120 ? "∞" : square(3.3, 50)(row)), 7],
  ["whose first cells are empty or NaN", (row) => ["", "NaN"][row] ?? square(3.3, 50)(row), 7],
  ["with typeset minus signs", (row) => (Math.floor(row / 50) % 2 ? "−0.1" : "3.3"), 7],
  ["with units in its cells", (row) => (Math.floor(row / 50) % 2 ? "20 mV" : "3.3 V"), 7],
  ["of noise at ground", (row) => 0.3 * noise(row), 0],
  ["of noise at 5 V", (row) => 5 + 0.5 * noise(row), 0],
  ["of the clock's crosstalk", (row) => (row % 20 === 0 ? 0.6 : 0.02 * noise(row)), 0],
])("a trace %s is read by its own levels, and leaves the clock beside it alone", async (_, trace, changes) => {
  expect((await activityOf("SCL,B", [CLOCK, trace])).changes).toEqual([39, changes]);
});

test.each([
  ["CH2", 15],
  ["CH2", -12],
  ["VDD", 3.3],
])("%s that ramps to %d V is a rail: no edges, no blur, and a warning", async (name, top) => {
  const info = await activityOf(`SCL,${name}`, [CLOCK, (row) => top * Math.min(1, row / 200)]);
  expect(info).toMatchObject({ changes: [39, 0], uncertaintyNs: 1000, warnings: [expect.stringContaining("rail")] });
});

test("a reset that rises once to the bus's level is a pin", async () => {
  expect((await activityOf("SCL,CH2", [CLOCK, (row) => (row > 30 ? 3.3 : 0)])).changes).toEqual([39, 1]);
});

test.each([5, 0.33])("a long idle lead at %d V changes nothing, wherever it ends", (high) => {
  for (const prefix of [131_071, 262_143, 300_000]) {
    const trace = (row) => (row >= prefix && row < prefix + 50 ? 0 : high) + high * 0.05 * noise(row % 999);
    const { edges, facts } = digitised(prefix + 1000, [trace]);
    expect(edges).toEqual([
      [0, 1],
      [prefix, 0],
      [prefix + 50, 1],
    ]);
    expect(facts.analog[0].high / high).toBeCloseTo(1, 1);
  }
});

test("a straight ramp over 100 ns takes 80, 60 and 40 ns between the three pairs of marks", () => {
  const { facts } = digitised(2000, [(row) => 3.3 * Math.max(0, Math.min(1, (row - 1000) / 100))]);
  const rises = Object.entries(facts.analog[0].slopes).map(([marks, { rise }]) => [marks, Math.round(rise.slowest)]);
  expect(Object.fromEntries(rises)).toEqual({ "10-90": 80, "20-80": 60, "30-70": 40 });
});
