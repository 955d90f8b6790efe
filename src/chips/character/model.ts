import type { Action } from "../../engine/actions.js";
import type { Status } from "../../engine/reads.js";
import type { Screen } from "../../engine/screen.js";
import type { Row } from "../../engine/table.js";
import type { Command, Instruction, PanelGuess } from "../../engine/types.js";
import { characterOf, romOf, SPACE } from "./charsets.js";
import { addressText, type SharedKey } from "./commands.js";
import { GlyphRuns } from "./glyph-runs.js";
import { CHARACTER_HABITS, savings } from "./habits.js";
import { Layout } from "./layout.js";
import { CharacterMemory, DDRAM_SIZE, LINE_LENGTH, SECOND_LINE, type TextPanel } from "./memory.js";
import { noteBackwards, noteBetweenLines, noteOneLine } from "./mistakes.js";
import { NibbleModel } from "./nibble-model.js";
import { CharacterScreen } from "./screen.js";

const GLYPH_ROW = 0x1f;
const HABITS = savings(CHARACTER_HABITS);

/** An HD44780-like controller. */
export class CharacterModel<Key extends string = never> extends NibbleModel<SharedKey | "N" | Key, TextPanel> {
  protected readonly memory = new CharacterMemory(this.settings, romOf(this.chip.charsets, this.env.charset));
  readonly screen: Screen = new CharacterScreen(this, this.memory);
  private readonly layout = new Layout();
  private readonly glyphRuns = new GlyphRuns(this);
  /** Setting the address loads the data register for a read, and a write overwrites it. */
  private isReadLoaded = true;
  /** When text was first addressed to the second line, while the chip had only one. */
  private secondLineAt: number | undefined;

  /** What firmware sends in the command table that is in force. */
  protected get habits(): Float32Array {
    return HABITS;
  }

  override powerOn(time: number): void {
    this.nibbles.reset();
    super.powerOn(time);
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.execution.end();
    this.clear();
  }

  protected override likelyPanel(): PanelGuess {
    const { memory, layout } = this;
    const isOneRow =
      !memory.isTwoLine && !memory.isDoubleHeight && this.usage.dataWords && this.secondLineAt === undefined;
    return isOneRow ? layout.likely.replace(/x\d$/, "x1") : layout.likely;
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    const { action } = row.command;
    this.glyphRuns.end();
    this.weighCommand(bytes[0], action);
    super.execute(row, bytes, start);
    this.execution.begin(action === "clear" || action === "home" ? "execClear" : "execCommand");
  }

  protected weighCommand(opcode: number, action: Action | undefined): void {
    this.evidence.command(opcode, action, this.habits);
    // 22h and 32h are the last nibbles of a wake-up, paired.
    const usesSpareBit = action === "function" && (opcode ^ (opcode >> 1)) & 1 && (opcode & 15) !== 2;
    if (usesSpareBit && !this.tables.modes.extended)
      this.score.penalty("odd-command", "Function set selects the extended instructions of a similar chip");
  }

  protected override perform({ action }: Command): void {
    const { memory } = this;
    const { ID, SC, RL, ACG, ADD } = this.settings;
    if (action === undefined || action === "nop" || action === "function") return;
    if (action === "clear") {
      this.env.screen.wipe(this.end);
      this.clear();
      ID.fix(1, "command", this.start);
    } else if (action === "home") {
      if (memory.shift) this.env.screen.adjust(this.end);
      memory.shift = 0;
      memory.moveTo(0, false);
    } else if (action === "shift" && SC.value) {
      this.env.screen.adjust(this.end);
      this.shiftLeft(RL.value ? -1 : 1);
      return;
    } else if (action === "shift") memory.step(RL.value ? 1 : -1);
    else memory.moveTo(action === "cgram" ? ACG.value : ADD.value, action === "cgram");
    this.layout.move();
    this.isReadLoaded = true;
    if (this.settings.C.value || this.settings.B.value) this.env.screen.adjust(this.end);
  }

  protected position(): string {
    return `${this.memory.inCgram ? "CGRAM" : "DDRAM"} ${addressText(this.memory.address)}`;
  }

  protected override describeRun(run: Instruction, position: string): string {
    if (!position.startsWith("DDRAM")) return super.describeRun(run, position);
    const text = run.bytes.map((code) => characterOf(code, this.memory.rom)).join("");
    return `"${text}${run.count > run.bytes.length ? "…" : ""}" at ${position}`;
  }

  protected writeData(value: number): void {
    const { memory, evidence } = this;
    if (memory.inCgram && value <= GLYPH_ROW) evidence.dots();
    else evidence.character(value);
    if (memory.inCgram) this.writeGlyphRow(value);
    else this.writeCharacter(value);
    memory.step(this.settings.ID.value ? 1 : -1);
    this.isReadLoaded = false;
    this.execution.begin("execData");
  }

  protected override read(value: number | undefined, isData: boolean): void {
    if (this.isParallel) {
      super.read(value, isData);
      return;
    }
    this.logRead("Read", value, 2);
    // A bus scan may read a byte from whatever answers.
    if (this.usage.commands)
      this.reads.invalid(
        "it reads on a bus that is for writing only",
        "Wait for each instruction's execution time instead, and keep a copy of the text.",
      );
  }

  protected override readData(value: number | undefined): void {
    const { memory } = this;
    const stored = memory.inCgram ? memory.cgram.at(memory.address) : memory.ddram.at(memory.cursor);
    if (!this.isReadLoaded)
      this.reads.invalid("it reads RAM straight after a write", "Set the address before reading.");
    else if (stored !== undefined && memory.addressKnown)
      this.reads.compare(value, stored, memory.inCgram ? GLYPH_ROW : 255, "RAM");
    memory.step(this.settings.ID.value ? 1 : -1);
    this.isReadLoaded = true;
    this.execution.begin("execData");
  }

  protected override status(value: number): Status {
    const { address, addressKnown, isInLine } = this.memory;
    const status = this.execution.status(value, address);
    return addressKnown && isInLine && address % SECOND_LINE !== 0 ? status : { ...status, mask: 0 };
  }

  protected override check(): void {
    this.nibbles.check();
    this.glyphRuns.check();
    this.execution.checkMargins();
    const { panel, secondLineAt } = this;
    const { N } = this.settings;
    const misfit = this.env.isPanelGiven && N.value ? this.layout.misfit(panel) : undefined;
    if (misfit) this.noteAt(misfit.time, "panel-mismatch", "warning", () => misfit.text);
    if (N.known && !N.value && secondLineAt !== undefined) noteOneLine(this, secondLineAt);
  }

  private clear(): void {
    this.memory.ddram.fill(SPACE, this.log.index, this.end);
    this.memory.shift = 0;
    this.memory.moveTo(0, false);
    this.layout.move();
  }

  private shiftLeft(by: number): void {
    this.memory.shiftLeft(by);
    this.layout.isScrolled = true;
  }

  private writeCharacter(value: number): void {
    const { memory } = this;
    const { cursor, address } = memory;
    const { ID, S, ADD } = this.settings;
    const { slippedAt } = this.nibbles;
    if (!memory.isInLine) noteBetweenLines(this, address);
    if (!memory.isTwoLine && address >= SECOND_LINE && address === ADD.value) this.secondLineAt ??= this.start;
    if (slippedAt !== undefined) this.layout.forgetFrom(slippedAt);
    else if (memory.addressKnown && (memory.isTwoLine || cursor < LINE_LENGTH))
      this.layout.write(cursor, value !== SPACE, this.start);
    this.env.screen.write(cursor, DDRAM_SIZE, memory.ddram.differs(cursor, value) || S.value === 1, this.end);
    memory.ddram.set(cursor, value, this.log.index, this.end);
    if (!S.value) return;
    this.shiftLeft(ID.value ? 1 : -1);
    if (!ID.value) noteBackwards(this);
  }

  private writeGlyphRow(value: number): void {
    const { cgram, address } = this.memory;
    this.env.screen.write(DDRAM_SIZE + address, DDRAM_SIZE, cgram.differs(address, value), this.end);
    cgram.set(address, value, this.log.index, this.end);
    this.glyphRuns.add(value);
  }
}
