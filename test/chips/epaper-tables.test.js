// The tables of the e-paper controllers, restated from their datasheets, with the lengths that drivers add.
import { describe, expect, test } from "vitest";
import { bench } from "./bench.js";
import {
  byOpcode,
  chipOf,
  figures,
  keysWith,
  opcodesWhere,
  parameters,
  resetValues,
  supplyOf,
  zeros,
} from "./restated.js";

describe("commands", () => {
  const SOLOMON = `0F:1..2 10:0..1 11:1 12 1A:1..2 1B:0..2 1C:3 20 22:1 24 28 29:1 2A 2C:1 2D:0..11 2F:0..1 30 36 37:1..10 3C:1 FF
    01:2..3 03:1..2 04:1..3 0C:3..4 44:2 45:4 4E:1 4F:1..2`;
  const OLDER = `${SOLOMON} 07:1 0B:1 1D 21:1 25 33:0..90 3A-3B:1 F0:1`;
  const NEWER = `${SOLOMON} 08 09:4 0A:0..4 14:0..1 15:1 18:0..1 21:1..2 26 27 2B:2 2E:0..10 31 34 35:0..2 38:10 39:1 41:1..3
    46-47:1 7F`;
  const BLOCKS = "3A-3B:1 74:1 7E:1";
  const ULTRACHIP = `02 03:1 04 06:3 07:1 10 11:0..1 12 30:1 40:0..2 41:1 42:3 43:0..2 50:1 51:0..1 60:1 70:0..7 71:0..1 80:1
    81-82:0..1`;
  const PLANES = `${ULTRACHIP} 00:1..2 01:2..5 05 13 20-25:6..60 65:3..4 A0:0..1 A1 A2:0..8193 E0:1 E3:1 E5:1`;
  const UC8151 = `${PLANES} 17:1 2A:2 44:0..1 61:3 90:6..7 91-92 E4:1`;
  const COLOUR = `${ULTRACHIP} 00:2 01:1..6 02:0..1 03:1..4 06:3..7 12:0..1 60:2 61:4 83:9 E0:1 E3:1 E6:1`;
  const SPECTRA = `${COLOUR} 05:4 08:4 84:1 AA:6`;

  test.each([
    ["ssd1606", OLDER, "01:2 32:90 45:2 4F:1"],
    ["ssd1608", OLDER, "26 32:29..31"],
    ["ssd1675", NEWER, `${BLOCKS} 32:70..105`],
    ["ssd1680", NEWER, `${BLOCKS} 32:153..159 3F:1`],
    ["ssd1683", NEWER, `${BLOCKS} 16-17:1 32:227..233 3F:1 91:1 A4 A6 C4:2 C5:4 CE:1 CF:1..2`],
    ["ssd1677", NEWER, "0C:5 25 32:105..112 44:4 4D:1..4 4E:2"],
    ["uc8151", UC8151, ""],
    ["uc8253", UC8151, "2A:2..5 72:0..2"],
    ["uc8175", UC8151, "00:1 06:1 61:2 72:0..2 90:4..5 D2:1"],
    ["uc8179", UC8151, "00:1 06:3..4 15:1 2B:3 50:1..2 52:1 61:4 90:8..9 E7:1"],
    ["uc8176", PLANES, "2F:0..1 61:4 90:8..9 91-92"],
    ["il91874", PLANES, "14-15:8 16:1..8 61-62:4 F8:2"],
    ["il0376f", ULTRACHIP, "00:1 01:4 05 13 20-27:15 61:3"],
    ["uc8159", ULTRACHIP, "00:1..2 01:2..4 13:1 20-29:10..260 61:4 65:1 90:8..9 91-92 E3:1 E5:1..2"],
    ["jd79661", COLOUR, "4D:1 62:8 65:4 A2:1 A5:0..1 B4-B5:1 E7:1 E9:1"],
    ["spectra3100", SPECTRA, "66:2..6 B0:1"],
    ["spectra3100s", SPECTRA, "61:3 66:2..6 68:1 B0:1 F0:5"],
    ["spectra6", SPECTRA, "13:2 86:1"],
  ])("the %s takes these opcodes and parameters", (chip, shared, own) => {
    expect(parameters(chip)).toEqual(byOpcode(shared, own));
  });

  test.each([
    ["ssd1683", "08 16 17 2A 30 36"],
    ["uc8151", "A1"],
  ])("the %s programs its one-time memory with %s", (chip, opcodes) => {
    expect(opcodesWhere(chip, ({ burns }) => burns)).toBe(opcodes);
  });

  test("the UC8175 has one waveform for white and one for black", () => {
    expect(opcodesWhere("uc8175", ({ name }) => /^Waveform, (white|black)$/.test(name))).toBe("23 24");
  });

  test("the commands for a second controller are rare", () => {
    expect(opcodesWhere("ssd1683", ({ rare }) => rare)).toMatch(/91 A4 A6 C4 C5 CE CF FF$/);
  });
});

describe("AC tables", () => {
  const SOLOMON = {
    ...{ "1/fSCL": 50, tCSHIGH: 100, tSCLHIGH: 25, tSCLLOW: 25, tSISU: 10, tSIHLD: 40, "1/fSCL (read)": 400 },
    ...{
      "tSCLHIGH (read)": 180,
      "tSCLLOW (read)": 180,
      "tCSSU (read)": 100,
      "tCSHLD (read)": 50,
      "tCSHIGH (read)": 250,
    },
  };
  const SSD1608 = { tcycle: 250, tAS: 150, tAH: 150, tCSS: 120, tCSH: 60, tDSW: 50, tDHW: 15, tCLKL: 100, tCLKH: 100 };
  const ULTRACHIP = {
    ...{ tCSS: 60, tCSH: 65, tSCC: 20, tCHW: 40, tSCYCW: 100, tSHW: 35, tSLW: 35 },
    ...{ tSCYCR: 150, tSHR: 60, tSLR: 60, tSDS: 30, tSDH: 30 },
  };
  const LATER = { ...ULTRACHIP, tDCS: 30, tDCH: 30, RST_N: 50_000 };

  test.each([
    ["ssd1680", { ...SOLOMON, tCSSU: 60, tCSHLD: 65 }],
    ["ssd1683", { ...SOLOMON, tCSSU: 60, tCSHLD: 60 }],
    ["il3897", { ...SOLOMON, tCSSU: 20, tCSHLD: 20 }],
    ["ssd1677", { ...SOLOMON, tCSSU: 20, tCSHLD: 20 }],
    ["ssd1681", { "1/fSCL": 50, "1/fSCL (read)": 400 }],
    ["ssd1608", { ...SSD1608, tR: 15, tF: 15 }],
    ["uc8151c", ULTRACHIP],
    ["uc8176", ULTRACHIP],
    ["il0376f", ULTRACHIP],
    ["uc8151d", LATER],
    ["gd7965", LATER],
    ["uc8175", { ...LATER, tSCYCR: 200, RST_N: 100_000 }],
    ["uc8253", { ...LATER, tSCYCW: 170, tSHW: 85, tSLW: 85, tSCYCR: 350, tSHR: 175, tSLR: 175 }],
    ["ek79652", { ...ULTRACHIP, tCHW: 150, tDCS: 20, tDCH: 20 }],
    ["uc8159", { ...ULTRACHIP, tDCS: 30, tDCH: 30 }],
    ["jd79661", {}],
  ])("the %s's", (chip, table) => {
    expect(figures(chip, "spi4")).toEqual(table);
  });

  test("the 3-line bus has no D/C pin to time", () => {
    const { tDCS: _, tDCH: __, ...others } = LATER;
    expect(figures("uc8179", "spi3")).toEqual(others);
  });
});

test.each([
  ["ssd1680", 176, 296, [2.2, 3.7]],
  ["ssd1681", 200, 200, [2.2, 3.7]],
  ["ssd1683", 400, 300, [2.3, 3.7]],
  ["ssd1675", 160, 296, [2.2, 3.7]],
  ["ssd1677", 960, 688, [2.2, 3.3]],
  ["ssd1608", 240, 320, [2.4, 3.7]],
  ["ssd1607", 200, 300, [2.4, 3.7]],
  ["ssd1606", 128, 180, [2.4, 3.3]],
  ["uc8253", 240, 480, [2.3, 3.6]],
])("the %s has %ix%i of RAM, and a supply of %j V", (id, width, height, volts) => {
  const sizing = { ram: { width, height }, largest: { width: 1024, height: 1024 }, step: { width: 8, height: 1 } };
  expect([chipOf(id).sizing, supplyOf(id)]).toMatchObject([sizing, volts]);
});

test("a preset has as many sources and gates as its name says", () => {
  expect(chipOf("uc8159").panels["640x400-7colour"]).toMatchObject({ seg: "0-639", com: "0-399" });
});

test("a summary names the greys or colours", () => {
  const summaries = ["ssd1606", "ssd1677", "jd79661"].map((id) => chipOf(id).summary);
  expect(summaries).toEqual(["128x180 e-paper, 4 greys", "960x680 e-paper", "800x600 e-paper, 4 colours"]);
});

describe("settings", () => {
  test("a reset gives the SSD1680 a window over all of RAM, and every step of an update", () => {
    expect(resetValues("ssd1680")).toEqual({
      ...zeros("SLEEP TB AM XSA YSA X Y BWRAM REDRAM VCOM VGH SENSOR"),
      ...{
        MUX: 295,
        XINC: 1,
        YINC: 1,
        XEA: 0x15,
        YEA: 0x127,
        SEQUENCE: 0xff,
        VSH1: 0x41,
        VSH2: 0xa8,
        VSL: 0x32,
        BORDER: 3,
      },
    });
  });

  test.each([
    ["ssd1606", { XEA: 0x1f, YEA: 0xb3 }],
    ["ssd1677", { XEA: 119, YEA: 679 }],
    ["ssd1683", { XEA: 0x31, XEA2: 0x31, YEA2: 0x12b }],
  ])("a reset ends the %s's window at %j", (chip, ends) => {
    expect(resetValues(chip)).toMatchObject(ends);
  });

  test("a reset leaves the UC8151 powered off and in three colours", () => {
    expect(resetValues("uc8151")).toEqual({
      ...zeros("SLEEP POWER RES REG KW DDX1 VDCS VGHL TSFIX TSSET HRES VRES PARTIAL HRST HRED VRST VRED"),
      ...{ UD: 1, SHL: 1, RST_N: 1, DDX0: 1, VDS_EN: 1, VDG_EN: 1, VDH: 0x26, VDL: 0x26, PLL: 0x3c },
    });
    expect(resetValues("jd79661").CONTROLLER).toBe(0);
  });

  test.each(["ssd1680", "uc8151"])("only the reset pin ends the %s's deep sleep", (chip) => {
    expect(keysWith(chip, "hardOnly")).toBe("SLEEP");
  });

  test.each([
    ["ssd1680", "MUX SLEEP TB"],
    ["ssd1608", "MUX SLEEP TB"],
    ["uc8151", "HRES RST_N SHL SLEEP UD VRES"],
    ["jd79661", "HRES RST_N SHL SLEEP UD VRES"],
  ])("drivers of the %s set everything again for each kind of refresh, except %s", (chip, keys) => {
    const stepped = keysWith(chip, "stepped").split(" ");
    expect(
      Object.keys(chipOf(chip).settings)
        .filter((key) => !stepped.includes(key))
        .sort()
        .join(" "),
    ).toBe(keys);
  });

  test("a second controller's settings, and Soft Reset, are not listed as state", () => {
    expect(keysWith("ssd1683", "operand")).toBe("AM2 X2 XEA2 XINC2 XSA2 Y2 YEA2 YINC2 YSA2");
    expect(keysWith("jd79661", "operand")).toBe("CONTROLLER RST_N");
  });

  test.each([
    ["ssd1680", [0x01, 0x27, 1, 1], "gates 296, gate scan reversed"],
    ["ssd1680", [0x03, 0x03], "VGH 10.00 V"],
    ["ssd1680", [0x03, 0x00], "VGH 20.00 V"],
    ["ssd1680", [0x03, 0x17], "VGH 20.00 V"],
    ["ssd1680", [0x03, 0x18], "VGH 18h"],
    ["ssd1680", [0x04, 0x41, 0xa8, 0x32], "VSH1 15.00 V, VSH2 5.00 V, VSL -15.00 V"],
    ["ssd1680", [0x04, 0x21, 0xce, 0x0a], "VSH1 8.60 V, VSH2 8.80 V, VSL -5.00 V"],
    ["ssd1680", [0x04, 0xce, 0x20, 0x3b], "VSH1 8.80 V, VSH2 20h, VSL 3Bh"],
    ["ssd1680", [0x2c, 0x08], "VCOM -0.20 V"],
    ["ssd1680", [0x2c, 0x79], "VCOM 79h"],
    ["ssd1608", [0x2c, 0x0a], "VCOM code 0Ah"],
    ["ssd1680", [0x22, 0x85], "update steps clock on + refresh + clock off"],
    ["ssd1680", [0x22, 0x00], "update steps none"],
    [
      "uc8151",
      [0x01, 3, 1, 0x26, 0x2f],
      "source supply internal, gate supply internal, gates at ±15 V, VDH 10.00 V, VDL -11.00 V",
    ],
    ["uc8151", [0x30, 0x3a], "frame rate about 100 Hz"],
    ["uc8151", [0x30, 0x38], "frame rate not in the datasheet"],
    ["uc8151", [0x30, 0x07], "frame rate not in the datasheet"],
    ["uc8151", [0x82, 0x12], "VCOM -1.00 V"],
  ])("the %s logs %j in the datasheet's units", (chip, step, detail) => {
    expect(bench(chip).send(step).finish().log[0].detail).toBe(detail);
  });
});
