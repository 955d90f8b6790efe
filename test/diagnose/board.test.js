import { describe, expect, test } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import * as board from "../../src/diagnose/board.js";
import { found, MS, severities, toggling } from "./support.js";

test("a backpack's backlight is off only where its bit is known to be low", () => {
  expect(severities(board.backlightOff, [false, true, undefined], (backlight) => ({ events: { backlight } }))).toEqual([
    "warning",
    "none",
    "none",
  ]);
});

describe("a Grove module's backlight driver", () => {
  // The PCA9633's registers: MODE1 with SLEEP at bit 4, PWM0 to PWM3 at 02h to 05h, and LEDOUT at 08h.
  const [WAKE, SLEEP, OUTPUTS, NO_OUTPUTS, COLOUR] = [
    [0x00, 0x00],
    [0x00, 0x10],
    [0x08, 0xaa],
    [0x08, 0x00],
    [0x04, 0x40],
  ];

  function fixAfter(writes, isFromStart = true) {
    const host = new I2cHost(0x3e).command(isFromStart ? 0x38 : 0x80);
    for (const write of writes) host.transfer(write, 0x62);
    return (
      found(board.backlightAsleep, { chip: "aip31068", bus: "i2c", options: { addresses: [0x3e] }, host }).fix ?? ""
    );
  }

  test.each([
    [[COLOUR], /MODE1.*LEDOUT/],
    [[OUTPUTS, COLOUR], /^Write 00h to MODE1 \(00h\) at address 62h/],
    [[WAKE, COLOUR], /^Write AAh to LEDOUT/],
    [[WAKE, OUTPUTS, COLOUR], /^$/],
    [[[0x80, 0, 5, 0, 0, 0x40, 0, 0xff, 0, 0xaa]], /^$/],
    [[[0x80, 0x10, 5, 0, 0, 0x40, 0, 0xff, 0, 0xaa]], /MODE1/],
    [[[0x04, 0x40, 0]], /^$/],
  ])("after the writes %j needs %s", (writes, fix) => {
    expect(fixAfter(writes)).toMatch(fix);
  });

  test("is given colours only by its four PWM registers", () => {
    expect([1, 2, 5, 6].map((register) => fixAfter([[register, 0x40]]) !== "")).toEqual([false, true, true, false]);
  });

  test("in a capture that begins later, lacks only what is seen to be switched off", () => {
    expect(
      [[], [SLEEP], [NO_OUTPUTS]].map((writes) => fixAfter([...writes, COLOUR], false).match(/MODE1|LEDOUT/g)),
    ).toEqual([null, ["MODE1"], ["LEDOUT"]]);
  });
});

test.each([
  ["st7789", 0, {}, "info"],
  ["st7789", 3, {}, "none"],
  ["st7789", 0, { CS: 1 }, "none"],
  ["st7789", 0, { CS2: 1 }, "none"],
  ["st7735", 0, {}, "none"],
])("the %s's clock in SPI mode %i, with the selects %j, is worth a note: %s", (chip, mode, selects, severity) => {
  const host = new SpiHost({ mode, pins: { SCL: mode ? 1 : 0, SDA: 0, DC: 0, ...selects } });
  host
    .wait(9 * MS)
    .command(0x11)
    .wait(MS)
    .command(0x29);
  expect(found(board.clockIdlesLow, { chip, host }).severity).toBe(severity);
});

test("the clock idles where it pauses longest between two of its edges, and nowhere if it has only one", () => {
  const pulsing = (SCL) => ({ chip: "st7789", host: toggling({ SCL: 1, SDA: 0 }, { SCL }) });
  expect(severities(board.clockIdlesLow, [2, 3, 1], pulsing)).toEqual(["info", "info", "none"]);
});

test("chip select that is active as reset ends is a fault only where the datasheet has a limit for it", () => {
  const selected = ([chip, selectedAtRelease]) => ({ chip, events: { selectedAtRelease } });
  expect(
    severities(
      board.selectedInReset,
      [
        ["ist3931", 1],
        ["ist3931", 0],
        ["ssd1306", 1],
      ],
      selected,
    ),
  ).toEqual(["warning", "none", "none"]);
});

describe("a supply", () => {
  const traits = {
    supplies: [
      { from: 2.7, to: 3.6 },
      { from: 1.8, to: 2.7 },
    ],
  };
  const textAt = (vdd) => found(board.supplyRange, { traits, board: { vdd } }).text;

  test("is right from the lowest of the chip's ranges to the highest", () => {
    expect([undefined, 1.8, 3.6].map(textAt)).toEqual(["", "", ""]);
  });

  test("outside them is told which way", () => {
    expect([1.7, 3.7].map(textAt)).toEqual([
      expect.stringMatching(/is below.*1\.8 to 3\.6 V.*Raise/),
      expect.stringMatching(/is above.*regulator/),
    ]);
  });
});

describe("a bus on 3 V, for a chip that needs 2.4 V and 0.6 V,", () => {
  const traits = { inputLevels: () => ({ high: 2.4, low: 0.6 }) };
  const swinging = (low, high, count = 1) => ({
    traits,
    board: { vdd: 3 },
    analog: { sda: { low, high, slopes: { "20-80": { rise: { count } } } } },
  });

  test.each([
    [0.6, 2.4, /^$/],
    [0, 3.5, /^$/],
    [0, 2.3, /SDA rises only to 2\.30 V.*needs 2\.40 V/],
    [0.7, 3, /SDA falls only to 0\.70 V.*needs 0\.60 V/],
    [0, 3.6, /SDA rises to 3\.60 V, above the supply/],
  ])("that swings from %f to %f V gives %s", (low, high, text) => {
    expect(found(board.logicLevel, swinging(low, high)).text).toMatch(text);
  });

  test("is not checked on a line that never rises, nor without the supply", () => {
    expect(severities(board.logicLevel, [swinging(0, 0, 0), { ...swinging(0, 1), board: {} }])).toEqual([
      "none",
      "none",
    ]);
  });
});
