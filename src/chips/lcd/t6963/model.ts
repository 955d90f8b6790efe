import { NEVER } from "../../../../decoders/gauge.js";
import { DATA, READ, UNSEEN } from "../../../../decoders/types.js";
import { hex, moment } from "../../../base/units.js";
import { DotScreen } from "../../../engine/dot-screen.js";
import { Model, WRITE_DATA } from "../../../engine/model.js";
import { Ram } from "../../../engine/screen.js";
import { Sweep } from "../../../engine/sweep.js";
import type { Row } from "../../../engine/table.js";
import type { Command, DotPanel, PanelGuess, Size } from "../../../engine/types.js";
import type { Key } from "./commands.js";
import { ADDRESS_MASK, Planes } from "./planes.js";

/** By bits 2 and 1 of a read or write command. */
const STEPS = [1, -1, 0];
/** More bytes than this before a command are pixels, not parameters sent twice. */
const STRAY_BYTES = 8;
/** So many runs of one length, each addressed where the last ended, are the lines of a picture. */
const LINES_IN_A_ROW = 8;

export class T6963 extends Model<Key, DotPanel> {
  private readonly ram = new Ram(ADDRESS_MASK + 1);
  private readonly planes = new Planes(this.ram, this.settings);
  readonly screen: DotScreen = new DotScreen(this, this.planes);
  private readonly sweep = new Sweep(this.score);
  private auto: "auto-write" | "auto-read" | undefined;
  /** The last two bytes sent with C/D low, the latest lowest, and how many came since the last command. */
  private stack = 0;
  private stacked = 0;
  private stackStart = 0;
  /** What a Read command has fetched. */
  private fetched: number | undefined;
  private line = { start: 0, length: 0, count: 0, time: Number.NaN };
  private autoStart = 0;
  /** The end of the last byte, until the status is read. */
  private uncheckedSince = NEVER;

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return this.planes.likelyGlass(size);
  }

  protected position(): string {
    return `address ${hex(this.settings.ADP.value, 4)}h`;
  }

  /** C/D is high for commands and status, the other way round from most chips. */
  override word(value: number, flags: number, start: number, end: number): void {
    const isStatusRead = (flags & (READ | DATA)) === (READ | DATA);
    if (!isStatusRead) this.env.gauges.execCommand.add(this.uncheckedSince, end);
    this.uncheckedSince = isStatusRead ? NEVER : end;
    this.arrive(start, end);
    if (flags & READ) this.read(flags & UNSEEN ? undefined : value, !(flags & DATA));
    else if (flags & DATA) this.commandByte(value);
    else if (this.auto === "auto-write") this.data(value);
    else {
      if (this.stacked++ === 0) this.stackStart = start;
      this.stack = ((this.stack << 8) | value) & 0xffff;
    }
  }

  protected override commandByte(opcode: number): void {
    const row = this.tables.modes.normal[opcode];
    const isFirst = this.usage.commands++ === 0;
    if (!row) this.unknownCommand([opcode]);
    else if (this.auto && row.command.action !== "auto-reset") this.refuse(row, opcode);
    // The capture may have missed the first command's parameters.
    else if (!isFirst || this.stacked >= row.length - 1) this.accept(row, opcode, isFirst);
    this.stacked = 0;
  }

  private accept(row: Row, opcode: number, isFirst: boolean): void {
    const { stacked } = this;
    const wanted = row.length - 1;
    if (stacked < wanted) this.complaints.cutShort(row.command.name, [opcode], row.length, "its opcode", this.start);
    else if (stacked > STRAY_BYTES && !isFirst) this.noteStrays(stacked);
    if (row.command.action === "write") {
      this.score.rows.add(row);
      this.logData(WRITE_DATA, this.stack & 255, 2);
      this.store(this.stack & 255, STEPS[(opcode >> 1) & 3]);
    } else {
      const parameters = wanted ? [this.stack >> 8, this.stack & 255] : [];
      this.execute(row, [opcode, ...parameters], wanted && stacked ? this.stackStart : this.start);
    }
  }

  private refuse({ command }: Row, opcode: number): void {
    this.log.add("unknown", command.name, [opcode], this.start, this.end, "ignored in auto mode");
    this.note("addressing-mode", "error", () => ({
      message: "A command is sent in auto mode, in which the chip accepts no commands.",
      evidence: `${command.name} comes at ${moment(this.start)} with no Auto reset before it, so it is lost and its parameters go into RAM.`,
      fix: "Send Auto reset (B2h) after each block of data.",
    }));
  }

  private noteStrays(count: number): void {
    this.noteAt(this.stackStart, "addressing-mode", "error", () => ({
      message: "A run of data is sent outside auto mode, so the chip drops it.",
      evidence: `${count} bytes come from ${moment(this.stackStart)}; only the last two are kept, as parameters.`,
      fix: "Send Auto write (B0h) before the data and Auto reset (B2h) after it, or Data write (C0h) after each byte.",
    }));
  }

  protected writeData(value: number): void {
    this.store(value, 1);
  }

  private store(value: number, step: number): void {
    const { ADP } = this.settings;
    const { assumed } = this.planes;
    if (!ADP.known) return;
    this.env.screen.write(ADP.value, this.ram.size, this.ram.differs(ADP.value, value), this.end);
    this.ram.set(ADP.value, value, this.log.index, this.end);
    this.sweep.add(this.usage.runs, ADP.value, this.registers.isNewlyPlaced);
    assumed.home = Math.min(assumed.home, ADP.value);
    this.move(step);
  }

  private move(step: number): void {
    this.settings.ADP.value = (this.settings.ADP.value + step) & ADDRESS_MASK;
  }

  private get held(): number | undefined {
    return this.settings.ADP.known ? this.ram.at(this.settings.ADP.value) : undefined;
  }

  protected override readData(value: number | undefined): void {
    const expected = this.auto === "auto-read" ? this.held : this.fetched;
    if (expected !== undefined) this.reads.compare(value, expected, 0xff, "RAM");
    if (this.auto === "auto-read") this.move(1);
    this.fetched = undefined;
  }

  protected override perform({ action }: Command, [opcode]: readonly number[]): void {
    const { ADP, LEVEL, BIT } = this.settings;
    const { held } = this;
    this.fetched = action === "read" ? held : undefined;
    if (action === "auto-write" || action === "auto-read") {
      this.auto = action;
      this.autoStart = ADP.value;
    } else if (action === "auto-reset") {
      if (this.auto === "auto-write") this.endLine(this.autoStart, ADP.value - this.autoStart);
      this.auto = undefined;
    } else if (action === "read") this.move(STEPS[(opcode >> 1) & 3]);
    else if (action === "bit" && held !== undefined)
      this.store((held & ~(1 << BIT.value)) | (LEVEL.value << BIT.value), 0);
    else if (action === "copy") {
      this.note("not-modelled", "info", () => ({
        message: "Screen copy is used, and the picture does not show its effect.",
        evidence: `The first is at ${moment(this.start)}.`,
        fix: "Nothing needs to change.",
      }));
    }
  }

  private endLine(start: number, length: number): void {
    const { line } = this;
    const { GA, TA } = this.settings;
    if (length === line.length && start === line.start + line.count * length) line.count++;
    else this.line = { start, length, count: 1, time: this.start };
    if (this.line.count !== LINES_IN_A_ROW || length <= 0) return;
    this.planes.assumed.pitch = length;
    const fits = (pitch: number) => pitch % length === 0 || length % pitch === 0;
    if (!GA.known || fits(GA.value) || fits(TA.value) || length > 2 * GA.value) return;
    this.noteAt(line.time, "window-overrun", "warning", () => ({
      message: "The firmware uses a different number of bytes for each line than the chip, so the picture is sheared.",
      evidence: `From ${moment(line.time)} they lie ${length} bytes apart, but the graphic area is ${GA.value} bytes a line.`,
      fix: `Set the graphic area (43h) to ${length}, or space the lines ${GA.value} bytes apart.`,
    }));
  }

  protected override restart(hard: boolean): void {
    // Homes, areas and the mode outlive a reset.
    const kept = Object.values(this.settings).filter(({ spec, known }) => spec.reset === undefined && known);
    const before = kept.map(({ value, time }) => ({ value, time }));
    super.restart(hard);
    for (const [i, setting] of kept.entries()) setting.fix(before[i].value, "command", before[i].time);
    this.auto = undefined;
    this.stacked = 0;
  }

  protected override status(value: number) {
    const ready = this.auto === "auto-write" ? 0b1000 : this.auto === "auto-read" ? 0b0100 : 0b0011;
    return { expected: 0, mask: 0, detail: (value & ready) === ready ? "ready" : "busy" };
  }
}
