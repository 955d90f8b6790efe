import { moment } from "../../../base/units.js";
import type { Action } from "../../../engine/actions.js";
import { PAGE_MODE, VERTICAL } from "./commands.js";
import type { MonoOled } from "./model.js";

/** The SH1106 and the SSD1305 have this many columns more than their glass. */
const SPARE_COLUMNS = 4;
/** Something that comes before this many runs is the driver's habit. */
const HABIT = 4;

/** Holds each run of data against the addressing mode and the width of RAM. */
export class LineCheck {
  private length = 0;
  private firstColumn = 0;
  private since = 0;
  /** The address commands since the run before. */
  private columnCommands = 0;
  private isPaged = false;
  private overAddressed = 0;

  constructor(private readonly model: MonoOled) {}

  command(action: Action | undefined): void {
    if (action === "column") this.columnCommands++;
    else if (action === "page") this.isPaged = true;
  }

  add(column: number, count = 1): void {
    this.length += count;
    if (this.length > count) return;
    this.firstColumn = column;
    this.since = this.model.start;
  }

  endRun(columns: number, pages: number): void {
    if (this.length === 0) return;
    this.check(columns, pages);
    // A column takes two commands. A third beside each page is that page's parameter, on a chip that has one.
    if (this.isPaged && this.columnCommands > 2 && ++this.overAddressed === HABIT)
      this.model.score.penalty("other-addressing", "its page command takes a parameter");
    this.length = this.columnCommands = 0;
    this.isPaged = false;
  }

  /** Of the run so far. `columns` and `pages` are the size of the window. */
  check(columns: number, pages: number): void {
    const { model, length } = this;
    if (length === 0) return;
    const { order, settings, width } = model;
    const beyond = this.firstColumn + length - width;
    if (order === PAGE_MODE && length >= 2 * columns && settings.MODE?.known !== false) this.noteFrameInPage(columns);
    else if (order === VERTICAL && length > pages && (this.isPaged || !settings.LAST_PAGE))
      this.checkPageInColumn(columns);
    else if (beyond > 0 && beyond <= SPARE_COLUMNS && this.columnCommands > 0 && !model.design.stopsAtEdge)
      this.noteWider(beyond);
  }

  private noteFrameInPage(columns: number): void {
    const { model, length, since } = this;
    const { MODE, LAST_PAGE, PAGE } = model.settings;
    const why =
      MODE?.origin === "command"
        ? `was set at ${moment(MODE.time)}`
        : `is ${MODE ? "the default" : `all that the ${model.chip.name} has`}`;
    model.noteAt(since, "addressing-mode", "warning", () => ({
      message: "Several pages of data are sent in page mode, so they all land in the same page.",
      evidence: `${length} bytes arrive from ${moment(since)} for page ${PAGE.value}, which holds ${columns} bytes. Page mode ${why}.`,
      fix: `${LAST_PAGE ? "Set Addressing mode to horizontal (20h 00h), or set" : "Set"} the page (B0h + n) and the column before each page of data.`,
    }));
  }

  private checkPageInColumn(columns: number): void {
    const { model, length, since } = this;
    const { MODE, LAST_PAGE } = model.settings;
    if (length > columns || LAST_PAGE?.everSent) return;
    model.noteAt(since, "addressing-mode", "warning", () => ({
      message: "Data that is laid out in pages is sent in vertical mode, so it runs down the columns.",
      evidence: `${length} bytes arrive from ${moment(since)}, and vertical mode was set at ${moment(MODE.time)}.`,
      fix: `Select page mode with ${LAST_PAGE ? "20h 02h" : "20h"}.`,
    }));
  }

  private noteWider(beyond: number): void {
    const { model, length, firstColumn, since } = this;
    // Some working drivers pad each line with two bytes, so as to serve both kinds of chip.
    const isPadded = firstColumn === 0 && beyond < SPARE_COLUMNS;
    if (!isPadded) model.score.penalty("outside-ram", "its lines need a few more columns");
    model.noteAt(since, "window-overrun", isPadded ? "info" : "warning", () => ({
      message: `Lines run past the last column, so their last ${beyond} bytes wrap around.`,
      evidence: `From ${moment(since)}, ${length} bytes are written from column ${firstColumn}; the ${model.chip.name} has ${model.width} columns.`,
      fix: "That is right for the 132 columns of an SH1106 or SSD1305. Start each line at column 0, or choose this chip's driver.",
    }));
  }
}
