import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import type { WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import { decoderOn } from "./edge-edits.js";
import type { Wiring } from "./types.js";
import { WordBuffer } from "./word-buffer.js";

/** Enough for a frame of a 320x480 TFT at three bytes a pixel. */
const ENTRIES_KEPT = 1 << 19;
/** Most wirings that are tried are given up after a few words, so the first steps are short. */
const [FIRST_EDGES, EDGES_AT_A_TIME] = [512, 4096];

/** The start of a capture, which can be read as any wiring. */
export interface Prefix {
  /** Empty where the capture holds words and no levels. */
  readonly edges: EdgeBatch;
  /** Nanoseconds between samples. */
  readonly period: number;
  /** Each call of the result sends the sink some more words. It gives false when there are none left for now. */
  read(wiring: Wiring, sink: WordSink, events: BusEvents): () => boolean;
}

export class EdgePrefix implements Prefix {
  constructor(
    /** It may be replaced by a longer one, and each decoding then goes on from where it stopped. */
    public edges: EdgeBatch,
    readonly period: number,
  ) {}

  read(wiring: Wiring, sink: WordSink, events: BusEvents): () => boolean {
    const decoder = decoderOn(wiring, { period: this.period, prefix: this.edges, sink, gauges: newGauges(0), events });
    let next = 0;
    return () => {
      const { count: all, times, levels } = this.edges;
      const count = Math.min(Math.max(FIRST_EDGES, next), EDGES_AT_A_TIME, all - next);
      decoder.push({ count, times: times.subarray(next), levels: levels.subarray(next) });
      next += count;
      if (next === all) decoder.flush?.();
      return count > 0;
    };
  }
}

/** The first words of one wiring. The prefix is decoded only as far as someone has asked. */
export class Decoding {
  readonly buffer = new WordBuffer(ENTRIES_KEPT);
  readonly events = new BusEvents();
  private readonly decodeMore: (() => boolean) | undefined;

  /** Without `read`, its owner fills it. */
  constructor(read?: (sink: WordSink, events: BusEvents) => () => boolean) {
    this.decodeMore = read?.(this.buffer, this.events);
  }

  /** Decodes until the buffer has this many entries. False if the prefix has fewer. */
  reach(entries: number): boolean {
    while (this.buffer.length < entries && !this.buffer.isCut && this.decodeMore?.());
    return this.buffer.length >= entries;
  }
}

const inOrder = (values: object) =>
  Object.entries(values)
    .filter(([, value]) => value)
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** Each wiring is looked up once for every chip that is tried on it. */
const keys = new WeakMap<Wiring, string>();

function keyOf(wiring: Wiring): string {
  const { bus, masks, options, inverted = 0 } = wiring;
  const key = keys.get(wiring) ?? JSON.stringify([bus.id, inOrder(masks), inOrder(options), inverted]);
  keys.set(wiring, key);
  return key;
}

/** The words of each wiring that was tried, shared by identification, recovery, the session and the diagnosis. */
export class WordStore {
  private readonly decodings = new Map<string, Decoding>();

  constructor(readonly prefix: Prefix) {}

  decode(wiring: Wiring): Decoding {
    const known = this.decodings.get(keyOf(wiring));
    return known ?? this.keep(wiring, new Decoding((sink, events) => this.prefix.read(wiring, sink, events)));
  }

  /** A session's words replace the prefix's: they go further, and its chip has said where the bus turns round. */
  keep(wiring: Wiring, decoding: Decoding): Decoding {
    this.decodings.set(keyOf(wiring), decoding);
    return decoding;
  }

  /** Of the whole prefix. */
  decodeAll(wiring: Wiring): Decoding {
    const decoding = this.decode(wiring);
    decoding.reach(Infinity);
    return decoding;
  }
}
