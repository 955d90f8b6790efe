import { DATA, READ } from "../../../decoders/types.js";
import { duration, MS, moment } from "../../base/units.js";
import { DotModel } from "../../engine/dot-model.js";
import { parseLines } from "../../engine/panel.js";
import { glassAround } from "../../engine/panel-guess.js";
import { type Area, lineBehind, NONE, Ram, UNKNOWN } from "../../engine/screen.js";
import { bytesText } from "../../engine/settings.js";
import type { Chip, Environment, PanelGuess, Size } from "../../engine/types.js";
import { type Window, WindowFill } from "../../engine/window-fill.js";
import { BusyPin } from "./busy.js";
import type { Guess } from "./guesses.js";
import { BLACK_WHITE, isSame, type Palette } from "./inks.js";

/** Drivers refresh as soon as they have written, so after this much silence no refresh is coming. */
const GIVEN_UP = 1000 * MS;
/** Drivers send a spare parameter or pad a waveform; this many spare bytes are a picture. */
const LOST_PICTURE = 64;
/** Less than this is a window on the glass, not the whole of it. */
const SMALLEST_GLASS = { width: 72, height: 128 };

export interface Traits {
  ram: Size;
  /** Sources, with a second controller beside the first. */
  cascadeWidth?: number;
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
export abstract class PaperModel<Key extends string, OwnTraits extends Traits> extends DotModel<Key | "SLEEP"> {
  /** It grows when a second controller is first spoken to. */
  declare width: number;
  /** How RAM is shown, as the last refresh had it. */
  protected abstract readonly palette: Palette;
  protected readonly second: Ram;
  protected readonly perByte: number;
  /** Bytes in a row of RAM. */
  protected readonly stride: number;
  /** The plane that data goes to. */
  protected plane: Ram | undefined;
  /** In bytes. */
  protected longestWrite = 0;
  /** Each cell as it was when it was refreshed, and above its 16 bits the index of its palette. */
  private readonly glass: Ram;
  private readonly palettes: Palette[] = [];
  private readonly busy: BusyPin;
  private readonly fill: WindowFill;
  private scan: Scan;
  private opcode = NONE;
  /** Bytes since that opcode that it has no use for. */
  private strays = 0;
  private refreshedAt = Number.NaN;
  /** What the last refresh rests on. */
  private guess: Guess | undefined;
  /** When RAM first came to hold what the glass does not. */
  private staleSince = Number.NaN;

  constructor(
    chip: Chip,
    env: Environment,
    protected readonly traits: OwnTraits,
  ) {
    const { ram, cascadeWidth = ram.width, bitsPerPixel = 1 } = traits;
    // Only a refresh changes the glass, so resets cut no frames.
    const present = (time: number) => env.screen.present(time);
    const screen = { write() {}, goesOn: () => true, writeOn() {}, adjust() {}, wipe() {}, present };
    super(chip, { ...env, screen }, ram.width, ram.height, (cascadeWidth * ram.height * bitsPerPixel) / 8);
    this.perByte = 8 / bitsPerPixel;
    this.stride = cascadeWidth / this.perByte;
    this.second = new Ram(this.ram.size);
    this.glass = new Ram(this.ram.size);
    this.scan = { ...ram, flipX: false, flipY: false };
    this.hasLowBusy = !traits.isBusyHigh;
    this.busy = new BusyPin(this, traits.isBusyHigh);
    this.fill = new WindowFill(this, { cells: "bytes", setBy: traits.windowSetBy });
  }

  /** A cell as a refresh takes it: the byte of the picture's plane, and above it that of the other. */
  protected abstract ink(cell: number): number | undefined;
  /** Takes a byte for the open plane. */
  protected abstract writePlane(plane: Ram, value: number): void;

  /** The plane that holds black and white. */
  protected get blackPlane(): Ram {
    return this.ram;
  }

  /** The other plane is part of the picture, and not the old picture. */
  protected get showsBothPlanes(): boolean {
    return this.palette !== BLACK_WHITE;
  }

  /** One stray opcode outweighs the few commands that come before a picture, so the commands after it are needed too. */
  override get needsWholeRuns(): boolean {
    return this.plane !== undefined && this.usage.invalid > 0;
  }

  override column(seg: number): number {
    return lineBehind(seg, this.scan.flipX ? this.scan.width : this.width, this.scan.flipX);
  }

  override row(com: number): number {
    return lineBehind(com, this.scan.flipY ? this.scan.height : this.height, this.scan.flipY);
  }

  override pixel(x: number, y: number): number {
    const ink = this.ink(this.cellAt(x, y));
    return ink === undefined ? UNKNOWN : (this.palette[this.codeOf(ink, x)] ?? UNKNOWN);
  }

  shown(x: number, y: number): number {
    const ink = this.glass.at(this.cellAt(x, y));
    return ink === undefined ? UNKNOWN : (this.palettes[ink >> 16][this.codeOf(ink, x)] ?? UNKNOWN);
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
    // The opcode may itself make the chip busy, ahead of its parameters.
    const isParameter = flags === DATA && this.pending !== undefined;
    super.word(value, flags, start, end);
    if (wasAsleep || isParameter || flags & READ) return;
    // It does no harm to lose a poll of the status, or an opcode that the chip does not have.
    const row = this.tables.modes.normal[flags === DATA ? this.opcode : value];
    const matters = row ? row.command.action !== "nop" : this.opcode === NONE;
    if (matters) this.busy.write(this.isPoweredOff ? "warning" : "error");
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
    if (window) this.fill.open(window);
  }

  protected writeData(value: number): void {
    if (this.plane) {
      this.fill.add(value);
      if (this.isAwake()) this.writePlane(this.plane, value);
    } else if (this.opcode !== NONE) {
      // An unknown opcode has been counted, and nothing says how many parameters it has.
      if (this.strays === 0 && this.tables.modes.normal[this.opcode])
        this.complaints.invalid(this.opcode, "is followed by more data than it takes");
      if (++this.strays === LOST_PICTURE) this.noteStrays();
    }
  }

  /** `x` counts bytes. */
  protected put(plane: Ram, x: number, y: number, value: number): void {
    const cell = y * this.stride + x;
    if (x * this.perByte >= this.width || y >= this.height) this.outsideRam();
    else {
      const shows = plane === this.blackPlane || this.showsBothPlanes;
      if (shows && Number.isNaN(this.staleSince) && plane.differs(cell, value)) this.staleSince = this.start;
      plane.set(cell, value, this.log.index, this.end);
    }
  }

  /** What the picture's plane held when the cell was last refreshed. */
  protected shownByte(cell: number): number | undefined {
    const ink = this.glass.at(cell);
    return ink && ink & 0xff;
  }

  /** The codes that RAM holds. */
  protected codesInUse(): Set<number> {
    const inks = new Set<number | undefined>();
    for (let cell = 0; cell < this.ram.size; cell++) inks.add(this.ink(cell));
    const codes = new Set<number>();
    for (const ink of inks) for (let x = 0; ink !== undefined && x < this.perByte; x++) codes.add(this.codeOf(ink, x));
    return codes;
  }

  /** The glass takes the picture from RAM, within `area`, whose columns count bytes. */
  protected refresh(scan: Scan, area: Area | undefined, guess: Guess | undefined): void {
    if (!this.isAwake()) return;
    const { left = 0, top = 0, right = this.stride, bottom = this.height } = area ?? {};
    const known = this.palettes.findIndex((each) => isSame(each, this.palette));
    const palette = known < 0 ? this.palettes.push(this.palette) - 1 : known;
    const isEmpty = this.ram.isUntouched && this.second.isUntouched;
    for (let y = top; y <= Math.min(bottom, this.height - 1) && !isEmpty; y++) {
      for (let x = left; x <= Math.min(right, this.stride - 1); x++) {
        const ink = this.ink(y * this.stride + x);
        if (ink !== undefined) this.glass.set(y * this.stride + x, ink | (palette << 16), 0, this.end);
      }
    }
    this.scan = { ...scan, width: Math.min(scan.width, this.width), height: Math.min(scan.height, this.height) };
    this.refreshedAt = this.end;
    this.guess = guess;
    this.staleSince = Number.NaN;
    this.env.screen.present(this.end);
  }

  protected get isRefreshed(): boolean {
    return !Number.isNaN(this.refreshedAt);
  }

  protected get moduleSizes(): Size[] {
    return Object.values(this.chip.panels ?? {}).map(({ seg, com }) => ({
      width: parseLines("seg", seg).length,
      height: parseLines("com", com).length,
    }));
  }

  /** What was written, where that can be a whole glass; else the smallest module that holds it. */
  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const { written } = this;
    if (!written || size) return super.likelyPanel(size);
    const { left, top, right, bottom } = written;
    const isTall = bottom + 1 >= Math.min(SMALLEST_GLASS.height, this.scan.height);
    const isWhole = left <= 8 && top === 0 && right + 1 >= SMALLEST_GLASS.width && isTall;
    const [module] = this.moduleSizes
      .filter(({ width, height }) => width > right && height > bottom)
      .sort((a, b) => a.width * a.height - b.width * b.height);
    if (isWhole || !module) return glassAround(this, this.chip, written);
    return glassAround(this, this.chip, { left: 0, top: 0, right: module.width - 1, bottom: module.height - 1 });
  }

  /** The picture is already on the screen then, and some chips leave BUSY low. */
  protected get isPoweredOff(): boolean {
    return false;
  }

  protected override check(now: number): void {
    this.fill.check();
    const drivesBusy = !this.isInReset && !this.settings.SLEEP.value && !this.isPoweredOff;
    if (drivesBusy) this.busy.check(now, this.refreshedAt);
    if (!Number.isNaN(this.staleSince)) this.noteNoRefresh(now - this.end);
    if (!this.guess) return;
    const { severity, ...text } = this.guess;
    this.noteAt(this.refreshedAt, "picture-guessed", severity, () => text);
  }

  private noteNoRefresh(silence: number): void {
    const isAsleep = this.settings.SLEEP.value !== 0;
    const { isRefreshed } = this;
    const since = `From ${moment(this.staleSince)} RAM holds a picture that the screen does not show.`;
    const fault = {
      message: `RAM is written, but the screen is ${isRefreshed ? "not refreshed again" : "never refreshed"}, so it keeps its old picture.`,
      evidence: `${since} Then ${isAsleep ? "the chip is put into deep sleep" : `the bus is silent for ${duration(silence)}`}.`,
      fix: `After the data, ${this.traits.refreshBy}, and wait for BUSY.`,
    };
    const early = {
      message: "The capture ends before the screen is refreshed with what was last written.",
      evidence: `${since} The refresh may come after the capture's end.`,
      fix: `Capture for longer, or see the picture with --view ram. To refresh, the firmware must ${this.traits.refreshBy}.`,
    };
    if (!isAsleep && silence < GIVEN_UP) this.noteAt(this.staleSince, "no-refresh", "info", () => early);
    else this.noteAt(this.staleSince, "no-refresh", isRefreshed ? "warning" : "error", () => fault);
  }

  private noteStrays(): void {
    this.note("address-range", "warning", () => ({
      message: "Data is sent without a Write RAM command, so it is lost.",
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
    const { command, time } = this.settings.SLEEP;
    this.note("sleep", "error", () => ({
      message: "The firmware draws while the chip is in deep sleep, so the screen keeps its old picture.",
      evidence: `${command} puts it to sleep at ${moment(time)}, and no reset comes before ${moment(this.start)}.`,
      fix: "Pulse the reset pin and initialise the chip again: nothing else ends deep sleep.",
    }));
  }

  protected endWrite(): void {
    this.longestWrite = Math.max(this.longestWrite, this.fill.bytes);
    this.fill.close();
    this.plane = undefined;
  }

  private codeOf(ink: number, x: number): number {
    const bits = 8 / this.perByte;
    const shift = 8 - bits * ((x % this.perByte) + 1);
    const mask = (1 << bits) - 1;
    return ((ink >> shift) & mask) | (((ink >> (8 + shift)) & mask) << bits);
  }
}
