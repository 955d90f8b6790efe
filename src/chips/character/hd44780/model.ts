import { DATA, READ, UNSEEN } from "../../../../decoders/types.js";
import { MS, moment, US } from "../../../base/units.js";
import { CharacterModel } from "../model.js";
import { guessOpening, opensWithInit, STROBES_TO_JUDGE, type Strobe } from "./nibbles.js";

/** Data pins that are not wired read high, through the chip's pull-ups. */
const UNWIRED = 0x0f;

/** The character model behind a bus that carries bytes whole or as two nibbles. */
export class Hd44780 extends CharacterModel {
  /** The first strobes on four wires, held until it is clear how they pair up. */
  private opening: Strobe[] | undefined = this.host.width === 4 ? [] : undefined;
  private high: Strobe | undefined;
  /** Bytes since the last initialisation whose two nibbles disagree on RS or R/W. */
  private torn = 0;
  private firstTorn = 0;
  private wakeUps = 0;

  override weigh(): void {
    super.weigh();
    this.likeness.credit("wake-ups", 3 * Math.min(3, this.wakeUps) - Math.min(10, this.torn));
  }

  override powerOn(time: number): void {
    this.opening = undefined;
    super.powerOn(time);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const strobe = { value, flags, start, end };
    if (!this.opening) this.strobe(strobe);
    else if (this.opening.push(strobe) === STROBES_TO_JUDGE || opensWithInit(this.opening)) this.settle(this.opening);
  }

  override finish(time: number): void {
    if (this.opening) this.settle(this.opening);
    super.finish(time);
  }

  private settle(strobes: Strobe[]): void {
    const opening = guessOpening(strobes);
    this.opening = undefined;
    this.settings.DL.value = opening === "8-bit" ? 1 : 0;
    for (const strobe of strobes.slice(opening === "low nibble" ? 1 : 0)) this.strobe(strobe);
  }

  private strobe(strobe: Strobe): void {
    const { high } = this;
    const { value, flags, start, end } = strobe;
    if (this.settings.DL.value) {
      const isHalf = this.host.width === 4;
      super.word(isHalf ? value | UNWIRED : value, isHalf && flags & READ ? flags | UNSEEN : flags, start, end);
    } else if (!high) {
      this.high = strobe;
      if (!(flags & READ)) this.access(end);
    } else {
      this.high = undefined;
      if ((high.flags ^ flags) & (DATA | READ) && this.torn++ === 0) this.firstTorn = start;
      super.word(
        (high.value & 0xf0) | (value >> 4),
        flags | (high.flags & UNSEEN && flags & READ ? UNSEEN : 0),
        high.start,
        end,
      );
    }
  }

  protected override perform(action: string | undefined): void {
    super.perform(action);
    if (action !== "function") return;
    // The initialisation has to send Function set over and over, so that is no sign of nonsense.
    for (const key of this.usage.dataWords ? [] : (["DL", "N", "F"] as const)) this.settings[key].freshBits = 0;
    if (!this.settings.DL.value) return;
    this.torn = 0;
    // On eight wires a lone Function set is the whole initialisation, after a good power-on reset.
    const isWakeUp = this.host.width === 4 || this.settings.DL.sentAs[0] === 0x30;
    if (!isWakeUp || this.usage.dataWords > 0 || this.usage.commands !== this.wakeUps + 1) return;
    this.wakeUps++;
    if (this.wakeUps === 1) this.waits.expectQuiet(4.1 * MS, "the first Function set", "warning");
    if (this.wakeUps === 2) this.waits.expectQuiet(100 * US, "the second Function set", "warning");
  }

  protected override check(): void {
    super.check();
    if (!this.torn) return;
    this.note(
      "nibble-phase",
      "error",
      () => ({
        message: "The 4-bit interface is one nibble out of step, so every later byte is wrong.",
        evidence: `At ${moment(this.firstTorn)} the two halves of one byte differ in RS or R/W; that happens ${this.torn} time${this.torn === 1 ? "" : "s"}.`,
        fix: "Enter 4-bit mode with exactly four single nibbles, 3, 3, 3, 2. After that, send and read nibbles only in pairs.",
      }),
      this.firstTorn,
    );
  }
}
