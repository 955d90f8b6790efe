import type { Bound, Chip, Limit, Stated } from "./types.js";

// The part numbers that one model answers to, and the limits that hold for each.

export const partNumbers = ({ id, aliases = [], compatibles = [] }: Chip) => [id, ...aliases, ...compatibles];

const isByRevision = (stated: Stated): stated is Exclude<Stated, Bound> =>
  typeof stated === "object" && stated !== null && !Array.isArray(stated);

/** A limit's figures, with the revision that each is for if they differ. */
export function boundsOf({ min, max }: Limit): [revision: string | undefined, bound: Bound][] {
  const stated = min ?? max ?? null;
  return isByRevision(stated) ? Object.entries(stated) : [[undefined, stated]];
}

function withLimits(chip: Chip, pick: (stated: Stated) => Stated): Chip["buses"] {
  const narrowed = (limit: Limit): Limit =>
    limit.max === undefined ? { ...limit, min: pick(limit.min ?? null) } : { ...limit, max: pick(limit.max) };
  return Object.fromEntries(
    Object.entries(chip.buses).map(([id, port]) => [id, { ...port, limits: port.limits.map(narrowed) }]),
  );
}

/** The chip's buses, with every row measured and none judged. */
export const withoutLimits = (chip: Chip) => withLimits(chip, () => null);
export const ANY_SUPPLY = [{ label: "any supply", from: 0, to: Infinity }];

/** The chip as one of its part numbers: a revision has its own limits alone, and a compatible part has none. */
export function asPart(chip: Chip, part: string): Chip {
  if (part === chip.id) return chip;
  const ofRevision = (stated: Stated) => (isByRevision(stated) ? (stated[part] ?? null) : stated);
  if (!chip.compatibles?.includes(part)) return { ...chip, part, buses: withLimits(chip, ofRevision) };
  return {
    ...chip,
    part,
    name: part.toUpperCase(),
    modelledOn: chip.name,
    source: `none of its own. It is read as the ${chip.name}, and its timing is measured but not judged`,
    buses: withoutLimits(chip),
    supplies: ANY_SUPPLY,
    inputLevels: undefined,
  };
}
