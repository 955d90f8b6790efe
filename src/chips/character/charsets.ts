/** Stands for a code whose glyph no source confirms. */
const UNCONFIRMED = "▯";
export const CHARSETS = ["japanese", "cyrillic", "european"];
/** The parts' own names for them. */
export const CHARSET_ALIASES: Record<string, string> = {
  "001": "japanese",
  a00: "japanese",
  "002": "cyrillic",
  "003": "european",
  a02: "european",
};

const CUSTOM = "⓪①②③④⑤⑥⑦";
const JAPANESE_SIGNS: Record<number, string> = { 92: "¥", 126: "→", 127: "←", 160: " ", 165: "·", 223: "°" };
const JAPANESE_TOP = "αäβεμσρg√▯j▯¢£ñöpqθ∞ΩüΣπ▯y千万円÷ █";
const HALF_WIDTH_KANA = 0xff61 - 0xa1;

/** The character that a DDRAM code shows. Custom glyphs read as circled digits. */
export function characterOf(code: number, charset = CHARSETS[0]): string {
  if (code < 0x10) return CUSTOM[code & 7];
  if (code >= 0x20 && code <= 0x7a && code !== 0x5c) return String.fromCharCode(code);
  if (charset !== "japanese") return UNCONFIRMED;
  if (code in JAPANESE_SIGNS) return JAPANESE_SIGNS[code];
  if (code >= 0x7b && code <= 0x7d) return String.fromCharCode(code);
  if (code >= 0xe0) return JAPANESE_TOP[code - 0xe0];
  return code > 0xa0 ? String.fromCharCode(code + HALF_WIDTH_KANA) : UNCONFIRMED;
}
