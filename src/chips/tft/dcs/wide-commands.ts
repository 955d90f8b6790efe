import { DATA } from "../../../../decoders/types.js";
import type { Word, WordFilter } from "../padding.js";

/**
 * The NT35510, OTM8009A and RM68120 take 16-bit commands: the opcode, then the number of the one parameter that follows.
 * So 2A00h to 2A03h set the column window. This passes them on as one opcode with all its parameters.
 */
export class WideCommands implements WordFilter {
  private isWide = false;
  /** The latest opcode, and whether the latest word was that. */
  private opcode = -1;
  private isAfterOpcode = false;
  /** On an 8-bit bus: the first byte of a command; or, until such commands are seen, a zero that may be the second. */
  private held: Word | undefined;

  constructor(
    private readonly next: WordFilter,
    private readonly hasBytes: boolean,
  ) {}

  word(value: number, flags: number, start: number, end: number): void {
    if (this.held !== undefined && this.isWide && flags === 0) {
      const [high, , first] = this.held;
      this.held = undefined;
      this.command((high << 8) | value, first, end);
      return;
    }
    // No firmware sends data after a NOP.
    if (this.held !== undefined && !this.isWide && flags === DATA) {
      this.isWide = true;
      this.held = undefined;
    }
    this.release();
    if (flags !== 0) {
      this.isAfterOpcode = false;
      this.next.word(value, flags, start, end);
    } else if (this.mayBeHalf(value)) this.held = [value, flags, start, end];
    else this.command(value, start, end);
  }

  flush(): void {
    this.release();
    this.next.flush();
  }

  private mayBeHalf(value: number): boolean {
    return this.hasBytes && (this.isWide || (value === 0 && this.isAfterOpcode && this.opcode > 0));
  }

  private release(): void {
    const { held } = this;
    this.held = undefined;
    if (held) this.command(held[0], held[2], held[3]);
  }

  private command(word: number, start: number, end: number): void {
    const [high, low] = [word >> 8, word & 255];
    // A host may leave anything on the upper data lines of an ordinary command, so a first parameter must be seen first.
    this.isWide ||= high > 0 && low === 0;
    const isNumbered = this.isWide && high > 0;
    if (isNumbered && high === this.opcode && low > 0) return;
    this.opcode = isNumbered ? high : low;
    this.isAfterOpcode = true;
    this.next.word(this.opcode, 0, start, end);
  }
}
