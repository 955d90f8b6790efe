import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { concat } from "./bytes.js";
import { EdgeBuffer, parseChunks } from "./edge-buffer.js";
import { parseIni, probes, samplePeriod } from "./ini.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";
import type { Zip } from "./zip.js";

const LARGEST_UNIT = 64;
const SLICE = 1 << 17;

/** Finds the changes in packed samples of `unit` bytes each. */
class SampleScanner {
  samples = 0;
  private spare: Uint8Array = new Uint8Array(0);
  /** For each byte of a sample, the selected channels that each value of it sets. */
  private readonly tables: Int32Array;
  /** The selected bits of four bytes of samples, where whole samples fit in four bytes. */
  private readonly wordMask: number;

  constructor(
    private readonly unit: number,
    bits: readonly number[],
    private readonly period: number,
    private readonly out: EdgeBuffer,
  ) {
    this.tables = new Int32Array(Math.max(4, unit) * 256);
    let mask = 0;
    bits.forEach((bit, index) => {
      for (let value = 0; value < 256; value++) {
        if ((value >> (bit & 7)) & 1) this.tables[(bit >> 3) * 256 + value] |= 1 << index;
      }
      for (let shift = bit; shift < 32; shift += unit * 8) mask |= 1 << shift;
    });
    this.wordMask = mask;
  }

  scan(chunk: Uint8Array): void {
    let bytes = this.spare.length ? concat([this.spare, chunk]) : chunk;
    if (bytes.byteOffset & 3) bytes = new Uint8Array(bytes);
    const { unit } = this;
    let at = 0;
    if (4 % unit === 0 && bytes.length >= 4) {
      // The word scan finds only the changes after its first sample.
      this.out.push(this.samples * this.period, this.levelsAt(bytes, 0));
      const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
      this.out.reserve((words.length * 4) / unit);
      this.out.commit(this.scanWords(words));
      this.samples += (words.length * 4) / unit;
      at = bytes.length & ~3;
    }
    for (; at + unit <= bytes.length; at += unit) {
      this.out.push(this.samples++ * this.period, this.levelsAt(bytes, at));
    }
    this.spare = bytes.subarray(at);
  }

  private levelsAt(bytes: Uint8Array, at: number): number {
    let levels = 0;
    for (let i = 0; i < this.unit; i++) levels |= this.tables[i * 256 + bytes[at + i]];
    return levels;
  }

  /** Writes the changes straight into the buffer, and returns its new count. */
  private scanWords(words: Int32Array): number {
    const { tables, wordMask, period, out, samples } = this;
    const width = this.unit * 8;
    const widthBits = 31 - Math.clz32(width);
    const perWord = 32 >> widthBits;
    const sampleMask = width === 32 ? -1 : (1 << width) - 1;
    const repeat = width === 8 ? 0x01010101 : width === 16 ? 0x00010001 : 1;
    const { times, levels } = out;
    let { count } = out;
    let last = words[0] & wordMask & sampleMask;
    let idle = Math.imul(last, repeat);
    for (let i = 0; i < words.length; i++) {
      const word = words[i] & wordMask;
      if (word === idle) continue;
      // Each sample against the one before it, all at once; then only those that differ are visited.
      for (let changes = word ^ (width === 32 ? last : (word << width) | last); changes !== 0; ) {
        const shift = (31 - Math.clz32(changes & -changes)) & -width;
        const sample = (word >> shift) & sampleMask;
        changes &= ~(sampleMask << shift);
        times[count] = (samples + i * perWord + (shift >> widthBits)) * period;
        levels[count++] =
          width === 8
            ? tables[sample]
            : tables[sample & 255] |
              tables[256 + ((sample >> 8) & 255)] |
              tables[512 + ((sample >> 16) & 255)] |
              tables[768 + (sample >>> 24)];
      }
      last = (word >> (32 - width)) & sampleMask;
      idle = Math.imul(last, repeat);
    }
    return count;
  }
}

function sampleMembers(zip: Zip, base: string): string[] {
  if (zip.has(base)) return [base];
  const count = zip.names.filter((name) => name.startsWith(`${base}-`)).length;
  return Array.from({ length: count }, (_, i) => `${base}-${i + 1}`);
}

/** The next member starts to inflate while this one is scanned. */
async function* samplesOf(zip: Zip, names: string[]): AsyncGenerator<Uint8Array> {
  const begin = (name: string | undefined) => {
    const stream = name === undefined ? undefined : zip.stream(name);
    const first = stream?.next();
    first?.catch(() => {});
    return stream && first && { stream, first };
  };
  let [current, ahead] = [begin(names[0]), begin(names[1])];
  try {
    for (let i = 2; current; [current, ahead] = [ahead, begin(names[i++])]) {
      for (let next = await current.first; !next.done; next = await current.stream.next()) {
        for (let at = 0; at < next.value.length; at += SLICE) yield next.value.subarray(at, at + SLICE);
      }
    }
  } finally {
    await current?.stream.return(undefined);
    await ahead?.stream.return(undefined);
  }
}

export async function openSigrok(zip: Zip, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const version = zip.has("version") ? (await zip.text("version")).trim() : "2";
  if (version !== "1" && version !== "2") {
    throw new InputError(`This .sr file has version ${quoted(version)}; lcdscope reads 1 and 2. Export it as VCD.`);
  }
  const keys = parseIni(await zip.text("metadata"));
  const unit = Number(keys.get("unitsize"));
  const members = sampleMembers(zip, keys.get("capturefile") ?? "logic-1");
  if (!Number.isInteger(unit) || unit < 1 || unit > LARGEST_UNIT || !members.length) {
    throw new InputError(
      "This .sr file holds no logic samples. Capture with logic channels on, or export the analog ones as CSV.",
    );
  }
  const period = samplePeriod(keys, options.sampleRate);
  const channels = probes(keys, 1).filter(({ number }) => number < unit * 8);
  facts.samplePeriod = period;
  return {
    format: `sigrok session (version ${version})`,
    channels,
    facts,
    edges(selection) {
      const out = new EdgeBuffer();
      const bits = selection.map((index) => channels[index].number);
      const scanner = new SampleScanner(unit, bits, period, out);
      const finish = () => {
        facts.end = scanner.samples * period;
      };
      return parseChunks(samplesOf(zip, members), out, { parse: (chunk) => scanner.scan(chunk), finish });
    },
  };
}
