import type { Model } from "../engine/model.js";
import type { Picture, View } from "../engine/picture.js";
import type { Panel } from "../engine/types.js";

export { CELL_WIDTH, type Picture, samePixels, unknownPixels, type View } from "../engine/picture.js";

/** `intended` is the panel with the faults undone. A run that has not undone any shows it as it is. */
export type ShownView = View | "intended";

/** A screen, as a front end sees it. */
export interface Display {
  /** Undefined where there is no picture. */
  picture(view: ShownView, withTimes?: boolean): Picture | undefined;
}

/** Undefined where there is no chip to model. */
export function drawPicture(model: Model, view: ShownView, withTimes = false, panel?: Panel): Picture | undefined {
  return model.screen?.picture(view === "ram" ? view : "glass", withTimes, panel);
}
