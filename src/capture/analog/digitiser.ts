import { quoted } from "../../base/text.js";
import { frequency, SECOND, volts } from "../../base/units.js";
import type { EdgeBuffer } from "../edge-buffer.js";
import { ratesDiffer, warn } from "../facts.js";
import type { CaptureFacts } from "../types.js";
import { Comparator } from "./comparator.js";
import { amplitudeOf, isBusy, isCrosstalk, isRail, moves, type Shape, type Swing, shapeOf } from "./swing.js";

/** Rows held back, to see each trace's levels before it is compared with them. Half are let go at a time. */
const WINDOW = 1 << 18;
/** A trace's first samples stay at the front of its window, so that the level it rested on is never forgotten. */
const REST = 64;
const USUAL_SWING: Swing = { low: 0, high: 3.3 };
const LOGIC_SWING: Swing = { low: 0, high: 1 };

class Trace {
  readonly values = new Float64Array(REST + WINDOW);
  comparator = new Comparator(USUAL_SWING);
  isSettled = false;
  /** Stands in for the samples of a trace that shows only noise, or is a rail. */
  steady: number | undefined;

  constructor(
    readonly name: string,
    readonly channel: number,
  ) {}
}

/** A trace's first known voltage is no edge: it is taken to have held since the start. */
function fillUnknownStart(values: Float64Array): void {
  const known = values.findIndex((value) => !Number.isNaN(value));
  values.fill(values[known] ?? 0, 0, known < 0 ? values.length : known);
}

/** Turns rows of voltages into edges. Each trace takes its levels from the first stretch in which it moves. */
export class Digitiser {
  private readonly traces: Trace[];
  private readonly times = new Float64Array(WINDOW);
  private rows = 0;
  /** Where the samples start in each trace's window: after those at rest, once some have been let go. */
  private front = 0;
  private bus: Swing | undefined;

  constructor(
    names: readonly string[],
    selection: readonly number[],
    private readonly threshold: number | undefined,
    private readonly facts: CaptureFacts,
    private readonly out: EdgeBuffer,
  ) {
    this.traces = selection.map((channel) => new Trace(names[channel], channel));
  }

  /** A voltage for each selected trace. One beyond the scope's range is infinite; before its first, it is NaN. */
  push(time: number, row: Float64Array): void {
    for (let bit = 0; bit < row.length; bit++) this.traces[bit].values[this.front + this.rows] = row[bit];
    this.times[this.rows++] = time;
    if (this.rows === WINDOW) this.release(WINDOW / 2);
  }

  finish(): void {
    if (this.rows) this.release(this.rows);
  }

  private release(count: number): void {
    const { traces, times, front } = this;
    for (const { values } of traces) fillUnknownStart(values.subarray(0, front + this.rows));
    this.settleLevels(count);
    if (!front && traces.some(({ channel }) => this.facts.analog?.[channel])) this.measureRate();
    for (let row = 0; row < count; row++) {
      let levels = 0;
      for (let bit = 0; bit < traces.length; bit++) {
        const { comparator, steady, values } = traces[bit];
        levels |= comparator.level(times[row], steady ?? values[front + row]) << bit;
      }
      this.out.push(times[row], levels);
    }
    for (const { values } of traces) values.copyWithin(REST, front + count, front + this.rows);
    times.copyWithin(0, count, this.rows);
    this.rows -= count;
    this.front = REST;
  }

  private settleLevels(count: number): void {
    const open = this.traces.filter(({ isSettled }) => !isSettled);
    const shapes = open.map(({ values }) => shapeOf(values.subarray(0, this.front + this.rows)));
    for (const shape of shapes)
      if (isBusy(shape) && amplitudeOf(shape) > (this.bus ? amplitudeOf(this.bus) : 0)) this.bus = shape;
    open.forEach((trace, i) => {
      const shape = shapes[i];
      // A first passage in the half that is kept may be unfinished, and is seen whole next time.
      const isDue = shape.firstPassage < this.front + count;
      if (shape.isLogic || (isDue && moves(shape) && !isCrosstalk(shape, this.bus))) this.settle(trace, shape);
      else if (!this.front) this.rest(trace, moves(shape) && !isDue ? trace.values[0] : shape.median);
    });
  }

  /** A trace that has not moved yet is high or low by the levels of its neighbours. */
  private rest(trace: Trace, level: number): void {
    this.compare(trace, this.bus ?? USUAL_SWING);
    if (this.threshold === undefined) trace.steady = level;
  }

  private settle(trace: Trace, shape: Shape): void {
    const { facts, threshold } = this;
    trace.isSettled = true;
    trace.steady = undefined;
    if (shape.isLogic) {
      trace.comparator = new Comparator(LOGIC_SWING);
      if (facts.analog) facts.analog[trace.channel] = undefined;
    } else this.compare(trace, shape);
    const range = `${quoted(trace.name)} changes between ${volts(shape.low)} and ${volts(shape.high)}`;
    if (!shape.isLogic && isRail(trace.name, shape, this.bus)) {
      trace.steady = shape.high;
      warn(facts, `${range}. It looks like a supply rail, so it is not read as a logic signal.`);
    } else if (!shape.isLogic && threshold !== undefined && (threshold <= shape.low || threshold >= shape.high)) {
      warn(facts, `${range}, so it never crosses --threshold ${threshold}. Remove the option, or check the probe.`);
    }
    // The guess that was made while it rested gives way to what its own levels say.
    const restedHigh = (trace.steady ?? trace.values[0]) > trace.comparator.facts.threshold;
    if (this.front) this.out.holdThroughout(1 << this.traces.indexOf(trace), restedHigh ? -1 : 0);
  }

  private compare(trace: Trace, swing: Swing): void {
    trace.comparator = new Comparator(swing, this.threshold);
    this.facts.analog ??= [];
    this.facts.analog[trace.channel] = trace.comparator.facts;
  }

  /** Evenly spaced rows are the samples themselves; uneven ones are changes, and tell no rate. */
  private measureRate(): void {
    const { facts, times, rows } = this;
    const period = Number(((times[rows - 1] - times[0]) / (rows - 1)).toPrecision(5));
    const longest = Math.max(2 * period, period + facts.rounding);
    if (!(period > 0) || times.subarray(1, rows).some((time, i) => time - times[i] > longest)) return;
    facts.samplePeriod ??= period;
    if (ratesDiffer(period, facts.samplePeriod)) {
      const [ofRows, given] = [period, facts.samplePeriod].map((each) => frequency(SECOND / each));
      warn(facts, `The rows were sampled at ${ofRows}, but the timing checks assume ${given}. Check the sample rate.`);
    }
  }
}
