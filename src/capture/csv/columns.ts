import { printable } from "../../base/text.js";
import type { Channel } from "../types.js";
import { kindOf, numberIn } from "./cells.js";
import type { Table } from "./table.js";
import { isRowNumber, statedUnit } from "./time-base.js";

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
  const times = rows.map((row) => numberIn(row[timeColumn] ?? ""));
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const isGap = (cell = "", gap: number) => Math.abs(numberIn(cell) - gap) <= gap / 100;
  return [0, 1].some((shift) => gaps.every((gap, i) => isGap(rows[i + shift][index], gap)));
}

/** The columns that are pins, and whether any of them holds voltages. */
export function findColumns(table: Table, timeColumn: number | undefined): { columns: Column[]; isAnalog: boolean } {
  const { header = [], units = [], rows, width, firstColumn } = table;
  const elsewhere = namesElsewhere(table);
  const indexes = Array.from({ length: width }, (_, index) => index).filter(
    (index) => index >= firstColumn && index !== timeColumn,
  );
  const uses = new Map<string, number>();
  for (const label of header) uses.set(label, (uses.get(label) ?? 0) + 1);
  const candidates = indexes.flatMap((index, place) => {
    const label = header[index] ?? "";
    const kind = kindOf(rows, index);
    const packed = unpack(label, index);
    const isBookkeeping = () =>
      NO_PIN.test(label) || statedUnit(label) || isRowNumber(rows, index) || isDelta(table, index, timeColumn);
    if (!packed && (kind === "text" || /^trigger \[s\]$/i.test(label) || (kind !== "level" && isBookkeeping())))
      return [];
    const unit =
      VOLT_UNIT.exec(` ${units[index] ?? ""}`) ??
      (kind === "level" && !/[)\]]$/.test(label) ? null : VOLT_UNIT.exec(label));
    const prefix = (unit?.[1] ?? unit?.[2])?.toLowerCase();
    const isOwn = label !== "" && !/^logic$/i.test(label) && !(elsewhere[place] && uses.get(label) !== 1);
    const written = printable(isOwn ? label : elsewhere[place]?.trim() || `Channel ${place}`);
    const name = (unit && written.replace(VOLT_UNIT, "")) || written;
    const aliases = [written, written.replace(/^(ch\d+)v$/i, "$1")].filter((alias) => alias !== name);
    const scale = !prefix ? 1 : prefix.startsWith("m") ? 1e-3 : 1e-6;
    return [{ columns: packed ?? [{ name, aliases, index, scale }], kind: packed ? "level" : kind, hasUnit: !!unit }];
  });
  const isAnalog =
    candidates.some(({ kind, hasUnit }) => kind === "volts" || hasUnit) ||
    (candidates.length > 0 && candidates.every(({ kind }) => kind === "zeros"));
  return {
    columns: candidates.flatMap(({ columns, kind }) => (isAnalog || kind !== "integer" ? columns : [])),
    isAnalog,
  };
}
