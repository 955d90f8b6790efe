import type { Finding } from "../base/findings.js";
import { capitalised, listed, shellWords } from "../base/text.js";
import { moment, SECOND } from "../base/units.js";
import { asShown, type Drawing, type Picture, type Report, sourceLine, timingRows } from "../core/index.js";
import { drawScreen } from "./draw-screen.js";
import { bold, cyan, dim, green, HEIGHT, red, WIDTH, wrap, yellow } from "./terminal.js";
import { allTimingLines, briefTimingLines } from "./timing-lines.js";

const INDENT = " ".repeat(9);
const SEVERITY_COLOURS = { error: red, warning: yellow, info: cyan };
const STATUS_COLOURS = { ok: green, warning: yellow, fault: red, inconclusive: yellow };
/** A laptop's terminal at full height. */
const SCREENFUL = 45;
/** The note of what was written, and the next prompt. */
const PROMPT_LINES = 2;
/** On the smallest usual terminal, anything longer has scrolled its first line away. */
const SHORTEST_SCREEN = 23;
/** A smaller picture shows nothing, so the summary runs over instead. */
const FEWEST_PICTURE_LINES = 8;

export interface Presentation extends Drawing {
  picture: Picture | undefined;
  /** Seconds, if the picture is not the last. */
  at?: number | "now";
  /** The last picture is blank, so this is an earlier one. */
  endsBlank?: boolean;
  isVerbose: boolean;
  /** There is a fault that can be undone. */
  hasIntended?: boolean;
  /** A last remark, ahead of the closing verdict. */
  footer?: string;
}

type Section = string[];

export function verdictLines({ status, verdict, expectations = [] }: Report): Section {
  return [
    ...wrap(verdict).map((line) => bold(STATUS_COLOURS[status](line))),
    ...expectations.flatMap(({ met, detail }) => wrap(detail).map(met ? green : red)),
  ];
}

/** The parts glued together into as few lines as fit. */
function packed(parts: string[], glue: string, room: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const fits = lines.length > 0 && `${lines.at(-1)}${glue}${part}`.length <= room;
    lines.push(fits ? `${lines.pop()}${glue}${part}` : part);
  }
  return lines;
}

/** Continued with backslashes, so that it can be pasted. Repeated --pins add up, so a long list is split. */
function flagLines(flags: string[]): Section {
  const room = WIDTH - "  ".length - " \\".length;
  const pairs = flags.flatMap((flag, i) => {
    if (!flag.startsWith("--")) return [];
    const values =
      flag === "--pins" ? packed(flags[i + 1].split(/,(?=\w+=)/), ",", room - "--pins ''".length) : [flags[i + 1]];
    return values.map((value) => shellWords([flag, value]));
  });
  const lines = packed(["Read as", ...pairs], " ", room);
  return lines.map((line, i) => dim(`${i ? "  " : ""}${line}${i < lines.length - 1 ? " \\" : ""}`));
}

function sourceLines(report: Report, isVerbose: boolean): Section {
  const { capture, detection, flags } = report;
  const isSettled = detection?.confidence === "sure" || detection?.confidence === "given";
  // What is guessed needs its reasons; so does a pin that was left out for being idle.
  const reasons = detection?.reasons.filter((reason) => isVerbose || !isSettled || /--\w/.test(reason)) ?? [];
  return [
    ...wrap(sourceLine(report)),
    ...(reasons.length ? wrap(reasons.join(" ")).map(dim) : []),
    ...(detection ? flagLines(flags) : []),
    ...capture.warnings.flatMap((warning) => wrap(warning).map(yellow)),
  ];
}

function pictureTitle(
  { panel, chip }: Report,
  picture: ReturnType<typeof asShown>,
  { view, at, picture: size }: Presentation,
): string {
  const { rotate, mirror } = picture.turn;
  const turn = [...(rotate ? [`--rotate ${rotate}`] : []), ...(mirror ? ["--mirror"] : [])].join(" ");
  const remarks = [
    ...(view !== "ram" ? [chip === "none" ? `${size?.width}x${size?.height}` : `${panel} panel`] : []),
    ...(turn && !picture.text ? [`as with ${turn}`] : []),
  ];
  const screen = chip === "none" ? "The recovered picture" : "The screen";
  const what = { glass: screen, ram: "Display RAM", intended: "The intended picture" }[view];
  const when = at === "now" ? at : `at ${at === undefined ? "the end" : moment(at * SECOND)}`;
  return `${what} ${when}${remarks.length ? ` (${remarks.join(", ")})` : ""}`;
}

function pictureLines(report: Report, shown: Presentation, room: number): Section {
  if (!shown.picture) return [];
  const picture = asShown(shown.picture, shown.orientation);
  const { screen, lastGoodFrame } = report;
  const isUndone = shown.hasIntended && shown.view === "intended";
  const title = wrap(pictureTitle(report, picture, shown)).map(bold);
  const remarks = [
    ...(shown.endsBlank ? ["The screen is blank at the end of the capture, so this is an earlier picture."] : []),
    ...(screen?.unknownPixels && !picture.text && !isUndone ? ["Areas marked ░ were never written."] : []),
    ...(screen?.caveat && !isUndone ? [screen.caveat] : []),
    ...(shown.hasIntended && !isUndone ? ["--view intended shows what the picture would be without the fault."] : []),
    ...(!shown.hasIntended && shown.view === "intended" ? ["No fault was found that --view intended can remove."] : []),
    // Rounded up, so that the frame's last word is in.
    ...(lastGoodFrame === null ? [] : [`--at ${Math.ceil(lastGoodFrame * 1e6) / 1e6} shows the last good frame.`]),
  ];
  const below = remarks.length ? wrap(remarks.join(" ")).map(yellow) : [];
  const lines = Math.max(FEWEST_PICTURE_LINES, room - title.length - below.length - "┌└".length);
  return [...title, ...drawScreen(picture, lines), ...below];
}

export function findingLines(finding: Finding, isWhole: boolean): Section {
  const { code, severity, message, evidence, fix, count, consequences } = finding;
  const tag = `[${code}${count > 1 ? `, ${count} times` : ""}]`;
  const label = SEVERITY_COLOURS[severity](severity.padEnd(INDENT.length));
  const first = wrap(`${message} ${tag}`, INDENT, label).map((line) => line.replace(tag, dim(tag)));
  if (!isWhole) return first;
  const following = `This also causes: ${listed([...new Set(consequences.map((each) => each.code))])}.`;
  return [
    ...first,
    ...wrap(evidence, INDENT),
    ...wrap(fix, INDENT),
    ...(consequences.length ? wrap(following, INDENT).map(dim) : []),
  ];
}

/** The first `whole` come whole, the rest as their first sentence. */
function findingsLines({ findings, ignoredFindings }: Report, whole: number): Section {
  const ignored = `Ignored: ${listed(ignoredFindings.map(({ code }) => code))}.`;
  return [
    ...findings.flatMap((finding, i) => findingLines(finding, i < whole)),
    ...(ignoredFindings.length ? wrap(ignored).map(dim) : []),
  ];
}

function symptomLines({ symptoms }: Report): Section {
  if (!symptoms.length) return [];
  return [
    ...wrap("If the screen is still wrong, check these things, which a capture cannot show:").map(bold),
    ...symptoms.flatMap(({ symptom, causes }) => [
      `${capitalised(symptom)}:`,
      ...causes.flatMap((cause) => wrap(cause, "    ", "  - ")),
    ]),
  ];
}

function foldedLines({ symptoms }: Report): Section {
  const more = symptoms.length ? ", and what to check if the screen is still wrong" : " and every finding in full";
  return wrap(`--verbose lists every limit${more}.`).map(dim);
}

function joined(sections: Section[], spare: number): string[] {
  const filled = sections.filter((section) => section.length);
  return filled.flatMap((section, i) => (i > 0 && spare >= filled.length - 1 ? ["", ...section] : section));
}

/** What gives way, in order: the details of mere information, the picture's size, and the details of all findings but the first. */
function fitted(report: Report, shown: Presentation, room: number): { sections: Section[]; spare: number } {
  // What cannot fit even by itself is not worth drawing.
  let picture = pictureLines(report, shown, room);
  let whole = report.findings.length;
  const spare = () => room - picture.length - findingsLines(report, whole).length;
  if (spare() < 0) whole = report.findings.findLastIndex(({ severity }) => severity !== "info") + 1;
  if (spare() < 0) picture = pictureLines(report, shown, picture.length + spare());
  while (spare() < 0 && whole > 1) whole--;
  return { sections: [picture, findingsLines(report, whole)], spare: spare() };
}

/** The summary. Unless all is asked for it fits a screen. */
export function reportLines(report: Report, shown: Presentation): string[] {
  const { isVerbose, footer } = shown;
  const verdict = verdictLines(report);
  const source = sourceLines(report, isVerbose);
  const timing = (isVerbose ? allTimingLines : briefTimingLines)(
    timingRows(report.timing),
    report.capture.uncertaintyNs,
  );
  const closing = [
    ...(isVerbose ? symptomLines(report) : foldedLines(report)),
    ...(footer ? wrap(footer).map(dim) : []),
  ];
  const most = isVerbose ? Infinity : Math.max(SCREENFUL, HEIGHT - PROMPT_LINES);
  const { sections, spare } = fitted(report, shown, most - [verdict, source, timing, closing, verdict].flat().length);
  const body = [verdict, source, ...sections, timing, closing];
  const short = joined(body, spare);
  return short.length <= SHORTEST_SCREEN ? short : joined([...body, verdict], spare);
}

/** What of the summary is kept up to date while the firmware runs, in `room` lines if it can be. */
export function liveLines(report: Report, shown: Presentation, room: number): string[] {
  const head = [...verdictLines(report), ...wrap(sourceLine(report)).map(dim)];
  const isBroken = report.timing.some(({ verdict }) => verdict === "fail");
  const timing = isBroken ? briefTimingLines(timingRows(report.timing), report.capture.uncertaintyNs) : [];
  const { sections, spare } = fitted(report, shown, room - head.length - timing.length);
  return joined([head, ...sections, timing], spare);
}
