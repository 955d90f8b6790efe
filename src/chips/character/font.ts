// The project's own 5x7 drawings. Each digit is one row in base 32, so "v" is all five dots and "h" the outer two.
const DRAWINGS: Record<string, string> = {
  " ": "0000000", "!": "4444404", '"': "aa00000", "#": "0avava0", $: "4fke5u4", "%": "pp248jj", "&": "8kk8lid",
  "'": "4400000", "(": "2488842", ")": "8422248", "*": "0a4v4a0", "+": "044v440", ",": "0000448", "-": "000v000",
  ".": "00000cc", "/": "11248gg", 0: "ehjlphe", 1: "4ck444v", 2: "eh168gv", 3: "eh161he", 4: "26aiv22", 5: "vggu11u",
  6: "egguhhe", 7: "v122444", 8: "ehhehhe", 9: "ehhf11e", ":": "0040040", ";": "0040448", "<": "1248421", "=": "00v0v00",
  ">": "g84248g", "?": "eh16404", "@": "ehnlnge", A: "4ahhvhh", B: "uhhuhhu", C: "ehggghe", D: "uhhhhhu", E: "vggsggv",
  F: "vggsggg", G: "ehggjhf", H: "hhhvhhh", I: "v44444v", J: "3111hhe", K: "hikokih", L: "ggggggv", M: "hrlhhhh",
  N: "hppljjh", O: "ehhhhhe", P: "uhhuggg", Q: "ehhhlid", R: "uhhuihh", S: "ehge1he", T: "v444444", U: "hhhhhhe",
  V: "hhhaa44", W: "hhhhlrh", X: "hha4ahh", Y: "hha4444", Z: "v1248gv", "[": "e88888e", "\\": "gg84211", "]": "e22222e",
  "^": "4ah0000", _: "000000v", "`": "8400000", a: "00e1fhf", b: "gguhhhu", c: "00fgggf", d: "11fhhhf", e: "00ehvgf",
  f: "68u8888", g: "00fhf1e", h: "gguhhhh", i: "40c444e", j: "20622ic", k: "ggiksih", l: "c444446", m: "00qllll",
  n: "00uhhhh", o: "00ehhhe", p: "00uhugg", q: "00fhf11", r: "00mpggg", s: "00fge1u", t: "88u8886", u: "00hhhhf",
  v: "00hhaa4", w: "00hhlla", x: "00ha4ah", y: "00hhf1e", z: "00v248v", "{": "344o443", "|": "4444444", "}": "o44344o",
  "~": "008l200", "¥": "ha4v4v4", "→": "042v240", "←": "048v840", "°": "sks0000", "·": "000cc00", α: "00diiid",
  ä: "a0e1fhf", β: "ciisiis", ε: "00fgegf", μ: "0iiiitg", σ: "00fiiic", ρ: "0ehhugg", "√": "7444kc4", "¢": "4fkkf40",
  "£": "698s88v", ñ: "e0uhhhh", ö: "a0ehhhe", θ: "ehhvhhe", "∞": "00ala00", Ω: "ehhhaar", ü: "a0hhhhf", Σ: "v84248v",
  π: "00vaaaj", "÷": "040v040", "█": "vvvvvvvv",
};

/** A dotted box, for a character that is not drawn here. */
const PLACEHOLDER = "l0h0h0l";

export function glyph(char: string): number[] {
  return [...(DRAWINGS[char] ?? PLACEHOLDER)].map((digit) => Number.parseInt(digit, 32));
}
