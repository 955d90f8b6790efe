import { InputError } from "../../base/errors.js";
import type { Finding } from "../../base/findings.js";
import { listed, quoted } from "../../base/text.js";
import type { Model } from "../../engine/model.js";
import { offPanel } from "../../engine/off-panel.js";
import { blankPicture, CELL_WIDTH, type Picture, type View } from "../../engine/picture.js";
import { type Screen, UNKNOWN, WHITE } from "../../engine/screen.js";
import type { Chip } from "../../engine/types.js";
import { type CharacterMemory, DDRAM_SIZE, type TextCell, type TextPanel } from "./memory.js";

const SIZES = ["16x2", "8x1", "8x2", "16x1", "16x1-split", "16x4", "20x2", "20x4", "24x2", "40x2"];

export const TEXT_PANELS = { names: SIZES, parse: textPanel };

function textPanel(chip: Chip, name: string): TextPanel {
  const match = /^(\d+)x([124])(-split)?$/i.exec(name);
  const [columns, rows, split] = [Number(match?.[1]), Number(match?.[2]), Boolean(match?.[3])];
  if (!(columns >= 1 && columns <= 40 && columns * rows <= DDRAM_SIZE) || (split && (rows > 1 || columns % 2))) {
    throw new InputError(
      `The ${chip.name} cannot drive the panel ${quoted(name)}. Give columns and rows, 80 characters at most: ${listed(SIZES, "or")}.`,
    );
  }
  return { name, columns, rows, split };
}

/** Rows of cells, five pixels wide. */
export class CharacterScreen implements Screen {
  readonly hasText = true;
  readonly hasFont = true;

  constructor(
    private readonly model: Model<string, TextPanel>,
    private readonly memory: CharacterMemory,
  ) {}

  picture(view: View, withTimes = false, panel = this.model.panel): Picture {
    const { model, memory } = this;
    const { cellHeight } = memory;
    const { isDark } = model.visibility;
    const row = (y: number) =>
      Array.from({ length: panel.columns }, (_, x) => (isDark ? undefined : memory.cell(x, y, panel)));
    const cells: (TextCell | undefined)[][] =
      view === "ram" ? memory.lines() : Array.from({ length: panel.rows }, (_, y) => row(y));
    const picture = blankPicture(cells[0].length * CELL_WIDTH, cells.length * cellHeight, model.chip.look, withTimes);
    for (let at = 0; at < picture.pixels.length; at++) {
      const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
      const cell = cells[Math.floor(y / cellHeight)][Math.floor(x / CELL_WIDTH)];
      if (!cell) continue;
      picture.pixels[at] = cell.dots
        ? (((cell.dots[y % cellHeight] ?? 0) >> (CELL_WIDTH - 1 - (x % CELL_WIDTH))) & 1) * WHITE
        : UNKNOWN;
      picture.writers[at] = cell.writer;
      if (picture.times) picture.times[at] = cell.writtenAt;
    }
    return { ...picture, cellHeight, text: cells.map((row) => row.map((cell) => cell?.char ?? " ").join("")) };
  }

  findings(last: Picture): (Finding | undefined)[] {
    const inked = ({ text = [] }: Picture) => [...text.join("").replaceAll(" ", "")].length;
    const away = offPanel(this.model, last, inked(this.picture("ram")) - inked(last), {
      message: `Text is written where the ${this.model.panel.name} panel does not show it.`,
      unit: "character",
      fix: "Check the number of lines, the display shift and the row addresses (00h, 40h). If the module is larger, give --panel.",
    });
    return [away];
  }
}
