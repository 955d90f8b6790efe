import { InputError } from "../base/errors.js";
import { upTo } from "../base/numbers.js";
import type { DotMemory } from "./dot-screen.js";
import { directedAs, linesText, parseLines } from "./panel.js";
import type { Area } from "./screen.js";
import type { Chip, DotPanelSpec, Size } from "./types.js";

/**
 * `count` neighbouring lines out of `total`: those that show the most of RAM from `first` to `last`, and of those the
 * nearest to where the usual panel lies. With no count, all that show any of it.
 */
function linesOver(
  behind: (line: number) => number,
  total: number,
  [first, last]: [number, number],
  usual: number[],
  count: number | undefined,
): number[] {
  const all = upTo(total);
  const showing = all.filter((line) => behind(line) >= first && behind(line) <= last);
  const covered = (from: number, length: number) =>
    showing.filter((line) => line >= from && line < from + length).length;
  const away = (from: number) => Math.abs(from - Math.min(...usual));
  const from = (length: number) =>
    all.slice(0, total - length + 1).sort((a, b) => covered(b, length) - covered(a, length) || away(a) - away(b))[0];
  const lines = count === undefined ? showing : all.slice(from(count)).slice(0, count);
  return lines.length ? directedAs(usual, lines) : usual;
}

/** Throws if the user's size is more than the chip can drive. */
export function refuseLarger(chipName: string, most: Size, size: Size | undefined): void {
  if (!size || (size.width <= most.width && size.height <= most.height)) return;
  throw new InputError(
    `The ${chipName} drives ${most.width}x${most.height} pixels at most, so it cannot have a ${size.width}x${size.height} panel. Give a smaller --panel, or another --chip.`,
  );
}

/** A panel that shows the written part of RAM, mounted as the chip's first preset is. */
export function glassAround(screen: DotMemory, chip: Chip, written: Area | undefined, size?: Size): DotPanelSpec {
  const [usual] = Object.values(chip.panels ?? {});
  refuseLarger(chip.name, screen, size);
  const { left = 0, top = 0, right = screen.width, bottom = screen.height } = written ?? {};
  return {
    seg: linesText(
      linesOver((seg) => screen.column(seg), screen.width, [left, right], parseLines("seg", usual.seg), size?.width),
    ),
    com: linesText(
      linesOver((com) => screen.row(com), screen.height, [top, bottom], parseLines("com", usual.com), size?.height),
    ),
  };
}
