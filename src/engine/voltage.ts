import { MAY_BE_DARK } from "../base/findings.js";
import { listed } from "../base/text.js";
import { duration, MS, moment, volts } from "../base/units.js";
import type { ModelContext } from "./context.js";
import { allKnown, latest, type Setting } from "./settings.js";

/** Settings pass through any voltage between two commands; the supply's capacitors take about this long to follow. */
const SETTLING = 50 * MS;
/** The datasheets round their ranges. */
const ROUNDING = 0.005;

/** Adafruit's PCD8544 driver works with 9% less than the rated voltage. */
const WORKS_BELOW = 0.1;

/** The voltage that a running supply is asked for. */
export interface Drive {
  name: string;
  asked: number;
  /** Beyond this it is an error. */
  range: readonly [number, number];
  /** What the chip is rated for, where working drivers go beyond that. */
  rated?: readonly [number, number];
  /** The settings that it follows from. */
  from: Setting[];
  fix: string;
}

/** A drive voltage outside its range, and the settings as they stood when it began. */
interface Excess extends Drive {
  since: number;
  values: string;
}

const isTooHigh = ({ asked, range }: Drive) => asked > range[1] + ROUNDING;

/** Judges the drive voltage that the settings ask for, where they are all known. */
export class DriveVoltage {
  private drive: Drive | undefined;
  private excess: Excess | undefined;

  constructor(private readonly model: ModelContext) {}

  /** Called after every command and reset: with what the supply now makes, or nothing while it is off. */
  apply(drive: Drive | undefined): void {
    const { excess, model } = this;
    this.drive = drive;
    const isOutside = drive !== undefined && this.isOutside(drive);
    if (excess && isOutside && drive.asked === excess.asked) return;
    const lasted = excess && isTooHigh(excess) ? model.end - excess.since : 0;
    if (excess && lasted >= SETTLING) this.report(excess, ` for ${duration(lasted)}`);
    // A ramp through several voltages that are all too high is one excess.
    const goesOn = isOutside && isTooHigh(drive) && lasted > 0 && lasted < SETTLING;
    this.excess = isOutside ? excessOf(drive, goesOn && excess ? excess.since : model.start) : undefined;
  }

  /** Judges what is applied now. Too low a voltage does no harm in passing, so it counts only here. */
  check(booster?: { reach: number; fix: string }): void {
    const { drive, excess } = this;
    if (excess) this.report(excess, "");
    else if (drive) {
      this.checkRating(drive);
      if (booster) this.checkBooster(drive.name, drive.asked, booster.reach, drive.from, booster.fix);
    }
  }

  /** Above its rating a picture is dark but seen; below it there may be none. */
  private checkRating(drive: Drive): void {
    const { name, asked, rated, from, fix } = drive;
    if (!rated || !this.isOutside({ ...drive, range: rated })) return;
    const isLow = asked < rated[0];
    const isFarBelow = asked < rated[0] * (1 - WORKS_BELOW);
    const { time } = latest(from);
    this.model.noteAt(time, "vlcd-out-of-range", isFarBelow ? "warning" : "info", () => ({
      message: `The settings ask for ${name} = ${volts(asked)}, ${isLow ? `below the ${volts(rated[0])}` : `above the ${volts(rated[1])}`} that the chip is rated for.`,
      evidence: `This comes from ${valuesOf(drive)}, as set from ${moment(time)}. ${isFarBelow ? "The picture is then faint, or cannot be seen at all." : "Some working drivers use such values too."}`,
      fix,
      ...(isFarBelow && { caveat: MAY_BE_DARK }),
    }));
  }

  private isOutside(drive: Drive): boolean {
    const isOutside = isTooHigh(drive) || drive.asked < drive.range[0] - ROUNDING;
    return isOutside && allKnown(...drive.from) && !this.model.env.externalSupply;
  }

  private report(excess: Excess, lasting: string): void {
    const { name, asked, range, values, since, fix } = excess;
    const bound = isTooHigh(excess) ? `above the ${volts(range[1])} maximum` : `below the ${volts(range[0])} minimum`;
    const harm = lasting && " It is lowered again, but the chip or the panel may have been damaged.";
    this.model.noteAt(since, "vlcd-out-of-range", "error", () => ({
      message: `The settings ask for ${name} = ${volts(asked)}${lasting}, ${bound}.`,
      evidence: `This comes from ${values}, as set from ${moment(since)}.${harm}`,
      fix,
      ...(!isTooHigh(excess) && { caveat: MAY_BE_DARK }),
    }));
  }

  checkBooster(name: string, asked: number, reach: number, from: Setting[], fix: string): void {
    if (!allKnown(...from) || asked <= reach || this.model.env.externalSupply) return;
    this.model.noteAt(latest(from).time, "vlcd-out-of-range", "warning", () => ({
      message: `The booster cannot produce the ${name} = ${volts(asked)} that the settings ask for.`,
      evidence: `From ${this.model.env.vdd} V it reaches ${volts(reach)} at most, unless the module feeds it from a higher supply.`,
      fix,
      caveat: MAY_BE_DARK,
    }));
  }

  noteLow(name: string, asked: number, contrast: Setting, fix: string): void {
    this.model.noteAt(contrast.time, "vlcd-low", "warning", () => ({
      message: `Contrast is at its maximum, and ${name} is still only ${volts(asked)}.`,
      evidence: `The ${contrast.name} setting is ${contrast.value} from ${moment(contrast.time)}, so the other settings keep the voltage low.`,
      fix,
      caveat: MAY_BE_DARK,
    }));
  }
}

const valuesOf = ({ from }: Drive) => listed(from.map(({ name, value }) => `${name} = ${value}`));
const excessOf = (drive: Drive, since: number): Excess => ({ ...drive, since, values: valuesOf(drive) });
