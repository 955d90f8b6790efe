import type { Finding } from "../base/findings.js";
import { listed, shellWords } from "../base/text.js";
import { duration } from "../base/units.js";
import type { Picture, View } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { sourceLine } from "../report/text.js";
import { exampleText, timingCells, worstFirst } from "../timing/text.js";
import type { TimingResult } from "../timing/verdicts.js";
import { drawScreen } from "./draw-screen.js";
import { print } from "./output.js";
import { bold, columns, cyan, dim, green, red, WIDTH, wrap, yellow } from "./terminal.js";

const INDENT = " ".repeat(9);
const SEVERITY_COLOURS = { error: red, warning: yellow, info: cyan };
const STATUS_COLOURS = { ok: green, warning: yellow, fault: red, inconclusive: yellow };
const VERDICT_COLOURS = { fail: red, unresolved: yellow, pass: green };
const EXAMPLES_SHOWN = 3;

export function heading(text: string): void {
  print();
  print(bold(text));
}

export function printTable(header: string[], rows: string[][]): void {
  for (const [i, line] of columns([header, ...rows]).entries()) print(i ? line : dim(line));
}

function printFinding({ code, severity, message, evidence, fix, count, consequences }: Finding): void {
  const tag = `[${code}${count > 1 ? `, ${count} times` : ""}]`;
  print(
    wrap(`${message} ${tag}`, INDENT, SEVERITY_COLOURS[severity](severity.padEnd(INDENT.length))).replace(
      tag,
      dim(tag),
    ),
  );
  print(wrap(evidence, INDENT));
  print(wrap(fix, INDENT));
  if (consequences.length)
    print(dim(wrap(`Following from this: ${listed(consequences.map((each) => each.code))}.`, INDENT)));
}

function printTiming(timing: TimingResult[], uncertainty: number): void {
  const measured = worstFirst(timing).filter(({ verdict }) => verdict !== "not-observable");
  const cells = [["", "rule", "symbol", "limit", "worst", "margin", "failed"], ...measured.map(timingCells)];
  const fitted = [
    [0, 1, 2, 3, 4, 5, 6],
    [0, 1, 3, 4, 6],
    [0, 1, 4],
  ]
    .map((kept) =>
      columns(
        cells.map((row) => kept.map((i) => row[i])),
        kept.flatMap((i, place) => (i > 2 ? [place] : [])),
      ),
    )
    .find((lines, i) => i === 2 || lines.every((line) => line.length <= WIDTH));
  const [header, ...lines] = fitted ?? [];
  heading(`Timing${measured.length ? ` (each interval ± ${duration(uncertainty)})` : ""}`);
  if (measured.length) print(dim(header));
  measured.forEach((row, i) => {
    print(lines[i].replace(/^\S+/, VERDICT_COLOURS[row.verdict as keyof typeof VERDICT_COLOURS]));
    if (row.verdict === "fail")
      for (const example of row.examples.slice(0, EXAMPLES_SHOWN)) print(dim(wrap(exampleText(example), "    ")));
    if (row.note && row.verdict !== "pass" && row.limitNs !== null && row.note !== measured[i + 1]?.note)
      print(dim(wrap(row.note, "    ")));
  });
  const hidden = timing.filter(({ verdict }) => verdict === "not-observable");
  for (const why of new Set(hidden.map(({ note }) => note))) {
    const rules = hidden
      .filter(({ note }) => note === why)
      .map(({ rule, symbol }) => (symbol === "-" ? rule : `${rule} (${symbol})`));
    print(dim(wrap(`Not shown: ${rules.join(", ")}. ${why}`, "  ", "")));
  }
}

function printSource(report: Report): void {
  const { capture, detection, flags } = report;
  print(wrap(sourceLine(report)));
  if (detection) {
    print(dim(wrap(`Detected. ${detection.reasons.join(" ")} To pin it down:`)));
    print(dim(`  ${shellWords(flags)}`));
  }
  for (const warning of capture.warnings) print(yellow(wrap(warning)));
}

export function printReport(report: Report, picture: Picture | undefined, view: View): void {
  const { screen, findings, ignoredFindings, expectations = [], measureNext } = report;
  print(bold(STATUS_COLOURS[report.status](wrap(report.verdict))));
  for (const { met, detail } of expectations) print((met ? green : red)(wrap(detail)));
  print();
  printSource(report);
  if (picture) {
    const unknown = screen?.unknownPixels && !picture.text ? "; ░ was never written" : "";
    heading(view === "ram" ? "Display RAM at the end" : `The glass at the end (${report.panel} panel${unknown})`);
    for (const line of drawScreen(picture)) print(line);
  }
  if (findings.length || ignoredFindings.length) heading("Findings");
  findings.forEach(printFinding);
  if (ignoredFindings.length) print(dim(wrap(`Ignored: ${listed(ignoredFindings.map(({ code }) => code))}.`)));
  printTiming(report.timing, report.capture.uncertaintyNs);
  if (measureNext.length) heading("If the display is still dark, measure what no capture shows");
  for (const step of measureNext) print(wrap(step, "  ", "- "));
}
