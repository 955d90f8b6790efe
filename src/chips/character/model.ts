import { type Gauge, NEVER } from "../../../decoders/gauge.js";
import { quoted } from "../../base/text.js";
import { duration, hex, moment, US } from "../../base/units.js";
import { Model } from "../../engine/model.js";
import type { TextScreen } from "../../engine/screen.js";
import type { Row } from "../../engine/table.js";
import type { Chip, Host, Instruction } from "../../engine/types.js";
import { characterOf } from "./charsets.js";
import { type CHARACTER_SETTINGS, SLOWEST_OSCILLATOR } from "./commands.js";
import { CharacterMemory, DDRAM_SIZE } from "./memory.js";

const SPACE = 0x20;
const COMMON_CHARACTERS = " etaoinsrhldcump0123456789.:";
const isText = (code: number) => code >= SPACE && code < 0x7f;

/** An HD44780-like controller that is given whole bytes. */
export class CharacterModel extends Model<keyof typeof CHARACTER_SETTINGS> {
  protected readonly memory: CharacterMemory;
  /** The instruction that the chip may still be executing. */
  private busyGauge: Gauge;
  private busySince = NEVER;
  private characters = 0;
  private textLike = 0;
  private wordLike = 0;
  private readonly alphabet = new Set<number>();
  /** Of the present run into CGRAM: its length, and the text at its end. */
  private glyphBytes = 0;
  private strayText = "";
  private strayTime = 0;

  constructor(chip: Chip, host: Host) {
    super(chip, host);
    this.memory = new CharacterMemory(this.settings, host.charset);
    this.busyGauge = host.gauges.execCommand;
  }

  get screen(): TextScreen {
    return this.memory;
  }

  override weigh(): void {
    const { characters, textLike, wordLike, usage } = this;
    // Any byte is a valid command here, so the evidence has to come from the text. A third of random bytes print.
    const likeness = characters ? (2 * textLike + wordLike) / characters - 1.7 : 0;
    const text = likeness * (likeness > 0 ? Math.min(12, this.alphabet.size) : Math.min(24, characters));
    // Only firmware with no waits at all sends characters this fast.
    const haste = this.host.gauges.execData.worstEnd - this.host.gauges.execData.worstStart < 2 * US ? 8 : 0;
    this.likeness.credit("text", text - haste - (usage.dataWords > DDRAM_SIZE * (usage.runs + 2) ? 20 : 0));
  }

  override word(value: number, flags: number, start: number, end: number): void {
    if (flags < 2) this.access(end);
    super.word(value, flags, start, end);
  }

  /** An instruction reaches the chip, which must have finished the one before. */
  protected access(time: number): void {
    this.busyGauge.add(this.busySince, time);
    this.busySince = NEVER;
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.clear();
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    this.endGlyphRun();
    super.execute(row, bytes, start);
    const { execClear, execCommand } = this.host.gauges;
    const { action } = row.command;
    this.becomeBusy(action === "clear" || action === "home" ? execClear : execCommand);
  }

  protected override perform(action: string | undefined): void {
    const { memory } = this;
    const { ID, SC, RL, ACG, ADD } = this.settings;
    if (action === "clear") {
      this.host.screen.wipe(this.end);
      this.clear();
      ID.fix(1, "command", this.start);
    } else if (action === "home") {
      if (memory.shift) this.host.screen.adjust(this.end);
      memory.shift = 0;
      memory.moveTo(0, false);
    } else if (action === "shift" && SC.value) {
      this.host.screen.adjust(this.end);
      memory.shiftLeft(RL.value ? -1 : 1);
    } else if (action === "shift") memory.step(RL.value ? 1 : -1);
    else if (action === "cgram") memory.moveTo(ACG.value, true);
    else if (action === "ddram") memory.moveTo(ADD.value, false);
    const movesCursor = action !== undefined && action !== "function";
    if (movesCursor && (this.settings.C.value || this.settings.B.value)) this.host.screen.adjust(this.end);
  }

  protected position(): string {
    return `${this.memory.inCgram ? "CGRAM" : "DDRAM"} ${hex(this.memory.address)}h`;
  }

  protected override describeRun(run: Instruction, position: string): string {
    if (position.startsWith("CGRAM")) return super.describeRun(run, position);
    const text = run.bytes.map((code) => characterOf(code, this.host.charset)).join("");
    return `"${text}${run.count > run.bytes.length ? "…" : ""}" at ${position}`;
  }

  protected writeData(value: number): void {
    const { memory } = this;
    const { ID, S } = this.settings;
    const { cursor } = memory;
    if (memory.inCgram) this.writeGlyphRow(value);
    else if (cursor === undefined) this.outsideRam();
    else {
      this.host.screen.write(cursor, DDRAM_SIZE, memory.ddram.differs(cursor, value) || S.value === 1, this.end);
      memory.ddram.set(cursor, value, this.log.index, this.end);
      // Custom glyphs say nothing either way, but blank pixel data is made of their codes.
      if (value === 0 || value >= 8) this.characters++;
      if (isText(value)) this.textLike++;
      this.alphabet.add(value);
      if (COMMON_CHARACTERS.includes(String.fromCharCode(value).toLowerCase())) this.wordLike++;
      if (S.value) this.shiftWhileWriting();
    }
    memory.step(ID.value ? 1 : -1);
    this.becomeBusy(this.host.gauges.execData);
  }

  protected override readData(value: number | undefined): void {
    const { memory } = this;
    const stored = memory.inCgram ? memory.cgram.at(memory.address) : memory.ddram.at(memory.cursor ?? -1);
    if (stored !== undefined && memory.addressKnown)
      this.reads.compare(value, stored, memory.inCgram ? 31 : 255, "RAM");
    memory.step(this.settings.ID.value ? 1 : -1);
  }

  protected override status(value: number) {
    const isBusy = value >= 0x80;
    if (!isBusy) this.busySince = NEVER;
    // The address counter moves a few microseconds after the busy flag clears, so it may still be one behind.
    const isSettled = !isBusy && this.memory.addressKnown && Math.abs((value & 127) - this.memory.address) > 1;
    const detail = `${isBusy ? "busy" : "ready"}, address ${hex(value & 127)}h`;
    return { expected: this.memory.address, mask: isSettled && this.memory.address % 0x40 !== 0 ? 127 : 0, detail };
  }

  protected override check(): void {
    this.endGlyphRun();
    const { execClear, execCommand, execData } = this.host.gauges;
    for (const { worstStart, worstEnd, uncertainty, tallies } of [execClear, execCommand, execData]) {
      const [gap, limit] = [worstEnd - worstStart, tallies[0]?.limit];
      if (!(gap + uncertainty > limit && gap + uncertainty < limit * SLOWEST_OSCILLATOR)) continue;
      this.note(
        "exec-margin",
        "info",
        () => ({
          message: "A wait between instructions suits a typical part, but not a slow one.",
          evidence: `At ${moment(worstStart)} the wait is ${duration(gap)}. The instruction takes ${duration(limit)} at 270 kHz, and ${duration(limit * SLOWEST_OSCILLATOR)} at 190 kHz.`,
          fix: `If some modules lose characters, wait ${duration(limit * SLOWEST_OSCILLATOR)} there.`,
        }),
        worstStart,
      );
    }
  }

  private becomeBusy(gauge: Gauge): void {
    this.busyGauge = gauge;
    this.busySince = this.end;
  }

  private clear(): void {
    this.memory.ddram.fill(SPACE, this.log.index, this.end);
    this.memory.shift = 0;
    this.memory.moveTo(0, false);
  }

  private shiftWhileWriting(): void {
    const { ID, S } = this.settings;
    this.memory.shiftLeft(ID.value ? 1 : -1);
    if (ID.value) return;
    this.note(
      "display-shift",
      "warning",
      () => ({
        message: "Text is written backwards while the display shifts under it.",
        evidence: `Entry mode 05h (cursor left, shift on) is set at ${moment(S.time)}. That is what 06h becomes when its two bits are swapped.`,
        fix: "For ordinary left-to-right text, send 06h.",
      }),
      S.time,
    );
  }

  private writeGlyphRow(value: number): void {
    const { cgram, address } = this.memory;
    this.host.screen.write(DDRAM_SIZE + address, DDRAM_SIZE, cgram.differs(address, value), this.end);
    cgram.set(address, value, this.log.index, this.end);
    this.glyphBytes++;
    if (!isText(value)) this.strayText = "";
    else if (this.strayText.length < 1000) {
      if (!this.strayText) this.strayTime = this.start;
      this.strayText += String.fromCharCode(value);
    }
  }

  /** Glyph rows use five bits. Some tools set the spare ones, but then in whole glyphs throughout. */
  private endGlyphRun(): void {
    const { strayText, glyphBytes, strayTime } = this;
    this.strayText = "";
    this.glyphBytes = 0;
    const isGlyphs = strayText.length === glyphBytes && glyphBytes % 8 === 0 && !/[a-z]{3}/.test(strayText);
    if (strayText.length < 3 || isGlyphs || new Set(strayText).size < 2) return;
    this.note(
      "text-into-cgram",
      "error",
      () => ({
        message: "Text goes into glyph memory, so it never appears.",
        evidence: `${quoted(strayText)} is written from ${moment(strayTime)}, while the address set at ${moment(this.settings.ACG.time)} still points into CGRAM.`,
        fix: "After defining glyphs, send Set DDRAM address (80h plus the position), Clear or Home.",
      }),
      strayTime,
    );
  }
}
