import { describe, expect, test } from "vitest";
import { ScanHost } from "../../captures/generator/led-hosts.js";
import { OnTime } from "../../src/chips/scanned/on-time.js";
import { bench, MS, repeat, US } from "./bench.js";
import { numerals, play, rowsOf, said, screenCodes, upTo } from "./leds-support.js";

describe("the on-time of a row", () => {
  /** Each visit is [row, cell, time], and follows the one before. */
  function afterVisits(...visits) {
    const onTime = new OnTime(2, 1.3);
    let now = 0;
    for (const [row, cell, time] of visits) {
      now += time;
      onTime.light(row, [cell].flat(), time, now, now);
      onTime.close();
    }
    return onTime;
  }
  const rowAfter = (...visits) => {
    const { shares, time, refresh } = afterVisits(...visits.map((visit) => [0, ...visit])).rows.get(0);
    return [[...shares], time, refresh];
  };

  test("is summed over the visits since the last one of the same length", () => {
    expect(rowAfter([3, 300], [1, 100], [2, 300], [1, 100])).toEqual([[0.25, 0.75], 400, 400]);
    expect(rowAfter([1, 100], [2, 300])).toEqual([[0.25, 0.75], 400, 0]);
  });

  test("visits are alike within the tolerance, and short ones that repeat do not end a refresh before the longest is in it", () => {
    expect([129, 130].map((time) => rowAfter([1, 100], [2, time])[2])).toEqual([129, 0]);
    expect([77, 76].map((time) => rowAfter([1, 100], [2, time])[2])).toEqual([77, 0]);
    expect(rowAfter([1, 100], [2, 600], [1, 100], [1, 100])).toEqual([[0.25, 0.75], 800, 800]);
  });

  test("a visit like no other changes nothing, unless the row has a new width", () => {
    expect(rowAfter([1, 100], [1, 100], [2, 30])).toEqual([[1, 0], 100, 100]);
    expect(rowAfter([1, 100], [1, 100], [[2, 1], 100])).toEqual([[0, 1, 1, 0], 100, 0]);
  });

  const scanned = (...times) => afterVisits(...upTo(2).flatMap(() => times.map((time, row) => [row, 1, time])));

  test("below 50 Hz a scan flickers", () => {
    expect(scanned(10 * MS, 10 * MS).findings("row")).toEqual([]);
    expect(
      scanned(10 * MS, 15 * MS)
        .findings("row")
        .map(said),
    ).toEqual([expect.stringMatching(/flickers.* 25 ms.* 40 Hz/)]);
  });

  test("a row that has more than twice another's time is brighter", () => {
    expect(scanned(MS, 2 * MS).findings("row")).toEqual([]);
    expect(
      scanned(MS, 2.1 * MS)
        .findings("row")
        .map(said),
    ).toEqual([expect.stringMatching(/brighter.* from 1 ms to 2.1 ms/)]);
  });
});

describe("HUB75", () => {
  /** `show` shifts columns and latches them, and then lights each [row, time]. */
  function panel({ masks = { oe: 1 }, ...options } = {}) {
    const b = bench("hub75", { masks, wordTime: 100, ...options });
    b.show = (columns, ...lit) => {
      b.data(columns).command(0x80);
      for (const [row, time] of lit) b.model.word(row, 0, b.now, b.wait(time).now);
      return b;
    };
    /** `step(row, scan)` shows one row. */
    b.scans = (count, step = (row) => b.show(COLUMNS, [row, 100 * US]), rows = upTo(4)) => {
      for (const scan of upTo(count)) for (const row of rows) step(row, scan);
      return b;
    };
    return b;
  }
  const COLUMNS = [0b000001, 0b000010, 0b100100, 0b011000];
  const [UPPER, LOWER] = [
    [0xff0000, 0x00ff00, 0x0000ff, 0],
    [0, 0, 0x0000ff, 0xffff00],
  ];

  test("has a column for each clock and two rows for each address, the second colours half a panel down", () => {
    const b = panel().scans(3);
    expect([rowsOf(b.picture()), b.screenFindings, b.model.unseen]).toEqual([
      [...repeat(UPPER, 4), ...repeat(LOWER, 4)],
      [],
      undefined,
    ]);
    expect(["WIDTH", "HEIGHT", "REFRESH"].map((key) => b.setting(key))).toEqual([4, 8, 2490]);
    expect(b.lines.slice(0, 4)).toEqual([
      "Shift: 4 columns",
      "Latch: ",
      "Shift: 4 columns",
      "Latch: after row 0 was lit for 100 µs",
    ]);
    expect([b.log[0].digits, b.score.beyondTable, panel().score.beyondTable]).toEqual([2, 24, 0]);
  });

  test("a level is its share of the row's time, whether the planes come together or in passes", () => {
    const plane = (b, row, bit) => b.show(bit ? [0, 1, 0, 1] : [0, 0, 1, 1], [row, (100 * US) << bit]);
    const [together, passes] = [panel(), panel()];
    together.scans(3, (row) => [0, 1].map((bit) => plane(together, row, bit)));
    passes.scans(6, (row, scan) => plane(passes, row, scan % 2));
    for (const b of [together, passes]) expect(rowsOf(b.picture())[1]).toEqual([0, 0xaa0000, 0x550000, 0xff0000]);
  });

  test("the row that the capture begins in is unknown, and a row knows its latch and its time", () => {
    const b = panel().scans(1).show(COLUMNS);
    const { writers, times } = b.model.picture("glass", true);
    expect([b.pixel(0, 0), b.pixel(0, 1), writers[0], writers[4], times[4]]).toEqual([
      undefined,
      0xff0000,
      -1,
      4,
      201_400,
    ]);
    expect([b.setting("REFRESH"), b.screenFindings]).toEqual([undefined, []]);
  });

  test("a refresh is a new frame only if all rows are known and a level has changed by more than 8", () => {
    const framesWith = (level, cell) => {
      const b = panel();
      return b.scans(5, (row, scan) =>
        b.show([scan > 2 ? cell : 0], [row, level * US]).show([0], [row, (255 - level) * US]),
      ).frames.length;
    };
    expect([framesWith(8, 1), framesWith(9, 1), framesWith(9, 2), framesWith(9, 4)]).toEqual([1, 2, 2, 2]);
  });

  test("its clock and colours are measured, with no limits known", () => {
    expect(
      panel()
        .chip.buses.hub75.limits.map(({ rule }) => rule)
        .join(),
    ).toBe("clock-cycle,clock-high,clock-low,data-setup,data-hold");
  });

  test("a latch with no clocks shows the same columns again", () => {
    const b = panel().show(COLUMNS).show(COLUMNS);
    expect(rowsOf(b.scans(3, (row) => b.show([], [row, 100 * US])).picture())[2]).toEqual(UPPER);
    expect(b.screenFindings).toEqual([]);
  });

  test("more than 1% of the light on other rows is ghosting, if OE was probed; the picture leaves it out", () => {
    const ghostly = (time, options, columns = COLUMNS) => {
      const b = panel(options).show(columns).show(columns);
      return b.scans(3, (row) => b.show(columns, [(row + 3) % 4, time], [row, 100 * US]));
    };
    expect([ghostly(1000), ghostly(5000, { masks: {} }), ghostly(5000, {}, [0, 0, 0, 0])].map(screenCodes)).toEqual([
      [],
      [],
      [],
    ]);
    expect([screenCodes(ghostly(1100)), rowsOf(ghostly(5000).picture())[0]]).toEqual([["ghosting"], UPPER]);
    expect(ghostly(5000).finding("ghosting")).toMatchObject({
      evidence: expect.stringContaining(" 5% "),
      time: 106_900e-9,
    });
  });

  test("of a shift that is too long the last columns stay, and two odd shifts are pointed out, unless they end the capture", () => {
    const b = panel()
      .scans(2)
      .show([7, ...COLUMNS], [0, 100 * US])
      .show(COLUMNS, [1, 100 * US])
      .show(COLUMNS, [2, 100 * US]);
    expect([rowsOf(b.picture())[0], screenCodes(b)]).toEqual([UPPER, []]);
    expect(
      b
        .show([7], [3, 100 * US])
        .scans(1)
        .finding("line-length"),
    ).toMatchObject({ count: 2, evidence: expect.stringMatching(/have 4, but 2 of 16 .* first has 5/) });
    expect(rowsOf(b.picture())[3]).toEqual(UPPER);
    expect(screenCodes(panel().scans(2).show([1]).show([1]))).toEqual([]);
  });

  test("OE that stays high through a whole scan is an error", () => {
    const dark = (latches) => upTo(latches).reduce((b) => b.show(COLUMNS), panel());
    expect([screenCodes(dark(2)), dark(3).finding("display-off")?.severity]).toEqual([[], "error"]);
  });

  test("addresses that never occur are pointed out", () => {
    const b = panel();
    expect(b.scans(3, undefined, [0, 1, 4, 5]).finding("data-stuck").evidence).toContain("4 of 8");
    expect(b.frames).toEqual([]);
  });

  test("the panel's size stacks a chain, or shows that the scan is for another panel", () => {
    const sized = (size) => {
      const b = panel({ panel: size });
      return b.scans(
        3,
        (row) =>
          b.show(
            upTo(20).map((x) => Number(x === 13 && row === 2)),
            [row, 100 * US],
          ),
        upTo(8),
      );
    };
    expect([sized("10x32").lit(), sized("10x32").lit("ram"), sized("10x32").screenFindings]).toEqual([
      ["3,18"],
      ["13,2"],
      [],
    ]);
    expect(said(sized("20x32").finding("panel-mismatch"))).toMatch(/for 20x16 .* 20x32 panel.* 20 clocks, and 8 row/);
    expect(screenCodes(sized("32x10"))).toEqual(["panel-mismatch"]);
  });

  test("a scan of up to eight addresses that is four times as wide as high may be folded, unless the user gives that size", () => {
    const scan = (width, rows, size) => {
      const b = panel({ panel: size });
      return b.scans(2, (row) => b.show(repeat(0, width), [row, 100 * US]), upTo(rows));
    };
    const isUnsure = (...given) => scan(...given).model.unseen !== undefined;
    expect([
      isUnsure(64, 8),
      isUnsure(63, 8),
      isUnsure(128, 16),
      isUnsure(64, 8, "32x32"),
      isUnsure(64, 8, "64x16"),
    ]).toEqual([true, false, false, true, false]);
    expect(said(scan(64, 8).finding("panel-assumed"))).toMatch(/1\/8 scan of 32 rows.* --panel 64x16/);
  });
});

describe("directly driven digits", () => {
  const PI = numerals("3148").with(0, 0xcf);

  function scanned(scan = (host) => host.data(PI), { count = 6, low, ...options } = {}) {
    const host = new ScanHost(low);
    for (const i of upTo(count)) scan(host, i);
    return play("multiplexed", "segments", host, options);
  }
  const textOf = (...given) => scanned(...given).picture().text[0];
  const each = (step) => (host, scan) => PI.map((lit, digit) => step(host, lit, digit, scan));

  test.each(["segments", "digits"])(
    "with the %s active low, the text, the polarities and the rate are found",
    (low) => {
      const b = scanned(undefined, { low });
      expect([b.picture().text, screenCodes(b), b.score.beyondTable]).toEqual([["3.148"], [], 24]);
      expect(["SEGMENTS", "DIGITS", "SCAN", "REFRESH"].map((key) => b.setting(key))).toEqual([
        Number(low === "digits"),
        Number(low === "segments"),
        0,
        124,
      ]);
    },
  );

  test("each scan is one line of the log, from its start to the next one's", () => {
    const { log, lines } = scanned(undefined, { count: 4 });
    expect([lines, log[1].end - log[1].start]).toEqual([
      repeat("Write data: 4 bytes at digit 1", 3),
      expect.closeTo(4 * 2010e-6, 6),
    ]);
  });

  test("a driver may scan by segment", () => {
    const digitsWith = (segment) => PI.reduce((all, lit, digit) => all | (((lit >> segment) & 1) << digit), 0);
    const b = scanned((host) => upTo(8).map((segment) => host.light(1 << segment, digitsWith(segment), 3 * MS)));
    expect([b.picture().text, b.setting("SCAN"), b.finding("flicker").evidence]).toEqual([
      ["3.148"],
      1,
      expect.stringContaining("Each segment"),
    ]);
  });

  test("a capture of less than two scans still shows what it has", () => {
    expect(scanned(undefined, { count: 1 }).finish().picture().text).toEqual(["3.148"]);
  });

  test("a digit whose turns have stopped goes dark after 50 ms", () => {
    const textAfter = (scans) =>
      textOf((host, scan) => host.data(scan < 3 ? PI : PI.slice(0, 3)), { count: 3 + scans });
    expect([textAfter(9), textAfter(10)]).toEqual(["3.148", "3.14 "]);
  });

  /** Each digit first shows the one before's segments. */
  const withGhost = (share, scans = 9) =>
    each((host, lit, digit, scan) =>
      host.light(PI.at(digit - 1), 1 << digit, scan < scans ? share * MS : 0).light(lit, 1 << digit, (1 - share) * MS),
    );

  test("a segment is lit from a third of the brightest one's time, and glows from a hundredth", () => {
    expect([textOf(withGhost(0.32)), textOf(withGhost(0.34))]).toEqual(["3.148", "8.3.48"]);
    expect([screenCodes(scanned(withGhost(0.009))), screenCodes(scanned(withGhost(0.011)))]).toEqual([
      [],
      ["ghosting"],
    ]);
  });

  test("ghosts count only if they are in most scans, since changing text leaves some too", () => {
    expect([4, 5].map((scans) => scanned(withGhost(0.1, scans), { count: 9 }).finding("ghosting")?.evidence)).toEqual([
      undefined,
      expect.stringMatching(/In 5 of 8 scans, from 0.000001/),
    ]);
    expect(screenCodes(scanned(withGhost(0.1), { count: 3 }))).toEqual([]);
  });

  test("a digit that other work keeps lit for longer is pointed out, and the text is still right", () => {
    const b = scanned(each((host, lit, digit) => host.light(lit, 1 << digit, digit === 3 ? 6 * MS : MS)));
    expect([screenCodes(b), b.picture().text]).toEqual([["uneven-scan"], ["3.148"]]);
  });

  test("while two digits overlap it is neither one's turn", () => {
    const b = scanned(each((host, lit, digit) => host.light(lit, 1 << digit, MS).light(lit, 15, 50 * US)));
    expect([screenCodes(b), b.picture().text]).toEqual([[], ["3.148"]]);
  });

  test("--panel reverses up to 16 digits", () => {
    expect(textOf(undefined, { panel: "4-digit-reversed" })).toBe("8413.");
    expect([1, 16].map((count) => textOf(undefined, { panel: `${count}-digit` }).length)).toEqual([2, 17]);
    for (const panel of ["0-digit", "17-digit"]) expect(() => textOf(undefined, { panel })).toThrow("has no panel");
  });

  test("RAM has a row for each digit, which a panel file can map, and with no data nothing speaks for the chip", () => {
    expect(scanned().picture("ram")).toMatchObject({ width: 8, height: 4 });
    expect(scanned(undefined, { panel: { seg: "0,1", com: "1" } }).lit()).toEqual(["1,0"]);
    expect([bench("multiplexed").score.beyondTable, bench("multiplexed").data(6).score.beyondTable]).toEqual([0, 24]);
  });

  test("a digit with no digit line shows each pattern at once", () => {
    const b = bench("multiplexed").data(numerals("12"));
    expect([b.picture().text, b.lines.length]).toEqual([["2"], 2]);
  });
});
