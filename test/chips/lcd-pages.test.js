import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, repeat } from "../support.js";

const run = (chip, host, options) => decode(host, { chip, rate: 4e6, ...options });
/** Fills pages with lines that have one dot, at the very start. */
function fill(host, pages, width, column = 0) {
  for (let page = 0; page < pages; page++)
    host.command(0xb0 | page, 0x10, column).data([Number(page === 0), ...repeat(0, width - 1)]);
  return host;
}

describe("ST7565", () => {
  test.each([
    ["UC1601", [0xe2, 0xeb, 0x24, 0x89, 0xc4, 0xa0, 0x81, 0xdf, 0x2e, 0x40, 0xa6, 0xaf]],
    ["HX1230", [0xae, 0x20, 0x80, 0xa6, 0xa4, 0xa0, 0xc0, 0x40, 0x2f, 0xaf]],
  ])("a %s's initialisation is not an ST7565's", async (_, commands) => {
    const { chip, detection } = (await run(undefined, fill(new SpiHost().command(...commands), 4, 96))).report;
    expect([chip, ...detection.alternatives]).not.toContain("st7565");
  });
});
