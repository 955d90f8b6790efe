import { describe, expect, test } from "vitest";
import { brokenOnLikelyChips, isSlight, missText, timingFindings } from "../../src/diagnose/broken-limits.js";
import { downgradeLimitForRivals } from "../../src/diagnose/downgrade.js";
import { described, evidenceOf, failedLimit, found, MS, severities, US } from "./support.js";

test("a miss is slight up to a tenth of the limit, in one case of a hundred", () => {
  const slight = ([worstNs, count]) => isSlight(failedLimit("clock-high", { worstNs, count }));
  expect(
    [
      [90, 100],
      [89, 100],
      [90, 99],
    ].map(slight),
  ).toEqual([true, false, false]);
});

test.each([
  [[{}], "clock-high is 50 ns too short"],
  [[{ count: 2 }], "clock-high is 50 ns too short, in 1 of 2 cases"],
  [[{ count: 9, failed: 2, bound: "max", worstNs: 130 }], "clock-high is up to 30 ns too long, in 2 of 9 cases"],
  [[{}, { rule: "clock-low" }], "clock-high and clock-low"],
  [[{}, {}], "clock-high"],
])("the broken limits %j are told as: %s", (rows, text) => {
  expect(missText(rows.map((row) => failedLimit("clock-high", row)))).toBe(text);
});

test("a limit that a likely chip breaks is a warning, unless it is ignored", () => {
  const likely = (row, spec) => ({ isChipSure: false, timing: [failedLimit("clock-high", row)], ...spec });
  expect(found(brokenOnLikelyChips, likely())).toMatchObject({
    time: 0.002,
    evidence: expect.stringMatching(/SSD1306's limit is 100 ns\. This/),
  });
  const others = [likely({}, { isChipSure: true }), likely({ ignored: true }), likely({ verdict: "unresolved" })];
  expect(severities(brokenOnLikelyChips, others)).toEqual(["none", "none", "none"]);
});

describe("a finding for a broken limit", () => {
  const findingsOf = (...timing) => timingFindings(evidenceOf({ timing, period: 10 })).map(described);

  test.each([
    [
      "exec-time",
      { failed: 2, examples: [{ start: 0.5, instruction: "Clear" }] },
      "busy-write",
      /Clear at 0\.500000 s takes 100 ns.*as little as 50 ns; 2 waits are short/,
    ],
    ["reset-pulse", {}, "reset-too-short", /pulse is too short.*lasts 50 ns; the SSD1306 needs 100 ns.*before raising/],
    ["reset-recovery", {}, "reset-too-short", /too soon after reset.*waits 50 ns.*after raising/],
    ["clock-cycle", {}, "clock-too-fast", /about 20 MHz; tX allows 10 MHz.*Slow it to 10 MHz/],
    ["write-cycle", { worstNs: 0 }, "clock-too-fast", /about 100 MHz/],
  ])("of %s has its figures", (rule, row, code, text) => {
    expect(findingsOf(failedLimit(rule, row))).toMatchObject([{ code, text: expect.stringMatching(text) }]);
  });

  test.each([
    [40 * US, 10 * US, ["clock-too-fast"]],
    [40 * US, 9 * US, ["busy-write", "clock-too-fast"]],
    [67.5 * US, 60 * US, ["clock-too-fast"]],
    [68 * US, 60 * US, ["busy-write", "clock-too-fast"]],
    [1.5 * MS, MS, ["busy-write", "clock-too-fast"]],
  ])("with I2C four times too fast, where %i ns are needed and %i are given, is %j", (limitNs, worstNs, codes) => {
    const clock = failedLimit("clock-cycle", { limitNs: 2500, worstNs: 625 });
    expect(findingsOf(clock, failedLimit("exec-time", { limitNs, worstNs })).map(({ code }) => code)).toEqual(codes);
  });
});

test.each([
  ["min", 50, 51, "fail"],
  ["min", 50, 50.5, "unresolved"],
  ["min", 50, null, "fail"],
  ["max", 150, 149, "fail"],
  ["max", 150, 149.5, "unresolved"],
])("a %s that %i ± 1 ns breaks, where another chip that fits has %s, is %s", (bound, worstNs, limitNs, verdict) => {
  const rival = { chip: { name: "B" }, result: { limitNs } };
  expect(downgradeLimitForRivals(failedLimit("clock-high", { bound, worstNs }), { name: "A" }, [rival]).verdict).toBe(
    verdict,
  );
});
