import type { InputError } from "../base/errors.js";
import { lowestBitOf } from "../base/numbers.js";
import { SECOND } from "../base/units.js";
import { openCapture } from "../capture/open.js";
import type { CaptureFile, Gunzip } from "../capture/types.js";
import { checkOptions, type Options } from "../options/options.js";
import type { CaptureSummary } from "../report/report.js";
import { EdgeSource } from "../session/edge-source.js";
import { MOST_CHANNELS, selectChannels } from "./choose.js";
import { summariseCapture } from "./summarise.js";

export interface ChannelActivity {
  name: string;
  changes: number;
  startLevel: number;
  /** Seconds; null if it never changes. */
  firstChange: number | null;
  lastChange: number | null;
  shortestPulseNs: number | null;
  /** For an oscilloscope trace. */
  volts?: { low: number; high: number; threshold: number };
}

export interface CaptureInfo extends CaptureSummary {
  /** Of up to 32 channels. */
  activity: ChannelActivity[];
  /** In a table of decoded bytes. */
  bytes?: number;
}

/** What is in a capture, without reading it as any bus. */
export async function inspectFiles(
  files: CaptureFile[],
  options: Options,
  gunzip: Gunzip,
): Promise<{ info: CaptureInfo; fault?: InputError }> {
  checkOptions(options);
  const capture = await openCapture(files, { ...options, gunzip });
  if (capture.table) {
    const source = await (await import("../session/table-source.js")).TableSource.of(capture, capture.table);
    for await (const _ of source.rows());
    return { info: { ...summariseCapture(source), bytes: source.bytes, activity: [] }, fault: source.fault };
  }
  const selection = selectChannels(capture);
  const source = await EdgeSource.open(capture, selection, options.glitchNs);
  const filled = (value: number) => new Float64Array(MOST_CHANNELS).fill(value);
  const [changes, first, last, shortest] = [filled(0), filled(0), filled(-Infinity), filled(Infinity)];
  const startLevels = (await source.prefix(1)).levels[0];
  let before = startLevels;
  for await (const { count, times, levels } of source.all()) {
    for (let i = 0; i < count; before = levels[i++]) {
      for (let rest = levels[i] ^ before; rest !== 0; rest &= rest - 1) {
        const bit = lowestBitOf(rest);
        if (changes[bit]++ === 0) first[bit] = times[i];
        shortest[bit] = Math.min(shortest[bit], times[i] - last[bit]);
        last[bit] = times[i];
      }
    }
  }
  const activity = selection.map((index, bit): ChannelActivity => {
    const analog = capture.facts.analog?.[index];
    return {
      name: capture.channels[index].name,
      changes: changes[bit],
      startLevel: (startLevels >> bit) & 1,
      firstChange: changes[bit] ? first[bit] / SECOND : null,
      lastChange: changes[bit] ? last[bit] / SECOND : null,
      shortestPulseNs: changes[bit] > 1 ? Math.round(shortest[bit] * 1000) / 1000 : null,
      ...(analog && { volts: { low: analog.low, high: analog.high, threshold: analog.threshold } }),
    };
  });
  return { info: { ...summariseCapture(source), activity }, fault: source.fault };
}
