import { type BusId, DATA, READ, type ReadPlan, UNSEEN, type WordSink } from "../../decoders/types.js";
import type { Finding, FindingCode, FindingText, Severity } from "../base/findings.js";
import { duration } from "../base/units.js";
import { Complaints } from "./complaints.js";
import type { ModelContext } from "./context.js";
import { InstructionLog } from "./log.js";
import { MatchScore } from "./match-score.js";
import { Reads, type Status } from "./reads.js";
import { Registers } from "./registers.js";
import { checkRequirements } from "./requirements.js";
import type { Screen } from "./screen.js";
import { Setting, type Settings } from "./settings.js";
import { describeFields, type Row, readField, type Tables, tablesOf } from "./table.js";
import type { Chip, Command, Environment, Instruction, Panel, PanelGuess, Size } from "./types.js";
import { Usage } from "./usage.js";
import { Visibility } from "./visibility.js";
import { Waits } from "./waits.js";

/** Findings that rest on figures of the chip's own datasheet. */
const BY_DATASHEET: FindingCode[] = ["vlcd-out-of-range", "vlcd-low", "init-wait", "power-sequence"];

function borrowed(text: FindingText, from: string): FindingText {
  return { ...text, evidence: `${text.evidence} That is by the ${from}'s datasheet; this chip's may differ.` };
}

/** Turns words into instructions by a chip's tables, and hands each to the part whose job it is. */
export abstract class Model<Key extends string = string, OwnPanel extends Panel = Panel>
  implements WordSink, ModelContext
{
  readonly settings: Settings<Key>;
  readonly log: InstructionLog;
  readonly usage = new Usage();
  score = new MatchScore();
  readonly visibility = new Visibility(this);
  readonly reads = new Reads(this);
  protected readonly complaints = new Complaints(this);
  protected readonly waits = new Waits(this);
  protected readonly registers = new Registers(this);
  protected readonly tables: Tables;
  /** The chip has a BUSY pin that is low while it is busy, and so looks like a reset. */
  hasLowBusy = false;
  /** It stands for a standard that many chips follow, and is named only where none of its family clearly fits. */
  isGeneric = false;
  /** The command table in force, and since when. */
  mode = "normal";
  modeSince = Number.NaN;
  start = Number.NaN;
  end = Number.NaN;
  /** A command that still lacks bytes. */
  protected pending: Row | undefined;
  protected bytes: number[] = [];
  protected commandStart = 0;
  private resetStart = Number.NaN;
  private isFinished = false;

  constructor(
    readonly chip: Chip,
    readonly env: Environment,
  ) {
    this.tables = tablesOf(chip);
    this.settings = Object.fromEntries(
      Object.entries(chip.settings).map(([key, spec]) => [
        key,
        new Setting(key, spec, this.tables.masks.get(key) ?? 1),
      ]),
    ) as Settings<Key>;
    this.log = new InstructionLog(env.onInstruction, () => this.position());
  }

  abstract readonly screen: Screen | undefined;
  protected abstract writeData(value: number): void;
  /** Where the next RAM access goes, for the log. */
  protected abstract position(): string;
  /** Called after a command's settings are applied, with its bytes. */
  protected perform(_command: Command, _bytes: readonly number[]): void {}
  protected readData(_value: number | undefined): void {}
  protected status(_value: number): Status | undefined {
    return undefined;
  }
  /** Called before a visible setting takes a new value. */
  protected willChange(_setting: Setting): void {}
  /** Called after every command and reset, for a chip that makes its own drive voltage. */
  protected applyVoltage(): void {}

  /** The glass that the traffic so far suits; of that size, if the user gave one that no preset has. */
  protected likelyPanel(_size: Size | undefined): PanelGuess {
    return undefined;
  }
  /** Notes the faults of the present state. Live reports call it on the way, so it changes only notes and `score`. */
  protected check(_now: number): void {}
  /** Scores what only a view of all the traffic so far can tell. It changes only `score`. */
  protected weigh(): void {}

  /** Worked out afresh each time, so not for the hot path. */
  get panel(): OwnPanel {
    return this.env.panel((size) => this.likelyPanel(size)) as OwnPanel;
  }

  /** The settings, for those that only some chips of a family have. */
  protected get optional(): Partial<Settings> {
    return this.settings;
  }

  get awaitsParameter(): boolean {
    return this.pending !== undefined;
  }

  /** The settings that the data suits, where that is not what they are set to. */
  get meantSettings(): Record<string, number> {
    return {};
  }

  /** A trial has stopped inside a run of data, and only its length or what follows it can tell if this is the chip. */
  get needsWholeRuns(): boolean {
    return false;
  }

  /** The traffic speaks for this chip, and not only for a standard that it follows. */
  get isClearFit(): boolean {
    return true;
  }

  /** The instruction under way, in a few words. */
  get currentLabel(): string {
    return this.pending?.command.name ?? this.log.label;
  }

  word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) {
      if (this.pending !== undefined && this.chip.parameters === "data") this.parameter(value);
      else this.data(value);
    } else if (flags & READ) this.read(flags & UNSEEN ? undefined : value, (flags & DATA) !== 0);
    else this.commandByte(value);
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.reads.takePlan();
  }

  reset(time: number): void {
    this.start = this.end = this.resetStart = time;
    this.env.screen.adjust(time);
    this.log.begin("Hardware reset", []);
    this.restart(true);
  }

  release(time: number): void {
    this.end = time;
    this.log.emit("reset", this.resetStart, time, `low for ${duration(time - this.resetStart)}`);
    this.resetStart = Number.NaN;
  }

  endTransfer(_time: number): void {}

  busyPin(_isHigh: boolean, _time: number): void {}

  powerOn(time: number): void {
    this.start = this.end = time;
    this.log.begin("Power on", []);
    this.restart(true);
    this.log.emit("reset", time, time, "as stated by --from-power-on");
  }

  /** A live bus has gone quiet, so the log's listener should not have to wait for the next word. */
  pause(): void {
    this.log.splitRun();
  }

  /** No more words come, so what was held back for them is carried out. */
  finish(time: number): void {
    if (!Number.isNaN(this.resetStart)) this.log.emit("reset", this.resetStart, time, "low to the end of the capture");
    if (this.pending && this.bytes.length >= this.pending.least) this.executePending();
    else if (this.pending) this.logIncomplete("the capture ends before its last byte");
    this.log.endRun();
    this.review(time);
    this.isFinished = true;
  }

  /** The findings and the score for the traffic so far. The model stays as it is, and more words may follow. */
  assess(now: number): { findings: Finding[]; score: MatchScore } {
    const { env, score } = this;
    const { notes } = env;
    if (this.isFinished) return { findings: notes.all, score };
    [env.notes, this.score] = [notes.copy(), score.copy()];
    this.review(now);
    const assessment = { findings: env.notes.all, score: this.score };
    [env.notes, this.score] = [notes, score];
    return assessment;
  }

  note(code: FindingCode, severity: Severity, describe: () => FindingText): void {
    this.noteAt(this.start, code, severity, describe);
  }

  noteAt(time: number, code: FindingCode, severity: Severity, describe: () => FindingText): void {
    const { modelledOn } = this.chip;
    if (modelledOn && BY_DATASHEET.includes(code))
      this.env.notes.add(code, "info", time, () => borrowed(describe(), modelledOn));
    else this.env.notes.add(code, severity, time, describe);
  }

  protected arrive(start: number, end: number): void {
    this.start = start;
    this.end = end;
    if (this.waits.due !== undefined) this.waits.end(this.waits.due);
  }

  protected restart(hard: boolean): void {
    this.usage.resets++;
    this.pending = undefined;
    this.enterMode("normal");
    for (const setting of Object.values<Setting>(this.settings)) setting.reset(hard, this.start);
    this.visibility.track();
    this.applyVoltage();
  }

  protected softReset(): void {
    this.env.screen.adjust(this.end);
    this.restart(false);
  }

  protected enterMode(mode: string): void {
    this.mode = mode;
    this.modeSince = this.start;
  }

  protected commandByte(value: number): void {
    if (this.pending !== undefined && this.chip.parameters === "data") this.interrupt("the next command");
    if (this.pending === undefined) {
      this.usage.commands++;
      this.pending = this.tables.modes[this.mode][value];
      this.bytes = [];
      this.commandStart = this.start;
    }
    if (this.pending === undefined) this.unknownCommand([value]);
    else this.parameter(value);
  }

  protected unknownCommand(bytes: number[]): void {
    this.complaints.unknownCommand(bytes);
  }

  protected execute(row: Row, bytes: number[], start: number): void {
    const amended = this.env.amend?.({ row, bytes, start });
    if (amended) for (const each of amended) this.apply(each.row, each.bytes, start);
    else this.apply(row, bytes, start);
  }

  /** Applies the fields whose bytes have all come. */
  private apply(row: Row, bytes: number[], start: number): void {
    const { command, sets } = row;
    const fields = bytes.length < row.length ? row.fields.filter(({ needs }) => needs <= bytes.length) : row.fields;
    const settings: Settings = this.settings;
    this.score.rows.add(row);
    this.log.begin(command.name, bytes);
    for (const field of fields) this.assign(settings[field.key], readField(field, bytes), field.mask, bytes);
    for (const [key, value] of sets) this.assign(settings[key], value, -1, bytes);
    for (let i = 1; i < Math.min(row.fixed.length, bytes.length); i++) {
      if ((bytes[i] & row.fixed[i]) !== row.pattern[i])
        this.complaints.reserved(bytes, `the datasheet has ${command.bits}`);
    }
    for (const { key, mask } of fields) {
      // A value sent in two commands passes through anything in between; it is checked when it is used.
      if (mask === this.tables.masks.get(key)) this.complaints.validate(settings[key]);
    }
    if (this.log.hasListener)
      this.log.emit("command", start, this.end, describeFields(fields, sets, settings), command.burns);
    if (command.burns) this.complaints.burn();
    if (command.reads) this.reads.plan = command.reads;
    this.perform(command, bytes);
    this.applyVoltage();
  }

  /** Sets a setting as a command does. */
  protected assign(setting: Setting, bits: number, mask: number, bytes: readonly number[]): void {
    const shows = setting.spec.visible && setting.with(bits, mask) !== setting.value;
    if (shows) {
      this.env.screen.adjust(this.end);
      this.willChange(setting);
    }
    this.registers.assign(setting, bits, mask, bytes);
    if (shows) this.visibility.track();
  }

  protected outsideRam(): void {
    this.complaints.outsideRam(() => this.position());
  }

  protected data(value: number): void {
    this.logData("Write data", value, 2);
    this.writeData(value);
  }

  protected logData(name: string, value: number, digits: number): void {
    if (!this.log.isInRun(name)) this.beginData(name, digits);
    this.log.extendRun(value, this.end);
    this.usage.dataWords++;
    this.usage.lastData = this.end;
  }

  protected beginData(name: string, digits: number): void {
    const { usage } = this;
    if (this.pending) this.interrupt("display data");
    this.beginRun("data", name, digits);
    usage.runs++;
    this.complaints.checkWindow(this.registers.fresh);
    if (this.registers.use()) usage.addressedRuns++;
    if (usage.dataWords > 0) return;
    usage.firstData = this.start;
    this.visibility.track();
  }

  protected describeRun(run: Instruction, position: string): string {
    return `${run.count} ${run.digits === 2 ? "byte" : "word"}${run.count === 1 ? "" : "s"} at ${position}`;
  }

  protected read(value: number | undefined, isData: boolean): void {
    if (this.pending) this.interrupt("a read");
    if (isData) {
      this.logRead("Read data", value, 2);
      this.readData(value);
    } else this.reads.status(value, value === undefined ? undefined : this.status(value));
  }

  protected logRead(name: string, value: number | undefined, digits: number): void {
    if (!this.log.isInRun(name)) {
      this.registers.use();
      this.beginRun("read", name, digits);
    }
    this.log.extendRun(value ?? 0, this.end);
  }

  /** Something else comes while a command lacks bytes. Where D/C marks parameters, those that came are kept. */
  protected interrupt(by: string): void {
    const { pending, bytes } = this;
    if (pending === undefined) return;
    if (bytes.length < pending.least)
      this.complaints.cutShort(pending.command.name, bytes, pending.least, by, this.commandStart);
    if (bytes.length >= pending.least || (this.chip.parameters === "data" && bytes.length > 1)) this.executePending();
    else this.logIncomplete(`cut short by ${by}`);
  }

  /** The bus at the chip's own pins. */
  protected get chipBus(): BusId {
    return this.env.bus;
  }

  protected review(now: number): void {
    this.check(now);
    checkRequirements(this, this.chipBus);
    this.weigh();
  }

  private parameter(value: number): void {
    if (this.bytes.push(value) === this.pending?.length) this.executePending();
  }

  private executePending(): void {
    const row = this.pending;
    this.pending = undefined;
    if (row) this.execute(row, this.bytes, this.commandStart);
  }

  private beginRun(kind: Instruction["kind"], name: string, digits: number): void {
    this.log.beginRun(kind, name, this.start, digits, (run, position) => this.describeRun(run, position));
  }

  private logIncomplete(why: string): void {
    this.log.add("unknown", this.pending?.command.name ?? "", this.bytes, this.commandStart, this.end, why);
    this.pending = undefined;
  }
}
