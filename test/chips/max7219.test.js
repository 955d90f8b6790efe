import { describe, expect, test } from "vitest";
import { Bitmap } from "../../captures/generator/artwork.js";
import { bench, MS, repeat } from "./bench.js";
import { rowsOf, said, upTo } from "./leds-support.js";

/** `load` takes the bytes of one transfer, and `write` the digit registers from the first, the same for each chip. */
function chain({ chips = 1, setUp = {}, ...options } = {}) {
  const b = bench("max7219", options);
  b.load = (...bytes) => b.data(...bytes).endTransfer();
  b.write = (values) => values.reduce((_, value, i) => b.load(repeat([i + 1, value], chips).flat()), b);
  b.text = () => b.picture().text[0];
  for (const [register, value] of Object.entries(setUp ? { 9: 0, 10: 8, 11: 7, 12: 1, 15: 0, ...setUp } : {}))
    b.load(repeat([Number(register), value], chips).flat());
  return b;
}
const CODE_B = { setUp: { 9: 0xff } };
/** 0, 2, 3, 5, 6, 7, 8 and 9, with a in bit 6. */
const SEGMENTS = [0x7e, 0x6d, 0x79, 0x5b, 0x5f, 0x70, 0x7f, 0x7b];

describe("the registers", () => {
  test("are logged in plain units", () => {
    const b = chain({ setUp: null })
      .load(9, 0)
      .load(9, 0x0f)
      .load(9, 255)
      .load(10, 15)
      .load(11, 3)
      .load(12, 1)
      .load(15, 1);
    expect(b.load(0, 0).load(3, 0x12).lines).toEqual([
      "Decode mode: Code B digits none",
      "Decode mode: Code B digits 0Fh",
      "Decode mode: Code B digits all",
      "Intensity: intensity 31/32",
      "Scan limit: digits scanned 4",
      "Shutdown: display on",
      "Display test: display test on",
      "Write data: 1 byte at digit 2",
    ]);
  });

  test("may be stepped at will, and Intensity is the one that makes the picture stronger", () => {
    const b = chain({ setUp: { 9: 255, 10: 0, 11: 0, 12: 0, 15: 1 } })
      .load(9, 0)
      .load(10, 8)
      .load(11, 7)
      .load(12, 1)
      .load(15, 0);
    expect([b.model.usage.churn, b.model.settings.INTENSITY.spec.contrast]).toEqual([0, true]);
  });

  test("power up dark, with one digit scanned and no decoding", () => {
    const b = chain({ setUp: null }).powerOn().write(SEGMENTS);
    expect(["DECODE", "INTENSITY", "SCAN", "ON", "TEST"].map((key) => b.setting(key))).toEqual([0, 0, 0, 0, 0]);
    expect([b.blocker, b.text(), b.load(12, 1).text()]).toEqual(["display-off", "        ", "       0"]);
  });

  test("Code B has the digits, then -, E, H, L, P and a blank; bit 7 is the point, and register 1 is at the right", () => {
    expect(chain(CODE_B).write(upTo(8)).text()).toBe("76543210");
    expect(chain(CODE_B).write(upTo(8, 8).with(1, 0x89)).text()).toBe(" PLHE-9.8");
  });

  test("each digit has a decode bit of its own, and without it a to g are bits 6 to 0", () => {
    expect(
      chain({ setUp: { 9: 0b10 } })
        .write([0xed, 5, 0x30, 0, 0, 0, 0, 0])
        .text(),
    ).toBe("     152.");
  });

  test("without the initialisation, varied values of four bits are taken for Code B", () => {
    const textOf = (values) => chain({ setUp: null, panel: "8-digit" }).write(values).text();
    expect([textOf([3, 1, 4, 1]), textOf([1, 1, 1, 1]), textOf([3, 1, 4, 0x30])]).toEqual([
      "    1413",
      "    ----",
      "    1?-?",
    ]);
  });

  test("display test lights every LED, even in shutdown", () => {
    const b = chain({ panel: "8-digit", setUp: { 12: 0, 15: 1 } });
    expect([b.text(), b.blocker]).toEqual(["8.".repeat(8), "all-pixels-on"]);
  });

  test("the high half of a register's number is ignored, and 0Dh and 0Eh do not exist", () => {
    expect(chain(CODE_B).load(0xf1, 7).text()).toBe("       7");
    expect([chain().codes, chain().load(13, 0).codes]).toEqual([[], ["unknown-command"]]);
    expect(chain().load(14, 0).finding("unknown-command").evidence).toContain("0Eh");
  });

  test("a control register that changes makes a new frame, and one that is repeated does not", () => {
    const framesWith = (value) =>
      chain()
        .write(SEGMENTS)
        .wait(50 * MS)
        .load(11, value)
        .finish().frames.length;
    expect([framesWith(7), framesWith(3)]).toEqual([1, 2]);
  });
});

describe("a chain", () => {
  test("has as many chips as most transfers have words, and the first word goes to the farthest", () => {
    const b = chain({ ...CODE_B, chips: 2 })
      .load(1, 1, 2, 2)
      .load(0, 0, 1, 3);
    expect([b.text(), b.codes]).toEqual(["       1      23", []]);
    expect(b.lines.slice(-2)).toEqual([
      "Write data: 2 bytes at digit 0, from chip 2 of the chain",
      "Write data: 1 byte at digit 0, from chip 1 of the chain",
    ]);
  });

  test("each word is timed by its own two bytes", () => {
    const { log } = chain({ setUp: null }).load(10, 1, 10, 2);
    expect(log.map(({ start, end }) => [start, end])).toEqual([
      [0, 2e-6],
      [2e-6, 4e-6],
    ]);
  });

  test("writing each row to all chips, and then the next, is one frame", () => {
    const b = chain({ chips: 4 }).write(SEGMENTS).write(SEGMENTS.toReversed());
    expect(b.finish().frames).toHaveLength(2);
  });

  test("takes the last 16 bits of a longer transfer, which is pointed out", () => {
    const b = chain(CODE_B).load(0x03, 0x02, 0x07);
    expect([b.text(), said(b.finding("chain-length"))]).toEqual([
      "      7 ",
      expect.stringMatching(/1 chip\..* 16 bits .* 1 transfer of 24 bits/),
    ]);
  });

  test("a short transfer pushes the word before it on to the far chip", () => {
    const b = chain({ ...CODE_B, panel: "16-digit" })
      .load(1, 4)
      .load(2, 5);
    expect([b.text(), b.codes[0]]).toEqual(["       4      54", "chain-length"]);
  });

  test("a short transfer's own word keeps its time, and the finding gives the chain's bits", () => {
    const b = chain({ panel: "16-digit", setUp: null }).load(10, 1, 10, 2).load(10, 3);
    expect([b.log.at(-1).start, b.log.at(-1).end]).toEqual([4e-6, 6e-6]);
    expect(b.finding("chain-length").evidence).toContain("takes 32 bits");
  });

  test("a first transfer that is short may have been cut by the capture, and a long one may not", () => {
    const codesAfter = (...first) => {
      const b = chain({ chips: 2, setUp: null });
      for (const bytes of first) b.load(repeat(0, bytes));
      return b.write(SEGMENTS).codes;
    };
    expect([codesAfter(2), codesAfter(2, 2), codesAfter(6), codesAfter(4, 2)]).toEqual([
      [],
      ...repeat(["chain-length"], 3),
    ]);
  });

  test("is on while any chip is, and a chip that holds data in shutdown is pointed out", () => {
    const b = chain({ chips: 2 }).write(SEGMENTS).load(12, 0, 12, 1);
    expect([b.blocker, b.text(), b.finding("display-off").evidence]).toEqual([
      undefined,
      "        98765320",
      expect.stringContaining("Chip 2,"),
    ]);
    expect([b.load(12, 0, 12, 0).blocker, b.codes]).toEqual(["display-off", []]);
  });

  test("--panel gives its size, of up to 64 whole modules", () => {
    const sizeOf = (panel) => ["width", "height"].map((side) => chain({ panel, setUp: null }).picture()[side]);
    expect(["8x8", "64x64-generic", "16-digit", "8x16"].map(sizeOf)).toEqual([
      [8, 8],
      [64, 64],
      [16 * 44, 57],
      [8, 16],
    ]);
    for (const panel of ["12x8", "8x12", "0x8", "520x8", "72x64", "32x8-other"])
      expect(() => sizeOf(panel)).toThrow("has no panel");
  });
});

describe("faults", () => {
  test("a scan limit hides the registers above it, which matters only if they hold data", () => {
    const b = chain({ setUp: { 11: 3 } }).write(SEGMENTS.slice(0, 4));
    expect(b.codes).toEqual([]);
    expect([b.write(SEGMENTS).text(), b.finding("off-panel").evidence]).toEqual([
      "    5320",
      expect.stringMatching(/Chip 1 scans 4 registers.* register 5 /),
    ]);
    expect(chain({ setUp: { 9: 255, 11: 3 } }).write([1, 2, 3, 4, 15, 0]).codes).toEqual([]);
  });

  test("Code B is wrong if more than a quarter of the bytes are neither its codes nor ASCII digits", () => {
    const withSegments = (count) => chain(CODE_B).write([...repeat(0x6d, count), ...repeat(0x31, 8 - count)]);
    expect([withSegments(2).codes, withSegments(3).finding("pixel-format").evidence]).toEqual([
      [],
      expect.stringContaining("3 of 8"),
    ]);
  });
});

describe("matrices", () => {
  // From the modules' drivers: the register and the bit of the dot at x, y.
  const MODULES = {
    fc16: (x, y) => [y, 7 - x],
    parola: (x, y) => [y, x],
    generic: (x, y) => [7 - x, 7 - y],
    columns: (x, y) => [x, 7 - y],
  };

  function shown(card, placeOf, options) {
    const [across, down] = [card.width / 8, card.height / 8];
    const b = chain({ chips: across * down, ...options });
    const modules = upTo(across * down).map((module) => {
      const registers = repeat(0, 8);
      for (const dot of upTo(64)) {
        const [register, bit] = placeOf(dot & 7, dot >> 3);
        registers[register] |=
          card.at(8 * (module % across) + (dot & 7), 8 * Math.floor(module / across) + (dot >> 3)) << bit;
      }
      return registers;
    });
    for (const register of upTo(8)) b.load(modules.flatMap((registers) => [register + 1, registers[register]]));
    return b;
  }
  const dotsOf = (card) => upTo(card.height).map((y) => upTo(card.width).map((x) => card.at(x, y) * 0xffffff));
  const WAVE = new Bitmap(32, 8).text("Wave", 0);

  test.each(Object.keys(MODULES))("%s modules are drawn as their name says, also when each is rotated", (name) => {
    expect(rowsOf(shown(WAVE, MODULES[name], { panel: `32x8-${name}` }).picture())).toEqual(dotsOf(WAVE));
    const rotated = (x, y) => MODULES[name](7 - x, 7 - y);
    expect(rowsOf(shown(WAVE, rotated, { panel: `32x8-${name}-180` }).picture())).toEqual(dotsOf(WAVE));
  });

  test.each(["fc16", "generic"])("%s modules are found from the picture", (name) => {
    const b = shown(WAVE, MODULES[name]);
    expect([b.model.panel.name, b.picture().look]).toEqual([`32x8-${name}`, "red-leds"]);
    expect(b.finding("panel-assumed").fix).toContain("--rotate");
  });

  test("eight modules may be two rows of four, but four are one row", () => {
    const bar = (width, height) => ({ width, height, at: (x) => Number(x === 3 || x === 4) });
    expect(rowsOf(shown(bar(32, 16), MODULES.fc16).picture())).toEqual(dotsOf(bar(32, 16)));
    expect(shown(bar(16, 16), MODULES.fc16).picture().height).toBe(8);
  });
});

describe("the evidence", () => {
  const scoreOf = (...words) => {
    const b = chain({ setUp: null, panel: "8x8" });
    for (const word of words.flat()) b.load(word >> 8, word & 255);
    return b.score;
  };
  const SET_UP = [0x0a0f, 0x0b07, 0x0c01];
  /** Values that are no characters and no ramp. */
  const digits = (...registers) => registers.map((register, i) => (register << 8) | [0x49, 0x92, 0x25, 0xd4][i % 4]);
  const IDLE = "it neither initialises the chip nor draws anything";

  test("three control registers with useful values are an initialisation, worth six bits each", () => {
    expect([scoreOf(SET_UP).objections, scoreOf(SET_UP, 0x0f01).beyondTable]).toEqual([[], 24]);
    for (const untidy of [0x0a10, 0x0b08, 0x0c02, 0x0f02, 0x0d00, 0x0e00, 0x1f00])
      expect(scoreOf(SET_UP.filter((word) => word >> 8 !== untidy >> 8).slice(0, 2), untidy).objections).toEqual([
        IDLE,
      ]);
  });

  test("digits that follow each other, up or down, are worth two bits each, up to twelve of them", () => {
    expect(
      [digits(1, 2, 3, 4), digits(8, 7, 6, 5, 4), digits(1, 2, 3, 4, 1), digits(2, 1, 8, 7)].map(
        (words) => scoreOf(words).beyondTable,
      ),
    ).toEqual([8, 8, 10, 6]);
    expect(scoreOf(digits(...upTo(8, 1), ...upTo(8, 1))).beyondTable).toBe(24);
  });

  test("seven in ten must follow, and a ramp does not count", () => {
    const objections = (words) => scoreOf(words).objections;
    expect([
      objections(digits(1, 2, 3, 4, 5, 6, 7, 7, 7, 7)),
      objections(digits(1, 2, 3, 4, 5, 6, 6, 6, 6, 6)),
    ]).toEqual([[], [IDLE]]);
    expect([objections(digits(1, 2, 3, 1)), objections(digits(2, 3, 1, 2))]).toEqual([[], [IDLE]]);
    expect(objections(upTo(8, 1).map((register) => 0x103 * register + 9))).toEqual([IDLE]);
  });

  test("a digit's word counts as a command of the table", () => {
    expect([...scoreOf(0x0149).rows].map(({ command }) => command.name)).toEqual(["Digit 0 to 7"]);
  });

  test("in a chain the same register comes once for each chip", () => {
    expect(chain({ chips: 4, setUp: null }).write([0x49, 0x92, 0x25, 0xd4]).score.objections).toEqual([]);
  });

  test("characters count for up to twelve bits", () => {
    expect(scoreOf(SET_UP, 0x016d).beyondTable - 18).toBe(2);
    expect(
      scoreOf(
        SET_UP,
        SEGMENTS.map((value, i) => ([1, 3, 5, 7, 2, 4, 6, 8][i] << 8) | value),
      ).beyondTable - 18,
    ).toBe(12);
  });

  test("one word in ten, and one more, may address no register; one transfer in five may be an odd number of bytes", () => {
    const withUntidy = (count) => scoreOf(SET_UP, repeat(0, 17 - count), repeat(0x1000, count)).objections;
    expect([withUntidy(3), withUntidy(4)]).toEqual([[], ["many words address no register"]]);
    const withOdd = (count) => upTo(5).reduce((b, i) => b.load(repeat(0, i < count ? 3 : 2)), chain()).score.objections;
    expect([withOdd(2), withOdd(3)]).toEqual([[], ["many transfers are not whole words"]]);
  });
});
