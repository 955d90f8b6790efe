// For pictures as files.

export {
  type Expectation,
  ExpectationWatch,
  expectImage,
  expectText,
  imageLike,
  type Verdict,
} from "../compare/expectations.js";
export { comparableImage, describeDifference, differenceImage } from "../compare/pictures.js";
export { newPictures } from "../render/frames.js";
export { Animation } from "../render/gif.js";
export { type Image, imageOf, lcdImage, lcdLayout, renderImage, type Style } from "../render/image.js";
