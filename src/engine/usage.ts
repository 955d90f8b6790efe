/** How the traffic used a model, for the diagnosis. */
export class Usage {
  commands = 0;
  /** Unknown opcodes, reserved values and commands cut short, and when the first came. */
  invalid = 0;
  firstInvalid = Number.NaN;
  readonly invalidOpcodes = new Set<number>();
  /** Settings changed again at once, with no data between, as when parameters are taken for commands. */
  churn = 0;
  dataWords = 0;
  firstData = Number.NaN;
  lastData = Number.NaN;
  runs = 0;
  /** The most bytes of data in one I2C transfer. */
  longestTransfer = 0;
  /** Runs of data that came straight after an address. */
  addressedRuns = 0;
  /** Values written outside RAM or past the end of a line. */
  overflow = 0;
  /** The runs of data that had any, and the latest of them. */
  overflowingRuns = 0;
  private lastOverflowing = -1;
  resets = 0;

  markOverflow(): void {
    this.overflow++;
    if (this.lastOverflowing !== this.runs) this.overflowingRuns++;
    this.lastOverflowing = this.runs;
  }

  markInvalid(opcode: number, time: number): void {
    if (this.invalid++ === 0) this.firstInvalid = time;
    this.invalidOpcodes.add(opcode);
  }
}
