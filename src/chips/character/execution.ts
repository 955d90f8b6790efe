import { type Gauge, NEVER } from "../../../decoders/gauge.js";
import { DATA, READ } from "../../../decoders/types.js";
import { duration, moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import type { Status } from "../../engine/reads.js";
import type { Limit } from "../../engine/types.js";
import { addressText } from "./commands.js";

/** In kHz: the oscillator that a sheet gives its execution times for, and the slowest that it allows. */
export type Oscillator = [stated: number, slowest: number];

/** The rows for a sheet's execution times, in nanoseconds. */
export function executionTimes(clear: number, command: number, data: number, slow = "Clear, Home"): Limit[] {
  return [
    { rule: "exec-time", symbol: slow, min: clear, interval: "execClear" },
    { rule: "exec-time", symbol: "commands", min: command, interval: "execCommand" },
    { rule: "exec-time", symbol: "data write", min: data, interval: "execData" },
  ];
}

/** Measures the time that the firmware leaves the chip for each instruction. */
export class Execution {
  private gauge: Gauge;
  private since = NEVER;

  constructor(
    private readonly model: ModelContext,
    private readonly oscillator: Oscillator,
  ) {
    this.gauge = model.env.gauges.execCommand;
  }

  /** The latest word sets the chip to work. */
  begin(interval: "execClear" | "execCommand" | "execData"): void {
    this.gauge = this.model.env.gauges[interval];
    this.since = this.model.end;
  }

  /** Anything but a status read needs the instruction before it to have finished. */
  access(flags: number, time: number): void {
    if ((flags & (READ | DATA)) === READ) return;
    this.gauge.add(this.since, time);
    this.since = NEVER;
  }

  /** A status read. The counter moves a few microseconds after the flag clears, so it may still be one behind. */
  status(value: number, address: number): Status {
    const isBusy = value >= 0x80;
    if (!isBusy) this.end();
    const isSettled = !isBusy && Math.abs(value - address) > 1;
    const detail = `${isBusy ? "busy" : "ready"}, address ${addressText(value & 127)}`;
    return { expected: address, mask: isSettled ? 127 : 0, detail };
  }

  end(): void {
    this.since = NEVER;
  }

  checkMargins(): void {
    const { execClear, execCommand, execData } = this.model.env.gauges;
    const [stated, slowest] = this.oscillator;
    for (const { worstStart, worstEnd, uncertainty, tallies } of [execClear, execCommand, execData]) {
      const [gap, limit] = [worstEnd - worstStart, tallies[0]?.limit];
      const longest = (limit * stated) / slowest;
      if (!(gap + uncertainty > limit && gap + uncertainty < longest)) continue;
      this.model.noteAt(worstStart, "exec-margin", "info", () => ({
        message:
          "A wait between instructions is long enough for a typical chip, but not for one with a slow oscillator.",
        evidence: `At ${moment(worstStart)} the wait is ${duration(gap)}. The instruction takes ${duration(limit)} at ${stated} kHz, and ${duration(longest)} at ${slowest} kHz.`,
        fix: `If some modules lose characters, wait ${duration(longest)} there.`,
      }));
    }
  }
}
