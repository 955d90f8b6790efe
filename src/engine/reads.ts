import type { ReadPlan } from "../../decoders/types.js";
import type { Severity } from "../base/findings.js";
import { hex, moment } from "../base/units.js";
import type { ModelContext } from "./context.js";

/** The status bits that a model can predict, and what the value that was read means. */
export interface Status {
  expected: number;
  mask: number;
  detail: string;
}

/** Reads that go on until the chip is deselected. */
export const READS_RAM: ReadPlan = { isData: true, dummyClocks: 0, bytes: Infinity };
export const READS_STATUS: ReadPlan = { ...READS_RAM, isData: false };

/** What the chip is asked to send back, and whether it does. */
export class Reads {
  /** Set by a command that turns a serial bus round. */
  plan: ReadPlan | undefined;
  compared = 0;
  differing = 0;
  private lastStatus = "";

  constructor(private readonly model: ModelContext) {}

  /** Busy polling repeats the same read many times, so status reads fold like data. */
  status(value: number | undefined, status: Status | undefined): void {
    const { log, start, end } = this.model;
    if (!log.isInRun("Read status")) log.beginRun("read", "Read status", start, 2, () => this.lastStatus);
    log.extendRun(value ?? 0, end);
    this.lastStatus = status?.detail ?? (value === undefined ? "value not captured" : "");
    if (status) this.compare(value, status.expected, status.mask, "status");
  }

  /** A read that the chip cannot answer by design, so that its value says nothing of the wiring. */
  invalid(why: string, fix: string, severity: Severity = "warning"): void {
    this.model.note("invalid-read", severity, () => ({
      message: `The firmware makes a read that the ${this.model.chip.name} does not support.`,
      evidence: `At ${moment(this.model.start)} ${why}, so the value means nothing.`,
      fix,
    }));
  }

  compare(value: number | undefined, expected: number, mask: number, what: string): void {
    if (value === undefined || mask === 0) return;
    this.compared++;
    if (((value ^ expected) & mask) === 0) return;
    this.differing++;
    this.model.note("read-mismatch", "warning", () => ({
      message: "A value read from the chip differs from the expected one.",
      evidence: `The ${what} read at ${moment(this.model.start)} gives ${hex(value)}h, where ${hex((value & ~mask) | (expected & mask))}h was expected.`,
      fix: "The chip may have missed a write or been reset, or may not be driving the bus. Check its supply and the read wiring.",
    }));
  }
}
