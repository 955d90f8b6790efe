import type { WordColumns } from "../../decoders/types.js";
import { type DotMemory, DotScreen } from "./dot-screen.js";
import { Model, WRITE_DATA } from "./model.js";
import { glassAround } from "./panel-guess.js";
import { type Area, type Line, lineBehind, NONE, Ram, UNKNOWN, WHITE } from "./screen.js";
import type { Setting } from "./settings.js";
import { Sweep } from "./sweep.js";
import type { Row } from "./table.js";
import { TransferSizes } from "./transfer-sizes.js";
import type { Chip, DotPanel, Environment, PanelGuess, Size } from "./types.js";
import { DriveVoltage } from "./voltage.js";

/** A graphic controller. Unless a chip says otherwise, RAM is pages of bytes with D0 on top. */
export abstract class DotModel<Key extends string> extends Model<Key, DotPanel> implements DotMemory {
  readonly screen: DotScreen = new DotScreen(this, this);
  protected readonly ram: Ram;
  protected readonly voltage = new DriveVoltage(this);
  /** The byte that the next read returns: reads run one behind the address, hence the dummy read. */
  protected readLatch: number | undefined;
  /** The setting that reverses the SEG lines, if the chip has one. */
  protected readonly columnMirror: Setting | undefined;
  private readonly sweep = new Sweep(this.score);
  private readonly transfers = new TransferSizes(this);
  private commanded = false;

  constructor(
    chip: Chip,
    env: Environment,
    readonly width: number,
    readonly height: number,
    cells = width * Math.ceil(height / 8),
  ) {
    super(chip, env);
    this.ram = new Ram(cells);
  }

  column(seg: number): number {
    return lineBehind(seg, this.width, this.columnMirror?.value);
  }

  row(com: number): number {
    return lineBehind(com, this.height);
  }

  /** The RAM cell that holds a pixel. */
  protected cellAt(x: number, y: number): number {
    return (y >> 3) * this.width + x;
  }

  /** The pixel within its cell's value. */
  protected pixelIn(value: number, _x: number, y: number): number {
    return ((value >> (y & 7)) & 1) * WHITE;
  }

  pixel(x: number, y: number): number {
    const value = this.ram.at(this.cellAt(x, y));
    return value === undefined ? UNKNOWN : this.pixelIn(value, x, y);
  }

  writer(x: number, y: number): number {
    return this.ram.writer(this.cellAt(x, y));
  }

  writtenAt(x: number, y: number): number {
    return this.ram.time(this.cellAt(x, y));
  }

  /** The smallest part of RAM that holds every pixel written; undefined if there is none. */
  get written(): Area | undefined {
    // Where RAM is pages, one row speaks for eight.
    const step = this.cellAt(0, 0) === this.cellAt(0, 7) ? 8 : 1;
    const area = { left: 0, top: 0, right: this.width - 1, bottom: this.height - 1 };
    const isEmpty = (left: number, top: number, right: number, bottom: number) => {
      for (let y = top; y <= bottom; y += step)
        for (let x = left; x <= right; x++) if (this.writer(x, y) !== NONE) return false;
      return true;
    };
    while (area.top <= area.bottom && isEmpty(0, area.top, area.right, area.top)) area.top += step;
    if (area.top > area.bottom) return undefined;
    while (isEmpty(0, area.bottom, area.right, area.bottom)) area.bottom -= (area.bottom % step) + 1;
    while (isEmpty(area.left, area.top, area.left, area.bottom)) area.left++;
    while (isEmpty(area.right, area.top, area.right, area.bottom)) area.right--;
    return area;
  }

  override takesRunAfter(end: number): boolean {
    return this.writeLine !== undefined && this.usage.lastData === end && this.log.isInRun(WRITE_DATA);
  }

  override takeRun(words: WordColumns, from: number, to: number): number {
    if (!this.writeLine || !this.takesRunAfter(words.ends[from - 1])) return from;
    let at = from;
    while (at < to) {
      const next = this.writeLine(words, at, to);
      if (next === at) break;
      at = next;
    }
    if (at === from) return from;
    this.log.extendRunBy(words, from, at);
    this.usage.dataWords += at - from;
    this.start = words.starts[at - 1];
    this.usage.lastData = this.end = words.ends[at - 1];
    return at;
  }

  /**
   * The fast path: does what `writeData` would for the words that go on along one line of RAM, and returns the index of the
   * first that it leaves. It may leave them all. A model that changes how data is written must change this too.
   */
  protected writeLine?(words: WordColumns, from: number, to: number): number;

  override endTransfer(): void {
    if (this.env.bus === "i2c") this.transfers.add(this.sweep.isResumed);
  }

  protected override review(now: number): void {
    this.transfers.check(now);
    super.review(now);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return size && glassAround(this, this.chip, this.written, size);
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    // Data that opens a capture is the tail of an update, and its address is not known.
    if (!this.commanded && this.usage.resets === 0 && this.usage.dataWords > 0) this.ram.forget();
    this.commanded = true;
    this.readLatch = undefined;
    super.execute(row, bytes, start);
  }

  /** `place` numbers the cell in the order that a whole update sweeps RAM, where that is not the cells' own. */
  protected store(cell: number, value: number, place = cell): void {
    this.env.screen.write(place, this.ram.size, this.ram.differs(cell, value), this.end);
    this.ram.set(cell, value, this.log.index, this.end);
    this.sweep.add(this.usage.runs, place, this.registers.isNewlyPlaced);
    this.readLatch = undefined;
  }

  /** How many of the first `count` cells from `place` on are sure to belong to the update under way. */
  protected cellsInUpdate(place: number, count: number, timeOf: (cell: number) => number): number {
    let cells = count;
    while (cells > 0 && !this.env.screen.goesOn(place, timeOf(cells - 1))) cells >>= 1;
    return cells;
  }

  /** As `store`, for cells that belong to the update under way. */
  protected storeLine(line: Line, place: number): void {
    const { count, from, times } = line;
    const changes = this.ram.setLine(line, this.log.index);
    this.env.screen.writeOn(place + count - 1, changes, times[from + count - 1]);
    this.sweep.add(this.usage.runs, place, this.registers.isNewlyPlaced, count);
    this.readLatch = undefined;
  }

  /** Stores words in up to `room` cells in a row, and says how many it stored. */
  protected storeWords(cell: number, room: number, { values, ends }: WordColumns, from: number, to: number): number {
    const count = this.cellsInUpdate(cell, Math.min(room, to - from), (nth) => ends[from + nth]);
    if (count > 0) this.storeLine({ cell, step: 1, count, values, times: ends, from }, cell);
    return count;
  }

  /** Checks a read against the latch, and loads the latch with what the address points at. */
  protected readThroughLatch(value: number | undefined, next: number | undefined, mask = 0xff): void {
    if (this.readLatch !== undefined) this.reads.compare(value, this.readLatch, mask, "RAM");
    this.readLatch = next;
  }
}
