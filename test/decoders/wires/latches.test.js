import { describe, expect, test } from "vitest";
import { foreseen } from "../../../decoders/wires/evidence.js";
import { times } from "../script.js";
import { bits, clocks, probed } from "./support.js";

function latched(script, edge = "rise") {
  const { wires, mask } = probed({ DATA: 0, CLK: 0, LINE: 0, CS: 1 }, script);
  const latches = wires.latches(mask("CLK"), edge);
  return {
    latches,
    mask,
    /** A line's bit in each of these levels. */
    column: (levels, label, count = latches.count) =>
      Array.from(levels.subarray(0, count), (each) => (each & mask(label) ? 1 : 0)).join(""),
    line: latches.stats(mask("LINE")),
    whileSelected: latches.stats(mask("LINE"), mask("CS"), 0),
  };
}

describe("the latching edges", () => {
  test("each has the levels from just before it", () => {
    const script = `${bits(0b011, 3)} DATA=0 CLK=1 20 CLK=0`;
    const [rising, falling] = [latched(script), latched(script, "fall")];
    expect(rising.column(rising.latches.levels, "DATA")).toBe("0111");
    expect(falling.column(falling.latches.levels, "DATA")).toBe("0110");
  });

  test("a change belongs to the next edge, or to one more entry after the last", () => {
    const { latches, column } = latched(`${bits(0b0110, 4)} DATA=1`);
    expect([column(latches.moved, "DATA", 5), column(latches.moved, "CLK", 5)]).toEqual(["01011", "00000"]);
  });

  test("a line moves at rest only if the clock is at its latching level and does not move with it", () => {
    const { latches, column } = latched(
      "LINE=1 9 CLK=1 LINE=0 9 CLK=0 9 CLK=1 9 LINE=1 9 CLK=0 9 CLK=1 9 CLK=0 LINE=0",
    );
    expect(column(latches.movedAtRest, "LINE", 4)).toBe("0010");
  });
});

describe("pauses of the clock", () => {
  const burstsOf = (script) => ({ ...latched(script).latches.bursts });

  test("the bursts between them are counted, but not the first and the last, which may be cut", () => {
    const script = [8, 8, 16, 9, 5, 8].map(clocks).join(" 100 ");
    expect(burstsOf(script)).toEqual({ count: 4, bytes: 2, nines: 1 });
  });

  test("a pause is more than 1.4 times as long as the cycles on both sides of it", () => {
    const withGap = (extra) => burstsOf(`${clocks(3)} 100 ${clocks(8)} ${extra} ${clocks(3)}`).count;
    expect([16, 17].map(withGap)).toEqual([0, 1]);
    expect(burstsOf(`${clocks(3)} 100 ${clocks(8)} ${times(4, `100 ${clocks(1)}`)}`).count).toBe(0);
    expect(burstsOf(`${times(4, `100 ${clocks(1)}`)} ${clocks(7)} 100 ${clocks(3)}`).count).toBe(0);
  });

  test("the first cycle and the last have only one neighbour to be longer than", () => {
    expect(burstsOf([1, 8, 1].map(clocks).join(" 100 "))).toEqual({ count: 1, bytes: 1, nines: 0 });
  });

  test("the time before the first edge and in pauses is not busy", () => {
    // The capture's last change is the fall of the eighth clock, 10 samples before the end of its cycle.
    expect(latched(`${clocks(4)} 500 ${clocks(4)}`).latches.busyShare).toBeCloseTo((6 * 40) / (1500 + 8 * 40 - 10));
  });
});

describe("how a line behaves", () => {
  /** The line is low for the first number of clocks, high for the second, and so on. */
  const stretches = (...lengths) => lengths.map((length, i) => `LINE=${i & 1} ${clocks(length)}`).join(" ");

  test("its moves, its levels, and the stretches that a move ends are counted", () => {
    const { line } = latched(stretches(8, 16, 9, 3));
    expect(line).toMatchObject({ moves: 3, pulses: 0, latches: [17, 19], betweenBytes: 2, settledAfter: 33 });
    expect(line.stretches).toMatchObject([
      { count: 2, bytes: 1, nines: 1 },
      { count: 1, bytes: 1, nines: 0 },
    ]);
    expect(line.framesBytes).toBe(foreseen(2, 3, 1 / 8));
  });

  test("a line that never moves has one level at every clock", () => {
    expect(latched(clocks(5)).line).toMatchObject({ moves: 0, latches: [5, 0], varies: false });
  });

  test("a first stretch that is no whole byte does not count, since the capture may begin inside one", () => {
    expect(latched(stretches(5, 8, 8)).line.stretches).toMatchObject([{ count: 0 }, { count: 1 }]);
  });

  test("a move before the first clock ends no stretch, and one after the last clock does", () => {
    const { line } = latched(`LINE=1 ${clocks(1)} LINE=0`);
    expect(line).toMatchObject({ moves: 2, pulses: 0, latches: [0, 1], stretches: [{ count: 0 }, { count: 1 }] });
  });

  test("a fall before the second clock begins a period", () => {
    expect(latched(stretches(0, 1, 7, 1, 2)).line.periods).toMatchObject({ count: 1, bytes: 1 });
  });

  test("its period runs from one fall to the next, and a fall after the last clock ends none", () => {
    expect(latched(`${stretches(1, 2, 7, 1, 5, 4, 3, 5)} LINE=0`).line.periods).toMatchObject({
      count: 2,
      bytes: 1,
      nines: 1,
    });
    expect(latched(`LINE=1 9 ${stretches(7, 1, 2)}`).line.periods).toMatchObject({ count: 1, bytes: 1 });
  });

  test("a pulse comes back between two clocks, and a fast move has a third change there", () => {
    const PULSE = "LINE=1 2 LINE=0 2";
    const { line } = latched(`${PULSE} ${clocks(1)} ${PULSE} ${clocks(2)} ${PULSE} LINE=1 ${clocks(2)} LINE=0`);
    expect(line).toMatchObject({ moves: 4, pulses: 1, fastMoves: 1 });
  });

  test("it could be data if it has both levels, and no more than half of its moves are fast", () => {
    const fast = (level) => `LINE=${level} 2 LINE=${1 - level} 2 LINE=${level} ${clocks(1)}`;
    const isClocked = (script) => latched(script).line.isClocked;
    expect([stretches(4), stretches(0, 4), stretches(1, 1)].map(isClocked)).toEqual([false, false, true]);
    expect(isClocked(`${stretches(1, 1)} ${fast(0)}`)).toBe(true);
    expect(isClocked(`${stretches(1, 1)} ${fast(0)} ${fast(1)}`)).toBe(false);
  });

  test("a move is prompt unless the clock pauses, and early if the clock has not yet fallen", () => {
    const early = "10 CLK=1 10 LINE=1 10 CLK=0 10";
    const { line } = latched(`LINE=1 ${clocks(3)} LINE=0 ${early} ${clocks(3)} 100 LINE=0 ${clocks(3)} LINE=1`);
    expect(line).toMatchObject({ moves: 5, prompt: 2, early: 1 });
  });
});

describe("under a select", () => {
  test("only the selected edges count, and all moves between two of them are one", () => {
    const others = times(3, `LINE=1 ${clocks(1)} LINE=0 ${clocks(1)}`);
    const { whileSelected } = latched(`CS=0 ${clocks(8)} CS=1 ${others} LINE=1 CS=0 ${clocks(3)} CS=1`);
    expect(whileSelected).toMatchObject({ moves: 1, latches: [8, 3], betweenBytes: 1 });
  });

  test("bytes are also counted from the start of the select, so one lost clock does not spoil the rest", () => {
    const script = `LINE=1 CS=0 ${clocks(7)} CS=1 9 CS=0 ${clocks(8)} LINE=0 ${clocks(3)} LINE=1 ${clocks(2)}`;
    const { line, whileSelected } = latched(script);
    expect([line.betweenBytes, whileSelected.betweenBytes]).toEqual([0, 1]);
  });

  test("whether a line is ever low is asked of the selected edges alone", () => {
    const isEverLow = (script) => {
      const { latches, mask } = latched(script);
      return latches.isEverLow(mask("LINE"), mask("CS"), 0);
    };
    expect(isEverLow(`${clocks(2)} LINE=1 CS=0 ${clocks(2)}`)).toBe(false);
    expect(isEverLow(`CS=0 ${clocks(1)} LINE=1 ${clocks(2)}`)).toBe(true);
  });
});

describe("what a data line claims", () => {
  const claim = (script) => {
    const { latches, mask } = latched(script);
    return [latches.carriesData(latches.stats(mask("DATA"))), latches.busyShare];
  };

  test("on a busy bus, that its moves keep to one phase of the clock, whichever that is", () => {
    const whileHigh = times(4, "10 CLK=1 10 DATA=1 10 CLK=0 20 CLK=1 10 DATA=0 10 CLK=0 10");
    expect(claim(`${clocks(60)} ${bits(0x55)} ${bits(0, 1)}`)[0]).toBe(foreseen(8, 8, 1 / 2));
    expect(claim(`${clocks(60)} ${whileHigh} ${clocks(1)}`)[0]).toBe(foreseen(8, 8, 1 / 2));
  });

  test("on a bus that mostly rests, that it moves only while the clock runs", () => {
    const [bitsSaved, busyShare] = claim(`9000 ${bits(0x55)} DATA=0`);
    expect(bitsSaved).toBe(foreseen(7, 8, busyShare));
  });

  test("a line with one level is certainly not data", () => {
    expect(claim(clocks(8))[0]).toBe(-12);
  });
});
