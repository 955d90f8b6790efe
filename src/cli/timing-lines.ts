import { grouped } from "../base/grouped.js";
import { listed, plural } from "../base/text.js";
import { duration } from "../base/units.js";
import type { TimingRow } from "../core/index.js";
import { bold, columns, dim, green, red, WIDTH, wrap, yellow } from "./terminal.js";

const VERDICT_COLOURS = { fail: red, unresolved: yellow, pass: green, "not-observable": dim };
const HEADER = ["", "rule", "symbol", "limit", "worst", "margin", "failed"];
/** The columns that are kept as the terminal narrows. */
const LAYOUTS = [
  [0, 1, 2, 3, 4, 5, 6],
  [0, 1, 3, 4, 6],
  [0, 1, 4],
];
const FIRST_FIGURE = 3;
const EXAMPLES_SHOWN = 3;

function tableOf(rows: TimingRow[], examples: number): string[] {
  if (!rows.length) return [];
  const cells = [HEADER, ...rows.map((row) => row.cells)];
  const tables = LAYOUTS.map((kept) =>
    columns(
      cells.map((row) => kept.map((i) => row[i])),
      kept.flatMap((i, place) => (i >= FIRST_FIGURE ? [place] : [])),
    ),
  );
  const [header, ...lines] = tables.find((table) => table.every((line) => line.length <= WIDTH)) ?? tables[2];
  const remarks = (row: TimingRow, i: number) => [
    ...(row.verdict === "fail" ? row.examples.slice(0, examples).map(({ text }) => text) : []),
    ...(row.note && row.verdict !== "pass" && row.note !== rows[i + 1]?.note ? [row.note] : []),
  ];
  return [
    dim(header),
    ...rows.flatMap((row, i) => [
      lines[i].replace(/^\S+/, VERDICT_COLOURS[row.verdict]),
      ...remarks(row, i).flatMap((text) => wrap(text, "    ").map(dim)),
    ]),
  ];
}

const titleOf = (uncertainty: number) => bold(`Timing (measured to ± ${duration(uncertainty)})`);

/** Every row, and why some cannot be seen. */
export function allTimingLines(timing: TimingRow[], uncertainty: number): string[] {
  const measured = timing.filter(({ verdict }) => verdict !== "not-observable");
  const hidden = timing.filter(({ verdict }) => verdict === "not-observable");
  const reasons = [...grouped(hidden, ({ note }) => note)].flatMap(([why, rows]) => {
    const rules = rows.map(({ rule, symbol }) => (symbol === "-" ? rule : `${rule} (${symbol})`));
    return wrap(`Cannot be measured: ${rules.join(", ")}. ${why}`, "  ", "").map(dim);
  });
  return [titleOf(uncertainty), ...tableOf(measured, EXAMPLES_SHOWN), ...reasons];
}

/** The broken limits, and the rest in a sentence. */
export function briefTimingLines(timing: TimingRow[], uncertainty: number): string[] {
  const having = (verdict: TimingRow["verdict"]) =>
    timing.filter((row) => row.verdict === verdict && row.limitNs !== null);
  const [failed, passed] = [having("fail"), having("pass")];
  const open = having("unresolved").filter(({ dependsOnChip }) => !dependsOnChip);
  const ifChip = timing.filter(({ dependsOnChip }) => dependsOnChip);
  const unseen = having("not-observable").length;
  const unlimited = timing.filter(({ limitNs, count }) => limitNs === null && count > 0).length;
  const rulesOf = (rows: TimingRow[]) => listed([...new Set(rows.map(({ rule }) => rule))]);
  const counts = [
    ...(passed.length ? [`${plural(passed.length, "limit")} met`] : []),
    ...(open.length ? [`${open.length} unresolved at ± ${duration(uncertainty)} (${rulesOf(open)})`] : []),
    ...(ifChip.length ? [`${ifChip.length} broken if the chip was detected correctly (${rulesOf(ifChip)})`] : []),
    ...(unseen ? [`${unseen} not observable`] : []),
    ...(unlimited ? [`${plural(unlimited, "interval")} measured with no known limit`] : []),
  ].join(", ");
  if (!failed.length) return wrap(`Timing: ${counts || "nothing could be measured"}.`);
  return [titleOf(uncertainty), ...tableOf(failed, 1), ...(counts ? wrap(`Other timing: ${counts}.`) : [])];
}
