import { DATA, isI2c } from "../../decoders/types.js";
import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { moment, US } from "../base/units.js";
import { WordStore } from "../session/word-store.js";
import { clockRole, type Evidence, hasChip, pinName } from "./evidence.js";

// Faults that show on the wires, whatever the words mean.

/** An initialisation and a line of pixels. */
const [FEWEST_TRANSFERS, FEWEST_WORDS] = [3, 64];

export function noClock(evidence: Evidence): Finding | undefined {
  const { env, words, prefix, connection } = evidence.session;
  const { latches, whileDeselected, whileReset, cutAtStart, devices } = env.events;
  const clock = clockRole(evidence);
  if (words || devices.size || latches.count + whileDeselected.count + whileReset.count + cutAtStart.count > 2)
    return undefined;
  const others = Object.entries(connection.masks).reduce(
    (all, [role, mask]) => (role === clock || role === "rst" ? all : all | (mask ?? 0)),
    0,
  );
  let moves = 0;
  for (let i = 1; i < prefix.count; i++) if ((prefix.levels[i] ^ prefix.levels[i - 1]) & others) moves++;
  if (moves < 8) return undefined;
  return finding("no-clock", "error", undefined, {
    message: `${pinName(evidence, clock)} never pulses, so the display takes in nothing.`,
    evidence: `The other pins change ${moves} times, while it stays ${prefix.levels[prefix.count - 1] & (connection.masks[clock] ?? 0) ? "high" : "low"}.`,
    fix: "Check that the probe is on the right pin, and that the firmware has set the pin up as an output or for its peripheral.",
  });
}

export function resetHeld(evidence: Evidence): Finding | undefined {
  const { whileReset, endsInReset, latches } = evidence.session.env.events;
  const countsTransfers = evidence.session.connection.bus.id === "i2c";
  if (
    whileReset.count < (countsTransfers ? 1 : 8) ||
    (evidence.session.words > 0 && whileReset.count < latches.count / 2 && !endsInReset)
  )
    return undefined;
  return finding("reset-held", endsInReset ? "error" : "warning", whileReset.first, {
    message: "The display is held in reset while the firmware talks to it.",
    evidence: `${pinName(evidence, "rst")} is low during ${plural(whileReset.count, countsTransfers ? "transfer" : "clock")} from ${moment(whileReset.first)}${endsInReset ? ", and still is at the end" : ""}.`,
    fix: "Reset is active low: pulse it low, then drive it high before the first command.",
  });
}

export function csInactive(evidence: Evidence): Finding | undefined {
  const { env, words, connection, prefix } = evidence.session;
  const { whileDeselected } = env.events;
  if (words > 0 || whileDeselected.count < 8 || env.events.latches.count > whileDeselected.count / 4) return undefined;
  const role =
    connection.masks.cs2 &&
    prefix.levels.subarray(0, prefix.count).every((levels) => !(levels & (connection.masks.cs2 ?? 0)))
      ? "cs2"
      : "cs";
  const [idle, active] = role === "cs" ? ["high", "low"] : ["low", "high"];
  return finding("cs-inactive", "error", whileDeselected.first, {
    message: "The display is never selected, so it ignores everything.",
    evidence: `${pinName(evidence, role)} is ${idle} during all ${plural(whileDeselected.count, "clock")}, from ${moment(whileDeselected.first)}.`,
    fix: `Drive it ${active} for each transfer. If it pulses already, its polarity is inverted or the probe is on another device's select.`,
  });
}

/** Our guess that the select is active high is right for some chips and boards, and is the fault on others. */
export function selectHigh(evidence: Evidence): Finding | undefined {
  const { masks, options, bus } = evidence.session.connection;
  // The framings belong to chips whose select is active high.
  if (evidence.isGiven.pins || bus.carrier || !masks.cs2 || masks.cs || options.selectsAsFlags) return undefined;
  const name = evidence.pins.cs2 ?? "";
  const saysLow = /^[n/!~]_?cs|cs1?_?[#bnx]$/i.test(name);
  return finding("cs-inactive", saysLow ? "warning" : "info", evidence.session.env.events.latches.first, {
    message: `The select, "${name}", is high while the firmware talks${saysLow ? ", although its name says active low" : ""}.`,
    evidence: "It is read as active high, which suits some chips, a CS2 pin, or an inverter on the way.",
    fix: "If it goes straight to a pin that is active low, the chip hears nothing: drive it low for each transfer.",
  });
}

export function partialWord(evidence: Evidence): Finding | undefined {
  const { partialWords, transfers } = evidence.session.env.events;
  if (!partialWords.count) return undefined;
  const { connection, model, env } = evidence.session;
  // A byte that is mistaken for a read command makes the model count a dummy clock that the host never meant.
  const hasStrayReads = model.usage.invalid > 0 && env.gauges.readCycle.count > 0;
  const asWritten = () => new WordStore(evidence.session.store.prefix).decodeAll(connection).events;
  if (hasStrayReads && !asWritten().partialWords.count) return undefined;
  const share = partialWords.count / transfers.count;
  const onI2c = isI2c(evidence.session.connection.bus);
  const [[bits]] = partialWords.ranked();
  const isFault = (partialWords.count >= 3 && share >= 0.02) || (share >= 0.25 && transfers.count > 2);
  const lateFix =
    "Release chip select only when the SPI peripheral is idle, not as soon as its transmit buffer is empty.";
  return finding(
    "partial-word",
    isFault ? "error" : "warning",
    partialWords.first,
    {
      message: `${onI2c ? "A START or STOP comes" : "Chip select ends"} inside a word, which the display then drops.`,
      evidence: `${partialWords.count} of ${plural(transfers.count, "transfer")} end early, most after ${plural(bits, "bit")}; the first at ${moment(partialWords.first)}.`,
      fix: onI2c
        ? "Look for noise on SDA while SCL is high, or a second master. For probe noise, try --glitch."
        : bits === 8
          ? "This bus takes 9-bit words, with the D/C bit first. Send nine, or strap the chip for 4-line SPI."
          : lateFix,
    },
    partialWords.count,
  );
}

export function backlightOff({ session }: Evidence): Finding | undefined {
  if (session.env.events.backlight !== false) return undefined;
  return finding("backlight-off", "warning", session.model.end, {
    message: "The backpack leaves the backlight off.",
    evidence: "Its backlight bit is low in the last byte written. Text on blue glass cannot be seen without the light.",
    fix: "Set the bit in every byte, as the driver's backlight call does. Some backpacks invert it.",
  });
}

export function spiMode(evidence: string, time: number): Finding {
  return finding("spi-mode", "error", time, {
    message: "Data changes on the rising clock edge, which is when the display latches it.",
    evidence,
    fix: "Use SPI mode 0 or 3, in which data changes on the falling edge.",
  });
}

export function dataAtLatch({ session: { env, sampling } }: Evidence): Finding | undefined {
  const { dataAtLatch, dataChanges, singleSamples, latches } = env.events;
  // With a slow analyzer, a bit-banged set-up of a microsecond also lands in the clock's sample.
  const isSharp = singleSamples.count < latches.count / 5;
  const share = dataAtLatch.count / dataChanges.count;
  if (dataAtLatch.count < 32 || !(share >= 0.999 || (isSharp && share > 0.9)) || sampling.period > US) return undefined;
  return spiMode(
    `${dataAtLatch.count} of ${plural(dataChanges.count, "change")} within words fall in the same sample as that edge, from ${moment(dataAtLatch.first)}.`,
    dataAtLatch.first,
  );
}

export function rwHigh(evidence: Evidence): Finding | undefined {
  const { env, model, connection } = evidence.session;
  const { readsDrivenEarly } = env.events;
  const { compared, differing } = model.reads;
  if (!connection.masks.rw || readsDrivenEarly.count < 3 || differing < Math.max(3, compared / 2)) return undefined;
  return finding(
    "rw-high",
    "error",
    readsDrivenEarly.first,
    {
      message: `${pinName(evidence, "rw")} stays high during writes, so the display takes them for reads.`,
      evidence: `In ${plural(readsDrivenEarly.count, "read strobe")} from ${moment(readsDrivenEarly.first)} the host has already put data on the bus, and it is not what the chip holds.`,
      fix: "Drive R/W low again after each busy poll.",
    },
    readsDrivenEarly.count,
  );
}

/** With no chip to try other readings on, this is all that shows. */
export function dcNeverMoves(evidence: Evidence): Finding | undefined {
  const { connection, env, words, buffer } = evidence.session;
  const [first] = buffer.words(1);
  // One long run of pixels is no sign of it.
  const isVaried = env.events.transfers.count >= FEWEST_TRANSFERS && words >= FEWEST_WORDS;
  if (hasChip(evidence) || !connection.masks.dc || env.gauges.dcHold.count > 0 || !isVaried) return undefined;
  return finding("dc-stuck", "warning", first.start, {
    message: `${pinName(evidence, "dc")} never moves, so every word is ${first.flags & DATA ? "display data" : "a command"}.`,
    evidence: `It stays ${first.flags & DATA ? "high" : "low"} through ${plural(words, "word")} in ${plural(env.events.transfers.count, "transfer")}.`,
    fix: "Check its wiring, and that the firmware sets the pin up as an output. --chip says more.",
  });
}
