import { dotLines, ENABLE, HSYNC, VSYNC } from "../../../decoders/raster/pins.js";
import { DATA } from "../../../decoders/types.js";
import type { Finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { DirectModel, measure } from "../../engine/direct-model.js";
import type { Picture, View } from "../../engine/picture.js";
import { cropped, drawFrames, GAME_BOY_LINES, isDualScan, packingOf, widthOf } from "./draw.js";
import { rasterFindings } from "./findings.js";
import { Frame, MOST_LINES, MOST_WORDS } from "./frame.js";
import { type RASTER_SETTINGS, Signal } from "./signal.js";

/** Frame-rate dithering has up to 16 phases. */
const FRAMES_AVERAGED = 16;
/** Lines that pause for longer than this many lines are in the vertical blanking. */
const BLANKING = 1.75;

/** Cuts the dots into lines by DE or the line sync, and the lines into frames by the frame sync or a pause. */
export class Raster extends DirectModel<keyof typeof RASTER_SETTINGS> {
  private readonly dotLines = dotLines(this.env.masks).length;
  private readonly lineMark = this.env.masks.de ? ENABLE : HSYNC;
  private readonly signal = new Signal(this.env);
  private frame = new Frame(false);
  /** The last whole frames, the latest first; and the lines from before the first frame sync. */
  private whole: Frame[] = [];
  private opening: Frame | undefined;
  /** The first command word says how the capture begins. */
  private controls: number | undefined;
  private isSyncDue = false;
  /** Of the line under way. It is whole unless the capture began inside it. */
  private length = 0;
  private lineStart = 0;
  private lineEnd = 0;
  private isLineWhole = false;

  override word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) {
      if (this.length === 0) this.beginLine();
      this.logData("Line", value, this.dotLines ? 2 : 6);
      this.writeData(value);
      return;
    }
    const before = this.controls ?? value;
    const [begun, ended] = [value & ~before, before & ~value];
    this.controls = value;
    if (this.lineMark === ENABLE ? ended & ENABLE : begun & HSYNC) this.endLine();
    if (begun & VSYNC) this.isSyncDue = true;
    if (begun & VSYNC && this.lineMark === ENABLE) this.isLineWhole = true;
    if (begun & VSYNC && !this.dotLines) this.logEvent("Frame sync");
    if (ended & HSYNC && this.isSyncDue && this.dotLines && this.lineMark === HSYNC) this.markFirstLine();
    this.signal.control(begun, ended, end);
  }

  protected writeData(value: number): void {
    if (this.length++ < MOST_WORDS) this.frame.add(value);
    this.lineEnd = this.end;
  }

  protected override position(): string {
    return this.frame.isFromTop ? `line ${this.frame.lines.length}` : "a line before the first frame sync";
  }

  protected override describeRun({ count }: { count: number }, position: string): string {
    return `${plural(count, this.env.bus === "video" ? "dot" : "clock")} in ${position}`;
  }

  private beginLine(): void {
    const { lines } = this.frame;
    const [before, last] = [lines[lines.length - 2], lines[lines.length - 1]];
    const hasPaused = before !== undefined && this.start - last.start > BLANKING * (last.start - before.start);
    const isSynced = this.isSyncDue && (!this.dotLines || this.lineMark === ENABLE);
    if (isSynced || (hasPaused && !this.signal.hasFrameSync) || lines.length === MOST_LINES) {
      this.isSyncDue = false;
      this.endFrame(false, lines.length < MOST_LINES);
    }
    this.lineStart = this.start;
  }

  private endLine(): void {
    const { frame, lineStart: start, lineEnd: end } = this;
    const length = Math.min(this.length, MOST_WORDS);
    if (length && this.isLineWhole)
      frame.lines.push({ first: frame.used - length, length, start, end, writer: this.log.index });
    else frame.used -= length;
    this.log.endRun();
    this.length = 0;
    this.isLineWhole = true;
  }

  /** An STN's frame pulse marks the line that its line pulse has just latched. A Game Boy's comes before its line. */
  private markFirstLine(): void {
    const isJustLatched = this.length === 0 && this.end - this.lineEnd < this.lineEnd - this.lineStart;
    const opened = this.frame.words.slice(this.frame.used - this.length, this.frame.used);
    this.isSyncDue = false;
    this.frame.used -= opened.length;
    this.endFrame(isJustLatched, !isJustLatched || this.frame.lines.length > 0);
    for (const value of opened) this.frame.add(value);
    if (!opened.length) this.logEvent("Frame sync", isJustLatched ? "the line before is the first" : "");
  }

  private endFrame(keepsLastLine: boolean, isSynced: boolean): void {
    const { frame } = this;
    const [latest] = this.whole;
    const isDithered = this.dotLines > 0 && this.dotLines !== GAME_BOY_LINES;
    const spare = this.whole.length > (isDithered ? FRAMES_AVERAGED : 1) ? this.whole.pop() : undefined;
    this.frame = new Frame(isSynced, spare?.words);
    if (keepsLastLine) frame.passLastLine(this.frame);
    if (!frame.lines.length) return;
    this.signal.frame(frame, frame.isFromTop && isSynced);
    if (!frame.isFromTop || !isSynced) {
      this.opening = frame;
      return;
    }
    this.whole.unshift(frame);
    this.measureShown(this.frame.lines[0]?.start ?? this.start);
    if (!latest?.equals(frame)) this.env.screen.present(frame.lines[frame.lines.length - 1].end);
  }

  private measureShown(next = Number.NaN): void {
    const [WIDTH, HEIGHT] = this.size;
    measure(this, { WIDTH, HEIGHT, ...this.signal.figures(this.shown[0], next) });
  }

  /** The last whole frame and those like it before; or else the largest part of a frame. */
  private get shown(): Frame[] {
    const { whole, frame, opening } = this;
    if (!whole.length) return [opening && opening.lines.length > 2 * frame.lines.length ? opening : frame];
    const other = whole.findIndex(
      ({ used, lines }) => used !== whole[0].used || lines.length !== whole[0].lines.length,
    );
    return whole.slice(0, Math.min(FRAMES_AVERAGED, other < 0 ? Infinity : other));
  }

  protected get size(): [number, number] {
    const [frame] = this.shown;
    return [widthOf(frame, this.dotLines, packingOf(frame, this.dotLines)), frame.lines.length];
  }

  get isHalfDrawn(): boolean {
    return this.whole.length === 0;
  }

  get unseen(): string | undefined {
    if (this.isHalfDrawn) return "a whole frame";
    return isDualScan(this.dotLines, this.size[0])
      ? "which data lines belong to each half of a dual-scan panel"
      : undefined;
  }

  picture(view: View, withTimes?: boolean): Picture {
    const { givenSize: given, shown } = this;
    const picture = drawFrames(view === "ram" ? [shown[0]] : shown, this.dotLines, withTimes);
    return view === "glass" && given ? cropped(picture, given.width, given.height) : picture;
  }

  override finish(time: number): void {
    if (!this.whole.length && this.shown[0].lines.length) {
      this.measureShown();
      this.env.screen.present(this.end);
    }
    super.finish(time);
  }

  findings(): (Finding | undefined)[] {
    return rasterFindings(this, this.signal, this.picture("ram"), this.givenSize);
  }
}
