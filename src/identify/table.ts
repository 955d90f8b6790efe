import type { DecodedTable, TableRow } from "../capture/types.js";
import type { Chip } from "../engine/types.js";

// What a table of decoded bytes does not say of itself.

/** I2C reserves the 7-bit addresses from here on, so they are 8-bit ones. */
const FIRST_RESERVED = 0x78;
/** D/C that moves inside a byte gives another value than 00h or FFh, but seldom. */
const SHARE_OF_LEVELS = 0.9;
/** More bytes than a display's answer to a read has. */
const LONGEST_ANSWER = 16;

const addressesOf = (chips: readonly Chip[]) =>
  chips.flatMap(({ buses }) => Object.values(buses).flatMap(({ addresses = [] }) => addresses));

/** 1 if the addresses include the R/W bit. Where both are possible, the one that is a display's is taken. */
export function addressShift(rows: readonly TableRow[], meant: readonly Chip[] | number): 0 | 1 {
  const addresses = rows.filter(({ kind }) => kind === "address");
  const valuesOf = (isRead: boolean) => new Set(addresses.flatMap((row) => (row.isRead === isRead ? row.value : [])));
  const [written, read] = [valuesOf(false), valuesOf(true)];
  const known = typeof meant === "number" ? [meant] : addressesOf(meant);
  const all = [...written, ...read];
  if (all.some((value) => value > 0x7f)) return 1;
  if ([...written].some((value) => value & 1)) return 0;
  if (all.some((value) => value >= FIRST_RESERVED || (read.has(value) && value & 1 && written.has(value - 1))))
    return 1;
  return !all.some((value) => known.includes(value)) && all.some((value) => known.includes(value >> 1)) ? 1 : 0;
}

/** A step that gives addresses 7 bits. In a plain list, it takes the first byte of each line as one. */
export function withAddresses({ bus }: DecodedTable, shift: number): (rows: TableRow[]) => TableRow[] {
  let isFirst = true;
  return (rows) =>
    rows.map((row): TableRow => {
      const isAddress = bus ? row.kind === "address" : isFirst;
      const isRead = bus ? row.isRead : (row.value & shift) === 1;
      isFirst = row.kind === "stop";
      return isAddress ? { ...row, kind: "address", value: (row.value >> shift) & 0xff, isRead } : row;
    });
}

/** Every line of a plain list begins with the same address of a display. */
export function isListOfTransfers(rows: readonly TableRow[], chips: readonly Chip[]): boolean {
  const [first, ...others] = rows.filter((_, i) => i === 0 || rows[i - 1].kind === "stop").map(({ value }) => value);
  const known = addressesOf(chips);
  const isAddress = known.includes(first) || known.includes(first / 2);
  return isAddress && others.length > 0 && others.every((value) => value === first);
}

/** MISO is at one level through each byte, and both levels come with traffic. A read has only a few idle bytes. */
export function showsDcOnMiso(rows: readonly TableRow[]): boolean {
  const bytes = rows.filter(({ kind }) => kind === "byte");
  const levels = [0, 0xff].map((level) => bytes.filter(({ miso }) => miso === level));
  const isTraffic = (some: TableRow[]) =>
    some.length > LONGEST_ANSWER || new Set(some.map(({ value }) => value)).size > 1;
  return levels[0].length + levels[1].length >= bytes.length * SHARE_OF_LEVELS && levels.every(isTraffic);
}
