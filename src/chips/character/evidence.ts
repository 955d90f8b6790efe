import { MS, US } from "../../base/units.js";
import type { Action } from "../../engine/actions.js";
import type { MatchScore } from "../../engine/match-score.js";
import { SCRIPTS } from "./habits.js";

/** A fault may garble all that follows. Saying that there is one, and where, takes this many bits. */
const FAULT = 8;
/** Text is told from chance once it has saved a byte. */
const READS_AS_TEXT = 8;
/** Of the scripts, English is taken first. */
const OTHER_SCRIPT = 3;
/** Firmware replaces an address before using it a quarter as often as other traffic seems to. */
const UNUSED_ADDRESS = 2;
/** No eye follows a cursor that moves again this soon. */
const AT_ONCE = 3 * MS;
/** One wait in eight of the random baseline's is long, and every one after Clear or the first Function set is. */
const LONG_WAIT = 3;
/** Half of all devices are written to more quickly than any of these chips can follow, and one firmware in 64 tries it. */
const [PACED, HASTY] = [1, -5];
const [PACE, HASTE] = [15 * US, 2 * US];
/** Each Function set after the first of a wake-up has four data bits and RS foreseen. There are three at most. */
const [WAKE_UP, WAKE_UPS] = [5, 3];
/** Of the random baseline's pairs of nibbles, one in two differ in RS or R/W. Firmware that is out of step does it once in 16. */
const TORN = 3;

/**
 * The bits that knowing the habits of character LCDs saves. The random baseline learns too, so each value counts once, and one
 * that merely counts on from the last not at all.
 */
export class Evidence {
  private commands = 0;
  private readonly text = [0, -OTHER_SCRIPT];
  /** The most that the traffic had saved at a moment after which a fault can explain the rest. */
  private beforeFault = -Infinity;
  private readonly seenCommands = new Map<Float32Array, Set<number>>();
  private readonly seenCodes = new Set<number>();
  private readonly foreseen = new Set<string>();
  private meantCodes: Set<number> | undefined;
  private meantText = 0;
  private lastCode = Number.NaN;
  /** What an address will have saved once data follows it. */
  private addressBits: number | undefined;
  private lastTime = Number.NaN;
  private lastGap = Number.NaN;
  private shortestGap = Infinity;
  /** What the chip has just been given that takes it a millisecond or more. */
  private slowStep: string | undefined;
  /** Function sets in a row. */
  private wakeUps = 0;

  private get hasText(): boolean {
    return Math.max(...this.text) >= READS_AS_TEXT;
  }

  private get total(): number {
    const pace = this.shortestGap < HASTE ? HASTY : this.shortestGap > PACE && this.seenCodes.size ? PACED : 0;
    return this.commands + Math.max(...this.text) + pace;
  }

  /** Any word reaches the chip. */
  word(time: number): void {
    this.lastGap = time - this.lastTime;
    this.lastTime = time;
    if (this.slowStep && this.lastGap > MS && (this.wakeUps || this.lastGap > 2 * this.shortestGap))
      this.foresee(`the wait after ${this.slowStep}`, LONG_WAIT);
    if (this.lastGap < this.shortestGap) this.shortestGap = this.lastGap;
    this.slowStep = undefined;
  }

  /** `habits` are the savings of the command table in force. */
  command(opcode: number, action: Action | undefined, habits: Float32Array): void {
    const seen = this.seenCommands.get(habits) ?? new Set();
    const bits = seen.has(opcode) ? 0 : habits[opcode];
    const isAddress = action === "ddram" || action === "cgram" || action === "gdram";
    this.seenCommands.set(habits, seen.add(opcode));
    this.wakeUps = action === "function" && habits[opcode] > 0 ? this.wakeUps + 1 : 0;
    if (this.wakeUps > 1) this.foresee(`wake-up ${Math.min(this.wakeUps - 1, WAKE_UPS)}`, WAKE_UP);
    if (action === "clear") this.slowStep = "Clear";
    else if (this.wakeUps === 1 && seen.size === 1) this.slowStep = "the first Function set";
    if (isAddress && this.addressBits && this.lastGap < AT_ONCE) this.commands -= UNUSED_ADDRESS;
    this.addressBits = isAddress ? bits : undefined;
    if (!isAddress) this.commands += bits;
  }

  /** Data that is not text: a row of a glyph, icons or pixels. */
  dots(): void {
    this.wakeUps = 0;
    this.commands += this.addressBits ?? 0;
    this.addressBits = undefined;
  }

  character(code: number): void {
    const countsOn = code === this.lastCode + 1;
    this.lastCode = code;
    this.dots();
    if (countsOn || this.seenCodes.has(code)) return;
    this.seenCodes.add(code);
    SCRIPTS.forEach((script, i) => {
      this.text[i] += script[code];
    });
    if (this.hasText) this.markSound();
  }

  /** The two halves of a byte disagree, for the `count`th time. */
  torn(count: number): void {
    if (count === 1) this.markSound();
    this.commands -= TORN;
  }

  /** A character that the firmware means to send while the chip is out of step. Such text bears the fault out. */
  meant(code: number): void {
    this.meantCodes ??= new Set(this.seenCodes);
    if (!this.meantCodes.has(code)) this.meantText += SCRIPTS[0][code];
    this.meantCodes.add(code);
  }

  foresee(what: string, bits: number): void {
    if (!this.foreseen.has(what)) this.commands += bits;
    this.foreseen.add(what);
  }

  /** Every byte is a command here, so the table's own figures give way to these. */
  weigh(score: MatchScore): void {
    const forRows = [...score.rows].reduce((sum, { bits }) => sum + bits, 0);
    const withFault = this.beforeFault - FAULT + Math.max(0, this.meantText);
    score.bonus("text, commands and waits", Math.max(this.total, withFault) - forRows);
  }

  private markSound(): void {
    this.beforeFault = Math.max(this.beforeFault, this.total);
  }
}
