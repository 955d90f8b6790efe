import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor, MS, repeat } from "../support.js";

const [BLACK, DARK, LIGHT, WHITE] = [0, 85, 170, 255].map((grey) => [grey, grey, grey]);
const RED = [255, 0, 0];
const YELLOW = [255, 255, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const ORANGE = [255, 128, 0];

function send(host, steps) {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}
const run = (chip, steps, options) => decode(send(hostFor(chip, "spi4").reset(), steps).wait(MS), { chip, ...options });
const row = ({ colour }, count, y = 0) => Array.from({ length: count }, (_, x) => colour(x, y));
const padded = (bytes, length) => [...bytes, ...repeat(0, length - bytes.length)];

const HOME = [
  [0x4e, 0],
  [0x4f, 0, 0],
];
/** The first four pixels have the codes 0 to 3, with the plane behind 26h as the high bit. */
const CODES = [[0x24, 0b0101_0000], ...HOME, [0x26, 0b0011_0000]];
const refresh = (steps) => [[0x22, steps], [0x20]];

/** An SSD1680 waveform of one group, whose four phases last 40, 3, 6 and 30 frames. Level 1 is VSH1, 2 VSL and 3 VSH2. */
const solomonWaveform = (...levels) => [
  0x32,
  ...[...levels, 0].flatMap((byte) => padded([byte], 12)),
  ...padded([40, 3, 0, 6, 30], 93),
];
const GREYS = solomonWaveform(0b10_00_00_00, 0b10_01_00_00, 0b10_01_01_00, 0b10_01_01_01);

test("a waveform that leaves four tones makes four greys, in its own order", async () => {
  const drawn = await run("ssd1680", [GREYS, ...CODES, ...refresh(0xc7)]);
  expect([row(drawn, 4), drawn.finding("picture-guessed").severity]).toEqual([[WHITE, LIGHT, DARK, BLACK], "info"]);
});

test("a refresh that loads the module's own waveform forgets the firmware's", async () => {
  expect(row(await run("ssd1680", [GREYS, ...CODES, ...refresh(0xf7)]), 4)).toEqual([BLACK, WHITE, RED, RED]);
});

test.each([
  ["that ignores the second plane", [0x40, 0x80, 0x40, 0x80], [BLACK, WHITE, BLACK, WHITE]],
  ["that moves only what changes", [0x00, 0x80, 0x40, 0x00], [BLACK, WHITE, BLACK, WHITE]],
  ["that drives VSH2", [0x40, 0x80, 0x83, 0x83], [BLACK, WHITE, RED, RED]],
])("a waveform %s leaves nothing to guess", async (_, levels, colours) => {
  const drawn = await run("ssd1680", [solomonWaveform(...levels), ...CODES, ...refresh(0xc7)]);
  expect([row(drawn, 4), drawn.finding("picture-guessed")]).toEqual([colours, undefined]);
});

test("a waveform that is not understood is a warning, and the picture carries it", async () => {
  const { report, codes } = await run("ssd1680", [solomonWaveform(0xc0, 0x80, 0x40, 0), ...CODES, ...refresh(0xc7)]);
  expect([codes.includes("picture-guessed"), report.screen.caveat]).toEqual([true, expect.stringContaining("guess")]);
});

test("the UC8176's tables for black to white and white to black make its two greys", async () => {
  const table = (opcode, levels) => [opcode, levels, 40, 3, 6, 30, 1];
  const tables = [table(0x21, 0x80), table(0x22, 0x94), table(0x23, 0x90), table(0x24, 0x95)];
  const drawn = await run("uc8176", [[0x00, 0x3f], [0x04], ...tables, [0x10, 0x30], [0x13, 0x50], [0x12]]);
  expect(row(drawn, 4)).toEqual([BLACK, DARK, LIGHT, WHITE]);
});

test("greys from a waveform that the module keeps are called a guess", async () => {
  const steps = [
    [0x00, 0x1f],
    [0x61, 2, 0x58, 0, 1],
    [0xe0, 2],
    [0xe5, 95],
    [0x04],
    [0x10, 0x30],
    [0x13, 0x50],
    [0x12],
  ];
  const drawn = await run("uc8179", steps);
  expect([row(drawn, 4), drawn.finding("picture-guessed").severity]).toEqual([[BLACK, LIGHT, DARK, WHITE], "warning"]);
});

const coloured = (chip, panel, bytes, options) =>
  run(
    chip,
    [[0x00, panel, 8], [0x61, 2, 0x58, 0, 1], [0x04], [0x10, ...padded(bytes, chip === "jd79661" ? 150 : 300)], [0x12]],
    options,
  );

test.each([
  ["jd79661", 0x0f, [0x1b, 0], [BLACK, WHITE, YELLOW, RED]],
  ["uc8159", 0xcf, [0x03, 0x43, 0, 0], [BLACK, WHITE, RED, WHITE]],
  ["uc8159", 0xef, [0x01, 0x23, 0x45, 0x61], [BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE]],
])("the %s with Panel Setting %i shows its inks by their codes", async (chip, panel, bytes, colours) => {
  const drawn = await coloured(chip, panel, bytes);
  expect([row(drawn, colours.length), drawn.finding("picture-guessed")]).toEqual([colours, undefined]);
});

test("codes that six and seven colours share are a guess until the panel is named", async () => {
  const guessed = await coloured("spectra6", 0x5f, [0x12, 0x35, 0x61, 0x11]);
  const named = await coloured("spectra6", 0x5f, [0x12, 0x35, 0x61, 0x11], { panel: "800x480-7colour" });
  expect(row(guessed, 5)).toEqual([WHITE, YELLOW, RED, BLUE, GREEN]);
  expect(row(named, 5)).toEqual([WHITE, GREEN, BLUE, YELLOW, ORANGE]);
  expect([guessed, named].map(({ codes }) => codes.includes("picture-guessed"))).toEqual([true, false]);
});

test("the IL0376F has two bits of grey and a plane of red, in which 0 is red", async () => {
  const drawn = await run("il0376f", [[0x61, 8, 0, 1], [0x04], [0x10, 0x1b, 0xff], [0x13, 0xf7], [0x12]]);
  expect(row(drawn, 6)).toEqual([BLACK, DARK, LIGHT, WHITE, RED, WHITE]);
});

test("the SSD1677 counts X in pixels", async () => {
  const window = [
    [0x44, 0x00, 3, 0x0f, 3],
    [0x4e, 0x08, 3],
    [0x4f, 0x58, 2],
    [0x24, 0x80, 0x40],
  ];
  expect((await run("ssd1677", window)).lit("ram")).toEqual(["776,600", "769,601"]);
});

test("a picture that begins at row 0 while Y counts down is rolled by a row, and noted", async () => {
  const window = [[0x11, 1], [0x44, 0, 0], [0x45, 2, 0, 0, 0], ...HOME];
  const { lit, finding } = await run("ssd1680", [...window, [0x24, 0x80, 0x40, 0x20]]);
  expect([lit("ram"), finding("addressing-mode").fix]).toEqual([
    ["0,0", "2,1", "1,2"],
    expect.stringContaining("to 2"),
  ]);
});

test("a second SSD1683 takes the opcodes with bit 7 set, and shows from the right edge", async () => {
  const drawn = await run("ssd1683", [
    [0x24, 0x80],
    [0x91, 0],
    [0xc4, 1, 0],
    [0xce, 1],
    [0xa4, 0x80, 0x01],
  ]);
  expect(drawn.lit("ram")).toEqual(["0,0", "776,0", "791,0"]);
});

test("with no resolution, the data's length finds the module, or the picture is not drawn", async () => {
  const drawn = (length) =>
    run("il91874", [[0xf8, 0x60, 0xa5], [0x00, 0x1f], [0x04], [0x13, ...repeat(0xf0, length)], [0x12]]);
  expect((await drawn(22 * 264)).report.panel).toBe("176x264");
  expect((await drawn(1200)).codes).toContain("not-modelled");
});

test("a partial refresh needs the old picture that the full one left unwritten", async () => {
  const partial = [...HOME, [0x24, 0x40], ...refresh(0xff)];
  const [without, withOld] = await Promise.all(
    [[], [...HOME, [0x26, 0x80]]].map((old) => run("ssd1680", [[0x24, 0x80], ...old, ...refresh(0xf7), ...partial])),
  );
  expect([without, withOld].map(({ finding }) => /26h/.test(finding("ram-unwritten")?.fix))).toEqual([true, false]);
});

test.each([
  ["a software reset", [[0x12]], 3, "error"],
  ["a refresh", refresh(0xf7), 3, undefined],
  ["a refresh", refresh(0xf7), 20, "info"],
  ["a refresh", refresh(0xf7), 60, "error"],
  ["deep sleep", [[0x10, 1]], 60, undefined],
])("BUSY that is still high after %s (%j) and %i s is %s", async (_, steps, seconds, severity) => {
  const host = send(new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, RST: 1, BUSY: 0 } }).reset(), steps);
  host.wave.set("BUSY", 1).wait(seconds * 1000 * MS);
  expect((await decode(host, { chip: "ssd1680" })).finding("busy-stuck")?.severity).toBe(severity);
});

test.each([
  ["ssd1675", { tCSSU: 20, tCSHLD: 20, tSIHLD: 40 }],
  ["uc8151d", { tDCS: 30, tDCH: 30, RST_N: 50_000 }],
  ["uc8175", { tSCYCR: 200, RST_N: 100_000 }],
  ["il91874", { tCHW: 150, tDCS: 20 }],
])("the %s's serial limits are its own datasheet's", async (chip, figures) => {
  const { rule } = await run(chip, [[0x12]]);
  expect(Object.fromEntries(Object.keys(figures).map((symbol) => [symbol, rule(symbol).limitNs]))).toEqual(figures);
});
