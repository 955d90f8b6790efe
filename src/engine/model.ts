import { DATA, READ, type ReadPlan, UNSEEN, type WordColumns, type WordSink } from "../../decoders/types.js";
import { plural } from "../base/text.js";
import { duration } from "../base/units.js";
import { ChipState } from "./chip-state.js";
import type { Status } from "./reads.js";
import type { Settings } from "./settings.js";
import { describeFields, type Row, readField } from "./table.js";
import type { Chip, Command, Environment, Instruction, Panel } from "./types.js";

export const WRITE_DATA = "Write data";

/** Turns words into instructions by a chip's tables, and carries them out. */
export abstract class Model<Key extends string = string, OwnPanel extends Panel = Panel>
  extends ChipState<Key, OwnPanel>
  implements WordSink
{
  /** A command that still lacks bytes. */
  protected pending: Row | undefined;
  protected bytes: number[] = [];
  protected commandStart = Number.NaN;
  private resetStart = Number.NaN;

  protected abstract writeData(value: number): void;
  /** Called after a command's settings are applied, with its bytes. */
  protected perform(_command: Command, _bytes: readonly number[]): void {}
  protected readData(_value: number | undefined): void {}
  protected status(_value: number): Status | undefined {
    return undefined;
  }

  get awaitsParameter(): boolean {
    return this.pending !== undefined;
  }

  protected get isInReset(): boolean {
    return !Number.isNaN(this.resetStart);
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

  /** The word that ended then was display data, and `takeRun` may take more. */
  takesRunAfter(_end: number): boolean {
    return false;
  }

  takeRun(_words: WordColumns, from: number, _to: number): number {
    return from;
  }

  takeReadPlan(): ReadPlan | undefined {
    const { plan } = this.reads;
    this.reads.plan = undefined;
    return plan;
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
  override finish(time: number): void {
    if (this.isInReset) this.log.emit("reset", this.resetStart, time, "low to the end of the capture");
    if (this.pending && this.bytes.length >= this.pending.least) this.executePending();
    else if (this.pending) this.logIncomplete("the capture ends before its last byte");
    this.log.endRun();
    super.finish(time);
  }

  protected arrive(start: number, end: number): void {
    this.start = start;
    this.end = end;
    if (this.waits.due !== undefined) this.waits.end(this.waits.due);
  }

  protected override restart(hard: boolean): void {
    this.pending = undefined;
    super.restart(hard);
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
    this.complaints.checkFixedBits(row, bytes);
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

  protected outsideRam(): void {
    this.complaints.outsideRam(() => this.position());
  }

  protected data(value: number): void {
    this.logData(WRITE_DATA, value, 2);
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
    return `${plural(run.count, run.digits === 2 ? "byte" : "word")} at ${position}`;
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

/** A chip's `create`. The model gets the chip that it is called on, which may be a copy with other tables. */
export function modelFactory<Extra extends unknown[]>(
  Kind: new (chip: Chip, env: Environment, ...extra: Extra) => Model,
  ...extra: NoInfer<Extra>
): Chip["create"] {
  return function (this: Chip, env) {
    return new Kind(this, env, ...extra);
  };
}
