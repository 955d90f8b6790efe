import { describe, expect, test } from "vitest";
import { explainSymptom, withExactFix } from "../../src/diagnose/symptom-cause.js";
import { symptomsOf } from "../../src/diagnose/symptoms.js";
import { contrastAdvice, notInTraffic, stillPicture } from "../../src/diagnose/valid-traffic.js";
import {
  described,
  drawn,
  evidenceOf,
  failedLimit,
  findingOf,
  found,
  MS,
  repeat,
  SECOND,
  severities,
  switchedOn,
  upTo,
} from "./support.js";

/** An SSD1306 with a mark in the corner of its 128x64 picture, after `more` commands. */
const marked =
  (more = [], column = 0) =>
  (host) =>
    upTo(8).reduce(
      (each, page) => each.command(0xb0 + page, 0x10, column).data([3, page, ...repeat(0, 126)]),
      switchedOn(host).command(0xa1, 0xc8, ...more),
    );

describe("the likeliest cause", () => {
  const explained = (symptom, findings, spec, status = "warning") =>
    explainSymptom({ status, verdict: "As it was.", findings }, evidenceOf({ chip: "none", ...spec }), symptom);
  const codesOf = (...args) => explained(...args).findings.map(({ code }) => code);
  const [sleep, backlight, unwritten] = [
    findingOf("sleep", "warning"),
    findingOf("backlight-off", "info"),
    findingOf("ram-unwritten", "warning"),
  ];

  test("is the first fault that can look so, then a note of a kind that can", () => {
    expect(codesOf("blank", [unwritten, backlight, sleep])).toEqual(["sleep", "ram-unwritten", "backlight-off"]);
    expect(codesOf("faint", [sleep, backlight])).toEqual(["backlight-off", "sleep"]);
    expect(codesOf("blank", [findingOf("sleep", "info")])).toEqual(["not-in-traffic", "sleep"]);
  });

  test("is a warning at least, and replaces the lesser findings of its kind", () => {
    const severitiesOf = (...findings) => explained("blank", findings).findings.map(({ severity }) => severity);
    const error = findingOf("sleep", "error");
    expect([severitiesOf(backlight), severitiesOf(error, sleep), severitiesOf(sleep, error)]).toEqual([
      ["warning"],
      ["error"],
      ["warning", "error"],
    ]);
  });

  test.each([
    ["fault", [sleep], "fault", /^As it was\.$/],
    ["ok", [sleep], "warning", /^The likeliest cause: a sleep\.$/],
    ["ok", [], "inconclusive", /^The capture does not show why/],
    ["warning", [], "warning", /^The capture does not show why/],
    ["inconclusive", [findingOf("undersampled", "warning")], "inconclusive", /^A undersampled\.$/],
  ])("turns the status %s with %j into %s", (before, findings, status, verdict) => {
    expect(explained("blank", findings, {}, before)).toMatchObject({ status, verdict: expect.stringMatching(verdict) });
  });

  const inverted = { chip: "ssd1306", send: marked([0xa7]) };

  test("is a replay's exact change, before a finding about the module that says the same", () => {
    const { findings, symptom } = explained("negative", [findingOf("colour-mismatch", "warning")], inverted);
    expect([findings.length, symptom.changes]).toMatchObject([1, [{ from: [0xa7], to: [0xa6] }]]);
  });

  test("is any other fault that can look so, before a replay's change", () => {
    expect(codesOf("negative", [findingOf("reset-glitch", "warning")], inverted)).toEqual(["reset-glitch"]);
  });

  test("is a picture that stands still only if the user calls it frozen", () => {
    const still = { chip: "ssd1306", send: (host) => drawn(host).command(0x81, 0xff) };
    expect(["frozen", "faint"].map((symptom) => codesOf(symptom, [], still))).toEqual([
      ["picture-unchanged"],
      ["not-in-traffic"],
    ]);
  });
});

describe("a first finding about the module", () => {
  const fixOf = (first, spec) =>
    withExactFix({ findings: [first] }, evidenceOf({ chip: "sh1106", send: marked(), ...spec })).findings[0].fix;
  const offPanel = findingOf("off-panel", "warning");

  test("gets the exact change, with the panel that it is for", () => {
    expect(fixOf(offPanel)).toMatch(/00h to 02h.*128x64 panel; if yours differs, give --panel\.$/);
    expect(fixOf(offPanel, { board: { panel: "128x64" } })).toMatch(/00h to 02h.*intended picture\.$/);
  });

  test("keeps its advice if it is a note or of another kind, or if the replay shows nothing wrong", () => {
    const fixes = [
      fixOf(findingOf("off-panel", "info")),
      fixOf(findingOf("sleep", "error")),
      fixOf(offPanel, { send: marked([], 2) }),
    ];
    expect(fixes).toEqual(repeat("Fix it.", 3));
  });
});

describe("more contrast", () => {
  const adviceOf = (symptom, spec) => contrastAdvice(evidenceOf(spec), symptom);
  const oled = (value) => ({ send: (host) => switchedOn(host).command(0x81, 1, 0x81, value) });
  const lcd = (ratio, value) => ({
    chip: "st7565",
    send: (host) => host.reset().command(0x2f, ratio, 0x81, value, 0xaf),
  });

  test("is an eighth of the range more, in the last command, up to the highest value", () => {
    expect([0x20, 0xf0].map((value) => adviceOf("faint", oled(value)).changes.map(({ to }) => to))).toEqual([
      [[0x81, 0x40]],
      [[0x81, 0xff]],
    ]);
    expect(adviceOf("faint", oled(0xff))).toBeUndefined();
  });

  test("may mend a blank LCD, but only a faint OLED", () => {
    const cases = [
      ["blank", lcd(0x25, 8)],
      ["garbled", lcd(0x25, 8)],
      ["blank", oled(0x20)],
      ["faint", oled(0x20)],
    ];
    expect(cases.map((each) => adviceOf(...each)?.finding.message.split(" ")[1])).toEqual([
      "contrast",
      undefined,
      undefined,
      "brightness",
    ]);
  });

  test("says so where the setting is never sent, and is not advised where it is unknown", () => {
    expect(adviceOf("faint", { send: (host) => switchedOn(host).data([1]) }).finding.evidence).toMatch(
      "is left at its reset value",
    );
    expect(adviceOf("faint", { send: (host) => host.data([1]) })).toBeUndefined();
  });

  test("is added to the commands where the capture begins at power-up and never sets it", () => {
    const { changes } = adviceOf("faint", {
      board: { fromPowerOn: true },
      send: (host) => host.command(0xaf).data([1]),
    });
    expect(changes).toMatchObject([{ from: null, to: [0x81, 0x7f + 0x20] }]);
  });

  test("is not advised where it would break the chip's limit", () => {
    const ist = (value) => ({
      chip: "ist3931",
      send: (host) => host.reset().command(0x2f, 0x35, 0xb1, value, 0x3d).data([1]),
    });
    const advised = upTo(8).map((step) => adviceOf("faint", ist(32 * step)) !== undefined);
    expect(advised.join(" ")).toMatch(/^(true )+false/);
  });
});

describe("a picture stands still", () => {
  const frames = (frameTimes, end, lastData = 0) => ({ state: { frameTimes }, end, usage: { lastData } });

  test("after 100 ms, and after twice its longest pause", () => {
    const paused = [SECOND, 2 * SECOND, 2.1 * SECOND];
    const cases = [
      frames([MS], 101 * MS),
      frames([MS], 102 * MS),
      frames(paused, 4.1 * SECOND),
      frames(paused, 4.2 * SECOND),
      frames([], SECOND),
    ];
    expect(severities(stillPicture, cases)).toEqual(["none", "warning", "none", "warning", "none"]);
  });

  test("and is still being sent if data comes more than 100 ms after its last change", () => {
    expect([101, 102].map((ms) => found(stillPicture, frames([MS], SECOND, ms * MS)).text)).toEqual([
      expect.stringMatching(/stops sending.*999 ms before the capture ends/),
      expect.stringMatching(/keeps sending the same picture/),
    ]);
  });
});

describe("where nothing in the traffic is the cause", () => {
  const said = (symptom, spec) => described(notInTraffic(evidenceOf({ send: switchedOn, ...spec }), symptom));
  const updates = (frames) => ({ state: { cutter: { frames } } });

  test.each([
    ["blank", { chip: "none" }, /does not show why the picture is blank.*not known.*Give --chip\. Measure the supply/],
    ["blank", { timing: [failedLimit("clock-high")] }, /does not show why.*broken: clock-high\. Fix the timing first/],
    ["blank", { send: (host) => host.data([1]) }, /does not show why.*Capture again from power-up/],
    ["blank", {}, /^No command in the traffic makes the picture blank\. No common module.*Check these/],
    ["frozen", updates(2), /too few updates.*Capture the moment/],
    ["frozen", updates(3), /^No command.*sends new pictures up to the end/],
    ["mirrored", {}, /can reverse its scan.*Try reversing the [^,]*, A0h or [^,]*, C0h,/],
    ["upside-down", {}, /can reverse its scan/],
    ["mirrored", { chip: "hd44780", bus: "6800" }, /^No command.*turn or mirror the picture as it draws/],
  ])("%s with %j says %s", (symptom, spec, text) => {
    expect(said(symptom, spec).text).toMatch(text);
  });

  test("the first thing to check is listed, and the next ones up to 330 characters", () => {
    const listedOf = (...lengths) =>
      said("blank", { traits: { measureNext: () => lengths.map((length) => "#".repeat(length)) } }).fix.match(/#+/g)
        .length;
    expect([listedOf(400, 1), listedOf(200, 129, 1), listedOf(200, 130)]).toEqual([1, 2, 1]);
  });
});

describe("the causes that no capture shows", () => {
  const causesOf = (symptom, spec) =>
    symptomsOf(evidenceOf({ traits: { symptoms: {} }, ...spec }))
      .find((each) => each.symptom === symptom)
      ?.causes.join(" ");

  test("begin with a dark screen, and need a chip", () => {
    expect([symptomsOf(evidenceOf())[0].symptom, symptomsOf(evidenceOf({ chip: "none" }))]).toEqual(["dark", []]);
  });

  test("of a shifted picture are another panel, unless it was given, and the next chip that fits", () => {
    expect(causesOf("shifted", { rivals: ["sh1106", "ssd1309"] })).toMatch(/--panel.*--chip sh1106/);
    expect(causesOf("shifted", { board: { panel: "128x64" } })).toBeUndefined();
  });

  test("of noise include a limit that is known and unresolved", () => {
    const mentions = ([verdict, limitNs]) =>
      causesOf("noise", { timing: [{ verdict, limitNs }] }).includes("unresolved");
    expect(
      [
        ["unresolved", 9],
        ["unresolved", null],
        ["pass", 9],
      ].map(mentions),
    ).toEqual([true, false, false]);
  });
});
