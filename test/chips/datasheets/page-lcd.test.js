import { datasheet } from "./support.js";

const SLOPES = "tr ≤15, tf ≤15";
const SITRONIX_ADDRESSES = { i2c: { addresses: [0x3c, 0x3d, 0x3e, 0x3f] } };

const PAGE_COMMANDS = `
  AF     | DON on
  7F     | START 63
  B8     | PAGE 8
  B9     | outside
  17, 0F | COLUMN 127
  0F, 11 | COLUMN 31
  A1     | ADC reversed
  A7     | REV inverted
  A5     | ALLON on
  E0     | RMW on
  E0, EE | RMW off
  E2`;
const PAGE_RESET = "DON 0, START 0, PAGE 0, COLUMN 0, ADC 0, REV 0, ALLON 0, RMW 0, BIAS 0";
const PAGE_STATES = `
  AE, A5 | sleep
  AE     | display-off
  A5     | all-pixels-on`;

const a31Parallel = (bus) =>
  `tCYC# write 500/1000, tCYC# read 500/1000, tAW# 20/40, tAH# 20/40, tAW# CS 20/40, tAH# CS 20/40,
  tDS# 80/160, tDH# 20/40, tACC# 90/180, tOH# ≤60/120, ${SLOPES}, tR 10000`.replaceAll("#", bus);

datasheet("a31w33128", {
  supplies: "4.5-5.5, 2.4-4.5",
  levels: [
    [4.5, 1.35, 3.6],
    [4.4, 0.88, 3.52],
  ],
  buses: { spi4: { lsbFirst: true } },
  panels: "128x33, 128x32, 128x17",
  timing: {
    6800: `${a31Parallel(6)}, tEW read 100/200, tEW write 80/160`,
    8080: `${a31Parallel(8)}, tCC8 read 100/200, tCC8 write 100/200`,
    spi4: `tCSS 50/100, tCHS 400/800, tASS 120/240, tAHS 200/400, tDSS 120/240, tDHS 50/100, tDDS 90/180, tOHS ≤60/120,
      tCYCS 500/1000, tCLLS 200/400, tCLHS 200/400, tCYCS read 500/1000, tCLLS read 200/400, tCLHS read 200/400,
      ${SLOPES}, tR 10000`,
  },
  commands: `${PAGE_COMMANDS}
    18 | unknown
    A9 | DUTY 1/33 (frame rate 68.18 Hz); ALT in order
    AB | ALT alternating sides
    AA | DUTY 1/17 (frame rate 66.17 Hz); ALT in order
    28 | BIAS 1/6.75
    2B | BIAS don't care
    8F | FINE 15 of 15
    25 | POWER on
    C6 | ICON on; BOOST fosc/8
    E7 | TC +0.01%/°C (VREF 2.2 V)`,
  reset: `${PAGE_RESET}, FINE 0, POWER 0, ICON 0`,
  softwareReset: { opcode: 0xe2, keeps: "DON ADC REV ALLON BIAS FINE POWER ICON" },
  assumed: "DON 1, POWER 1, DUTY 1",
  states: `${PAGE_STATES}
    24 | lcd-power-off`,
  roles: { visible: "DON START ADC REV ALLON DUTY POWER ICON", address: "PAGE COLUMN RMW", contrast: "FINE" },
});

const FAMILY_COMMANDS = `${PAGE_COMMANDS}
  A3 | BIAS 1/7
  C8 | SCAN reversed
  2D | VC on; VR off; VF on
  ?E3`;

const ST7565_FAMILY = {
  panels: "128x64, 128x64-flipped, 128x32 scans 32, 132x65 unsold",
  reset: `${PAGE_RESET}, SCAN 0, VC 0, VR 0, VF 0, RATIO 4`,
  softwareReset: { opcode: 0xe2, keeps: "DON ADC REV ALLON BIAS BOOSTER VC VR VF" },
  assumed: "DON 1, VC 1, VR 1, VF 1",
  states: `${PAGE_STATES}
    28  | lcd-power-off: booster, regulator and voltage follower
    2E  | lcd-power-off: its voltage follower
    ?2D | lcd-power-off: its regulator
    ?2B | lcd-power-off: its booster off`,
  roles: {
    visible: "DON START ADC REV ALLON SCAN VC VR VF",
    address: "PAGE COLUMN RMW",
    contrast: "EV",
    stepped: "VC VR VF",
  },
};

/** With the highest volume, the drive voltage is the ratio times the reference. */
const ratios = (name, ...shown) =>
  shown.map((text, code) => `81 3F, 2${code} | RATIO ${text.replace(" ", ` (${name} `)} V)`).join("\n");
const SITRONIX_REGULATOR = `81 09 | EV 9 (V0 7.00 V)
  ${ratios("V0", "3.0 6.30", "3.5 7.35", "4.0 8.40", "4.5 9.45", "5.0 10.50", "5.5 11.55", "6.0 12.60", "6.5 13.65")}`;

// At 3.3 V, 2.7 V and 1.8 V.
const RESET = "tRW 1000/2000/3000, tR 1000/2000/3000";
const SPI3 = `tSCYC 50/100/200, tSHW 25/50/80, tSLW 25/50/80, tSDS 20/30/60, tSDH 10/20/30, tCSS 20/30/40, tCSH 40/60/100,
  ${SLOPES}, ${RESET}`;
const SPI4 = `${SPI3}, tSAS 20/30/60, tSAH 10/20/30`;
const strobed = (bus) =>
  `tAW# 0, tCYC# write 240/400/640, tCYC# read 240/400/640, tDS# 40/40/80, tACC# 70/140/240,
  tOH# ≤50/100/200, ${SLOPES}, ${RESET}`.replaceAll("#", bus);
const INTEL = `${strobed(8)}, tCCLW 80/220/360, tCCHW 80/180/280, tCCLR 140/220/360, tCCHR 80/180/280`;

datasheet("st7565", {
  ...ST7565_FAMILY,
  supplies: "3-3.3, 2.25-3, 1.8-2.25",
  levels: [[3, 0.6, 2.4]],
  traits: "hasHighSelect",
  timing: {
    spi4: SPI4,
    8080: `${INTEL}, tAH8 0, tDH8 0`,
    6800: `${strobed(6)}, tAH6 0, tDH6 0, tEWHW 80/180/280, tEWHR st7565r:80/180/280 st7565p:140/180/280,
      tEWLW st7565r:80/180/280 st7565p:80/220/360, tEWLR st7565r:80/180/280 st7565p:80/220/360`,
  },
  commands: `${FAMILY_COMMANDS}
    ${SITRONIX_REGULATOR}
    AD 03     | INDICATOR on
    AD 03, AC | INDICATOR off
    F8 03     | BOOSTER x6
    F8 02     | reserved`,
  reset: `${ST7565_FAMILY.reset}, EV 32, INDICATOR 0, BOOSTER 0`,
});

const DISPLAY_SETTING = "FF, 72, FE";

datasheet("st7567", {
  ...ST7565_FAMILY,
  supplies: "3.05-3.6, 2.3-3.05, 1.7-2.3",
  levels: [[3, 0.9, 2.1]],
  buses: SITRONIX_ADDRESSES,
  timing: {
    spi4: SPI4,
    spi3: SPI3,
    i2c: `1/fSCL 2500, tLOW 160, tHIGH 60, tSU;Data 80, tHD;Data 40, tSU;STA 90, tHD;STA 220, tSU;STO 110, tBUF 150,
      ${SLOPES}, ${RESET}`,
    8080: `${INTEL}, tAH8 10/0/0, tDH8 20`,
    6800: `${strobed(6)}, tAH6 10/0/0, tDH6 10/20/20, tEWHW 80/180/280, tEWLW 80/220/360, tEWHR 140/180/280, tEWLR 80/220/360`,
  },
  commands: `${FAMILY_COMMANDS}
    ${SITRONIX_REGULATOR}
    F8 01      | BOOSTER x5
    ?85 1F     | NLINE 31
    ?85 1F, 84 | NLINE 0
    ?FC
    ?FD
    ?AC
    ?FF
    ?FF, FF
    FF, FE
    FF, 6B
    FF, 64
    FF, 72
    FF, 70
    ${DISPLAY_SETTING}, D6 | DUTY 6
    ${DISPLAY_SETTING}, 93 | BA 3
    ${DISPLAY_SETTING}, 9D | FR 5
    ${DISPLAY_SETTING}, FF, 70, FE, D6 | unknown
    ${DISPLAY_SETTING}, E2, FF, FE, D6 | unknown
    FF, FE, D6 | unknown`,
  reset: `${ST7565_FAMILY.reset}, EV 32, BOOSTER 0`,
});

// From 2.5 V, and below.
const UC1701_RESET = "tRW 3000, tRD 6000000";
const uc1701Parallel = (bus) =>
  `tAS# 0, tCSSA# 5, tCSH# 5, tCY# read 120/240, tCY# write 80/160, tPWR# 60/120, tPWW# 40/80,
  tHPW# read 60/120, tHPW# write 40/80, tDS# 30/60, tDH# 0, tACC# 60/100, ${UC1701_RESET}`.replaceAll("#", bus);

datasheet("uc1701", {
  ...ST7565_FAMILY,
  supplies: "2.5-3.6, 1.65-2.5",
  levels: [[3, 0.6, 2.4]],
  timing: {
    spi4: `tASS8 0, tAHS8 0, tCSSAS8 5/10, tCSHS8 5/10, tCYS8 30/60, tLPWS8 15/30, tHPWS8 15/30, tDSS8 12/24, tDHS8 0,
      ${UC1701_RESET}`,
    8080: `${uc1701Parallel(80)}, tAH80 5/0, tOD80 20/50`,
    6800: `${uc1701Parallel(68)}, tAH68 0, tOD68 50/100`,
  },
  commands: `${FAMILY_COMMANDS}
    ${ratios("VLCD", "3.8 6.33", "4.4 7.39", "5.0 8.43", "5.6 9.48", "6.3 10.53", "6.9 11.58", "7.5 12.63", "8.1 13.68")}
    81 09 | EV 9 (VLCD 7.02 V)
    AC
    AD 00
    F8 02
    FA 12 | TC -0.05 %/°C; WRAP_COLUMN on; WRAP_PAGE off
    ?FB 00`,
  reset: `${ST7565_FAMILY.reset}, EV 32, INDICATOR 0, BOOSTER 0, TC 1, WRAP_COLUMN 0, WRAP_PAGE 0`,
});

// These two have no datasheet. Their commands are those that u8g2 sends.
const FROM_DRIVERS = { ...ST7565_FAMILY, supplies: "1.8-5.5", traits: "hasHighSelect" };

datasheet("ist3020", {
  ...FROM_DRIVERS,
  panels: "192x64",
  commands: `${FAMILY_COMMANDS}
    AB
    25    | RATIO 5
    81 19 | EV 25`,
});

datasheet("s1d15300", {
  ...FROM_DRIVERS,
  commands: `${FAMILY_COMMANDS}
    9F | EV 31`,
});

const ST75256_RESET = "tRW 1000000, tR 1000000";
const ST75256_SPI = `tSCYC 80, tSHW 30, tSLW 30, tSDS 20, tSDH 20, tCSS 20, tCSH 20, ${SLOPES}, ${ST75256_RESET}`;
const st75256Parallel = (bus) =>
  `tAW# 20, tAH# 0, tCYC# write 160, tCYC# read 400, tDS# 15, tDH# 15, tACC# 100, tOH# ≤110,
  ${SLOPES}, ${ST75256_RESET}`.replaceAll("#", bus);

datasheet("st75256", {
  supplies: "1.7-3.6",
  levels: [[3, 0.9, 2.1]],
  buses: SITRONIX_ADDRESSES,
  panels: "256x162 unsold",
  timing: {
    spi3: ST75256_SPI,
    spi4: `${ST75256_SPI}, tSAS 20, tSAH 20, tCHW 0`,
    i2c: `1/fSCL 2500, tLOW 1300, tHIGH 600, tSU;Data 100, tHD;Data ≤900, tSU;STA 600, tHD;STA 600, tSU;STO 600, tBUF 100,
      tr ≤300, tf ≤300, ${ST75256_RESET}`,
    8080: `${st75256Parallel(8)}, tCCLW 70, tCCHW 70, tCCLR 180, tCCHR 180`,
    6800: `${st75256Parallel(6)}, tEWHW 70, tEWLW 70, tEWHR 180, tEWLR 180`,
  },
  commands: `
    39          | EXT 4
    AF          | DON on
    A7          | INV inverted
    23          | AP on
    CA 04 A1 2C | CLD halved; DT 1/162; LF every 29 lines
    CA 00 9F 00 | LF every frame
    CA 00 A2 00 | reserved
    94          | SLP off
    75 28 28    | YS 40; YE 40
    75 29 29    | outside
    15 01 FF    | XS 1; XE 255
    BC 06       | MV page; MX reversed; MY normal
    5C
    5D
    23, A8 01 A1 | PARTIAL on; PTS 1; PTE 161; AP off
    A8 00 A2    | reserved
    A8 00 01, A9 | PARTIAL off
    E0          | RMW on
    E0, EE      | RMW off
    AA 01 A0 A0 01 | TL 1; BL 160; SCM top
    AB A1       | SL 161
    D1
    ?D2
    20 0A       | VB on; VF on; VR off
    81 36 04    | VOP 310 (V0 16.00 V)
    ?81 36 04, D6 | VOP 311 (V0 16.04 V)
    ?81 36 04, D7 | VOP 309 (V0 15.96 V)
    ?7C
    ?25
    ?FE
    0C          | DO on top
    F0 11       | DM 4 greys
    ?77         | ICON on
    6F          | MS slave
    31, 20 00*16
    31, 32 00 03 05 | BE 3; BS 1/9
    31, 32 00 01 06 | reserved
    31, 51 FA   | BST x8
    31, 41      | DS external
    31, D7 9F   | XARD off
    31, E0 20   | OTP write
    31, E1
    ?!31, E2
    31, E3
    ?31, E4 99
    ?31, E5 0F
    31, F0 00*4
    31, F2 00*3
    31, F4 00*8
    ?39, D6 10
    38, D6      | unknown`,
  reset: `EXT 0, DON 0, INV 0, AP 0, CLD 0, DT 0, LF 0, SLP 1, YS 0, YE 0, XS 0, XE 0, MV 0, MX 0, MY 0, PARTIAL 0, PTS 0, PTE 0,
    RMW 0, TL 0, BL 161, SCM 3, SL 0, VB 0, VR 0, VF 0, VOP 0, DO 0, DM 0, ICON 0, MS 0, BE 1, BS 2, BST 1, DS 0, XARD 0, OTP 0`,
  assumed: "DON 1, SLP 0, VB 1, VR 1, VF 1, DT 159, YE 40, XE 255",
  states: `
    95     | sleep
    AE     | display-off
    20 09  | lcd-power-off: its voltage follower
    ?20 0A | lcd-power-off: its regulator
    ?20 03 | lcd-power-off: its booster off
    23     | all-pixels-on`,
  roles: {
    visible: "DON INV AP SLP MX MY PARTIAL PTS PTE TL BL SL VB VF VR DM",
    address: "YS YE XS XE RMW",
    contrast: "VOP",
    stepped: "EXT YS YE XS XE VB VF VR",
  },
});
