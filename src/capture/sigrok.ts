import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { Digitiser } from "./analog/digitiser.js";
import { ByteReader } from "./bytes.js";
import { EdgeBuffer, parseChunks } from "./edge-buffer.js";
import { newFacts } from "./facts.js";
import { parseIni, probes, samplePeriod } from "./ini.js";
import { joinCaptures, type Part } from "./join.js";
import { SampleScanner, SCAN_SIZE } from "./samples.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";
import type { Zip } from "./zip.js";

const LARGEST_UNIT = 64;
const FLOAT_SIZE = 4;
const FLOATS_PER_READ = 1 << 15;

function sampleMembers(zip: Zip, base: string): string[] {
  if (zip.has(base)) return [base];
  const count = zip.names.filter((name) => name.startsWith(`${base}-`)).length;
  return Array.from({ length: count }, (_, i) => `${base}-${i + 1}`);
}

/** The next member starts to inflate while this one is scanned. */
async function* samplesOf(zip: Zip, names: string[], mayReuse = false): AsyncGenerator<Uint8Array> {
  const begin = (name: string | undefined) => {
    const stream = name === undefined ? undefined : zip.stream(name, mayReuse);
    const first = stream?.next();
    first?.catch(() => {});
    return stream && first && { stream, first };
  };
  let [current, ahead] = [begin(names[0]), begin(names[1])];
  try {
    for (let i = 2; current; [current, ahead] = [ahead, begin(names[i++])]) {
      for (let next = await current.first; !next.done; next = await current.stream.next()) {
        for (let at = 0; at < next.value.length; at += SCAN_SIZE) yield next.value.subarray(at, at + SCAN_SIZE);
      }
    }
  } finally {
    await current?.stream.return(undefined);
    await ahead?.stream.return(undefined);
  }
}

function logicPart(zip: Zip, keys: Map<string, string>, period: number, facts: CaptureFacts): Part | undefined {
  const unit = Number(keys.get("unitsize"));
  const members = sampleMembers(zip, keys.get("capturefile") ?? "logic-1");
  if (!Number.isInteger(unit) || unit < 1 || unit > LARGEST_UNIT || !members.length) return undefined;
  const channels = probes(keys, 1).filter(({ number }) => number < unit * 8);
  return {
    channels,
    facts,
    edges(selection) {
      const out = new EdgeBuffer();
      const bits = selection.map((index) => channels[index].number);
      const scanner = new SampleScanner(unit, bits, period, out);
      const finish = () => {
        facts.end = scanner.samples * period;
      };
      return parseChunks(samplesOf(zip, members, true), out, { parse: (chunk) => scanner.scan(chunk), finish });
    },
  };
}

/** The same stretch of each trace, until the shortest ends. */
async function* inStep(readers: ByteReader[]): AsyncGenerator<DataView[]> {
  try {
    for (;;) {
      const pieces = await Promise.all(readers.map((reader) => reader.take(FLOATS_PER_READ * FLOAT_SIZE)));
      const size = Math.min(...pieces.map(({ length }) => length));
      if (!(size > 0 && readers.length)) return;
      yield pieces.map(({ buffer, byteOffset }) => new DataView(buffer, byteOffset, size));
    }
  } finally {
    for (const reader of readers) await reader.close();
  }
}

function analogPart(zip: Zip, keys: Map<string, string>, period: number, threshold: number | undefined): Part {
  const channels = probes(keys, 1, "analog").filter(({ number }) => zip.has(`analog-1-${number + 1}-1`));
  const facts: CaptureFacts = { ...newFacts(), samplePeriod: period, analog: [] };
  return {
    channels,
    facts,
    edges(selection) {
      const out = new EdgeBuffer();
      const names = channels.map(({ name }) => name);
      const digitiser = new Digitiser(names, selection, threshold, facts, out);
      const readers = selection.map(
        (index) => new ByteReader(samplesOf(zip, sampleMembers(zip, `analog-1-${channels[index].number + 1}`))),
      );
      const row = new Float64Array(selection.length).fill(Number.NaN);
      let samples = 0;
      const parse = (traces: DataView[]) => {
        for (let at = 0; at + FLOAT_SIZE <= traces[0].byteLength; at += FLOAT_SIZE) {
          for (let bit = 0; bit < row.length; bit++) {
            const volts = traces[bit].getFloat32(at, true);
            if (!Number.isNaN(volts)) row[bit] = volts;
          }
          digitiser.push(samples++ * period, row);
        }
        facts.end = samples * period;
      };
      return parseChunks(inStep(readers), out, { parse, finish: () => digitiser.finish() });
    },
  };
}

export async function openSigrok(zip: Zip, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const version = zip.has("version") ? (await zip.text("version")).trim() : "2";
  if (version !== "1" && version !== "2") {
    throw new InputError(`This .sr file has version ${quoted(version)}; lcdscope reads 1 and 2. Export it as VCD.`);
  }
  const format = `sigrok session (version ${version})`;
  const keys = parseIni(await zip.text("metadata"));
  const period = samplePeriod(keys, options.sampleRate, facts);
  const analog = analogPart(zip, keys, period, options.threshold);
  facts.samplePeriod = period;
  const isMixed = analog.channels.length > 0;
  facts.isSampled = !isMixed;
  const logic = logicPart(zip, keys, period, isMixed ? { ...newFacts(), samplePeriod: period } : facts);
  if (isMixed) return joinCaptures(format, logic ? [logic, analog] : [analog], facts);
  if (!logic && facts.cutShort)
    throw new InputError("This .sr file is cut off before its samples. Copy or save it again.");
  if (!logic) throw new InputError("This .sr file holds no samples. Capture again, with the display's channels on.");
  return { format, ...logic };
}
