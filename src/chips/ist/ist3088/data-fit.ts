import { moment } from "../../../base/units.js";
import type { ModelContext } from "../../../engine/context.js";
import type { Area } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import { WindowFill } from "../../../engine/window-fill.js";
import { DataRun } from "../data-run.js";
import { COLUMNS, DUTIES, GREY, lastColumn, MONO } from "./commands.js";

/** This many equal runs, each addressed one row below the last, are the rows of a picture. */
const ROWS_OF_A_PICTURE = 16;

/** Holds the data against the window, the entry mode and the display mode. */
export class DataFit {
  private readonly fill: WindowFill;
  private readonly run = new DataRun();
  private before = { column: -1, row: -1, words: 0 };
  private rows = 0;

  constructor(private readonly model: ModelContext) {
    this.fill = new WindowFill(model, { cells: "words", setBy: "R0Dh and R0Eh" });
  }

  beginRun(): void {
    const { model, fill, run } = this;
    const { AX, AY, AM, ID0, ID1, HSA, HEA, VSA, VEA, DSPM } = model.settings;
    fill.close(run.isPlain);
    this.followRows();
    run.begin(model.start);
    const right = lastColumn(model.settings);
    const isAtCorner = AX.value === (ID0.value ? HSA.value : right) && AY.value === (ID1.value ? VSA : VEA).value;
    if (!isAtCorner || !allKnown(AX, AY, AM, HSA, HEA, VSA, VEA, DSPM)) return;
    const [width, height] = [right - HSA.value + 1, VEA.value - VSA.value + 1];
    fill.open(AM.value ? { columns: height, rows: width, bits: 16 } : { columns: width, rows: height, bits: 16 });
  }

  add(word: number): void {
    this.run.add(word);
    this.fill.bytes += 2;
  }

  addAll(words: Int32Array, from: number, count: number): void {
    this.run.addAll(words, from, count);
    this.fill.bytes += 2 * count;
  }

  check(written: Area | undefined): void {
    const { DSPM, NL } = this.model.settings;
    this.fill.check(this.model.end, this.run.isPlain);
    if (!written || written.left || written.top || !DSPM.known || DSPM.value !== GREY) return;
    const [width, height, duty] = [written.right + 1, written.bottom + 1, DUTIES[NL.value]];
    if ((width * 4 === COLUMNS && height === duty) || (width === COLUMNS && height * 4 === duty))
      this.noteFormat("mono pixels", "greys", `It fills ${width}x${height}, exactly a quarter of the panel`, MONO);
  }

  private followRows(): void {
    const { model, before, run } = this;
    const { AX, AY, AM, DSPM } = model.settings;
    const follows = AX.value === before.column && AY.value === before.row + 1 && run.count === before.words;
    this.rows = follows && run.count > 1 ? this.rows + 1 : 0;
    this.before = { column: AX.value, row: AY.value, words: run.count };
    if (this.rows !== ROWS_OF_A_PICTURE) return;
    const rows = `Each run of ${run.count} words is addressed one row below the last`;
    if (AM.known && AM.value) {
      model.noteAt(model.usage.firstData, "addressing-mode", "error", () => ({
        message: "The data is sent in rows, but the chip is set to write down columns.",
        evidence: `${rows}, and with vertical addressing (AM=1) from ${moment(AM.time)} each overwrites the one before.`,
        fix: "Select horizontal addressing: clear AM, bit 2 of Entry mode (R06h).",
      }));
    } else if (DSPM.known && DSPM.value === MONO && run.count === COLUMNS / 4)
      this.noteFormat("greys", "mono pixels", `${rows}, and a mono row holds ${COLUMNS / 16}`, GREY);
  }

  private noteFormat(sent: string, taken: string, evidence: string, mode: number): void {
    const { model } = this;
    model.noteAt(model.usage.firstData, "pixel-format", "error", () => ({
      message: `The firmware sends ${sent}, but the chip is set to take ${taken}.`,
      evidence: `The data begins at ${moment(model.usage.firstData)}. ${evidence}.`,
      fix: `Write 000${mode}h to Display mode (R23h) before the display is switched on.`,
    }));
  }
}
