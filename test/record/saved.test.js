import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { FINDING_KINDS } from "../../src/base/finding-kinds.js";
import { meaningText } from "../../src/engine/instruction-text.js";
import { pack, unpack } from "../../src/record/packing.js";
import { SAVING_LIMITS } from "../../src/record/recorder.js";
import { openSaved, savedPage, thinned } from "../../src/record/saved.js";
import { Timeline } from "../../src/record/timeline.js";
import { MS } from "../support.js";
import { recorded } from "./recorded.js";

const PAGE = '<script id="recording" type="text/plain"></script>';
const reopened = (recording) => openSaved(savedPage(PAGE, { recordings: [recording] })).recordings[0];
const released = (name) =>
  new Timeline(openSaved(readFileSync(`test/record/fixtures/${name}.html.txt`, "utf8")).recordings[0]);
const all = (column) => Array.from({ length: column.length }, (_, at) => column.at(at));
const FEW = { ...SAVING_LIMITS, edges: 40e3, words: 20e3, frames: 8 };

/** Frames of noise, with one short strobe half-way. */
function video() {
  const host = new ParallelHost({ style: "8080", setup: 250, pulse: 500, hold: 500 }).command(0x3d);
  let state = 1;
  for (let frame = 0; frame < 24; frame++) {
    if (frame === 12) host.wave.set("WR", 0).wait(100).set("WR", 1).wait(1000);
    host.wait(MS).command(0x01, 0, 0xc0, 0);
    for (let i = 0; i < 2048; i++) {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      host.strobe(true, state >>> 24);
    }
  }
  return host;
}

test("packing keeps any whole numbers, up to the picoseconds of an hour", () => {
  const run = fc.tuple(fc.integer({ min: -3.6e15, max: 3.6e15 }), fc.integer({ min: -99, max: 99 }), fc.nat(300));
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const values = Float64Array.from(
        runs.flatMap(([first, step, length]) => Array.from({ length }, (_, i) => first + i * step)),
      );
      expect(unpack(pack(values), new Float64Array(values.length))).toEqual(values);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a saved page gives back the report, the pictures, and every edge", async () => {
  const recording = await recorded("ssd1306.sr");
  const [before, after] = [recording, reopened(recording)].map((each) => new Timeline(each));
  expect(after.recording.report).toEqual(JSON.parse(JSON.stringify(recording.report)));
  const contents = (timeline) =>
    [
      all(timeline.traces.times),
      all(timeline.traces.levels),
      all(timeline.framing.values),
      timeline.picture(2, "glass").pixels,
    ].map(String);
  expect(contents(after)).toEqual(contents(before));
});

test("a long capture keeps the edges of a late violation and its last frame, and says what it left out", async () => {
  const timeline = new Timeline(reopened(await recorded(video(), { chip: "ist7920", limits: FEW })));
  const { report, frames } = timeline.recording;
  const [{ start, end }] = report.timing.find(
    ({ rule, verdict }) => rule === "write-pulse" && verdict === "fail",
  ).examples;
  expect(all(timeline.traces.times).filter((time) => time > start * 1e9 - 1 && time < end * 1e9 + 1)).toHaveLength(2);
  expect(timeline.omissions.join()).toMatch(/^\d+ of \d+ edges,\d+ of \d+ words,\d of 2\d frames$/);
  const { times } = timeline.picture(frames.length - 1, "ram");
  expect(Math.max(...times.filter(Boolean))).toBeCloseTo(all(timeline.words.ends).at(-1), 2);
});

test("a long recording has every edge, word and frame, and each pixel's time is that of a word", async () => {
  const host = video();
  const timeline = new Timeline(await recorded(host, { chip: "ist7920" }));
  const { count, samples, levels } = host.wave.sampled(20e6);
  expect([timeline.omissions, all(timeline.traces.times).join(), all(timeline.traces.levels).join()]).toEqual([
    [],
    samples
      .slice(0, count)
      .map((sample) => sample * 50)
      .join(),
    levels.slice(0, count).join(),
  ]);
  const { words, frameTimes } = timeline;
  expect(frameTimes).toHaveLength(24);
  for (const [frame, time] of frameTimes.entries()) {
    const { pixels, times } = timeline.picture(frame, "ram");
    const word = words.lastEnded(time) - 2047;
    expect([times[0], pixels[0] & 1]).toEqual([words.ends.at(word), words.values.at(word) & 1]);
  }
});

test("the smallest saved page has the edges, words and log at a finding of any kind that is made only at the end", async () => {
  const recording = await recorded(video(), { chip: "ist7920" });
  const { frames, report } = recording;
  const findingAt = (code, time, consequences = []) => ({ code, time: time / 1e9, consequences });
  const codes = Object.keys(FINDING_KINDS);
  const isKept = (changes, time) => {
    const { traces, words } = new Timeline(
      thinned({ ...recording, report: { ...report, timing: [], findings: [], ...changes } }, 0),
    );
    return traces.isWhole(time) && words.holding(time) >= 0;
  };
  const missed = codes.filter((code, at) => {
    const { time } = frames[6 + (at % 12)];
    const [cause, consequence] = [findingAt(code, time), findingAt(code, 0, [findingAt(code, time)])];
    return isKept({}, time) || !isKept({ findings: [cause] }, time) || !isKept({ findings: [consequence] }, time);
  });
  expect(missed).toEqual([]);
});

test("a page of format 2 has the edges, words, log and pictures of its capture", async () => {
  const [old, fresh] = [released("second-format"), new Timeline(await recorded("aip31068.csv"))];
  const contents = (timeline) => {
    const { traces, words, framing, rows, frameTimes } = timeline;
    const pictures = frameTimes.map((_, frame) => timeline.picture(frame, "glass"));
    const columns = [traces.times, traces.levels, words.ends, words.values, framing.values, rows.times].map(all);
    return [...columns, ...pictures.flatMap(({ pixels, times }) => [pixels, times])].map((each) =>
      each.map(Math.round).join(),
    );
  };
  expect(contents(old)).toEqual(contents(fresh));
  expect(old.instruction(0).meaning).toMatch(/^Function set/);
});

test("the stretch around a focus is kept, where it would otherwise be left out", async () => {
  const [host, focus] = [video(), 72 * MS];
  const isKept = async (options) =>
    new Timeline(await recorded(host, { chip: "ist7920", limits: FEW, ...options })).traces.isWhole(focus);
  expect([await isKept({}), await isKept({ focus })]).toEqual([false, true]);
});

test("a page saved by version 0.1 has the edges, words, log, settings and picture that it had", () => {
  const timeline = released("hd44780-out-of-step");
  const { report, channels, totals, frames } = timeline.recording;
  const log = Array.from({ length: timeline.rows.length }, (_, row) => timeline.instruction(row));
  expect([timeline.omissions, timeline.traces.times.length, log.length]).toEqual([
    [],
    totals.edges,
    report.counts.instructions,
  ]);
  expect(channels.map(({ name, roles }) => [roles[0], name])).toEqual(Object.entries(report.pins));
  expect(log.map((each) => `${each.kind} ${each.bytes} ${each.count} ${meaningText(each)}`)).toMatchInlineSnapshot(`
    [
      "command 63 1 Function set: interface 8-bit, lines 2, font 5x11",
      "command 63 1 Function set: interface 8-bit, lines 2, font 5x11",
      "command 63 1 Function set: interface 8-bit, lines 2, font 5x11",
      "command 47 1 Function set: interface 4-bit, lines 2, font 5x11",
      "command 2 1 Return home",
      "command 128 1 Set DDRAM address: address 00h",
      "command 128 1 Set DDRAM address: address 00h",
      "command 16 1 Cursor or display shift: moves the cursor, to the left",
      "command 104 1 Set CGRAM address: address 28h (glyph 5, row 0)",
      "data 6,198,54,71,54,54 16 Write data: 16 bytes at CGRAM 28h",
      "command 12 1 Display on/off: display on, cursor off, blink off",
      "data 3,35,18,227,45,244 16 Write data: 16 bytes at CGRAM 38h",
      "command 192 1 Set DDRAM address: address 40h",
    ]
  `);
  expect(timeline.settingsAfter(log.length - 1)).toEqual(report.settings.map(({ text }) => text));
  expect(timeline.picture(frames.length - 1, "glass").text).toEqual(report.screen.text);
});

test("a run of data from version 0.1 keeps its length, and the closing list becomes that of a dark display", () => {
  const timeline = released("a31w33128");
  const run = Array.from({ length: timeline.rows.length }, (_, row) => timeline.instruction(row)).find(
    ({ kind }) => kind === "data",
  );
  const { symptoms, measureNext } = timeline.recording.report;
  expect([run.name, run.count, run.bytes.length]).toEqual(["Write data", 128, 6]);
  expect(symptoms).toEqual([{ symptom: "dark", causes: measureNext }]);
});

test.each([
  ["2:AAAA", "damaged"],
  ["not base64", "damaged"],
  ["4:AAAA", "newer version"],
])("a page that holds %j is refused in plain words", (slot, words) => {
  expect(() => openSaved(PAGE.replace("></", `>${slot}</`))).toThrow(words);
});
