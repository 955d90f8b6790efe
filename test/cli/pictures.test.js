import { GifReader } from "omggif";
import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { Animation } from "../../src/render/gif.js";
import { imageOf } from "../../src/render/image.js";
import { oriented, ROTATIONS, resolved } from "../../src/render/orientation.js";
import { MS, repeat, seeded } from "../support.js";
import { i2cHost, oled, runOn } from "./captures.js";

const values = Int32Array.of(1, 2, 3, 4, 5, 6);
const TWO_ROWS = {
  width: 3,
  height: 2,
  pixels: values,
  writers: values,
  times: Float64Array.from(values),
  look: "stn",
};

test.each([
  [{ rotate: 90 }, 2, [4, 1, 5, 2, 6, 3]],
  [{ rotate: 180 }, 3, [6, 5, 4, 3, 2, 1]],
  [{ rotate: 270 }, 2, [3, 6, 2, 5, 1, 4]],
  [{ mirror: true }, 3, [3, 2, 1, 6, 5, 4]],
  [{ rotate: 90, mirror: true }, 2, [1, 4, 2, 5, 3, 6]],
])("%j turns clockwise and then mirrors, and pixels keep their writers and times", (orientation, width, order) => {
  const turned = oriented(TWO_ROWS, orientation);
  expect([turned.width, [...turned.pixels], [...turned.writers], [...turned.times]]).toEqual([
    width,
    order,
    order,
    order,
  ]);
});

test("an orientation is named by the flags that give it", () => {
  const all = ROTATIONS.flatMap((rotate) => [false, true].map((mirror) => ({ rotate, mirror })));
  expect(all.map((orientation) => resolved({}, orientation))).toEqual(all);
});

test("a mirror image is put right on a guessed panel, but stays in sight on the user's own", async () => {
  const upright = async (options) => (await runOn(oled().command(0xc0), options)).display.picture("glass").upright;
  expect([await upright({}), await upright({ panel: "128x64" })]).toEqual([
    { transposed: false, flipX: false, flipY: true },
    undefined,
  ]);
});

test("the picture at a word's own time has that word and not the next, though I2C hands it on later", async () => {
  const host = i2cHost().command(0xaf, 0xb0, 0x00, 0x10).data([0xff, 0xff, 0xff]);
  const ends = [];
  await runOn(host, { chip: "ssd1306" }, { onWord: (_value, _flags, _start, end) => ends.push(end) });
  const { display } = await runOn(host, { chip: "ssd1306", at: ends[5] / 1e9 });
  expect([...display.picture("ram", true).times.subarray(0, 3)]).toEqual([ends[4], ends[5], Number.NaN]);
});

test("a moment outside the capture gets a warning", async () => {
  expect((await runOn(oled(), { at: 500 })).report.capture.warnings).toEqual([
    expect.stringContaining("outside the capture"),
  ]);
});

test("a GIF's canvas holds its largest frame, and a larger frame is cleared before a smaller", () => {
  const pieces = [];
  const animation = new Animation({
    write: (bytes) => pieces.push(bytes),
    patch: (at, bytes) => pieces[0].set(bytes, at),
  });
  const images = [
    [2, 2],
    [300, 3],
    [1, 4],
  ].map(([width, height]) => imageOf(width, height, (x) => (x === 299 ? 0xff0000 : 0)));
  for (const [i, image] of images.entries()) animation.add(image, i * 100 * MS);
  animation.finish(images[2], 300 * MS);
  const gif = new GifReader(Buffer.concat(pieces));
  const canvas = new Uint8Array(300 * 4 * 4);
  gif.decodeAndBlitFrameRGBA(1, canvas);
  expect([gif.width, gif.height, gif.numFrames(), canvas[299 * 4], gif.frameInfo(1).disposal]).toEqual([
    300, 4, 3, 255, 2,
  ]);
});

test("1000 bytes at 1 MHz in 80 ms load the bus by a tenth", async () => {
  const host = new SpiHost({ half: 500 }).wait(30 * MS).data(repeat(0x5a, 1000));
  host.wait(80 * MS - host.wave.time);
  const { report } = await runOn(host, { chip: "none" });
  expect(report.throughput.busLoad).toBeGreaterThanOrEqual(0.099);
  expect(report.throughput.busLoad).toBeLessThan(0.13);
});

test("updates 250 ms apart make just under four frames a second", async () => {
  const { framesPerSecond } = (await runOn(oled("spi4", 2))).report.throughput;
  expect(framesPerSecond).toBeGreaterThan(3.7);
  expect(framesPerSecond).toBeLessThan(4);
});

test.each([2, 3, 5, 17, 256])("a GIF of noise in %i colours is read back exactly, at every length", (colours) => {
  const random = seeded(colours);
  for (const [width, height] of [[200, 150], ...Array.from({ length: 70 }, (_, i) => [i + 1, 1])]) {
    const image = imageOf(width, height, () => random(colours) * 0x010101);
    const pieces = [];
    const patch = (offset, bytes) => pieces[0].set(bytes, offset);
    new Animation({ write: (bytes) => pieces.push(bytes), patch }).finish(image, 0);
    const read = new Uint8Array(image.rgba.length);
    new GifReader(Buffer.concat(pieces)).decodeAndBlitFrameRGBA(0, read);
    expect(Buffer.compare(read, image.rgba)).toBe(0);
  }
});
