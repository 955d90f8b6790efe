import { glyph } from "../../src/chips/character/font.js";

/** A one-bit drawing. */
export class Bitmap {
  private readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(width * height);
  }

  at(x: number, y: number): number {
    return x < this.width && y < this.height ? this.pixels[y * this.width + x] : 0;
  }

  fill(left: number, top: number, width: number, height: number): this {
    for (let y = top; y < top + height; y++)
      this.pixels.fill(1, y * this.width + left, y * this.width + Math.min(this.width, left + width));
    return this;
  }

  /** Centred. */
  text(text: string, top: number, scale = 1): this {
    const left = (this.width - (text.length * 6 - 1) * scale) >> 1;
    for (const [i, char] of [...text].entries()) {
      for (const [y, row] of glyph(char).entries()) {
        for (let x = 0; x < 5; x++)
          if ((row >> (4 - x)) & 1) this.fill(left + (i * 6 + x) * scale, top + y * scale, scale, scale);
      }
    }
    return this;
  }

  /** One page of eight rows, D0 on top. */
  page(page: number): number[] {
    return Array.from({ length: this.width }, (_, x) =>
      [7, 6, 5, 4, 3, 2, 1, 0].reduce((byte, y) => byte * 2 + this.at(x, page * 8 + y), 0),
    );
  }

  /** One row, the leftmost pixel highest. */
  row(y: number): number[] {
    return Array.from({ length: Math.ceil(this.width / 8) }, (_, i) =>
      [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, x) => byte * 2 + this.at(i * 8 + x, y), 0),
    );
  }
}

/** A framed title card, with a bar that grows with `step`. */
export function titleCard(width: number, height: number, title: string, step = 2): Bitmap {
  const card = new Bitmap(width, height)
    .fill(0, 0, width, 1)
    .fill(0, height - 1, width, 1)
    .fill(0, 0, 1, height)
    .fill(width - 1, 0, 1, height);
  const scale = Math.floor(Math.min(width / 56, height / 24));
  card.text("lcdscope", height >> 3, scale).text(title, (height >> 3) + 10 * scale, Math.max(1, scale >> 1));
  if (height < 64) return card;
  const [left, top, tall] = [width >> 3, Math.round(height * 0.62), height >> 3];
  for (let x = 0; x < width - 2 * left; x++) {
    const level = (each: number) => Number((0x2c9b >> (((each + step * 8) >> 3) % 14)) & 1);
    card.fill(
      left + x,
      top + (level(x) && level(x + 1) ? 0 : level(x) === level(x + 1) ? tall : 0),
      1,
      level(x) === level(x + 1) ? 1 : tall + 1,
    );
  }
  return card.fill(
    left,
    top + tall + (height >> 4) + 1,
    Math.round(((width - 2 * left) * ((step % 3) + 1)) / 3),
    height >> 5,
  );
}
