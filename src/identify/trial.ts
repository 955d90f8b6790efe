import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { reverseByte } from "../../decoders/spi.js";
import { DATA, type WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import { AGREEMENT, MISFIT } from "../engine/match-score.js";
import type { Model } from "../engine/model.js";
import { commandsFor, lengthOf } from "../engine/table.js";
import type { Chip } from "../engine/types.js";
import type { Usage } from "../engine/usage.js";
import { newEnvironment, optionsFor, widthOf } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import { type RawWord, WordBuffer } from "../session/word-buffer.js";

// Runs a chip's model over the start of a capture, and says how much sense it makes of it.

/** Enough for an initialisation and a monochrome picture, even with a select around each word. */
const ENTRIES_TRIED = 6000;
/** Longer than any list of parameters, and no round share of a window. */
const RUN_SKIMMED = 257;
const OPENING_WORDS = 48;
const [EDGES_AT_A_TIME, ENTRIES_AT_A_TIME] = [4096, 128];
/** One display in five that looks like a modelled chip is a relative of it instead. */
export const PRIOR_OVER_SIMILAR = 2;
/** With this many kinds of invalid command, no real table has enough rows to outweigh them. */
const HOPELESS = 3;
/** A relative has a few commands of its own; traffic that is garbled has any. */
const GARBLED = 8;
/** An initialisation has at least this many kinds of command. */
export const INIT_COMMANDS = 8;

/** A wiring, with what would be done to the traffic to undo a fault. */
export interface Variation extends Wiring {
  /** Channels read upside down. */
  inverted?: number;
  flipsDc?: boolean;
  reversesBits?: boolean;
}

export interface Decoded {
  buffer: WordBuffer;
  events: BusEvents;
  /** The first words, before any that could be garbled pixels. */
  opening: RawWord[];
}

export interface Fit {
  chip: Chip;
  /** Saved over the random baseline. */
  bits: number;
  /** Saved over a relative that has no model, with the odds of meeting one counted in. */
  overSimilar: number;
  /** The traffic is this chip's up to some moment and garbled from then on; the figures are for the first part. */
  breaksOff: boolean;
  model: Model;
}

export class Trials {
  private readonly known = new Map<string, Decoded>();

  constructor(
    private readonly prefix: EdgeBatch,
    private readonly period: number,
    /** Runs of data are cut short, so that the commands after them are heard too. */
    private readonly skims = false,
  ) {}

  decode(variation: Variation): Decoded {
    const key = JSON.stringify({ ...variation, bus: variation.bus.id, chip: undefined });
    const decoded = this.known.get(key) ?? this.record(variation);
    this.known.set(key, decoded);
    return decoded;
  }

  /** False where the first commands already rule the chip out, which saves building its model. */
  mayFit(chip: Chip, wiring: Variation): boolean {
    const { opening } = this.decode({ ...wiring, options: optionsFor(chip, wiring) });
    const opcodes = new Set<number>();
    let [strange, parameters] = [0, 0];
    for (const { value, flags } of opening) {
      const isCommand = flags === (chip.parameters === "ahead" ? DATA : 0);
      parameters = isCommand ? parameters : 0;
      if (!isCommand || parameters-- > 0) continue;
      const commands = commandsFor(chip, value & 255);
      if (!commands.length && !opcodes.has(value & 255) && ++strange === HOPELESS) return false;
      const lengths = new Set(chip.parameters ? [] : commands.map(lengthOf));
      // Where the length depends on the chip's mode, only a model can tell the next opcode.
      if (opcodes.add(value & 255).size === INIT_COMMANDS || lengths.size > 1) break;
      parameters = Math.max(1, ...lengths) - 1;
    }
    return true;
  }

  /** Of the first `entries` of the buffer, if given. */
  fit(chip: Chip, wiring: Variation, entries = Infinity): Fit {
    const variation = { ...wiring, options: optionsFor(chip, wiring) };
    const create = () => chip.create(newEnvironment(chip, variation, {}, this.period));
    const { buffer: sent, events } = this.decode(variation);
    const slip = events.dcInsideWords.first;
    let buffer = sent;
    let heard = listen(create(), buffer, entries, slip);
    // Only the model knows when the chip is asked to drive the data line, and that changes the words.
    if (heard.isHopeless) return fitOf(heard.model, false);
    if (heard.turnsBus && !wiring.bus.parallel) {
      buffer = this.record(variation, create()).buffer;
      heard = listen(create(), buffer, entries, slip);
    }
    penaliseControlBytes(heard.model, events);
    if (events.partialWords.count > buffer.length) heard.model.score.penalty("most of its words are broken off");
    const whole = fitOf(heard.model, false);
    if (whole.overSimilar >= 0) return whole;
    // D/C that slips inside a word shows on the wires that the words are garbled, however few they are.
    const hasSlipped = heard.model.usage.firstData < Math.min(slip, heard.model.usage.firstInvalid || Infinity);
    if (!hasSlipped && (heard.cleanRows < INIT_COMMANDS || !isGarbled(heard.model.usage))) return whole;
    const opening = create();
    buffer.play(opening, 0, heard.cleanEntries);
    return fitOf(opening, true);
  }

  private record(variation: Variation, model?: Model): Decoded {
    const { bus, masks, options, inverted = 0 } = variation;
    const [buffer, events] = [new WordBuffer(ENTRIES_TRIED), new BusEvents()];
    const prefix = inverted
      ? { ...this.prefix, levels: this.prefix.levels.map((levels) => levels ^ inverted) }
      : this.prefix;
    const sink = recorder(buffer, variation, model, this.skims);
    const decoder = bus.create({ masks, options, period: this.period, prefix, sink, gauges: newGauges(0), events });
    for (let at = 0; at < prefix.count && !buffer.isCut; at += EDGES_AT_A_TIME) {
      const count = Math.min(EDGES_AT_A_TIME, prefix.count - at);
      decoder.push({ count, times: prefix.times.subarray(at), levels: prefix.levels.subarray(at) });
    }
    return { buffer, events, opening: buffer.words(OPENING_WORDS) };
  }
}

function recorder(buffer: WordBuffer, variation: Variation, model: Model | undefined, skims: boolean): WordSink {
  const width = widthOf(variation);
  const reversed = (value: number) =>
    width === 16
      ? (reverseByte(value & 255) << 8) | reverseByte(value >> 8)
      : (reverseByte(value) << (8 - width)) & 255;
  // A capture may open in the middle of a long run of pixels, which says nothing and would fill the buffer.
  let room = RUN_SKIMMED;
  return {
    word(sent, sentFlags, start, end) {
      const value = variation.reversesBits ? reversed(sent) : sent;
      const flags = variation.flipsDc ? sentFlags ^ DATA : sentFlags;
      if (flags !== DATA) room = skims ? RUN_SKIMMED : Infinity;
      else if (--room < 0) return;
      buffer.word(value, flags, start, end);
      model?.word(value, flags, start, end);
    },
    takeReadPlan: () => model?.takeReadPlan(),
    reset: (time) => buffer.reset(time),
    release: (time) => buffer.release(time),
    endTransfer: (time) => room >= 0 && buffer.endTransfer(time),
    busyPin: (isHigh, time) => buffer.busyPin(isHigh, time),
  };
}

/** Plays the buffer to the model for as long as more can be learnt, and notes how far it went without a invalid command. */
function listen(model: Model, buffer: WordBuffer, entries: number, slip: number) {
  const heard = { model, cleanEntries: 0, cleanRows: 0, turnsBus: false, isHopeless: false };
  const { usage, score } = model;
  let turnedCleanly = false;
  for (let at = 0; at < Math.min(buffer.length, entries); at++) {
    buffer.play(model, at, at + 1);
    if (model.takeReadPlan()) {
      heard.turnsBus = true;
      turnedCleanly ||= usage.invalid === 0;
    }
    if (usage.invalid === 0 && !(usage.firstData < slip && model.end > slip)) {
      heard.cleanEntries = at + 1;
      heard.cleanRows = score.rows.size;
    } else if (usage.invalidOpcodes.size >= (heard.cleanRows < INIT_COMMANDS ? HOPELESS : GARBLED)) {
      // Bytes that the chip sends back are invalid until the bus is read its way.
      heard.isHopeless = heard.cleanRows < INIT_COMMANDS && usage.dataWords === 0 && !turnedCleanly;
      break;
    } else if (at % ENTRIES_AT_A_TIME === 0 && heard.cleanRows < INIT_COMMANDS && isPastBelief(model)) break;
  }
  return heard;
}

/** More is against it than using every row of its tables could make up for. */
function isPastBelief({ chip, score }: Model): boolean {
  return score.against > Object.values(chip.commands).flat().length * AGREEMENT + PRIOR_OVER_SIMILAR;
}

/** A host that leaves control bytes out from the start is talking to a chip that has none. */
function penaliseControlBytes({ score, usage }: Model, { oddControlBytes }: BusEvents): void {
  if (oddControlBytes.values.size > 2 && !(usage.firstData < oddControlBytes.first))
    score.penalty("it sends no control bytes");
}

/** A relative gives itself away in its initialisation, or by the addresses that it sends line after line. */
function isGarbled({ invalidOpcodes, firstData, firstInvalid, addressedRuns }: Usage): boolean {
  if (firstData < firstInvalid) return invalidOpcodes.size > 1;
  return invalidOpcodes.size >= GARBLED && addressedRuns < HOPELESS;
}

function fitOf(model: Model, breaksOff: boolean): Fit {
  model.finish(model.end || 0);
  model.weigh();
  const { overRandom, overSimilar } = model.score;
  const bits = overRandom - (breaksOff ? MISFIT : 0);
  return { chip: model.chip, bits, overSimilar: overSimilar + PRIOR_OVER_SIMILAR, breaksOff, model };
}
