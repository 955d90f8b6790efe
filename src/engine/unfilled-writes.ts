import type { FindingText } from "../base/findings.js";
import { plural } from "../base/text.js";
import type { ModelContext } from "./context.js";
import { fillsHostBuffer, SPLIT_TRANSFERS } from "./transfer-sizes.js";
import { arrival, bytesFor, type WindowTerms, type Write } from "./window.js";

interface Tally {
  first: Write;
  count: number;
}

const plusOne = (tally: Tally | undefined, write: Write) => ({
  first: tally?.first ?? write,
  count: (tally?.count ?? 0) + 1,
});

/**
 * Writes that end before their window does, or inside a pixel. Many drivers use a window as a cursor: they leave it open to
 * the screen's edge, and send part of a line or some whole lines. That is plainly meant. It never changes, so it can be shared.
 */
export class UnfilledWrites {
  private meant = 0;
  private short: Tally | undefined;
  private lostByte: Tally | undefined;
  private spareByte: Tally | undefined;

  constructor(
    private readonly model: ModelContext,
    private readonly terms: WindowTerms,
  ) {}

  /** These writes and one more. */
  with(write: Write): UnfilledWrites {
    const next: UnfilledWrites = Object.assign(new UnfilledWrites(this.model, this.terms), this);
    const { columns, rows, bits, bytes } = write;
    const line = bytesFor(columns, bits);
    const endsInPixel = this.terms.depths !== undefined && bits % 8 === 0 && bytes % (bits / 8) !== 0;
    const isCursor = (bytes < line || bytes % line === 0) && this.likelyCause(write) === undefined;
    if (bytes > bytesFor(columns * rows, bits)) {
      // A 16-bit bus pads an odd number of bytes.
      if (endsInPixel && this.model.env.width === 8) next.spareByte = plusOne(this.spareByte, write);
    } else if (endsInPixel) next.lostByte = plusOne(this.lostByte, write);
    else if (isCursor) next.meant++;
    else next.short = plusOne(this.short, write);
    return next;
  }

  /** `filled` is how many writes filled their window exactly. */
  check(filled: number): void {
    const { short, lostByte, spareByte } = this;
    // A driver that ends most of its writes with a spare byte puts it last, where it does no harm.
    const stray = lostByte ?? (spareByte && spareByte.count <= Math.max(1, filled) ? spareByte : undefined);
    if (stray) this.noteStray(stray, stray === lostByte);
    if (short && short.count > this.meant) this.noteShort(short);
  }

  /** Where the count of bytes itself shows how the rest was lost. */
  private likelyCause({ columns, rows, bits, bytes }: Write): Pick<FindingText, "evidence" | "fix"> | undefined {
    const { longestTransfer } = this.model.usage;
    if (fillsHostBuffer(longestTransfer) && bytes % longestTransfer === 0) {
      return {
        evidence: `Each of its I2C transfers stops at ${longestTransfer + 1} bytes, as when the host's buffer is full and drops the rest.`,
        fix: SPLIT_TRANSFERS,
      };
    }
    if (bytes !== columns * rows || !this.terms.depths) return undefined;
    return {
      evidence: "That is one byte for each pixel.",
      fix: `Give the bus driver the length in bytes, not in pixels: ${bytesFor(bytes, bits)} here.`,
    };
  }

  private noteShort({ first, count }: Tally): void {
    const { evidence, fix } = this.likelyCause(first) ?? {
      evidence: "It ends in the middle of a line.",
      fix: "Send all of the data. Look for a length that overflows its variable, a limit on the size of one transfer, or a lost byte.",
    };
    this.model.noteAt(first.time, "short-write", "warning", () => ({
      message: `${count === 1 ? "A write stops" : `${count} writes stop`} short of ${count === 1 ? "its window" : "their windows"}, so part of the picture is missing or out of place.`,
      evidence: `${arrival(first, this.terms)} ${evidence}`,
      fix,
    }));
  }

  private noteStray({ first, count }: Tally, isLost: boolean): void {
    this.model.noteAt(first.time, "byte-pairing", "warning", () => ({
      message: `A write ends inside a pixel, so a byte of it is ${isLost ? "missing" : "extra"}.`,
      evidence: `${arrival(first, this.terms)} All pixels after that byte are misaligned, and have the wrong colour. This happens in ${plural(count, "write")}.`,
      fix: "Check the length that is given to the bus driver, and that the driver waits for room in its transmit buffer before each byte. If the count changes from run to run, look for noise on the clock or strobe.",
    }));
  }
}
