import { duration, moment, SECOND } from "../../base/units.js";
import { DotModel } from "../../engine/dot-model.js";
import { lineBehind, monoTone, NONE } from "../../engine/screen.js";
import type { Setting } from "../../engine/settings.js";
import type { Row } from "../../engine/table.js";
import type { Chip, Command, DotPanel, Environment, PanelGuess, Size } from "../../engine/types.js";
import { WindowFill } from "../../engine/window-fill.js";
import { comLines } from "./commands.js";
import type { Counter } from "./counter.js";
import type { Design } from "./design.js";
import { GlassGuess } from "./glass.js";
import { checkPanel } from "./mismatch.js";
import { lineOnPad, placeInScan } from "./scan.js";
import { Scroller, type ScrollStep } from "./scroller.js";

const DISPLAY_OFF = 0x40;
/** These change the picture too, but few drivers set them all, so a capture that never does lacks nothing. */
const SELDOM_SET = ["COMPINS", "COMSWAP", "ZOOM", "PARTIAL", "FIRST_SHOWN", "LAST_SHOWN"];

/** What monochrome and grey OLED controllers share: the scan, the glass, scrolling and the command lock. */
export abstract class OledModel<D extends Design = Design> extends DotModel<string> {
  protected override readonly columnMirror = this.settings.ADC;
  readonly comLines: number;
  protected readonly scroller: Scroller;
  protected readonly fill: WindowFill;
  /** Undefined on a chip that lacks it. */
  private readonly scrolling: Setting | undefined = this.settings.SCROLL;
  private readonly lock: Setting | undefined = this.settings.LOCK;

  /** RAM is `lines` lines of `pitch` bytes. */
  constructor(
    chip: Chip,
    env: Environment,
    readonly design: D,
    protected readonly pitch: number,
    protected readonly lines: number,
    windowCommands: string,
  ) {
    super(chip, env, design.width, design.height, pitch * lines);
    this.comLines = comLines(design);
    this.fill = new WindowFill(this, { cells: "addresses", setBy: windowCommands });
    this.scroller = new Scroller(this.ram, pitch);
  }

  /** Stores a byte at the address, and moves the address on. */
  protected abstract writeRam(value: number): void;

  override column(line: number, panel?: DotPanel): number {
    return this.design.isTurned ? this.rowBehind(line, panel) : super.column(line);
  }

  override row(line: number, panel?: DotPanel): number {
    if (!this.design.isTurned) return this.rowBehind(line, panel);
    return lineBehind(line, this.height, this.settings.ADC.value);
  }

  /** The line of RAM that a COM line shows. */
  rowBehind(com: number, panel?: DotPanel): number {
    const { settings, comLines: count } = this;
    const place = placeInScan(panel?.needs ? lineOnPad(com, count, panel.needs, settings) : com, count, settings);
    if (place === NONE) return NONE;
    const row = (settings.START.value + (settings.ZOOM?.value ? place >> 1 : place)) % count;
    const { lift } = this.scroller;
    if (lift === 0) return row;
    const [fixed, moving] = [settings.FIXED_ROWS.value, Math.min(settings.SCROLL_AREA.value, count)];
    return row >= fixed && row < fixed + moving ? (fixed + ((row - fixed + lift) % moving)) % count : row;
  }

  tone(pixel: number, _y: number): number {
    return monoTone(pixel, this.settings.REV.value, this.settings.ALLON.value);
  }

  /** Whether every cell of the written area was written. */
  get isWrittenSolid(): boolean {
    const { left = 0, right = -1, top = 0, bottom = -1 } = this.written ?? {};
    const [across, down] = [this.width / this.pitch, Math.ceil(this.height / this.lines)];
    for (let y = top; y <= bottom; y += down)
      for (let x = left; x <= right; x += across) if (this.writer(x, y) === NONE) return false;
    return true;
  }

  override finish(time: number): void {
    this.scrollUntil(time);
    super.finish(time);
  }

  override release(time: number): void {
    const { powerOnReset } = this.design;
    if (powerOnReset) this.waits.checkPowerOnPulse(this.start, time, powerOnReset);
    super.release(time);
  }

  protected override arrive(start: number, end: number): void {
    this.scrollUntil(start);
    super.arrive(start, end);
  }

  protected override restart(hard: boolean): void {
    this.scroller.stop();
    this.fill.close();
    super.restart(hard);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const glass = new GlassGuess(this);
    if (!size) return glass.likely;
    // A module of a turned chip is sold by its SEG lines first, whichever way the driver counts.
    const { width, height } = size;
    const onEnd = this.design.isTurned ? glass.sized({ width: height, height: width }) : undefined;
    return glass.sized(size) ?? onEnd ?? super.likelyPanel(size);
  }

  protected override check(now: number): void {
    this.fill.check(now);
    if (this.env.isPanelGiven) checkPanel(this, this.panel);
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    if (!this.lock?.value || row.command.action === "lock") {
      super.execute(row, bytes, start);
      return;
    }
    this.log.add("command", row.command.name, bytes, start, this.end, "ignored while commands are locked");
    this.noteLocked(this.lock);
  }

  protected override assign(setting: Setting, bits: number, mask: number, bytes: readonly number[]): void {
    const changes = !setting.spec.address && setting.with(bits, mask) !== setting.value;
    if (changes && SELDOM_SET.includes(setting.key)) this.env.screen.adjust(this.end);
    super.assign(setting, bits, mask, bytes);
  }

  protected writeData(value: number): void {
    if (this.scrolling?.value) this.noteWhileScrolling("RAM is written", this.scrolling);
    if (this.lock?.value) {
      this.noteLocked(this.lock);
      return;
    }
    this.fill.add(value);
    this.writeRam(value);
  }

  /** Data is stored as it comes, and nothing moves it. */
  protected get isPlainWrite(): boolean {
    return !this.scrolling?.value && !this.lock?.value;
  }

  /** `inner` is the counter that moves first, and `bytes` lie behind each address. */
  protected openWindow(inner: Counter, outer: Counter, bytes = 1): void {
    this.fill.close();
    if (inner.isAtFirst && outer.isAtFirst) this.fill.open({ columns: inner.span, rows: outer.span, bits: 8 * bytes });
  }

  protected override status(value: number) {
    const { DON } = this.settings;
    const { status } = this.design;
    return (
      status && {
        expected: status.value | (DON.value ? 0 : DISPLAY_OFF),
        mask: status.mask | (DON.known ? DISPLAY_OFF : 0),
        detail: `display ${value & DISPLAY_OFF ? "off" : "on"}`,
      }
    );
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    const { scrolling } = this;
    if (action === "foreign") this.score.penalty("odd-command", `it sends ${this.log.label}`);
    else if (action === "scroll") this.switchScrolling();
    else if (action === "scroll-setup" && scrolling?.value) this.noteWhileScrolling("The scroll is set up", scrolling);
    else if (action === "fade" && bytes[1] & 0x20) {
      this.note("not-modelled", "info", () => ({
        message: "Fading or blinking is switched on; the picture is drawn at full brightness.",
        evidence: `${this.log.label} is sent at ${moment(this.start)}.`,
        fix: "If the screen fades when it should not, switch fading off (23h 00h).",
      }));
    }
  }

  /** What the set-up commands ask of each step. A chip that has no field for a bound scrolls up to RAM's edge. */
  protected scrollStep(): ScrollStep {
    const field = (key: string, otherwise: number) =>
      this.settings[key]?.known ? this.settings[key].value : otherwise;
    return {
      area: {
        left: field("SCROLL_FROM", 0),
        right: field("SCROLL_TO", this.pitch - 1),
        top: field("SCROLL_FIRST", 0),
        bottom: Math.min(field("SCROLL_LAST", this.lines), this.lines - 1),
      },
      across: field("SCROLL_BY", 1) * (field("SCROLL_LEFT", 0) ? -1 : 1),
      up: field("SCROLL_ROWS", 0),
    };
  }

  private switchScrolling(): void {
    const { SCROLL, SCROLL_STEP, DIVIDE, PHASE1, PHASE2, MUX } = this.settings;
    const { clock, scrollFrames } = this.design;
    if (!SCROLL.value) {
      if (this.scroller.lift) this.env.screen.adjust(this.end);
      this.scroller.stop();
      return;
    }
    if (!SCROLL_STEP?.everSent) this.score.penalty("step-missing", "it starts a scroll that was never set up");
    const frames = SCROLL_STEP?.known ? scrollFrames?.[SCROLL_STEP.value] : undefined;
    const rowClocks = (DIVIDE.value + 1) * (PHASE1.value + PHASE2.value + (clock?.drive ?? 0));
    const period = frames && clock && (frames * rowClocks * (MUX.value + 1) * SECOND) / clock.hertz;
    if (period) this.scroller.start(this.scrollStep(), period, this.end);
    this.note("not-modelled", "info", () => ({
      message: period
        ? "Hardware scrolling is drawn at its typical speed, so how far the picture has moved is an estimate."
        : "Hardware scrolling is switched on; the picture shows the screen before it moves.",
      evidence: `Scroll on (2Fh) is sent at ${moment(this.start)}. ${period ? `A step takes about ${duration(period)}, by` : "Its speed is not known: it depends on the set-up command and"} the chip's own oscillator.`,
      fix: "After Scroll off (2Eh), write the picture again: scrolling moves the contents of RAM.",
    }));
  }

  private scrollUntil(time: number): void {
    if (time < this.scroller.due) return;
    this.env.screen.adjust(this.scroller.due);
    this.scroller.catchUp(time);
  }

  private noteWhileScrolling(what: string, scrolling: Setting): void {
    this.note("write-while-scrolling", "warning", () => ({
      message: `${what} while the chip scrolls.`,
      evidence: `It begins at ${moment(this.start)}, with scrolling on since ${moment(scrolling.time)}. The datasheet forbids it: the picture may be corrupted.`,
      fix: "Send Scroll off (2Eh) first, write the whole picture, and then set the scroll up again.",
    }));
  }

  private noteLocked(lock: Setting): void {
    this.note("test-mode", "warning", () => ({
      message: "The chip ignores what it is sent, because its commands are locked.",
      evidence: `They are locked at ${moment(lock.time)}, and the firmware continues at ${moment(this.start)}.`,
      fix: "Unlock the commands first (FDh 12h).",
    }));
  }
}
