import { quoted } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import { isPrintable } from "./charsets.js";

const TEXT_KEPT = 1000;

/** Watches what goes into CGRAM for text that was meant for the glass. */
export class GlyphRuns {
  /** Of the present run: its length, and the text at its end. */
  private length = 0;
  private text = "";
  private textStart = 0;

  constructor(private readonly model: ModelContext) {}

  add(value: number): void {
    this.length++;
    if (!isPrintable(value)) this.text = "";
    else if (this.text.length < TEXT_KEPT) {
      if (!this.text) this.textStart = this.model.start;
      this.text += String.fromCharCode(value);
    }
  }

  end(): void {
    this.check();
    this.text = "";
    this.length = 0;
  }

  /** Glyph rows use five bits. Some tools set the spare ones, but then in whole glyphs throughout. */
  check(): void {
    const { text, length, textStart, model } = this;
    const isGlyphs = text.length === length && length % 8 === 0 && !/[a-z]{3}/.test(text);
    if (text.length < 3 || isGlyphs || new Set(text).size < 2) return;
    model.noteAt(textStart, "text-into-cgram", "error", () => ({
      message: "Text is written into the memory for custom characters (CGRAM), so it never appears.",
      evidence: `${quoted(text)} is written from ${moment(textStart)}, while the address set at ${moment(model.settings.ACG.time)} still points into CGRAM.`,
      fix: "After defining custom characters, send Set DDRAM address (80h plus the position), Clear or Home.",
    }));
  }
}
