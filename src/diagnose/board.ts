import type { I2cDevice } from "../../decoders/events.js";
import type { Role } from "../../decoders/types.js";
import { type Finding, finding, MAY_BE_DARK } from "../base/findings.js";
import { listed } from "../base/text.js";
import { hex, moment, volts } from "../base/units.js";
import type { AnalogFacts, EdgeBatch } from "../capture/types.js";
import { type Evidence, pinName } from "./evidence.js";

// What the board and the module around the chip must supply, besides the right commands.

export function backlightOff({ session }: Evidence): Finding | undefined {
  if (session.env.events.backlight !== false) return undefined;
  return finding("backlight-off", "warning", session.model.end, {
    message: "The backpack leaves the backlight off.",
    evidence:
      "Its backlight bit is low in the last byte written. Text on a blue panel cannot be seen without the light.",
    fix: "Set the bit in every byte, as the driver's backlight call does. On some backpacks the bit is inverted.",
  });
}

/** Registers of the PCA9632 and PCA9633. After power-up, MODE1 has SLEEP set and LEDOUT has every output off. */
const [MODE1, FIRST_PWM, LAST_PWM, LEDOUT] = [0x00, 0x02, 0x05, 0x08];
const [SLEEP, AUTO_INCREMENT] = [0x10, 0x80];

/** A write opens with the register's number, in the low four bits. */
function registersOf({ writes }: I2cDevice): (number | undefined)[] {
  const registers: (number | undefined)[] = [];
  for (const [control, values] of writes) {
    for (const [i, value] of values.entries()) registers[(control & 15) + (control & AUTO_INCREMENT ? i : 0)] = value;
  }
  return registers;
}

/** What a backlight driver that is given colours still lacks. Unless `isFromStart`, registers may have been set before. */
function stepsMissing(device: I2cDevice, isFromStart: boolean): { step: string; write: string }[] {
  const registers = registersOf(device);
  if (!registers.slice(FIRST_PWM, LAST_PWM + 1).some(Boolean)) return [];
  const [mode, outputs] = [registers[MODE1], registers[LEDOUT]];
  const isAsleep = mode === undefined ? isFromStart : mode & SLEEP;
  const areOutputsOff = outputs === undefined ? isFromStart : outputs === 0;
  return [
    ...(isAsleep ? [{ step: "woken", write: "00h to MODE1 (00h)" }] : []),
    ...(areOutputsOff ? [{ step: "told to drive its outputs", write: "AAh to LEDOUT (08h)" }] : []),
  ];
}

export function backlightAsleep({ session: { model, env } }: Evidence): Finding | undefined {
  // Where the capture misses the display's initialisation, it may miss the backlight's too.
  const isFromStart = model.settings.N?.everSent === true;
  for (const address of model.chip.backlightAddresses ?? []) {
    const device = env.events.devices.get(address);
    const missing = device ? stepsMissing(device, isFromStart) : [];
    if (!missing.length) continue;
    const steps = missing.map(({ step }) => step);
    return finding("backlight-off", "warning", device?.answered.first, {
      message: "The backlight driver receives colours, but is never switched on.",
      evidence: `The PCA9633 at ${hex(address)}h gets brightness values, but it is not ${listed(steps, "or")}. The backlight works only if an earlier program did that.`,
      fix: `Write ${listed(missing.map(({ write }) => write))} at address ${hex(address)}h during initialisation.`,
      caveat: MAY_BE_DARK,
    });
  }
  return undefined;
}

/** Where the clock rests in its longest pause between two edges. */
function restsLow({ count, times, levels }: EdgeBatch, clock: number): boolean {
  let [since, longest, isLow] = [Number.NaN, 0, false];
  for (let i = 1; i < count; i++) {
    if (!((levels[i] ^ levels[i - 1]) & clock)) continue;
    if (times[i] - since > longest) [longest, isLow] = [times[i] - since, (levels[i] & clock) !== 0];
    since = times[i];
  }
  return isLow;
}

export function clockIdlesLow(evidence: Evidence): Finding | undefined {
  const { connection, prefix, model } = evidence.session;
  const { scl = 0, cs, cs2 } = connection.masks;
  if (!model.chip.needsClockHighWithoutSelect || cs || cs2 || !restsLow(prefix, scl)) return undefined;
  return finding("clock-idles-low", "info", undefined, {
    message: `The clock idles low and no chip select is captured. ${model.chip.name} modules with no CS pin often stay dark then.`,
    evidence: `${pinName(evidence, "scl")} stays low between words, as in SPI mode 0. This does not matter if the module has a CS pin that was not captured.`,
    fix: "If the module has no CS pin and stays dark, use SPI mode 3, in which the clock idles high.",
    caveat: MAY_BE_DARK,
  });
}

export function selectedInReset({ session }: Evidence): Finding | undefined {
  const { selectedAtRelease } = session.env.events;
  const { chip, bus } = session.connection;
  if (!selectedAtRelease.count || !chip.buses[bus.id]?.limits.some(({ interval }) => interval === "deselectToRelease"))
    return undefined;
  return finding("power-sequence", "warning", selectedAtRelease.first, {
    message: "Chip select is already active when reset ends.",
    evidence: `Chip select is low when reset rises at ${moment(selectedAtRelease.first)}; the datasheet requires it to be high.`,
    fix: "Raise chip select before releasing reset.",
  });
}

export function supplyRange({ session }: Evidence): Finding | undefined {
  const { name, supplies } = session.connection.chip;
  const { vdd } = session.board;
  const [low, high] = [Math.min(...supplies.map(({ from }) => from)), Math.max(...supplies.map(({ to }) => to))];
  if (vdd === undefined || (vdd >= low && vdd <= high)) return undefined;
  const isAbove = vdd > high;
  return finding("supply-range", "warning", undefined, {
    message: `A ${vdd} V supply is ${isAbove ? "above" : "below"} the ${name}'s range.`,
    evidence: `It runs on ${low} to ${high} V. Timing is checked against the table for the nearest supply voltage.`,
    fix: isAbove
      ? "If the module has a regulator and level shifters, give the voltage at the chip. If not, lower the supply before it does harm."
      : "Raise the supply; below its range the chip may answer on the bus and still show nothing.",
  });
}

/** Volts above the supply at which an input's protection diode conducts. */
const DIODE_DROP = 0.5;

export function logicLevel(evidence: Evidence): Finding | undefined {
  const { chip } = evidence.session.connection;
  const { vdd } = evidence.session.board;
  const needed = vdd && chip.inputLevels?.(vdd);
  if (!needed) return undefined;
  const problemOf = ({ low, high }: AnalogFacts) => {
    if (high < needed.high) return `rises only to ${volts(high)}, and the ${chip.name} needs ${volts(needed.high)}`;
    if (low > needed.low) return `falls only to ${volts(low)}, and the ${chip.name} needs ${volts(needed.low)}`;
    return high > vdd + DIODE_DROP ? `rises to ${volts(high)}, above the supply` : undefined;
  };
  for (const [role, facts] of Object.entries(evidence.analog)) {
    const problem = facts?.slopes["20-80"].rise.count && problemOf(facts);
    if (!problem) continue;
    return finding("logic-level", "warning", undefined, {
      message: `The bus voltages are wrong for a ${vdd} V supply.`,
      evidence: `${pinName(evidence, role as Role)} ${problem}.`,
      fix: "Check the probe's attenuation first. Then use a level shifter, or pull the bus up to the display's own supply.",
    });
  }
  return undefined;
}
