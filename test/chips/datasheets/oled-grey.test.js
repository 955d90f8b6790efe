import { CYCLE_300, intervals, OLED, solomonTiming } from "./solomon.js";
import { datasheet } from "./support.js";

const BASIC = `
  15 01 3F | FIRST_COLUMN 1; LAST_COLUMN 63; COLUMN 1
  75 02 1F | FIRST_ROW 2; LAST_ROW 31; ROW 2
  A1 1F    | START 31
  A2 10    | OFFSET 16
  ?A5      | ALLON on; ALLOFF off; REV normal
  ?A5, A7  | ALLON off; REV inverted
  AF       | DON on
  B1 53
  B3 F1    | FOSC 15; DIVIDE 2
  BE 07`;
const BASIC_RESET = `DON 0, START 0, ADC 0, REV 0, ALLON 0, ALLOFF 0, SCAN 0, OFFSET 0, COLUMN 0, FIRST_COLUMN 0, ROW 0,
  FIRST_ROW 0, NIBBLE 0, VERTICAL 0, GREYS 0`;
const size = (lastColumn, lastRow) => `LAST_COLUMN ${lastColumn}, LAST_ROW ${lastRow}, MUX ${lastRow}`;

const GREY = {
  ...OLED,
  assumed: "DON 1",
  states: `
    AE | display-off
    A5 | all-pixels-on
    A6 | picture-hidden`,
  roles: {
    visible: "DON START ADC REV ALLON ALLOFF SCAN MUX OFFSET NIBBLE",
    address: "COLUMN FIRST_COLUMN LAST_COLUMN ROW FIRST_ROW LAST_ROW",
    contrast: "CONTRAST",
    stepped: "CONTRAST ALLOFF LOCK",
    operand: "LEFT TOP RIGHT BOTTOM PATTERN TO_COLUMN TO_ROW",
  },
};

const SSD1327_BASIC = `${BASIC}
  A8 0F  | MUX 1/16
  ?A6    | ALLOFF on
  A7, A4 | ALLOFF off; REV normal
  81 7F  | CONTRAST 127`;
const REMAP = `
  A0 51 | ADC reversed; NIBBLE normal; VERTICAL horizontal; SCAN reversed; COMPINS alternating
  A0 06 | ADC normal; NIBBLE remapped; VERTICAL vertical`;
const LOCK = "FD 16 | LOCK locked";
const greyTables = (linear) => `
  B8 01*15 | GREYS from a table
  B8 01*15, ${linear} | GREYS linear`;

datasheet("ssd1327", {
  ...GREY,
  supplies: "1.65-2.1, 2.1-3.5",
  panels: "128x128 COMPINS=1, grove-96x96 COMPINS=1",
  timing: solomonTiming("tRES 2000", 15, {
    i2c: "",
    spi4: "tcycle 220/160, tAS 15, tAH 15, tCSS 20, tCSH 10, tDSW 15, tDHW 30/15, tCLKL 25/20, tCLKH 20",
    spi3: "tcycle 100, tCSS 20, tCSH 30/19, tDSW 15, tDHW 30/15, tCLKL 25/20, tCLKH 35/20",
    8080: "tAS 30/18, tDSW 20/14, tDHW 42/20, tACC 140, tPWLR 150",
    6800: `${CYCLE_300}, tAS 10, tDHW 44/20, tACC 250/140, PWCSL read 120`,
  }),
  commands: `${SSD1327_BASIC} ${REMAP} ${greyTables("B9")}
    ${LOCK}
    A8 0E  | reserved
    AB 00  | REGULATOR external
    B1 F1  | PHASE1 1 clocks; PHASE2 15 clocks
    B1 F0  | reserved
    B3 03  | DIVIDE 4
    ?B5 03 | GPIO high
    B6 0F  | SECOND 15 clocks
    BC 00  | PRECHARGE 0.20 VCC
    BC 05  | PRECHARGE 0.50 VCC
    BC 07  | PRECHARGE 0.61 VCC
    BE 00  | VCOMH 0.72 VCC
    BE 05  | VCOMH 0.82 VCC
    BE 07  | VCOMH 0.86 VCC
    D5 62  | SECOND_ON on; VSL internal
    ?84
    ?86
    ?B2
    ?BB
    ?D9 22
    2E     | SCROLL off
    ?27 00 01 00 7F 02 3F 00 | SCROLL_LEFT left; SCROLL_FIRST 1; SCROLL_LAST 127; SCROLL_FROM 2; SCROLL_TO 63
    ${intervals("26 00 00 0# 7F 00 3F 00", [6, 32, 64, 256, 3, 4, 5, 2])}`,
  reset: `${BASIC_RESET}, ${size(63, 127)}, CONTRAST 127, COMPINS 0, REGULATOR 1, PHASE1 4, PHASE2 7, DIVIDE 0, FOSC 0, GPIO 2,
    SECOND 4, PRECHARGE 5, VCOMH 5, SECOND_ON 0, VSL 0, LOCK 0, SCROLL 0`,
});

const SSD1325_BASIC = `${SSD1327_BASIC}
  ?85   | RANGE half
  86    | RANGE full
  AD 02 | CONVERTER external
  B1 F1 | PHASE1 1 clocks; PHASE2 15 clocks
  B2 46 | ROW_PERIOD 70 clocks
  BC 10 | PRECHARGE code 16
  BF 0E
  ?E3`;
const SSD1325_RESET = `${BASIC_RESET}, CONTRAST 64, RANGE 0, CONVERTER 1, PHASE1 3, PHASE2 5, ROW_PERIOD 37, DIVIDE 1, FOSC 4,
  PRECHARGE 24, VCOMH 17`;
const DRAWING = `${REMAP}
  B0 28 | COMPENSATION on
  B4 03 | LEVEL 3
  23 12 | FILL off; WRAP on; INVERT on
  ?24 01 02 03 04 F0    | LEFT 1; TOP 2; RIGHT 3; BOTTOM 4; PATTERN 240
  ?25 01 02 03 04 05 06 | TO_COLUMN 5; TO_ROW 6`;
const DRAWING_RESET = "COMPINS 0, COMPENSATION 0, LEVEL 0, FILL 1, WRAP 0, INVERT 0";
const SSD1325_SUPPLY = "2.4-3.5";

datasheet("ssd1325", {
  ...GREY,
  supplies: SSD1325_SUPPLY,
  panels: "nhd-128x64",
  timing: solomonTiming("tRES 3000, RES# complete 2000", 15, {
    spi4: "tcycle 250, tAS 150, tAH 150, tCSS 120, tCSH 60, tDSW 100, tDHW 100, tCLKL 100, tCLKH 100",
    8080: "tAS 10, tDSW 40, tDHW 15, tACC 140, tPWLR 120",
    6800: `${CYCLE_300}, tAS 0, tDHW 15, tACC 140, PWCSL read 120`,
  }),
  commands: `${SSD1325_BASIC} ${DRAWING}
    81 FF    | CONTRAST 127
    75 4F 4F | FIRST_ROW 79
    75 50 50 | outside
    B8 01*8  | GREYS from a table
    2E       | SCROLL off
    ?26 3F 50 00 | SCROLL_BY 63; SCROLL_COUNT 80
    ${intervals("26 01 50 0#", [12, 64, 128, 256])}`,
  reset: `${SSD1325_RESET}, ${size(63, 79)}, ${DRAWING_RESET}, SCROLL 0`,
});

// These two have no datasheet. Their commands are those that public drivers send.
datasheet("ssd1329", {
  ...GREY,
  supplies: SSD1325_SUPPLY,
  panels: "128x128 COMPINS=1",
  commands: `${SSD1325_BASIC} ${DRAWING} ${greyTables("B7")}
    ${LOCK}`,
  reset: `${SSD1325_RESET}, ${size(63, 127)}, ${DRAWING_RESET}, LOCK 0`,
});

datasheet("ssd1326", {
  ...GREY,
  supplies: SSD1325_SUPPLY,
  panels: "256x32",
  commands: `${SSD1325_BASIC} ${greyTables("B7")}
    ${LOCK}
    A0 16 | MONO one bit; NIBBLE remapped; SCAN reversed; ADC normal
    BB 35 FF`,
  reset: `${SSD1325_RESET}, ${size(127, 31)}, LOCK 0, MONO 0`,
});

datasheet("ssd1362", {
  ...GREY,
  supplies: "1.65-3.5",
  panels: "256x64",
  timing: solomonTiming("tRES none", 15, {
    i2c: "",
    spi4: "tcycle 100, tAS 15, tAH 40, tCSS 20, tCSH 10, tDSW 15, tDHW 30, tCLKL 25, tCLKH 20",
    8080: "tAS 30, tDSW 40, tDHW 40, tACC 180, tPWLR 150",
    6800: "tcycle write 320, tcycle read 320, tAS 25, tDHW 45, tACC 250, PWCSL read 160",
  }),
  commands: `${SSD1327_BASIC} ${greyTables("B9")}
    ${LOCK}
    A0 83     | ADC reversed; NIBBLE remapped; SEGPINS sequential; SEGSWAP swapped
    ?A3 08 38 | FIXED_ROWS 8; SCROLL_AREA 56
    A8 03     | MUX 1/4
    A8 02     | reserved
    AB 00     | REGULATOR external
    AD 9E     | IREF internal
    B1 F1     | PHASE1 2 clocks; PHASE2 30 clocks
    B3 A3     | DIVIDE 8
    ?B5 03    | GPIO high
    B6 0F     | SECOND 15 clocks
    BC 04     | PRECHARGE 0.15 VCC
    BD 01     | CAPACITOR fitted
    BE 05     | VCOMH 0.82 VCC
    ?23 10    | FADE in`,
  reset: `${BASIC_RESET}, ${size(127, 63)}, CONTRAST 127, SEGPINS 1, SEGSWAP 0, FIXED_ROWS 0, SCROLL_AREA 64, REGULATOR 1, IREF 0,
    PHASE1 2, PHASE2 8, DIVIDE 1, FOSC 10, GPIO 2, SECOND 4, PRECHARGE 4, CAPACITOR 0, VCOMH 5, LOCK 0, FADE 0`,
});

const SSD1322_LINE = { ...GREY, supplies: "1.65-3.5", states: GREY.states.replace("A6", "A4") };
const SSD1322_BASIC = `${BASIC} ${greyTables("B9")}
  ${LOCK}
  5C
  ?5D
  A0 34 11  | NIBBLE remapped; SCAN reversed; COMPINS alternating; DUAL on
  A0 03 01  | ADC reversed; VERTICAL vertical
  ?A4       | ALLOFF on
  A4, A6    | ALLOFF off
  ?A8 01 3F | PARTIAL on; FIRST_SHOWN 1; LAST_SHOWN 63
  A8 01 3F, A9 | PARTIAL off
  B1 E2     | PHASE1 5 clocks; PHASE2 14 clocks
  B3 5A     | DIVIDE 1024
  B3 5B     | reserved
  B4 A0 FD
  ?B5 03    | GPIO high
  B6 0F     | SECOND 15 clocks
  BB 00     | PRECHARGE 0.20 VCC
  BB 1F     | PRECHARGE 0.60 VCC
  BE 00     | VCOMH 0.72 VCC
  BE 04     | VCOMH 0.80 VCC
  BE 07     | VCOMH 0.86 VCC
  C1 9F     | CONTRAST 159
  CA 0F     | MUX 1/16`;
const SSD1322_RESET = `${BASIC_RESET}, COMPINS 0, DUAL 0, PARTIAL 0, PHASE1 4, PHASE2 7, DIVIDE 0, FOSC 5, GPIO 2, SECOND 8,
  PRECHARGE 23, VCOMH 4, CONTRAST 127, LOCK 0`;
const SSD1322_SPI = "tcycle 100, tCSS 20, tCSH 10, tDSW 15, tDHW 15, tCLKL 20, tCLKH 20";

datasheet("ssd1322", {
  ...SSD1322_LINE,
  buses: {},
  panels: "nhd-256x64, zjy-256x64",
  timing: solomonTiming("tRES 3000", 15, {
    spi3: SSD1322_SPI,
    spi4: `${SSD1322_SPI}, tAS 15, tAH 15`,
    8080: "tAS 10, tDSW 40, tDHW 7, tACC 140, tPWLR 150",
    6800: `${CYCLE_300}, tAS 10, tDHW 7, tACC 140, PWCSL read 120`,
  }),
  commands: `${SSD1322_BASIC}
    ?00
    15 77 77 | FIRST_COLUMN 119
    15 78 78 | outside
    AB 00    | REGULATOR external
    C7 0E    | MASTER 15/16
    CA 0E    | reserved
    D1 A2 20`,
  reset: `${SSD1322_RESET}, ${size(119, 127)}, REGULATOR 1, MASTER 15`,
});

// It has no datasheet. Its commands are those that public drivers send.
datasheet("ssd1363", {
  ...SSD1322_LINE,
  panels: "zjy-256x128",
  commands: `${SSD1322_BASIC}
    AD 90 | IREF internal
    BA 02 | CAPACITOR fitted
    CA 03 | MUX 1/4
    CA 02 | reserved`,
  reset: `${SSD1322_RESET}, ${size(79, 159)}, IREF 0, CAPACITOR 0`,
});
