import { InputError } from "../base/errors.js";
import { suggestion } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { chipsCommand } from "./parts.js";
import type { Chip, DotPanel, DotPanelSpec, Panel, PanelGuess, Size } from "./types.js";

/** A panel file: the SEG line behind each column, left to right, and the COM line behind each row, top to bottom. */
export interface PanelFile {
  /** Numbers and ranges, such as "127-0" or "64-127,0-63". */
  seg?: string;
  com?: string;
  /** For segment digits: the RAM address of each, left to right; the bit of each segment; the colon's address and bit. */
  digits?: string;
  segments?: string;
  colon?: string;
  /** The colour filters are in blue, green, red order. */
  bgr?: boolean;
  /** The glass shows the complement of what is driven, as IPS glass does. */
  inverted?: boolean;
}

export const MOST_LINES = 2048;
/** A size with no more rows than this counts characters, not pixels. */
const MOST_TEXT_ROWS = 4;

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
    const step = to < from ? -1 : 1;
    for (let line = from; line !== to + step; line += step) lines.push(line);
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

export const isDescending = (lines: readonly number[]) => lines[0] > lines[1];

/** The lines, in the direction of `like`. */
export const directedAs = (like: readonly number[], lines: number[]) =>
  isDescending(lines) === isDescending(like) ? lines : lines.toReversed();

/** Lines with no name of their own are called by their size. */
function dotPanel(name: string | undefined, spec: DotPanelSpec): DotPanel {
  const [seg, com] = [parseLines("seg", spec.seg), parseLines("com", spec.com)];
  return { ...spec, name: name ?? `${seg.length}x${com.length}`, seg, com };
}

function parseSize(choice: string): Size | undefined {
  const match = /^([1-9]\d{0,3})x([1-9]\d{0,3})$/.exec(choice);
  return match && Number(match[2]) > MOST_TEXT_ROWS ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

export function panelNames(chip: Chip): string[] {
  return chip.panels ? Object.keys(chip.panels) : (chip.ownPanels?.names ?? []);
}

export function guessedPanel(chip: Chip, guess: PanelGuess = panelNames(chip)[0]): Panel {
  if (typeof guess !== "string") return dotPanel(undefined, guess);
  const { panels = {}, ownPanels } = chip;
  if (ownPanels) return ownPanels.parse(chip, guess);
  // A chip file may have replaced the preset that the model names.
  const name = Object.hasOwn(panels, guess) ? guess : Object.keys(panels)[0];
  return dotPanel(name, panels[name]);
}

/** The panel that the user names; or its size alone, where it is for the traffic to say which lines it has. */
export function givenPanel(chip: Chip, choice: string | PanelFile): Panel | Size {
  if (typeof choice !== "string") {
    if (chip.ownPanels?.parseFile) return chip.ownPanels.parseFile(choice ?? {});
    if (!chip.panels)
      throw new InputError(
        `The ${chip.name} takes no panel file; give its panel by name, such as --panel ${panelNames(chip)[0]}.`,
      );
    const { seg = "", com = "", bgr, inverted } = choice ?? {};
    return dotPanel("custom", { seg, com, bgr: bgr === true, inverted: inverted === true });
  }
  if (!chip.panels || Object.hasOwn(chip.panels, choice)) return guessedPanel(chip, choice);
  const size = parseSize(choice);
  if (size) return size;
  const ways = `You can give a name from ${chipsCommand(chip)}, a size such as 72x40, or a JSON file with "seg" and "com".`;
  throw new InputError(
    `The ${chip.name} has no panel ${quoted(choice)}. ${suggestion(choice, panelNames(chip), ways)}`,
  );
}
