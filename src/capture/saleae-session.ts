import { Parser } from "binary-parser";
import { InputError } from "../base/errors.js";
import { printable, quoted } from "../base/text.js";
import { frequency, SECOND } from "../base/units.js";
import { ByteReader, takeRecord } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { markCutShort, ratesDiffer, warn } from "./facts.js";
import { mergeTracks, type Track } from "./merge.js";
import { takeFileHeader } from "./saleae-export.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";
import type { Zip } from "./zip.js";

// Saleae does not document .sal. Anything that departs from the layout seen in real files is refused.

const DIGITAL_MEMBER = 100;
const INDEX_ENTRY_SIZE = 20;
const READ_SIZE = 1 << 16;
/** A chunk is held whole for each channel. The largest in real files had 41 kB. */
const LARGEST_CHUNK = 4 << 20;
const little = () => new Parser().endianness("little");
const memberHeader = little().seek(1).doublele("rate").seek(16);
const count = little().uint64("value");
const chunkHeader = little().uint64("first").uint64("end").uint16("level").uint64("size");
const oldChunkHeader = little().uint64("first").uint64("end").seek(24).uint64("size");
const oldIndexHeader = little().uint64("entries").seek(16).uint32("level");

interface ChunkHeader {
  first: bigint;
  end: bigint;
  size: bigint;
  level?: number;
}

/** The samples that trimming left. Chunks still hold runs from outside them. */
interface Kept {
  first: number;
  last: number;
}

function unsupported(what: string): InputError {
  return new InputError(
    `This .sal file has ${what}, and Saleae does not document the format. ` +
      "In Logic 2 choose File > Export Data, as CSV or binary.",
  );
}

async function openMember(zip: Zip, name: string) {
  const reader = new ByteReader(zip.stream(name));
  const file = await takeFileHeader(reader);
  if (file?.type !== DIGITAL_MEMBER) throw unsupported(`an unknown kind of data in ${quoted(name)}`);
  if (file.version < 1 || file.version > 3)
    throw unsupported(`version ${file.version} (lcdscope reads versions 1 to 3)`);
  const unknownHeader = () => unsupported(`an unknown header in ${quoted(name)}`);
  const takeCount = async () => {
    const record = await takeRecord<{ value: bigint }>(reader, 8, count);
    if (!record) throw unknownHeader();
    return Number(record.value);
  };
  const takeBound = async (untrimmed: number) => {
    const [isTrimmed] = await reader.take(1);
    if (!(isTrimmed <= 1)) throw unknownHeader();
    return isTrimmed ? takeCount() : untrimmed;
  };
  const header = await takeRecord<{ rate: number }>(reader, 25, memberHeader);
  if (!header || !(header.rate >= 1 && header.rate <= 1e12)) throw unknownHeader();
  const kept: Kept = { first: await takeBound(0), last: await takeBound(Infinity) };
  if (kept.first > kept.last) throw unknownHeader();
  return { reader, version: file.version, period: SECOND / header.rate, kept, chunks: await takeCount() };
}

/** Runs are variable-length numbers, most significant part first, with 6 bits in the first byte and 7 in the rest. */
class RunDecoder {
  private value = 0;
  private inside = false;

  constructor(
    public sample: number,
    private level: number,
    private readonly clock: Kept & { period: number; zero: number },
    private readonly out: EdgeBuffer,
  ) {}

  decode(bytes: Uint8Array): void {
    const { period, zero, first, last } = this.clock;
    for (const byte of bytes) {
      this.value = this.inside ? this.value * 128 + (byte & 127) : byte & 63;
      this.inside = (byte & (this.inside ? 128 : 64)) !== 0;
      if (this.inside) continue;
      const end = this.sample + this.value + 1;
      if (end > first && this.sample <= last) this.out.push(Math.max(this.sample, first) * period - zero, this.level);
      this.sample = end;
      this.level ^= 1;
    }
  }
}

async function* readTrack(zip: Zip, name: string, zero: number, facts: CaptureFacts): Track {
  const { reader, version, period, kept, chunks } = await openMember(zip, name);
  const out = new EdgeBuffer();
  const cut = () => markCutShort(facts, `inside ${name}`);
  let reached = 0;
  for (let chunk = 0; chunk < chunks; chunk++) {
    const header = await (version === 1
      ? takeRecord<ChunkHeader>(reader, 48, oldChunkHeader)
      : takeRecord<ChunkHeader>(reader, 26, chunkHeader));
    if (!header) return cut();
    const size = Number(header.size);
    if (header.first < reached || size > LARGEST_CHUNK) throw unsupported(`an unknown chunk in ${quoted(name)}`);
    const runs = await reader.take(size);
    let { level } = header;
    if (level === undefined) {
      const index = await takeRecord<{ entries: bigint; level: number }>(reader, 8 + INDEX_ENTRY_SIZE, oldIndexHeader);
      if (!index) return cut();
      if (index.entries < 1 || index.entries > Math.min(size + 1, LARGEST_CHUNK / INDEX_ENTRY_SIZE))
        throw unsupported(`an unknown index in ${quoted(name)}`);
      await reader.take((Number(index.entries) - 1) * INDEX_ENTRY_SIZE);
      level = index.level;
    }
    const decoder = new RunDecoder(Number(header.first), level & 1, { ...kept, period, zero }, out);
    for (let at = 0; at < runs.length; at += READ_SIZE) {
      decoder.decode(runs.subarray(at, at + READ_SIZE));
      if (out.count) yield out.take();
    }
    if (runs.length < size) return cut();
    reached = Number(header.end);
    if (decoder.sample !== reached) throw unsupported(`samples in ${quoted(name)} that do not add up`);
    facts.end = Math.max(facts.end ?? -Infinity, Math.min(reached, kept.last + 1) * period - zero);
  }
}

interface Meta {
  data?: {
    digitalTriggerTime?: number;
    rowsSettings?: {
      name?: string;
      type?: string;
      index?: number;
      channel?: { type?: string; deviceChannel?: number };
    }[];
  };
  binData?: { file?: string; index?: number; deviceChannel?: number }[];
}

function describe(meta: Meta, members: string[]) {
  const rows = (meta.data?.rowsSettings ?? []).filter((row) => !/analog/i.test(`${row.type}${row.channel?.type}`));
  const parts = members.map((member) => {
    const entry = meta.binData?.find(({ file }) => file?.replace("./", "") === member);
    const number = Number(entry?.deviceChannel ?? entry?.index ?? member.replace(/\D/g, ""));
    const name = rows.find((row) => (row.channel?.deviceChannel ?? row.index) === number)?.name;
    return { member, channel: { name: printable(name || `Channel ${number}`), number } };
  });
  const trigger = Number(meta.data?.digitalTriggerTime);
  return { parts: parts.sort((a, b) => a.channel.number - b.channel.number), zero: trigger > 0 ? trigger * SECOND : 0 };
}

export async function openSaleaeSession(zip: Zip, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const members = zip.names.filter((name) => /^digital-\d+\.bin$/.test(name));
  if (!members.length)
    throw new InputError("This .sal file has no digital channels. Enable the digital channels and capture again.");
  const text = await zip.text("meta.json");
  let described: ReturnType<typeof describe>;
  try {
    described = describe(JSON.parse(text), members);
  } catch {
    throw unsupported("settings (meta.json) in an unknown layout");
  }
  const { parts, zero } = described;
  const { period, version, reader } = await openMember(zip, members[0]);
  await reader.close();
  facts.samplePeriod = period;
  if (options.sampleRate && ratesDiffer(options.sampleRate, SECOND / period))
    warn(facts, `The file states a sample rate of ${frequency(SECOND / period)}, so --sample-rate is not used.`);
  return {
    format: `Saleae Logic 2 session (version ${version})`,
    channels: parts.map((part) => part.channel),
    facts,
    edges: (selection) => mergeTracks(selection.map((index) => readTrack(zip, parts[index].member, zero, facts))),
  };
}
