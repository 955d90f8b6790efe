import { describe, expect, test } from "vitest";
import { ModuleHost } from "../../captures/generator/firmware/lcd.js";
import { decode, hostFor, MS, repeat } from "../support.js";

// The rules that hold on every chip that they apply to, each on more than one, and beside the traffic that is meant.

const words = (values) => values.flatMap((value) => [value >> 8, value & 255]);
const ramp = (count) => Array.from({ length: count }, (_, i) => (i * 7 + 1) & 255);
const RULES = /short-write|byte-pairing|i2c-truncated|address-range|pixel-|cs-stuck|init-lost|vlcd/;

/** The findings of these rules. */
async function broken(host, chip, options) {
  const { report } = await decode(host, { chip, rate: 2e6, ignore: ["wrong-chip"], ...options });
  const findings = report.findings.filter(({ code }) => RULES.test(code));
  return { ...findings[0], codes: findings.map(({ code }) => code), report };
}

const tft = (host, format = 0x55) => host.command(0x3a).data([format]);
/** How each chip opens a window of addresses, given its first and last column and row; and the bytes of one address. */
const WINDOWS = {
  st7789: [2, (host, x, y) => tft(host).command(0x2a).data(words(x)).command(0x2b).data(words(y)).command(0x2c)],
  ssd1351: [
    2,
    (host, x, y) => host.command(0xa0).data([0x74]).command(0x15).data(x).command(0x75).data(y).command(0x5c),
  ],
  ssd1306: [1, (host, x, y) => host.command(0x20, 0x00, 0x21, ...x, 0x22, ...y)],
  ssd1327: [1, (host, x, y) => host.command(0x15, ...x, 0x75, ...y)],
  st75256: [1, (host, x, y) => host.command(0x30, 0x15).data(x).command(0x75).data(y).command(0x5c)],
};
const opened = (chip, host = hostFor(chip, "spi4"), x = [0, 9], y = [0, 3]) => WINDOWS[chip][1](host, x, y);

describe.each(Object.keys(WINDOWS))("in a window of 10x4 on the %s", (chip) => {
  const [size] = WINDOWS[chip];
  const written = (count) => opened(chip).data(ramp(count * size));

  test("a write that stops in the middle of a later line is short", async () => {
    const { codes, evidence } = await broken(written(37).wait(20 * MS), chip);
    expect(codes).toEqual(["short-write"]);
    expect(evidence).toMatch(`${37 * size} bytes go into a window of 10x4`);
  });

  test("a full window, whole lines, part of the first line and a capture that ends first are no fault", async () => {
    const host = opened(chip, opened(chip, written(40)).data(ramp(10 * size))).data(ramp(6 * size));
    expect((await broken(host.wait(20 * MS), chip)).codes).toEqual([]);
    expect((await broken(written(37), chip)).codes).toEqual([]);
  });

  test("the window may not end before it starts", async () => {
    const { codes, evidence } = await broken(opened(chip, undefined, [20, 10]).data(ramp(4)), chip);
    expect([codes, evidence]).toEqual([["address-range"], expect.stringMatching(/\b20\b.*\b10\b/)]);
  });
});

test("data that goes on after another command, or that a reset cuts off, is no short write", async () => {
  const part = () => opened("st7789").data(ramp(50));
  for (const host of [part().command(0x3c).data(ramp(30)), part().reset(MS, 6 * MS)])
    expect((await broken(host.wait(20 * MS), "st7789")).codes).toEqual([]);
});

test("a length given in pixels is named, though it ends on a whole line", async () => {
  const { codes, fix } = await broken(opened("st7789").data(ramp(40)).command(0), "st7789");
  expect([codes, fix]).toEqual([["short-write"], expect.stringContaining("in bytes, not in pixels: 80")]);
});

test.each([
  ["st7789", [79], /missing/],
  ["ssd1351", [80, 81], /extra/],
  ["st7789", [81, 81], undefined],
])("on the %s, writes of %j bytes for 40 pixels give %s", async (chip, counts, message) => {
  const host = counts.reduce((each, count) => opened(chip, each).data(ramp(count)), undefined);
  const found = await broken(host.wait(20 * MS), chip);
  expect(found).toMatchObject(
    message ? { codes: ["byte-pairing"], message: expect.stringMatching(message) } : { codes: [] },
  );
});

test("window addresses that are sent low byte first are named as that", async () => {
  const { message, evidence } = await broken(
    opened("st7789", undefined, [0x1500, 0x1e00], [0, 0x0300]).data(ramp(80)),
    "st7789",
  );
  expect([message, evidence]).toEqual([
    expect.stringContaining("low byte first"),
    expect.stringContaining("columns 21 to 30 and rows 0 to 3"),
  ]);
});

test.each([
  ["two greys among other colours", [0xf79e, 0xfcc0, 0x4d6a, 0x2104, 0x24be], ["pixel-byte-order"]],
  ["one pure colour, which may be chance", [0xf800, 0xfcc0, 0x4d6a, 0x24be, 0x79f9], []],
])("%s, sent low byte first, gives %j", async (_, palette, codes) => {
  const swapped = repeat(palette, 8).flatMap((colours) => words(colours).reverse());
  expect((await broken(opened("st7789").data(swapped), "st7789")).codes).toEqual(codes);
});

describe("on I2C", () => {
  const pages = (chip, send) =>
    [0, 1, 2].reduce((host, page) => send(host.command(0xb0 + page, 0x10, 0x00), page), hostFor(chip, "i2c"));

  test.each([
    ["sh1106", 31],
    ["st7567", 63],
  ])("pages of the %s that all stop after %i bytes point to the host's buffer", async (chip, size) => {
    const { codes, message } = await broken(
      pages(chip, (host) => host.data(ramp(size))),
      chip,
    );
    expect([codes, message]).toEqual([["i2c-truncated"], expect.stringContaining(`stop at ${size + 1} bytes`)]);
  });

  test.each([
    ["a page in pieces", (host) => host.data(ramp(31)).data(ramp(31))],
    ["pieces that each have their address", (host) => host.data(ramp(31)).command(0x11, 0x0f).data(ramp(9))],
    ["a picture that is 32 wide", (host) => host.data(ramp(32))],
  ])("%s is no fault", async (_, send) => {
    expect((await broken(pages("sh1106", send).wait(20 * MS), "sh1106")).codes).toEqual([]);
  });

  test("rows that are each cut, and so leave their window short, name the buffer", async () => {
    const host = opened("ssd1306", hostFor("ssd1306", "i2c"), [0, 61], [0, 3]);
    for (let row = 0; row < 4; row++) host.data(ramp(31));
    const { codes, evidence } = await broken(host.wait(20 * MS), "ssd1306");
    expect([codes, evidence]).toEqual([["short-write"], expect.stringContaining("stops at 32 bytes")]);
  });

  test.each([
    ["ssd1306", 0xaf, 2, false, ["init-lost"]],
    ["aip31068", 0x0c, 3, false, ["init-lost"]],
    ["aip31068", 0x0c, 3, true, []],
    ["ssd1306", 0xaf, 1, false, []],
  ])(
    "the %s, on with %i, misses %i transfers; switched on again: %s",
    async (chip, on, missed, isSetUpAgain, codes) => {
      const host = hostFor(chip, "i2c").command(on).data("A");
      host.answers = false;
      for (let i = 0; i < missed; i++) host.wait(50 * MS).transfer([]);
      host.answers = true;
      if (isSetUpAgain) host.command(on);
      expect((await broken(host.data("B"), chip)).codes).toEqual(codes);
    },
  );
});

test.each([
  ["spi4", 0x55, 80, ["pixel-format"]],
  ["spi3", 0x55, 80, ["pixel-format"]],
  ["spi4", 0x66, 120, []],
  ["8080", 0x55, 80, []],
])("an ILI9488 on %s, with COLMOD %i and %i bytes, gives %j", async (bus, format, count, codes) => {
  const host = tft(hostFor("ili9488", bus), format)
    .command(0x2a)
    .data(words([0, 9]))
    .command(0x2b)
    .data(words([0, 3]));
  expect((await broken(host.command(0x2c).data(ramp(count)), "ili9488")).codes).toEqual(codes);
});

test.each([
  [[], true],
  [[0xad, 0x8e], false],
])("an SSD1331 that gets %j after its reset lacks its master configuration: %s", async (commands, isLacking) => {
  const host = hostFor("ssd1331", "spi4")
    .reset()
    .command(0xa0, 0x72, ...commands, 0xaf)
    .data(ramp(8));
  const { finding } = await decode(host, { chip: "ssd1331", rate: 2e6, ignore: ["wrong-chip"] });
  expect(finding("power-sequence")?.fix.includes("ADh 8Eh") ?? false).toBe(isLacking);
});

// VLCD is 3.06 V + VOP x 0.06 V, and the generator is rated for 6 to 8.5 V.
test.each([
  [38, "warning", /may be dark/],
  [40, "info"],
  [48, "info"],
  [49, undefined],
  [90, undefined],
  [91, "info"],
])("a PCD8544's VOP of %i is %s", async (vop, severity, caveat) => {
  const found = await broken(
    hostFor("pcd8544", "spi4")
      .command(0x21, 0x80 | vop, 0x20, 0x0c)
      .data(ramp(8)),
    "pcd8544",
  );
  expect([found.severity, found.report.screen.caveat]).toEqual([severity, caveat && expect.stringMatching(caveat)]);
});

describe("on a KS0108 module", () => {
  const line = (host, levels) => host.select(levels).command(0xb8, 0x40).data(ramp(64));
  const drawn = (...levels) => {
    const host = levels.reduce((each, level) => each.select(level).command(0x3f), new ModuleHost());
    return repeat(levels, 4).flat().reduce(line, host);
  };

  test.each([
    [[0b01, 0b10], undefined],
    [[0b01, 0b11], /^It is high .* two chips are selected at once/],
    [[0b01, 0b01], /^It is high .* gets no pixels/],
  ])("selects that are %j in turn give %s", async (levels, evidence) => {
    const found = await broken(drawn(...levels), "ks0108", { rate: 4e6 });
    expect(found).toMatchObject(
      evidence ? { codes: ["cs-stuck"], severity: "error", evidence: expect.stringMatching(evidence) } : { codes: [] },
    );
  });

  test("a capture in which only one half is redrawn is no fault", async () => {
    expect((await broken(repeat(0b01, 8).reduce(line, new ModuleHost()), "ks0108", { rate: 4e6 })).codes).toEqual([]);
  });
});
