// Registers of the HX8347-D and its relatives, from public drivers. An index is followed by one byte. The registers hold
// what the commands of MIPI DCS do, so they fill the same settings.
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { rare } from "../../rows.js";
import { reversal, SCAN_SETTINGS } from "../commands.js";
import { DISPLAY_BITS } from "./ilitek-commands.js";

const register = (index: string, name: string, value = "**** ****", fields?: Record<string, string>): Command =>
  ({ bits: `${index}  ${value}`, name, fields });

/** Two registers that hold one number. `index` is theirs less its last bit. */
const pair = (index: string, name: string, key: string): Command[] => [
  register(`${index}0`, `${name}, high byte`, "VVVV VVVV", { V: `${key}:15-8` }),
  register(`${index}1`, `${name}, low byte`, "VVVV VVVV", { V: `${key}:7-0` }),
];

const PAGE: Command = { ...register("1111 1111", "Register page (RFFh)", "**** **PP", { P: "PAGE" }), action: "extension" };

export const HX8347_REGISTERS: readonly Command[] = [
  rare(register("0000 0000", "ID code (R00h)")),
  register("0000 0001", "Display mode (R01h)", "**** SCIP", { S: "SCROLLING", C: "IDLE", I: "INVERT", P: "PARTIAL" }),
  ...pair("0000 001", "First column", "XS"),
  ...pair("0000 010", "Last column", "XE"),
  ...pair("0000 011", "First row", "YS"),
  ...pair("0000 100", "Last row", "YE"),
  ...[
    ...pair("0000 101", "Partial area, first row", "PSL"),
    ...pair("0000 110", "Partial area, last row", "PEL"),
    ...pair("0000 111", "Rows fixed at the top", "TFA"),
    ...pair("0001 000", "Scrolling rows", "VSA"),
    ...pair("0001 001", "Rows fixed at the bottom", "BFA"),
    ...pair("0001 010", "Scroll start", "SSA"),
  ].map(rare),
  register("0001 0110", "Memory access control (R16h)", "YXVL B***", { Y: "MY", X: "MX", V: "MV", L: "ML", B: "BGR" }),
  register("0001 0111", "Pixel format (R17h)", "**** *FFF", { F: "FORMAT" }),
  register("0001 100*", "Oscillator (R18h, R19h)"),
  register("0001 1111", "Power control 6 (R1Fh)", "**** ***S", { S: "SLEEP" }),
  register("0001 1***", "Power control (R1Ah-R1Eh)"),
  { bits: "0010 0010", name: "Memory access (R22h)", action: "write" },
  register("0010 0011", "VCOM offset (R23h)"),
  register("0010 010*", "VCOM levels (R24h, R25h)"),
  rare(register("0010 011*", "Scan of the non-display area (R26h, R27h)")),
  { ...register("0010 1000", "Display control (R28h)", "**G* Dd**", { G: "GON", D: "DON", d: "D0" }), action: "switch" },
  register("0010 1***", "Frame rate and drive cycle (R29h-R2Fh)"),
  register("0011 0110", "Panel characteristics (R36h)", "**** SGIB", { S: "SS", G: "GS", I: "XINV", B: "XBGR" }),
  rare(register("0011 0***", "RGB interface (R31h-R34h)")),
  register("010* ****", "Gamma (R40h-R5Dh)"),
  rare(register("0110 0000", "Tearing line (R60h)")),
  rare(register("0111 0001", "Set-up that HX8347-C and HX8352-C drivers send (R71h)")),
  rare(register("1000 00**", "Address counter of the HX8357-A (R80h-R83h)")),
  register("1110 ****", "Source drive (RE2h-REDh)"),
  register("1111 00**", "Power saving (RF1h, RF2h)"),
  PAGE,
];

export const SECOND_PAGE = "second page";
export const SECOND_PAGE_REGISTERS = [PAGE, register("**** ****", "Digital gamma or adaptive brightness")];

export const HX8347_SETTINGS: Record<string, SettingSpec> = {
  ...SCAN_SETTINGS,
  SLEEP: { label: "standby", assume: 0, show: OFF_ON, visible: true },
  ...DISPLAY_BITS,
  PAGE: { label: "register page", reset: 0, stepped: true },
  XINV: { ...reversal("inversion", 0), visible: true },
  XBGR: { ...reversal("BGR", 0), visible: true },
};
