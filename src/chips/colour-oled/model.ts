import { moment } from "../../base/units.js";
import { Addressing, transpose } from "../../engine/addressing.js";
import { swapRedAndBlue } from "../../engine/colour.js";
import { ColourModel } from "../../engine/colour-model.js";
import { glassAround } from "../../engine/panel-guess.js";
import { NONE, UNKNOWN, WHITE } from "../../engine/screen.js";
import { bytesText, type Settings } from "../../engine/settings.js";
import { readField } from "../../engine/table.js";
import type { Chip, Command, DotPanel, Environment, PanelGuess, Size } from "../../engine/types.js";
import type { Formats, SharedKey } from "./commands.js";
import { type Canvas, DRAWINGS } from "./drawing.js";

export class ColourOled extends ColourModel<SharedKey> {
  /** The address, kept across writes and changes of direction. */
  private at = { column: 0, row: 0 };
  /** Bytes with D/C low, in the place of the parameters of the command in hand. */
  private readonly lowParameters: number[] = [];

  constructor(
    chip: Chip,
    env: Environment,
    private readonly size: Size,
    formats: Formats,
  ) {
    super(chip, env, {
      ram: size,
      formats,
      windowSetBy: "15h and 75h",
      selectFormat: (value) =>
        `Send Remap and colour depth (A0h) with ${value.toString(2).padStart(2, "0")} in its top two bits`,
    });
  }

  override row(com: number): number {
    const { MUX, SCAN, START, OFFSET } = this.settings;
    if (com > MUX.value) return NONE;
    return ((SCAN.value ? MUX.value - com : com) + START.value + OFFSET.value) % this.height;
  }

  tone(pixel: number, _y: number, { bgr = false }: DotPanel): number {
    const { ALL_ON, ALL_OFF, INVERT, BGR } = this.settings;
    if (ALL_ON.value || ALL_OFF.value) return ALL_ON.value * WHITE;
    if (pixel === UNKNOWN) return pixel;
    const colour = BGR.known && bgr !== (BGR.value === 1) ? swapRedAndBlue(pixel) : pixel;
    return INVERT.value ? colour ^ WHITE : colour;
  }

  protected override position(): string {
    return `column ${this.at.column}, row ${this.at.row}`;
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const { MUX, BGR } = this.settings;
    const { written, width, height } = this;
    // The 128x96 module is driven with all 128 lines, so only the rows that are written tell it apart.
    const drawn = written && `${written.right - written.left + 1}x${written.bottom - written.top + 1}`;
    const isPreset = drawn !== undefined && drawn in (this.chip.panels ?? {}) && this.usage.resets > 0;
    const area = isPreset || size ? written : { left: 0, top: 0, right: width - 1, bottom: height - 1 };
    const lines = glassAround(this, this.chip, area, size ?? (isPreset ? undefined : { width, height: MUX.value + 1 }));
    // Firmware that leaves the colour order at its reset value sends its pixels to suit the usual panel.
    const [usual] = Object.values(this.chip.panels ?? {});
    return { ...lines, bgr: BGR.origin === "reset" ? usual.bgr : BGR.value === 1 };
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.at = { column: 0, row: 0 };
    this.lowParameters.length = 0;
  }

  protected override commandByte(value: number): void {
    if (this.isWriting) {
      this.endWrite();
      const { x, y } = this;
      this.at = this.addressing.axes.transposed ? { column: y, row: x } : { column: x, row: y };
    }
    if (this.mayBeParameter(value)) this.lowParameters.push(value);
    else {
      this.settleLowParameters();
      super.commandByte(value);
    }
  }

  override word(value: number, flags: number, start: number, end: number): void {
    // Data after them shows that they were commands, whose own parameters these are.
    if (flags !== 0 && this.lowParameters.length > 0) this.takeAsCommands();
    super.word(value, flags, start, end);
  }

  override finish(time: number): void {
    this.settleLowParameters();
    super.finish(time);
  }

  protected override check(now: number): void {
    super.check(now);
    const { SUPPLY, MUX, DON }: Settings = this.settings;
    const isInitialised = MUX.everSent && DON.everOn;
    if (SUPPLY)
      this.score.penalty("habit-missing", "it never selects the panel supply", isInitialised && !SUPPLY.everSent);
  }

  /** A byte that is a whole command by itself takes effect, whatever the firmware meant by it. */
  private mayBeParameter(value: number): boolean {
    const { pending, bytes, lowParameters } = this;
    if (!this.chip.ignoresLowParameters || !pending || bytes.length > 1) return false;
    const row = this.tables.modes.normal[value];
    const takesEffect = row?.length === 1 && row.command.action !== "nop";
    return !takesEffect && lowParameters.length < pending.length - 1;
  }

  private takeAsCommands(): void {
    for (const value of this.lowParameters.splice(0)) super.commandByte(value);
  }

  /** The chip takes parameters with D/C high only. Some drivers leave it low, and are written for the reset values. */
  private settleLowParameters(): void {
    const { pending, lowParameters } = this;
    if (!pending || !lowParameters.length || lowParameters.length < pending.length - 1) {
      this.takeAsCommands();
      return;
    }
    const bytes = [...this.bytes, ...lowParameters.splice(0)];
    const settings: Settings = this.settings;
    const movesWindow = pending.fields.some(
      (field) => settings[field.key].spec.address && settings[field.key].value !== readField(field, bytes),
    );
    const time = this.commandStart;
    this.pending = undefined;
    this.score.rows.add(pending);
    this.score.penalty("odd-command", "parameters are sent with D/C low");
    for (const [i, byte] of bytes.entries()) {
      this.log.begin(i ? "Parameter" : pending.command.name, [byte]);
      this.log.emit("command", time, this.start, i ? "sent with D/C low" : "no effect");
    }
    this.noteAt(time, "command-cut-short", movesWindow ? "warning" : "info", () => ({
      message: "Parameters are sent with D/C low, so their commands have no effect.",
      evidence: `${pending.command.name} (${bytesText(bytes)}) is sent that way at ${moment(time)}. The chip keeps its old values, and the picture is drawn with those.`,
      fix: "Set D/C high for the parameters. If the picture is already right, the driver relies on the reset values, and this change will move the picture.",
    }));
  }

  protected override data(value: number): void {
    if (!this.isWriting && this.chip.parameters !== "data") this.resume();
    if (this.isWriting) super.data(value);
    else {
      this.ignoreData(value);
      if (this.usage.commands > 0) this.score.penalty("stray-data", "it sends data that belongs to no command");
    }
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    const { XS, YS, SCROLLING } = this.settings;
    if (action === "columns") this.at.column = XS.value;
    else if (action === "rows") this.at.row = YS.value;
    else if (action === "write") this.resume();
    else if (action === "scroll" && SCROLLING.value) {
      this.note("not-modelled", "info", () => ({
        message: "The firmware starts the chip's own scrolling, which the picture does not show.",
        evidence: `It starts at ${moment(this.start)}.`,
        fix: "The picture shows the screen before it starts to scroll.",
      }));
    } else if (action) DRAWINGS[action]?.(this.canvas(), this.settings, bytes);
  }

  private address(transposed: boolean): Addressing {
    const { REMAP, SCAN } = this.settings;
    const flipX = REMAP.value === 1;
    this.addressing = new Addressing({ transposed, flipX, flipY: false }, this.size, this.width);
    // Writing down columns turns the picture only if that undoes a mirror; otherwise it is just the order of a bitmap.
    const { REMAP: usual } = this.chip.settings;
    const isMirror = (flipX !== (usual.assume === 1)) === (SCAN.value === 1);
    this.axes = { transposed: transposed && isMirror, flipX, flipY: false };
    return this.addressing;
  }

  private resume(): void {
    const { XS, XE, YS, YE, VERTICAL } = this.settings;
    const { transposed } = this.address(VERTICAL.value === 1).axes;
    const window = { left: XS.value, right: XE.value, top: YS.value, bottom: YE.value };
    const { column, row } = this.at;
    this.setWindow(transposed ? transpose(window) : window, XE.known && YE.known);
    [this.x, this.y] = transposed ? [row, column] : [column, row];
    this.beginWrite();
  }

  /** Drawing puts pixels into RAM as display data does. What falls outside is clipped. */
  private canvas(): Canvas {
    const { usage } = this;
    const addressing = this.address(false);
    if (usage.dataWords++ === 0) usage.firstData = this.start;
    usage.lastData = this.end;
    this.visibility.track();
    return {
      get: (x, y) => (addressing.has(x, y) ? this.ram.at(addressing.cell(x, y)) : undefined),
      put: (x, y, colour) => addressing.has(x, y) && this.plot(x, y, colour),
    };
  }
}
