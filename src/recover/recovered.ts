import { shellWords } from "../base/text.js";
import { type DotMemory, DotScreen } from "../engine/dot-screen.js";
import { NONE, Ram, UNKNOWN } from "../engine/screen.js";
import type { Chip, Environment } from "../engine/types.js";
import { type Layout, LONGEST_SIDE, layoutText, layoutWords, sizeOfLayout } from "./layout.js";
import { BusOnly, none } from "./none.js";
import { colourOf } from "./packings.js";
import { Cursor, LARGEST_PICTURE } from "./placement.js";
import { RunCutter } from "./runs.js";

/** The bytes of a picture, shown as they are. */
class Canvas implements DotMemory {
  readonly ram: Ram;
  private readonly cell: Uint8Array;

  constructor(
    private readonly plan: Layout,
    bytes: number,
  ) {
    this.ram = new Ram(bytes);
    this.cell = new Uint8Array(plan.packing.bytes);
  }

  get width(): number {
    return sizeOfLayout(this.plan)[0];
  }

  get height(): number {
    return sizeOfLayout(this.plan)[1];
  }

  pixel(x: number, y: number): number {
    const { width, height, pixels } = this.plan.packing;
    const start = this.cellAt(x, y);
    for (let i = 0; i < this.cell.length; i++) {
      const byte = this.ram.at(start + i);
      if (byte === undefined) return UNKNOWN;
      this.cell[i] = byte;
    }
    return colourOf(pixels[(y % height) * width + (x % width)], this.cell);
  }

  writer(x: number, y: number): number {
    return this.ram.writer(this.cellAt(x, y));
  }

  writtenAt(x: number, y: number): number {
    return this.ram.time(this.cellAt(x, y));
  }

  column(seg: number): number {
    return seg < this.width ? seg : NONE;
  }

  row(com: number): number {
    return com < this.height ? com : NONE;
  }

  private cellAt(x: number, y: number): number {
    const { pitch, packing } = this.plan;
    return Math.floor(y / packing.height) * pitch + Math.floor(x / packing.width) * packing.bytes;
  }
}

/** Applies a layout to the words as they stream by. It knows no command, so it judges nothing. */
class Recovered extends BusOnly {
  override readonly screen: DotScreen;
  private readonly canvas: Canvas;
  private readonly cursor: Cursor;
  private readonly cutter: RunCutter;
  private readonly layout: Layout;

  constructor(chip: Chip, env: Environment, first: Layout, mayGrow: boolean) {
    super(chip, env);
    const layout = { ...first };
    const { pitch, lines, packing } = layout;
    const mostLines = mayGrow ? Math.floor(Math.min(LONGEST_SIDE / packing.height, LARGEST_PICTURE / pitch)) : lines;
    this.layout = layout;
    this.canvas = new Canvas(layout, pitch * Math.max(lines, mostLines));
    this.screen = new DotScreen(this, this.canvas, {
      get value() {
        return layoutText(layout);
      },
      get words() {
        return layoutWords(layout);
      },
    });
    this.cursor = new Cursor(layout.placement, pitch, pitch * lines, this.canvas.ram.size);
    this.cutter = new RunCutter(layout.payload, env.width === 16 ? 2 : 1, (header) => {
      this.cursor.begin(header);
      layout.lines = this.cursor.size / pitch;
    });
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const isPixels = this.cutter.isPixels(value, flags);
    super.word(value, flags, start, end, isPixels);
    if (isPixels && this.env.width === 16) this.place(value >> 8);
    if (isPixels) this.place(value & 255);
  }

  override endTransfer(): void {
    this.cutter.endTransfer();
    super.endTransfer();
  }

  protected override likelyPanel() {
    return linesOf(this.layout);
  }

  protected override check(): void {
    this.noteAt(Number.NaN, "recovered-picture", "info", () => ({
      message: `The picture is recovered from the data, without a chip model: ${layoutWords(this.layout)}.`,
      evidence: "It may be rotated, mirrored or inverted, and it does not show whether the display was on.",
      fix: `To keep this layout, or to edit it, give ${shellWords(["--layout", layoutText(this.layout)])}.`,
    }));
  }

  private place(byte: number): void {
    const { ram } = this.canvas;
    const cell = this.cursor.next();
    if (cell < 0) return;
    this.env.screen.write(cell, this.cursor.size, ram.differs(cell, byte), this.end);
    ram.set(cell, byte, this.log.index, this.end);
  }
}

function linesOf(layout: Layout) {
  const [width, height] = sizeOfLayout(layout);
  return { seg: `0-${width - 1}`, com: `0-${height - 1}` };
}

/** No chip still, but with a picture. With `mayGrow`, windows that come after those of the layout may add lines to it. */
export function recoveredChip(layout: Layout, mayGrow: boolean): Chip {
  const chip: Chip = {
    ...none,
    look: layout.packing.depth > 8 ? "tft" : "stn",
    panels: { [sizeOfLayout(layout).join("x")]: linesOf(layout) },
    create: (env) => new Recovered(chip, env, layout, mayGrow),
  };
  return chip;
}
