import { DATA, type Framing, READ } from "../../decoders/types.js";
import { hex, SECOND, seconds } from "../base/units.js";
import { instructionLine, MEANING_COLUMN, timedLine, VALUES_COLUMN, valuesText } from "../engine/instruction-text.js";
import type { Instruction } from "../engine/types.js";
import { findChip, type Options } from "../options/options.js";
import { CTable } from "./c-table.js";
import { csvText } from "./csv.js";
import { INIT_FORMATS } from "./init-formats.js";
import { InitSequence } from "./init-sequence.js";
import { isTransfer, type LogRow, LogRows } from "./rows.js";
import { isRefused, type Transfer, transferLabel, transferText } from "./transfers.js";

export type LogFormat = "text" | "csv" | "jsonl" | "c" | keyof typeof INIT_FORMATS;

export interface LogSettings {
  /** The chip's id, or its file. */
  chip: NonNullable<Options["chip"]>;
  /** List I2C transfers too. Text does by default; programs that read CSV and JSON Lines count on instructions alone. */
  framing?: boolean;
  /** Seconds. */
  from?: number;
  to?: number;
}

/** Takes instructions and framing as the decoding gives them. */
export interface Listing {
  instruction(instruction: Instruction): void;
  /** Only the formats that are made from words have this. */
  word?(value: number, flags: number, start: number, end: number): void;
  framing(part: Framing): void;
  pause(): void;
  finish(): void;
}

const CSV_HEADER = "start,end,kind,bytes,count,name,detail,burns";

/** A transfer in the fields of an instruction. It has no index, so the instructions keep theirs. */
function record(row: LogRow): Omit<Instruction, "index" | "kind" | "checksum"> & { kind: string } {
  if (!isTransfer(row)) return row;
  const { start, end, address, controls, bytes: others } = row;
  const bytes = [...(address === undefined ? [] : [address]), ...controls, ...others];
  const [name, detail] = [transferLabel(row), transferText(row)];
  return { start, end, kind: "i2c", bytes, count: bytes.length, digits: 2, name, detail, burns: false };
}

const transferLine = (row: Transfer) => timedLine(row.start, `${transferLabel(row)}: ${transferText(row)}`);

const LINES: Record<"text" | "csv" | "jsonl", (row: LogRow) => string> = {
  text: (row) => (isTransfer(row) ? transferLine(row) : instructionLine(row)),
  jsonl: (row) => JSON.stringify(record(row)),
  csv(row) {
    const each = record(row);
    const { start, end, kind, count, name, detail, burns } = each;
    const values = csvText(valuesText(each, 64));
    return [start.toFixed(9), end.toFixed(9), kind, values, count, csvText(name), csvText(detail), burns].join();
  },
};

/** How a terminal sets a line: the column that it wraps to, and whether it stands out or recedes. */
export interface LineStyle {
  indent: number;
  tone: "alarming" | "plain" | "quiet";
}

function styleOf(row: LogRow): LineStyle {
  if (isTransfer(row)) return { indent: VALUES_COLUMN, tone: isRefused(row) ? "alarming" : "quiet" };
  return { indent: MEANING_COLUMN, tone: row.burns || row.kind === "unknown" ? "alarming" : "plain" };
}

export function wordLine(value: number, flags: number, time: number, width: number): string {
  return `${seconds(time)} ${flags & DATA ? "D" : "C"} ${flags & READ ? "R" : "W"} ${hex(value, width === 16 ? 4 : 2)}`;
}

/** `write` gets each line without its line end. */
export function logListing(
  format: LogFormat,
  { chip, framing = format === "text", from = -Infinity, to = Infinity }: LogSettings,
  write: (line: string, style?: LineStyle) => void,
): Listing {
  const isWanted = ({ start, end }: Pick<LogRow, "start" | "end">) => end >= from && start <= to;
  if (format === "c") {
    const table = new CTable(write, findChip(chip));
    return {
      instruction: (each) => isWanted(each) && table.add(each),
      framing() {},
      pause() {},
      finish: () => table.finish(),
    };
  }
  if (format === "esphome" || format === "esp-lcd") {
    const sequence = new InitSequence(findChip(chip));
    return {
      instruction() {},
      word: (value, flags, start, end) =>
        isWanted({ start: start / SECOND, end: end / SECOND }) && sequence.word(value, flags, start, end),
      framing() {},
      pause() {},
      finish() {
        sequence.finish();
        for (const line of INIT_FORMATS[format](sequence)) write(line);
      },
    };
  }
  if (format === "csv") write(CSV_HEADER);
  const rows = new LogRows((row) => isWanted(row) && write(LINES[format](row), styleOf(row)));
  return {
    instruction: (each) => rows.instruction(each),
    framing: (part) => framing && rows.framing(part),
    pause: () => rows.pause(),
    finish: () => rows.finish(),
  };
}
