import { DATA, READ } from "../../decoders/types.js";
import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { moment } from "../base/units.js";
import { bytesText } from "../engine/settings.js";
import { listenTo, survey } from "../identify/addresses.js";
import { isBelieved } from "../identify/chips.js";
import { onFallingEdge, withBitsReversed, withDcInverted, withPinsSwapped } from "../identify/remedies.js";
import type { Fit } from "../identify/trial.js";
import type { Wiring } from "../session/types.js";
import type { RawWord } from "../session/word-buffer.js";
import { type Evidence, pinName } from "./evidence.js";
import { spiMode } from "./wires.js";

// Faults found by trying another reading of the same traffic: if that one makes sense and the chip's does not,
// it is what the firmware meant.

/** A thousand times likelier. */
const CLEARLY_BETTER = 10;
/** Lengths at which an initialisation may end and pixels begin, the ends of transfers counted. */
const OPENINGS = [12, 24, 48];
/** A read or two can pass for data under a swap; a word of text cannot. */
const FEWEST_DATA = 4;
const WORDS_LOOKED_AT = 3000;

export const opening = (words: readonly RawWord[]) => bytesText(words.slice(0, 5).map(({ value }) => value));

export class Misreadings {
  /** How much sense the words make as they are. */
  readonly own: Fit;
  private readonly words: RawWord[];

  constructor(private readonly evidence: Evidence) {
    this.words = evidence.session.buffer.words(WORDS_LOOKED_AT);
    this.own = this.fit(evidence.session.connection);
  }

  findings(): (Finding | undefined)[] {
    return [this.swappedPins(), this.lateData(), this.dcStuck(), this.bitOrder()];
  }

  fit(variation: Wiring, entries?: number): Fit {
    const { trials, session } = this.evidence;
    const { masks, options } = variation;
    const addressed = options.addresses && listenTo(survey(trials, masks), options.addresses);
    return trials.fit(session.connection.chip, { ...variation, options: { ...options, ...addressed } }, entries);
  }

  isClearlyBetter(other: Fit): boolean {
    return isBelieved(other) && !other.breaksOff && other.bits >= this.own.bits + CLEARLY_BETTER;
  }

  private swappedPins(): Finding | undefined {
    const { connection, model } = this.evidence.session;
    const [swap] = withPinsSwapped(connection)
      .map(({ roles, wiring }) => ({ roles, fit: this.fit(wiring) }))
      .sort((x, y) => y.fit.bits - x.fit.bits);
    if (!swap || swap.fit.model.usage.dataWords < FEWEST_DATA) return undefined;
    // With D/C and select exchanged the commands still arrive, and it is the data that goes missing.
    const findsData = !model.usage.dataWords && isBelieved(swap.fit) && !swap.fit.model.usage.invalid;
    if (!this.isClearlyBetter(swap.fit) && !(findsData && swap.fit.bits >= this.own.bits)) return undefined;
    const [a, b] = swap.roles;
    // Leaving a stuck line out can mend the words just as well, and then the line is the fault.
    if (swap.roles.some((role) => this.neverMoves(connection.masks[role] ?? 0)) && a !== "e" && a !== "wr")
      return undefined;
    return finding("pins-swapped", "error", undefined, {
      message: `${pinName(this.evidence, a)} and ${pinName(this.evidence, b)} are swapped.`,
      evidence: `As given, the traffic makes no sense; with the two exchanged it is ${plural(swap.fit.model.usage.commands, `valid ${connection.chip.name} command`)}.`,
      fix: "If the probes are on the pins you named, exchange the two in the wiring or the firmware. If not, exchange them in --pins.",
    });
  }

  private neverMoves(mask: number): boolean {
    const { count, levels } = this.evidence.session.prefix;
    return levels.subarray(0, count).every((each) => ((each ^ levels[0]) & mask) === 0);
  }

  /** The data lags the rising edge by a few samples, so each word is read one bit late. */
  private lateData(): Finding | undefined {
    const { env, connection } = this.evidence.session;
    const { dataWhileClockHigh, dataChanges } = env.events;
    if (
      !(dataWhileClockHigh.count > dataChanges.count * 0.6) ||
      !this.isClearlyBetter(this.fit(onFallingEdge(connection)))
    )
      return undefined;
    return spiMode(
      `From ${moment(dataWhileClockHigh.first)} it changes just after that edge, and the commands make sense only when read on the falling one.`,
      dataWhileClockHigh.first,
    );
  }

  private dcState(written: RawWord[]): "high" | "low" | "inverted" | undefined {
    const { connection, model } = this.evidence.session;
    const { commands, dataWords, resets } = model.usage;
    const levels = new Set(written.map(({ flags }) => flags & DATA));
    const flipped = (entries?: number) => this.fit(withDcInverted(connection), entries);
    if (levels.size === 2) return this.isClearlyBetter(flipped()) ? "inverted" : undefined;
    if (levels.has(DATA))
      return !commands && (resets > 0 || OPENINGS.some((entries) => isBelieved(flipped(entries)))) ? "high" : undefined;
    return levels.size && !dataWords && this.isOverrun() ? "low" : undefined;
  }

  private dcStuck(): Finding | undefined {
    const { connection, words } = this.evidence.session;
    const written = this.words.filter(({ flags }) => !(flags & READ));
    const state = this.dcState(written);
    if (!state) return undefined;
    const count = plural(words, "word");
    const evidence = {
      high: `All ${count} arrive as display data, although they open with ${opening(written)}, which are commands.`,
      low: `All ${count} arrive as commands, and none as display data. What follows the initialisation makes no sense as commands.`,
      inverted: `Read the other way round, the words from ${moment(written[0].start)} are a valid ${connection.chip.name} sequence.`,
    }[state];
    if (connection.bus.id === "i2c") {
      const message = {
        high: "Commands are sent behind a data control byte.",
        low: "Display data is sent behind a command control byte.",
        inverted: "The control bytes for commands and data are exchanged.",
      }[state];
      return finding("i2c-control-byte", "error", written[0].start, {
        message,
        evidence,
        fix: "Send 00h ahead of commands and 40h ahead of display data.",
      });
    }
    const line = connection.masks.dc ? pinName(this.evidence, "dc") : "The D/C bit";
    return finding("dc-stuck", "error", written[0].start, {
      message: `${line} is ${state === "inverted" ? "inverted" : `stuck ${state}`}, so the display cannot tell commands from data.`,
      evidence,
      fix: "Check its wiring, its level for commands and for display data, and that the firmware sets the pin up as an output.",
    });
  }

  /** More commands than an initialisation has, and not of a kind that firmware repeats, like a fade or a scroll. */
  private isOverrun(): boolean {
    const { usage, score, screen } = this.evidence.session.model;
    const { commands, invalid, churn } = usage;
    const rows = [...score.rows];
    if (screen?.hasFont) return churn >= 6 && rows.some(({ command }) => command.action === "cgram");
    return (commands >= 64 && invalid >= (rows.length >= 4 ? 3 : 16)) || (commands >= 400 && rows.length >= 8);
  }

  private bitOrder(): Finding | undefined {
    const { session, trials } = this.evidence;
    const { connection } = session;
    const reversed = withBitsReversed(connection);
    if (isBelieved(this.own) || !this.isClearlyBetter(this.fit(reversed))) return undefined;
    return finding("bit-order", "error", this.words[0].start, {
      message: "The bits of every byte are in reverse order.",
      evidence: `The chip reads ${opening(this.words)}; reversed, that is ${opening(trials.opening(reversed))}, and the rest makes sense too.`,
      fix: connection.bus.parallel
        ? "The data pins are wired or named back to front: D0 must be the least significant bit."
        : `The ${connection.chip.name} takes the ${connection.options.lsbFirst ? "least" : "most"} significant bit first.`,
    });
  }
}
