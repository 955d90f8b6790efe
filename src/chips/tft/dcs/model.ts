import type { WordColumns } from "../../../../decoders/types.js";
import { moment } from "../../../base/units.js";
import { Addressing, transpose } from "../../../engine/addressing.js";
import { type Area, type Axes, NONE, UPRIGHT } from "../../../engine/screen.js";
import type { Command, PanelGuess, Size } from "../../../engine/types.js";
import { areaOfLines, linesOver } from "../glass.js";
import { TftModel } from "../model.js";
import type { Word, WordFilter } from "../padding.js";
import { MAKERS_OWN, MAKERS_PAGE } from "./commands.js";
import { RegisterPages } from "./pages.js";
import { LARGEST_RAM, panelAround, ramHolding, sizeHolding } from "./size.js";
import { WideCommands } from "./wide-commands.js";

const MOST_UNPLACED = 3 * LARGEST_RAM.width * LARGEST_RAM.height;
/** The SSD1963 is the one controller that shows a picture with no Sleep Out. It alone sets a PLL with this command. */
const SET_PLL = { opcode: 0xe2, length: 4 };

/**
 * Any MIPI DCS controller. Its RAM is taken to end where the firmware's windows do. Mirroring turns about a size that is
 * not known, so RAM is kept the way round that the firmware first drew it, and only changes from that are mirrored.
 */
export class DcsModel extends TftModel {
  override isGeneric = true;
  /** The orientation in which RAM is kept. */
  private home: Axes | undefined;
  /** The bytes of a write whose window is not known until its length is. */
  private unplaced: number[] | undefined;
  /** The longest such write that could not be placed even then. */
  private lost = { pixels: 0, time: Number.NaN };
  private isAfterOpcode = false;
  /** The commands that came with none of their parameters. */
  private readonly sentBare = new Set<string>();
  private hasPll = false;
  private hasFormatOnPage = false;

  /** The part of RAM that is known to exist. */
  get extent(): Size {
    return this.strapped ?? { width: 1, height: 1 };
  }

  override row(gate: number): number {
    const { TFA, VSA, BFA } = this.settings;
    const scrolled = VSA.origin === "command" ? TFA.value + VSA.value + BFA.value : 0;
    const lines = Math.min(Math.max(this.extent.height, scrolled), this.height);
    return gate < lines ? this.rowOn(gate, lines) : gate < this.height ? gate : NONE;
  }

  override finish(time: number): void {
    this.placeByLength();
    super.finish(time);
  }

  /** Its table takes any opcode, so the commands that it does know must be there. */
  protected override weigh(): void {
    const { SLEEP, DON, MV, FORMAT } = this.settings;
    const { hasSoundWindow, hasSurplus } = this.evidence;
    const isStarted = SLEEP.everSent && DON.everSent && (MV.everSent || FORMAT.everSent) && !hasSurplus;
    const isUnproven = !hasSoundWindow && !isStarted;
    this.score.penalty("not-a-tft", "it sends no standard window and no standard initialisation", isUnproven);
    for (const name of this.sentBare) this.score.penalty("invalid-command", `${name} has no parameters`, isUnproven);
    this.score.penalty("invalid-command", "its pixel format is not a standard one", !this.isFormatStandard);
  }

  protected override check(now: number): void {
    this.checkFormat();
    this.checkUnplaced();
    super.check(now);
  }

  protected override take(value: number, flags: number, start: number, end: number): void {
    const { pending } = this;
    // A command that gets none of its parameters changes nothing, and working drivers send such.
    if (pending && pending.least > 1 && this.isAfterOpcode && flags === 0) {
      this.log.add("command", pending.command.name, [this.opcode], this.start, this.end, "no parameters");
      this.sentBare.add(pending.command.name);
      this.pending = undefined;
    }
    this.isAfterOpcode = flags === 0;
    super.take(value, flags, start, end);
  }

  protected override get isScanReversed(): boolean {
    return super.isScanReversed !== (this.home?.flipY ?? false);
  }

  protected override filtered(model: WordFilter): WordFilter {
    const isStandard = (opcode: number) => this.tables.modes.normal[opcode]?.command !== MAKERS_OWN;
    const pages = new RegisterPages(model, isStandard, (opcode) => this.selectPageRegister(opcode));
    return new WideCommands(super.filtered(pages), this.env.width === 8 && this.env.bus !== "qspi");
  }

  protected override likelyPanel(given: Size | undefined): PanelGuess {
    const { drawn } = this.mounting;
    if (given && (given.width > this.width || given.height > this.height)) return super.likelyPanel(given);
    if (!drawn && !given) return undefined;
    const area = panelAround(drawn, given);
    return { ...linesOver(area, UPRIGHT, this.axes), ...this.suitedColours };
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    // With no address to go on from, the pixels cannot be placed.
    if (command.action === "continue-write" && !this.hasAddress) return;
    super.perform(command, bytes);
    this.hasPll ||= bytes[0] === SET_PLL.opcode && bytes.length === SET_PLL.length;
    if (this.hasPll && this.settings.SLEEP.origin === "reset") this.settings.SLEEP.forget();
  }

  protected override data(value: number): void {
    if (this.hasAddress || this.tables.modes.normal[this.opcode]?.command.action !== "continue-write")
      super.data(value);
    else this.ignoreData(value, "Unplaced data", ({ count }) => `${count} with no address to continue from`);
  }

  protected override writeData(byte: number): void {
    if (this.unplaced === undefined) super.writeData(byte);
    else if (this.unplaced.length < MOST_UNPLACED) this.unplaced.push(byte);
  }

  protected override writeLine(words: WordColumns, from: number, to: number): number {
    return this.unplaced === undefined ? super.writeLine(words, from, to) : from;
  }

  protected override endWrite(): void {
    this.placeByLength();
    super.endWrite();
  }

  protected override place(): void {
    const { XS, XE, YS, YE } = this.settings;
    const window = { left: XS.value, top: YS.value, right: XE.value, bottom: YE.value };
    const isSet = XE.origin === "command" && YE.origin === "command";
    this.home ??= this.hasGivenLines ? UPRIGHT : this.orientation;
    this.setWindow(window, isSet);
    if (!isSet) this.unplaced = [];
    else {
      this.makeRoomFor(window);
      this.evidence.window(window, this.addressing);
    }
  }

  private get isFormatStandard(): boolean {
    return this.settings.FORMAT.value in this.traits.formats;
  }

  private checkFormat(): void {
    const { FORMAT } = this.settings;
    const isLeftUnset = this.usage.resets > 0 && !FORMAT.everSent && !this.hasFormatOnPage;
    if (!this.isFormatStandard)
      this.noteAt(FORMAT.time, "not-modelled", "warning", () => ({
        message: `Pixel format ${FORMAT.value} of COLMOD (3Ah) is not modelled, so the picture may be wrong.`,
        evidence: `It is set at ${moment(FORMAT.time)}. The pixels are drawn as RGB565.`,
        fix: "If the chip has no such format, send 55h for 16 bits a pixel or 66h for 18.",
      }));
    if (isLeftUnset && this.mounting.drawn)
      this.noteAt(this.usage.firstData, "pixel-format", "info", () => ({
        message: "The pixel format is never set.",
        evidence: "No COLMOD (3Ah) follows the reset. Most controllers then take 18-bit pixels, and a few 16-bit ones.",
        fix: "If the picture is garbled, send COLMOD (3Ah) with 55h for 16-bit pixels.",
      }));
  }

  private checkUnplaced(): void {
    const { pixels, time } = this.lost;
    // Initialisations end with a few pixels, which the first picture replaces.
    if (pixels === 0 || this.mounting.drawn) return;
    this.noteAt(time, "not-modelled", "warning", () => ({
      message: "Some pixels are not drawn, because the capture does not show their window.",
      evidence: `A write of ${pixels} pixels ends at ${moment(time)}, and that is not the RAM size of any common controller.`,
      fix: "Give the size of the panel, such as --panel 240x320, or the chip with --chip.",
    }));
  }

  private get hasAddress(): boolean {
    return this.home !== undefined || this.isPlaceDue;
  }

  /** Draws a write whose window was not set, or set only one way, now that its length is known. */
  private placeByLength(): void {
    const { unplaced } = this;
    this.unplaced = undefined;
    if (!unplaced?.length) return;
    const pixels = Math.floor((unplaced.length * 8) / this.formatInForce.bits);
    const window = this.windowHolding(pixels);
    if (!window) {
      if (pixels > this.lost.pixels) this.lost = { pixels, time: this.usage.lastData };
      return;
    }
    this.makeRoomFor(window);
    this.setWindow(window, false);
    this.beginWrite();
    this.settleInversion();
    for (const byte of unplaced) super.writeData(byte);
  }

  private windowHolding(pixels: number): Area | undefined {
    const { XS, XE, YS, YE } = this.settings;
    const [left, top] = [XS.value, YS.value];
    const [width, height] = [XE.value - left + 1, YE.value - top + 1];
    if (XE.origin === "command" && width > 0)
      return { left, top, right: XE.value, bottom: top + Math.ceil(pixels / width) - 1 };
    if (YE.origin === "command" && pixels % height === 0)
      return { left, top, right: left + pixels / height - 1, bottom: YE.value };
    const { seg, com } = this.panel;
    const ram = this.env.isPanelGiven
      ? { width: seg.length, height: com.length }
      : (ramHolding(pixels) ?? this.strapped);
    const whole = ram && new Addressing(this.orientation, ram, this.width);
    return whole && { left, top, right: whole.columns - 1, bottom: whole.rows - 1 };
  }

  private makeRoomFor(window: Area): void {
    const { orientation, mounting, home = UPRIGHT } = this;
    const { transposed } = orientation;
    const axes = { transposed, flipX: orientation.flipX !== home.flipX, flipY: orientation.flipY !== home.flipY };
    const isMirrored = axes.flipX || axes.flipY;
    const size = sizeHolding(isMirrored ? this.pivot : this.strapped, transposed ? transpose(window) : window);
    const before = new Addressing(axes, this.pivot ?? size, this.width);
    this.addressing = new Addressing(axes, size, this.width);
    if (isMirrored && (before.size.width !== size.width || before.size.height !== size.height)) {
      // RAM is larger than it seemed, so it is kept this way round from now on.
      this.addressing = new Addressing({ ...UPRIGHT, transposed }, size, this.width);
      this.home = orientation;
      before.move(this.ram, this.addressing);
      mounting.move(before, this.addressing);
    }
    this.strapped = size;
    if (this.addressing.has(window.right, window.bottom))
      mounting.add(window, this.addressing, this.settings.MV.origin === "command");
    this.axes = mounting.axes;
  }

  /** The size that mirroring turns about. Makers bond a smaller panel to the middle lines. */
  private get pivot(): Size | undefined {
    const { drawn } = this.mounting;
    const panel = this.hasGivenLines ? areaOfLines(this.panel) : drawn && panelAround(drawn);
    return (
      panel && sizeHolding(undefined, { ...panel, right: panel.left + panel.right, bottom: panel.top + panel.bottom })
    );
  }

  private selectPageRegister(opcode: Word): void {
    this.enterMode(MAKERS_PAGE);
    this.take(...opcode);
    this.enterMode("normal");
    // Some chips take the standard command on any page, so what it sets is no longer sure to be as the reset left it.
    const { fields = [], sets = [] } = this.tables.modes.normal[opcode[0]] ?? {};
    for (const key of [...fields.map((field) => field.key), ...sets.map(([each]) => each)]) {
      const setting = this.optional[key];
      if (setting?.origin === "reset") setting.forget();
      this.hasFormatOnPage ||= key === "FORMAT";
    }
  }
}
