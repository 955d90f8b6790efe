import { type Finding, finding } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import { hex, moment } from "../base/units.js";
import { talkedTo } from "../identify/i2c-survey.js";
import type { Evidence } from "./evidence.js";

const named = (address: number) => `${hex(address)}h`;

function addressHint(tried: number, { session }: Evidence): string {
  const { chip, bus } = session.reading;
  const own = chip.buses[bus.id]?.addresses ?? [0x3c, 0x3d, 0x3e, 0x3f, 0x27];
  const answering = [...session.host.events.devices].find(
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
  if (answering) return `A device does answer at ${named(answering[0])}; use that address.`;
  return "Check the display's supply, its reset pin, its address straps and the pull-ups on SCL and SDA.";
}

export function i2cNack(evidence: Evidence): Finding | undefined {
  const { host, reading, words } = evidence.session;
  const { devices, refusedBytes } = host.events;
  const ours = talkedTo(host.events).filter((address) => reading.options.addresses?.includes(address));
  const isAnswered = (address: number) => (devices.get(address)?.answered.count ?? 0) > 0;
  // With no word for the display, whichever address goes unanswered is the one that was meant for it.
  const silent = (words || ours.length ? ours : talkedTo(host.events)).filter((address) => !isAnswered(address));
  const device = devices.get(silent[0]);
  if (device && !ours.some(isAnswered)) {
    // Some OLED modules leave the chip's SDA output unconnected, and work with drivers that ignore the acknowledge.
    const mayWork = words > 0 && reading.chip.look === "oled";
    return finding(
      "i2c-nack",
      mayWork ? "warning" : "error",
      device.unanswered.first,
      {
        message: `Nothing answers at I2C address ${named(silent[0])}.`,
        evidence: `It is tried ${plural(device.unanswered.count, "time")} from ${moment(device.unanswered.first)} and never acknowledged.${words ? " The host sends on regardless; the picture shows what it meant to draw." : ""}`,
        fix: addressHint(silent[0], evidence) + (mayWork ? " Some OLED modules never acknowledge and still work." : ""),
      },
      device.unanswered.count,
    );
  }
  const missed = devices.get(ours[0])?.unanswered;
  const count = (missed?.count ?? 0) + refusedBytes.count;
  if (!count) return undefined;
  const first = Math.min(...[missed?.first ?? Number.NaN, refusedBytes.first].filter((time) => !Number.isNaN(time)));
  return finding(
    "i2c-nack",
    "warning",
    first,
    {
      message: "The display answers only some of the time.",
      evidence: `It leaves its address unacknowledged ${plural(missed?.count ?? 0, "time")}, and ${plural(refusedBytes.count, "byte")}; first at ${moment(first)}.`,
      fix: "If that is right after power-up, wait longer before the first command. Otherwise check the supply and the pull-ups.",
    },
    count,
  );
}

export function controlByte({ session }: Evidence): Finding | undefined {
  const { oddControlBytes, oddOpeningBytes, controlBytes } = session.host.events;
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
  return finding(
    "i2c-control-byte",
    "error",
    oddControlBytes.first,
    {
      message: isMissing
        ? "I2C transfers open with payload, where the display expects a control byte."
        : "A control byte with C0 set is followed by many bytes, so the display takes payload for control bytes.",
      evidence: `${oddControlBytes.count} of ${plural(controlBytes.count, "byte")} read as control bytes have values such as ${examples}; the first at ${moment(oddControlBytes.first)}.`,
      fix: isMissing
        ? "Begin every transfer with 00h for commands or 40h for data, including each piece of a long write that is split up."
        : "Use 00h or 40h ahead of a run of bytes. 80h and C0h cover one byte only.",
    },
    oddControlBytes.count,
  );
}
