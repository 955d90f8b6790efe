import { describe, expect, test } from "vitest";
import { SEGMENT_CHIPS } from "../../src/chips/segment/index.js";
import { bench, MS, repeat } from "./bench.js";
import { numerals, said, upTo } from "./leds-support.js";

const chipOf = (id) => SEGMENT_CHIPS.find((chip) => chip.id === id);

/** Each transfer is a command and its data. */
function driver(id, transfers, options) {
  const b = bench(id, options);
  for (const [command, ...data] of transfers.map((each) => [each].flat(2))) b.command(command).data(data).endTransfer();
  return b;
}
const textOf = (...given) => driver(...given).picture().text[0];

describe("the datasheets' figures", () => {
  const titan = (cycle, pulse) => ({
    "clock-cycle": cycle,
    "clock-high": pulse,
    "clock-low": pulse,
    "data-setup": 100,
    "data-hold": 100,
  });

  test.each([
    [
      "max7219",
      {
        "clock-cycle": 100,
        "clock-high": 50,
        "clock-low": 50,
        "data-setup": 25,
        "data-hold": 0,
        "cs-hold": 0,
        "cs-idle": 50,
      },
    ],
    ["tm1637", titan(2000, 400)],
    ["tm1640", titan(null, 400)],
    ["tm1638", { ...titan(1000, 400), "cs-idle": 1000 }],
    ["tm1628", { ...titan(1000, 500), "cs-idle": 1000, "cs-hold": 1000 }],
    ["tm1650", { "clock-cycle": 250, "data-setup": 30, "data-hold": 10 }],
    [
      "ht1621",
      {
        "clock-cycle": [6667, 3333],
        "clock-high": [3340, 1670],
        "clock-low": [3340, 1670],
        ...{ "data-setup": null, "data-hold": null, "cs-setup": null, "cs-hold": null },
      },
    ],
  ])("the %s's limits", (id, expected) => {
    const [{ limits }] = Object.values(chipOf(id).buses);
    expect(Object.fromEntries(limits.map(({ rule, min }) => [rule, min]))).toEqual(expected);
  });

  test("supplies and input levels", () => {
    const ranges = (id) => chipOf(id).supplies.flatMap(({ from, to }) => [from, to]);
    expect(["max7219", "tm1637", "ht1621"].map(ranges)).toEqual([
      [4, 5.5],
      [3, 5.5],
      [2.4, 4, 4, 5.2],
    ]);
    expect(chipOf("max7219").inputLevels(5)).toEqual({ high: 3.5, low: 0.8 });
  });

  test("Titan's chips take the lowest bit first, but for the TM1650, and the HT16K33 is at 70h to 77h", () => {
    const lowestFirst = SEGMENT_CHIPS.filter(({ buses }) => Object.values(buses)[0].lsbFirst).map(({ id }) => id);
    expect(lowestFirst).toEqual(["tm1637", "tm1638", "tm1640", "tm1628", "pt6312", "pt6311"]);
    expect(chipOf("ht16k33").buses.i2c).toMatchObject({
      addresses: [112, 113, 114, 115, 116, 117, 118, 119],
      commandFirst: true,
    });
  });

  test.each([
    ["tm1637", 8, 6],
    ["tm1638", 16, 8],
    ["tm1640", 8, 16],
    ["tm1628", 16, 7],
    ["pt6312", 16, 11],
    ["pt6311", 24, 16],
    ["tm1650", 8, 4],
    ["ht16k33", 16, 8],
    ["ht1621", 8, 16],
  ])("the %s's RAM is %i bits by %i", (id, width, height) =>
    expect(bench(id).picture("ram")).toMatchObject({ width, height }),
  );

  test.each([
    ["tm1637", { FIXED: 0, ON: 0, ADDRESS: 0 }],
    ["tm1650", { BRIGHTNESS: 0, SEVEN: 0, STANDBY: 0, ON: 0, ADDRESS: 0 }],
    ["ht16k33", { BLINK: 0, DIMMING: 15, OSCILLATOR: 0, ON: 0, ADDRESS: 0 }],
    ["ht1621", { SOURCE: 2, OSCILLATOR: 0, ON: 0, ADDRESS: 0 }],
  ])("the %s powers up dark, with %j", (id, expected) => {
    const b = bench(id).powerOn();
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, b.setting(key)]))).toEqual(expected);
    expect([b.blocker !== undefined, bench(id).blocker]).toEqual([true, undefined]);
  });

  test("the brightness is the setting that makes the picture stronger, and the switches are those that change it", () => {
    const keysWith = (id, flag) => Object.keys(chipOf(id).settings).filter((key) => chipOf(id).settings[key][flag]);
    expect(["tm1637", "ht16k33"].map((id) => keysWith(id, "contrast"))).toEqual([["BRIGHTNESS"], ["DIMMING"]]);
    expect([keysWith("tm1650", "visible"), keysWith("tm1650", "address")]).toEqual([["STANDBY", "ON"], ["ADDRESS"]]);
  });

  test("the rare commands are those that drivers seldom send", () => {
    const rare = (id) =>
      chipOf(id)
        .commands.normal.filter(({ rare }) => rare)
        .map(({ name }) => name);
    expect(["max7219", "pt6312", "tm1650", "ht16k33", "ht1621"].map(rare)).toEqual([
      ["Unused register", "Unused register"],
      ["Write LED port", "Read switches"],
      ["Another I2C device's address"],
      ["ROW/INT pin setup", "Key data address", "INT flag address"],
      ["CLR TIMER/WDT", "TONE 4K/2K", "IRQ DIS/EN", "Time base F1 to F128", "TEST", "NORMAL"],
    ]);
  });

  test.each([
    ["tm1628", [0x40, 0x44, 0x88, 0x87, 0xc0, 0xc1, 0x02, 0x03]],
    [
      "tm1650",
      [
        [0x48, 0x11],
        [0x48, 0x2c],
      ],
    ],
    ["ht16k33", [0x20, 0x21, 0x81, 0x82, 0xe0, 0xe1]],
  ])("firmware may step the %s's settings at will", (id, transfers) => {
    expect(driver(id, transfers).model.usage.churn).toBe(0);
  });
});

describe("Titan's command set", () => {
  test("Display control has eight pulse widths", () => {
    const widths = upTo(8).map((level) => driver("tm1637", [0x88 + level]).shown("BRIGHTNESS"));
    expect(widths).toEqual(["1/16", "2/16", "4/16", "10/16", "11/16", "12/16", "13/16", "14/16"]);
  });

  test("the address steps after 40h, and stays after 44h", () => {
    expect(textOf("tm1637", [0x40, [0xc0, numerals("1234")], 0x44, [0xc1, numerals("89")]])).toBe("1934");
    expect(
      driver("tm1637", [
        [0xc2, 1, 2],
        [0xc0, 3],
      ]).lines,
    ).toContain("Write data: 2 bytes at address 02h");
  });

  test("a write is logged as soon as its transfer ends", () => {
    expect(driver("tm1637", [[0xc0, 1, 2]]).model.log.isInRun("Write data")).toBe(false);
    expect(bench("ht1621").command(0b101, 0).data(1).endTransfer().model.log.isInRun("Write data")).toBe(false);
  });

  test("with the display off the screen is dark, and RAM keeps its data", () => {
    const b = driver("tm1637", [[0xc0, numerals("1234")], 0x87]);
    expect([b.blocker, b.picture().text, b.lit("ram").slice(0, 2)]).toEqual(["display-off", ["    "], ["1,0", "2,0"]]);
  });

  test("data after any other command is ignored", () => {
    const b = driver("tm1637", [[0xc0], [0x40, 0x3f]]);
    expect([b.lit("ram"), b.log.at(-1).name, b.log.at(-1).digits]).toEqual([[], "Ignored data", 2]);
  });

  test("data past the end of RAM is pointed out unless it is zero, and the address wraps at 16", () => {
    expect(driver("tm1637", [[0xc5, 1, 0]]).codes).toEqual([]);
    expect(said(driver("tm1637", [[0xc5, 1, 1]]).finding("address-range"))).toMatch(/address 06h.* 6 bytes/);
    expect(driver("tm1638", [[0xcf, 0, 1]]).lit("ram")).toEqual(["0,0"]);
  });

  test("each kind of transfer that has its right length is worth four bits", () => {
    expect(driver("pt6312", [0x40, 0x40, 0x8f, [0xc0, 0], [0x41, 5]]).score.beyondTable).toBe(16);
    expect(driver("pt6312", [0x40, 0x8f, 0x02, 0xc0]).score.beyondTable).toBe(12);
  });

  test("characters are worth three bits for each different digit", () => {
    expect(driver("tm1637", [[0xc0, numerals("1231")]]).score.beyondTable).toBe(4 + 9);
  });

  test("data after one in ten of the other commands is forgiven, and traffic with no data needs three kinds of command", () => {
    const withStray = (count) => driver("tm1637", [[0xc0, 0], [0x40, 0], ...repeat(0x8f, count)]).score.objections;
    expect([withStray(8), withStray(7)]).toEqual([[], ["data follows commands that have no data"]]);
    expect(
      [
        [0x40, 0x8f],
        [0x40, 0x8f, 0x02],
      ].map((all) => driver("tm1628", all).score.objections),
    ).toEqual([["it draws nothing"], []]);
  });
});

describe("the TM1650", () => {
  const DIGITS = numerals("2065").map((lit, i) => [0x68 + 2 * i, lit]);

  test("has a digit at each of 68h to 6Eh, and other devices' bytes are passed over", () => {
    const b = driver("tm1650", [...DIGITS, [0xa0, 1, 2]]);
    expect([b.picture().text, b.score.objections, b.log.at(-1).kind]).toEqual([["2065"], [], "command"]);
  });

  test("System command sets the brightness, where 0 is the highest, and switches on, off and to standby", () => {
    const sent = (value) => driver("tm1650", [[0x48, value]]);
    expect([0x01, 0x71].map((value) => sent(value).shown("BRIGHTNESS"))).toEqual(["8/8", "7/8"]);
    expect([0x01, 0x00, 0x05].map((value) => sent(value).blocker)).toEqual([undefined, "display-off", "sleep"]);
    expect(driver("tm1650", [0x48]).codes).toHaveLength(1);
  });

  test("is known by one byte to each of several addresses, worth four bits each", () => {
    const scoreOf = (...transfers) => driver("tm1650", transfers).score;
    expect(scoreOf([0x68, 0], [0x6e, 0]).beyondTable).toBe(4 + 8);
    expect([scoreOf([0x68, 0]).against, scoreOf([0x68, 0, 0]).against]).toEqual([12, 12]);
  });
});

describe("the HT16K33", () => {
  test("needs its oscillator and its display on, and dims in sixteenths", () => {
    expect(
      [
        [0x21, 0x81],
        [0x20, 0x81],
        [0x21, 0x80],
      ].map((all) => driver("ht16k33", all).blocker),
    ).toEqual([undefined, "sleep", "display-off"]);
    expect([driver("ht16k33", [0xe0]).shown("DIMMING"), driver("ht16k33", [0x85]).shown("BLINK")]).toEqual([
      "1/16",
      "1 Hz",
    ]);
  });

  test("a whole initialisation before the data that lacks 21h is pointed out, unless the capture begins inside a transfer", () => {
    const codesOf = (...transfers) => driver("ht16k33", transfers).codes;
    expect(codesOf(0x81, 0xef, [0, 6])).toEqual(["sleep"]);
    expect([codesOf(0x21, 0x81, 0xef, [0, 6]), codesOf(0x81, [0, 6]), codesOf([0, 6], 0x81, 0xef)]).toEqual([
      [],
      [],
      [],
    ]);
    const cut = driver("ht16k33", [0x81, 0xef, [0, 6]]);
    cut.env.events.cutAtStart.add(0);
    expect(cut.codes).toEqual([]);
  });

  test("a write of all 16 bytes is worth eight bits more", () => {
    expect([15, 16].map((count) => driver("ht16k33", [[0, repeat(0, count)]]).score.beyondTable)).toEqual([4, 12]);
  });
});

describe("the HT1621", () => {
  function holtek(...frames) {
    const b = bench("ht1621");
    for (const { commands, address, nibbles } of frames)
      b.command(commands ? [0b100, ...commands] : [0b101, address])
        .data(nibbles ?? [])
        .endTransfer();
    return b;
  }
  const setUp = (...commands) => holtek({ commands });

  test("two nibbles make a byte, the first highest, and the address wraps at 32", () => {
    const b = holtek({ address: 31, nibbles: [1, 8, 2] }, { address: 0, nibbles: [4] });
    expect(b.lit("ram")).toEqual(["1,0", "6,0", "0,15"]);
    expect([b.lines[1], b.lines[3], b.picture("ram").look]).toEqual([
      "Write data: 3 nibbles at address 1Fh",
      "Write data: 1 nibble at address 00h",
      "stn",
    ]);
    expect(holtek({ address: 0, nibbles: [8, 1] }, { address: 1, nibbles: [2] }).lit("ram")).toEqual(["1,0", "7,0"]);
  });

  test("29h is 1/3 bias with four commons; SYS DIS stops the oscillator and the LCD, and LCD OFF only the LCD", () => {
    expect(["BIAS", "COMMONS"].map((key) => setUp(0x29).shown(key))).toEqual(["1/3", "4"]);
    expect(
      [
        [1, 3],
        [1, 3, 0],
        [1, 3, 2],
        [3, 0, 1],
      ].map((all) => setUp(...all).blocker),
    ).toEqual([undefined, "sleep", "display-off", "display-off"]);
  });

  test("an initialisation that lacks only BIAS, or only SYS EN, is pointed out", () => {
    expect([[0x29, 1, 3], [3], [1], [1, 3], [0x29, 3]].map((all) => setUp(...all).codes)).toEqual([
      [],
      [],
      [],
      ["power-sequence"],
      ["sleep"],
    ]);
    expect(said(setUp(1, 3).findings[0])).toMatch(/not set the bias.* no BIAS/);
    expect(said(setUp(0x29, 3).findings[0])).toMatch(/not start the oscillator.* no SYS EN/);
  });

  test("each of the first three frames is worth eight bits, and characters count too", () => {
    const frames = (count) => holtek(...repeat({ commands: [1] }, count)).endTransfer().score.beyondTable;
    expect([frames(2), frames(4)]).toEqual([16, 24]);
    // 2 and 3 on the common module, whose rarity costs four bits.
    expect(holtek({ address: 0, nibbles: [0x3, 0xe, 0x7, 0xa] }).score.beyondTable).toBe(8 + 6 - 4);
  });
});

test("an update that repeats the one before is no new frame", () => {
  const b = bench("tm1637");
  for (const text of ["1234", "1234", "1235"])
    b.command(0xc0)
      .data(numerals(text))
      .endTransfer()
      .wait(20 * MS);
  expect(b.finish().frames).toHaveLength(2);
});
