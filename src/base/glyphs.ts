import { once } from "./once.js";

// What lit segments read as. Segments are bits from the lowest: a to g, clockwise from the top and then the middle.
// Fourteen segments are a to f, the middle's left and right halves (g, G), then h, j, k above it and l, m, n below.

const SEVEN = "abcdefg";
const FOURTEEN = "abcdefgGhjklmn";

const DIGITS = "0:abcdef 1:bc 2:abdeg 3:abcdg 4:bcfg 5:acdfg 6:acdefg 7:abc 8:abcdefg 9:abcdfg";
const OTHER_DIGITS = "6:cdefg 7:abcf 9:abcfg";
const LETTERS =
  "A:abcefg b:cdefg C:adef c:deg d:bcdeg E:adefg F:aefg G:acdef H:bcefg h:cefg I:ef J:bcde J:bcd L:def n:ceg N:abcef " +
  "o:cdeg P:abefg r:eg t:defg U:bcdef u:cde y:bcdfg e:abdefg a:abcdeg -:g _:d =:dg °:abfg";
const STARBURST =
  "0:abcdefkl 1:bc 1:bck 2:abdegG 3:abcdG 3:abcdgG 4:bcfgG 5:adfgn 6:acdefgG 7:abc 7:akm 8:abcdefgG 9:abcdfgG " +
  "A:abcefgG B:abcdGjm C:adef D:abcdjm E:adefg E:adefgG F:aefg F:aefgG G:acdefG H:bcefgG I:adjm I:jm J:bcde K:efgkn L:def " +
  "M:bcefhk N:bcefhn O:abcdef P:abefgG Q:abcdefn R:abefgGn S:acdGh S:acdfgG T:ajm U:bcdef V:efkl W:bcefln X:hkln Y:hkm Z:adkl " +
  "-:gG +:gGjm *:gGhjklmn /:kl \\:hn _:d =:dgG <:kn >:hl °:abfgG a:degm b:defgn b:cdefgG c:degG d:bcdGl d:bcdegG " +
  "e:degl h:efgm h:cefgG i:m l:ef m:cegGm n:egm n:cegG o:cdegG r:eg r:egG t:defg u:cde v:el w:celn";

/** Where two entries have the same segments, the later one has them. */
function tableOf(entries: string, names: string): Map<number, string> {
  const maskOf = (lit: string) => [...lit].reduce((mask, name) => mask | (1 << names.indexOf(name)), 0);
  return new Map(entries.split(" ").map((entry) => [maskOf(entry.slice(2)), entry[0]]));
}

export const digitShapes = once(() => tableOf(`${OTHER_DIGITS} ${DIGITS}`, SEVEN));
const sevens = once(() => tableOf(`${OTHER_DIGITS} ${LETTERS} ${DIGITS}`, SEVEN));
const fourteens = once(() => tableOf(STARBURST, FOURTEEN));

/** The character that these segments make, if any. */
export function glyphOf(lit: number, segments = 7): string | undefined {
  return lit === 0 ? " " : (segments === 7 ? sevens() : fourteens()).get(lit);
}

/**
 * The bits saved by taking a pattern for a character. Of the 128 patterns of seven segments, a tenth are digits and a
 * quarter are other characters, and a display shows anything else about one time in twelve.
 */
export function glyphBits(lit: number, segments = 7): number {
  const glyph = glyphOf(lit, segments);
  if (glyph === " ") return 0;
  if (glyph === undefined) return -3;
  return (/\d/.test(glyph) ? 3 : 1) + (segments > 7 && lit > 0x7f ? 4 : 0);
}
