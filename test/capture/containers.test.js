import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import * as formats from "../../captures/generator/formats.js";
import * as rarer from "../../captures/generator/rarer-formats.js";
import { Waveform } from "../../captures/generator/waveform.js";
import { streamGunzip } from "../../src/capture/bytes.js";
import { openCapture } from "../../src/capture/open.js";
import { captureFiles } from "../../src/cli/files.js";
import { inspect } from "../../src/index.js";
import { bytesOf, edgesOf, scratchFolder } from "../support.js";

const capture = new Waveform({ A: 0, B: 1 })
  .set("A", 1)
  .wait(4000)
  .set("B", 0)
  .wait(3000)
  .set("A", 0)
  .wait(20_000)
  .sampled(1e6);
const EDGES = [
  [0, 2],
  [1000, 3],
  [5000, 1],
  [8000, 0],
];
const csv = bytesOf(formats.toCsv(capture));
const named = (contents, name) => Object.fromEntries(contents.map((content, i) => [name(i), Buffer.from(content)]));
const lac = (Settings, more = "") => `{"Settings":${JSON.stringify({ Frequency: 1e6, ...Settings })}${more}}`;

test("a trimmed .sal starts and ends where it was trimmed", async () => {
  const file = formats.toSaleaeSession(capture, 3, [3, 6]);
  expect((await edgesOf(file)).edges).toEqual([
    [3000, 3],
    [5000, 1],
  ]);
  expect(await inspect(file)).toMatchObject({ start: 3e-6, end: 7e-6 });
});

test("a .kvdat has its names, time zero at the trigger, and no edge at its end", async () => {
  expect(await edgesOf(rarer.toKingst({ ...capture, names: ["R&amp;W", ""] }, 5))).toMatchObject({
    channels: ["R&W", "Channel 1"],
    edges: EDGES.map(([time, levels]) => [time - 5000, levels]),
  });
});

test("a .kvdat that is cut off is read only as far as its cut channel goes", async () => {
  const file = rarer.toKingst(capture).subarray(0, -3);
  expect((await edgesOf(file)).edges).toEqual(EDGES.slice(0, 3));
  expect((await inspect(file)).warnings[0]).toContain("cut off");
});

test("an older .lac keeps the low bits of samples too wide for a double", async () => {
  const CaptureChannels = [{ ChannelNumber: 4, ChannelName: "" }];
  const file = lac({ PreTriggerSamples: 1, CaptureChannels }, `,"Samples":[${2n ** 100n},${2n ** 100n + 1n}]`);
  expect(await edgesOf(file)).toMatchObject({
    channels: ["Channel 5"],
    edges: [
      [-1000, 0],
      [0, 1],
    ],
  });
});

test("the gap between a .lac's bursts takes its time, and changes inside it do not coincide", async () => {
  const file = lac({
    CaptureChannels: [{ Samples: [0, 0, 1, 0] }, { Samples: [0, 0, 1, 1] }],
    Bursts: [
      { BurstSampleStart: 0, BurstSampleGap: 0 },
      { BurstSampleStart: 2, BurstSampleGap: 300 },
    ],
  });
  expect((await edgesOf(file)).edges.map(([time]) => time / 1000)).toEqual([0, 102, 202, 303]);
  expect((await inspect(bytesOf(file))).warnings).toEqual([expect.stringContaining("bursts")]);
});

test("a pod's column is split by its name, top bit first, beside a voltage", async () => {
  const file = "X,CH1,D15-D8,Start,Increment,\nSequence,Volt,,0,1e-06\n0,0.04,0x01,\n1,3.3,0x80,\n2,3.3,0x80,\n";
  const { activity } = await inspect(bytesOf(file));
  const moving = activity.filter(({ changes }) => changes).map(({ name, startLevel }) => `${name} ${startLevel}`);
  expect(moving).toEqual(["CH1 0", "D8 1", "D15 0"]);
});

test.each([
  ["a CSV in a folder", { "export/digital.csv": csv, "__MACOSX/export/._digital.csv": bytesOf("x") }],
  ["a session beside a note and a photograph", { "a.sr": formats.toSigrok(capture), "README.md": csv, "a.jpg": csv }],
  ["a binary export", named(formats.toSaleaeExport(capture), (i) => `export/digital_${i}.bin`)],
  ["a CSV for each channel", named(rarer.toChannelCsvs(capture), (i) => `scope_7_${i}.csv`)],
])("a ZIP that holds %s opens", async (_, members) => {
  expect((await edgesOf(zipSync(members))).edges).toEqual(EDGES);
});

test("two whole captures are never merged, in a ZIP or as a list", async () => {
  await expect(inspect(zipSync({ "a.sr": csv, "b.vcd": csv }))).rejects.toThrow('it has "a.sr" and "b.vcd"');
  await expect(inspect([new File([csv], "a.csv"), new File([csv], "b.csv")])).rejects.toThrow(
    "has more than one channel",
  );
});

test("a folder with a CSV for each channel opens, and its files name channels that have no names", async () => {
  const folder = scratchFolder();
  rarer.toChannelCsvs({ ...capture, names: ["", ""] }).forEach((text, i) => {
    writeFileSync(join(folder, `F0000CH${i + 1}.CSV`), text.replace(/^.*\n/, ""));
  });
  const { channels } = await openCapture(captureFiles([folder]), { gunzip: streamGunzip });
  expect(channels.map(({ name }) => name)).toEqual(["F0000CH1", "F0000CH2"]);
});

test.each([1, 2, 4])("raw samples of %d bytes have the low byte first", async (raw) => {
  const file = new Uint8Array(raw * 3);
  file[raw] = 1;
  file[raw * 3 - 1] = 0x80;
  expect((await edgesOf(file, { raw, sampleRate: 2e6 })).edges).toEqual([
    [0, 0],
    [500, 1],
    [1000, 1 << (raw * 8 - 1)],
  ]);
});

test("raw samples come out as they arrive, and the end moves on while nothing changes", async () => {
  let sent = 0;
  async function* live() {
    for (;;) yield new Uint8Array(1000).fill(++sent > 2 ? 1 : 0);
  }
  const { edges, facts } = await openCapture([{ name: "pipe", stream: live }], { raw: 1, sampleRate: 1e6 });
  const seen = [];
  for await (const { count } of edges([0])) if (seen.push([sent, count, facts.end]) === 3) break;
  expect(seen).toEqual([
    [1, 1, 1e6],
    [2, 0, 2e6],
    [3, 1, 3e6],
  ]);
});

test("the library takes an ArrayBuffer", async () => {
  expect((await edgesOf(csv.slice().buffer)).edges).toEqual(EDGES);
});
