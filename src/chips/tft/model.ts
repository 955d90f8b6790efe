import { Addressing } from "../../engine/addressing.js";
import { type PixelFormat, RGB444, RGB565, swapBytes, swapRedAndBlue } from "../../engine/colour.js";
import { ColourModel } from "../../engine/colour-model.js";
import { type Area, type Axes, NONE, UNKNOWN, WHITE } from "../../engine/screen.js";
import type { Setting, Settings } from "../../engine/settings.js";
import type { Chip, Command, DotPanel, Environment, PanelGuess, Size } from "../../engine/types.js";
import { Answers } from "./answers.js";
import type { SharedKey } from "./commands.js";
import { Evidence } from "./evidence.js";
import type { Traits } from "./family.js";
import { Mounting } from "./mounting.js";
import { Pauses } from "./pauses.js";

const LITTLE_ENDIAN: PixelFormat = { ...RGB565, colour: (value) => RGB565.colour(swapBytes(value)) };
/** On 16 data lines, each 12-bit pixel has a word to itself. */
const WIDE_RGB444: PixelFormat = { ...RGB444, bits: 16 };
const BYTES_READ_A_PIXEL = 3;

const isChanged = (setting: Setting | undefined) => setting !== undefined && setting.value !== setting.spec.reset;

export class TftModel extends ColourModel<SharedKey> {
  private opcode = -1;
  private isReadingRam = false;
  private wasDrawnBlind = false;
  /** The part of RAM in use, settled at the first write. */
  private strapped: Size | undefined;
  /** The inversion that the first picture was shown with, which is taken to be what the glass needs. */
  private glassInverts: boolean | undefined;
  private readonly mounting: Mounting;
  private readonly answers: Answers;
  private readonly evidence: Evidence;
  private readonly pauses: Pauses;

  constructor(
    chip: Chip,
    env: Environment,
    private readonly traits: Traits,
  ) {
    super(chip, env, {
      ram: traits.ram,
      formats: traits.formats,
      windowSetBy: "CASET (2Ah) and RASET (2Bh)",
      selectFormat: (value) => `Send COLMOD (3Ah) with ${value}${value}h`,
    });
    this.mounting = new Mounting(traits);
    this.answers = new Answers(this, traits);
    this.evidence = new Evidence(this, traits);
    this.pauses = new Pauses(this, this.waits, traits.wait);
  }

  column(seg: number): number {
    if (seg >= this.width) return NONE;
    return isChanged(this.optional.SS) ? this.width - 1 - seg : seg;
  }

  row(gate: number): number {
    const { PARTIAL, PSL, PEL, SCROLLING, TFA, VSA, SSA, ML } = this.settings;
    const rows = this.strapped?.height ?? this.height;
    const com = isChanged(this.optional.GS) ? rows - 1 - gate : gate;
    const flip = (line: number) => (ML.value ? rows - 1 - line : line);
    const line = flip(com);
    const isInside =
      PSL.value <= PEL.value ? line >= PSL.value && line <= PEL.value : line >= PSL.value || line <= PEL.value;
    if (gate >= rows || (PARTIAL.value && !isInside)) return NONE;
    const area = Math.min(VSA.value, rows - TFA.value);
    if (!SCROLLING.value || line < TFA.value || line >= TFA.value + area) return com;
    return flip(TFA.value + ((((line + SSA.value - 2 * TFA.value) % area) + area) % area));
  }

  tone(pixel: number, _y: number, { bgr = false, inverted = false }: DotPanel): number {
    if (pixel === UNKNOWN) return pixel;
    const { INVERT, BGR, IDLE } = this.settings;
    let colour = IDLE.value ? ((pixel >> 7) & 0x010101) * 255 : pixel;
    // What was set before the capture is taken to suit the glass.
    if (BGR.known && bgr !== this.isBgr) colour = swapRedAndBlue(colour);
    return INVERT.known && inverted !== this.isInverted ? colour ^ WHITE : colour;
  }

  override release(time: number): void {
    super.release(time);
    this.pauses.released(time);
  }

  protected get formatSetting(): Setting {
    return this.settings.FORMAT;
  }

  protected override get formatInForce(): PixelFormat {
    const format = super.formatInForce;
    if (this.env.width === 16) return format === RGB444 ? WIDE_RGB444 : format;
    return format === RGB565 && isChanged(this.optional.ENDIAN) ? LITTLE_ENDIAN : format;
  }

  protected override likelyPanel(given: Size | undefined): PanelGuess {
    // A size may be given as the firmware sees it, lying on its side.
    const size =
      given && given.width > given.height && (this.axes.transposed || given.width > this.width)
        ? { width: given.height, height: given.width }
        : given;
    // This refuses glass that is too large for the chip.
    if (size && (size.width > this.width || size.height > this.height)) return super.likelyPanel(given);
    const scan = { transposed: false, flipX: isChanged(this.optional.SS), flipY: isChanged(this.optional.GS) };
    const colours = { bgr: this.isBgr, inverted: this.glassInverts ?? this.isInverted };
    return this.mounting.guess(size, this.strapped ?? this.traits.ram, scan, colours);
  }

  protected override commandByte(word: number): void {
    this.interrupt("the next command");
    this.endWrite();
    this.isReadingRam = false;
    this.opcode = word & 255;
    this.evidence.command(this.opcode, this.tables.modes.normal[this.opcode]);
    this.pauses.command(this.opcode);
    super.commandByte(this.opcode);
  }

  protected override data(value: number): void {
    if (this.isWriting) super.data(value);
    else {
      this.ignoreData(value);
      this.evidence.surplus();
    }
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    this.evidence.performed(bytes);
    const continues = action === "continue-write" || action === "continue-read";
    if (action === "write" || action === "read" || (continues && !this.strapped)) this.place();
    if (action === "write" || action === "continue-write") {
      this.beginWrite();
      this.settleInversion();
    } else if (action === "read" || action === "continue-read") this.isReadingRam = true;
    else if (action === "reset") {
      this.softReset();
      this.pauses.softReset();
    } else if (action === "wake") this.pauses.wake();
    else if (action === "switch") this.settleInversion();
  }

  protected override read(value: number | undefined): void {
    const at = this.answers.take(value);
    if (!this.isReadingRam) this.answers.register(this.opcode, at, value === undefined ? value : value & 255);
    else if (at >= 0) {
      const { addressing, x, y } = this;
      const part = at % BYTES_READ_A_PIXEL;
      this.answers.pixel(addressing.has(x, y) ? this.ram.at(addressing.cell(x, y)) : undefined, part, value);
      if (part === BYTES_READ_A_PIXEL - 1) this.advance();
    }
  }

  /** A setting that only some chips have is away from its reset value. */
  /** The settings, for those that only some chips have. */
  private get optional(): Partial<Settings> {
    return this.settings;
  }

  private get isBgr(): boolean {
    return (this.settings.BGR.value === 1) !== isChanged(this.optional.XBGR);
  }

  private get isInverted(): boolean {
    return (this.settings.INVERT.value === 1) !== isChanged(this.optional.XINV);
  }

  private settleInversion(): void {
    if (this.strapped && !this.visibility.blocker) this.glassInverts ??= this.isInverted;
  }

  /** Takes up the window and the orientation for a new access to RAM. */
  private place(): void {
    const { XS, XE, YS, YE, MV } = this.settings;
    const last = (end: Setting, start: Setting) => (end.origin === "command" ? end.value : start.value);
    const named = { left: XS.value, top: YS.value, right: last(XE, XS), bottom: last(YE, YS) };
    const { columns, rows } = this.address(named);
    const right = XE.origin === "command" ? XE.value : columns - 1;
    const window = { ...named, right, bottom: YE.origin === "command" ? YE.value : rows - 1 };
    const isKnown = XE.known && YE.known;
    this.setWindow(window, isKnown);
    // TFT_eSPI clears a sleeping ST7789 before it has set the orientation or the offsets.
    const isChosen = MV.origin === "command";
    if (isChosen && this.wasDrawnBlind) this.mounting.forget();
    this.wasDrawnBlind = !isChosen && this.settings.SLEEP.value === 1;
    this.mounting.add(window, this.addressing, isChosen);
    this.axes = this.mounting.axes;
    if (XE.origin === "command" && YE.origin === "command") this.evidence.window(window, this.addressing);
  }

  /** Straps, and an orientation set before the capture, are guessed; what was drawn moves if a window proves them wrong. */
  private address(window: Area): Addressing {
    const { MX, MY, MV } = this.settings;
    const { ram } = this.traits;
    const before = this.addressing;
    const turned = (transposed: boolean): Axes => {
      const usual = this.mounting.modules[0].axes;
      return { transposed, flipX: usual.flipX !== transposed, flipY: usual.flipY };
    };
    const flag = (setting: Setting) => (setting.value === 1) !== isChanged(this.optional[`X${setting.key}`]);
    const axes = MV.known ? { transposed: flag(MV), flipX: flag(MX), flipY: flag(MY) } : turned(before.axes.transposed);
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
    const isPreset = this.env.isPanelGiven && (panel.name === "custom" || panel.name in this.traits.panels);
    return isPreset ? this.mounting.ramUnder(panel.seg, panel.com) : this.mounting.ramFor(window, axes);
  }
}
