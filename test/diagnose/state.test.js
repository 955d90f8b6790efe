import { describe, expect, test } from "vitest";
import { capturePartial, endsInStartUp, endsMidway, noTraffic } from "../../src/diagnose/coverage.js";
import { glassFindings } from "../../src/diagnose/glass.js";
import { hiddenPicture, neverSwitchedOn, testMode, unhidden } from "../../src/diagnose/state.js";
import {
  described,
  drawn,
  evidenceOf,
  findingOf,
  found,
  MS,
  repeat,
  SET_UP,
  severities,
  switchedOn,
  US,
  upTo,
} from "./support.js";

// What the traffic leaves on the screen, and whether the capture holds enough to tell.

const leftOff = (host) => host.reset().command(0x8d, 0x14);

describe("a capture ends midway", () => {
  const midway = (spec) => endsMidway(evidenceOf({ send: switchedOn, quiet: 0, ...spec }));

  test("if the file is cut short, or a transfer was open less than 10 ms before its end", () => {
    const open = (quiet) => ({ quiet, events: { isInTransfer: true } });
    expect([{}, { isCutShort: true }, open(10 * MS - 1), open(10 * MS)].map(midway)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test("if its last word is a part of a first picture that is still hidden", () => {
    const sends = [
      (host) => leftOff(host).data([1]),
      (host) => leftOff(host).data([1]).command(0xa6),
      (host) => switchedOn(host).data([1]),
      (host) => drawn(host).command(0xae).data([1]),
    ];
    expect(sends.map((send) => midway({ send }))).toEqual([true, false, false, false]);
  });

  test("or may still be starting up, with no pixels and under 600 ms of quiet", () => {
    const cases = [
      [leftOff, 600 * MS - 1],
      [leftOff, 600 * MS],
      [drawn, 0],
    ];
    expect(cases.map(([send, quiet]) => endsInStartUp(evidenceOf({ send, quiet })))).toEqual([true, false, false]);
  });
});

describe("a partial capture", () => {
  test("begins in a transfer by one cut edge on SPI, and by two elsewhere", () => {
    const cut = ([bus, cutAtStart]) => ({ bus, send: switchedOn, events: { cutAtStart } });
    expect(
      severities(
        capturePartial,
        [
          ["spi4", 0],
          ["spi4", 1],
          ["i2c", 1],
          ["8080", 1],
          ["i2c", 2],
        ],
        cut,
      ),
    ).toEqual(["none", "info", "none", "none", "info"]);
  });

  test.each([
    [
      "begins in a transfer",
      { send: switchedOn, events: { cutAtStart: 1 } },
      /^Start the capture before power-up\. Probe the reset pin[^.]*\.$/,
    ],
    ["misses the initialisation", { send: (host) => host.data([1]) }, /^Start the capture/],
    ["has the initialisation and no reset", { send: (host) => host.command(0xaf) }, /^Probe the reset pin/],
    ["ends too early", { send: switchedOn, isCutShort: true }, /^Capture for longer[^.]*\.$/],
  ])("that %s gets advice for that", (_, spec, fix) => {
    expect(found(capturePartial, spec).fix).toMatch(fix);
  });

  test.each([
    [6, "settings: s0, s1, s2, s3, s4 and s5."],
    [7, "settings: s0, s1, s2, s3, s4 and 2 more."],
  ])("with %i settings unseen lists them as %s", (count, text) => {
    const evidence = evidenceOf({ send: (host) => host.data([1]) });
    const unseen = upTo(count).map((i) => ({ known: false, spec: { label: `s${i}`, visible: true } }));
    const others = [
      { known: true, spec: { label: "seen", visible: true } },
      { known: false, spec: { label: "invisible" } },
    ];
    Object.assign(evidence.session.model, { settings: [...others, ...unseen], visibility: {} });
    expect(capturePartial(evidence).evidence).toContain(text);
  });

  test("lists no settings where a reset has made them known", () => {
    expect(found(capturePartial, { send: (host) => host.data([1]), usage: { resets: 1 } }).severity).toBe("none");
  });

  test("with no words is called empty instead", () => {
    expect([capturePartial, noTraffic].map((check) => found(check, { isCutShort: true }).code)).toEqual([
      undefined,
      "no-traffic",
    ]);
    expect(found(noTraffic, { send: switchedOn }).severity).toBe("none");
  });
});

describe("a hidden picture", () => {
  test.each([
    [
      leftOff,
      {},
      /^The display is never switched on\. The reset at 0\.001000 s .* no command changes that\. Send.*AFh/,
    ],
    [
      (host) => leftOff(host).data([1]),
      {},
      /never switched on\. 1 byte of display data arrives from 0\.003016 s, but the reset/,
    ],
    [
      (host) => switchedOn(host).command(0xae).data([1, 2]),
      {},
      /^The display is left switched off\. 2 bytes of display data arrive .* the command "[^"]+" \(AEh\) at .* no later command/,
    ],
    [(host) => switchedOn(host).command(0xa5), {}, /^The display is left .* The command "[^"]+" \(A5h\)/],
    [
      (host) => host.reset().command(0x2c).data([1, 2]),
      { chip: "ili9341", bus: "8080", pins: ["wr", "dc", ...upTo(16).map((bit) => `d${bit}`)] },
      /2 words of display data/,
    ],
  ])("is an error that names what hides it (%#)", (send, spec, text) => {
    expect(found(hiddenPicture, { send, ...spec })).toMatchObject({
      severity: "error",
      text: expect.stringMatching(text),
    });
  });

  test("may be intended once it has shown for 50 ms", () => {
    const shownFor = (ns) => ({
      send: (host) =>
        switchedOn(host)
          .data([1])
          .wait(ns - 8 * US)
          .command(0xae),
    });
    expect(severities(hiddenPicture, [50 * MS - 1, 50 * MS], shownFor)).toEqual(["error", "warning"]);
  });

  test("may be unfinished, and then the advice is to capture for longer", () => {
    for (const spec of [{ quiet: MS }, { isCutShort: true }])
      expect(found(hiddenPicture, { send: leftOff, ...spec })).toMatchObject({
        severity: "warning",
        evidence: expect.stringMatching(/capture for longer/),
      });
  });

  test("may be right on a board with its own supply", () => {
    const traits = {
      blockers: [
        { code: "lcd-power-off", when: { PUMP: 0 }, state: "unpowered", fix: "Pump.", unless: "VCC is external" },
      ],
    };
    expect(found(hiddenPicture, { traits, send: (host) => host.reset().command(0xaf) })).toMatchObject({
      severity: "warning",
      text: expect.stringMatching(/only if VCC is external\. Pump\. .*--external-supply/),
    });
  });

  test("is not said with no words, or of a setting that is only assumed", () => {
    const assumed = {
      traits: { blockers: [{ code: "sleep", when: { CONTRAST: 0x7f }, state: "", fix: "" }] },
      send: (host) => host.data([1]),
    };
    expect(severities(hiddenPicture, [{ send: (host) => host.reset() }, assumed, { send: switchedOn }])).toEqual([
      "none",
      "none",
      "none",
    ]);
  });

  test("is undone by each setting's working value, else its reset value, else the other one", () => {
    const blockers = [{ when: { A: 0, B: 1, C: 0 } }, { when: { A: 0, D: 1 } }];
    const setting = (value, spec) => ({ value, spec });
    const settings = {
      A: setting(0, { assume: 3, reset: 2 }),
      B: setting(1, { reset: 4 }),
      C: setting(0, { reset: 0 }),
      D: setting(0, {}),
    };
    expect(unhidden({ session: { model: { chip: { blockers }, settings } } })).toEqual({
      settings: { A: 3, B: 4, C: 1 },
    });
  });
});

describe("an initialisation with no reset", () => {
  const initialising = (kinds, spec, ...more) => ({
    send: (host) => host.command(...SET_UP.slice(0, kinds).flat(), ...more).data([1]),
    ...spec,
  });

  test("must switch the display on, once it has eight kinds of command and pixels", () => {
    const cases = [
      initialising(8),
      initialising(7),
      initialising(8, {}, 0xaf),
      initialising(8, { isCutShort: true }),
      initialising(8, { usage: { dataWords: 0 } }),
    ];
    expect(severities(neverSwitchedOn, cases)).toEqual(["warning", "none", "none", "none", "none"]);
    expect(found(neverSwitchedOn, cases[0]).message).toMatch("switch the display on");
  });

  test("on a character display is known by Function set and Entry mode", () => {
    const text = (commands) => ({
      chip: "hd44780",
      bus: "6800",
      send: (host) =>
        host
          .at(MS)
          .command(...commands)
          .data("A"),
    });
    expect(severities(neverSwitchedOn, [[0x38, 0x06], [0x38]], text)).toEqual(["warning", "none"]);
  });

  /** The contrast, whose reset value is 7Fh, stands for a power setting. */
  const powered = (blocker, spec) =>
    initialising(8, {
      traits: { blockers: [{ code: "lcd-power-off", when: { CONTRAST: 0x7f }, state: "off", fix: "", ...blocker }] },
      ...spec,
    });

  test("must switch the drive voltage on, if reset leaves it off and working drivers send it", () => {
    const cases = [{}, { when: { CONTRAST: 1 } }, { mayBeLeftOut: true }, { code: "sleep" }];
    expect(severities(neverSwitchedOn, cases, powered)).toEqual(["warning", "none", "none", "none"]);
    expect(found(neverSwitchedOn, powered()).message).toMatch("the drive voltage");
  });

  test("need not show that where it begins in a transfer, has a reset, or has an external supply", () => {
    const cases = [{ events: { cutAtStart: 1 } }, { usage: { resets: 1 } }, { board: { externalSupply: true } }];
    expect(severities(neverSwitchedOn, cases, (spec) => powered({}, spec))).toEqual(["none", "none", "none"]);
  });
});

test("a test mode that is never left is an error, with the command that leaves it", () => {
  const entered = { chip: "ist7920", send: (host) => host.command(0x88, 0x88, 0x88, 0x88) };
  expect(found(testMode, entered).fix).toMatch(/"Leave mode" \(E3h\)/);
  expect(severities(testMode, [entered, { ...entered, isCutShort: true }, { chip: "ist7920" }])).toEqual([
    "error",
    "warning",
    "none",
  ]);
});

describe("in the last picture", () => {
  const onScreen = (spec, notes = []) => glassFindings(evidenceOf(spec), notes).filter(Boolean).map(described);
  const outline = (...args) =>
    onScreen(...args)
      .map(({ severity, code }) => `${severity} ${code}`)
      .join();
  const PANEL = { board: { panel: "128x64" } };
  const stripe = (host) => switchedOn(host).data([1, 2, 3, 4]);

  test.each([
    [
      "nothing at all",
      { send: switchedOn },
      "error",
      /nothing written to it.*8192 of its 8192 pixels are never written\. RAM/,
    ],
    ["nothing yet", { send: switchedOn, quiet: MS }, "warning", /capture for longer/],
    [
      "nothing after an initialisation with no reset",
      { send: (host) => host.command(...SET_UP.slice(0, 7).flat(), 0xaf) },
      "warning",
      /nothing written/,
    ],
    [
      "a part of the user's panel",
      { send: stripe, ...PANEL },
      "warning",
      /^Part of the screen shows RAM.*8160 of its 8192 pixels are never written\. RAM/,
    ],
    ["a rectangle, which may be a smaller panel", { send: stripe }, "info", /give --panel/],
    ["two patches", { send: (host) => stripe(host).command(0xb2).data([1]) }, "warning", /give --panel/],
  ])("unwritten RAM is reported where the firmware writes %s", (_, spec, severity, text) => {
    expect(onScreen(spec)[0]).toMatchObject({ code: "ram-unwritten", severity, text: expect.stringMatching(text) });
  });

  test.each([
    ["all is written", { send: (host) => drawn(host).data([2]) }],
    ["the capture is cut short", { send: switchedOn, isCutShort: true }],
    ["it has only seven kinds of command", { send: (host) => host.command(...SET_UP.slice(0, 6).flat(), 0xaf) }],
    ["it does not show Display On", { send: (host) => host.command(...SET_UP.flat()) }],
    ["the display is off", { send: leftOff }],
    ["all pixels are forced on", { send: (host) => drawn(host).command(0xa5) }],
    ["there are no words", { send: (host) => host.reset() }],
    ["a blank picture may be followed by more", { send: (host) => drawn(host, 0), isCutShort: true }],
    ["the blank part is all that is known", { send: (host) => host.data([0, 0]) }],
  ])("nothing is wrong where %s", (_, spec) => {
    expect(outline(spec)).toBe("");
  });

  test("a custom character is undefined only if the capture begins at power-up", () => {
    const send = (host) =>
      host
        .at(2 * MS)
        .command(0x38, 0x0c, 0x01, 0x02, 0x06, 0x10, 0x40, 0x80)
        .data([0, 65]);
    const text = (fromPowerOn) =>
      onScreen({ chip: "hd44780", bus: "6800", send, board: { fromPowerOn } }).map(
        ({ severity, message }) => `${severity} ${message}`,
      );
    expect([true, false].map(text)).toEqual([[expect.stringMatching(/^warning .*custom characters/)], []]);
  });

  test("a blank screen is told from one that was cleared", () => {
    const cleared = (host) =>
      drawn(host)
        .wait(300 * MS)
        .data(repeat(0, 1024));
    expect([(host) => drawn(host, 0), cleared].map((send) => onScreen({ send })[0].text)).toEqual([
      expect.stringMatching(/draws a blank picture\. After 1 update,/),
      expect.stringMatching(/cleared at the end\. After 2 updates,.*--frames/),
    ]);
  });

  test("a fill of one colour is only noted, unless it is black", () => {
    const filled = ([look, pixel]) =>
      outline({
        send: drawn,
        traits: { look },
        glass: { width: 1, height: 1, pixels: Int32Array.of(pixel) },
        ...PANEL,
      });
    expect(
      [
        ["tft", 0xff0000],
        ["tft", 0],
        ["oled", 0xffffff],
      ].map(filled),
    ).toEqual(["info blank-picture", "warning blank-picture", "warning blank-picture"]);
  });

  /** The codes where the screen itself has these things to say. */
  function withScreen(spec, own, notes = []) {
    const evidence = evidenceOf(spec);
    Object.assign(evidence.session.model.screen, {
      findings: () => own,
      unsoldPanel: () => findingOf("panel-mismatch", "warning"),
    });
    return glassFindings(evidence, notes).flatMap((each) => each?.code ?? []);
  }

  test("a blank screen is not blamed where the picture is known to lie off the panel", () => {
    const beside = ([code, severity]) =>
      withScreen({ send: (host) => drawn(host, 0) }, [findingOf(code, severity)]).includes("blank-picture");
    expect(
      [
        ["off-panel", "warning"],
        ["off-panel", "info"],
        ["ghosting", "warning"],
      ].map(beside),
    ).toEqual([false, true, true]);
  });

  test("the screen does not repeat what the model has said", () => {
    const off = [findingOf("off-panel", "warning")];
    expect([withScreen({ send: drawn }, off), withScreen({ send: drawn }, off, off)]).toEqual([["off-panel"], []]);
  });

  test("the panel's size is questioned only where RAM is unwritten and the user gave no panel", () => {
    expect([{}, PANEL].map((spec) => withScreen({ send: stripe, ...spec }, []))).toEqual([
      ["ram-unwritten", "panel-mismatch"],
      ["ram-unwritten"],
    ]);
  });
});
