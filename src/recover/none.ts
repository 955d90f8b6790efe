import { DATA, READ } from "../../decoders/types.js";
import { UNSOURCED_DC, UNSOURCED_I2C, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../engine/limits.js";
import { Model } from "../engine/model.js";
import type { Chip } from "../engine/types.js";

/** Logs the words as they come, and has no screen. */
class BusOnly extends Model {
  get screen(): undefined {
    return undefined;
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const name = flags & READ ? "Read" : flags & DATA ? "Data" : "Command";
    this.arrive(start, end);
    if (flags === 0 || !this.log.isInRun(name)) {
      this.log.beginRun(
        flags & READ ? "read" : flags ? "data" : "command",
        name,
        start,
        this.host.width === 16 ? 4 : 2,
      );
    }
    this.log.extendRun(value, end);
  }

  protected writeData(): void {}

  protected position(): string {
    return "";
  }
}

export const none: Chip = {
  id: "none",
  name: "unknown chip",
  family: { id: "none", name: "No chip" },
  prevalence: "rare",
  checkedAgainst: "datasheet",
  summary: "the bus alone",
  source: "",
  look: "stn",
  buses: {
    spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
    spi3: { limits: UNSOURCED_SPI },
    i2c: { limits: UNSOURCED_I2C },
    8080: { limits: UNSOURCED_PARALLEL, widths: [4, 8, 16] },
    6800: { limits: UNSOURCED_PARALLEL, widths: [4, 8, 16] },
    pcf8574: { limits: UNSOURCED_I2C },
  },
  supplies: [{ label: "any", from: 0, to: Infinity }],
  commands: { normal: [] },
  settings: {},
  blockers: [],
  readings: [],
  measureNext: () => [],
  create: (host) => new BusOnly(none, host),
};
