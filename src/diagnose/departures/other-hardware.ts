import { BUS_IDS, BUSES } from "../../../decoders/index.js";
import { isComplete } from "../../../decoders/pins.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed } from "../../base/text.js";
import type { Chip } from "../../engine/types.js";
import { carrierOf, keepUsed } from "../../identify/bus.js";
import { fitsOn, isBelieved, isSure, stillFitting } from "../../identify/chips.js";
import { connectionOf } from "../../identify/identify.js";
import type { Fit } from "../../identify/trial.js";
import { supports, widthOf } from "../../session/environment.js";
import type { Connection, Wiring } from "../../session/types.js";
import { type Evidence, firstWords, hasChip, openingText } from "../evidence.js";
import { alwaysListening } from "./control-lines.js";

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

/** A thousand times likelier. */
const CLEARLY_BETTER = 10;
/** Fewer transfers than this can open with a small number by chance. */
const FEWEST_REGISTER_WRITES = 16;

/** How well the connection's own chip fits; undefined where that leaves nothing to explain. */
function doubtfulFit(evidence: Evidence): Fit | undefined {
  const { session, trials, explanation } = evidence;
  const { connection, model } = session;
  const { score } = model.assess(evidence.end);
  const isTidy = score.overSimilar > 0 && score.overRandom > 0 && model.usage.invalid + model.usage.overflow === 0;
  const isDrawn = model.usage.addressedRuns > 0 && !model.visibility.blocker;
  return !hasChip(evidence) || explanation || (isTidy && isDrawn) ? undefined : trials.fit(connection.chip, connection);
}

function fitsClearlyBetter(wiring: Wiring, own: Fit, { trials }: Evidence): boolean {
  const other = trials.fit(own.chip, wiring);
  return isBelieved(other) && !other.breaksOff && other.bits >= own.bits + CLEARLY_BETTER;
}

export function otherBackpack(evidence: Evidence): Wiring | undefined {
  const { connection } = evidence.session;
  const own = connection.bus.wirings && doubtfulFit(evidence);
  return connection.bus.wirings
    ?.map((wiring) => ({ ...connection, options: { ...connection.options, wiring } }))
    .find((each) => own && fitsClearlyBetter(each, own, evidence));
}

export function backpackWiring(evidence: Evidence): Finding | undefined {
  const { connection, env } = evidence.session;
  const wiring = otherBackpack(evidence)?.options.wiring;
  if (!wiring) return undefined;
  const pins = Object.entries(wiring).map((pair) => pair.join("="));
  return finding("backpack-wiring", "error", env.events.latches.first, {
    message: "The driver is written for a backpack that is wired another way.",
    evidence: `With the wiring given, the display receives invalid commands. With ${pins.join(",")} it gets a valid ${connection.chip.name} sequence.`,
    fix: "Give the driver the pin mapping of your backpack. If the driver's mapping is the right one, leave out --backpack.",
  });
}

function meantExpander(evidence: Evidence, own: Fit): Connection | undefined {
  const { connection } = evidence.session;
  // A driver that reads its expander back gets nonsense from the wrong one, and then only its framing survives.
  const isFramedFor = (wiring: Wiring) => {
    const { controlBytes, transfers } = evidence.trials.events(wiring);
    const isExpander = wiring.bus.wirings !== undefined && !isBelieved(own);
    return isExpander && controlBytes.count >= Math.max(FEWEST_REGISTER_WRITES, 0.9 * transfers.count);
  };
  const other = otherBuses(connection).find(
    (each) => supports(own.chip, each) && (fitsClearlyBetter(each, own, evidence) || isFramedFor(each)),
  );
  return other && connectionOf(own.chip, other);
}

/** Commands and data come to it a byte at a time, with no framing of its own. */
const takesPlainBytes = ({ buses }: Chip) =>
  [buses.spi4, buses.spi3, buses.i2c, buses[8080], buses[6800]].some(Boolean);

function meantChip({ session, trials, isGiven, chips }: Evidence, own: Fit): Connection | undefined {
  const { connection, model } = session;
  const { invalid, commands, overflow, overflowingRuns, runs } = model.usage;
  const isOwn = isBelieved(own) && !own.breaksOff;
  // Too few commands to be believed are no sign of another chip, unless something speaks against this one.
  if (!isGiven.chip || !commands || isOwn || (!own.model.score.against && own.bits > 0)) return undefined;
  // A chip with more RAM explains any overflow, but only one in most lines points to it.
  if (!invalid && overflow > 0 && overflowingRuns < runs / 2) return undefined;
  const { addresses, unanswered, wiring } = connection.options;
  const plain = { bus: connection.bus, masks: connection.masks, options: { addresses, unanswered, wiring } };
  const others = chips.filter((chip) => chip !== connection.chip);
  const wirings = new Map<Fit, Wiring>();
  // A driver may be put on a bus that its own chip lacks.
  for (const chip of others)
    if (supports(chip, plain) || (widthOf(plain) === 8 && takesPlainBytes(chip)))
      wirings.set(trials.fit(chip, plain), plain);
  for (const each of otherBuses(plain).flatMap((other) => [other, ...alwaysListening(other)])) {
    for (const fit of fitsOn(each, others, trials, true)) wirings.set(fit, each);
  }
  // A standard and a chip that follows it are not two chips.
  const isSameStandard = (fit: Fit) =>
    fit.chip.family.id === own.chip.family.id && (fit.model.isGeneric || model.isGeneric);
  // One wrong command is a slip, unless the other chip is sure.
  const isConvincing = model.usage.invalidOpcodes.size === 1 ? isSure : isBelieved;
  const better = [...wirings.keys()].filter(
    (fit) => isConvincing(fit) && !fit.breaksOff && fit.bits > own.bits && !isSameStandard(fit),
  );
  const [meant] = stillFitting(better);
  return meant && connectionOf(meant.chip, wirings.get(meant) ?? plain);
}

/** The expander or the controller that the driver was written for. */
export function meantPart(evidence: Evidence): Connection | undefined {
  const own = doubtfulFit(evidence);
  if (!own || otherBackpack(evidence)) return undefined;
  return meantExpander(evidence, own) ?? meantChip(evidence, own);
}

export function wrongPart(evidence: Evidence): Finding | undefined {
  const meant = meantPart(evidence);
  if (!meant) return undefined;
  const { connection, model, env } = evidence.session;
  const { chip, bus } = connection;
  if (meant.chip === chip) {
    return finding("wrong-chip", "error", env.events.latches.first, {
      message: `The driver is written for ${withArticle(meant.bus.name)}, not for the ${bus.name}.`,
      evidence: `Its transfers have the format of that interface. Through the ${bus.name}, the ${chip.name} receives invalid commands.`,
      fix: `Use a driver for the ${bus.name}. If the module really has the other interface, leave out --bus.`,
    });
  }
  const { invalidOpcodes, overflow, runs, addressedRuns } = model.usage;
  // A few foreign commands are harmless if the data still lands where it was meant to.
  const isFewForeign = invalidOpcodes.size <= model.score.rows.size / 2;
  const dataLands = !overflow && addressedRuns > runs / 2 && isFewForeign;
  const first = firstWords(evidence);
  return finding("wrong-chip", !dataLands ? "error" : model.visibility.blocker ? "info" : "warning", first[0].start, {
    message: `The firmware is written for ${withArticle(meant.chip.name)}, not for the ${chip.name}.`,
    evidence: `It starts with ${openingText(first)}, and all of it is valid for that chip. For the ${chip.name}, ${listed(model.score.objections.slice(0, 3)) || "the traffic fits far less well"}.`,
    fix: `Use a driver for the ${chip.name}. If the module really has the other chip, leave out --chip.`,
  });
}
