import { DATA, READ, UNSEEN, type WordColumns } from "../../../../decoders/types.js";
import { upTo } from "../../../base/numbers.js";
import { hex, MS, moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { WRITE_DATA } from "../../../engine/model.js";
import { monoTone, NONE } from "../../../engine/screen.js";
import { allKnown, type Setting } from "../../../engine/settings.js";
import { encodeRow, type Row } from "../../../engine/table.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import {
  COLUMNS,
  DUTIES,
  lastColumn,
  MONO,
  OTP_PROGRAM,
  RAM_DATA,
  ROWS,
  type settings,
  WRITE_ONLY,
} from "./commands.js";
import { DataFit } from "./data-fit.js";
import { Supply } from "./supply.js";

const WORDS_PER_ROW = COLUMNS / 4;

/** RAM is held as words of four 4-bit greys. A mono word spreads over four of them. */
export class Ist3088 extends DotModel<keyof typeof settings> {
  protected override readonly columnMirror = this.settings.SGS;
  private index: number | undefined;
  private indexStart = 0;
  private indexIsNew = false;
  private half: number | undefined;
  private halfFlags = 0;
  private halfStart = 0;
  private readonly supply = new Supply(this, this.voltage);
  private readonly fit = new DataFit(this);
  private lastMode: number | undefined;
  /** R31h as it is with PGM clear, when it programs nothing. */
  private idleProgram: Row | undefined;

  constructor(chip: Chip, env: Environment) {
    super(chip, env, COLUMNS, ROWS, WORDS_PER_ROW * ROWS);
  }

  protected override cellAt(x: number, y: number): number {
    return y * WORDS_PER_ROW + (x >> 2);
  }

  protected override pixelIn(word: number, x: number): number {
    return ((word >> (12 - 4 * (x & 3))) & 15) * 0x111111;
  }

  override row(com: number): number {
    const { NL, SHL, VL } = this.settings;
    const duty = DUTIES[NL.value];
    return com < duty ? (VL.value + (SHL.value ? duty - 1 - com : com)) % ROWS : NONE;
  }

  tone(pixel: number): number {
    return this.settings.BW.value ? 0 : monoTone(pixel, this.settings.REV.value, 0);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    if (this.env.width === 16) {
      this.arrive(start, end);
      this.wholeWord(value, flags);
      return;
    }
    if (this.half !== undefined && flags !== this.halfFlags) this.strayByte(this.half);
    if (this.half === undefined) {
      this.half = value;
      this.halfFlags = flags;
      this.halfStart = start;
      return;
    }
    const high = this.half;
    this.half = undefined;
    this.arrive(this.halfStart, end);
    this.wholeWord((high << 8) | value, flags);
  }

  protected override restart(hard: boolean): void {
    this.half = undefined;
    this.index = undefined;
    super.restart(hard);
    this.lastMode = this.settings.DSPM.value;
    this.supply.apply();
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return size ? super.likelyPanel(size) : `${COLUMNS}x${DUTIES[this.settings.NL.value]}`;
  }

  private wholeWord(value: number, flags: number): void {
    if (flags === DATA && this.index === RAM_DATA) {
      this.logData(WRITE_DATA, value, 4);
      this.writeData(value);
    } else if (flags === 0) this.selectRegister(value);
    else if (!(flags & DATA)) this.logRead("Read status", value, 4);
    else if (flags & READ) this.readRegister(flags & UNSEEN ? undefined : value);
    else if (this.index === undefined) this.logData("Write to an unknown register", value, 4);
    else if (this.register) this.writeRegister(this.register, value);
  }

  private writeRegister(row: Row, value: number): void {
    const [index] = row.pattern;
    const isIdle = index === OTP_PROGRAM && (value & 1) === 0;
    if (isIdle) this.idleProgram ??= { ...row, command: { ...row.command, burns: false, action: undefined } };
    const start = this.indexIsNew ? this.indexStart : this.start;
    this.execute((isIdle && this.idleProgram) || row, [index, value >> 8, value & 255], start);
    this.indexIsNew = false;
  }

  private get register(): Row | undefined {
    return this.tables.modes.normal[this.index ?? -1];
  }

  private selectRegister(index: number): void {
    this.usage.commands++;
    this.index = index;
    this.indexStart = this.start;
    this.indexIsNew = true;
    if (!this.register) this.unknownCommand([index >> 8, index & 255]);
    else if (index === RAM_DATA) this.execute(this.register, [index], this.start);
  }

  private readRegister(value: number | undefined): void {
    const row = this.register;
    if (this.index === RAM_DATA) {
      this.logRead("Read data", value, 4);
      this.readData(value);
    } else if (row) {
      const setting = (key: string) => (this.settings as Record<string, Setting>)[key];
      const wordOf = ([, high, low]: number[]) => ((high << 8) | low) & ~((row.pattern[1] << 8) | row.pattern[2]);
      const bytes = [row.pattern[0], (value ?? 0) >> 8, (value ?? 0) & 255];
      this.log.add("read", `Read ${row.command.name}`, bytes, this.start, this.end);
      if (WRITE_ONLY.includes(row.pattern[0])) {
        this.reads.invalid(
          `it reads R${hex(row.pattern[0])}h, which can only be written`,
          "Keep a copy of the value in the firmware.",
        );
        return;
      }
      const expected = wordOf(encodeRow(row, (key) => setting(key).value));
      const known = wordOf(encodeRow(row, (key) => ~setting(key).unknownBits));
      const zeros = wordOf(row.fixed);
      this.reads.compare(value, expected, known | zeros, row.command.name);
    }
  }

  private strayByte(byte: number): void {
    const { halfFlags, halfStart } = this;
    this.half = undefined;
    // A capture may begin inside a word, and a host may read only one byte of the status.
    if (halfFlags & READ || (this.usage.commands === 0 && this.usage.resets === 0)) return;
    this.complaints.invalid(byte, "is half a word");
    this.log.add("unknown", "Stray byte", [byte], halfStart, halfStart, "half of a 16-bit word");
    this.noteAt(halfStart, "byte-pairing", halfFlags === 0 ? "error" : "warning", () => ({
      message: "A single byte is sent where the IST3088 takes only 16-bit words.",
      evidence: `${hex(byte)}h at ${moment(halfStart)} is not followed by a second byte before RS changes, so the chip may pair later bytes wrongly.`,
      fix: "Send every index and value as two bytes, high first. Contrast is index 0005h, not another chip's 81h.",
    }));
  }

  protected override unknownCommand(bytes: number[]): void {
    super.unknownCommand(bytes);
    if (bytes[0] !== 0x81 || this.env.width === 16) return;
    this.note("byte-pairing", "warning", () => ({
      message: "Another controller's contrast command, 81h, is sent to the IST3088.",
      evidence: `At ${moment(this.start)} the chip takes 81h ${hex(bytes[1])}h as one register index, and the contrast stays as it was.`,
      fix: "Write index 0005h with RS low, then the value with RS high.",
    }));
  }

  protected position(): string {
    return `row ${this.settings.AY.value}, word column ${this.settings.AX.value}`;
  }

  private get isMono(): boolean {
    return this.settings.DSPM.value === MONO;
  }

  /** The first RAM word that the address covers; undefined outside RAM. */
  private get cell(): number | undefined {
    const column = this.settings.AX.value * (this.isMono ? 4 : 1);
    const row = this.settings.AY.value;
    return column < WORDS_PER_ROW && row < ROWS ? row * WORDS_PER_ROW + column : undefined;
  }

  protected override beginData(name: string, digits: number): void {
    super.beginData(name, digits);
    if (this.index === RAM_DATA) this.fit.beginRun();
  }

  protected writeData(value: number): void {
    const { cell } = this;
    this.fit.add(value);
    if (cell === undefined) this.outsideRam();
    else if (!this.isMono) this.store(cell, value);
    else for (let part = 0; part < 4; part++) this.store(cell + part, spread(value >> (12 - 4 * part)));
    this.advance();
  }

  protected override writeLine(words: WordColumns, from: number, to: number): number {
    const { cell } = this;
    const { AX, AM, ID0 } = this.settings;
    const goesRight = !AM.value && ID0.value;
    if (cell === undefined || !goesRight || this.isMono || this.env.width !== 16) return from;
    const room = Math.min(lastColumn(this.settings), WORDS_PER_ROW - 1) - AX.value + 1;
    const count = this.storeWords(cell, Math.max(1, room), words, from, to);
    if (count === 0) return from;
    this.fit.addAll(words.values, from, count);
    AX.value += count - 1;
    this.advance();
    return from + count;
  }

  protected override readData(value: number | undefined): void {
    const { cell } = this;
    const words = cell === undefined ? [] : upTo(this.isMono ? 4 : 1).map((part) => this.ram.at(cell + part));
    const isKnown = words.length > 0 && !words.includes(undefined) && allKnown(this.settings.AX, this.settings.AY);
    const stored = this.isMono ? words.reduce<number>((bits, word) => (bits << 4) | gather(word ?? 0), 0) : words[0];
    this.readThroughLatch(value, isKnown ? stored : undefined, 0xffff);
    this.advance();
  }

  private advance(): void {
    const { AX, AY, AM, ID0, ID1, HSA, VSA, VEA } = this.settings;
    const right = lastColumn(this.settings);
    if (AM.value) {
      if (step(AY, ID1.value, VSA.value, VEA.value)) step(AX, ID0.value, HSA.value, right);
    } else if (step(AX, ID0.value, HSA.value, right)) step(AY, ID1.value, VSA.value, VEA.value);
  }

  protected override perform({ action }: Command): void {
    if (action === "program") this.waits.expectQuiet(10 * MS, "the start of programming", "warning");
    else if (action === "power") this.supply.checkOrder();
    else if (action === "mode") this.checkModeChange();
    this.supply.apply();
  }

  private checkModeChange(): void {
    const { DSPM, D } = this.settings;
    const changes = this.lastMode !== undefined && this.lastMode !== DSPM.value;
    this.lastMode = DSPM.value;
    if (!changes || !D.known || !D.value) return;
    this.note("power-sequence", "warning", () => ({
      message: "The display mode is changed while the display is on.",
      evidence: `${this.log.label} comes at ${moment(this.start)}; the datasheet requires it before the display is switched on, which happened at ${moment(D.time)}.`,
      fix: "Write Display mode (R23h) first, or switch the display off (R07h) while you change it.",
    }));
  }

  protected override check(): void {
    const { NL, D } = this.settings;
    if (NL.origin === "reset" && D.known && D.value) {
      this.noteAt(D.time, "reserved-value", "warning", () => ({
        message: "The display is on, but the duty still has its reset value, which the datasheet does not allow.",
        evidence: `Driver control (R01h) is not written after the reset at ${moment(NL.time)}.`,
        fix: "In Driver control (R01h), set the duty (NL) to 0, 1 or 2, for 240, 128 or 160 rows.",
      }));
    }
    this.supply.check();
    this.fit.check(this.written);
  }
}

/** Moves an address within its window, and says whether it wrapped. */
function step(address: Setting, increasing: number, first: number, last: number): boolean {
  const wraps = increasing ? address.value >= last : address.value <= first;
  address.value = wraps ? (increasing ? first : last) : address.value + (increasing ? 1 : -1);
  return wraps;
}

/** Four mono pixels as four greys, and back. */
const spread = (bits: number) => ((bits & 8) * 0x200 + (bits & 4) * 0x40 + (bits & 2) * 8 + (bits & 1)) * 15;
const gather = (word: number) => ((word >> 12) & 8) | ((word >> 9) & 4) | ((word >> 6) & 2) | ((word >> 3) & 1);
