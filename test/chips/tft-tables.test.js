// The tables of the colour TFT controllers, restated from their datasheets, or from drivers where there is none.
import { describe, expect, test } from "vitest";
import { bench } from "./bench.js";
import {
  byOpcode,
  chipOf,
  figures,
  keysWith,
  mostParameters,
  opcodesWhere,
  parameters,
  resetValues,
  supplyOf,
  zeros,
} from "./restated.js";

describe("commands", () => {
  const DCS = "00-01 04 09-13 20-21 26:1 28-29 2A-2B:4 2C 2D:128 2E 30:4 33:6 34 35-36:1 37:2 38-39 3A:1 DA-DC";
  const LATER = `${DCS} 05:1 08:1 3C 3E 44:2 45 51:1 52 53:1 54 55:1 56 5E:1 5F`;
  const ILITEK = `${LATER} B0:1 B1-B3:2 B4:1 B5:4 B7:1 D3 E0-E1:15 E2:16 E3:64`;
  const ILI9481 = "BF C1-C3:3 C5-C6:1 C8:12 D0-D1:3 D2-D4:2";

  test.each([
    ["st7735", DCS, "B1-B2:3 B3:6 B4:1 B6:2 C0:3 C1:1 C2-C4:2 C5:1 C7:1 D1-D2:1 D9:1 DE-DF:2 E0-E1:16 F0:1 F6:1 FC:2"],
    [
      "st7789",
      LATER,
      `68 B0:2 B1:3 B2:5 B3:3 B5:1 B6:2 B7:1 B8:4 BA-BD:1 C0:1 C1:3 C2:2 C3-C8:1 CA:1 CC:1 D0:2 D2:1 D6:1 DF:4 E0-E1:14
       E2-E3:64 E4:3 E7-E8:1 E9:3 EC:1 FA:4 FC:2 FE:2`,
    ],
    [
      "st7796",
      LATER,
      "AA AF B0:1 B1-B3:2 B4:1 B5:4 B6:3 B7:1 B9:2 C0:2 C1-C2:1 C5-C6:1 D0:2 D1:3 D2-D3 E0-E1:14 E2-E3:64 E8:8 F0:1 FB:1",
    ],
    ["ili9341", ILITEK, "B6:4 B8-C1:1 C5:2 C7:1 CB:5 CF:3 D0:2 D1:3 D2 D9:1 E8-E9:3 EA:2 ED:4 EF:3 F2:1 F6:3 F7:1"],
    ["ili9342", ILITEK, "B6:4 C0:2 C1:1 C5:2 C7:1 C8:3 CB:5 CF:3 E8-EF:4 F0-F7:1 F6:3"],
    ["ili9488", ILITEK, "B6:3 BE:2 C0:2 C1-C2:1 C5:3 E9:1 F7:4 FB:1"],
    ["ili9486", ILITEK, "AA AF B6:3 C0-C1:2 C2-C4:1 C5:4 C6:2 C8-CF:1 D0:2 D1:3 D2 F0-FF:9 FB:1"],
    ["ili9481", LATER, `${ILI9481} A1 B0-B1:1 B3:4 B4:1 C0:5 E0-E1:1 E2 E3:2 E4:1 F0-F3:2`],
    ["ili9163", DCS, "B1-B3:2 B4:1 B5:3 B6:2 B7-B8:1 C0:2 C1-C4:1 C5:2 C7:1 D3:4 D4-D7:3 E0-E1:15 F2:1"],
    ["hx8357", LATER, `${ILI9481} B0:1 B1:6 B2:5 B3:4 B4:7 B6:1 B9:3 C0:6 CC:1 E0:34 E8-EF:4 E9:1`],
    [
      "gc9a01",
      LATER,
      `60-61:8 62-63:12 64:7 66-67:10 70:9 74:7 80-8F:1 90:4 98-99:2 A7:1 AE:1 B0:1 B5:4 B6:2 BA:1 BC-BE:1 C1:1 C3-C4:1 C9:1
       CD:1 DF:3 E1:2 E8-E9:1 EB:1 ED:2 EF F0-F3:6 F6:1 FE FF:3`,
    ],
    ["gc9107", DCS, "44:2 45 A8:1 AB-AC:1 AD:2 B0-B8:1 C6-C7:1 CB:1 D3 E2-E3:1 E7-EB:1 EF F0-F1:14 FE"],
    ["ili9225", "00-03:2 07-08:2 0B-0C:2 0F-15:2", "20-21:2 22 28:2 30-39:2 50-59:2 60-63:2 65:2"],
    [
      "ili9325",
      "00-04:2 07-0A:2 0C-0D:2 0F-13:2",
      "20-21:2 22 29:2 2B:2 30-3F:2 50-53:2 60-61:2 6A:2 80-87:2 90-A7:2 B1:2 B3:2 E0-EF:2",
    ],
    ["hx8347", "00-1F:1 22 23-37:1", "40-60:1 71:1 80-83:1 E0-F3:1 FF:1"],
  ])("the %s takes these opcodes, with at most this many parameters", (chip, shared, own) => {
    expect(mostParameters(chip)).toEqual(byOpcode(shared, own));
  });

  test("a window needs all its parameters, and a vendor command none", () => {
    expect(parameters("ili9341")).toMatchObject(byOpcode("2A-2B:4 35:0..1 37:1..2 CB:0..5 B1:0..2"));
  });

  test("dcs gives a vendor command room for a gamma table, and takes no command for a read", () => {
    expect([parameters("dcs").E0, parameters("dcs")["04"]]).toEqual(["0..256", "0..256"]);
  });

  test.each([
    ["st7735", "DF"],
    ["st7789", "FE"],
    ["st7796", "D1"],
    ["ili9341", "D0"],
    ["ili9486", "D0"],
    ["ili9481", "E1"],
    ["ili9225", "60"],
    ["ili9325", "A1"],
  ])("the %s programs its one-time memory with %s", (chip, opcodes) => {
    expect(opcodesWhere(chip, ({ burns }) => burns)).toBe(opcodes);
  });

  test.each([
    ["st7735", "04:3 09:4 0A-0F:1 DA-DC:1"],
    ["st7789", "45:2 52:1 54:1 56:1 5F:1 68:1"],
    ["st7796", "AA:1 AF:1 D2:4 D3:3"],
    ["ili9341", "D2:2 D3:3"],
    ["ili9486", "D2:4"],
    ["ili9481", "A1:5 BF:5 E2:3"],
    ["gc9107", "45:2 D3:3"],
  ])("the %s answers %s, with a dummy clock before more than one byte", (chip, answers) => {
    for (const [opcode, bytes] of Object.entries(byOpcode(answers))) {
      const plan = bench(chip).command(Number.parseInt(opcode, 16)).model.takeReadPlan();
      expect(plan).toEqual({ isData: true, dummyClocks: bytes === "1" ? 0 : 1, bytes: Number(bytes) });
    }
  });

  test("a read of RAM follows a dummy byte, and lasts until chip select ends", () => {
    const plan = bench("ili9341").command(0x2e).model.takeReadPlan();
    expect(plan).toEqual({ isData: true, dummyClocks: 8, bytes: Infinity });
  });

  test("of the standard commands, reads and the backlight's are rare in working firmware", () => {
    expect(opcodesWhere("ili9488", ({ rare }) => !rare)).toMatch(/^01 10 .* 2B 2C 2E 30 .* 3A 3C B0 /);
  });
});

describe("AC tables", () => {
  const READS = { TSCYCR: 150, TSHR: 60, TSLR: 60, TACC: 10 };
  const DC = { TDCS: 10, TDCH: 10 };
  const RESET = { tRESW: 10_000, tREST: 5_000_000 };
  const EDGES = { Tr: 15, Tf: 15 };
  const writes = (cycle, phase, data) => ({
    TSCYCW: cycle,
    TSHW: phase,
    TSLW: phase,
    TSDS: data,
    TSDH: data,
    ...READS,
  });
  const SITRONIX = { TCSS: 15, TCSH: 15, "TCSS (read)": 60, "TSCC (read)": 65, TCHW: 40, TOH: 15, ...EDGES };
  const ILI9481 = { TCSS: 40, TCSH: 40, TSCYCR: 300, TSHR: 120, TSLR: 120, TACC: 110, TOH: 10 };
  const ILI9163 = { TCSS: 10, TCSH: 30, TCHW: 30, TACC: 5, TOH: 10, ...RESET, ...EDGES };

  test.each([
    ["st7735", "spi4", writes(66, 15, 10), { ...SITRONIX, ...DC, ...RESET, TCSS: 45, TCSH: 45 }],
    ["st7735", "spi3", writes(66, 15, 10), { ...SITRONIX, ...RESET }],
    ["st7789v", "spi4", writes(66, 15, 10), { ...SITRONIX, ...DC, ...RESET }],
    ["st7789vw", "spi3", writes(16, 7, 7), { ...SITRONIX, ...RESET }],
    ["st7796", "spi4", writes(66, 15, 10), { ...SITRONIX, ...DC }],
    ["ili9341", "spi4", writes(100, 40, 30), { TCSS: 40, TCSH: 40, TOH: 10, ...DC, ...RESET, ...EDGES }],
    ["ili9341", "spi3", writes(100, 40, 30), { TCSS: 60, TCSH: 65, TSCC: 20, TCHW: 40, TOH: 10, ...RESET, ...EDGES }],
    ["ili9486", "spi4", writes(66, 15, 10), { TCSS: 15, "TCSH (read)": 60, TOH: 15, ...DC, ...RESET }],
    ["ili9486", "spi3", writes(66, 15, 10), { TCSS: 60, TCSH: 65, TSCC: 15, TCHW: 40, TOH: 15, ...RESET }],
    ["ili9481", "spi4", writes(100, 40, 30), { ...ILI9481, ...DC }],
    ["ili9163", "spi4", writes(66, 15, 5), { ...ILI9163, TDCS: 5, TDCH: 5 }],
    ["gc9a01", "spi4", writes(10, 5, 5), { TCSS: 20, TCSH: 40, ...DC, ...EDGES }],
    ["gc9a01", "spi3", writes(10, 5, 5), { TCSS: 20, TCSH: 40, TSCC: 10, TCHW: 10, ...EDGES }],
    ["gc9107", "spi4", writes(10, 5, 5), { TCSS: 20, TCSH: 40, TOH: 20, ...DC, ...EDGES }],
    ["gc9107", "spi3", writes(10, 5, 5), { TCSS: 40, TCSH: 10, TSCC: 10, TCHW: 20, TOH: 10, ...EDGES }],
  ])("the %s on %s", (chip, bus, clock, others) => {
    expect(figures(chip, bus)).toEqual({ ...clock, ...others });
  });

  const PARALLEL = {
    ...{ TAST: 0, TAHT: 0, TCHW: 0, TCS: 15, TRCS: 45, TRCSFM: 355, TCSF: 10, TWC: 66, TWRL: 15, TWRH: 15, TRC: 160 },
    ...{ TRDL: 45, TRDH: 90, TRCFM: 450, TRDLFM: 355, TRDHFM: 90, TDST: 10, TDHT: 10, TRAT: 40, TRATFM: 340, TODH: 20 },
  };

  test.each([
    ["st7735", { TAHT: 10, TCSH: 10, ...RESET, ...EDGES }],
    ["ili9341", { ...RESET, ...EDGES }],
    ["ili9486", { TWC: 50, TCSF: 0, ...RESET }],
    ["ili9163", { TAHT: 10, TCS: 10, ...RESET, ...EDGES }],
    ["gc9a01", { TRDL: 70, TRCFM: 380, TRDLFM: 200, TRDHFM: 180, ...EDGES }],
    ["gc9107", { TWC: 34, TWRL: 17, TWRH: 17, ...EDGES }],
  ])("the %s on 8080", (chip, own) => {
    expect(figures(chip, "8080")).toEqual({ ...PARALLEL, ...own });
  });

  test("the ILI9481 on 8080", () => {
    expect(figures("ili9481", "8080")).toEqual({
      ...{ TAST: 0, TAHT: 10, TCS: 20, TRCS: 170, TCSF: 20, TWC: 80, TWRL: 35, TWRH: 35 },
      ...{ TRC: 450, TRDL: 170, TRDH: 250, TDST: 15, TDHT: 25, TRAT: 340, TODH: 10 },
    });
  });

  test.each(["ili9225", "ili9325"])("the %s on 8080", (chip) => {
    expect(figures(chip, "8080")).toEqual({
      ...{ tCYCW: 100, tCYCR: 300, PWLW: 50, PWHW: 50, PWLR: 150, PWHR: 150, tAS: 10, tAH: 5, tDSW: 10, tH: 15 },
      ...{ tDDR: 100, tDHR: 5, tRES: 1_000_000, tWRr: 25, tWRf: 25 },
    });
  });

  const INDEXED = { tRES: 1_000_000, tSCr: 5, tSCf: 5 };
  test.each([
    ["ili9225", "spi-start", [20, 8], [40, 18], 5, { tCH: 10, ...INDEXED }],
    ["ili9325", "spi-start", [100, 40], [200, 100], 20, { tCH: 50, ...INDEXED }],
    ["co5300", "qspi", [20, 6.5], [100, 50], 5, { tCH: 10, tSCr: 3.5, tSCf: 3.5, ...RESET }],
    ["rm67162", "qspi", [20, 9], [300, 140], 5, { tCH: 10, tSCr: 2, tSCf: 2, ...RESET }],
  ])("the %s on %s", (chip, bus, [cycle, phase], [readCycle, readPhase], data, others) => {
    expect(figures(chip, bus)).toEqual({
      ...{ tSCYC: cycle, tSCH: phase, tSCL: phase, tCSU: 10, tSISU: data, tSIH: data, ...others },
      ...{ "tSCYC (read)": readCycle, "tSCH (read)": readPhase, "tSCL (read)": readPhase },
    });
  });

  test.each([
    ["ili9488", "spi4"],
    ["ili9331", "spi-start"],
    ["sh8601", "qspi"],
    ["st77916", "qspi"],
  ])("the %s has no figures for %s", (chip, bus) => {
    expect(figures(chip, bus)).toEqual({});
  });

  test("a part with limits of its own is called by its name", () => {
    expect(["co5300", "rm67162", "dcs"].map((id) => chipOf(id).name)).toEqual([
      "CO5300",
      "RM67162",
      "MIPI DCS controller",
    ]);
  });

  test("a reset pulse under 5 µs goes unnoticed", () => {
    expect(chipOf("st7789").buses.spi4.limits.find(({ symbol }) => symbol === "tRESW").unnoticedBelow).toBe(5000);
  });
});

test.each([
  ["st7735", "132x162", [12, 16, 18], [1.65, 3.7]],
  ["st7789", "240x320", [12, 16, 18, 24], [1.65, 3.3]],
  ["st7796", "320x480", [16, 18, 24], [1.65, 3.3]],
  ["ili9341", "240x320", [16, 18], [1.65, 3.3]],
  ["ili9342", "320x240", [16, 18], [1.65, 3.3]],
  ["ili9488", "320x480", [16, 18, 24], [1.65, 3.3]],
  ["ili9486", "320x480", [16, 18], [1.65, 3.6]],
  ["ili9481", "320x480", [16, 18], [1.7, 3.3]],
  ["ili9163", "132x162", [12, 16, 18], [1.65, 3.3]],
  ["hx8357", "320x480", [16, 18, 24], [1.65, 3.3]],
  ["gc9a01", "240x240", [12, 16, 18], [1.65, 3.3]],
  ["gc9107", "132x160", [12, 12, 16, 18], [1.65, 3.3]],
  ["dcs", "1024x1024", [12, 16, 18, 24], [0, Infinity]],
])("the %s has %s of RAM, pixels of %j bits, a supply of %j V, and 8 or 16 data lines", (id, size, depths, volts) => {
  const { sizing, settings, buses } = chipOf(id);
  expect(`${sizing.ram.width}x${sizing.ram.height}`).toBe(size);
  expect(Object.values(settings.FORMAT.formats).map(({ depth }) => depth)).toEqual(depths);
  expect([supplyOf(id), buses[8080].widths, sizing.largest]).toEqual([volts, [8, 16], { width: 1024, height: 1024 }]);
});

test.each([
  ["ili9225", 176, 220],
  ["ili9325", 240, 320],
  ["hx8347d", 240, 320],
  ["hx8347c", 240, 320],
  ["hx8352c", 240, 400],
  ["hx8357a", 320, 480],
])("the %s has %ix%i of RAM, and its module shows all of it", (id, width, height) => {
  const { sizing, panels, buses } = chipOf(id);
  const lines = id.startsWith("ili") ? { seg: `${width - 1}-0`, inverted: true } : { seg: `0-${width - 1}` };
  expect([sizing.ram, buses[8080].widths]).toEqual([{ width, height }, [8, 16]]);
  expect(chipOf(id).name).toMatch(/^(ILI9[23]25|HX83\d\d-[ACD])$/);
  expect(panels).toMatchObject({ [`${width}x${height}-bgr`]: { ...lines, com: `0-${height - 1}`, bgr: true } });
});

describe("settings", () => {
  const STANDARD = {
    ...zeros("DON PARTIAL SCROLLING INVERT IDLE TE XS YS PSL TFA BFA SSA MY MX MV ML MH BGR"),
    ...{ SLEEP: 1, GAMMA: 1, FORMAT: 6 },
  };
  const ends = (width, height) => ({ XE: width - 1, YE: height - 1, PEL: height - 1, VSA: height });
  const ILI934X = { ...zeros("GS SS ENDIAN XMY XMX XMV XBGR"), WEMODE: 1 };

  test.each([
    ["st7735", ends(132, 162), { NLA: 1, NLB: 1, NLC: 1, VGH25: 3, VGLSEL: 0, VGHBT: 0, VCOMS: 5 }],
    ["st7789", ends(240, 320), { ...zeros("GS ENDIAN XMY XMV XINV"), XMX: 1, XBGR: 1 }],
    ["ili9341", ends(240, 320), { ...ILI934X, DIVA: 0, RTNA: 0x1b, VRH: 0x21, VMH: 0x31, VML: 0x3c }],
    ["ili9481", ends(320, 480), zeros("GS SS WEMODE")],
  ])("a reset leaves the %s asleep, with 18-bit pixels and a window over all of RAM", (chip, window, own) => {
    expect(resetValues(chip)).toEqual({ ...STANDARD, ...window, ...own });
  });

  test("a reset leaves the index-register chips switched off, with a window over all of RAM", () => {
    const off = zeros("GS SS SLEEP DSTB DON D0 GON INVERT IDLE BGR FORMAT AM ADX ADY XS YS STEP");
    expect(resetValues("ili9225")).toEqual({ ...off, XE: 175, YE: 219, SSA: 0, SEA: 219 });
    expect(resetValues("ili9325")).toEqual({ ...off, XE: 239, YE: 319, SCROLLING: 0, ORG: 0 });
    expect(resetValues("hx8347")).toMatchObject(zeros("PAGE XINV XBGR DON D0 GON"));
  });

  test("a software reset keeps the orientation and the pixel format", () => {
    expect(keysWith("st7789", "hardOnly")).toBe("BGR FORMAT MH ML MV MX MY");
    expect(keysWith("ili9481", "hardOnly")).toContain("WEMODE");
  });

  test.each([
    ["st7789", "BGR DON GS IDLE INVERT PARTIAL PEL PSL SCROLLING SLEEP SSA TFA VSA XBGR XINV"],
    ["ili9341", "BGR DON GS IDLE INVERT PARTIAL PEL PSL SCROLLING SLEEP SS SSA TFA VSA XBGR"],
    ["ili9225", "BGR D0 DON DSTB GON GS IDLE INVERT SEA SLEEP SS SSA STEP"],
    ["ili9325", "BGR D0 DON DSTB GON GS IDLE INVERT SCROLLING SLEEP SS STEP"],
    ["hx8347", "BGR D0 DON GON GS IDLE INVERT PARTIAL PEL PSL SCROLLING SLEEP SS SSA TFA VSA XBGR XINV"],
  ])("on the %s, these change the screen at once: %s", (chip, keys) => {
    expect(keysWith(chip, "visible")).toBe(keys);
  });

  test.each([
    ["st7789", "BGR INVERT MH ML MV MX MY SCROLLING SSA XE XS YE YS"],
    ["ili9325", "ADX ADY AM BGR D0 DON GON ID0 ID1 INVERT SCROLLING STEP XE XS YE YS"],
    ["hx8347", "BGR D0 DON GON INVERT ML MV MX MY PAGE SCROLLING SSA XE XS YE YS"],
  ])("on the %s, working drivers set these twice in a row: %s", (chip, keys) => {
    expect(keysWith(chip, "stepped")).toBe(keys);
  });

  test("the window is an address, and the levels of a gamma curve are no state", () => {
    expect(keysWith("st7735", "address")).toBe("XE XS YE YS");
    expect(keysWith("st7735", "operand").split(" ")).toHaveLength(2 * 16);
  });

  test.each([
    [
      "st7735",
      [0xb1, 5, 0x3c, 0x3c],
      "normal frame rate 60.3 Hz, normal front porch 60 lines, normal back porch 60 lines",
    ],
    ["st7735", [0xc0, 0xa2, 2, 0x84], "AVDD 5.00 V, GVDD 4.60 V, GVCL -4.60 V, booster automatic"],
    ["st7735", [0xc0, 0, 0, 3], "AVDD 4.50 V, GVDD 5.00 V, GVCL -5.00 V, booster 2x"],
    ["st7735", [0xc1, 0xc5], "V25 2.40 V, VGL -10 V, VGH 3 AVDD - 0.5 V"],
    ["st7735", [0xc5, 0x0f], "VCOM -0.80 V"],
    ["st7789", [0xb7, 0x35], "VGH 13.26 V, VGL -10.43 V"],
    ["st7789", [0xbb, 0x20], "VCOM 0.90 V"],
    ["st7789", [0xc3, 0x15], "GVDD 4.60 V above VCOM"],
    ["st7789", [0xc4, 0x24], "VDV 0.10 V"],
    ["st7789", [0xc6, 0x0f], "frame rate about 59 Hz"],
    ["st7789", [0xd0, 0xa4, 0xa1], "AVDD 6.80 V, AVCL -4.80 V"],
    ["st7789", [0xd0, 0xa4, 0x01], "AVDD 6.40 V, AVCL -4.40 V"],
    ["st7789", [0xd0, 0xa4, 0x51], "AVDD 6.60 V, AVCL -4.60 V"],
    ["st7796", [0xc0, 0x80, 0x25], "AVDD 6.60 V, AVCL -4.40 V, VGH 13.26 V, VGL -10.43 V"],
    ["st7796", [0xc5, 0x1c], "VCOM 1.00 V"],
    ["ili9341", [0xc0, 0x21], "GVDD 4.50 V"],
    ["ili9341", [0xc5, 0x3c, 0x28], "VCOMH 4.20 V, VCOML -1.50 V"],
  ])("the %s logs %j in the datasheet's units", (chip, step, detail) => {
    expect(bench(chip).send(step).log[0].detail).toBe(detail);
  });

  test("the ST7789's gate voltages follow its two tables", () => {
    const voltsOf = (key, shift) =>
      Array.from({ length: 8 }, (_, code) =>
        Number.parseFloat(
          bench("st7789")
            .send([0xb7, code << shift])
            .shown(key),
        ),
      );
    expect(voltsOf("VGHS", 4)).toEqual([12.2, 12.54, 12.89, 13.26, 13.65, 14.06, 14.5, 14.97]);
    expect(voltsOf("VGLS", 0)).toEqual([-7.16, -7.67, -8.23, -8.87, -9.6, -10.43, -11.38, -12.5]);
  });
});
