import { expect, test } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { Waveform } from "../../captures/generator/waveform.js";
import { detect, upTo } from "../chips/leds-support.js";
import { hostFor, MS, repeat, seeded, US } from "../support.js";

// LEDs and rasters have simple signals, which these devices resemble.

/** Each line is a function of the step. */
function stepped(steps, time, ...lines) {
  const wave = new Waveform(Object.fromEntries(lines.map((_, i) => [i, 0])));
  for (const step of upTo(steps)) {
    for (const [i, level] of lines.entries()) wave.set(`${i}`, level(step));
    wave.wait(time);
  }
  return wave;
}

const pwm = (period, dutyAt) => (step) => step % period < dutyAt(Math.floor(step / period));

function uart(bit) {
  const random = seeded(bit);
  const frames = upTo(300).flatMap((i) => [0, ...upTo(8).map(() => random(2)), 1, ...repeat(1, i % 12 ? 0 : 99)]);
  return stepped(frames.length, bit, (step) => frames[step]);
}

function dac(valueAt) {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, CS: 1 } });
  for (const value of upTo(200).map(valueAt)) host.data([value >> 8, value & 255]);
  return host;
}

const coils = (pattern, pace) => upTo(4).map((coil) => (step) => pattern[(Math.floor(step / pace) + 2 * coil) % 8]);
const keypad = upTo(4).map((row) => (step) => step % 4 !== row);
const keys = upTo(4).map(
  (column) => (step) => !(step % 4 === ((step >> 7) + column) % 4 && (step >> 5) % 4 === column),
);

const DEVICES = {
  "a UART at 115200 baud": () => uart(8680),
  "a UART at 2.5 Mbaud": () => uart(400),
  "both wires of a DMX line": () => {
    const packet = [...repeat(0, 30), 1, 1, 1, ...upTo(220).flatMap(() => [...repeat(0, 9), 1, 1])];
    return stepped(
      3 * packet.length,
      4 * US,
      (step) => packet[step % packet.length],
      (step) => !packet[step % packet.length],
    );
  },
  "a steady PWM at 800 kHz": () =>
    stepped(
      20_000,
      250,
      pwm(5, () => 1),
    ),
  "a sine PWM at 400 kHz": () =>
    stepped(
      20_000,
      250,
      pwm(10, (cycle) => 5 + 4 * Math.sin(cycle / 20)),
    ),
  "a motor's PWM beside a servo's": () =>
    stepped(
      16_000,
      4 * US,
      pwm(16, () => 1),
      pwm(5000, () => 100),
      pwm(16, (cycle) => 4 + ((cycle >> 6) % 8)),
    ),
  "a stepper motor": () => stepped(400, 2 * MS, ...coils([1, 1, 1, 0, 0, 0, 0, 0], 1)),
  "two stepper motors": () =>
    stepped(400, 2 * MS, ...coils([1, 1, 0, 0, 0, 0, 0, 0], 1), ...coils([1, 1, 1, 1, 0, 0, 0, 0], 2)),
  "a keypad scan": () => stepped(1024, MS, ...keypad, ...keys),
  "a DAC's sine": () => dac((i) => Math.round(0x480 + 0x370 * Math.sin(i / 3))),
  "a DAC's ramp": () => dac((i) => (i * 0x100) & 0xfff),
  "a DAC's sawtooth": () => dac((i) => 0x100 + ((i * 0x103) % 0x800)),
  "a 16-bit DAC's noise": () => dac((i) => (i * 40_503) & 0xffff),
  "an I2C multiplexer": () => upTo(40).reduce((host, i) => host.transfer([1 << (i % 4)]), new I2cHost(0x70)),
};

test.each(Object.keys(DEVICES))("%s is no display", async (name) => {
  const report = await detect(DEVICES[name]()).catch(({ message }) => ({
    chip: "none",
    screen: null,
    verdict: message,
  }));
  expect(report).toMatchObject({ chip: "none", screen: null, verdict: expect.stringMatching(/^No display/) });
});

test("serial rows that each have a select, and pause between frames, are no raster", async () => {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, CS: 1 } });
  const random = seeded(29);
  for (const row of upTo(3 * 70)) host.data(upTo(4).map(() => random(256))).wait(row % 70 ? 0 : MS);
  expect((await detect(host)).bus).not.toBe("raster");
});

test("a parallel TFT that is selected for each row is no raster", async () => {
  const host = hostFor("ili9341", "8080");
  const random = seeded(29);
  for (const _ of upTo(2)) {
    host.command(0x2c);
    for (const _ of upTo(40)) host.data(upTo(32).map(() => random(256)));
  }
  expect((await detect(host)).bus).not.toBe("raster");
});
