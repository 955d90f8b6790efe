import { weight } from "../../base/evidence.js";
import { type Addressing, areaIn, sizeOf, transpose } from "../../engine/addressing.js";
import type { ModelContext } from "../../engine/context.js";
import type { Area } from "../../engine/screen.js";
import type { Row } from "../../engine/table.js";
import type { Traits } from "./family.js";
import { type Placed, placedModules } from "./glass.js";

/** The most RAM of a maker's chip in the family. */
const MOST_RAM = 320 * 480;
/** Drivers send a few parameters too many, but never this many. */
const MOST_SURPLUS = 4;
/**
 * A table fits clearly if it explains this many of the maker's commands for each that it does not. Drivers for the
 * nearest relatives that have no model, the GC9106 and GC9307, come to 2.5. A window that suits a module counts as many.
 */
const EXPLAINED_FOR_A_MISFIT = 6;
/** Any two makers' tables share a few commands, with their lengths, by chance. */
const FEWEST_EXPLAINED = 4;

/** What tells one TFT controller from another, and all of them from other devices, beyond their opcodes. */
export class Evidence {
  /** Pixels have been written into a window that lies in RAM. */
  hasSoundWindow = false;
  hasSurplus = false;
  private opcode = -1;
  /** The command in hand, if it is the maker's own. */
  private row: Row | undefined;
  /** The maker's own opcodes before the first pixels: those with the table's length, and those that it lacks or has shorter. */
  private readonly explained = new Set<number>();
  private readonly misfits = new Set<number>();
  private isTuned = false;
  private hasWindow = false;
  private suitsModule = false;
  private largest = 0;
  private sizeBits: number;

  constructor(
    private readonly model: ModelContext,
    private readonly traits: Traits,
  ) {
    this.sizeBits = weight("tft-small-ram", Math.max(0, Math.log2(MOST_RAM / (traits.ram.width * traits.ram.height))));
  }

  /** The traffic speaks for this chip, and not only for any with the standard commands. */
  get isClear(): boolean {
    const support = this.explained.size + (this.suitsModule && !this.lacksTuning ? EXPLAINED_FOR_A_MISFIT : 0);
    return support >= Math.max(FEWEST_EXPLAINED, this.misfits.size * EXPLAINED_FOR_A_MISFIT);
  }

  command(opcode: number, row: Row | undefined): void {
    this.opcode = opcode;
    this.row = opcode >= this.traits.firstOwnOpcode ? row : undefined;
    this.isTuned ||= this.row !== undefined;
    if (!row) this.judge(false);
  }

  performed(bytes: readonly number[]): void {
    const { row } = this;
    if (!row || bytes.length !== row.length) return;
    this.judge(true);
    if (row.length > 1) this.model.score.bonus("tft-length", true, row.command.name);
  }

  /** `count` data bytes have come after the command's last parameter. */
  surplus(count: number): void {
    const { score } = this.model;
    this.hasSurplus = true;
    if (count > MOST_SURPLUS) score.penalty("stray-data", "it sends data that belongs to no command");
    if (!this.row) return;
    score.bonus("tft-length", false, this.row.command.name);
    this.judge(false);
  }

  window(window: Area, addressing: Addressing): void {
    const { score, settings, usage } = this.model;
    const { width, height } = sizeOf(window);
    // Some drivers end each window one too far, which is harmless.
    const isInRam = addressing.has(window.right - 1, window.bottom - 1);
    if (!isInRam) score.penalty("outside-ram", "a window is larger than RAM");
    else if (width > 0 && width * height > this.largest) {
      this.largest = width * height;
      this.hasSoundWindow = true;
      const isModule = placedModules(this.traits.panels).some((module) => this.suits(module, window, addressing));
      const isFirstClear = !this.hasWindow && usage.resets > 0;
      this.suitsModule ||= isModule;
      if (isModule)
        this.sizeBits = Math.max(this.sizeBits, weight("tft-module") + weight("tft-first-clear", isFirstClear));
      score.bonus("tft-window");
      score.bonus("tft-size", this.sizeBits);
    }
    if (!(settings.FORMAT.value in this.traits.formats))
      score.penalty("stray-data", "the pixels are in a format that the chip does not have");
    if (!this.hasWindow && this.lacksTuning)
      score.penalty("habit-missing", "the initialisation has none of this chip's vendor commands");
    this.hasWindow = true;
  }

  private get lacksTuning(): boolean {
    const { SLEEP, FORMAT } = this.model.settings;
    return SLEEP.everSent && FORMAT.everSent && !this.isTuned && !this.traits.runsUntuned;
  }

  private judge(isExplained: boolean): void {
    if (this.model.usage.dataWords > 0) return;
    if (!isExplained) this.misfits.add(this.opcode);
    if (this.misfits.has(this.opcode)) this.explained.delete(this.opcode);
    else this.explained.add(this.opcode);
  }

  /** The window has the module's size, or is a strip from one of its edges to the other. */
  private suits({ module, area }: Placed, window: Area, { axes }: Addressing): boolean {
    const [size, own] = [sizeOf(window), sizeOf(area)];
    const isWhole = [own.width, own.height].includes(size.width) && size.width * size.height === own.width * own.height;
    const strip = areaIn(module.ram ?? this.traits.ram, axes, window);
    const [across, edges] = axes.transposed ? [transpose(strip), transpose(area)] : [strip, area];
    return isWhole || (across.left === edges.left && across.right === edges.right);
  }
}
