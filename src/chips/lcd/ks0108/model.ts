import { NEVER } from "../../../../decoders/gauge.js";
import { DATA, READ, SELECTS_SHIFT } from "../../../../decoders/types.js";
import { upTo } from "../../../base/numbers.js";
import { moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { NONE } from "../../../engine/screen.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import { areaOf, uprightGlass } from "../glass.js";
import type { settings } from "./commands.js";
import { Selects } from "./selects.js";

const SIDE = 64;
/** After a few full lines, any model would foresee the next. */
const LINES_COUNTED = 3;
const CHIP_BYTES = (SIDE * SIDE) / 8;

/** One chip's registers; undefined while unknown. */
interface Registers {
  page?: number;
  column?: number;
  start: number;
  isOn?: boolean;
  latch?: number;
  firstData?: number;
  busySince?: number;
}

const isSetUp = (opcode: number) => opcode >> 1 === 0x1f || opcode >= 0xc0;

/** A module of two or three chips side by side, each with 64 columns. */
export class Ks0108 extends DotModel<keyof typeof settings> {
  private readonly chips: Registers[];
  /** For each set of chips that can listen at once, its members. */
  private readonly sets: number[][];
  private listeners: number[] = [];
  private fullLines = 0;
  /** When two chips were first given the same pixels, other than those of a clear or a fill. */
  private firstDoubled: number | undefined;

  constructor(
    chip: Chip,
    env: Environment,
    private readonly selects = new Selects(env.masks),
  ) {
    super(chip, env, selects.chips * SIDE, SIDE);
    this.chips = Array.from({ length: selects.chips }, () => ({ start: 0 }));
    this.sets = upTo(1 << selects.chips).map((set) => upTo(selects.chips).filter((i) => (set >> i) & 1));
  }

  private chipAt(x: number): number {
    return this.selects.place(Math.floor(x / SIDE));
  }

  protected override cellAt(x: number, y: number): number {
    return (y >> 3) * this.width + this.chipAt(x) * SIDE + (x % SIDE);
  }

  override row(com: number): number {
    return com < SIDE ? (com + this.chips[0].start) % SIDE : NONE;
  }

  /** Each chip is switched and scrolled by itself. */
  shown(x: number, y: number): number {
    const { isOn, start } = this.chips[this.chipAt(x)];
    return isOn === false ? 0 : this.pixel(x, (y + SIDE + start - this.chips[0].start) % SIDE);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const width = this.selects.areCaptured ? this.width : SIDE;
    return uprightGlass(this, this.chip, areaOf({ width, height: SIDE }), size, (com) => com);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const kind = flags & ((1 << SELECTS_SHIFT) - 1);
    const listeners =
      this.sets[this.selects.listening(flags >> SELECTS_SHIFT, !(kind & (DATA | READ)) && isSetUp(value))];
    if (listeners.length === 0) return;
    if (listeners !== this.listeners) this.log.endRun();
    this.listeners = listeners;
    this.timeBusy((kind & (DATA | READ)) === READ, end);
    super.word(value, kind, start, end);
  }

  /** Each chip is busy by itself, and a host that reads its status needs no fixed wait. */
  private timeBusy(isStatusRead: boolean, end: number): void {
    let since = NEVER;
    for (const chip of this.listeners) {
      since = Math.max(since, this.chips[chip].busySince ?? NEVER);
      this.chips[chip].busySince = isStatusRead ? undefined : end;
    }
    if (!isStatusRead) this.env.gauges.execCommand.add(since, end);
  }

  protected position(): string {
    const { page = "unknown", column = "unknown" } = this.chips[this.listeners[0]];
    const places = this.listeners.map((chip) => this.selects.place(chip) + 1).sort();
    return `chip ${places.join(" and ")}, page ${page}, column ${column}`;
  }

  private cellOf(chip: number): number | undefined {
    const { page, column } = this.chips[chip];
    return page === undefined || column === undefined ? undefined : page * this.width + chip * SIDE + column;
  }

  private advance(registers: Registers): void {
    if (registers.column !== undefined) registers.column = (registers.column + 1) % SIDE;
  }

  protected writeData(value: number): void {
    if (this.listeners.length > 1 && value !== 0 && value !== 0xff) this.firstDoubled ??= this.start;
    const fillsLine = this.log.runLength === SIDE && this.chips[this.listeners[0]].column === SIDE - 1;
    if (fillsLine && this.fullLines < LINES_COUNTED) this.score.bonus("line-filled", ++this.fullLines);
    for (const chip of this.listeners) {
      const cell = this.cellOf(chip);
      const registers = this.chips[chip];
      // Chips that are written at once are swept as one.
      const place = this.listeners.length > 1 ? 0 : this.selects.place(chip);
      if (cell !== undefined) this.store(cell, value, cell + (place - chip) * SIDE);
      registers.firstData ??= this.start;
      registers.latch = undefined;
      this.advance(registers);
    }
  }

  protected override readData(value: number | undefined): void {
    for (const chip of this.listeners) {
      const cell = this.cellOf(chip);
      const registers = this.chips[chip];
      const { latch } = registers;
      if (latch !== undefined && this.listeners.length === 1) this.reads.compare(value, latch, 0xff, "RAM");
      registers.latch = cell === undefined ? undefined : this.ram.at(cell);
      this.advance(registers);
    }
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    const { DON, SWITCH, PAGE, COLUMN, START } = this.settings;
    for (const chip of this.listeners) {
      const registers = this.chips[chip];
      const changesGlass =
        action === "start"
          ? registers.start !== START.value
          : action === "switch" && registers.isOn !== (SWITCH.value === 1);
      if (changesGlass) this.env.screen.adjust(this.end);
      if (action === "page") registers.page = PAGE.value;
      else if (action === "column") registers.column = COLUMN.value;
      else if (action === "start") registers.start = START.value;
      else registers.isOn = SWITCH.value === 1;
    }
    if (action === "switch") this.assign(DON, Number(this.chips.some(({ isOn }) => isOn)), -1, bytes);
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    for (const registers of this.chips) Object.assign(registers, { isOn: false, start: 0, latch: undefined });
  }

  protected override status(value: number) {
    const { isOn } = this.chips[this.listeners[0]];
    const isBusy = (value & 0x90) !== 0;
    return {
      expected: isOn ? 0 : 0x20,
      mask: 0x4f | (isOn === undefined || isBusy ? 0 : 0x20),
      detail: `${value & 0x80 ? "busy" : "ready"}, display ${value & 0x20 ? "off" : "on"}${value & 0x10 ? ", resetting" : ""}`,
    };
  }

  /** A select may rest while its chip is not drawn on. It may not rest from the initialisation on, or double a picture. */
  private checkSelects(): void {
    const { stuck } = this.selects;
    const { SWITCH, START } = this.settings;
    const { firstDoubled, usage } = this;
    const isLeftOut =
      this.chips.filter(({ firstData }) => firstData !== undefined).length * SIDE < this.panel.seg.length;
    const isFromStart = (SWITCH.everSent || START.everSent) && usage.dataWords >= CHIP_BYTES;
    if (!stuck || (firstDoubled === undefined && !(isLeftOut && isFromStart))) return;
    const harm =
      firstDoubled === undefined
        ? `One chip of the module gets no pixels, so ${SIDE} columns are never drawn.`
        : `From ${moment(firstDoubled)}, two chips are selected at once and show the same pixels.`;
    this.noteAt(firstDoubled ?? usage.firstData, "cs-stuck", isFromStart ? "error" : "warning", () => ({
      message: `Chip select ${stuck.name} never changes.`,
      evidence: `It is ${stuck.isHigh ? "high" : "low"} at every word of the capture. ${harm}`,
      fix: `Check the code that drives ${stuck.name}, its pin number and its wire. Each chip must be selected alone while its columns are written.`,
    }));
  }

  override get lacksPin(): boolean {
    return !this.selects.areCaptured && this.usage.dataWords > 0;
  }

  protected override check(): void {
    this.checkSelects();
    if (this.lacksPin) {
      this.noteAt(this.usage.firstData, "capture-partial", "warning", () => ({
        message: "No chip select is captured, so the picture has all of the module's chips on top of one another.",
        evidence: "Each chip drives 64 columns, and only CS1 and CS2 show which chip a byte is for.",
        fix: "Probe them too, and give them as --pins cs=CS1,cs2=CS2.",
      }));
    }
    const dark = this.chips.findIndex(({ isOn, firstData }) => isOn === false && firstData !== undefined);
    if (dark < 0 || !this.settings.DON.value) return;
    const { firstData = this.start } = this.chips[dark];
    const left = this.selects.place(dark) * SIDE;
    this.noteAt(firstData, "display-off", "error", () => ({
      message: `Columns ${left} to ${left + SIDE - 1} are left switched off.`,
      evidence: `Their chip gets pixels from ${moment(firstData)}, but Display on (3Fh) reaches only the rest of the module.`,
      fix: "Send the initialisation to each chip in turn, or with all of them selected.",
    }));
  }
}
