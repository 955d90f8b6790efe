/** Text from a capture, with control and direction-changing characters made visible and harmless. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** A short, printable quotation for an error message. */
export function quoted(text: string): string {
  return `"${printable(text.length > 48 ? `${text.slice(0, 48)}…` : text)}"`;
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : many}`;
}

export function listed(items: readonly string[], last = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

/** A command line that a POSIX shell takes word for word. */
export function shellWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
