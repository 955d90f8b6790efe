import { plural } from "../base/text.js";
import { MS, moment } from "../base/units.js";
import type { ModelContext } from "./context.js";

/** Hosts' I2C buffers are powers of two from 32 bytes up, and the control byte takes one. No picture is cut so by choice. */
export const fillsHostBuffer = (dataBytes: number) => dataBytes >= 31 && (dataBytes & (dataBytes + 1)) === 0;

export const SPLIT_TRANSFERS =
  "Split long writes into transfers that fit the buffer, each with its own control byte (40h). On Arduino, Wire.write() returns 0 for a byte that it drops.";

/** A driver that splits a write sends the next piece sooner than this. */
export const NEXT_PIECE = MS;

/** Notices I2C transfers of data that stop where the host's buffer is full, with no next piece to go on from there. */
export class TransferSizes {
  private counted = 0;
  private run = -1;
  private wasLongest = false;
  /** Of the transfers that are as long as the longest: how many, when the first ended, and those that the next went on from. */
  private full = 0;
  private since = Number.NaN;
  private continued = 0;

  constructor(private readonly model: ModelContext) {}

  /** A transfer ends. `isResumed`: the latest run of data began at the cell after the run before it. */
  add(isResumed: boolean): void {
    const { usage, end } = this.model;
    const size = usage.dataWords - this.counted;
    if (size === 0) return;
    if (this.wasLongest && (usage.runs === this.run || isResumed)) this.continued++;
    if (size > usage.longestTransfer) {
      usage.longestTransfer = size;
      this.full = this.continued = 0;
      this.since = end;
    }
    this.wasLongest = size === usage.longestTransfer;
    if (this.wasLongest) this.full++;
    this.counted = usage.dataWords;
    this.run = usage.runs;
  }

  check(now: number): void {
    const { model, full, since } = this;
    const { longestTransfer, lastData } = model.usage;
    const mayGoOn = this.wasLongest && now - lastData < NEXT_PIECE;
    const cut = full - this.continued - Number(mayGoOn);
    if (!fillsHostBuffer(longestTransfer) || cut * 2 <= full) return;
    model.noteAt(since, "i2c-truncated", "warning", () => ({
      message: `I2C transfers stop at ${longestTransfer + 1} bytes, as when the host's buffer is full and drops the rest.`,
      evidence: `From ${moment(since)}, ${plural(cut, "write")} of display data ${cut === 1 ? "ends" : "end"} after the control byte and ${longestTransfer} data bytes. No transfer is longer, and the rest of the data is never sent.`,
      fix: SPLIT_TRANSFERS,
    }));
  }
}
