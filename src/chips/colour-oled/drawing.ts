import type { Action } from "../../engine/actions.js";
import { RGB565 } from "../../engine/colour.js";
import { WHITE } from "../../engine/screen.js";
import type { Settings } from "../../engine/settings.js";

/** RAM by column and row address. */
export interface Canvas {
  get(x: number, y: number): number | undefined;
  put(x: number, y: number, colour: number): void;
}

type Drawing = (canvas: Canvas, settings: Settings, bytes: readonly number[]) => void;

/** Where the line's and the fill's colours start among a command's bytes. */
const [OUTLINE, INSIDE] = [5, 8];
/** A dimmed window leaves the darkest quarter of the levels alone, and quarters the rest. */
const DIM_FROM = 64;

const colourAt = (bytes: readonly number[], at: number) =>
  RGB565.colour(((bytes[at] & 0x3e) << 10) | ((bytes[at + 1] & 0x3f) << 5) | ((bytes[at + 2] & 0x3e) >> 1));
const dimmed = (level: number) => (level < DIM_FROM ? level : level >> 2);

function eachPixel({ X0, Y0, X1, Y1 }: Settings, visit: (x: number, y: number) => void): void {
  for (let y = Y0.value; y <= Y1.value; y++) for (let x = X0.value; x <= X1.value; x++) visit(x, y);
}

/** The SSD1331's graphic commands, by their action. */
export const DRAWINGS: Partial<Record<Action, Drawing>> = {
  line(canvas, { X0, Y0, X1, Y1 }, bytes) {
    const [across, down] = [X1.value - X0.value, Y1.value - Y0.value];
    const steps = Math.max(Math.abs(across), Math.abs(down), 1);
    for (let i = 0; i <= steps; i++)
      canvas.put(
        X0.value + Math.round((across * i) / steps),
        Y0.value + Math.round((down * i) / steps),
        colourAt(bytes, OUTLINE),
      );
  },
  rectangle(canvas, settings, bytes) {
    const { X0, Y0, X1, Y1, FILL } = settings;
    const [outline, inside] = [colourAt(bytes, OUTLINE), colourAt(bytes, INSIDE)];
    eachPixel(settings, (x, y) => {
      const isEdge = x === X0.value || x === X1.value || y === Y0.value || y === Y1.value;
      if (isEdge || FILL.value) canvas.put(x, y, isEdge ? outline : inside);
    });
  },
  copy(canvas, settings) {
    const { X0, Y0, X2, Y2, REVERSE } = settings;
    const source: (number | undefined)[] = [];
    let at = 0;
    eachPixel(settings, (x, y) => source.push(canvas.get(x, y)));
    eachPixel(settings, (x, y) => {
      const colour = source[at++];
      if (colour !== undefined)
        canvas.put(x + X2.value - X0.value, y + Y2.value - Y0.value, REVERSE.value ? colour ^ WHITE : colour);
    });
  },
  dim: (canvas, settings) =>
    eachPixel(settings, (x, y) => {
      const colour = canvas.get(x, y);
      if (colour !== undefined)
        canvas.put(x, y, (dimmed(colour >> 16) << 16) | (dimmed((colour >> 8) & 255) << 8) | dimmed(colour & 255));
    }),
  clear: (canvas, settings) => eachPixel(settings, (x, y) => canvas.put(x, y, 0)),
};
