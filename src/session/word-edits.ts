import { DATA, type RawWord, type WordSink } from "../../decoders/types.js";
import { WordRelay } from "../../decoders/word-relay.js";
import { reverseByte } from "../base/numbers.js";
import type { Model } from "../engine/model.js";
import type { Connection, Wiring } from "./types.js";

// Undoes faults in the words, on their way to a model.

/** Passes the words on with the wiring's changes to them. */
export function withWordEdits({ invertsDc, reversesBits }: Wiring, next: WordSink): WordSink {
  if (!invertsDc && !reversesBits) return next;
  const relay = new WordRelay(next);
  relay.word = (value, flags, start, end) =>
    next.word(reversesBits ? reverseByte(value) : value, invertsDc ? flags ^ DATA : flags, start, end);
  return relay;
}

/** The changes that need to know what the model makes of each word. */
class Corrections extends WordRelay {
  private firstOfPair: RawWord | undefined;
  private isIgnoringReset = false;

  constructor(
    next: WordSink,
    private readonly connection: Connection,
    private readonly model: Model,
  ) {
    super(next);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const { connection, model, firstOfPair } = this;
    const isSwapped = connection.swapsPixelBytes && flags === DATA && !model.awaitsParameter;
    this.firstOfPair = undefined;
    if (!isSwapped) super.word(value, flags, start, end);
    else if (model.env.width === 16) super.word(((value & 255) << 8) | (value >> 8), flags, start, end);
    else if (!firstOfPair) this.firstOfPair = { value, flags, start, end };
    else {
      super.word(value, flags, firstOfPair.start, firstOfPair.end);
      super.word(firstOfPair.value, flags, start, end);
    }
    for (const key in connection.settings) model.settings[key].fix(connection.settings[key], "command", start);
  }

  override reset(time: number): void {
    this.isIgnoringReset = time === this.connection.ignoredReset;
    if (!this.isIgnoringReset) super.reset(time);
  }

  override release(time: number): void {
    if (!this.isIgnoringReset) super.release(time);
  }
}

/** Passes the words on with all of the connection's changes to them. */
export function withCorrections(connection: Connection, model: Model, next: WordSink): WordSink {
  const { settings, swapsPixelBytes, ignoredReset } = connection;
  const isCorrected = settings || swapsPixelBytes || ignoredReset !== undefined;
  return withWordEdits(connection, isCorrected ? new Corrections(next, connection, model) : next);
}
