import { type Host, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, hostFor, runFirmware, slowly, wakeUp } from "../../captures/generator/firmware/index.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { CHIPS } from "../../src/chips/registry.js";
import { seeded } from "../support.js";
import { type Specimen, specimen } from "./specimens.js";

type Random = (limit: number) => number;
const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));

/** What other devices are sent. Each gives the transfers of one exchange, as [D/C level, bytes]. */
const TRAFFIC: Record<string, (random: Random, step: number, registers: number[]) => [boolean, number[]][]> = {
  noise: (random) => [[random(2) === 1, times(1 + random(20), () => random(256))]],
  registers: (random, _, registers) => [[false, [registers[random(registers.length)], random(256)]]],
  polling: (random, step, registers) => [
    [false, [registers[step % 3]]],
    [true, times(6, (i) => (i & 1 ? random(256) : i * 40))],
  ],
  ramp: (_, step, registers) => [[false, [registers[0] | (step >> 4), (step << 4) & 255]]],
  memory: (_, step) => [
    [false, [0x06]],
    [false, [0x02, 0, step >> 3, (step << 5) & 255, ...times(32, (i) => (step * 32 + i) & 255)]],
  ],
};

/** The buses that other devices use too. */
const SHARED_BUSES = ["spi4", "spi3", "i2c", "8080", "6800", "pcf8574", "mcp23008", "74hc595", "spi-sync", "spi-frame"];

function otherDevice(bus: string, kind: string, seed: number): Host {
  const random = seeded(seed * 7919 + bus.length);
  const chips = CHIPS.filter(({ buses }) => bus in buses);
  const host = hostFor(chips[random(chips.length)].id, bus);
  const registers = times(12, () => random(256));
  for (let step = 0; step < 100; step++) {
    for (const [isData, bytes] of TRAFFIC[kind](random, step, registers)) host.send(isData, bytes);
    host.wait(random(100) * 1000);
  }
  return host;
}

/** Rings on 128x64 pixels, as a bitmap file holds them. */
const BITMAP = times(1024, (at) =>
  times(8, (bit) => Math.hypot((at % 16) * 8 + bit - 50, (at >> 4) - 25)).reduce(
    (byte, radius) => (byte << 1) | ((radius / 7) & 1),
    0,
  ),
);

/** Two like displays share a bus, and only the names of their selects say which is wanted. */
function twoDisplays(wanted: string, other: string): Host {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, [wanted]: 1, [other]: 1 } });
  for (const select of [wanted, other]) {
    host.select = (isActive) => {
      host.wave.wait(1000).set(select, !isActive).wait(1000);
      return host;
    };
    runFirmware(FIRMWARE.st7565, host);
  }
  return host;
}

/** Boards that public recordings seldom hold. */
const BOARDS: Record<string, () => Host> = {
  "a bitmap on a bare clock and data": () => new SpiHost({ pins: { SCL: 0, SDA: 0 } }).data(BITMAP),
  "a bitmap for a memory that answers": () => {
    const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, MISO: 0 } }).command(0x5c).select(true);
    for (const [at, byte] of BITMAP.entries()) host.word(true, byte).wave.set("MISO", (at >> 2) & 1);
    return host.select(false);
  },
  "a select that is named for the display": () => twoDisplays("LCD_CS", "CS"),
  "a select that is named for a neighbour": () => twoDisplays("Channel 3", "SD_CS"),
  "a chip whose page command takes a parameter": () => {
    const host = FIRMWARE.ssd1306.init(new SpiHost());
    for (let page = 0; page < 10; page++) host.command(0x11, 0, 0xb0, page).data(times(96, () => page));
    return host;
  },
  "an HT1621 that shows two icons": () => hostFor("ht1621", "holtek").command(0x29, 0x01, 0x03).data([0x60, 0x3e]),
  "a character LCD that is one nibble out of step": () => {
    const host = new ParallelHost({ style: "6800", width: 4, without: ["RST", "CS"] });
    wakeUp(host, (nibble) => host.strobe(false, nibble), [3, 3, 3, 2, 0]);
    return slowly(slowly(host, false, [0x28, 0x0c, 0x01, 0x06]), true, "Hello, world");
  },
  "a TFT that is asked for its ID": () => {
    const host = new SpiHost().select(true).word(false, 0x04).bits(0x7c89f0, 25).select(false);
    return host.command(0x11).wait(120e6).command(0x3a).data([0x05]).command(0x29);
  },
};

function recorded(name: string, host: Host, hasNames: boolean): Specimen {
  const sampled = host.wave.sampled(4e6);
  const names = hasNames ? sampled.names : sampled.names.map((_, i) => `Channel ${i}`);
  return specimen(`generated: ${name}`, toSigrok({ ...sampled, names }));
}

/** Wires are told apart by behaviour only where they have no names, so each family runs on each of its buses without any. */
function unnamedDisplays(): (() => Specimen)[] {
  const runs = CHIPS.flatMap(({ id, family, buses }) => Object.keys(buses).map((bus) => ({ id, bus, family })));
  const chosen = new Map(runs.toReversed().map((run) => [`${run.family.id} ${run.bus}`, run]));
  return [...chosen.values()].map(
    ({ id, bus }) =>
      () =>
        recorded(`${id} on ${bus}, unnamed`, runFirmware(FIRMWARE[id], hostFor(id, bus)), false),
  );
}

/** Each kind of other device on each bus, with and without telling channel names; working displays; and the boards. */
export function generatedSpecimens(): (() => Specimen)[] {
  const others = SHARED_BUSES.flatMap((bus) =>
    Object.keys(TRAFFIC).flatMap((kind, index) =>
      [1, 2].map(
        (seed) => () => recorded(`${kind} ${seed} on ${bus}`, otherDevice(bus, kind, seed + 2 * index), seed === 1),
      ),
    ),
  );
  return [
    ...others,
    ...unnamedDisplays(),
    ...Object.entries(BOARDS).map(
      ([name, make]) =>
        () =>
          recorded(name, make(), true),
    ),
  ];
}
