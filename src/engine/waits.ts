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

  /** The next word has come. */
  end({ after, since, length, severity }: Wait): void {
    const { model } = this;
    const waited = model.end - since;
    this.due = undefined;
    if (waited + model.env.gauges.execCommand.uncertainty > length) return;
    model.note("init-wait", severity, () => ({
      message: `The wait after ${after} is shorter than the datasheet's flow asks.`,
      evidence: `The next word comes ${duration(waited)} later, at ${moment(model.start)}; the flow waits ${duration(length)}.`,
      fix: `If the display starts unreliably, wait ${duration(length)} there.`,
    }));
  }
}
