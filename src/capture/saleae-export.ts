import { Parser } from "binary-parser";
import { InputError } from "../base/errors.js";
import { printable, quoted } from "../base/text.js";
import { ByteReader, startsWith, takeRecord } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { markCutShort, periodOf, settleRate, warn } from "./facts.js";
import { stemOf } from "./folder.js";
import { mergeTracks, type Track, untilCut } from "./merge.js";
import type { Capture, CaptureFacts, CaptureFile, ReadOptions } from "./types.js";

const SALEAE_MAGIC = "<SALEAE>";
const [DIGITAL, ANALOG] = [0, 1];
const EDGES_PER_READ = 1 << 14;

const little = () => new Parser().endianness("little");
const fileHeader = little().seek(8).int32("version").int32("type");
const chunkCount = little().uint64("chunks");
const chunkHeaders = [
  { size: 28, parser: little().uint32("level").doublele("begin").doublele("end").uint64("edges") },
  { size: 36, parser: little().uint32("level").doublele("rate").doublele("begin").doublele("end").uint64("edges") },
];

/** Seconds in a double to nanoseconds, rounded to a picosecond so that equal times on two channels stay equal. */
const nanoseconds = (time: number) => Math.round(time * 1e12) / 1e3;

export async function takeFileHeader(reader: ByteReader): Promise<{ version: number; type: number } | undefined> {
  return startsWith(await reader.peek(8), SALEAE_MAGIC) ? takeRecord(reader, 16, fileHeader) : undefined;
}

interface ChunkHeader {
  level: number;
  rate?: number;
  begin: number;
  end: number;
  edges: bigint;
}

async function* readTrack(
  name: string,
  reader: ByteReader,
  version: number,
  givenRate: number | undefined,
  facts: CaptureFacts,
): Track {
  const out = new EdgeBuffer();
  const cut = () => markCutShort(facts, `inside ${printable(name)}`);
  const counted = version === 0 ? { chunks: 1n } : await takeRecord<{ chunks: bigint }>(reader, 8, chunkCount);
  if (!counted) return cut();
  if (counted.chunks > 1)
    warn(facts, "The export has gaps without data. Each channel is assumed to keep its level during a gap.");
  let last = -Infinity;
  const push = (time: number, level: number) => {
    if (!(time >= last && Math.abs(time) < 1e18)) {
      throw new InputError(`Time runs backwards in ${quoted(name)}, so the file is damaged. Export it again.`);
    }
    last = time;
    out.push(time, level);
  };
  for (let chunk = 0; chunk < counted.chunks; chunk++) {
    const header = await takeRecord<ChunkHeader>(reader, chunkHeaders[version].size, chunkHeaders[version].parser);
    if (!header) return cut();
    if (header.rate && header.rate >= 1) facts.samplePeriod = periodOf(settleRate(header.rate, givenRate, facts));
    let level = header.level & 1;
    push(nanoseconds(header.begin), level);
    for (let left = Number(header.edges); left > 0; left -= EDGES_PER_READ) {
      const wanted = Math.min(left, EDGES_PER_READ) * 8;
      const bytes = await reader.take(wanted);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let at = 0; at + 8 <= bytes.length; at += 8) {
        level ^= 1;
        push(nanoseconds(view.getFloat64(at, true)), level);
      }
      yield out.take();
      if (bytes.length < wanted) {
        // The other channels go on, but without this one they would be misread.
        facts.end = last;
        return cut();
      }
    }
    yield out.take();
    if (!facts.cutShort && Number.isFinite(header.end)) {
      facts.end = Math.max(facts.end ?? -Infinity, nanoseconds(header.end));
    }
  }
}

/** Logic 2's binary export: one file a channel. */
export async function openSaleaeExport(
  files: CaptureFile[],
  options: ReadOptions,
  facts: CaptureFacts,
): Promise<Capture> {
  const parts = [];
  for (const file of files) {
    const reader = new ByteReader(file.stream(0, 16));
    const header = await takeFileHeader(reader).finally(() => reader.close());
    if (!header) {
      throw new InputError(
        `${quoted(file.name)} is not a Saleae binary export. Several files can be opened together only if they are all of the same kind.`,
      );
    }
    if (header.type === ANALOG) continue;
    if (header.type !== DIGITAL) {
      throw new InputError(`${quoted(file.name)} is part of a .sal archive. Open the .sal file itself.`);
    }
    if (header.version !== 0 && header.version !== 1) {
      throw new InputError(
        `${quoted(file.name)} has version ${header.version}; lcdscope reads 0 and 1. Export the capture as CSV.`,
      );
    }
    const stem = printable(stemOf(file.name));
    const label = stem.replace(/^digital_(?=.)/i, "");
    const number = /^\d+$/.test(label) ? Number(label) : undefined;
    const channel = { name: number === undefined ? label : `Channel ${number}`, number, aliases: [stem] };
    parts.push({ file, version: header.version, channel });
  }
  if (!parts.length) throw new InputError("This is an analog binary export. Export the digital channels instead.");
  const sorted = parts.sort((a, b) => a.channel.name.localeCompare(b.channel.name, "en", { numeric: true }));
  facts.samplePeriod = periodOf(options.sampleRate);
  facts.rounding = 0.001;
  return {
    format: "Saleae binary export",
    channels: sorted.map((part) => part.channel),
    facts,
    edges(selection) {
      const tracks = selection.map((index) => {
        const { file, version } = sorted[index];
        return readTrack(file.name, new ByteReader(file.stream(16)), version, options.sampleRate, facts);
      });
      return untilCut(mergeTracks(tracks), facts);
    },
  };
}
