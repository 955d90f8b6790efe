import { type Finding, type FindingCode, type FindingText, finding } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import { duration, frequency, moment, SECOND } from "../base/units.js";
import type { TimingResult } from "../timing/verdicts.js";
import { UNSURE_OF_CHIP } from "./downgrade.js";
import type { Evidence } from "./evidence.js";

// What the commonest timing failures mean. They are warnings: the verdict stays in the timing table, and parts often
// run beyond their ratings.

/** A limit that is proven broken has all of its figures. */
type Failure = TimingResult & Record<"limitNs" | "worstNs" | "marginNs", number>;

export const failures = (timing: TimingResult[]) =>
  timing.filter((row): row is Failure => row.verdict === "fail" && !row.ignored);

export const rulesText = (rows: Failure[]) => listed([...new Set(rows.map(({ rule }) => rule))]);

const firstTime = ({ examples }: Failure) => (examples[0]?.start ?? Number.NaN) * SECOND;

/** Limits cover the whole range of supply and temperature, so a miss of a tenth, in one case of a hundred, is seldom felt. */
const [SLIGHT_MISS, RARE_MISS] = [0.1, 0.01];

export function isSlight({ marginNs, limitNs, failed, count }: Failure): boolean {
  return -marginNs <= SLIGHT_MISS * limitNs && failed <= RARE_MISS * count;
}

/** Several broken limits by name, or one with how far and how often it is missed. */
export function missText(rows: Failure[]): string {
  if (rows.length > 1) return rulesText(rows);
  const [{ rule, marginNs, bound, failed, count }] = rows;
  const miss = `${failed > 1 ? "up to " : ""}${duration(-marginNs)} too ${bound === "min" ? "short" : "long"}`;
  return `${rule} is ${miss}${count > 1 ? `, in ${failed} of ${count} cases` : ""}`;
}

/** A limit fails only for a chip that is sure. What is broken on every chip that is likely is still worth a warning. */
export function brokenOnLikelyChips({ timing, isChipSure, session, rivals }: Evidence): Finding | undefined {
  const rows = failures(timing);
  if (isChipSure || !rows.length) return undefined;
  const [row] = rows;
  const others = rivals.length ? " None of the other possible chips is known to allow it." : "";
  return finding("timing-limit", "warning", firstTime(row), {
    message: `The timing breaks a datasheet limit of the most likely chip (${missText(rows)}).`,
    evidence: `For ${row.symbol}, the ${session.connection.chip.name}'s limit is ${duration(row.limitNs)}.${others} ${UNSURE_OF_CHIP}`,
    fix: "Slow the bus down, or wait longer there. --verbose lists each limit with what was measured.",
  });
}

function busyWrite(row: Failure): FindingText {
  const { examples, limitNs, worstNs, failed } = row;
  return {
    message: "The firmware does not wait for the chip, so instructions or characters may be lost.",
    evidence: `${examples[0]?.instruction ?? "An instruction"} at ${moment(firstTime(row))} takes ${duration(limitNs)}, and the next word comes after as little as ${duration(worstNs)}; ${plural(failed, "wait is", "waits are")} short. The picture here is drawn as if nothing was lost.`,
    fix: `Wait at least ${duration(limitNs)} there, and 1.5 times as long for chips with a slow oscillator.`,
  };
}

function resetTooShort(row: Failure, { session }: Evidence): FindingText {
  const { rule, symbol, limitNs, worstNs } = row;
  const isPulse = rule === "reset-pulse";
  return {
    message: isPulse
      ? "The reset pulse is too short, so the chip may not be reset."
      : "The firmware sends its first command too soon after reset.",
    evidence: `At ${moment(firstTime(row))} it ${isPulse ? "lasts" : "waits"} ${duration(worstNs)}; the ${session.connection.chip.name} needs ${duration(limitNs)} (${symbol}).`,
    fix: `Wait at least ${duration(limitNs)} ${isPulse ? "before" : "after"} raising the reset pin.`,
  };
}

function clockTooFast({ symbol, limitNs, worstNs }: Failure, { session }: Evidence): FindingText {
  const rated = frequency(SECOND / limitNs);
  return {
    message: `The bus runs faster than the ${session.connection.chip.name} is rated for.`,
    evidence: `It reaches about ${frequency(SECOND / Math.max(worstNs, session.sampling.period))}; ${symbol} allows ${rated}.`,
    fix: `Slow it to ${rated} or less. If the display then works, this was the cause.`,
  };
}

/** The clocks from one word to the next where each has an I2C transfer of its own: address, control byte and word. */
const CLOCKS_A_TRANSFER = 27;

/** Firmware may leave a short wait to the time that the bus takes. At the rated clock, this one would be long enough. */
function isClocksDoing(wait: Failure, clock: Failure): boolean {
  const atRatedClock = Math.min((wait.worstNs * clock.limitNs) / clock.worstNs, CLOCKS_A_TRANSFER * clock.limitNs);
  return atRatedClock >= wait.limitNs;
}

export function timingFindings(evidence: Evidence): Finding[] {
  const broken = (...rules: string[]) => failures(evidence.timing).filter(({ rule }) => rules.includes(rule));
  const [reset] = broken("reset-pulse", "reset-recovery");
  const [clock] = broken("clock-cycle", "write-cycle");
  const wait = broken("exec-time").find((row) => !clock || !isClocksDoing(row, clock));
  const explain = (code: FindingCode, row: Failure | undefined, describe: typeof clockTooFast) =>
    row ? [finding(code, "warning", firstTime(row), { ...describe(row, evidence), count: row.failed })] : [];
  return [
    ...explain("busy-write", wait, busyWrite),
    ...explain("reset-too-short", reset, resetTooShort),
    ...explain("clock-too-fast", clock, clockTooFast),
  ];
}
