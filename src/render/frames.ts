import { type Picture, samePixels } from "./picture.js";

/** Tells whether each picture differs from the one before. */
export function newPictures(): (picture: Picture) => boolean {
  let last: Picture | undefined;
  return (picture) => {
    const isNew = !last || !samePixels(last, picture);
    last = picture;
    return isNew;
  };
}
