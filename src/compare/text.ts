import { plural } from "../base/text.js";
import { duration, moment, SECOND } from "../base/units.js";
import type { TextTable } from "../engine/describe.js";
import { limitText, timingCells } from "../timing/text.js";
import type { TimingResult } from "../timing/verdicts.js";
import type { Comparison } from "./compare.js";

/** The outcome in a sentence or two. */
export function headline({ same, doubts, instructions, waits, pixels, good }: Comparison): string {
  const waitsText = `${plural(waits.length, "wait differs", "waits differ")} markedly`;
  if (same) {
    const alike = `The two captures send the same instructions${good.screen ? " and show the same picture" : ""}`;
    return waits.length ? `${alike}, but ${waitsText}.` : `${alike}.`;
  }
  if (instructions.length)
    return [...doubts, `The instructions differ in ${plural(instructions.length, "place")}.`].join(" ");
  if (doubts.length) return doubts.join(" ");
  return `The instructions agree, but ${pixels ? "the pictures differ" : waits.length ? waitsText : "the timing or the findings differ"}.`;
}

function outcome(row: TimingResult): string {
  const [verdict, , , , worst, margin] = timingCells(row);
  return [verdict, worst, margin && `(${margin})`].filter(Boolean).join(" ");
}

/** What the good and the bad capture are called, in up to four letters. */
export type SideNames = readonly [string, string];

/** Those that have rows. */
export function comparisonTables(
  { findings, waits, settings, timing }: Comparison,
  [first, second]: SideNames = ["good", "bad"],
): TextTable[] {
  const tables = [
    {
      title: "Findings that only one capture has",
      header: ["in", "finding", "what happened"],
      rows: (["bad", "good"] as const).flatMap((side) =>
        findings[side].map(({ code, message }) => [side === "good" ? first : second, code, message]),
      ),
    },
    {
      title: "Waits that differ",
      header: ["between", first, second, `first in ${second}`],
      rows: waits.map(({ after, before, goodNs, badNs, badStart, count }) => [
        `${after.name} and ${before.name}${count > 1 ? `, ${count} times` : ""}`,
        duration(goodNs),
        duration(badNs),
        moment(badStart * SECOND),
      ]),
    },
    {
      title: "Settings that end up different",
      header: ["setting", first, second],
      rows: settings.map(({ label, key, good, bad }) => [`${label} (${key})`, good ?? "unknown", bad ?? "unknown"]),
    },
    {
      title: "Timing that changed",
      header: ["rule", "limit", `${first} (margin)`, `${second} (margin)`],
      rows: timing.map(({ good, bad }) => [
        `${good.rule} ${good.symbol}`,
        limitText(good),
        outcome(good),
        outcome(bad),
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length);
}
