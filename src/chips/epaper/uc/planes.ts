import type { Ram } from "../../../engine/screen.js";
import type { Command } from "../../../engine/types.js";
import { GREYS_FROM_TEMPERATURE, GREYS_FROM_WAVEFORM, type Guess, WAVEFORM_UNKNOWN } from "../guesses.js";
import { BLACK_WHITE, BLACK_WHITE_RED, FOUR_GREYS_HIGH_FIRST, isGrey, type Palette } from "../inks.js";
import { effectOf, hasSevenByteGroups, sevenByteGroups, sixByteGroups } from "../waveform.js";
import { UcModel } from "./model.js";

/** The opcodes of the waveform tables, in the order of the codes: with red, with the old picture, and without either. */
const WITH_RED = [0x24, 0x23, 0x22, 0x22];
const WITH_OLD = [0x24, 0x22, 0x23, 0x21];
const NEW_ONLY = [0x23, 0x22, 0x23, 0x22];
/** Modules keep their other waveforms at temperatures that never occur, and this one for four greys. */
const GREY_TEMPERATURE = 95;

function isMostlyOnes(plane: Ram): boolean {
  let margin = 0;
  for (let cell = 0; cell < plane.size; cell++)
    margin += Number(plane.at(cell) === 0xff) - Number(plane.at(cell) === 0);
  return margin > 0;
}

/** One bit a pixel in two planes: black and red, or the old picture and the new. */
export class UcPlanes extends UcModel {
  private readonly waveforms = new Map<number, readonly number[]>();
  /** Where the waveform makes other colours than the mode's own. */
  private tones: Palette | undefined;
  /** As the last command found it: a reset at the end does not change what RAM was written for. */
  private isRedMode = false;
  private isRedPlaneMostlyOnes = false;

  protected get palette(): Palette {
    return this.tones ?? (this.isRedMode ? BLACK_WHITE_RED : BLACK_WHITE);
  }

  protected override get blackPlane(): Ram {
    return this.isRedMode ? this.ram : this.second;
  }

  protected ink(cell: number): number | undefined {
    const { DDX0, DDX1 } = this.settings;
    const [first, second] = [this.ram.at(cell), this.second.at(cell)];
    const toWhite = DDX0.value ? 0 : 0xff;
    // With both planes written, only the mode says which of them is the picture.
    if (second === undefined || (this.optional.KW?.known === false && first !== undefined)) return undefined;
    if (!this.isRedMode) return (second ^ toWhite) | (((first ?? second) ^ toWhite) << 8);
    const isRedZero = DDX1.origin === "command" ? DDX1.value === 1 : this.isRedPlaneMostlyOnes;
    return first === undefined ? undefined : (first ^ toWhite) | ((isRedZero ? second ^ 0xff : second) << 8);
  }

  protected override restart(hard: boolean): void {
    this.waveforms.clear();
    super.restart(hard);
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    this.isRedMode = this.optional.KW?.value === 0;
    if (command.action === "waveform") this.waveforms.set(bytes[0], bytes.slice(1));
    else super.perform(command, bytes);
  }

  protected choosePalette(): Guess | undefined {
    const { REG, TSFIX, TSSET } = this.optional;
    this.tones = undefined;
    this.isRedPlaneMostlyOnes = this.isRedMode && isMostlyOnes(this.second);
    if (REG?.value) return this.readWaveform();
    if (this.isRedMode || !TSFIX?.value || TSSET?.value !== GREY_TEMPERATURE) return undefined;
    this.tones = FOUR_GREYS_HIGH_FIRST;
    return GREYS_FROM_TEMPERATURE;
  }

  private readWaveform(): Guess | undefined {
    const opcodes = this.isRedMode ? WITH_RED : this.settings.DDX1.value ? NEW_ONLY : WITH_OLD;
    const tables = opcodes.map((opcode) => this.waveforms.get(opcode) ?? []);
    if (tables.some(({ length }) => length === 0)) return undefined;
    const effect = effectOf(tables.map(tables.every(hasSevenByteGroups) ? sevenByteGroups : sixByteGroups));
    // Some black-and-white modules run in the mode for red, with a waveform that has none.
    if (typeof effect === "object" && (isGrey(effect) || this.isRedMode)) {
      this.tones = effect;
      return isGrey(effect) ? GREYS_FROM_WAVEFORM : undefined;
    }
    const isUsual = this.isRedMode ? effect === "red" : effect === "changes" || effect === BLACK_WHITE;
    return isUsual || this.codesInUse().size <= 2 ? undefined : WAVEFORM_UNKNOWN;
  }
}
