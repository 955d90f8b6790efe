import { InputError } from "../base/errors.js";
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

interface Lac {
  Settings: {
    Frequency: number;
    PreTriggerSamples?: number;
    LoopCount?: number;
    CaptureChannels: { ChannelNumber?: number; ChannelName?: string; Samples?: string | number[] }[];
    Bursts?: { BurstSampleStart: number; BurstSampleGap: number }[];
  };
  /** In older files, bit i of each is the i-th channel. */
  Samples?: (number | string)[];
}

/** Samples that went by unrecorded, before the recorded one numbered `at`. */
interface Gap {
  at: number;
  length: number;
}

const BATCH = 1 << 14;

function count(value: unknown): number {
  if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) throw new TypeError("not a count");
  return value;
}

function levelsOf(samples: string | number[] | undefined, packed: bigint[] | undefined, place: number): Uint8Array {
  const [text, bit] = [typeof samples === "string" ? atob(samples) : "", BigInt(place)];
  const levels = text
    ? Uint8Array.from(text, (char) => char.charCodeAt(0))
    : Uint8Array.from(Array.isArray(samples) ? samples : (packed ?? []).map((sample) => Number((sample >> bit) & 1n)));
  if (!levels.length || levels.some((level) => level > 1)) throw new TypeError("not levels");
  return levels;
}

/** Throws if the shape is not the known one. */
function describe(text: string) {
  // Packed samples have up to 128 bits, more than a JSON number keeps.
  const { Settings, Samples }: Lac = JSON.parse(text.replace(/([[,]\s*)(\d{16,39})(?=\s*[,\]])/g, '$1"$2"'));
  const packed = Samples?.map(BigInt);
  enforce("channels", Settings.CaptureChannels.length);
  enforce("buffered", Settings.CaptureChannels.length * (packed?.length ?? 0));
  const parts = Settings.CaptureChannels.map((channel, place) => {
    const number = count(channel.ChannelNumber ?? place);
    const name = printable(channel.ChannelName || `Channel ${number + 1}`);
    // The program shows its channels from 1.
    return { channel: { name, number: number + 1 }, levels: levelsOf(channel.Samples, packed, place) };
  });
  const gaps = (Settings.Bursts ?? [])
    .map((burst): Gap => ({ at: count(burst.BurstSampleStart), length: count(burst.BurstSampleGap) }))
    .filter(({ at, length }) => at > 0 && length > 0);
  if (!parts.length || !count(Settings.Frequency)) throw new TypeError("no samples");
  const trigger = count(Settings.PreTriggerSamples ?? 0);
  return { parts, gaps, trigger, rate: Settings.Frequency, hasBursts: gaps.length > 0 || !!Settings.LoopCount };
}

/** A change in a gap is put at this channel's own `share` of it, so that no short interval is made up. */
async function* readTrack(levels: Uint8Array, gaps: Gap[], share: number, trigger: number, period: number): Track {
  const out = new EdgeBuffer();
  const lengths = new Map(gaps.map(({ at, length }) => [at, length]));
  let skipped = -trigger;
  for (let sample = 0; sample < levels.length; sample++) {
    const gap = lengths.get(sample) ?? 0;
    out.push((sample + skipped + Math.floor(gap * share)) * period, levels[sample]);
    skipped += gap;
    if (out.count === BATCH) yield out.take();
  }
  yield out.take();
}

export async function openLac(bytes: Bytes, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const text = decodeText(await collect(bytes, "buffered"));
  let described: ReturnType<typeof describe>;
  try {
    described = describe(text);
  } catch (fault) {
    if (fault instanceof InputError) throw fault;
    throw new InputError(
      text.includes('"CaptureChannels"')
        ? "This .lac file is cut off, damaged or of an unknown shape. Save it again, or export it as CSV."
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
