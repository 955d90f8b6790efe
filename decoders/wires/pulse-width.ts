import { firstPulses, PAUSE, PULSES_STUDIED, splitWidths } from "../led/pulse-width.js";
import { STRIP_ROLES } from "../types.js";
import { CONCLUSIVE, MOSTLY, movingLines, steps, usualOf } from "./direct.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** 800 kHz less the datasheet's tolerance, up to the WS2811's 400 kHz and a little more. In nanoseconds. */
const [SHORTEST_BIT, LONGEST_BIT] = [650, 2800];
/** The datasheet's tolerance of a pulse's width. */
const SPREAD = 150;
const LED_BITS = 24;

/** Bits come at an even rate in two widths, and each frame holds whole LEDs. A clock or a PWM has neither of the last. */
function isStrip({ mask, changes }: Line, wires: Wires): boolean {
  if (changes < 2 * LED_BITS) return false;
  const first = firstPulses(wires.prefix, mask, 2 * LED_BITS);
  const isEven =
    usualOf(first.cycles, 0.4).share >= MOSTLY && first.cycle >= SHORTEST_BIT && first.cycle <= LONGEST_BIT;
  if (!isEven) return false;
  const isAlone = movingLines(wires).length === 1;
  const isSquare = first.highs.every((high) => Math.abs(high - first.cycle / 2) <= first.cycle / 16);
  if (isSquare && !isAlone) return false;

  const { highs, cycles, cycle } = firstPulses(wires.prefix, mask, PULSES_STUDIED);
  const { hasBoth, zero, one } = splitWidths(highs, cycle, wires.period);
  const isNear = (high: number, width: number) => Math.abs(high - width) <= Math.max(SPREAD, wires.period);
  const tidy = highs.filter((high) => isNear(high, zero) || isNear(high, one)).length;
  const ends = cycles.flatMap((length, bit) => (length > PAUSE ? bit + 1 : []));
  const isAll = cycles.length < PULSES_STUDIED;
  const frames = steps([0, ...ends, ...(isAll ? [highs.length] : [])]);
  const whole = frames.filter((bits) => bits > 0 && (bits % LED_BITS === 0 || bits % 32 === 0)).length;
  // The capture may begin or end inside a frame, and an interrupt may cut one in two.
  const isFramed = whole > 0 ? whole >= (frames.length - 2) / 2 : frames.length <= 2 && highs.length > 16 * LED_BITS;
  const isDark = isAlone && whole > 0 && ends.length > 0 && highs.every((high) => high < 0.4 * cycle);
  const flips = highs.filter((high, i) => isNear(high, zero) !== isNear(highs[i + 1], zero)).length;
  // A PWM whose duty steps between two values keeps each for many cycles.
  const isData = hasBoth && tidy >= 0.98 * highs.length && (whole > 1 || flips >= highs.length / 100);
  return isFramed && (isData || isDark);
}

export const pulseWidthWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["pulse-width"],

  *propose(busiest, wires) {
    if (movingLines(wires).length > STRIP_ROLES.length || !isStrip(busiest, wires)) return;
    const strips = wires.lines.filter((line) => line === busiest || isStrip(line, wires));
    yield { bus: "pulse-width", masks: Object.fromEntries(strips.map(({ mask }, i) => [STRIP_ROLES[i], mask])) };
  },
};
