import { DATA, type RawWord, READ, UNSEEN } from "../../../decoders/types.js";
import { plural } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { Panel } from "../../engine/types.js";
import { isPrintable } from "./charsets.js";
import type { Evidence } from "./evidence.js";
import type { NibbleModel } from "./nibble-model.js";
import { guessOpening, opensWithInit, STROBES_TO_JUDGE } from "./opening.js";

/** A spell of bytes whose two nibbles disagree on RS or R/W. */
interface Slip {
  /** When the traffic stopped making sense, and when the first such byte proved it. */
  began: number;
  proven: number;
  count: number;
  wasWorking: boolean;
}

/** A parallel interface that takes bytes whole or as two nibbles, as the DL setting says. */
export class Nibbles {
  /** The first strobes on four wires, held until it is clear how they pair up. */
  private opening: RawWord[] | undefined;
  private high: RawWord | undefined;
  private meantHigh: number | undefined;
  private lastFlags = 0;
  private wasWakeUp = false;
  /** The first byte that is no text, since RS last changed between two bytes. */
  private firstOdd: number | undefined;
  private slip: Slip | undefined;

  /** `unwired` is what the chip reads on the low four pins, where they are left open. */
  constructor(
    private readonly model: NibbleModel<string, Panel>,
    private readonly evidence: Evidence,
    private readonly unwired: number,
  ) {
    this.judgeAfresh();
  }

  /** When the traffic stopped making sense, if it is out of step now. */
  get slippedAt(): number | undefined {
    return this.slip?.began;
  }

  /** The strobes to come may pair up either way. */
  judgeAfresh(): void {
    this.opening = this.model.env.width === 4 ? [] : undefined;
  }

  word(value: number, flags: number, start: number, end: number): void {
    const { opening } = this;
    if (!opening) this.strobe(value, flags, start, end);
    else if (opening.push({ value, flags, start, end }) === STROBES_TO_JUDGE || opensWithInit(opening)) this.settle();
  }

  /** Called before the chip is reset. */
  reset(): void {
    this.settle();
    this.high = undefined;
    this.recover();
  }

  /** Passes on the strobes that are held. */
  settle(): void {
    const strobes = this.opening;
    this.opening = undefined;
    if (!strobes?.length) return;
    const opening = guessOpening(strobes);
    this.model.settings.DL.value = opening === "8-bit" ? 1 : 0;
    for (const { value, flags, start, end } of strobes.slice(opening === "low nibble" ? 1 : 0))
      this.strobe(value, flags, start, end);
  }

  check(): void {
    if (this.slip) this.report(this.slip, "error", "so every later byte is wrong");
  }

  private strobe(value: number, flags: number, start: number, end: number): void {
    const { high, model } = this;
    if (!high) model.access(flags, end);
    if (!model.isParallel) model.byte(value, flags, start, end);
    else if (model.settings.DL.value) this.whole(value, flags, start, end);
    else if (!high) this.high = { value, flags, start, end };
    else {
      const byte = (high.value & 0xf0) | (value >> 4);
      this.high = undefined;
      this.wasWakeUp = false;
      this.watchPhase(high, byte, flags, start);
      model.byte(byte, flags | (flags & READ ? high.flags & UNSEEN : 0), high.start, end);
    }
    this.pairAsMeant(value, flags);
  }

  /** Whatever step the chip is in, the firmware's text begins where RS rises. */
  private pairAsMeant(value: number, flags: number): void {
    const { meantHigh } = this;
    this.meantHigh = flags === DATA && meantHigh === undefined ? value & 0xf0 : undefined;
    if (this.slip && flags === DATA && meantHigh !== undefined) this.evidence.meant(meantHigh | (value >> 4));
  }

  private whole(value: number, flags: number, start: number, end: number): void {
    const isHalf = this.model.env.width === 4;
    const isFunctionSet = flags === 0 && value >> 5 === 1;
    // Garbage spells one Function set now and then; two in a row are the initialisation.
    if (isFunctionSet && this.wasWakeUp) this.recover();
    this.wasWakeUp = isFunctionSet;
    this.model.log.takesNibbles = isHalf;
    this.model.byte(isHalf ? value | this.unwired : value, isHalf && flags & READ ? flags | UNSEEN : flags, start, end);
    this.model.log.takesNibbles = false;
  }

  private watchPhase(high: RawWord, byte: number, flags: number, start: number): void {
    if ((high.flags ^ flags) & (DATA | READ)) {
      const wasWorking = this.model.usage.dataWords > 0;
      const began = this.firstOdd ?? high.start;
      this.slip ??= { began, proven: start, count: 0, wasWorking };
      this.evidence.torn(++this.slip.count);
    } else if (flags !== this.lastFlags) this.firstOdd = undefined;
    if (flags === DATA && !isPrintable(byte)) this.firstOdd ??= high.start;
    this.lastFlags = flags;
  }

  /** A host that restarts in the middle of a byte tears that one, and its initialisation is there to mend it. */
  private recover(): void {
    const { slip } = this;
    this.slip = undefined;
    if (slip?.wasWorking && slip.count > 1)
      this.report(slip, "warning", `until it is initialised again at ${moment(this.model.start)}`);
  }

  private report({ began, proven, count, wasWorking }: Slip, severity: "error" | "warning", outcome: string): void {
    const torn = `At ${moment(proven)} the two halves of one byte differ in RS or R/W; that happens ${plural(count, "time")}.`;
    this.model.noteAt(began, "nibble-phase", severity, () => ({
      message: `The 4-bit interface ${wasWorking ? "falls" : "is"} one nibble out of step, ${outcome}.`,
      evidence: wasWorking ? `The traffic is valid until ${moment(began)}. ${torn}` : torn,
      fix: wasWorking
        ? "A strobe is lost or added there. If two tasks, or a task and an interrupt, write to the display, let only one write at a time; otherwise look for noise on E."
        : "Enter 4-bit mode with exactly four single nibbles, 3, 3, 3, 2. After that, send and read nibbles only in pairs.",
    }));
  }
}
