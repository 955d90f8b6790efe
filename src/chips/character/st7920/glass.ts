import { InputError } from "../../../base/errors.js";
import type { DotMemory } from "../../../engine/dot-screen.js";
import type { DotPanelSpec, PanelGuess, Size } from "../../../engine/types.js";

// The chip drives 32 rows of up to 256 columns. A module of 64 rows folds them: its lower half is SEG 128 to 255 on the
// same 32 commons, which a panel names as COM 32 to 63.

export const [COLUMNS, COMMONS, FOLD] = [256, 32, 128];

const lines = (width: number, height: number) => ({ seg: `0-${width - 1}`, com: `0-${height - 1}` });

export const PANELS: Record<string, DotPanelSpec> = {
  "128x64": { ...lines(128, 64), description: "the common module, whose lower half continues the upper half's rows" },
  ...Object.fromEntries([128, 144, 160, 192, 256].map((width) => [`${width}x32`, lines(width, COMMONS)])),
};

/** Which words of a row of GDRAM the firmware writes, and which glass that suits. */
export class RowUse {
  hasTextBeyondFold = false;
  private words = 0;
  private beginsAtFold = false;
  private runsOverFold = false;

  write(word: number, beginsRun: boolean): void {
    this.words = Math.max(this.words, word + 1);
    if (word * 16 !== FOLD) return;
    if (beginsRun) this.beginsAtFold = true;
    else this.runsOverFold = true;
  }

  likely(screen: DotMemory, size: Size | undefined): PanelGuess {
    if (size) return ofSize(size);
    const width = this.words * 16;
    if (width === FOLD && !this.hasTextBeyondFold) return "128x32";
    if (this.beginsAtFold || !this.runsOverFold || (width === COLUMNS && !looksUnfolded(screen))) return "128x64";
    return Object.hasOwn(PANELS, `${width}x32`) ? `${width}x32` : lines(width, COMMONS);
  }
}

function ofSize({ width, height }: Size): DotPanelSpec {
  if (height <= COMMONS ? width <= COLUMNS : width <= FOLD && height <= 2 * COMMONS) return lines(width, height);
  throw new InputError(
    `The ST7920 drives 256x32 or 128x64 pixels at most, so it cannot have a ${width}x${height} panel. Give a smaller --panel, or another --chip.`,
  );
}

/**
 * Whole rows suit both 256x32 and 128x64 glass. The halves of RAM join side by side on the one and one above the other
 * on the other, and a picture is smoother where it really joins. The folded glass is far commoner, so it wins a close call.
 */
function looksUnfolded(screen: DotMemory): boolean {
  const roughness = (length: number, at: (along: number, across: number) => number) => {
    let steps = 0;
    for (let along = 0; along < length; along++)
      for (let across = -2; across < 1; across++) if (at(along, across) !== at(along, across + 1)) steps++;
    return steps / length;
  };
  const sideBySide = roughness(COMMONS, (y, across) => screen.pixel(FOLD + across, y));
  const stacked = roughness(FOLD, (x, across) =>
    across < 0 ? screen.pixel(x, COMMONS + across) : screen.pixel(FOLD + x, across),
  );
  return sideBySide < stacked / 2;
}
