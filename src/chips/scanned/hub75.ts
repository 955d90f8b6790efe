import { Counter, Histogram } from "../../../decoders/events.js";
import { COLOUR_ROLES, LATCH } from "../../../decoders/led/hub75.js";
import { DATA } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { duration, moment, SECOND } from "../../base/units.js";
import { DirectModel } from "../../engine/direct-model.js";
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
  private readonly oddShifts = new Counter();
  private oddClocks = 0;

  override word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) this.logData("Shift", value, 2);
    if (flags === DATA) this.writeData(value);
    else if (value === LATCH) this.latch();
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
    const lit = this.show();
    this.logEvent("Latch", lit);
    const timesSeen = (count: number) => this.shifts.values.get(count) ?? 0;
    if (clocks > 0 && clocks <= MOST_COLUMNS) this.shifts.addValue(this.start, clocks);
    if (timesSeen(clocks) > Math.max(1, timesSeen(this.width))) this.width = clocks;
    const { width, shifted } = this;
    if (clocks > 0 && width > 0 && clocks !== width) {
      if (!this.oddShifts.count) this.oddClocks = clocks;
      this.oddShifts.add(this.start);
    }
    if (clocks > 0) {
      const isWhole = width > 0 && clocks >= width;
      this.latched = isWhole
        ? new Uint8Array(width).map((_, x) => this.shifter[(shifted - width + x) % MOST_COLUMNS])
        : undefined;
    }
    this.clocks = 0;
    this.latches++;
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
    this.measured({ WIDTH: width, HEIGHT: height, REFRESH: refresh ? SECOND / refresh : undefined });
    if (this.onTime.rows.size < height / 2) return;
    const { pixels } = this.picture("glass");
    const differs = (pixel: number, at: number) =>
      [0, 8, 16].some((shift) => Math.abs(((pixel >> shift) & 255) - ((this.shown[at] >> shift) & 255)) > JITTER);
    if (
      pixels.length === this.shown.length &&
      !pixels.some((pixel, at) => pixel !== this.shown[at] && differs(pixel, at))
    )
      return;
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

  findings(): (Finding | undefined)[] {
    const { light, oddShifts, latches, width, onTime } = this;
    const rows = this.size[1] / 2;
    const found = onTime.findings("row");
    if (this.env.masks.oe && light.ghosts > VISIBLE_GHOST * light.all) {
      found.push(
        finding("ghosting", "warning", light.firstGhost, {
          message: "The row address changes while the LEDs are lit, so each row shows a faint copy of its neighbour (ghosting).",
          evidence: `From ${moment(light.firstGhost)}, ${Math.round((100 * light.ghosts) / light.all)}% of the light falls on other rows than its own. The picture is drawn without the ghosting.`,
          fix: "Raise OE first, then change the address and latch, and lower OE last.",
        }),
      );
    }
    // The last shift may be cut short by the end of the capture.
    if (oddShifts.count > 1 && oddShifts.first < this.usage.lastData - onTime.refresh / rows) {
      found.push(
        finding("line-length", "warning", oddShifts.first, {
          message: "Some rows are shifted with a different number of clocks, which moves their columns.",
          evidence: `Most have ${width}, but ${oddShifts.count} of ${latches} do not; the first has ${this.oddClocks}, at ${moment(oddShifts.first)}.`,
          fix: "Look for a buffer that runs empty, and for ringing on CLK. Register writes to an FM6126A also look like this.",
          count: oddShifts.count,
        }),
      );
    }
    if (latches > rows && light.all === 0) {
      found.push(
        finding("display-off", "error", this.usage.firstData, {
          message: "OE never goes low, so no LED is lit.",
          evidence: `${plural(latches, "row")} are shifted and latched from ${moment(this.usage.firstData)}, with OE high throughout.`,
          fix: "OE is active low. Check its pin in the driver, and that the brightness is not 0.",
        }),
      );
    } else if (onTime.refresh && onTime.rows.size < rows) {
      found.push(
        finding("data-stuck", "warning", undefined, {
          message: "Some rows are never addressed.",
          evidence: `The scan repeats, but only ${onTime.rows.size} of ${rows} addresses occur.`,
          fix: "Check the wires and pin numbers of A to E, unless the panel has fewer rows.",
        }),
      );
    }
    if (this.givenSize && !this.stack && onTime.refresh) {
      const text = {
        message: `The scan is for ${this.size.join("x")} LEDs, which does not match a ${this.panel.name} panel.`,
        evidence: `Each latch follows ${plural(width, "clock")}, and ${rows} row addresses occur.`,
        fix: "Set the driver's size and chain length to the panel's. A panel of 64 rows also needs the E line.",
      };
      found.push(finding("panel-mismatch", "warning", undefined, text));
    }
    return found;
  }
}
