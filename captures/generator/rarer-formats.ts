import { strToU8, zipSync } from "fflate";
import { cellsOf, samplesOf, togglesOf, ZIP } from "./formats.js";
import type { Sampled } from "./waveform.js";

// Writers that only the readers' tests use.

const HIGH_VOLTS = 3.3;

const planeOf = (capture: Sampled, bit: number) => Uint8Array.from(samplesOf(capture), (levels) => (levels >> bit) & 1);
const rowsOf = (capture: Sampled, row: (levels: number, sample: number) => string) =>
  Array.from(samplesOf(capture), row).join("");

/** KingstVIS. */
export function toKingst(capture: Sampled, trigger = 0): Uint8Array {
  const { names, length, rate } = capture;
  const tags = names.map((name, bit) => `<chnShowName${bit}>${name}</chnShowName${bit}>`).join("");
  const u64 = (...values: number[]) => new Uint8Array(BigUint64Array.from(values, BigInt).buffer);
  const blocks = names.flatMap((_, bit) => {
    const flips = [...togglesOf(capture, bit), length];
    const header = Uint8Array.of(0x23, 0x23, 0x44, 0, bit, (capture.levels[0] >> bit) & 1, 0, 0);
    return [header, u64(flips.length), ...flips.map((sample) => u64(sample).subarray(0, 5))];
  });
  const settings = `<?xml version="1.0" encoding="UTF-8"?>\r\n<settings><global>${tags}</global></settings>\r\n`;
  return Buffer.concat([strToU8(`${settings}kvdat\0\0\0`), u64(length, rate, trigger, 16), ...blocks]);
}

/** Logic 1's session, with the settings that lcdscope does not read left out. `isOld` gives the first header. */
export function toLogicdata(capture: Sampled, isOld = false): Uint8Array {
  const { names, length, rate } = capture;
  const little = (value: number | bigint, size: number) =>
    Array.from({ length: size }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 255n));
  const numbers = (...values: number[]) =>
    values.flatMap((value) => {
      const size = value && Math.ceil(value.toString(16).length / 2);
      return [size, ...little(value, size)];
    });
  const text = (value: string) => [...numbers(value.length), ...strToU8(value)];
  const mark = isOld ? 8 : 0x15;
  const header = isOld
    ? [numbers(5), text("Data save"), numbers(rate, length, 0, mark)]
    : [numbers(10), text("Data save2"), numbers(mark, 0x54, rate)];
  const blocks = names.flatMap((_, bit) => {
    const starts = [0, ...togglesOf(capture, bit)];
    const levelOf = (run: number) => ((capture.levels[0] >> bit) ^ run) & 1;
    const arrays: number[][][] = [[], [], [], [], [], []];
    let before = 0;
    starts.slice(1).forEach((end, run) => {
      const samples = end - starts[run];
      const array = [7, 15, 31, 63].findIndex((bits) => samples < 2 ** bits) + 1;
      const size = 1 << (array - 1);
      if (array !== before) arrays[5].push([starts[run], arrays[array].length, 0, array].flatMap((v) => little(v, 8)));
      arrays[array].push(little(BigInt(samples) | (BigInt(levelOf(run)) << BigInt(size * 8 - 1)), size));
      before = array;
    });
    const last = starts[starts.length - 1];
    return [
      numbers(0x16, ...(bit ? [] : [0x54, mark]), bit + 1, 0, length, 1),
      numbers(last, length - last, levelOf(starts.length - 1), 1),
      ...arrays.flatMap((items, array) => [
        numbers(...(bit || array === 1 ? [] : [0, mark]), items.length, 0, items.length, 0, items.length),
        ...items,
      ]),
    ];
  });
  const settings = names.flatMap((name, bit) => [numbers(0, 0, 0, 0xff, bit), text(name)]);
  return Uint8Array.from([[0x7f], ...header, ...settings, ...blocks].flat());
}

/** gusmanb's LogicAnalyzer. */
export function toLac(capture: Sampled): string {
  const CaptureChannels = capture.names.map((ChannelName, ChannelNumber) => ({
    ChannelNumber,
    ChannelName,
    Samples: Buffer.from(planeOf(capture, ChannelNumber)).toString("base64"),
  }));
  return JSON.stringify({ Settings: { Frequency: capture.rate, PreTriggerSamples: 0, CaptureChannels } });
}

/** A sigrok session whose channels from `firstAnalog` on are voltages. */
export function toAnalogSigrok(capture: Sampled, firstAnalog = 0): Uint8Array {
  const files: Record<string, Uint8Array> = { version: strToU8("2") };
  let metadata = `[device 1]\nsamplerate=${capture.rate} Hz\n`;
  if (firstAnalog) {
    metadata += "capturefile=logic-1\nunitsize=1\n";
    files["logic-1-1"] = Uint8Array.from(samplesOf(capture));
  }
  capture.names.forEach((name, bit) => {
    metadata += `${bit < firstAnalog ? "probe" : "analog"}${bit + 1}=${name}\n`;
    if (bit < firstAnalog) return;
    const bytes = new Uint8Array(Float32Array.from(planeOf(capture, bit), (level) => level * HIGH_VOLTS).buffer);
    const split = (capture.length >> 1) * 4;
    files[`analog-1-${bit + 1}-1`] = bytes.subarray(0, split);
    files[`analog-1-${bit + 1}-2`] = bytes.subarray(split);
  });
  return zipSync({ metadata: strToU8(metadata), ...files }, ZIP);
}

/** Logic 1, with all channels merged into one value. */
export function toMergedCsv({ rate, count, samples, levels, length }: Sampled): string {
  const row = (sample: number, bits: number) => `${(sample / rate).toFixed(15)}, ${bits.toString(16).toUpperCase()}\n`;
  const rows = Array.from({ length: count }, (_, i) => row(samples[i], levels[i]));
  return `Time[s], Data[Hex]\n${rows.join("")}${row(length, levels[count - 1])}`;
}

/** The digital pod of a Rigol MSO. */
export function toPodCsv(capture: Sampled): string {
  const rows = rowsOf(capture, (levels, sample) => `${sample},0x${levels.toString(16).padStart(2, "0")},\n`);
  return `X,D7-D0,Start,Increment,\nSequence,,0.0e+00,${(1 / capture.rate).toExponential(9)}\n${rows}`;
}

/** The memory export of a newer Rigol, which has no time column. */
export function toStepCsv(capture: Sampled): string {
  const volts = (levels: number) => cellsOf(capture, levels).map((level) => (level * HIGH_VOLTS).toFixed(2));
  const header = `${capture.names.join()},t0 =0.0e+00, tInc = ${(1 / capture.rate).toExponential(9)},\n`;
  return header + rowsOf(capture, (levels) => `${volts(levels).join()},,\n`);
}

/** Keysight, a file for each channel. */
export function toChannelCsvs(capture: Sampled): string[] {
  return capture.names.map((name, bit) => {
    const row = (levels: number, sample: number) =>
      `${(sample / capture.rate).toExponential(9)},${(((levels >> bit) & 1) * HIGH_VOLTS).toFixed(2)}\n`;
    return `x-axis,${name}\nsecond,Volt\n${rowsOf(capture, row)}`;
  });
}
