import { plainWord } from "../base/suggest.js";
import type { Bound, Chip, Limit, Stated } from "./types.js";

// The part numbers that one model answers to, and the limits that hold for each.

export const partNumbers = ({ id, aliases = [], compatibles = [] }: Chip) => [id, ...aliases, ...compatibles];

/** The command that lists the chip, for a message. */
export const chipsCommand = ({ id, isFromFile }: Chip) => `"lcdscope chips ${isFromFile ? "FILE.json" : id}"`;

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

/** For another part that this chip's model reads: the same, without what only this chip's datasheet can say. */
export function modelledOn(chip: Chip): Chip {
  if (chip.modelledOn) return chip;
  return {
    ...chip,
    modelledOn: chip.name,
    aliases: undefined,
    compatibles: undefined,
    buses: withLimits(chip, () => null),
    supplies: [{ label: "any supply", from: 0, to: Infinity }],
    inputLevels: undefined,
    measureNext: (settings) => chip.measureNext(settings).map((text) => `${text} (This is for the ${chip.name}.)`),
  };
}

/** The chip as one of its part numbers: a revision has its own limits alone, and a compatible part has none. */
function asPart(chip: Chip, part: string): Chip {
  if (part === chip.id) return chip;
  const ofRevision = (stated: Stated) => (isByRevision(stated) ? (stated[part] ?? null) : stated);
  const supplies = chip.aliasSupplies?.[part] ?? chip.supplies;
  const name = chip.aliasNames?.[part] ?? chip.name;
  if (!chip.compatibles?.includes(part)) return { ...chip, part, name, supplies, buses: withLimits(chip, ofRevision) };
  const source = `none of its own. It is read as the ${chip.name}, and its timing is measured but not checked`;
  return { ...modelledOn(chip), part, name: part.toUpperCase(), source };
}

/** By its id or another of its part numbers, in any case. */
export function chipNamed(name: string, chips: readonly Chip[]): Chip | undefined {
  for (const chip of chips) {
    const part = partNumbers(chip).find((each) => plainWord(each) === plainWord(name));
    if (part) return asPart(chip, part);
  }
  return undefined;
}
