import { moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { monoTone } from "../../../engine/screen.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import type { Drive } from "../../../engine/voltage.js";
import { WindowFill } from "../../../engine/window-fill.js";
import { areaOf, inWholeTiles, shownArea, uprightGlass } from "../glass.js";
import { type settingsFor, vlcd } from "./commands.js";

export const NOKIA_GLASS = { width: 84, height: 48 };
/** The random baseline learns the length of a line after this many. */
const LINES_COUNTED = 3;

export interface Variant extends Size {
  /** Where the formula for VLCD is known. */
  vlcd?: Pick<Drive, "range" | "rated">;
}

export class Pcd8544 extends DotModel<keyof ReturnType<typeof settingsFor>> {
  private readonly banks = Math.ceil(this.height / 8);
  private readonly fill = new WindowFill(this, {
    cells: "bytes",
    setBy: "the driver's width and height",
    isImplied: true,
  });
  /** The data since the address was last set. */
  private line = { x: 0, y: 0, length: 0, time: Number.NaN };
  private isPlaced = true;
  private fullLines = 0;

  constructor(
    chip: Chip,
    env: Environment,
    private readonly variant: Variant,
  ) {
    super(chip, env, variant.width, variant.height);
  }

  tone(pixel: number): number {
    const { DON, E } = this.settings;
    return monoTone(pixel, E.value, E.value & ~DON.value);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const wholeBanks = areaOf({ width: this.width, height: this.height & ~7 });
    return uprightGlass(this, this.chip, shownArea(this, this.written, wholeBanks), size);
  }

  protected position(): string {
    return `bank ${this.settings.Y.value}, column ${this.settings.X.value}`;
  }

  protected writeData(value: number): void {
    const { X, Y, V } = this.settings;
    if (this.isPlaced) this.beginLine();
    this.line.length++;
    this.fill.add(value);
    const cell = Y.value * this.width + X.value;
    if (X.value >= this.width || Y.value >= this.banks) this.outsideRam();
    else this.store(cell, value, V.value ? X.value * this.banks + Y.value : cell);
    if (V.value) {
      if (++Y.value < this.banks) return;
      Y.value = 0;
      X.value = (X.value + 1) % this.width;
    } else if (++X.value >= this.width) {
      X.value = 0;
      Y.value = (Y.value + 1) % this.banks;
    }
  }

  private beginLine(): void {
    const { X, Y } = this.settings;
    const { line } = this;
    if (X.value === line.x && Y.value === line.y + 1) this.judgeLine(line.length, line.time);
    this.line = { x: X.value, y: Y.value, length: 0, time: this.start };
    this.isPlaced = false;
    if (X.known && Y.known && X.value + Y.value === 0)
      this.fill.open({ columns: this.width, rows: this.banks, bits: 8 });
  }

  /** The firmware has gone on to the bank below, so it meant those bytes as one line. */
  private judgeLine(length: number, time: number): void {
    const { V } = this.settings;
    const padded = inWholeTiles(this.width);
    if ((length === this.width || length === padded) && this.fullLines < LINES_COUNTED)
      this.score.bonus("line-filled", ++this.fullLines);
    if (V.value && V.known && length === this.width) {
      this.noteAt(time, "addressing-mode", "error", () => ({
        message: "The data is laid out for horizontal addressing, but vertical addressing is set.",
        evidence: `From ${moment(time)}, each bank is addressed in turn and gets ${length} bytes, which run down the columns instead.`,
        fix: "Send Function set with horizontal addressing (V=0): 20h.",
      }));
    } else if (length > padded && length < 2 * this.width) {
      this.noteAt(time, "window-overrun", "warning", () => ({
        message: "The lines are wider than the chip's RAM.",
        evidence: `From ${moment(time)}, each bank gets ${length} bytes where ${this.width} fit; the rest runs into the next bank.`,
        fix: `Set the driver's width to ${this.width}.`,
      }));
    }
  }

  protected override perform({ action }: Command): void {
    if (action === "function") this.enterMode(this.settings.H.value ? "extended" : "normal");
    else if (action === "address") {
      this.fill.close();
      this.isPlaced = true;
    }
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.isPlaced = true;
  }

  protected override applyVoltage(): void {
    const { PD, VOP } = this.settings;
    const limits = this.variant.vlcd;
    const fix = "Set VOP (80h plus the value, after 21h) to 49 or more, and 90 or less. Many drivers send B0h to C0h.";
    const isRunning = limits && !PD.value && VOP.value;
    this.voltage.apply(isRunning ? { name: "VLCD", asked: vlcd(VOP.value), ...limits, from: [VOP], fix } : undefined);
  }

  protected override unknownCommand(bytes: number[]): void {
    const isBasic = this.mode === "extended" && this.tables.modes.normal[bytes[0]];
    if (!isBasic) super.unknownCommand(bytes);
    else {
      this.log.add("unknown", "Basic command", bytes, this.start, this.end, "reserved in the extended set");
      this.note("test-mode", "warning", () => ({
        message: "Basic commands are sent while the extended instruction set is selected.",
        evidence: `H is 1 from ${moment(this.modeSince)}, so the command at ${moment(this.start)} is lost, and X addresses set the contrast.`,
        fix: "Return to the basic instructions (20h) after setting VOP, the bias and the temperature coefficient.",
      }));
    }
  }

  override weigh(): void {
    if (this.width === NOKIA_GLASS.width) return;
    const isLarger = (this.written?.bottom ?? 0) >= NOKIA_GLASS.height;
    this.score.penalty("other-size", "it writes only as much as a PCD8544 holds", !isLarger);
  }

  protected override check(): void {
    this.fill.check();
    this.voltage.check();
  }
}
