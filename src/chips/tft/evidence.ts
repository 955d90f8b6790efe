import { type Addressing, sizeOf } from "../../engine/addressing.js";
import type { ModelContext } from "../../engine/context.js";
import { MISFIT, ODDITY } from "../../engine/match-score.js";
import type { Area } from "../../engine/screen.js";
import type { Row } from "../../engine/table.js";
import type { Traits } from "./family.js";
import { placedModules } from "./glass.js";

/** Four 16-bit numbers in order and inside RAM, each of which the random baseline would get right one time in eight at best. */
const SOUND_WINDOW = 12;
/** A window the size of one of the chip's modules is about eight times as likely as on another chip. */
const MODULE_SIZE = 3;
/** Firmware nearly always begins by clearing the whole screen, so its first window after a reset says twice as much. */
const FIRST_CLEAR = 2 * MODULE_SIZE;
/** The most RAM in the family. A chip with less foresees where a window lies that much better. */
const MOST_RAM = 320 * 480;
/** The makers give one opcode different lengths, of which about four are usual. */
const FORESEEN_LENGTH = 2;
/** Drivers send a few parameters too many, but never this many. */
const MOST_SURPLUS = 4;
/** Opcodes from here up are the maker's own. */
const FIRST_VENDOR_OPCODE = 0x60;

/** What tells one TFT controller from another, and all of them from other devices, beyond their opcodes. */
export class Evidence {
  private row: Row | undefined;
  private isTuned = false;
  private hasWindow = false;
  private largest = 0;
  private sizeBits: number;

  constructor(
    private readonly model: ModelContext,
    private readonly traits: Traits,
  ) {
    this.sizeBits = Math.log2(MOST_RAM / (traits.ram.width * traits.ram.height));
  }

  command(opcode: number, row: Row | undefined): void {
    this.row = opcode >= FIRST_VENDOR_OPCODE && row && row.length > 1 ? row : undefined;
    this.isTuned ||= this.row !== undefined;
  }

  performed(bytes: readonly number[]): void {
    const { row } = this;
    if (row && bytes.length === row.length) this.model.score.bonus(row.command.name, FORESEEN_LENGTH);
  }

  /** `count` data bytes have come after the command's last parameter. */
  surplus(count: number): void {
    const { score } = this.model;
    if (this.row) score.bonus(this.row.command.name, 0);
    if (count > MOST_SURPLUS) score.penalty("data comes with no command to take it");
  }

  window(window: Area, addressing: Addressing): void {
    const { score, settings } = this.model;
    const { width, height } = sizeOf(window);
    // Some drivers end each window one too far, which is harmless.
    if (!addressing.has(window.right - 1, window.bottom - 1)) score.penalty("a window is larger than RAM", 2 * MISFIT);
    else if (width > 0 && height > 0 && width * height > this.largest) {
      this.largest = width * height;
      const isModule = placedModules(this.traits.panels)
        .map(({ area }) => sizeOf(area))
        .some((size) => size.width * size.height === width * height && (size.width === width || size.width === height));
      const isFirstClear = !this.hasWindow && this.model.usage.resets > 0;
      if (isModule) this.sizeBits = Math.max(this.sizeBits, isFirstClear ? FIRST_CLEAR : MODULE_SIZE);
      score.bonus("a window is written", SOUND_WINDOW + this.sizeBits);
    }
    if (this.hasWindow) return;
    this.hasWindow = true;
    if (!(settings.FORMAT.value in this.traits.formats)) score.penalty("pixels come in a format that it lacks");
    if (settings.SLEEP.everSent && settings.FORMAT.everSent && !this.isTuned && !this.traits.runsUntuned)
      score.penalty("it is started without any of its maker's commands", ODDITY);
  }
}
