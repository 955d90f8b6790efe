import { type Rule, weight } from "../../base/evidence.js";
import { sum } from "../../base/numbers.js";
import { MS } from "../../base/units.js";
import type { Action } from "../../engine/actions.js";
import type { MatchScore } from "../../engine/match-score.js";
import { SCRIPTS } from "./habits.js";

/** Text is told from chance once it has saved a byte. */
const READS_AS_TEXT = 8;
/** No eye follows a cursor that moves again this soon. */
const AT_ONCE = 3 * MS;
/** The most Function sets that follow the first of a wake-up. */
const WAKE_UPS = 3;
/** So many Function sets in a row are no wake-up, but lines that stand still. */
const ENDLESS = 12;

/**
 * The bits that knowing the habits of character LCDs saves. The random baseline learns too, so each value counts once, and one
 * that merely counts on from the last not at all.
 */
export class Evidence {
  private commands = 0;
  private readonly text = [0, weight("text-other-script")];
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

  private get total(): number {
    return this.commands + Math.max(...this.text);
  }

  /** Any word reaches the chip. */
  word(time: number): void {
    this.lastGap = time - this.lastTime;
    this.lastTime = time;
    if (this.slowStep && this.lastGap > MS && (this.wakeUps || this.lastGap > 2 * this.shortestGap))
      this.foresee("text-long-wait", this.slowStep);
    if (this.lastGap < this.shortestGap) this.shortestGap = this.lastGap;
    this.slowStep = undefined;
  }

  /** `habits` are the savings of the command table in force. */
  command(opcode: number, action: Action | undefined, habits: Float32Array): void {
    const seen = this.seenCommands.get(habits) ?? new Set();
    const bits = seen.has(opcode) ? 0 : weight("text-habits", habits[opcode]);
    const isAddress = action === "ddram" || action === "cgram" || action === "gdram";
    this.seenCommands.set(habits, seen.add(opcode));
    this.wakeUps = action === "function" && habits[opcode] > 0 ? this.wakeUps + 1 : 0;
    if (this.wakeUps > 1) this.foresee("text-wake-up", `wake-up ${Math.min(this.wakeUps - 1, WAKE_UPS)}`);
    if (this.wakeUps === ENDLESS && !this.seenCodes.size) this.commands -= weight("text-wake-up", WAKE_UPS);
    if (action === "clear") this.slowStep = "Clear";
    else if (this.wakeUps === 1 && seen.size === 1) this.slowStep = "the first Function set";
    if (isAddress && this.addressBits && this.lastGap < AT_ONCE) this.commands += weight("text-idle-address");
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
      this.text[i] += weight("text", script[code]);
    });
    if (Math.max(...this.text) >= READS_AS_TEXT) this.markSound();
  }

  /** A character that the firmware means to send while the chip is out of step. */
  meant(code: number): void {
    this.meantCodes ??= new Set(this.seenCodes);
    if (!this.meantCodes.has(code)) this.meantText += weight("text-out-of-step", SCRIPTS[0][code]);
    this.meantCodes.add(code);
  }

  /** The two halves of a byte disagree, for the `count`th time. */
  torn(count: number): void {
    if (count === 1) this.markSound();
    this.commands += weight("text-torn");
  }

  /** A fault from here on could explain whatever follows. */
  private markSound(): void {
    this.beforeFault = Math.max(this.beforeFault, this.total);
  }

  /** Every byte is a command here, so the table's own figures give way to these. */
  weigh(score: MatchScore): void {
    const forRows = sum([...score.rows].map(({ bits }) => bits));
    const withFault = this.beforeFault + weight("text-then-fault") + Math.max(0, this.meantText);
    score.bonus("text-sum", Math.max(this.total, withFault) - forRows);
  }

  private foresee(rule: Rule, what: string): void {
    if (!this.foreseen.has(what)) this.commands += weight(rule);
    this.foreseen.add(what);
  }
}
