import { moment, volts } from "../base/units.js";
import type { ModelContext } from "./context.js";
import { allKnown, latest, type Setting } from "./settings.js";

/** Judges the drive voltage that the settings ask for, where they are all known. */
export class DriveVoltage {
  constructor(private readonly model: ModelContext) {}

  checkRange(name: string, asked: number, [low, high]: [number, number], from: Setting[], fix: string): void {
    if (!allKnown(...from) || (asked >= low - 0.005 && asked <= high + 0.005) || this.model.host.externalSupply) return;
    const { time } = latest(from);
    const values = from.map((setting) => `${setting.key}=${setting.value}`).join(", ");
    this.model.note(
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

  checkBooster(name: string, asked: number, reach: number, from: Setting[], fix: string): void {
    if (!allKnown(...from) || asked <= reach || this.model.host.externalSupply) return;
    this.model.note(
      "vlcd-out-of-range",
      "warning",
      () => ({
        message: `The booster cannot make the ${name} = ${volts(asked)} that the settings ask for.`,
        evidence: `From ${this.model.host.vdd} V it reaches ${volts(reach)} at most, unless the module feeds it from a higher supply.`,
        fix,
      }),
      latest(from).time,
    );
  }

  noteLow(name: string, asked: number, contrast: Setting, fix: string): void {
    this.model.note(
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
