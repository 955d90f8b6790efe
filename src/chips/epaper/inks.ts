import { WHITE } from "../../engine/screen.js";

/** The colour for each code. A pixel's code is its bits in the picture's plane, and above them its bits in the other. */
export type Palette = readonly (number | undefined)[];

const [BLACK, RED, YELLOW, GREEN, BLUE, ORANGE] = [0, 0xff0000, 0xffff00, 0x00ff00, 0x0000ff, 0xff8000];
const [DARK, LIGHT] = [0x555555, 0xaaaaaa];

export const BLACK_WHITE: Palette = [BLACK, WHITE, BLACK, WHITE];
export const BLACK_WHITE_RED: Palette = [BLACK, WHITE, RED, RED];
export const FOUR_GREYS: Palette = [BLACK, DARK, LIGHT, WHITE];
/** The same, where the picture's plane holds the high bit of a grey. */
export const FOUR_GREYS_HIGH_FIRST: Palette = [BLACK, LIGHT, DARK, WHITE];

export const GREYS_AND_RED: Palette = [...FOUR_GREYS, ...new Array(12).fill(RED)];
export const FOUR_COLOURS: Palette = [BLACK, WHITE, YELLOW, RED];
/** In four bits. Codes 1 and 2 are greys, which no module that we know has a waveform for. */
export const THREE_COLOURS: Palette = [BLACK, undefined, undefined, WHITE, RED];
export const SIX_COLOURS: Palette = [BLACK, WHITE, YELLOW, RED, undefined, BLUE, GREEN];
/** Code 7 cleans the panel, and leaves it nearly white. */
export const SEVEN_COLOURS: Palette = [BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE, WHITE];

export const isSame = (a: Palette, b: Palette) => a.join() === b.join();
export const isGrey = (palette: Palette) => palette.includes(DARK);
