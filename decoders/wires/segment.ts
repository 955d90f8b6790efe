import { type Rule, weight } from "../../src/base/evidence.js";
import { ID_BITS, spareBits } from "../segment/holtek.js";
import type { BusId } from "../types.js";
import { foreseen } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Recogniser } from "./types.js";

// Segment drivers whose frames are not I2C's nine clocks or SPI's eight.

/** Enough to be certain, and few enough to decline other buses at once. */
const [CLOCKS_STUDIED, FRAMES_STUDIED] = [2048, 32];

/** Data falls under a high clock for START, and after whole bytes STOP takes a clock of its own. */
function startStopBits({ count, levels, movedAtRest }: Latches, sda: number): number {
  let [transfers, whole] = [0, 0];
  for (let i = 0, start = -1; i <= Math.min(count, CLOCKS_STUDIED) && transfers < FRAMES_STUDIED; i++) {
    if (!(movedAtRest[i] & sda)) continue;
    if (start >= 0) transfers++;
    if (start >= 0 && i - start > 8 && (i - start) % 8 === 1 && !(levels[i - 1] & sda)) whole++;
    start = i;
  }
  return whole > transfers / 2 ? foreseen(whole, transfers, 1 / 16) : -Infinity;
}

/** A bus of a clock and a data line, which is known by the bits that its frames save. */
export function framedSerial(bus: BusId, rule: Rule, frameBits: (latches: Latches, sda: number) => number): Recogniser {
  return {
    buses: [bus],

    *propose({ mask: scl }, wires) {
      const latches = wires.latches(scl, "rise");
      for (const { mask: sda } of wires.lines)
        if (latches.stats(sda).isClocked && frameBits(latches, sda) > 0) yield { bus, masks: { scl, sda } };
    },

    claims({ masks: { scl = 0, sda = 0 } }, wires) {
      const latches = wires.latches(scl, "rise");
      return [latches.carriesData(latches.stats(sda)), weight(rule, frameBits(latches, sda))];
    },
  };
}

export const twoWireWires = framedSerial("two-wire", "two-wire-frames", startStopBits);

/** Each select opens with one of three IDs, and has a length that suits it. JTAG's TMS also has a few clocks between. */
function holtekBits({ count, levels, moved }: Latches, sda: number, cs: number): number {
  let [frames, whole, bits, id, between] = [0, 0, 0, 0, 0];
  for (let i = 0; i <= Math.min(count, CLOCKS_STUDIED) && frames < FRAMES_STUDIED; i++) {
    if (moved[i] & cs) {
      if (bits > 1) frames++;
      // One clock is the line going to rest, and a frame's worth is for another chip.
      if (spareBits(id, bits) === 0 && (between < 2 || between > 8)) whole++;
      if (bits > 0) between = 0;
      bits = id = 0;
    }
    if (levels[i] & cs) between++;
    if (i < count && !(levels[i] & cs) && bits++ < ID_BITS) id = (id << 1) | (levels[i] & sda ? 1 : 0);
  }
  return whole > frames / 2 ? foreseen(whole, frames, 1 / 16) : -Infinity;
}

export const holtekWires: Recogniser = {
  buses: ["holtek"],

  *propose(clock, wires) {
    const latches = wires.latches(clock.mask, "rise");
    const selects = wires.lines.filter(({ changes }) => changes > 0 && changes <= clock.changes / 8);
    for (const { mask: cs } of selects) {
      const { bytes, count } = latches.stats(cs).stretches[0];
      if (bytes > count / 2) continue;
      for (const { mask: sda } of wires.lines) {
        if (sda === cs || !latches.stats(sda).isClocked || holtekBits(latches, sda, cs) <= 0) continue;
        yield { bus: "holtek", masks: { [clock.name?.role === "scl" ? "scl" : "wr"]: clock.mask, sda, cs } };
      }
    }
  },

  claims({ masks: { scl = 0, wr = scl, sda = 0, cs = 0 } }, wires) {
    const latches = wires.latches(wr, "rise");
    const framed = weight("holtek-frames", holtekBits(latches, sda, cs));
    return [latches.carriesData(latches.stats(sda)), framed, Math.min(framed, latches.stats(cs).moves)];
  },
};
