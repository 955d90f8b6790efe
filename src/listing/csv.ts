/** Quoted, and kept from being taken for a formula. */
export function csvText(text: string): string {
  return `"${(/^\s*[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
}
