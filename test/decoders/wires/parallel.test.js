import { describe, expect, test } from "vitest";
import { foreseen } from "../../../decoders/wires/evidence.js";
import { namedDataPins, parallelWires } from "../../../decoders/wires/parallel.js";
import { times } from "../script.js";
import { probed, triedAs } from "./support.js";

const numbered = (prefix, count, first = 0) => Array.from({ length: count }, (_, i) => `${prefix}${first + i}`);
const low = (labels) => Object.fromEntries(labels.map((label) => [label, 0]));
const put = (labels, value) => labels.map((label, bit) => `${label}=${(value >> bit) & 1}`).join(" ");

/** Four data lines with no names, and four with names. */
const [LINES, NIBBLE] = [numbered("L", 4), numbered("d", 4, 4)];
/** Sixteen words, in which each line changes every time. */
const FLIPPING = Array.from({ length: 16 }, (_, i) => (i & 1 ? 0 : 0xffff));

const pulse = (label, active) => `10 ${label}=${active} 20 ${label}=${1 - active} 10`;
const written = (labels, words, strobe = pulse("STROBE", 1)) =>
  words.map((word) => `${put(labels, word)} ${strobe} `).join("");

test.each([
  ["d0-d7 of which all move", numbered("d", 8), 0xff, ["d0 8"]],
  ["d0-d7 of which the upper four move", numbered("d", 8), 0xf0, ["d4 4", "d0 8"]],
  ["d0-d7 of which the lower four move", numbered("d", 8), 0x0f, ["d0 8", "d0 4"]],
  ["d0-d15 of which the upper eight move", numbered("d", 16), 0xff00, ["d8 8", "d0 16"]],
  ["d0-d6", numbered("d", 7), 0x7f, []],
])("the usual sets of data pins among %s", (_, labels, moving, expected) => {
  const sets = namedDataPins(probed(low(labels), written(labels, [moving, 0, moving])).wires);
  expect(sets.map(Object.keys).map((roles) => `${roles[0]} ${roles.length}`)).toEqual(expected);
});

test("a named data pin that changes only twice may just have floated", () => {
  const labels = numbered("d", 5, 3);
  const sets = (words) => namedDataPins(probed(low(labels), written(labels, words)).wires);
  expect([sets([31, 0, 30]), sets([31, 0, 31])]).toEqual([[{ d4: 2, d5: 4, d6: 8, d7: 16 }], []]);
});

describe("data lines with no names", () => {
  const proposals = (labels, script) =>
    probed({ ...low(labels), STROBE: 0 }, script).proposals(parallelWires, "STROBE");
  const hasWidth = (width, labels, words) =>
    proposals(labels, written(labels, words)).some((each) => each.d0 && each[`d${width - 1}`] && !each[`d${width}`]);
  const isBus = (words) => proposals(LINES, written(LINES, words)).length > 0;

  test("four neighbouring channels are the high nibble, in either order", () => {
    expect(proposals(LINES, written(LINES, FLIPPING))).toEqual([
      { bus: "6800", e: "STROBE", d4: "L0", d5: "L1", d6: "L2", d7: "L3" },
      { bus: "6800", e: "STROBE", d4: "L3", d5: "L2", d6: "L1", d7: "L0" },
    ]);
  });

  test.each([
    [8, 0xff, true],
    [8, 0x7f, true],
    [8, 0x3f, false],
    [16, 0x3fff, true],
    [16, 0x1fff, false],
  ])("one line in eight may be still: %i lines of which the mask %i moves", (width, moving, expected) => {
    const words = FLIPPING.slice(0, 6).map((word) => word & moving);
    expect(hasWidth(width, numbered("L", width), words)).toBe(expected);
  });

  test("none of four may be still", () => {
    expect(isBus(FLIPPING.map((word) => word & 7))).toBe(false);
  });

  test("a line that is the same at every strobe but pulses between them is no data", () => {
    const labels = numbered("L", 8);
    const isByte = (pulses) =>
      proposals(labels, `${times(pulses, pulse("L7", 1))} ${written(labels.slice(0, 7), FLIPPING)}`).some(
        ({ d0 }) => d0,
      );
    expect([1, 2].map(isByte)).toEqual([true, false]);
  });

  test("a line that moves five times, and always alone, is no part of the word", () => {
    const alone = (moves) => Array.from({ length: 2 * moves }, (_, i) => [7, 15, 8, 0][i % 4]);
    expect([isBus(alone(4)), isBus(alone(5))]).toEqual([true, false]);
  });

  test("three lines must move inside runs of eight, which a serial bus's D/C and select do not", () => {
    const words = (calm) => [...FLIPPING, ...FLIPPING].map((word, i) => (word & ~calm) | (i & 8 ? calm : 0));
    expect([isBus(words(0b1000)), isBus(words(0b1100))]).toEqual([true, false]);
  });

  test("the strobe and three more lines must change more than twice", () => {
    expect([isBus([15, 0, 7]), isBus([15, 0, 3])]).toEqual([true, false]);
  });
});

test.each([
  ["STROBE", 1, ["8080", "6800"]],
  ["STROBE", 0, ["6800"]],
  ["wr", 0, ["8080"]],
  ["e", 1, ["6800"]],
])("a strobe called %s that rests at %i may be that of %j", (strobe, rest, buses) => {
  const bus = probed({ ...low(LINES), [strobe]: rest }, written(LINES, FLIPPING, pulse(strobe, 1 - rest)));
  expect(triedAs("bus", bus.proposals(parallelWires, strobe))).toEqual(buses);
});

test("names give the data pins, even still ones, but only beside a named strobe", () => {
  const proposals = (strobe) =>
    probed({ ...low(NIBBLE), [strobe]: 0 }, written(NIBBLE, [1, 0], pulse(strobe, 1))).proposals(parallelWires, strobe);
  expect(proposals("e")).toEqual([{ bus: "6800", e: "e", d4: "d4", d5: "d5", d6: "d6", d7: "d7" }]);
  expect(proposals("STROBE")).toEqual([]);
});

describe("the control lines", () => {
  /** Of each proposal, the pins besides the data and the strobe. */
  function controls(strobe, pins, script) {
    const bus = probed({ ...low(NIBBLE), wr: 1, e: 0, ...pins }, script);
    return bus.proposals(parallelWires, strobe).map(({ bus, wr, e, d4, d5, d6, d7, ...others }) => others);
  }
  const WRITE = `${pulse("wr", 0)} ${pulse("e", 1)}`;
  const around = (select, level = 0, script = WRITE) => `${select}=${level} 10 ${script} ${select}=${1 - level} 10`;

  test("a line that is low at every strobe is the select, and one that is high but rests low is cs2", () => {
    expect(controls("wr", { A: 1 }, times(4, around("A")))).toEqual([{ cs: "A" }]);
    expect(controls("wr", { A: 0 }, times(4, around("A", 1)))).toEqual([{ cs2: "A" }]);
  });

  test("of two such lines the busier is the select", () => {
    const script = around("A", 0, times(4, around("B")));
    expect(controls("wr", { A: 1, B: 1 }, script)).toEqual([{ cs: "B" }]);
    expect(controls("wr", { B: 1, A: 1 }, script)).toEqual([{ cs: "B" }]);
  });

  test("a select may miss two stray strobes, and with three it is a D/C", () => {
    const missing = (strobes) => controls("wr", { A: 1 }, times(strobes, WRITE) + times(4, around("A")));
    expect([missing(2), missing(3)]).toEqual([[{ cs: "A" }], [{ dc: "A" }]]);
  });

  test("a select changes twice at least, and still does so after the second strobe", () => {
    const select = (script) => controls("wr", { A: 1 }, script)[0].cs;
    expect([2, 3].map((strobes) => select(around("A", 0, times(strobes, WRITE))))).toEqual([undefined, "A"]);
    expect(controls("wr", { A: 0 }, `${times(4, WRITE)} A=1`)).toEqual([{}]);
  });

  test.each([
    ["cs2", "cs2"],
    ["d9", undefined],
    ["b", "b"],
    ["sd_cs", undefined],
    ["sdo", undefined],
  ])("a name that says something else rules a select out: %s", (name, cs) => {
    expect(controls("wr", { [name]: 1 }, times(4, around(name)))[0]?.cs).toBe(cs);
  });

  test("a line that rests high and pulses between the writes is RD, on the 8080 bus only", () => {
    const script = times(4, `${WRITE} ${pulse("A", 0)}`);
    expect([controls("wr", { A: 1 }, script), controls("e", { A: 1 }, script)]).toEqual([[{ rd: "A" }], [{}]]);
  });

  test("RD pulses inside the select, unlike a UART, but for two stray pulses", () => {
    const reads = times(4, around("CS", 0, `${WRITE} ${pulse("A", 0)}`));
    const withStray = (pulses) => controls("wr", { CS: 1, A: 1 }, times(pulses, pulse("A", 0)) + reads);
    expect([withStray(2), withStray(3)]).toEqual([[{ cs: "CS", rd: "A" }], [{ cs: "CS" }]]);
  });

  test("a line that pulses during the writes is no RD", () => {
    expect(controls("wr", { A: 1 }, times(4, around("wr", 0, pulse("A", 0))))).toEqual([{}]);
  });

  test("a line that rests low and pulses in bursts is another bus's clock, and no select", () => {
    const withPulses = (count) => controls("e", { A: 0 }, times(4, `${WRITE} ${times(count, pulse("A", 1))}`));
    expect([withPulses(1), withPulses(8)]).toEqual([[{ cs: "A" }], [{}]]);
  });

  test("a select that rests high may pulse often between two writes, as it does for reads", () => {
    expect(controls("wr", { A: 1 }, times(4, `${around("A")} ${times(3, pulse("A", 0))}`))).toEqual([{ cs: "A" }]);
  });

  test("named pins that never move are added", () => {
    const names = ["dc", "rw", "rd", "cs", "cs2", "cs3", "rst", "busy"];
    expect(controls("e", low(names), WRITE)).toEqual([Object.fromEntries(names.map((name) => [name, name]))]);
  });

  describe("lines that differ from strobe to strobe", () => {
    /** The first changes least often. Each has both levels at more than two strobes. */
    const switching = (labels) =>
      labels.map((label, i) => times(i + 1, `${around(label, 1, times(3, WRITE))} ${times(3, WRITE)}`)).join("");
    const tried = (strobe, labels) => controls(strobe, low(labels.toReversed()), switching(labels));

    test("on the 8080 bus the five calmest are tried as D/C", () => {
      expect(tried("wr", [..."ABCDEF"])).toEqual([..."ABCDE"].map((dc) => ({ dc })));
    });

    test("one that is named as another control line is not, but one named D/C or MISO is", () => {
      expect(triedAs("dc", tried("wr", ["busy", "dc", "sdo"]))).toEqual(["dc", "sdo"]);
    });

    test("on the 6800 bus another may be R/W", () => {
      expect(tried("e", ["A", "B"])).toEqual([{ dc: "A" }, { dc: "A", rw: "B" }, { dc: "B" }, { dc: "B", rw: "A" }]);
    });

    test("and two or three more may each select a chip, in the order of their channels", () => {
      const all = tried("e", [..."ABCD"]);
      expect(all).toContainEqual({ dc: "A", cs: "D", cs2: "C", cs3: "B" });
      expect(all).toContainEqual({ dc: "A", rw: "C", cs: "D", cs2: "B" });
    });
  });
});

describe("claims", () => {
  const DATA = Object.fromEntries(LINES.map((label, bit) => [`d${bit + 4}`, label]));
  function claims(script, { pins, roles = { e: "STROBE" }, bus = "6800" } = {}) {
    const all = probed({ ...low(LINES), STROBE: 0, ...pins }, script).claims(parallelWires, bus, { ...DATA, ...roles });
    const [dcMoves, dcCalmer, cs, cs2, rd, fallingOrder, strobeIdle] = all.slice(4);
    return { inStep: all.slice(0, 4), dcMoves, dcCalmer, cs, cs2, rd, fallingOrder, strobeIdle };
  }
  const together = (hits, tries) => foreseen(hits, tries, 1 / 4);
  const WORDS = written(LINES, FLIPPING);

  test("each data line claims to move when another does", () => {
    const { inStep } = claims(`${written(LINES, [0b0111, 0b0110, 0b0000, 0b1000])} L1=1`);
    expect(inStep).toEqual([together(1, 2), together(2, 3), together(2, 2), together(0, 1)]);
  });

  test("a line that moves alone at strobe after strobe is one word repeated, and counts once", () => {
    expect(claims(written(LINES, [15, 13, 15, 13, 15])).inStep[1]).toBe(together(1, 2));
  });

  test("a line that runs faster than the strobe is not in step", () => {
    const fast = times(2, pulse("L0", 1));
    expect(claims(`${written(LINES, [14])} ${fast} ${written(LINES, [0, 15])}`).inStep[0]).toBe(together(1, 2));
  });

  test("D/C claims its moves, and half a bit for each halving of them against a data line's", () => {
    const ofDc = (script) => {
      const { dcMoves, dcCalmer } = claims(script, { pins: { DC: 0 }, roles: { e: "STROBE", dc: "DC" } });
      return [dcMoves, dcCalmer];
    };
    const words = written(LINES, FLIPPING.slice(0, 4));
    expect(ofDc(times(2, `DC=1 ${words} DC=0 ${words}`))).toEqual([4, 0.5 * Math.log2(16 / 4)]);
    expect(ofDc(`${words} DC=1 ${times(9, words)}`)).toEqual([1, 0.5 * 4]);
    expect(ofDc(`${words} ${written(["DC"], FLIPPING)}`)).toEqual([16, 0]);
    expect(ofDc(`${pulse("DC", 1)} ${words}`)).toEqual([0, 0.5 * Math.log2(4 / 1)]);
    expect(ofDc(words)).toEqual([0, 0]);
  });

  describe.each(["cs", "cs2", "rd"])("%s", (role) => {
    const claim = (script) => claims(script, { pins: { A: 1 }, roles: { e: "STROBE", [role]: "A" } })[role];
    const STROBE = pulse("STROBE", 1);
    const selects = times(8, `A=0 ${STROBE} A=1 10`);

    test("claims its moves if it has one level at all strobes but two", () => {
      expect([2, 3].map((stray) => claim(times(stray, STROBE) + selects))).toEqual([9, 0]);
    });

    test("loses four of them each time it pulses often between two strobes", () => {
      expect(claim(times(2, pulse("A", 0)) + selects)).toBe(9 - 4);
      expect(claim(times(4, `${times(2, pulse("A", 0))} ${STROBE}`))).toBe(0);
    });
  });

  test("data pins in falling order of their channels cost a bit", () => {
    const reversed = { e: "STROBE", d4: "L3", d5: "L2", d6: "L1", d7: "L0" };
    expect([claims(WORDS).fallingOrder, claims(WORDS, { roles: reversed }).fallingOrder]).toEqual([0, -1]);
  });

  test.each([
    ["8080", "wr", 1, 0],
    ["8080", "wr", 0, -4],
    ["6800", "e", 0, 0],
    ["6800", "e", 1, -4],
    ["8080", "cs", 0, 0],
  ])("on the %s bus, a strobe on %s that rests at %i claims %i bits", (bus, role, rest, bits) => {
    const script = written(LINES, FLIPPING, pulse("STROBE", 1 - rest));
    expect(claims(script, { bus, pins: { STROBE: rest }, roles: { [role]: "STROBE" } }).strobeIdle).toBe(bits);
  });
});
