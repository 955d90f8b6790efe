import { sum } from "../base/numbers.js";
import type { Picture, View } from "../render/picture.js";
import { packedSize } from "./column-packing.js";
import type { Frame } from "./recording.js";
import { PicturePacker } from "./tiles.js";

export interface FrameLimits {
  frames: number;
  frameBytes: number;
  /** Drawing takes time by the pixel, so a large panel gets fewer frames. */
  framePixels: number;
}

const tilesOf = (frame: Frame | undefined) => (frame ? [...frame.glass.tiles, ...frame.ram.tiles] : []);

/** What a frame takes besides the tiles that it shares with the one before. */
function addedBytes(frame: Frame, before: Frame | undefined): number {
  const shared = tilesOf(before);
  return sum(tilesOf(frame).map((tile, at) => (tile === shared[at] ? 0 : packedSize(tile))));
}

export const frameBytes = (frames: readonly Frame[]) =>
  sum(frames.map((frame, at) => addedBytes(frame, frames[at - 1])));

/** Every other frame, and the last. */
export const halveFrames = (frames: Frame[]) => frames.filter((_, at) => at % 2 === 0 || at === frames.length - 1);

/** The frames of a run, evenly thinned if they pass the limits. Those that fall between the kept ones are never drawn. */
export class FrameList {
  frames: Frame[] = [];
  seen = 0;
  private stride = 1;
  private bytes = 0;
  private readonly packers = { glass: new PicturePacker(), ram: new PicturePacker() };

  constructor(
    private readonly limits: FrameLimits,
    private readonly draw: (view: View) => Picture | undefined,
  ) {}

  offer(time: number): void {
    if (this.seen++ % this.stride) return;
    this.add(time);
    // With an odd number, halving keeps the first and the latest, and the spacing even.
    if (this.frames.length % 2 === 0 || this.frames.length < 3 || !this.isFull) return;
    this.frames = halveFrames(this.frames);
    this.bytes = frameBytes(this.frames);
    this.stride *= 2;
  }

  /** The last state is shown even where it is no update, or fell between the frames that are kept. */
  finish(time: number): void {
    if (!this.frames.length || (this.seen - 1) % this.stride) this.add(time);
  }

  private get isFull(): boolean {
    const { frames, limits } = this;
    const { glass, ram } = frames[frames.length - 1];
    const pixels = frames.length * (glass.width * glass.height + ram.width * ram.height);
    return frames.length >= limits.frames || this.bytes >= limits.frameBytes || pixels >= limits.framePixels;
  }

  private add(time: number): void {
    const [glass, ram] = [this.draw("glass"), this.draw("ram")];
    if (!glass || !ram) return;
    const frame = { time, glass: this.packers.glass.pack(glass), ram: this.packers.ram.pack(ram) };
    this.bytes += addedBytes(frame, this.frames.at(-1));
    this.frames.push(frame);
  }
}
