import type { Axes, Ram } from "../../../engine/screen.js";
import type { Setting } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { PaperModel } from "../model.js";
import type { Key } from "./commands.js";

/** Bits of Display Update Control 2. */
const [REFRESH, MODE_2] = [0x04, 0x08];
/** Values of the RAM options in Display Update Control 1. */
const [AS_ZERO, INVERTED] = [1, 2];
const [X_MASK, Y_MASK] = [0x3f, 0x1ff];

function underOption(byte: number, { value }: Setting): number {
  return value === AS_ZERO ? 0 : value === INVERTED ? byte ^ 0xff : byte;
}

/** Moves a counter on; true if it went back to the window's start. */
function step(counter: Setting, first: Setting, last: Setting, increments: Setting, mask: number): boolean {
  const wraps = counter.value === last.value;
  counter.value = wraps ? first.value : (counter.value + (increments.value ? 1 : -1)) & mask;
  return wraps;
}

export class SsdModel extends PaperModel<Key> {
  axes: Axes | undefined;
  protected hasRed = false;
  private isSecondFresh = false;
  private isPlaced = false;
  private largestWindow = 0;

  protected get blackPlane(): Ram {
    return this.ram;
  }

  protected position(): string {
    const { X, Y } = this.settings;
    return X.known && Y.known ? `byte ${X.value} of row ${Y.value}` : "an unknown address";
  }

  protected ink(cell: number): number | undefined {
    const { BWRAM, REDRAM } = this.settings;
    const white = this.ram.at(cell);
    const red = this.hasRed ? this.second.at(cell) : undefined;
    if (white === undefined) return undefined;
    return underOption(white, BWRAM) | (red === undefined ? 0 : underOption(red, REDRAM) << 8);
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    if (action === "reset") this.softReset();
    else if (action === "gates" && this.settings.MUX.value >= this.height)
      this.score.penalty("other-size", "it drives more gates than the chip has");
    else if (action === "refresh") this.activate();
    else if (action === "write") this.open(this.ram);
    else if (action === "write-second") this.open(this.second);
    else if (action === "fill") this.fillPattern(this.ram, bytes[1]);
    else if (action === "fill-second") this.fillPattern(this.second, bytes[1]);
    if (action === "write-second" || action === "fill-second") this.isSecondFresh = true;
  }

  protected writePlane(plane: Ram, value: number): void {
    const { X, Y, XSA, XEA, YSA, YEA, XINC, YINC, AM } = this.settings;
    if (!this.isPlaced) return;
    this.put(plane, X.value, Y.value, value);
    if (AM.value) {
      if (step(Y, YSA, YEA, YINC, Y_MASK)) step(X, XSA, XEA, XINC, X_MASK);
    } else if (step(X, XSA, XEA, XINC, X_MASK)) step(Y, YSA, YEA, YINC, Y_MASK);
  }

  private open(plane: Ram): void {
    const { X, Y, XSA, XEA, YSA, YEA, XINC, YINC, AM } = this.settings;
    // Drivers for short glass send only the low byte of Y.
    this.isPlaced = [X, XSA, XEA, YSA, YEA].every(({ known }) => known) && (Y.unknownBits & 0xff) === 0;
    const across = (XEA.value - XSA.value) * (XINC.value ? 1 : -1) + 1;
    const down = (YEA.value - YSA.value) * (YINC.value ? 1 : -1) + 1;
    const isAtStart = this.isPlaced && across > 0 && down > 0 && X.value === XSA.value && Y.value === YSA.value;
    const [columns, rows] = AM.value ? [down, across] : [across, down];
    this.beginWrite(plane, isAtStart ? { columns, rows, bits: 8 } : undefined);
    if (!this.isPlaced || Math.abs(across * down) <= this.largestWindow) return;
    this.largestWindow = Math.abs(across * down);
    // Firmware that draws in pages of eight lines along the gates holds the glass sideways.
    const isSideways = AM.value === 1 || Math.abs(across) * this.perByte <= 8;
    this.axes = { transposed: isSideways, flipX: isSideways ? YINC.value === 1 : !XINC.value, flipY: !YINC.value };
  }

  /** A chequerboard, whose squares are 8 pixels times a power of two each way. */
  private fillPattern(plane: Ram, pattern = 0): void {
    const [first, down, across] = [pattern >> 7, 3 + ((pattern >> 4) & 7), pattern & 7];
    for (let y = 0; y < this.height; y++)
      for (let x = 0; x < this.stride; x++) this.put(plane, x, y, ((first ^ (y >> down) ^ (x >> across)) & 1) * 0xff);
  }

  private activate(): void {
    const { SEQUENCE, MUX, TB } = this.settings;
    if (!(SEQUENCE.value & REFRESH)) return;
    if (SEQUENCE.origin === "command" && SEQUENCE.value & MODE_2) this.hasRed = false;
    else if (this.isSecondFresh) this.hasRed = !this.isSecondOldPicture();
    this.isSecondFresh = false;
    this.refresh(
      { width: this.width, height: MUX.value + 1, flipX: false, flipY: TB.value === 1 },
      { left: 0, top: 0, right: this.stride - 1, bottom: this.height - 1 },
    );
  }

  /** On black-and-white glass, drivers fill the second plane with white or with the picture itself. */
  private isSecondOldPicture(): boolean {
    let [isWhite, isCopy] = [true, true];
    for (let cell = 0; cell < this.ram.size; cell++) {
      const old = this.second.at(cell);
      if (old === undefined) continue;
      isWhite &&= old === 0xff;
      isCopy &&= old === this.ram.at(cell);
    }
    return isWhite || isCopy;
  }
}
