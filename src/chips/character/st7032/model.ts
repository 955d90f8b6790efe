import { MS, moment } from "../../../base/units.js";
import type { Setting } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { DriveVoltage } from "../../../engine/voltage.js";
import { addressText } from "../commands.js";
import { CHARACTER_HABITS, range, savings, scaled } from "../habits.js";
import { CharacterModel } from "../model.js";
import { FOLLOWER_FIX, RATIOS, type SETTINGS } from "./commands.js";

const HABITS = savings([...scaled(CHARACTER_HABITS, 0.9), [0.08, [0x29, 0x39]]]);
const EXTENDED_HABITS = savings([
  ...scaled(CHARACTER_HABITS, 0.4),
  [0.04, [0x29, 0x39]],
  [0.12, [0x14, 0x1c, 0x1d]],
  [0.14, range(0x50, 16)],
  [0.14, range(0x68, 8)],
  [0.14, range(0x70, 16)],
]);
const VLCD = [2.7, 7] as const;
const USUAL_SUPPLY = "Usual values are 56h 6Ch 70h at 3.3 V, and 51h 6Ah 74h at 5 V.";

/** The character model with a second instruction table, for the chip's own supply, contrast and icons. */
export class St7032 extends CharacterModel<keyof typeof SETTINGS> {
  private readonly voltage = new DriveVoltage(this);
  /** The flow waits for the supply to settle, so only when the follower is started. */
  private isFollowing = false;
  /** The address counter, while it points into icon RAM. */
  private icon: number | undefined;

  protected override get habits(): Float32Array {
    return this.mode === "normal" ? HABITS : EXTENDED_HABITS;
  }

  /** The firmware sets the chip up and writes text, but has nothing to say to its supply. */
  private get isSupplyForgotten(): boolean {
    const { N, ID, D, FON } = this.settings;
    return N.everSent && (ID.everSent || D.everSent) && !FON.everSent && this.usage.dataWords > 0;
  }

  override weigh(): void {
    super.weigh();
    if (this.isSupplyForgotten && !this.settings.IS.everOn)
      this.score.penalty("step-missing", "it never uses instruction table 1");
  }

  protected override perform(command: Command): void {
    const { action } = command;
    const { N, DH, IS, AIC, FON } = this.settings;
    if (action === "icon") this.icon = AIC.value;
    else if (action === "follower") {
      if (FON.value && !this.isFollowing) this.waits.expectQuiet(200 * MS, "Follower control");
      this.isFollowing = FON.value === 1;
    } else if (action === "function") {
      this.enterMode(IS.value ? "extended" : "normal");
      if (N.value && DH.value) this.complaints.reserved(DH.sentAs, "double height is forbidden with two lines");
    } else {
      if (action === "clear" || action === "home" || action === "ddram" || action === "cgram") this.icon = undefined;
      super.perform(command);
    }
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.icon = undefined;
  }

  protected override position(): string {
    return this.icon === undefined ? super.position() : `icon RAM ${addressText(this.icon)}`;
  }

  protected override writeData(value: number): void {
    if (this.icon === undefined) {
      super.writeData(value);
      return;
    }
    this.icon = (this.icon + (this.settings.ID.value ? 1 : -1)) & 15;
    this.execution.begin("execData");
    if (!value) return;
    this.note("not-modelled", "info", () => ({
      message: "The firmware sets icons, which the picture does not show.",
      evidence: `Icon RAM is first written at ${moment(this.start)}. The position of each icon depends on the panel.`,
      fix: "The log lists what is written there.",
    }));
  }

  protected override readData(value: number | undefined): void {
    if (this.icon === undefined) super.readData(value);
  }

  protected override check(): void {
    super.check();
    const { supply } = this;
    this.voltage.check();
    if (supply)
      this.voltage.checkBooster(
        "V0",
        supply.asked,
        supply.reach,
        supply.from,
        `With a supply of 3.5 V or less, switch the booster on (Bon). Otherwise lower the contrast. ${USUAL_SUPPLY}`,
      );
    const { N, FON } = this.settings;
    if (!this.isSupplyForgotten || FON.known || this.env.externalSupply) return;
    this.noteAt(N.time, "lcd-power-off", "warning", () => ({
      message: "The initialisation never switches the voltage follower on.",
      evidence: `Function set is sent at ${moment(N.time)}, but Follower control never is, and the follower is off after power-up. A driver for the AiP31068 or HD44780 does that.`,
      fix: `${FOLLOWER_FIX} If the module has its own bias resistors, say so with --external-supply.`,
    }));
  }

  /** V0 as the settings ask for it, and the VOUT that it cannot exceed; undefined while there is none to work out. */
  private get supply(): { asked: number; reach: number; from: Setting[] } | undefined {
    const { CT, RAB, BON, FON } = this.settings;
    const { vdd } = this.env;
    if (vdd === undefined || !FON.value) return undefined;
    const asked = (RATIOS[RAB.value] * vdd * (CT.value + 36)) / 100;
    return { asked, reach: BON.value ? 2 * vdd : vdd, from: [CT, RAB, BON] };
  }

  protected override applyVoltage(): void {
    const { supply } = this;
    const fix = `Change the contrast or the follower ratio. ${USUAL_SUPPLY}`;
    this.voltage.apply(
      supply && { name: "V0", asked: Math.min(supply.asked, supply.reach), range: VLCD, from: supply.from, fix },
    );
  }
}
