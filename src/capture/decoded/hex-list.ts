import { quoted } from "../../base/text.js";
import type { Dialect } from "./rows.js";

// Bytes in hex, as people paste them: "AE D5 80", "0xAE, 0xD5" in a C array, "AEh", or the lines of a hex dump.

const BYTE = /^(?:0x([\da-f]{1,2})|([\da-f]{2})h?)$/i;
const COMMENT = /\/\*.*?\*\/|(\/\/|#).*/g;
/** What stands before an array's brace, and a dump's offset and text. */
const NOT_BYTES = /^.*=\s*(?=[{[]|$)|^\s*(0x)?[\da-f]{4,8}:|^[\da-f]{6,8}(?=\s|$)|\|.*\|\s*$/gi;

const tokensIn = (line: string) =>
  line
    .replace(COMMENT, " ")
    .replace(NOT_BYTES, " ")
    .match(/[^\s,;{}[\]"]+/g) ?? [];

/** `lines` are the file's first. Undefined if they are not such a list. It does not say its bus. */
export function hexListDialect(lines: readonly string[]): Dialect | undefined {
  const tokens = lines.flatMap(tokensIn);
  const bytes = tokens.filter((token) => BYTE.test(token));
  // Digits alone are more likely decimal.
  if (bytes.length <= tokens.length * 0.9 || !bytes.some((token) => /\D/.test(token))) return undefined;
  return {
    format: "list of hex bytes",
    bus: undefined,
    hasTimes: false,
    read(line, out) {
      const values = tokensIn(line).map((token) => {
        const [, marked, bare] = BYTE.exec(token) ?? [];
        if (!(marked ?? bare)) throw out.fault(`${quoted(token)} is not a byte in hex`, "Correct it or remove it");
        return Number.parseInt(marked ?? bare, 16);
      });
      for (const value of values) out.add("byte", value);
      if (values.length) out.add("stop");
    },
  };
}
