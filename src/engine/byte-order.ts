import { hex, moment } from "../base/units.js";
import { swapBytes } from "./colour.js";
import type { ModelContext } from "./context.js";

/** Red, green, blue, yellow, cyan and magenta. Black and white read the same either way. */
const PURE = [0xf800, 0x07e0, 0x001f, 0xffe0, 0x07ff, 0xf81f];
/** The colours that people choose are the pure ones and the 62 greys: this share of all values. */
const CHOSEN_SHARE = (PURE.length + 62) / 0x10000;
/** The most that it may be likely for a right picture to be suspected. */
const BY_CHANCE = 1e-4;
/** With more colours than this it is a photograph. */
const COLOURS_KEPT = 256;
/** Neighbours in a photograph differ by no more than this, in 32nds of each colour. */
const GENTLE_STEP = 2;
/** A ramp made by counting varies one byte only; a photograph gives each at least this many values. */
const FEWEST_SHADES = 16;
/** How many times smoother the swapped picture must be. */
const SMOOTHER = 4;
/** Several screens' worth, after which video would only cost time. */
const CHANGES_JUDGED = 1 << 17;

const isGrey = (pixel: number) => pixel >> 11 === (pixel & 31) && ((pixel >> 6) & 31) === (pixel & 31);
const isChosen = (pixel: number) => PURE.includes(pixel) || isGrey(pixel);

/** At most how likely it is that `hits` of so many random colours are chosen ones. */
function chanceOf(hits: number, colours: number): number {
  let chance = 1;
  for (let i = 0; i < hits; i++) chance *= ((colours - i) * CHOSEN_SHARE) / (i + 1);
  return chance;
}

function isGentle(a: number, b: number): boolean {
  return (
    Math.abs((a >> 11) - (b >> 11)) <= GENTLE_STEP &&
    Math.abs(((a >> 6) & 31) - ((b >> 6) & 31)) <= GENTLE_STEP &&
    Math.abs((a & 31) - (b & 31)) <= GENTLE_STEP
  );
}

/** Notices RGB565 pixels that would be pure colours and greys, or a smooth picture, with their bytes swapped. */
export class ByteOrder {
  private previous = 0;
  /** Changes to a colour that the order matters for. */
  private changes = 0;
  private since = Number.NaN;
  private readonly colours = new Set<number>();
  private gentle = 0;
  private gentleSwapped = 0;
  private readonly shades = [new Set<number>(), new Set<number>()];

  constructor(private readonly model: ModelContext) {}

  get hasSeenEnough(): boolean {
    return this.changes === CHANGES_JUDGED;
  }

  /** The next pixel that differs from the one before, and when its last byte began. */
  add(pixel: number, time: number): void {
    if (this.hasSeenEnough) return;
    const { previous } = this;
    const swapped = swapBytes(pixel);
    this.previous = pixel;
    if (swapped === pixel || pixel === previous) return;
    if (this.changes++ === 0) this.since = time;
    if (this.colours.size < COLOURS_KEPT) this.colours.add(pixel);
    if (isGentle(pixel, previous)) this.gentle++;
    else if (isGentle(swapped, swapBytes(previous))) {
      this.gentleSwapped++;
      this.shades[0].add(pixel >> 8);
      this.shades[1].add(pixel & 255);
    }
  }

  check(): void {
    const why = this.suspicion;
    if (!why) return;
    this.model.noteAt(this.since, "pixel-byte-order", "warning", () => ({
      message: "The two bytes of each pixel seem to be swapped.",
      evidence: `From ${moment(this.since)}, ${why}. Both orders are valid for the chip, so this is not proven.`,
      fix: "If the colours are wrong, send each pixel's high byte first: drivers have an option to swap bytes, such as setSwapBytes(true) or LV_COLOR_16_SWAP.",
    }));
  }

  private get suspicion(): string | undefined {
    const { changes, gentleSwapped } = this;
    const colours = [...this.colours];
    const chosen = colours.map(swapBytes).filter(isChosen);
    if (chanceOf(chosen.length - colours.filter(isChosen).length, colours.length) < BY_CHANCE)
      return `${chosen.length} of the first ${colours.length} colours become pure colours or greys only when swapped: for example, ${hex(swapBytes(chosen[0]), 4)}h becomes ${hex(chosen[0], 4)}h`;
    const isVaried = this.shades.every(({ size }) => size >= FEWEST_SHADES);
    if (isVaried && gentleSwapped * 2 > changes && gentleSwapped > SMOOTHER * this.gentle)
      return "neighbouring pixels look like noise as sent, but form smooth gradients when swapped";
    return undefined;
  }
}
