import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor, MS, repeat } from "../support.js";

const [BLACK, WHITE, RED] = [
  [0, 0, 0],
  [255, 255, 255],
  [255, 0, 0],
];

function send(host, ...steps) {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}
const run = (chip, ...steps) => decode(send(hostFor(chip, "spi4").reset(), ...steps).wait(MS), { chip });
const REFRESH = [[0x22, 0xf7], [0x20]];
const HOME = [
  [0x4e, 0],
  [0x4f, 0, 0],
];
const firstPixels = ({ colour }, count) => Array.from({ length: count }, (_, x) => colour(x, 0));

test("the high bit is the first pixel, and 1 is white", async () => {
  expect((await run("ssd1680", [0x24, 0x80, 0x01], ...REFRESH)).lit()).toEqual(["0,0", "15,0"]);
});

test("the glass keeps its picture through later writes, deep sleep and a reset, in one frame", async () => {
  const host = send(hostFor("ssd1680", "spi4").reset(), [0x24, 0x80], ...REFRESH, ...HOME, [0x24, 0x40], [0x10, 1]);
  const { lit, frames } = await decode(host.wait(50 * MS).reset(), { chip: "ssd1680" });
  expect([lit(), lit("ram"), frames.length]).toEqual([["0,0"], ["1,0"], 1]);
});

test("data entry mode 5 runs up the rows of the window first", async () => {
  const window = [
    [0x11, 5],
    [0x45, 1, 0, 0, 0],
    [0x4f, 1, 0],
  ];
  expect((await run("ssd1680", ...window, [0x24, 0x80, 0, 0x80], ...REFRESH)).lit("ram")).toEqual(["0,1", "8,1"]);
});

test("the second plane is red, but for a refresh in mode 2", async () => {
  const planes = [[0x24, 0xc0], ...HOME, [0x26, 0x80]];
  expect(firstPixels(await run("ssd1680", ...planes, ...REFRESH), 3)).toEqual([RED, WHITE, BLACK]);
  expect(firstPixels(await run("ssd1680", ...planes, [0x22, 0xfc], [0x20]), 3)).toEqual([WHITE, WHITE, BLACK]);
});

test("the SSD1606 has four greys", async () => {
  const greys = firstPixels(await run("ssd1606", [0x24, 0b00011011], ...REFRESH), 4);
  expect(greys.map(([grey]) => grey)).toEqual([0, 85, 170, 255]);
});

test("an activation without the display step, and then sleep, is no refresh", async () => {
  expect((await run("ssd1680", [0x24, 1, 2], [0x22, 0xc0], [0x20], [0x10, 1])).errors).toEqual(["no-refresh"]);
});

test("a capture that ends before the refresh is not accused", async () => {
  const { errors, finding } = await run("ssd1680", [0x24, 1, 2]);
  expect([errors, finding("no-refresh").severity]).toEqual([[], "info"]);
});

test("drawing in deep sleep is an error, and changes nothing", async () => {
  const { errors, lit } = await run("ssd1680", [0x24, 0x80], ...REFRESH, [0x10, 1], ...HOME, [0x24, 1], ...REFRESH);
  expect([errors, lit()]).toEqual([["sleep"], ["0,0"]]);
});

test("a window whose end is its size is too large for the data", async () => {
  const window = [
    [0x44, 0, 4],
    [0x45, 0, 0, 4, 0],
  ];
  expect((await run("ssd1680", ...window, [0x24, 1, ...repeat(2, 15)], ...REFRESH)).errors).toEqual(["window-overrun"]);
});

test("a picture that follows no Write RAM is reported as lost", async () => {
  expect((await run("ssd1680", [0x24], [0x4e, 0, ...repeat(1, 64)], ...REFRESH)).codes).toContain("address-range");
});

test("DDX sets which bit is red on the UC8151", async () => {
  const drawn = (cdi) => run("uc8151", [0x00, 0x8f], [0x50, cdi], [0x04], [0x10, 0xc0], [0x13, 0x80], [0x12]);
  expect(firstPixels(await drawn(0x57), 3)).toEqual([RED, WHITE, BLACK]);
  expect(firstPixels(await drawn(0x77), 3)).toEqual([WHITE, RED, RED]);
});

test("a partial refresh on the UC8151 changes only its window", async () => {
  const window = [[0x91], [0x90, 8, 15, 0, 0, 0, 0, 1]];
  expect((await run("uc8151", [0x00, 0x9f], [0x04], [0x13, 0x80, 0x80], ...window, [0x12])).lit()).toEqual(["8,0"]);
});

test("the UC8176 does not refresh before Power On", async () => {
  const { errors, lit } = await run("uc8176", [0x00, 0x1f], [0x13, 0x80], [0x12]);
  expect([errors, lit()]).toEqual([["lcd-power-off"], []]);
});

test.each([
  ["ssd1680", 0],
  ["uc8151", 1],
])("the %s is ready while BUSY is %i", async (chip, ready) => {
  const findingAt = async (level) => {
    const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, RST: 1, BUSY: ready } }).reset();
    host.wave.set("BUSY", level);
    return (await decode(host.wait(MS).command(0x12).wait(MS), { chip })).finding("busy-write");
  };
  expect([await findingAt(ready), (await findingAt(1 - ready))?.severity]).toEqual([undefined, "error"]);
});

test("the SSD1680's voltages and the UC8151's power and frame rate are logged in the datasheets' units", async () => {
  const solomon = await run(
    "ssd1680",
    [0x03, 0x17],
    [0x04, 0x41, 0xa8, 0x32],
    [0x2c, 0x50],
    [0x18, 0x80],
    [0x3c, 0x80],
  );
  expect(solomon.lines.slice(1)).toEqual([
    "Gate driving voltage: VGH 20.00 V",
    "Source driving voltage: VSH1 15.00 V, VSH2 5.00 V, VSL -15.00 V",
    "Write VCOM: VCOM -2.00 V",
    "Temperature sensor: sensor internal",
    "Border waveform: border at VCOM",
  ]);
  expect((await run("uc8151", [0x01, 0x03, 0x01, 0x26, 0x2b, 0x03], [0x30, 0x3a])).lines.slice(1)).toEqual([
    "Power setting: source supply internal, gate supply internal, gates at ±15 V, VDH 10.00 V, VDL -11.00 V",
    "PLL control: frame rate about 100 Hz",
  ]);
});

test.each([
  ["ssd1680", { "1/fSCL": 50, tCSHLD: 65, tSIHLD: 40 }],
  ["ssd1681", { "1/fSCL": 50, tCSHLD: null, "1/fSCL (read)": 400 }],
  ["ssd1683", { "1/fSCL": 50, tCSHLD: 60, tCSHIGH: 100 }],
])("the %s's serial limits are its own datasheet's", async (chip, figures) => {
  const { rule } = await run(chip, [0x12]);
  expect(Object.fromEntries(Object.keys(figures).map((symbol) => [symbol, rule(symbol).limitNs]))).toEqual(figures);
});
