import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { parseRate, SECOND } from "../base/units.js";
import { settleRate } from "./facts.js";
import { enforce } from "./limits.js";
import type { CaptureFacts, Channel } from "./types.js";

/** A key file writes a leading space as \s, and doubles a backslash. */
function unescaped(value: string): string {
  return value.replace(/\\([\\stnr])/g, (_, char) => (char === "\\" ? char : " ")).trim();
}

/** The keys of a sigrok or DSView header. Where sections repeat a key, the first wins. */
export function parseIni(text: string): Map<string, string> {
  const keys = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/)) {
    const at = line.indexOf("=");
    const key = line.slice(0, at).trim();
    if (at > 0 && !keys.has(key)) keys.set(key, unescaped(line.slice(at + 1).trim()));
  }
  return keys;
}

/** The lines `probeN`, or others of that form, as channels numbered from 0. */
export function probes(
  keys: Map<string, string>,
  firstNumber: number,
  kind = "probe",
): (Channel & { number: number })[] {
  const found = [...keys].flatMap(([key, name]) => {
    const digits = key.startsWith(kind) ? key.slice(kind.length) : "";
    return /^\d+$/.test(digits) ? [{ name: printable(name), number: Number(digits) - firstNumber }] : [];
  });
  enforce("channels", found.length);
  return found.filter(({ number }) => number >= 0).sort((a, b) => a.number - b.number);
}

export function samplePeriod(keys: Map<string, string>, givenRate: number | undefined, facts: CaptureFacts): number {
  const rate = settleRate(parseRate(keys.get("samplerate") ?? ""), givenRate, facts);
  if (!rate) throw new InputError("The file does not state its sample rate. Give it, for example --sample-rate 24MHz.");
  return SECOND / rate;
}
