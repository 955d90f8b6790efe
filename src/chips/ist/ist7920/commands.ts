import { frequency, volts } from "../../../base/units.js";
import { READS_STATUS } from "../../../engine/reads.js";
import { OFF_ON, type SettingSpec, type Settings, signed } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";
import { frameRate, IST_COMMANDS, istSettings, LEAVE_MODE } from "../family.js";

const gradients = (bits: string, high: string, low: string): Command => ({
  bits: `${bits}  HHHH LLLL`,
  name: `Temperature gradients ${high} and ${low}`,
  fields: { H: `TC_${high}`, L: `TC_${low}` },
  rare: true,
});

export const commands: Chip["commands"] = {
  normal: [
    { bits: "1100 0000  XXXX XXXX", name: "Set AX address",          fields: { X: "AX" } },
    { bits: "0000 0001  ***Y YYYY", name: "Set AY address",          fields: { Y: "AY" } },
    { bits: "0011 0011  **DD SCFF", name: "Power control",           fields: { D: "VD", S: "VS", C: "VC", F: "VF" }, action: "power" },
    { bits: "0011 0000  00BB BBBB", name: "Select bias",             fields: { B: "BS" } },
    { bits: "0011 0001  00PP VVDD", name: "Voltage generator clock", fields: { P: "VCK_PVC", V: "VCK_VDL", D: "VCK_DRIVER" } },
    { bits: "0011 0010  0000 0TTT", name: "Temperature coefficient", fields: { T: "TC" } },
    { bits: "0100 0000  0SSS SSSS", name: "Set start line",          fields: { S: "ST" } },
    { bits: "0111 0100  ***S SSSS  ***E EEEE", name: "Set AY window", fields: { S: "AYS", E: "AYE" } },
    { bits: "0111 0101  SSSS SSSS  EEEE EEEE", name: "Set AX window", fields: { S: "AXS", E: "AXE" } },
    { bits: "1001 0000  DDDD DDDD", name: "Set duty",                fields: { D: "DUTY" } },
    { bits: "1011 0001  RRRR RRRR", name: "Set contrast",            fields: { R: "RR" } },
    { bits: "1111 11BB",            name: "Select booster",          fields: { B: "BT" }, action: "booster" },
    { bits: "1110 000T",            name: "Temperature sensor",      fields: { T: "TSON" }, rare: true },
    { bits: "1110 0100",            name: "Read temperature",        action: "read-temperature", reads: READS_STATUS, rare: true },
    { bits: "1110 0101  *TTT *MMM", name: "Temperature sampling",    fields: { T: "TST", M: "TSMT" }, rare: true },
    gradients("1110 0110", "A", "B"),
    gradients("1110 0111", "C", "D"),
    gradients("1110 1000", "E", "F"),
    gradients("1110 1001", "G", "H"),
    { bits: "1000 0000", name: "Efuse mode entry (send 4 times)", action: "knock", enters: "efuse", rare: true },
    ...IST_COMMANDS,
  ],
  efuse: [
    { bits: "0010 0100  0000 AAAA", name: "Adjust PVC",           fields: { A: "PVC_ADJ" } },
    { bits: "0000 100E",            name: "Efuse enable",         fields: { E: "FUSE_EN" } },
    { bits: "1111 0100",            name: "Efuse program enable", burns: true },
    { bits: "0010 0000",            name: "Efuse program start",  burns: true, action: "program" },
    ...LEAVE_MODE,
  ],
  IST: LEAVE_MODE,
};

export function pvc({ RR, PVC_ADJ }: Settings): number {
  return 4 + (37.209 * (RR.value + signed(PVC_ADJ.value, 4))) / 1000;
}

const OSCILLATOR = 128_000;
const isColumn = (column: number) => column < 128;
const isPage = (page: number) => page < 16;
const gradient = (region: string): SettingSpec => ({
  label: `region ${region}`,
  show: (value) => `${signed(value, 4) * 2.5} mV/°C`,
});

const divisor = (value: number) => 64 / 4 ** value;

/** The PVC clock is twice the oscillator over its divisor, and the other two divide that again. */
function generatorClock(value: number, pvcValue = 3): string {
  const ratio = (divisor(value) * divisor(pvcValue)) / 2;
  return `${ratio < 1 ? "2 x fosc" : `fosc/${ratio}`} (${frequency(OSCILLATOR / ratio)})`;
}

export const settings = {
  ...istSettings(0),
  AX: { label: "column", reset: 0, address: true, valid: isColumn },
  AY: { label: "page", reset: 0, address: true, valid: isPage },
  AXS: { label: "first column", address: true, valid: isColumn },
  AXE: { label: "last column", assume: 127, address: true, startsAt: "AXS", valid: isColumn },
  AYS: { label: "first page", address: true, valid: isPage },
  AYE: { label: "last page", assume: 15, address: true, startsAt: "AYS", valid: isPage },
  DUTY: { label: "duty", assume: 128, show: (duty) => `1/${duty}`, valid: (duty) => duty >= 16 && duty <= 128 && duty % 8 === 0, visible: true },
  VD: { label: "VDL from", show: ["VDD1", "1.8 V regulator", "1/2 VDD", "2/3 VDD"] },
  VS: { label: "reference", assume: 1, show: OFF_ON, visible: true },
  VC: { label: "booster", assume: 1, show: OFF_ON, visible: true },
  VF: { label: "bias source", assume: 3, show: ["off", "switched capacitor", "capacitor and follower", "follower"], visible: true },
  BS: { label: "bias", reset: 0, show: (value) => `1/${8 + value / 8}` },
  RR: { label: "contrast", contrast: true, reset: 0x80, hardOnly: true, show: (value, all) => `${value} (PVC ${volts(pvc(all))})` },
  PVC_ADJ: { label: "PVC trim", show: (value) => `${signed(value, 4)} steps` },
  FUSE_EN: { label: "efuse", show: OFF_ON },
  BT: { label: "booster stage", show: (value) => `x${value + 2}` },
  VCK_PVC: { label: "PVC clock", show: (value) => generatorClock(value) },
  VCK_VDL: { label: "VDL clock", show: (value, all) => generatorClock(value, all.VCK_PVC.value) },
  VCK_DRIVER: { label: "driver clock", show: (value, all) => generatorClock(value, all.VCK_PVC.value) },
  TC: { label: "temperature coefficient", show: (value) => `${(value * -0.02 + 0).toFixed(2)}%/°C` },
  LN: frameRate(OSCILLATOR),
  TSON: { label: "temperature sensor", show: OFF_ON },
  TST: { label: "sampling rate", show: (value) => frequency(OSCILLATOR / 2 ** (value + 2)) },
  TSMT: { label: "average of", show: (value) => `${2 ** value} samples` },
  TC_A: gradient("A"), TC_B: gradient("B"), TC_C: gradient("C"), TC_D: gradient("D"),
  TC_E: gradient("E"), TC_F: gradient("F"), TC_G: gradient("G"), TC_H: gradient("H"),
} satisfies Record<string, SettingSpec>;
