import { hex, moment } from "../../../base/units.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Command, Environment } from "../../../engine/types.js";
import { Counter } from "../counter.js";
import type { Design } from "../design.js";
import { OledModel } from "../model.js";

export interface GreyDesign extends Design {
  /** Bytes behind one column address, of two pixels each. */
  columnBytes: 1 | 2;
}

const GREY_STEP = 0x111111;

/** Controllers of four bits a pixel, written through a window. */
export class GreyOled extends OledModel<GreyDesign> {
  private readonly columns: Counter;
  private readonly rows: Counter;
  /** Which of its column's bytes comes next. */
  private part = 0;
  /** Where D/C marks parameters, data goes to RAM only after the command that says so. */
  private isRamOpen = false;
  private opcode = 0;

  constructor(chip: Chip, env: Environment, design: GreyDesign) {
    super(chip, env, design, design.width / 2, design.height, "15h and 75h");
    const { COLUMN, FIRST_COLUMN, LAST_COLUMN, ROW, FIRST_ROW, LAST_ROW } = this.settings;
    this.columns = new Counter(COLUMN, FIRST_COLUMN, LAST_COLUMN, this.pitch / design.columnBytes);
    this.rows = new Counter(ROW, FIRST_ROW, LAST_ROW, this.lines);
  }

  override tone(pixel: number, y: number): number {
    const { ALLOFF, PARTIAL, FIRST_SHOWN, LAST_SHOWN } = this.settings;
    const isDark = ALLOFF.value || (PARTIAL?.value && (y < FIRST_SHOWN.value || y > LAST_SHOWN.value));
    return isDark ? 0 : super.tone(pixel, y);
  }

  /** Counts nibbles in the order that they are sent. Under some remaps a column's pixels lie the other way round. */
  private nibbleAt(x: number): number {
    const { ADC, NIBBLE, SEGSWAP } = this.settings;
    // Swapping the sides of the SEG pads exchanges neighbours once more, or not, as the glass is wired.
    if (!NIBBLE.known || SEGSWAP?.value) return x;
    if (this.design.columnBytes === 2) return NIBBLE.value ? x : x ^ 3;
    return NIBBLE.value === ADC.value ? x ^ 1 : x;
  }

  protected override cellAt(x: number, y: number): number {
    return y * this.pitch + (this.nibbleAt(x) >> 1);
  }

  protected override pixelIn(value: number, x: number): number {
    return (this.nibbleAt(x) & 1 ? value & 15 : value >> 4) * GREY_STEP;
  }

  protected position(): string {
    return `row ${this.rows.at.value}, column ${this.columns.at.value}`;
  }

  /** Undefined outside RAM. */
  private get cell(): number | undefined {
    const { columns, rows } = this;
    if (columns.at.value >= columns.size || rows.at.value >= rows.size) return undefined;
    return rows.at.value * this.pitch + columns.at.value * this.design.columnBytes + this.part;
  }

  protected writeRam(value: number): void {
    if (this.chip.parameters === "data" && !this.isRamOpen) {
      if (this.usage.commands) this.noteStrayData();
      return;
    }
    const { cell, columns, rows } = this;
    if (cell === undefined) this.outsideRam();
    else if (!this.settings.VERTICAL.value) this.store(cell, value);
    else this.store(cell, value, (columns.at.value * this.lines + rows.at.value) * this.design.columnBytes + this.part);
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    const { cell } = this;
    const isPlaced = cell !== undefined && allKnown(this.columns.at, this.rows.at);
    this.readThroughLatch(value, isPlaced ? this.ram.at(cell) : undefined);
    this.fill.close();
    this.advance();
  }

  protected override commandByte(value: number): void {
    this.isRamOpen = false;
    this.opcode = value;
    super.commandByte(value);
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.isRamOpen = false;
    this.part = 0;
  }

  protected override scrollStep() {
    const step = super.scrollStep();
    const { SCROLL_COUNT } = this.settings;
    if (SCROLL_COUNT) step.area.bottom = Math.min(SCROLL_COUNT.value, this.lines) - 1;
    return step;
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    const { action } = command;
    if (action === "columns" || action === "rows") {
      this[action].rewind(this.start);
      if (action === "rows" && bytes[2] >= this.lines)
        this.score.penalty("other-size", "its windows have more rows than RAM");
      this.part = 0;
      const [inner, outer] = this.settings.VERTICAL.value ? [this.rows, this.columns] : [this.columns, this.rows];
      this.openWindow(inner, outer, this.design.columnBytes);
    } else if (action === "write") this.isRamOpen = true;
    else if (action === "rectangle" || action === "copy") this.draw(action);
    else if (action === "depth" && this.settings.MONO.value) {
      this.note("not-modelled", "info", () => ({
        message: "One bit a pixel is selected; the picture is drawn as if there were four.",
        evidence: `${this.log.label} is sent at ${moment(this.start)}.`,
        fix: "Rely on the log and the timing, not on the picture.",
      }));
    } else super.perform(command, bytes);
  }

  private advance(): void {
    const { columns, rows } = this;
    if (++this.part < this.design.columnBytes) return;
    this.part = 0;
    if (this.settings.VERTICAL.value) {
      if (rows.step()) columns.step();
    } else if (columns.step()) rows.step();
  }

  /** The SSD1325's drawing commands, which work in whole bytes. */
  private draw(action: "rectangle" | "copy"): void {
    const { LEFT, TOP, RIGHT, BOTTOM, PATTERN, TO_COLUMN, TO_ROW, FILL, WRAP, INVERT } = this.settings;
    const { pitch } = this;
    const changes: [cell: number, value: number][] = [];
    for (let y = TOP.value; y <= BOTTOM.value; y++) {
      for (let x = LEFT.value; x <= RIGHT.value; x++) {
        const isEdge = x === LEFT.value || x === RIGHT.value || y === TOP.value || y === BOTTOM.value;
        const [source, toX] = [this.ram.at(y * pitch + x), TO_COLUMN.value + x - LEFT.value];
        if (action === "rectangle" && (FILL.value || isEdge)) changes.push([y * pitch + x, PATTERN.value]);
        else if (action === "copy" && source !== undefined && (toX < pitch || WRAP.value))
          changes.push([(TO_ROW.value + y - TOP.value) * pitch + (toX % pitch), INVERT.value ? source ^ 255 : source]);
      }
    }
    for (const [cell, value] of changes) if (cell < this.ram.size) this.store(cell, value);
  }

  private noteStrayData(): void {
    if (this.log.runLength > 1) return;
    this.score.penalty("stray-data", `${hex(this.opcode)}h is followed by data that it does not take`);
    this.note("addressing-mode", "warning", () => ({
      message: "Data is sent with no Write RAM command before it, so the chip drops it.",
      evidence: `The first comes at ${moment(this.start)}, and is not a parameter of the command before it.`,
      fix: "Send Write RAM (5Ch) after the window commands and before the pixels.",
    }));
  }
}
