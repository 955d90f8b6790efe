import { UNSOURCED_DC, UNSOURCED_I2C, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../engine/limits.js";
import { Model } from "../engine/model.js";
import type { Screen } from "../engine/screen.js";
import type { Chip, DotPanel } from "../engine/types.js";
import { WordLog } from "./word-log.js";

/** Logs the words as they come, and has no screen. */
export class BusOnly extends Model<string, DotPanel> {
  readonly screen: Screen | undefined = undefined;
  protected readonly words = new WordLog(this.log, this.env.hasDc, this.env.width === 16 ? 4 : 2);

  override word(value: number, flags: number, start: number, end: number, isPixels = false): void {
    this.arrive(start, end);
    this.words.word(value, flags, start, end, isPixels);
  }

  override endTransfer(): void {
    this.words.endTransfer();
  }

  override reset(time: number): void {
    this.words.flush();
    super.reset(time);
  }

  override pause(): void {
    this.words.flush();
    super.pause();
  }

  override finish(time: number): void {
    this.words.flush();
    super.finish(time);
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
    qspi: { limits: UNSOURCED_SPI },
    spi3: { limits: UNSOURCED_SPI },
    i2c: { limits: UNSOURCED_I2C },
    8080: { limits: UNSOURCED_PARALLEL, widths: [4, 8, 16] },
    6800: { limits: UNSOURCED_PARALLEL, widths: [4, 8, 16] },
    pcf8574: { limits: UNSOURCED_I2C },
    mcp23008: { limits: UNSOURCED_I2C },
    "74hc595": { limits: [] },
    "spi-sync": { limits: UNSOURCED_SPI },
    "spi-frame": { limits: UNSOURCED_SPI },
    "spi-start": { limits: UNSOURCED_SPI },
  },
  supplies: [{ label: "any", from: 0, to: Infinity }],
  commands: { normal: [] },
  settings: {},
  blockers: [],
  assumptions: [],
  measureNext: () => [],
  create: (env) => new BusOnly(none, env),
};
