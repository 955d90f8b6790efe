import type { Model } from "../engine/model.js";
import { drawPicture, type Picture, samePixels, type View } from "./picture.js";

/** Gives the model's picture only when it differs from the one given before. */
export function newPictures(view: View): (model: Model) => Picture | undefined {
  let last: Picture | undefined;
  return (model) => {
    const picture = drawPicture(model, view);
    if (!picture || (last && samePixels(last, picture))) return undefined;
    last = picture;
    return picture;
  };
}
