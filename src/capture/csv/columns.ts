import { steps, upTo } from "../../base/numbers.js";
import { printable, quoted } from "../../base/text.js";
import { warn } from "../facts.js";
import type { CaptureFacts, Channel } from "../types.js";
import { type Kind, kindOf, levelIn, numberIn } from "./cells.js";
import type { Table } from "./table.js";
import { isRowNumber, numbersIn, statedUnit } from "./time-base.js";

/** A channel, and where in a row it is. */
export interface Column extends Channel {
  index: number;
  /** Volts for a cell of 1. */
  scale: number;
  /** The cell is a number of `bits` bits, of which this channel is one. */
  packed?: { radix: number; bit: number; bits: number };
}

/** "CH1 (mV)", "CH1[V]", "CH1/mV" or "ch1_mv". */
const VOLT_UNIT = /(?:\s*[([]\s*(m|milli|[uµμ])?v(?:olts?)?\s*[)\]]|\s*[/_ ]\s*(m|milli|[uµμ])?v(?:olts?)?)$/i;
const NO_PIN = /^(#$|(nr|no|idx|index|row|samples?|delta|dt|duration|trigger)(\b|_)|[Δ∆])/i;
const RADIXES: Record<string, number> = { hex: 16, dec: 10, bin: 2 };
/** Logic 1's largest analyzer. Its merged export does not say how many channels were on. */
const MERGED_CHANNELS = 16;
const WIDEST_POD = 32;

/** Rigol's "D7-D0", and the "Data[Hex]" of Logic 1. */
function unpack(name: string, index: number): Column[] | undefined {
  const bitsOf = (bits: number, radix: number, prefix: string, numberOf: (bit: number) => number) =>
    Array.from({ length: bits }, (_, bit) => ({
      name: `${prefix}${numberOf(bit)}`,
      number: numberOf(bit),
      index,
      scale: 1,
      packed: { radix, bit, bits },
    }));
  const radix = /^data\s*[[(](hex|dec|bin)\w*[\])]$/i.exec(name)?.[1].toLowerCase();
  if (radix) return bitsOf(MERGED_CHANNELS, RADIXES[radix], "Channel ", (bit) => bit);
  const [top, bottom] = /^D(\d\d?) ?- ?D(\d\d?)$/i.exec(name)?.slice(1).map(Number) ?? [0, 0];
  const bits = Math.abs(top - bottom) + 1;
  if (bits < 2 || bits > WIDEST_POD) return undefined;
  return bitsOf(bits, 16, "D", (bit) => bottom + bit * Math.sign(top - bottom));
}

/** Names that stand elsewhere than in the header: in sigrok's comment, or among a scope's settings. */
function namesElsewhere({ preamble, settings, rows, firstColumn }: Table): string[] {
  const inComment = /Channels \(\d+\/\d+\):(.*)/i.exec(preamble.join("\n"))?.[1];
  if (inComment) return inComment.replaceAll('"', "").split(/[,;\t]/);
  const beside = firstColumn > 1 ? rows.map((row) => row.slice(0, 2)) : [];
  return [...settings, ...beside].findLast(([label]) => /^(channel data|source)$/i.test(label))?.slice(1) ?? [];
}

/** The time from the row before, or to the row after. */
function isDelta({ rows }: Table, index: number, timeColumn: number | undefined): boolean {
  if (timeColumn === undefined || rows.length < 4) return false;
  const gaps = steps(numbersIn(rows, timeColumn));
  const isGap = (cell = "", gap: number) => Math.abs(numberIn(cell) - gap) <= gap / 100;
  return [0, 1].some((shift) => gaps.every((gap, i) => isGap(rows[i + shift][index], gap)));
}

/** Row numbers, deltas and other times. */
function isBookkeeping(table: Table, index: number, kind: Kind, timeColumn: number | undefined): boolean {
  const label = table.header?.[index] ?? "";
  if (kind === "level") return /^trigger \[s\]$/i.test(label);
  return (
    NO_PIN.test(label) || !!statedUnit(label) || isRowNumber(table.rows, index) || isDelta(table, index, timeColumn)
  );
}

/** The volts that a cell of 1 stands for, if the text ends in a unit. */
function scaleIn(text: string): number | undefined {
  const match = VOLT_UNIT.exec(text);
  const prefix = (match?.[1] ?? match?.[2])?.toLowerCase();
  return match ? (!prefix ? 1 : prefix.startsWith("m") ? 1e-3 : 1e-6) : undefined;
}

/** The name of each column of `indexes`: from the header where that tells them apart, else from elsewhere. */
function namesOf(table: Table, indexes: number[]): string[] {
  const labels = indexes.map((index) => table.header?.[index] ?? "");
  const areRepeated = new Set(labels).size < labels.length;
  const elsewhere = namesElsewhere(table);
  return labels.map((label, place) => {
    const [own, other] = [/^logic$/i.test(label) ? "" : label, elsewhere[place]?.trim()];
    return printable((areRepeated ? other || own : own || other) || `Channel ${place}`);
  });
}

/** The columns that are pins, and whether any of them holds voltages. */
export function findColumns(
  table: Table,
  timeColumn: number | undefined,
  facts: CaptureFacts,
): { columns: Column[]; isAnalog: boolean } {
  const { header = [], units = [], rows, width, firstColumn } = table;
  const indexes = upTo(width).filter((index) => index >= firstColumn && index !== timeColumn);
  const found = namesOf(table, indexes).flatMap((written, place) => {
    const index = indexes[place];
    const [label, kind] = [header[index] ?? "", kindOf(rows, index)];
    const packed = unpack(label, index);
    if (packed) return [{ columns: packed, kind: "level", hasUnit: false }];
    if (isBookkeeping(table, index, kind, timeColumn)) return [];
    // A logic channel may well be called "LCD_V".
    const scale =
      scaleIn(` ${units[index] ?? ""}`) ?? (kind !== "level" || /[)\]]$/.test(label) ? scaleIn(label) : undefined);
    const name = (scale && written.replace(VOLT_UNIT, "")) || written;
    const aliases = [written, written.replace(/^(ch\d+)v$/i, "$1")].filter((alias) => alias !== name);
    return [{ columns: [{ name, aliases, index, scale: scale ?? 1 }], kind, hasUnit: kind !== "text" && !!scale }];
  });
  const isAnalog =
    found.some(({ kind, hasUnit }) => kind === "volts" || hasUnit) || found.every(({ kind }) => kind === "zeros");
  const columns = found.flatMap(({ columns, kind }) => {
    if (kind !== "text" && (isAnalog || kind !== "integer")) return columns;
    // Words are a decoder's output. Numbers may be a pin that the user expects to see.
    const [{ name, index }] = columns;
    const odd = rows.map((row) => row[index] ?? "").find((cell) => cell !== "" && levelIn(cell) === undefined);
    if (odd && !/\p{L}/u.test(odd))
      warn(
        facts,
        `The column ${quoted(name)} is skipped, because ${quoted(odd)} is neither a logic level nor a voltage.`,
      );
    return [];
  });
  return { columns, isAnalog };
}
