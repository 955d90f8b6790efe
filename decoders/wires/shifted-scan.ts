import { risesBetween, risesOf, usualOf } from "../edges.js";
import { scanBehind } from "../led/shifted-scan.js";
import { CONCLUSIVE, MOSTLY, movingLines } from "./direct.js";
import { spiWires } from "./spi.js";
import type { Recogniser } from "./types.js";

/** From a MAX6920 to four 74HC595s. */
const [FEWEST_OUTPUTS, MOST_OUTPUTS] = [12, 32];
const LATCHES_STUDIED = 12;

/** A latch rises after the same number of clocks each time, and what it puts out is a scan of digits. */
export const shiftedScanWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["segments-595"],

  *propose(clock, wires) {
    const { prefix } = wires;
    const others = movingLines(wires).filter((line) => line !== clock);
    // The latches go on for as long as the clock does.
    const least = Math.max(LATCHES_STUDIED, clock.changes / (2 * MOST_OUTPUTS));
    for (const latch of others.filter(({ changes }) => changes > least && changes < clock.changes / 8)) {
      const rises = risesOf(prefix, latch.mask, LATCHES_STUDIED);
      const { usual, share } = usualOf(risesBetween(prefix, clock.mask, rises));
      if (share < MOSTLY || usual < FEWEST_OUTPUTS || usual > MOST_OUTPUTS) continue;
      for (const data of others.filter((line) => line !== latch)) {
        const masks = { scl: clock.mask, sda: data.mask, cs: latch.mask };
        if (scanBehind(masks, prefix)) yield { bus: "segments-595", masks };
      }
    }
  },

  // It is SPI as well, and explains all that SPI does.
  claims: ({ masks }, wires) =>
    scanBehind(masks, wires.prefix) ? spiWires.claims({ bus: "spi4", masks }, wires) : [-Infinity],
};
