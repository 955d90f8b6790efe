import { usesRole } from "../../../decoders/pins.js";
import { DATA, DATA_ROLES, isI2c, type Masks, type Role } from "../../../decoders/types.js";
import { type Finding, type FindingText, finding } from "../../base/findings.js";
import { listed } from "../../base/text.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { type Evidence, pinName } from "../evidence.js";

// Lines that carry each other's signals. A name says which pin of the display the probe is on.

/** Which of several selects is which is the module's affair. */
const CROSSABLE: Role[] = ["scl", "sda", "sdo", "dc", "cs", "rst", "wr", "rd", "e", "rw", "busy"];

const pairsOf = <T>(items: T[]) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
const dataRolesOf = (masks: Masks) => DATA_ROLES.filter((role) => masks[role]);

function exchanged(wiring: Wiring, [a, b]: Role[]): Wiring {
  const { masks } = wiring;
  return { ...wiring, masks: { ...masks, [a]: masks[b], [b]: masks[a] } };
}

/** With any two lines exchanged, clocks are missed, words are broken off, or there are no written commands and data. */
function isTidy({ events, opening }: Suspect): boolean {
  const { partialWords, dcInsideWords, whileDeselected, whileReset } = events;
  const hasFaults = [partialWords, dcInsideWords, whileDeselected, whileReset].some(({ count }) => count > 0);
  return !hasFaults && [0, DATA].every((wanted) => opening.some(({ flags }) => flags === wanted));
}

export function pinsExchanged(suspect: Suspect): Wiring[] {
  const { wiring, stated } = suspect;
  if (isTidy(suspect)) return [];
  const roles = CROSSABLE.filter((role) => wiring.masks[role] && wiring.masks[role] === stated[role]);
  // A select that never moves would pass for a strobe that is tied active.
  const isSelectDead = suspect.events.selects.count === 0;
  return pairsOf(roles)
    .filter(([a, b]) => !(isSelectDead && a === "cs" && (b === "wr" || b === "e")))
    .map((pair) => exchanged(wiring, pair));
}

function orders<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((first, i) => orders(items.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

/** Four loose wires can be in any order. A wider bus is reversed, is one pin out, has its halves exchanged, or has two lines crossed. */
export function dataReordered({ wiring, stated }: Suspect): Wiring[] {
  const roles = wiring.bus.parallel ? dataRolesOf(wiring.masks) : [];
  const inOrder = (order: Role[]) => ({
    ...wiring,
    masks: { ...wiring.masks, ...Object.fromEntries(roles.map((role, i) => [role, wiring.masks[order[i]]])) },
  });
  if (roles.length === 4) return orders(roles).slice(1).map(inOrder);
  if (!roles.length || !roles.every((role) => stated[role])) return [];
  const half = roles.length / 2;
  return [
    inOrder(roles.toReversed()),
    ...[1, half, roles.length - 1].map((by) => inOrder([...roles.slice(by), ...roles.slice(0, by)])),
    // Commands lie in the low byte, and only they can show it.
    ...pairsOf(roles.slice(0, 8)).map((pair) => exchanged(wiring, pair)),
  ];
}

/** Those of the roles whose signal is on a line that is stated to be another of them, each with that other. */
function crossings({ stated, meant }: Evidence, roles: Role[]): [signal: Role, line: Role][] {
  return roles.flatMap((role) => {
    const line = roles.find((other) => other !== role && stated[other] && stated[other] === meant.masks[role]);
    return line && stated[role] && stated[role] !== stated[line] ? [[role, line]] : [];
  });
}

/** On I2C the display's acknowledge tells whether it gets the signals. Elsewhere only the board can. */
function adviceFor({ session, isGiven }: Evidence): { severity: Finding["severity"]; fix: string } {
  if (isGiven.pins) {
    return {
      severity: "error",
      fix: "If the probes are on the pins that you gave, correct the wiring or the firmware's pin numbers. If not, correct --pins.",
    };
  }
  const devices = [...session.env.events.devices.values()];
  if (isI2c(session.connection.bus) && devices.some(({ answered }) => answered.count)) {
    return {
      severity: "warning",
      fix: "A device acknowledges, so its wires are right. Correct the probes or their names.",
    };
  }
  if (isI2c(session.connection.bus) && devices.length) {
    return {
      severity: "error",
      fix: "No device acknowledges, as happens with swapped wires: swap them back. If only the probes are swapped, check the display's supply and address.",
    };
  }
  return {
    severity: "warning",
    fix: "Either the wires to the display are swapped, or only the probes are. Follow each probe to the display's pin. If the names are right, correct the wiring or the firmware's pin numbers; if not, correct the names.",
  };
}

function describe(evidence: Evidence, crossed: [Role, Role][]): Omit<FindingText, "fix"> {
  const lineName = (role: Role) => pinName(evidence, role, evidence.stated);
  const carries = crossed.map(
    ([signal, line]) => `the ${lineName(line)} line carries the ${signal.toUpperCase()} signal`,
  );
  const lines = [...new Set(crossed.flat())].map(lineName);
  return {
    message: `${listed(lines)} are swapped.`,
    evidence: `The traffic makes sense only if ${listed(carries)}.`,
  };
}

export function crossedPins(evidence: Evidence): Finding | undefined {
  const roles = CROSSABLE.filter((role) => usesRole(evidence.meant.bus, role));
  const crossed = crossings(evidence, roles);
  // Only I2C is known by its framing alone. Elsewhere a chip or a picture must show that the traffic then makes sense.
  if (!crossed.length || !(evidence.glass || isI2c(evidence.meant.bus))) return undefined;
  const { severity, fix } = adviceFor(evidence);
  return finding("pins-swapped", severity, undefined, { ...describe(evidence, crossed), fix });
}

export function crossedData(evidence: Evidence): Finding | undefined {
  const { stated, meant } = evidence;
  const roles = dataRolesOf(meant.masks);
  const crossed = crossings(evidence, roles);
  if (!crossed.length) return undefined;
  const { severity, fix } = adviceFor(evidence);
  if (!roles.every((role, i) => meant.masks[role] === stated[roles[roles.length - 1 - i]])) {
    return finding("pins-swapped", severity, undefined, { ...describe(evidence, crossed), fix });
  }
  const [lowest, highest] = [roles[0], roles[roles.length - 1]].map((role) => pinName(evidence, role, stated));
  return finding("bit-order", severity, undefined, {
    message: "The data lines are in reverse order.",
    evidence: `The traffic makes sense only if ${lowest} carries the most significant bit and ${highest} the least.`,
    fix,
  });
}
