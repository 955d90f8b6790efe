import { moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { monoTone } from "../../../engine/screen.js";
import { allKnown, type Setting } from "../../../engine/settings.js";
import type { Chip, Host, PanelGuess, Size } from "../../../engine/types.js";
import { OLED_ROWS, oledRow } from "../family.js";
import { COLUMNS, HORIZONTAL, PAGES, type settings, VERTICAL } from "./commands.js";

export class Ssd1306 extends DotModel<keyof typeof settings> {
  constructor(chip: Chip, host: Host) {
    super(chip, host, COLUMNS, OLED_ROWS);
  }

  column(seg: number): number {
    return this.columnBehind(seg, this.settings.ADC);
  }

  row(com: number): number {
    return oledRow(com, this.settings);
  }

  tone(pixel: number): number {
    return monoTone(pixel, this.settings.REV.value, this.settings.ALLON.value);
  }

  protected override commandByte(value: number): void {
    const { runLength } = this.log;
    // Without a window, long runs fill whole pages; others are laid out for glass of another width.
    if (runLength > 2 * COLUMNS && runLength % COLUMNS && !this.settings.LAST_COLUMN.everSent && this.usage.commands)
      this.likeness.doubt("its runs of data do not fill whole pages");
    super.commandByte(value);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    if (size) return super.likelyPanel(size);
    return this.settings.MUX.value === 31 ? "128x32" : undefined;
  }

  protected position(): string {
    return `page ${this.settings.PAGE.value}, column ${this.settings.COLUMN.value}`;
  }

  private get cell(): number {
    return this.settings.PAGE.value * COLUMNS + (this.settings.COLUMN.value % COLUMNS);
  }

  protected writeData(value: number): void {
    this.store(this.cell, value);
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    this.readThroughLatch(
      value,
      allKnown(this.settings.PAGE, this.settings.COLUMN) ? this.ram.at(this.cell) : undefined,
    );
    this.advance();
  }

  protected override status(value: number) {
    const { DON } = this.settings;
    return {
      expected: DON.value ? 0 : 0x40,
      mask: DON.known ? 0x40 : 0,
      detail: `display ${value & 0x40 ? "off" : "on"}`,
    };
  }

  protected override perform(action: string | undefined): void {
    const { COLUMN, PAGE, FIRST_COLUMN, FIRST_PAGE, SCROLL } = this.settings;
    if (action === "columns") COLUMN.fix(FIRST_COLUMN.value, "command", this.start);
    else if (action === "pages") PAGE.fix(FIRST_PAGE.value, "command", this.start);
    else if (action === "scroll" && SCROLL.value) {
      this.note("not-modelled", "info", () => ({
        message: "Hardware scrolling is switched on; the picture shows the screen before it moves.",
        evidence: `2Fh is sent at ${moment(this.start)}. How far it scrolls depends on the chip's own oscillator.`,
        fix: "After stopping it with 2Eh, write the picture again: scrolling moves the contents of RAM.",
      }));
    }
  }

  /** The remap acts as data is written, so what is already on the glass stays where it is. */
  protected override willChange(setting: Setting): void {
    if (setting !== this.settings.ADC || !setting.known) return;
    for (let page = 0; page < PAGES; page++) this.ram.reverse(page * COLUMNS, (page + 1) * COLUMNS);
  }

  private advance(): void {
    const { MODE, COLUMN, PAGE, FIRST_COLUMN, LAST_COLUMN, FIRST_PAGE, LAST_PAGE } = this.settings;
    if (MODE.value === VERTICAL) {
      if (step(PAGE, FIRST_PAGE, LAST_PAGE, PAGES)) step(COLUMN, FIRST_COLUMN, LAST_COLUMN, COLUMNS);
    } else if (step(COLUMN, FIRST_COLUMN, LAST_COLUMN, COLUMNS) && this.isHorizontal)
      step(PAGE, FIRST_PAGE, LAST_PAGE, PAGES);
  }

  /** In page mode a driver sets the next page itself, so where the mode is unknown, moving on is right for both. */
  private get isHorizontal(): boolean {
    const { MODE } = this.settings;
    return MODE.value === HORIZONTAL || !MODE.known;
  }
}

function step(address: Setting, first: Setting, last: Setting, size: number): boolean {
  const wraps = address.value === last.value || address.value % size === size - 1;
  address.value = wraps ? first.value : address.value + 1;
  return wraps;
}
