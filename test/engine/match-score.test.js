import { describe, expect, test } from "vitest";
import { weight } from "../../src/base/evidence.js";
import { AGREEMENT, MatchScore, MISFIT } from "../../src/engine/match-score.js";
import { at, repeat, switchedOn } from "./toy-chips.js";

function scored() {
  const score = new MatchScore();
  score.rows.add({ bits: 3 }).add({ bits: 4 });
  score.bonus("own-id");
  score.bonus("line-filled", 5);
  score.bonus("line-filled", 2);
  score.penalty("odd-command", "it is odd");
  score.penalty("outside-ram", "it is outside");
  score.penalty("stray-data", "it strays", false);
  return score;
}

const BONUSES = weight("own-id") + 2 * weight("line-filled");
const PENALTIES = -weight("odd-command") - weight("outside-ram");

test("a command that cannot be explained is 64 times likelier from a similar chip, and one that can is 3/4 as likely", () => {
  expect([2 ** MISFIT, 2 ** -AGREEMENT]).toEqual([64, expect.closeTo(0.753, 3)]);
});

test("over random bytes, a chip scores its commands and its bonuses, less its penalties", () => {
  expect(scored()).toMatchObject({
    against: PENALTIES,
    beyondTable: BONUSES - PENALTIES,
    overRandom: 7 + BONUSES - PENALTIES,
  });
});

test("over a similar chip, each kind of command counts alike, and bonuses do not", () => {
  expect(scored().overSimilar).toBe(2 * AGREEMENT - PENALTIES);
});

test("objections are the penalties that hold, the weightiest first", () => {
  expect(scored().objections).toEqual(["it is outside", "it is odd"]);
});

test("a copy changes by itself", () => {
  const score = scored();
  const copy = score.copy();
  copy.penalty("outside-ram", "it is outside", false);
  copy.bonus("own-id", false);
  expect([copy.overRandom, score.overRandom]).toEqual([
    7 + 2 * weight("line-filled") + weight("odd-command"),
    scored().overRandom,
  ]);
});

describe("runs of data that form lines speak for the chip", () => {
  /** Each run is [page, column, bytes]. */
  function linesIn(runs) {
    const chip = switchedOn({ ram: { width: 16, height: 128 } });
    for (const [page, column = 0, bytes = 4] of runs) chip.command(at(page, column)).data(repeat(0, bytes));
    return chip.score.beyondTable / weight("line-follows");
  }
  const pages = (count, bytes) => Array.from({ length: count }, (_, page) => [page, 1, bytes]);

  test("from the third that is followed by another, up to five times", () => {
    expect([3, 4, 5, 8, 12].map((count) => linesIn(pages(count)))).toEqual([0, 1, 2, 5, 5]);
  });

  test.each([
    ["are shorter than four bytes", pages(6, 3)],
    ["differ in length", [[0], [1], [2, 0, 5], [3]]],
    ["are not evenly spaced", [[0], [1], [3], [4]]],
    ["lie on top of each other", [[1], [1], [1], [2]]],
    ["are followed by the same address again", [[0], [1], [2], [2]]],
  ])("unless they %s", (_, runs) => {
    expect(linesIn(runs)).toBe(0);
  });
});
