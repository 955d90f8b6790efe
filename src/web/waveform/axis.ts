import { MS, SECOND, US } from "../../base/units.js";
import type { Window } from "../view-state.js";

const TICK_PIXELS = 90;
const UNITS = [
  [SECOND, "s"],
  [MS, "ms"],
  [US, "µs"],
  [1, "ns"],
] as const;

export interface Axis {
  /** The round time that the ticks count from. */
  origin: string;
  ticks: { time: number; label: string }[];
}

/** Ticks in relative time, so that their labels stay short however far into the capture they are. */
export function axisOf({ from, to }: Window, width: number): Axis {
  const wanted = ((to - from) / width) * TICK_PIXELS;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const step = ([1, 2, 5].find((each) => each * decade >= wanted) ?? 10) * decade;
  const power = Math.ceil(Math.log10(to - from));
  const origin = (Math.ceil(to / 10 ** power) - 1) * 10 ** power;
  const [unit, symbol] = UNITS.find(([size]) => size <= step * 10) ?? UNITS[3];
  const first = Math.ceil((from - origin) / step);
  const ticks = Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => {
    const offset = (first + i) * step;
    const sign = origin && offset > 0 ? "+" : "";
    return { time: origin + offset, label: `${sign}${Number((offset / unit).toPrecision(6))} ${symbol}` };
  });
  return { origin: `${(origin / SECOND).toFixed(origin ? Math.max(0, 9 - power) : 0)} s`, ticks };
}
