import { type Addressing, areaIn, contains, isMirrored, sizeOf, union } from "../../engine/addressing.js";
import type { Area, Axes } from "../../engine/screen.js";
import type { DotPanelSpec, PanelGuess, Size } from "../../engine/types.js";
import type { Traits } from "./family.js";
import { areaOfLines, areaOfSize, isCentredGlass, linesOver, moduleFor, type Placed, placedModules } from "./glass.js";

/** What the traffic has shown of the module so far. */
export class Mounting {
  readonly modules: Placed[];
  /** How the firmware's picture lies in RAM. */
  axes: Axes;
  /** The part of RAM that the firmware draws on. */
  drawn: Area | undefined;
  private wasUnmirrored = false;

  constructor(private readonly traits: Traits) {
    this.modules = placedModules(traits.panels);
    this.axes = this.modules[0].axes;
  }

  /** The RAM of the module that a first window suits. */
  ramFor(window: Area, axes: Axes): Size {
    const { ram } = this.traits;
    return moduleFor(this.modules, axes, (module) => areaIn(module.ram ?? ram, axes, window))?.module.ram ?? ram;
  }

  /** The RAM of a module with these lines. */
  ramUnder(seg: readonly number[], com: readonly number[]): Size {
    const area = areaOfLines({ seg, com });
    const alike = this.modules.filter(
      (module) => sizeOf(module.area).height === com.length && contains(module.area, area),
    );
    return alike[0]?.module.ram ?? this.traits.ram;
  }

  /** `isChosen`: a command set the orientation, so it says something of the glass. */
  add(window: Area, { axes, size, columns, rows }: Addressing, isChosen: boolean): void {
    const inside = { ...window, right: Math.min(window.right, columns - 1), bottom: Math.min(window.bottom, rows - 1) };
    if (inside.left > inside.right || inside.top > inside.bottom) return;
    const area = areaIn(size, axes, inside);
    this.drawn = this.drawn ? union(this.drawn, area) : area;
    // Firmware that has drawn the usual way round mirrors only to send a bitmap bottom up.
    const isUsual = isMirrored(axes) === isMirrored(this.modules[0].axes);
    if (isUsual || !this.wasUnmirrored) this.axes = axes;
    this.wasUnmirrored ||= isUsual && isChosen;
  }

  /** What was drawn so far says nothing of the glass. */
  forget(): void {
    this.drawn = undefined;
  }

  /** What was drawn now lies elsewhere in RAM. */
  move(from: Addressing, to: Addressing): void {
    if (!this.drawn) return;
    const upright = areaIn(from.size, { ...from.axes, transposed: false }, this.drawn);
    const window = areaIn(from.size, { transposed: from.axes.transposed, flipX: false, flipY: false }, upright);
    this.drawn = areaIn(to.size, to.axes, window);
  }

  /** `scan` is how the chip itself reverses its lines. */
  guess(size: Size | undefined, ram: Size, scan: Axes, colours: Pick<DotPanelSpec, "bgr" | "inverted">): PanelGuess {
    const axes = { ...this.axes, flipX: this.axes.flipX !== scan.flipX, flipY: this.axes.flipY !== scan.flipY };
    const drawn = this.drawn && areaIn(ram, scan, this.drawn);
    const { area, preset } = this.glassFor(drawn ?? this.modules[0].area, size, ram, axes);
    const usual = (preset ?? this.modules[0]).axes;
    const guess = { ...linesOver(area, usual, drawn ? axes : usual), ...colours };
    const { seg, bgr = false, inverted = false } = preset?.module ?? {};
    return preset && seg === guess.seg && bgr === guess.bgr && inverted === guess.inverted ? preset.name : guess;
  }

  private glassFor(drawn: Area, size: Size | undefined, ram: Size, axes: Axes): { area: Area; preset?: Placed } {
    const isSized = ({ area }: Placed) => sizeOf(area).width === size?.width && sizeOf(area).height === size.height;
    const preset = moduleFor(size ? this.modules.filter(isSized) : this.modules, axes, () => drawn);
    const isFilled = preset && contains(drawn, preset.area);
    if (!size && !isFilled && isCentredGlass(drawn, ram)) return { area: drawn };
    if (preset) return { area: preset.area, preset };
    const { width, height } = this.traits.ram;
    if (!size) return { area: { left: 0, top: 0, right: ram.width - 1, bottom: ram.height - 1 } };
    return {
      area: areaOfSize(size, drawn, axes, size.width > ram.width || size.height > ram.height ? { width, height } : ram),
    };
  }
}
