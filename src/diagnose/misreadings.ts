import { DATA, READ, type Role } from "../../decoders/types.js";
import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { moment, US } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";
import { CHIPS } from "../chips/registry.js";
import { bytesText } from "../engine/settings.js";
import { listenTo, survey } from "../identify/i2c-survey.js";
import { CONVINCING, type Fit, reversed, tryChip, tryWiring, withDcInverted } from "../identify/trial.js";
import { supports, widthOf } from "../session/host.js";
import type { RawWord, Wiring } from "../session/types.js";
import { type Evidence, pinName } from "./evidence.js";
import { strangerIn } from "./strangers.js";

// Faults found by trying another reading of the same traffic: if that one makes sense and the chip's does not,
// it is what the firmware meant.

const CLEARLY_BETTER = 10;
const SWAPS: [Role, Role][] = [
  ["scl", "sda"],
  ["dc", "cs"],
  ["dc", "rst"],
  ["cs", "rst"],
  ["dc", "sda"],
  ["wr", "rd"],
  ["e", "dc"],
  ["e", "rw"],
  ["dc", "rw"],
  ["wr", "dc"],
];

export class Misreadings {
  private readonly words: RawWord[];
  private ownFit: Fit | undefined;

  constructor(private readonly evidence: Evidence) {
    this.words = evidence.session.firstWords;
  }

  findings(): (Finding | undefined)[] {
    const { reading, model } = this.evidence.session;
    const always = [this.dataAtLatch(), this.rwHigh()];
    if (reading.chip.id === "none") return [...always, this.dcMissing()];
    const { senseless, churn, commands, dataWords, addressedRuns, overflow } = model.usage;
    // Tidy traffic is not worth the trials.
    if (
      senseless + overflow === 0 &&
      churn < commands / 8 + 2 &&
      dataWords > 0 &&
      addressedRuns > 0 &&
      !model.visibility.blocker
    )
      return always;
    return [
      ...always,
      this.swappedPins(),
      this.lateData(),
      this.dcMissing() ?? this.dcStuck(),
      this.bitOrder(),
      this.wrongChip(),
    ];
  }

  private fit(words: readonly RawWord[], wiring: Wiring = this.evidence.session.reading): Fit {
    return tryChip(this.evidence.session.reading.chip, wiring, words);
  }

  /** How much sense the words make as they are. */
  private get own(): Fit {
    this.ownFit ??= this.fit(this.words);
    return this.ownFit;
  }

  private isClearlyBetter(other: Fit): boolean {
    return other.score >= CONVINCING && other.nonsense < 0.05 && other.score >= this.own.score + CLEARLY_BETTER;
  }

  private redecode(wiring: Wiring, lead: EdgeBatch = this.evidence.session.lead): Fit {
    const { period } = this.evidence.session.sampling;
    const options = wiring.options.addresses
      ? { ...wiring.options, ...listenTo(survey(wiring, lead, period), wiring.options.addresses) }
      : wiring.options;
    return this.fit(tryWiring({ ...wiring, options }, lead, period).words, wiring);
  }

  private opening(words: readonly RawWord[]): string {
    return bytesText(words.slice(0, 5).map(({ value }) => value));
  }

  private swappedPins(): Finding | undefined {
    const { reading } = this.evidence.session;
    const { masks } = reading;
    const swap = SWAPS.filter(([a, b]) => masks[a] && masks[b])
      .map(([a, b]) => ({
        a,
        b,
        fit: this.redecode({ ...reading, masks: { ...masks, [a]: masks[b], [b]: masks[a] } }),
      }))
      .sort((x, y) => y.fit.score - x.fit.score)[0];
    if (!swap?.fit.model.usage.dataWords) return undefined;
    // With D/C and select exchanged the commands still arrive, and it is the data that goes missing.
    const findsData =
      !this.evidence.session.model.usage.dataWords && swap.fit.score >= CONVINCING && !swap.fit.nonsense;
    if (!this.isClearlyBetter(swap.fit) && !(findsData && swap.fit.score > this.own.score)) return undefined;
    // Leaving a stuck line out can mend the words just as well, and then the line is the fault.
    const stuck = [swap.a, swap.b].some((role) => this.neverMoves(masks[role] ?? 0));
    if (stuck && !swap.a.startsWith("e") && swap.a !== "wr") return undefined;
    return finding("pins-swapped", "error", undefined, {
      message: `${pinName(this.evidence, swap.a)} and ${pinName(this.evidence, swap.b)} are swapped.`,
      evidence: `As given, the traffic makes no sense; with the two exchanged it is ${plural(swap.fit.model.usage.commands, `valid ${reading.chip.name} command`)}.`,
      fix: "If the probes are on the pins you named, exchange the two in the wiring or the firmware. If not, exchange them in --pins.",
    });
  }

  private neverMoves(mask: number): boolean {
    const { count, levels } = this.evidence.session.lead;
    return levels.subarray(0, count).every((each) => ((each ^ levels[0]) & mask) === 0);
  }

  private spiMode(evidence: string, time: number): Finding {
    return finding("spi-mode", "error", time, {
      message: "Data changes on the rising clock edge, which is when the display latches it.",
      evidence,
      fix: "Use SPI mode 0 or 3, in which data changes on the falling edge.",
    });
  }

  private dataAtLatch(): Finding | undefined {
    const { host, sampling } = this.evidence.session;
    const { dataAtLatch, dataChanges, singleSamples, latches } = host.events;
    // With a slow analyzer, a bit-banged set-up of a microsecond also lands in the clock's sample.
    const isSharp = singleSamples.count < latches.count / 5;
    const share = dataAtLatch.count / dataChanges.count;
    if (dataAtLatch.count < 32 || !(share >= 0.999 || (isSharp && share > 0.9)) || sampling.period > US)
      return undefined;
    return this.spiMode(
      `${dataAtLatch.count} of ${plural(dataChanges.count, "change")} within words fall in the same sample as that edge, from ${moment(dataAtLatch.first)}.`,
      dataAtLatch.first,
    );
  }

  /** The data lags the rising edge by a few samples, so each word is read one bit late. */
  private lateData(): Finding | undefined {
    const { host, reading, lead } = this.evidence.session;
    const { dataWhileClockHigh, dataChanges } = host.events;
    if (!(dataWhileClockHigh.count > dataChanges.count * 0.6)) return undefined;
    const inverted = {
      ...lead,
      levels: lead.levels.slice(0, lead.count).map((levels) => levels ^ (reading.masks.scl ?? 0)),
    };
    if (!this.isClearlyBetter(this.redecode(reading, inverted))) return undefined;
    return this.spiMode(
      `From ${moment(dataWhileClockHigh.first)} it changes just after that edge, and the commands make sense only when read on the falling one.`,
      dataWhileClockHigh.first,
    );
  }

  private dcMissing(): Finding | undefined {
    const { reading, words } = this.evidence.session;
    if (!words || reading.masks.dc || !reading.bus.optional.includes("dc")) return undefined;
    return finding("dc-stuck", "warning", undefined, {
      message: "No A0 (D/C, RS) pin is among the pins, so every word is read as a command.",
      evidence: "Either the line was not captured, or it never moves and could not be recognised.",
      fix: "Probe it too, and name it with --pins dc=CHANNEL.",
    });
  }

  private dcStuck(): Finding | undefined {
    const { reading, model } = this.evidence.session;
    const { commands, dataWords, senseless, churn, resets } = model.usage;
    const { rows } = model.likeness;
    const flipped = withDcInverted(this.words);
    const written = this.words.filter(({ flags }) => !(flags & READ));
    const kinds = new Set(written.map(({ flags }) => flags));
    const asCommands = () => Math.max(this.fit(flipped).opening, this.fit(flipped.slice(0, 12)).score);
    let state: "high" | "low" | "inverted";
    if (kinds.size === 2 && this.isClearlyBetter(this.fit(flipped))) state = "inverted";
    else if (!kinds.has(0) && kinds.size && !commands && (resets > 0 || asCommands() >= CONVINCING - 4)) state = "high";
    else if (kinds.has(0) && !kinds.has(DATA) && !dataWords && this.isOverrun(commands, senseless, churn, rows.size))
      state = "low";
    else return undefined;
    const count = plural(this.evidence.session.words, "word");
    const evidence = {
      high: `All ${count} arrive as display data, although they open with ${this.opening(written)}, which are commands.`,
      low: `All ${count} arrive as commands, and none as display data. What follows the initialisation makes no sense as commands.`,
      inverted: `Read the other way round, the words from ${moment(written[0].start)} are a valid ${reading.chip.name} sequence.`,
    }[state];
    if (reading.bus.id === "i2c") {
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
    const line = reading.masks.dc ? pinName(this.evidence, "dc") : "The D/C bit";
    return finding("dc-stuck", "error", written[0].start, {
      message: `${line} is ${state === "inverted" ? "inverted" : `stuck ${state}`}, so the display cannot tell commands from data.`,
      evidence,
      fix: "It must be low for commands and high for display data. Check its wiring, and that the firmware sets the pin up as an output.",
    });
  }

  /** More commands than an initialisation has, and not of a kind that firmware repeats, like a fade or a scroll. */
  private isOverrun(commands: number, senseless: number, churn: number, rows: number): boolean {
    const { model } = this.evidence.session;
    if (model.screen?.kind === "text")
      return churn >= 6 && [...model.likeness.rows].some(({ command }) => command.action === "cgram");
    return (commands >= 64 && senseless >= (rows >= 4 ? 3 : 16)) || (commands >= 400 && rows >= 8);
  }

  private bitOrder(): Finding | undefined {
    const { reading } = this.evidence.session;
    const mirrored =
      widthOf(reading) === 4
        ? reversed(this.words).map((word) => ({ ...word, value: (word.value << 4) & 0xf0 }))
        : reversed(this.words);
    if (!this.isClearlyBetter(this.fit(mirrored)) || this.own.score >= CONVINCING) return undefined;
    const order = reading.options.lsbFirst ? "least" : "most";
    return finding("bit-order", "error", this.words[0].start, {
      message: "The bits of every byte are in reverse order.",
      evidence: `The chip reads ${this.opening(this.words)}; reversed, that is ${this.opening(mirrored)}, and the rest makes sense too.`,
      fix: reading.bus.parallel
        ? "The data pins are wired or named back to front: D0 must be the least significant bit."
        : `The ${reading.chip.name} takes the ${order} significant bit first.`,
    });
  }

  private wrongChip(): Finding | undefined {
    const { reading, model } = this.evidence.session;
    const { senseless, senselessOpcodes, commands, overflow, runs, addressedRuns } = model.usage;
    const inOrder = (lsbFirst: boolean | undefined) =>
      Boolean(lsbFirst) === Boolean(reading.options.lsbFirst) ? this.words : reversed(this.words);
    const [rival] = CHIPS.filter((chip) => chip !== reading.chip && (supports(chip, reading) || widthOf(reading) === 8))
      .map((chip) => tryChip(chip, reading, inOrder(chip.buses[reading.bus.id]?.lsbFirst)))
      .sort((a, b) => b.score - a.score);
    const isRival =
      rival !== undefined &&
      this.isClearlyBetter(rival) &&
      (senselessOpcodes.size >= 2 || this.own.score < CONVINCING / 2);
    const name = strangerIn(this.words) ?? (isRival ? rival.chip.name : undefined);
    if (!name || !commands) return undefined;
    // A few foreign commands are harmless if the chip still ends up showing what was sent.
    const works =
      isRival && !model.visibility.blocker && !overflow && addressedRuns > runs / 2 && senseless < commands / 10;
    return finding("wrong-chip", works ? "warning" : "error", this.words[0].start, {
      message: `The firmware talks to ${/^[AEIOSH]/.test(name) && !name.startsWith("Si") ? "an" : "a"} ${name}, not to the ${reading.chip.name}.`,
      evidence: `It opens with ${this.opening(this.words)}, as that chip's drivers do. The ${reading.chip.name} cannot use ${senseless} of the ${plural(commands, "command")}, and takes the rest for other things.`,
      fix: `Use a driver for the ${reading.chip.name}; or, if the module really has the other chip, leave out --chip.`,
    });
  }

  private rwHigh(): Finding | undefined {
    const { host, model, reading } = this.evidence.session;
    const { readsDrivenEarly } = host.events;
    const { compared: readsCompared, differing: readsDiffering } = model.reads;
    if (!reading.masks.rw || readsDrivenEarly.count < 3 || readsDiffering < Math.max(3, readsCompared / 2))
      return undefined;
    return finding(
      "rw-high",
      "error",
      readsDrivenEarly.first,
      {
        message: `${pinName(this.evidence, "rw")} stays high during writes, so the display takes them for reads.`,
        evidence: `In ${plural(readsDrivenEarly.count, "read strobe")} from ${moment(readsDrivenEarly.first)} the host has already put data on the bus, and it is not what the chip holds.`,
        fix: "Drive R/W low again after each busy poll.",
      },
      readsDrivenEarly.count,
    );
  }
}
