import { describe, expect, test } from "vitest";
import { titleCard } from "../../captures/generator/artwork.js";
import { TELEVISION } from "../../captures/generator/firmware/leds.js";
import { RgbHost, StnHost } from "../../captures/generator/led-hosts.js";
import { greyOf } from "../../src/chips/raster/draw.js";
import { repeat } from "../support.js";
import { detect, upTo } from "./leds-support.js";

const card = titleCard(96, 64, "STN");
const dots = upTo(64).map((y) => upTo(96).map((x) => card.at(x, y)));

describe("STN", () => {
  const lines = upTo(64).map((y) => card.row(y).flatMap((byte) => [byte >> 4, byte & 15]));
  const scan = (host = new StnHost(), frames = [lines, lines, lines]) =>
    frames.reduce((_, each) => host.frame(each), host);

  test("the frame pulse marks the line just shifted, and the highest data line is the leftmost", async () => {
    const host = new StnHost();
    for (const words of lines.slice(40)) host.send(true, words);
    const report = await detect(scan(host));
    expect([report.status, report.pins.m, report.rows()]).toEqual(["ok", "Channel_7", dots]);
    expect(report.frames).toHaveLength(1);
  });

  test("data lines that are clipped on in any order are sorted", async () => {
    const mixed = lines.map((words) =>
      words.map((word) => [2, 0, 3, 1].reduce((all, from, to) => all | (((word >> from) & 1) << to), 0)),
    );
    expect((await detect(scan(undefined, repeat(mixed, 3)))).rows()).toEqual(dots);
  });

  test("a dot that is on in one frame of three is a third as bright", async () => {
    const frames = upTo(8).map((frame) => lines.with(30, repeat(frame % 3 ? 0 : 15, 24)));
    expect((await detect(scan(undefined, frames))).colour(50, 30)).toEqual([85, 85, 85]);
  });

  test("a dot that has only changed is not averaged", () => {
    expect([greyOf(0b000011, 6), greyOf(0b111000, 6), greyOf(0b10101, 5)]).toEqual([255, 0, 128]);
  });

  test.each([
    ["line-length", {}, [lines, lines.with(9, lines[9].slice(2)), lines, lines]],
    ["frame-length", {}, [lines, lines, lines.slice(0, 62), lines, lines]],
    ["data-stuck", { alternates: false }, repeat(lines, 4)],
    ["spi-mode", { isClockInverted: true }, repeat(lines, 3)],
  ])("%s is found", async (code, fault, frames) => {
    expect((await detect(scan(Object.assign(new StnHost(), fault), frames), { named: true })).codes).toEqual([code]);
  });
});

describe("RGB", () => {
  const mode = { across: [4, 7, 96, 5], down: [2, 3, 64, 4], dot: 1000 };
  const colours = (y) => dots[y].map((dot, x) => (dot ? 7 : 1 << ((x % 3) % 8)) & (x > 8 || dot ? 7 : 0));
  const send = (pins) => upTo(3).reduce((host) => host.frame(colours), new RgbHost({ ...mode, pins }));

  test("a TFT's size, porches, rates and polarities are reported", async () => {
    const report = await detect(send(["SCL", "DE", "HSYNC", "VSYNC", "R", "G", "B"]));
    const figures = ["H_SYNC", "H_BACK", "WIDTH", "H_FRONT", "V_SYNC", "V_BACK", "HEIGHT", "V_FRONT"].map(
      report.setting,
    );
    expect(figures).toEqual([...mode.across, ...mode.down]);
    expect(["CLOCK", "LINE_RATE", "FRAME_RATE", "H_LEVEL", "EDGE"].map(report.setting)).toEqual([1e6, 8930, 122, 0, 1]);
    expect([report.colour(9, 3), report.colour(11, 3)]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
    ]);
  });

  test("DE alone gives lines and frames", async () => {
    expect(await detect(send(["SCL", "DE", "R", "G", "B"]))).toMatchObject({ size: "96x64", status: "ok" });
  });

  test("with syncs alone the porches are drawn, until the panel's size is given", async () => {
    const pins = ["SCL", "HSYNC", "VSYNC", "R", "G", "B"];
    expect((await detect(send(pins), { named: true })).size).toBe("112x73");
    const { colour } = await detect(send(pins), { named: true, panel: "96x64" });
    expect([colour(0, 0), colour(95, 63), colour(1, 1)]).toEqual([
      [255, 255, 255],
      [255, 255, 255],
      [0, 0, 0],
    ]);
  });

  test.each([[["HSYNC", "VSYNC", "G"]], [["CSYNC", "G"]]])(
    "video on %j is exact at 1.6 samples a dot",
    async (pins) => {
      const screen = titleCard(128, 230, "no clock");
      const host = new RgbHost({ ...TELEVISION, dot: 401, pins });
      for (const _ of upTo(4)) host.frame((y) => upTo(128).map((x) => 2 * screen.at(x, y)));
      const report = await detect(host, { panel: "128x230" });
      expect([report.bus, report.status, report.setting("H_TOTAL")]).toEqual(["video", "ok", 160]);
      expect(report.rows()).toEqual(upTo(230).map((y) => upTo(128).map((x) => screen.at(x, y))));
    },
  );
});
