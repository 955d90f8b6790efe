import { describe, expect, test } from "vitest";
import { withQuietPins } from "../../../decoders/wires/control.js";
import { foreseen, idlesHigh, named, within } from "../../../decoders/wires/evidence.js";
import { times } from "../script.js";
import { clocks, probed } from "./support.js";

describe("the bits that a rule saves", () => {
  test("a rule that always holds is taken to be kept 98 times in 100", () => {
    expect(foreseen(10, 10, 1 / 8)).toBeCloseTo(10 * Math.log2(0.98 * 8 + 0.02));
  });

  test("a rule that often fails is taken to be kept half of the time, so each miss costs one bit", () => {
    expect(foreseen(5, 12, 1 / 8)).toBeCloseTo(5 * Math.log2(0.5 * 8 + 0.5) - 7);
    expect(foreseen(0, 1, 1 / 2)).toBe(-1);
  });

  test("a rule saves nothing if it is never tried, or if luck would always keep it", () => {
    expect([foreseen(0, 0, 1 / 2), foreseen(3, 5, 1)]).toEqual([0, 0]);
  });

  test("a claim is cut off on both sides", () => {
    expect([-9, -3, 3, 9].map((bits) => within(bits, 4))).toEqual([-4, -3, 3, 4]);
  });
});

describe("the channel of a name", () => {
  const chosen = (pins, script) => {
    const { wires, labels } = probed(pins, script);
    return labels({ cs: named(wires, "cs")?.mask }).cs;
  };

  test("one that names the display wins over a busier one", () => {
    expect(chosen({ cs: 1, lcd_cs: 1 }, "cs=0")).toBe("lcd_cs");
    expect(chosen({ lcd_cs: 1, cs: 1 }, "cs=0")).toBe("lcd_cs");
  });

  test("otherwise the busiest wins", () => {
    expect(chosen({ one_cs: 1, two_cs: 1 }, "one_cs=0 two_cs=0 9 two_cs=1")).toBe("two_cs");
    expect(chosen({ one_cs: 1, two_cs: 1 }, "one_cs=0 two_cs=0 9 one_cs=1")).toBe("one_cs");
  });

  test("another device's is never taken", () => {
    expect(chosen({ sd_cs: 1, dc: 0 }, "sd_cs=0")).toBeUndefined();
  });
});

// A script rests for 1000 samples at its first level. The time after the last change does not count.
test.each([
  ["begins and ends high", 1, "LINE=0 9000 LINE=1", true],
  ["begins and ends low", 0, "LINE=1 9000 LINE=0", false],
  ["floats low at first, and is then high for longer", 0, "LINE=1 1001 OTHER=1", true],
  ["is low and then high for the same time", 0, "LINE=1 1000 OTHER=1", false],
  ["floats high at first, and is then low for longer", 1, "LINE=0 1001 OTHER=1", false],
  ["is high, and low for less time at the end", 1, "LINE=0 999 OTHER=1", true],
])("the idle level of a line that %s", (_, first, script, isHigh) => {
  const { wires, mask } = probed({ OTHER: 0, LINE: first }, script);
  expect(idlesHigh(wires, mask("LINE"))).toBe(isHigh);
});

describe("pins that hardly move", () => {
  function added(pins, script, roles = [], known = {}) {
    const { wires, mask, masks, labels } = probed({ CLK: 0, ...pins }, script);
    return labels(withQuietPins(masks(known), roles, wires, wires.latches(mask("CLK"), "rise")));
  }
  const PULSE = "A=0 50 A=1 50";

  test("a name gives a pin that is asked for, unless the role or the channel is taken", () => {
    const pins = { A: 0, busy: 0, sdo: 0, rw: 0, dc: 0 };
    expect(added(pins, clocks(8), ["busy", "sdo", "rw"], { sda: "sdo", rw: "A" })).toEqual({
      sda: "sdo",
      rw: "A",
      busy: "busy",
    });
  });

  test.each([
    ["rises once before the traffic", 0, `A=1 ${clocks(8)}`, "A"],
    ["pulses three times before it", 1, `${times(3, PULSE)} ${clocks(8)}`, "A"],
    ["changes seven times", 0, `A=1 50 ${times(3, PULSE)} ${clocks(8)}`, undefined],
    ["never moves", 1, clocks(8), undefined],
    ["is low during the traffic", 1, `A=0 ${clocks(8)}`, undefined],
    ["is low for half of it", 0, `${clocks(2)} A=1 ${clocks(2)}`, undefined],
    ["pulses after two stray clocks", 1, `${clocks(2)} ${PULSE} ${clocks(8)}`, "A"],
    ["pulses after three clocks", 1, `${clocks(3)} ${PULSE} ${clocks(8)}`, undefined],
  ])("whether a line is the reset if it %s", (_, first, script, reset) => {
    expect(added({ A: first }, script).rst).toBe(reset);
  });

  test("of two such lines the reset is the one that settles first, since BUSY follows it", () => {
    const reset = (script) => added({ A: 0, B: 0 }, `${script} ${clocks(8)}`).rst;
    expect(["A=1 50 B=1", "B=1 50 A=1", "A=1 B=1"].map(reset)).toEqual(["A", "B", "B"]);
  });

  test("a line that has a job is no reset, and a named reset is kept", () => {
    expect(added({ A: 0 }, `A=1 ${clocks(8)}`, [], { dc: "A" })).toEqual({ dc: "A" });
    expect(added({ A: 0, rst: 1 }, `A=1 ${clocks(8)}`, ["rst"])).toEqual({ rst: "rst" });
  });
});

describe("an open input that mirrors the wire beside it", () => {
  const echoed = (echo = "ECHO", delay = 1) => `CLK=1 ${delay} ${echo}=1 20 CLK=0 ${delay} ${echo}=0 20`;
  const isMirror = (script, echo = "ECHO") => {
    const { wires, mask } = probed({ OTHER: 0, CLK: 0, [echo]: 0 }, script);
    return wires.mirrors === mask(echo);
  };

  test.each([
    [4, 1, true],
    [3, 1, false],
    [6, 4, true],
    [7, 5, false],
    [5, 0, false],
  ])("with %i pulses followed and %i missed: %s", (followed, missed, expected) => {
    expect(isMirror(times(followed, echoed()) + clocks(missed))).toBe(expected);
  });

  test("it follows one sample later, every time, and to the same level", () => {
    const start = clocks(2) + times(5, echoed());
    expect(isMirror(start + echoed("ECHO", 2))).toBe(false);
    expect(isMirror(start + echoed("ECHO", 0))).toBe(false);
    expect(isMirror(`${start} CLK=1 20 CLK=0 1 ECHO=1`)).toBe(false);
    expect(isMirror(`${start} OTHER=1 1 ECHO=1`)).toBe(false);
  });

  test("it may follow the capture's first change, but cannot be that change", () => {
    expect(isMirror(times(5, echoed()) + clocks(2))).toBe(true);
    expect(isMirror(`ECHO=1 20 CLK=1 20 CLK=0 1 ECHO=0 20 ${times(5, echoed())} ${clocks(2)}`)).toBe(false);
  });

  test("a channel with a telling name is connected, but analyzers call any channel D3", () => {
    expect(["d3", "dc"].map((name) => isMirror(clocks(2) + times(5, echoed(name)), name))).toEqual([true, false]);
  });
});
