import type { Severity } from "../base/findings.js";
import { duration, moment } from "../base/units.js";
import type { ModelContext } from "./context.js";

interface Wait {
  after: string;
  since: number;
  length: number;
  severity: Severity;
}

/** The pauses that a datasheet's flows ask for. */
export class Waits {
  due: Wait | undefined;

  constructor(private readonly model: ModelContext) {}

  /** The datasheet asks for quiet after the present word. */
  expectQuiet(length: number, after: string, severity: Severity = "info"): void {
    this.due = { after, since: this.model.end, length, severity };
  }

  /** Whether the reset in hand may be the one at power-on. One that comes after any word is not. */
  get mayBePowerOn(): boolean {
    const { commands, dataWords } = this.model.usage;
    return commands === 0 && dataWords === 0;
  }

  /** A power-on flow may ask for a longer reset pulse than the AC table does. */
  checkPowerOnPulse(start: number, end: number, length: number): void {
    const { model } = this;
    // A reset that was low as the capture began has no known length.
    const isMeasured = model.env.gauges.resetPulse.worstStart === start;
    if (!this.mayBePowerOn || !isMeasured || end - start + model.env.gauges.resetPulse.uncertainty > length) return;
    model.note("init-wait", "info", () => ({
      message: "The first reset pulse is shorter than the datasheet requires at power-on.",
      evidence: `It lasts ${duration(end - start)}, from ${moment(start)}; the datasheet's power-on sequence has ${duration(length)}. A chip that is already running needs less.`,
      fix: `If the display starts unreliably after power-on, hold reset low for ${duration(length)}.`,
    }));
  }

  /** The next word has come. */
  end({ after, since, length, severity }: Wait): void {
    const { model } = this;
    const waited = model.end - since;
    this.due = undefined;
    if (waited + model.env.gauges.execCommand.uncertainty > length) return;
    model.note("init-wait", severity, () => ({
      message: `The wait after ${after} is shorter than the datasheet recommends.`,
      evidence: `The next word comes ${duration(waited)} later, at ${moment(model.start)}; the datasheet's sequence waits ${duration(length)}.`,
      fix: `If the display starts unreliably, wait ${duration(length)} there.`,
    }));
  }
}
