import { upTo } from "../../base/numbers.js";
// What each character ROM shows for the codes from 10h up, sixteen to a line.

/** Stands for a code whose glyph no source confirms. */
export const UNCONFIRMED = "▯";
const unconfirmed = (count: number) => UNCONFIRMED.repeat(count);
const blank = (count: number) => " ".repeat(count);
const span = (first: number, last: number) => String.fromCharCode(...upTo(last - first + 1, first));

/** 20h to 7Ah, of which only 5Ch differs between ROMs. */
const ascii = (backslash: string) => span(0x20, 0x7a).replace("\\", backslash);
const JAPANESE_ASCII = `${ascii("¥")}{|}→←`;
const KATAKANA = ` ${span(0xff61, 0xff64)}·${span(0xff66, 0xff9e)}°`;
const ACCENTED = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿";
const WESTERN_SIGNS = "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√¯";

export const ROMS = {
  japanese: [blank(16), JAPANESE_ASCII, blank(32), KATAKANA, "αäβεμσρg√¹jˣ¢£ñö", "pqθ∞ΩüΣπxy千万円÷ █"].join(""),
  cyrillic: [
    unconfirmed(16),
    ascii("¢"),
    unconfirmed(37),
    "БГЁЖЗИЙЛПУФЧШЪЫЭ",
    "ЮЯбвгёжзийклмнпт",
    "чшъыьэюя«»▯▯▯¿▯£",
    "▯▯▯▯▯▯▯▯▯↑↓▯▯▯▯·",
    "ДЦЩдфцщ▯▯▯▯▯▯▯▯▯",
    "¼⅓½¾▯▯▯▯▯▯▯▯▯§¶▯",
  ].join(""),
  western: [
    "±≡▯▯⎧⎩⎫⎭⎰⎱≈∫▯~²³",
    `${ascii("\\")}{|}~Δ`,
    ACCENTED,
    WESTERN_SIGNS,
    "⌠⌡∞▯↵↑↓→←┌┐└┘•®©",
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    "βγδεζηθικλμνξπρσ",
    "τυχψω▼▶◀▯↤▯⇥▯▯▯▯",
  ].join(""),
  a02: [
    "▶◀“”⇈⇊•↵↑↓→←≤≥▲▼",
    `${span(0x20, 0x7e)}⌂`,
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    "α♪ΓπΣσ♫τ⍾ΘΩδ∞♥ε∩",
    "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
    "°±²³₧μ¶·ω¹º»¼½¾¿",
    span(0xc0, 0xff),
  ].join(""),
  "0d": [unconfirmed(16), JAPANESE_ASCII, ACCENTED, KATAKANA, WESTERN_SIGNS].join(""),
};
export type Rom = keyof typeof ROMS;
export const FIRST_IN_ROM = 0x10;

export const CHARSETS = [...Object.keys(ROMS), "european"];
/** The parts' own names for them. */
export const CHARSET_ALIASES: Record<string, string> = {
  "001": "japanese",
  a00: "japanese",
  "002": "cyrillic",
  "003": "western",
};

/** The first of a chip's own sets is its default, and "european" is whichever of the two such sets it is made with. */
export function romOf(own: readonly string[] = CHARSETS, charset = own[0]): Rom {
  if (charset === "european") return own.includes("a02") ? "a02" : "western";
  return charset as Rom;
}

/** The character that a DDRAM code shows. Custom glyphs read as circled digits. */
export function characterOf(code: number, rom: Rom): string {
  return code < FIRST_IN_ROM ? "⓪①②③④⑤⑥⑦"[code & 7] : ROMS[rom][code - FIRST_IN_ROM];
}

export const SPACE = 0x20;
export const isPrintable = (code: number) => code >= SPACE && code < 0x7f;
