import { upTo } from "../../../src/base/numbers.js";
import { MS } from "../bench.js";
import { datasheet } from "./support.js";

const INSTRUCTIONS = `
  ?00
  01
  02
  05 | ID left; S on
  0E | D on; C on; B off
  1C | SC display; RL right`;
const ADDRESSES = `
  4A | ACG 0Ah (glyph 1, row 2)
  E7 | ADD 67h`;
const FUNCTION_SET = "34 | N 1; F 5x11";

// Pairs are for 5 V and 3 V.
const FAMILY = {
  options: { wordTime: 10 * MS, width: 8 },
  supplies: "4.5-5.5, 2.7-4.5",
  reset: "ID 1, S 0, D 0, C 0, B 0, DL 1, N 0, F 0",
  assumed: "D 1, N 1",
  states: "08 | display-off",
  roles: { visible: "D C B N F", address: "ACG ADD", stepped: "ID S D C B DL ADD N F", operand: "SC RL" },
};
const NIBBLES_OR_BYTES = { widths: [4, 8] };
const PCF8574 = { addresses: [...upTo(8, 0x20), ...upTo(8, 0x38)] };
const I2C = `1/fSCLK 2500, tHIGH 600, tLOW 1300, tSU:DAT 100/180, tHD:DAT ≤900, tr min 20, tf min 20, tr ≤300, tf ≤300,
  tSU:STA 600, tHD:STA 600, tSU:STO 600, tBUF 1300`;

/** In microseconds. */
const execution = (clear, command, data) =>
  `Clear and Home ${clear * 1000}, commands ${command * 1000}, data write ${data * 1000}`;

datasheet("aip31068", {
  ...FAMILY,
  levels: [
    [4.5, 0.6, 2.5],
    [4, 0.55, 2.8],
  ],
  buses: { i2c: { addresses: [0x3e] } },
  timing: {
    i2c: `${I2C}, ${execution(1530, 39, 43)}`,
    spi3: `tSCYC 100/200, tSHW 20, tSLW 160, tr ≤20, tf ≤20, tSDS 10, tSDH 10, tCSS 20, tCSH 350/200, ${execution(1530, 39, 43)}`,
  },
  commands: `${INSTRUCTIONS} ${ADDRESSES}
    ${FUNCTION_SET}`,
  roles: { ...FAMILY.roles, stepped: "ID S D C B ADD N F", operand: "SC RL DL" },
});

const HD44780_EXECUTION = execution(1520, 37, 37);

datasheet("hd44780", {
  ...FAMILY,
  levels: [
    [4.5, 0.6, 2.2],
    [4, 0.55, 2.8],
  ],
  buses: { 6800: NIBBLES_OR_BYTES, pcf8574: PCF8574, mcp23008: { addresses: upTo(8, 0x20) } },
  timing: {
    6800: `tcycE write 500/1000, tcycE read 500/1000, PWEH write 230/450, PWEH read 230/450, tEr ≤20/25, tEf ≤20/25, tAS 40/60,
      tAH 10/20, tDSW 80/195, tH 10, tDDR 160/360, tDHR 5, trCC ≤10000000, tOFF 1000000, ${HD44780_EXECUTION}`,
    pcf8574: HD44780_EXECUTION,
    mcp23008: HD44780_EXECUTION,
    "74hc595": HD44780_EXECUTION,
  },
  commands: `${INSTRUCTIONS} ${ADDRESSES}
    ${FUNCTION_SET}; DL 8-bit`,
});

const ST7032_ANY_BUS = `tL 100000, trcc ≤10000000, tOFF 1000000, ${execution(760, 18.5, 18.5)}`;

datasheet("st7032", {
  ...FAMILY,
  levels: [
    [4.5, 0.8, 2.7],
    [4, 0.8, 1.9],
  ],
  buses: { i2c: { addresses: [0x3e] }, 6800: NIBBLES_OR_BYTES },
  timing: {
    i2c: `${I2C}, ${ST7032_ANY_BUS}`,
    spi4: `tSCYC 100/200, tSHW 20, tSLW 120/160, tr ≤20, tf ≤20, tSAS 10, tSAH 150/250, tSDS 10, tSDH 20/10, tCSS 20, tCSH 200/350,
      ${ST7032_ANY_BUS}`,
    6800: `tAH6 20, tAW6 20, tCYC6 write 280/400, tCYC6 read 280/400, tDS6 80/100, tDH6 20/40, tACC6 400/500, tOH6 150/300,
      tr ≤20, tf ≤20, tEWH write 120/200, tEWH read 120/200, tEWL write 130/150, tEWL read 130/150, ${ST7032_ANY_BUS}`,
  },
  commands: `${INSTRUCTIONS} ${ADDRESSES}
    35         | N 1; DH on; IS 1
    3A         | reserved
    3C         | reserved
    39, 1C     | BS 1/4; FR about 183 Hz
    ${[122, 131, 144, 161, 183, 221, 274, 347].map((hertz, code) => `39, 1${code} | FR about ${hertz} Hz`).join("\n")}
    39, 4F     | AIC 0Fh
    39, 59     | ION on; BON off; CT 16
    39, 57, 7F | CT 63
    ${[1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75].map((ratio, code) => `39, 6${code} | FON off; RAB ${ratio}`).join("\n")}`,
  reset: "ID 1, S 0, D 0, C 0, B 0, DL 1, N 0, DH 0, TEST 0, IS 0, BS 0, FR 4, ION 0, BON 0, CT 32, FON 0, RAB 2",
  assumed: "D 1, N 1, BON 1, FON 1",
  states: `${FAMILY.states}
    39, 64 | lcd-power-off`,
  roles: {
    visible: "D C B N DH FON",
    address: "ACG ADD AIC",
    contrast: "CT",
    stepped: "ID S D C B DL ADD N DH IS ION BON CT",
    operand: "SC RL TEST",
  },
});

const ST7920_ANY_BUS = "Trw 10000, Tres 50, Clear 1600000, commands 72000, data write 72000";

datasheet("st7920", {
  ...FAMILY,
  levels: [[5, 0.6, 3.5]],
  buses: { 6800: NIBBLES_OR_BYTES },
  panels: "128x64, 128x32, 144x32, 160x32, 192x32, 256x32",
  timing: {
    "spi-sync": `TSCYC 400/600, TSHW 200/300, TSLW 200/300, TSDS 40, TSDH 40, TCSS 60, TCSH 60, ${ST7920_ANY_BUS}`,
    6800: `TC write 1200/1800, TC read 1200/1800, TPW write 140/160, TPW read 140/320, TR ≤25, TF ≤25, TAS 10, TAH 20, TDSW 40,
      TH write 20, TH read 20, TDDR 100/260, ${ST7920_ANY_BUS}`,
  },
  commands: `${INSTRUCTIONS}
    52        | ACG 12h (glyph 1, row 2)
    9F        | ADD 1Fh
    C0        | unknown
    36        | RE extended; G on
    36, 30    | RE basic; G on
    34, 03    | SR on
    34, 06    | R 3
    34, 7F    | SCROLL 63 rows
    34, BF 89 | Y 63; X 144 (word 9)
    ?34, 01   | STB on
    ?34, 0C   | D on`,
  reset: "ID 1, S 0, D 0, C 0, B 0, DL 1, RE 0, G 0, STB 0, SR 0, SCROLL 0",
  assumed: "D 1",
  states: `${FAMILY.states}
    34, 01 | sleep`,
  roles: {
    visible: "D C B G STB SR SCROLL",
    address: "ACG ADD X Y",
    stepped: "ID S D C B DL ADD RE G STB SR SCROLL",
    operand: "SC RL R",
  },
});

const ws0010Parallel = (bus) =>
  `tAS# 20, tAH# 0, tCY# write 500, tCY# read 500, tPW#(W) 250, tPW#(R) 250, tDS# 40, tDH# 20,
  tACC# 180, tOD# 10, Clear 6200000`.replaceAll("#", bus);

datasheet("ws0010", {
  ...FAMILY,
  supplies: "3-5.3",
  buses: { 6800: NIBBLES_OR_BYTES, 8080: NIBBLES_OR_BYTES, pcf8574: PCF8574 },
  timing: { 6800: ws0010Parallel(68), 8080: ws0010Parallel(80), pcf8574: "Clear 6200000" },
  commands: `${INSTRUCTIONS} ${ADDRESSES}
    3A     | N 2; F 5x8; FT Russian
    1B     | GC graphic; PWR off
    1F, 41 | GYA 1
    1F, E3 | GXA 99
    1F, E4 | outside`,
  reset: `${FAMILY.reset}, GC 0, FT 0, GXA 0, GYA 0`,
  assumed: "D 1, N 1, PWR 1",
  states: `${FAMILY.states}
    13 | lcd-power-off`,
  roles: {
    ...FAMILY.roles,
    visible: "D C B N F GC PWR FT",
    address: "ACG ADD GXA GYA",
    stepped: "ID S D C B DL ADD N F GC PWR FT GXA GYA",
  },
});
