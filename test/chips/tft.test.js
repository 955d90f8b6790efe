import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor } from "../support.js";
import { MS, repeat } from "./bench.js";
import { chipOf } from "./restated.js";
import {
  BLUE,
  bytes16,
  dot,
  GREEN,
  linesOf,
  onSpi,
  open,
  RED,
  start,
  started,
  WHITE,
  windowAt,
  write,
} from "./tft-support.js";

const ramp = (count) => Array.from({ length: count }, (_, i) => i * 33);
const STRAIGHT = { seg: "0-239", com: "0-319" };

describe("pixels", () => {
  test.each([
    [12, 3, [0xf8, 0x00, 0x0f], 0xff8800],
    [16, 5, [0xfc, 0x00, 0x00, 0x1f], 0xff8200],
    [18, 6, [0xfc, 0x80, 0x00, 0, 0, 0xfc], 0xff8200],
  ])("of %i bits are unpacked", (_, format, bytes, first) => {
    const tft = write(started("st7789").send([0x3a, format]), [0, 0, 2, 1], bytes);
    expect([tft.ram(0, 0), tft.ram(1, 0)]).toEqual([first, 0x0000ff]);
  });

  test.each([
    [5, [RED, GREEN]],
    [3, [0x0f00, 0x00f0]],
  ])("of format %i have a word each on a 16-bit bus", (format, words) => {
    const tft = write(started("st7789", { bus: "8080", width: 16 }).send([0x3a, format]), [0, 0, 2, 1], words);
    expect([tft.ram(0, 0), tft.ram(1, 0)]).toEqual([0xff0000, 0x00ff00]);
  });

  test.each([
    ["8080", 0xf8, 0xff0000, undefined],
    ["8080", 0xf0, 0x001cc6, undefined],
    ["spi4", 0xf8, 0x001cc6, "info"],
  ])("on %s with RAMCTRL %i, 00h F8h is the colour %i", (bus, control, colour, severity) => {
    const tft = write(started("st7789", { bus }).send([0xb0, 0, control]), [0, 0, 1, 1], [0x00, 0xf8]);
    expect([tft.ram(0, 0), tft.finding("not-modelled")?.severity]).toEqual([colour, severity]);
  });

  test("of three bytes prove the 18-bit format, in a capture that starts late", () => {
    expect(write(onSpi("ili9488"), [0, 0, 4, 4], repeat([0xfc, 0, 0], 16).flat()).pixel(3, 3)).toBe(0xff0000);
  });

  test("of 16 bits at the 18-bit format ask for COLMOD 55h", () => {
    const tft = write(started("ili9341").send([0x3a, 0x66]), [0, 0, 8, 8], bytes16(ramp(64)));
    expect(tft.finding("pixel-format").fix).toContain("55h");
  });

  test("that are pure colours low byte first are a warning, and high byte first are not", () => {
    const codesOf = (data) => write(started("st7789"), [0, 0, 3, 1], data).codes;
    const bytes = bytes16([RED, GREEN, BLUE]);
    expect([codesOf(bytes), codesOf(bytes.toReversed())]).toEqual([[], ["pixel-byte-order"]]);
  });

  test.each([
    ["spi4", ["pixel-format"]],
    ["8080", []],
  ])("of 16 bits for an ILI9488 on %s give %j", (bus, codes) => {
    expect(dot(started("ili9488", { bus }), 0, 0).codes).toEqual(codes);
  });

  test("go on where they stopped after Memory Write Continue, and start again after Memory Write", () => {
    const tft = open(started("st7789"), [0, 0, 3, 1]).send([0x3c, ...bytes16([GREEN])], [0x2c, ...bytes16([BLUE])]);
    expect([tft.ram(0, 0), tft.ram(1, 0)]).toEqual([0x0000ff, 0x00ff00]);
  });

  test("may be split inside a pixel by Memory Write Continue", () => {
    expect(started("st7789").send([0x2c, 0xf8], [0x3c, 0x1f]).ram(0, 0)).toBe(0xff00ff);
  });

  test("are not taken after another command, or after a reset", () => {
    const afterCommand = started("st7789").send([0x2c], [0x13, 0xff, 0xff, 0xff]);
    const afterReset = started("st7789").send([0x2c]).reset().data(0xff, 0xff, 0xff);
    expect([afterCommand.ram(0, 0), afterReset.ram(0, 0)]).toEqual([undefined, undefined]);
    expect(afterCommand.lines.at(-1)).toMatch(/^Ignored data/);
  });
});

describe("a window", () => {
  test.each([
    ["st7789", [], 0x0000ff],
    ["ili9341", [[0xf6, 1, 0, 0]], 0x0000ff],
    ["ili9341", [[0xf6, 0, 0, 0]], 0xff0000],
    ["ili9481", [], 0xff0000],
  ])("that is overrun on the %s after %j leaves %i in its first pixel", (chip, steps, colour) => {
    expect(write(started(chip).send(...steps), [3, 5, 1, 2], bytes16([RED, GREEN, BLUE])).ram(3, 5)).toBe(colour);
  });

  test.each([
    [239, 319, []],
    [240, 0, ["address-range"]],
    [0, 320, ["address-range"]],
  ])("at %i,%i of the ILI9341's RAM gives %j", (x, y, codes) => {
    expect(dot(started("ili9341"), x, y).codes).toEqual(codes);
  });

  test("that ends one past RAM ends at its edge", () => {
    const tft = write(started("ili9341"), [238, 0, 3, 2], bytes16([RED, GREEN, BLUE]));
    const { severity, evidence } = tft.finding("address-range");
    expect([tft.ram(238, 1), severity, evidence]).toEqual([0x0000ff, "info", expect.stringMatching(/240.*239/)]);
  });

  test("that no command sets has the width of RAM", () => {
    const tft = started("st7789").send([0x2c, ...bytes16([...repeat(0, 239), GREEN, BLUE])]);
    expect([tft.ram(239, 0), tft.ram(0, 1)]).toEqual([0x00ff00, 0x0000ff]);
  });

  test("that is one too small each way is an overrun that names the size", () => {
    expect(write(started("st7789"), [0, 0, 7, 7], bytes16(ramp(64))).finding("window-overrun").fix).toContain("8x8");
  });

  test.each([
    ["is left unfilled", ramp(37)],
    ["gets frame after frame", ramp(192)],
    ["is overrun by one colour", repeat(RED, 100)],
  ])("that %s is no fault", (_, pixels) => {
    const tft = write(started("st7789"), [0, 0, 8, 8], bytes16(pixels));
    expect([tft.finding("window-overrun"), tft.finding("pixel-format")]).toEqual([undefined, undefined]);
  });

  test("that fits only on its side swaps rows and columns, in a capture that starts late", () => {
    const tft = dot(dot(onSpi("st7789"), 5, 0), 300, 0, BLUE);
    expect([tft.ram(239, 5), tft.ram(239, 300), tft.ram(5, 0), tft.codes]).toEqual([0xff0000, 0x0000ff, undefined, []]);
    expect(linesOf(tft)).toBe("0-239 0-319");
  });

  test("that proves the RAM larger than it seemed moves what was drawn", () => {
    const tft = dot(dot(started("st7735", { madctl: 0xc0 }), 0, 0), 131, 161, BLUE);
    expect([tft.ram(131, 161), tft.ram(0, 0), tft.ram(127, 159)]).toEqual([0xff0000, 0x0000ff, undefined]);
  });

  test("does not enlarge the RAM of a panel that the user gave", () => {
    expect(dot(started("st7735", { madctl: 0xc0, panel: "128x160" }), 131, 161).codes).toEqual(["address-range"]);
  });
});

describe("the way from RAM to the screen", () => {
  test.each([
    [0xc0, "5,9"],
    [0x00, "122,150"],
    [0xa0, "118,5"],
    [0x80, "5,9"],
  ])("with MADCTL %i, the ST7735 shows column 5, row 9 at %s", (madctl, place) => {
    expect(dot(started("st7735", { madctl }), 5, 9).lit()).toEqual([place]);
  });

  test.each([
    ["ili9341", [0xf6, 0x41, 0, 0], 239, 0],
    ["ili9341", [0xf6, 0x81, 0, 0], 0, 319],
    ["ili9341", [0xb6, 0, 0x20, 0, 0], 239, 0],
    ["st7789", [0xe4, 0x27, 0, 0x11], 0, 319],
  ])("on the %s, %j moves the first pixel to %i,%i", (chip, step, x, y) => {
    expect(dot(started(chip, { panel: STRAIGHT }).send(step), 0, 0).pixel(x, y)).toBe(0xff0000);
  });

  const rowsAfter = (lines, ...steps) => {
    const { model } = dot(started("ili9341"), 0, 0).send(...steps);
    return lines.map((line) => model.row(line));
  };
  const AREA = [0x33, ...bytes16([10, 300, 10])];
  const NONE = -1;

  test("scrolling moves the rows between the fixed areas", () => {
    expect(rowsAfter([9, 10, 304, 305, 309, 310, 320], AREA, [0x37, 0, 15])).toEqual([9, 15, 309, 10, 14, 310, NONE]);
  });

  test("scrolling counts from the bottom while the refresh does", () => {
    expect(rowsAfter([309, 10], [0x36, 0x10], AREA, [0x37, 0, 15])).toEqual([304, 305]);
  });

  test("a scroll area that is too long ends with the screen", () => {
    expect(rowsAfter([319], [0x33, ...bytes16([10, 400, 0])], [0x37, 0, 11])).toEqual([10]);
  });

  test.each([0x12, 0x13])("the command %i ends scrolling", (opcode) => {
    expect(rowsAfter([10], AREA, [0x37, 0, 15], [opcode])).toEqual([10]);
  });

  test("partial mode shows only its rows, which may wrap around, until normal mode", () => {
    const partial = (first, last, ...more) => rowsAfter([4, 5, 8, 9], [0x30, 0, first, 0, last], [0x12], ...more);
    expect(partial(5, 8)).toEqual([NONE, 5, 8, NONE]);
    expect(partial(5, 5)).toEqual([NONE, 5, NONE, NONE]);
    expect(partial(9, 4)).toEqual([4, NONE, NONE, 9]);
    expect(partial(5, 8, [0x13])).toEqual([4, 5, 8, 9]);
  });

  test.each([
    ["idle mode keeps the top bit of each colour", [0x39], 0xff00ff],
    ["inversion after the first picture makes a negative", [0x21], 0x00827b],
    ["the XOR bit for inversion does so too", [0xc0, 0x3c], 0x00827b],
  ])("%s", (_, step, colour) => {
    expect(dot(started("st7789"), 0, 0, 0xfbf0).send(step).pixel(0, 0)).toBe(colour);
  });

  test("inversion that is set before Display On is assumed to be what the panel needs", () => {
    const tft = dot(started("st7735").send([0x28]), 0, 0).send([0x21], [0x29]);
    expect([tft.model.panel.inverted, tft.send([0x20]).model.panel.inverted]).toEqual([true, true]);
  });

  test.each([
    [undefined, 0xff0000],
    ["128x160", 0x0000ff],
    ["128x160-bgr", 0xff0000],
  ])("with the BGR bit set and the panel %s, red shows as %i", (panel, colour) => {
    expect(dot(started("st7735", { madctl: 0xc8, panel }), 0, 0).pixel(0, 0)).toBe(colour);
  });

  test("colour order and inversion from before the capture are assumed to be right for the panel", () => {
    expect(dot(onSpi("st7735", { panel: "80x160" }), 26, 1).pixel(0, 0)).toBe(0xff0000);
  });

  test.each([
    [[], undefined],
    [[[0x10]], "sleep"],
    [[[0x28]], "display-off"],
  ])("after %j the screen is hidden by: %s", (steps, code) => {
    expect(started("st7789").send(...steps).blocker).toBe(code);
  });

  test("a capture that starts late is assumed to be awake and switched on", () => {
    expect(dot(onSpi("st7789"), 0, 0).blocker).toBeUndefined();
  });

  test("the tearing line is switched on and off", () => {
    const tft = started("st7789").send([0x35, 0]);
    expect([tft.setting("TE"), tft.send([0x34]).setting("TE")]).toEqual([1, 0]);
  });
});

describe("the module", () => {
  test.each([
    ["st7735", 0xc0, false, [0, 0, 128, 160], "128x160"],
    ["st7735", 0xc8, false, [2, 1, 1, 1], "128x160-offset"],
    ["st7735", 0xc8, false, [2, 3, 1, 1], "128x128"],
    ["st7735", 0xc8, false, [0, 32, 128, 128], "128x128-corner"],
    ["st7735", 0xc8, true, [26, 1, 1, 1], "80x160"],
    ["st7735", 0xc0, false, [24, 0, 80, 160], "80x160-centred"],
    ["st7789", 0x00, true, [52, 40, 1, 1], "135x240-ips"],
    ["st7789", 0x00, true, [0, 0, 240, 240], "240x240-ips"],
    ["st7789", 0x00, true, [7, 7, 1, 1], "240x320-ips"],
    ["st7789", 0x60, true, [0, 34, 320, 172], "172x320-ips"],
    ["gc9107", 0xc8, true, [2, 1, 128, 128], "128x128-offset"],
  ])("of an %s with MADCTL %i, inversion %s and the window %j is %s", (chip, madctl, inverts, window, name) => {
    expect(open(started(chip, { madctl }).command(inverts ? 0x21 : 0x20), window).model.panel.name).toBe(name);
  });

  test.each([
    [[88, 128, 64, 64], "88-151 128-191"],
    [[88, 128, 65, 65], "88-152 128-192"],
    [[88, 129, 64, 64], "0-239 0-319"],
    [[89, 128, 64, 64], "0-239 0-319"],
    [[89, 128, 62, 64], "0-239 0-319"],
  ])("is the window %j only if that is centred and 64 pixels each way: %s", (window, lines) => {
    expect(linesOf(open(started("st7789"), window))).toBe(lines);
  });

  test("is all of RAM where no preset holds the picture", () => {
    expect(linesOf(dot(dot(started("st7735", { madctl: 0xc0 }), 0, 0), 100, 161))).toBe("131-0 161-0");
  });

  test.each([
    ["135x240", 0x00, [52, 40, 1, 1], "52-186 40-279"],
    ["240x135", 0x60, [40, 53, 1, 1], "52-186 40-279"],
    ["320x170", 0x00, [35, 0, 1, 1], "35-204 0-319"],
    ["100x50", 0x00, [10, 20, 1, 1], "10-109 20-69"],
    ["100x50", 0xc0, [10, 20, 1, 1], "130-229 250-299"],
    ["100x50", 0x00, [200, 300, 1, 1], "140-239 270-319"],
  ])("of the given size %s, with MADCTL %i and the window %j, has the lines %s", (panel, madctl, window, lines) => {
    expect(linesOf(open(started("st7789", { madctl, panel }), window))).toBe(lines);
  });

  test.each(["241x320", "240x321"])("cannot be %s on a chip of 240x320", (panel) => {
    expect(() => started("st7789", { panel }).model.panel).toThrow(/240/);
  });

  test("of a given size may be larger than the RAM that the first window suggests", () => {
    expect(linesOf(dot(started("st7735", { madctl: 0xc0, panel: "130x160" }), 0, 0))).toBe("129-0 159-0");
  });

  test.each([
    ["128x128", 131, 131],
    ["128x160", 127, 159],
    ["128x160-offset", 131, 161],
  ])("%s, when given, mirrors the first pixel to %i,%i", (panel, x, y) => {
    expect(dot(started("st7735", { madctl: 0xc0, panel }), 0, 0).ram(x, y)).toBe(0xff0000);
  });

  test("is not mirrored because one bitmap is sent bottom up", () => {
    expect(linesOf(dot(dot(started("st7789"), 0, 0).send([0x36, 0x80]), 0, 0))).toBe("0-239 0-319");
  });

  test("is mirrored if the firmware only ever draws mirrored, even after changing its mind", () => {
    expect(linesOf(dot(dot(started("st7789", { madctl: 0x80 }), 0, 0).send([0x36, 0x40]), 0, 0))).toBe("239-0 0-319");
  });

  test("is not sized by a clear that comes before the orientation is set", () => {
    const cleared = open(onSpi("st7789").reset().send([0x3a, 0x55]), [0, 0, 240, 320]);
    expect(linesOf(open(cleared.send([0x11], [0x36, 0]), [52, 40, 135, 240]))).toBe("52-186 40-279");
  });

  test("is sized by a clear of a chip that is awake", () => {
    const cleared = open(onSpi("st7789").reset().send([0x3a, 0x55], [0x11]), [0, 0, 240, 320]);
    expect(linesOf(open(cleared.send([0x36, 0]), [52, 40, 135, 240]))).toBe("0-239 0-319");
  });

  test("follows the chip's own reversal of its lines", () => {
    const tft = dot(started("ili9341", { madctl: 0x08 }).send([0xb6, 0, 0x20, 0, 0]), 0, 0);
    expect([tft.model.panel.name, tft.pixel(0, 0)]).toEqual(["240x320-bgr", 0xff0000]);
  });

  test("is named in the advice for a shifted picture and for wrong colours", () => {
    const { shifted, "wrong colours": colours } = chipOf("st7789").symptoms;
    expect(`${shifted} ${colours}`).toMatch(/--panel 240x320-tn.*--panel 240x320-ips/);
  });
});

describe("pauses", () => {
  const RESET = "reset";
  function waitFinding(chip, steps, wait, opcode) {
    const tft = onSpi(chip, { wordTime: 0 });
    for (const step of steps) {
      tft.wait(130 * MS);
      if (step === RESET) tft.reset(MS, 0);
      else tft.command(step);
    }
    return tft
      .wait(wait * MS)
      .command(opcode)
      .finding("init-wait");
  }

  test.each([
    ["st7789", [RESET], 0x11, 120],
    ["st7735", [RESET], 0x11, 120],
    ["ili9163", [RESET], 0x11, 120],
    ["st7796", [RESET, 0x01], 0x11, 120],
    ["st7796", [RESET, 0x11, 0x01], 0x11, 5],
    ["ili9341", [RESET, 0x11, 0x01], 0x11, 120],
    ["ili9341", [0x01], 0x11, 5],
    ["st7789", [RESET, 0x11], 0x10, 120],
    ["st7789", [RESET, 0x11], 0x29, 5],
    ["st7789", [RESET, 0x11, 0x10], 0x28, 5],
    ["st7735", [RESET, 0x11], 0x29, 120],
    ["st7735", [RESET, 0x01], 0x29, 120],
    ["gc9a01", [RESET, 0x11, 0x10], 0x11, 120],
  ])("the %s, after %j and before %i, needs %i ms", (chip, steps, opcode, wait) => {
    expect(waitFinding(chip, steps, wait - 0.1, opcode).evidence).toContain(`the datasheet asks for ${wait} ms`);
    expect(waitFinding(chip, steps, wait + 0.1, opcode)).toBeUndefined();
  });

  test.each([
    ["st7796", [RESET], 0x11],
    ["gc9a01", [RESET], 0x11],
    ["gc9a01", [RESET, 0x01], 0x11],
    ["ili9488", [RESET], 0x11],
    ["st7789", [RESET, 0x01], 0x00],
    ["st7789", [RESET, 0x10], 0x28],
  ])("the %s, after %j and before %i, needs none", (chip, steps, opcode) => {
    expect(waitFinding(chip, steps, 1, opcode)).toBeUndefined();
  });

  test("a command in the first 5 ms of a software reset is lost, so that is a warning", () => {
    const severities = [4.9, 5.1].map((wait) => waitFinding("st7735", [0x01], wait, 0x29).severity);
    expect([...severities, waitFinding("st7735", [0x11], 1, 0x29).severity]).toEqual(["warning", "info", "info"]);
  });

  test("a chip with no datasheet is held to what similar ones need", () => {
    expect(waitFinding("ili9488", [0x11], 1, 0x29).evidence).toMatch(/1 ms later.*similar controllers need 5 ms/);
  });

  test("a long pause outlasts other commands, but not a reset", () => {
    const awake = () =>
      onSpi("st7796")
        .command(0x11)
        .wait(10 * MS)
        .command(0x29);
    expect(awake().command(0x10).finding("init-wait").message).toBe("Sleep In comes too soon after Sleep Out.");
    expect(awake().reset(MS, MS).command(0x10).finding("init-wait")).toBeUndefined();
  });

  test("a pause starts again when its command is repeated, and outlasts another pause", () => {
    const tft = onSpi("st7796")
      .reset()
      .command(0x01)
      .wait(10 * MS)
      .command(0x01)
      .wait(10 * MS)
      .command(0x11);
    const other = onSpi("st7796")
      .command(0x11)
      .wait(10 * MS)
      .command(0x01)
      .wait(10 * MS)
      .command(0x10);
    expect([tft, other].map((each) => each.finding("init-wait").evidence)).toEqual(
      repeat(expect.stringContaining("120 ms"), 2),
    );
  });

  test("a pause is not too short if the capture is too coarse to tell", () => {
    const tft = onSpi("st7789", { uncertainty: MS })
      .command(0x11)
      .wait(4.5 * MS);
    expect(tft.command(0x29).finding("init-wait")).toBeUndefined();
  });

  test("the GC9A01 has no Software Reset, so one leaves unknown what it might have changed", () => {
    const tft = started("gc9a01").command(0x01);
    expect(["SLEEP", "DON", "FORMAT", "INVERT"].map((key) => tft.setting(key))).toEqual([undefined, undefined, 5, 0]);
  });
});

describe("answers", () => {
  const WITH_SDO = { masks: { sdo: 1 } };

  test.each([
    [0x0a, 0x9d, 0x8c],
    [0x0a, 0x14, 0x10],
    [0x0b, 0x4f, 0x40],
    [0x0b, 0x48, 0xc8],
    [0x0c, 0x05, 0x06],
  ])("to %i may be %i, but not %i", (opcode, right, wrong) => {
    const codesOf = (value) =>
      started("ili9341", { madctl: 0x48, ...WITH_SDO })
        .command(opcode)
        .readData(value).codes;
    expect([codesOf(right), codesOf(wrong)]).toEqual([[], ["read-mismatch"]]);
  });

  test("are not checked where the setting is unknown, or after the first byte", () => {
    const unknown = onSpi("ili9341", WITH_SDO).command(0x0a).readData(0).command(0x0b).readData(0xff);
    const second = started("ili9341", WITH_SDO).command(0x0c).readData(5, 0);
    expect([unknown.codes, second.codes, second.log.at(-1).bytes]).toEqual([[], [], [5, 0]]);
  });

  test.each([
    ...["st7789", "st7796", "ili9341", "ili9342", "ili9481", "ili9486", "ili9488"].map((chip) => [chip, []]),
    ...["hx8357", "gc9a01", "gc9107", "dcs"].map((chip) => [chip, []]),
    ["st7735", ["read-mismatch"]],
  ])("of the %s on the data input give %j, since only some chips answer there", (chip, codes) => {
    expect(started(chip).command(0x0c).readData(0).codes).toEqual(codes);
  });

  test("cut short a command that lacks parameters", () => {
    expect(started("ili9341").send([0x2a, 0]).readData(0).codes).toEqual(["command-cut-short"]);
  });

  test("on a parallel bus follow a dummy read", () => {
    const codesOf = (...values) => started("ili9341", { bus: "8080" }).command(0x0c).readData(values).codes;
    expect([codesOf(0, 5), codesOf(5, 0)]).toEqual([[], ["read-mismatch"]]);
  });

  test.each([
    ["st7735", 0x04, [0x7c, 0x89, 0xf0]],
    ["st7789", 0x04, [0x85, 0x85, 0x52]],
    ["gc9a01", 0x04, [0x00, 0x9a, 0x01]],
    ["st7796", 0xd3, [0x00, 0x77, 0x96]],
    ["ili9341", 0xd3, [0x00, 0x93, 0x41]],
    ["ili9342", 0xd3, [0x00, 0x93, 0x42]],
    ["ili9486", 0xd3, [0x00, 0x94, 0x86]],
    ["ili9488", 0xd3, [0x00, 0x94, 0x88]],
  ])("of the %s to %i name it with %j", (chip, opcode, id) => {
    const [own, other] = [id, [1, 2, 3]].map((bytes) => onSpi(chip, WITH_SDO).command(opcode).readData(bytes));
    expect([own.model.isClearFit, other.model.isClearFit]).toEqual([true, false]);
    expect(own.score.beyondTable).toBeGreaterThan(other.score.beyondTable);
  });

  describe("from RAM", () => {
    const drawn = (chip, options) =>
      write(started(chip, { ...WITH_SDO, ...options }), [0, 0, 2, 1], bytes16([RED, GREEN]));
    const codesOf = (tft, ...bytes) => tft.command(0x2e).readData(bytes).codes;

    test("are three bytes a pixel, of which the top four bits are checked", () => {
      expect(codesOf(drawn("ili9341"), 0xf8, 0, 0x0c, 0, 0xfc, 0)).toEqual([]);
      expect(codesOf(drawn("ili9341"), 0xf8, 0, 0, 0, 0xec, 0)).toEqual(["read-mismatch"]);
      expect(codesOf(drawn("ili9341"), 0xf8, 0, 0x10)).toEqual(["read-mismatch"]);
    });

    test("start at the window's first pixel", () => {
      const tft = drawn("ili9341").send(...windowAt([1, 0, 1, 1]));
      expect([codesOf(tft, 0, 0xfc, 0), tft.model.reads.compared]).toEqual([[], 3]);
    });

    test("move to the next pixel after the blue byte", () => {
      expect(codesOf(drawn("ili9341"), 0xf8, 0, 0, 0, 0xfc, 0, 0xf8, 0, 0)).toEqual([]);
    });

    test("go on after Memory Read Continue", () => {
      const tft = drawn("ili9341").command(0x2e).readData(0xf8, 0, 0).command(0x3e);
      expect([tft.readData(0, 0xfc, 0).codes, tft.model.reads.compared]).toEqual([[], 6]);
    });

    test("have only their green checked while the BGR bit is set", () => {
      expect(codesOf(drawn("ili9341", { madctl: 8 }), 0, 0, 0xf8)).toEqual([]);
      expect(codesOf(drawn("ili9341", { madctl: 8 }), 0, 0xfc)).toEqual(["read-mismatch"]);
    });

    test("are not checked on a chip whose read format is not known", () => {
      expect(codesOf(drawn("st7789"), 0, 0xfc, 0)).toEqual([]);
    });

    test("end with the next command", () => {
      const tft = drawn("ili9341").command(0x2e).readData(0xf8).command(0x0c).readData(5);
      expect(tft.codes).toEqual([]);
    });
  });
});

describe("evidence for a chip", () => {
  const OWN = [
    [0xb7, 0x35],
    [0xbb, 0x20],
    [0xc3, 0x12],
    [0xc4, 0x20],
    [0xc6, 0x0f],
    [0xc0, 0x2c],
  ];
  const isClear = (...steps) =>
    onSpi("st7789")
      .send(...steps)
      .command(0).model.isClearFit;

  test("four vendor commands of the right length are a clear fit, and three are not", () => {
    expect([isClear(...OWN.slice(0, 4)), isClear(...OWN.slice(0, 3), [0xb2, 1])]).toEqual([true, false]);
  });

  test.each([
    ["an opcode that the chip lacks", [0x7a]],
    ["a parameter too many", [0xc5, 1, 2]],
  ])("%s takes six of them to outweigh", (_, misfit) => {
    expect([isClear(...OWN, misfit), isClear(...OWN.slice(1), misfit)]).toEqual([true, false]);
  });

  test("vendor commands after the first pixels do not count", () => {
    expect(dot(onSpi("st7789"), 9, 9).send(...OWN).model.isClearFit).toBe(false);
  });

  test.each([
    [0x00, [52, 40, 135, 240], true],
    [0x00, [52, 40, 135, 10], true],
    [0x60, [40, 53, 240, 10], true],
    [0x00, [52, 40, 134, 10], false],
    [0x00, [53, 40, 134, 10], false],
    [0x00, [9, 9, 135, 10], false],
    [0x00, [9, 9, 135, 240], true],
  ])("with MADCTL %i, the window %j is a module's: %s", (madctl, window, fits) => {
    expect(open(started("st7789", { madctl }), window).model.isClearFit).toBe(fits);
  });

  test.each([
    ...["st7735", "st7789", "ili9486", "ili9488", "dcs"].map((chip) => [chip, []]),
    ["ili9341", [expect.stringContaining("vendor commands")]],
  ])("a start with no vendor command gives the %s the objections %j", (chip, objections) => {
    expect(dot(started(chip), 0, 0).score.objections).toEqual(objections);
  });

  test("one vendor command is enough for a chip that needs them", () => {
    expect(dot(started("ili9341").send([0xc0, 0x21]), 0, 0).score.objections).toEqual([]);
  });

  test.each([
    ["four spare parameters", (tft) => tft.send([0x13, 1, 2, 3, 4]), undefined],
    ["five", (tft) => tft.send([0x13, 1, 2, 3, 4, 5]), "no command"],
    ["a window one past RAM", (tft) => open(tft, [0, 0, 241, 321]), undefined],
    ["a window two past it", (tft) => open(tft, [0, 0, 242, 320]), "larger than RAM"],
    ["pixels of a format that it lacks", (tft) => dot(tft.send([0x3a, 1]), 0, 0), "format"],
  ])("the objection to %s", (_, traffic, words) => {
    expect(traffic(started("st7789")).score.objections.join()).toMatch(words ?? /^$/);
  });

  test("a window is worth 12 bits, and more on a chip with less RAM, or if it is a module's, or the first clear", () => {
    const bitsOf = (tft, window) => open(tft, window).score.beyondTable;
    const [small, module] = [
      [9, 9, 1, 1],
      [0, 0, 240, 320],
    ];
    expect([bitsOf(onSpi("st7796"), small), bitsOf(onSpi("st7789"), small)]).toEqual([12, 13]);
    expect([bitsOf(onSpi("st7789"), module), bitsOf(onSpi("st7789").reset().send([0x3a, 5]), module)]).toEqual([
      15, 18,
    ]);
  });

  test("a vendor command of the right length is worth 2 bits, unless more parameters follow", () => {
    const bitsOf = (step) => onSpi("st7789").send(step).score.beyondTable;
    expect(
      [
        [0xbb, 1],
        [0xbb, 1, 2],
        [0x26, 1],
      ].map(bitsOf),
    ).toEqual([2, 0, 0]);
  });

  test("a GC9107 that is started as a GC9A01 takes that chip's commands", () => {
    const codesOf = (...steps) => onSpi("gc9107").send(...steps, [0x84, 0x40]).codes;
    expect([codesOf([0xeb, 0x14]), codesOf()]).toEqual([[], ["unknown-command"]]);
  });
});

describe("through a whole capture", () => {
  test.each([
    ["st7789v", ["clock-cycle", "clock-high", "clock-low"]],
    ["st7789vw", []],
    ["st7789", []],
  ])("the %s at a half cycle of 12 ns fails %j", async (chip, expected) => {
    const host = new SpiHost({ half: 12 });
    host.select(true).wait(100).word(false, 0x29).wait(100).select(false);
    expect((await decode(host, { chip })).failed).toEqual(expected);
  });

  test.each([
    [15, ["clock-to-cs"]],
    [25, []],
  ])("on the ILI9341's 3-line bus, a deselect %i ns after the clock's last fall fails %j", async (delay, expected) => {
    const host = new SpiHost({ threeLine: true });
    host.select(true).word(false, 0x29).wait(delay).wave.set("CS", 1);
    expect((await decode(host, { chip: "ili9341", bus: "spi3" })).failed).toEqual(expected);
  });

  test("an ST7789 with no chip select is told that the clock should idle high", async () => {
    const host = dot(start(new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, RST: 1 } })), 0, 0, WHITE);
    expect((await decode(host, { chip: "st7789" })).finding("clock-idles-low").severity).toBe("info");
  });

  test("an end just after Display On does not prove that nothing is ever written", async () => {
    const severityAfter = async (wait) =>
      (await decode(start(hostFor("st7789", "spi4")).wait(wait), { chip: "st7789" })).finding("ram-unwritten").severity;
    expect([await severityAfter(20 * MS), await severityAfter(700 * MS)]).toEqual(["warning", "error"]);
  });
});
