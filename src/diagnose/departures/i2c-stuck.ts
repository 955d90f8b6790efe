import { isI2c } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { duration, MS, moment } from "../../base/units.js";
import { usualAddresses } from "../../identify/addresses.js";
import { type Evidence, hasChip, pinName } from "../evidence.js";

// An I2C line that is held low.

/** SMBus gives up on a line that is low for this long; no transfer holds one so. */
const STUCK = 35 * MS;
/** A running clock is low for two thirds of the time at most. */
const PARKED_SHARE = 0.75;

/** With no chip, a bus on which other devices answered was never the display's. */
function concernsDisplay(evidence: Evidence): boolean {
  const devices = [...evidence.session.env.events.devices];
  const isDisplays = devices.some(([address]) => usualAddresses(evidence.chips).includes(address));
  return (
    hasChip(evidence) || evidence.isGiven.pins || isDisplays || devices.every(([, { answered }]) => !answered.count)
  );
}

/** Some bit-banged hosts park SCL low after every transfer, and lift it for the next START. */
function restsLow({ session: { prefix, connection } }: Evidence, until: number): boolean {
  let low = 0;
  let last = 0;
  for (; last + 1 < prefix.count && prefix.times[last + 1] <= until; last++) {
    if (!(prefix.levels[last] & (connection.masks.scl ?? 0))) low += prefix.times[last + 1] - prefix.times[last];
  }
  return low > PARKED_SHARE * (prefix.times[last] - prefix.times[0]);
}

export function busStuck(evidence: Evidence): Finding | undefined {
  const { env, prefix, words, connection } = evidence.session;
  if (!isI2c(connection.bus)) return undefined;
  const [scl, sda] = (["scl", "sda"] as const).map((role) => ({
    role,
    ...env.events.heldLow[role].longest(evidence.end),
  }));
  // Lines that are low as the capture begins, or both low as it ends, belong to a board without power.
  const isOff = sda.lastsToEnd && scl.lastsToEnd && Math.abs(sda.start - scl.start) < STUCK && !env.events.isInTransfer;
  const stuck = [scl, sda].find(({ start, length, lastsToEnd }) =>
    start > prefix.times[0] ? length >= STUCK : lastsToEnd,
  );
  if (!stuck || (isOff && (words > 0 || !hasChip(evidence))) || !concernsDisplay(evidence)) return undefined;
  const { role, start, length, lastsToEnd } = stuck;
  if (role === "scl" && restsLow(evidence, start)) return undefined;
  // A host that is interrupted in a transfer, or a sensor that stretches the clock, lets go again and harms nothing.
  const severity = lastsToEnd ? "error" : role === "sda" && words ? "warning" : "info";
  return finding("bus-stuck", severity, start, {
    message: `${pinName(evidence, role)} is held low${lastsToEnd ? ", so nothing more can be sent" : " for a long time"}.`,
    evidence: `It is low for ${duration(length)} from ${moment(start)}${lastsToEnd ? ", to the end of the capture" : ""}.`,
    fix:
      role === "sda"
        ? "A device may be stuck in a read: clock SCL nine times and send STOP at start-up. Otherwise check the pull-up, and look for a short circuit or an unpowered device."
        : "Check the pull-up. Look for a short circuit, an unpowered device, or a host that hangs inside a transfer.",
  });
}
