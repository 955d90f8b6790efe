import type { Area, Axes, Ram } from "./screen.js";
import type { Size } from "./types.js";

/** Where addresses lie in a RAM of one cell a pixel. The address's x is the part that moves first. */
export class Addressing {
  /** How many values x and y can take. */
  readonly columns: number;
  readonly rows: number;
  /** From a cell to that of the next x. */
  readonly perX: number;
  private readonly origin: number;
  private readonly perY: number;

  /** Mirroring turns about `size`, which is RAM or the part of it in use; `pitch` is the cells in a row of RAM. */
  constructor(
    readonly axes: Axes,
    readonly size: Size,
    pitch: number,
  ) {
    const { transposed, flipX, flipY } = axes;
    const [right, down] = [flipX ? -1 : 1, flipY ? -pitch : pitch];
    this.columns = transposed ? size.height : size.width;
    this.rows = transposed ? size.width : size.height;
    this.origin = (flipX ? size.width - 1 : 0) + (flipY ? (size.height - 1) * pitch : 0);
    this.perX = transposed ? down : right;
    this.perY = transposed ? right : down;
  }

  has(x: number, y: number): boolean {
    return x < this.columns && y < this.rows;
  }

  cell(x: number, y: number): number {
    return this.origin + x * this.perX + y * this.perY;
  }

  /** Moves what was written by these addresses to where `other` would have put it. */
  move(ram: Ram, other: Addressing): void {
    const before = ram.copy();
    ram.forget();
    for (let y = 0; y < Math.min(this.rows, other.rows); y++) {
      for (let x = 0; x < Math.min(this.columns, other.columns); x++) {
        const cell = this.cell(x, y);
        ram.set(other.cell(x, y), before.at(cell) ?? 0, before.writer(cell), before.time(cell));
      }
    }
  }
}

/** Where a window of addresses lies in a RAM of that size. */
export function areaIn({ width, height }: Size, { transposed, flipX, flipY }: Axes, window: Area): Area {
  const { left, top, right, bottom } = transposed ? transpose(window) : window;
  return {
    left: flipX ? width - 1 - right : left,
    right: flipX ? width - 1 - left : right,
    top: flipY ? height - 1 - bottom : top,
    bottom: flipY ? height - 1 - top : bottom,
  };
}

export function transpose({ left, top, right, bottom }: Area): Area {
  return { left: top, top: left, right: bottom, bottom: right };
}

export function sizeOf({ left, top, right, bottom }: Area): Size {
  return { width: right - left + 1, height: bottom - top + 1 };
}

export function isMirrored({ transposed, flipX, flipY }: Axes): boolean {
  return transposed !== (flipX !== flipY);
}

export function contains(outer: Area, inner: Area): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

export function union(a: Area, b: Area): Area {
  if (contains(a, b)) return a;
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  return { left, top, right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom) };
}
