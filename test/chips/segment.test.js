import { describe, expect, test } from "vitest";
import { Bitmap } from "../../captures/generator/artwork.js";
import { SpiHost } from "../../captures/generator/buses.js";
import { HoltekHost, TwoWireHost } from "../../captures/generator/led-hosts.js";
import { hostFor, MS, repeat } from "../support.js";
import { detect, upTo } from "./leds-support.js";

const [ZERO, ONE, TWO, THREE, FOUR, FIVE, SIX, SEVEN, EIGHT, NINE] = [63, 6, 91, 79, 102, 109, 125, 7, 127, 111];
const NUMERALS = [ZERO, ONE, TWO, THREE, FOUR, FIVE, SIX, SEVEN, EIGHT, NINE];

describe("MAX7219", () => {
  function setUp({ chips = 1, decode = 0, scan = 7, on = 1, test = 0, half = 1000 } = {}) {
    const host = new SpiHost({ half, pins: { SCL: 0, SDA: 0, CS: 1 } });
    const registers = { 15: test, 11: scan, 9: decode, 10: 8, 12: on };
    for (const [register, value] of Object.entries(registers))
      host.command(...repeat([+register, value], chips).flat());
    return host;
  }
  const write = (host, values) => values.reduce((_, value, i) => host.command(i + 1, value), host).wait(700 * MS);
  const card = new Bitmap(32, 8).text("Wave", 0);
  const dots = upTo(8).map((y) => upTo(32).map((x) => card.at(x, y)));

  test("Code B has -, E, H, L, P and a blank after the digits, and register 1 is at the right", async () => {
    const host = write(setUp({ decode: 0xff }), [0x0e, 0x0d, 0x0b, 0x0c, 0x0f, 0x89, 0x00, 0x0a]);
    expect(await detect(host)).toMatchObject({ chip: "max7219", status: "ok", text: "-09. HELP" });
  });

  test("with no decoding, the point is bit 7 and a to g are bits 6 to 0", async () => {
    expect((await detect(write(setUp(), [0x33, 0x79, 0xed, 0x30, 0, 0, 0, 0]))).text).toBe("    12.34");
  });

  test.each([
    ["fc16", (module, register) => card.row(register)[module]],
    ["generic", (module, register) => upTo(8).reduce((byte, y) => 2 * byte + card.at(8 * module + 7 - register, y), 0)],
  ])("a chain of %s modules is found, with the first word at the left", async (name, byteOf) => {
    const host = setUp({ chips: 4 });
    for (const register of upTo(8))
      host.command(...upTo(4).flatMap((module) => [register + 1, byteOf(module, register)]));
    const report = await detect(host);
    expect([report.panel, report.rows()]).toEqual([`32x8-${name}`, dots]);
  });

  test.each([1, 3])("digits that are written slowly, %i times, are no scan behind shift registers", async (times) => {
    const host = Object.assign(setUp(), { gap: 300_000 });
    for (const _ of upTo(times))
      for (const values of [repeat(0, 8), [0x5f, 0x6d, 0x7b, 0x5b, 0x30, 0x33, 0x30, 0xf9]]) write(host, values);
    expect(await detect(host)).toMatchObject({ chip: "max7219", text: "3.1415926" });
  });

  test("LOAD takes the last 16 bits of a longer transfer", async () => {
    const report = await detect(write(setUp({ decode: 0xff }), repeat(15, 8)).command(0x03, 0x02, 0x07));
    expect([report.text, report.codes]).toEqual(["      7 ", ["chain-length"]]);
  });

  test("a driver for one chip shows its rows on every chip of a longer chain", async () => {
    const report = await detect(write(setUp(), [1, 2, 4, 8, 16, 32, 64, 128]), { panel: "16x8-fc16" });
    expect(report.codes).toContain("chain-length");
    expect(report.rows()[1]).toEqual([0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0]);
  });

  test.each([
    ["display-off", { on: 0 }, "fault"],
    ["all-pixels-on", { test: 1 }, "fault"],
    ["off-panel", { scan: 3 }, "warning"],
    ["pixel-format", { decode: 0xff }, "warning"],
  ])("%s is found", async (code, state, status) => {
    const report = await detect(write(setUp(state), [0x7e, 0x6d, 0x79, 0x5b, 0x5f, 0x70, 0x7f, 0x7b]));
    expect([report.codes[0], report.status]).toEqual([code, status]);
  });

  test("the clock may have a cycle of 100 ns", async () => {
    const at = async (half) => (await detect(write(setUp({ half, decode: 255 }), upTo(8)), { rate: 2e8 })).failed;
    expect([await at(55), await at(40)]).toEqual([[], ["tCP", "tCH", "tCL"]]);
  });
});

describe("Titan's drivers", () => {
  const tm1637 = (options) => new TwoWireHost({ ack: 0, ...options }).command(0x40);

  test("bit 7 of a TM1637's second digit is the colon, unless other digits use theirs", async () => {
    const textOf = async (...digits) =>
      (
        await detect(
          tm1637()
            .command(0xc0, ...digits)
            .command(0x8f),
        )
      ).text;
    expect(await textOf(ONE, TWO | 0x80, THREE, FOUR)).toBe("12:34");
    expect(await textOf(ONE | 0x80, TWO, THREE, FOUR)).toBe("1.234");
  });

  test("a counter shows that a six-digit board is wired 321654", async () => {
    const host = tm1637().command(0x8f);
    for (const last of upTo(6)) host.command(0xc0, THREE, TWO, ONE, NUMERALS[last + 1], FIVE, FOUR).wait(20 * MS);
    const report = await detect(host, { rate: 1e6 });
    expect([report.panel, report.text, report.frames.length]).toEqual(["6-digit-321654", "123456", 6]);
  });

  test("in fixed mode the address stays", async () => {
    const host = tm1637().command(0xc0, ONE, TWO, THREE, FOUR).command(0x44).command(0xc1, EIGHT, NINE).command(0x88);
    expect((await detect(host)).text).toBe("1934");
  });

  test("a missing acknowledge, a clock above 500 kHz and Display control with the display off are found", async () => {
    const draw = (host, control = 0x8f) =>
      host
        .command(0xc0, ONE, TWO, THREE, FOUR)
        .command(control)
        .wait(20 * MS);
    expect((await detect(draw(tm1637({ ack: 1 })))).codes).toEqual(["i2c-nack"]);
    expect((await detect(draw(tm1637({ step: 500 })), { rate: 2e7 })).failed).toEqual(["1/Fmax"]);
    expect(await detect(draw(tm1637(), 0x87))).toMatchObject({ codes: ["display-off"], text: "    " });
  });

  test("a TM1638's key bytes are reads, and a QYF board has a segment at each address", async () => {
    const segments = upTo(8).map((bit) =>
      upTo(8).reduce((byte, digit) => 2 * byte + ((NUMERALS[digit + 1] >> bit) & 1), 0),
    );
    const host = hostFor("tm1638")
      .command(0x8a)
      .command(0x40)
      .command(0xc0, ...segments.flatMap((byte) => [byte, 0]));
    const reads = [];
    const report = await detect(host.command(0x42, 0, 4, 0, 0), {
      onWord: ({ isRead, value }) => isRead && reads.push(value),
    });
    expect([report.chip, report.panel, report.text, reads]).toEqual(["tm1638", "qyf", "12345678", [0, 4, 0, 0]]);
  });
});

describe("Holtek's drivers", () => {
  const words = (...values) => [...values, ...repeat(0, 8 - values.length)].flatMap((word) => [word & 255, word >> 8]);

  test("an HT16K33's words are read as 14-segment characters", async () => {
    const host = hostFor("ht16k33")
      .command(0x21)
      .command(0x81)
      .command(0, ...words(0x1201, 0x0536, 0x6d00, 0x00e6));
    expect((await detect(host)).text).toBe("TMX.4");
  });

  test("an HT16K33 that is set up and never switched on is pointed out", async () => {
    const host = hostFor("ht16k33")
      .command(0x21)
      .command(0xef)
      .command(0, ...words(ONE, TWO, 0, THREE, FOUR));
    expect(await detect(host)).toMatchObject({ codes: ["display-off"], status: "warning" });
  });

  const ORDER = [7, 2, 0, 5, 6, 1, 4];
  const scrambled = (...digits) =>
    digits.map((digit) => ORDER.reduce((byte, bit, segment) => byte | (((NUMERALS[digit] >> segment) & 1) << bit), 0));
  const glass = (half) => new HoltekHost(half).command(0x29, 0x01, 0x03);

  test("the order of an HT1621's segments is found once most digits have been shown", async () => {
    const report = await detect(
      glass()
        .data(scrambled(1, 2, 3, 4))
        .data(scrambled(5, 6, 7, 8))
        .data(scrambled(9, 0, 4, 2)),
    );
    expect(report.text).toBe("9042");
    expect(report.findings[0].message).toContain("7,2,0,5,6,1,4,3");
  });

  test("with too few digits RAM is drawn as a grid, and a panel file gives the map", async () => {
    const host = () => glass().data(scrambled(7, 4, 1));
    expect(await detect(host())).toMatchObject({ panel: "ram", size: "8x16", text: undefined });
    expect((await detect(host(), { panel: { digits: "2-0", segments: ORDER.join() } })).text).toBe("147");
    await expect(detect(host(), { panel: { digits: "0-2", segments: "0-3" } })).rejects.toThrow("7 or 14 segments");
  });

  test("WR may run at 150 kHz at 3 V, and 300 kHz at 5 V", async () => {
    const at = async (vdd) => (await detect(glass(2250).data(scrambled(1, 2)), { vdd })).failed;
    expect([await at(5), await at(3)]).toEqual([[], ["1/fCLK1", "tCLK", "tCLK"]]);
  });
});
