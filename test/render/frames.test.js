import { expect, test } from "vitest";
import { FIRMWARE, runFirmware, slowly } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, MS, repeat } from "../support.js";

const SSD1306 = { chip: "ssd1306", bus: "spi4", rate: 2e6 };
/** How many different grey levels a frame has: 1 if it is all of one update. */
const shades = ({ rgba }) => new Set(rgba.filter((_, i) => i % 4 === 0)).size;

function sweeps(pauseBetweenPages) {
  const host = hostFor("ssd1306", "spi4").command(0x20, 2);
  for (const fill of [0xff, 0x00, 0x00, 0xff]) {
    for (let page = 0; page < 8; page++)
      host
        .command(0xb0 | page, 0x10, 0)
        .data(repeat(fill, 128))
        .wait(pauseBetweenPages);
  }
  return host;
}

test.each([0, 30 * MS])("each changed sweep is one whole frame, with %d ns between its pages", async (pause) => {
  const { frames } = await decode(sweeps(pause), SSD1306);
  expect(frames.map((frame) => [shades(frame), frame.rgba[0]])).toEqual([
    [1, 255],
    [1, 0],
    [1, 255],
  ]);
});

test("text is kept as a frame before Clear wipes it, and each shift is one", async () => {
  const host = runFirmware(FIRMWARE.aip31068, hostFor("aip31068", "i2c"));
  slowly(slowly(host, false, [0x01]), true, "next");
  for (let i = 0; i < 3; i++) host.wait(100 * MS).command(0x18);
  expect((await decode(host, { chip: "aip31068", bus: "i2c" })).report.counts.frames).toBe(5);
});

test("a capture that misses the initialisation shows what was written, and calls the rest unknown", async () => {
  const { lit, report, codes } = await decode(
    hostFor("ist7920", "spi4").data([0xff]).command(0xc0, 3, 0x01, 0).data([1]),
    { chip: "ist7920", bus: "spi4", panel: "direct" },
  );
  expect([lit(), report.screen.unknownPixels, codes]).toEqual([["3,0"], 128 * 128 - 8, []]);
});
