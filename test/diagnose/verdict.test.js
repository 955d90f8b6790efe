import { describe, expect, test } from "vitest";
import { aboutCapture, byCause, subjectOf } from "../../src/diagnose/causes.js";
import {
  downgradeForLikelyChip,
  downgradeForRivals,
  downgradeWithoutDisplay,
  presenceOf,
} from "../../src/diagnose/downgrade.js";
import { weigh } from "../../src/diagnose/verdict.js";
import { chipOf, drawn, evidenceOf, failedLimit, findingOf, repeat, switchedOn } from "./support.js";

/** Findings from text such as "error display-off, warning sleep 2", where the number is the time. */
const findingsOf = (text) =>
  (text ? text.split(", ") : [])
    .map((each) => each.split(" "))
    .map(([severity, code, time]) => findingOf(code, severity, time ? Number(time) : null));
const textOf = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`).join(", ");

describe("findings by cause", () => {
  const outline = (text) =>
    byCause(findingsOf(text)).map(({ code, consequences }) =>
      [code, ...consequences.map((each) => each.code)].join(" > "),
    );

  test.each([
    [
      "an error on the wires explains what the words leave",
      "error display-off, error dc-stuck",
      ["dc-stuck > display-off"],
    ],
    [
      "a warning does not, and comes after an error",
      "error display-off, warning dc-stuck",
      ["display-off", "dc-stuck"],
    ],
    [
      "a warning explains one that it names",
      "warning ram-unwritten, warning window-overrun",
      ["window-overrun > ram-unwritten"],
    ],
    ["but not an error", "error ram-unwritten, warning window-overrun", ["ram-unwritten", "window-overrun"]],
    ["information explains nothing", "info ram-unwritten, info window-overrun", ["window-overrun", "ram-unwritten"]],
    ["information is dropped under a cause", "info not-modelled, error dc-stuck", ["dc-stuck"]],
    ["unless the cause names it", "info ram-unwritten, warning window-overrun", ["window-overrun > ram-unwritten"]],
    [
      "doubt about the capture comes first",
      "error supply-range, error sleep, warning undersampled",
      ["undersampled > sleep", "supply-range"],
    ],
    ["a note about the capture does not", "info dc-inferred, warning sleep", ["sleep", "dc-inferred"]],
    [
      "a fault mid-run explains words from 1 ms before it",
      "warning unknown-command 1.999, error foreign-traffic 2",
      ["foreign-traffic > unknown-command"],
    ],
    [
      "but not earlier ones",
      "warning unknown-command 1.9985, error foreign-traffic 2",
      ["foreign-traffic", "unknown-command"],
    ],
    [
      "it explains words that have no time",
      "warning unknown-command, error foreign-traffic 2",
      ["foreign-traffic > unknown-command"],
    ],
    [
      "and the final state, whenever that was set",
      "error sleep 1, error foreign-traffic 2",
      ["foreign-traffic > sleep"],
    ],
    [
      "a fault from the start explains earlier words",
      "warning unknown-command 1, error dc-stuck 2",
      ["dc-stuck > unknown-command"],
    ],
    ["an error that is found twice is told once", "warning sleep, error sleep", ["sleep"]],
    ["two warnings of one kind both stand", "warning sleep, warning sleep, info sleep", ["sleep", "sleep"]],
    [
      "a consequence brings its own along",
      "error wrong-chip, error dc-early, warning unknown-command 1, error foreign-traffic",
      ["dc-early > foreign-traffic > wrong-chip > unknown-command"],
    ],
    [
      "a later cause takes an earlier one with its consequences",
      "error wrong-chip 1, error foreign-traffic 2, error sleep",
      ["wrong-chip > foreign-traffic > sleep"],
    ],
  ])("%s", (_, findings, expected) => {
    expect(outline(findings)).toEqual(expected);
  });

  test("a finding that is marked as about the capture stays so", () => {
    const missing = findingOf("dc-stuck", "warning");
    aboutCapture.add(missing);
    expect(byCause([findingOf("supply-range", "error"), missing]).map(subjectOf)).toEqual(["capture", "board"]);
  });
});

describe("a finding on one of several chips that fit", () => {
  /** `byChip` has each chip's findings. The session's is the SSD1306. */
  function downgraded(byChip, isCut = false) {
    const evidence = evidenceOf({ rivals: Object.keys(byChip).slice(1) });
    evidence.session.buffer.isCut = isCut;
    const { findings, rightFor } = downgradeForRivals(evidence, ({ session }) =>
      findingsOf(byChip[session.connection.chip.id]),
    );
    return { findings: textOf(findings), evidence: findings[0]?.evidence, rightFor: rightFor.map(({ id }) => id) };
  }

  test.each([
    ["error sleep", "error sleep", []],
    ["warning sleep", "warning sleep", []],
    ["error display-off", "info sleep", []],
    ["info sleep", "info sleep", ["sh1106"]],
  ])("that is an error, and on the other is %s, stands as %s", (sh1106, findings, rightFor) => {
    expect(downgraded({ ssd1306: "error sleep", sh1106 })).toMatchObject({ findings, rightFor });
  });

  test("stays a warning if the other chip could be given only the first words", () => {
    expect(downgraded({ ssd1306: "error sleep", sh1106: "" }, true).findings).toBe("warning sleep");
  });

  test("names four of the chips that it spares, at most", () => {
    const spared = { sh1106: "", sh1107: "", ssd1309: "", ssd1315: "", ssd1305: "" };
    expect(downgraded({ ssd1306: "error sleep", ...spared }).evidence).toMatch(
      /not for the SH1106, SH1107, SSD1309 or SSD1315,/,
    );
  });

  test("that is only information stays as it is", () => {
    expect(downgraded({ ssd1306: "info sleep", sh1106: "" })).toEqual({
      findings: "info sleep",
      evidence: "Seen.",
      rightFor: ["ssd1306"],
    });
    expect(downgraded({ ssd1306: "info sleep, error display-off", sh1106: "" }).evidence).toBe("Seen.");
  });
});

test("an error on a chip that is only likely is a warning", () => {
  const on = (isChipSure) => textOf(downgradeForLikelyChip(findingsOf("error sleep, info glitches"), { isChipSure }));
  expect([true, false].map(on)).toEqual(["error sleep, info glitches", "warning sleep, info glitches"]);
});

const NO_CHIP = { chip: "none", glass: undefined, send: (host) => host.command(1) };
const NO_DISPLAY = { ...NO_CHIP, pins: ["scl", "sda"] };

describe("with no chip", () => {
  test.each([
    [{ ...NO_DISPLAY, given: ["pins"] }, "known"],
    [{ ...NO_DISPLAY, glass: {} }, "possible"],
    [NO_DISPLAY, "absent"],
    [{ ...NO_CHIP, pins: ["scl", "sda", "rst"] }, "possible"],
    [{ ...NO_CHIP, pins: ["scl", "sda", "rst"], arePinsNamed: false }, "absent"],
    [{ ...NO_CHIP, arePinsNamed: false }, "possible"],
    [{ ...NO_CHIP, arePinsNamed: false, send: undefined }, "absent"],
    [{ ...NO_CHIP, arePinsNamed: false, events: { dcInsideWords: { 1: 1 }, partialWords: { 1: 1 } } }, "absent"],
  ])("a display on %j is %s", (spec, presence) => {
    expect(presenceOf(evidenceOf(spec))).toBe(presence);
  });

  test.each([
    ["known", "error reset-held", {}, "error reset-held"],
    ["possible", "error reset-held, info capture-partial", NO_CHIP, "warning reset-held, info capture-partial"],
    ["possible, on named lines", "error no-clock, error data-stuck", NO_CHIP, "error no-clock, error data-stuck"],
    ["possible, on guessed lines", "error no-clock", { ...NO_CHIP, arePinsNamed: false }, "warning no-clock"],
    [
      "absent",
      "error reset-held, error no-clock, error bus-stuck, warning no-traffic, error pins-swapped",
      NO_DISPLAY,
      "warning no-clock, error bus-stuck",
    ],
    [
      "absent, at a given address",
      "warning no-traffic, error reset-held, error pins-swapped",
      { ...NO_DISPLAY, bus: "i2c", given: ["address"] },
      "warning no-traffic, error pins-swapped",
    ],
  ])("and a display that is %s, %s is softened as it needs", (_, findings, spec, expected) => {
    expect(textOf(downgradeWithoutDisplay(findingsOf(findings), evidenceOf(spec)))).toBe(expected);
  });
});

describe("the verdict", () => {
  function verdictOf(findings, spec, rightFor = []) {
    const { status, verdict } = weigh(findingsOf(findings), evidenceOf({ send: drawn, ...spec }), rightFor.map(chipOf));
    return `${status}: ${verdict}`;
  }
  const BROKEN = { timing: [failedLimit("clock-high")] };
  const limits = (...rows) => ({ timing: rows.map(([verdict, limitNs = 100]) => ({ verdict, limitNs })) });

  test.each([
    ["error sleep", {}, /^fault: A sleep\.$/],
    [
      "error sleep",
      BROKEN,
      /^fault: A sleep; also, the timing is outside the datasheet \(clock-high is 50 ns too short\)\.$/,
    ],
    ["warning sleep", BROKEN, /^fault: A sleep; the timing is outside/],
    ["warning undersampled", BROKEN, /^fault: A undersampled; even so, the timing/],
    ["info sleep", BROKEN, /^fault: No command is wrong, but the timing is outside/],
    [
      "",
      { timing: [failedLimit("clock-high", { worstNs: 99, count: 100 })] },
      /^fault: No command is wrong, and the timing is only just outside/,
    ],
    ["warning undersampled", {}, /^inconclusive: A undersampled\.$/],
    ["warning no-traffic", {}, /^inconclusive: A no-traffic\.$/],
    ["warning sleep", {}, /^warning: No fault is proven.*a sleep\.$/],
    ["warning no-clock", NO_CHIP, /^warning: /],
    [
      "warning glitches",
      { chip: "none", glass: {} },
      /^inconclusive: The controller is unknown.*recovered from the data; also, a glitches\.$/,
    ],
    ["", { ...NO_CHIP, given: ["chip"] }, /^inconclusive: The bus words are decoded/],
    ["", NO_CHIP, /^inconclusive: No display is recognised in this capture, although its D\/C line/],
    ["", NO_DISPLAY, /^inconclusive: No display is recognised in this capture: its 4-line SPI traffic/],
  ])("on %j with %j is %s", (findings, spec, verdict) => {
    expect(verdictOf(findings, spec)).toMatch(verdict);
  });

  test.each([
    [limits(["unresolved", null]), "no timing limits are known"],
    [
      limits(["pass"], ["unresolved"], ["unresolved"], ["unresolved", null]),
      "no timing limit is proven broken (2 unresolved)",
    ],
    [limits(["pass"]), "every timing limit that could be measured is met"],
    [{ table: { dcGuesses() {} } }, "a table of bytes does not show them"],
  ])("is ok with %j, and says: %s", (spec, clause) => {
    expect(verdictOf("info sleep", spec)).toMatch(/^ok: The traffic is valid for the SSD1306 \(panel 128x64\)/);
    expect(verdictOf("", spec)).toContain(clause);
  });

  test("names the first chip that has nothing against the traffic", () => {
    expect(verdictOf("", {}, ["sh1106", "ssd1309"])).toMatch("valid for the SH1106");
  });

  test.each([
    [{ isChipSure: false }, "enough commands to be sure of the chip"],
    [{ table: { dcGuesses: () => 0 } }, "the D/C line"],
    [{ send: (host) => host.command(0x20, 0).data(repeat(1, 1024)) }, "the display being switched on"],
    [{ send: (host) => drawn(host).command(0xae) }, "the display being switched on"],
    [{ send: switchedOn }, "any display data"],
    [{ send: (host) => switchedOn(host).data([1]) }, "the whole panel being written"],
    [{ glass: undefined }, "the whole panel being written"],
  ])("is inconclusive with %j, as the capture does not show %s", (spec, missing) => {
    expect(verdictOf("", spec)).toBe(
      `inconclusive: The captured traffic is valid for the SSD1306, but it does not show ${missing}.`,
    );
  });

  test("says where the picture would be wrong on another common chip that fits, in a capture of up to 8192 words", () => {
    const send = (host) =>
      repeat(0, 8).reduce(
        (each, _, page) => each.command(0xb0 + page, 0x10, 0).data([1, 3, ...repeat(page, 126)]),
        switchedOn(host).command(0xa1, 0xc8),
      );
    const warns = ([rival, words]) =>
      /On the \w+, which it could also be, the picture would be shifted/.test(
        verdictOf("", { send, state: { words }, ...rival }),
      );
    const [common, rare] = [{ rivals: ["sh1106"] }, { rivals: [{ ...chipOf("sh1106"), prevalence: "rare" }] }];
    expect(
      [
        [common, 8192],
        [common, 8193],
        [rare, 8192],
      ].map(warns),
    ).toEqual([true, false, false]);
  });
});
