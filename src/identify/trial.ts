import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { reverseByte } from "../../decoders/spi.js";
import { DATA, type WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import type { Chip } from "../engine/types.js";
import { newHost } from "../session/host.js";
import { WORDS_KEPT } from "../session/session.js";
import type { RawWord, Wiring } from "../session/types.js";
import { excerpt } from "./activity.js";

// Tries a reading of the wires, or of the words, and says how much sense it makes.

const EDGES_TRIED = 50_000;

export interface Decoded {
  words: RawWord[];
  events: BusEvents;
}

export function tryWiring(
  { bus, masks, options }: Wiring,
  lead: EdgeBatch,
  period: number,
  most = EDGES_TRIED,
): Decoded {
  const words: RawWord[] = [];
  const events = new BusEvents();
  const sink: WordSink = {
    word(value, flags, start, end) {
      if (words.length < WORDS_KEPT) words.push({ value, flags, start, end });
    },
    takeReadPlan: () => undefined,
    reset() {},
    release() {},
  };
  const edges = excerpt(
    lead,
    Object.values(masks).reduce<number>((all, mask) => all | (mask ?? 0), 0),
    most,
  );
  bus.create({ masks, options, period, lead: edges, sink, gauges: newGauges(period), events }).push(edges);
  return { words, events };
}

export interface Fit {
  chip: Chip;
  /** Roughly, bits of evidence that the words are meant for this chip. */
  score: number;
  /** The best score over the opening commands: what is left when a fault garbles the rest. */
  opening: number;
  /** The share of commands that are unknown, reserved or cut short. */
  nonsense: number;
  model: Model;
}

/** Random bytes do not reach this score. */
export const CONVINCING = 14;
const OPENING_WORDS = 48;

function scoreOf(model: Model): number {
  model.weigh();
  return model.likeness.overStranger;
}

export function tryChip(chip: Chip, wiring: Wiring, words: readonly RawWord[]): Fit {
  const model = chip.create(newHost(chip, wiring, {}, 0));
  let opening = 0;
  for (let i = 0; i < words.length; i++) {
    const { value, flags, start, end } = words[i];
    model.word(value, flags, start, end);
    if (i < OPENING_WORDS && i % 4 === 3 && model.usage.senseless === 0) opening = Math.max(opening, scoreOf(model));
  }
  model.finish(words.at(-1)?.end ?? 0);
  const { senseless, commands } = model.usage;
  return { chip, score: scoreOf(model), opening, nonsense: senseless / Math.max(1, commands), model };
}

export function reversed(words: readonly RawWord[]): RawWord[] {
  const reverse = (value: number) =>
    value > 255 ? (reverseByte(value & 255) << 8) | reverseByte(value >> 8) : reverseByte(value);
  return words.map((word) => ({ ...word, value: reverse(word.value) }));
}

export function withDcInverted(words: readonly RawWord[]): RawWord[] {
  return words.map((word) => ({ ...word, flags: word.flags ^ DATA }));
}
