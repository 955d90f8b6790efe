import { type Finding, type FindingCode, type FindingText, finding } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import { duration, frequency, moment, SECOND } from "../base/units.js";
import type { TimingResult } from "../timing/verdicts.js";
import { UNSURE_OF_CHIP } from "./downgrade.js";
import type { Evidence } from "./evidence.js";

// What the commonest timing failures mean. They are warnings: the verdict stays in the timing table, and parts often
// run beyond their ratings.

export const failures = (timing: TimingResult[]) =>
  timing.filter(({ verdict, ignored }) => verdict === "fail" && !ignored);

/** Limits cover the whole range of supply and temperature, so a miss of a tenth, in one case of a hundred, is seldom felt. */
const [SLIGHT_MISS, RARE_MISS] = [0.1, 0.01];

export function isSlight({ marginNs, limitNs, failed, count }: TimingResult): boolean {
  return -(marginNs ?? 0) <= SLIGHT_MISS * (limitNs ?? 0) && failed <= RARE_MISS * count;
}

/** Several broken limits by name, or one with how far and how often it is missed. */
export function missText(rows: TimingResult[]): string {
  if (rows.length > 1) return listed([...new Set(rows.map(({ rule }) => rule))]);
  const [{ rule, marginNs, bound, failed, count }] = rows;
  const miss = `${failed > 1 ? "up to " : ""}${duration(-(marginNs ?? 0))} too ${bound === "min" ? "short" : "long"}`;
  return `${rule} is ${miss}${count > 1 ? `, ${plural(failed, "time")} in ${count}` : ""}`;
}

/** A limit fails only for a chip that is sure. What is broken on every chip that is likely is still worth a warning. */
export function brokenOnLikelyChips({ timing, isChipSure, session, rivals }: Evidence): Finding | undefined {
  const rows = failures(timing);
  if (isChipSure || !rows.length) return undefined;
  const [{ symbol, limitNs, examples }] = rows;
  const others = rivals.length ? " None of the other possible chips is known to allow it." : "";
  return finding("timing-limit", "warning", (examples[0]?.start ?? Number.NaN) * SECOND, {
    message: `The timing breaks a datasheet limit of the most likely chip (${missText(rows)}).`,
    evidence: `For ${symbol}, the ${session.connection.chip.name}'s limit is ${duration(limitNs ?? 0)}.${others} ${UNSURE_OF_CHIP}`,
    fix: "Slow the bus down, or wait longer there. --verbose lists each limit with what was measured.",
  });
}

export function brokenLimits({ timing, session }: Evidence): (Finding | undefined)[] {
  const explain = (
    code: FindingCode,
    rules: string[],
    describe: (row: TimingResult, worst: number, limit: number, time: number) => FindingText,
  ) => {
    const row = failures(timing).find(({ rule }) => rules.includes(rule));
    if (!row) return undefined;
    const time = (row.examples[0]?.start ?? Number.NaN) * SECOND;
    return finding(code, "warning", time, {
      ...describe(row, row.worstNs ?? 0, row.limitNs ?? 0, time),
      count: row.failed,
    });
  };
  const { name } = session.connection.chip;
  return [
    explain("busy-write", ["exec-time"], (row, worst, limit, time) => ({
      message: "The firmware does not wait for the chip, so instructions or characters may be lost.",
      evidence: `${row.examples[0]?.instruction ?? "An instruction"} at ${moment(time)} takes ${duration(limit)}, and the next word comes after as little as ${duration(worst)}; ${plural(row.failed, "wait")} ${row.failed === 1 ? "is" : "are"} short. The picture here is drawn as if nothing was lost.`,
      fix: `Wait at least ${duration(limit)} there, and 1.5 times as long for chips with a slow oscillator.`,
    })),
    explain("reset-too-short", ["reset-pulse", "reset-recovery"], (row, worst, limit, time) => ({
      message:
        row.rule === "reset-pulse"
          ? "The reset pulse is too short, so the chip may not be reset."
          : "The firmware sends its first command too soon after reset.",
      evidence: `At ${moment(time)} it ${row.rule === "reset-pulse" ? "lasts" : "waits"} ${duration(worst)}; the ${name} needs ${duration(limit)} (${row.symbol}).`,
      fix: `Wait at least ${duration(limit)} ${row.rule === "reset-pulse" ? "before raising" : "after raising"} the reset pin.`,
    })),
    explain("clock-too-fast", ["clock-cycle", "write-cycle"], (row, worst, limit) => ({
      message: `The bus runs faster than the ${name} is rated for.`,
      evidence: `It reaches about ${frequency(SECOND / Math.max(worst, session.sampling.period))}; ${row.symbol} allows ${frequency(SECOND / limit)}.`,
      fix: `Slow it to ${frequency(SECOND / limit)} or less. If the display then works, this was the cause.`,
    })),
  ];
}
