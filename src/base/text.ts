/** Text from a capture, with control and direction-changing characters made visible and harmless. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** A short, printable quotation for an error message. */
export function quoted(text: string): string {
  return `"${printable(text.length > 48 ? `${text.slice(0, 48)}…` : text)}"`;
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : many}`;
}

export function listed(items: readonly string[], last = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

/** The fewest characters to add, remove, change or exchange with their neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const exchanged =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, changed, exchanged);
    }
  }
  return rows[a.length][b.length];
}

const MOST_SUGGESTED = 4;

/** "Did you mean a or b? ", or nothing if no known name is close. A part of a name, such as "1306", is close to it. */
export function didYouMean(typed: string, known: readonly string[], prefix = ""): string {
  const text = typed.toLowerCase().slice(0, 48);
  const distanceTo = (name: string) => (text.length > 2 && name.includes(text) ? 1 : editDistance(text, name));
  const least = Math.min(...known.map(distanceTo));
  const nearest = [...new Set(known)].filter((name) => distanceTo(name) === least).slice(0, MOST_SUGGESTED);
  return least <= text.length / 3
    ? `Did you mean ${listed(
        nearest.map((name) => prefix + name),
        "or",
      )}? `
    : "";
}

/** A command line that a POSIX shell takes word for word. */
export function shellWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
