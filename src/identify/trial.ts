import type { BusEvents } from "../../decoders/events.js";
import type { RawWord, WordSink } from "../../decoders/types.js";
import { WordRelay } from "../../decoders/word-relay.js";
import { sum } from "../base/numbers.js";
import { AGREEMENT, MISFIT } from "../engine/match-score.js";
import type { Model } from "../engine/model.js";
import type { Chip } from "../engine/types.js";
import type { Usage } from "../engine/usage.js";
import { newEnvironment, wiringFor } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import type { WordBuffer } from "../session/word-buffer.js";
import { withWordEdits } from "../session/word-edits.js";
import { Decoding, type WordStore } from "../session/word-store.js";
import { Excerpt, type Reach } from "./excerpt.js";

// Runs a chip's model over the start of a capture, and says how much sense it makes of it.

const ENTRIES_AT_A_TIME = 128;
/** One display in five that looks like a modelled chip is a similar chip instead. */
export const PRIOR_OVER_SIMILAR = 2;
/** With this many kinds of invalid command, no real table has enough rows to outweigh them. */
export const HOPELESS = 4;
/** A similar chip has a few commands of its own; traffic that is garbled has any. */
const GARBLED = 8;
/** Garbage spells an address now and then, but not ahead of this many runs of data. */
const FEWEST_LINES = 3;
/** An initialisation has at least this many kinds of command. */
export const INIT_COMMANDS = 8;
/** More commands than a character display's, or any initialisation's. */
export const MANY_COMMANDS = 400;

export interface Fit {
  chip: Chip;
  /** Saved over the random baseline. */
  bits: number;
  /** Saved over a similar chip that has no model, with the odds of meeting one counted in. */
  overSimilar: number;
  /** The traffic is this chip's up to some moment and garbled from then on; the figures are for the first part. */
  breaksOff: boolean;
  model: Model;
}

/** Asked now and then during a trial, which it may end. */
export type LossTest = (model: Model, isOnlyDataLeft: boolean) => boolean;

export class Trials {
  private readonly excerpts = new Map<Decoding, Excerpt[]>();

  constructor(
    readonly store: WordStore,
    private readonly reach: Reach = "start",
    /** The entries that are passed over. */
    private readonly skipped = 0,
  ) {}

  /** The words that chips are tried on. */
  excerpt(wiring: Wiring): Excerpt {
    const decoding = this.store.decode(wiring);
    const byEdits = this.excerpts.get(decoding) ?? [];
    this.excerpts.set(decoding, byEdits);
    const edits = (wiring.invertsDc ? 1 : 0) + (wiring.reversesBits ? 2 : 0);
    byEdits[edits] ??= this.excerptOf(decoding, wiring);
    return byEdits[edits];
  }

  /** What the decoder counted on its way to the end of the excerpt. */
  events(wiring: Wiring): BusEvents {
    this.excerpt(wiring).upTo();
    return this.store.decode(wiring).events;
  }

  opening(wiring: Wiring): readonly RawWord[] {
    return this.excerpt(wiring).opening;
  }

  /** Of the first `entries` of the excerpt, if given. */
  fit(chip: Chip, sent: Wiring, entries = Infinity, hasLost?: LossTest): Fit {
    const wiring = wiringFor(chip, sent);
    const create = () => chip.create(newEnvironment(chip, wiring, {}, this.store.prefix.period));
    let buffer = this.excerpt(wiring).upTo(entries);
    const { events } = this.store.decode(wiring);
    const slip = events.dcInsideWords.first;
    let run = replay(create(), buffer, { entries, slip, hasLost });
    if (run.isHopeless) return fitOf(run.model, false);
    if (run.turnsBus && !wiring.bus.parallel) {
      buffer = this.steeredBy(create(), wiring).upTo(entries);
      run = replay(create(), buffer, { entries, slip, hasLost });
    }
    const { usage } = run.model;
    penaliseControlBytes(run.model, events);
    run.model.score.penalty(
      "words-broken",
      "most of its words are incomplete",
      events.partialWords.count > buffer.length,
    );
    const whole = fitOf(run.model, false);
    if (whole.overSimilar >= 0) return whole;
    // D/C that slips inside a word shows on the wires that the words are garbled, however few they are.
    const hasSlipped = usage.firstData < Math.min(slip, usage.firstInvalid || Infinity);
    const isGarbledAfterInit = run.cleanRows >= INIT_COMMANDS && isGarbled(usage);
    if (!hasSlipped && !isGarbledAfterInit) return whole;
    const opening = create();
    buffer.play(opening, 0, run.cleanEntries);
    return fitOf(opening, true);
  }

  private excerptOf(decoding: Decoding, wiring: Wiring): Excerpt {
    return new Excerpt(decoding, (next) => withWordEdits(wiring, next), this.reach, this.skipped);
  }

  /** Only a model knows when the chip is asked to drive the data line, and that changes the words. */
  private steeredBy(model: Model, wiring: Wiring): Excerpt {
    const chip = withWordEdits(wiring, model);
    const read = (buffer: WordSink, events: BusEvents) => {
      const sink = new WordRelay(buffer);
      sink.word = (...word) => {
        buffer.word(...word);
        chip.word(...word);
      };
      sink.takeReadPlan = () => model.takeReadPlan();
      return this.store.prefix.read(wiring, sink, events);
    };
    return this.excerptOf(new Decoding(read), wiring);
  }
}

interface Terms {
  entries: number;
  /** When D/C first changes inside a word. */
  slip: number;
  hasLost: LossTest | undefined;
}

/** Plays the words to the model for as long as more can be learnt, and notes how far it went with no invalid command. */
function replay(model: Model, buffer: WordBuffer, { entries, slip, hasLost }: Terms) {
  const run = { model, cleanEntries: 0, cleanRows: 0, turnsBus: false, isHopeless: false };
  const { usage, score } = model;
  let turnedCleanly = false;
  const count = Math.min(buffer.length, entries);
  const lastCommand = buffer.lastCommandBefore(count);
  for (let at = 0; at < count; at++) {
    if (Number.isNaN(slip) && at > 0 && model.takesRunAfter(buffer.ends[at - 1])) {
      // Inside a run of display data nothing changes that is watched here, apart from the time.
      const from = at;
      const nextLook = Math.ceil(at / ENTRIES_AT_A_TIME) * ENTRIES_AT_A_TIME;
      at = Math.max(at, buffer.endOfRun(at, Math.min(count, nextLook + 1)) - 1);
      buffer.play(model, from, at + 1);
    } else buffer.playEntry(model, at);
    if (model.takeReadPlan()) {
      run.turnsBus = true;
      turnedCleanly ||= usage.invalid === 0;
    }
    const hasSlipped = usage.firstData < slip && model.end > slip;
    const isInitialised = run.cleanRows >= INIT_COMMANDS;
    if (usage.invalid === 0 && !hasSlipped) {
      run.cleanEntries = at + 1;
      run.cleanRows = score.rows.size;
    } else if (usage.invalidOpcodes.size >= (isInitialised ? GARBLED : HOPELESS)) {
      // Bytes that the chip sends back are invalid until the bus is read its way.
      run.isHopeless = !isInitialised && usage.dataWords === 0 && !turnedCleanly;
      break;
    } else if (at % ENTRIES_AT_A_TIME === 0 && !isInitialised && isPastBelief(model)) break;
    if (at % ENTRIES_AT_A_TIME === 0 && hasLost?.(model, at > lastCommand + 1)) break;
  }
  return run;
}

/** More is against it than using every row of its tables could make up for. */
function isPastBelief({ chip, score }: Model): boolean {
  const rows = sum(Object.values(chip.commands).map(({ length }) => length));
  return score.against > rows * AGREEMENT + PRIOR_OVER_SIMILAR;
}

function penaliseControlBytes({ score, usage }: Model, { oddControlBytes }: BusEvents): void {
  if (oddControlBytes.values.size > 2 && !(usage.firstData < oddControlBytes.first))
    score.penalty("no-control-bytes", "it sends no control bytes");
}

/** A similar chip gives itself away in its initialisation, or by the addresses that it sends line after line. */
function isGarbled({ invalidOpcodes, firstData, firstInvalid, addressedRuns }: Usage): boolean {
  if (firstData < firstInvalid) return invalidOpcodes.size > 1;
  return invalidOpcodes.size >= GARBLED && addressedRuns < FEWEST_LINES;
}

function fitOf(model: Model, breaksOff: boolean): Fit {
  model.finish(model.end || 0);
  const { overRandom, overSimilar } = model.score;
  const bits = overRandom - (breaksOff ? MISFIT : 0);
  return { chip: model.chip, bits, overSimilar: overSimilar + PRIOR_OVER_SIMILAR, breaksOff, model };
}
