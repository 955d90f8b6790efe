import type { I2cDevice } from "../../decoders/events.js";
import { type Finding, finding, MAY_BE_DARK } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import { hex, moment } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";
import { type Evidence, pinName } from "./evidence.js";

// What the module around the chip needs, besides the right commands.

/** The display stops answering and comes back, and the firmware draws on it as if it had kept its settings. */
export function initLost({ session }: Evidence): Finding | undefined {
  const { model, env, connection } = session;
  const outage = connection.options.addresses?.map((address) => env.events.devices.get(address)?.outage).find(Boolean);
  const { displaySwitch, isDark } = model.visibility;
  if (!outage || isDark || !(model.usage.lastData > outage.end) || (displaySwitch?.time ?? Infinity) > outage.start)
    return undefined;
  return finding("init-lost", "warning", outage.start, {
    message: "The display stops acknowledging and later comes back, and the firmware does not initialise it again.",
    evidence: `From ${moment(outage.start)} it leaves ${plural(outage.count, "transfer")} in a row unacknowledged, as when it has no power. It answers again at ${moment(outage.end)}, and display data follows with no Display On. After a loss of power the chip is switched off.`,
    fix: "Check the result of each transfer, and run the whole initialisation when the display answers again. Then find out why it stopped: its supply, or a loose wire.",
    caveat: MAY_BE_DARK,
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

export function backlightAsleep({ session }: Evidence): Finding | undefined {
  const { model, env } = session;
  // Where the capture misses the display's initialisation, it may miss the backlight's too.
  const isFromStart = model.settings.N?.everSent === true;
  for (const address of model.chip.backlightAddresses ?? []) {
    const device = env.events.devices.get(address);
    const registers = device ? registersOf(device) : [];
    if (!device || !registers.slice(FIRST_PWM, LAST_PWM + 1).some(Boolean)) continue;
    const mode = registers[MODE1] ?? (isFromStart ? SLEEP : 0);
    const outputs = registers[LEDOUT] ?? (isFromStart ? 0 : 0xff);
    const missing = [
      ...(mode & SLEEP ? [{ step: "woken", write: "00h to MODE1 (00h)" }] : []),
      ...(outputs === 0 ? [{ step: "told to drive its outputs", write: "AAh to LEDOUT (08h)" }] : []),
    ];
    if (!missing.length) continue;
    return finding("backlight-off", "warning", device.answered.first, {
      message: "The backlight's driver is given colours, but is not switched on.",
      evidence: `The PCA9633 at ${hex(address)}h gets brightness values, but it is not ${listed(
        missing.map(({ step }) => step),
        "or",
      )}. The backlight works only if an earlier program did that.`,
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
    evidence: `${pinName(evidence, "scl")} rests low between words, as in SPI mode 0. This does not matter if the module has a CS pin that was not captured.`,
    fix: "If the module has no CS pin and stays dark, use SPI mode 3, in which the clock idles high.",
    caveat: MAY_BE_DARK,
  });
}
