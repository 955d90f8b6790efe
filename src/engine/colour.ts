/** How a colour travels on the bus. */
export interface PixelFormat {
  /** What a pixel takes on the bus, padding included. */
  bits: number;
  /** The bits of colour among them. */
  depth: number;
  /** 0xRRGGBB for the low `bits` of a value. */
  colour(value: number): number;
}

const widen3 = (bits: number) => (bits << 5) | (bits << 2) | (bits >> 1);
const widen5 = (bits: number) => (bits << 3) | (bits >> 2);
const widen6 = (bits: number) => (bits << 2) | (bits >> 4);

export const RGB332: PixelFormat = {
  bits: 8,
  depth: 8,
  colour: (value) => (widen3((value >> 5) & 7) << 16) | (widen3((value >> 2) & 7) << 8) | ((value & 3) * 85),
};

export const RGB444: PixelFormat = {
  bits: 12,
  depth: 12,
  colour: (value) => (((value & 0xf00) << 8) | ((value & 0xf0) << 4) | (value & 15)) * 17,
};

export const RGB565: PixelFormat = {
  bits: 16,
  depth: 16,
  colour: (value) => (widen5((value >> 11) & 31) << 16) | (widen6((value >> 5) & 63) << 8) | widen5(value & 31),
};

/** Six bits at the top of each of three bytes. */
export const RGB666: PixelFormat = {
  bits: 24,
  depth: 18,
  colour: (value) => (value & 0xfcfcfc) | ((value >> 6) & 0x030303),
};

/** Six bits at the bottom of each. */
export const RGB666_LOW: PixelFormat = { ...RGB666, colour: (value) => RGB666.colour(value << 2) };

export const RGB888: PixelFormat = { bits: 24, depth: 24, colour: (value) => value & 0xffffff };

export const swapBytes = (value: number) => ((value & 255) << 8) | ((value >> 8) & 255);
export const swapRedAndBlue = (colour: number) => ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16);
