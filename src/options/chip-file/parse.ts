import type { ChipFile } from "./format.js";
import { mistake } from "./validate.js";

const SPACE = /\s*/y;
const STRING = /"(?:[^"\\\n\r\t]|\\["\\/bfnrtu])*"/y;
const PLAIN_VALUE = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?!\w)|true|false|null/y;

/** Where text stops being JSON. Not every engine's own error says so. */
function firstFault(text: string): number {
  let at = 0;
  const take = (token: RegExp | string) => {
    SPACE.lastIndex = at;
    at += SPACE.exec(text)?.[0].length ?? 0;
    if (typeof token !== "string") token.lastIndex = at;
    const found = typeof token === "string" ? text[at] === token && token : token.exec(text)?.[0];
    if (found) at += found.length;
    return Boolean(found);
  };
  const series = (item: () => boolean, end: string) => {
    if (take(end)) return true;
    while (item()) if (!take(",")) return take(end);
    return false;
  };
  const value = (depth: number): boolean => {
    if (depth === 0) return false;
    if (take("{")) return series(() => take(STRING) && take(":") && value(depth - 1), "}");
    return take("[") ? series(() => value(depth - 1), "]") : take(STRING) || take(PLAIN_VALUE);
  };
  value(20);
  return at;
}

/** Only the JSON is checked here; `loadChip` checks the rest. */
export function parseChipFile(text: string): ChipFile {
  const json = text.replace(/^\ufeff/, "");
  try {
    return JSON.parse(json);
  } catch {
    const lines = json.slice(0, firstFault(json)).split("\n");
    throw mistake(
      `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`,
      "it is not valid JSON. Look for a missing or extra comma. Keys need double quotes, numbers must be decimal, and comments are not allowed.",
    );
  }
}
