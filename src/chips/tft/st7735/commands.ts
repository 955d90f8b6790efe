import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";

const WORD = (letter: string) => letter.repeat(16);
const span = (opcode: string) => `${opcode}  ${WORD("S")}  ${WORD("E")}`;
/** Panel tuning: logged with its bytes, without effect on the picture. Variants take different numbers of them. */
const tuning = (bits: string, name: string, extra: number): Command => ({ bits, name, extra, least: 0 });

// Parameters are sent with D/C high.
export const commands: Chip["commands"] = {
  normal: [
    { bits: "0000 0000", name: "No operation (NOP)", rare: true },
    { bits: "0000 0001", name: "Software reset (SWRESET)", action: "reset" },
    { bits: "0000 0100", name: "Read display ID (RDDID)", action: "read 3", rare: true },
    { bits: "0000 1001", name: "Read display status (RDDST)", action: "read 4", rare: true },
    { bits: "0000 1010", name: "Read power mode (RDDPM)", action: "read 1", rare: true },
    { bits: "0000 1011", name: "Read MADCTL (RDDMADCTL)", action: "read 1", rare: true },
    { bits: "0000 1100", name: "Read pixel format (RDDCOLMOD)", action: "read 1", rare: true },
    { bits: "0000 1101", name: "Read image mode (RDDIM)", action: "read 1", rare: true },
    { bits: "0000 1110", name: "Read signal mode (RDDSM)", action: "read 1", rare: true },
    { bits: "0000 1111", name: "Read self-diagnosis (RDDSDR)", action: "read 1", rare: true },
    { bits: "0001 0000", name: "Sleep in (SLPIN)", sets: { SLEEP: 1 } },
    { bits: "0001 0001", name: "Sleep out (SLPOUT)", sets: { SLEEP: 0 }, action: "wake" },
    { bits: "0001 0010", name: "Partial mode (PTLON)", sets: { PARTIAL: 1 } },
    { bits: "0001 0011", name: "Normal mode (NORON)", sets: { PARTIAL: 0, SCROLLING: 0 } },
    { bits: "0010 000I", name: "Inversion (INVOFF/INVON)", fields: { I: "INVERT" } },
    { bits: "0010 0110  **** GGGG", name: "Gamma curve (GAMSET)", fields: { G: "GAMMA" } },
    { bits: "0010 100D", name: "Display on/off (DISPOFF/DISPON)", fields: { D: "DON" } },
    { bits: span("0010 1010"), name: "Column window (CASET)", fields: { S: "XS", E: "XE" } },
    { bits: span("0010 1011"), name: "Row window (RASET)", fields: { S: "YS", E: "YE" } },
    { bits: "0010 1100", name: "Memory write (RAMWR)", action: "write" },
    tuning("0010 1101", "Colour table (RGBSET)", 128),
    { bits: "0010 1110", name: "Memory read (RAMRD)", action: "read-ram" },
    { bits: span("0011 0000"), name: "Partial area (PTLAR)", fields: { S: "PSL", E: "PEL" } },
    { bits: `0011 0011  ${WORD("T")}  ${WORD("V")}  ${WORD("B")}`, name: "Scroll area (SCRLAR)", fields: { T: "TFA", V: "VSA", B: "BFA" } },
    { bits: "0011 0100", name: "Tearing line off (TEOFF)", sets: { TE: 0 } },
    { bits: "0011 0101", name: "Tearing line on (TEON)", sets: { TE: 1 }, extra: 1, least: 0 },
    { bits: "0011 0110  YXVL BH**", name: "Memory access control (MADCTL)", fields: { Y: "MY", X: "MX", V: "MV", L: "ML", B: "BGR", H: "MH" } },
    { bits: `0011 0111  ${WORD("S")}`, name: "Scroll start (VSCSAD)", fields: { S: "SSA" }, sets: { SCROLLING: 1 } },
    { bits: "0011 100I", name: "Idle mode (IDMOFF/IDMON)", fields: { I: "IDLE" } },
    { bits: "0011 1010  **** *FFF", name: "Pixel format (COLMOD)", fields: { F: "FORMAT" } },
    tuning("1011 0001", "Frame rate, normal (FRMCTR1)", 3),
    tuning("1011 0010", "Frame rate, idle (FRMCTR2)", 3),
    tuning("1011 0011", "Frame rate, partial (FRMCTR3)", 6),
    tuning("1011 0100", "Inversion control (INVCTR)", 1),
    tuning("1011 0110", "Display function (DISSET5)", 2),
    tuning("1100 0000", "Power control 1 (PWCTR1)", 3),
    tuning("1100 0001", "Power control 2 (PWCTR2)", 1),
    tuning("1100 0010", "Power control 3 (PWCTR3)", 2),
    tuning("1100 0011", "Power control 4 (PWCTR4)", 2),
    tuning("1100 0100", "Power control 5 (PWCTR5)", 2),
    tuning("1100 0101", "VCOM control (VMCTR1)", 2),
    tuning("1100 0111", "VCOM offset (VMOFCTR)", 1),
    tuning("1101 0001", "Write ID2 (WRID2)", 1),
    tuning("1101 0010", "Write ID3 (WRID3)", 1),
    tuning("1101 1001", "NVM control (NVFCTR1)", 1),
    { bits: "1101 1010", name: "Read ID1 (RDID1)", action: "read 1", rare: true },
    { bits: "1101 1011", name: "Read ID2 (RDID2)", action: "read 1", rare: true },
    { bits: "1101 1100", name: "Read ID3 (RDID3)", action: "read 1", rare: true },
    { ...tuning("1101 1110", "NVM read (NVFCTR2)", 2), rare: true },
    { ...tuning("1101 1111", "NVM write (NVFCTR3)", 2), burns: true, rare: true },
    tuning("1110 0000", "Positive gamma (GMCTRP1)", 16),
    tuning("1110 0001", "Negative gamma (GMCTRN1)", 16),
    tuning("1111 0000", "Extended commands (EXTCTRL)", 1),
    tuning("1111 0110", "Power-save control", 1),
    tuning("1111 1100", "Power control 6 (PWCTR6)", 2),
  ],
};

export const [COLUMNS, ROWS] = [132, 162];
export const BITS_PER_PIXEL: Record<number, number> = { 3: 12, 5: 16, 6: 18 };

// A software reset leaves the memory access control and the pixel format as they are.
const order = (label: string): SettingSpec => ({ label, reset: 0, hardOnly: true, show: NORMAL_REVERSED });

export const settings = {
  SLEEP: { label: "sleep", reset: 1, assume: 0, show: OFF_ON, visible: true },
  DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
  PARTIAL: { label: "partial mode", reset: 0, show: OFF_ON, visible: true },
  SCROLLING: { label: "scrolling", reset: 0, show: OFF_ON, visible: true },
  INVERT: { label: "inversion", reset: 0, show: OFF_ON, visible: true },
  IDLE: { label: "8 colours", reset: 0, show: OFF_ON, visible: true },
  GAMMA: { label: "curve", reset: 1 },
  TE: { label: "tearing line", reset: 0, show: OFF_ON },
  XS: { label: "first column", reset: 0, address: true },
  XE: { label: "last column", reset: ROWS - 1, address: true },
  YS: { label: "first row", reset: 0, address: true },
  YE: { label: "last row", reset: ROWS - 1, address: true },
  PSL: { label: "first row", reset: 0, visible: true },
  PEL: { label: "last row", reset: ROWS - 1, visible: true },
  TFA: { label: "fixed at top", reset: 0, visible: true },
  VSA: { label: "scrolling rows", reset: ROWS, visible: true },
  BFA: { label: "fixed at bottom", reset: 0 },
  SSA: { label: "start row", reset: 0, visible: true },
  MY: order("rows"),
  MX: order("columns"),
  MV: { label: "rows and columns", reset: 0, hardOnly: true, show: ["in place", "exchanged"] },
  ML: order("vertical refresh"),
  MH: order("horizontal refresh"),
  BGR: { label: "colour order", reset: 0, hardOnly: true, show: ["RGB", "BGR"], visible: true },
  // Nearly every driver selects 16 bits, and at the reset value's 18 its picture would be noise.
  FORMAT: { label: "pixels of", reset: 6, assume: 5, hardOnly: true, show: (value) => `${BITS_PER_PIXEL[value] ?? "?"} bits`, valid: (value) => value in BITS_PER_PIXEL },
} satisfies Record<string, SettingSpec>;
