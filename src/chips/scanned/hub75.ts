import { Histogram } from "../../../decoders/events.js";
import { COLOUR_ROLES, LATCH } from "../../../decoders/led/hub75.js";
import { DATA } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { duration, moment, SECOND } from "../../base/units.js";
import { DirectModel, measure } from "../../engine/direct-model.js";
import { blankPicture, type Picture, type View } from "../../engine/picture.js";
import { UNKNOWN } from "../../engine/screen.js";
import type { Size } from "../../engine/types.js";
import { OnTime } from "./on-time.js";

/** Sixteen panels of 64 in a chain. */
const MOST_COLUMNS = 1024;
/** Each bit plane is lit twice as long as the one before, so times within half of that are the same plane. */
const SAME_PLANE = 1.3;
/** A ghost of less than this share of a row's light is not seen. */
const VISIBLE_GHOST = 0.01;
/** On-times jitter, so a level must change by more than this to make a new frame. */
const JITTER = 8;
const LEDS = COLOUR_ROLES.length;
/** Eight row addresses. */
const TALLEST_FOLDED = 16;

const areAlike = (a: number, b: number) =>
  a === b || [0, 8, 16].every((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) <= JITTER);

export class Hub75 extends DirectModel<"WIDTH" | "HEIGHT" | "REFRESH"> {
  private readonly onTime = new OnTime(LEDS, SAME_PLANE);
  private readonly shifter = new Uint8Array(MOST_COLUMNS);
  private shifted = 0;
  private clocks = 0;
  private readonly shifts = new Histogram();
  private width = 0;
  /** What the outputs hold, unless it is not known; and for how long each row has been lit with it. */
  private latched: Uint8Array | undefined;
  private readonly litRows = new Map<number, number>();
  private firstRow: number | undefined;
  private lastRow = 0;
  private shown: Int32Array = new Int32Array(0);
  private latches = 0;
  private readonly light = { all: 0, ghosts: 0, firstGhost: Number.NaN };
  private readonly oddShifts = new Histogram();

  override word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) {
      this.logData("Shift", value, 2);
      this.writeData(value);
    } else if (value === LATCH) this.latch();
    else this.litRows.set(value, (this.litRows.get(value) ?? 0) + end - start);
  }

  protected writeData(value: number): void {
    this.shifter[this.shifted++ % MOST_COLUMNS] = value;
    this.clocks++;
  }

  protected override describeRun({ count }: { count: number }): string {
    return plural(count, "column");
  }

  private latch(): void {
    const { clocks } = this;
    this.logEvent("Latch", this.show());
    this.clocks = 0;
    this.latches++;
    if (clocks === 0) return;
    if (clocks <= MOST_COLUMNS) this.shifts.addValue(this.start, clocks);
    const timesSeen = (count: number) => this.shifts.values.get(count) ?? 0;
    if (timesSeen(clocks) > Math.max(1, timesSeen(this.width))) this.width = clocks;
    const { width, shifted } = this;
    if (width === 0) return;
    if (clocks !== width) this.oddShifts.addValue(this.start, clocks);
    const columnAt = (x: number) => this.shifter[(shifted - width + x) % MOST_COLUMNS];
    this.latched = clocks >= width ? new Uint8Array(width).map((_, x) => columnAt(x)) : undefined;
  }

  /** What was latched is meant for the row that it lit longest. On any other it is a ghost. */
  private show(): string {
    const { latched, litRows, light } = this;
    const [main, ...ghosts] = [...litRows].sort((a, b) => b[1] - a[1]);
    litRows.clear();
    if (!main) return "";
    const [row, time] = main;
    light.all += time;
    if (latched?.some(Boolean)) for (const [, ghost] of ghosts) light.ghosts += ghost;
    if (ghosts.length && Number.isNaN(light.firstGhost)) light.firstGhost = this.start;
    // The capture begins inside the first row's visit.
    this.firstRow = this.firstRow === undefined || this.firstRow === row ? row : -1;
    if (latched && this.firstRow < 0) {
      this.onTime.light(row, latched, time, this.start, this.log.index);
      if (row < this.lastRow) this.endRefresh();
      this.lastRow = row;
    }
    return `after row ${row} was lit for ${duration(time)}`;
  }

  private endRefresh(): void {
    const { refresh } = this.onTime;
    const [width, height] = this.size;
    measure(this, { WIDTH: width, HEIGHT: height, REFRESH: refresh ? SECOND / refresh : undefined });
    if (this.onTime.rows.size < height / 2) return;
    const { pixels } = this.picture("glass");
    const { shown } = this;
    if (pixels.length === shown.length && pixels.every((pixel, at) => areAlike(pixel, shown[at]))) return;
    this.shown = pixels;
    this.env.screen.present(this.end);
  }

  protected get size(): [number, number] {
    const rows = 2 ** Math.ceil(Math.log2(Math.max(1, ...this.onTime.rows.keys()) + 1));
    return [this.width || 1, 2 * rows];
  }

  /** The user's size, if the chain makes it when it is cut into equal rows of panels. */
  private get stack(): Size | undefined {
    const { givenSize } = this;
    const [width, height] = this.size;
    return givenSize && givenSize.height % height === 0 && givenSize.width * givenSize.height === width * height
      ? givenSize
      : undefined;
  }

  picture(view: View, withTimes?: boolean): Picture {
    const [chain, tall] = this.size;
    const { width, height } = (view === "glass" && this.stack) || { width: chain, height: tall };
    const picture = blankPicture(width, height, this.chip.look, withTimes);
    for (let y = 0; y < height; y++) {
      const row = this.onTime.rows.get(y % (tall / 2));
      const first = LEDS * width * Math.floor(y / tall) + (y % tall < tall / 2 ? 0 : LEDS / 2);
      const level = (led: number) => Math.round(255 * (row?.shares[led] ?? 0));
      for (let x = 0, at = y * width; x < width; x++, at++) {
        const led = first + LEDS * x;
        picture.pixels[at] = row ? (level(led) << 16) | (level(led + 1) << 8) | level(led + 2) : UNKNOWN;
        if (row) picture.writers[at] = row.writer;
        if (row && picture.times) picture.times[at] = row.end;
      }
    }
    return picture;
  }

  /** No panel is sold that is four times as wide as high, but a 1/4 or 1/8 scan panel is shifted as if it were. */
  private get mayBeFolded(): boolean {
    const [width, height] = this.size;
    const isStated = this.givenSize?.width === width && this.givenSize.height === height;
    return height <= TALLEST_FOLDED && width >= 4 * height && !isStated;
  }

  get unseen(): string | undefined {
    return this.mayBeFolded ? "whether the panel has a 1/4 or 1/8 scan with its rows in a different order" : undefined;
  }

  findings(): (Finding | undefined)[] {
    return [...this.onTime.findings("row"), this.ghosting(), this.oddShift(), this.darkRows(), this.shape()];
  }

  private ghosting(): Finding | undefined {
    const { all, ghosts, firstGhost } = this.light;
    if (!this.env.masks.oe || ghosts <= VISIBLE_GHOST * all) return undefined;
    return finding("ghosting", "warning", firstGhost, {
      message:
        "The row address changes while the LEDs are lit, so each row shows a faint copy of its neighbour (ghosting).",
      evidence: `From ${moment(firstGhost)}, ${Math.round((100 * ghosts) / all)}% of the light falls on the wrong rows. The picture is drawn without the ghosting.`,
      fix: "Raise OE first, then change the address and latch, and lower OE last.",
    });
  }

  private oddShift(): Finding | undefined {
    const { count, first, values } = this.oddShifts;
    // Recordings end in a few stray edges, so the last row's time does not count.
    if (count < 2 || first >= this.usage.lastData - this.onTime.refresh / (this.size[1] / 2)) return undefined;
    return finding("line-length", "warning", first, {
      message: "Some rows are shifted with a different number of clocks, which moves their columns.",
      evidence: `Most have ${this.width}, but ${count} of ${this.latches} do not; the first has ${[...values.keys()][0]}, at ${moment(first)}.`,
      fix: "Look for a buffer that runs empty, and for ringing on CLK. Register writes to an FM6126A also look like this.",
      count,
    });
  }

  private darkRows(): Finding | undefined {
    const { latches, onTime, usage } = this;
    const rows = this.size[1] / 2;
    if (latches > rows && this.light.all === 0) {
      return finding("display-off", "error", usage.firstData, {
        message: "OE never goes low, so no LED is lit.",
        evidence: `${plural(latches, "row")} are shifted and latched from ${moment(usage.firstData)}, with OE high throughout.`,
        fix: "OE is active low. Check its pin in the driver, and that the brightness is not 0.",
      });
    }
    if (!onTime.refresh || onTime.rows.size === rows) return undefined;
    return finding("data-stuck", "warning", undefined, {
      message: "Some rows are never addressed.",
      evidence: `The scan repeats, but only ${onTime.rows.size} of ${rows} addresses occur.`,
      fix: "Check the wires and pin numbers of A to E, unless the panel has fewer rows.",
    });
  }

  private shape(): Finding | undefined {
    const [width, height] = this.size;
    const evidence = `Each latch follows ${plural(width, "clock")}, and ${height / 2} row addresses occur.`;
    if (this.givenSize && !this.stack && this.onTime.refresh) {
      return finding("panel-mismatch", "warning", undefined, {
        message: `The scan is for ${width}x${height} LEDs, which does not match a ${this.panel.name} panel.`,
        evidence,
        fix: "Set the driver's size and chain length to the panel's. A panel of 64 rows also needs the E line.",
      });
    }
    if (!this.mayBeFolded) return undefined;
    return finding("panel-assumed", "info", undefined, {
      message: `The picture is drawn as it is shifted, which is wrong for a panel with a 1/${height / 2} scan of ${2 * height} rows.`,
      evidence: `${evidence} Such a panel shows blocks of columns on different rows, in an order that the signals do not show.`,
      fix: `If your panels are ${height} rows high and in one line, give --panel ${width}x${height}.`,
    });
  }
}
