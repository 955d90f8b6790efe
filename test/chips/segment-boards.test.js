import { describe, expect, test } from "vitest";
import { digitBoard, digitsAt, matrixBoard } from "../../src/chips/segment/board.js";
import { digitBits, guessBoard, matrixBits } from "../../src/chips/segment/guess.js";
import { boardByOrder } from "../../src/chips/segment/segment-order.js";
import { bench, repeat } from "./bench.js";
import { NUMERALS, numerals, rowsOf, said, upTo } from "./leds-support.js";

/** Each update is written to RAM from address 0. */
function showing(id, panel, ...updates) {
  const b = bench(id, { panel });
  for (const bytes of updates) {
    if (id === "ht1621") b.command(0b101, 0).data(bytes.flatMap((byte) => [byte >> 4, byte & 15]));
    else b.command({ ht16k33: 0 }[id] ?? 0xc0).data(bytes);
    b.endTransfer();
  }
  return b;
}
const textOf = (...given) => showing(...given).picture().text?.[0];
const guessed = (id, ...updates) => showing(id, undefined, ...updates).model.panel.name;
const words = (...values) => values.flatMap((word) => [word & 255, word >> 8]);
const scrambled = (order, text) =>
  numerals(text).map((lit) => order.reduce((byte, bit, segment) => byte | (((lit >> segment) & 1) << bit), 0));

describe("the boards that are sold", () => {
  const QYF = upTo(8).flatMap((segment) => [
    numerals("12345678").reduce((byte, lit) => 2 * byte + ((lit >> segment) & 1), 0),
    0,
  ]);

  test.each([
    ["tm1637", "clock", numerals("1234").with(1, 0xdb), "12:34"],
    ["tm1637", "clock", numerals("1234").with(0, 0x86), "1.234"],
    ["tm1637", "6-digit", numerals("123456"), "123456"],
    ["tm1640", "16-digit", numerals("0123456789012345"), "0123456789012345"],
    ["tm1638", "led-and-key", numerals("1 2 3 4 5 6 7 8 "), "12345678"],
    ["tm1638", "qyf", QYF.with(14, 0x40), "12.345678"],
    ["tm1628", "7-digit", numerals("1 2 3 4 5 6 7 "), "1234567"],
    ["pt6311", "16-digit", numerals("1  2  3  "), "123".padEnd(16)],
    ["ht16k33", "clock", numerals("1 2   3 4 ").with(4, 2), "12:34"],
    ["ht16k33", "4-digit", numerals("1 2 3 4 "), "1234"],
    ["ht16k33", "8-digit", numerals("1 2 3 4 5 6 7 8 "), "12345678"],
    ["ht16k33", "14-segment", words(0x1201, 0x0536, 0x6d00, 0x00e6), "TMX.4"],
    ["ht16k33", "14-segment-8", words(0x1201, 0x0536, 0, 0, 0, 0, 0, 0x6d00), "TM     X."],
    ["ht1621", "6-digit", scrambled([4, 5, 6, 3, 2, 0, 1], "654321").map((byte) => byte | 0x80), "123.4.5.6"],
  ])("the %s's %s is found and read", (id, name, bytes, text) => {
    expect([guessed(id, bytes), textOf(id, undefined, bytes)]).toEqual([name, text]);
  });

  test("a counter shows that a six-digit board is wired 321654", () => {
    const updates = ["3", "4", "5", "6"].map((last) => numerals(`321${last}54`));
    expect([guessed("tm1637", ...updates), textOf("tm1637", undefined, ...updates)]).toEqual([
      "6-digit-321654",
      "123456",
    ]);
  });

  test.each([
    ["tm1640", "8x8", "8x8", "1,5"],
    ["tm1640", "16x8", "16x8", "2,1"],
    ["ht16k33", "8x8-mini", "8x8", "2,1"],
    ["ht16k33", "8x8", "8x8", "1,1"],
    ["ht16k33", "16x8", "16x8", "1,1"],
  ])("on the %s's %s matrix, of %s, bit 1 of address 2 is at %s", (id, panel, size, place) => {
    const b = showing(id, panel, [0, 0, 2]);
    expect([`${b.picture().width}x${b.picture().height}`, b.lit()]).toEqual([size, [place]]);
  });

  test("where boards read alike, the commoner one is taken", () => {
    const bitsOn = (id, bytes) => showing(id, undefined, bytes).score.beyondTable - 4;
    // One digit earns three bits, less the board's rarity.
    expect([
      bitsOn("tm1640", numerals("1")),
      bitsOn("tm1638", numerals("1")),
      bitsOn("tm1628", numerals("1 2")),
    ]).toEqual([3, 3, 6 - 4]);
    expect(guessed("ht16k33", words(3, 3, 3))).toBe("8x8-mini");
  });

  test("lamps stand above the digits", () => {
    const lamps = (...given) =>
      showing(...given)
        .picture()
        .sketch[0].replaceAll(" ", "");
    expect(lamps("tm1638", "led-and-key", [0, 1, 0, 0, 0, 1])).toBe("●·●·····");
    expect(lamps("ht1621", "6-digit", [0, 0, 0, 0x80, 0x80, 0])).toBe("·●●");
  });

  test("the finding names the board and the others, unless the user gave one or nothing is drawn", () => {
    const found = showing("tm1637", undefined, numerals("1234")).finding("panel-assumed");
    expect([found.message, found.fix]).toEqual([
      expect.stringContaining("colon"),
      expect.stringMatching(/with 4-digit, 6-digit, 6-digit-321654 or a JSON[^.]*\.$/),
    ]);
    expect([showing("tm1637", "clock", [1]).screenFindings, showing("tm1637").screenFindings]).toEqual([[], []]);
  });

  test("where no board is usual and none fits, RAM is a grid", () => {
    const b = showing("pt6312", undefined, [0, 0x01, 0x49]);
    expect([b.model.panel.name, b.lit(), b.picture().text]).toEqual(["ram", ["8,0", "0,1", "3,1", "6,1"], undefined]);
    expect(said(b.finding("panel-assumed"))).toMatch(/as a grid.* 16 bits of RAM.*wiring\.$/);
  });

  test("a matrix that has shown 32 pictures stays the choice until it has shown 64", () => {
    const dots = upTo(32).map((i) => [0, 0xff, 0, 0xff, 0, i + 1]);
    const text = (count) => upTo(count).map((i) => [...numerals(`${1000 + 37 * i}`).flatMap((lit) => [lit, 0])]);
    expect([guessed("ht16k33", ...dots, ...text(32)), guessed("ht16k33", ...dots, ...text(33))]).toEqual([
      "16x8",
      "4-digit",
    ]);
  });

  test("pictures that were replaced still count, up to 32 different ones", () => {
    const later = (count) => upTo(count).flatMap((i) => repeat(numerals(`${1000 + i}  `), 2).concat([repeat(0, 6)]));
    expect([31, 32].map((count) => guessed("tm1637", numerals("123456"), ...later(count)))).toEqual([
      expect.stringContaining("6-digit"),
      "clock",
    ]);
  });
});

describe("a panel file", () => {
  const ORDER = [7, 2, 0, 5, 6, 1, 4];

  test("maps digits, segments, the point and a colon in the middle", () => {
    expect(textOf("ht1621", { digits: "2-0", segments: ORDER.join() }, scrambled(ORDER, "741").with(0, 0x8d))).toBe(
      "147",
    );
    expect(textOf("ht1621", { digits: "0,1", segments: `${ORDER},3` }, scrambled(ORDER, "74").with(0, 0x8d))).toBe(
      "7.4",
    );
    expect(textOf("tm1637", { digits: "0-3", colon: "5.2" }, [...numerals("1234"), 0, 4])).toBe("12:34");
    expect(textOf("tm1637", { digits: "0", colon: "0.7" }, [0x86])).toBe("1:");
    expect(["0-13", "0-14"].map((segments) => textOf("ht16k33", { digits: "0", segments }, words(0x6d00)))).toEqual([
      "X",
      "X.",
    ]);
  });

  test("maps a matrix by the columns and rows of RAM", () => {
    expect(rowsOf(showing("ht16k33", { seg: "9,0,1", com: "1,0" }, [1, 0, 0, 2]).picture())).toEqual([
      [0xffffff, 0, 0],
      [0, 0xffffff, 0],
    ]);
  });

  test.each([
    [{ digits: "0-2", segments: "0-3" }, "7 or 14 segments"],
    [{ digits: "0-2", segments: "0-5,5" }, "a different bit"],
    [{ digits: "0-64" }, "64 addresses"],
    [{ digits: "0-63", colon: "1.8" }, "an address and a bit"],
    ["5-digit", "has no panel"],
  ])("%j is refused", (panel, message) => expect(() => showing("tm1637", panel).picture()).toThrow(message));
});

describe("drawing", () => {
  const one = (bytes, segments = "0-7") => showing("ht16k33", { digits: "0", segments, colon: "2.0" }, bytes);

  /** Left, top, right and bottom of what is lit, and its pixels. */
  function boxOf(b) {
    const places = b.lit().map((place) => place.split(",").map(Number));
    const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), places.length];
  }

  test("a digit is 44 by 57 pixels, and its segments are pointed bars between joints 28 across and 25 down", () => {
    expect(one([0]).picture()).toMatchObject({ width: 44, height: 57, look: "led-segments" });
    const [ACROSS, DOWN] = [27 + 2 * 25 + 2 * 23, 24 + 2 * 22 + 2 * 20];
    expect(upTo(7).map((segment) => boxOf(one([1 << segment])))).toEqual([
      [4, 1, 30, 5, ACROSS],
      [29, 4, 33, 27, DOWN],
      [29, 29, 33, 52, DOWN],
      [4, 51, 30, 55, ACROSS],
      [1, 29, 5, 52, DOWN],
      [1, 4, 5, 27, DOWN],
      [4, 26, 30, 30, ACROSS],
    ]);
  });

  test("the point and the colon are to its right, and a lamp is above it", () => {
    expect([boxOf(one([0x80])), boxOf(one([0, 0, 1]))]).toEqual([
      [37, 51, 41, 55, 25],
      [37, 15, 41, 41, 50],
    ]);
    expect(boxOf(showing("tm1638", "led-and-key", [0, 0, 0, 1]))).toEqual([59, 2, 63, 6, 25]);
    expect(boxOf(showing("tm1638", "led-and-key", [0, 0, 0x80]))).toEqual([81, 65, 85, 69, 25]);
  });

  test("fourteen segments have two halves of g, and thinner strokes that point to the middle", () => {
    const box = (segment) => boxOf(one(words(1 << segment), "0-14")).slice(0, 4);
    expect([6, 7, 9, 12].map(box)).toEqual([
      [4, 26, 16, 30],
      [18, 26, 30, 30],
      [16, 7, 18, 24],
      [16, 32, 18, 49],
    ]);
    expect([8, 10, 11, 13].map(box)).toEqual([
      [6, 9, 14, 22],
      [20, 9, 28, 22],
      [6, 34, 14, 47],
      [20, 34, 28, 47],
    ]);
  });

  test("a terminal gets strokes, and a pattern that is no character reads as ?", () => {
    expect(one([0xdb, 0, 1]).picture()).toMatchObject({
      text: ["2.:"],
      sketch: [" ━━  ", "   ┃•", " ━━  ", "┃   •", " ━━ •"],
    });
    expect(one(words(0x3fc0), "0-14").picture().sketch).toEqual(["      ", " ╲│╱  ", " ━ ━  ", " ╱│╲  ", "      "]);
    expect(one([0x49]).picture().text).toEqual(["?"]);
  });

  test("each byte of RAM has its own instruction and time", () => {
    const { writers, times } = showing("tm1637", "4-digit", [1, 1]).command(0xc0).data(1).model.picture("ram", true);
    expect([writers[7], writers[8], times[7], times[8]]).toEqual([3, 1, 5000, 3000]);
  });

  test("a digit that was never written is unknown, and a written one knows its instruction and time", () => {
    const b = showing("tm1637", "4-digit", [0x3f]);
    const { writers, times } = b.model.picture("glass", true);
    expect([b.pixel(17, 3), b.pixel(17, 28), b.pixel(61, 3), b.picture().text]).toEqual([
      0xffffff,
      0,
      undefined,
      ["0   "],
    ]);
    expect([writers[3 * 176 + 17], times[3 * 176 + 17], b.picture().times, b.model.screen.hasText]).toEqual([
      1,
      2000,
      undefined,
      true,
    ]);
  });
});

describe("the scores", () => {
  const history = (...updates) => updates.map((bytes) => Uint8Array.from(bytes));
  const TWO = digitBoard("two", "", digitsAt([0, 1]));

  test("digits earn three bits for each different numeral, less three for each lit bit that the board lacks, and its rarity", () => {
    expect(digitBits(TWO, history(numerals("12 "), numerals("23 ")))).toBe(9);
    expect(digitBits({ ...TWO, rarity: 1 }, history([...numerals("12"), 0x81]))).toBe(6 - 6 - 1);
  });

  test("a counter earns two more, if its right digit changes three times and more often than any other", () => {
    const bits = (...texts) => digitBits(TWO, history(...texts.map(numerals))) - 6;
    expect([bits("11", "12", "11", "12"), bits("11", "12", "11"), bits("21", "12", "21", "12")]).toEqual([2, 0, 0]);
    expect(digitBits(TWO, history([0, 0x49], [0, 0], [0, 0x49], [0, 0]))).toBe(-3);
  });

  /** A byte for each row of each module. */
  const matrix = (across, down = 1) =>
    matrixBoard("", "", [8 * across, 8 * down], (x, y) => 64 * ((x >> 3) + across * (y >> 3)) + 8 * (y & 7) + (x & 7));
  const rows = (...lit) => upTo(16).map((row) => lit[row] ?? 0);

  test("dots earn a bit for each lit neighbour and lose half of one for each edge", () => {
    const bits = (...lit) => matrixBits(matrix(1), history(rows(...lit)));
    expect([bits(1), bits(7), bits(3, 3), bits(...repeat(0, 7), 0x80)]).toEqual([-2, 2 - 4, 4 - 4, -2]);
    expect(matrixBits({ ...matrix(1), rarity: 2 }, history(rows(3, 3).with(8, 1)))).toBe(-3 - 2);
  });

  test("a row that is used in one module and dark in the next costs a bit, in each row of modules", () => {
    const dots = (...addresses) => history(upTo(48).map((address) => (addresses.includes(address) ? 4 : 0)));
    expect(
      [dots(0, 8), dots(0, 9), dots(0, 17), dots(24, 33), dots(0, 25)].map((all) => matrixBits(matrix(3, 2), all)),
    ).toEqual([-4, -6, -6, -6, -4]);
  });

  test("a picture that is the one before, moved by a column, earns eight; the last eight pictures count, each less", () => {
    const bits = (...tops) => matrixBits(matrix(1), history(...tops.map((top) => rows(top, top))));
    expect([bits(3, 6), bits(6, 3), bits(3, 12), bits(3, 3), bits(0, 0)]).toEqual([8, 8, 0, 0, 0]);
    expect([bits(...repeat(1, 4)), bits(1, ...repeat(3, 8))]).toEqual([(4 * -2) / 2, 0]);
  });

  test("digits win if they earn anything, then a matrix; with neither, only a board that is usual is taken", () => {
    const [dots, rare] = [
      { ...matrix(1), name: "dots" },
      { ...TWO, rarity: 3 },
    ];
    const name = (boards, bytes) => guessBoard(boards, history(rows(...bytes)))?.name;
    expect([name([TWO, dots], numerals("1")), name([rare, dots], numerals("1")), name([TWO, dots], [])]).toEqual([
      "two",
      "dots",
      "two",
    ]);
    expect([name([TWO], [0x49]), name([rare], [0x49]), name([rare], [])]).toEqual(["two", undefined, undefined]);
  });
});

describe("the order of the segments", () => {
  const ORDER = [7, 2, 0, 5, 6, 1, 4];
  const history = (...texts) => texts.map((text) => Uint8Array.from(scrambled(ORDER, text)));

  test("is found once most digits have been shown, and is stated", () => {
    const b = showing("ht1621", undefined, ...["1234", "5678", "9042"].map((text) => scrambled(ORDER, text)));
    expect([b.picture().text, b.finding("panel-assumed").message]).toEqual([
      ["9042"],
      expect.stringMatching(/0,1,2,3,.* 7,2,0,5,6,1,4,3/),
    ]);
  });

  test("each different digit saves 3.3 bits, the 8! orders cost 15.3, and a byte that is no digit costs 2", () => {
    const TEN = history("0123456789");
    expect([17.6, 17.8].map((least) => boardByOrder(TEN, least)?.name)).toEqual(["10-digit", undefined]);
    const withSigns = (...signs) => [Uint8Array.from([...TEN[0], ...signs])];
    expect([15.6, 15.8].map((least) => boardByOrder(withSigns(0x01), least)?.name)).toEqual(["11-digit", undefined]);
    expect([boardByOrder(withSigns(0x01, 0x02), 0)?.name, boardByOrder(withSigns(0x01, 0x02, 0x10), 0)]).toEqual([
      "12-digit",
      undefined,
    ]);
  });

  test("needs six digits on an LCD, and eight where the bytes could be dots", () => {
    const isFound = (id, text) =>
      showing(id, undefined, scrambled(ORDER, text)).model.panel.description.includes("7,2,0");
    expect([isFound("ht1621", "234567"), isFound("ht1621", "23457")]).toEqual([true, false]);
    expect([isFound("tm1640", "23456701"), isFound("tm1640", "2345670")]).toEqual([true, false]);
  });

  test("is not guessed if two orders fit as well, nor where a known board fits", () => {
    // a and d are lit together in all of these.
    expect(boardByOrder(history("01234568"), 0)).toBeUndefined();
    expect(
      guessed(
        "pt6312",
        NUMERALS.flatMap((lit) => [lit, 0]),
      ),
    ).toBe("11-digit");
  });

  test("the digit that counts fastest is the rightmost", () => {
    const texts = (...more) => history(...more.map((first) => `${first} 2345678`));
    const addresses = (all) => /addresses ([\d,]+),/.exec(boardByOrder(all, 0).description)[1];
    expect([addresses(texts(0, 1)), addresses(texts(0, 1, 9))]).toEqual(["0,2,3,4,5,6,7,8", "8,7,6,5,4,3,2,0"]);
  });
});
