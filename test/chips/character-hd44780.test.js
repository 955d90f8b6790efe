import { expect, test } from "vitest";
import { BackpackHost, I2cHost } from "../../captures/generator/buses.js";
import { Mcp23008Host, ShiftRegisterHost, wakeUp } from "../../captures/generator/firmware/character.js";
import { decode, hostFor, MS, US } from "../support.js";
import { rowsOf, send, wires } from "./character-support.js";

const HD44780 = { chip: "hd44780", bus: "6800" };
const started = (bus = "6800") => send(hostFor("hd44780", bus, 4), [[0x28, 0x0c, 0x01, 0x06]]);

test("polling the busy flag stands in for the wait", async () => {
  const after = async (status) =>
    (await decode(wires(8).command(0x01).wait(600_000).read(false, 0x80, status).data("A"), HD44780)).failed;
  expect([await after(0x00), await after(0x80)]).toEqual([[], ["exec-time"]]);
});

test("an I2C read of an AiP31068 is invalid, and does not stand in for the wait", async () => {
  const host = hostFor("aip31068", "i2c").command(0x01);
  host.start().byte(0x7d).byte(0x00, false).stop().data("A");
  const { failed, codes } = await decode(host, { chip: "aip31068", bus: "i2c" });
  expect([failed, codes.includes("invalid-read")]).toEqual([["exec-time"], true]);
});

/** A second writer's strobe falls into the middle of a line. */
function slipped() {
  const host = send(started(), ["Temp 21.0", [0xc0], "Count "]);
  const time = host.wave.time;
  host.strobe(true, 0xe).wait(70 * US);
  return { host: send(host, ["100", [0x80], "Temp 21.1", [0xc0], "Count 101"]), time };
}

test("nibbles that slip mid-run are reported from the first byte that they garble", async () => {
  const { host, time } = slipped();
  const { report, finding } = await decode(host);
  expect([report.chip, report.findings[0].code]).toEqual(["hd44780", "nibble-phase"]);
  expect(finding("nibble-phase").time * 1e9).toBeCloseTo(time, -4);
  expect(finding("nibble-phase").fix).toContain("two tasks");
});

test("a fifth nibble in the wake-up is a proven fault, since the text makes sense one nibble on", async () => {
  const host = wires(4);
  wakeUp(host, (nibble) => host.strobe(false, nibble), [3, 3, 3, 2, 0]);
  expect((await decode(send(host, [[0x28, 0x0c, 0x01, 0x06], "Hello, world"]))).errors).toEqual(["nibble-phase"]);
});

test("an MCP23008 walks through its registers until SEQOP is set, and drives only its outputs", async () => {
  const host = new Mcp23008Host(0x20, 2500, { SCL: 1, SDA: 1 });
  const pulse = (nibble) => [0x09, (nibble << 3) | 4, nibble << 3];
  host.transfer([0x00, 0xff, 0, 0, 0, 0, 0x20]).transfer(pulse(1));
  host.transfer([0x00, 0x00]).transfer(pulse(3)).transfer([0x12, 0x04, 0x00]).transfer(pulse(2));
  expect((await decode(host, { chip: "hd44780", bus: "mcp23008" })).words).toEqual(["C 30", "C 20"]);
});

test("a 74HC595 puts out the last eight bits, whichever level its latch rests at", async () => {
  const host = new ShiftRegisterHost();
  for (const pins of [0x60, 0x64, 0x60]) host.bits(0xff, 8).bits(pins, 8).select(true).select(false);
  expect((await decode(host, { chip: "hd44780", bus: "74hc595" })).words).toEqual(["C 30"]);
});

const backpack = () => new BackpackHost(0x27, 2500, { SCL: 1, SDA: 1 });

test.each([
  ["hd44780", () => wires(4)],
  ["hd44780", backpack],
  ["aip31068", () => hostFor("aip31068", "i2c")],
])("one line of text from mid-run is enough to name the %s", async (chip, host) => {
  const result = await decode(send(host(), [[0xc0], "Temp 21.5"]), { pins: undefined });
  expect([result.report.chip, rowsOf(result)[1]]).toEqual([chip, "Temp 21.5"]);
});

function randomBytes(seed, count) {
  let state = seed;
  return Array.from({ length: count }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 24;
  });
}
const counting = (each) => Array.from({ length: 256 }, (_, i) => each(i) & 255);

test.each([
  ["count up", counting((i) => i)],
  ["count down", counting((i) => -i)],
  ["run along", counting((i) => 1 << (i % 8))],
  ["run along, active low", counting((i) => ~(1 << (i % 8)))],
  ["fill a bar", counting((i) => (1 << (i % 9)) - 1)],
  ["follow a Gray code", counting((i) => i ^ (i >> 1))],
  ["flicker", randomBytes(1, 256)],
])("LEDs on an expander that %s are no display", async (_, bytes) => {
  for (const register of [[], [0x09]]) {
    const host = new I2cHost(0x20, 2500, { SCL: 1, SDA: 1 });
    for (const byte of bytes) host.transfer([...register, byte]).wait(20 * MS);
    expect((await decode(host, { pins: undefined })).report.chip).toBe("none");
  }
});

test.each([0, 0.1, 0.5])("random bytes, of which a share of %d are data, are no display", async (share) => {
  for (const host of [wires(4), wires(8), hostFor("aip31068", "i2c")]) {
    const bytes = randomBytes(7, 400);
    for (let i = 0; i < bytes.length; i += 2) host.send(bytes[i] < 256 * share, [bytes[i + 1]]).wait(2 * MS);
    expect((await decode(host)).report.chip).toBe("none");
  }
});
