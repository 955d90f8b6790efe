// An analyzer writes each byte in the radix that its window shows.

export type Radix = "hex" | "decimal" | "text";

/** "0x3C", "0b  0011  1100", or a character with its value, "< (0x3C)". These say their own radix. */
const MARKED = /^(?:0x([\da-f]+)|0b([01 ]+)|.*\(0x([\da-f]+)\))$/i;
const NAMED_CHARACTERS: Record<string, number> = { COMMA: 44, "' '": 32, "\\0": 0, "\\t": 9, "\\n": 10, "\\r": 13 };

/** Alone, "5" could be five or the character 35h, so all the cells decide. Undefined if they say their own radix. */
export function radixOf(cells: readonly string[]): Radix | undefined {
  const filled = cells.filter((cell) => cell !== "");
  const bare = filled.filter((cell) => !MARKED.test(cell));
  if (bare.length * 2 <= filled.length) return undefined;
  const mostAre = (pattern: RegExp) => bare.filter((cell) => pattern.test(cell)).length >= bare.length * 0.9;
  const looksHex = bare.some((cell) => /^(0\d|[a-f][\da-f]|\d[a-f])$/i.test(cell));
  if (looksHex && mostAre(/^[\da-f]{2}$/i) && !mostAre(/^[1-9]\d$/)) return "hex";
  return mostAre(/^\d+$/) ? "decimal" : "text";
}

function characterIn(cell: string): number {
  const [, decimal, hex] = /^(?:'(\d+)'|\\x([\da-f]{2}))$/i.exec(cell) ?? [];
  if (decimal || hex) return decimal ? Number(decimal) : Number.parseInt(hex, 16);
  if (Object.hasOwn(NAMED_CHARACTERS, cell)) return NAMED_CHARACTERS[cell];
  return /^[ -~]$/.test(cell) ? cell.charCodeAt(0) : Number.NaN;
}

/** NaN unless the cell is a value. With no radix, only a cell that says its own is one. */
export function valueIn(cell: string, radix: Radix | undefined): number {
  const [, hex, binary, beside] = MARKED.exec(cell) ?? [];
  if (hex || beside) return Number.parseInt(hex ?? beside, 16);
  if (binary) return Number.parseInt(binary.replaceAll(" ", ""), 2);
  if (radix === "text") return characterIn(cell);
  if (radix === "hex") return /^[\da-f]{2}$/i.test(cell) ? Number.parseInt(cell, 16) : Number.NaN;
  return radix && /^\d+$/.test(cell) ? Number(cell) : Number.NaN;
}
