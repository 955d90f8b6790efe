import { InputError } from "./errors.js";
import { listed, quoted } from "./text.js";

/** A longer list is not read. */
const MOST_LISTED = 8;
const MOST_SUGGESTED = 3;

/** Case, spaces, dashes and underscores make no other word. */
export const plainWord = (text: string) => text.toLowerCase().replace(/[\s_-]/g, "");

/** How many letters must be added, dropped, changed or exchanged with a neighbour to make one word the other. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isExchanged = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1, isExchanged ? rows[i - 2][j - 2] + 1 : i + j);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known words that the given one is most like: one slip in three letters at most, or a part of one in the other. */
export function nearestWords(given: string, known: readonly string[]): string[] {
  const typed = plainWord(given).slice(0, 64);
  const near = [...new Set(known)].flatMap((word) => {
    const plain = plainWord(word);
    const shorter = Math.min(typed.length, plain.length);
    const isPart = shorter >= 3 && (plain.includes(typed) || typed.includes(plain));
    const slips = Math.min(slipsBetween(typed, plain), isPart ? 1.5 : Infinity);
    return isPart || slips <= Math.max(typed.length, plain.length) / 3 ? { word, slips } : [];
  });
  const fewest = Math.min(...near.map(({ slips }) => slips));
  return near.flatMap(({ word, slips }) => (slips === fewest ? word : [])).slice(0, MOST_SUGGESTED);
}

/** What to say after a word that is not known: the nearest, or else all if they are few; and then `otherwise`. */
export function suggestion(given: string, known: readonly string[], otherwise = "", mostListed = MOST_LISTED): string {
  const near = nearestWords(given, known);
  const all = known.length > 0 && known.length <= mostListed ? `Choose ${listed(known, "or")}.` : "";
  return [near.length ? `Did you mean ${listed(near, "or")}?` : all, otherwise].filter(Boolean).join(" ");
}

export function unknownWord(kind: string, given: string, known: readonly string[], otherwise?: string): InputError {
  return new InputError(`There is no ${kind} ${quoted(given)}. ${suggestion(given, known, otherwise)}`.trim());
}
