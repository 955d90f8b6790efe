import { describe, expect, test } from "vitest";
import { bench, MS, NOP, pageChip, said, switchedOn, US } from "./toy-chips.js";

const uncertainty = 100;

describe("a pause that the datasheet asks for", () => {
  /** The next word is latched `pause` after the last. */
  function paused(pause, severity) {
    const chip = switchedOn({}, { uncertainty });
    chip.model.waits.expectQuiet(5 * MS, "Display on", severity);
    return chip.wait(pause - US).command(NOP, NOP).findings;
  }

  test("is reported once if the next word comes sooner", () => {
    expect(paused(2 * MS)).toMatchObject([{ code: "init-wait", severity: "info", count: 1 }]);
    expect(said(paused(2 * MS)[0])).toMatch(/after Display on.*2 ms later.*waits 5 ms/);
    expect(paused(2 * MS, "warning")[0].severity).toBe("warning");
  });

  test("must be short by more than the capture's resolution", () => {
    expect([paused(5 * MS - uncertainty).length, paused(5 * MS - uncertainty + 1).length]).toEqual([1, 0]);
  });
});

describe("a reset pulse that is shorter than the power-on sequence asks", () => {
  function pulsed(length, { before = (chip) => chip, isMeasured = true } = {}) {
    const chip = before(bench(pageChip(), { uncertainty }));
    if (isMeasured) chip.env.gauges.resetPulse.add(MS, MS + length);
    chip
      .wait(MS)
      .reset(length)
      .model.waits.checkPowerOnPulse(MS, MS + length, 10 * MS);
    return chip.findings;
  }

  test("is reported if it is short by more than the capture's resolution", () => {
    expect(said(pulsed(2 * MS)[0])).toMatch(/lasts 2 ms.*has 10 ms/);
    expect([pulsed(10 * MS - uncertainty).length, pulsed(10 * MS - uncertainty + 1).length]).toEqual([1, 0]);
  });

  test.each([
    ["it was low as the capture began", { isMeasured: false }],
    ["a command came before it", { before: (chip) => chip.command(NOP) }],
    ["data came before it", { before: (chip) => chip.data(0) }],
  ])("is not reported if %s", (_, options) => {
    expect(pulsed(2 * MS, options)).toEqual([]);
  });
});
