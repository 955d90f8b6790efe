import { Addressing } from "../engine/addressing.js";
import { type Axes, UPRIGHT } from "../engine/screen.js";
import type { Picture } from "./picture.js";

export const ROTATIONS = [0, 90, 180, 270] as const;

/** A turn of the glass, clockwise in degrees, and then a mirror from left to right. */
export interface Orientation {
  /** "auto" stands the picture as the firmware drew it. */
  rotate?: (typeof ROTATIONS)[number] | "auto";
  mirror?: boolean;
}

const TURNS: Record<(typeof ROTATIONS)[number], Axes> = {
  0: UPRIGHT,
  90: { transposed: true, flipX: false, flipY: true },
  180: { transposed: false, flipX: true, flipY: true },
  270: { transposed: true, flipX: true, flipY: false },
};

/** How the oriented picture's x and y lie in the glass's. */
function axesOf({ upright }: Pick<Picture, "upright">, { rotate = 0, mirror = false }: Orientation): Axes {
  const axes = rotate === "auto" ? (upright ?? UPRIGHT) : TURNS[rotate];
  if (!mirror) return axes;
  return axes.transposed ? { ...axes, flipY: !axes.flipY } : { ...axes, flipX: !axes.flipX };
}

/** The same orientation in degrees, with "auto" worked out for this picture. */
export function resolved(picture: Pick<Picture, "upright">, orientation: Orientation): Required<Orientation> {
  const { transposed, flipX, flipY } = axesOf(picture, orientation);
  return {
    rotate: transposed ? (flipX ? 270 : 90) : flipY ? 180 : 0,
    mirror: transposed === (flipX === flipY),
  };
}

export const oriented = (picture: Picture, orientation: Orientation) => laidAs(picture, axesOf(picture, orientation));

/** The way up that the firmware draws. */
export const asDrawn = (picture: Picture) => oriented(picture, { rotate: "auto" });

/** The picture whose x and y lie in this one as `axes` says. */
export function laidAs(picture: Picture, axes: Axes): Picture {
  if (!axes.transposed && !axes.flipX && !axes.flipY) return picture;
  const addressing = new Addressing(axes, picture, picture.width);
  const { columns: width, rows: height } = addressing;
  const moved = <T extends Int32Array | Float64Array>(values: T): T => {
    const result = values.slice() as T;
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++) result[at++] = values[addressing.cell(x, y)];
    return result;
  };
  return {
    ...picture,
    width,
    height,
    pixels: moved(picture.pixels),
    writers: moved(picture.writers),
    times: picture.times && moved(picture.times),
    upright: undefined,
    // The gaps between cells are drawn only for text that lies along the rows.
    cellHeight: axes.transposed ? undefined : picture.cellHeight,
  };
}

/** What the terminal and the viewer show: the user's orientation, else upright. Files default to the glass's own. */
export function asShown(picture: Picture, given: Orientation) {
  const orientation: Orientation = given.rotate === undefined && !given.mirror ? { rotate: "auto" } : given;
  const turn = resolved(picture, orientation);
  return { ...oriented(picture, turn), turn, isUpright: orientation.rotate === "auto" };
}
