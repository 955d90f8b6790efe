import { DATA, READ } from "../../../decoders/types.js";
import { duration, MS, moment } from "../../base/units.js";
import { DotModel } from "../../engine/dot-model.js";
import { parseLines } from "../../engine/panel.js";
import { glassAround } from "../../engine/panel-guess.js";
import { type Area, NONE, Ram, UNKNOWN, WHITE } from "../../engine/screen.js";
import { bytesText } from "../../engine/settings.js";
import type { Chip, Environment, PanelGuess, Size } from "../../engine/types.js";
import { type Window, WindowFill } from "../../engine/window-fill.js";
import { BusyPin } from "./busy.js";

const RED = 0xff0000;
/** Drivers refresh as soon as they have written, so after this much silence no refresh is coming. */
const GIVEN_UP = 1000 * MS;
/** Drivers send a spare parameter or pad a waveform; this many spare bytes are a picture. */
const LOST_PICTURE = 64;
/** Less than this is a window on the glass, not the whole of it. */
const SMALLEST_GLASS = { width: 72, height: 128 };

export interface Traits {
  ram: Size;
  bitsPerPixel?: number;
  isBusyHigh: boolean;
  /** The commands that set the window, and how to refresh, for findings. */
  windowSetBy: string;
  refreshBy: string;
}

/** The sources and gates that a refresh drives, and whether it takes them in reverse. */
export interface Scan extends Size {
  flipX: boolean;
  flipY: boolean;
}

/** Two planes of RAM, in bytes along X with the high bit first, and glass that takes its picture from them at a refresh. */
export abstract class PaperModel<Key extends string> extends DotModel<Key | "SLEEP"> {
  protected readonly second: Ram;
  protected readonly perByte: number;
  /** Bytes in a row of RAM. */
  protected readonly stride: number;
  /** The plane that data goes to. */
  protected plane: Ram | undefined;
  private readonly glass: Ram;
  private readonly busy: BusyPin;
  private readonly fill: WindowFill;
  private scan: Scan;
  private opcode = NONE;
  /** Bytes since that opcode that it has no use for. */
  private strays = 0;
  private firstByte = 0;
  private isPlain = true;
  private refreshes = 0;
  /** When RAM first came to hold what the glass does not. */
  private staleSince = Number.NaN;

  constructor(
    chip: Chip,
    env: Environment,
    private readonly traits: Traits,
  ) {
    const { ram, bitsPerPixel = 1 } = traits;
    // Only a refresh changes the glass, so resets cut no frames.
    const screen = { write() {}, adjust() {}, wipe() {}, present: (time: number) => env.screen.present(time) };
    super(chip, { ...env, screen }, ram.width, ram.height, (ram.width * ram.height * bitsPerPixel) / 8);
    this.perByte = 8 / bitsPerPixel;
    this.stride = ram.width / this.perByte;
    this.second = new Ram(this.ram.size);
    this.glass = new Ram(this.ram.size);
    this.scan = { ...ram, flipX: false, flipY: false };
    this.busy = new BusyPin(this, traits.isBusyHigh);
    this.fill = new WindowFill(this, { cells: "bytes", setBy: traits.windowSetBy });
  }

  /** What a refresh would make of a cell: its white bits, and above them its red bits. */
  protected abstract ink(cell: number): number | undefined;
  /** Takes a byte for the open plane. */
  protected abstract writePlane(plane: Ram, value: number): void;
  /** The plane that holds black and white. */
  protected abstract get blackPlane(): Ram;
  protected abstract get hasRed(): boolean;

  column(seg: number): number {
    return lineBehind(seg, this.scan.flipX ? this.scan.width : this.width, this.scan.flipX);
  }

  row(com: number): number {
    return lineBehind(com, this.scan.flipY ? this.scan.height : this.height, this.scan.flipY);
  }

  tone(pixel: number): number {
    return pixel;
  }

  override pixel(x: number, y: number): number {
    return this.colourOf(this.ink(this.cellAt(x, y)), x);
  }

  shown(x: number, y: number): number {
    return this.colourOf(this.glass.at(this.cellAt(x, y)), x);
  }

  override writer(x: number, y: number): number {
    return this.blackPlane.writer(this.cellAt(x, y));
  }

  override writtenAt(x: number, y: number): number {
    return this.blackPlane.time(this.cellAt(x, y));
  }

  override busyPin(isHigh: boolean, time: number): void {
    this.busy.change(isHigh, time);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const { SLEEP } = this.settings;
    // Only a reset ends deep sleep, so with that pin not captured, more traffic means that there was one.
    if (SLEEP.value && !this.env.masks.rst) for (const setting of Object.values(this.settings)) setting.forget();
    const wasAsleep = SLEEP.value !== 0;
    super.word(value, flags, start, end);
    if (wasAsleep || flags & READ) return;
    if (flags === DATA || this.tables.modes.normal[value]?.command.action !== "nop") this.busy.write();
  }

  protected override cellAt(x: number, y: number): number {
    return y * this.stride + Math.floor(x / this.perByte);
  }

  protected override commandByte(value: number): void {
    this.endWrite();
    this.opcode = value;
    this.strays = 0;
    super.commandByte(value);
  }

  protected override restart(hard: boolean): void {
    this.endWrite();
    super.restart(hard);
  }

  /** `window` is given where the write starts at its first byte. */
  protected beginWrite(plane: Ram, window: Window | undefined): void {
    this.plane = plane;
    this.fill.bytes = 0;
    this.isPlain = true;
    if (window) this.fill.open(window);
  }

  protected writeData(value: number): void {
    if (this.plane) {
      if (this.fill.bytes++ === 0) this.firstByte = value;
      else if (value !== this.firstByte) this.isPlain = false;
      if (this.isAwake()) this.writePlane(this.plane, value);
    } else if (this.opcode !== NONE) {
      if (this.strays === 0) this.complaints.invalid(this.opcode, "is followed by more data than it takes");
      if (++this.strays === LOST_PICTURE) this.noteStrays();
    }
  }

  /** `x` counts bytes. */
  protected put(plane: Ram, x: number, y: number, value: number): void {
    const cell = y * this.stride + x;
    if (x >= this.stride || y >= this.height) this.outsideRam();
    else {
      const shows = plane === this.blackPlane || this.hasRed;
      if (shows && Number.isNaN(this.staleSince) && plane.differs(cell, value)) this.staleSince = this.start;
      plane.set(cell, value, this.log.index, this.end);
    }
  }

  /** The glass takes the picture from RAM, within `area`, whose columns count bytes. */
  protected refresh(scan: Scan, area: Area): void {
    if (!this.isAwake()) return;
    for (let y = area.top; y <= Math.min(area.bottom, this.height - 1); y++) {
      for (let x = area.left; x <= Math.min(area.right, this.stride - 1); x++) {
        const ink = this.ink(y * this.stride + x);
        if (ink !== undefined) this.glass.set(y * this.stride + x, ink, 0, this.end);
      }
    }
    this.scan = { ...scan, width: Math.min(scan.width, this.width), height: Math.min(scan.height, this.height) };
    this.refreshes++;
    this.staleSince = Number.NaN;
    this.env.screen.present(this.end);
  }

  /** What was written, where that can be a whole glass; else the smallest module that holds it. */
  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const { written } = this;
    if (!written || size) return super.likelyPanel(size);
    const { left, top, right, bottom } = written;
    const isWhole = left <= 8 && top === 0 && right + 1 >= SMALLEST_GLASS.width && bottom + 1 >= SMALLEST_GLASS.height;
    const [module] = Object.values(this.chip.panels ?? {})
      .map(({ seg, com }) => [parseLines("seg", seg).length - 1, parseLines("com", com).length - 1])
      .filter(([lastSeg, lastCom]) => lastSeg >= right && lastCom >= bottom)
      .sort((a, b) => a[0] * a[1] - b[0] * b[1]);
    const area = isWhole || !module ? written : { left: 0, top: 0, right: module[0], bottom: module[1] };
    return glassAround(this, this.chip, area);
  }

  protected override check(now: number): void {
    this.fill.check(this.isPlain);
    if (!Number.isNaN(this.staleSince)) this.noteNoRefresh(now - this.end);
  }

  private noteNoRefresh(silence: number): void {
    const isAsleep = this.settings.SLEEP.value !== 0;
    const since = `From ${moment(this.staleSince)} RAM holds a picture that the glass does not.`;
    const fault = {
      message: `RAM is written, but the glass is ${this.refreshes ? "not refreshed again" : "never refreshed"}, so it keeps its old picture.`,
      evidence: `${since} Then ${isAsleep ? "the chip is put into deep sleep" : `the bus is silent for ${duration(silence)}`}.`,
      fix: `After the data, ${this.traits.refreshBy}, and wait for BUSY.`,
    };
    const early = {
      message: "The capture ends before the glass is refreshed with what was last written.",
      evidence: `${since} The refresh may come after the capture's end.`,
      fix: `Capture for longer, or see the picture with --view ram. To refresh, the firmware must ${this.traits.refreshBy}.`,
    };
    if (!isAsleep && silence < GIVEN_UP) this.note("no-refresh", "info", () => early, this.staleSince);
    else this.note("no-refresh", this.refreshes ? "warning" : "error", () => fault, this.staleSince);
  }

  private noteStrays(): void {
    this.note("address-range", "warning", () => ({
      message: "Data is sent with no RAM write under way, so it is lost.",
      evidence: `By ${moment(this.start)}, ${bytesText([this.opcode])} is followed by ${LOST_PICTURE} bytes more than it takes.`,
      fix: "Send the command that writes RAM directly before the data: any other command ends the write.",
    }));
  }

  /** Complains if it is not. */
  private isAwake(): boolean {
    if (this.settings.SLEEP.value) this.noteAsleep();
    return !this.settings.SLEEP.value;
  }

  private noteAsleep(): void {
    const { sentAs, time } = this.settings.SLEEP;
    this.note("sleep", "error", () => ({
      message: "The firmware draws while the chip is in deep sleep, so the glass keeps its old picture.",
      evidence: `${bytesText(sentAs)} puts it to sleep at ${moment(time)}, and no reset comes before ${moment(this.start)}.`,
      fix: "Pulse the reset pin and initialise the chip again: nothing else ends deep sleep.",
    }));
  }

  private endWrite(): void {
    this.fill.close(this.isPlain);
    this.plane = undefined;
  }

  private colourOf(ink: number | undefined, x: number): number {
    if (ink === undefined) return UNKNOWN;
    const bits = 8 / this.perByte;
    const shift = 8 - bits * ((x % this.perByte) + 1);
    const most = (1 << bits) - 1;
    return (ink >> (8 + shift)) & 1 ? RED : ((ink >> shift) & most) * (WHITE / most);
  }
}

function lineBehind(line: number, count: number, isReversed: boolean): number {
  if (line >= count) return NONE;
  return isReversed ? count - 1 - line : line;
}
