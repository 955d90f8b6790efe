import { I2cHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toVcd } from "../../captures/generator/formats.js";
import { memoryFile, streamGunzip } from "../../src/capture/bytes.js";
import { run } from "../../src/pipeline/run.js";
import { bytesOf, hostFor } from "../support.js";

export const vcdOf = (host, change = {}) => bytesOf(toVcd({ ...host.wave.sampled(1e7), ...change }));

/** An SSD1306 that is set up, drawn on and switched on, and then drawn on `updates` more times. */
export const oled = (bus = "spi4", updates = 0) => runFirmware(FIRMWARE.ssd1306, hostFor("ssd1306", bus), updates);

/** 100 kHz. */
export const i2cHost = (address = 0x3c) => new I2cHost(address, 2500);

export const runOn = (host, options = {}, observers = {}) =>
  run([memoryFile("capture", vcdOf(host))], options, streamGunzip, observers);
