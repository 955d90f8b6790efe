import { steps } from "../../src/base/numbers.js";
import { risesOf, usualOf } from "../edges.js";
import { firstPulses, LED_BITS, PAUSE, PULSES_STUDIED, RGBW_BITS, splitWidths } from "../led/pulse-width.js";
import { STRIP_ROLES } from "../types.js";
import { STRAY_CLOCKS } from "./control.js";
import { CONCLUSIVE, MOSTLY, movingLines, pinsFor } from "./direct.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** 800 kHz less the datasheet's tolerance, up to the WS2811's 400 kHz and a little more. In nanoseconds. */
const [SHORTEST_BIT, LONGEST_BIT] = [650, 2800];
/** The datasheet's tolerance of a pulse's width. */
const SPREAD = 150;
/** Enough to decline nearly every other line. */
const FIRST_BITS = 2 * LED_BITS;

/** Serial data changes while its clock is low, and less than once a bit. Another strip changes twice in each bit. */
function clocksData({ mask }: Line, { prefix }: Wires): boolean {
  const { levels } = prefix;
  const rises = risesOf(prefix, mask, 4 * FIRST_BITS);
  const changes = { low: 0, high: 0 };
  for (let i = rises[0]; i < rises[rises.length - 1]; i++)
    if ((levels[i] ^ levels[i - 1]) & ~mask) changes[levels[i] & mask ? "high" : "low"]++;
  // I2C's START and STOP come while the clock is high.
  return changes.low > changes.high + STRAY_CLOCKS && changes.low + changes.high <= rises.length;
}

function beginsLikeBits(line: Line, isAlone: boolean, wires: Wires): boolean {
  if (line.changes < 2 * LED_BITS) return false;
  const { highs, cycles, cycle } = firstPulses(wires.prefix, line.mask, FIRST_BITS);
  if (cycle < SHORTEST_BIT || cycle > LONGEST_BIT || usualOf(cycles, 0.4).share < MOSTLY) return false;
  const isSquare = highs.every((high) => Math.abs(high - cycle / 2) <= cycle / 16);
  return isAlone || !(isSquare || clocksData(line, wires));
}

/** Bits come at an even rate in two widths, and each frame holds whole LEDs. A clock or a PWM has neither of the last. */
function isStrip(line: Line, wires: Wires): boolean {
  const isAlone = movingLines(wires).length === 1;
  if (!beginsLikeBits(line, isAlone, wires)) return false;
  const { highs, cycles, cycle } = firstPulses(wires.prefix, line.mask, PULSES_STUDIED);
  const ends = cycles.flatMap((length, bit) => (length > PAUSE ? bit + 1 : []));
  const frames = steps([0, ...ends, ...(cycles.length < PULSES_STUDIED ? [highs.length] : [])]);
  const whole = frames.filter((bits) => bits > 0 && (bits % LED_BITS === 0 || bits % RGBW_BITS === 0)).length;
  // The capture may begin or end inside a frame, and an interrupt may cut one in two.
  const isFramed = whole > 0 ? whole >= (frames.length - 2) / 2 : frames.length <= 2 && highs.length > 16 * LED_BITS;
  if (!isFramed) return false;

  // LEDs that are all black or all white have one width, so only their frames tell them from a PWM.
  const isPlain = highs.every((high) => high < 0.4 * cycle) || highs.every((high) => high > 0.55 * cycle);
  if (isPlain && isAlone && whole > 0 && ends.length > 0) return true;
  const { hasBoth, zero, one } = splitWidths(highs, cycle, wires.period);
  const isNear = (high: number, width: number) => Math.abs(high - width) <= Math.max(SPREAD, wires.period);
  const tidy = highs.filter((high) => isNear(high, zero) || isNear(high, one)).length;
  const flips = highs.filter((high, i) => isNear(high, zero) !== isNear(highs[i + 1], zero)).length;
  // A PWM whose duty steps between two values keeps each for many cycles.
  return hasBoth && tidy >= 0.98 * highs.length && (whole > 1 || flips >= highs.length / 100);
}

export const pulseWidthWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["pulse-width"],

  *propose(busiest, wires) {
    if (movingLines(wires).length > STRIP_ROLES.length || !isStrip(busiest, wires)) return;
    const strips = wires.lines.filter((line) => line === busiest || isStrip(line, wires));
    yield { bus: "pulse-width", masks: pinsFor(STRIP_ROLES, strips) };
  },
};
