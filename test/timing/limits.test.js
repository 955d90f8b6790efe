import { expect, test } from "vitest";
import { decode, hostFor } from "../support.js";

// A chip's table reaches the report, in the column for the supply. The figures themselves are in test/chips/datasheets.
test.each([
  ["hd44780", "6800", 5, { "write-cycle": 500, "exec-time": [1_520_000, 37_000, 37_000] }],
  ["hd44780", "6800", 3.3, { "write-cycle": 1000, "read-access": 360 }],
  ["ist7920", "spi4", 3, { "clock-cycle": [260, 700], "reset-pulse": 2000 }],
  [
    "st7735",
    "spi4",
    3,
    { "clock-cycle": [66, 150], "cs-setup": [45, 60], "reset-pulse": 10_000, "reset-recovery": 5e6 },
  ],
])("the %s on %s at %d V is held to its datasheet", async (chip, bus, vdd, expected) => {
  const { report } = await decode(hostFor(chip, bus).command(0, 0), { chip, bus, vdd });
  for (const [id, limits] of Object.entries(expected)) {
    expect(
      report.timing.filter(({ rule }) => rule === id).map(({ limitNs }) => limitNs),
      id,
    ).toEqual([limits].flat());
  }
});
