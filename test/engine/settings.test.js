import { describe, expect, test } from "vitest";
import { RGB565 } from "../../src/engine/colour.js";
import {
  allKnown,
  formatSpec,
  isMirror,
  latest,
  NORMAL_REVERSED,
  OFF_ON,
  Setting,
  signed,
} from "../../src/engine/settings.js";
import {
  ALL_ON,
  at,
  bench,
  CONTRAST,
  MS,
  NOP,
  OFF,
  ON,
  POWER_OFF,
  pageChip,
  said,
  switchedOn,
  US,
} from "./toy-chips.js";

const setting = (spec = {}) => new Setting("X", { label: "gain", ...spec }, 15);

describe("a setting", () => {
  test("is unknown at first, and taken to have its working value, else its reset value, else 0", () => {
    const all = [setting({ reset: 3, assume: 5 }), setting({ reset: 3 }), setting()];
    expect(all.map(({ value }) => value)).toEqual([5, 3, 0]);
    expect(all[0]).toMatchObject({ known: false, origin: "assumed", everSent: false, everOn: false, freshBits: 0 });
  });

  test("with no reset value is forgotten at a hardware reset", () => {
    const gain = setting();
    gain.fix(9, "command", 1);
    gain.reset(true, 2);
    expect(gain).toMatchObject({ value: 0, known: false, origin: "assumed" });
  });

  test("keeps the bits that a command does not replace, and no more bits than it has", () => {
    const gain = setting();
    gain.value = 0b11010;
    expect(gain.with(0b0001, 0b0011)).toBe(0b1001);
  });

  test("that no command's field sets has one bit", () => {
    expect(switchedOn().model.settings.RMW.mask).toBe(1);
  });

  test("is shown by its value's name, by its function, or as a number", () => {
    const shows = [OFF_ON, (value) => `${value * 2} V`, [], undefined];
    expect(shows.map((show) => setting({ reset: 1, show }).text({}))).toEqual(["on", "2 V", "1", "1"]);
  });

  test("remembers the command that set it, and whether it was ever on", () => {
    const chip = switchedOn().command(CONTRAST, 0, OFF);
    const { CT, DON } = chip.model.settings;
    expect(CT).toMatchObject({ origin: "command", time: 2 * US, everSent: true, everOn: false });
    expect([CT.name, CT.command, DON.everOn]).toEqual(["contrast (CT)", '"Contrast" (81h 00h)', true]);
  });

  test("is a mirror if it is visible and reverses something", () => {
    const specs = [
      { visible: true, show: NORMAL_REVERSED },
      { show: NORMAL_REVERSED },
      { visible: true, show: OFF_ON },
    ];
    expect(specs.map(isMirror)).toEqual([true, false, false]);
  });

  test("of the pixel format takes only the chip's formats", () => {
    const { show, valid } = formatSpec({ 5: RGB565 });
    expect([show(5), valid(5), show(4), valid(4)]).toEqual(["16 bits", true, "? bits", false]);
  });
});

test("of several settings, the latest is the first of those set last, and all must be known", () => {
  const [never, early, late, alsoLate] = [undefined, 1, 2, 2].map((time) => {
    const each = setting();
    if (time) each.fix(0, "command", time);
    return each;
  });
  expect(latest([never, early, late, alsoLate, early, never])).toBe(late);
  expect([allKnown(early, late), allKnown(early, never)]).toEqual([true, false]);
});

test("a signed field is in two's complement", () => {
  expect([15, 16, 31].map((value) => signed(value, 5))).toEqual([15, -16, -1]);
});

describe("a setting is set in vain", () => {
  const churnOf = (chip) => chip.model.usage.churn;

  test("if it gets another value within 3 ms", () => {
    const setAgain = (wait) =>
      switchedOn()
        .wait(MS)
        .command(0x41)
        .wait(wait - US)
        .command(0x42);
    expect([churnOf(setAgain(3 * MS - 1)), churnOf(setAgain(3 * MS))]).toEqual([1, 0]);
    expect(setAgain(MS).score.objections).toEqual([expect.stringContaining("start line (START) is set")]);
    expect(switchedOn().command(0xb0, 0xb1).score.objections).toEqual([expect.stringContaining("an address is set")]);
  });

  test.each([
    ["the value is the same", (chip) => chip.command(0x41, 0x41)],
    ["data used the first value", (chip) => chip.command(0x41).data(0).command(0x42)],
    ["a reset came between", (chip) => chip.command(0x41).reset(US, 0).command(0x42)],
    ["the second command sets its other half", (chip) => chip.command(0x10, 0x03)],
  ])("but not if %s", (_, send) => {
    expect(churnOf(send(switchedOn()))).toBe(0);
  });

  test.each(["operand", "stepped"])("but not if it is marked %s", (mark) => {
    const settings = { CT: { label: "contrast", [mark]: true } };
    expect(churnOf(switchedOn({ settings }).command(CONTRAST, 1, CONTRAST, 3))).toBe(0);
  });
});

test("data is newly placed if other address bytes come before it than before the data before", () => {
  const chip = switchedOn();
  expect(chip.model.registers.isNewlyPlaced).toBe(false);
  const commands = [[NOP], at(1, 0), at(1, 0), [...at(1, 0), 0x45], at(0, 1), at(0, 2), [NOP], [NOP]];
  const placed = commands.map((bytes) => chip.command(bytes).data(0).model.registers.isNewlyPlaced);
  expect(placed).toEqual([false, true, false, false, true, true, true, false]);
});

describe("what hides the picture", () => {
  const stateAfter = (commands, changes, options) => {
    const chip = switchedOn(changes, options).command(commands);
    return [chip.blocker, chip.model.visibility.isDark];
  };

  test.each([
    ["nothing", [], [undefined, false]],
    ["display off", [OFF], ["display-off", true]],
    ["all pixels on, which is not dark", [ALL_ON], ["all-pixels-on", false]],
    ["a state that some modules work in", [POWER_OFF], ["lcd-power-off", false]],
    ["the first sure one of several", [POWER_OFF, ALL_ON, OFF], ["display-off", true]],
  ])("is %s", (_, commands, state) => {
    expect(stateAfter(commands)).toEqual(state);
  });

  test("is never the chip's own supply where the user says that it is external", () => {
    expect(stateAfter([POWER_OFF], {}, { externalSupply: true })).toEqual([undefined, false]);
    expect(stateAfter([OFF], {}, { externalSupply: true })).toEqual(["display-off", true]);
  });

  test("needs all of its settings to match, and may leave the screen lit", () => {
    const blockers = [{ code: "picture-hidden", when: { POWER: 0, ALLON: 1 } }];
    expect(stateAfter([ALL_ON], { blockers })).toEqual([undefined, false]);
    expect(stateAfter([ALL_ON, POWER_OFF], { blockers })).toEqual(["picture-hidden", false]);
  });

  test("names the setting that switches the display on", () => {
    expect(switchedOn().model.visibility.displaySwitch.key).toBe("DON");
  });
});

describe("the picture is shown", () => {
  const shownFor = (chip) => chip.model.visibility.shownFor(chip.now);

  test("from the first data, and not before", () => {
    const chip = switchedOn().command(0x41).wait(MS);
    expect(shownFor(chip)).toBe(0);
    expect(shownFor(chip.data(1).wait(MS).command(POWER_OFF).wait(MS))).toBe(2 * MS + 2 * US);
  });

  test("for the longest stretch between two switchings off", () => {
    const chip = switchedOn()
      .data(1)
      .wait(2 * MS)
      .command(OFF)
      .wait(9 * MS);
    expect(shownFor(chip)).toBe(2 * MS + US);
    expect(shownFor(chip.command(ON).wait(MS))).toBe(2 * MS + US);
    expect(shownFor(chip.wait(2 * MS).reset())).toBe(3 * MS + US);
  });
});

describe("a value that the chip cannot work with", () => {
  const refusing = (refused, more) => ({
    requirements: [
      { code: "power-sequence", key: "CT", refused, message: "Bad.", reason: "It says so.", fix: "Mend.", ...more },
    ],
  });

  test("is reported with the command that set it, once data follows", () => {
    const chip = switchedOn(refusing(7)).data(0).command(CONTRAST, 7);
    expect(chip.codes).toEqual([]);
    expect(chip.data(0).findings).toMatchObject([{ severity: "warning", time: 3e-6, caveat: expect.any(String) }]);
    expect(said(chip.findings[0])).toContain(
      '"Contrast" (81h 07h) at 0.000003 s, and display data follows. It says so.',
    );
    expect(chip.command(CONTRAST, 8).data(0).codes).toEqual([]);
  });

  test("is reported if a reset left it, but not if it is only assumed", () => {
    expect(said(switchedOn(refusing(32)).data(0).findings[0])).toContain("The reset at 0.000000 s");
    const assumed = bench(pageChip(refusing(32)));
    assumed.model.settings.CT.time = 0;
    expect(assumed.data(0).codes).toEqual([]);
  });

  test("may be so on some buses only", () => {
    const codesOn = (bus) => switchedOn(refusing(32, { buses: ["i2c"] }), { bus }).data(0).codes;
    expect([codesOn("i2c"), codesOn("spi4")]).toEqual([["power-sequence"], []]);
  });
});
