import type { Blocker } from "../../../engine/types.js";
import { solomonBuses, supply, UNSOURCED_BUSES } from "../limits.js";
import { monoChip, pumpOff } from "./family.js";
import type { MonoDesign } from "./model.js";
import * as tables from "./ssd1306-commands.js";

const PUMP_OFF = pumpOff("Switch the charge pump on (8Dh 14h) before Display on (AFh).");
const SH1106_PUMP: Blocker = {
  ...pumpOff(
    "Switch the charge pump on (8Dh 14h) before Display on (AFh). ADh 8Bh is the SH1106's pump command, and does not start this chip's.",
  ),
  when: { PUMP: 0, DCDC: 1 },
};
const ALTERNATING = { COMPINS: 1, COMSWAP: 0 };
const UPRIGHT = { description: "upright with A1h and C8h", seg: "127-0", com: "63-0", needs: ALTERNATING };

const RAM_128X64: MonoDesign = {
  width: 128,
  height: 64,
  hasWindows: true,
  remapsOnWrite: true,
  status: { mask: 0, value: 0 },
};
const LATER_INTERVALS = [6, 32, 64, 128, 3, 4, 5, 2];

const ASSUMPTIONS = [
  "Page and column commands also move the address in horizontal and vertical mode; drivers rely on this.",
  "Segment remap acts on data written after it; the RAM view stays in address order.",
  "If the addressing mode was set before the capture, data that runs past the end of a page continues in the next.",
];
const SCROLL_ASSUMPTION =
  "Scrolling is drawn at the typical frequency of the oscillator's reset setting. To the right is towards higher column addresses.";
const FROM_DRIVERS = "public drivers and the SSD1306's datasheet; no timing limits were found";
const ASSUMED = "Reset values and the supply range are taken from the SSD1306.";

const measure = (vdd: string, panelSupply: string) => () => [
  `VDD: ${vdd} V at the chip.`,
  panelSupply,
  "RES#: it needs a low pulse after power-up, and the BS pins must select the bus that the firmware uses.",
];
const fromPump = (volts: string) =>
  `VCC, the panel supply: ${volts} from the charge pump. If it is low, check the pump capacitors and VBAT.`;
const fromModule = (volts: string) =>
  `VCC, the panel supply: ${volts} V from a converter on the module. If the chip is an SSD1306, it needs 8Dh 14h instead: see --chip ssd1306.`;

const ssd1306 = monoChip({
  name: "SSD1306",
  compatibles: ["ssd1306b"],
  prevalence: "common",
  checkedAgainst: "hardware",
  source: "Solomon Systech SSD1306 datasheet, rev 1.1",
  design: {
    ...RAM_128X64,
    hasUsualMounting: true,
    clock: { hertz: 370e3, drive: 50 },
    scrollFrames: [5, 64, 128, 256, 3, 4, 25, 2],
  },
  ...tables.SSD1306,
  buses: solomonBuses({ i2c: true, spi4: {}, spi3: {}, 8080: {}, 6800: { tAS: 0 } }),
  supplies: [supply(1.65, 3.3)],
  blockers: [SH1106_PUMP, PUMP_OFF],
  panels: {
    "128x64": { ...UPRIGHT, description: "the 0.96-inch module, upright with A1h and C8h" },
    "128x32": {
      sold: "common",
      description: "the 0.91-inch module",
      seg: "127-0",
      com: "31-0",
      needs: { COMPINS: 0, COMSWAP: 0 },
    },
    "64x48": { description: "the 0.66-inch module", seg: "95-32", com: "47-0", needs: ALTERNATING },
    "72x40": { description: "the 0.42-inch module", seg: "99-28", com: "39-0", needs: ALTERNATING },
    "64x32": { description: "the 0.49-inch module", seg: "95-32", com: "31-0", needs: ALTERNATING },
    "96x16": { description: "the 0.69-inch module", seg: "127-32", com: "15-0", needs: { COMPINS: 0, COMSWAP: 0 } },
  },
  assumptions: [
    ...ASSUMPTIONS,
    SCROLL_ASSUMPTION,
    "ADh, fade and zoom are not in rev 1.1; drivers for the SSD1306B send them. Fading is logged but not drawn.",
  ],
  measureNext: measure("1.65 to 3.3", fromPump("about 7.5 V")),
});

const SSD1309_SERIAL = { tCSH: 50, tDW: 55, tCLKL: 50, tCLKH: 50 };
const ssd1309 = monoChip({
  name: "SSD1309",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1309 datasheet, rev 1.1",
  design: { ...RAM_128X64, clock: { hertz: 450e3, drive: 65 }, scrollFrames: [5, 64, 128, 256, 2, 3, 4, 1] },
  ...tables.SSD1309,
  buses: solomonBuses({
    spi4: SSD1309_SERIAL,
    i2c: true,
    spi3: SSD1309_SERIAL,
    8080: { tAS: 20, tDW: 70, tDHW: 15 },
    6800: { tAS: 20, tDW: 80, tDHW: 20 },
  }),
  supplies: [supply(1.65, 3.3)],
  panels: { "128x64": { ...UPRIGHT, description: "the 1.54-inch and 2.42-inch modules, upright with A1h and C8h" } },
  assumptions: [...ASSUMPTIONS, SCROLL_ASSUMPTION],
  measureNext: measure("1.65 to 3.3", fromModule("7 to 16")),
});

const ssd1305 = monoChip({
  name: "SSD1305",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1305 datasheet, rev 1.9",
  design: { ...RAM_128X64, width: 132, clock: { hertz: 360e3, drive: 50 }, scrollFrames: [6, 32, 64, 128, 3, 4, 2] },
  ...tables.SSD1305,
  buses: solomonBuses({
    spi4: { tcycle: 250, tAS: 150, tAH: 150, tCSS: 120, tCSH: 60, tDSW: 50, tCLKL: 100, tCLKH: 100 },
    i2c: true,
    8080: {},
    6800: { tAS: 0 },
  }),
  supplies: [supply(2.4, 3.5)],
  panels: {
    "128x64-from-0": { ...UPRIGHT, description: "a panel from column 0, upright with A1h and C8h", seg: "131-4" },
    "128x64-from-2": { ...UPRIGHT, description: "a panel from column 2", seg: "129-2" },
    "128x64-from-4": { ...UPRIGHT, description: "a panel from column 4" },
  },
  assumptions: [...ASSUMPTIONS, SCROLL_ASSUMPTION, "Area colour and dimming are logged but not drawn."],
  measureNext: measure("2.4 to 3.5", fromModule("7 to 15")),
});

const SSD1315_SERIAL = { tCSH: 20, tDHW: 25, tCLKL: 30, tCLKH: 30 };
const SSD1315_PARALLEL = { tDHW: 20, tACC: 180, readPulse: 180 };
const ssd1315 = monoChip({
  name: "SSD1315",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1315 datasheet, rev 1.1",
  design: { ...RAM_128X64, hasUsualMounting: true, clock: { hertz: 688e3, drive: 99 }, scrollFrames: LATER_INTERVALS },
  ...tables.SSD1315,
  buses: solomonBuses({
    i2c: true,
    spi4: SSD1315_SERIAL,
    spi3: SSD1315_SERIAL,
    8080: SSD1315_PARALLEL,
    6800: { ...SSD1315_PARALLEL, tAS: 5 },
  }),
  supplies: [supply(1.65, 3.5)],
  blockers: [SH1106_PUMP, PUMP_OFF],
  panels: ssd1306.panels,
  assumptions: [...ASSUMPTIONS, SCROLL_ASSUMPTION, "Fading is logged but not drawn."],
  measureNext: measure("1.65 to 3.5", fromPump("7.5 to 9 V")),
});

const ssd1316 = monoChip({
  name: "SSD1316",
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1316 datasheet, rev 1.4",
  design: {
    ...RAM_128X64,
    height: 39,
    fewestRows: 8,
    clock: { hertz: 425e3, drive: 50 },
    scrollFrames: LATER_INTERVALS,
  },
  ...tables.SSD1316,
  buses: solomonBuses({
    i2c: true,
    spi4: { tCSH: 60, tCLKL: 40, tCLKH: 60 },
    spi3: { tCLKL: 40, tCLKH: 40 },
    8080: {},
    6800: {},
  }),
  supplies: [supply(1.65, 3.3)],
  blockers: [PUMP_OFF],
  panels: { "128x32": { description: "the 0.87-inch module, upright with A1h and C0h", seg: "127-0", com: "0-31" } },
  assumptions: [...ASSUMPTIONS, SCROLL_ASSUMPTION, "The order of the SEG pins (DAh) is logged but not drawn."],
  measureNext: measure("1.65 to 3.3", fromPump("up to 9 V")),
});

const fromDrivers = {
  prevalence: "rare",
  source: FROM_DRIVERS,
  buses: UNSOURCED_BUSES,
  supplies: ssd1306.supplies,
  assumptions: [...ASSUMPTIONS, ASSUMED, "Scrolling and the order of the SEG pins (DAh) are not drawn."],
  measureNext: measure(
    "about 3",
    "VCC, the panel supply: the module's datasheet says whether it comes from the charge pump (8Dh).",
  ),
} as const;

const ssd1312 = monoChip({
  name: "SSD1312",
  checkedAgainst: "driver",
  ...fromDrivers,
  design: RAM_128X64,
  ...tables.SSD1312,
  blockers: [PUMP_OFF],
  panels: { "128x64": { description: "upright with A1h and C0h", seg: "127-0", com: "0-63" } },
});

const ssd1317 = monoChip({
  name: "SSD1317",
  compatibles: ["ssd1318"],
  checkedAgainst: "driver",
  ...fromDrivers,
  design: { ...RAM_128X64, height: 96 },
  ...tables.SSD1317,
  blockers: [{ ...PUMP_OFF, mayBeLeftOut: true }],
  panels: { "128x96": { description: "upright with A1h and C0h", seg: "127-0", com: "0-95" } },
});

export const SSD1306_CHIPS = [ssd1306, ssd1309, ssd1305, ssd1315, ssd1312, ssd1316, ssd1317];
