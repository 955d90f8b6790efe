import type { BusId } from "../../../decoders/types.js";
import { moment } from "../../base/units.js";
import { Addressing } from "../../engine/addressing.js";
import { type PixelFormat, RGB444, RGB565, swapBytes } from "../../engine/colour.js";
import { type Area, type Axes, NONE } from "../../engine/screen.js";
import type { Setting } from "../../engine/settings.js";
import type { Chip, Command, Environment, Size } from "../../engine/types.js";
import { Answers } from "./answers.js";
import type { SharedKey } from "./commands.js";
import type { Traits } from "./family.js";
import { PaddedParameters, type WordFilter } from "./padding.js";
import { isChanged, PanelModel, type Terms } from "./panel-model.js";
import { Pauses, type Step } from "./pauses.js";

const LITTLE_ENDIAN: PixelFormat = { ...RGB565, colour: (value) => RGB565.colour(swapBytes(value)) };
/** On 16 data lines, each 12-bit pixel has a word to itself. */
const WIDE_RGB444: PixelFormat = { ...RGB444, bits: 16 };
const BYTES_READ_A_PIXEL = 3;
const STEPS: Partial<Record<string, Step>> = { wake: "Sleep Out", power: "Sleep In" };
const DCS_TERMS: Terms = {
  windowSetBy: "CASET (2Ah) and RASET (2Bh)",
  selectFormat: (value) => `Send COLMOD (3Ah) with ${value}${value}h`,
};

/** A controller that addresses RAM as MIPI DCS does: the window is in the firmware's own columns and rows. */
export class TftModel extends PanelModel<SharedKey> {
  private isReadingRam = false;
  private wasDrawnBlind = false;
  /** Whether it slept before the command in hand; undefined if that is not known. */
  private wasAsleep: boolean | undefined;
  private readonly answers = new Answers(this, this.traits);
  private readonly pauses = new Pauses(this, this.traits.pauses);
  private readonly input: WordFilter;
  private padding: PaddedParameters | undefined;

  constructor(chip: Chip, env: Environment, traits: Traits, terms = DCS_TERMS) {
    super(chip, env, traits, terms);
    this.input = this.filtered({ word: (value, flags, start, end) => this.take(value, flags, start, end), flush() {} });
  }

  override get isClearFit(): boolean {
    return this.answers.hasGivenId || super.isClearFit;
  }

  override word(value: number, flags: number, start: number, end: number): void {
    this.input.word(value, flags, start, end);
  }

  override reset(time: number): void {
    this.input.flush();
    super.reset(time);
  }

  override release(time: number): void {
    super.release(time);
    this.pauses.begin(time, "reset");
  }

  override finish(time: number): void {
    this.input.flush();
    super.finish(time);
  }

  /** A word as the chip means it. */
  protected take(value: number, flags: number, start: number, end: number): void {
    super.word(value, flags, start, end);
  }

  /** What words pass through on their way to the model. */
  protected filtered(model: WordFilter): WordFilter {
    const { bus, width } = this.env;
    if (!this.traits.mayBePadded || width !== 8 || (bus !== "spi4" && bus !== "8080")) return model;
    this.padding = new PaddedParameters(model, (opcode) => {
      const row = this.tables.modes[this.mode][opcode];
      return row && row.length > 1 ? { count: row.length - 1, mayBeShort: row.least < row.length } : undefined;
    });
    return this.padding;
  }

  protected get isScanReversed(): boolean {
    return this.settings.ML.value === 1;
  }

  protected rowOn(com: number, lines: number): number {
    const { PARTIAL, PSL, PEL, SCROLLING, TFA, VSA, SSA } = this.settings;
    const flip = (line: number) => (this.isScanReversed ? lines - 1 - line : line);
    const line = flip(com);
    const isInside =
      PSL.value <= PEL.value ? line >= PSL.value && line <= PEL.value : line >= PSL.value || line <= PEL.value;
    if (PARTIAL.value && !isInside) return NONE;
    const area = Math.min(VSA.value, lines - TFA.value);
    if (!SCROLLING.value || line < TFA.value || line >= TFA.value + area) return com;
    return flip(TFA.value + ((((line + SSA.value - 2 * TFA.value) % area) + area) % area));
  }

  protected override get formatInForce(): PixelFormat {
    const format = super.formatInForce;
    if (this.env.width === 16) return format === RGB444 ? WIDE_RGB444 : format;
    return format === RGB565 && this.env.bus === "8080" && isChanged(this.optional.ENDIAN) ? LITTLE_ENDIAN : format;
  }

  protected override get wrapsInWindow(): boolean {
    const { WEMODE } = this.optional;
    return !WEMODE?.known || WEMODE.value === 1;
  }

  protected override willCommand(command: Command | undefined): void {
    const { SLEEP } = this.settings;
    this.isReadingRam = false;
    this.wasAsleep = SLEEP.known ? SLEEP.value === 1 : undefined;
    this.pauses.command(this.opcode, STEPS[command?.action ?? ""]);
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    const { action } = command;
    const { end, wasAsleep } = this;
    super.perform(command, bytes);
    if (action === "read" || action === "continue-read") {
      if (action === "read" || !this.strapped) this.place();
      this.isReadingRam = true;
    } else if (action === "reset") {
      const state: Step[] =
        wasAsleep === undefined ? [] : [wasAsleep ? "software reset in sleep" : "software reset while awake"];
      this.pauses.begin(end, "software reset", ...state);
    } else if (action === "foreign") {
      // The chip may take it for a reset, or ignore it.
      for (const setting of Object.values<Setting>(this.settings))
        if (!setting.spec.hardOnly && isChanged(setting)) setting.forget();
    } else if (action === "wake") this.pauses.begin(end, "Sleep Out");
    else if (action === "power" && wasAsleep === false) this.pauses.begin(end, "Sleep In");
  }

  protected override read(value: number | undefined): void {
    this.interrupt("a read");
    const at = this.answers.take(value);
    if (!this.isReadingRam) this.answers.register(this.opcode, at, value === undefined ? value : value & 255);
    else if (at >= 0) {
      const { addressing, x, y } = this;
      const part = at % BYTES_READ_A_PIXEL;
      this.answers.pixel(addressing.has(x, y) ? this.ram.at(addressing.cell(x, y)) : undefined, part, value);
      if (part === BYTES_READ_A_PIXEL - 1) this.advance();
    }
  }

  /** Padded parameters show a shift register, which turns the host's SPI into the chip's parallel bus. */
  protected override get chipBus(): BusId {
    return Number.isNaN(this.padding?.since ?? Number.NaN) ? super.chipBus : "8080";
  }

  protected override check(now: number): void {
    const since = this.padding?.since ?? Number.NaN;
    const { ENDIAN } = this.optional;
    const padded = () => ({
      message: "Each parameter is sent as 16 bits, with a zero byte first.",
      evidence: `From ${moment(since)}. That is right for a board with a 16-bit shift register, such as many for the Raspberry Pi, so lcdscope reads it that way.`,
      fix: "If the module has the chip on the bus directly, switch off the driver's 16-bit option, such as RPI_DISPLAY_TYPE or dlen_16bit.",
    });
    const serialEndian = () => ({
      message: "The ENDIAN bit is set on a serial bus, where the datasheet says that it has no effect.",
      evidence: "The picture is drawn with the high byte of each pixel first. Some drivers still rely on the bit.",
      fix: "If the colours on the screen are wrong, clear the bit and swap the bytes in the driver.",
    });
    if (!Number.isNaN(since)) this.noteAt(since, "padded-parameters", "info", padded);
    if (ENDIAN?.value && this.env.bus !== "8080") this.noteAt(ENDIAN.time, "not-modelled", "info", serialEndian);
    super.check(now);
  }

  /** How the firmware's columns and rows lie in RAM. */
  protected get orientation(): Axes {
    const { MX, MY, MV } = this.settings;
    const flag = (setting: Setting) => (setting.value === 1) !== isChanged(this.optional[`X${setting.key}`]);
    return { transposed: flag(MV), flipX: flag(MX), flipY: flag(MY) };
  }

  /** The user has said which lines the panel has, and not only its size. */
  protected get hasGivenLines(): boolean {
    const { name } = this.panel;
    return this.env.isPanelGiven && (name === "custom" || name in this.traits.panels);
  }

  protected place(): void {
    const { XS, XE, YS, YE, MV } = this.settings;
    const last = (end: Setting, start: Setting) => (end.origin === "command" ? end.value : start.value);
    const named = { left: XS.value, top: YS.value, right: last(XE, XS), bottom: last(YE, YS) };
    const { columns, rows } = this.address(named);
    const window = { ...named, right: this.lastAddress(XE, columns), bottom: this.lastAddress(YE, rows) };
    this.setWindow(window, XE.known && YE.known);
    // TFT_eSPI clears a sleeping ST7789 before it has set the orientation or the offsets.
    const isChosen = MV.origin === "command";
    if (isChosen && this.wasDrawnBlind) this.mounting.forget();
    this.wasDrawnBlind = !isChosen && this.settings.SLEEP.value === 1;
    this.mounting.add(window, this.addressing, isChosen);
    this.axes = this.mounting.axes;
    if (XE.origin === "command" && YE.origin === "command") this.evidence.window(window, this.addressing);
  }

  /** Drivers that work give RAM's size for a window's end. The chip then stops at its edge. */
  private lastAddress(end: Setting, count: number): number {
    if (end.origin !== "command") return count - 1;
    if (end.value !== count) return end.value;
    this.noteAt(end.time, "address-range", "info", () => ({
      message: "A window ends one address past RAM.",
      evidence: `Its ${end.spec.label} is set to ${count} at ${moment(end.time)}. The window is cut at the edge of RAM, ${count - 1}.`,
      fix: "The end of a window is the last address inside it: start + size - 1.",
    }));
    return count - 1;
  }

  /** Straps, and an orientation set before the capture, are guessed; what was drawn moves if a window proves them wrong. */
  private address(window: Area): Addressing {
    const { MV } = this.settings;
    const { ram } = this.traits;
    const before = this.addressing;
    const turned = (transposed: boolean): Axes => {
      const usual = this.mounting.modules[0].axes;
      return { transposed, flipX: usual.flipX !== transposed, flipY: usual.flipY };
    };
    const axes = MV.known ? this.orientation : turned(before.axes.transposed);
    this.strapped ??= this.strapsFor(window, axes);
    const taken = new Addressing(axes, this.strapped, this.width);
    this.addressing = taken;
    if (taken.has(window.right, window.bottom)) return taken;
    const sizes = this.env.isPanelGiven ? [this.strapped] : [this.strapped, ram];
    const better = sizes
      .flatMap((size) => (MV.known ? [axes] : [axes, turned(true)]).map((way) => new Addressing(way, size, this.width)))
      .find((other) => other.has(window.right, window.bottom));
    if (!better) return taken;
    if (this.usage.dataWords > 0) taken.move(this.ram, better);
    this.mounting.move(taken, better);
    this.strapped = better.size;
    this.addressing = better;
    return better;
  }

  private strapsFor(window: Area, axes: Axes): Size {
    const { panel } = this;
    return this.hasGivenLines ? this.mounting.ramUnder(panel.seg, panel.com) : this.mounting.ramFor(window, axes);
  }
}
