import { volts } from "../../../base/units.js";
import { READS_STATUS } from "../../../engine/reads.js";
import { allKnown, OFF_ON, type SettingSpec, type Settings, signed } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";
import { frameRate, IST_COMMANDS, istSettings, LEAVE_MODE } from "../family.js";

export const commands: Chip["commands"] = {
  normal: [
    { bits: "0000 YYYY", name: "Set AY address, low",  fields: { Y: "AY:3-0" }, action: "row" },
    { bits: "0001 *YYY", name: "Set AY address, high", fields: { Y: "AY:6-4" }, action: "row" },
    { bits: "0010 11CF", name: "Power control",        fields: { C: "VC", F: "VF" }, action: "power" },
    { bits: "0011 0BBB", name: "Select bias",          fields: { B: "BS" } },
    { bits: "0100 SSSS", name: "Set start line, low",  fields: { S: "ST:3-0" } },
    { bits: "0101 *SSS", name: "Set start line, high", fields: { S: "ST:6-4" } },
    { bits: "1001 DDDD", name: "Set duty, low",        fields: { D: "DUTY:3-0" } },
    { bits: "1010 *DDD", name: "Set duty, high",       fields: { D: "DUTY:6-4" } },
    { bits: "110X XXXX", name: "Set AX address",       fields: { X: "AX" }, action: "column" },
    { bits: "1011 0001  CCCC CCCC", name: "Set contrast", fields: { C: "CT" } },
    { bits: "1000 0000", name: "MTP mode entry (send 4 times)", action: "knock", enters: "MTP", rare: true },
    ...IST_COMMANDS,
  ],
  MTP: [
    { bits: "0001 10E0",            name: "MTP offset enable",  fields: { E: "CTOFTE" } },
    { bits: "1110 1100",            name: "MTP program enable", burns: true },
    { bits: "0010 0000",            name: "MTP program start",  burns: true, action: "program" },
    { bits: "0010 0110  ***O OOOO", name: "Contrast offset",    fields: { O: "CTOFT" } },
    { bits: "1010 0010  *AAA AAAA", name: "MTP address",        fields: { A: "ADR" } },
    { bits: "1000 1100",            name: "MTP read enable",    action: "read-mtp", reads: READS_STATUS },
    ...LEAVE_MODE,
  ],
  IST: [{ bits: "0110 000M", name: "COM mapping", fields: { M: "MAP_MODE" } }, ...LEAVE_MODE],
};

export const [COLUMNS, ROWS, BYTES_PER_ROW] = [132, 65, 18];
const BIAS = [9, 10, 8, 7, 6, 11];
const OSCILLATOR = 3e6;

export function v0({ CT, CTOFT, BS }: Settings): number {
  return (0.7 + (CT.value + signed(CTOFT.value, 5)) * 0.005) * BIAS[BS.value];
}

function withV0(text: string, all: Settings): string {
  return allKnown(all.CT, all.BS) && all.BS.value < BIAS.length ? `${text} (V0 ${volts(v0(all))})` : text;
}

export const settings = {
  ...istSettings(1),
  ST: { label: "start line", reset: 0, valid: (line) => line < ROWS, visible: true },
  AX: { label: "byte column", reset: 0, address: true, valid: (column) => column < BYTES_PER_ROW },
  AY: { label: "row", reset: 0, address: true },
  DUTY: { label: "duty", assume: ROWS, show: (duty) => `1/${duty}`, valid: (duty) => duty >= 1 && duty <= ROWS, visible: true },
  VC: { label: "booster", assume: 1, show: OFF_ON, visible: true },
  VF: { label: "follower", assume: 1, show: OFF_ON, visible: true },
  BS: { label: "bias", reset: 0, show: (value, all) => withV0(`1/${BIAS[value] ?? "?"}`, all), valid: (value) => value < BIAS.length },
  CT: { label: "contrast", contrast: true, reset: 0, hardOnly: true, show: (value, all) => withV0(String(value), all) },
  LN: frameRate(OSCILLATOR),
  MAP_MODE: { label: "COM pads", reset: 1, hardOnly: true, show: ["alternating sides", "1-32 odd, 33-64 even"], visible: true },
  CTOFT: { label: "contrast offset", show: (value) => String(signed(value, 5)) },
  CTOFTE: { label: "stored offset", show: OFF_ON },
  ADR: { label: "MTP address", operand: true },
} satisfies Record<string, SettingSpec>;
