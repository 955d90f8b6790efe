/** The start of an interval that has not begun. */
export const NEVER = -Infinity;
/** Two picoseconds: floating-point error must not turn a tie either way. */
export const TIE = 0.002;
/** In sample periods: whatever is shorter lasts a single sample, even if its times were rounded. */
export const ONE_SAMPLE = 1.5;
/** A clock cycle this many times as long as those around it is a pause. */
export const PAUSE_RATIO = 1.4;
const EXAMPLES = 5;

export type Gauges = ReturnType<typeof newGauges>;
export type Interval = keyof Gauges;

export interface Span {
  start: number;
  end: number;
  /** How many consecutive cycles the span covers. */
  cycles: number;
  /** The instruction under way, filled in by whoever knows it. */
  during?: string;
}

/** How the instances of one interval stand against one limit. */
export class Tally {
  failed = 0;
  examples: Span[] = [];
  /** Of the runs of cycles that prove a failure together, the one that proves the shortest cycle. */
  bestRun: Span | undefined;
  private runStart = 0;
  private runEnd = NEVER;
  private runCycles = 0;
  private runUncounted = 0;

  constructor(
    readonly limit: number,
    private readonly gauge: Gauge,
  ) {}

  judge(start: number, end: number, margin: number): void {
    const { uncertainty, isCycle } = this.gauge;
    if (margin + uncertainty <= TIE) {
      this.failed++;
      this.keep(start, end, 1);
    } else if (isCycle && margin - uncertainty < -TIE) this.extendRun(start, end);
  }

  /** Sampling error does not add up over consecutive cycles, so small shortfalls can: n cycles err by one sample. */
  private extendRun(start: number, end: number): void {
    const { uncertainty } = this.gauge;
    if (start !== this.runEnd || start - this.runStart > this.runCycles * this.limit + TIE) {
      this.runStart = start;
      this.runCycles = 0;
      this.runUncounted = 0;
    }
    this.runEnd = end;
    this.runCycles++;
    this.runUncounted++;
    const most = end - this.runStart + uncertainty;
    if (most > this.runCycles * this.limit + TIE) return;
    if (this.runUncounted === this.runCycles) this.keep(this.runStart, end, this.runCycles);
    this.failed += this.runUncounted;
    this.runUncounted = 0;
    const best = this.bestRun;
    if (!best || most / this.runCycles < (best.end - best.start + uncertainty) / best.cycles - TIE) {
      this.bestRun = { start: this.runStart, end, cycles: this.runCycles };
    }
  }

  private keep(start: number, end: number, cycles: number): void {
    if (this.examples.length === EXAMPLES) return;
    const span = { start, end, cycles };
    this.examples.push(span);
    this.gauge.onExample?.(span);
  }
}

/** Every instance of one kind of interval, in constant memory. Most instances cost one comparison. */
export class Gauge {
  count = 0;
  /** The ends of the shortest instance; of the longest, for a maximum. */
  worstStart = Number.NaN;
  worstEnd = Number.NaN;
  readonly tallies: Tally[] = [];
  onExample: ((span: Span) => void) | undefined = undefined;
  /** Of a pulse: the chip does not notice one that is shorter. */
  unnoticedBelow = 0;
  /** Of a wait: the opcodes that do nothing, and so do not end it. */
  noOperations: readonly number[] = [];
  /** Lengths are multiplied by `sign`, so that smaller is worse for a maximum too. */
  private worst = Infinity;
  /** An instance of at least this length changes nothing but the count. */
  watch = Infinity;
  private safe = -Infinity;

  constructor(
    readonly uncertainty: number,
    readonly isCycle: boolean,
    readonly sign: 1 | -1,
  ) {}

  tally(limit: number): Tally {
    const known = this.tallies.find((tally) => tally.limit === limit);
    if (known) return known;
    const tally = new Tally(limit, this);
    this.tallies.push(tally);
    // A cycle that is merely in doubt may yet be part of a run that proves a failure.
    this.safe = Math.max(this.safe, limit * this.sign + (this.isCycle ? this.uncertainty : 2 * TIE - this.uncertainty));
    return tally;
  }

  add(start: number, end: number): void {
    if (start === NEVER) return;
    this.count++;
    if ((end - start) * this.sign < this.watch) this.inspect(start, end);
  }

  /** Forgets every instance so far. */
  clear(): void {
    this.count = 0;
    this.worstStart = this.worstEnd = Number.NaN;
    this.worst = this.watch = Infinity;
    this.tallies.forEach(({ limit }, i) => {
      this.tallies[i] = new Tally(limit, this);
    });
  }

  /** Whether a length is proven to break a minimum at every supply. */
  breaks(length: number): boolean {
    return length < this.safe && this.tallies.every(({ limit }) => length + this.uncertainty <= limit + TIE);
  }

  /** What `add` does besides counting. It changes nothing unless the instance is under `watch`. */
  inspect(start: number, end: number): void {
    const length = (end - start) * this.sign;
    if (length < this.worst - TIE) {
      this.worst = length;
      this.worstStart = start;
      this.worstEnd = end;
      this.watch = Math.max(length - TIE, this.safe);
    }
    const { tallies } = this;
    for (let i = 0; i < tallies.length; i++) tallies[i].judge(start, end, length - tallies[i].limit * this.sign);
  }
}

export function newGauges(uncertainty: number) {
  const shortest = () => new Gauge(uncertainty, false, 1);
  const longest = () => new Gauge(uncertainty, false, -1);
  const cycle = () => new Gauge(uncertainty, true, 1);
  return {
    clockCycle: cycle(),
    clockHigh: shortest(),
    clockLow: shortest(),
    dataSetup: shortest(),
    dataHold: shortest(),
    dcSetup: shortest(),
    dcToLatch: shortest(),
    dcHold: shortest(),
    csSetup: shortest(),
    csHold: shortest(),
    selectToLatch: shortest(),
    selectBeforeStrobe: shortest(),
    selectAfterStrobe: shortest(),
    deselected: shortest(),
    clockToSelect: shortest(),
    fallToDeselect: shortest(),
    writeCycle: cycle(),
    writePulse: shortest(),
    writeIdle: shortest(),
    readCycle: cycle(),
    readPulse: shortest(),
    readIdle: shortest(),
    startSetup: shortest(),
    startHold: shortest(),
    stopSetup: shortest(),
    busFree: shortest(),
    longestHold: longest(),
    resetPulse: shortest(),
    resetRecovery: shortest(),
    resetToSelect: shortest(),
    deselectToRelease: shortest(),
    execClear: shortest(),
    execCommand: shortest(),
    execData: shortest(),
    zeroHigh: shortest(),
    longestZero: longest(),
    oneHigh: shortest(),
    longestOne: longest(),
    latchTime: shortest(),
  };
}
