import { describe, expect, test } from "vitest";
import { Waveform } from "../../captures/generator/waveform.js";
import { rasterWires } from "../../decoders/wires/raster.js";
import { pixelPins } from "../../decoders/wires/raster-pixels.js";
import { breaksOf, findFrameSync, findLineBeat } from "../../decoders/wires/raster-syncs.js";
import { seeded } from "../seeded.js";
import { asNamed, channelsOf, lowPins, proposals, repeat, run, scripted, US, upTo, wiresIn } from "./waves.js";

const found = (host, named) => proposals(rasterWires, host, { named })[0];
const needsMore = (host) => rasterWires.needsMore(wiresIn(host));

describe("the line sync", () => {
  /** Each entry is a channel's level in each step of a line, as a function of the step and the line. */
  function beatOf(channels, { lines = 20, steps = 50, step = US, named, pause = () => 0 } = {}) {
    const wave = new Waveform(lowPins(Object.keys(channels).join(" ")));
    for (const y of upTo(lines)) {
      for (const x of upTo(steps)) {
        for (const [name, levelAt] of Object.entries(channels)) wave.set(name, levelAt(x, y));
        wave.wait(step);
      }
      wave.wait(pause(y));
    }
    const wires = wiresIn(wave, { named });
    const beat = findLineBeat(wires.lines[0], wires);
    return beat && { ...beat, name: wave.names[wires.lines.indexOf(beat.line)] };
  }
  const during = (from, to) => (x) => x >= from && x < to;
  const NOISE = (x, y) => x > 15 && x < 45 && (x * x * 7 + y * y * 3 + x * y) % 5 < 2;
  const H = during(0, 4);

  test("is a steady pulse with a period from 7 µs to 1.1 ms, in 16 lines or more", () => {
    expect(beatOf({ NOISE, H })).toMatchObject({ name: "H", period: 50 * US, duty: 0.08 });
    expect([139, 140, 22_000, 22_001].map((step) => beatOf({ NOISE, H }, { step })?.name)).toEqual([
      undefined,
      "H",
      "H",
      undefined,
    ]);
    expect([16, 15].map((lines) => beatOf({ NOISE, H }, { lines })?.name)).toEqual(["H", undefined]);
    expect(beatOf({ H })).toBeUndefined();
  });

  test("may be 4% late, and later than that in one line of five", () => {
    const lateBy = (time, every) => beatOf({ NOISE, H }, { lines: 40, pause: (y) => (y % every ? 0 : time) })?.name;
    expect([lateBy(2000, 3), lateBy(2100, 3), lateBy(9000, 6)]).toEqual(["H", undefined, "H"]);
  });

  test("is looked for after the first quarter, which may be start-up", () => {
    expect(beatOf({ NOISE, H }, { lines: 40, pause: (y) => (y < 9 ? 5000 * y : 0) }).name).toBe("H");
  });

  test("takes at most 22% of the line at either level; failing that, the widest pulse may be DE", () => {
    const nameOf = (...ends) => beatOf({ NOISE, A: during(0, ends[0]), B: during(0, ends[1]) })?.name;
    expect([nameOf(11, 30), nameOf(12, 30), nameOf(30, 36), nameOf(30, 45), nameOf(12, 25)]).toEqual([
      "A",
      "B",
      "B",
      "B",
      undefined,
    ]);
  });

  test("of several, is the one that misses no line, and of those the shortest", () => {
    expect(beatOf({ NOISE, A: during(6, 12), H }).name).toBe("H");
    expect(beatOf({ NOISE, A: (x, y) => x === 7 && y !== 2, H }).name).toBe("H");
  });

  test("is the one that is named so, or else a named DE", () => {
    const [HSYNC, DE] = [during(0, 9), during(12, 48)];
    const named = (channels) => beatOf({ NOISE, X: H, ...channels }, { named: true }).name;
    expect([named({ DE, HSYNC }), named({ DE })]).toEqual(["HSYNC", "DE"]);
  });

  test("is no select that moves with a word's few clocks, nor a D/C beside a named clock", () => {
    const clocks =
      (count, from = 0) =>
      (x) =>
        x >= from && x < from + 2 * count && (x - from) % 2 === 0;
    expect([19, 20].map((count) => beatOf({ CLOCK: clocks(count), H })?.name)).toEqual([undefined, "H"]);
    expect(beatOf({ CLOCK: clocks(8, 10), H }).name).toBe("H");
    // The clock's last edge comes one sample before the select's.
    const words = scripted(lowPins("CLOCK H"), repeat(`${"CLOCK=1 900 CLOCK=0 100 ".repeat(8)} H=1 500 H=0 900`, 20));
    const select = (period) => {
      const wires = wiresIn(words, { period });
      return findLineBeat(wires.lines[0], wires);
    };
    expect([select(100), select(50)?.line.mask]).toEqual([undefined, 2]);
    for (const clock of ["SCL", "WR"]) expect(beatOf({ [clock]: clocks(24), DC: H }, { named: true })).toBeUndefined();
    expect(beatOf({ A1: clocks(24), A0: H }, { named: true }).name).toBe("A0");
  });
});

describe("the frame sync", () => {
  /** Each channel is high in the lines for which its function holds. */
  function frameOf(channels, lines = 100, isSynced = () => true) {
    const wave = new Waveform(lowPins(["H", ...Object.keys(channels)].join(" ")));
    for (const y of upTo(lines)) {
      for (const [name, isHigh] of Object.entries(channels)) wave.set(name, isHigh(y));
      run(wave, `10 H=${Number(isSynced(y))} 100 H=0 9890`);
    }
    const wires = wiresIn(wave);
    const frame = findFrameSync({ line: wires.lines[0], period: 10 * US }, wires.lines.slice(1), wires);
    return frame && [wave.names[wires.lines.indexOf(frame.line)], frame.lines];
  }
  const every =
    (lines, length = 1) =>
    (y) =>
      y % lines >= 2 && y % lines < 2 + length;

  test("comes every 16 lines or more, at either level, and takes a twelfth of the frame at most", () => {
    expect([frameOf({ V: every(16) }), frameOf({ V: every(15) }, 105)]).toEqual([["V", 16], undefined]);
    expect(frameOf({ V: (y) => !every(20)(y) })).toEqual(["V", 20]);
    expect([24, 23].map((lines) => frameOf({ V: every(lines, 2) }))).toEqual([["V", 24], undefined]);
  });

  test("may come only once, for up to 48 lines, but one that recurs is preferred, and of those the rarest", () => {
    expect([48, 49].map((length) => frameOf({ V: every(1000, length) }, 120))).toEqual([["V", Infinity], undefined]);
    expect(frameOf({ ONCE: every(1000), OFTEN: every(20), V: every(50) })).toEqual(["V", 50]);
  });

  test("changes twice or more, and far less often than the line sync", () => {
    expect(frameOf({ V: (y) => y > 98 })).toBeUndefined();
    expect(frameOf({ V: every(16) }, 20)).toEqual(["V", 16]);
  });

  test("has one length in half of the frames", () => {
    const at = (...lines) => frameOf({ V: (y) => lines.includes(y) }, 130);
    expect([at(2, 22, 42, 72, 97), at(2, 20, 45, 70, 105)]).toEqual([undefined, ["V", 25]]);
  });

  test("spans a line pulse, and the line pulses go on through the frame", () => {
    expect(frameOf({ V: every(40) }, 100, (y) => y % 40 !== 2)).toBeUndefined();
    expect([30, 20].map((lines) => frameOf({ V: every(40) }, 100, (y) => y % 40 < lines))).toEqual([
      ["V", 40],
      undefined,
    ]);
  });

  test("a beat breaks where a line is 30% off, and breaks within 16 lines of each other are one", () => {
    const breaks = (lengths, pulse = "H=1 100 H=0") => {
      const lines = upTo(60).map((y) => `${pulse} ${(lengths[y] ?? 10_000) - 100}`);
      return breaksOf(1, 10_000, wiresIn(scripted({ H: 0 }, lines)));
    };
    expect(breaks({ 5: 12_900, 10: 13_100, 25: 5000, 41: 20_000 })).toEqual([10, 41]);
    expect(breaks({ 10: 20_000 }, "H=1 25 H=0 25 H=1 50 H=0")).toEqual([10]);
  });
});

describe("a TFT", () => {
  const ALL = "SCL DE HSYNC VSYNC R G B";

  /** Each axis is its sync, back porch, picture and front porch. `after(x, y)` is a script that follows a dot. */
  function tft({
    pins = ALL,
    across = [2, 2, 18, 2],
    down = [1, 1, 12, 2],
    lines,
    after,
    isClocked = () => true,
  } = {}) {
    const [wave, random] = [new Waveform(lowPins(pins)), seeded(272)];
    const [width, height] = [across, down].map((axis) => axis.reduce((sum, part) => sum + part));
    const isShown = (at, [sync, back, size]) => at >= sync + back && at < sync + back + size;
    for (const line of upTo(lines ?? 3 * height)) {
      const y = (line + height - 2) % height;
      for (let x = 0; x < width; x++) {
        const colour = isShown(x, across) && isShown(y, down) ? 8 + random(8) : 0;
        wave
          .set("HSYNC", x >= across[0])
          .set("VSYNC", y >= down[0])
          .set("DE", colour);
        wave
          .set("R", colour & 4)
          .set("G", colour & 2)
          .set("B", colour & 1);
        wave.set("SCL", 0).wait(500).set("SCL", isClocked(x, y)).wait(500);
        if (after) run(wave, after(x, y));
      }
    }
    return wave;
  }

  test("has a clock, both syncs, and a DE that is high for more than half of the line but not all", () => {
    expect(found(tft())).toEqual(asNamed("raster", ALL));
    expect(found(tft({ pins: ALL.replace("DE ", "") }))).toEqual(asNamed("raster", ALL.replace("DE ", "")));
    const deOf = (across) => found(tft({ across, pins: "SCL DE HSYNC VSYNC R G" }))?.de;
    expect([deOf([2, 5, 13, 4]), deOf([2, 5, 12, 5]), deOf([1, 0, 22, 1]), deOf([1, 0, 23, 0])]).toEqual([
      "DE",
      undefined,
      "DE",
      undefined,
    ]);
  });

  test("a plain colour is high for less of the line than DE, and stripes are no DE", () => {
    const withX = (isHigh) =>
      found(tft({ pins: "SCL X DE HSYNC VSYNC", after: (x, y) => `X=${Number(isHigh(x, y))} 1` }));
    expect(withX((x, y) => x > 5 && x < 20 && y > 1)).toMatchObject({ de: "DE", g: "X" });
    expect(withX((x, y) => x % 8 !== 7 && x > 0 && y > 1)).toMatchObject({ de: "DE", g: "X" });
  });

  test("has 20 clocks in a line or more, the same in most lines", () => {
    expect([14, 13].map((width) => found(tft({ across: [2, 2, width, 2] }))?.bus)).toEqual(["raster", undefined]);
    expect(found(tft({ isClocked: (x, y) => x > 3 || y < 4 || y > 9 }))).toBeUndefined();
  });

  test("its clock runs in the frame sync, and the lines around that have all their clocks, but for one, or none", () => {
    const isFound = (isClocked) => found(tft({ down: [1, 1, 36, 2], isClocked })) !== undefined;
    expect(isFound((_, y) => y > 1)).toBe(false);
    expect([1, 2, 24].map((lost) => isFound((x, y) => !upTo(lost, 24 + 2).includes(24 * y + x)))).toEqual([
      true,
      false,
      true,
    ]);
  });

  const DE_ONLY = "SCL DE R G B";
  const deOnly = (options) => tft({ pins: DE_ONLY, down: [1, 1, 64, 1], lines: 140, ...options });

  test("with DE alone it needs two rests, 64 lines apart", () => {
    expect(found(deOnly())).toEqual(asNamed("raster", DE_ONLY));
    expect(found(deOnly({ down: [1, 1, 63, 1] }))).toBeUndefined();
    expect([found(deOnly({ lines: 60 })), needsMore(deOnly({ lines: 60 })), needsMore(deOnly())]).toEqual([
      undefined,
      true,
      false,
    ]);
  });

  test("a DE that is high for nearly all of the line is told from a sync by its rests", () => {
    expect(found(deOnly({ across: [1, 1, 21, 1] }))).toEqual(asNamed("raster", DE_ONLY));
  });

  test("with no frame sync the clock must never pause, and must run for a line with DE low", () => {
    const pausing = (time) => found(deOnly({ after: (x, y) => (x === 9 && y === 40 ? `${time}` : "0") }))?.bus;
    expect([pausing(125), pausing(126)]).toEqual(["raster", undefined]);
    // A controller's D/C is low for a few words, here in a line that begins late.
    const wave = new Waveform(lowPins("SCL DC R"));
    for (const y of upTo(200))
      for (const x of upTo(y % 64 ? 24 : 36))
        run(wave, `DC=${Number(x < 18)} R=${((x * y) % 3) & 1} SCL=0 500 SCL=1 500`);
    expect(found(wave)).toBeUndefined();
  });

  test("a single frame sync asks for more of the capture", () => {
    expect([20, 48].map((lines) => needsMore(tft({ down: [1, 1, 20, 2], lines })))).toEqual([true, false]);
  });

  test("named pins need no frame, and a named sync that never moves is kept", () => {
    const short = (pins) => tft({ pins, down: [0, 0, 99, 0], lines: 20 });
    for (const pins of [ALL, DE_ONLY, "SCL HSYNC R G B"])
      expect(found(short(pins), true)).toEqual(asNamed("raster", pins));
    expect(found(short(ALL))).toBeUndefined();
  });

  test("an unnamed DE is looked for unless the colours are named too", () => {
    expect([["HSYNC"], ["HSYNC", "G"]].map((named) => found(tft(), named).de)).toEqual(["DE", undefined]);
  });
});

describe("video", () => {
  const ALL = "HSYNC VSYNC G";

  /** `drawn(y, stripes)` is the script of a line's picture, which takes 20 µs. */
  function video({
    pins = ALL,
    height = 200,
    period = 64 * US,
    sync = 4 * US,
    blank = 10,
    drawn = (_, all) => all,
  } = {}) {
    const [wave, random] = [new Waveform({ ...lowPins(pins), HSYNC: 1 }), seeded(64)];
    const stripe = (before = 1 + random(9000), lit = 1 + random(900)) =>
      `${before} G=1 ${lit} G=0 ${10 * US - before - lit}`;
    const isComposite = !pins.includes("VSYNC");
    for (const line of upTo(2 * height + 20)) {
      const y = (line + height - 5) % height;
      if (isComposite && y === 0) wave.wait(period / 2);
      run(wave, `VSYNC=${Number(y === 0)} HSYNC=0 ${sync} HSYNC=1`);
      run(wave, `${y < blank ? 20 * US : drawn(y, `${stripe()} ${stripe()}`)} ${period - sync - 20 * US}`);
    }
    return wave;
  }
  const isFound = (options) => found(video(options)) !== undefined;

  test("has two syncs or a composite one, 200 lines or more, and lines of 70 µs at most", () => {
    expect([found(video()), found(video({ pins: "HSYNC G" }))]).toEqual([
      asNamed("video", ALL),
      asNamed("video", "HSYNC G"),
    ]);
    expect([isFound({ height: 199 }), isFound({ period: 70 * US }), isFound({ period: 71 * US })]).toEqual([
      false,
      true,
      false,
    ]);
    expect(isFound({ sync: 15 * US })).toBe(false);
  });

  test("is dark for one line in fifty or more", () => {
    expect([3, 2].map((blank) => isFound({ blank }))).toEqual([true, false]);
  });

  test("is black at all but one line sync in fifty, and does not move with the sync", () => {
    const litAtSync = (lines) =>
      isFound({ drawn: (y, stripes) => `${stripes} G=${Number(y >= 100 && y < 100 + lines)}` });
    expect([litAtSync(4), litAtSync(5)]).toEqual([true, false]);
    expect(isFound({ drawn: (_, stripes) => `1 G=1 9 G=0 ${stripes}` })).toBe(false);
  });

  test("with named pins it needs none of that", () => {
    expect(found(video({ height: 20, blank: 0 }), true)).toEqual(asNamed("video", ALL));
  });
});

describe("an STN", () => {
  /** `bitAt(x, y)` is the picture, and `order` has the data lines from the left. */
  function stn(order, bitAt, { pins = `SCL HSYNC VSYNC ${order.split(" ").sort().join(" ")}`, rest = 2000, m } = {}) {
    const [wave, lines] = [new Waveform(lowPins(pins)), order.split(" ")];
    for (const line of upTo(40)) {
      const y = (line + 14) % 16;
      wave.set("VSYNC", y === 0);
      for (const clock of upTo(24)) {
        for (const [i, pin] of lines.entries()) wave.set(pin, bitAt(clock * lines.length + i, y));
        wave
          .set("HSYNC", !rest && clock === 0)
          .set("SCL", 1)
          .wait(500)
          .set("SCL", 0)
          .wait(500);
        if (m) wave.set("M", m(line + Number(clock === 23), clock));
      }
      if (rest) run(wave, `HSYNC=1 ${rest / 2} HSYNC=0 ${rest / 2}`);
    }
    return wave;
  }
  const blobs = (x, y) => (x + y * y) % 13 < 6;
  /** The channels from d7 or d3 down. */
  const fromLeft = (pinout) =>
    upTo(8)
      .flatMap((bit) => pinout[`d${7 - bit}`] ?? [])
      .join(" ");

  test.each([
    "D0",
    "D1 D0",
    "D3 D2 D1 D0",
    "D0 D1 D2 D3",
    "D2 D0 D3 D1",
    "D7 D6 D5 D4 D3 D2 D1 D0",
    "D0 D1 D2 D3 D4 D5 D6 D7",
  ])("has its data lines in the order in which the picture is smoothest: %s", (order) =>
    expect(fromLeft(found(stn(order, blobs)))).toBe(order),
  );

  test("on a colour panel the neighbours are three lines apart", () => {
    const order = "D0 D1 D2 D3 D4 D5 D6 D7";
    expect(fromLeft(found(stn(order, (x, y) => blobs(Math.floor(x / 3) + 4 * (x % 3), y))))).toBe(order);
  });

  test("noise keeps the highest channel at the left", () => {
    const random = seeded(4);
    expect(fromLeft(found(stn("D0 D1 D2 D3", () => random(2))))).toBe("D3 D2 D1 D0");
  });

  test("a line that is never lit keeps its place, and five lines are no bus", () => {
    expect(fromLeft(found(stn("D3 D2 D1 D0", (x, y) => x % 4 !== 1 && blobs(x, y))))).toBe("D3 D2 D1 D0");
    expect(found(stn("D4 D3 D2 D1 D0", blobs))).toBeUndefined();
  });

  test("with a clock that never rests, one or four lines are dots, and two are colours unless there is an M", () => {
    const roles = (order, options) =>
      Object.keys(found(stn(order, blobs, { rest: 0, ...options })))
        .sort()
        .join(" ");
    expect(["D0", "D3 D2 D1 D0", "D1 D0"].map((order) => roles(order))).toEqual(
      ["d0", "d0 d1 d2 d3", "g"].map((dots) => `bus ${dots} hsync ${dots === "g" ? "r " : ""}scl vsync`),
    );
    expect(roles("D1 D0", { pins: "SCL HSYNC VSYNC D0 D1 M", m: (line) => line & 4 })).toBe(
      "bus d0 d1 hsync m scl vsync",
    );
  });

  test("M changes only with the line pulse, and is high for about half of the time", () => {
    const mOf = (m) => found(stn("D3 D2 D1 D0", blobs, { pins: "SCL HSYNC VSYNC D0 D1 D2 D3 M", m }))?.m;
    expect([(line) => line & 2, (line) => line % 5 === 1, (line) => line % 7 === 3].map(mOf)).toEqual([
      "M",
      "M",
      undefined,
    ]);
    expect(mOf((line, clock) => (line + Number(clock >= 9 && clock < 23)) & 2)).toBeUndefined();
  });
});

describe("unnamed colour lines", () => {
  /** The roles of channels that change so often, in their order. */
  function rolesOf(changes) {
    const lines = changes.map((count, bit) => ({ mask: 4 << bit, changes: count }));
    const masks = pixelPins(lines, { scl: 1, de: 2 }, { lines });
    return masks && lines.map(({ mask }) => Object.keys(masks).find((role) => masks[role] === mask) ?? "-").join(" ");
  }
  const bitsOf = (...sizes) => sizes.flatMap((size, i) => upTo(size).map((bit) => `${"rgb"[i]}${bit}`)).join(" ");

  test.each([
    [1, "g"],
    [2, "r g"],
    [3, "r g b"],
    [4, undefined],
    [6, bitsOf(2, 2, 2)],
    [8, bitsOf(3, 3, 2)],
    [16, bitsOf(5, 6, 5)],
    [24, bitsOf(8, 8, 8)],
    [27, undefined],
  ])("%i of them are %s", (count, roles) => expect(rolesOf(repeat(9, count))).toBe(roles));

  test("the top bit comes first if in each colour the first line changes less than the last", () => {
    expect([rolesOf([5, 9, 5, 9, 5, 9]), rolesOf([5, 9, 5, 9, 9, 5])]).toEqual(["r1 r0 g1 g0 b1 b0", bitsOf(2, 2, 2)]);
  });

  test("a line that changes twice at most is idle, and keeps its place only if that makes a usual width", () => {
    expect([rolesOf([9, 2, 9, 0]), rolesOf([0, 3, 0]), rolesOf([2, 0])]).toEqual(["r g b -", "- g -", undefined]);
    expect([rolesOf([9, 0, 9, 0, 9, 0]), rolesOf([9, 0, 9, 0, 9, 0, 0])]).toEqual([bitsOf(2, 2, 2), "r - g - b - -"]);
  });

  test.each([
    [3, 3, 3],
    [4, 4, 4],
    [5, 5, 5],
    [5, 6, 5],
    [6, 6, 6],
    [8, 8, 8],
    [3, 3, 2],
  ])("%i, %i and %i bits are found with one of them idle", (...sizes) => {
    const changes = repeat(9, sizes[0] + sizes[1] + sizes[2]).with(2, 0);
    expect(rolesOf(changes)).toBe(bitsOf(...sizes));
  });

  test("names are taken as they are", () => {
    const wave = scripted(lowPins("B7 X R7 R6"), "X=1 10");
    const wires = wiresIn(wave, { named: true });
    expect(channelsOf(wave, pixelPins(wires.lines, {}, wires))).toEqual({ b7: "B7", r7: "R7", r6: "R6" });
  });
});
