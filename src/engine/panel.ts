import { InputError } from "../base/errors.js";
import { listed, quoted } from "../base/text.js";
import type { Chip, DotPanel, DotPanelSpec, Panel, PanelGuess, Size, TextPanel } from "./types.js";

/** A panel file: the SEG line behind each column, left to right, and the COM line behind each row, top to bottom. */
export interface PanelFile {
  /** Numbers and ranges, such as "127-0" or "64-127,0-63". */
  seg: string;
  com: string;
  /** The colour filters are in blue, green, red order. */
  bgr?: boolean;
  /** The glass shows the complement of what is driven, as IPS glass does. */
  inverted?: boolean;
}

const MOST_LINES = 2048;
const CHARACTER_RAM = 80;
/** A size with no more rows than this counts characters, not pixels. */
const MOST_TEXT_ROWS = 4;
const TEXT_PANELS = ["16x2", "8x1", "8x2", "16x1", "16x1-split", "16x4", "20x2", "20x4", "24x2", "40x2"];

export function parseLines(key: string, text: unknown): number[] {
  const invalid = () =>
    new InputError(
      `The panel's "${key}" must list up to ${MOST_LINES} lines as numbers and ranges, such as "64-127,0-63".`,
    );
  if (typeof text !== "string") throw invalid();
  const lines: number[] = [];
  for (const part of text.split(",")) {
    const match = /^\s*(\d{1,4})\s*(?:-\s*(\d{1,4})\s*)?$/.exec(part);
    if (!match) throw invalid();
    const [from, to] = [Number(match[1]), Number(match[2] ?? match[1])];
    for (let i = 0; i <= Math.abs(to - from); i++) lines.push(from + i * Math.sign(to - from));
    if (lines.length > MOST_LINES) throw invalid();
  }
  return lines;
}

/** The inverse of `parseLines`. */
export function linesText(lines: readonly number[]): string {
  const ranges: string[] = [];
  for (let first = 0, last = 0; first < lines.length; first = ++last) {
    const step = Math.sign(lines[first + 1] - lines[first]);
    while (lines[last + 1] - lines[last] === step) last++;
    ranges.push(first === last ? `${lines[first]}` : `${lines[first]}-${lines[last]}`);
  }
  return ranges.join();
}

/** Lines with no name of their own are called by their size. */
function dotPanel(name: string | undefined, spec: DotPanelSpec): DotPanel {
  const [seg, com] = [parseLines("seg", spec.seg), parseLines("com", spec.com)];
  return { ...spec, kind: "dots", name: name ?? `${seg.length}x${com.length}`, seg, com };
}

function sizeOf(choice: string | PanelFile | undefined): Size | undefined {
  const match = typeof choice === "string" ? /^([1-9]\d{0,3})x([1-9]\d{0,3})$/.exec(choice) : null;
  return match && Number(match[2]) > MOST_TEXT_ROWS ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

function textPanel(chip: Chip, name: string): TextPanel {
  const match = /^(\d+)x([124])(-split)?$/i.exec(name);
  const [columns, rows, split] = [Number(match?.[1]), Number(match?.[2]), Boolean(match?.[3])];
  if (!(columns >= 1 && columns <= 40 && columns * rows <= CHARACTER_RAM) || (split && (rows > 1 || columns % 2))) {
    throw new InputError(
      `The ${chip.name} cannot drive the panel ${quoted(name)}. Give columns and rows, 80 characters at most: ${listed(TEXT_PANELS, "or")}.`,
    );
  }
  return { kind: "text", name, columns, rows, split };
}

export function panelNames(chip: Chip): string[] {
  return chip.panels ? Object.keys(chip.panels) : chip.charsets ? TEXT_PANELS : [];
}

export function guessedPanel(chip: Chip, guess: PanelGuess = panelNames(chip)[0] ?? TEXT_PANELS[0]): Panel {
  if (typeof guess !== "string") return dotPanel(undefined, guess);
  return chip.panels ? dotPanel(guess, chip.panels[guess]) : textPanel(chip, guess);
}

/** The panel that the user names; or its size alone, where it is for the traffic to say which lines it has. */
export function givenPanel(chip: Chip, choice: string | PanelFile): Panel | Size {
  if (typeof choice !== "string") {
    if (!chip.panels)
      throw new InputError(`The ${chip.name} shows characters; give its panel as a size, such as --panel 16x2.`);
    const { seg, com, bgr, inverted } = choice ?? {};
    return dotPanel("custom", { seg, com, bgr: bgr === true, inverted: inverted === true });
  }
  if (!chip.panels || Object.hasOwn(chip.panels, choice)) return guessedPanel(chip, choice);
  const size = sizeOf(choice);
  if (size) return size;
  throw new InputError(
    `The ${chip.name} has no panel ${quoted(choice)}. Use ${listed(panelNames(chip), "or")}, a size such as 72x40, or a JSON file with "seg" and "com".`,
  );
}
