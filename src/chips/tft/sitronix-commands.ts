// Sitronix's own commands, from the ST7735S (V1.1), ST7789V and ST7789VW (both V1.0) and ST7796S (V1.0) datasheets.
import { frequency, volts } from "../../base/units.js";
import type { SettingSpec, Settings } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";
import { rare } from "../rows.js";
import { CHECKSUMS, DISPLAY_FUNCTION, ENDIAN, LATER_COMMANDS, read, reversal, SCAN_SETTINGS, tuning } from "./commands.js";

const FRAME = "**** RRRR  **FF FFFF  **BB BBBB";
const frame = (mode: string) => ({ R: `RTN${mode}`, F: `FP${mode}`, B: `BP${mode}` });
const amplifiers = (opcode: string, name: string, mode: string) =>
  tuning(`${opcode}  **SS SAAA`, name, { fields: { S: `SAP${mode}`, A: `AP${mode}` }, extra: 1 });

/** The levels of a gamma curve, from its dark end, each in a byte of its own. */
const GAMMA_LEVELS = ["VRF0", "VOS0", "PK0", "PK1", "PK2", "PK3", "PK4", "PK5", "PK6", "PK7", "PK8", "PK9", "SELV0", "SELV1", "SELV62", "SELV63"];
const letter = (index: number) => String.fromCharCode(65 + index);
const gamma = (opcode: string, name: string, sign: string) =>
  tuning(`${opcode}${GAMMA_LEVELS.map((_, i) => `  **${letter(i).repeat(6)}`).join("")}`, name, {
    fields: Object.fromEntries(GAMMA_LEVELS.map((level, i) => [letter(i), level + sign])),
  });

export const ST7735_COMMANDS: readonly Command[] = [
  tuning(`1011 0001  ${FRAME}`, "Frame rate, normal (FRMCTR1)", { fields: frame("A") }),
  tuning(`1011 0010  ${FRAME}`, "Frame rate, idle (FRMCTR2)", { fields: frame("B") }),
  tuning(`1011 0011  ${FRAME}`, "Frame rate, partial (FRMCTR3)", { fields: frame("C"), extra: 3 }),
  tuning("1011 0100  **** *ABC", "Inversion control (INVCTR)", { fields: { A: "NLA", B: "NLB", C: "NLC" } }),
  rare(tuning("1011 0110", "Display function (DISSET5)", 2)),
  tuning("1100 0000  AAAP PPPP  ***N NNNN  MM** **np", "Power control 1 (PWCTR1)", { fields: { A: "AVDD", P: "VRHP:4-0", N: "VRHN:4-0", M: "MODE", n: "VRHN:5", p: "VRHP:5" } }),
  tuning("1100 0001  VV** LLHH", "Power control 2 (PWCTR2)", { fields: { V: "VGH25", L: "VGLSEL", H: "VGHBT" } }),
  amplifiers("1100 0010", "Power control 3 (PWCTR3)", "A"),
  amplifiers("1100 0011", "Power control 4 (PWCTR4)", "B"),
  amplifiers("1100 0100", "Power control 5 (PWCTR5)", "C"),
  tuning("1100 0101  **VV VVVV", "VCOM control (VMCTR1)", { fields: { V: "VCOMS" } }),
  rare(tuning("1100 0111", "VCOM offset (VMOFCTR)", 1)),
  rare(tuning("1101 0001", "Write ID2 (WRID2)", 1)),
  rare(tuning("1101 0010", "Write ID3 (WRID3)", 1)),
  rare(tuning("1101 1001", "NVM control (NVFCTR1)", 1)),
  rare(tuning("1101 1110", "NVM read (NVFCTR2)", 2)),
  rare(tuning("1101 1111", "NVM write (NVFCTR3)", { extra: 2, burns: true })),
  gamma("1110 0000", "Positive gamma (GMCTRP1)", "P"),
  gamma("1110 0001", "Negative gamma (GMCTRN1)", "N"),
  rare(tuning("1111 0000", "Extended commands (EXTCTRL)", 1)),
  rare(tuning("1111 0110", "Power-save control", 1)),
  rare(tuning("1111 1100", "Power control 6 (PWCTR6)", 2)),
];

const [OSCILLATOR, LINES] = [850_000, 160];
const CURRENTS = ["stopped", "small", "medium low", "medium", "medium high", "large", "reserved", "reserved"];
const greyLevel = (value: number) => (value & 32 ? 5 : 4.7) - 0.05 * (value & 31);

const modeSettings = (mode: string, name: string): Record<string, SettingSpec> => ({
  [`RTN${mode}`]: {
    label: `${name} frame rate`,
    show: (value, settings: Settings) => frequency(OSCILLATOR / ((2 * value + 40) * (LINES + settings[`FP${mode}`].value + settings[`BP${mode}`].value + 2))),
  },
  [`FP${mode}`]: { label: `${name} front porch`, show: (value) => `${value} lines` },
  [`BP${mode}`]: { label: `${name} back porch`, show: (value) => `${value} lines` },
  [`NL${mode}`]: { label: `${name} drive inversion`, reset: 1, show: ["by dot", "by column"] },
  [`SAP${mode}`]: { label: `${name} source current`, show: CURRENTS },
  [`AP${mode}`]: { label: `${name} amplifier current`, show: CURRENTS },
});

export const ST7735_SETTINGS: Record<string, SettingSpec> = {
  ...modeSettings("A", "normal"),
  ...modeSettings("B", "idle"),
  ...modeSettings("C", "partial"),
  AVDD: { label: "AVDD", show: (value) => volts(4.5 + 0.1 * value) },
  VRHP: { label: "GVDD", show: (value) => volts(greyLevel(value)) },
  VRHN: { label: "GVCL", show: (value) => volts(-greyLevel(value)) },
  MODE: { label: "booster", show: ["2x", "test", "automatic", "test"] },
  VGH25: { label: "V25", reset: 3, show: (value) => volts(2.1 + 0.1 * value) },
  VGLSEL: { label: "VGL", reset: 0, show: ["-7.5 V", "-10 V", "-12.5 V", "-13 V"] },
  VGHBT: { label: "VGH", reset: 0, show: ["2 AVDD + V25 - 0.5 V", "3 AVDD - 0.5 V", "3 AVDD + V25 - 0.5 V", "test"] },
  VCOMS: { label: "VCOM", reset: 5, show: (value) => volts(-0.425 - 0.025 * value) },
  ...Object.fromEntries(["P", "N"].flatMap((sign) => GAMMA_LEVELS.map((level) => [level + sign, { label: level + sign, operand: true }]))),
};

export const ST7789_COMMANDS: readonly Command[] = [
  ...LATER_COMMANDS,
  read("0110 1000", "Read brightness diagnosis (RDABCSDR)"),
  tuning("1011 0000  **** ****  **** E***", "RAM control (RAMCTRL)", { fields: { E: "ENDIAN" } }),
  rare(tuning("1011 0001", "RGB interface (RGBCTRL)", 3)),
  tuning("1011 0010", "Porches (PORCTRL)", 5),
  rare(tuning("1011 0011", "Frame rate, partial and idle (FRCTRL1)", 3)),
  rare(tuning("1011 0101", "Partial control, ST7789VW (PARCTRL)", 1)),
  rare(tuning("1011 0110", "Not in the datasheet; TFT_eSPI sends it", 2)),
  tuning("1011 0111  *HHH *LLL", "Gate voltages (GCTRL)", { fields: { H: "VGHS", L: "VGLS" } }),
  rare(tuning("1011 1000", "Gate timing, ST7789VW (GTADJ)", 4)),
  rare(tuning("1011 1010", "Digital gamma (DGMEN)", 1)),
  rare(tuning("1011 110*", "Power saving, ST7789VW (POWSAVE/DLPOFFSAVE)", 1)),
  tuning("1011 1011  **VV VVVV", "VCOM (VCOMS)", { fields: { V: "VCOMS" } }),
  tuning("1100 0000  *YBI X*V*", "Module control (LCMCTRL)", { fields: { Y: "XMY", B: "XBGR", I: "XINV", X: "XMX", V: "XMV" } }),
  rare(tuning("1100 0001", "ID code (IDSET)", 3)),
  tuning("1100 0010", "VDV and VRH by command (VDVVRHEN)", 2),
  tuning("1100 0011  **VV VVVV", "Grey-scale voltage (VRHS)", { fields: { V: "VRH" } }),
  tuning("1100 0100  **VV VVVV", "VDV (VDVS)", { fields: { V: "VDV" } }),
  rare(tuning("1100 0101", "VCOM offset (VCMOFSET)", 1)),
  tuning("1100 0110  ***R RRRR", "Frame rate, normal (FRCTRL2)", { fields: { R: "RTNA" } }),
  rare(tuning("1100 0111", "Adaptive brightness control (CABCCTRL)", 1)),
  rare(tuning("1100 10*0", "Register selection (REGSEL1/REGSEL2)", 1)),
  rare(tuning("1100 1100", "PWM frequency (PWMFRSEL)", 1)),
  tuning("1101 0000  **** ****  AACC ****", "Power control 1 (PWCTRL1)", { fields: { A: "AVDD", C: "AVCL" } }),
  rare(tuning("1101 0010", "VAP and VAN output (VAPVANEN)", 1)),
  rare(tuning("1101 0110", "Not in the datasheet; module makers send it", 1)),
  rare(tuning("1101 1111", "Second command table (CMD2EN)", 4)),
  tuning("1110 0000", "Positive gamma (PVGAMCTRL)", 14),
  tuning("1110 0001", "Negative gamma (NVGAMCTRL)", 14),
  rare(tuning("1110 001*", "Digital gamma table (DGMLUTR/DGMLUTB)", 64)),
  rare(tuning("1110 0100  **** ****  **** ****  **** ***G", "Gate control (GATECTRL)", { fields: { G: "GS" } })),
  rare(tuning("1110 0111", "Two data lanes (SPI2EN)", 1)),
  rare(tuning("1110 1000", "Power control 2 (PWCTRL2)", 1)),
  rare(tuning("1110 1001", "Equalising time (EQCTRL)", 3)),
  rare(tuning("1110 1100", "Programming mode (PROMCTRL)", 1)),
  rare(tuning("1111 1010", "Programming enable (PROMEN)", 4)),
  rare(tuning("1111 1100", "NVM setting (NVMSET)", 2)),
  rare(tuning("1111 1110", "Program NVM (PROMACT)", { extra: 2, burns: true })),
];

const GATE_HIGH = [12.2, 12.54, 12.89, 13.26, 13.65, 14.06, 14.5, 14.97, 15.47].map(volts);

/** The ST7789 and the ST7796 have these alike. */
const LATER_SUPPLIES: Record<string, SettingSpec> = {
  AVCL: { label: "AVCL", show: (value) => volts(-4.4 - 0.2 * value) },
  VGLS: { label: "VGL", show: [-7.16, -7.67, -8.23, -8.87, -9.6, -10.43, -11.38, -12.5].map(volts) },
  VRH: { label: "GVDD", show: (value) => `${volts(3.55 + 0.05 * value)} above VCOM` },
};

export const ST7789_SETTINGS: Record<string, SettingSpec> = {
  ...LATER_SUPPLIES,
  AVDD: { label: "AVDD", show: [...[6.4, 6.6, 6.8].map(volts), "reserved"] },
  VGHS: { label: "VGH", show: GATE_HIGH },
  VDV: { label: "VDV", show: (value) => volts(0.025 * (value - 0x20)) },
  ENDIAN,
  GS: SCAN_SETTINGS.GS,
  VCOMS: { label: "VCOM", show: (value) => volts(0.1 + 0.025 * value) },
  // 10 MHz over 250 + 16 RTNA clocks a line, and 320 lines with porches of 12.
  RTNA: { label: "frame rate", show: (value) => `about ${frequency(Math.round(1e7 / (344 * (250 + 16 * value))))}` },
  XMY: reversal("MY", 0),
  XMX: reversal("MX", 1),
  XMV: reversal("MV", 0),
  XBGR: { ...reversal("BGR", 1), visible: true },
  XINV: { ...reversal("inversion", 0), visible: true },
};

export const ST7796_COMMANDS: readonly Command[] = [
  ...LATER_COMMANDS,
  ...CHECKSUMS,
  tuning("1011 0000", "Interface mode (IFMODE)", 1),
  tuning("1011 0001", "Frame rate, normal (FRMCTR1)", 2),
  rare(tuning("1011 001*", "Frame rate, idle or partial (FRMCTR2/FRMCTR3)", 2)),
  tuning("1011 0100", "Inversion control (DIC)", 1),
  rare(tuning("1011 0101", "Porches (BPC)", 4)),
  DISPLAY_FUNCTION,
  tuning("1011 0111", "Entry mode (EM)", 1),
  rare(tuning("1011 1001", "Not in the datasheet; module makers send it", 2)),
  tuning("1100 0000  AACC ****  *HHH *LLL", "Power control 1 (PWR1)", { fields: { A: "AVDD", C: "AVCL", H: "VGHS", L: "VGLS" } }),
  tuning("1100 0001  *VVV VVVV", "Power control 2 (PWR2)", { fields: { V: "VRH" } }),
  tuning("1100 0010", "Power control 3 (PWR3)", 1),
  tuning("1100 0101  **VV VVVV", "VCOM control (VCMPCTL)", { fields: { V: "VCOMS" } }),
  rare(tuning("1100 0110", "VCOM offset", 1)),
  rare(tuning("1101 0000", "NVM address and data (NVMADW)", 2)),
  rare(tuning("1101 0001", "Program NVM (NVMBPROG)", { extra: 3, burns: true })),
  read("1101 0010", "Read NVM status", 4),
  read("1101 0011", "Read ID4 (RDID4)", 3),
  tuning("1110 0000", "Positive gamma (PGC)", 14),
  tuning("1110 0001", "Negative gamma (NGC)", 14),
  rare(tuning("1110 001*", "Digital gamma (DGC1/DGC2)", 64)),
  tuning("1110 1000", "Output adjustment (DOCA)", 8),
  tuning("1111 0000", "Command set control (CSCON)", 1),
  rare(tuning("1111 1011", "SPI read control", 1)),
];

export const ST7796_SETTINGS: Record<string, SettingSpec> = {
  ...SCAN_SETTINGS,
  ...LATER_SUPPLIES,
  AVDD: { label: "AVDD", show: (value) => volts(6.2 + 0.2 * value) },
  VGHS: { label: "VGH", show: GATE_HIGH.slice(1) },
  VCOMS: { label: "VCOM", show: (value) => volts(0.3 + 0.025 * value) },
};
