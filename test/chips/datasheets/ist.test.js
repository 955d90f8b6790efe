import { datasheet } from "./support.js";

const parallel = (
  bus,
  figures,
) => `tAS${bus} 0, tAH${bus} 0, tPW${bus} write 150, tDS${bus} 60, tDH${bus} 0, tOD${bus} ≤10,
  ${figures.replaceAll("#", bus)}`;

function timing({ strobe, clock, i2c, reset, select = "" }) {
  const spi3 = `${clock}, tDSS 45, tDHS 45, tCSS 90, tCHS 90, tr ≤15, tf ≤15, ${reset}, ${select}`;
  return {
    spi3,
    spi4: `${spi3}, tASS 45, tAHS 45`,
    i2c: `1/fSCL 2500, ${i2c}, ${reset}`,
    8080: `${parallel("80", strobe)}, ${reset}, ${select}`,
    6800: `${parallel("68", strobe)}, ${reset}, ${select}`,
  };
}

const [IST_MODE, PROGRAM_MODE] = ["88, 88, 88, 88", "80, 80, 80, 80"];

const SHARED_COMMANDS = `
  39    | SLP on
  3B    | OSCOFF off
  3D    | DON on
  6A    | SHL reversed; ADC normal; EON on; REV normal
  65    | SHL normal; ADC reversed; EON off; REV inverted
  76
  77
  78
  E3
  88
  ?80
  ${IST_MODE}, E3
  ?${IST_MODE}, 88`;

const SHARED_STATES = `
  39 | sleep: asleep
  3B | sleep: oscillator
  3C | display-off
  62 | all-pixels-on`;

const SHARED = {
  levels: [[3, 0.6, 2.4]],
  buses: { i2c: { addresses: [0x3c, 0x3d, 0x3e, 0x3f] } },
  traits: "hasHighSelect",
};

datasheet("ist3931", {
  ...SHARED,
  supplies: "2.4-3.6",
  panels: "132x65 unsold, 128x64, 64x32 DUTY=32",
  timing: timing({
    strobe: "tCY# write 300, tCY# read 500, tPW# read 250, tACC# 140",
    clock: "tCYS 200, tWHS 90, tWLS 90, tCYS read 200, tWHS read 90, tWLS read 90",
    i2c: "tLOW 1000, tHIGH 400, tSU;DAT 500, tHD;DAT 250, tSU;STA 600, tHD;STA 1400, tSU;STO 700, tBUF 800, tr ≤15, tf ≤15",
    reset: "tRW 50000, tR 50000, t1 0",
    select: "t2 0, tCSH 50000",
  }),
  commands: `${SHARED_COMMANDS}
    0F        | AY 15
    0F, 1B    | AY 63
    D1        | AX 17
    D2        | outside
    2E        | VC on; VF off
    B1 3C     | CT 60 (V0 9.00 V)
    B1 3C, 31 | BS 1/10 (V0 10.00 V)
    B1 3C, 32 | BS 1/8 (V0 8.00 V)
    B1 3C, 33 | BS 1/7 (V0 7.00 V)
    B1 3C, 34 | BS 1/6 (V0 6.00 V)
    B1 3C, 35 | BS 1/11 (V0 11.00 V)
    36        | reserved
    40, 54    | ST 64
    51, 4F    | ST 31
    54, 41    | reserved
    A0, 91    | DUTY 1/1
    91, A4    | DUTY 1/65
    90, A0    | reserved
    92, A4    | reserved
    B2 E7 03  | LN 3 kHz / duty
    9C, A3, B2 E7 03 | LN 50 Hz
    ${IST_MODE}, 60        | MAP_MODE alternating sides
    ${PROGRAM_MODE}, 1A    | CTOFTE on
    ${PROGRAM_MODE}, 26 0F | CTOFT 15
    ${PROGRAM_MODE}, 26 F0 | CTOFT -16; CT 0 (V0 5.58 V)
    ${PROGRAM_MODE}, A2 9E | ADR 30
    ${PROGRAM_MODE}, 8C
    !${PROGRAM_MODE}, EC
    !${PROGRAM_MODE}, 20`,
  reset: "DON 0, REV 0, ADC 1, SHL 0, BS 0, EON 0, AY 0, AX 0, ST 0, CT 0, MAP_MODE 1",
  softwareReset: { opcode: 0x76, keeps: "CT MAP_MODE" },
  assumed: "DON 1, VC 1, VF 1, DUTY 65",
  states: `${SHARED_STATES}
    2C  | lcd-power-off: booster and voltage follower
    2E  | lcd-power-off: its voltage follower
    ?2D | lcd-power-off: its booster off`,
  roles: {
    visible: "DON SLP OSCOFF SHL ADC EON REV ST DUTY VC VF MAP_MODE",
    address: "AX AY",
    contrast: "CT",
    operand: "ADR",
  },
});

datasheet("ist7920", {
  ...SHARED,
  supplies: "1.8-3.6",
  panels: "128x128, direct unsold",
  timing: timing({
    strobe: "tCY# write 1000, tCY# read 1500, tPW# read 500, tACC# 300",
    clock: "tCYS 260, tWHS 130, tWLS 100, tCYS read 700, tWHS read 200, tWLS read 470",
    i2c: "tLOW 1300, tHIGH 600, tSU;DAT 100, tHD;DAT ≤900, tSU;STA 600, tHD;STA 600, tSU;STO 600, tr ≤20, tf ≤20",
    reset: "tRW 2000, tR 2000, t 0",
  }),
  commands: `${SHARED_COMMANDS}
    C0 7F    | AX 127
    C0 80    | outside
    01 EF    | AY 15
    01 10    | outside
    74 02 0F | AYS 2; AYE 15
    74 00 10 | outside
    75 0A 7F | AXS 10; AXE 127
    75 00 80 | outside
    33 2D    | VD 1/2 VDD; VS on; VC on; VF switched capacitor
    30 3F    | BS 1/15.875
    30 40    | reserved
    31 11    | VCK_PVC fosc/8 (16 kHz); VCK_VDL fosc/512 (250 Hz); VCK_DRIVER fosc/128 (1 kHz)
    31 3E    | VCK_PVC 2 x fosc (256 kHz); VCK_VDL 2 x fosc (256 kHz); VCK_DRIVER fosc/2 (64 kHz)
    32 00    | TC 0.00%/°C
    32 07    | TC -0.14%/°C
    40 7F    | ST 127
    90 10    | DUTY 1/16
    90 18    | DUTY 1/24
    90 80    | DUTY 1/128
    90 08    | reserved
    90 14    | reserved
    90 88    | reserved
    B1 64    | RR 100 (PVC 7.72 V)
    B2 7F 00 | LN 1 kHz / duty
    90 40, B2 18 00 | LN 80 Hz
    FC       | BT x2
    FF       | BT x5
    ?E1      | TSON on
    ?E4
    ?E5 57   | TST 1 kHz; TSMT 128 samples
    ?E6 78   | TC_A 17.5 mV/°C; TC_B -20 mV/°C
    ?E7 1F   | TC_C 2.5 mV/°C; TC_D -2.5 mV/°C
    ?E8 20   | TC_E 5 mV/°C; TC_F 0 mV/°C
    ?E9 04   | TC_G 0 mV/°C; TC_H 10 mV/°C
    ${PROGRAM_MODE}, 24 08 | PVC_ADJ -8 steps; RR 128 (PVC 8.47 V)
    ${PROGRAM_MODE}, 09    | FUSE_EN on
    !${PROGRAM_MODE}, F4
    !${PROGRAM_MODE}, 20`,
  reset: "DON 0, REV 0, ADC 0, SHL 0, BS 0, EON 0, AY 0, AX 0, ST 0, RR 128",
  softwareReset: { opcode: 0x76, keeps: "RR" },
  assumed: "DON 1, VS 1, VC 1, VF 3, DUTY 128, AXE 127, AYE 15",
  states: `${SHARED_STATES}
    33 28  | lcd-power-off: booster and bias circuit
    33 2C  | lcd-power-off: its bias circuit
    ?33 2B | lcd-power-off: its booster off
    ?33 27 | lcd-power-off: reference`,
  roles: {
    visible: "DON SLP OSCOFF SHL ADC EON REV ST DUTY VS VC VF",
    address: "AX AY AXS AXE AYS AYE",
    contrast: "RR",
  },
});

const IST3088_RESET = "tRW 2000, tR 10000000";

datasheet("ist3088", {
  options: { width: 16 },
  send: (display, steps) =>
    steps.reduce((each, [index, high, low]) => each.command(index).data((high << 8) | low), display),
  supplies: "2.4-3.6",
  levels: [[3, 0.6, 2.4]],
  buses: { 8080: { widths: [8, 16] }, 6800: { widths: [8, 16] } },
  panels: "320x240, 320x160, 320x128",
  timing: {
    8080: `tCYCW 350, tCYCR 500, PWLW 170, PWLR 250, PWHW 180, PWHR 250, tr ≤15, tf ≤15,
      tAS 50, tAH 20, tDSW 70, tH 60, tDDR 200, tDHR 5, ${IST3088_RESET}`,
    6800: `tCYCE write 350, tCYCE read 500, PWEH write 170, PWEH read 250, PWEL write 180, PWEL read 250, tr ≤15, tf ≤15,
      tASE 50, tAHE 20, tDSWE 70, tHE 60, tDDRE 200, tDHRE 5, ${IST3088_RESET}`,
    spi4: `tCYS 250, tWHS 125, tWLS 125, tASS 110, tAHS 110, tDSS 110, tDHS 110, tCSS 110, tCHS 110, ${IST3088_RESET}`,
  },
  commands: `
    01 00 21  | SHL reversed; SGS normal; NL 1/128
    01 00 12  | SHL normal; SGS reversed; NL 1/160
    01 00 03  | reserved
    02 01 04  | EOR off; BC every n lines; NW 5
    03 00 52  | VC on; VR off; VF on; SLP on; STB off
    04 00 00  | TC 0.00%/°C; BS 1/9; BT x4; VRG low (V0 7.20 V)
    04 37 61  | TC -0.15%/°C; BS 1/16; BT x10; VRG high (V0 14.40 V)
    04 00 10  | reserved
    04 00 20  | BT x6
    05 00 C8  | CT 200 (V0 16.20 V)
    06 00 05  | AM columns; ID1 decreasing; ID0 increasing
    07 00 06  | BW on; REV inverted; D off
    08 EF 4F  | AY 239; AX 79
    08 F0 00  | outside
    08 00 50  | outside
    09 12 34  | AX 1
    0A 00 EF  | VL 239
    0A 00 F0  | reserved
    0D 4E 01  | HSA 1; HEA 78
    0E EE 02  | VSA 2; VEA 238
    23 00 04  | DSPM mono
    23 00 03  | DSPM 16 greys
    23 00 02  | reserved
    ?24 00 00
    24 00 01  | reserved
    ?2A 00 00
    01 00 00, 28 00 08 | CSEL 1.5; CTN 1.8 MHz (frame rate 78.1 Hz)
    01 00 01, 28 00 78 | CSEL 3; CTN 2.7 MHz (frame rate 110 Hz)
    01 00 02, 28 01 88 | CSEL2 on; CTN 3.5 MHz (frame rate 342 Hz)
    28 00 D8  | CTN 4.3 MHz (frame rate 140 Hz)
    ?30 00 21 | VFE on; CTE on
    ?!31 00 01 | PGM started
    ?36 00 3F | CTO 63
    ?36 00 40 | CTO -64; CT 0 (V0 4.32 V)
    37 00 01  | VFB 1`,
  reset: `SHL 0, SGS 0, NL 3, EOR 0, BC 0, NW 0, VC 0, VR 0, VF 0, SLP 0, STB 0, TC 0, BS 0, BT 0, VRG 0, CT 0, AM 0, ID1 1, ID0 1,
    BW 0, REV 0, D 0, AY 0, AX 0, VL 0, HEA 79, HSA 0, VEA 239, VSA 0, DSPM 3, TEST1 0, TEST2 0, CTN 0, CSEL 0, CSEL2 0,
    CTE 0, VFE 0, PGM 0, CTO 0, VFB 0`,
  assumed: "VC 1, VR 1, VF 1, D 1",
  states: `
    03 00 71  | sleep: standby
    03 00 72  | sleep: asleep
    07 00 00  | display-off
    03 00 00  | lcd-power-off: booster, regulator and voltage follower
    03 00 60  | lcd-power-off: its voltage follower
    ?03 00 50 | lcd-power-off: its regulator
    ?03 00 30 | lcd-power-off: its booster off
    07 00 05  | all-pixels-on`,
  roles: {
    visible: "SHL SGS NL VC VR VF SLP STB BW REV D VL",
    address: "AY AX HSA HEA VSA VEA",
    contrast: "CT",
    operand: "TEST1 TEST2 PGM",
  },
});
