import { Parser } from "binary-parser";
import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import { ByteReader, collect, takeRecord } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { markCutShort, settleRate } from "./facts.js";
import { LIMITS } from "./limits.js";
import { mergeTracks, type Track, untilCut } from "./merge.js";
import { decodeText } from "./text.js";
import type { Capture, CaptureFacts, CaptureFile, ReadOptions } from "./types.js";

// KingstVIS does not document .kvdat: XML settings, a header, then each channel's list of the samples where it flips.

const MARK = "kvdat";
const BLOCK_MARK = 0x00442323;
const [HEADER_SIZE, BLOCK_HEADER_SIZE, EDGE_SIZE] = [40, 16, 5];
const EDGES_PER_READ = 1 << 14;
const little = () => new Parser().endianness("little");
const fileHeader = little().seek(8).uint64("samples").uint64("rate").uint64("trigger");
const blockHeader = little().uint32("mark").uint8("number").uint8("level").seek(2).uint64("edges");
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

interface Block {
  number: number;
  level: number;
  start: number;
  end: number;
}

interface Clock {
  samples: number;
  trigger: number;
  period: number;
}

function unsupported(what: string): InputError {
  return new InputError(`This .kvdat file has ${what}. In KingstVIS, export the data as CSV.`);
}

async function recordAt<T>(file: CaptureFile, at: number, size: number, parser: Parser): Promise<T | undefined> {
  const reader = new ByteReader(file.stream(at, at + size));
  return takeRecord<T>(reader, size, parser).finally(() => reader.close());
}

async function findBlocks(file: CaptureFile, from: number, facts: CaptureFacts): Promise<Block[]> {
  const blocks: Block[] = [];
  const size = file.size ?? 0;
  for (let at = from; at < size; ) {
    const header = await recordAt<Block & { mark: number; edges: bigint }>(file, at, BLOCK_HEADER_SIZE, blockHeader);
    if (header && (header.mark !== BLOCK_MARK || blocks.some(({ number }) => number === header.number)))
      throw unsupported(`an unknown block at offset ${at}`);
    const start = at + BLOCK_HEADER_SIZE;
    at = start + Number(header?.edges ?? 0) * EDGE_SIZE;
    if (header) blocks.push({ number: header.number, level: header.level & 1, start, end: at });
    if (at > size) markCutShort(facts, "before its last channels");
  }
  return blocks;
}

async function* readTrack(file: CaptureFile, block: Block, clock: Clock, facts: CaptureFacts): Track {
  const reader = new ByteReader(file.stream(block.start, Math.min(block.end, file.size ?? 0)));
  const timeOf = (sample: number) => (sample - clock.trigger) * clock.period;
  const out = new EdgeBuffer();
  let { level } = block;
  let last = 0;
  out.push(timeOf(0), level);
  try {
    for (let isMore = true; isMore; ) {
      const bytes = await reader.take(EDGES_PER_READ * EDGE_SIZE);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let at = 0; at + EDGE_SIZE <= bytes.length; at += EDGE_SIZE) {
        const sample = view.getUint32(at, true) + bytes[at + 4] * 2 ** 32;
        if (sample < last || sample > clock.samples) throw unsupported(`edges out of order on channel ${block.number}`);
        last = sample;
        level ^= 1;
        // An entry at the number of samples only marks the end.
        if (sample < clock.samples) out.push(timeOf(sample), level);
      }
      isMore = bytes.length > 0;
      yield out.take();
    }
    if (block.end > (file.size ?? 0)) facts.end = timeOf(last);
  } finally {
    await reader.close();
  }
}

function nameOf(settings: string, number: number): string {
  const name = new RegExp(`<chnShowName${number}>([^<]*)`).exec(settings)?.[1].trim();
  return printable(name?.replace(/&(amp|lt|gt|quot|apos);/g, (_, key) => ENTITIES[key]) || `Channel ${number}`);
}

export async function openKingst(file: CaptureFile, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const head = await collect(file.stream(0, Math.min(file.size ?? 0, LIMITS.line.most)), "header");
  // XML holds no zero byte, so the first one ends the mark.
  const headerAt = head.indexOf(0) - MARK.length;
  const hasMark = headerAt > 0 && decodeText(head.subarray(headerAt, headerAt + MARK.length)) === MARK;
  const header =
    hasMark &&
    (await recordAt<Record<"samples" | "rate" | "trigger", bigint>>(file, headerAt, HEADER_SIZE, fileHeader));
  if (!header) throw new InputError("This file holds settings but no samples. In KingstVIS, save the data as .kvdat.");
  const [samples, stated, trigger] = [header.samples, header.rate, header.trigger].map(Number);
  if (!(stated >= 1 && stated <= 1e12 && samples <= 256 ** EDGE_SIZE && trigger <= samples))
    throw unsupported("an unknown header");
  const clock = { samples, trigger, period: SECOND / settleRate(stated, options.sampleRate, facts) };
  const blocks = await findBlocks(file, headerAt + HEADER_SIZE, facts);
  if (!blocks.length) throw unsupported("no channels");
  const settings = decodeText(head.subarray(0, headerAt));
  facts.samplePeriod = clock.period;
  facts.end = (samples - trigger) * clock.period;
  return {
    format: "KingstVIS session",
    channels: blocks.map(({ number }) => ({ name: nameOf(settings, number), number })),
    facts,
    edges: (selection) =>
      untilCut(mergeTracks(selection.map((index) => readTrack(file, blocks[index], clock, facts))), facts),
  };
}
