import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { isComplete } from "../../decoders/pins.js";
import { type Finding, finding } from "../base/findings.js";
import { listed } from "../base/text.js";
import { carrierOf, keepUsed } from "../identify/bus.js";
import { fitsOn, isBelieved, stillFitting } from "../identify/chips.js";
import { alwaysListening } from "../identify/remedies.js";
import { supports, widthOf } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import type { Evidence } from "./evidence.js";
import { type Misreadings, opening } from "./misreadings.js";

// The hardware that the user names is not what the driver was written for.

const withArticle = (name: string) => `${/^[AEFHILMNORSX][A-Z0-9i]/.test(name) ? "an" : "a"} ${name}`;

/** The same wires, read as each other bus that they could be carrying. */
function otherBuses({ bus, masks, options: { addresses, unanswered } }: Wiring): Wiring[] {
  return BUS_IDS.map((id) => BUSES[id])
    .filter((each) => each !== bus && carrierOf(each) === carrierOf(bus) && isComplete(each, keepUsed(each, masks)))
    .flatMap((each) =>
      (each.wirings ?? [undefined]).map((wiring) => ({
        bus: each,
        masks: keepUsed(each, masks),
        options: { addresses, unanswered, wiring },
      })),
    );
}

export function backpackWiring({ session }: Evidence, misreadings: Misreadings): Finding | undefined {
  const { connection } = session;
  const wiring = connection.bus.wirings?.find((each) =>
    misreadings.isClearlyBetter(misreadings.fit({ ...connection, options: { ...connection.options, wiring: each } })),
  );
  if (!wiring) return undefined;
  const pins = Object.entries(wiring).map((pair) => pair.join("="));
  return finding("backpack-wiring", "error", session.env.events.latches.first, {
    message: "The driver is written for a backpack that is wired another way.",
    evidence: `With the wiring given, the display gets nonsense. With ${pins.join(",")} it gets a valid ${connection.chip.name} sequence.`,
    fix: "Give the driver the pin mapping of your backpack; or, if the backpack is wired as the driver has it, leave out --backpack.",
  });
}

/** Fewer transfers than this can open with a small number by chance. */
const FEWEST_REGISTER_WRITES = 16;

export function wrongExpander({ session, trials }: Evidence, misreadings: Misreadings): Finding | undefined {
  const { connection } = session;
  // A driver that reads its expander back gets nonsense from the wrong one, and then only its framing survives.
  const isFramedFor = (wiring: Wiring) => {
    const { controlBytes, transfers } = trials.events(wiring);
    const isExpander = wiring.bus.wirings !== undefined && !isBelieved(misreadings.own);
    return isExpander && controlBytes.count >= Math.max(FEWEST_REGISTER_WRITES, 0.9 * transfers.count);
  };
  const other = otherBuses(connection).find(
    (each) =>
      supports(connection.chip, each) && (misreadings.isClearlyBetter(misreadings.fit(each)) || isFramedFor(each)),
  );
  if (!other) return undefined;
  return finding("wrong-chip", "error", session.env.events.latches.first, {
    message: `The driver is written for ${withArticle(other.bus.name)}, not for the ${connection.bus.name}.`,
    evidence: `Its transfers are framed for that one. Through this one, the ${connection.chip.name} gets nonsense.`,
    fix: `Use a driver for the ${connection.bus.name}; or, if the module really has the other, leave out --bus.`,
  });
}

export function wrongChip({ session, trials, isGiven, chips }: Evidence, { own }: Misreadings): Finding | undefined {
  const { connection, model, buffer } = session;
  const { invalid, commands, overflow, runs, addressedRuns } = model.usage;
  if (!isGiven.chip || !commands || (isBelieved(own) && !own.breaksOff)) return undefined;
  // A chip with more RAM explains any overflow, but only one in most lines points to it.
  if (!invalid && overflow > 0 && model.usage.overflowingRuns < runs / 2) return undefined;
  const { addresses, unanswered, wiring } = connection.options;
  const plain = { bus: connection.bus, masks: connection.masks, options: { addresses, unanswered, wiring } };
  // A driver may be put on a bus that its own chip lacks.
  const others = chips.filter((chip) => chip !== connection.chip);
  const fits = [
    ...others.filter((chip) => supports(chip, plain) || widthOf(plain) === 8).map((chip) => trials.fit(chip, plain)),
    ...otherBuses(plain)
      .flatMap((each) => [each, ...alwaysListening(each)])
      .flatMap((each) => fitsOn(each, others, trials, true)),
  ];
  const [meant] = stillFitting(fits.filter(({ breaksOff, bits }) => !breaksOff && bits > own.bits));
  if (!meant) return undefined;
  // A few foreign commands are harmless if the data still lands where it was meant to.
  const dataLands = !overflow && addressedRuns > runs / 2 && invalid < commands / 10;
  const first = buffer.words(5);
  return finding("wrong-chip", !dataLands ? "error" : model.visibility.blocker ? "info" : "warning", first[0].start, {
    message: `The firmware talks to ${withArticle(meant.chip.name)}, not to the ${connection.chip.name}.`,
    evidence: `It opens with ${opening(first)}, and all of it suits that chip. For the ${connection.chip.name}, ${listed(model.score.objections.slice(0, 3)) || "it makes far less sense"}.`,
    fix: `Use a driver for the ${connection.chip.name}; or, if the module really has the other chip, leave out --chip.`,
  });
}
