// The command set that colour TFT controllers share (MIPI DCS). Parameters are sent with D/C high.
import type { PixelFormat } from "../../engine/colour.js";
import { formatSpec, NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Command, Size } from "../../engine/types.js";
import { addressSetting, rare } from "../rows.js";

const WORD = (letter: string) => letter.repeat(16);
const span = (opcode: string) => `${opcode}  ${WORD("S")}  ${WORD("E")}`;

/** A maker's own command. Drivers send as many of its parameters as they care about. */
export const tuning = (bits: string, name: string, rest: Partial<Command> | number = 0): Command =>
  ({ bits, name, least: 0, ...(typeof rest === "number" ? { extra: rest } : rest) });
export const read = (bits: string, name: string, bytes = 1): Command => ({ bits, name, reads: { isData: true, dummyClocks: bytes > 1 ? 1 : 0, bytes }, rare: true });
const READS_PIXELS = { isData: true, dummyClocks: 8, bytes: Infinity };

export const SHARED_COMMANDS: readonly Command[] = [
  { bits: "0000 0000", name: "No operation (NOP)", action: "nop", rare: true },
  { bits: "0000 0001", name: "Software reset (SWRESET)", action: "reset" },
  read("0000 0100", "Read display ID (RDDID)", 3),
  read("0000 1001", "Read display status (RDDST)", 4),
  read("0000 1010", "Read power mode (RDDPM)"),
  read("0000 1011", "Read MADCTL (RDDMADCTL)"),
  read("0000 1100", "Read pixel format (RDDCOLMOD)"),
  read("0000 1101", "Read image mode (RDDIM)"),
  read("0000 1110", "Read signal mode (RDDSM)"),
  read("0000 1111", "Read self-diagnosis (RDDSDR)"),
  { bits: "0001 0000", name: "Sleep in (SLPIN)", sets: { SLEEP: 1 }, action: "power" },
  { bits: "0001 0001", name: "Sleep out (SLPOUT)", sets: { SLEEP: 0 }, action: "wake" },
  { bits: "0001 0010", name: "Partial mode (PTLON)", sets: { PARTIAL: 1, SCROLLING: 0 } },
  { bits: "0001 0011", name: "Normal mode (NORON)", sets: { PARTIAL: 0, SCROLLING: 0 } },
  { bits: "0010 000I", name: "Inversion (INVOFF/INVON)", fields: { I: "INVERT" } },
  { bits: "0010 0110  **** GGGG", name: "Gamma curve (GAMSET)", fields: { G: "GAMMA" } },
  { bits: "0010 100D", name: "Display on/off (DISPOFF/DISPON)", fields: { D: "DON" }, action: "switch" },
  { bits: span("0010 1010"), name: "Column window (CASET)", fields: { S: "XS", E: "XE" } },
  { bits: span("0010 1011"), name: "Row window (RASET)", fields: { S: "YS", E: "YE" } },
  { bits: "0010 1100", name: "Memory write (RAMWR)", action: "write" },
  rare(tuning("0010 1101", "Colour table (RGBSET)", 128)),
  { bits: "0010 1110", name: "Memory read (RAMRD)", action: "read", reads: READS_PIXELS },
  { bits: span("0011 0000"), name: "Partial area (PTLAR)", fields: { S: "PSL", E: "PEL" } },
  { bits: `0011 0011  ${WORD("T")}  ${WORD("V")}  ${WORD("B")}`, name: "Scroll area (SCRLAR)", fields: { T: "TFA", V: "VSA", B: "BFA" } },
  { bits: "0011 0100", name: "Tearing line off (TEOFF)", sets: { TE: 0 } },
  { bits: "0011 0101", name: "Tearing line on (TEON)", sets: { TE: 1 }, extra: 1, least: 0 },
  { bits: "0011 0110  YXVL BH**", name: "Memory access control (MADCTL)", fields: { Y: "MY", X: "MX", V: "MV", L: "ML", B: "BGR", H: "MH" } },
  // Adafruit's ILI9341 driver sends one parameter of the two.
  { bits: `0011 0111  ${WORD("S")}`, name: "Scroll start (VSCSAD)", fields: { S: "SSA" }, sets: { SCROLLING: 1 }, least: 1 },
  { bits: "0011 100I", name: "Idle mode (IDMOFF/IDMON)", fields: { I: "IDLE" } },
  { bits: "0011 1010  **** *FFF", name: "Pixel format (COLMOD)", fields: { F: "FORMAT" } },
  read("1101 1010", "Read ID1 (RDID1)"),
  read("1101 1011", "Read ID2 (RDID2)"),
  read("1101 1100", "Read ID3 (RDID3)"),
];

/** What the chips since the ST7735 add. */
export const DCS_EXTENSIONS: readonly Command[] = [
  { bits: "0011 1100", name: "Memory write, continued (WRMEMC)", action: "continue-write" },
  { bits: "0011 1110", name: "Memory read, continued (RDMEMC)", action: "continue-read", reads: READS_PIXELS, rare: true },
  rare(tuning("0100 0100", "Tearing scan line (STE)", 2)),
  read("0100 0101", "Read scan line (GSCAN)", 2),
  rare(tuning("0101 0001", "Brightness (WRDISBV)", 1)),
  read("0101 0010", "Read brightness (RDDISBV)"),
  rare(tuning("0101 0011", "Backlight control (WRCTRLD)", 1)),
  read("0101 0100", "Read backlight control (RDCTRLD)"),
  rare(tuning("0101 0101", "Adaptive brightness (WRCABC)", 1)),
  read("0101 0110", "Read adaptive brightness (RDCABC)"),
  rare(tuning("0101 1110", "Least adaptive brightness (WRCABCMB)", 1)),
  read("0101 1111", "Read least adaptive brightness (RDCABCMB)"),
];

export const LATER_COMMANDS: readonly Command[] = [
  rare(tuning("0000 0101", "An HX8347 register, which Adafruit's TFTLCD library writes on any chip", 1)),
  rare(tuning("0000 1000", "An HX8347 register, which Adafruit's TFTLCD library writes on any chip", 1)),
  ...DCS_EXTENSIONS,
];

export const CHECKSUMS = [read("1010 1010", "Read first checksum (RDFCS)"), read("1010 1111", "Read continued checksum (RDCFCS)")];

/** A bit that reverses one of MADCTL, or the inversion. */
export const reversal = (label: string, reset: number): SettingSpec => ({ label, reset, show: ["XOR 0", "XOR 1"] });
export const ENDIAN: SettingSpec = { label: "pixel bytes on the 8-bit parallel bus", reset: 0, show: ["high first", "low first"] };
export const WRITE_MODE: SettingSpec = { label: "pixels beyond the window", reset: 1, show: ["ignored", "wrap around"] };

export const DISPLAY_FUNCTION = tuning("1011 0110  **** ****  *GS* ****", "Display function (DFC)", { fields: { G: "GS", S: "SS" }, extra: 1 });
export const SCAN_SETTINGS: Record<string, SettingSpec> = {
  GS: { label: "gate scan", reset: 0, show: NORMAL_REVERSED, visible: true },
  SS: { label: "source scan", reset: 0, show: NORMAL_REVERSED, visible: true },
};

/** Not NORMAL_REVERSED, which marks a setting that mirrors the picture. */
const REFRESH_ORDER = ["normal", "reversed"];

// A software reset leaves the memory access control and the pixel format as they are. Drivers set the rotation and the
// window in their initialisation, and at once set them again.
const order = (label: string, show = NORMAL_REVERSED): SettingSpec => ({ label, reset: 0, hardOnly: true, stepped: true, show });

export function sharedSettings({ width, height }: Size, formats: Readonly<Record<number, PixelFormat>>) {
  return {
    SLEEP: { label: "sleep", reset: 1, assume: 0, show: OFF_ON, visible: true },
    DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
    PARTIAL: { label: "partial mode", reset: 0, show: OFF_ON, visible: true },
    SCROLLING: { label: "scrolling", reset: 0, show: OFF_ON, visible: true, stepped: true },
    INVERT: { label: "inversion", reset: 0, show: OFF_ON, visible: true, stepped: true },
    IDLE: { label: "8 colours", reset: 0, show: OFF_ON, visible: true },
    GAMMA: { label: "curve", reset: 1 },
    TE: { label: "tearing line", reset: 0, show: OFF_ON },
    XS: addressSetting("first column"),
    XE: { ...addressSetting("last column", width - 1), startsAt: "XS" },
    YS: addressSetting("first row"),
    YE: { ...addressSetting("last row", height - 1), startsAt: "YS" },
    PSL: { label: "first row", reset: 0, visible: true },
    PEL: { label: "last row", reset: height - 1, visible: true },
    TFA: { label: "fixed at top", reset: 0, visible: true },
    VSA: { label: "scrolling rows", reset: height, visible: true },
    BFA: { label: "fixed at bottom", reset: 0 },
    SSA: { label: "start row", reset: 0, visible: true, stepped: true },
    MY: order("rows"),
    MX: order("columns"),
    MV: order("rows and columns", ["in place", "swapped"]),
    ML: order("vertical refresh", REFRESH_ORDER),
    MH: order("horizontal refresh", REFRESH_ORDER),
    BGR: { ...order("colour order", ["RGB", "BGR"]), visible: true },
    // Nearly every driver selects 16 bits, and at the reset value's 18 its picture would be noise.
    FORMAT: { ...formatSpec(formats), reset: 6, assume: 5, hardOnly: true },
  } satisfies Record<string, SettingSpec>;
}

export type SharedKey = keyof ReturnType<typeof sharedSettings>;
