import type { WordColumns } from "../../../../decoders/types.js";
import { MAY_BE_DARK } from "../../../base/findings.js";
import { moment } from "../../../base/units.js";
import { allKnown, Setting } from "../../../engine/settings.js";
import type { Chip, Command, Environment } from "../../../engine/types.js";
import { Counter } from "../counter.js";
import type { Design } from "../design.js";
import { OledModel } from "../model.js";
import { HORIZONTAL, PAGE_MODE, VERTICAL } from "./commands.js";
import { LineCheck } from "./lines.js";

export interface MonoDesign extends Design {
  /** It has Solomon Systech's addressing modes and windows. */
  hasWindows?: boolean;
  /** The column counter stops at RAM's edge, where other chips' wrap. */
  stopsAtEdge?: boolean;
  /** Segment remap acts as data is written, and not as it is shown. */
  remapsOnWrite?: boolean;
  /** The RAM columns beside glass that is 128 wide, where every module has the same. */
  margin?: number;
}

const PUMP_OPCODE = 0x8d;

/** Controllers of one bit a pixel, in pages. */
export class MonoOled extends OledModel<MonoDesign> {
  private readonly columns = this.counter("COLUMN", this.pitch);
  private readonly pages = this.counter("PAGE", this.lines);
  private readonly lineCheck = new LineCheck(this);
  private readonly addressing: Setting | undefined = this.settings.MODE;
  /** The remap under which RAM lies in address order; undefined until data is written under a known one. */
  private remap: number | undefined;
  private isSentPump = false;
  private savedAddress: [Setting, number] | undefined;

  constructor(chip: Chip, env: Environment, design: MonoDesign) {
    super(chip, env, design, design.width, Math.ceil(design.height / 8), "21h and 22h");
  }

  /** In page mode a driver sets the next page itself, so where the mode is unknown, moving on is right for both. */
  get order(): number {
    const { addressing } = this;
    if (addressing?.known) return addressing.value;
    return this.settings.LAST_PAGE ? HORIZONTAL : PAGE_MODE;
  }

  override weigh(): void {
    const { margin } = this.design;
    const { left = 0, right = 0 } = this.written ?? {};
    const isOffCentre = margin !== undefined && left < margin !== right >= this.width - margin;
    const isPlaced = this.usage.addressedRuns > 0 && right > 0;
    this.score.penalty("other-size", "its lines are not centred, as this chip's panel is", isOffCentre && isPlaced);
  }

  protected position(): string {
    return `page ${this.pages.at.value}, column ${this.columns.at.value}`;
  }

  /** Undefined outside RAM. */
  private get cell(): number | undefined {
    const column = this.columns.at.value;
    const page = this.pages.at.value;
    if (page >= this.lines || (this.design.stopsAtEdge && column >= this.pitch)) return undefined;
    return page * this.pitch + (column % this.pitch);
  }

  protected writeRam(value: number): void {
    const { cell, order, columns, pages } = this;
    const { ADC } = this.settings;
    this.lineCheck.add(columns.at.value);
    if (ADC.known) this.remap = ADC.value;
    if (cell === undefined) this.outsideRam();
    else this.store(cell, value, order === VERTICAL ? (cell % this.pitch) * this.lines + pages.at.value : cell);
    this.advance(order);
  }

  protected override writeLine(words: WordColumns, from: number, to: number): number {
    const { cell, order, columns } = this;
    if (cell === undefined || order === VERTICAL || !this.isPlainWrite) return from;
    const count = this.storeWords(cell, columns.room, words, from, to);
    if (count <= 0) return from;
    this.fill.addAll(words.values, from, count);
    this.lineCheck.add(columns.at.value, count);
    columns.at.value += count - 1;
    this.advance(order);
    return from + count;
  }

  protected override readData(value: number | undefined): void {
    const { cell } = this;
    const isPlaced = cell !== undefined && allKnown(this.pages.at, this.columns.at);
    this.readThroughLatch(value, isPlaced ? this.ram.at(cell) : undefined);
    this.fill.close();
    if (!this.settings.RMW?.value) this.advance(this.order);
  }

  protected override commandByte(value: number): void {
    this.lineCheck.endRun(this.columns.span, this.pages.span);
    super.commandByte(value);
  }

  protected override check(now: number): void {
    this.lineCheck.check(this.columns.span, this.pages.span);
    this.checkPump();
    super.check(now);
  }

  /** A driver for a module with its own supply, and one that forgets the pump, send the same. */
  private checkPump(): void {
    const { DON, PUMP, ADC, CONTRAST } = this.settings;
    const isLeftAlone = PUMP ? !PUMP.known && PUMP.spec.reset === 0 : !this.isSentPump;
    const isInitialised = DON.everOn && CONTRAST.everSent && ADC.everSent;
    if (!isLeftAlone || !isInitialised || this.env.externalSupply) return;
    this.noteAt(DON.time, "lcd-power-off", "info", () => ({
      message: "No charge pump is switched on, which is right only for a module that makes its own panel supply.",
      evidence: `The display is switched on at ${moment(DON.time)} with no Charge pump command (8Dh) before it. SSD1309 and SSD1305 modules need none; the common SSD1306 ones stay dark.`,
      fix: "If the screen is dark, switch the charge pump on (8Dh 14h) before Display on (AFh).",
      caveat: MAY_BE_DARK,
    }));
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.savedAddress = undefined;
    this.followRemap();
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    const { action } = command;
    const { columns, pages, savedAddress } = this;
    this.lineCheck.command(action);
    if (bytes[0] === PUMP_OPCODE) this.isSentPump = true;
    if (action === "columns" || action === "pages") {
      (action === "columns" ? columns : pages).rewind(this.start);
      if (action === "pages" && bytes[1] >= this.lines) this.complaints.outsideRam(() => `first page ${bytes[1]}`);
      if (this.order === HORIZONTAL) this.openWindow(columns, pages);
      else if (this.order === VERTICAL) this.openWindow(pages, columns);
    } else if (action === "column" || action === "page") {
      this.fill.close();
      if (action === "column" && this.settings.RMW?.value) this.complaints.columnWhileModifying("warning");
    } else if (action === "mode") this.fill.close();
    else if (action === "remap") this.followRemap();
    else if (action === "modify") {
      const { at } = this.order === VERTICAL ? pages : columns;
      this.savedAddress = [at, at.value];
    } else if (action === "end" && savedAddress) {
      savedAddress[0].value = savedAddress[1];
      this.savedAddress = undefined;
    } else if (action === "shift") {
      this.env.screen.adjust(this.end);
      this.scroller.move(this.scrollStep());
    } else super.perform(command, bytes);
  }

  /** What is on the glass stays where it is, so it is the addresses that turn round. */
  private followRemap(): void {
    const { value } = this.settings.ADC;
    if (!this.design.remapsOnWrite || this.remap === undefined || this.remap === value) return;
    this.remap = value;
    for (let page = 0; page < this.lines; page++) this.ram.reverse(page * this.pitch, (page + 1) * this.pitch);
  }

  private advance(order: number): void {
    const { columns, pages } = this;
    if (this.design.stopsAtEdge) columns.at.value = Math.min(columns.at.value + 1, this.pitch);
    else if (order === VERTICAL) {
      if (pages.step() && this.settings.LAST_PAGE) columns.step();
    } else if (columns.step() && order === HORIZONTAL) pages.step();
  }

  /** On a chip with no window commands, the window is all of RAM. */
  private counter(key: string, size: number): Counter {
    const bound = (name: string, reset: number) => this.settings[name] ?? new Setting(name, { label: name, reset }, 1);
    return new Counter(this.settings[key], bound(`FIRST_${key}`, 0), bound(`LAST_${key}`, size - 1), size);
  }
}
