import { expect, test } from "vitest";
import { OLED_CHIPS } from "../../src/chips/oled/index.js";

// Figures as the datasheets print them, in nanoseconds; a pair is for the lower and the higher supply.
test.each([
  ["ssd1306", "spi4", { tcycle: 100, tCLKH: 20, tCSH: 10, tRES: 3000 }],
  ["ssd1306", "8080", { tAS: 10, tACC: 140, tCSF: 20, tPWLR: 120, tDHW: 7 }],
  ["ssd1306", "6800", { tAS: 0, "PWCSL read": 120 }],
  ["ssd1305", "spi4", { tcycle: 250, tAS: 150, tDSW: 50, tDHW: 15 }],
  ["ssd1309", "spi3", { tCLKL: 50, tCSH: 50, tDW: 55 }],
  ["ssd1315", "8080", { tACC: 180, tPWLR: 180, tDHW: 20 }],
  ["sh1106", "spi4", { tSCYC: [500, 250], tSAS: [300, 150], tRW: [10_000, 5000] }],
  ["sh1106", "8080", { "tCYC8 write": [600, 300], tCCLR: [240, 120], tACC8: [280, 140] }],
  ["sh1106", "i2c", { fSCL: 2500, TLOW: 1300, THIGH: 600 }],
  ["sh1107", "6800", { "tCYC6 write": 300, tDH6: [30, 15], tRW: 10_000 }],
  ["ssd1327", "spi4", { tcycle: [220, 160], tDHW: [30, 15], tRES: 2000 }],
  ["ssd1325", "spi4", { tcycle: 250, tDSW: 100, tCSS: 120 }],
  ["ssd1322", "8080", { tPWLR: 150, tDHW: 7, tRES: 3000 }],
  ["ssd1362", "6800", { "tcycle write": 320, tDHW: 45, tRES: null }],
])("the %s's limits on %s are its datasheet's", (id, bus, figures) => {
  const { limits } = OLED_CHIPS.find((chip) => chip.id === id).buses[bus];
  expect(Object.fromEntries(limits.map(({ symbol, min }) => [symbol, min]))).toMatchObject(figures);
});
