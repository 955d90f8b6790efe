import { describe, expect, test } from "vitest";
import { Bitmap } from "../../captures/generator/artwork.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { PulseHost } from "../../captures/generator/led-hosts.js";
import { hostFor, repeat, US } from "../support.js";
import { detect, upTo } from "./leds-support.js";

describe("WS2812", () => {
  const FRAME = [10, 200, 30, 0, 0, 255, 77, 1, 2, 9, 8, 7, 100, 0, 50];
  const frames = (host, count = 3) => upTo(count).reduce(() => host.data(FRAME), host);

  test("an LED takes green, red and blue, highest bit first, and four bytes if it has white", async () => {
    const rgb = await detect(frames(new PulseHost()));
    expect([rgb.size, rgb.colour(0, 0), rgb.status]).toEqual(["5x1", [200, 10, 30], "ok"]);
    const rgbw = await detect(new PulseHost().data([0, 90, 0, 0, 1, 2, 3, 100]).data([0, 90, 0, 0, 1, 2, 3, 100]));
    expect([rgbw.size, rgbw.colour(1, 0)]).toEqual(["2x1", [102, 101, 103]]);
    expect((await detect(frames(new PulseHost()), { panel: "rgb" })).colour(0, 0)).toEqual([10, 200, 30]);
  });

  test("a frame that the capture cuts short is never latched", async () => {
    expect((await detect(frames(new PulseHost()).bytes([1, 2, 3]))).colour(0, 0)).toEqual([200, 10, 30]);
  });

  test("a matrix that snakes down its columns is found, and a rainbow stays a strip", async () => {
    const card = new Bitmap(32, 8).text("LEDs!", 0);
    const leds = upTo(256).map((led) => card.at(led >> 3, led & 8 ? 7 - (led & 7) : led & 7));
    const matrix = await detect(new PulseHost().data(leds.flatMap((dot) => [0, 20 * dot, 0])));
    expect([matrix.panel, matrix.rows()]).toEqual([
      "32x8-columns-snake",
      upTo(8).map((y) => upTo(32).map((x) => card.at(x, y))),
    ]);
    expect((await detect(new PulseHost().data(upTo(64).flatMap((led) => [4 * led, 255 - 4 * led, 0])))).size).toBe(
      "64x1",
    );
  });

  test("a picture that is nearly symmetrical does not pass for one of shorter lines", async () => {
    expect((await detect(runFirmware(FIRMWARE.ws2812, new PulseHost()))).panel).toBe("16x16-snake");
  });

  test.each([
    [{ zero: 200, one: 900 }, []],
    [{ zero: 100 }, ["T0H"]],
    [{ zero: 620, one: 900 }, ["T0H"]],
    [{ one: 1050 }, ["T1H"]],
    [{ latch: 20 * US }, ["RES"]],
  ])("with %j, %j fails", async (widths, failed) => {
    expect(await detect(frames(new PulseHost(widths), 4), { rate: 5e7 })).toMatchObject({ failed, size: "5x1" });
  });

  test("an interrupt that cuts a frame in two is found", async () => {
    const host = frames(new PulseHost())
      .bytes(FRAME.slice(0, 6))
      .wait(400 * US)
      .data(FRAME.slice(6));
    expect((await detect(frames(host, 2))).codes).toEqual(["frame-gap"]);
  });

  test("a line that idles high gives the first LED a bit of green", async () => {
    const host = new PulseHost();
    for (const _ of upTo(3))
      host.wave
        .set("SDA", 1)
        .wait(500 * US)
        .set("SDA", 0)
        .wait(1000) && host.data(FRAME);
    const report = await detect(host, { chip: "ws2812", pins: { sda: 0 } });
    expect([report.codes, report.colour(0, 0)[1]]).toEqual([["idles-high"], 128 + 5]);
  });
});

test.each([[[0xff]], [repeat(0xff, 4)], [[0xff, 0, 0, 0]], [repeat(0, 4)]])(
  "an APA102 takes brightness, blue, green and red, and the end frame %j is no LED",
  async (end) => {
    const leds = [[0xff, 1, 2, 3], [0xe0 | 10, 31, 62, 93], ...repeat([0xff, 9, 0, 0], 5)].flat();
    const report = await detect(hostFor("apa102").data([0, 0, 0, 0, ...leds, ...end, 0, 0, 0, 0, ...leds, ...end]));
    expect([report.size, report.colour(0, 0), report.colour(1, 0)]).toEqual(["7x1", [3, 2, 1], [30, 20, 10]]);
  },
);
