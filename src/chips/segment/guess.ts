import { glyphBits } from "../../base/glyphs.js";
import { sum, upTo } from "../../base/numbers.js";
import { type Board, type Digit, placesOf, type Snapshot } from "./board.js";
import { boardByOrder } from "./segment-order.js";

// Which board the traffic suits, from what RAM has held.

const isLit = (ram: Snapshot, place: number) => (ram[place >> 3] >> (place & 7)) & 1;
const patternOf = (ram: Snapshot, { segments }: Digit) =>
  segments.reduce((lit, place, bit) => lit | (isLit(ram, place) << bit), 0);

/** Firmware seldom lights what the board does not have. */
const UNWIRED = 3;
/** Digits count from the right three times in four. */
const COUNTER = 2;
/** A picture that is the one before, moved by a column, is no chance. */
const SCROLL = 8;
const PICTURES_STUDIED = 8;
/** An order of the segments must save this many bits; more, where the bytes could be rows of dots. */
const [ORDER_ON_GLASS, ORDER_OR_DOTS] = [4, 10];

function unwired(board: Board, history: Snapshot[]): number {
  const wired = new Set(placesOf(board));
  const lit = (place: number) => history.some((ram) => isLit(ram, place));
  return upTo(8 * history[0].length).filter((place) => !wired.has(place) && lit(place)).length;
}

/** The bits saved by reading RAM as this board's characters, each different one counted once. */
export function digitBits(board: Board, history: Snapshot[]): number {
  const shown = board.digits.map((digit) => history.map((ram) => patternOf(ram, digit)));
  const glyphs = sum([...new Set(shown.flat())].map((lit) => glyphBits(lit, board.digits[0].segments.length)));
  const changes = shown.map((patterns) => patterns.filter((lit, i) => i > 0 && lit !== patterns[i - 1]).length);
  const fastest = changes.pop() ?? 0;
  const counts = fastest > 2 && changes.every((each) => each < fastest);
  return glyphs + (counts && glyphs > 0 ? COUNTER : 0) - UNWIRED * unwired(board, history) - board.rarity;
}

type Dots = number[][];

/** A stroke that goes on saves a bit, and one that ends costs half of one. Beyond the picture all is dark. */
function strokeBits(rows: Dots): number {
  let bits = 0;
  for (let y = -1; y < rows.length; y++) {
    for (let x = -1; x < rows[0].length; x++) {
      const [dot, right, below] = [rows[y]?.[x] ?? 0, rows[y]?.[x + 1] ?? 0, rows[y + 1]?.[x] ?? 0];
      bits += dot * (right + below) - ((dot ^ right) + (dot ^ below)) / 2;
    }
  }
  return bits;
}

/** A line of text leaves the same rows dark in each module of eight columns. This counts the rows that differ. */
function raggedRows(rows: Dots): number {
  let ragged = 0;
  for (let top = 0; top < rows.length; top += 8) {
    const used = upTo(rows[0].length >> 3)
      .map((module) => rows.slice(top, top + 8).map((row) => row.slice(8 * module, 8 * module + 8).includes(1)))
      .filter((module) => module.includes(true));
    for (let i = 1; i < used.length; i++) ragged += used[i].filter((isUsed, y) => isUsed !== used[i - 1][y]).length;
  }
  return ragged;
}

function hasScrolled(before: Dots, now: Dots): boolean {
  const isMovedBy = (step: number) =>
    now.every((row, y) => row.every((dot, x) => dot === (before[y][x + step] ?? dot)));
  return now.some((row) => row.includes(1) && row.includes(0)) && (isMovedBy(1) || isMovedBy(-1));
}

/** Within a module every orientation has the same neighbours, so it is the modules' edges that tell them apart. */
export function matrixBits(board: Board, history: Snapshot[]): number {
  const pictures = history
    .slice(-PICTURES_STUDIED)
    .map((ram) => board.dots.map((row) => row.map((place) => isLit(ram, place))));
  // Pictures that follow one another are much alike, so each adds less.
  const shape = sum(pictures.map((rows) => strokeBits(rows) - raggedRows(rows))) / Math.sqrt(pictures.length);
  const scrolls = pictures.filter((rows, i) => i > 0 && hasScrolled(pictures[i - 1], rows)).length;
  return shape + SCROLL * scrolls - UNWIRED * unwired(board, history) - board.rarity;
}

/** The earlier board is taken where two are as good. */
function bestOf(boards: Board[], bitsOf: (board: Board) => number): { board?: Board; bits: number } {
  return boards.map((board) => ({ board, bits: bitsOf(board) })).sort((a, b) => b.bits - a.bits)[0] ?? { bits: 0 };
}

export const bestDigits = (boards: Board[], history: Snapshot[]) =>
  bestOf(
    boards.filter(({ digits }) => digits.length),
    (board) => digitBits(board, history),
  );

/** Digits if the bytes are characters, else a matrix, else the chip's usual board if it has one. */
export function guessBoard(boards: Board[], history: Snapshot[]): Board | undefined {
  const matrices = boards.filter(({ dots }) => dots.length);
  const known = bestDigits(boards, history);
  const found = boardByOrder(history, Math.max(matrices.length ? ORDER_OR_DOTS : ORDER_ON_GLASS, known.bits));
  if (found || known.bits > 0) return found ?? known.board;
  const isDark = !history.some((ram) => ram.some(Boolean));
  const hasUsual = boards[0].rarity === 0;
  if (hasUsual && isDark) return boards[0];
  return bestOf(matrices, (board) => matrixBits(board, history)).board ?? (hasUsual ? known.board : undefined);
}
