import { moment } from "../../../base/units.js";
import type { Area, Axes, Ram } from "../../../engine/screen.js";
import type { Setting } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { GREYS_FROM_WAVEFORM, type Guess, SECOND_PLANE_RED, WAVEFORM_UNKNOWN } from "../guesses.js";
import { BLACK_WHITE, BLACK_WHITE_RED, FOUR_GREYS, isGrey } from "../inks.js";
import { PaperModel, type Traits } from "../model.js";
import { effectOf, type Table } from "../waveform.js";
import { type Key, SECOND } from "./commands.js";
import { AddressCounter } from "./counter.js";

/** Bits of Display Update Control 2. */
const [REFRESH, MODE_2, LOAD_WAVEFORM] = [0x04, 0x08, 0x10];
/** Values of the RAM options in Display Update Control 1. */
const [AS_ZERO, INVERTED] = [1, 2];
const FOR_SECOND = 0x80;

export interface SsdTraits extends Traits {
  /** Only a software reset clears the window and the address. */
  keepsWindow?: boolean;
  /** A waveform's tables, in the order of the codes; undefined where their layout is not known. */
  tablesOf?(bytes: readonly number[], isMode2: boolean): Table[] | undefined;
}

function underOption(byte: number, { value }: Setting): number {
  return value === AS_ZERO ? 0 : value === INVERTED ? byte ^ 0xff : byte;
}

export class SsdModel extends PaperModel<Key, SsdTraits> {
  axes: Axes | undefined;
  protected palette = this.traits.bitsPerPixel === 2 ? FOUR_GREYS : BLACK_WHITE;
  private readonly first = new AddressCounter(this.settings, "");
  private counter = this.first;
  /** The one that the firmware loaded, while it is in force. */
  private waveform: readonly number[] | undefined;
  private isSecondWritten = false;
  private isSecondFresh = false;
  private hadFullRefresh = false;
  private isPlaced = false;
  private beganAtLastRow = false;
  private largestWindow = 0;
  /** What data has been written to, which a pattern over all of RAM does not widen. */
  private drawn: Area | undefined;

  override get written(): Area | undefined {
    return this.drawn ?? super.written;
  }

  protected position(): string {
    const { X, Y } = this.counter.settings;
    return X.known && Y.known ? `byte ${X.value} of row ${Y.value}` : "an unknown address";
  }

  protected ink(cell: number): number | undefined {
    const { BWRAM, REDRAM } = this.settings;
    const [white, second] = [this.ram.at(cell), this.second.at(cell)];
    if (white === undefined) return undefined;
    return underOption(white, BWRAM) | (second === undefined ? 0 : underOption(second, REDRAM) << 8);
  }

  protected override restart(hard: boolean): void {
    this.waveform = undefined;
    const kept = hard && this.traits.keepsWindow && this.first.isKnown ? Object.values(this.first.settings) : [];
    const before = kept.map((setting) => ({ ...setting }));
    super.restart(hard);
    for (const [i, setting] of kept.entries()) Object.assign(setting, before[i]);
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    if (action === "reset") this.softReset();
    else if (action === "gates" && this.settings.MUX.value >= this.height)
      this.score.penalty("other-size", "it drives more gates than the chip has");
    else if (action === "waveform") this.waveform = bytes.slice(1);
    else if (action === "refresh") this.activate();
    else if (action === "write") this.open(this.ram, bytes[0]);
    else if (action === "write-second") this.open(this.second, bytes[0]);
    else if (action === "depth") this.openDithered();
    else if (action === "fill") this.fillPattern(this.ram, bytes[1]);
    else if (action === "fill-second") this.fillPattern(this.second, bytes[1]);
    if (action === "write-second" || action === "fill-second") this.isSecondFresh = this.isSecondWritten = true;
  }

  protected writePlane(plane: Ram, value: number): void {
    if (!this.isPlaced) return;
    const { X, Y, YEA } = this.counter.settings;
    // The second controller is turned round, so its first byte is the last of the row.
    const x = this.counter === this.first ? X.value : this.stride - 1 - X.value;
    this.put(plane, x, Y.value, value);
    if (plane === this.ram) this.widenDrawn(x * this.perByte, Y.value);
    if (this.beganAtLastRow && Y.value !== YEA.value) this.noteRolled();
    this.counter.advance();
  }

  private widenDrawn(x: number, y: number): void {
    if (x >= this.width || y >= this.height) return;
    this.drawn ??= { left: x, top: y, right: x, bottom: y };
    const { drawn } = this;
    drawn.left = Math.min(drawn.left, x);
    drawn.top = Math.min(drawn.top, y);
    drawn.right = Math.max(drawn.right, x + this.perByte - 1);
    drawn.bottom = Math.max(drawn.bottom, y);
  }

  private open(plane: Ram, opcode: number): void {
    this.counter = opcode & FOR_SECOND ? new AddressCounter(this.settings, SECOND) : this.first;
    if (this.counter !== this.first) this.width = this.stride * this.perByte;
    this.isPlaced = this.counter.isKnown;
    this.beganAtLastRow = this.counter.isAtLastRow;
    this.beginWrite(plane, this.counter.freshWindow);
    const [across, down] = this.first.span;
    if (!this.first.isKnown || Math.abs(across * down) <= this.largestWindow) return;
    this.largestWindow = Math.abs(across * down);
    const { XINC, YINC, AM } = this.settings;
    // Firmware that draws in pages of eight lines along the gates holds the glass sideways.
    const isSideways = AM.value === 1 || Math.abs(across) * this.perByte <= 8;
    this.axes = { transposed: isSideways, flipX: isSideways ? YINC.value === 1 : !XINC.value, flipY: !YINC.value };
  }

  private openDithered(): void {
    this.isPlaced = false;
    this.beginWrite(this.ram, undefined);
    this.note("not-modelled", "warning", () => ({
      message: "The picture that goes through the chip's dithering engine is not drawn.",
      evidence: `Write RAM with dithering (25h) is sent at ${moment(this.start)}.`,
      fix: "The board needs no change. To see the picture here, send it with Write RAM (24h).",
    }));
  }

  /** A chequerboard, whose squares are 8 pixels times a power of two each way. */
  private fillPattern(plane: Ram, pattern: number): void {
    const [first, down, across] = [pattern >> 7, 3 + ((pattern >> 4) & 7), pattern & 7];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width / this.perByte; x++)
        this.put(plane, x, y, ((first ^ (y >> down) ^ (x >> across)) & 1) * 0xff);
    }
  }

  private activate(): void {
    const { SEQUENCE, MUX, TB } = this.settings;
    if (SEQUENCE.value & LOAD_WAVEFORM) this.waveform = undefined;
    if (!(SEQUENCE.value & REFRESH)) return;
    const guess = this.traits.bitsPerPixel === 2 ? undefined : this.choosePalette();
    this.isSecondFresh = false;
    this.refresh({ width: this.width, height: MUX.value + 1, flipX: false, flipY: TB.value === 1 }, undefined, guess);
  }

  private choosePalette(): Guess | undefined {
    const { SEQUENCE } = this.settings;
    const isMode2 = SEQUENCE.origin === "command" && (SEQUENCE.value & MODE_2) !== 0;
    const tables = this.waveform && this.traits.tablesOf?.(this.waveform, isMode2);
    const effect = tables && effectOf(tables);
    const isPartial = this.waveform ? effect === "changes" : isMode2;
    if (isPartial && this.hadFullRefresh && !this.isSecondWritten) this.noteNoOldPicture();
    this.hadFullRefresh ||= !isPartial;
    if (isPartial || !this.isSecondWritten || effect === BLACK_WHITE) this.palette = BLACK_WHITE;
    else if (effect === "red") this.palette = BLACK_WHITE_RED;
    else if (typeof effect === "object" && isGrey(effect)) {
      this.palette = effect;
      return GREYS_FROM_WAVEFORM;
    } else return this.guessPalette(isMode2);
    return undefined;
  }

  /** Where no waveform says what the second plane means. */
  private guessPalette(isMode2: boolean): Guess | undefined {
    const isOwnPicture = this.isSecondFresh ? !this.isSecondOldPicture() : this.showsBothPlanes;
    this.palette = isOwnPicture && !isMode2 ? BLACK_WHITE_RED : BLACK_WHITE;
    const isInUse = isOwnPicture && [...this.codesInUse()].some((code) => code > 1);
    return isInUse ? (this.waveform ? WAVEFORM_UNKNOWN : SECOND_PLANE_RED) : undefined;
  }

  /** On black-and-white glass, drivers fill the second plane with white, with the picture itself, or with the one before. */
  private isSecondOldPicture(): boolean {
    let [isWhite, isCopy, isBefore] = [true, true, !this.showsBothPlanes];
    for (let cell = 0; cell < this.ram.size; cell++) {
      const old = this.second.at(cell);
      if (old === undefined) continue;
      isWhite &&= old === 0xff;
      isCopy &&= old === this.ram.at(cell);
      isBefore &&= old === this.shownByte(cell);
    }
    return isWhite || isCopy || isBefore;
  }

  private noteRolled(): void {
    const { YSA, YEA } = this.counter.settings;
    this.beganAtLastRow = false;
    this.note("addressing-mode", "info", () => ({
      message: "A picture begins in the last row of its window, so it is shifted by one row.",
      evidence: `Its first line goes to row ${YEA.value}. At ${moment(this.start)} the rest follows from row ${YSA.value}, where the window starts.`,
      fix: `Set the RAM Y counter (4Fh) to ${YSA.value} before the data.`,
    }));
  }

  private noteNoOldPicture(): void {
    this.note("ram-unwritten", "warning", () => ({
      message: "A partial refresh starts from an old picture that was never written, so it leaves ghosting and noise.",
      evidence: `The refresh at ${moment(this.start)} changes only the pixels that differ from the old-picture RAM (26h). The full refresh before it left that RAM unwritten.`,
      fix: "With the full refresh, write the picture to both Write RAM (24h) and the old-picture RAM (26h). Keep 26h equal to the screen before each partial refresh.",
    }));
  }
}
