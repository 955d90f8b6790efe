import { areaIn, contains, isMirrored, sizeOf } from "../../engine/addressing.js";
import { isDescending, parseLines } from "../../engine/panel.js";
import type { Area, Axes } from "../../engine/screen.js";
import type { DotPanelSpec, Size } from "../../engine/types.js";

// A TFT controller is never told what glass it has. The windows that the firmware writes give it away.

export interface Module extends DotPanelSpec {
  /** Straps make the RAM of some modules smaller, and mirroring turns about that size. */
  ram?: Size;
}

/** A preset, and where it lies in RAM. */
export interface Placed {
  name: string;
  module: Module;
  area: Area;
  /** Which way its lines run. */
  axes: Axes;
}

/** No module has a shorter side. */
export const SMALLEST_GLASS = 64;

const placed = new WeakMap<object, Placed[]>();

export function areaOfLines({ seg, com }: { seg: readonly number[]; com: readonly number[] }): Area {
  return { left: Math.min(...seg), right: Math.max(...seg), top: Math.min(...com), bottom: Math.max(...com) };
}

export function placedModules(panels: Record<string, Module>): Placed[] {
  const all =
    placed.get(panels) ??
    Object.entries(panels).map(([name, module]) => {
      const [seg, com] = [parseLines("seg", module.seg), parseLines("com", module.com)];
      const area = areaOfLines({ seg, com });
      return { name, module, area, axes: { transposed: false, flipX: isDescending(seg), flipY: isDescending(com) } };
    });
  placed.set(panels, all);
  return all;
}

/** Of the modules that hold the area: one that it fills, else one whose first pixel it starts at, else the usual one. */
export function moduleFor(
  modules: readonly Placed[],
  axes: Axes,
  areaOn: (module: Module) => Area,
): Placed | undefined {
  const holding = modules.filter(({ module, area }) => contains(area, areaOn(module)));
  const [side, end] = [axes.flipX ? "right" : "left", axes.flipY ? "bottom" : "top"] as const;
  return (
    holding.find(({ module, area }) => contains(areaOn(module), area)) ??
    holding.find(({ module, area }) => area[side] === areaOn(module)[side] && area[end] === areaOn(module)[end]) ??
    holding[0]
  );
}

/** Makers bond narrow glass to the middle lines. */
export function isCentredGlass(area: Area, ram: Size): boolean {
  const { width, height } = sizeOf(area);
  const lopsided = Math.max(
    Math.abs(area.left + area.right + 1 - ram.width),
    Math.abs(area.top + area.bottom + 1 - ram.height),
  );
  return Math.min(width, height) >= SMALLEST_GLASS && lopsided <= 1;
}

/** Glass of that size, as near as it can lie to the firmware's first pixel. */
export function areaOfSize(size: Size, drawn: Area, axes: Axes, ram: Size): Area {
  const upright = { ...axes, transposed: false };
  const corner = areaIn(ram, upright, drawn);
  const [left, top] = [Math.min(corner.left, ram.width - size.width), Math.min(corner.top, ram.height - size.height)];
  return areaIn(ram, upright, { left, top, right: left + size.width - 1, bottom: top + size.height - 1 });
}

/** The lines over an area, running as `usual` does unless the firmware's picture would then be a mirror image. */
export function linesOver({ left, top, right, bottom }: Area, usual: Axes, firmware: Axes): DotPanelSpec {
  const flipX = usual.flipX !== (isMirrored(usual) !== isMirrored(firmware));
  return {
    seg: flipX ? `${right}-${left}` : `${left}-${right}`,
    com: usual.flipY ? `${bottom}-${top}` : `${top}-${bottom}`,
  };
}
