import type { DotMemory } from "../../../engine/dot-screen.js";
import { refuseLarger } from "../../../engine/panel-guess.js";
import { lineBehind, NONE, type Ram, UNKNOWN, WHITE } from "../../../engine/screen.js";
import type { Settings } from "../../../engine/settings.js";
import type { DotPanel, DotPanelSpec, Size } from "../../../engine/types.js";
import { glyph } from "../../character/font.js";
import { AND, ATTRIBUTES, EXOR, GRAPHICS, type Key, TEXT } from "./commands.js";

export const ADDRESS_MASK = 0xffff;
const MOST = { width: 640, height: 256 };
const USUAL_PITCH = 30;
const USUAL_HEIGHTS = [64, 128, MOST.height];
/** Bytes a line of the usual 240- and 128-wide modules when their FS pin selects 6 dots a byte. */
const NARROW_PITCHES = [40, 21, 22];
/** ROM 0101 has ASCII from code 0, and these after it. */
const ROM_TAIL = " ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ";
const ROM_SIZE = 0x80;
const [REVERSED, INHIBITED] = [0b101, 0b011];

const romGlyphs: number[][] = [];
function romGlyph(code: number): number[] {
  romGlyphs[code] ??= glyph(ROM_TAIL[code - (ROM_SIZE - ROM_TAIL.length)] ?? String.fromCharCode(code + 0x20));
  return romGlyphs[code];
}

interface Plane {
  home: number;
  pitch: number;
  /** Rows of pixels that a line of its bytes makes. */
  rows: number;
}

/** The text and graphic planes laid over one another, 8 pixels a byte whatever the font. */
export class Planes implements DotMemory {
  readonly height = MOST.height;
  /** What the writes suggest, for a capture that misses the initialisation. */
  assumed = { home: ADDRESS_MASK, pitch: USUAL_PITCH };

  constructor(
    private readonly ram: Ram,
    private readonly settings: Settings<Key>,
  ) {}

  get graphics(): Plane {
    const { GH, GA } = this.settings;
    return { home: GH.known ? GH.value : this.assumed.home, pitch: GA.value || this.assumed.pitch, rows: 1 };
  }

  private get text(): Plane {
    const { TH, TA } = this.settings;
    return { home: TH.value, pitch: TA.value || this.graphics.pitch, rows: 8 };
  }

  private get hasText(): boolean {
    return (this.settings.DISPLAY.value & TEXT) !== 0;
  }

  /** With the display off, graphics are what RAM is taken to hold. */
  private get hasGraphics(): boolean {
    const { DISPLAY, MODE } = this.settings;
    return !this.hasText || ((DISPLAY.value & GRAPHICS) !== 0 && MODE.value !== ATTRIBUTES);
  }

  private get shownPlanes(): Plane[] {
    return [...(this.hasGraphics ? [this.graphics] : []), ...(this.hasText ? [this.text] : [])];
  }

  get width(): number {
    return Math.min(MOST.width, ...this.shownPlanes.map(({ pitch }) => pitch * 8));
  }

  private addressIn({ home, pitch, rows }: Plane, x: number, y: number): number {
    return (home + Math.floor(y / rows) * pitch + (x >> 3)) & ADDRESS_MASK;
  }

  private textDots(x: number, y: number): number | undefined {
    const { CG, OFFSET, MODE, DISPLAY, CURSOR, CURSOR_X, CURSOR_Y, CURSOR_LINES } = this.settings;
    const code = this.ram.at(this.addressIn(this.text, x, y));
    if (code === undefined) return undefined;
    const isCursor = CURSOR.value && x >> 3 === CURSOR_X.value && y >> 3 === CURSOR_Y.value;
    if (isCursor && (y & 7) >= 7 - CURSOR_LINES.value) return 0xff;
    const isInRom = code < ROM_SIZE && !CG.value;
    const dots = isInRom ? (romGlyph(code)[y & 7] ?? 0) : this.ram.at((OFFSET.value << 11) | (code << 3) | (y & 7));
    if (dots === undefined || MODE.value !== ATTRIBUTES || !(DISPLAY.value & GRAPHICS)) return dots;
    const attribute = this.ram.at(this.addressIn(this.graphics, x, y >> 3));
    if (attribute === undefined) return undefined;
    return (attribute & 7) === REVERSED ? ~dots : (attribute & 7) === INHIBITED ? 0 : dots;
  }

  private dots(x: number, y: number): number | undefined {
    if (!this.hasGraphics) return this.textDots(x, y);
    const drawn = this.ram.at(this.addressIn(this.graphics, x, y));
    if (!this.hasText || drawn === undefined) return drawn;
    const text = this.textDots(x, y);
    if (text === undefined) return undefined;
    const mode = this.settings.MODE.value;
    return mode === EXOR ? drawn ^ text : mode === AND ? drawn & text : drawn | text;
  }

  pixel(x: number, y: number): number {
    const dots = this.dots(x, y);
    return dots === undefined ? UNKNOWN : ((dots >> (7 - (x & 7))) & 1) * WHITE;
  }

  /** Of the bytes behind a pixel, the one written last. */
  private source(x: number, y: number): number {
    const drawn = this.addressIn(this.graphics, x, y);
    if (!this.hasText) return drawn;
    const text = this.addressIn(this.text, x, y);
    return this.hasGraphics && this.ram.writer(drawn) > this.ram.writer(text) ? drawn : text;
  }

  writer(x: number, y: number): number {
    return this.ram.writer(this.source(x, y));
  }

  writtenAt(x: number, y: number): number {
    return this.ram.time(this.source(x, y));
  }

  column(seg: number, panel?: DotPanel): number {
    const dots = panel && Math.ceil(panel.seg.length / 6) === this.width / 8 ? 6 : 8;
    const x = Math.floor(seg / dots) * 8 + 8 - dots + (seg % dots);
    return x < this.width ? x : NONE;
  }

  row(com: number): number {
    return lineBehind(com, this.height);
  }

  /** How many rows of a plane are written without a gap, how many have something in them, and the bits that are used. */
  private survey(plane: Plane, end: number) {
    const found = { written: 0, inked: 0, bits: 0 };
    for (let y = 0; y < this.height && plane.home + (y / plane.rows + 1) * plane.pitch <= end; y += plane.rows) {
      let isWhole = true;
      for (let x = 0; x < this.width; x += 8) {
        const byte = this.ram.at(this.addressIn(plane, x, y));
        if (byte === undefined) isWhole = false;
        else if (byte) found.inked = y + plane.rows;
        if (byte !== 0xff) found.bits |= byte ?? 0;
      }
      if (isWhole && found.written === y) found.written += plane.rows;
    }
    return found;
  }

  /** The size and the font are set by pins, so only what is written can tell them. */
  likelyGlass(size: Size | undefined): DotPanelSpec {
    refuseLarger("T6963", MOST, size);
    const { width, height } = size ?? this.likelySize();
    return { seg: `0-${width - 1}`, com: `0-${height - 1}` };
  }

  private likelySize(): Size {
    const { TH, GH, OFFSET } = this.settings;
    const starts = [
      TH.known ? TH.value : 0,
      GH.known ? GH.value : 0,
      OFFSET.known && this.hasText ? (OFFSET.value << 11) + 8 * ROM_SIZE : 0,
    ];
    const surveys = this.shownPlanes.map((plane) =>
      this.survey(
        plane,
        Math.min(...starts.filter((start) => start >= plane.home + plane.pitch * (USUAL_HEIGHTS[0] / plane.rows))),
      ),
    );
    const written = Math.min(...surveys.map((each) => each.written));
    const inked = Math.max(...surveys.map((each) => each.inked));
    const isModule = written >= Math.max(USUAL_HEIGHTS[0], inked) && written < MOST.height && written % 16 === 0;
    const bits = this.hasGraphics ? surveys[0].bits : 0;
    const isNarrow = bits ? bits < 0x40 && bits >= 0x20 : NARROW_PITCHES.includes(this.width / 8);
    return {
      width: isNarrow ? (this.width / 8) * 6 : this.width,
      height: isModule ? written : (USUAL_HEIGHTS.find((height) => height >= inked) ?? MOST.height),
    };
  }
}
