import { describe, expect, test } from "vitest";
import { Hub75Host, ScanHost } from "../../captures/generator/led-hosts.js";
import { MS } from "../support.js";
import { detect, upTo } from "./leds-support.js";

function repeated(host, count, step) {
  for (const _ of upTo(count)) step(host);
  return host;
}

describe("HUB75", () => {
  const levels = (x, y) => [x >> 3, y >> 2, (x + y) & 3];
  const times = (count, step) => repeated(new Hub75Host(), count, step);
  const expected = upTo(16).flatMap((y) => upTo(32).map((x) => levels(x, y).map((level) => 85 * level)));
  const pixels = ({ colour }) => upTo(16).flatMap((y) => upTo(32).map((x) => colour(x, y)));

  test("a level is its share of the on-time, and the second colours are half a panel down", async () => {
    const report = await detect(times(3, (host) => host.refresh(levels)));
    expect([report.status, report.frames.length, pixels(report)]).toEqual(["ok", 1, expected]);
  });

  test("a driver may show one bit plane of every row, and then the next", async () => {
    const host = times(3, (host) => upTo(16).map((step) => host.plane(step % 8, step >> 3, levels)));
    expect(pixels(await detect(host))).toEqual(expected);
  });

  test("an address that changes while OE is low makes ghosts, which the picture leaves out", async () => {
    const host = times(3, (host) => {
      for (const row of upTo(8)) {
        host.plane(row, 0, levels).plane(row, 1, levels).wave.set("OE", 0);
        host
          .address(row + 1)
          .wait(2000)
          .wave.set("OE", 1);
      }
    });
    const report = await detect(host, { named: true });
    expect([report.codes, pixels(report)]).toEqual([["ghosting"], expected]);
  });

  test("the panel's size stacks a chain, or shows that an address line is missing", async () => {
    const host = () => times(3, (host) => host.refresh(levels));
    const stacked = await detect(host(), { panel: "16x32" });
    expect([stacked.status, stacked.colour(9, 20)]).toEqual(["ok", levels(25, 4).map((level) => 85 * level)]);
    expect((await detect(host(), { panel: "32x32" })).codes).toEqual(["panel-mismatch"]);
  });

  test("OE that stays high is an error", async () => {
    const host = times(24, (host) => host.send(true, upTo(32)).address(host.wave.time >> 15));
    expect(await detect(host, { named: true })).toMatchObject({ codes: ["display-off"], status: "fault" });
  });
});

describe("directly driven digits", () => {
  const PI = [0x4f | 0x80, 0x06, 0x66, 0x06 | 0x79];
  const scans = (host, scan = () => host.data(PI)) => repeated(host, 6, scan);

  test.each(["segments", "digits"])("with the %s active low, the polarity is found", async (low) => {
    const report = await detect(scans(new ScanHost(low)), { rate: 1e6 });
    expect([report.text, report.status, report.setting("SEGMENTS")]).toEqual(["3.148", "ok", Number(low === "digits")]);
    expect(report.setting("REFRESH")).toBe(124);
  });

  test("a driver may scan by segment", async () => {
    const digitsWith = (segment) => PI.reduce((all, lit, digit) => all | (((lit >> segment) & 1) << digit), 0);
    const host = scans(new ScanHost(), (host) =>
      upTo(8).map((segment) => host.light(1 << segment, digitsWith(segment), MS)),
    );
    const report = await detect(host, { rate: 1e6 });
    expect([report.text, report.setting("SCAN")]).toEqual(["3.148", 1]);
  });

  test.each([
    ["flicker", (host) => PI.map((lit, digit) => host.light(lit, 1 << digit, 8 * MS))],
    ["uneven-scan", (host) => PI.map((lit, digit) => host.light(lit, 1 << digit, digit === 3 ? 6 * MS : MS))],
    [
      "ghosting",
      (host) =>
        PI.map((lit, digit) => host.light(PI.at(digit - 1), 1 << digit, MS / 10).light(lit, 1 << digit, 2 * MS)),
    ],
  ])("%s is found, and the text is still right", async (code, scan) => {
    expect(await detect(scans(new ScanHost(), scan), { rate: 1e6 })).toMatchObject({ codes: [code], text: "3.148" });
  });
});
