import { expect, test } from "vitest";
import { BackpackHost, I2cHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware, wakeUp } from "../../captures/generator/firmware/index.js";
import { decode } from "../support.js";

const OLED = { chip: "ssd1306", bus: "i2c" };

test("C0=1 covers one byte, and C0=0 the rest of the transfer", async () => {
  const host = new I2cHost(0x3c).transfer([0x80, 0xaf, 0xc0, 0x12, 0x40, 0x80, 0x00]);
  expect((await decode(host, OLED)).words).toEqual(["C AF", "D 12", "D 80", "D 00"]);
});

test("an address scan and a neighbour are neither words nor faults, nor timed", async () => {
  const host = new I2cHost(0x3c);
  for (let address = 8; address < 0x78; address++)
    host
      .start()
      .byte(address << 1, address === 0x3c || address === 0x50)
      .stop();
  Object.assign(new I2cHost(0x50, 100), { wave: host.wave }).transfer([0x00, 0xae, 0x13]);
  expect(await decode(host.command(0xaf), OLED)).toMatchObject({ words: ["C AF"], codes: [], failed: [] });
});

test("a read after a repeated START ends with the host's NACK, and a stretched clock changes nothing", async () => {
  const host = new I2cHost(0x3c)
    .start()
    .byte(0x78)
    .wait(400_000)
    .byte(0x00)
    .start()
    .byte(0x79)
    .byte(0x43, false)
    .stop();
  const { words, codes, rule } = await decode(host, OLED);
  expect([words, codes, rule("start-setup").count]).toEqual([["CR 43"], [], 1]);
});

test("a capture that begins inside a transfer waits for the next START", async () => {
  const host = new I2cHost(0x3c, 2500, { SCL: 0, SDA: 0 }).byte(0x78).byte(0x55).stop().command(0xaf);
  expect((await decode(host, OLED)).words).toEqual(["C AF"]);
});

test("a START at which SCL dips for one sample is recovered, and counted", async () => {
  const host = new I2cHost(0x3c, 1000).command(0xae);
  host.wave.wait(3000).set("SDA", 0).set("SCL", 0).wait(500).set("SCL", 1).wait(500).set("SCL", 0);
  const { words, report } = await decode(host.byte(0x78).byte(0x00).byte(0xaf).stop(), { ...OLED, rate: 2e6 });
  expect([words, report.counts.clockDips]).toEqual([["C AE", "C AF"], 1]);
});

test("--address picks one of two displays", async () => {
  const host = new I2cHost(0x3c).command(0xa6, 0xa4).transfer([0x00, 0xa7], 0x3d);
  expect((await decode(host, { ...OLED, address: 0x3d })).words).toEqual(["C A7"]);
});

test("a backpack with another wiring is read when that is given", async () => {
  const host = new BackpackHost(0x27, 2500, { SCL: 1, SDA: 1 });
  host.port = (nibble, rs, e) => (nibble << 2) | (e << 7) | (rs << 6);
  wakeUp(host, (nibble) => host.nibble(false, nibble));
  const backpack = { d4: 2, d5: 3, d6: 4, d7: 5, rs: 6, e: 7 };
  const { report } = await decode(runFirmware(FIRMWARE.hd44780, host), { chip: "hd44780", bus: "pcf8574", backpack });
  expect(report.screen.text[0]).toBe("lcdscope HD44780");
});

test.each([
  [20, 0, []],
  [20, 20, []],
  [60, 0, ["data-hold"]],
])("SDA that dips for %d ns from %d ns before SCL falls, sampled every 20 ns, fails %j", async (dip, early, failed) => {
  const host = new I2cHost(0x3c).start().byte(0x78).byte(0x40);
  for (let bit = 0; bit < 8; bit++) {
    host.wave.wait(2500).set("SDA", 1).wait(2500).set("SCL", 1).wait(5000);
    host.wave
      .set("SDA", bit !== 3)
      .wait(early)
      .set("SCL", 0)
      .wait(dip - early)
      .set("SDA", 1);
  }
  host.wave.wait(2500).set("SDA", 0).wait(2500).set("SCL", 1).wait(5000).set("SCL", 0);
  const result = await decode(host.stop(), { chip: "ist3931", bus: "i2c", rate: 5e7, sampleRate: 5e7 });
  expect([result.words, result.failed]).toEqual([["D FF"], failed]);
});
