import { CYCLE_300, intervals, OLED, solomonTiming } from "./solomon.js";
import { datasheet } from "./support.js";

const BASIC = `
  17, 0F | COLUMN 127
  0F, 11 | COLUMN 31
  B4     | PAGE 4
  A1     | ADC reversed
  A5     | ALLON on
  A7     | REV inverted
  AF     | DON on
  C8     | SCAN reversed
  81 FF  | CONTRAST 255
  A8 1F  | MUX 1/32
  D3 20  | OFFSET 32
  D5 F3  | DIVIDE 4
  D9 10  | reserved
  ?E3`;
const BASIC_RESET = `DON 0, START 0, ADC 0, REV 0, ALLON 0, SCAN 0, MUX 63, OFFSET 0, DIVIDE 0, COLUMN 0, PAGE 0, CONTRAST 127,
  FOSC 8, PHASE1 2, PHASE2 2, VCOMH 32`;
const STATES = `
  AE | display-off
  A5 | all-pixels-on`;
const ROLES = {
  visible: "DON START ADC REV ALLON SCAN MUX OFFSET PUMP",
  address: "COLUMN FIRST_COLUMN LAST_COLUMN PAGE FIRST_PAGE LAST_PAGE RMW",
  contrast: "CONTRAST",
  stepped: "CONTRAST MODE LOCK",
};

const WINDOWED = `${BASIC}
  20 FD    | MODE vertical
  20 02    | MODE page
  20 03    | reserved
  21 01 7F | FIRST_COLUMN 1; LAST_COLUMN 127; COLUMN 1
  22 01 04 | FIRST_PAGE 1; LAST_PAGE 4; PAGE 1
  DB 20`;
const WINDOWED_RESET = `${BASIC_RESET}, MODE 2, FIRST_COLUMN 0, LAST_COLUMN 127, FIRST_PAGE 0, LAST_PAGE 7, SCROLL 0`;
const SIXTEEN_ROWS = `
  A8 0F | MUX 1/16
  A8 0E | reserved`;
const START_LINE = "66 | START 38";
const COM_PINS = "DA 22 | COMPINS sequential; COMSWAP swapped";
const SEG_PINS = "DA 22 | SEGPINS sequential; SEGSWAP swapped";
const SINGLE_PHASES = "D9 F1 | PHASE1 1 clocks; PHASE2 15 clocks";
const PUMP = "8D 14 | PUMP on";
const EFFECTS = `
  ?23 30 | FADE blinking
  ?D6 01 | ZOOM on`;
const SCROLLING = `
  2E        | SCROLL off
  ?A3 08 1F | FIXED_ROWS 8; SCROLL_AREA 31`;
const SCROLL_RESET = "FIXED_ROWS 0, SCROLL_AREA 64";
const RANGED_SCROLL = `${SCROLLING}
  ?27 00 01 00 04 00 02 7F | SCROLL_LEFT left; SCROLL_FIRST 1; SCROLL_LAST 4; SCROLL_FROM 2; SCROLL_TO 127; SCROLL_BY 1
  ?29 00 00 00 04 26 00 7F | SCROLL_LEFT right; SCROLL_BY 0; SCROLL_ROWS 38
  ?2A 01 00 00 04 01 00 7F | SCROLL_LEFT left; SCROLL_BY 1
  ?2D 00 01 01 04 00 02 7F | SCROLL_LEFT left; SCROLL_FIRST 1; SCROLL_LAST 4; SCROLL_FROM 2; SCROLL_ROWS 0`;
const LATER_INTERVALS = [6, 32, 64, 128, 3, 4, 5, 2];

const SOLOMON = { ...OLED, supplies: "1.65-3.3", assumed: "DON 1", states: STATES, roles: ROLES };
const WITH_PUMP = {
  assumed: "DON 1, PUMP 1",
  states: `${STATES}
    ?8D 10 | lcd-power-off`,
};
const ALTERNATING = "COMPINS=1 COMSWAP=0";
const SEQUENTIAL = "COMPINS=0 COMSWAP=0";
const SSD1306_PANELS = `128x64 ${ALTERNATING}, 128x32 ${SEQUENTIAL}, 64x48 ${ALTERNATING}, 72x40 ${ALTERNATING},
  64x32 ${ALTERNATING}, 96x16 ${SEQUENTIAL}`;
const SSD1306_RESET = `${WINDOWED_RESET}, ${SCROLL_RESET}, COMPINS 1, COMSWAP 0, PUMP 0, IREF 0, DCDC 0, FADE 0, ZOOM 0`;

const spi = (rows) => ({ spi3: rows, spi4: `${rows}, tAS 15, tAH 15` });
const SSD1306_8080 = "tAS 10, tDSW 40, tDHW 7, tACC 140, tPWLR 120";
const SSD1306_6800 = `${CYCLE_300}, tDHW 7, tACC 140, PWCSL read 120`;

datasheet("ssd1306", {
  ...SOLOMON,
  ...WITH_PUMP,
  panels: SSD1306_PANELS,
  timing: solomonTiming("tRES 3000", 40, {
    i2c: "",
    ...spi("tcycle 100, tCSS 20, tCSH 10, tDSW 15, tDHW 15, tCLKL 20, tCLKH 20"),
    8080: SSD1306_8080,
    6800: `${SSD1306_6800}, tAS 0`,
  }),
  commands: `${WINDOWED} ${SIXTEEN_ROWS} ${EFFECTS} ${SCROLLING}
    ${START_LINE}
    ${COM_PINS}
    ${SINGLE_PHASES}
    ${PUMP}
    B7       | PAGE 7
    B8       | unknown
    22 01 FF | FIRST_PAGE 1; LAST_PAGE 7
    AD 30    | IREF internal
    DB 00    | VCOMH 0.65 VCC
    DB 20    | VCOMH 0.77 VCC
    DB 30    | VCOMH 0.83 VCC
    DB 40    | VCOMH code 64
    ?29 00 01 00 07 3F | SCROLL_LEFT right; SCROLL_FIRST 1; SCROLL_LAST 7; SCROLL_ROWS 63
    ?2A 00 01 00 07 3F | SCROLL_LEFT left
    ?2A 00 01 00 07 3F, 26 00 00 00 07 00 FF | SCROLL_LEFT right; SCROLL_ROWS 0
    ${intervals("26 00 00 0# 07 00 FF", [5, 64, 128, 256, 3, 4, 25, 2])}`,
  reset: SSD1306_RESET,
});

datasheet("ssd1315", {
  ...SOLOMON,
  ...WITH_PUMP,
  supplies: "1.65-3.5",
  panels: SSD1306_PANELS,
  timing: solomonTiming("tRES 3000", 40, {
    i2c: "",
    ...spi("tcycle 100, tCSS 20, tCSH 20, tDSW 15, tDHW 25, tCLKL 30, tCLKH 30"),
    8080: "tAS 10, tDSW 40, tDHW 20, tACC 180, tPWLR 180",
    6800: `${CYCLE_300}, tAS 5, tDHW 20, tACC 180, PWCSL read 180`,
  }),
  commands: `${WINDOWED} ${SIXTEEN_ROWS} ${EFFECTS} ${SCROLLING}
    ${START_LINE}
    ${COM_PINS}
    D9 F1 | PHASE1 2 clocks; PHASE2 30 clocks
    8D 94 | PUMP on; VCC 8.5 V
    8D 95 | VCC 9.0 V
    AD 30 | IREF internal
    DB 00 | VCOMH 0.65 VCC
    DB 10 | VCOMH 0.71 VCC
    DB 20 | VCOMH 0.77 VCC
    DB 30 | VCOMH 0.83 VCC
    ?29 00 01 00 07 3F 02 7E | SCROLL_BY 0; SCROLL_ROWS 63; SCROLL_FROM 2; SCROLL_TO 126
    ?2A 01 01 00 07 3F 02 7E | SCROLL_BY 1; SCROLL_LEFT left
    ?2C 00 01 01 07 02 7E    | SCROLL_FIRST 1; SCROLL_LAST 7; SCROLL_FROM 2; SCROLL_TO 126
    ${intervals("26 00 00 0# 07 00 7F", LATER_INTERVALS)}`,
  reset: `${SSD1306_RESET}, VCC 0`,
});

datasheet("ssd1309", {
  ...SOLOMON,
  panels: `128x64 ${ALTERNATING}`,
  timing: solomonTiming("tRES 3000", 40, {
    i2c: "",
    ...spi("tcycle 100, tCSS 20, tCSH 50, tDW 55, tDSW 15, tDHW 15, tCLKL 50, tCLKH 50"),
    8080: "tAS 20, tDW 70, tDSW 40, tDHW 15, tACC 140, tPWLR 120",
    6800: `${CYCLE_300}, tAS 20, tDW 80, tDHW 20, tACC 140, PWCSL read 120`,
  }),
  commands: `${WINDOWED} ${SIXTEEN_ROWS} ${RANGED_SCROLL}
    ${START_LINE}
    ${COM_PINS}
    ${SINGLE_PHASES}
    FD 16  | LOCK locked
    ?DC 03 | GPIO high
    ?8D 14
    DB 00  | VCOMH 0.64 VCC
    DB 34  | VCOMH 0.78 VCC
    DB 3C  | VCOMH 0.84 VCC
    ${intervals("26 00 00 0# 07 00 00 7F", [5, 64, 128, 256, 2, 3, 4, 1])}`,
  reset: `${WINDOWED_RESET}, ${SCROLL_RESET}, COMPINS 1, COMSWAP 0, LOCK 0, GPIO 2, FOSC 7, VCOMH 52`,
});

datasheet("ssd1305", {
  ...SOLOMON,
  supplies: "2.4-3.5",
  panels: `128x64-from-0 ${ALTERNATING}, 128x64-from-2 ${ALTERNATING}, 128x64-from-4 ${ALTERNATING}`,
  timing: solomonTiming("tRES 3000", 40, {
    i2c: "",
    spi4: "tcycle 250, tAS 150, tAH 150, tCSS 120, tCSH 60, tDSW 50, tDHW 15, tCLKL 100, tCLKH 100",
    8080: SSD1306_8080,
    6800: `${SSD1306_6800}, tAS 0`,
  }),
  commands: `${WINDOWED} ${SIXTEEN_ROWS} ${SCROLLING}
    ${START_LINE}
    ${COM_PINS}
    ${SINGLE_PHASES}
    21 83 83     | FIRST_COLUMN 131
    21 84 84     | outside
    ?82 40       | BRIGHTNESS 64
    ?91 1F 3F*3  | PULSE 32 clocks
    ?93 00*4
    ?AB 00 10 20 | DIM_CONTRAST 16
    ?AC          | DON on
    AD 8E        | CONVERTER external
    ?D8 35       | AREA_COLOUR on; LOW_POWER on
    ?E0          | RMW on
    ?E0, EE      | RMW off
    ?8D 14
    DB 00        | VCOMH 0.43 VCC
    DB 34        | VCOMH 0.77 VCC
    DB 3C        | VCOMH 0.83 VCC
    ?29 04 01 00 07 3F | SCROLL_BY 4; SCROLL_ROWS 63
    ?2A 04 01 00 07 3F | SCROLL_LEFT left
    ?27 03 01 00 07    | SCROLL_BY 3
    26 01 00 07 07     | reserved
    ${intervals("26 01 00 0# 07", [6, 32, 64, 128, 3, 4, 2])}`,
  reset: `${WINDOWED_RESET}, ${SCROLL_RESET}, LAST_COLUMN 131, COMPINS 1, COMSWAP 0, CONTRAST 128, FOSC 7, VCOMH 52, RMW 0,
    CONVERTER 0, BRIGHTNESS 128, PULSE 49, AREA_COLOUR 0, LOW_POWER 0`,
});

const SEG_RESET = `${WINDOWED_RESET}, SEGPINS 1, SEGSWAP 0, IREF 0`;

datasheet("ssd1316", {
  ...SOLOMON,
  ...WITH_PUMP,
  panels: "128x32",
  timing: solomonTiming("tRES 3000", 40, {
    i2c: "",
    spi4: "tcycle 100, tAS 15, tAH 15, tCSS 20, tCSH 60, tDSW 15, tDHW 15, tCLKL 40, tCLKH 60",
    spi3: "tcycle 100, tCSS 20, tCSH 10, tDSW 15, tDHW 15, tCLKL 40, tCLKH 40",
    8080: SSD1306_8080,
    6800: `${SSD1306_6800}, tAS 10`,
  }),
  commands: `${WINDOWED} ${EFFECTS} ${RANGED_SCROLL}
    ${START_LINE}
    ${SEG_PINS}
    ${SINGLE_PHASES}
    B5     | outside
    A8 07  | MUX 1/8
    A8 06  | reserved
    A8 26  | MUX 1/39
    A8 27  | reserved
    8D 15  | PUMP on; VCC 7.5 V
    AD 10  | IREF internal
    ?23 10 | FADE in
    ${intervals("26 00 00 0# 04 00 00 7F", LATER_INTERVALS)}`,
  reset: `${SEG_RESET}, MUX 38, LAST_PAGE 4, DIVIDE 1, FOSC 12, PUMP 0, VCC 0, FADE 0, ZOOM 0, FIXED_ROWS 0, SCROLL_AREA 39`,
});

// These two have no datasheet. Their commands are those that public drivers send.
const FROM_DRIVERS = `${WINDOWED}
  ${SINGLE_PHASES}
  ${SEG_PINS}
  ${PUMP}
  AD 10 | IREF internal
  2E    | SCROLL off`;

datasheet("ssd1312", {
  ...SOLOMON,
  ...WITH_PUMP,
  panels: "128x64",
  commands: `${FROM_DRIVERS}
    ${START_LINE}`,
  reset: `${SEG_RESET}, PUMP 0`,
});

datasheet("ssd1317", {
  ...SOLOMON,
  ...WITH_PUMP,
  panels: "128x96",
  commands: `${FROM_DRIVERS}
    A2 5F  | START 95
    BB     | PAGE 11
    ?FD 12 | LOCK unlocked
    ?AC 02
    ?41    | START 0`,
  reset: `${SEG_RESET}, MUX 95, LAST_PAGE 11, LOCK 0`,
});

// Pairs are for below 2.4 V, and above.
function sinoWealthTiming({ reset, cycle, setup, pulse, readPulse, disable, slope }) {
  const spi3 = `tSCYC 500/250, tSDS 200/100, tSDH 200/100, tCSS 240/120, tCSH 120/60, tSHW 200/100, tSLW 200/100,
    tR ≤30/15, tF ≤30/15, ${reset}`;
  const parallel = `tCYC# write ${cycle}, tCYC# read ${cycle}, tAS# 0, tAH# 0, tDS# ${setup}, tDH# 30/15, tACC# 280/140,
    tR ≤${slope}, tF ≤${slope}, ${reset}`;
  return {
    spi3,
    spi4: `${spi3}, tSAS 300/150, tSAH 300/150`,
    i2c: `fSCL 2500, TLOW 1300, THIGH 600, TSU:DATA 100, THD:DATA ≤900, TR ≤300, TF ≤300, TSU:START 600, THD:START 600,
      TSU:STOP 600, TBUF 1300, ${reset}`,
    8080: `${parallel.replaceAll("#", 8)}, tCH8 ≤${disable}, tCCLW ${pulse}, tCCLR ${readPulse}, tCCHW ${pulse}, tCCHR ${pulse}`,
    6800: `${parallel.replaceAll("#", 6)}, tOH6 ≤${disable}, tEWHW ${pulse}, tEWHR ${readPulse}, tEWLW ${pulse}, tEWLR ${pulse}`,
  };
}

const SINO_WEALTH = { ...OLED, supplies: "1.65-2.4, 2.4-3.5", assumed: "DON 1", roles: ROLES };
const SINO_WEALTH_COMMANDS = `${BASIC}
  ${SINGLE_PHASES}
  A8 00   | MUX 1/1
  D5 00   | FOSC -25%
  D5 50   | FOSC +0%
  D5 F0   | FOSC +50%
  DB 35   | VCOMH 0.77 VREF
  DB 3F   | VCOMH 0.83 VREF
  DB 40   | VCOMH 1.00 VREF
  ?E0     | RMW on
  ?E0, EE | RMW off`;
const SINO_WEALTH_RESET = `${BASIC_RESET}, CONTRAST 128, FOSC 5, VCOMH 53, PUMP 1, RMW 0`;

datasheet("sh1106", {
  ...SINO_WEALTH,
  panels: "128x64 COMPINS=1, 132x64 unsold",
  timing: sinoWealthTiming({
    reset: "tRW 10000/5000, tR reset 2000/1000",
    cycle: "600/300",
    setup: "80/40",
    pulse: "200/100",
    readPulse: "240/120",
    disable: "140/70",
    slope: "30/15",
  }),
  commands: `${SINO_WEALTH_COMMANDS}
    ${START_LINE}
    33    | VPP 9.0 V
    AD 8A | PUMP off
    DA 02 | COMPINS sequential
    8D 14
    20 00
    2E`,
  reset: `${SINO_WEALTH_RESET}, VPP 2, COMPINS 1, COMSWAP 0`,
  states: `${STATES}
    ?AD 8A | lcd-power-off`,
});

datasheet("sh1107", {
  ...SINO_WEALTH,
  panels: "128x128, featherwing, grove-96x96",
  timing: sinoWealthTiming({
    reset: "tRW 10000, tR reset 2000",
    cycle: 300,
    setup: 40,
    pulse: 100,
    readPulse: 120,
    disable: 70,
    slope: 15,
  }),
  commands: `${SINO_WEALTH_COMMANDS}
    BF     | PAGE 15
    21     | MODE vertical
    21, 20 | MODE page
    AD 8A  | PUMP off; SWITCHING 1.1 times its usual frequency
    DC 7F  | START 127
    ?DA 12
    ?8D 14`,
  reset: `${SINO_WEALTH_RESET}, MUX 127, MODE 2, SWITCHING 0`,
  states: `${STATES}
    AD 8A`,
});
