import { type Area, type Ram, WHITE } from "../../../engine/screen.js";
import { type Guess, inksUnknown } from "../guesses.js";
import { isSame, type Palette } from "../inks.js";
import { UcModel, type UcTraits } from "./model.js";

/** Values of Select Controller. */
const RIGHT_HALF = 1;

export interface ColourTraits extends UcTraits {
  /** The panels that the chip is used with, by the ending of their presets' names, those with fewer inks first. */
  inks: Record<string, Palette>;
}

/** Four pixels of one bit, as four of two. */
const doubled = (nibble: number) =>
  [0, 1, 2, 3].reduce((byte, bit) => byte | (((nibble >> bit) & 1) * (3 << (2 * bit))), 0);

/** Two or four bits a pixel, which choose one of the panel's inks. The IL0376F has a plane of one bit for red besides. */
export class UcColours extends UcModel<ColourTraits> {
  protected palette = Object.values(this.traits.inks)[0];

  protected ink(cell: number): number | undefined {
    const [value, red] = [this.ram.at(cell), this.second.at(cell)];
    if (value === undefined) return undefined;
    const isInverted = this.optional.DDX0?.value === 0;
    // Of four bits the top one is unused, and the polarity turns the low two round.
    if (this.perByte === 2) return (value & 0x77) ^ (isInverted ? 0x33 : 0);
    return (value ^ (isInverted ? 0xff : 0)) | (red === undefined ? 0 : (red ^ (isInverted ? 0 : 0xff)) << 8);
  }

  protected override cellsPerByte(plane: Ram): number {
    return plane === this.second ? 2 : 1;
  }

  protected override put(plane: Ram, x: number, y: number, value: number): void {
    if (plane === this.second) {
      super.put(plane, x, y, doubled(value >> 4));
      super.put(plane, x + 1, y, doubled(value & 15));
    } else if (this.isCascade) {
      const { width, height } = this.resolution ?? this;
      const left = this.settings.CONTROLLER.value === RIGHT_HALF ? width / this.perByte : 0;
      // The gates of that module are wired in turn to the top and to the bottom.
      super.put(plane, left + x, y % 2 ? height - 1 - (y >> 1) : y >> 1, value);
    } else super.put(plane, x, y, value);
  }

  protected override show(area: Area | undefined): void {
    // The two controllers of a cascade scan in opposite directions, and so both show their halves upright.
    if (this.isCascade)
      this.refresh({ width: this.width, height: this.height, flipX: false, flipY: false }, undefined, undefined);
    else super.show(area);
  }

  protected choosePalette(): Guess | undefined {
    const { inks } = this.traits;
    const kinds = Object.keys(inks);
    if (kinds.length === 1) return undefined;
    const given = this.env.isPanelGiven ? kinds.find((kind) => this.panel.name.endsWith(kind)) : undefined;
    const codes = [...this.codesInUse()];
    const coloursOn = (kind: string) => codes.map((code) => inks[kind][code]);
    const possible = kinds.filter((kind) => !coloursOn(kind).includes(undefined));
    const drawn = given ?? possible[0] ?? kinds[kinds.length - 1];
    this.palette = inks[drawn];
    // A picture has some white, so a panel on which it would have none is no rival.
    const rivals = possible.filter(
      (kind) => coloursOn(kind).includes(WHITE) && !isSame(coloursOn(kind), coloursOn(drawn)),
    );
    if (given || !rivals.length) return undefined;
    const presets = kinds.flatMap(
      (kind) => Object.keys(this.chip.panels ?? {}).find((name) => name.endsWith(kind)) ?? [],
    );
    return inksUnknown(drawn, rivals, presets);
  }

  private get isCascade(): boolean {
    return this.optional.CONTROLLER?.everOn === true;
  }
}
