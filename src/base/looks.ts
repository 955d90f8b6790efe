/** How a kind of panel looks, for pictures that imitate it. */
interface Appearance {
  /** Between and around the pixels. */
  ground: number;
  clear: number;
  set: number;
  /** Pixels keep their own colours, in place of shades between `clear` and `set`. */
  isColour?: boolean;
  /** The gaps between pixels can be seen. */
  hasGaps?: boolean;
  /** Below some contrast it shows nothing at all. */
  hasThreshold?: boolean;
  /** Ink on paper: a set pixel is the blank one, and the picture stays without power. */
  isPaper?: boolean;
  /** The picture is of shapes: a pixel that nothing wrote is the ground between them. */
  hasShapes?: boolean;
  /** A colour's value is in proportion to its light, so a screen needs gamma to show it. */
  isLinear?: boolean;
}

const APPEARANCES = {
  stn: { ground: 0xb4c69a, clear: 0xa9bc8f, set: 0x1c2a22, hasGaps: true, hasThreshold: true },
  "stn-negative": { ground: 0x141c26, clear: 0x1b2633, set: 0xdfeaf2, hasGaps: true, hasThreshold: true },
  oled: { ground: 0x04060a, clear: 0x0b1018, set: 0x9fe3ff, hasGaps: true },
  epaper: { ground: 0xe4e1d6, clear: 0x232226, set: 0xe4e1d6, isPaper: true },
  tft: { ground: 0x0a0a0c, clear: 0x000000, set: 0xffffff, isColour: true },
  "red-leds": { ground: 0x0c0808, clear: 0x2a1616, set: 0xff3b24, hasGaps: true },
  "colour-leds": { ground: 0x1c1c1e, clear: 0x000000, set: 0xffffff, hasGaps: true, isColour: true, isLinear: true },
  "led-segments": { ground: 0x0c0808, clear: 0x241313, set: 0xff3b24, hasShapes: true },
  "lcd-segments": { ground: 0xb4c69a, clear: 0xa9bc8f, set: 0x1c2a22, hasShapes: true },
};

/** Colour OLEDs look as TFTs do. */
export type Look = keyof typeof APPEARANCES;
export const LOOKS: Record<Look, Appearance> = APPEARANCES;

const brightened = (level: number) => Math.round(255 * ((level & 255) / 255) ** (1 / 2.2));

/** The colour on a monitor that looks like this one from an LED. */
export const withGamma = (pixel: number) =>
  (brightened(pixel >> 16) << 16) | (brightened(pixel >> 8) << 8) | brightened(pixel);
