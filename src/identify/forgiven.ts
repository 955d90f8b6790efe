import { AGREEMENT, MISFIT } from "../engine/match-score.js";
import { tablesOf } from "../engine/table.js";
import { type Fit, INIT_COMMANDS, PRIOR_OVER_SIMILAR } from "./trial.js";

// Traffic that a similar chip would explain better, but that is also what firmware for this one often sends.

/** Working drivers copy a few commands from another chip's initialisation. A similar chip has one in four of its own. */
const [MOST_UNLISTED, KINDS_FOR_EACH] = [3, 4];

/** Nothing is wrong but a few unlisted opcodes, and the data fits the chip's own lines or windows. */
function hasFewUnlisted({ model: { usage, score, visibility }, overSimilar }: Fit): boolean {
  const unlisted = usage.invalidOpcodes.size;
  const isFew = unlisted <= MOST_UNLISTED && score.rows.size >= Math.max(INIT_COMMANDS, KINDS_FOR_EACH * unlisted);
  const isDataForeseen = usage.addressedRuns > 0 && !usage.overflow && score.beyondTable + score.against > 0;
  return isFew && isDataForeseen && !visibility.isDark && overSimilar + unlisted * MISFIT >= 0;
}

/** Only the addresses are wrong. That is one mistake however often it is made, and a long initialisation outweighs it. */
function hasOnlyWrongAddresses({ chip, model: { usage, score } }: Fit): boolean {
  const setsAddress = (opcode: number) =>
    tablesOf(chip).modes.normal[opcode]?.fields.some(({ key }) => chip.settings[key].address);
  const isOutweighed = score.rows.size * AGREEMENT + PRIOR_OVER_SIMILAR >= MISFIT;
  return isOutweighed && usage.overflow + usage.invalid > 0 && [...usage.invalidOpcodes].every(setsAddress);
}

export const isForgiven = (fit: Fit) => hasFewUnlisted(fit) || hasOnlyWrongAddresses(fit);
