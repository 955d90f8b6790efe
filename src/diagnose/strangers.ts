import type { RawWord } from "../session/types.js";

/** Controllers that lcdscope does not model but that get mixed up with those it does, known by their start-up. */
const STRANGERS: { name: string; pattern: RegExp }[] = [
  // Serial: a sync byte, then each byte as two nibbles. Parallel: Function set, then the extended set with graphics on.
  {
    name: "Sitronix ST7920",
    pattern: /(f[8a] .0 .0 ){4}|3[08] (.. ){0,6}0c (.. ){0,6}3[46ce] (.. ){0,3}3[6e] [89]. 8. /,
  },
  { name: "PCD8544 (Nokia 5110)", pattern: /^21 (.. ){2,4}2[02] (.. )?0[cd] / },
  { name: "ILI9341", pattern: /cf 00 [c8d][139] 30 |cb 39 2c 00 34 02 / },
];

export function strangerIn(words: readonly RawWord[]): string | undefined {
  const text = words
    .slice(0, 200)
    .map(({ value }) => `${value.toString(16).padStart(2, "0")} `)
    .join("");
  return STRANGERS.find(({ pattern }) => pattern.test(text))?.name;
}
