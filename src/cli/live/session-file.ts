import { promisify } from "node:util";
import { gzip, gzipSync } from "node:zlib";
import { InputError } from "../../base/errors.js";
import { SECOND } from "../../base/units.js";
import type { Capture, EdgeBatch } from "../../core/index.js";
import { OutputFile } from "../output-file.js";
import { ZipWriter } from "./zip-writer.js";

/** Bytes of samples in a member, as sigrok writes them. */
const MEMBER_SIZE = 4 << 20;
const IDLE_LEVELS_KEPT = 16;
const SAMPLE_ARRAYS = [Uint8Array, Uint16Array, Uint32Array];

const pack = promisify(gzip);
const escaped = (name: string) => name.replaceAll("\\", "\\\\").replace(/^ /, "\\s");

/** Keeps a stream as a sigrok session, in flat memory. */
export class SessionFile {
  private readonly zip: ZipWriter;
  private readonly period: number;
  private samples: Uint8Array | Uint16Array | Uint32Array = new Uint8Array(0);
  /** The time of the first sample, and the number of this member's first. */
  private origin = Number.NaN;
  private first = 0;
  private filled = 0;
  private level = 0;
  private members = 0;
  /** Each member is packed in zlib's thread while the next is filled. */
  private packing: { name: string; packed: Promise<Buffer> } | undefined;
  /** Members in which nothing changes, by their level. */
  private readonly idle = new Map<number, Promise<Buffer>>();

  constructor(
    path: string,
    private readonly capture: Capture,
  ) {
    const { samplePeriod } = capture.facts;
    if (!samplePeriod)
      throw new InputError("--save needs the sample rate, which this stream does not state. Give --sample-rate.");
    this.period = samplePeriod;
    this.zip = new ZipWriter(new OutputFile(path));
  }

  /** `time` is how far the stream has got, in nanoseconds. */
  async add({ count, times, levels }: EdgeBatch, selection: readonly number[], time: number): Promise<void> {
    if (count && Number.isNaN(this.origin)) this.begin(selection, times[0]);
    for (let i = 0; i < count; i++) {
      const sample = this.sampleAt(times[i]);
      if (sample - this.first >= this.samples.length) await this.completeMembers(sample);
      this.holdUntil(sample);
      this.level = levels[i];
    }
    await this.completeMembers(this.sampleAt(time));
  }

  /** Writes nothing if there was no sample. */
  async finish(time: number): Promise<void> {
    if (Number.isNaN(this.origin)) return;
    const end = Math.max(this.sampleAt(time), this.first + this.filled + 1);
    await this.completeMembers(end);
    this.holdUntil(end);
    if (this.filled) await this.queue(pack(this.samples.slice(0, this.filled), { level: 1 }));
    await this.writePacked();
    this.zip.finish();
  }

  private begin(selection: readonly number[], time: number): void {
    const Samples = SAMPLE_ARRAYS.find((kind) => kind.BYTES_PER_ELEMENT * 8 >= selection.length) ?? Uint32Array;
    const unit = Samples.BYTES_PER_ELEMENT;
    this.samples = new Samples(MEMBER_SIZE / unit);
    this.origin = time;
    const metadata = [
      "[device 1]",
      "capturefile=logic-1",
      `total probes=${selection.length}`,
      `samplerate=${Math.round(SECOND / this.period)} Hz`,
      "total analog=0",
      ...selection.map((index, bit) => `probe${bit + 1}=${escaped(this.capture.channels[index].name)}`),
      `unitsize=${unit}`,
    ];
    this.zip.add("version", gzipSync("2"));
    this.zip.add("metadata", gzipSync(`${metadata.join("\n")}\n`));
  }

  private sampleAt(time: number): number {
    return Math.round((time - this.origin) / this.period);
  }

  private holdUntil(sample: number): void {
    const { samples, level, filled } = this;
    const end = sample - this.first;
    // Calling fill costs as much as a few dozen stores.
    if (end - filled > 32) samples.fill(level, filled, end);
    else for (let at = filled; at < end; at++) samples[at] = level;
    if (end > filled) this.filled = end;
  }

  private async completeMembers(sample: number): Promise<void> {
    const { samples, idle, level } = this;
    for (; sample - this.first >= samples.length; this.first += samples.length) {
      const isIdle = this.filled === 0;
      let packed = isIdle ? idle.get(level) : undefined;
      packed ??= pack(samples.fill(level, this.filled).slice(), { level: isIdle ? 6 : 1 });
      if (isIdle && idle.size < IDLE_LEVELS_KEPT) idle.set(level, packed);
      this.filled = 0;
      await this.queue(packed);
    }
  }

  private async queue(packed: Promise<Buffer>): Promise<void> {
    await this.writePacked();
    this.packing = { name: `logic-1-${++this.members}`, packed };
  }

  private async writePacked(): Promise<void> {
    if (this.packing) this.zip.add(this.packing.name, await this.packing.packed);
  }
}
