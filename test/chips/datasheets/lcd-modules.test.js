import { expect, test } from "vitest";
import { SUPPLY_RAMP } from "../../../src/engine/limits.js";
import { bench } from "../bench.js";
import { datasheet } from "./support.js";

const NOKIA = {
  commands: `
    ?00
    26     | PD powered down; V vertical; H basic
    0C     | DON on; E normal
    0D     | E inverted
    09     | E all on
    45     | Y 5
    D3     | X 83
    21, 07 | TC 3
    21, 13 | BS 1/8
    21, 80 | VOP 0 (generator off)`,
  reset: "PD 1, V 0, H 0, DON 0, E 0, X 0, Y 0, TC 0, BS 0, VOP 0",
  assumed: "PD 0, DON 1, VOP 64",
  states: `
    24     | sleep
    09     | all-pixels-on
    08     | display-off
    21, 80 | lcd-power-off`,
  roles: { visible: "PD DON E VOP", address: "X Y", contrast: "VOP", stepped: "PD H VOP" },
};

datasheet("pcd8544", {
  ...NOKIA,
  supplies: "2.7-3.3",
  levels: [[3, 0.9, 2.1]],
  panels: "84x48",
  timing: {
    spi4: `Tcy 250, tWH1 100, tWL1 100, tsu2 60, th2 100, tWH2 100, th5 100, tsu3 100, th3 100, tsu4 100, th4 100,
      tWL(RES) 100, tVHRL ≤30000000, tr ≤10, tf ≤10`,
  },
  commands: `${NOKIA.commands}
    46     | outside
    D4     | outside
    21, C0 | VOP 64 (VLCD 6.90 V)
    21, 02 | unknown`,
});

// It has no datasheet. Its commands are those that u8g2 sends.
datasheet("pcf8812", {
  ...NOKIA,
  supplies: "1.8-5.5",
  panels: "102x65",
  commands: `${NOKIA.commands}
    48     | Y 8
    49     | outside
    E5     | X 101
    E6     | outside
    21, C0 | VOP 64
    21, 08`,
});

datasheet("ks0108", {
  supplies: "4.5-5.5",
  levels: [[5, 0.8, 2]],
  buses: { 6800: { selectsAsFlags: true } },
  panels: "128x64, 128x64-swapped, 192x64",
  timing: {
    6800: `tC write 1000, tC read 1000, tWH write 450, tWH read 450, tWL write 450, tWL read 450, tR ≤25, tF ≤25, tASU 140, tAH 10,
      tDSU ks0108b:200 nt7108:140, tD 320, tDHW 10, tDHR 20, tRS 1000, TBusy 2500`,
  },
  commands: `
    3F | SWITCH on; DON on
    7F | COLUMN 63
    BF | PAGE 7
    FF | START 63`,
  reset: "DON 0, START 0",
  assumed: "DON 1",
  states: "3E | display-off",
  roles: { visible: "DON", address: "COLUMN PAGE", stepped: "DON COLUMN PAGE START", operand: "SWITCH" },
});

test("the NT7108 runs from 2.7 V", () => {
  expect(bench("nt7108").chip.supplies).toMatchObject([{ from: 2.7, to: 5.5 }]);
});

test("the KS0108's tRS starts at the supply's rise, so no reset pulse is held to it", () => {
  const { limits } = bench("ks0108").chip.buses[6800];
  expect(limits.find(({ symbol }) => symbol === "tRS").hidden).toBe(SUPPLY_RAMP);
});

datasheet("t6963", {
  supplies: "4.5-5.5",
  levels: [[5, 0.8, 2.8]],
  traits: "hasHighSelect",
  panels: "240x128, 240x64, 128x64",
  // 16 and 5 clocks of 5.5 MHz.
  timing: { 8080: "tCDS 100, tCDH 10, tWR 80, tRD 80, tDS 80, tDH 40, tACC 150, tOH ≤50, 16/fOSC 2909, 5/fOSC 909" },
  commands: `
    21 4F 1F | CURSOR_X 79; CURSOR_Y 31
    22 02 00 | OFFSET 1000h
    24 34 12 | ADP 1234h
    40 00 10 | TH 1000h
    41 1E 00 | TA 30 bytes a line
    42 00 02 | GH 0200h
    43 28 00 | GA 40 bytes a line
    80       | CG ROM and RAM; MODE OR
    89       | CG RAM only; MODE EXOR
    83       | MODE AND
    84       | MODE text attributes
    82       | reserved
    96       | DISPLAY text; CURSOR on; BLINK off
    A7       | CURSOR_LINES 8 lines
    B0
    B1
    B2
    24 01 00, C0 FF | ADP 0002h
    24 01 00, C1    | ADP 0002h
    24 01 00, C2 FF | ADP 0000h
    ?24 00 00, C3   | ADP FFFFh
    24 01 00, C4 FF | ADP 0001h
    24 01 00, C5    | ADP 0001h
    ?E0
    ?E8
    FD       | LEVEL 1; BIT 5`,
  reset: "DISPLAY 0, CURSOR 0, BLINK 0",
  assumed: "DISPLAY 2",
  states: "90 | display-off",
  roles: {
    visible: "DISPLAY CURSOR CURSOR_X CURSOR_Y OFFSET TH TA GH GA CG MODE",
    address: "ADP",
    stepped: "DISPLAY CURSOR_X CURSOR_Y ADP",
    operand: "LEVEL BIT",
  },
});

const MEMORY_LCD = {
  buses: { "spi-frame": { lsbFirst: true } },
  commands: `
    03  | VCOM high
    04  | VCOM low
    02  | VCOM high
    ?F2 | VCOM high`,
  roles: { stepped: "VCOM" },
};

const LS011B7DH03 =
  "1/fSCLK 909, twSCLKH 404.55, twSCLKL 404.55, tsSI 250, thSI 350, tsSCS 6000, thSCS 2000, twSCSL 6000";
const ofThatPart = (table) => table.replace(/ (≤?)([\d.]+)/g, " $1ls011b7dh03:$2 other parts:none");

datasheet("sharp", {
  ...MEMORY_LCD,
  supplies: "2.7-5.5",
  panels: "96x96, 128x128, 144x168, 160x68, 320x240, 400x240",
  timing: { "spi-frame": ofThatPart(`${LS011B7DH03}, tr ≤50, tf ≤50`) },
});

datasheet("ls013b4dn04", {
  ...MEMORY_LCD,
  supplies: "2.7-3.3",
  panels: "96x96",
  timing: {
    "spi-frame":
      "1/fSCLK 1000, twSCLKH 450, twSCLKL 450, tsSI 380, thSI 440, tsSCS 6000, thSCS 2000, twSCSL 2000, tr ≤50, tf ≤50",
  },
});
