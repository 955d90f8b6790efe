import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toCsv, toSaleaeSession, toSigrok, toVcd } from "../../captures/generator/formats.js";
import { analyze, DamagedCaptureError, InputError, inspect } from "../../src/index.js";
import { bytesOf, hostFor, repeat } from "../support.js";

const capture = runFirmware(FIRMWARE.ist7920, hostFor("ist7920", "spi4")).wave.sampled(4e6);
const session = Buffer.from(toSigrok(capture));
const latin = (text) => Buffer.from(text, "latin1");

test.each([
  ["an empty file", "", "empty"],
  ["a picture", latin("\x89PNG\r\n\x1a\n...."), "picture"],
  ["a decoded table of another bus", "Time [s],Value,Parity Error\n0.1,0xAE,\n0.2,0xAF,\n", "table of decoded bytes"],
  ["sigrok-cli's own text", "libsigrok 0.5.2\nAcquisition with 1/1 channels at 1 MHz\nD0:0000 0000\n", "-O vcd"],
  [".fst", latin("\0\0\0\0\0\0\0\x01\x49\0\0"), "fst2vcd"],
  [".isf", ":WFMPRE:NR_PT 100000;", "Tektronix .isf"],
  ["Rigol's .wfm", latin("\x01\xff\xff\xff\x01\xa5\xa5\x38"), "Rigol .wfm"],
  ["a scope's .bin", latin("AG10\x10\x27\0\0"), "Save the traces as CSV"],
  ["OLS", ";Size: 2\n;Rate: 1000000\n00000001@0\n00000000@5\n", "OLS"],
  ["raw samples without the option", new Uint8Array(5000).fill(3), "--raw"],
  ["raw samples that could be text", `${"3".repeat(50)}${"7".repeat(50)}`.repeat(50), "binary file"],
  ["other JSON", '{"name": "a"}', "JSON, but not a capture"],
  [
    "an .sr that is cut off before its samples",
    session.subarray(0, session.indexOf("logic-1-1")),
    "cut off before its samples",
  ],
  ["a .lac that is cut off", '{"Settings":{"CaptureChannels":[{"Samp', ".lac file is cut off"],
  ["a merged value wider than its column", "Time [s],D3-D0\n0,0x01\n0.1,0x1F\n", "of 4 bits"],
  ["prose", "Dear all,\nthe display is dead.\n", "no rows of samples"],
  ["a header alone", "Time [s],A,B\n", "no rows of samples"],
  ["a spreadsheet", zipSync({ "[Content_Types].xml": bytesOf("<x/>") }), "Save it as CSV"],
  ["CSV time running backwards", "Time [s],A\n0.1,0\n0.3,1\n0.2,0\n", "Line 4 of the CSV: time runs backwards"],
  ["a CSV cell that is no level", `Time [s],A\n${"0.1,0\n".repeat(20)}0.2,7\n`, 'Line 22 of the CSV: "7" under "A"'],
  ["a spreadsheet error in the first row", `Time [s],A,B\n#REF!,0,1\n${"0.1,0,1\n".repeat(20)}`, "Line 2 of the CSV"],
  ["a first row with a bad level", `Time [s],A,B\n0,n/a,1\n${"0.1,0,1\n".repeat(20)}`, "Line 2 of the CSV"],
  ["commas in two roles", "Time [s],A\n0,000000,0\n0,000125,1\n", "ambiguous"],
  ["VCD time running backwards", "$var wire 1 ! A $end\n#5\n1!\n#4\n0!\n", "Line 4 of the VCD: time runs backwards"],
  ["an undeclared VCD identifier", "$var wire 1 ! A $end\n#5\n1?\n", "never declared"],
  ["a .sal of an unknown version", toSaleaeSession(capture, 4), "version 4"],
  ["an endless line", `Time [s],A\n${"0".repeat(3 << 20)}`, "1 MB in one line"],
  ["an endless first line", "x".repeat(3 << 20), "first line is longer than 1 MB"],
  ["a .lac with endless settings", `{"Settings":{"CaptureChannels":[${"{},".repeat(2 << 20)}`, "4 MB of settings"],
  [
    "too many files in an archive",
    zipSync(Object.fromEntries(repeat(0, 65).map((_, i) => [`${i}.csv`, latin("")]))),
    "64 files",
  ],
  ["endless scopes", "$scope module a $end\n".repeat(300), "nested VCD scopes"],
  [
    "too many channels",
    Array.from({ length: 1100 }, (_, i) => `$var reg 64 i${i} v${i} $end\n`).join(""),
    "65,536 channels",
  ],
])("%s is refused with its cause", async (_, file, cause) => {
  const refusal = await inspect(typeof file === "string" ? bytesOf(file) : file).catch((fault) => fault);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toContain(cause);
});

test("a first line of nearly 1 MB is text", async () => {
  const { channels } = await inspect(bytesOf(`# ${"-".repeat(1e6)}\nTime [s],A\n0,1\n0.1,0\n`));
  expect(channels).toEqual(["A"]);
});

test("a channel that does not exist is refused with those that do", async () => {
  await expect(analyze(toSigrok(capture), { pins: { scl: "SCK" } })).rejects.toThrow(
    'no channel "SCK". Did you mean "SCL"? Its channels are "SCL", "SDA"',
  );
});

test.each([
  ["CSV", bytesOf(toCsv(capture)), "0,"],
  ["VCD", bytesOf(toVcd(capture)), " 1"],
  ["gzip", gzipSync(bytesOf(toVcd(capture)))],
  [".sr", toSigrok(capture, 1 << 14)],
])("%s that is cut off is decoded up to the cut, with a warning", async (_, file, after) => {
  const middle = Math.floor(file.length * 0.8);
  const { report } = await analyze(file.subarray(0, after ? Buffer.from(file).indexOf(after, middle) + 2 : middle));
  expect(report.capture.warnings[0]).toContain("cut off");
  expect(report.counts.words).toBeGreaterThan(500);
  expect(report.findings.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("damage part-way is an error that carries what came before", async () => {
  const lines = [...toCsv(capture)].join("").split("\n");
  const fault = await analyze(bytesOf(lines.with(20_000, "oops,1,1,1,1,1").join("\n"))).catch((each) => each);
  expect(fault).toBeInstanceOf(DamagedCaptureError);
  expect(fault.message).toContain("Line 20001");
  expect(fault.partial.report).toMatchObject({
    chip: "ist7920",
    counts: { words: expect.toSatisfy((words) => words > 1000) },
  });
});
