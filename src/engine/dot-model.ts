import { moment, volts } from "../base/units.js";
import { Model } from "./model.js";
import { type DotScreen, NONE, Ram, UNKNOWN, WHITE } from "./screen.js";
import { allKnown, latest, type Setting } from "./settings.js";
import type { Row } from "./table.js";
import type { Chip, Host } from "./types.js";

/** A graphic controller. Unless a chip says otherwise, RAM is pages of bytes with D0 on top. */
export abstract class DotModel<Key extends string> extends Model<Key> implements DotScreen {
  readonly kind = "dots";
  protected readonly ram: Ram;
  /** The byte that the next read returns: reads run one behind the address, hence the dummy read. */
  protected readLatch: number | undefined;
  private commanded = false;

  constructor(
    chip: Chip,
    host: Host,
    readonly width: number,
    readonly height: number,
    cells = width * Math.ceil(height / 8),
  ) {
    super(chip, host);
    this.ram = new Ram(cells);
  }

  abstract column(seg: number): number;
  abstract row(com: number): number;
  abstract tone(pixel: number, y: number): number;

  get screen(): DotScreen {
    return this;
  }

  pixel(x: number, y: number): number {
    const byte = this.ram.at((y >> 3) * this.width + x);
    return byte === undefined ? UNKNOWN : ((byte >> (y & 7)) & 1) * WHITE;
  }

  writer(x: number, y: number): number {
    return this.ram.writers[(y >> 3) * this.width + x] ?? NONE;
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    // Data that opens a capture is the tail of an update, and its address is not known.
    if (!this.commanded && this.usage.resets === 0 && this.usage.dataWords > 0) this.ram.forget();
    this.commanded = true;
    this.readLatch = undefined;
    super.execute(row, bytes, start);
  }

  /** The RAM column behind a SEG line, for a chip whose only choice is to mirror them. */
  protected columnBehind(seg: number, mirror: Setting): number {
    if (seg >= this.width) return NONE;
    return mirror.value ? this.width - 1 - seg : seg;
  }

  protected store(cell: number, value: number): void {
    this.host.screen.write(cell, this.ram.size, this.ram.differs(cell, value), this.end);
    this.ram.set(cell, value, this.log.index);
    this.readLatch = undefined;
  }

  /** Checks a read against the latch, and loads the latch with what the address points at. */
  protected readThroughLatch(value: number | undefined, next: number | undefined, mask = 0xff): void {
    if (this.readLatch !== undefined) this.compareRead(value, this.readLatch, mask, "RAM");
    this.readLatch = next;
  }

  /** Judges the drive voltage that the final settings ask for, if they are all known. */
  protected checkVoltage(
    name: string,
    asked: number,
    [low, high]: [number, number],
    from: Setting[],
    fix: string,
  ): void {
    if (!allKnown(...from) || (asked >= low - 0.005 && asked <= high + 0.005) || this.host.externalSupply) return;
    const { time } = latest(from);
    const values = from.map((setting) => `${setting.key}=${setting.value}`).join(", ");
    this.note(
      "vlcd-out-of-range",
      "error",
      () => ({
        message: `The settings ask for ${name} = ${volts(asked)}, ${asked > high ? `above the ${volts(high)} maximum` : `below the ${volts(low)} minimum`}.`,
        evidence: `It follows from ${values}, as they stand from ${moment(time)}.`,
        fix,
      }),
      time,
    );
  }

  protected checkBooster(name: string, asked: number, reach: number, from: Setting[], fix: string): void {
    if (!allKnown(...from) || asked <= reach || this.host.externalSupply) return;
    this.note(
      "vlcd-out-of-range",
      "warning",
      () => ({
        message: `The booster cannot make the ${name} = ${volts(asked)} that the settings ask for.`,
        evidence: `From ${this.host.vdd} V it reaches ${volts(reach)} at most, unless the module feeds it from a higher supply.`,
        fix,
      }),
      latest(from).time,
    );
  }

  protected noteLowVoltage(name: string, asked: number, contrast: Setting, fix: string): void {
    this.note(
      "vlcd-low",
      "warning",
      () => ({
        message: `Contrast is at its maximum, and ${name} is still only ${volts(asked)}.`,
        evidence: `${contrast.key} is ${contrast.value} from ${moment(contrast.time)}, so the other settings are what holds the voltage down.`,
        fix,
      }),
      contrast.time,
    );
  }
}
