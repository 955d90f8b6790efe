import { lastAtOrBefore } from "../base/search.js";
import { NONE } from "../engine/screen.js";
import type { Picture, View } from "../render/picture.js";
import type { BlockList } from "./block-list.js";
import { pack } from "./packing.js";
import { BLOCK_SIZE, type Frame, type PackedPicture, type ValueBlock } from "./recording.js";

export interface FrameLimits {
  frames: number;
  frameBytes: number;
  /** Drawing takes time by the pixel, so a large panel gets fewer frames. */
  framePixels: number;
}

const total = (frames: readonly Frame[], size: (picture: PackedPicture) => number) =>
  frames.reduce((sum, { glass, ram }) => sum + size(glass) + size(ram), 0);

export const frameBytes = (frames: readonly Frame[]) =>
  total(frames, ({ pixels, writers, words }) => pixels.length + writers.length + words.length);

/** Every other frame, and the last. */
export const halveFrames = (frames: Frame[]) => frames.filter((_, at) => at % 2 === 0 || at === frames.length - 1);

/** For each time, the number of the word that was latched then; NONE where that word is not kept. */
function wordNumbers(times: Float64Array, { blocks, rows }: BlockList<ValueBlock>): Int32Array {
  const numbers = new Int32Array(times.length).fill(NONE);
  const firstEnds = blocks.map(({ ends }) => ends[0]);
  const bySerial = new Map(blocks.map((block) => [block.serial, block.ends]));
  let [last, step] = [0, 0];
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    if (Number.isNaN(time)) continue;
    // Neighbouring pixels are nearly always the same number of words apart.
    let number = last + step;
    if (number >= rows || bySerial.get(Math.floor(number / BLOCK_SIZE))?.[number % BLOCK_SIZE] !== time) {
      const block = blocks[lastAtOrBefore(firstEnds, time)];
      const first = block ? block.serial * BLOCK_SIZE : rows;
      const count = Math.min(BLOCK_SIZE, rows - first);
      if (!count || time > block.ends[count - 1]) continue;
      const at = lastAtOrBefore(block.ends, time, count);
      if (block.ends[at] !== time) continue;
      number = first + at;
    }
    step = number - last;
    last = numbers[i] = number;
  }
  return numbers;
}

/** The frames of a run, evenly thinned. Those that fall between the kept ones are never drawn. */
export class FrameList {
  frames: Frame[] = [];
  seen = 0;
  private stride = 1;

  constructor(
    private readonly limits: FrameLimits,
    private readonly words: BlockList<ValueBlock>,
    private readonly draw: (view: View) => Picture | undefined,
  ) {}

  offer(time: number): void {
    if (this.seen++ % this.stride) return;
    this.add(time);
    // With an odd number, halving keeps the first and the latest, and the spacing even.
    if (this.frames.length % 2 === 0 || this.frames.length < 3 || !this.isFull) return;
    this.frames = halveFrames(this.frames);
    this.stride *= 2;
  }

  /** The last state is shown even where it is no update, or fell between the frames that are kept. */
  finish(time: number): void {
    if (!this.frames.length || (this.seen - 1) % this.stride) this.add(time);
  }

  private get isFull(): boolean {
    const { frames, limits } = this;
    return (
      frames.length >= limits.frames ||
      frameBytes(frames) >= limits.frameBytes ||
      total(frames, ({ width, height }) => width * height) >= limits.framePixels
    );
  }

  private add(time: number): void {
    const [glass, ram] = [this.draw("glass"), this.draw("ram")];
    if (glass && ram) this.frames.push({ time, glass: this.pack(glass), ram: this.pack(ram) });
  }

  private pack({
    pixels,
    writers,
    times = new Float64Array(pixels.length).fill(Number.NaN),
    ...shape
  }: Picture): PackedPicture {
    return { ...shape, pixels: pack(pixels), writers: pack(writers), words: pack(wordNumbers(times, this.words)) };
  }
}
