import { MS } from "../base/units.js";
import type { ModelContext } from "./context.js";
import type { Setting } from "./settings.js";

/** A setting that is changed again this soon was never meant to be seen. */
const UNSEEN_CHANGE = 3 * MS;

/** Puts what commands carry into settings, and notices those that are set to no purpose. */
export class Registers {
  /** The settings that commands have set since data was last written. */
  readonly fresh = new Set<Setting>();
  private addressed = false;
  /** Of the bytes that have set an address since the last data, and of those before it. */
  private addressSum = 0;
  private lastAddressSum = 0;
  /** The latest data was placed by other bytes than the data before. */
  isNewlyPlaced = false;

  constructor(private readonly model: ModelContext) {}

  /** The bits in `mask` take the values in `bits`. */
  assign(setting: Setting, bits: number, mask: number, bytes: readonly number[]): void {
    const { start, usage, score, log } = this.model;
    const value = setting.with(bits, mask);
    if (value !== setting.value && setting.freshBits & mask && start - setting.time < UNSEEN_CHANGE) {
      usage.churn++;
      score.penalty(
        "set-in-vain",
        `${setting.spec.address ? "an address" : setting.name} is set and then immediately changed`,
      );
    }
    this.fresh.add(setting);
    setting.value = value;
    setting.unknownBits &= ~mask;
    setting.freshBits |= setting.spec.operand || setting.spec.stepped ? 0 : mask;
    setting.origin = "command";
    setting.time = start;
    setting.sentBy = log.name;
    setting.sentAs = bytes;
    setting.everSent = true;
    if (value !== 0) setting.everOn = true;
    if (!setting.spec.address) return;
    this.addressed = true;
    this.addressSum = (Math.imul(this.addressSum, 31) + bits) | 0;
  }

  /** Data puts the settings to use. True if an address was set for it. */
  use(): boolean {
    const { addressed } = this;
    for (const setting of this.fresh) setting.freshBits = 0;
    this.fresh.clear();
    this.addressed = false;
    this.isNewlyPlaced = this.addressSum !== this.lastAddressSum;
    this.lastAddressSum = this.addressSum;
    this.addressSum = 0;
    return addressed;
  }
}
