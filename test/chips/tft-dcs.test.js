import { describe, expect, test } from "vitest";
import { panelAround, ramHolding, sizeHolding } from "../../src/chips/tft/dcs/size.js";
import { decode, hostFor } from "../support.js";
import { MS, repeat } from "./bench.js";
import {
  BLUE,
  bytes16,
  dot,
  GREEN,
  linesOf,
  onSpi,
  open,
  RED,
  send,
  start,
  started,
  windowAt,
  write,
} from "./tft-support.js";

const area = (left, top, width, height) => ({ left, top, right: left + width - 1, bottom: top + height - 1 });
/** One pixel at each end of the area's diagonal, which is enough to show its size. */
const corners = (tft, [left, top, width, height]) => dot(dot(tft, left, top), left + width - 1, top + height - 1, BLUE);

describe("the panel of a DCS controller", () => {
  test("is the area that the windows cover, less a module's offset", () => {
    const tft = corners(started("dcs"), [6, 0, 100, 80]);
    expect([linesOf(tft), tft.lit(), tft.model.extent]).toEqual([
      "6-105 0-79",
      ["0,0", "99,79"],
      { width: 106, height: 80 },
    ]);
  });

  test.each([
    [[128, 64, 64, 64], undefined, [128, 64, 64, 64]],
    [[129, 0, 64, 64], undefined, [0, 0, 193, 64]],
    [[0, 65, 64, 64], undefined, [0, 0, 64, 129]],
    [[5, 5, 63, 70], undefined, [0, 0, 68, 75]],
    [[5, 5, 1, 1], undefined, [0, 0, 64, 64]],
    [
      [6, 2, 100, 80],
      [100, 80],
      [6, 2, 100, 80],
    ],
    [
      [6, 2, 100, 80],
      [105, 81],
      [6, 2, 105, 81],
    ],
    [
      [6, 2, 100, 80],
      [106, 82],
      [0, 0, 106, 82],
    ],
    [
      [0, 0, 100, 80],
      [80, 100],
      [0, 0, 100, 80],
    ],
    [
      [0, 0, 80, 100],
      [100, 80],
      [0, 0, 80, 100],
    ],
    [
      [0, 0, 80, 80],
      [80, 100],
      [0, 0, 80, 100],
    ],
    [
      [0, 0, 101, 80],
      [80, 100],
      [0, 0, 80, 100],
    ],
  ])("around %j, with the given size %j, is %j", (drawn, size, panel) => {
    expect(panelAround(area(...drawn), size && { width: size[0], height: size[1] })).toEqual(area(...panel));
  });

  test("has the given size before anything is drawn, unless that is too large", () => {
    expect(linesOf(started("dcs", { panel: "1024x80" }))).toBe("0-1023 0-79");
    expect(() => started("dcs", { panel: "1025x80" }).model.panel).toThrow(/1024/);
  });

  test("does not grow for a window that no RAM holds", () => {
    const grown = (right, bottom) => sizeHolding({ width: 5, height: 9 }, { right, bottom });
    expect([grown(1023, 3), grown(1024, 20), grown(20, 1024)].map(Object.values)).toEqual([
      [1024, 9],
      [5, 9],
      [5, 9],
    ]);
    expect(sizeHolding(undefined, { right: 0, bottom: 0 })).toEqual({ width: 1, height: 1 });
  });

  test("stays in place when the firmware turns it round", () => {
    const tft = dot(corners(started("dcs"), [6, 3, 100, 80]).send([0x36, 0xc0]), 7, 3, GREEN);
    expect([linesOf(tft), tft.pixel(98, 79)]).toEqual(["6-105 3-82", 0x00ff00]);
  });

  test("grows while it is turned round, and keeps what was drawn", () => {
    const tft = corners(dot(started("dcs"), 5, 0, GREEN).send([0x36, 0xc0]), [0, 0, 200, 100]);
    expect([linesOf(tft), tft.pixel(0, 0), tft.pixel(199, 99)]).toEqual(["0-199 0-99", 0xff0000, 0x0000ff]);
    expect([tft.pixel(58, 63), dot(tft, 1, 0).pixel(1, 0)]).toEqual([0x00ff00, 0xff0000]);
  });

  test("is the way round that the firmware first draws it, unless its lines are given", () => {
    const panel = { seg: "0-99", com: "0-79" };
    expect(dot(started("dcs", { madctl: 0xc0 }), 1, 2).lit()).toEqual(["1,2"]);
    expect(dot(started("dcs", { madctl: 0xc0, panel }), 1, 2).lit()).toEqual(["98,77"]);
  });

  test("is on its side while rows and columns are swapped", () => {
    expect(open(started("dcs", { madctl: 0x60 }), [0, 0, 100, 80]).model.extent).toEqual({ width: 80, height: 100 });
  });

  test("scrolls through all the lines of the scroll area, and not beyond", () => {
    const { model } = corners(started("dcs"), [0, 0, 64, 64]).send(
      [0x33, ...bytes16([2, 96, 2])],
      [0x37, 0, 12],
      [0x29],
    );
    expect([63, 97, 99, 100, 1024].map((line) => model.row(line))).toEqual([73, 11, 99, 100, -1]);
  });

  test.each([
    [128, 128],
    [128, 160],
    [132, 132],
    [132, 162],
    [176, 220],
    [240, 240],
    [240, 320],
    [240, 400],
    [360, 360],
    [320, 480],
    [480, 800],
  ])("may be the common size %ix%i", (width, height) => {
    expect([ramHolding(width * height), ramHolding(width * height + 1)]).toEqual([{ width, height }, undefined]);
  });
});

describe("a write with no whole window", () => {
  const pixels = (count, at) => bytes16(repeat(0, count).with(at, RED));

  test("fills the common RAM that has as many pixels", () => {
    const tft = started("dcs")
      .send([0x2c, ...pixels(128 * 128, 128)])
      .finish();
    expect([linesOf(tft), tft.ram(0, 1), tft.codes]).toEqual(["0-127 0-127", 0xff0000, []]);
  });

  test("fills the given panel", () => {
    expect(
      started("dcs", { panel: "10x8" })
        .send([0x2c, ...pixels(12, 11)], [0])
        .ram(1, 1),
    ).toBe(0xff0000);
  });

  test("is not drawn if it fills no common RAM, and the longest such write is reported", () => {
    const tft = started("dcs").send([0x2c, ...pixels(50, 0)], [0x2c, ...pixels(9, 0)], [0]);
    expect([tft.finding("not-modelled").evidence, tft.ram(0, 0)]).toEqual([
      expect.stringContaining("50 pixels"),
      undefined,
    ]);
    expect(dot(tft, 0, 0).codes).toEqual([]);
  });

  test("has as many rows as are sent, where only the columns are set", () => {
    const tft = started("dcs").send([0x2a, 0, 2, 0, 5], [0x2c, ...pixels(4, 3)], [0x3c, ...pixels(3, 0)], [0]);
    expect([tft.lit(), tft.model.extent]).toEqual([["5,0", "2,1"], { width: 6, height: 2 }]);
  });

  test("has as many columns as are sent, where only the rows are set", () => {
    const tft = started("dcs").send([0x2b, 0, 4, 0, 5], [0x2c, ...pixels(6, 3)], [0]);
    expect([tft.lit(), tft.model.extent]).toEqual([["0,5"], { width: 3, height: 6 }]);
  });

  test("is only logged if it continues a write from before the capture", () => {
    const tft = onSpi("dcs").send([0x3c, 1, 2, 3, 4], [0]);
    expect([tft.log[1].name, tft.log[1].bytes, tft.ram(0, 0)]).toEqual(["Unplaced data", [1, 2, 3, 4], undefined]);
  });

  test("may begin with an empty Memory Write", () => {
    expect(
      onSpi("dcs")
        .send(...windowAt([1, 0, 1, 1]), [0x2c], [0x3c, 0xf8, 0])
        .ram(1, 0),
    ).toBe(0xff0000);
  });
});

describe("vendor commands", () => {
  test("are listed and not checked, and take nothing from the next command", () => {
    const tft = started("dcs").send([0x7a], [0xc3, 1, 2, 3], [0x04, 9], [0x21]);
    const vendors = tft.log.filter(({ name }) => name === "Vendor command").map(({ bytes }) => bytes);
    expect([vendors, tft.codes, tft.setting("INVERT")]).toEqual([[[0x7a], [0xc3, 1, 2, 3]], [], 1]);
  });

  test.each([0xfe, 0xff])("may use the standard opcodes on a page that %i opens", (select) => {
    const page = [
      [0x10, 2],
      [0x28, 0],
      [0x2a, 2],
      [0x2b, 1, 2, 3, 4, 5],
      [0x2c, 7, 8, 9],
    ];
    const tft = started("dcs").send([select, 1], ...page, [select, 0], [0x36, 0x08]);
    expect([tft.codes, tft.blocker, tft.setting("YS"), tft.setting("BGR")]).toEqual([[], undefined, undefined, 1]);
    expect(tft.log.at(-3)).toMatchObject({ name: "Register on a vendor page", bytes: [0x2c, 7, 8, 9] });
  });

  test.each([
    ["a standard command with no parameters", [0x13], 1],
    ["a whole column window", [0x2a, 0, 0, 0, 9], 1],
    ["a whole row window", [0x2b, 0, 0, 0, 9], 1],
    ["No Operation", [0x00], 0],
  ])("after %s, the page is closed: %j %i", (_, step, bgr) => {
    expect(started("dcs").send([0xff, 0x60, 1, 4], step, [0x36, 0x08], [0x7a]).setting("BGR")).toBe(bgr);
  });

  test("do not hide the last command before the end or a reset", () => {
    expect(started("dcs").send([0xff, 1], [0x28]).finish().blocker).toBe("display-off");
    expect(started("dcs").send([0xff, 1], [0x21]).reset().lines.at(-2)).toMatch(/^Inversion/);
  });

  test("on a page may set the pixel format, so it is not reported as missing", () => {
    const finding = (...steps) =>
      dot(
        onSpi("dcs")
          .reset()
          .send(...steps),
        0,
        0,
      ).finding("pixel-format");
    expect([finding().severity, finding([0xfe, 1], [0x3a, 5], [0xfe, 0])]).toEqual(["info", undefined]);
  });

  test("that set the SSD1963's PLL make Sleep Out needless", () => {
    const blocker = (step) => onSpi("dcs").reset().send(step, [0x29]).blocker;
    expect(
      [
        [0xe2, 0x23, 2, 4],
        [0xe2, 0x23, 2],
        [0xe3, 0x23, 2, 4],
      ].map(blocker),
    ).toEqual([undefined, "sleep", "sleep"]);
  });
});

describe("objections to dcs", () => {
  const objections = (tft) => tft.score.objections.join();

  test("there are none to a standard start, or to a window", () => {
    const withoutMadctl = onSpi("dcs").send([0x11], [0x3a, 5], [0x29]);
    expect([withoutMadctl, dot(onSpi("dcs"), 0, 0)].map(objections)).toEqual(["", ""]);
  });

  test.each([
    ["no Sleep Out", [[0x3a, 5], [0x29]]],
    ["no Display On", [[0x3a, 5], [0x11]]],
    ["neither a format nor an orientation", [[0x11], [0x29]]],
    ["parameters after Display On", [[0x11], [0x3a, 5], [0x29, 1]]],
  ])("a start with %s is no standard one", (_, steps) => {
    expect(objections(onSpi("dcs").send(...steps))).toContain("no standard");
  });

  test("a command with no parameters counts only until the traffic proves standard", () => {
    const tft = onSpi("dcs").send([0x2a], [0x13]);
    expect([tft.lines[0], objections(tft)]).toEqual([
      expect.stringContaining("no parameters"),
      expect.stringContaining("CASET"),
    ]);
    expect([objections(dot(tft, 0, 0)), tft.codes]).toEqual(["", []]);
  });

  test("a command with only some of its parameters is cut short", () => {
    expect(onSpi("dcs").send([0x2a, 0], [0x13]).codes).toEqual(["command-cut-short"]);
  });

  test("a format of greys is an objection and a warning", () => {
    const tft = started("dcs").send([0x3a, 2]);
    expect([objections(tft), tft.codes]).toEqual([expect.stringContaining("pixel format"), ["not-modelled"]]);
  });
});

describe("16-bit commands", () => {
  const numbered = (opcode, ...parameters) => parameters.map((value, at) => [(opcode << 8) | at, value]);
  const WIDE = [[0x1100], [0x2900], ...windowAt([2, 1, 2, 1]).flatMap((step) => numbered(...step))];

  test("are an opcode and the number of its parameter", () => {
    expect(send(onSpi("dcs", { bus: "8080", width: 16 }), ...WIDE, [0x2c00, RED, GREEN]).lit()).toEqual(["2,1", "3,1"]);
  });

  test("come as two bytes on 8 data lines", () => {
    const tft = onSpi("dcs", { bus: "8080" });
    for (const [word, ...data] of [...WIDE, [0x2c00, ...bytes16([RED, GREEN])]])
      tft.command(bytes16([word])).data(data);
    expect(tft.lit()).toEqual(["2,1", "3,1"]);
  });

  test("start a new command at parameter number zero", () => {
    const tft = send(onSpi("dcs", { bus: "8080", width: 16 }), [0x3600, 0x08], [0x3600, 0x00], [0x0100]);
    expect([tft.setting("BGR"), tft.setting("SLEEP")]).toEqual([0, 1]);
  });

  test("are not assumed because the upper data lines carry something", () => {
    expect(onSpi("dcs", { bus: "8080", width: 16 }).command(0x2821).setting("INVERT")).toBe(1);
  });

  test("are not assumed because No Operation follows a command", () => {
    const tft = onSpi("dcs").command(0x11, 0, 0x21, 0).finish();
    expect(tft.log.map(({ bytes }) => bytes[0])).toEqual([0x11, 0, 0x21, 0]);
  });

  test("do not exist on quad SPI", () => {
    expect(onSpi("dcs", { bus: "qspi" }).command(0x3a, 0).data(6).setting("FORMAT")).toBeUndefined();
  });
});

describe("parameters with a zero byte ahead of each", () => {
  const padded = (tft, ...steps) => tft.send(...steps.map(([opcode, ...bytes]) => [opcode, ...bytes16(bytes)]));
  const drawn = (tft) => padded(tft, [0x3a, 0x55], [0x36, 0], ...windowAt([2, 1, 1, 1])).send([0x2c, 0xf8, 0]);

  test.each(["ili9486", "ili9488", "ili9481", "st7796", "dcs"])("reach the %s through a shift register", (chip) => {
    const tft = drawn(onSpi(chip).wait(MS));
    const { severity, evidence } = tft.finding("padded-parameters");
    expect([tft.ram(2, 1), tft.codes, severity]).toEqual([0xff0000, [], "info"]);
    expect(evidence).toContain("0.001001 s");
  });

  test.each([
    ["st7735", "spi4"],
    ["ili9486", "spi3"],
  ])("are a fault for the %s on %s, which has no such board", (chip, bus) => {
    expect(drawn(onSpi(chip, { bus })).codes).toContain("reserved-value");
  });

  test("are not assumed for a window that begins with zeros, or for spare bytes", () => {
    const tft = onSpi("ili9486").send([0x2a, 0, 1, 0, 2], [0x26, 0, 1, 0], [0x36, 8, 0], [0]);
    expect([tft.setting("XE"), tft.setting("BGR"), tft.finding("padded-parameters")]).toEqual([2, 1, undefined]);
  });

  test("may be fewer than a vendor command takes, once padding has been seen", () => {
    const bytesOf = (...steps) =>
      padded(onSpi("ili9486"), ...steps, [0xc0, 7])
        .finish()
        .log.at(-1).bytes;
    expect([bytesOf([0x3a, 0x55]), bytesOf()]).toEqual([
      [0xc0, 7],
      [0xc0, 0, 7],
    ]);
  });
});

describe("with no --chip", () => {
  const TUNING = [
    [0xb2, 12, 12, 0, 0x33, 0x33],
    [0xbb, 0x20],
    [0xc6, 0x0f],
  ];
  const FOREIGN = [[0x7a, 1], [0x9c, 2], [0xa3]];
  const line = (host) => decode(write(host, [0, 0, 240, 1], bytes16(repeat(RED, 240))));

  test.each([
    ["st7789", TUNING],
    ["dcs", [...TUNING, ...FOREIGN]],
  ])("the answer is %s", async (chip, steps) => {
    expect((await line(send(start(hostFor("dcs", "spi4")), ...steps))).report.chip).toBe(chip);
  });

  test("a DCS controller that is left asleep is a fault", async () => {
    const { report, errors } = await line(
      send(hostFor("dcs", "spi4").reset(), ...FOREIGN, [0x3a, 0x55], [0x36, 0], [0x29]),
    );
    expect([report.chip, errors]).toEqual(["dcs", ["sleep"]]);
  });

  test("the same opcodes with a format of greys are no DCS controller", async () => {
    const host = send(start(hostFor("dcs", "spi4")), ...FOREIGN, [0x3a, 0x02]);
    expect((await decode(write(host, [0, 0, 20, 2], repeat(0xe0, 40)))).report.chip).toBe("none");
  });
});
