import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { duration, frequency, moment, SECOND } from "../base/units.js";
import type { TimingResult } from "../timing/verdicts.js";
import type { Evidence } from "./evidence.js";

// What the commonest timing failures mean. They are warnings: the verdict stays in the timing table, and parts often
// run beyond their ratings.

export function brokenLimits({ timing, session }: Evidence): (Finding | undefined)[] {
  const explain = (
    rules: string[],
    describe: (row: TimingResult, worst: number, limit: number, time: number) => Finding,
  ) => {
    const row = timing.find(({ rule, verdict, ignored }) => rules.includes(rule) && verdict === "fail" && !ignored);
    return row && describe(row, row.worstNs ?? 0, row.limitNs ?? 0, (row.examples[0]?.start ?? Number.NaN) * SECOND);
  };
  const { name } = session.connection.chip;
  return [
    explain(["exec-time"], (row, worst, limit, time) =>
      finding(
        "busy-write",
        "warning",
        time,
        {
          message: "The firmware does not wait for the chip, so instructions or characters may be lost.",
          evidence: `${row.examples[0]?.instruction ?? "An instruction"} at ${moment(time)} takes ${duration(limit)}, and the next word comes after as little as ${duration(worst)}; ${plural(row.failed, "wait")} ${row.failed === 1 ? "is" : "are"} short. The picture shows the text as if nothing were lost.`,
          fix: `Wait at least ${duration(limit)} there, and half as long again for slow parts.`,
        },
        row.failed,
      ),
    ),
    explain(["reset-pulse", "reset-recovery"], (row, worst, limit, time) =>
      finding(
        "reset-too-short",
        "warning",
        time,
        {
          message:
            row.rule === "reset-pulse"
              ? "The reset pulse is too short to be sure of resetting the chip."
              : "The firmware talks too soon after reset.",
          evidence: `At ${moment(time)} it ${row.rule === "reset-pulse" ? "lasts" : "waits"} ${duration(worst)}; the ${name} needs ${duration(limit)} (${row.symbol}).`,
          fix: `Wait at least ${duration(limit)} ${row.rule === "reset-pulse" ? "before raising" : "after raising"} the reset pin.`,
        },
        row.failed,
      ),
    ),
    explain(["clock-cycle", "write-cycle"], (row, worst, limit, time) =>
      finding(
        "clock-too-fast",
        "warning",
        time,
        {
          message: `The bus runs faster than the ${name} is rated for.`,
          evidence: `It reaches about ${frequency(SECOND / Math.max(worst, session.sampling.period))}; ${row.symbol} allows ${frequency(SECOND / limit)}.`,
          fix: `Slow it to ${frequency(SECOND / limit)} or less. If the display then works, this was the cause.`,
        },
        row.failed,
      ),
    ),
  ];
}
