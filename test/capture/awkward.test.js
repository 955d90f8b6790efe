import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import * as formats from "../../captures/generator/formats.js";
import { analyze, inspect } from "../../src/index.js";
import { bytesOf, edgesOf } from "../support.js";

/** Microseconds, SCL and SDA. */
const CHANGES = [
  [0, 1, 1],
  [21, 1, 0],
  [26, 0, 0],
  [31, 1, 0],
  [38, 1, 1],
];
const RIGHT = { channels: ["SCL", "SDA"], edges: CHANGES.map(([us, scl, sda]) => [us * 1000, scl + 2 * sda]) };
const table = (header, row) => `${header}\n${CHANGES.map(([us, ...levels], i) => row(us, levels, i)).join("\n")}\n`;
const timedIn = (label, perMicrosecond) =>
  table(`${label},SCL,SDA`, (us, levels) => [(us * perMicrosecond).toFixed(6), levels]);
const inSeconds = (header) => table(header, (us, levels) => [us / 1e6, levels]);
const warningsOf = async (file, options) =>
  (await inspect(typeof file === "string" ? bytesOf(file) : file, options)).warnings;

describe("the unit of time", () => {
  test.each([
    ["Time (usec)", 1],
    ["micros", 1],
    ["t/us", 1],
    ["TimeUs", 1],
    ["Zeit in µs", 1],
    ["Time (?s)", 1],
    ["Time/ms", 1e-3],
    ["Time [msec]", 1e-3],
    ["millis", 1e-3],
    ["timestamp_ns", 1e3],
    ["Time(seconds)", 1e-6],
  ])("is read from %s, with no warning", async (label, perMicrosecond) => {
    expect(await edgesOf(timedIn(label, perMicrosecond))).toMatchObject(RIGHT);
    expect(await warningsOf(timedIn(label, perMicrosecond))).toEqual([]);
  });

  test("is read from each cell, with spaces between its digits", async () => {
    const file = "Times;A;B\n0 ns;1;1\n950 ns;0;1\n4.860 530 ms;1;0\n1.000 000 010 s;0;0\n";
    expect((await edgesOf(file)).edges.map(([time]) => time)).toEqual([0, 950, 4_860_530, 1_000_000_010]);
  });

  test("is said to be assumed where the header has none", async () => {
    expect(await warningsOf(inSeconds("Time,SCL,SDA"))).toEqual([expect.stringContaining("seconds are assumed")]);
    const counted = table("Time,SCL,SDA", (us, levels) => [us, levels]);
    expect(await warningsOf(counted, { sampleRate: 1e6 })).toEqual([expect.stringContaining("as sample numbers")]);
  });

  test("follows from the first time in a sigrok CSV that has lost its comments", async () => {
    const file = table("Time,SCL,SDA", (us, levels) => [us * 1000 + 10, levels]);
    expect(await edgesOf(file, { sampleRate: 100e6 })).toMatchObject(RIGHT);
  });

  test("decides a verdict: a 60 ns clock in microseconds is too fast for an IST7920", async () => {
    const csv = [...formats.toCsv(new SpiHost({ half: 30 }).command(0x3d, 0xc0, 0).wave.sampled(100e6))].join("");
    const file = csv.replace("Time [s]", "Time (usec)").replace(/^[\d.]+/gm, (seconds) => (seconds * 1e6).toFixed(2));
    const { report } = await analyze(bytesOf(file), { chip: "ist7920", bus: "spi4" });
    expect(report.timing.find(({ rule }) => rule === "clock-cycle").verdict).toBe("fail");
  });
});

describe("the table", () => {
  const settings = 'Model,MDO,\n"Attenuation = ",10,1\nVertical Units,V,V\nVertical Offset,0,0\n1000,2,2\n,,\n';
  test.each([
    ["under settings that look like samples", settings + inSeconds("TIME,SCL,SDA")],
    ["under 100 KB of comments", gzipSync("# a note\n".repeat(12_000) + inSeconds("Time [s],SCL,SDA"))],
    [
      "with numpy's commented header and long numbers",
      table("# time_ms,SCL,SDA", (us, levels) => [us / 1e3, ...levels].map((value) => value.toExponential(18))),
    ],
    ["after sample numbers", table("Sample,Time [s],SCL,SDA", (us, levels) => [us, us / 1e6, levels])],
    ["after pandas' row numbers", table(",seconds,SCL,SDA", (us, levels, i) => [i, us / 1e6, levels])],
    ["beside a column of deltas", table("Time [s],Delta [s],SCL,SDA", (us, levels) => [us / 1e6, 2e-6, levels])],
    [
      "beside deltas under another name",
      table("Time [s],Abstand,SCL,SDA", (us, levels, i) => [us / 1e6, i && (us - CHANGES[i - 1][0]) / 1e6, levels]),
    ],
    ["between spaces", inSeconds("Time [s],SCL,SDA").replaceAll(",", " ")],
  ])("is found %s, and holds logic levels at 1 µs", async (_, file) => {
    expect(await edgesOf(file)).toMatchObject({ ...RIGHT, format: expect.not.stringContaining("oscilloscope") });
    expect(await inspect(typeof file === "string" ? bytesOf(file) : file)).toMatchObject({
      resolutionNs: 1000,
      resolutionStated: false,
    });
  });

  test("takes names from the settings where its header repeats one", async () => {
    const header = '"Channel Data","CH 1","CH 2"\n"Pos (V) = ",0.2,-6\n"Time (s)","Voltage (V)","Voltage (V)"';
    const file = table(header, (us, levels) => [us / 1e6, levels.map((level) => level * 3.3)]);
    expect(await edgesOf(file)).toMatchObject({ ...RIGHT, channels: ["CH 1", "CH 2"] });
  });

  test("is read in row order, with a warning, where numbered rows have falling times", async () => {
    const file = table("#,Time(ms),SCL,SDA", (us, levels, i) => [i, -us / 1e3, levels]);
    expect(await edgesOf(file)).toMatchObject(RIGHT);
    expect(await warningsOf(file)).toEqual([expect.stringContaining("times decrease")]);
  });

  test.each([
    ["0,n/a\n", 2],
    ["0,0\n0.1,1\noops,1\n", 4],
    ["0,0\n0.1,1\nsome,words\n", 4],
  ])("does not start afresh below the damage in %j", async (rows, line) => {
    await expect(edgesOf(`Time [s],A\n${rows}${"0.2,0\n".repeat(30)}`)).rejects.toThrow(`Line ${line} of the CSV`);
  });

  test("says so when it skips a column of numbers", async () => {
    const file = table("Time [s],SCL,SDA,ADC", (us, levels) => [us / 1e6, levels, 4095]);
    expect(await warningsOf(file)).toEqual([expect.stringContaining('"ADC" is skipped')]);
  });
});

describe("names", () => {
  test("that repeat are told apart, and the pins that are printed can be given back", async () => {
    const capture = new SpiHost().command(0xae, 0xd5, 0x80).data([1, 2, 3, 0x55]).wave.sampled(4e6);
    const file = bytesOf(formats.toCsv({ ...capture, names: capture.names.map(() => "SPI") }));
    const { report } = await analyze(file, { chip: "none", bus: "spi4", pins: { scl: 0, sda: 1 } });
    expect(report.pins).toMatchObject({ scl: "SPI (0)", sda: "SPI (1)" });
    expect((await analyze(file, { chip: "none", bus: "spi4", pins: report.pins })).report.pins).toEqual(report.pins);
  });

  test("keep a comma inside their brackets", async () => {
    expect((await edgesOf(inSeconds("Time [s],SCL (D1, yellow),SDA"))).channels).toEqual(["SCL (D1, yellow)", "SDA"]);
  });

  test("give way to numbers, with a warning, where there are more of them than columns", async () => {
    const file = inSeconds("Time [s],SCL, yellow,SDA");
    expect(await edgesOf(file)).toMatchObject({ ...RIGHT, channels: ["Channel 0", "Channel 1"] });
    expect(await warningsOf(file)).toEqual([expect.stringContaining("more cells than its rows")]);
  });

  test("lose the escapes of a sigrok key file", async () => {
    const capture = { ...new SpiHost().wave.sampled(1e6), names: ["\\sSCL", "\\\\SDA"] };
    expect((await edgesOf(formats.toSigrok(capture))).channels).toEqual(["SCL", "\\SDA"]);
  });

  test("are doubted in a VCD that libsigrok 0.5 wrote with channels off", async () => {
    const vcd = [...formats.toVcd(new SpiHost().command(1).wave.sampled(4e6))].join("");
    expect(await warningsOf(vcd)).toEqual([]);
    expect(await warningsOf(vcd.replace(/\/\d channels/, "/8 channels"))).toEqual([
      expect.stringContaining("-O srzip"),
    ]);
  });
});

describe("an option that contradicts the file", () => {
  const capture = new SpiHost().command(0x3d, 0xc0).wave.sampled(4e6);
  test.each([
    [".sr", formats.toSigrok(capture)],
    [".dsl", formats.toDsview(capture)],
    [".sal", formats.toSaleaeSession(capture)],
    ["VCD", bytesOf(formats.toVcd(capture))],
    ["sigrok's CSV", formats.toSampleCsv(capture)],
    ["Rigol's CSV", formats.toScopeCsv(capture)],
    ["a binary export", formats.toSaleaeExport(capture, 1)[0]],
  ])("gets a warning: another sample rate than %s states", async (_, file) => {
    expect((await warningsOf(file, { sampleRate: 24 }))[0]).toContain("states a sample rate of 4 MHz");
    expect(await warningsOf(file, { sampleRate: 4e6 })).toEqual([]);
  });

  test("gets a warning: a sample rate too slow for the file's own times", async () => {
    expect(await warningsOf(timedIn("us", 1), { sampleRate: 1e4 })).toEqual([expect.stringContaining("5 µs apart")]);
  });

  test("gets a warning: a threshold for logic levels, or one that a trace never reaches", async () => {
    expect(await warningsOf(timedIn("us", 1), { threshold: 2 })).toEqual([expect.stringContaining("no effect")]);
    expect((await warningsOf(formats.toScopeCsv(capture), { threshold: 4 }))[0]).toContain("never crosses");
  });

  test("gets a warning: raw samples that are an archive", async () => {
    expect((await warningsOf(formats.toSigrok(capture), { raw: 1, sampleRate: 4e6 }))[0]).toContain("without --raw");
  });
});
