// Writes the bundled examples: npm run examples
import { writeFileSync } from "node:fs";
import { gzipSync, strToU8 } from "fflate";
import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { CHIPS } from "../../src/chips/registry.js";
import { I2cHost, ParallelHost, SpiHost } from "./buses.js";
import { FIRMWARE, hostFor, runFirmware, wakeUp } from "./firmware/index.js";
import { toCsv, toSigrok, toVcd } from "./formats.js";

const text = (pieces: Iterable<string>) => strToU8([...pieces].join(""));
const neverOn = { ...FIRMWARE.ist7920, switchOn() {} };

function outOfStep(): ParallelHost {
  const host = new ParallelHost({ style: "6800", width: 4, without: ["RW", "CS", "RST"] });
  wakeUp(host, (nibble) => host.strobe(false, nibble), [3, 3, 3, 2, 0]);
  return runFirmware(FIRMWARE.hd44780, host);
}

const EXAMPLES = [
  {
    file: "ist7920.sr",
    about: "A working IST7920 on 4-line SPI",
    make: () => toSigrok(runFirmware(FIRMWARE.ist7920, new SpiHost({ half: 500 }), 2).wave.sampled(24e6)),
  },
  {
    file: "ist7920-dark.sr",
    about: "The same, never switched on and clocked too fast",
    make: () => toSigrok(runFirmware(neverOn, new SpiHost({ half: 100 }), 2).wave.sampled(50e6)),
  },
  {
    file: "aip31068.csv",
    about: "A Grove character LCD on I2C",
    make: () =>
      text(toCsv(runFirmware(FIRMWARE.aip31068, new I2cHost(0x3e, 2500, { SCL: 1, SDA: 1 })).wave.sampled(2e6))),
  },
  {
    file: "hd44780-out-of-step.vcd",
    about: "An HD44780 sent one nibble too many",
    make: () => text(toVcd(outOfStep().wave.sampled(10e6))),
  },
  {
    file: "ist3931.vcd.gz",
    about: "An IST3931 on 3-line SPI",
    make: () =>
      gzipSync(text(toVcd(runFirmware(FIRMWARE.ist3931, new SpiHost({ threeLine: true })).wave.sampled(10e6))), {
        mtime: 0,
      }),
  },
  {
    file: "ist3088.sr",
    about: "An IST3088 in 16 greys, on a 16-bit 8080 bus",
    make: () =>
      toSigrok(runFirmware(FIRMWARE.ist3088, new ParallelHost({ style: "8080", width: 16 })).wave.sampled(4e6)),
  },
  {
    file: "a31w33128.sr",
    about: "An A31W33128 on a 6800 bus",
    make: () =>
      toSigrok(
        runFirmware(FIRMWARE.a31w33128, new ParallelHost({ style: "6800", without: ["RST"] })).wave.sampled(10e6),
      ),
  },
  {
    file: "ssd1306.sr",
    about: "An SSD1306 OLED on I2C",
    make: () => toSigrok(runFirmware(FIRMWARE.ssd1306, new I2cHost(0x3c, 1000), 2).wave.sampled(4e6)),
  },
  {
    file: "st7735.sr",
    about: "An ST7735 colour TFT on 4-line SPI",
    make: () => toSigrok(runFirmware(FIRMWARE.st7735, new SpiHost({ half: 250 })).wave.sampled(8e6)),
  },
];

const nameOf = (file: string) => file.split(".")[0];

/** Every other chip runs its firmware on its usual bus. */
for (const { id, name, buses } of CHIPS.filter(({ id }) => !EXAMPLES.some(({ file }) => nameOf(file) === id))) {
  const bus = BUSES[BUS_IDS.filter((each) => buses[each])[0]];
  EXAMPLES.push({
    file: `${id}.sr`,
    about: `A working ${name} on ${bus.name}`,
    make: () => toSigrok(runFirmware(FIRMWARE[id], hostFor(id, bus.id)).wave.sampled(4e6)),
  });
}

const folder = new URL("../", import.meta.url);
for (const { file, make } of EXAMPLES) writeFileSync(new URL(file, folder), make());
const index = EXAMPLES.map(({ file, about }) => ({ name: nameOf(file), file, about }));
writeFileSync(new URL("index.json", folder), `${JSON.stringify(index, null, 2)}\n`);
