import { decoderFor } from "../../decoders/spikes.js";
import type { Decoder, DecoderSetup } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import type { ExtraClock, Wiring } from "./types.js";

// Undoes faults in the edges, on their way to a decoder.

const invertedBatch = ({ count, times, levels }: EdgeBatch, lines: number): EdgeBatch => ({
  count,
  times,
  levels: levels.subarray(0, count).map((each) => each ^ lines),
});

/** Keeps the clock low through each extra pulse. It changes the levels in place. */
class ClockMask {
  private next = 0;
  private rises = 0;
  private wasHigh = true;
  private isHiding = false;

  constructor(
    private readonly clock: number,
    private readonly extras: readonly ExtraClock[],
  ) {}

  apply({ count, times, levels }: EdgeBatch): void {
    for (let i = 0; i < count; i++) {
      const isHigh = (levels[i] & this.clock) !== 0;
      const extra = this.extras[this.next];
      if (!isHigh) this.isHiding = false;
      else if (!this.wasHigh && extra && times[i] >= extra.from && this.rises++ === extra.clock) {
        this.isHiding = true;
        this.rises = 0;
        this.next++;
      }
      if (this.isHiding) levels[i] &= ~this.clock;
      this.wasHigh = isHigh;
    }
  }
}

/** The wiring's decoder, with its changes to the edges. */
export function decoderOn(wiring: Wiring, setup: Omit<DecoderSetup, "masks" | "options">): Decoder {
  const { bus, masks, options, inverted = 0, extraClocks } = wiring;
  const prefix = inverted ? invertedBatch(setup.prefix, inverted) : setup.prefix;
  const decoder = decoderFor(bus, { ...setup, masks, options, prefix });
  if (!inverted && !extraClocks) return decoder;
  const mask = extraClocks && new ClockMask(masks.scl ?? 0, extraClocks);
  return {
    push(batch) {
      const changed = invertedBatch(batch, inverted);
      mask?.apply(changed);
      decoder.push(changed);
    },
    flush: () => decoder.flush?.(),
    finish: () => decoder.finish(),
  };
}
