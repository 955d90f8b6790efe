import type { WordColumns } from "../../decoders/types.js";
import { plural } from "../base/text.js";
import { Addressing, sizeOf } from "./addressing.js";
import { ByteOrder } from "./byte-order.js";
import { type PixelFormat, RGB565 } from "./colour.js";
import { DotModel } from "./dot-model.js";
import { WRITE_DATA } from "./model.js";
import { type Area, UPRIGHT } from "./screen.js";
import type { Chip, Environment, Instruction, Size } from "./types.js";
import { WindowFill } from "./window-fill.js";

/** What differs between colour controllers in how they take pixels. */
export interface ColourTerms {
  ram: Size;
  /** The commands that set the window. */
  windowSetBy: string;
  /** By the value of the FORMAT setting. */
  formats: Readonly<Record<number, PixelFormat>>;
  selectFormat(value: number): string;
}

const MOST_BYTES_A_PIXEL = 3;
/** A smaller window is filled at some other depth by chance. */
const SMALLEST_PROOF = 16;
/** No pixel has this value. */
const NO_PIXEL = -1;

/** The pixels of the line in hand. Nothing else runs while they are in use, so all models share them. */
const lineColours = new Int32Array(512);
const lineTimes = new Float64Array(lineColours.length);

const describeIgnored = ({ count }: Instruction) => `${plural(count, "byte")} with no command`;

/** A controller with a colour in each cell of RAM, which data fills through a window. */
export abstract class ColourModel<Key extends string> extends DotModel<Key | "FORMAT"> {
  axes = UPRIGHT;
  protected addressing: Addressing;
  protected isWriting = false;
  protected x = 0;
  protected y = 0;
  private window: Area = { left: 0, top: 0, right: 0, bottom: 0 };
  private isWindowKnown = false;
  /** The window has been filled, and the chip takes no more. */
  private isFull = false;
  private format = RGB565;
  /** Bits of a pixel that is not yet whole. */
  private bits = 0;
  private bitCount = 0;
  private pixelSent = NO_PIXEL;
  private colour = 0;
  /** Runs of one colour in this write. */
  private stretches = 0;
  /** While the format is only assumed, a write's bytes are kept, to be drawn again if their count proves another. */
  private kept: Uint8Array | undefined;
  private isFormatProven = false;
  private readonly fill: WindowFill;
  private byteOrder = new ByteOrder(this);

  constructor(
    chip: Chip,
    env: Environment,
    private readonly terms: ColourTerms,
  ) {
    const { width, height } = terms.ram;
    super(chip, env, width, height, width * height);
    this.addressing = new Addressing(this.axes, terms.ram, width);
    const depths = Object.entries(terms.formats).map(([value, { bits, depth }]) => ({
      bits,
      name: `${depth}-bit pixels`,
      fix: terms.selectFormat(Number(value)),
      settings: { FORMAT: Number(value) },
    }));
    this.fill = new WindowFill(this, {
      cells: "pixels",
      setBy: terms.windowSetBy,
      wraps: () => this.wrapsInWindow,
      depths: () => (this.settings.FORMAT.known ? depths : []),
    });
  }

  protected get formatInForce(): PixelFormat {
    return this.terms.formats[this.settings.FORMAT.value] ?? RGB565;
  }

  /** Pixels beyond a full window begin again at its start; otherwise they are ignored. */
  protected get wrapsInWindow(): boolean {
    return true;
  }

  override get meantSettings(): Record<string, number> {
    return this.fill.meantSettings;
  }

  protected override cellAt(x: number, y: number): number {
    return y * this.width + x;
  }

  protected override pixelIn(colour: number): number {
    return colour;
  }

  protected position(): string {
    return `column ${this.x}, row ${this.y}`;
  }

  /** Puts the address at the window's first pixel. */
  protected setWindow(window: Area, isKnown: boolean): void {
    this.window = window;
    this.isWindowKnown = isKnown;
    this.x = window.left;
    this.y = window.top;
    this.isFull = false;
  }

  /** Data goes on from the present address. Settings are read here, once, and not for each pixel. */
  protected beginWrite(): void {
    const { window } = this;
    const { width: columns, height: rows } = sizeOf(window);
    this.isWriting = true;
    this.format = this.formatInForce;
    this.bitCount = this.stretches = this.fill.bytes = 0;
    this.pixelSent = NO_PIXEL;
    const sent = this.isWindowKnown ? window : { ...window, right: window.left, bottom: window.top };
    this.complaints.checkAddressBytes(sent, this.addressing);
    const isAtStart = this.x === window.left && this.y === window.top;
    const isWhole = this.isWindowKnown && isAtStart && columns > 0 && rows > 0;
    if (isWhole) this.fill.open({ columns, rows, bits: this.format.bits });
    if (!isWhole || this.isFormatSure) this.kept = undefined;
    else this.kept ??= new Uint8Array(this.ram.size * MOST_BYTES_A_PIXEL);
  }

  protected endWrite(): void {
    if (!this.isWriting) return;
    this.proveFormat();
    this.isWriting = false;
    this.fill.close(this.isBlameless);
  }

  protected override data(value: number): void {
    if (this.env.width === 16) {
      this.logData(WRITE_DATA, value, 4);
      this.writeData(value >> 8);
    } else this.logData(WRITE_DATA, value, 2);
    this.writeData(value & 255);
  }

  /** Real drivers send a parameter too many here and there, which the chip ignores. */
  protected ignoreData(value: number, name = "Ignored data", describe = describeIgnored): void {
    if (!this.log.isInRun(name)) this.log.beginRun("data", name, this.start, 2, describe);
    this.log.extendRun(value, this.end);
  }

  protected writeData(byte: number): void {
    const { format, kept } = this;
    if (kept !== undefined) kept[this.fill.bytes] = byte;
    this.fill.bytes++;
    this.bits = (this.bits << 8) | byte;
    this.bitCount += 8;
    if (this.bitCount < format.bits) return;
    this.bitCount -= format.bits;
    const sent = (this.bits >> this.bitCount) & ((1 << format.bits) - 1);
    if (sent !== this.pixelSent) {
      this.pixelSent = sent;
      this.colour = format.colour(sent);
      this.stretches++;
      if (format === RGB565) this.byteOrder.add(sent, this.start);
    }
    if (!this.isFull) this.plot(this.x, this.y, this.colour);
    this.advance();
  }

  protected override writeLine(words: WordColumns, from: number, to: number): number {
    const { addressing, format, x, y } = this;
    const wordBits = this.env.width === 16 ? 16 : 8;
    const isWholeWords = this.bitCount === 0 && format.bits % wordBits === 0;
    if (!isWholeWords || this.kept || this.isFull || !addressing.has(x, y)) return from;
    const wordsEach = format.bits / wordBits;
    const room = Math.max(x, Math.min(this.window.right, addressing.columns - 1)) - x + 1;
    const most = Math.min(room, Math.floor((to - from) / wordsEach), lineColours.length);
    const place = this.placeOf(x, y);
    const count = this.cellsInUpdate(place, most, (nth) => words.ends[from + (nth + 1) * wordsEach - 1]);
    if (count === 0) return from;
    this.unpack(words, from, count, wordsEach, wordBits);
    const cell = addressing.cell(x, y);
    this.storeLine({ cell, step: addressing.perX, count, values: lineColours, times: lineTimes, from: 0 }, place);
    this.fill.bytes += (count * format.bits) / 8;
    this.x += count - 1;
    this.advance();
    return from + count * wordsEach;
  }

  private unpack(words: WordColumns, from: number, count: number, wordsEach: number, wordBits: number): void {
    const { values, starts, ends } = words;
    const { format, byteOrder } = this;
    const isJudged = format === RGB565 && !byteOrder.hasSeenEnough;
    const mask = (1 << wordBits) - 1;
    let { pixelSent, colour, stretches } = this;
    for (let pixel = 0, at = from; pixel < count; pixel++) {
      let sent = 0;
      for (let word = 0; word < wordsEach; word++) sent = (sent << wordBits) | (values[at++] & mask);
      if (sent !== pixelSent) {
        pixelSent = sent;
        colour = format.colour(sent);
        stretches++;
        if (isJudged) byteOrder.add(sent, starts[at - 1]);
      }
      lineColours[pixel] = colour;
      lineTimes[pixel] = ends[at - 1];
    }
    this.pixelSent = pixelSent;
    this.colour = colour;
    this.stretches = stretches;
  }

  protected plot(x: number, y: number, colour: number): void {
    const { addressing } = this;
    if (addressing.has(x, y)) this.store(addressing.cell(x, y), colour, this.placeOf(x, y));
    else this.outsideRam();
  }

  private placeOf(x: number, y: number): number {
    return y * (this.addressing.axes.transposed ? this.height : this.width) + x;
  }

  protected advance(): void {
    const { window } = this;
    if (this.x < window.right) this.x++;
    else {
      this.x = window.left;
      this.isFull ||= this.y >= window.bottom && !this.wrapsInWindow;
      this.y = this.y < window.bottom ? this.y + 1 : window.top;
    }
  }

  protected override restart(hard: boolean): void {
    this.endWrite();
    super.restart(hard);
  }

  override finish(time: number): void {
    if (this.isWriting) this.proveFormat();
    super.finish(time);
  }

  protected override check(now: number): void {
    this.fill.check(now, this.isBlameless);
    if (this.isFormatSure) this.byteOrder.check();
  }

  private get isFormatSure(): boolean {
    return this.settings.FORMAT.known || this.isFormatProven;
  }

  /** One colour looks the same in any window, and a count of pixels means nothing at an assumed depth. */
  private get isBlameless(): boolean {
    return this.stretches <= 1 || !this.isFormatSure;
  }

  private proveFormat(): void {
    const { kept, window } = this;
    const { bytes } = this.fill;
    const { width, height } = sizeOf(window);
    if (!kept || bytes > kept.length || width * height < SMALLEST_PROOF) return;
    const fills = ({ bits }: PixelFormat) => bytes * 8 === width * height * bits;
    // Too few bytes may be a window left unfilled, so only a deeper format can be proven.
    const deeper = Object.entries(this.terms.formats).find(
      ([, other]) => other.bits > this.format.bits && fills(other),
    );
    this.isFormatProven = fills(this.format) || deeper !== undefined;
    if (!deeper) return;
    this.settings.FORMAT.value = Number(deeper[0]);
    this.byteOrder = new ByteOrder(this);
    this.setWindow(window, true);
    this.beginWrite();
    for (const byte of kept.subarray(0, bytes)) this.writeData(byte);
  }
}
