import { describe, expect, test } from "vitest";
import { DATA, READ } from "../../../decoders/types.js";
import { bench, lastLine, panelOf, readsOf, repeat, severityOf, upTo, watch } from "./support.js";

const word = (opcode, value) => [opcode, value & 255, value >> 8];
const pointer = (address) => word(0x24, address);
const [TEXT, GRAPHICS, BOTH] = [[0x94], [0x98], [0x9c]];
const [TEXT_HOME, GRAPHIC_HOME] = [0x100, 0x2000];
const layout = (pitch) => [
  word(0x40, TEXT_HOME),
  word(0x41, pitch),
  word(0x42, GRAPHIC_HOME),
  word(0x43, pitch),
  [0x80],
];

/** C/D is low for data, which the bench calls a command. */
const write = (display, address, ...bytes) =>
  display
    .send(pointer(address), [0xb0])
    .command(...bytes)
    .send([0xb2]);
const fresh = (...steps) =>
  bench("t6963", { panel: "128x64" })
    .reset()
    .send(...layout(16), ...steps);
const readRam = (display, ...values) => display.words(READ, ...values);

/** Eight pixels of a row as a byte. */
const dots = (display, y, cell = 0) =>
  upTo(8, cell * 8).reduce(
    (byte, x) => (display.ram(x, y) === undefined ? Number.NaN : byte * 2 + Math.sign(display.ram(x, y))),
    0,
  );

describe("the planes", () => {
  /** A cell with custom glyph 80h, whose second row is 0Fh, over graphics or attributes. */
  function overlaid(graphics, ...steps) {
    const display = fresh(word(0x22, 2), ...steps);
    write(display, 0x1401, 0x0f);
    write(display, TEXT_HOME, 0x80);
    return write(write(display, GRAPHIC_HOME, graphics), GRAPHIC_HOME + 16, graphics);
  }

  test("graphics run along the row from their home, with the high bit on the left", () => {
    expect(write(fresh(GRAPHICS), GRAPHIC_HOME + 33, 0x80, 0x01).lit()).toEqual(["8,2", "23,2"]);
  });

  test("a ROM code is ASCII less 20h, with accented letters from 60h", () => {
    const rows = (code) => upTo(8, 8).map((y) => dots(write(fresh(TEXT), TEXT_HOME + 17, code), y, 1));
    expect(rows(0x2c), "L").toEqual([0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f, 0]);
    expect(rows(0x61)[0], "the dots of ü").toBe(0x0a);
  });

  test("codes from 80h, or all with CG set, take their dots from the offset's 2 KB", () => {
    expect(dots(overlaid(0, TEXT), 1)).toBe(0x0f);
    expect(dots(write(write(fresh(TEXT, [0x88], word(0x22, 2)), 0x100a, 0x55), TEXT_HOME, 1), 2)).toBe(0x55);
  });

  test.each([
    ["OR", 0x80, 0x3f],
    ["EXOR", 0x81, 0x33],
    ["AND", 0x83, 0x0c],
  ])("%s mode combines text with graphics", (_, mode, expected) => {
    expect(dots(overlaid(0x3c, BOTH, [mode]), 1)).toBe(expected);
  });

  test("attributes reverse or hide a character while graphics are on", () => {
    expect([0x00, 0x05, 0x0d, 0x03].map((attribute) => dots(overlaid(attribute, BOTH, [0x84]), 1))).toEqual([
      0x0f, 0xf0, 0xf0, 0,
    ]);
    expect(dots(overlaid(0x05, TEXT, [0x84]), 1)).toBe(0x0f);
    expect(dots(write(fresh(BOTH, [0x84]), TEXT_HOME, 0), 0)).toBeNaN();
  });

  test("a pixel is unknown until each plane that is on has been written", () => {
    expect([TEXT_HOME, GRAPHIC_HOME].map((home) => write(fresh(BOTH), home, 0).ram(0, 0))).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("a pixel's writer is the later of its two bytes", () => {
    const writer = (mode, first, second) => {
      const display = write(write(fresh(mode), first, 0), second, 0);
      return display.model.screen.memory.writer(0, 0) === display.log.at(-2).index ? second : first;
    };
    expect([writer(BOTH, TEXT_HOME, GRAPHIC_HOME), writer(BOTH, GRAPHIC_HOME, TEXT_HOME)]).toEqual([
      GRAPHIC_HOME,
      TEXT_HOME,
    ]);
    expect([writer(TEXT, TEXT_HOME, GRAPHIC_HOME), writer(GRAPHICS, GRAPHIC_HOME, TEXT_HOME)]).toEqual([
      TEXT_HOME,
      GRAPHIC_HOME,
    ]);
  });

  test("the cursor fills the lowest lines of its own cell", () => {
    const display = write(fresh([0x96], [0xa1], [0x21, 1, 1]), TEXT_HOME, repeat(0, 32));
    expect([dots(display, 13, 1), dots(display, 14, 1), dots(display, 15, 0), dots(display, 7, 1)]).toEqual([
      0, 0xff, 0, 0,
    ]);
  });

  test("40 bytes on 240 columns are the 6-dot font, which shows the low six bits", () => {
    const display = bench("t6963", { panel: "240x64" }).send(...layout(40), GRAPHICS);
    expect(write(display, GRAPHIC_HOME, 0xe0, 0x01).lit()).toEqual(["0,0", "11,0"]);
    expect(fresh().model.screen.memory.column(128)).toBe(-1);
  });
});

describe("the panel", () => {
  const guessed = (pitch, rows, byte, mode = GRAPHICS, home = GRAPHIC_HOME) =>
    panelOf(write(bench("t6963").send(...layout(pitch), mode), home, repeat(byte, pitch * rows)));

  test("is as high as the rows written, if they are 64 or more and a multiple of 16", () => {
    expect([48, 64, 80, 88, 130, 256].map((rows) => guessed(2, rows, 0x80))).toEqual([
      "16x64",
      "16x64",
      "16x80",
      "16x128",
      "16x256",
      "16x256",
    ]);
    expect([guessed(2, 256, 0), guessed(2, 10, 0, TEXT, TEXT_HOME)]).toEqual(["16x64", "16x80"]);
  });

  test("ends where the next plane begins", () => {
    const display = bench("t6963").send(word(0x40, 160), word(0x42, 0), word(0x43, 2), GRAPHICS);
    expect(panelOf(write(display, 0, repeat(0x80, 400)))).toBe("16x80");
  });

  test("has the 6-dot font if no byte uses the top two bits, or with no dots at the usual pitches", () => {
    expect([0x20, 0x40, 0x1f].map((byte) => guessed(20, 1, byte))).toEqual(["120x64", "160x64", "160x64"]);
    expect([40, 21, 22, 30].map((pitch) => guessed(pitch, 1, 0xff))).toEqual(["240x64", "126x64", "132x64", "240x64"]);
  });

  test("is at most 640x256", () => {
    expect(panelOf(bench("t6963", { panel: "640x256" }))).toBe("640x256");
    for (const panel of ["641x64", "64x257"]) expect(() => bench("t6963", { panel }).model.panel).toThrow("640x256");
  });

  test("with no initialisation, follows the lowest address and eight lines of one length", () => {
    const lines = (count) =>
      upTo(count).reduce((display, y) => write(display, 0x500 + 20 * y, repeat(0x80, 20)), bench("t6963"));
    expect([panelOf(lines(7)), panelOf(lines(8)), dots(lines(8), 7)]).toEqual(["240x64", "160x64", 0x80]);
  });
});

describe("commands", () => {
  const first = (display) => dots(display, 0);

  test("single writes and Bit set change the byte at the pointer", () => {
    const display = fresh(pointer(GRAPHIC_HOME), [0xc4, 0x0f], [0xff], [0xf0]);
    expect([first(display), display.setting("ADP")]).toEqual([0x8e, GRAPHIC_HOME]);
    expect(lastLine(fresh(pointer(0x1234), [0xc0, 1], [0xc0, 2]))).toBe("Write data: 2 bytes at address 1234h");
    expect(first(fresh(pointer(GRAPHIC_HOME), [0xff]))).toBeNaN();
    expect(bench("t6963").send([0x98], [0xc0, 1]).lit("ram")).toEqual([]);
  });

  test("writes are swept in address order", () => {
    const display = fresh();
    const places = watch(display);
    write(display, 7, 0, 0);
    expect(places).toEqual([7, 8]);
  });

  test("a read gives what Read fetched, once, and Auto read moves on by itself", () => {
    const written = (...steps) => write(fresh(), 0, 1, 2).send(pointer(0), ...steps);
    expect(readsOf(readRam(written([0xc1]), 1, 9))).toEqual([1, 0]);
    expect(readsOf(readRam(written([0xc1], [0xc1]), 3))).toEqual([1, 1]);
    expect(readsOf(readRam(written([0xb1]), 1, 2, 9))).toEqual([2, 0]);
    expect(readsOf(readRam(written(), 9))).toEqual([0, 0]);
  });

  test("the status is ready by bits 0 and 1, or by the bit of the auto mode", () => {
    const ready = (...steps) =>
      [1, 3, 4, 8].filter((value) => lastLine(fresh(...steps).words(READ | DATA, value)).endsWith("ready"));
    expect([ready(), ready([0xb0]), ready([0xb1])]).toEqual([[3], [8], [4]]);
    expect(readsOf(fresh().words(READ | DATA, 0xff))).toEqual([0, 0]);
  });

  test("the time between bytes is measured, unless the status is read between them", () => {
    const gaps = (display) => display.env.gauges.execCommand.count;
    expect([
      gaps(bench("t6963").send(TEXT, TEXT)),
      gaps(
        bench("t6963")
          .send(TEXT)
          .words(READ | DATA, 3)
          .send(TEXT),
      ),
    ]).toEqual([1, 0]);
  });

  test("a command starts with its first parameter", () => {
    expect(
      bench("t6963")
        .send(TEXT, pointer(0), TEXT)
        .log.map(({ start }) => Math.round(start * 1e6)),
    ).toEqual([0, 1, 4]);
  });

  test("missing parameters are a fault, except at the start of the capture", () => {
    expect(fresh([0x24, 0]).codes).toEqual(["command-cut-short"]);
    expect(bench("t6963").send([0x24, 0]).log).toEqual([]);
    expect(bench("t6963").send(pointer(5)).setting("ADP")).toBe(5);
    expect(bench("t6963").send(TEXT).command(1, 2).reset().send([0x24]).codes).toEqual(["command-cut-short"]);
    expect(fresh([0x30]).codes).toEqual(["unknown-command"]);
  });

  test("a reset ends auto mode and keeps the homes", () => {
    const display = fresh([0xb0]).reset().send(GRAPHICS);
    expect([display.codes, display.setting("GH"), display.setting("OFFSET")]).toEqual([[], GRAPHIC_HOME, undefined]);
  });
});

describe("findings", () => {
  test("a command in auto mode is lost", () => {
    const display = fresh([0xb0], GRAPHICS);
    expect([display.codes, display.setting("DISPLAY"), display.log.at(-1).kind]).toEqual([
      ["addressing-mode"],
      0,
      "unknown",
    ]);
  });

  test("more than eight bytes outside auto mode are lost, unless they open the capture", () => {
    expect([8, 9].map((count) => fresh([0xc0, ...repeat(1, count)]).codes)).toEqual([[], ["addressing-mode"]]);
    expect(bench("t6963").send([0xb2, ...repeat(1, 9)]).codes).toEqual([]);
  });

  test("eight lines in a row whose length does not suit the area are sheared", () => {
    const codes = (length, count = 8, stride = length) =>
      upTo(count).reduce((display, y) => write(display, GRAPHIC_HOME + stride * y, repeat(0, length)), fresh()).codes;
    expect([codes(15), codes(31)]).toEqual(repeat(["window-overrun"], 2));
    expect([codes(16), codes(8), codes(32), codes(33), codes(15, 7), codes(15, 8, 16)]).toEqual(repeat([], 6));
  });

  test("Screen copy is not modelled, and that is said", () => {
    expect([[0xe8], [0xe0]].map((step) => severityOf(fresh(step), "not-modelled"))).toEqual(["info", undefined]);
  });
});
