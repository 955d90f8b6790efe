import { describe, expect, test } from "vitest";
import { moment } from "../../../src/base/units.js";
import { ROMS } from "../../../src/chips/character/charsets.js";
import { glyph, romGlyph } from "../../../src/chips/character/font.js";
import {
  bench,
  checkedBits,
  lastLine,
  MS,
  panelOf,
  readsOf,
  repeat,
  rowsOf,
  severityOf,
  typed,
  US,
  upTo,
  watch,
} from "./support.js";

// What the HD44780, AiP31068, ST7032 and WS0010 share. Steps are as `typed` takes them.

const options = { bus: "6800", width: 8, wordTime: 3 * MS };
const midRun = (steps, more) => typed(bench("hd44780", { ...options, ...more }), steps);
const run = (steps, more) =>
  typed(bench("hd44780", { ...options, panel: "8x2", ...more }).reset(), [[0x38, 0x0c], ...steps]);
const textOf = (steps, more) => rowsOf(run(steps, more));
const codes = (...data) => ({ data });
const FULL = "x".repeat(16);

describe("the text", () => {
  test.each([
    ["runs on from 27h to 40h", ["ab", [0xa7], "cd"], ["ab", "d"]],
    ["runs on from 67h to 00h", [[0xe7], "cd"], ["d", ""]],
    ["runs back from 00h to 67h, and from 40h to 27h", [[0x04], "ab", [0xc0], "cd", [0x1c]], ["da", "bc"]],
    ["at 28h starts the second row", [[0xa8], "ab"], ["", "ab"]],
    ["goes leftwards after 04h", [[0x84, 0x04], "abc"], ["  cba", ""]],
    ["moves left under the cursor after 07h", [[0x84, 0x07], "abc"], [" abc", ""]],
    ["moves right under the cursor after 05h", [[0x84, 0x05], "ab"], ["     ba", ""]],
    ["follows shifts of the cursor", ["ab", [0x10], "c", [0x14], "d"], ["ac d", ""]],
    ["follows shifts of the display", ["ab", [0x1c, 0x1c, 0x1c, 0x18]], ["  ab", ""]],
    ["is back in place after Home, and so is the cursor", ["ab", [0x18, 0x02], "c"], ["cb", ""]],
    [
      "is gone after Clear, which also undoes a shift and a leftward cursor",
      ["old", [0x18, 0x04, 0x01], "ab"],
      ["ab", ""],
    ],
    ["is one line of 80 cells in one-line mode", [[0x30, 0xcf], "xy", [0x1c]], ["xy", ""]],
    ["is hidden while the display is off", ["ab", [0x08]], ["", ""]],
  ])("%s", (_, steps, rows) => expect(textOf(steps)).toEqual(rows));

  test.each([
    ["20x4", [0x00, 0x40, 0x14, 0x54], ["0", "1", "2", "3"]],
    ["16x4", [0x00, 0x40, 0x10, 0x50], ["0", "1", "2", "3"]],
    ["16x1-split", [0x00, 0x07, 0x40, 0x47], ["0      12      3"]],
  ])("of a %s module lies at the addresses %j", (panel, addresses, rows) => {
    expect(
      textOf(
        addresses.flatMap((address, i) => [[0x80 | address], `${i}`]),
        { panel },
      ),
    ).toEqual(rows);
  });

  test("is cleared by a reset", () => expect(rowsOf(run(["ab"]).reset().command(0x38, 0x0c))).toEqual(["", ""]));

  test("is two lines of 40 in the RAM view", () => {
    expect(run([[0xa7], "ab"]).picture("ram").text).toEqual(["a".padStart(40), "b".padEnd(40)]);
  });

  test("is quoted in the log, and glyph rows are not", () => {
    expect(lastLine(run([[0xc1], "Hi"]))).toContain('"Hi" at DDRAM 41h');
    expect(lastLine(run(["x".repeat(5000)]))).toContain('x…" at');
    expect(lastLine(run([[0x48], codes(1)]))).toMatch(/^[^"]*CGRAM 08h/);
  });

  test("carries the instruction and the time that wrote it", () => {
    const display = run([[0x81], "a"]);
    const { writers, times } = display.model.screen.picture("glass", true);
    expect([writers[5], times[5]]).toEqual([display.log.length - 1, display.now]);
  });
});

describe("the dots", () => {
  const CORNERS = codes(0xf1, ...repeat(0, 7));

  test("of a custom glyph come from five bits of CGRAM, for codes 0 to 15", () => {
    const display = run([[0x48], CORNERS, [0x80], codes(1, 9)]);
    expect([rowsOf(display)[0], display.lit()]).toEqual(["①①", ["0,0", "4,0", "5,0", "9,0"]]);
    expect(run([[0x7f], codes(0, 0x10), [0x80], codes(0)]).lit(), "CGRAM wraps").toEqual(["0,0"]);
  });

  test("are unknown in a glyph or a cell that was never written", () => {
    expect([run([codes(1)]).pixel(0, 0), midRun([[0x81], "a"]).pixel(0, 0), run([]).pixel(0, 0)]).toEqual([
      undefined,
      undefined,
      0,
    ]);
  });

  test("show the cursor on the last row of its cell, unless the address is in CGRAM", () => {
    expect(run([[0xc1, 0x0e]]).lit()).toEqual(upTo(5).map((x) => `${5 + x},15`));
    expect(run([[0x0e, 0x40]]).lit()).toEqual([]);
    expect(run(["_", [0x80, 0x0e]]).lit()).toHaveLength(10);
  });

  test("are eleven rows in the tall font, which needs one-line mode, and a blinking cursor fills them", () => {
    expect([0x34, 0x3c, 0x30].map((mode) => run([[mode, 0x0d]], { panel: "8x1" }).lit().length)).toEqual([55, 40, 40]);
    expect(
      run([[0x34, 0x5a], codes(0x10), [0x80], codes(3)], { panel: "8x1" }).lit(),
      "four glyphs of sixteen rows",
    ).toEqual(["0,10"]);
  });

  test("are those of Hitachi's tables, with descenders in the tall font", () => {
    expect(romGlyph(0x46, "japanese")).toEqual([31, 16, 16, 30, 16, 16, 16, 0]);
    expect(romGlyph(0xb4, "japanese")).toEqual([0, 31, 4, 4, 4, 4, 31, 0]);
    expect(romGlyph(0xf1, "japanese").slice(7)).toEqual([1, 1, 1]);
    expect(romGlyph(0x4c, "a02")).toEqual([0, 16, 16, 16, 16, 16, 16, 31]);
  });

  test("of other character sets stand on the same baseline", () => {
    expect(romGlyph(0x46, "western")).toEqual(romGlyph(0x46, "japanese"));
    expect(romGlyph(0xa0, "cyrillic")).toEqual(romGlyph(0x80, "a02").slice(1));
    expect(romGlyph(0xa1, "cyrillic")).toEqual([31, 17, 16, 16, 16, 16, 16]);
    expect(glyph("α")).toHaveLength(7);
  });

  test.each(Object.entries(ROMS))("exist for every sign of the %s ROM", (_, signs) => {
    expect([...signs].length).toBe(240);
    expect([...signs].filter((sign) => sign !== "▯" && `${glyph(sign)}` === `${glyph("▯")}`)).toEqual([]);
  });
});

test.each([
  ["hd44780", undefined, [0x41, 0x5c, 0xdf, 0xb1, 0xf4, 0x10, 0x9f, 0x7e], "A¥°ｱΩ  →"],
  ["hd44780", "cyrillic", [0xa0, 0xa2, 0xaf, 0xb1, 0xc7, 0xe0, 0xe6, 0x80], "БЁЭЯяДщ▯"],
  ["hd44780", "western", [0x10, 0x1e, 0x81, 0x82, 0x91, 0xa1, 0xa2, 0x7f], "±²üéæíóΔ"],
  ["hd44780", "a02", [0x5c, 0x7e, 0x80, 0x9a, 0xb0, 0xdf, 0xfc, 0x21], "\\~БΩ°ßü!"],
  ["hd44780", "european", [0xfc], "ü"],
  ["aip31068", "european", [0x81], "ü"],
  ["st7032", undefined, [0x82, 0xb1, 0xf2, 0xa1, 0xa6], "éｱ°｡ｦ"],
])("the %s with the character set %s shows its own signs", (chip, charset, data, text) => {
  expect(rowsOf(typed(bench(chip, { charset, panel: "8x1" }), [[0x01], { data }]))[0]).toBe(text);
});

describe("a frame", () => {
  const eventsOf = (before, steps) => {
    const display = run(before);
    const events = watch(display);
    typed(display, steps);
    return events;
  };

  test("sweeps DDRAM and then CGRAM", () =>
    expect(eventsOf([], [[0xc1], "a", [0x42], codes(1), [0x01]])).toEqual([41, 82, "wipe"]));

  test("starts when the display shifts, or a visible cursor moves", () => {
    expect(
      [
        eventsOf([], [[0x18, 0x02, 0x02, 0x14, 0x81]]),
        eventsOf([[0x0e]], [[0x14, 0x00]]),
        eventsOf([[0x0d]], [[0x81]]),
      ].map(({ length }) => length),
    ).toEqual([2, 1, 1]);
  });
});

describe("the module", () => {
  test.each([
    ["16x2", [[0x80], FULL, [0xc0], "two   ", [0xce], "ok    "]],
    ["16x2", [FULL, FULL, [0x18]]],
    ["16x2", [[0xd0, 0x07], "scrolls"]],
    ["16x2", [[0x30], "one", [0xc0], "two"]],
    ["16x2", [[0x30]]],
    ["16x1", [[0x30], "one"]],
    ["20x2", [`${FULL}1`]],
    ["20x2", [`${FULL}1234`, [0xc0], "two"]],
    ["20x2", ["one", [0x90], "1234"]],
    ["20x4", ["one", [0xc0], "two", [0x94], "three", [0xd4], "four"]],
    ["20x4", ["one", [0x94], " ", [0xd4], " "]],
    ["20x4", ["one", [0x96], "three"]],
    ["20x4", [`${FULL}12345`, [0x94], "3"]],
    ["20x4", [`${FULL}1234`.repeat(4)]],
    ["20x4", ["one", [0x90], "a", [0xa0], "b"]],
    ["16x4", ["one", [0x90], "1234", [0xd0], "4"]],
    ["16x4", ["one", [0xc0], "two", [0x90], "three", [0xd0], "four"]],
    ["16x4", ["one", [0x92], "three"]],
    ["16x4", ["one", [0x90], "a", [0x9f], "b"]],
    ["24x2", [`${FULL}12345678`]],
    ["24x2", [`${FULL}12345678`.padEnd(80)]],
    ["40x2", [`${FULL}123456789`]],
    ["40x2", [`${FULL}123456789`.padEnd(79), [0x80], " "]],
  ])("is taken as %s from the addresses %j", (panel, steps) => {
    expect(panelOf(run(steps, { panel: undefined }))).toBe(panel);
  });

  test.each([
    ["16x4", "20x4", ["one", [0x94], "three", [0xd4], "four"], "14h to 18h. Its rows begin at 00h, 40h, 10h, 50h."],
    ["16x4", "20x4", ["one", [0xd4], "1234567890123"], "54h to 60h."],
    ["20x4", "16x4", ["one", [0x90], "three", [0xd0], "four"], "10h to 14h. Its rows begin at 00h, 40h, 14h, 54h."],
    ["16x2", "20x4", ["one", [0x94], "three"], "Its rows begin at 00h, 40h."],
    ["16x2", "20x2", ["one", [0x90], "3"], "10h to 10h."],
    ["16x1", "16x1-split", ["8 places", [0xc0], "two"], "40h to 42h. Its row begins at 00h."],
    ["16x1", "16x2", ["9 letters", [0xc0], "two"], "40h to 42h."],
    ["16x1-split", "16x1", ["9 letters"], "Its two halves begin"],
  ])("given as %s is told of the row addresses of a %s", (panel, other, steps, evidence) => {
    expect(run(steps, { panel }).finding("panel-mismatch")).toMatchObject({
      severity: "warning",
      message: expect.stringContaining(`for a ${other} module`),
      evidence: expect.stringContaining(evidence),
    });
  });

  test.each([
    ["16x4", ["one", [0x90], "three", [0x94], "3", [0xd4], "four"]],
    ["16x4", ["one", [0xd4], "123456789012"]],
    ["20x4", ["one", [0x90], "1234", [0xd0], "5678"]],
    ["20x4", [`${FULL}12345`]],
    ["16x2", [`${FULL} runs over`, [0x8f], "x", [0x94], "  "]],
    ["16x2", ["one", [0x90], "page two", repeat(0x18, 16)]],
    ["16x1-split", ["8 places", [0xc0], "8 places"]],
  ])("given as %s suits %j", (panel, steps) => expect(run(steps, { panel }).codes).toEqual([]));

  test.each(["0x2", "41x1", "21x4", "16x3", "16x2-split", "15x1-split", "large"])("cannot be %s", (panel) => {
    expect(() => run([], { panel }).picture()).toThrow("80 characters at most");
  });

  test("may be as small as 1x1", () => expect(textOf(["ab"], { panel: "1x1" })).toEqual(["a"]));

  test("is told of text that it does not show", () => {
    expect(run([[0x30, 0x90], "lost"]).finding("off-panel").evidence).toContain("4 characters");
  });
});

describe("a mistake is named", () => {
  test("where row two is addressed in one-line mode", () => {
    const fix = (width, ...steps) =>
      typed(bench("aip31068", { width, wordTime: 3 * MS }), steps).finding("panel-mismatch")?.fix;
    expect(fix(8, [0x30, 0xc0], "two")).toContain("38h");
    expect([fix(8, [0x30, 0xbf], "runs on"), fix(8, [0x30, 0xc0], "two", [0x38])]).toEqual([undefined, undefined]);
  });

  test("where text lies outside the lines", () => {
    const severity = (...commands) => severityOf(run([commands, "a"]), "address-range");
    expect([severity(0xa7), severity(0xa8), severity(0xe8), severity(0x30, 0xcf), severity(0x30, 0xd0)]).toEqual([
      undefined,
      "info",
      "warning",
      undefined,
      "warning",
    ]);
  });

  test("where the entry mode's bits are swapped", () => {
    expect([0x05, 0x07, 0x04].map((mode) => severityOf(run([[mode], "a"]), "display-shift"))).toEqual([
      "warning",
      undefined,
      undefined,
    ]);
  });

  test("where text goes into CGRAM", () => {
    const evidence = (...steps) => run([[0x40], ...steps]).finding("text-into-cgram")?.evidence;
    expect(evidence(codes(0x21, 0), "Hi!", [0x80])).toContain('"Hi!"');
    expect([evidence("whatever"), evidence(codes(0), "ABCDEFG"), evidence("ABCDEFGHI")].filter(Boolean)).toHaveLength(
      3,
    );
    expect(
      [evidence("Hi"), evidence("???"), evidence("ABCDEFGH"), evidence("AB", [0x48], "ABCDEFGH")].filter(Boolean),
    ).toEqual([]);
  });
});

describe("a read", () => {
  test("of RAM gives the cell at the address, and moves on as a write does", () => {
    expect(readsOf(run(["abc", [0x80]]).readData(0x61, 0x62, 0x60))).toEqual([3, 1]);
    expect(readsOf(run(["abc", [0x04, 0x81]]).readData(0x62, 0x61))).toEqual([2, 0]);
    expect(checkedBits(() => run([[0x40], codes(1), [0x40]]), 1, "readData")).toBe(0x1f);
    expect(readsOf(midRun(["a", [0x10]]).readData(0))).toEqual([0, 0]);
  });

  test("of RAM straight after a write is invalid, and the next is right again", () => {
    const display = run(["abc", [0x80], "a"]).readData(0, 0x63);
    expect([display.codes, readsOf(display)]).toEqual([["invalid-read"], [1, 0]]);
  });

  test("of the status gives the address, once the chip is ready and the counter has settled", () => {
    const differs = (address, value) => run([[0x80 | address]]).readStatus(value).model.reads.differing;
    expect([0x45, 0x44, 0x46, 0x43, 0x05, 0x80].map((value) => differs(0x45, value))).toEqual([0, 0, 0, 1, 1, 0]);
    expect([differs(0x40, 0x27), differs(0x28, 0), readsOf(midRun(["a"]).readStatus(9))[1]]).toEqual([0, 0, 0]);
    expect([0xc5, 0x45].map((value) => lastLine(run([]).readStatus(value)))).toEqual([
      "Read status: busy, address 45h",
      "Read status: ready, address 45h",
    ]);
  });

  test("is invalid on a serial bus, except in a scan before any command", () => {
    const serial = () => bench("aip31068", { wordTime: 3 * MS });
    expect([serial().readStatus(0).codes, serial().command(0x0c).readStatus(0).codes]).toEqual([[], ["invalid-read"]]);
  });
});

describe("the time to execute", () => {
  /** The gap that is measured for each kind of instruction, in microseconds. */
  const gaps = ({ env: { gauges } }) =>
    ["execClear", "execCommand", "execData"].map(
      (name) => (gauges[name].worstEnd - gauges[name].worstStart) / US || undefined,
    );
  const quick = (chip = "hd44780", more = {}) => bench(chip, { bus: "6800", width: 8, ...more });

  test("runs from each word to the next, and is Clear's for Home too", () => {
    expect(
      gaps(
        quick()
          .command(0x02)
          .wait(9 * US)
          .command(0x0c)
          .wait(19 * US)
          .data(1)
          .wait(29 * US)
          .readData(0),
      ),
    ).toEqual([10, 20, 30]);
    expect(gaps(quick().command(0x01).readData(0).command(0x0c))).toEqual([1, undefined, 1]);
  });

  test("ends when the busy flag reads as clear, or with a reset", () => {
    const outcome = (then) => gaps(then(quick().command(0x01)).data(1))[0];
    expect([
      outcome((chip) => chip.readStatus(0x80)),
      outcome((chip) => chip.readStatus(0x7f)),
      outcome((chip) => chip.reset()),
    ]).toEqual([2, undefined, undefined]);
    expect(gaps(quick("aip31068", { bus: "i2c" }).command(0x01).readStatus(0).readData(0).data(1))[0]).toBe(3);
  });

  // The stated time x the stated frequency / the lowest frequency.
  test.each([
    ["hd44780", 1520, 2160],
    ["aip31068", 1530, 2175],
    ["st7032", 1080, 1535],
    ["st7920", 1600, 1839],
  ])("of the %s's Clear is remarked on between %i and %i µs", (chip, typical, slowest) => {
    const remark = (gap) => {
      const display = bench(chip, { width: 8 });
      display.env.gauges.execClear.tally(typical * US);
      return severityOf(
        display
          .command(0x01)
          .wait((gap - 1) * US)
          .data(0x41),
        "exec-margin",
      );
    };
    expect([typical, typical + 1, slowest - 1, slowest].map(remark)).toEqual([undefined, "info", "info", undefined]);
  });
});

describe("the HD44780's wake-up", () => {
  const asked = (width, ...bytes) => {
    const display = bench("hd44780", { bus: "6800", width, wordTime: 5 * MS });
    return bytes.map((byte) => display.command(byte).model.waits.due?.length);
  };

  test("needs 4.1 ms after the first 30h and 100 µs after the second", () =>
    expect(asked(8, 0x30, 0x30, 0x30)).toEqual([4.1 * MS, 100 * US, undefined]));

  test("is not a lone 38h, nor a 30h later on", () => {
    expect([asked(8, 0x38), asked(8, 0x0c, 0x30), asked(8, 0x20)].flat().filter(Boolean)).toEqual([]);
    expect(midRun(["a", [0x30]]).model.waits.due).toBeUndefined();
  });
});

describe("a bus of four wires", () => {
  const four = (chip = "hd44780") => bench(chip, { bus: "6800", width: 4, wordTime: 5 * MS });
  const halves = (bytes) => bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0]);
  const nibbles = (display, steps) =>
    typed(
      display,
      steps.map((step) => (Array.isArray(step) ? halves(step) : { data: halves([...Buffer.from(step)]) })),
    );
  const woken = (display = four()) => display.command(0x30, 0x30, 0x30, 0x20);
  const started = (display) => nibbles(woken(display), [[0x28, 0x0c, 0x01, 0x06]]);
  const slipped = () =>
    nibbles(nibbles(started(), ["Temp 21.0", [0xc0], "Count "]).data(0xe0), [
      "100",
      [0x80],
      "Temp 21.1",
      [0xc0],
      "Count 101",
    ]);

  test("pairs nibbles after the wake-up, in which the open pins read high", () => {
    const display = nibbles(started(), ["Hello"]);
    expect([rowsOf(display)[0], display.codes]).toEqual(["Hello", []]);
    expect(["hd44780", "st7032"].map((chip) => woken(four(chip)).setting("N"))).toEqual([1, 0]);
  });

  test("is also what eight wires become after Function set", () => {
    expect(rowsOf(midRun([[0x28, 0x80, 0x00], codes(0x40, 0x10)]))[0]).toBe("A");
  });

  test.each([
    ["between bytes", (display) => display],
    ["in the middle of a byte", (display) => display.data(0xf0)],
    ["with a lone 2 for a wake-up", (display) => display.command(0x20)],
  ])("finds its phase in a capture that begins %s", (_, begin) => {
    const display = nibbles(begin(four()), [[0x80], "Hello", [0xc0], "world"]).finish();
    expect([rowsOf(display), display.codes]).toEqual([["Hello", "world"], []]);
  });

  test("finds its phase by readable text, or by where the waits are", () => {
    expect(lastLine(nibbles(four().data(0x90), ["Hello, world"]).finish())).toContain("Hello, world");
    const paced = four().data(0x40);
    for (const _ of upTo(4)) paced.wait(4 * MS).data(0x30, 0x40);
    expect(lastLine(paced.finish())).toContain('"4444"');
  });

  test("holds back 96 strobes at most", () => {
    const display = four().data(repeat(0x40, 95));
    expect([display.log.length, display.data(0x40).log.length]).toEqual([0, 1]);
  });

  test("starts afresh after power-up", () => {
    expect(
      rowsOf(
        nibbles(
          started(
            started()
              .data(0x40)
              .powerOn()
              .wait(50 * MS),
          ),
          ["Hello"],
        ),
      )[0],
    ).toBe("Hello");
  });

  test("reports a slip from the first byte that it garbles, which does not make the module wider", () => {
    const { now } = nibbles(started(), ["Temp 21.0", [0xc0], "Count "]);
    expect(slipped().finding("nibble-phase")).toMatchObject({
      severity: "error",
      message: expect.stringContaining("falls"),
      fix: expect.stringContaining("two tasks"),
    });
    expect(slipped().finding("nibble-phase").evidence).toContain(`until ${moment(now)}`);
    expect(panelOf(slipped())).toBe("16x2");
  });

  test("puts a slip before any data down to the wake-up", () => {
    expect(nibbles(woken().command(0), [[0x28, 0x0c], "Hi"]).finding("nibble-phase")).toMatchObject({
      evidence: expect.stringMatching(/^At .* 1 time\./),
      fix: expect.stringContaining("3, 3, 3, 2"),
    });
  });

  test("makes a slip that a later wake-up mends a warning, and a restart in mid-byte no fault", () => {
    const restarted = (display) => severityOf(nibbles(started(display.command(0x30)), ["again"]), "nibble-phase");
    expect([restarted(slipped()), restarted(nibbles(started(), ["Hello"]).data(0x20))]).toEqual(["warning", undefined]);
  });

  test("pairs the halves of a read, and takes a change of R/W inside a byte for a slip", () => {
    expect(readsOf(nibbles(started(), ["A", [0x80]]).readData(0x40, 0x10))).toEqual([1, 0]);
    expect(readsOf(nibbles(started(), ["A", [0x80]]).readData(undefined, 0x10))).toEqual([0, 0]);
    expect(started().readStatus(0).command(0).codes).toContain("nibble-phase");
  });
});

describe("the evidence for a character LCD", () => {
  const bits = (steps, wordTime = 50 * US) => midRun(steps, { wordTime }).score.overRandom;
  const gain = (steps, more, wordTime) => bits([...steps, ...more], wordTime) - bits(steps, wordTime);

  test("grows with English text and the usual commands, and shrinks with others", () => {
    expect(["e", "T", "7", [0x0c], [0x06], [0x38]].map((step) => Math.sign(gain([], [step])))).toEqual(repeat(1, 6));
    expect([codes(0x90), codes(0x1b), [0x09], [0x1f]].map((step) => Math.sign(gain([], [step])))).toEqual(
      repeat(-1, 4),
    );
  });

  test("counts each value once, and not one that counts on from the last", () => {
    expect(
      [gain(["ea"], ["e"]), gain(["d"], ["e"]), gain([[0x0c, 0x06]], [[0x0c]])].map((each) => Math.round(each * 100)),
    ).toEqual([0, 0, 0]);
  });

  test("takes another script for text too, once there is enough of it", () => {
    expect(bits([codes(0xb1, 0xc3, 0xa8, 0xd0, 0xb6, 0xbe, 0xc8, 0xa4, 0xdd, 0xb9, 0xe0, 0xab)])).toBeGreaterThan(0);
  });

  test("counts an address once data follows it, and against the chip if another follows at once", () => {
    expect([
      gain([], [[0xc0]]),
      Math.sign(gain([[0xc0]], ["W"]) - gain([], ["W"])),
      Math.sign(gain([[0xc0]], [[0x80]])),
      gain([[0xc0]], [[0x80]], 3 * MS),
    ]).toEqual([0, 1, -1, 0]);
  });

  test("grows with each of three repeats of Function set, unless they never end", () => {
    const gains = upTo(12).map((count) => Math.sign(Math.round(gain([repeat(0x38, count + 1)], [[0x38]]) * 100)));
    expect(gains).toEqual([1, 1, 1, 0, 0, 0, 0, 0, 0, 0, -1, 0]);
  });

  test.each([
    ["Clear", [0x0c, 0x01], 1],
    ["the first Function set", [0x38], 1],
    ["another command", [0x0c, 0x06], 0],
    ["a later Function set", [0x0c, 0x38], 0],
  ])("after %s, a wait of over a millisecond counts %j times", (_, commands, sign) => {
    const outcome = (gap) =>
      midRun([commands], { wordTime: 50 * US })
        .wait(gap - 50 * US)
        .data(0x41).score.overRandom;
    expect(Math.sign(outcome(MS + US) - outcome(MS))).toBe(sign);
  });

  test("holds a spare bit of Function set against a chip with one table", () => {
    expect([0x39, 0x3a, 0x3b, 0x32].map((opcode) => midRun([[opcode]]).score.objections.length)).toEqual([1, 1, 0, 0]);
    expect(bench("st7032").command(0x39).score.objections).toEqual([]);
  });
});
