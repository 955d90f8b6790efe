import { duration, MS, moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import type { Waits } from "../../engine/waits.js";

const NOP = 0x00;
/** The chip reloads its registers for this long after a reset, and loses what it is sent meanwhile. */
const RELOAD = 5 * MS;
const RESET_TO_WAKE = 120 * MS;

/** The waits after a reset and after Sleep Out. They end at the next command: spare parameters and NOPs do no harm. */
export class Pauses {
  private due: NonNullable<Waits["due"]>[] = [];
  private resetTime = Number.NaN;

  constructor(
    private readonly model: ModelContext,
    private readonly waits: Waits,
    private readonly settling: number,
  ) {}

  released(time: number): void {
    this.resetTime = time;
    this.due = [];
  }

  command(opcode: number): void {
    if (opcode === NOP || this.due.length === 0) return;
    for (const wait of this.due.splice(0)) this.waits.end(wait);
  }

  softReset(): void {
    const wait = { after: "the software reset", since: this.model.end };
    this.due = [{ ...wait, length: RELOAD, severity: "warning" }];
    if (this.settling > RELOAD) this.due.push({ ...wait, length: this.settling, severity: "info" });
  }

  wake(): void {
    const { start, end } = this.model;
    const waited = start - this.resetTime;
    this.due = [{ after: "Sleep Out", since: end, length: this.settling, severity: "info" }];
    if (!(waited < RESET_TO_WAKE)) return;
    this.model.note("init-wait", "info", () => ({
      message: "Sleep Out comes soon after reset.",
      evidence: `It is sent ${duration(waited)} after reset ends, at ${moment(start)}; the datasheet asks for 120 ms.`,
      fix: "If the display sometimes stays white, wait 120 ms there.",
    }));
  }
}
