import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { SpiHost } from "../../captures/generator/buses.js";
import * as formats from "../../captures/generator/formats.js";
import * as rarer from "../../captures/generator/rarer-formats.js";
import { analyze, InputError } from "../../src/index.js";

const capture = new SpiHost().reset(5000, 5000).command(0x3d, 0xc0, 0, 1, 0).data([1, 2, 3, 0x55]).wave.sampled(2e6);
const text = (pieces) => Buffer.from([...pieces].join(""));
const zipOf = (contents, ending) =>
  zipSync(Object.fromEntries(contents.map((each, i) => [`digital_${i}${ending}`, Buffer.from(each)])), formats.ZIP);
const RAW = formats.samplesOf(capture);
const BYTES = "AE D5 80 A8 3F 8D 14 20 00 A1 C8 81 CF 21 00 03 22 00 00 01 02 03 55".split(" ");

const ORIGINALS = [
  text(formats.toCsv(capture)),
  text(formats.toVcd(capture)),
  text([formats.toSampleCsv(capture)]),
  text([formats.toScopeCsv(capture)]),
  Buffer.from([...formats.toCsv(capture)].join("").replaceAll(",", ";"), "utf16le"),
  gzipSync(text(formats.toVcd(capture))),
  formats.toSigrok(capture, 64),
  formats.toDsview(capture),
  formats.toSaleaeSession(capture),
  formats.toSaleaeExport(capture)[0],
  formats.toSaleaeExport(capture, 1)[0],
  formats.toSaleaeSession(capture, 3, [20, 200]),
  rarer.toKingst(capture),
  rarer.toLogicdata(capture),
  rarer.toLogicdata(capture, true),
  text([rarer.toLac(capture)]),
  rarer.toAnalogSigrok(capture),
  rarer.toAnalogSigrok(capture, 2),
  text([rarer.toMergedCsv(capture)]),
  text([rarer.toPodCsv(capture)]),
  text([rarer.toStepCsv(capture)]),
  text([[...formats.toCsv(capture)].join("").replace(/^[\d.]+/gm, (seconds) => `${(seconds * 1e6).toFixed(1)} us`)]),
  zipOf(rarer.toChannelCsvs(capture), ".csv"),
  zipOf(formats.toSaleaeExport(capture), ".bin"),
  zipOf([formats.toSigrok(capture)], ".sr"),
  text(["Time [s],Packet ID,MOSI,MISO\n", ...BYTES.map((byte, i) => `${i / 1e4},${i >> 2},0x${byte},\n`)]),
  text([
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n",
    ...["00", ...BYTES].map((byte, i) => `${i / 1e4},${i >> 5},0x78,0x${byte},Write,ACK\n`),
  ]),
  text([
    'name,type,start_time,duration,"mosi","miso"\n',
    ...BYTES.map((byte, i) => `"SPI","result",${i / 1e4},2e-06,0x${byte},${i > 18 ? "0xFF" : "0x00"}\n`),
  ]),
  text(["i2c-1: Address write: 3C\n", ...["00", ...BYTES].map((byte) => `i2c-1: Data write: ${byte}\ni2c-1: ACK\n`)]),
  text([BYTES.join(" ")]),
  RAW,
];
export const KINDS = ORIGINALS.length;
const TOKENS = [
  "\n",
  ",",
  '"',
  "#",
  "$end ",
  "$var wire 9 ! ",
  "b",
  "-",
  "e99",
  "9999999999999999999999",
  "\xff\xff\xff\xff",
  "\0\0\0\0",
  "X",
  "[",
  "=",
  "∞",
  " ms",
  "0x",
  "null",
].map((token) => Buffer.from(token, token === "∞" ? "utf8" : "latin1"));

function mutate(bytes, below) {
  // Most damage lands near the ends, where headers and directories are.
  const at = [
    below(bytes.length + 1),
    below(Math.min(300, bytes.length + 1)),
    bytes.length - below(Math.min(300, bytes.length + 1)),
  ][below(3)];
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const token = TOKENS[below(TOKENS.length)];
  const parts = [
    [before],
    [before, Buffer.of(below(256)), after.subarray(1)],
    [before, token, after],
    [before, token, after.subarray(token.length)],
    [before, after.subarray(below(40))],
    [before, after.subarray(0, below(200)), after],
  ];
  return Buffer.concat(parts[below(parts.length)]);
}

/** The same seed gives the same damaged file, with the options that it needs. */
export function mutant(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (Math.imul(state ^ (state >>> 15), 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const damage = (bytes) => Array.from({ length: 1 + below(4) }).reduce((each) => mutate(each, below), bytes);
  const original = ORIGINALS[seed % ORIGINALS.length];
  if (original === RAW) return { file: damage(original), options: { raw: 1 << below(3), sampleRate: 2e6 } };
  if (original[0] !== 0x50 || below(3) === 0) return { file: damage(original) };
  // Damage inside a member gets past the archive's checksums.
  const members = unzipSync(original);
  const name = Object.keys(members)[below(Math.min(4, Object.keys(members).length))];
  return { file: zipSync({ ...members, [name]: damage(members[name]) }, formats.ZIP) };
}

/** "read" or "refused"; anything else is thrown. */
export async function outcomeOf({ file, options }) {
  try {
    const { report } = await analyze(file, options);
    const evidence = report.findings.map((finding) => finding.evidence);
    const sentences = [report.verdict, ...evidence, ...report.capture.warnings].join(" ");
    if (/NaN|undefined|Infinity/.test(sentences)) {
      throw new Error(`a broken sentence: ${sentences}`);
    }
    return "read";
  } catch (fault) {
    if (fault instanceof InputError) return "refused";
    throw fault;
  }
}
