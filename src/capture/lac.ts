import { InputError } from "../base/errors.js";
import { once } from "../base/once.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import { type Bytes, collect } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { settleRate, warn } from "./facts.js";
import { enforce } from "./limits.js";
import { mergeTracks, type Track } from "./merge.js";
import { WHAT_IS_READ } from "./refusals.js";
import { decodeText } from "./text.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";

// gusmanb's LogicAnalyzer saves one JSON object. The analyzer's memory is small, so the file is read whole.
// The samples are lifted out before the rest is parsed, since JSON.parse takes many times their size in memory.

/** Each `Samples` is a place in the list of what was lifted out. */
interface Lac {
  Settings: {
    Frequency: number;
    PreTriggerSamples?: number;
    LoopCount?: number;
    CaptureChannels: { ChannelNumber?: number; ChannelName?: string; Samples?: number | null }[];
    Bursts?: { BurstSampleStart: number; BurstSampleGap: number }[];
  };
  /** In older files, bit i of each is the i-th channel. */
  Samples?: number | null;
}

/** Samples that went by unrecorded, before the recorded one numbered `at`. */
interface Gap {
  at: number;
  length: number;
}

const BATCH = 1 << 14;
const WIDEST_SAMPLE = 128;

function count(value: unknown): number {
  if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) throw new TypeError("not a count");
  return value;
}

interface Levels {
  length: number;
  at(sample: number): number;
}

/** A JSON array of whole numbers, as `words` 32-bit words each. They may have more bits than a double keeps. */
function numbersIn(list: string, words: number): Uint32Array {
  if (/[^\d,\s]/.test(list.slice(1, -1))) throw new TypeError("not numbers");
  const values = new Uint32Array((list.length >> 1) * words);
  const isDigit = (at: number) => list[at] >= "0" && list[at] <= "9";
  let filled = 0;
  for (let at = 1; at < list.length; at++) {
    if (!isDigit(at)) continue;
    for (; isDigit(at); at++) {
      let carry = list.charCodeAt(at) - 48;
      for (let word = filled; word < filled + words; word++) {
        carry += values[word] * 10;
        values[word] = carry;
        carry = Math.floor(carry / 2 ** 32);
      }
    }
    filled += words;
  }
  return values.subarray(0, filled);
}

function bytesIn(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

function ownLevels(json: string): Levels {
  const levels = json.startsWith("[") ? numbersIn(json, 1) : bytesIn(json.slice(1, -1));
  if (levels.some((level) => level > 1)) throw new TypeError("not levels");
  return { length: levels.length, at: (sample) => levels[sample] };
}

function packedLevels(json: string, channels: number): (place: number) => Levels {
  if (channels > WIDEST_SAMPLE) throw new TypeError("too wide");
  const words = Math.ceil(channels / 32);
  const values = numbersIn(json, words);
  return (place) => ({
    length: values.length / words,
    at: (sample) => (values[sample * words + (place >> 5)] >>> place) & 1,
  });
}

/** Throws if the shape is not the known one. */
function describe(text: string) {
  const lifted: string[] = [];
  const settings = text.replace(/"Samples"\s*:\s*(\[[^[\]]*\]|"[^"]*")/g, (_, json) => {
    enforce("channels", lifted.length);
    return `"Samples":${lifted.push(json) - 1}`;
  });
  if (!settings.includes('"CaptureChannels"')) throw new TypeError("no channels");
  enforce("settings", settings.length);
  const { Settings, Samples }: Lac = JSON.parse(settings);
  enforce("channels", Settings.CaptureChannels.length);
  const packed = once(() => packedLevels(lifted[count(Samples)], Settings.CaptureChannels.length));
  const parts = Settings.CaptureChannels.map((channel, place) => {
    const number = count(channel.ChannelNumber ?? place);
    const name = printable(channel.ChannelName || `Channel ${number + 1}`);
    const own = lifted[channel.Samples ?? -1];
    // Each text is taken once, so that a small file cannot ask for a large one many times.
    if (own) lifted[count(channel.Samples)] = "";
    const levels = own && own !== '""' ? ownLevels(own) : packed()(place);
    if (!levels.length) throw new TypeError("no samples");
    // The program shows its channels from 1.
    return { channel: { name, number: number + 1 }, levels };
  });
  const gaps = (Settings.Bursts ?? [])
    .map((burst): Gap => ({ at: count(burst.BurstSampleStart), length: count(burst.BurstSampleGap) }))
    .filter(({ at, length }) => at > 0 && length > 0);
  if (!parts.length || !count(Settings.Frequency)) throw new TypeError("no samples");
  const trigger = count(Settings.PreTriggerSamples ?? 0);
  return { parts, gaps, trigger, rate: Settings.Frequency, hasBursts: gaps.length > 0 || !!Settings.LoopCount };
}

/** A change in a gap is put at this channel's own `share` of it, so that no short interval is made up. */
async function* readTrack(levels: Levels, gaps: Gap[], share: number, trigger: number, period: number): Track {
  const out = new EdgeBuffer();
  const lengths = new Map(gaps.map(({ at, length }) => [at, length]));
  let skipped = -trigger;
  for (let sample = 0; sample < levels.length; sample++) {
    const gap = lengths.get(sample) ?? 0;
    out.push((sample + skipped + Math.floor(gap * share)) * period, levels.at(sample));
    skipped += gap;
    if (out.count === BATCH) yield out.take();
  }
  yield out.take();
}

export async function openLac(bytes: Bytes, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const text = decodeText(await collect(bytes, "lac"));
  let described: ReturnType<typeof describe>;
  try {
    described = describe(text);
  } catch (fault) {
    if (fault instanceof InputError) throw fault;
    throw new InputError(
      text.includes('"CaptureChannels"')
        ? "This .lac file is cut off, damaged, or in an unknown layout. Save it again, or export it as CSV."
        : `This is JSON, but not a capture. ${WHAT_IS_READ}`,
    );
  }
  const { parts, gaps, trigger, rate, hasBursts } = described;
  const period = SECOND / settleRate(rate, options.sampleRate, facts);
  if (hasBursts) warn(facts, "The capture was taken in bursts. What happened between them is missing.");
  facts.samplePeriod = period;
  facts.end = gaps.reduce((end, { length }) => end + length, parts[0].levels.length - trigger) * period;
  const track = (index: number) =>
    readTrack(parts[index].levels, gaps, (index + 1) / (parts.length + 1), trigger, period);
  return {
    format: "LogicAnalyzer session",
    channels: parts.map(({ channel }) => channel),
    facts,
    edges: (selection) => mergeTracks(selection.map(track)),
  };
}
