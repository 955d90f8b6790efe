export { Expectations } from "../compare/expectations.js";
export { pictureDifference } from "../compare/pictures.js";
export { Animation } from "../render/gif.js";
export { type Image, lcdImage, lcdLayout, renderImage } from "../render/image.js";
export { samePixels } from "../render/picture.js";
