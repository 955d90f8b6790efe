import { weight } from "../../base/evidence.js";
import { type Addressing, sizeOf } from "../../engine/addressing.js";
import type { ModelContext } from "../../engine/context.js";
import type { Area } from "../../engine/screen.js";
import type { Row } from "../../engine/table.js";
import type { Traits } from "./family.js";
import { placedModules } from "./glass.js";

/** The most RAM in the family. */
const MOST_RAM = 320 * 480;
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
    this.sizeBits = weight("tft-small-ram", Math.log2(MOST_RAM / (traits.ram.width * traits.ram.height)));
  }

  command(opcode: number, row: Row | undefined): void {
    this.row = opcode >= FIRST_VENDOR_OPCODE && row && row.length > 1 ? row : undefined;
    this.isTuned ||= this.row !== undefined;
  }

  performed(bytes: readonly number[]): void {
    const { row } = this;
    if (row && bytes.length === row.length) this.model.score.bonus("tft-length", true, row.command.name);
  }

  /** Data has come after the command's last parameter. */
  surplus(): void {
    if (this.row) this.model.score.bonus("tft-length", false, this.row.command.name);
  }

  window(window: Area, addressing: Addressing): void {
    const { score, settings, usage } = this.model;
    const { width, height } = sizeOf(window);
    // Some drivers end each window one too far, which is harmless.
    const isInRam = addressing.has(window.right - 1, window.bottom - 1);
    if (!isInRam) score.penalty("outside-ram", "a window is larger than RAM");
    else if (width > 0 && width * height > this.largest) {
      this.largest = width * height;
      const isModule = placedModules(this.traits.panels)
        .map(({ area }) => sizeOf(area))
        .some((size) => size.width * size.height === width * height && (size.width === width || size.width === height));
      const isFirstClear = !this.hasWindow && usage.resets > 0;
      if (isModule)
        this.sizeBits = Math.max(this.sizeBits, weight("tft-module") + weight("tft-first-clear", isFirstClear));
      score.bonus("tft-window");
      score.bonus("tft-size", this.sizeBits);
    }
    if (this.hasWindow) return;
    this.hasWindow = true;
    if (settings.SLEEP.everSent && settings.FORMAT.everSent && !this.isTuned && !this.traits.runsUntuned)
      score.penalty("habit-missing", "it is started without any of its maker's commands");
  }
}
