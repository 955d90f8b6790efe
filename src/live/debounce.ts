import type { Report } from "../report/report.js";

/** Seconds. A display is off, asleep and unpowered for a while in every start-up, and that is no fault. */
const SETTLING = 1;

/** Holds back what is said against the firmware until it has stood for a while. */
export class Debounce {
  private since = new Map<string, number>();

  /** The report without its young findings; undefined if its verdict rests on one. `now` is in seconds. */
  of(report: Report, now: number): Report | undefined {
    const broken = report.timing.filter(({ verdict }) => verdict === "fail").map(({ rule }) => rule);
    const keys = [...report.findings.map(({ code }) => code), ...broken];
    this.since = new Map(keys.map((key) => [key, this.since.get(key) ?? now]));
    const stands = (key: string) => now - (this.since.get(key) ?? now) >= SETTLING;
    const cause = report.findings.find(({ severity }) => severity !== "info");
    if ((cause && !stands(cause.code)) || (broken.length && !broken.some(stands))) return undefined;
    return { ...report, findings: report.findings.filter(({ code }) => stands(code)) };
  }
}
