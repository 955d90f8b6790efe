import { describe, expect, test } from "vitest";
import { ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor, MS, repeat } from "../support.js";

const run = (chip, host, options) => decode(host, { chip, rate: 4e6, ...options });
const fresh = (chip, bus = "spi4") => hostFor(chip, bus).reset();
const size = ({ report }) => `${report.screen.width}x${report.screen.height}`;
/** Fills pages with lines that have one dot, at the very start. */
function fill(host, pages, width, column = 0) {
  for (let page = 0; page < pages; page++)
    host.command(0xb0 | page, 0x10, column).data([Number(page === 0), ...repeat(0, width - 1)]);
  return host;
}

describe("ST7565", () => {
  const on = (...commands) => fresh("st7565").command(0xa2, 0x2f, 0x25, 0x81, 0x20, 0xaf, ...commands);

  test.each([
    [3.3, 24, 26],
    [2.7, 49, 51],
    [1.8, 99, 101],
  ])("at %s V the serial clock's half cycle cannot be %i ns", async (vdd, short, enough) => {
    const failed = async (half) =>
      (await run("st7565", new SpiHost({ half }).command(0xaf, 0xa6), { vdd, rate: 1e9 })).failed;
    expect(await failed(short)).toContain("clock-cycle");
    expect(await failed(enough)).not.toContain("clock-cycle");
  });

  test("at 2.7 V a write strobe needs 220 ns on the 8080 bus, but 180 ns on the 6800 bus", async () => {
    const failed = async (style) =>
      (await run("st7565", new ParallelHost({ style, pulse: 200 }).command(0xaf, 0xa6), { vdd: 2.7, rate: 1e9 }))
        .failed;
    expect([await failed("8080"), await failed("6800")]).toEqual([["write-pulse"], []]);
  });

  test("reset must be low for 3 µs at 1.8 V", async () => {
    const host = new SpiHost().reset(2500, 5000).command(0xaf);
    expect((await run("st7565", host, { vdd: 1.8, rate: 1e9 })).failed).toEqual(["reset-pulse"]);
  });

  test("the low four status bits are always 0", async () => {
    const codes = async (value) => (await run("st7565", fresh("st7565", "8080").read(false, value))).codes;
    expect(await codes(0x60)).not.toContain("read-mismatch");
    expect(await codes(0x6f)).toContain("read-mismatch");
  });

  test("13.65 V is reported even though it is lowered again", async () => {
    const { finding } = await run(
      "st7565",
      on(0x27, 0x81, 63)
        .wait(2000 * MS)
        .command(0x81, 20),
    );
    expect(finding("vlcd-out-of-range").message).toMatch(/13\.65 V for 2/);
  });

  test("an initialisation with no Power control is reported, unless the supply is external", async () => {
    const host = () => fill(new SpiHost().command(0xe2, 0xa2, 0xa0, 0xc8, 0x25, 0x81, 0x20, 0xaf), 4, 64);
    expect((await run("st7565", host())).finding("lcd-power-off").fix).toContain("--external-supply");
    expect((await run("st7565", host(), { externalSupply: true })).codes).toEqual([]);
  });

  test("at 1/33 duty a reversed scan runs over 32 lines, but a panel file keeps its 64", async () => {
    const lit = async (panel) => (await run("st7565", fill(on(0xc8), 4, 128), { panel })).lit();
    expect([await lit("128x32"), await lit({ seg: "0-127", com: "0-31" })]).toEqual([["0,31"], []]);
  });

  test.each([
    ["lines that start at column 4", [0xa1, 0xc0], [8, 128, 4], "128x64"],
    ["four pages", [0xa0, 0xc8], [4, 128], "128x32"],
    ["102 columns", [0xa1, 0xc0], [8, 102], "102x64"],
    ["a start line of 32", [0xa0, 0xc8, 0x60], [8, 128], "128x64"],
    ["a clear of all 132 columns", [0xa0, 0xc8], [8, 132], "128x64"],
  ])("the glass follows from %s", async (_, commands, lines, expected) => {
    const result = await run("st7565", fill(on(...commands), ...lines));
    expect([size(result), result.lit(), result.codes]).toEqual([expected, ["0,0"], []]);
  });

  test("a given size starts where the writes do", async () => {
    const result = await run("st7565", fill(on(0xa1), 4, 104, 2), { panel: "100x32" });
    expect([size(result), result.lit()]).toEqual(["100x32", ["0,0"]]);
  });

  test("a line that runs well past column 131 is outside RAM", async () => {
    expect((await run("st7565", fill(on(), 1, 140))).codes).toContain("address-range");
  });

  test.each([
    ["UC1601", [0xe2, 0xeb, 0x24, 0x89, 0xc4, 0xa0, 0x81, 0xdf, 0x2e, 0x40, 0xa6, 0xaf]],
    ["HX1230", [0xae, 0x20, 0x80, 0xa6, 0xa4, 0xa0, 0xc0, 0x40, 0x2f, 0xaf]],
  ])("a %s's initialisation is not an ST7565's", async (_, commands) => {
    const { chip, detection } = (await run(undefined, fill(new SpiHost().command(...commands), 4, 96))).report;
    expect([chip, ...detection.alternatives]).not.toContain("st7565");
  });
});

test("the UC1701 makes 10.53 V from ratio 4 and the highest volume", async () => {
  expect((await run("uc1701", fresh("uc1701").command(0x24, 0x81, 63))).lines.at(-1)).toContain("VLCD 10.53 V");
});

test("the UC1701's System Reset switches the display off, and the ST7565's does not", async () => {
  const state = async (chip) => (await run(chip, fresh(chip).command(0xaf, 0xe2))).setting("DON");
  expect([await state("uc1701"), await state("st7565")]).toEqual([0, 1]);
});

test("the ST7567 takes its duty and bias between two visits to the extension set", async () => {
  const host = fresh("st7567").command(0xff, 0x72, 0xfe, 0xd6, 0x90, 0xff, 0x70, 0xfe, 0xaf);
  const { setting, codes } = await run("st7567", host);
  expect([setting("DUTY"), setting("DON"), codes.includes("unknown-command")]).toEqual([6, 1, false]);
});

describe("PCD8544", () => {
  const on = (...commands) => fresh("pcd8544").command(0x21, 0xc0, 0x20, 0x0c, ...commands);

  test("VLCD is 3.06 V + VOP x 0.06 V", async () => {
    expect((await run("pcd8544", on())).lines).toContain("Set VOP: VOP 64 (VLCD 6.90 V)");
  });

  test("the address runs on into the next bank, or with V set into the next column", async () => {
    expect((await run("pcd8544", on(0x80 | 83).data([1, 1]))).lit()).toEqual(["83,0", "0,8"]);
    expect((await run("pcd8544", on(0x22, 0x45).data([1, 1]))).lit()).toEqual(["1,0", "0,40"]);
  });

  test("it is powered down after reset", async () => {
    expect((await run("pcd8544", fresh("pcd8544").command(0x0c).data([1]))).codes).toContain("sleep");
  });

  test("a picture larger than RAM wraps over its start, but a long clear does no harm", async () => {
    const codes = async (bytes) => (await run("pcd8544", on(0x40, 0x80).data(bytes).command(0x40))).codes;
    expect(await codes([1, ...repeat(0, 639)])).toContain("window-overrun");
    expect(await codes(repeat(0, 640))).not.toContain("window-overrun");
  });

  test("lines sent in vertical mode name the addressing mode", async () => {
    const host = on(0x22, 0x40, 0x80).data(repeat(1, 84)).command(0x41, 0x80).data(repeat(2, 84));
    expect((await run("pcd8544", host)).errors).toContain("addressing-mode");
  });

  test("Display control in the extended set is lost, and that is said", async () => {
    expect((await run("pcd8544", fresh("pcd8544").command(0x21, 0xc0, 0x0c).data([1]))).codes).toContain("test-mode");
  });
});

describe("ST75256", () => {
  const send = (host, ...commands) => {
    for (const [opcode, ...parameters] of commands) host.command(opcode).data(parameters);
    return host;
  };
  const on = (...commands) =>
    send(fresh("st75256"), [0x94], [0x81, 0x01, 0x04], [0x20, 0x0b], [0xaf], [0x15, 0, 1], [0x75, 0, 1], ...commands);

  test("V0 is 3.6 V + Vop x 0.04 V", async () => {
    expect((await run("st75256", on())).lines).toContain("Set Vop: Vop 257 (V0 13.88 V)");
  });

  test("D7 is on top after reset, and D0 after 0Ch", async () => {
    expect((await run("st75256", on([0x5c, 1]))).lit("ram")).toEqual(["0,7"]);
    expect((await run("st75256", on([0x0c], [0x5c, 1]))).lit("ram")).toEqual(["0,0"]);
  });

  test("the address moves along the window, or with MV down it", async () => {
    expect((await run("st75256", on([0x0c], [0x5c, 0, 0, 1]))).lit("ram")).toEqual(["0,8"]);
    expect((await run("st75256", on([0x0c], [0xbc, 4], [0x5c, 0, 0, 1]))).lit("ram")).toEqual(["1,0"]);
  });

  test("in grey mode a byte is four rows", async () => {
    const { colour } = await run("st75256", on([0xf0, 0x11], [0x5c, 0b11_10_01_00]));
    expect([0, 1, 2, 3].map((y) => colour(0, y, "ram")[0])).toEqual([255, 170, 85, 0]);
  });

  test("a grey picture sent in monochrome mode names the depth", async () => {
    expect((await run("st75256", on([0x75, 30, 30], [0x5c, 0x0f, 0xf0]))).errors).toContain("pixel-format");
  });
});

test("the ST7565's V0 is ratio x (1 - (63 - volume) / 162) x 2.1 V", async () => {
  expect((await run("st7565", fresh("st7565").command(0x24, 0x81, 63))).lines.at(-1)).toBe(
    "Electronic volume: volume 63 (V0 10.50 V)",
  );
});
