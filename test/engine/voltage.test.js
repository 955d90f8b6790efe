import { describe, expect, test } from "vitest";
import { bench, CONTRAST, MS, NOP, pageChip, said, switchedOn, ToyPages, US } from "./toy-chips.js";

/** Its supply makes `asked` volts from the next command on, and is off while that is undefined. */
class Supplied extends ToyPages {
  applyVoltage() {
    const { asked, rated, settings } = this;
    const from = [settings.DON, settings.CT];
    this.voltage.apply(asked && { name: "V0", asked, range: [4, 12], rated, from, fix: "Change it." });
  }

  check() {
    this.voltage.check(this.booster);
  }
}

/** Each step is [volts, nanoseconds until the next step]. */
function driven(steps, { rated, booster, isKnown = true, ...options } = {}) {
  const chip = bench(pageChip({ Model: Supplied }), options);
  if (isKnown) chip.powerOn().command(CONTRAST, 9);
  Object.assign(chip.model, { rated, booster });
  for (const [asked, lasts = US] of steps) {
    chip.model.asked = asked;
    chip.command(NOP).wait(lasts - US);
  }
  return chip;
}

const findingOf = (steps, options) => driven(steps, options).findings[0];

describe("a drive voltage outside its range", () => {
  test("is an error that names the settings", () => {
    const [high, low] = [findingOf([[12.5]]), findingOf([[3.5]])];
    expect(high).toMatchObject({ code: "vlcd-out-of-range", severity: "error", time: 2e-6 });
    expect(said(high)).toMatch(
      /V0 = 12.50 V, above the 12.00 V maximum.*display \(DON\) = 0 and contrast \(CT\) = 9.*s\. Change it/,
    );
    expect(said(low)).toContain("below the 4.00 V minimum");
    expect([high.caveat, low.caveat]).toEqual([undefined, expect.stringContaining("dark")]);
  });

  test("allows for the datasheet's rounding", () => {
    const volts = [3.994, 4 - 0.005, 12 + 0.005, 12.006];
    expect(volts.map((asked) => driven([[asked]]).codes.length)).toEqual([1, 0, 0, 1]);
  });

  test("is not checked while a setting is unknown, or the supply is external", () => {
    expect([findingOf([[13]], { isKnown: false }), findingOf([[13]], { externalSupply: true })]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("dates from the command that caused it", () => {
    expect(findingOf([[13, 60 * MS], [13]])).toMatchObject({
      time: 2e-6,
      count: 1,
      message: expect.stringContaining("13.00 V, above"),
    });
    expect(findingOf([[3, 9 * US], [2]])).toMatchObject({ time: 11e-6, message: expect.stringContaining("2.00 V") });
    expect(findingOf([[13, 9 * US], [2]]).time).toBe(11e-6);
    expect(findingOf([[2, 9 * US], [13]]).time).toBe(11e-6);
  });

  // It lasts from the start of one command to the end of the next.
  test("that passes is reported only if it was too high for 50 ms", () => {
    expect(said(findingOf([[13, 50 * MS - US], [10]]))).toMatch(/13.00 V for 50 ms.*lowered again/);
    expect(findingOf([[13, 50 * MS - US - 1], [undefined]])).toBeUndefined();
    expect(findingOf([[3, 900 * MS], [10]])).toBeUndefined();
  });

  test("lasts through a ramp of voltages that are all too high", () => {
    expect(said(findingOf([[14, 30 * MS], [13, 30 * MS], [10]]))).toContain("13.00 V for 60 ms");
    expect(findingOf([[14, 50 * MS - US], [13], [10]]).count).toBe(1);
  });
});

describe("a drive voltage outside what the chip is rated for", () => {
  const rated = [5, 10];

  test.each([
    [10.5, "info", "above the 10.00 V"],
    [4.5, "info", "below the 5.00 V"],
    [4.49, "warning", "below the 5.00 V"],
  ])("at %d V is %s, since it may be dark only when over 10%% too low", (asked, severity, text) => {
    const found = findingOf([[asked]], { rated });
    expect([found.severity, found.time, found.caveat !== undefined]).toEqual([severity, 1e-6, severity === "warning"]);
    expect(found.message).toContain(text);
  });

  test("does not include the ends of the rating", () => {
    expect([findingOf([[5]], { rated }), findingOf([[10]], { rated })]).toEqual([undefined, undefined]);
  });
});

test("a booster is reported if it cannot reach what known settings ask of the chip's own supply", () => {
  const options = { booster: { reach: 9, fix: "Boost more." }, vdd: 3 };
  expect(said(findingOf([[9.1]], options))).toMatch(/V0 = 9.10 V.*From 3 V it reaches 9.00 V.*Boost more/);
  expect([
    findingOf([[9]], options),
    findingOf([[9.1]], { ...options, isKnown: false }),
    findingOf([[9.1]], { ...options, externalSupply: true }),
  ]).toEqual([undefined, undefined, undefined]);
});

test("a voltage that is low at full contrast is blamed on the other settings", () => {
  const { model, env } = switchedOn().command(CONTRAST, 60);
  model.voltage.noteLow("V0", 4.5, model.settings.CT, "Raise the ratio.");
  expect(env.notes.all).toMatchObject([
    { code: "vlcd-low", time: 2e-6, evidence: expect.stringContaining("contrast (CT) setting is 60") },
  ]);
});
