import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import * as formats from "../../captures/generator/formats.js";
import * as rarer from "../../captures/generator/rarer-formats.js";
import { analyze } from "../../src/index.js";
import { KINDS, mutant, outcomeOf } from "../fuzz/mutants.js";
import { bytesOf, edgesOf } from "../support.js";

const SEED = { seed: 7920 };
const OPTIONS = { chip: "ist7920", bus: "spi4", pins: { scl: 0, sda: 1, dc: 2, cs: 3, rst: 4 } };

/** No operation, display on, sleep off or oscillator on. */
const validCommand = (byte) => [0xe3, 0x3d, 0x38, 0x3a][byte % 4];

const captures = fc
  .record({
    transfers: fc.array(fc.tuple(fc.boolean(), fc.uint8Array({ minLength: 1, maxLength: 6 })), {
      minLength: 6,
      maxLength: 12,
    }),
    half: fc.integer({ min: 90, max: 400 }),
    rate: fc.constantFrom(12e6, 16e6, 24e6, 25e6),
  })
  .map(({ transfers, half, rate }) => {
    const host = new SpiHost({ half });
    // Random commands would start a search for the chip that they are meant for, which is slow.
    for (const [i, [isData, bytes]] of transfers.entries())
      host.wait(130 * i).send(isData, isData ? [...bytes] : [...bytes].map(validCommand));
    return host.wave.sampled(rate);
  });

async function resultOf(input) {
  const words = [];
  const { report, image } = await analyze(input, {
    ...OPTIONS,
    onWord: ({ time, ...word }) => words.push({ ...word, time: Math.round(time * 1e8 + 0.1) }),
  });
  const timing = report.timing
    .filter(({ rule }) => !rule.endsWith("-time"))
    .map(({ symbol, verdict, count, failed, worstNs }) => [
      symbol,
      verdict,
      count,
      failed,
      Math.round(worstNs / 10 + 0.1),
    ]);
  return {
    words,
    timing,
    findings: report.findings.map(({ code }) => code),
    pixels: Buffer.from(image({ view: "ram", style: "plain" }).rgba).toString("base64"),
  };
}

test("one waveform gives one result in every format", async () => {
  const exportOf = (capture, version) =>
    formats.toSaleaeExport(capture, version).map((bytes, i) => new File([bytes], `digital_${i}.bin`));
  const property = fc.asyncProperty(captures, async (capture) => {
    const expected = await resultOf(formats.toSigrok(capture, 1001));
    expect(expected.words.length).toBeGreaterThan(5);
    const others = {
      csv: bytesOf(formats.toCsv(capture)),
      vcd: bytesOf(formats.toVcd(capture)),
      gzip: gzipSync(bytesOf(formats.toVcd(capture))),
      samples: bytesOf(formats.toSampleCsv(capture)),
      scope: bytesOf(formats.toScopeCsv(capture)),
      dsl: formats.toDsview(capture),
      sal: formats.toSaleaeSession(capture),
      bin0: exportOf(capture, 0),
      bin1: exportOf(capture, 1),
    };
    for (const [format, input] of Object.entries(others)) expect(await resultOf(input), format).toEqual(expected);
  });
  await fc.assert(property, { ...SEED, numRuns: 6 });
});

test("one waveform gives the same edges in the rarer formats", async () => {
  const property = fc.asyncProperty(captures, async (capture) => {
    const samplesOf = async (input, options) =>
      (await edgesOf(input, options)).edges.map(([time, levels]) => [Math.round((time * capture.rate) / 1e9), levels]);
    const expected = Array.from({ length: capture.count }, (_, i) => [capture.samples[i] + 0, capture.levels[i]]);
    const inputs = {
      kvdat: rarer.toKingst(capture),
      logicdata: rarer.toLogicdata(capture),
      oldLogicdata: rarer.toLogicdata(capture, true),
      lac: rarer.toLac(capture),
      analog: rarer.toAnalogSigrok(capture),
      mixed: rarer.toAnalogSigrok(capture, 2),
      merged: rarer.toMergedCsv(capture),
      pod: rarer.toPodCsv(capture),
      steps: rarer.toStepCsv(capture),
      files: rarer.toChannelCsvs(capture).map((text, i) => new File([text], `scope_${i}.csv`)),
      zipped: zipSync({ "a.vcd": bytesOf(formats.toVcd(capture)) }),
      trimmed: formats.toSaleaeSession(capture, 3, [0, capture.length]),
    };
    for (const [format, input] of Object.entries(inputs)) expect(await samplesOf(input), format).toEqual(expected);
    expect(await samplesOf(formats.samplesOf(capture), { raw: 1, sampleRate: capture.rate })).toEqual(expected);
  });
  await fc.assert(property, { ...SEED, numRuns: 6 });
});

test("the result does not depend on where chunks split", async () => {
  const writers = [
    (capture) => bytesOf([...formats.toCsv(capture)].join("").replaceAll("\n", "\r\n")),
    (capture) => Buffer.from([...formats.toCsv(capture)].join(""), "utf16le"),
    (capture) => bytesOf(formats.toVcd(capture)),
    (capture) => bytesOf(formats.toSampleCsv({ ...capture, length: capture.length + 9000 }).replaceAll("\n", "\r\n")),
    (capture) => gzipSync(bytesOf(formats.toVcd(capture))),
    (capture) => bytesOf(rarer.toMergedCsv(capture)),
    (capture) => bytesOf(rarer.toLac(capture)),
    rarer.toKingst,
    formats.samplesOf,
  ];
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 3 });
  const property = fc.asyncProperty(captures, fc.constantFrom(...writers), sizes, async (capture, write, cuts) => {
    const file = write(capture);
    const options = write === formats.samplesOf ? { raw: 1 << (cuts[0] % 3), sampleRate: capture.rate } : {};
    async function* pieces() {
      for (let at = 0, i = 0; at < file.length; at += cuts[i++ % cuts.length])
        yield file.subarray(at, at + cuts[i % cuts.length]);
    }
    expect((await edgesOf(pieces(), options)).edges).toEqual((await edgesOf(file, options)).edges);
  });
  await fc.assert(property, { ...SEED, numRuns: 40 });
});

test("the fast CSV path reads what csv-parse reads", async () => {
  const dress = fc.constantFrom(
    (cell) => cell,
    (cell) => cell,
    (cell) => `"${cell}"`,
    (cell) => ` ${cell}`,
    (cell) => `${cell} `,
  );
  const row = fc.record({
    step: fc.integer({ min: 1, max: 5e8 }),
    levels: fc.nat(7),
    dresses: fc.array(dress, { minLength: 4, maxLength: 4 }),
    end: fc.constantFrom("\n", "\r\n"),
  });
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 2, maxLength: 40 }),
    fc.constantFrom(",", ";", "\t"),
    async (rows, delimiter) => {
      let time = -1e9;
      const lines = rows.map(({ step, levels, dresses, end }) => {
        time += step;
        return (
          [(time / 1e9).toFixed(9), levels & 1, (levels >> 1) & 1, levels >> 2]
            .map((cell, i) => dresses[i](cell))
            .join(delimiter) + end
        );
      });
      const expected = parse(lines.join(""), { delimiter, trim: true, record_delimiter: ["\r\n", "\n"] })
        .map(([seconds, a, b, c]) => [Math.round(seconds * 1e9) + 0, Number(a) + 2 * b + 4 * c])
        .filter(([, levels], i, all) => levels !== all[i - 1]?.[1]);
      expect((await edgesOf(`${["Time [s]", "A", "B", "C"].join(delimiter)}\n${lines.join("")}`)).edges).toEqual(
        expected,
      );
    },
  );
  await fc.assert(property, { ...SEED, numRuns: 200 });
});

test("mutated and truncated files are read or refused, and never crash", async () => {
  const outcomes = new Set();
  for (let seed = 0; seed < KINDS * 12; seed++) {
    const { file, options } = mutant(seed);
    // Identification takes most of the time, and sees much the same edges in each mutant of one file.
    const chip = seed < KINDS * 2 ? undefined : "none";
    outcomes.add(await outcomeOf({ file, options: { ...options, chip } }));
  }
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
});
