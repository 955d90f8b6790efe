import { AGREEMENT, MISFIT } from "../engine/match-score.js";
import { unknownPixels } from "../engine/picture.js";
import { tablesOf } from "../engine/table.js";
import { type Fit, PRIOR_OVER_SIMILAR } from "./trial.js";

// Traffic that a similar chip would explain better, but that is also what firmware for this one often sends.

/** Working drivers copy a few commands from another chip's initialisation. A similar chip has one in four of its own. */
const [MOST_UNLISTED, KINDS_FOR_EACH] = [3, 6];

/** Nothing at all is wrong but a few unlisted opcodes, and the data fits the chip's own lines or windows. */
function hasFewUnlisted({ model: { usage, score, visibility, env } }: Fit): boolean {
  const unlisted = usage.invalidOpcodes.size;
  const isFew = unlisted <= MOST_UNLISTED && score.rows.size >= KINDS_FOR_EACH * Math.max(2, unlisted);
  const isAllElseRight =
    score.against <= unlisted * MISFIT &&
    !visibility.blocker &&
    env.notes.all.every(({ code }) => code === "unknown-command");
  return isFew && isAllElseRight && usage.addressedRuns > 0 && score.beyondTable + score.against > 0;
}

/**
 * Only the addresses are wrong. That is one mistake however often it is made, and a long initialisation outweighs it. Where
 * part of the data lands in RAM, a similar chip with more RAM is the likelier cause.
 */
function hasOnlyWrongAddresses({ chip, model }: Fit): boolean {
  const { usage, score } = model;
  const setsAddress = (opcode: number) =>
    tablesOf(chip).modes.normal[opcode]?.fields.some(({ key }) => chip.settings[key].address);
  const isOutweighed = score.rows.size * AGREEMENT + PRIOR_OVER_SIMILAR >= MISFIT;
  if (!isOutweighed || !usage.overflow || ![...usage.invalidOpcodes].every(setsAddress)) return false;
  const ram = model.screen?.picture("ram", false);
  return ram !== undefined && unknownPixels(ram) === ram.pixels.length;
}

export const isForgiven = (fit: Fit) => !fit.model.isGeneric && (hasFewUnlisted(fit) || hasOnlyWrongAddresses(fit));
