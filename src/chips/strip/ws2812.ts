import { LATCH_TIME, LATCHES, SLOW_BIT } from "../../../decoders/led/pulse-width.js";
import { DATA, SELECTS_SHIFT } from "../../../decoders/types.js";
import { plural } from "../../base/text.js";
import { duration, moment, US } from "../../base/units.js";
import type { Ram } from "../../engine/screen.js";
import { type Chain, StripModel } from "./model.js";

/** What the WS2812B has needed since its fifth revision. */
const NEWER_LATCH_TIME = 280 * US;

/** How much each byte differs from the one an LED before it. */
function roughness(ram: Ram, size: number, stride: number): number {
  let sum = 0;
  for (let at = stride; at < size; at++) sum += Math.abs((ram.at(at) ?? 0) - (ram.at(at - stride) ?? 0));
  return sum / (size - stride);
}

const lowAt = (time: number, bytes: number, gap: number) =>
  `At ${moment(time)}, after ${plural(bytes, "byte")}, the line is low for ${duration(gap)}.`;

export class Ws2812 extends StripModel {
  /** For each chain, the bytes of its last frame and when that ended. */
  private readonly previous = new Map<Chain, { count: number; end: number; gap: number }>();

  override word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    const index = flags >> SELECTS_SHIFT;
    if (flags & DATA) this.take(index, value);
    else if (value & LATCHES) this.endFrame(this.chainAt(index), value & 7);
    else this.notePause(this.chainAt(index));
  }

  /** RGBW where the frame's size allows nothing else, or where colours repeat far better every four bytes. */
  protected coloursOf(ram: Ram, size: number): string {
    const isFour = size % 4 === 0 && (size % 3 !== 0 || roughness(ram, size, 4) < 0.7 * roughness(ram, size, 3));
    return isFour ? "grbw" : "grb";
  }

  private endFrame(chain: Chain, spareBits: number): void {
    const { count, sizes } = chain;
    const gap = this.end - this.start;
    const before = this.previous.get(chain);
    if (!count) return;
    // The first frame may have begun before the capture did.
    const makesWhole = before && sizes.count > 1 && sizes.values.has(before.count + count + Number(spareBits > 0));
    if (makesWhole) this.noteSplit(before.count, before.end, before.gap);
    else if (before && spareBits) this.noteSplit(count, this.start, gap);
    else if (gap < NEWER_LATCH_TIME && gap >= LATCH_TIME) {
      this.note("frame-gap", "info", () => ({
        message: "The pause between frames is too short for newer LEDs.",
        evidence: `At ${moment(this.start)} it is ${duration(gap)}. The first WS2812B needs 50 µs, and later ones ${duration(NEWER_LATCH_TIME)}.`,
        fix: "If only the first frame shows, or later frames appear further down the strip, wait 300 µs after each.",
      }));
    }
    this.previous.set(chain, { count, end: this.start, gap });
    const strip = this.chains.length > 1 ? ` on strip ${this.chains.indexOf(chain) + 1}` : "";
    this.logEvent("Latch", `low for ${duration(gap)}${strip}`);
    this.latch(chain);
  }

  private noteSplit(count: number, time: number, gap: number): void {
    this.noteAt(time, "frame-gap", "warning", () => ({
      message: "A pause cuts a frame in two, so the second part is shown from the first LED again.",
      evidence: `${lowAt(time, count, gap)} That latches the LEDs.`,
      fix: "An interrupt is the usual cause. Send the frame by DMA, RMT or PIO, or with interrupts off.",
    }));
  }

  private notePause({ count, sizes }: Chain): void {
    const isBetweenFrames = sizes.values.has(count);
    const where = lowAt(this.start, count, this.end - this.start);
    if (count === 0) return;
    this.note("frame-gap", isBetweenFrames ? "warning" : "info", () =>
      isBetweenFrames
        ? {
            message: "A frame follows the one before too soon to be latched.",
            evidence: `${where} The LEDs need ${duration(LATCH_TIME)}, so they pass the next frame on down the strip.`,
            fix: "Wait 300 µs after each frame.",
          }
        : {
            message: "The data pauses inside a frame.",
            evidence: `${where} That is less than the datasheet's latch time, but some LEDs latch sooner.`,
            fix: "If the strip flickers, send the frame by DMA, RMT or PIO, or with interrupts off.",
          },
    );
  }

  override finish(time: number): void {
    for (const chain of this.chains) if (time - chain.incoming.time(chain.count - 1) >= LATCH_TIME) this.latch(chain);
    super.finish(time);
  }

  protected override check(): void {
    const { worstStart, worstEnd } = this.env.gauges.clockCycle;
    if (!(worstEnd - worstStart >= SLOW_BIT)) return;
    this.noteAt(worstStart, "wrong-chip", "warning", () => ({
      message: "The bits come at about 400 kHz, which is right only for a WS2811 in its slow mode.",
      evidence: `The shortest takes ${duration(worstEnd - worstStart)}; a WS2812's take 1250 ns. The pulse widths are not checked.`,
      fix: "For a WS2812 or SK6812 choose 800 kHz, and check that the driver knows the CPU's true clock.",
    }));
  }
}
