import type { MatchScore } from "./match-score.js";

/** Shorter runs follow one another by chance. */
const SHORTEST_LINE = 4;
/** By then the random baseline has learnt the pattern too. */
const LINES_COUNTED = 5;

/** Rewards a model whose geometry makes the runs of data into equal lines, one below the other. */
export class Sweep {
  /** The latest run began at the cell after the run before it. */
  isResumed = false;
  private run = -1;
  private first = 0;
  private length = 0;
  private before = { first: 0, length: 0, stride: 0 };
  private lines = 0;

  constructor(private readonly score: MatchScore) {}

  /**
   * Run number `run` writes `count` cells from this one on. The same bytes before each run are no news to the random
   * baseline either.
   */
  add(run: number, cell: number, isNewlyPlaced: boolean, count = 1): void {
    if (run !== this.run) this.begin(run, cell, isNewlyPlaced);
    this.length += count;
  }

  private begin(run: number, cell: number, isNewlyPlaced: boolean): void {
    const { first, length, before } = this;
    const stride = first - before.first;
    const follows = length >= SHORTEST_LINE && length === before.length && stride !== 0 && stride === before.stride;
    if (follows && isNewlyPlaced && this.lines < LINES_COUNTED) this.score.bonus("line-follows", ++this.lines);
    this.isResumed = cell === first + length;
    this.before = { first, length, stride };
    this.run = run;
    this.first = cell;
    this.length = 0;
  }
}
