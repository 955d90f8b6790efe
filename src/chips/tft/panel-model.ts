import { swapRedAndBlue } from "../../engine/colour.js";
import { ColourModel, type ColourTerms } from "../../engine/colour-model.js";
import { lineBehind, NONE, UNKNOWN, WHITE } from "../../engine/screen.js";
import type { Setting } from "../../engine/settings.js";
import type { Chip, Command, DotPanel, Environment, PanelGuess, Size } from "../../engine/types.js";
import { Evidence } from "./evidence.js";
import type { Traits } from "./family.js";
import { Mounting } from "./mounting.js";

export type Terms = Pick<ColourTerms, "windowSetBy" | "selectFormat">;

export const isChanged = (setting: Setting | undefined) =>
  setting !== undefined && setting.value !== setting.spec.reset;

/** What all TFT controllers share, whatever their commands: how RAM reaches the panel, and which panel that is. */
export abstract class PanelModel<Key extends string> extends ColourModel<Key | "INVERT" | "BGR" | "IDLE"> {
  /** The latest command. */
  protected opcode = -1;
  /** The part of RAM in use, settled at the first write. */
  protected strapped: Size | undefined;
  protected readonly mounting: Mounting;
  protected readonly evidence: Evidence;
  /** Drivers open writes and send nothing, so a window counts only when its first pixel comes. */
  protected isPlaceDue = false;
  private isWriteDue = false;
  /** The inversion that the first picture was shown with, which is taken to be what the panel needs. */
  private panelInverts: boolean | undefined;

  constructor(
    chip: Chip,
    env: Environment,
    protected readonly traits: Traits,
    terms: Terms,
  ) {
    super(chip, env, { ram: traits.ram, formats: traits.formats, ...terms });
    this.mounting = new Mounting(traits);
    this.evidence = new Evidence(this, traits);
  }

  /** The RAM row on a line of the scan, out of `lines`. */
  protected abstract rowOn(line: number, lines: number): number;

  /** Takes up the window and the orientation for a new access to RAM. */
  protected abstract place(): void;

  override column(seg: number): number {
    return lineBehind(seg, this.width, isChanged(this.optional.SS));
  }

  override row(gate: number): number {
    const lines = this.strapped?.height ?? this.height;
    if (gate >= lines) return NONE;
    return this.rowOn(isChanged(this.optional.GS) ? lines - 1 - gate : gate, lines);
  }

  tone(pixel: number, _y: number, { bgr = false, inverted = false }: DotPanel): number {
    if (pixel === UNKNOWN) return pixel;
    const { INVERT, BGR, IDLE } = this.settings;
    let colour = IDLE.value ? ((pixel >> 7) & 0x010101) * 255 : pixel;
    // What was set before the capture is taken to suit the panel.
    if (BGR.known && bgr !== this.isBgr) colour = swapRedAndBlue(colour);
    return INVERT.known && inverted !== this.isInverted ? colour ^ WHITE : colour;
  }

  override get isClearFit(): boolean {
    return this.evidence.isClear;
  }

  /** Those of a panel that shows the firmware's picture as it was meant. */
  protected get suitedColours(): { bgr: boolean; inverted: boolean } {
    return { bgr: this.isBgr, inverted: this.panelInverts ?? this.isInverted };
  }

  protected override likelyPanel(given: Size | undefined): PanelGuess {
    // A size may be given as the firmware sees it, lying on its side.
    const size =
      given && given.width > given.height && (this.axes.transposed || given.width > this.width)
        ? { width: given.height, height: given.width }
        : given;
    // This refuses a panel that is too large for the chip.
    if (size && (size.width > this.width || size.height > this.height)) return super.likelyPanel(given);
    const scan = { transposed: false, flipX: isChanged(this.optional.SS), flipY: isChanged(this.optional.GS) };
    return this.mounting.guess(size, this.strapped ?? this.traits.ram, scan, this.suitedColours);
  }

  protected override commandByte(word: number): void {
    this.interrupt("the next command");
    this.opcode = word & 255;
    const row = this.tables.modes[this.mode][this.opcode];
    // Drivers send one picture in many pieces, each after such a command.
    if (row?.command.action !== "continue-write") this.endWrite();
    this.isWriteDue = false;
    this.evidence.command(this.opcode, row);
    this.willCommand(row?.command);
    super.commandByte(this.opcode);
  }

  /** The command before has been carried out, and `opcode` is about to be. */
  protected abstract willCommand(command: Command | undefined): void;

  protected override perform({ action, enters }: Command, bytes: readonly number[]): void {
    this.evidence.performed(bytes);
    this.isPlaceDue ||= action === "write";
    this.isWriteDue = action === "write" || (action === "continue-write" && !this.isWriting);
    if (action === "reset") this.softReset();
    if (action === "switch") this.settleInversion();
    if (enters) this.enterMode(enters);
  }

  protected override restart(hard: boolean): void {
    this.isWriteDue = false;
    super.restart(hard);
  }

  protected override data(value: number): void {
    if (this.isWriteDue) this.openWrite();
    if (this.isWriting) super.data(value);
    else {
      this.ignoreData(value);
      if (this.opcode >= 0) this.evidence.surplus(this.log.runLength);
    }
  }

  protected settleInversion(): void {
    if (this.strapped && !this.visibility.blocker) this.panelInverts ??= this.isInverted;
  }

  private openWrite(): void {
    if (this.isPlaceDue || !this.strapped) this.place();
    this.isWriteDue = this.isPlaceDue = false;
    this.beginWrite();
    this.settleInversion();
  }

  private get isBgr(): boolean {
    return (this.settings.BGR.value === 1) !== isChanged(this.optional.XBGR);
  }

  private get isInverted(): boolean {
    return (this.settings.INVERT.value === 1) !== isChanged(this.optional.XINV);
  }
}
