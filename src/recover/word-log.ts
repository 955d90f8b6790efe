import { DATA, type RawWord, READ } from "../../decoders/types.js";
import { plural } from "../base/text.js";
import type { InstructionLog } from "../engine/log.js";

/** Gamma tables are the longest lists of parameters that are common. */
const MOST_PARAMETERS = 32;

/** Groups an unknown chip's words into commands with their parameters, and runs of data. */
export class WordLog {
  /** A command and what has followed it, until it is clear whether that is its parameters. */
  private held: RawWord[] = [];
  private isTransferOpen = false;

  /** With no D/C, the first word of each transfer is taken for the command. */
  constructor(
    private readonly log: InstructionLog,
    private readonly hasDc: boolean,
    private readonly digits: number,
  ) {}

  /** `isPixels` where a layout says so; else only the length tells. */
  word(value: number, flags: number, start: number, end: number, isPixels: boolean): void {
    const isCommand = !isPixels && !(flags & READ) && (this.hasDc ? !(flags & DATA) : !this.isTransferOpen);
    this.isTransferOpen = true;
    if (isCommand || isPixels || flags & READ) this.flush();
    if (!isCommand && !this.held.length) this.extendRun(flags & READ ? "Read" : "Data", value, start, end);
    else if (this.held.push({ value, flags, start, end }) > 1 + MOST_PARAMETERS) {
      const data = this.held.splice(1);
      this.flush();
      for (const word of data) this.extendRun("Data", word.value, word.start, word.end);
    }
  }

  endTransfer(): void {
    this.isTransferOpen = false;
  }

  flush(): void {
    const { held, log } = this;
    if (!held.length) return;
    this.held = [];
    log.beginRun("command", "Command", held[0].start, this.digits, () =>
      held.length > 1 ? plural(held.length - 1, "parameter") : "",
    );
    for (const { value, end } of held) log.extendRun(value, end);
    log.endRun();
  }

  private extendRun(name: "Read" | "Data", value: number, start: number, end: number): void {
    const { log } = this;
    if (!log.isInRun(name))
      log.beginRun(name === "Read" ? "read" : "data", name, start, this.digits, ({ count }) =>
        plural(count, this.digits === 2 ? "byte" : "word"),
      );
    log.extendRun(value, end);
  }
}
