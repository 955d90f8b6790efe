import { describe, expect, test } from "vitest";
import { titleCard } from "../../captures/generator/artwork.js";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { toStoredSigrok } from "../../captures/generator/formats.js";
import { analyze, compare } from "../../src/index.js";
import { layoutKnobs } from "../../src/recover/knobs.js";
import { layoutText, parseLayout } from "../../src/recover/layout.js";
import { Cursor } from "../../src/recover/placement.js";
import { MS, repeat, seeded } from "../support.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const [WIDTH, HEIGHT] = [112, 48];
const card = (step = 2) => titleCard(WIDTH, HEIGHT, `Odd chip ${step}`);
const pixelsOf = (picture) =>
  upTo(WIDTH * HEIGHT).map((i) => Number(Boolean(picture.at(i % WIDTH, Math.floor(i / WIDTH)))));
const litOf = ({ rgba }) => upTo(rgba.length / 4).map((i) => rgba[4 * i] >> 7);
const pages = (picture) => upTo(HEIGHT / 8).map((page) => picture.page(page));
const rows = (picture) => upTo(HEIGHT).map((y) => picture.row(y));
const spi = (pins = { SCL: 0, SDA: 0, DC: 0, CS: 1 }) => new SpiHost({ pins }).command(0xf3, 0x9b, 0xe7, 0x95, 0xfb);
const fileOf = (host) => toStoredSigrok(host.wait(MS).wave.sampled(2e6));

async function recover(host, options) {
  const frames = [];
  const log = [];
  const onFrame = ({ image }) => frames.push(litOf(image({ style: "plain" })));
  const analysis = await analyze(fileOf(host), { onFrame, onInstruction: (each) => log.push(each), ...options });
  const image = analysis.image({ style: "plain" });
  return { report: analysis.report, image, lit: image && litOf(image), frames, log };
}

const byPages = (host, picture) =>
  pages(picture).reduce((_, bytes, page) => host.command(0xd1, 0x60 + page, 0x10, 0).data(bytes), host);
const SENDERS = {
  "pages with an address each": (picture) => byPages(spi(), picture),
  "rows as one stream": (picture) => spi().data(rows(picture).flat()),
  "pixels with D/C low": (picture) =>
    rows(picture).reduce(
      (host, bytes, y) =>
        host
          .data([0x46])
          .command((y * 14) & 255, (y * 14) >> 8)
          .data([0x42])
          .command(...bytes),
      spi(),
    ),
  "4-bit greys in windows of 8x8": (picture) => {
    const host = spi();
    for (const [left, top] of upTo(84).map((i) => [(i % 14) * 8, Math.floor(i / 14) * 8])) {
      const pair = (i) =>
        [0, 1].reduce((byte, x) => byte * 16 + 15 * Boolean(picture.at(left + (i % 4) * 2 + x, top + (i >> 2))), 0);
      host.command(0x9a, left / 2, left / 2 + 3, 0x9c, top, top + 7).data(upTo(32).map(pair));
    }
    return host;
  },
  "transfers with no D/C": (picture) =>
    rows(picture).reduce((host, bytes, y) => host.command(0xe9, y, ...bytes), spi({ SCL: 0, SDA: 0, CS: 1 })),
  "I2C with commands at one address and data at the next": (picture) => {
    const host = new I2cHost(0x38, 1000, { SCL: 1, SDA: 1 });
    for (const [page, bytes] of pages(picture).entries())
      host.transfer([0xe5, 0x60 + page], 0x38).transfer(bytes, 0x39);
    return host;
  },
};

test.each(Object.keys(SENDERS))("a picture sent as %s is recovered, and its flag pins it down", async (way) => {
  const { report, lit } = await recover(SENDERS[way](card()));
  expect(report).toMatchObject({ chip: "none", status: "inconclusive", screen: { width: WIDTH, height: HEIGHT } });
  expect(lit).toEqual(pixelsOf(card()));
  const { value } = report.screen.layout;
  expect(report.findings.find(({ code }) => code === "recovered-picture").fix).toContain(value);
  expect((await recover(SENDERS[way](card()), { layout: value })).lit).toEqual(lit);
  expect(layoutText(parseLayout(value))).toBe(value);
});

test("the layout is given in words", async () => {
  const { report } = await recover(byPages(spi(), card()));
  expect(report.screen.layout.words).toBe("112x48, pages of vertical bytes, low bit on top");
});

test("RGB565 in a window keeps its colours", async () => {
  const picture = card();
  const colour = (x, y) => (picture.at(x, y) ? 0xffff : ((x >> 2) << 11) | (y << 5));
  const host = spi().command(0x5a).data([0, 0, 0, 111]).command(0x5b).data([0, 0, 0, 47]).command(0x5e);
  const colours = upTo(WIDTH * HEIGHT).map((i) => colour(i % WIDTH, Math.floor(i / WIDTH)));
  host.data(colours.flatMap((value) => [value >> 8, value & 255]));
  const { report, image } = await recover(host);
  const at = colours.findLastIndex((value) => value !== 0xffff);
  const [x, y] = [at % WIDTH, Math.floor(at / WIDTH)];
  expect(report.screen.layout.words).toBe("112x48, rows of RGB565, high byte first");
  expect([...image.rgba.subarray(4 * at, 4 * at + 3)]).toEqual([
    Math.round(((x >> 2) * 255) / 31),
    Math.round((y * 255) / 63),
    0,
  ]);
});

describe("RGB565 in windows that registers hold", () => {
  const [COLUMNS, ROWS, STRIP] = [40, 18, 6];
  const colourAt = (x, y) => (x === 3 || y === 7 ? 0xf800 : x > y ? 0x001f : 0x07e0);
  const RGB = { 63488: [255, 0, 0], 2016: [0, 255, 0], 31: [0, 0, 255] };
  const expected = upTo(COLUMNS * ROWS).flatMap((i) => [...RGB[colourAt(i % COLUMNS, Math.floor(i / COLUMNS))], 255]);
  const word = (value) => [value >> 8, value & 255];
  // Each gives the indexes and values that open the rows from `top` to `bottom`.
  const WINDOWS = {
    "a number to a register": (top, bottom) => [
      [0x74, word(300)],
      [0x75, word(339)],
      [0x76, word(top)],
      [0x77, word(bottom)],
    ],
    "a byte to a register": (top, bottom) => [250, 289, top, bottom].flatMap(word).map((byte, i) => [0x72 + i, [byte]]),
    "both ends in one register, with rows and columns exchanged": (top, bottom) => [
      [0x74, [bottom, top]],
      [0x75, [39, 0]],
    ],
    "rows that count down from an address counter": (top, bottom) => [
      [0x74, word(0)],
      [0x75, word(39)],
      [0x78, word(99 - bottom)],
      [0x79, word(99 - top)],
      [0x70, word(99 - top)],
    ],
  };
  function strips(way) {
    const host = spi();
    for (let top = 0; top < ROWS; top += STRIP) {
      for (const [index, value] of WINDOWS[way](top, top + STRIP - 1)) host.command(index).data(value);
      const pixels = upTo(COLUMNS * STRIP).map((i) => colourAt(i % COLUMNS, top + Math.floor(i / COLUMNS)));
      host.command(0x7e).data(pixels.flatMap(word));
    }
    return host;
  }

  test.each(Object.keys(WINDOWS))("%s", async (way) => {
    const { report, image } = await recover(strips(way));
    expect([report.chip, image.width, [...image.rgba]]).toEqual(["none", COLUMNS, expected]);
    const { value } = report.screen.layout;
    expect([...(await recover(strips(way), { layout: value })).image.rgba]).toEqual(expected);
  });

  test("a window that goes on from the last line makes the picture longer, up to a limit", () => {
    const { placement } = parseLayout("2x1,16bit,registers=01.0:01.1:02.0:02.1:2:0:0");
    const cursor = new Cursor(placement, 4, 4, 20);
    const sizeAfter = (top, bottom) => {
      cursor.begin({
        header: [],
        writes: [
          [0x100, 0],
          [0x101, 1],
          [0x200, top],
          [0x201, bottom],
        ],
      });
      return cursor.size;
    };
    expect([sizeAfter(1, 2), sizeAfter(4, 4), sizeAfter(3, 9)]).toEqual([12, 12, 12]);
  });
});

test("a line that only ever comes in a shorter run is kept, and so are columns outside the usual run", async () => {
  const host = spi();
  const send = (page, from, to) => host.command(0xd1, 0x60 + page, from).data(card().page(page).slice(from, to));
  send(0, 30, 70);
  for (const page of [1, 2, 3, 4, 5]) send(page, 8, WIDTH);
  send(2, 0, 8);
  const { image, lit } = await recover(host);
  const isSent = (x, page) => (page === 0 ? x >= 30 && x < 70 : x >= 8 || page === 2);
  const expected = pixelsOf(card()).map((pixel, i) => (isSent(i % WIDTH, Math.floor(i / WIDTH / 8)) ? pixel : 0));
  expect([image.width, image.height, lit]).toEqual([WIDTH, HEIGHT, expected]);
});

test.each([
  ["addressed pages", byPages],
  ["a run each", (host, picture) => host.command(0xd4).data(pages(picture).flat())],
  ["one unbroken stream", (host, picture) => host.data(pages(picture).flat())],
])("several frames sent as %s come out one by one", async (_, send) => {
  const host = spi();
  for (const step of [0, 1, 2]) send(host.wait(300 * MS), card(step));
  expect((await recover(host)).frames).toEqual([0, 1, 2].map((step) => pixelsOf(card(step))));
});

test("a partial update lands at its column, over what was there", async () => {
  const host = byPages(spi(), card())
    .wait(300 * MS)
    .command(0xd1, 0x62, 0x12, 5)
    .data(repeat(0xff, 10));
  const expected = pixelsOf(card()).map((lit, i) =>
    i % WIDTH >= 37 && i % WIDTH < 47 && Math.floor(i / WIDTH / 8) === 2 ? 1 : lit,
  );
  expect((await recover(host)).lit).toEqual(expected);
});

test("a capture that begins in the middle of a frame still has its pages in order", async () => {
  const host = spi();
  for (const page of [3, 4, 5]) host.command(0xd1, 0x60 + page, 0x10, 0).data(card(1).page(page));
  expect((await recover(byPages(host, card()))).lit).toEqual(pixelsOf(card()));
});

const text = [..."The quick brown fox jumps over the lazy dog, and then it rests; 0123456789. "].map((char) =>
  char.charCodeAt(0),
);
const NO_PICTURES = {
  "flash pages of text": (i, random) => [
    0x02,
    0,
    i,
    0,
    ...upTo(256).map((at) => text[(at * (1 + (i % 3)) + random(2)) % text.length]),
  ],
  "SD card blocks of a file table": (i) => [
    0x58,
    0,
    0,
    0,
    i,
    0xff,
    0xfe,
    ...upTo(256).flatMap((at) => [(at + 1) & 255, i]),
    0xff,
    0xff,
  ],
  "SD card blocks of noise": (i, random) => [0x58, 0, 0, 0, i, 0xff, 0xfe, ...upTo(512).map(() => random(256))],
  "a polled sensor": (i, random) => [
    0xbb,
    ...upTo(7).flatMap((axis) => [axis * 9 + Math.round(3 * Math.sin(i / 9 + axis)) + 4, random(256)]),
  ],
  "a counter": (i) => [0x30, i >> 8, i & 255],
};

test.each(Object.keys(NO_PICTURES))("%s make no picture", async (kind) => {
  const random = seeded(7);
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, CS: 1 } });
  for (let i = 0, sent = 0; sent < 4000; i++) {
    const bytes = NO_PICTURES[kind](i, random);
    sent += bytes.length;
    host.command(...bytes);
  }
  expect((await recover(host)).report).toMatchObject({
    chip: "none",
    screen: null,
    verdict: expect.stringMatching(/^No display/),
  });
});

test("the log groups commands with their parameters, and folds runs of data", async () => {
  const { log } = await recover(spi().command(0xc7).data([1, 2, 3]).command(0xd4).data(pages(card()).flat()));
  expect(log.slice(-3).map(({ name, count }) => [name, count])).toEqual([
    ["Command", 4],
    ["Command", 1],
    ["Data", 672],
  ]);
});

test("diff compares recovered pictures", async () => {
  const [good, bad] = [0, 1].map((step) => fileOf(byPages(spi(), card(step))));
  const after = pixelsOf(card(1));
  expect((await compare(good, bad)).pixels.count).toBe(pixelsOf(card(0)).filter((lit, i) => lit !== after[i]).length);
});

test("a changed width keeps the bytes, and a changed depth the line", () => {
  const [width, , depth] = layoutKnobs("128x64,pages,1bit,lsb,stream");
  expect([width.set("64"), depth.set("2bit")]).toEqual([
    "64x128,pages,1bit,lsb,stream",
    "128x32,pages,2bit,lsb,stream",
  ]);
});

test.each([
  ["pages", /needs a width and a height/],
  ["128x64,sideways", /cannot use "sideways"/],
  ["128x64,pages,16bit", /pages only with "1bit,lsb"/],
  ["9999x9999", /up to 2040 pixels/],
])("the layout %s is refused", (value, message) => {
  expect(() => parseLayout(value)).toThrow(message);
});

const WIRES_OF_OTHERS = {
  "a clock and data with nothing to mark the bytes": (bytes) => spi({ SCL: 0, SDA: 0 }).data(bytes),
  "a memory that answers on MISO": (bytes) => {
    const host = spi({ SCL: 0, SDA: 0, DC: 0, CS: 1, MISO: 0 }).select(true);
    for (const byte of bytes) host.word(true, byte).wave.set("MISO", byte & 1);
    return host.select(false);
  },
  "a guessed D/C that moves inside bytes": (bytes) => {
    const host = spi().data(bytes);
    for (let i = 0; i < 4; i++) {
      host
        .select(true)
        .bits(0, 4)
        .wave.set("DC", i % 2);
      host.bits(0, 4).select(false);
    }
    return host;
  },
  "registers of two bytes each": (bytes) =>
    upTo(bytes.length / 2).reduce((host, i) => host.command(0x9b).data(bytes.slice(2 * i, 2 * i + 2)), spi()),
};

test.each(Object.keys(WIRES_OF_OTHERS))("bytes that would make a picture make none on %s", async (kind) => {
  const options = { chip: "none", bus: "spi4" };
  expect((await recover(spi().data(rows(card()).flat()), options)).report.screen.width).toBe(WIDTH);
  expect((await recover(WIRES_OF_OTHERS[kind](rows(card()).flat()), options)).report.screen).toBeNull();
});

test("bytes that would make a picture make none for an I2C device that is read throughout", async () => {
  const screenWith = async (reads) => {
    const host = new I2cHost(0x60);
    for (const bytes of pages(card())) {
      host
        .transfer([0x03, ...bytes])
        .start()
        .byte(0xc1);
      for (const i of upTo(reads)) host.byte(i, i < reads - 1);
      host.stop();
    }
    return (await recover(host, { chip: "none" })).report.screen?.width;
  };
  expect([await screenWith(1), await screenWith(4)]).toEqual([WIDTH, undefined]);
});
