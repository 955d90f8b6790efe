import { describe, expect, test } from "vitest";
import { BackpackHost, I2cHost } from "../../captures/generator/buses.js";
import { Mcp23008Host, SyncHost, slowly, wakeUp } from "../../captures/generator/firmware/character.js";
import { BUSES } from "../../decoders/index.js";
import { backpackWiring, meantPart, wrongPart } from "../../src/diagnose/departures/other-hardware.js";
import { chipOf, drawn, evidenceOf, found, MS, repeat, SET_UP, severities, upTo } from "./support.js";

describe("behind an I2C backpack", () => {
  function greeting(host) {
    wakeUp(host, (nibble) => host.nibble(false, nibble));
    return slowly(slowly(host, false, [0x28, 0x0c, 0x01, 0x06, 0x80]), true, "Hi");
  }
  const PINS = { SCL: 1, SDA: 1 };
  const [USUAL, OTHER] = BUSES.pcf8574.wirings;
  const backpack = (host, wiring = USUAL) => ({
    chip: "hd44780",
    bus: "pcf8574",
    host,
    options: { addresses: [0x27], wiring },
  });
  const pcf8574 = () => greeting(new BackpackHost(0x27, 2500, PINS));

  test("a driver for another wiring is named with that wiring, and with no other part", () => {
    expect(found(backpackWiring, backpack(pcf8574(), OTHER)).evidence).toContain("rs=0,rw=1,e=2");
    expect(found(wrongPart, backpack(pcf8574(), OTHER)).severity).toBe("none");
  });

  test("the right driver is left alone", () => {
    expect([backpackWiring, wrongPart].map((check) => found(check, backpack(pcf8574())).severity)).toEqual([
      "none",
      "none",
    ]);
  });

  test("a driver for another expander is named", () => {
    const host = greeting(new Mcp23008Host(0x27, 2500, PINS).transfer([0, 0]));
    expect(found(wrongPart, backpack(host))).toMatchObject({
      severity: "error",
      message: expect.stringMatching(/written for an MCP23008.*not for the PCF8574/),
    });
  });

  test("or is known by 16 transfers that write its registers, if they are nine in ten", () => {
    function writing([registers, others]) {
      const host = new I2cHost(0x27, 2500, PINS);
      for (const _ of upTo(registers)) host.transfer([0x09, 0xff]);
      for (const _ of upTo(others)) host.transfer([0xf0]);
      return backpack(host);
    }
    expect(
      severities(
        wrongPart,
        [
          [16, 0],
          [15, 0],
          [18, 2],
          [18, 3],
        ],
        writing,
      ),
    ).toEqual(["error", "none", "error", "none"]);
  });
});

describe("a driver for another chip", () => {
  const oled = (host) =>
    upTo(4).reduce(
      (each, page) => each.command(0xb0 + page, 0x10, 0).data(repeat(page, 128)),
      host.command(0xae, ...SET_UP.flat(), 0x20, 2, 0x2e, 0xaf),
    );
  const chips = ["ssd1306", "ist3931", "st7565"].map(chipOf);
  const on = (chip, spec) => ({ chip, chips, send: oled, given: ["chip"], ...spec });

  test("is named, with how it starts and what speaks against the chip that was given", () => {
    expect(found(wrongPart, on("ist3931"))).toMatchObject({
      severity: "error",
      time: 0.001,
      text: expect.stringMatching(
        /written for an SSD1306, not for the IST3931\. It starts with AEh D5h 80h A8h 3Fh,.*For the IST3931, it /,
      ),
    });
    expect(meantPart(evidenceOf(on("ist3931"))).chip.id).toBe("ssd1306");
  });

  test("is not looked for where the chip was found by us, has no commands, is right, or another fault explains it", () => {
    const cases = [
      on("ist3931", { given: [] }),
      on("ist3931", { usage: { commands: 0 } }),
      on("ssd1306"),
      on("ist3931", { explanation: {} }),
      on("none"),
    ];
    expect(severities(wrongPart, cases)).toEqual(repeat("none", 5));
  });

  test("is not shown by overflow alone, unless half of the lines have it", () => {
    const overflowing = ([overflow, overflowingRuns, invalid = 0]) =>
      on("ist3931", { usage: { invalid, overflow, overflowingRuns, runs: 10 } });
    expect(
      severities(
        wrongPart,
        [
          [1, 4],
          [1, 5],
          [0, 0],
          [1, 4, 1],
        ],
        overflowing,
      ),
    ).toEqual(["none", "error", "error", "error"]);
  });

  describe("is only a warning", () => {
    /** The data lands: no overflow, most runs have an address, and few opcodes are foreign. */
    function landing({ foreign = 2, kinds = 4, blockers = [], ...usage }) {
      const evidence = evidenceOf(
        on("ist3931", {
          usage: { overflow: 0, runs: 10, addressedRuns: 6, invalidOpcodes: new Set(upTo(foreign)), ...usage },
        }),
      );
      const { model } = evidence.session;
      model.score.rows.clear();
      for (const bits of upTo(kinds)) model.score.rows.add({ bits });
      model.visibility = { blocker: blockers[0] };
      return wrongPart(evidence).severity;
    }

    test("where the data still lands where it was meant to", () => {
      expect([{}, { overflow: 1 }, { addressedRuns: 5 }, { foreign: 3 }].map(landing)).toEqual([
        "warning",
        "error",
        "error",
        "error",
      ]);
    });

    test("and a note, where something else then hides the picture", () => {
      expect(landing({ blockers: [{}] })).toBe("info");
    });
  });

  test("may be on a bus that its own chip lacks, if that carries plain bytes", () => {
    const lacking = (buses) => on("ist3931", { chips: [{ ...chipOf("ssd1306"), buses }] });
    const { i2c } = chipOf("ssd1306").buses;
    expect(
      severities(wrongPart, [
        lacking({ i2c }),
        lacking({ 8080: i2c }),
        lacking({ 6800: i2c }),
        lacking({ holtek: i2c }),
      ]),
    ).toEqual(["error", "error", "error", "none"]);
  });

  test("may be on another framing of the same wires", () => {
    const host = slowly(slowly(new SyncHost().reset(), false, [0x30, 0x0c, 0x01, 0x06, 0x02, 0x80]), true, "Hello");
    expect(found(wrongPart, { chip: "ist7920", chips: [chipOf("st7920")], host, given: ["chip"] }).message).toMatch(
      "written for an ST7920",
    );
  });

  test("is not the standard that the chip follows", () => {
    const send = (host) =>
      host
        .command(0x01)
        .wait(150 * MS)
        .command(0x11)
        .wait(150 * MS)
        .command(0x3a)
        .data([0x55])
        .command(0x36)
        .data([0])
        .command(0x21, 0x13, 0x29, 0xf1, 0xf3, 0xf5, 0xf7);
    expect(found(wrongPart, on("st7789", { chips: [chipOf("dcs")], send })).severity).toBe("none");
  });

  test("is not looked for in tidy traffic that draws", () => {
    const evidence = evidenceOf(
      on("ssd1306", { send: (host) => drawn(host).command(0x21, 0, 127).data([1]), trials: undefined }),
    );
    expect(meantPart(evidence)).toBeUndefined();
  });
});
