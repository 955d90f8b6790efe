import { isI2c } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { duration, hex, MS, moment } from "../../base/units.js";
import { talkedTo, usualAddresses } from "../../identify/addresses.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { type Evidence, hasChip, openingText, pinName } from "../evidence.js";
import type { Context } from "./types.js";

const GENERAL_CALL = 0;
/** No device has an address from this one up, so only a mistake leads there. */
const RESERVED = 0x78;

const named = (address: number) => `${hex(address)}h`;

function addressHint(tried: number, { session, chips }: Evidence): string {
  const { chip, bus } = session.connection;
  const own = chip.buses[bus.id]?.addresses ?? usualAddresses(chips);
  const answering = [...session.env.events.devices].find(
    ([address, device]) => device.answered.count && own.includes(address),
  );
  const meant = own.find((address) => ((address << 1) & 0x7f) === tried || address >> 1 === tried);
  if (meant !== undefined && !own.includes(tried)) {
    const cause =
      meant >> 1 === tried
        ? `the 7-bit ${named(meant)} was given where the 8-bit ${named(meant << 1)} is expected`
        : `${named(meant << 1)} is the 8-bit form of ${named(meant)}, with the R/W bit`;
    return `The address looks shifted: ${cause}. Make the driver send the 7-bit address ${named(meant)}.`;
  }
  if (answering) return `A device does acknowledge ${named(answering[0])}; use that address.`;
  return "Check the display's supply, its reset pin, its address pins and the pull-ups on SCL and SDA.";
}

export function i2cNack(evidence: Evidence): Finding | undefined {
  const { env, connection, words } = evidence.session;
  if (!isI2c(connection.bus)) return undefined;
  const { devices, refusedBytes } = env.events;
  const ours = talkedTo(env.events).filter((address) => connection.options.addresses?.includes(address));
  const isAnswered = (address: number) => (devices.get(address)?.answered.count ?? 0) > 0;
  // With no word for the display, whichever address goes unanswered is the one that was meant for it.
  const meant = words || ours.length ? ours : talkedTo(env.events);
  const isDisplays = (address: number) =>
    hasChip(evidence) || evidence.isGiven.address
      ? address !== GENERAL_CALL
      : usualAddresses(evidence.chips).some(
          (usual) => address === usual || (address >= RESERVED && address === usual << 1),
        );
  const silent = meant.filter((address) => isDisplays(address) && !isAnswered(address));
  const device = devices.get(silent[0]);
  // Other buses read as I2C hit on any address now and then, in transfers of any length.
  const isRealI2c = hasChip(evidence) || env.events.partialWords.count <= env.events.transfers.count / 10;
  if (device && isRealI2c && !ours.some(isAnswered)) {
    const mayWork = words > 0 && connection.chip.mayNotAcknowledge;
    return finding("i2c-nack", mayWork ? "warning" : "error", device.unanswered.first, {
      message: `No device acknowledges I2C address ${named(silent[0])}.`,
      evidence: `It is tried ${plural(device.unanswered.count, "time")} from ${moment(device.unanswered.first)} and never acknowledged.${words ? " The host continues anyway, and the picture shows what it meant to draw." : ""}`,
      fix: addressHint(silent[0], evidence) + (mayWork ? " Some OLED modules never acknowledge and still work." : ""),
      count: device.unanswered.count,
    });
  }
  const missed = devices.get(ours[0])?.unanswered;
  const count = (missed?.count ?? 0) + refusedBytes.count;
  // Other devices, such as EEPROMs, decline on purpose while they are busy.
  if (!count || !hasChip(evidence)) return undefined;
  const first = Math.min(...[missed?.first ?? Number.NaN, refusedBytes.first].filter((time) => !Number.isNaN(time)));
  return finding("i2c-nack", "warning", first, {
    message: "The display acknowledges only some of the time.",
    evidence: `It leaves its address unacknowledged ${plural(missed?.count ?? 0, "time")}, and ${plural(refusedBytes.count, "byte")}; first at ${moment(first)}.`,
    fix: "If that is right after power-up, wait longer before the first command. Otherwise check the supply and the pull-ups.",
    count,
  });
}

const CONTROL_BYTE_FIX =
  "Begin every transfer with 00h for commands or 40h for data, including each piece of a long write that is split up.";

export function withoutControlBytes({ wiring, events }: Suspect): Wiring[] {
  const [address] = wiring.options.addresses ?? [];
  // Some chips have no control bytes, and take commands at one address and data at the next.
  const hasTwin = Boolean(events.devices.get(address ^ 1)?.bytes);
  const isMissing = events.oddOpeningBytes.count > 0 && events.oddOpeningBytes.first <= events.controlBytes.first;
  if (wiring.bus.id !== "i2c" || hasTwin || !isMissing) return [];
  return [{ ...wiring, options: { ...wiring.options, rawBytes: true }, invertsDc: true }];
}

export function noControlBytes({ trials, session }: Evidence, { explanation }: Context): Finding | undefined {
  if (!explanation) return undefined;
  return finding("i2c-control-byte", "error", session.env.events.oddOpeningBytes.first, {
    message: "I2C transfers start with a command or data, where the display expects a control byte.",
    evidence: `The first bytes after the address are ${openingText(trials.opening(explanation.undone))}. Those are ${explanation.fits[0].chip.name} commands, with no control byte before them.`,
    fix: CONTROL_BYTE_FIX,
  });
}

export function controlByte({ session }: Evidence): Finding | undefined {
  if (session.connection.bus.id !== "i2c") return undefined;
  const { oddControlBytes, oddOpeningBytes, controlBytes } = session.env.events;
  // The spare bits are ignored, so a driver that always sets the same ones works.
  if (
    oddControlBytes.values.size < 3 &&
    !(oddControlBytes.count > oddOpeningBytes.count + 2 && oddControlBytes.values.size === 2)
  )
    return undefined;
  const examples = listed(
    oddControlBytes
      .ranked()
      .slice(0, 3)
      .map(([value]) => named(value)),
  );
  const isMissing = oddOpeningBytes.count > 0 && oddOpeningBytes.first <= oddControlBytes.first;
  return finding("i2c-control-byte", "error", oddControlBytes.first, {
    message: isMissing
      ? "I2C transfers start with a command or data, where the display expects a control byte."
      : "A control byte with the continuation bit (Co, bit 7) set is followed by many bytes, so the display reads some of them as control bytes.",
    evidence: `${oddControlBytes.count} of ${plural(controlBytes.count, "byte")} read as control bytes have values such as ${examples}; the first at ${moment(oddControlBytes.first)}.`,
    fix: isMissing
      ? CONTROL_BYTE_FIX
      : "Use the control byte 00h before several commands, and 40h before several data bytes. 80h and C0h apply to one byte only.",
    count: oddControlBytes.count,
  });
}

/** Who was talked to, when the display's address had no payload. */
export function otherAddresses({ session }: Evidence): { evidence: string; fix?: string } {
  const { addresses = [] } = session.connection.options;
  const busy = talkedTo(session.env.events).filter((address) => !addresses.includes(address));
  const [given] = addresses;
  const asHex = Number.parseInt(String(given), 16);
  const slip = busy.includes(given >> 1)
    ? `${named(given)} is the 8-bit form of ${named(given >> 1)}. Give --address 0x${hex(given >> 1).toLowerCase()}.`
    : busy.includes(asHex)
      ? `The address ${given} was read as decimal. Give --address 0x${given}.`
      : busy.length
        ? `If one of those is the display, give --address 0x${hex(busy[0]).toLowerCase()}.`
        : undefined;
  const at = busy.length ? `at ${listed(busy.slice(0, 8).map(named))}` : "on the bus";
  const ours = addresses.length ? `for ${listed(addresses.slice(0, 4).map(named), "or")}` : "at any address";
  return { evidence: `There is I2C traffic ${at}, but no commands or data ${ours}.`, fix: slip };
}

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
  const [sda, scl] = [env.events.heldLow.sda.longest(evidence.end), env.events.heldLow.scl.longest(evidence.end)];
  // Lines that are low as the capture begins, or both low as it ends, belong to a board without power.
  const isOff = sda.lastsToEnd && scl.lastsToEnd && Math.abs(sda.start - scl.start) < STUCK && !env.events.isInTransfer;
  const stuck = (
    [
      ["scl", scl],
      ["sda", sda],
    ] as const
  ).filter(([, { start, length, lastsToEnd }]) =>
    lastsToEnd ? length >= STUCK || start <= prefix.times[0] : length >= STUCK && start > prefix.times[0],
  );
  if (isOff && (words > 0 || !hasChip(evidence))) return undefined;
  if (!stuck.length || !concernsDisplay(evidence)) return undefined;
  const [role, { start, length, lastsToEnd }] = stuck[0];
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
