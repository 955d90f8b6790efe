import { BackpackHost, type Host, ParallelHost } from "../buses.js";
import { type Firmware, MS, usualHost } from "./common.js";

export const slowly = (host: Host, isData: boolean, values: number[] | string) => {
  for (const value of values)
    host.send(isData, [typeof value === "string" ? value.charCodeAt(0) : value]).wait(value === 1 ? 3 * MS : 70_000);
  return host;
};

const character = (title: string): Firmware => ({
  init: (host) =>
    slowly(host.wait(50 * MS), false, [
      host.wave.names.includes("D0") || title !== "HD44780" ? 0x38 : 0x28,
      0x08,
      0x01,
      0x06,
    ]),
  draw(host, step = 2) {
    slowly(slowly(host, false, [0x80]), true, `lcdscope ${title}`.slice(0, 16));
    slowly(slowly(host, false, [0xc0]), true, `21.${step}\xdfC  all well`);
  },
  switchOn: (host) => slowly(host, false, [0x0c]),
});

/** The four single nibbles that bring an HD44780 into 4-bit mode from any state. */
export function wakeUp(
  host: Host,
  nibble: (value: number) => unknown,
  nibbles = [3, 3, 3, 2],
  firstWait = 5 * MS,
): void {
  for (const [i, value] of nibbles.entries()) {
    nibble(value);
    host.wait(i ? 200_000 : firstWait);
  }
}

export const CHARACTER_FIRMWARE = {
  aip31068: { ...character("on I2C"), host: (bus) => usualHost(bus, { without: ["RST"], address: 0x3e }) },
  hd44780: {
    ...character("HD44780"),
    host(bus, width = 4) {
      if (bus === "pcf8574") {
        const host = new BackpackHost(0x27, 2500, { SCL: 1, SDA: 1 });
        wakeUp(host, (nibble) => host.nibble(false, nibble));
        return host;
      }
      const host = new ParallelHost({ style: "6800", width: width as 4 | 8, without: ["RST", "CS"] });
      if (width === 4) wakeUp(host, (nibble) => host.strobe(false, nibble));
      return host;
    },
  },
} satisfies Record<string, Firmware>;
