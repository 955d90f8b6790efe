import { weight } from "../../src/base/evidence.js";
import { withQuietPins } from "./control.js";
import { foreseen } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Recogniser } from "./types.js";

/** SDA moves under a high clock only for START and STOP, and between them lie groups of nine clocks. */
function transfers({ count, levels, movedAtRest }: Latches, sda: number) {
  const seen = { transfers: 0, whole: 0, ninths: 0, answered: 0 };
  for (let i = 0, start = -1; i <= count; i++) {
    if (movedAtRest[i] & sda) {
      // STOP takes a clock of its own, and crosstalk at START can add another.
      const spare = (i - start) % 9;
      if (start >= 0) seen.transfers++;
      if (start >= 0 && i - start > 9 && (spare === 1 || spare === 2)) seen.whole++;
      start = i;
    }
    if (i < count && start >= 0 && (i - start) % 9 === 8) {
      seen.ninths++;
      if (!(levels[i] & sda)) seen.answered++;
    }
  }
  return seen;
}

export const i2cWires: Recogniser = {
  buses: ["i2c"],

  *propose({ mask: scl }, wires) {
    const latches = wires.latches(scl, "rise");
    for (const { mask: sda } of wires.lines) {
      if (!latches.stats(sda).isClocked || !transfers(latches, sda).whole) continue;
      yield { bus: "i2c", masks: withQuietPins({ scl, sda }, ["rst"], wires, latches) };
    }
  },

  claims({ masks: { scl = 0, sda = 0 } }, wires) {
    const latches = wires.latches(scl, "rise");
    const seen = transfers(latches, sda);
    const framed = foreseen(seen.whole, seen.transfers, 2 / 9);
    return [
      latches.carriesData(latches.stats(sda)),
      weight("i2c-frames", framed),
      weight("i2c-answers", framed > 0 && Math.max(0, foreseen(seen.answered, seen.ninths, 1 / 2))),
    ];
  },
};
