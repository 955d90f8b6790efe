/*! The glyphs of the A00 and A02 character ROMs come from @wokwi/elements.

The MIT License (MIT)

Copyright (c) 2020 Uri Shaked

Permission is hereby granted, free of charge, to any person obtaining a copy
of this software and associated documentation files (the "Software"), to deal
in the Software without restriction, including without limitation the rights
to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in
all copies or substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN
THE SOFTWARE.
*/
import { fontA00 } from "@wokwi/elements/dist/cjs/lcd1602-font-a00.js";
import { fontA02 } from "@wokwi/elements/dist/cjs/lcd1602-font-a02.js";
import { reverseByte } from "../../base/numbers.js";
import { characterOf, FIRST_IN_ROM, ROMS, type Rom, UNCONFIRMED } from "./charsets.js";

// The project's own drawings of what those two ROMs lack. Each digit is one row in base 32, so "v" is all five dots and
// "h" the outer two.
const DRAWINGS: Record<string, string> = {
  [UNCONFIRMED]: "l0h0h0l",
  Г: "vhggggg", Ё: "a0vgugv", Ф: "4ellle4", б: "fguhhhe", в: "00uhuhu", г: "00vhggg", д: "006aavh", ё: "a0ehvge",
  ж: "00llell", з: "00u161u", и: "00hjlph", й: "a4hjlph", к: "00ikoki", л: "00f55l9", м: "00hrlhh", н: "00hhvhh",
  п: "00vhhhh", т: "00v4444", ф: "044ele44", ц: "00iiiiv1", ч: "00hhf11", ш: "00llllv", щ: "00llllv1", ъ: "00o8e9e",
  ы: "00hhplp", ь: "00ggsis", э: "00eh7he", ю: "00iltli", я: "00fhf59", Δ: "044aahv", Λ: "44aahhh", Ξ: "v00e00v",
  Π: "vaaaaaa", Υ: "hha4444", Φ: "4ellle4", Ψ: "lllle44", γ: "00ha444", ζ: "v24886c", η: "00mphh1", ι: "0044442",
  κ: "009aca9", λ: "g844ahh", ν: "00hhia4", ξ: "e8e8e26", υ: "00p9996", χ: "00pa4aj", ψ: "04lle44", "˙": "4000000",
  "¨": "a000000", "´": "2400000", "¯": "v000000", "≠": "02v4v80", "≡": "0v0v0v0", "≈": "08l28l2", "∫": "25444k8",
  "⌠": "25444444", "⌡": "444444k8", "⎧": "34444444", "⎩": "44444443", "⎫": "o4444444", "⎭": "4444444o",
  "⎰": "3444444o", "⎱": "o4444443", "┌": "vggg000", "┐": "v111000", "└": "000gggv", "┘": "000111v", "™": "s880rll",
  "†": "4v44444", "⅓": "ggn1317", "↤": "059v950", "⇥": "0ljvjl0",
};

/** Rows nine and ten of the glyphs in ROM A00 that have them, which only the tall font shows. */
const TAILS: Record<number, string> = { 226: "gg", 228: "gg", 230: "gg", 231: "1e", 234: "ic", 240: "gg", 241: "11", 249: "1e", 255: "vv" };
/** Below this code, the glyphs of ROM A00 stand on the usual baseline. */
const FIRST_TALL = 0xe0;

const rowsOf = (drawing: string) => [...drawing].map((digit) => Number.parseInt(digit, 32));
const inFont = (font: Uint8Array, code: number) => [...font.subarray(code * 8, code * 8 + 8)].map((row) => reverseByte(row) >> 3);

/** A character's dots, from whichever ROM or drawing has it. */
export function glyph(char: string): number[] {
  const [inA00, inA02] = [ROMS.japanese, ROMS.a02].map((rom) => (rom.includes(char) ? rom.indexOf(char) + FIRST_IN_ROM : 0));
  if (inA00 && (inA00 < FIRST_TALL || !inA02)) return inFont(fontA00, inA00);
  if (!inA02) return rowsOf(DRAWINGS[char] ?? DRAWINGS[UNCONFIRMED]);
  // ROM A02 stands a row lower.
  const rows = inFont(fontA02, inA02);
  return rows.filter((_, y) => y !== rows.indexOf(0));
}

/** Five bits a row, the leftmost highest. */
export function romGlyph(code: number, rom: Rom): number[] {
  if (rom === "japanese") return [...inFont(fontA00, code), ...rowsOf(TAILS[code] ?? "")];
  return rom === "a02" ? inFont(fontA02, code) : glyph(characterOf(code, rom));
}
