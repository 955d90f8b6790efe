import { Counter } from "../../../decoders/events.js";
import { isI2c } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { hex, moment } from "../../base/units.js";
import { talkedTo, usualAddresses } from "../../identify/addresses.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { type Evidence, hasChip, openingText } from "../evidence.js";
import type { Context } from "./types.js";

// Faults of I2C addresses, acknowledges and control bytes.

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

/** With no chip and no given address, only an address that displays use counts, or its 8-bit form. */
function mayBeDisplay(address: number, evidence: Evidence): boolean {
  if (hasChip(evidence) || evidence.isGiven.address) return address !== GENERAL_CALL;
  return usualAddresses(evidence.chips).includes(address >= RESERVED ? address / 2 : address);
}

function neverAcknowledges(evidence: Evidence, ours: number[]): Finding | undefined {
  const { env, connection, words } = evidence.session;
  const { devices, partialWords, transfers } = env.events;
  const isAnswered = (address: number) => Boolean(devices.get(address)?.answered.count);
  // With no word for the display, whichever address goes unanswered is the one that was meant for it.
  const meant = words || ours.length ? ours : talkedTo(env.events);
  const [silent] = meant.filter((address) => mayBeDisplay(address, evidence) && !isAnswered(address));
  const tries = devices.get(silent)?.unanswered;
  // Other buses read as I2C hit on any address now and then, in transfers of any length.
  const isRealI2c = hasChip(evidence) || partialWords.count <= transfers.count / 10;
  if (!tries || !isRealI2c || ours.some(isAnswered)) return undefined;
  const mayWork = words > 0 && connection.chip.mayNotAcknowledge;
  return finding("i2c-nack", mayWork ? "warning" : "error", tries.first, {
    message: `No device acknowledges I2C address ${named(silent)}.`,
    evidence: `It is tried ${plural(tries.count, "time")} from ${moment(tries.first)} and never acknowledged.${words ? " The host continues anyway, and the picture shows what it meant to draw." : ""}`,
    fix: addressHint(silent, evidence) + (mayWork ? " Some OLED modules never acknowledge and still work." : ""),
    count: tries.count,
  });
}

function sometimesDeclines(evidence: Evidence, [address]: number[]): Finding | undefined {
  const { devices, refusedBytes } = evidence.session.env.events;
  const missed = devices.get(address)?.unanswered ?? new Counter();
  const refusals = [missed, refusedBytes].filter(({ count }) => count);
  // Other devices, such as EEPROMs, decline on purpose while they are busy.
  if (!refusals.length || !hasChip(evidence)) return undefined;
  const first = Math.min(...refusals.map((each) => each.first));
  return finding("i2c-nack", "warning", first, {
    message: "The display acknowledges only some of the time.",
    evidence: `There is no acknowledge for ${plural(missed.count, "address", "addresses")} and ${plural(refusedBytes.count, "data byte")}, first at ${moment(first)}.`,
    fix: "If that is right after power-up, wait longer before the first command. Otherwise check the supply and the pull-ups.",
    count: missed.count + refusedBytes.count,
  });
}

export function i2cNack(evidence: Evidence): Finding | undefined {
  const { env, connection } = evidence.session;
  if (!isI2c(connection.bus)) return undefined;
  const ours = talkedTo(env.events).filter((address) => connection.options.addresses?.includes(address));
  return neverAcknowledges(evidence, ours) ?? sometimesDeclines(evidence, ours);
}

const NO_CONTROL_BYTE = "I2C transfers start with a command or data, where the display expects a control byte.";
const CONTROL_BYTE_FIX =
  "Begin every transfer with 00h for commands or 40h for data, including each piece of a long write that is split up.";

export function withoutControlBytes({ wiring, events }: Suspect): Wiring[] {
  const [address] = wiring.options.addresses ?? [];
  // Some chips have no control bytes, and take commands at one address and data at the next.
  const hasTwin = Boolean(events.devices.get(address ^ 1)?.bytes);
  const isMissing = events.oddOpeningBytes.first <= events.controlBytes.first;
  if (wiring.bus.id !== "i2c" || hasTwin || !isMissing) return [];
  return [{ ...wiring, options: { ...wiring.options, rawBytes: true }, invertsDc: true }];
}

export function noControlBytes({ trials, session }: Evidence, { explanation }: Context): Finding | undefined {
  if (!explanation) return undefined;
  return finding("i2c-control-byte", "error", session.env.events.oddOpeningBytes.first, {
    message: NO_CONTROL_BYTE,
    evidence: `The first bytes after the address are ${openingText(trials.opening(explanation.undone))}. Those are ${explanation.fits[0].chip.name} commands, with no control byte before them.`,
    fix: CONTROL_BYTE_FIX,
  });
}

export function controlByte({ session }: Evidence): Finding | undefined {
  if (session.connection.bus.id !== "i2c") return undefined;
  const { oddControlBytes, oddOpeningBytes, controlBytes } = session.env.events;
  // The spare bits are ignored, so a driver that always sets the same ones works. It has a value for commands and one for
  // data, and sends them at the start of a transfer.
  const areInsideTransfers = oddControlBytes.count > oddOpeningBytes.count + 2;
  if (oddControlBytes.values.size < (areInsideTransfers ? 2 : 3)) return undefined;
  const values = oddControlBytes.ranked().map(([value]) => named(value));
  const isMissing = oddOpeningBytes.first <= oddControlBytes.first;
  return finding("i2c-control-byte", "error", oddControlBytes.first, {
    message: isMissing
      ? NO_CONTROL_BYTE
      : "A control byte with the continuation bit (Co, bit 7) set is followed by many bytes, so the display reads some of them as control bytes.",
    evidence: `${oddControlBytes.count} of ${plural(controlBytes.count, "byte")} read as control bytes have values such as ${listed(values.slice(0, 3))}; the first at ${moment(oddControlBytes.first)}.`,
    fix: isMissing
      ? CONTROL_BYTE_FIX
      : "Use the control byte 00h before several commands, and 40h before several data bytes. 80h and C0h apply to one byte only.",
    count: oddControlBytes.count,
  });
}

/** Which of the busy addresses the user may have meant by `given`. */
function addressToGive(given: number, busy: number[]): string | undefined {
  const flag = (address: number) => `--address 0x${hex(address).toLowerCase()}`;
  const asHex = Number.parseInt(String(given), 16);
  if (busy.includes(given >> 1))
    return `${named(given)} is the 8-bit form of ${named(given >> 1)}. Give ${flag(given >> 1)}.`;
  if (busy.includes(asHex)) return `The address ${given} was read as decimal. Give ${flag(asHex)}.`;
  return busy.length ? `If one of those is the display, give ${flag(busy[0])}.` : undefined;
}

/** Who was talked to, when the display's address had no payload. */
export function otherAddresses({ session }: Evidence): { evidence: string; fix?: string } {
  const { addresses = [] } = session.connection.options;
  const busy = talkedTo(session.env.events).filter((address) => !addresses.includes(address));
  const at = busy.length ? `at ${listed(busy.slice(0, 8).map(named))}` : "on the bus";
  const ours = addresses.length ? `for ${listed(addresses.slice(0, 4).map(named), "or")}` : "at any address";
  return {
    evidence: `There is I2C traffic ${at}, but no commands or data ${ours}.`,
    fix: addressToGive(addresses[0], busy),
  };
}
