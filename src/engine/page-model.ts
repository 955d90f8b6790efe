import type { WordColumns } from "../../decoders/types.js";
import type { Severity } from "../base/findings.js";
import { DotModel } from "./dot-model.js";
import { monoTone } from "./screen.js";
import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "./settings.js";
import type { Command } from "./types.js";

/** The settings of the page-and-column controllers that descend from the SED1565. */
export function pageSettings(columns: number, pages: number) {
  return {
    DON: { label: "display", reset: 0, assume: 1, hardOnly: true, show: OFF_ON, visible: true },
    START: { label: "start line", reset: 0, visible: true },
    PAGE: { label: "page", reset: 0, address: true, valid: (page) => page < pages },
    COLUMN: { label: "column", reset: 0, address: true, valid: (column) => column < columns },
    ADC: { label: "columns", reset: 0, hardOnly: true, show: NORMAL_REVERSED, visible: true },
    REV: { label: "pixels", reset: 0, hardOnly: true, show: ["normal", "inverted"], visible: true },
    ALLON: { label: "all pixels lit", reset: 0, hardOnly: true, show: OFF_ON, visible: true },
    RMW: { label: "read-modify-write", reset: 0, show: OFF_ON, address: true },
  } satisfies Record<string, SettingSpec>;
}

type PageKey = keyof ReturnType<typeof pageSettings>;
export const ICON_ROW = 64;

export abstract class PageModel<Key extends string> extends DotModel<Key | PageKey> {
  protected override readonly columnMirror = this.settings.ADC;
  /** How much it matters that the column is set during read-modify-write. */
  protected readonly columnWhileModifying: Severity = "warning";
  private savedColumn = 0;
  private modifying = false;

  tone(pixel: number, _y: number): number {
    return monoTone(pixel, this.settings.REV.value, this.settings.ALLON.value);
  }

  protected position(): string {
    return `page ${this.settings.PAGE.value}, column ${this.settings.COLUMN.value}`;
  }

  /** Undefined outside RAM. The column does not wrap. */
  private get cell(): number | undefined {
    const { PAGE, COLUMN } = this.settings;
    return COLUMN.value < this.width && PAGE.value * 8 < this.height
      ? PAGE.value * this.width + COLUMN.value
      : undefined;
  }

  protected writeData(value: number): void {
    const { cell } = this;
    if (cell === undefined) this.outsideRam();
    else {
      this.store(cell, value);
      this.settings.COLUMN.value++;
    }
  }

  /** Chips differ in what follows the last column, so that one is left. */
  protected override writeLine(words: WordColumns, from: number, to: number): number {
    const { cell } = this;
    const { COLUMN } = this.settings;
    const count = cell === undefined ? 0 : this.storeWords(cell, this.width - 1 - COLUMN.value, words, from, to);
    COLUMN.value += count;
    return from + count;
  }

  protected override readData(value: number | undefined): void {
    const { PAGE, COLUMN, RMW } = this.settings;
    const { cell } = this;
    const isPlaced = cell !== undefined && PAGE.known && COLUMN.known;
    this.readThroughLatch(value, isPlaced ? this.ram.at(cell) : undefined, PAGE.value * 8 === ICON_ROW ? 1 : 0xff);
    if (!RMW.value && cell !== undefined) COLUMN.value++;
  }

  protected override perform({ action }: Command): void {
    const { COLUMN, RMW } = this.settings;
    if (action === "reset") this.softReset();
    else if (action === "modify") this.savedColumn = COLUMN.value;
    else if (action === "end" && this.modifying) COLUMN.value = this.savedColumn;
    else if (action === "column" && RMW.value) this.complaints.columnWhileModifying(this.columnWhileModifying);
    this.modifying = RMW.value === 1;
  }
}
