import type { Action } from "../../../engine/actions.js";
import { CELL_WIDTH } from "../../../engine/picture.js";
import { Ram, type Screen } from "../../../engine/screen.js";
import type { Row } from "../../../engine/table.js";
import type { Command, PanelGuess } from "../../../engine/types.js";
import type { Rom } from "../charsets.js";
import { CHARACTER_HABITS, type Habit, range, SETTING_UP, savings, scaled } from "../habits.js";
import { CharacterModel } from "../model.js";
import { CharacterScreen } from "../screen.js";
import { GRAPHIC, type SETTINGS } from "./commands.js";
import { TextOrPixels } from "./screen.js";

/** This many nibbles of zero in a row put a 4-bit bus back in step: the last is the high half of a byte. */
const SYNC_NIBBLES = 5;
/** By the font table bits of Function set. */
const FONT_TABLES: Rom[] = ["japanese", "western", "cyrillic", "western"];
const OWN: Habit[] = [
  [0.15, [0x13, 0x17, 0x1b, 0x1f]],
  [0.05, [0x00, 0x29, 0x2a, 0x2b, 0x39, 0x3a, 0x3b]],
];
const HABITS = savings([...scaled(CHARACTER_HABITS, 0.8), ...OWN]);
const GRAPHIC_HABITS = savings([
  ...scaled(SETTING_UP, 0.5),
  ...OWN,
  [0.4, [0x40, 0x41, 0x80]],
  [0.15, range(0x80, GRAPHIC.width)],
]);

/** A character OLED that can also show 100x16 pixels. */
export class Ws0010 extends CharacterModel<keyof typeof SETTINGS> {
  private readonly pixels = new Ram((GRAPHIC.width * GRAPHIC.height) / 8);
  override readonly screen: Screen = new TextOrPixels(this, new CharacterScreen(this, this.memory), this.pixels);
  private zeros = 0;
  /** The columns and pages up to the furthest that was written. */
  private drawn = { columns: 0, pages: 0 };

  private get isGraphic(): boolean {
    return this.mode === "graphic";
  }

  protected override get habits(): Float32Array {
    return this.isGraphic ? GRAPHIC_HABITS : HABITS;
  }

  override word(value: number, flags: number, start: number, end: number): void {
    this.zeros = flags === 0 && value === 0 && this.env.width === 4 ? this.zeros + 1 : 0;
    if (this.zeros >= SYNC_NIBBLES) {
      this.nibbles.reset();
      this.settings.DL.value = 0;
    }
    super.word(value, flags, start, end);
  }

  override weigh(): void {
    super.weigh();
    // All else is an HD44780's too, and those are far commoner.
    this.score.penalty("step-missing", "it never sends Mode and power", !this.settings.GC.everSent);
  }

  protected override weighCommand(opcode: number, action: Action | undefined): void {
    this.evidence.command(opcode, action, this.habits);
  }

  protected override likelyPanel(): PanelGuess {
    const { columns, pages } = this.drawn;
    if (!this.isGraphic) return super.likelyPanel();
    const isWhole = columns > 0 && columns % (2 * CELL_WIDTH) === 0 && columns >= 8 * CELL_WIDTH;
    return isWhole ? `${columns / CELL_WIDTH}x${this.settings.N.value ? 2 : pages}` : "20x2";
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    super.execute(row, bytes, start);
    if (row.command.action !== "clear") this.execution.end();
  }

  protected override perform(command: Command): void {
    const { action } = command;
    const { GC, GXA, GYA, FT } = this.settings;
    if (action === "function" && !this.env.charset) this.memory.rom = FONT_TABLES[FT.value];
    if (action === "mode") this.enterMode(GC.value ? "graphic" : "normal");
    else if (action !== "gdram") super.perform(command);
    if (action === "clear") this.pixels.fill(0, this.log.index, this.end);
    if (action === "clear" || action === "home")
      for (const address of [GXA, GYA]) address.fix(0, "command", this.start);
  }

  protected override position(): string {
    const { GXA, GYA } = this.settings;
    return this.isGraphic ? `page ${GYA.value}, column ${GXA.value}` : super.position();
  }

  protected override writeData(value: number): void {
    const { GXA, GYA, ID } = this.settings;
    const { pixels, drawn } = this;
    const cell = GYA.value * GRAPHIC.width + GXA.value;
    if (!this.isGraphic) super.writeData(value);
    else if (GXA.value < 0 || GXA.value >= GRAPHIC.width) this.outsideRam();
    else {
      this.evidence.dots();
      this.env.screen.write(cell, pixels.size, pixels.differs(cell, value), this.end);
      pixels.set(cell, value, this.log.index, this.end);
      drawn.columns = Math.max(drawn.columns, GXA.value + 1);
      drawn.pages = Math.max(drawn.pages, GYA.value + 1);
      GXA.value += ID.value ? 1 : -1;
    }
  }

  protected override readData(value: number | undefined): void {
    if (!this.isGraphic) super.readData(value);
  }

  protected override status(value: number) {
    const status = super.status(value);
    return this.isGraphic ? { ...status, mask: 0 } : status;
  }
}
