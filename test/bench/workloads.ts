// Writes one of the benchmark's captures, unless it is there already: workloads.ts FOLDER NAME FORMAT...
import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";
import { titleCard } from "../../captures/generator/artwork.js";
import { type Host, I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, register, runFirmware } from "../../captures/generator/firmware/index.js";
import { samplesOf, toCsv, toSaleaeSession, toSigrok, toVcd } from "../../captures/generator/formats.js";
import type { Sampled } from "../../captures/generator/waveform.js";

const RATE = 24e6;

/** Seeded noise: every frame differs, and the data line moves as much as it can be expected to. */
function noise(): (count: number, bits?: number) => number[] {
  let state = 1;
  return (count, bits = 8) =>
    Array.from({ length: count }, () => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return state >>> (32 - bits);
    });
}

function ist7920(host: Host, frames: number): Sampled {
  const random = noise();
  FIRMWARE.ist7920.init(host);
  FIRMWARE.ist7920.switchOn(host);
  for (let page = 0; page < frames * 16; page++) host.command(0xc0, 0, 0x01, page % 16).data(random(128));
  return host.wave.sampled(RATE);
}

function ist3088(frames: number): Sampled {
  const [host, random] = [new ParallelHost({ style: "8080", width: 16, setup: 125, pulse: 250, hold: 125 }), noise()];
  FIRMWARE.ist3088.init(host);
  FIRMWARE.ist3088.switchOn(host);
  for (let frame = 0; frame < frames; frame++) {
    register(host, 0x08, 0);
    register(host, 0x09);
    host.data(random(19_200, 16));
  }
  return host.wave.sampled(RATE);
}

/** 128x160 frames at 6 MHz. `pause` is the idle time after each, in lengths of a frame. */
function video(frames: number, pause = 0): Sampled {
  const [host, random] = [new SpiHost({ half: 250 / 3 }), noise()];
  FIRMWARE.st7735.init(host);
  FIRMWARE.st7735.switchOn(host);
  for (let frame = 0; frame < frames; frame++) {
    const { time } = host.wave;
    host.command(0x2a).data([0, 0, 0, 127]).command(0x2b).data([0, 0, 0, 159]).command(0x2c);
    host.data(random(128 * 160 * 2)).wait(pause * (host.wave.time - time));
  }
  return host.wave.sampled(RATE);
}

/** 53 frames of 240x320 pixels in 12 s: 130 million edges. */
function colourVideo(): Sampled {
  const [host, random] = [new SpiHost({ half: 250 / 3 }), noise()];
  FIRMWARE.ili9341.init(host);
  FIRMWARE.ili9341.switchOn(host);
  for (let frame = 0; frame < 53; frame++) {
    host.command(0x2a).data([0, 0, 0, 239]).command(0x2b).data([0, 0, 1, 63]).command(0x2c);
    host.data(random(240 * 320 * 2)).wait(15e6);
  }
  return host.wave.sampled(RATE);
}

/** A controller that we lack: an initialisation in no table, and a picture in pages. */
function unknownChip(): Sampled {
  const [host, card] = [new SpiHost({ half: 500 }).reset(), titleCard(128, 64, "unknown")];
  host.command(0x5a, 0x93, 0x6e, 0xf4, 0x77, 0xc9, 0x3d, 0xeb);
  for (let page = 0; page < 8; page++) host.command(0x7c, page, 0x7d, 0).data(card.page(page));
  return host.wave.sampled(RATE / 6);
}

/** No reset, no waits, and a select that stays low, so that little but the words tells what the lines are. */
function hurried(): Sampled {
  const host = new SpiHost({ half: 500 / 3, pins: { SCL: 0, SDA: 0, DC: 0, CS: 0 } });
  host.select = host.wait = host.reset = () => host;
  return ist7920(host, 90);
}

const oled = (host: Host) => runFirmware(FIRMWARE.ssd1306, host).wave.sampled(RATE / 6);
const swapped = (capture: Sampled, a: string, b: string): Sampled => ({
  ...capture,
  names: capture.names.map((name) => (name === a ? b : name === b ? a : name)),
});

/** One 128x160 frame; on the unknown chip, after opcodes that no table has. */
function colourFrame(isKnown: boolean): Sampled {
  const host = new SpiHost({ half: 250 / 3 });
  if (isKnown)
    FIRMWARE.st7735
      .switchOn(FIRMWARE.st7735.init(host))
      .command(0x2a)
      .data([0, 0, 0, 127])
      .command(0x2b)
      .data([0, 0, 0, 159])
      .command(0x2c);
  else host.reset().command(0x5a).data([0x93, 0x6e]).command(0x77).data([0xc9]).command(0x7c);
  const shade = (x: number, y: number) => ((x >> 2) << 11) | ((y >> 2) << 5) | ((x + y) >> 4);
  for (let at = 0; at < 128 * 160; at++) host.data([shade(at % 128, at >> 7) >> 8, shade(at % 128, at >> 7) & 255]);
  return host.wave.sampled(RATE);
}

const CAPTURES = {
  video: () => video(50),
  colour: colourVideo,
  bursts: () => video(30, 2),
  known: () => oled(new SpiHost({ half: 500 })),
  "spi-working": () => oled(new SpiHost({ half: 500 })),
  "spi-faulty": () => oled(new SpiHost({ half: 500, lsbFirst: true })),
  "i2c-working": () => oled(new I2cHost(0x3c)),
  "i2c-faulty": () => oled(Object.assign(new I2cHost(0x3c), { answers: false })),
  "8080-working": () => oled(new ParallelHost({ style: "8080" })),
  "8080-faulty": () => swapped(oled(new ParallelHost({ style: "8080" })), "D2", "D5"),
  "known-tft": () => colourFrame(true),
  "unknown-tft": () => colourFrame(false),
  hurried,
  unknown: unknownChip,
  spi: () => ist7920(new SpiHost({ half: 500 / 3 }), 90),
  long: () => ist7920(new SpiHost({ half: 500 / 3 }), 900),
  broken: () => ist7920(new SpiHost({ half: 125 / 3 }), 90),
  i2c: () => ist7920(new I2cHost(0x3c, 750), 620),
  idle: () => runFirmware(FIRMWARE.st7735, new SpiHost({ half: 62.5 }).wait(1.3e9)).wave.sampled(RATE),
  parallel: () => ist3088(520),
};

const WRITERS = {
  sr: (capture: Sampled) => [toSigrok(capture)],
  sal: (capture: Sampled) => [toSaleaeSession(capture)],
  csv: toCsv,
  vcd: toVcd,
  raw: (capture: Sampled) => [samplesOf(capture) as Uint8Array],
};

const [folder, name, ...formats] = process.argv.slice(2) as [
  string,
  keyof typeof CAPTURES,
  ...(keyof typeof WRITERS)[],
];
let capture: Sampled | undefined;
for (const format of formats) {
  const path = join(folder, `${name}.${format}`);
  if (existsSync(path)) continue;
  capture ??= CAPTURES[name]();
  const file = openSync(`${path}.part`, "w");
  for (const piece of WRITERS[format](capture)) writeSync(file, Buffer.from(piece));
  closeSync(file);
  renameSync(`${path}.part`, path);
}
