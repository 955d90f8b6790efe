import { expect, test } from "vitest";
import { decode, hostFor } from "../support.js";

const fresh = (bus = "spi4") => hostFor("ist3931", bus).reset().command(0x2f, 0x91, 0xa4, 0x3d);
const run = (host, options) => decode(host, { chip: "ist3931", bus: "spi4", ...options });

const readI2c = (host, value) =>
  host
    .start()
    .byte((host.address << 1) | 1)
    .byte(value, false)
    .stop();

test("on I2C, what is read after 77h is RAM, in every transfer until the next word", async () => {
  const host = fresh("i2c").data([0x12]).command(0xc0, 0x77);
  readI2c(readI2c(host, 0), 0x12).data([0x80]);
  const { words, lit, codes } = await run(host, { bus: "i2c" });
  expect([words.slice(-3), lit("ram").at(-1)]).toEqual([["DR 00", "DR 12", "D 80"], "16,0"]);
  expect(codes).not.toContain("read-mismatch");
});

test("an I2C read that nothing asked for is not blamed on the wiring", async () => {
  const { codes, finding } = await run(readI2c(fresh("i2c"), 0xff), { bus: "i2c" });
  expect([codes.includes("read-mismatch"), finding("invalid-read").severity]).toEqual([false, "info"]);
});

test("an initialisation and a few bytes are enough to name the chip", async () => {
  const host = fresh().command(0xb1, 60, 0x30, 0x60, 0xb2, 0x80, 0x02, 0x40, 0x50, 0x00, 0x10, 0xc0).data([1, 2]);
  expect((await decode(host)).report.chip).toBe("ist3931");
});
