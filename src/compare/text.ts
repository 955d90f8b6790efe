import { plural } from "../base/text.js";
import { duration, hex, moment, SECOND, seconds } from "../base/units.js";
import type { TextTable } from "../engine/describe.js";
import { instructionLine, MEANING_COLUMN, meaningText, valuesText } from "../engine/instruction-text.js";
import type { Instruction } from "../engine/types.js";
import { limitText, timingCells } from "../timing/text.js";
import type { TimingResult } from "../timing/verdicts.js";
import type { Comparison } from "./compare.js";
import { INSTRUCTIONS_COMPARED, type InstructionChange } from "./instructions.js";
import { describeDifference } from "./pictures.js";

/** The outcome in a sentence or two. */
export function headline({ same, doubts, instructions, waits, wires, pixels, good }: Comparison): string {
  const waitsText = `${plural(waits.length, "wait differs", "waits differ")} by a factor of two or more`;
  if (same) {
    const alike = `The two captures send the same instructions${good.screen ? " and show the same picture" : ""}`;
    return waits.length ? `${alike}, but ${waitsText}.` : `${alike}.`;
  }
  const sentences = [
    ...doubts,
    ...(instructions.length ? [`The instructions differ in ${plural(instructions.length, "place")}.`] : []),
    ...(wires?.length
      ? [`The signals differ in ${wires[0].what}${wires.length > 1 ? ", and in other ways" : ""}.`]
      : []),
  ];
  if (sentences.length) return sentences.join(" ");
  return `The instructions agree, but ${pixels ? "the pictures differ" : waits.length ? waitsText : "the timing or the findings differ"}.`;
}

function outcome(row: TimingResult): string {
  const [verdict, , , , worst, margin] = timingCells(row);
  return [verdict, worst, margin && `(${margin})`].filter(Boolean).join(" ");
}

/** Those that have rows. */
function comparisonTables(
  { findings, waits, wires = [], settings, timing }: Comparison,
  [first, second]: readonly string[],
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
      title: "Signals that differ",
      header: ["what", first, second],
      rows: wires.map(({ what, good, bad }) => [what, good, bad]),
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

/** A row of a change: an instruction, or a remark about those that are not shown. */
interface ChangeRow {
  side: "both" | "good" | "bad";
  /** For a terminal, which wraps it to `indent`. */
  line: string;
  indent: number;
  /** Time, values and meaning. */
  cells: string[];
  instruction?: Instruction;
}

/** The line without its time, which says nothing of what differs. */
const looksOf = (instruction: Instruction) => instructionLine({ ...instruction, start: 0 });

/** The instruction, with what tells it from any of `others` whose line would look the same. */
function toldApart(instruction: Instruction, others: Instruction[]): Instruction {
  const { bytes, digits, checksum, count, detail } = instruction;
  const twin = others.find((other) => other.checksum !== checksum && looksOf(other) === looksOf(instruction));
  if (!twin) return instruction;
  const at = bytes.findIndex((value, i) => value !== twin.bytes[i]);
  const unit = digits === 2 ? "byte" : "word";
  const mark =
    at >= 0
      ? `${unit} ${at + 1} of ${count} is ${hex(bytes[at], digits)}h`
      : `the first ${plural(bytes.length, unit)} are equal; checksum ${hex(checksum >>> 0, 8)}`;
  return { ...instruction, detail: detail ? `${detail}; ${mark}` : mark };
}

/** Where a run of data stops early and is otherwise the same, as far as its first values show. */
function shortfall({ good: [good], bad: [bad] }: InstructionChange): ChangeRow[] {
  const isShort = good?.kind === "data" && bad?.kind === "data" && bad.count < good.count;
  if (!isShort || bad.bytes.some((value, i) => value !== good.bytes[i])) return [];
  const line = `The data is cut short, after ${bad.count} of ${plural(good.count, good.digits === 2 ? "byte" : "word")}.`;
  return [{ side: "bad", line, indent: 0, cells: ["", "", line] }];
}

function changeRows(change: InstructionChange): ChangeRow[] {
  const rowOf = (side: ChangeRow["side"], instruction: Instruction): ChangeRow => {
    const cells = [seconds(instruction.start * SECOND), valuesText(instruction, 6), meaningText(instruction)];
    return { side, line: instructionLine(instruction), indent: MEANING_COLUMN, cells, instruction };
  };
  const rowsOf = (side: "good" | "bad"): ChangeRow[] => {
    const others = change[side === "good" ? "bad" : "good"];
    const rows = change[side].map((each) => rowOf(side, toldApart(each, others)));
    const count = change[`${side}Count`];
    const line = count ? `and ${count - rows.length} more` : "nothing here";
    return count && count === rows.length ? rows : [...rows, { side, line, indent: 0, cells: ["", "", line] }];
  };
  return [
    ...(change.after ? [rowOf("both", change.after)] : []),
    ...rowsOf("good"),
    ...rowsOf("bad"),
    ...shortfall(change),
  ];
}

/** All that there is to say, with the first `most` changes. `names` are what the two captures are called. */
export function describeComparison(comparison: Comparison, most: number, names = ["good", "bad"]) {
  const { instructions, instructionsCapped, pixels, bad } = comparison;
  const samePicture = bad.screen ? "No pixel differs" : `The ${names[1]} capture has no picture`;
  return {
    headline: headline(comparison),
    notes: instructionsCapped ? [`Only the first ${INSTRUCTIONS_COMPARED} instructions are compared one by one.`] : [],
    changes: instructions
      .slice(0, most)
      .map((change, at) => ({ title: at ? "Next difference" : "First difference", rows: changeRows(change) })),
    unshown: Math.max(0, instructions.length - most),
    tables: comparisonTables(comparison, names),
    picture: pixels ? describeDifference(pixels) : samePicture,
  };
}
