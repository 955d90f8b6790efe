import { describe, expect, test } from "vitest";
import { toStoredSigrok } from "../../captures/generator/formats.js";
import { QuadSpiHost } from "../../captures/generator/quad-spi.js";
import { qspiWires } from "../../decoders/wires/qspi.js";
import { likeliestOrder } from "../../decoders/wires/quad-order.js";
import { analyze } from "../../src/index.js";
import { bytes16, send, write } from "../chips/tft-support.js";
import { decode, repeat } from "../support.js";
import { heard, times } from "./script.js";
import { probed } from "./wires/support.js";

const ROLES = { clock: "scl", select: "cs", data: ["sda", "io1", "io2", "io3"] };

/** The script for bytes on so many lines, the highest line with the highest bit. A clock cycle lasts 2 * `half`. */
function clocked(bytes, lines = 1, { clock, data } = ROLES, half = 10) {
  const cycle = (bits) => data.slice(0, lines).map((pin, line) => `${pin}=${(bits >> line) & 1}`);
  const groups = bytes.flatMap((byte) => Array.from({ length: 8 / lines }, (_, i) => byte >> (8 - lines * (i + 1))));
  return groups.map((bits) => `${cycle(bits).join(" ")} ${half} ${clock}=1 ${half} ${clock}=0 `).join("");
}

describe("the decoder", () => {
  const PINS = { scl: 0, sda: 0, io1: 0, io2: 0, io3: 0, cs: 1, rst: 1 };
  const selected = (...scripts) => `cs=0 30 ${scripts.join(" ")} 5 cs=1 50 `;
  const run = (script, pins) => heard("qspi", { ...PINS, ...pins }, script);
  const header = (instruction, opcode) => clocked([instruction, 0, opcode, 0]);

  test.each([
    [0x02, 1, 1],
    [0xde, 1, 1],
    [0xa2, 1, 2],
    [0x32, 1, 4],
    [0x12, 4, 4],
    [0x38, 4, 4],
  ])("after instruction %i, the address is on %i lines and the data on %i", (instruction, address, data) => {
    const { words, calls } = run(
      selected(clocked([instruction]), clocked([0, 0x51, 0], address), clocked([0xa5, 0x1e], data)),
    );
    expect([words, calls.length]).toEqual([["C 51", "D A5", "D 1E"], 1]);
  });

  test("IO3 carries the highest bit of each half byte", () => {
    const pulse = (line) => `${line}=1 10 scl=1 10 scl=0 ${line}=0`;
    expect(run(selected(header(0x32, 0x2c), pulse("io3"), pulse("io1"))).words).toEqual(["C 2C", "D 82"]);
  });

  test("a read answers at once, and a fast read after a dummy byte", () => {
    const script = selected(header(0x03, 0x0a), clocked([0x9c])) + selected(header(0x0b, 0x0a), clocked([0xff, 0x9c]));
    expect(run(script + selected(header(0x02, 0x51), clocked([1]))).words).toEqual([
      "C 0A",
      "DR 9C",
      "C 0A",
      "DR 9C",
      "C 51",
      "D 01",
    ]);
  });

  test("the read limits hold from the first bit that the chip drives, whose data is not the host's to time", () => {
    const { measured } = run(selected(header(0x03, 0), clocked([0x55], 1, ROLES, 50)));
    expect(measured).toMatchObject({
      readCycle: [100, 7],
      readPulse: [50, 8],
      readIdle: [50, 8],
      clockCycle: [20, 32],
      dataSetup: [10, 2],
    });
  });

  test("each interval of a write is measured, set-up and hold on all lines in use", () => {
    const late = "3 io2=1 7 scl=1 4 io3=1 8 scl=0 9 scl=1 10 scl=0";
    const { measured, counted } = run(selected(header(0x32, 0), late) + selected(header(0x02, 0)));
    const worst = Object.fromEntries(Object.entries(measured).map(([name, [length]]) => [name, length]));
    expect(worst).toEqual({
      clockCycle: 20,
      clockHigh: 10,
      clockLow: 9,
      dataSetup: 7,
      dataHold: 4,
      csSetup: 40,
      csHold: 15,
      deselected: 50,
    });
    expect([measured.csSetup[1], measured.dataHold[1], measured.clockCycle[1]]).toEqual([2, 8, 64]);
    expect(counted).toEqual({ latches: 66, transfers: 2, selects: 2, dataChanges: 8, dataWhileClockHigh: 1 });
  });

  test("hold ends at the first change after a clock", () => {
    expect(run(selected("10 scl=1 10 scl=0 sda=1 3 sda=0 3 sda=1")).measured.dataHold).toEqual([10, 1]);
  });

  test("an instruction does not outlast its transfer", () => {
    expect(run(selected(header(0x02, 0x29)) + selected()).counted.partialWords).toBeUndefined();
  });

  test("lines that are not in use may do anything", () => {
    expect(run(selected("io1=1 1 scl=1 1 io3=1 9 scl=0")).measured.dataSetup).toBeUndefined();
  });

  test("data that changes with the clock, and phases of one sample, are counted", () => {
    const { counted } = run(selected("sda=1 scl=1 1 scl=0 1 scl=1 2 scl=0 2 scl=1"));
    expect(counted).toMatchObject({ sameSample: 1, dataAtLatch: 1, singleSamples: 2 });
  });

  test("a transfer with an unknown instruction gives no words, and is counted", () => {
    const { words, events, calls } = run(selected(header(0x77, 0x28)) + selected(header(0x02, 0x29)));
    expect([words, events.unknownInstructions.ranked(), calls.length]).toEqual([["C 29"], [[0x77, 1]], 1]);
  });

  const clocks = (count) => times(count, "10 scl=1 10 scl=0");
  test.each([
    ["inside the instruction", clocks(2), 1],
    ["inside the address", clocked([0x02, 0, 0x11]), 1],
    ["inside a parameter", header(0x02, 0x51) + clocks(2), 1],
    ["one clock after a byte", header(0x02, 0x51) + clocks(1), undefined],
    ["after half a byte on four lines", header(0x32, 0x2c) + clocks(1), undefined],
    ["inside a read", header(0x03, 0x0a) + clocks(3), undefined],
    ["inside an unknown transfer", clocked([0x77]) + clocks(3), undefined],
    ["at a reset", `${clocks(2)} rst=0 10`, undefined],
  ])("a transfer that ends %s", (_, script, partialWords) => {
    expect(run(selected(script)).counted.partialWords).toBe(partialWords);
  });

  test("clocks with no chip select are counted, and an empty select is no transfer", () => {
    const { counted, measured } = run(clocks(3) + selected());
    expect([counted.whileDeselected, counted.transfers, measured.csHold]).toEqual([3, undefined, undefined]);
  });

  test("a transfer that the capture opens inside is left out, and one that it ends inside is noted", () => {
    const { words, counted, events } = run(`${header(0x02, 0x28)} cs=1 9 cs=0 9 ${header(0x02, 0x29)}`, { cs: 0 });
    expect([words, counted.cutAtStart, counted.unknownInstructions, events.isInTransfer]).toEqual([
      ["C 29"],
      1,
      undefined,
      true,
    ]);
    expect(run("cs=0 9").events.isInTransfer).toBe(false);
  });

  test("the first command ends the wait after a reset, counted from the first bit of its instruction", () => {
    expect(run(`rst=0 90 rst=1 100 ${selected(header(0x02, 0x11))}`).measured.resetRecovery).toEqual([140, 1]);
  });
});

describe("the order of IO1 to IO3", () => {
  const RIGHT = [16, 2, 64];
  /** The levels at each clock, with IO0 on the channel of mask 8. */
  const levelsOf = (bytes, lines = [8, ...RIGHT]) =>
    Int32Array.from(
      bytes.flatMap((byte) => [byte >> 4, byte & 15]),
      (nibble) => lines.reduce((all, mask, bit) => all | (nibble & (1 << bit) ? mask : 0), 0),
    );
  const ramp = (count) => Array.from({ length: count }, (_, i) => i);
  const shaded = (count) => bytes16(ramp(count).map((i) => ((i >> 3) << 11) | ((i >> 2) << 5) | (i & 31)));

  test("follows from shading, with 64 kinds of change or more", () => {
    const orderOf = (count) => likeliestOrder([levelsOf(shaded(count))], 8, [2, 16, 64]);
    expect([orderOf(65), orderOf(64).isGuessed]).toEqual([{ masks: RIGHT, isGuessed: false }, true]);
  });

  test("follows from shading in pixels of three bytes", () => {
    const bytes = ramp(230).flatMap((i) => repeat([i, i + 9, i + 22], 2).flat());
    expect(likeliestOrder([levelsOf(bytes)], 8, [2, 16, 64])).toEqual({ masks: RIGHT, isGuessed: false });
  });

  test("is a guess where the greyest order is not the smoothest", () => {
    const bytes = ramp(240).flatMap((i) => repeat([i, 255 - i, 40 + (i >> 1)], 2).flat());
    expect(likeliestOrder([levelsOf(bytes)], 8, [2, 16, 64]).isGuessed).toBe(true);
  });

  test("is guessed so that flat colours are greyest", () => {
    const greys = bytes16([0x2104, 0x2104, 0x4a49, 0x9cd3, 0xc618, 0x632c]);
    expect(likeliestOrder([levelsOf(greys)], 8, [2, 16, 64])).toEqual({ masks: RIGHT, isGuessed: true });
  });

  test.each([
    [
      [16, 32, 64],
      [16, 32, 64],
    ],
    [
      [1, 2, 4],
      [4, 2, 1],
    ],
  ])("is guessed to run away from IO0 where the channels %j lie beside it", (others, masks) => {
    expect(likeliestOrder([], 8, others).masks).toEqual(masks);
  });
});

describe("the wires", () => {
  const UNNAMED = { clock: "CLK", select: "SEL", data: ["A", "B", "C", "D"] };
  const PIXELS = bytes16([0x1234, 0xfedc, 0x8421, 0x7bde]);
  function capture(transfers, names = UNNAMED, others = {}) {
    const { clock, select, data } = names;
    const pins = { [clock]: 0, [select]: 1, ...others, ...Object.fromEntries(data.map((pin) => [pin, 0])) };
    const scripts = transfers.map(
      (head) => `${select}=0 30 ${clocked(head, 1, names)} ${clocked(PIXELS, 4, names)} 9 ${select}=1 50 `,
    );
    return probed(pins, scripts.join(""));
  }
  const [DISPLAY, MEMORY] = [
    [0x32, 0, 0x2c, 0],
    [0x32, 1, 0x2c, 0],
  ];
  const PINOUT = { scl: "CLK", cs: "SEL", sda: "A", io1: "B", io2: "C", io3: "D" };

  test("are the three busiest lines beside the one that carries the instructions", () => {
    expect(capture(repeat(DISPLAY, 3), UNNAMED, { STILL: 0 }).proposals(qspiWires, "CLK")).toEqual([
      { bus: "qspi", ...PINOUT },
    ]);
  });

  test.each([
    [[DISPLAY, DISPLAY, MEMORY], 1],
    [[DISPLAY, MEMORY], 0],
    [
      [
        [0x32, 0, 0x2c, 1],
        [0x77, 0, 0x2c, 0],
      ],
      0,
    ],
    [[[0x12], [0x12]], 0],
    [
      [
        [0x12, 9, 9, 9],
        [0x38, 9, 9, 9],
      ],
      1,
    ],
  ])("with the headers %j are quad SPI: %i", (transfers, count) => {
    expect(capture(transfers).proposals(qspiWires, "CLK")).toHaveLength(count);
  });

  test("leave out a line that changes less, and need six lines in all", () => {
    const transfer = `SEL=0 30 ${clocked(DISPLAY, 1, UNNAMED)} ${clocked(PIXELS, 4, UNNAMED)} 9 SEL=1 50`;
    const { proposals } = probed({ CLK: 0, SEL: 1, LED: 0, A: 0, B: 0, C: 0, D: 0 }, `${transfer} LED=1 9 ${transfer}`);
    expect(proposals(qspiWires, "CLK")).toEqual([{ bus: "qspi", ...PINOUT }]);
    expect(capture([DISPLAY, DISPLAY], { ...UNNAMED, data: ["A", "B", "C"] }).proposals(qspiWires, "CLK")).toEqual([]);
  });

  test("take the order of the upper lines from the pixels after the address", () => {
    const greys = Array.from({ length: 80 }, (_, i) => ((i >> 2) << 11) | ((i >> 1) << 5) | (i % 32));
    const shuffled = { ...UNNAMED, data: ["A", "D", "B", "C"] };
    const script = times(
      2,
      `SEL=0 30 ${clocked(DISPLAY, 1, shuffled)} ${clocked(bytes16(greys), 4, shuffled)} 9 SEL=1 50`,
    );
    const { proposals } = probed({ CLK: 0, SEL: 1, A: 0, B: 0, C: 0, D: 0 }, script);
    expect(proposals(qspiWires, "CLK")).toMatchObject([{ io1: "D", io2: "B", io3: "C" }]);
  });

  test("go by the names D1 to D3 only beside a named clock", () => {
    const orderOf = (clock) => {
      const { wires, labels } = capture([DISPLAY, DISPLAY], { clock, select: "SEL", data: ["A", "d3", "d1", "d2"] });
      const [{ masks, guessed }] = qspiWires.propose(wires.lines[0], wires);
      return [labels(masks).io1, guessed];
    };
    expect([orderOf("scl"), orderOf("CLK")]).toEqual([
      ["d1", undefined],
      ["d3", ["io1", "io2", "io3"]],
    ]);
  });

  test("claim each data line, and four times the headers, which are worth 5 bits each", () => {
    const claims = capture(repeat(DISPLAY, 2)).claims(qspiWires, "qspi", PINOUT);
    expect([claims.length, Math.round(claims[7]), Math.min(...claims) >= 0]).toEqual([8, 10, true]);
  });
});

describe("a whole capture", () => {
  const fast = (half) => new QuadSpiHost(half).command(0x11, 0x29).select(false);

  test.each([
    ["co5300", 8, "fail"],
    ["co5300", 11, "pass"],
    ["dcs", 8, "unresolved"],
    ["sh8601", 8, "unresolved"],
  ])("of the %s with a half cycle of %i ns gets %s for its clock", async (chip, half, verdict) => {
    expect((await decode(fast(half), { chip, bus: "qspi" })).rule("clock-cycle").verdict).toBe(verdict);
  });

  test("reports an unknown instruction", async () => {
    const host = fast(1000).select(true).bytes([0x77, 0, 0x28, 0]).select(false);
    expect((await decode(host, { chip: "dcs", bus: "qspi" })).finding("unknown-command").evidence).toContain("77h");
  });

  async function unnamed(pixels) {
    const host = new QuadSpiHost(1000, { IO2: 0, CS: 1, IO3: 0, SCL: 0, SDA: 0, IO1: 0 });
    write(send(host, [0x11], [0x3a, 0x55], [0x29]), [0, 0, 32, pixels.length / 32], bytes16(pixels));
    const capture = host.select(false).wave.sampled(4e6);
    return (await analyze(toStoredSigrok({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) }))).report;
  }

  test("with no names shows by its shading which line is which", async () => {
    const report = await unnamed(Array.from({ length: 256 }, (_, i) => ((i & 31) << 11) | ((i >> 2) << 5) | (i >> 3)));
    const channels = ["scl", "sda", "io1", "io2", "io3", "cs"].map((role) => report.pins[role].at(-1));
    expect([report.bus, report.chip, channels.join("")]).toEqual(["qspi", "dcs", "345021"]);
    expect(report.findings.map(({ code }) => code)).not.toContain("pins-guessed");
  });

  test("of flat colours does not, and the report says that the order is a guess", async () => {
    const report = await unnamed([...repeat(0x2319, 128), ...repeat(0xf206, 128)]);
    expect(report.findings.map(({ code }) => code)).toContain("pins-guessed");
    expect(report.verdict).toContain("the order of the data lines");
  });
});
