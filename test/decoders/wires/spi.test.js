import { describe, expect, test } from "vitest";
import { foreseen } from "../../../decoders/wires/evidence.js";
import { spiWires } from "../../../decoders/wires/spi.js";
import { bitsOf, times } from "../script.js";
import { bits, clocks, probed, triedAs } from "./support.js";

/** The most that a claim counts for where another line would look the same. */
const HINT = 4;
const BYTE = bits(0x5a);

const selected = (script, select = "CS", level = 0) => `${select}=${level} 30 ${script} ${select}=${1 - level} 90`;
const bus = (pins, script) => probed({ CLK: 0, DATA: 0, ...pins }, script);
const proposals = (pins, script) => bus(pins, script).proposals(spiWires, "CLK");
const claims = (pins, script, roles, id = "spi4") =>
  bus(pins, script).claims(spiWires, id, { scl: "CLK", sda: "DATA", ...roles });

describe("proposals", () => {
  const SERIAL = { scl: "CLK", sda: "DATA" };

  test("a clock and data alone may be either bus", () => {
    expect(proposals({}, BYTE)).toEqual([
      { bus: "spi4", ...SERIAL },
      { bus: "spi3", ...SERIAL },
    ]);
  });

  test("a clock with no data is no bus", () => {
    expect(proposals({ cs: 1 }, selected(clocks(8), "cs"))).toEqual([]);
  });

  test("the four lines are the first proposal, and the bus is also tried without D/C or select", () => {
    const all = proposals({ DC: 0, CS: 1 }, times(2, `DC=0 ${selected(BYTE)} DC=1 ${selected(times(2, BYTE))}`));
    expect(all.slice(0, 3)).toEqual([
      { bus: "spi4", ...SERIAL, dc: "DC", cs: "CS" },
      { bus: "spi4", ...SERIAL, cs: "CS" },
      { bus: "spi3", ...SERIAL, cs: "CS" },
    ]);
    expect(all).toContainEqual({ bus: "spi4", ...SERIAL, dc: "DC" });
    expect([triedAs("sda", all), triedAs("dc", all)]).toEqual([["DATA"], ["DC"]]);
  });

  test("pins that only their names show are added, D/C and R/W on the 4-line bus alone", () => {
    const quiet = { rst: "rst", sdo: "sdo", busy: "busy" };
    expect(proposals({ dc: 0, rw: 0, rst: 1, sdo: 0, busy: 0 }, BYTE)).toEqual([
      { bus: "spi4", ...SERIAL, ...quiet, dc: "dc", rw: "rw" },
      { bus: "spi3", ...SERIAL, ...quiet },
    ]);
  });

  test("of many data lines, the three that move most inside bytes are tried, the busiest first", () => {
    const lines = (bit) =>
      `A=${bit & 1} B=${(bit >> 1) & 1} C=${(bit >> 2) & 1} DATA=${bit === 6 ? 1 : 0} ${clocks(1)}`;
    const script = Array.from({ length: 24 }, (_, bit) => lines(bit)).join(" ");
    expect(triedAs("sda", proposals({ C: 0, B: 0, A: 0 }, script))).toEqual(["A", "B", "C"]);
  });

  test("one move inside a byte is enough for data, and one line is never both data and D/C", () => {
    const all = proposals({}, `${times(3, `${bits(0)} ${bits(0xff)}`)} ${bits(0xf0)}`);
    expect([triedAs("sda", all), triedAs("dc", all)]).toEqual([["DATA"], []]);
  });

  test("a line that only pulses between bytes is no D/C", () => {
    expect(triedAs("dc", proposals({ A: 0 }, times(4, `${BYTE} A=1 9 A=0 9`)))).toEqual([]);
  });
});

describe("the selects that are tried", () => {
  const pulsing = (select, level = 0) => proposals({ [select]: 1 - level }, times(4, selected(BYTE, select, level)));
  const selects = (all) => [triedAs("cs", all), triedAs("cs2", all)];

  test("one that is low during the words is cs, and one that is high is cs2", () => {
    expect(selects(pulsing("A"))).toEqual([["A"], []]);
    expect(selects(pulsing("A", 1))).toEqual([[], ["A"]]);
  });

  test("one that is low for the whole capture, after a single fall, is tried too", () => {
    expect(triedAs("cs", proposals({ A: 1 }, `A=0 ${BYTE}`))).toEqual(["A"]);
  });

  test("one that holds words of nine bits is found among other clocks", () => {
    const script = times(4, `${selected(bits(0x5a, 9), "A")} ${bits(0x2a, 11)}`);
    expect(triedAs("cs", proposals({ A: 1 }, script))).toEqual(["A"]);
  });

  test.each(["rst", "busy"])("a line that is named %s is none", (name) => {
    expect(selects(pulsing(name))).toEqual([[], []]);
  });

  test.each([
    ["cs", [["cs"], []]],
    ["cs2", [["cs2"], []]],
    ["sd_cs", [[], []]],
    ["A", [[], []]],
  ])("a line that cuts every word is tried only if it is named as the display's select: %s", (name, expected) => {
    const script = times(3, `${selected(bits(5, 5), name)} ${bits(0x2a, 7)}`);
    expect(selects(proposals({ [name]: 1 }, script))).toEqual(expected);
  });

  test.each([
    ["is tied low", 0, BYTE],
    ["is tied high", 1, BYTE],
    ["is low only between the words", 1, times(4, selected(BYTE, "cs", 1))],
  ])("a named select that %s is still the last proposal's", (_, first, script) => {
    expect(proposals({ cs: first }, script).at(-1).cs).toBe("cs");
  });

  test("a named select that works is also left out once", () => {
    expect(pulsing("cs").map(({ cs }) => cs)).toEqual(["cs", "cs", undefined, undefined]);
  });

  test("a select is not tried as data or D/C beside itself", () => {
    const all = proposals({ A: 1 }, times(4, `${selected(BYTE, "A")} ${BYTE}`) + selected(bits(5, 3), "A"));
    expect(selects(all)).toEqual([["A"], ["A"]]);
    expect(all.filter(({ cs, cs2, sda, dc }) => (cs || cs2) && [sda, dc].includes("A"))).toEqual([]);
  });
});

describe("what a select claims", () => {
  /** The claims between the data line's and the three of D/C and the pauses. */
  const ofSelect = (script, pins = {}, roles = { cs: "CS" }, id = "spi4") =>
    claims({ CS: 1, ...pins }, script, roles, id).slice(1, -3);
  const TWO = times(2, selected(BYTE));
  const wholeBytes = (count) => foreseen(count, count, 1 / 8);

  test("each of its moves bounds the clock, and it holds whole words", () => {
    expect(ofSelect(TWO + TWO)).toEqual([5, wholeBytes(4)]);
    expect(ofSelect(times(4, selected(BYTE, "CS", 1)), { CS: 0 }, { cs2: "CS" })).toEqual([5, wholeBytes(4)]);
  });

  test("on the 3-line bus the words have nine bits", () => {
    const script = times(3, selected(bits(0x5a, 9))) + selected(BYTE);
    expect(ofSelect(script, {}, { cs: "CS" }, "spi3")).toEqual([5, foreseen(3, 4, 1 / 9)]);
  });

  test("two stray clocks outside it are forgiven, and with three only its empty rests count", () => {
    expect(ofSelect(TWO + clocks(2) + TWO)).toEqual([6, wholeBytes(4)]);
    expect(ofSelect(TWO + clocks(3) + TWO)).toEqual([foreseen(2, 3, 1 / 2), wholeBytes(4)]);
  });

  test("it claims nothing if it never moves, or is never active at a clock", () => {
    expect([ofSelect(BYTE, { CS: 0 }), ofSelect(`${selected("")} ${BYTE}`)]).toEqual([[], []]);
  });

  test("with half of the clocks outside it, whole words are only a hint", () => {
    expect(ofSelect(TWO + clocks(31) + TWO)).toHaveLength(2);
    expect(ofSelect(TWO + clocks(32) + TWO)).toEqual([HINT]);
    expect(ofSelect(selected(BYTE) + clocks(32))).toEqual([wholeBytes(1)]);
  });

  describe("on a shared bus", () => {
    const shared = (inside, outside, level = 0) =>
      times(4, `${selected(BYTE, "CS", level)} ${selected(clocks(inside), "OTHER")} ${clocks(outside)}`);

    test("whole words count in full if another select holds most of the other clocks", () => {
      expect(ofSelect(shared(9, 8), { OTHER: 1 })).toEqual([wholeBytes(4)]);
      expect(ofSelect(shared(8, 8), { OTHER: 1 })).toEqual([HINT]);
    });

    test("so they do for a select that is active high", () => {
      const ofHigh = (script) => ofSelect(script, { CS: 0, OTHER: 1 }, { cs2: "CS" });
      expect([ofHigh(shared(9, 8, 1)), ofHigh(shared(8, 8, 1))]).toEqual([[wholeBytes(4)], [HINT]]);
    });

    test("but not if both are ever active together", () => {
      expect(ofSelect(`${shared(9, 8)} OTHER=0 ${selected(BYTE)}`, { OTHER: 1 })).toEqual([HINT]);
    });
  });

  describe("if it ends before its words do", () => {
    const early = (missed) => `${selected(bits(0x2a, 8 - missed))} ${clocks(missed)}`;

    test("it claims to recur with the words, less three bits for the fault", () => {
      expect(ofSelect(times(5, early(1)))).toEqual([wholeBytes(4) - 3]);
    });

    test("it must miss fewer than one clock in five", () => {
      expect(ofSelect([2, 2, 1, 1, 1].map(early).join(" "))).toEqual([wholeBytes(4) - 3]);
      expect(ofSelect([2, 2, 2, 1, 1].map(early).join(" "))).toEqual([-5]);
    });

    test("a select that recurs too seldom to pay for the fault has only its broken words", () => {
      expect(ofSelect(times(2, `${selected(clocks(14))} ${clocks(2)}`))).toEqual([-2]);
    });

    test("D/C is then studied at every clock", () => {
      const script = times(3, `DC=0 ${early(1)} DC=1 ${early(1)}`);
      expect(claims({ CS: 1, DC: 0 }, script, { cs: "CS", dc: "DC" }).at(-3)).toBe(wholeBytes(5));
    });
  });
});

describe("what D/C and the pauses claim", () => {
  const ofDc = (script, roles, pins) => claims({ DC: 0, ...pins }, script, { dc: "DC", ...roles }).slice(-3, -1);
  const TURNS = times(2, `DC=0 ${BYTE} DC=1 ${BYTE}`);

  test("D/C moves between bytes, and claims nothing if it never moves", () => {
    expect([ofDc(TURNS), ofDc(BYTE)]).toEqual([
      [foreseen(3, 3, 1 / 8), 0],
      [0, 0],
    ]);
  });

  test("moves inside bytes cost little, but each doubling of them over the data's costs two bits", () => {
    const script = `${bitsOf(0xaa, 8, (bit) => `DC=${bit} ${clocks(1)}`)} ${bits(0b10, 2)}`;
    expect(ofDc(script)).toEqual([-HINT, -2 * Math.log2(8 / 2)]);
  });

  test("what D/C does for another device does not count, at either level of the select", () => {
    const script = (level) => selected(TURNS, "CS", level) + times(5, `DC=0 ${clocks(1)} DC=1 ${clocks(2)}`);
    const saved = foreseen(4, 4, 1 / 8);
    expect(ofDc(script(0), { cs: "CS" }, { CS: 1 })[0]).toBe(saved);
    expect(ofDc(script(1), { cs2: "CS" }, { CS: 0 })[0]).toBe(saved);
  });

  test("under a select that is never active, D/C is studied at every clock", () => {
    expect(ofDc(TURNS, { cs: "CS" }, { CS: 1 })[0]).toBe(foreseen(3, 3, 1 / 8));
  });

  test("pauses between whole words give two bits at most, either way", () => {
    const ofPauses = (id) => claims({}, times(6, `${BYTE} 100`), {}, id).at(-1);
    expect(["spi4", "spi3"].map(ofPauses)).toEqual([2, -2]);
  });
});
