import { moment, volts } from "../../../base/units.js";
import type { ModelContext } from "../../../engine/context.js";
import { allKnown } from "../../../engine/settings.js";
import type { DriveVoltage } from "../../../engine/voltage.js";
import { boost, v0 } from "./commands.js";

const V0_RANGE = [0, 28] as const;
const [MOST_VOUT1, MOST_VOUT2] = [7, 32];
/** With the booster off, VOUT1 is tied to VCC and feeds the regulator. */
const LEAST_VCC_WITHOUT_BOOSTER = 3;
const MOST_CONTRAST = 255;

/** The booster, the regulator and the follower. */
export class Supply {
  constructor(
    private readonly model: ModelContext,
    private readonly voltage: DriveVoltage,
  ) {}

  /** Called after every register write and reset. */
  apply(): void {
    const { settings } = this.model;
    const { CT, VRG, VR, SLP, STB } = settings;
    const isAwake = !SLP.value && !STB.value;
    const fix = "Lower the contrast (R05h) or its offset.";
    this.voltage.apply(
      isAwake && VR.value ? { name: "V0", asked: v0(settings), range: V0_RANGE, from: [CT, VRG], fix } : undefined,
    );
    if (isAwake) this.checkBoosterOutputs();
  }

  checkOrder(): void {
    const { model } = this;
    const { VC, VR, VF } = model.settings;
    if (!VF.value || (VC.value && VR.value) || model.env.externalSupply) return;
    model.note("power-sequence", "info", () => ({
      message: "The follower is switched on without the booster and regulator that feed it.",
      evidence: `${model.log.label} comes at ${moment(model.start)}. That is right only with an external supply.`,
      fix: "Switch on the booster (VC), then the regulator (VR), then the follower (VF), 10 ms apart.",
    }));
  }

  check(): void {
    const { settings, env } = this.model;
    const { CT, VRG, VC, VR, BT } = settings;
    const { vdd } = env;
    const fix = "Select a higher booster stage in Power control 2 (R04h).";
    this.voltage.check(vdd && VC.value && BT.known ? { reach: boost(BT.value) * vdd, fix } : undefined);
    if (!VR.value) return;
    if (allKnown(CT, VRG) && CT.value === MOST_CONTRAST && !VRG.value)
      this.voltage.noteLow(
        "V0",
        v0(settings),
        CT,
        "Select the upper voltage range (VRG) in Power control 2 (R04h), and lower the contrast again.",
      );
    if (!vdd || vdd >= LEAST_VCC_WITHOUT_BOOSTER || !VC.known || VC.value) return;
    this.model.noteAt(VC.time, "supply-range", "warning", () => ({
      message: `The regulator runs without the booster, which needs a supply of ${LEAST_VCC_WITHOUT_BOOSTER} V or more.`,
      evidence: `Power control 1 (R03h) has this value from ${moment(VC.time)}, and the supply is ${vdd} V.`,
      fix: "Raise VCC, or switch the booster on.",
    }));
  }

  /** Warnings, since the booster has a supply pin of its own and its outputs may be clamped. */
  private checkBoosterOutputs(): void {
    const { model } = this;
    const { VC, BT } = model.settings;
    const { vdd } = model.env;
    if (!vdd || !VC.known || !VC.value) return;
    const tooHigh = (name: string, times: number, most: number, fix: string) => {
      if (times * vdd <= most) return;
      model.note("vlcd-out-of-range", "warning", () => ({
        message: `The booster makes ${name} = ${volts(times * vdd)}, above the ${volts(most)} maximum.`,
        evidence: `From ${moment(model.start)} it multiplies by ${times}, and VCI is assumed to be the ${vdd} V supply.`,
        fix,
      }));
    };
    if (BT.known)
      tooHigh(
        "VOUT2",
        boost(BT.value),
        MOST_VOUT2,
        "Select a lower booster stage in Power control 2 (R04h), or feed VCI from a lower supply.",
      );
    tooHigh("VOUT1", 2, MOST_VOUT1, "Connect a zener diode from VOUT1 to ground, or feed VCI from a lower supply.");
  }
}
