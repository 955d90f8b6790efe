import type { Finding } from "../../../base/findings.js";
import type { Model } from "../../../engine/model.js";
import { blankPicture, CELL_WIDTH, type Picture, type View } from "../../../engine/picture.js";
import { type Ram, type Screen, UNKNOWN, WHITE } from "../../../engine/screen.js";
import type { TextPanel } from "../memory.js";
import { GRAPHIC } from "./commands.js";

/** Text, or in graphic mode the pixels of the same cells. */
export class TextOrPixels implements Screen {
  constructor(
    private readonly model: Model<string, TextPanel>,
    private readonly text: Screen,
    private readonly pixels: Ram,
  ) {}

  get hasText(): boolean {
    return !this.model.settings.GC.value;
  }

  get hasFont(): boolean {
    return this.hasText;
  }

  picture(view: View, withTimes = false, panel = this.model.panel): Picture {
    if (this.hasText) return this.text.picture(view, withTimes, panel);
    const { model, pixels } = this;
    const { width, height } = view === "ram" ? GRAPHIC : { width: panel.columns * CELL_WIDTH, height: panel.rows * 8 };
    const picture = blankPicture(Math.min(width, GRAPHIC.width), Math.min(height, GRAPHIC.height), "oled", withTimes);
    if (view !== "ram" && model.visibility.isDark) return picture;
    for (let at = 0; at < picture.pixels.length; at++) {
      const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
      const cell = (y >> 3) * GRAPHIC.width + x;
      const column = pixels.at(cell);
      picture.pixels[at] = column === undefined ? UNKNOWN : ((column >> (y & 7)) & 1) * WHITE;
      picture.writers[at] = pixels.writer(cell);
      if (picture.times) picture.times[at] = pixels.time(cell);
    }
    return picture;
  }

  findings(last: Picture): (Finding | undefined)[] {
    return this.hasText ? this.text.findings(last) : [];
  }
}
