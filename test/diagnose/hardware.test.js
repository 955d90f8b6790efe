import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { runFirmware } from "../../captures/generator/firmware/index.js";
import { decode, hostFor } from "../support.js";
import { briefFirmware } from "./support.js";

const working = (chip, bus, host = hostFor(chip, bus)) => runFirmware(briefFirmware(chip), host);
const first = async (host, options) => (await decode(host, { rate: 4e6, ...options })).report.findings[0];

test("a driver for another backpack wiring is named with that wiring", async () => {
  const backpack = { d4: 0, d5: 1, d6: 2, d7: 3, e: 4, rw: 5, rs: 6 };
  expect(await first(working("hd44780", "pcf8574"), { chip: "hd44780", bus: "pcf8574", backpack })).toMatchObject({
    code: "backpack-wiring",
    evidence: expect.stringContaining("rs=0,rw=1,e=2"),
  });
});

test("a driver for another expander is named", async () => {
  expect(await first(working("hd44780", "mcp23008"), { chip: "hd44780", bus: "pcf8574" })).toMatchObject({
    code: "wrong-chip",
    message: expect.stringContaining("MCP23008"),
  });
});

test("an address meant as hex is noticed", async () => {
  expect((await first(working("hd44780", "pcf8574"), { address: 27 })).fix).toContain("--address 0x27");
});

test("a picture that the chip cannot have latched says so", async () => {
  const { report } = await decode(working("ssd1306", "spi4", new SpiHost({ mode: 1 })), {
    chip: "ssd1306",
    bus: "spi4",
  });
  expect(report.screen.caveat).toMatch(/screen showed something else/);
});

test("right traffic closes with causes by symptom, dark first", async () => {
  const { report } = await decode(working("ssd1306", "spi4"), { rate: 4e6 });
  expect(report.symptoms[0]).toEqual({ symptom: "dark", causes: report.measureNext });
  expect(report.symptoms.find(({ symptom }) => symptom === "shifted").causes.join()).toContain("--chip sh1106");
});
