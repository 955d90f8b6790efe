import { moment, SECOND } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { WHITE } from "../../../engine/screen.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import { areaOf, inWholeTiles, uprightGlass } from "../glass.js";
import { CLEAR, type settings, UPDATE } from "./commands.js";
import { LONGEST, lineLength, MODULES, OVERHEAD } from "./lines.js";

/** Line numbers have 8 bits and start at 1. */
const LINES = 255;
const LONGEST_UPDATE = LINES * (LONGEST + OVERHEAD) + OVERHEAD;
/** The random baseline learns the order of the lines after this many. */
const NUMBERS_COUNTED = 5;
/** VCOM must change at least once in this time. */
const VCOM_PERIOD = 2 * SECOND;

export class Sharp extends DotModel<keyof typeof settings> {
  private isUpdating = false;
  /** The update under way, and when each byte was latched. */
  private readonly update: number[] = [];
  private readonly times: number[] = [];
  /** In bytes. */
  private length: number | undefined;
  private lastLine = Number.NaN;
  private lowestLine = 0;
  private foreseen = 0;
  private firstCommand = Number.NaN;
  private vcomLevels = 0;

  /** `only` is the size of a particular part. */
  constructor(
    chip: Chip,
    env: Environment,
    private readonly only?: Size,
  ) {
    super(chip, env, LONGEST * 8, LINES, LONGEST * LINES);
  }

  protected override cellAt(x: number, y: number): number {
    return y * LONGEST + (x >> 3);
  }

  /** A low bit is a dark pixel. */
  protected override pixelIn(value: number, x: number): number {
    return (value >> (x & 7)) & 1 ? 0 : WHITE;
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const width = this.only?.width ?? (this.length ?? MODULES[0].width / 8) * 8;
    const module = MODULES.find((each) => each.width === width && inWholeTiles(each.height) >= this.lowestLine);
    return uprightGlass(this, this.chip, areaOf(this.only ?? module ?? { width, height: this.lowestLine }), size);
  }

  protected position(): string {
    return "the lines that they name";
  }

  protected override perform({ action }: Command, [mode]: readonly number[]): void {
    if (action === "dummy-bits") this.score.penalty("odd-command", "the mode byte has dummy bits set");
    this.isUpdating = (mode & (UPDATE | CLEAR)) === UPDATE;
    this.vcomLevels |= 1 << this.settings.VCOM.value;
    if (Number.isNaN(this.firstCommand)) this.firstCommand = this.start;
    if (!(mode & CLEAR)) return;
    this.env.screen.wipe(this.end);
    this.ram.fill(0xff, this.log.index, this.end);
  }

  /** Outside an update, bytes are only there to make clocks. */
  protected override data(value: number): void {
    if (this.isUpdating) super.data(value);
  }

  protected writeData(value: number): void {
    if (this.update.length >= LONGEST_UPDATE) return;
    this.update.push(value);
    this.times.push(this.end);
  }

  override endTransfer(): void {
    this.takeUpdate(true);
  }

  override finish(time: number): void {
    this.takeUpdate(false);
    super.finish(time);
  }

  private takeUpdate(isWhole: boolean): void {
    const { update, times, end } = this;
    this.isUpdating = false;
    if (update.length <= OVERHEAD) update.length = times.length = 0;
    if (update.length === 0) return;
    const length = lineLength(update, isWhole, this.length) ?? lineLength(update, false, this.length);
    if (length !== undefined) {
      this.length = length;
      for (let at = 0; at + length < update.length; at += length + OVERHEAD) this.storeUpdateLine(at, length);
      this.end = end;
      if (this.env.isPanelGiven || this.only) this.checkWidth(length * 8, times[0]);
    }
    const rest = length && update.length % (length + OVERHEAD);
    if (isWhole && (rest === undefined || rest > OVERHEAD)) this.noteMisshapen(update.length, times[0]);
    update.length = times.length = 0;
  }

  private storeUpdateLine(at: number, length: number): void {
    const line = this.update[at];
    if (line === 0) return;
    if (Math.abs(line - this.lastLine) === 1 && this.foreseen < NUMBERS_COUNTED)
      this.score.bonus("line-numbered", ++this.foreseen);
    this.lastLine = line;
    this.lowestLine = Math.max(this.lowestLine, line);
    for (let i = 0; i < length; i++) {
      this.end = this.times[at + 1 + i];
      this.store((line - 1) * LONGEST + i, this.update[at + 1 + i]);
    }
  }

  private checkWidth(width: number, time: number): void {
    const glass = this.panel.seg.length;
    if (inWholeTiles(glass) === width) return;
    this.noteAt(time, "window-overrun", "error", () => ({
      message: `The lines are ${width} pixels long, but the panel's are ${glass}.`,
      evidence: `From ${moment(time)} the panel reads pixels as line numbers and shows noise; the picture here is what the firmware meant.`,
      fix: `Set the driver's width to ${glass}.`,
    }));
  }

  private noteMisshapen(count: number, time: number): void {
    this.score.penalty("stray-data", "an update is not made of lines", this.foreseen < 2);
    this.noteAt(time, "window-overrun", "warning", () => ({
      message: "An update is not made of whole lines.",
      evidence: `The one at ${moment(time)} has ${count} bytes after its mode byte.`,
      fix: "Send each line as its number (from 1, low bit first), its pixels and a dummy byte, and end with one more dummy byte.",
    }));
  }

  override weigh(): void {
    if (this.only)
      this.score.penalty("other-size", "its lines have another length", this.length !== this.only.width / 8);
  }

  protected override check(): void {
    if (this.vcomLevels === 0b11 || !(this.end - this.firstCommand > VCOM_PERIOD)) return;
    this.noteAt(this.firstCommand, "power-sequence", "info", () => ({
      message: "The VCOM bit never changes.",
      evidence: `It holds one level from ${moment(this.firstCommand)}. Unless the EXTCOMIN pin inverts VCOM, a DC bias builds up and burns the picture in.`,
      fix: "With EXTMODE low, flip the bit about once a second.",
    }));
  }
}
