import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  checkedBits,
  lastLine,
  linesOf,
  MS,
  panelOf,
  pattern,
  pauseAsked,
  readsOf,
  repeat,
  rowsOn,
  severityOf,
  upTo,
} from "./support.js";

const fresh = (options) => bench("ist3931", { panel: "132x65", ...options }).reset();
const at = (row, column) => [row & 15, 0x10 | (row >> 4), 0xc0 | column];
const duty = (rows) => [0x90 | (rows & 15), 0xa0 | (rows >> 4)];
const [IST_MODE, MTP_MODE] = [repeat(0x88, 4), repeat(0x80, 4)];

describe("RAM", () => {
  test("a byte is eight pixels of a row, with D7 leftmost", () => {
    expect(fresh().command(at(3, 2)).data(0x81, 0x40).lit("ram")).toEqual(["16,3", "23,3", "25,3"]);
  });

  test("the address goes to the next row after AX 11h, and from row 64 to row 0", () => {
    expect(fresh().command(at(7, 17)).data(0, 0x80).lit("ram")).toEqual(["0,8"]);
    expect(fresh().command(at(64, 17)).data(0, 0x80).lit("ram")).toEqual(["0,0"]);
  });

  test("rows from 65 are outside RAM, and the counter runs on to 127 before it wraps", () => {
    const display = fresh().command(at(65, 0)).data(0xff);
    expect(display.finding("address-range").evidence).toContain("row 65, byte column 0");
    expect(fresh().command(at(127, 17)).data(0, 0x80).lit("ram")).toEqual(["0,0"]);
    expect(fresh().command(at(126, 17)).data(0).setting("AY")).toBe(127);
    expect(fresh().command(at(0, 18)).data(0xff).lit("ram")).toEqual([]);
  });

  test("a read runs one behind the address, and the half byte at AX 10h is not compared", () => {
    const written = () => fresh({ bus: "8080" }).command(at(0, 14)).data(1, 2, 3).command(at(0, 14));
    expect(readsOf(written().readData(0xee, 1, 2, 0xee))).toEqual([2, 0]);
    expect(readsOf(written().readData(0xee, 2))).toEqual([1, 1]);
  });

  test("a read at an unknown address is not compared", () => {
    const display = bench("ist3931", { bus: "8080" }).command(0xc0).data(1).command(0xc0).readData(0, 9);
    expect(readsOf(display)).toEqual([0, 0]);
  });
});

describe("the picture", () => {
  test("ADC, which is 1 after reset, puts column 0 on SEG132", () => {
    expect(fresh().command(0x3d).data(0x80).lit()).toEqual(["131,0"]);
    expect(fresh().command(0x3d, 0x60).data(0x80).lit()).toEqual(["0,0"]);
  });

  test("the start line wraps at 65, and SHL reverses only the lines of the duty", () => {
    expect(rowsOn(fresh().command(0x42), 0, 62, 63)).toEqual([2, 64, 0]);
    expect(rowsOn(fresh().command(duty(16), 0x68), 0, 15, 16)).toEqual([15, 0, -1]);
  });

  test("on the 64x32 module, MAP_MODE=1 splits the lines at half the duty, and MAP_MODE=0 alternates them", () => {
    const module = (rows) => fresh({ panel: "64x32" }).command(duty(rows));
    expect(rowsOn(module(32), 0, 1, 15, 16, 31, 32)).toEqual([0, 1, 15, 16, 31, -1]);
    expect(rowsOn(module(32).command(IST_MODE, 0x60, 0xe3), 0, 1, 15, 16, 31)).toEqual([0, 2, 30, 1, 31]);
    expect(rowsOn(module(64), 0, 15, 16, 31, 32)).toEqual([0, 15, 32, 47, 16]);
    expect(module(32).model.panel.com.slice(0, 4)).toEqual([31, 15, 30, 14]);
    expect(module(32).model.panel.seg).toEqual(upTo(64));
  });
});

describe("the panel", () => {
  /** Writes a block from the corner, with `rowOf` giving each row's byte. */
  function drawn(rows, bytes, setUp, rowOf = () => 0) {
    const display = bench("ist3931").reset().command(0x60, setUp);
    for (const row of upTo(rows)) display.command(at(row, 0)).data(repeat(rowOf(row), bytes));
    return display;
  }
  const upperHalf = (row) => (row < 16 ? 0xff : 0);

  test("is the whole chip while the duty is not known", () => {
    expect(panelOf(drawn(32, 8, []))).toBe("132x65");
  });

  test("is the 64x32 module at a duty of 32, unless the picture is wider or is smoother in plain order", () => {
    expect(panelOf(drawn(0, 0, duty(32)))).toBe("64x32");
    expect(linesOf(drawn(32, 8, duty(32), (row) => (row % 16 < 8 ? 0xff : 0)))).toMatch(/^0-63 \/ 31,15/);
    expect(linesOf(drawn(32, 8, duty(32), upperHalf))).toBe("0-63 / 0-31");
    expect(linesOf(drawn(32, 9, duty(32)))).toBe("0-71 / 0-31");
    expect(linesOf(drawn(32, 8, [...duty(32), ...IST_MODE, 0x60, 0xe3], upperHalf))).toMatch(/31,15/);
  });

  test("is the block that was written, from 32x16 on, if it has no gap", () => {
    expect(linesOf(drawn(16, 4, duty(48)))).toBe("0-31 / 0-15");
    expect(panelOf(drawn(15, 4, duty(48)))).toBe("132x65");
    expect(panelOf(drawn(16, 3, duty(48)))).toBe("132x65");
    expect(panelOf(drawn(16, 4, duty(48)).command(at(16, 0)).data(0, 0, 0))).toBe("132x65");
    expect(linesOf(drawn(64, 17, duty(65)))).toBe("0-131 / 0-63");
    expect(linesOf(drawn(65, 16, duty(65)))).toBe("0-127 / 0-64");
  });

  test("faces the way that the firmware mirrors it, and a given size wins", () => {
    expect(linesOf(drawn(16, 4, [...duty(16), 0x6c]))).toBe("131-100 / 15-0");
    expect(bench("ist3931", { panel: "96x48" }).model.panel.seg).toHaveLength(96);
  });
});

describe("modes", () => {
  const isInIstMode = (display) => display.command(0x61).setting("REV") === 0;

  test("IST mode takes four 88h in a row, and E3h leaves it", () => {
    expect(isInIstMode(fresh().command(IST_MODE))).toBe(true);
    expect(isInIstMode(fresh().command(0x88, 0x88, 0x88))).toBe(false);
    expect(isInIstMode(fresh().command(0x88, 0x88, 0x3d, 0x88, 0x88))).toBe(false);
    expect(isInIstMode(fresh().command(0x80, 0x88, 0x88, 0x88))).toBe(false);
    expect(isInIstMode(fresh().command(IST_MODE, 0xe3))).toBe(false);
  });

  test("the byte read after 8Ch is the stored offset if the MTP address is 1Eh", () => {
    const read = (address, value) => lastLine(fresh().command(MTP_MODE, 0xa2, address, 0x8c).readStatus(value));
    expect(read(0x1e, 0x10)).toBe("Read MTP: stored contrast offset -16");
    expect(read(0x1f, 0x10)).toBe("Read MTP: 10h");
    expect(read(0x1e, undefined)).toBe("Read MTP: value not captured");
  });

  test("programming takes 10 ms", () => {
    expect(pauseAsked(fresh().command(MTP_MODE, 0x20))).toBe(10);
    expect(severityOf(fresh().command(MTP_MODE, 0x20, 0xe3), "init-wait")).toBe("warning");
  });
});

describe("the status", () => {
  test("has ADC, display off, not resetting and four zeros", () => {
    expect(checkedBits(fresh, 0x70)).toBe(0x7f);
    expect(checkedBits(() => fresh().command(0x3d, 0x60), 0x10)).toBe(0x7f);
    expect(lastLine(fresh().readStatus(0x70))).toBe("Read status: ready, columns reversed, display off");
    expect(lastLine(fresh().readStatus(0x80))).toBe("Read status: busy, columns normal, display on, resetting");
  });

  test("is not compared with settings that are only assumed", () => {
    expect(checkedBits(() => bench("ist3931").data(0), 0x10)).toBe(0x1f);
  });

  test("may say resetting for 50 ms after a reset, and at the start of a capture", () => {
    const outcome = (ms) => bench("ist3931").reset(100 * MS, ms * MS);
    expect([outcome(49), outcome(50)].map((display) => readsOf(display.readStatus(0))[1])).toEqual([0, 1]);
    expect(readsOf(fresh().command(0x76).readStatus(0))).toEqual([1, 0]);
    expect(readsOf(bench("ist3931").readStatus(0))).toEqual([1, 0]);
  });

  test("on I2C a read needs 77h or 78h before it, and a reset cancels that", () => {
    const i2c = () => fresh({ bus: "i2c" });
    expect(severityOf(i2c().readStatus(0xff), "invalid-read")).toBe("info");
    expect(lastLine(i2c().readStatus(0xff))).toBe("Read with no request: 1 byte at row 0, byte column 0");
    expect(i2c().command(0x78).readStatus(0x70).findings).toEqual([]);
    expect(i2c().command(0x78).reset().readStatus(0x70).finding("invalid-read")).toBeDefined();
  });
});

describe("findings", () => {
  test("only the first reset must be followed by 50 ms of quiet", () => {
    expect(pauseAsked(fresh())).toBe(50);
    expect(pauseAsked(fresh().command(0xe3).reset())).toBeUndefined();
  });

  test("setting the column before the row is noted", () => {
    expect(severityOf(fresh().command(0xc1, 0x01).data(0), "addressing-mode")).toBe("info");
    expect(fresh().command(0x01, 0xc1).data(0).command(0x02).data(0).findings).toEqual([]);
    expect(fresh().command(0xc1, 0xe3).data(0).findings).toEqual([]);
  });

  test("a frame in one run is sheared if its rows have 4 to 17 bytes", () => {
    const isSheared = (rows, bytes) => fresh().command(duty(rows)).data(bytes).codes.includes("addressing-mode");
    expect([3, 4, 17, 18, 19].map((width) => isSheared(16, pattern(16 * width)))).toEqual([
      false,
      true,
      true,
      false,
      false,
    ]);
    expect(isSheared(15, pattern(15 * 4))).toBe(false);
    expect(isSheared(16, pattern(16 * 4 + 1))).toBe(false);
    expect(isSheared(16, pattern(16 * 9)), "eight whole rows").toBe(false);
    expect(isSheared(16, repeat(0, 16 * 4)), "a clear").toBe(false);
  });

  test("a sheared frame is found after other data, and with more to follow", () => {
    const display = fresh().command(duty(16)).data(pattern(3)).command(0xe3);
    const { now } = display;
    const { time, evidence } = display.data(pattern(64)).command(0xe3).data(0).finding("addressing-mode");
    expect([time, evidence]).toEqual([expect.closeTo(now / 1e9, 8), expect.stringContaining("64 bytes")]);
    expect(fresh().command(duty(16)).data(pattern(3)).command(0xe3).data(repeat(0, 64)).codes).toEqual([]);
  });

  test("Power control and Set duty must follow a reset, once the display is on with data", () => {
    const missing = (display) => display.finding("power-sequence")?.message;
    expect(missing(fresh().command(0x3d, duty(32)).data(0))).toContain("Power control");
    expect(missing(fresh().command(0x3d, 0x2f).data(0))).toContain("Set duty");
    expect(missing(fresh({ externalSupply: true }).command(0x3d, duty(32)).data(0))).toBeUndefined();
    expect(missing(fresh().command(0x3d))).toBeUndefined();
    expect(missing(fresh().data(0))).toBeUndefined();
    expect(missing(bench("ist3931").command(0x76, 0x3d).data(0))).toBeUndefined();
  });

  test("the display must be off before the supply is", () => {
    expect(fresh().command(0x2f, 0x3d, 0x2c).finding("power-sequence").fix).toContain("3Ch");
    expect(fresh().command(0x2f, 0x3c, 0x2c).codes).toEqual([]);
    expect(fresh().command(0x3d, 0x2e, 0x2f).codes).toEqual([]);
    expect(bench("ist3931").command(0x2f, 0x2c).codes).toEqual([]);
  });

  test("V0 must be 4 to 13.5 V while the booster runs", () => {
    const excess = (...commands) => fresh().command(commands).finding("vlcd-out-of-range")?.message;
    expect(excess(0x2f, 0xb1, 160)).toBeUndefined();
    expect(excess(0x2f, 0xb1, 161)).toContain("above the 13.50 V");
    expect(excess(0x2f, 0x34, ...MTP_MODE, 0x26, 0x10)).toContain("below the 4.00 V");
    expect(excess(0x2f, 0xb1, 255, 0x39)).toBeUndefined();
    expect(excess(0x2d, 0xb1, 255)).toBeUndefined();
    expect(excess(0xb1, 255)).toBeUndefined();
    expect(bench("ist3931").command(0x30, 0xb1, 255).codes).toEqual(["vlcd-out-of-range"]);
  });

  test("the booster makes five times the supply", () => {
    const reached = (contrast) => fresh({ vdd: 2.4 }).command(0x2f, 0xb1, contrast).codes;
    expect([reached(126), reached(127)]).toEqual([[], ["vlcd-out-of-range"]]);
  });

  test("the advice gives V0 once it is known", () => {
    expect(adviceOf(fresh().command(0xb1, 0x3c))).toContain("about 9.00 V");
    expect(adviceOf(bench("ist3931"))).toContain("4 to 13.5 V");
  });
});

test("the second half of a value, straight after the first, speaks for the chip", () => {
  const bonus = (...commands) => bench("ist3931").command(commands).score.beyondTable;
  expect(bonus(0x01, 0x11)).toBeCloseTo(Math.log2(21));
  expect([bonus(0x01, 0x01), bonus(0x01, 0x51), bonus(0xe3, 0x77)]).toEqual([0, 0, 0]);
});
