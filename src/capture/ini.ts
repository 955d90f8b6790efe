import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { parseRate, SECOND } from "../base/units.js";
import { enforce } from "./limits.js";
import type { Channel } from "./types.js";

/** The keys of a sigrok or DSView header. Where sections repeat a key, the first wins. */
export function parseIni(text: string): Map<string, string> {
  const keys = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/)) {
    const at = line.indexOf("=");
    const key = line.slice(0, at).trim();
    if (at > 0 && !keys.has(key)) keys.set(key, line.slice(at + 1).trim());
  }
  return keys;
}

/** The `probeN` lines as channels, numbered from 0. */
export function probes(keys: Map<string, string>, firstNumber: number): (Channel & { number: number })[] {
  const found = [...keys].flatMap(([key, name]) =>
    /^probe\d+$/.test(key) ? [{ name: printable(name), number: Number(key.slice(5)) - firstNumber }] : [],
  );
  enforce("channels", found.length);
  return found.filter(({ number }) => number >= 0).sort((a, b) => a.number - b.number);
}

export function samplePeriod(keys: Map<string, string>, givenRate: number | undefined): number {
  const rate = givenRate ?? parseRate(keys.get("samplerate") ?? "");
  if (!rate) throw new InputError("The capture states no sample rate. Give it, such as --sample-rate 24MHz.");
  return SECOND / rate;
}
