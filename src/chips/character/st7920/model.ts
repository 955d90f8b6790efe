import { READ } from "../../../../decoders/types.js";
import { moment } from "../../../base/units.js";
import type { Action } from "../../../engine/actions.js";
import { DotScreen } from "../../../engine/dot-screen.js";
import type { Status } from "../../../engine/reads.js";
import type { Ram } from "../../../engine/screen.js";
import type { Row } from "../../../engine/table.js";
import type { Command, DotPanel, Instruction, PanelGuess, Size } from "../../../engine/types.js";
import { SPACE } from "../charsets.js";
import { addressText } from "../commands.js";
import { range, SETTING_UP, savings } from "../habits.js";
import { NibbleModel } from "../nibble-model.js";
import type { SETTINGS } from "./commands.js";
import { RowUse } from "./glass.js";
import { Layers } from "./screen.js";
import { FIRST_CHINESE, textOf, WORDS } from "./text.js";

const HABITS = savings([
  ...SETTING_UP,
  [0.14, [0x20, 0x30]],
  [0.08, [0x24, 0x26, 0x34, 0x36, 0x3e]],
  [0.02, range(0x40, 4, 16)],
  // The starts of the four rows of a 128x64 module, then any word.
  [0.24, [0x80, 0x90, 0x88, 0x98]],
  [0.07, range(0x80, 32)],
]);
const EXTENDED_HABITS = savings([
  [0.25, [0x20, 0x26, 0x30, 0x34, 0x36, 0x3e]],
  [0.04, [0x01, 0x02, 0x03, 0x0c, 0x40]],
  [0.6, range(0x80, 32)],
  [0.08, range(0xa0, 32)],
]);

type Memory = "DDRAM" | "CGRAM" | "GDRAM";

/** An HD44780's interface and instructions, over memories of 16-bit words: text, glyphs and graphics. */
export class St7920 extends NibbleModel<keyof typeof SETTINGS, DotPanel> {
  private readonly layers = new Layers(this.settings);
  readonly screen: DotScreen = new DotScreen(this, this.layers);
  private readonly rowUse = new RowUse();
  /** Undefined until the capture shows an address. */
  private memory: Memory | undefined;
  /** The byte that the next access meets: twice the word's address, and one more for its low half. */
  private cell = 0;
  private needsDummyRead = true;
  private lastAction: Action | undefined;
  /** When GDRAM was first given a set pixel. */
  private firstDrawn: number | undefined;

  override byte(value: number, flags: number, start: number, end: number): void {
    const { STB } = this.settings;
    if (STB.value && !(flags & READ)) this.assign(STB, 0, -1, [value]);
    super.byte(value, flags, start, end);
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.nibbles.judgeAfresh();
    this.execution.end();
    this.layers.text.reversed = 0;
    this.clear();
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return this.rowUse.likely(this.layers, size);
  }

  protected override commandByte(value: number): void {
    const { RE, ADD } = this.settings;
    if (this.pending && value < 0x80) this.interrupt("another command");
    // A capture that misses Function set shows the extended set by its addresses, which come in pairs.
    if (!RE.known && this.lastAction === "ddram" && value >> 4 === 8) {
      this.enterMode("extended");
      super.commandByte(0x80 | ADD.value);
    }
    super.commandByte(value);
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    const { action } = row.command;
    this.evidence.command(bytes[0], action, this.mode === "normal" ? HABITS : EXTENDED_HABITS);
    super.execute(row, bytes, start);
    this.execution.begin(action === "clear" ? "execClear" : "execCommand");
    this.lastAction = action;
  }

  protected override perform({ action }: Command): void {
    const { text } = this.layers;
    const { RE, ID, SC, RL, R, ACG, ADD, X, Y } = this.settings;
    if (action === "function") this.enterMode(RE.value ? "extended" : "normal");
    else if (action === "gdram") this.moveTo("GDRAM", Y.value * 16 + X.value);
    else if (action === "cgram") this.moveTo("CGRAM", ACG.value);
    else if (action === "ddram") this.moveTo("DDRAM", ADD.value);
    else if (action === "clear") {
      this.env.screen.wipe(this.end);
      this.clear();
      ID.fix(1, "command", this.start);
    } else if (action !== undefined && action !== "nop") {
      this.env.screen.adjust(this.end);
      if (action === "reverse") text.reversed ^= 1 << R.value;
      else if (action === "home") {
        text.shift = 0;
        this.moveTo("DDRAM", 0);
      } else if (SC.value) text.shift = (text.shift + (RL.value ? -1 : 1)) & 15;
      else this.moveTo(this.memory, this.wordAfter(RL.value));
    }
  }

  protected position(): string {
    const word = this.cell >> 1;
    if (this.memory === "GDRAM") return `GDRAM row ${word >> 4}, column ${(word & 15) * 16}`;
    return this.memory ? `${this.memory} ${addressText(word)}` : "an unknown address";
  }

  protected override describeRun(run: Instruction, position: string): string {
    if (!position.startsWith("DDRAM")) return super.describeRun(run, position);
    return `"${textOf(run.bytes)}${run.count > run.bytes.length ? "…" : ""}" at ${position}`;
  }

  protected writeData(value: number): void {
    const { memory, cell, ram } = this;
    this.lastAction = undefined;
    this.execution.begin("execData");
    if (memory === "DDRAM") this.willWriteText(value);
    else this.evidence.dots();
    if (memory === "GDRAM") this.willDraw(value);
    if (!ram) return;
    // An update of folded glass sweeps the left half of 32 rows, and then the right.
    const place = memory === "GDRAM" ? (cell & 0x40f) | ((cell & 0x3e0) >> 1) | ((cell & 16) << 5) : cell;
    this.env.screen.write(place, ram.size, ram.differs(cell, value), this.end);
    ram.set(cell, value, this.log.index, this.end);
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    const stored = this.ram?.at(this.cell);
    this.execution.begin("execData");
    if (this.needsDummyRead) this.needsDummyRead = false;
    else {
      if (stored !== undefined) this.reads.compare(value, stored, 255, "RAM");
      this.advance();
    }
  }

  /** The sheet does not say what the counter reads as in GDRAM, so it is not compared. */
  protected override status(value: number): Status {
    return { ...this.execution.status(value, 0), mask: 0 };
  }

  protected override check(): void {
    this.nibbles.check();
    const { G } = this.settings;
    const { firstDrawn } = this;
    this.execution.checkMargins();
    if (firstDrawn === undefined || !G.known || G.everOn) return;
    this.noteAt(firstDrawn, "picture-hidden", this.env.events.isInTransfer ? "warning" : "error", () => ({
      message: "Graphics are drawn, but the graphic display is never switched on.",
      evidence: `Graphics RAM (GDRAM) is written from ${moment(firstDrawn)}, and the graphic display bit (G) is off from ${moment(G.time)}.`,
      fix: "Send Function set twice: 34h for the extended set, then 36h to switch graphics on. On a 4-bit bus, send 24h and 26h.",
    }));
  }

  private get ram(): Ram | undefined {
    const { gdram, text } = this.layers;
    return this.memory === "GDRAM" ? gdram : this.memory === "CGRAM" ? text.cgram : this.memory && text.ddram;
  }

  private clear(): void {
    this.layers.text.clear(this.log.index, this.end);
    this.moveTo("DDRAM", 0);
  }

  private moveTo(memory: Memory | undefined, word: number): void {
    this.memory = memory;
    this.needsDummyRead = true;
    this.point(2 * word);
  }

  private point(cell: number): void {
    this.cell = cell;
    this.layers.cursor = this.memory === "DDRAM" ? cell >> 1 : undefined;
  }

  /** In GDRAM the address wraps within its row. */
  private wordAfter(isForwards: number): number {
    const word = this.cell >> 1;
    if (this.memory === "GDRAM") return (word & ~15) | ((word + 1) & 15);
    return (word + (isForwards ? 1 : -1)) & (WORDS - 1);
  }

  private advance(): void {
    this.point(this.cell & 1 ? 2 * this.wordAfter(this.settings.ID.value) : this.cell + 1);
  }

  private willDraw(value: number): void {
    const { G } = this.settings;
    if (!G.known) G.value = 1;
    if (value) this.firstDrawn ??= this.start;
    if (!(this.cell & 1)) this.rowUse.write((this.cell >> 1) & 15, this.log.runLength === 1);
  }

  private willWriteText(value: number): void {
    const { text } = this.layers;
    const { ID, S } = this.settings;
    const isChinese = (this.cell & 1 ? (text.ddram.at(this.cell - 1) ?? 0) : value) >= FIRST_CHINESE;
    if (value !== SPACE && this.cell & 16) this.rowUse.hasTextBeyondFold = true;
    if (S.value && this.cell & 1) text.shift = (text.shift + (ID.value ? 1 : -1)) & 15;
    if (!isChinese) {
      this.evidence.character(value);
      return;
    }
    this.evidence.dots();
    this.note("not-modelled", "info", () => ({
      message: "Chinese characters are drawn as dotted boxes.",
      evidence: `The first is written at ${moment(this.start)}.`,
      fix: "The log shows them as text, read as GB 2312.",
    }));
  }
}
