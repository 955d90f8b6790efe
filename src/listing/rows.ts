import type { Framing } from "../../decoders/types.js";
import type { Instruction } from "../engine/types.js";
import { type Transfer, Transfers } from "./transfers.js";

export type LogRow = Instruction | Transfer;

export const isTransfer = (row: LogRow): row is Transfer => "transfers" in row;

/** Rows wait for their turn only up to this many, so that one endless transfer or run of data cannot fill memory. */
const MOST_HELD = 1000;

/** Puts instructions and I2C transfers in the order in which they began. Each is known only once it has ended. */
export class LogRows {
  private readonly instructions: Instruction[] = [];
  private readonly finished: Transfer[] = [];
  private readonly transfers = new Transfers((row) => this.finished.push(row));

  constructor(private readonly onRow: (row: LogRow) => void) {}

  instruction(instruction: Instruction): void {
    this.instructions.push(instruction);
    if (this.instructions.length > MOST_HELD) this.transfers.endRow();
    this.release(MOST_HELD);
  }

  framing(part: Framing): void {
    this.transfers.add(part);
    this.release(MOST_HELD);
  }

  /** The bus is quiet, so no row waits for one that may yet come. */
  pause(): void {
    this.transfers.endRow();
    this.release(0);
  }

  finish(): void {
    this.transfers.finish();
    this.release(0);
  }

  private release(mostHeld: number): void {
    const { instructions, finished } = this;
    for (;;) {
      const isCertain =
        instructions.length > 0 && (finished.length > 0 || instructions[0].start < this.transfers.heldSince);
      if (!isCertain && instructions.length + finished.length <= mostHeld) return;
      const isTransferNext = finished.length > 0 && !(instructions[0]?.start < finished[0].start);
      this.onRow((isTransferNext ? finished : instructions).shift() as LogRow);
    }
  }
}
