import { LARGEST_PICTURE, type Placed } from "./placement.js";
import { type Bounds, numberIn, type Place, placeOf, type Source } from "./registers.js";
import { bytesIn, type Run } from "./runs.js";

// Finds the four registers whose numbers account for the lengths of the runs, at two or three bytes a pixel.

/** A window and an address counter take up to 12 registers of two bytes. */
const RECENT_WRITES = 24;
const RUNS_STUDIED = 64;
/** Every pair of axes is tried. Traffic that offers more than this has no window, and would take minutes. */
const MOST_AXES = 128;
/** The two ends of an axis lie in one register, or in registers this close. */
const NEAREST_INDEXES = 2;
/** Registers that place less of the data than this fit by chance. */
const MOST = 0.9;
/** Nothing but a colour picture comes in a run this long, so it may be believed before its end is seen. */
const SURELY_PIXELS = 1 << 17;
const SHORTEST_SIDE = 16;

/** A number as it stood at each run. */
interface Series {
  source: Source;
  values: number[];
  /** How many writes before a run it was written, at the nearest. */
  age: number;
}

interface Axis {
  first: Series;
  last: Series;
  spans: number[];
}

const indexOf = ({ source }: Series) => source[0] >> 8;
const placesOf = ({ first, last }: Axis) => [...first.source, ...last.source];
const overlap = (a: Place[], b: Place[]) => a.some((place) => b.includes(place));

function seriesIn(runs: readonly Run[]): Series[] {
  const ages = new Map<Place, number>();
  const registers = new Map<Place, number>();
  const states = runs.map(({ writes }) => {
    for (const [place, byte] of writes) registers.set(place, byte);
    for (const [age, [place]] of writes.slice(-RECENT_WRITES).reverse().entries())
      ages.set(place, Math.min(age, ages.get(place) ?? age));
    return new Map(registers);
  });
  return [...ages.keys()]
    .flatMap((place) => [[place], [place, place + 1], [place, place + placeOf(1, 0)]])
    .filter((source) => source.every((place) => ages.has(place)))
    .map((source) => ({
      source,
      values: states.map((state) => numberIn(state, source)),
      age: Math.max(...source.map((place) => ages.get(place) ?? 0)),
    }));
}

function axesIn(all: Series[]): Axis[] {
  const shapeOf = ({ source }: Series) => source.map((place) => place - source[0]).join();
  const areEnds = (a: Series, b: Series) =>
    shapeOf(a) === shapeOf(b) && Math.abs(indexOf(a) - indexOf(b)) <= NEAREST_INDEXES && !overlap(a.source, b.source);
  return all
    .flatMap((first) => all.filter((last) => areEnds(first, last)).map((last) => ({ first, last })))
    .map(({ first, last }) => ({ first, last, spans: last.values.map((value, run) => value - first.values[run] + 1) }))
    .filter(({ spans }) => spans.some((span) => span >= SHORTEST_SIDE) && !spans.some((span) => span < 1));
}

interface Fit {
  axes: Axis[];
  pixelBytes: number;
  /** The numbers of the runs that it accounts for. */
  filled: number[];
  /** The better fit has the larger of the first of these that differ. */
  merits: number[];
}

function fitOf(axes: Axis[], pixelBytes: number, runs: readonly Run[]): Fit | undefined {
  const holds = (run: number) => axes[0].spans[run] * axes[1].spans[run] * pixelBytes;
  const isExact = (run: number) => runs[run].bytes.length === holds(run);
  const isCut = (run: number) =>
    run === runs.length - 1 && runs[run].bytes.length < holds(run) && holds(run) <= LARGEST_PICTURE;
  const filled = [...runs.keys()].filter((run) => isExact(run) || isCut(run));
  const bytesOfRuns = (some: number[]) => bytesIn(some.map((run) => runs[run]));
  const exact = bytesOfRuns(filled.filter(isExact));
  if (bytesOfRuns(filled) < MOST * bytesIn(runs) || (exact === 0 && bytesOfRuns(filled) < SURELY_PIXELS))
    return undefined;
  const ends = axes.flatMap(({ first, last }) => [first, last]);
  const apart = axes.reduce((sum, { first, last }) => sum + Math.abs(indexOf(first) - indexOf(last)), 0);
  const oldest = Math.max(...ends.map(({ age }) => age));
  const width = axes.flatMap(placesOf).length;
  // With no length to go by, the window is what was written last.
  return { axes, pixelBytes, filled, merits: exact > 0 ? [exact, width, -apart] : [0, width, -oldest, -apart] };
}

/** Bytes that differ from the one a line before, if lines run along this axis. */
function roughness({ spans }: Axis, { filled, pixelBytes }: Fit, runs: readonly Run[]): number {
  let differing = 0;
  for (const run of filled) {
    const { bytes } = runs[run];
    const pitch = spans[run] * pixelBytes;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] !== bytes[(at + pitch) % bytes.length]) differing++;
  }
  return differing;
}

/** The axis as the data runs along it. Where another register always holds its last address, the data starts there. */
function travelled(axis: Axis, { axes, filled }: Fit, all: Series[]) {
  const { first, last } = axis;
  const isCounter = ({ source, values }: Series) =>
    !overlap(source, axes.flatMap(placesOf)) && filled.every((run) => values[run] === last.values[run]);
  const [least, most] = [
    Math.min(...filled.map((run) => first.values[run])),
    Math.max(...filled.map((run) => last.values[run])),
  ];
  const countsDown = all.some(isCounter);
  const bounds: Bounds = countsDown ? [last.source, first.source] : [first.source, last.source];
  return { bounds, origin: countsDown ? most : least, length: most - least + 1 };
}

export function inRegisterWindows(all: readonly Run[]): Placed | undefined {
  const runs = all.slice(0, RUNS_STUDIED);
  const series = seriesIn(runs);
  const axes = axesIn(series).sort((a, b) => a.first.source[0] - b.first.source[0]);
  if (axes.length > MOST_AXES) return undefined;
  const [fit] = axes
    .flatMap((one, at) => axes.slice(at + 1).map((other) => [one, other]))
    .filter(([one, other]) => !overlap(placesOf(one), placesOf(other)))
    .flatMap((pair) => [2, 3].flatMap((pixelBytes) => fitOf(pair, pixelBytes, runs) ?? []))
    .sort((a, b) => b.merits.map((merit, i) => merit - a.merits[i]).find(Boolean) ?? 0);
  if (!fit) return undefined;
  const [columns, lines] = fit.axes
    .toSorted((a, b) => roughness(a, fit, runs) - roughness(b, fit, runs))
    .map((axis) => travelled(axis, fit, series));
  const { pixelBytes } = fit;
  const pitch = columns.length * pixelBytes;
  return {
    placement: {
      kind: "registers",
      bounds: [columns.bounds, lines.bounds],
      columnBytes: pixelBytes,
      origin: [columns.origin, lines.origin],
    },
    pitch,
    size: pitch * lines.length,
  };
}
