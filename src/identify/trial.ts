import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { reverseByte } from "../../decoders/spi.js";
import { DATA, type WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import { AGREEMENT, MISFIT } from "../engine/likeness.js";
import type { Model } from "../engine/model.js";
import { commandsFor, lengthOf } from "../engine/table.js";
import type { Chip } from "../engine/types.js";
import type { Usage } from "../engine/usage.js";
import { newHost, optionsFor, widthOf } from "../session/host.js";
import { type RawWord, Tape } from "../session/tape.js";
import type { Wiring } from "../session/types.js";

// Runs a chip's model over the start of a capture, and says how much sense it makes of it.

/** Enough for an initialisation and a monochrome picture, even with a select around each word. */
const ENTRIES_TRIED = 6000;
/** Longer than any list of parameters, and no round share of a window. */
const RUN_SKIMMED = 257;
const OPENING_WORDS = 48;
const [EDGES_AT_A_TIME, ENTRIES_AT_A_TIME] = [4096, 128];
/** One display in five that looks like a modelled chip is a relative of it instead. */
export const ODDS_OVER_RELATIVE = 2;
/** With this many kinds of senseless command, no real table has enough rows to outweigh them. */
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
  tape: Tape;
  events: BusEvents;
  /** The first words, before any that could be garbled pixels. */
  opening: RawWord[];
}

export interface Fit {
  chip: Chip;
  /** Saved over a stranger. */
  bits: number;
  /** Saved over a relative that has no model, with the odds of meeting one counted in. */
  overRelative: number;
  /** The traffic is this chip's up to some moment and garbled from then on; the figures are for the first part. */
  breaksOff: boolean;
  model: Model;
}

export class Trials {
  private readonly known = new Map<string, Decoded>();

  constructor(
    private readonly lead: EdgeBatch,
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

  /** Of the first `entries` of the tape, if given. */
  fit(chip: Chip, wiring: Variation, entries = Infinity): Fit {
    const variation = { ...wiring, options: optionsFor(chip, wiring) };
    const create = () => chip.create(newHost(chip, variation, {}, this.period));
    const { tape: sent, events } = this.decode(variation);
    const slip = events.dcInsideWords.first;
    let tape = sent;
    let heard = listen(create(), tape, entries, slip);
    // Only the model knows when the chip is asked to drive the data line, and that changes the words.
    if (heard.isHopeless) return fitOf(heard.model, false);
    if (heard.turnsBus && !wiring.bus.parallel) {
      tape = this.record(variation, create()).tape;
      heard = listen(create(), tape, entries, slip);
    }
    doubtControlBytes(heard.model, events);
    if (events.partialWords.count > tape.length) heard.model.likeness.doubt("most of its words are broken off");
    const whole = fitOf(heard.model, false);
    if (whole.overRelative >= 0) return whole;
    // D/C that slips inside a word shows on the wires that the words are garbled, however few they are.
    const hasSlipped = heard.model.usage.firstData < Math.min(slip, heard.model.usage.firstSenseless || Infinity);
    if (!hasSlipped && (heard.cleanRows < INIT_COMMANDS || !isGarbled(heard.model.usage))) return whole;
    const opening = create();
    tape.play(opening, 0, heard.cleanEntries);
    return fitOf(opening, true);
  }

  private record(variation: Variation, model?: Model): Decoded {
    const { bus, masks, options, inverted = 0 } = variation;
    const [tape, events] = [new Tape(ENTRIES_TRIED), new BusEvents()];
    const lead = inverted ? { ...this.lead, levels: this.lead.levels.map((levels) => levels ^ inverted) } : this.lead;
    const sink = recorder(tape, variation, model, this.skims);
    const decoder = bus.create({ masks, options, period: this.period, lead, sink, gauges: newGauges(0), events });
    for (let at = 0; at < lead.count && !tape.isCut; at += EDGES_AT_A_TIME) {
      const count = Math.min(EDGES_AT_A_TIME, lead.count - at);
      decoder.push({ count, times: lead.times.subarray(at), levels: lead.levels.subarray(at) });
    }
    return { tape, events, opening: tape.words(OPENING_WORDS) };
  }
}

function recorder(tape: Tape, variation: Variation, model: Model | undefined, skims: boolean): WordSink {
  const width = widthOf(variation);
  const reversed = (value: number) =>
    width === 16
      ? (reverseByte(value & 255) << 8) | reverseByte(value >> 8)
      : (reverseByte(value) << (8 - width)) & 255;
  // A capture may open in the middle of a long run of pixels, which says nothing and would fill the tape.
  let room = RUN_SKIMMED;
  return {
    word(sent, sentFlags, start, end) {
      const value = variation.reversesBits ? reversed(sent) : sent;
      const flags = variation.flipsDc ? sentFlags ^ DATA : sentFlags;
      if (flags !== DATA) room = skims ? RUN_SKIMMED : Infinity;
      else if (--room < 0) return;
      tape.word(value, flags, start, end);
      model?.word(value, flags, start, end);
    },
    takeReadPlan: () => model?.takeReadPlan(),
    reset: (time) => tape.reset(time),
    release: (time) => tape.release(time),
    endTransfer: (time) => room >= 0 && tape.endTransfer(time),
    busyPin: (isHigh, time) => tape.busyPin(isHigh, time),
  };
}

/** Plays the tape to the model for as long as more can be learnt, and notes how far it went without a senseless command. */
function listen(model: Model, tape: Tape, entries: number, slip: number) {
  const heard = { model, cleanEntries: 0, cleanRows: 0, turnsBus: false, isHopeless: false };
  const { usage, likeness } = model;
  let turnedCleanly = false;
  for (let at = 0; at < Math.min(tape.length, entries); at++) {
    tape.play(model, at, at + 1);
    if (model.takeReadPlan()) {
      heard.turnsBus = true;
      turnedCleanly ||= usage.senseless === 0;
    }
    if (usage.senseless === 0 && !(usage.firstData < slip && model.end > slip)) {
      heard.cleanEntries = at + 1;
      heard.cleanRows = likeness.rows.size;
    } else if (usage.senselessOpcodes.size >= (heard.cleanRows < INIT_COMMANDS ? HOPELESS : GARBLED)) {
      // Bytes that the chip sends back are senseless until the bus is read its way.
      heard.isHopeless = heard.cleanRows < INIT_COMMANDS && usage.dataWords === 0 && !turnedCleanly;
      break;
    } else if (at % ENTRIES_AT_A_TIME === 0 && heard.cleanRows < INIT_COMMANDS && isPastBelief(model)) break;
  }
  return heard;
}

/** More is against it than using every row of its tables could make up for. */
function isPastBelief({ chip, likeness }: Model): boolean {
  return likeness.against > Object.values(chip.commands).flat().length * AGREEMENT + ODDS_OVER_RELATIVE;
}

/** A host that leaves control bytes out from the start is talking to a chip that has none. */
function doubtControlBytes({ likeness, usage }: Model, { oddControlBytes }: BusEvents): void {
  if (oddControlBytes.values.size > 2 && !(usage.firstData < oddControlBytes.first))
    likeness.doubt("it sends no control bytes");
}

/** A relative gives itself away in its initialisation, or by the addresses that it sends line after line. */
function isGarbled({ senselessOpcodes, firstData, firstSenseless, addressedRuns }: Usage): boolean {
  if (firstData < firstSenseless) return senselessOpcodes.size > 1;
  return senselessOpcodes.size >= GARBLED && addressedRuns < HOPELESS;
}

function fitOf(model: Model, breaksOff: boolean): Fit {
  model.finish(model.end || 0);
  model.weigh();
  const { overStranger, overRelative } = model.likeness;
  const bits = overStranger - (breaksOff ? MISFIT : 0);
  return { chip: model.chip, bits, overRelative: overRelative + ODDS_OVER_RELATIVE, breaksOff, model };
}
