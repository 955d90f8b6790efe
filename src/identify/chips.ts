import { isI2c } from "../../decoders/types.js";
import { weight } from "../base/evidence.js";
import { rarity } from "../engine/catalogue.js";
import { MISFIT } from "../engine/match-score.js";
import type { Chip } from "../engine/types.js";
import { supports, wiringFor } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import { isForgiven } from "./forgiven.js";
import { lacksOpcodes } from "./opening.js";
import {
  type Fit,
  HOPELESS,
  INIT_COMMANDS,
  type LossTest,
  MANY_COMMANDS,
  PRIOR_OVER_SIMILAR,
  type Trials,
} from "./trial.js";

// The second question: which chips could it be? It is answered from the words, in bits.

/** Well above chance: lcdscope is given many captures of other things, and tries each on many chips. */
const BELIEVED = 10;
/** Twice that, before anything is held against the firmware. */
const SURE = 20;
/** A chip that comes closer than one misfit to the best is not ruled out. */
const CLOSE = MISFIT - 1;
/** Whole families share the three or four commands that place data. A small table needs one in this many of its rows. */
export const TELLING_COMMANDS = 5;
/** In commands: a character LCD's initialisation, and one that is longer than most. */
const [FEWEST_OF_INIT, LONGEST_INIT] = [3, 32];
const I2C_ADDRESSES = 112;
/**
 * A chip that lacks two of the first opcodes needs 30 valid kinds of command to be sure, more than an initialisation has.
 * Nor can it come close to a chip that has nothing against it.
 */
const TOO_MANY_INVALID = 2;

/** Each wiring that was tried is a chance to fit by luck. So is a long stream in which the chip finds no display data. */
function isAboveChance({ bits, model: { usage } }: Fit, wiringsTried = 1): boolean {
  const neverDraws = !usage.dataWords && usage.commands > LONGEST_INIT;
  return bits >= (neverDraws ? SURE : BELIEVED) + Math.log2(wiringsTried);
}

export const isBelieved = (fit: Fit) => isAboveChance(fit) && fit.overSimilar >= 0;

/** Enough of its table must be in use to tell it from a similar chip, and the words must speak for it, not only the odds. */
export function isSure({ chip, bits, overSimilar, model }: Fit): boolean {
  const usual = chip.commands.normal.filter(({ rare }) => !rare).length;
  const isExercised = model.score.rows.size >= Math.min(TELLING_COMMANDS, usual / TELLING_COMMANDS);
  return bits >= SURE && overSimilar >= PRIOR_OVER_SIMILAR && isExercised;
}

export const isInitialisation = (fit: Fit) => isSure(fit) && fit.model.score.rows.size >= TELLING_COMMANDS;

/** It does worse than both other devices, which data alone does not make up for. */
const cannotBeBelieved: LossTest = ({ chip, score }, isOnlyDataLeft) =>
  isOnlyDataLeft && chip.parameters !== "ahead" && score.overRandom < 0 && score.overSimilar + PRIOR_OVER_SIMILAR < 0;

/** Or else any initialisation would be over by now, and it still does worse than the random baseline. */
const cannotBeSure: LossTest = (model, isOnlyDataLeft) =>
  cannotBeBelieved(model, isOnlyDataLeft) ||
  (model.usage.commands > MANY_COMMANDS && model.assess(model.end).score.overRandom < 0);

export interface TrialTerms {
  /** Only the first entries are judged. */
  entries?: number;
  /** A chip that could only be likely is of no use. */
  mustBeSure?: boolean;
}

/** Each chip that could be on this wiring, tried on it. With `anyAddress`, the user has vouched for the address. */
export function fitsOn(
  wiring: Wiring,
  chips: readonly Chip[],
  trials: Trials,
  anyAddress: boolean,
  { entries, mustBeSure }: TrialTerms = {},
): Fit[] {
  const [address] = wiring.options.addresses ?? [];
  const addressesOf = (chip: Chip) => chip.buses[wiring.bus.id]?.addresses ?? [];
  const isAddressed = (chip: Chip) => !isI2c(wiring.bus) || anyAddress || addressesOf(chip).includes(address);
  // A chip that is tried alone is judged on all the words, since the diagnosis needs to know how bad it is.
  const hasLost = chips.length === 1 ? undefined : mustBeSure ? cannotBeSure : cannotBeBelieved;
  const tried = (chip: Chip, tooMany: number, among?: number): Fit | undefined => {
    if (lacksOpcodes(trials.opening(wiringFor(chip, wiring)), chip, tooMany, among)) return undefined;
    const fit = trials.fit(chip, wiring, entries, hasLost);
    const addresses = addressesOf(chip);
    if (addresses.includes(address)) fit.bits += weight("own-address", Math.log2(I2C_ADDRESSES / addresses.length));
    return fit;
  };
  const possible = chips.filter((chip) => supports(chip, wiring) && isAddressed(chip));
  let winner: Fit | undefined;
  const near = possible.map((chip) => {
    if (winner && chip.family.id !== winner.chip.family.id) return undefined;
    const fit = tried(chip, TOO_MANY_INVALID);
    if (fit && isWholeInitialisation(fit)) winner ??= fit;
    return fit;
  });
  const areRestBeaten = mustBeSure || near.some((fit) => fit && isSound(fit) && !fit.model.isGeneric);
  return possible.flatMap(
    (chip, i) => near[i] ?? (areRestBeaten ? undefined : tried(chip, HOPELESS, INIT_COMMANDS)) ?? [],
  );
}

/** No chip of another family fits such traffic. A test holds each chip's firmware to that. */
const isWholeInitialisation = (fit: Fit) =>
  fit.model.score.rows.size >= INIT_COMMANDS && !fit.model.isGeneric && isFlawless(fit);

/** What would be held against the firmware if this were the chip. */
function complaintsOf({ model }: Fit): number {
  const { blocker } = model.visibility;
  const isUnpowered = blocker?.code === "lcd-power-off" && model.usage.dataWords > 0;
  return model.env.notes.all.filter(({ severity }) => severity !== "info").length + Number(isUnpowered);
}

/** A whole initialisation and a picture with nothing against them, and no pin missed, leave no room for a better wiring. */
export function isSound(fit: Fit): boolean {
  const { score, usage, lacksPin } = fit.model;
  return isSure(fit) && !fit.breaksOff && score.against === 0 && usage.addressedRuns > 0 && !lacksPin;
}

/** If this is the chip, there is no fault that another wiring could explain. */
export function isFaultless(fit: Fit): boolean {
  const { score, usage, visibility } = fit.model;
  const isDrawn = score.rows.size >= FEWEST_OF_INIT && usage.dataWords > 0 && !visibility.isDark;
  return isDrawn && !fit.breaksOff && score.against === 0 && complaintsOf(fit) === 0;
}

export const isFlawless = (fit: Fit) => isSound(fit) && isFaultless(fit);

/** A generic chip takes the place of its family unless one of them clearly fits. It is never a mere alternative. */
function genericOrNot(fits: Fit[]): Fit[] {
  const family = fits.find(({ model }) => model.isGeneric)?.chip.family.id;
  const isKin = ({ chip }: Fit) => chip.family.id === family;
  // Another maker's initialisation may begin like the chip's own, and then look garbled.
  const isClear = ({ model, breaksOff }: Fit) =>
    model.isClearFit && (!breaksOff || model.visibility.displaySwitch?.everSent);
  const hasClearFit = fits.some((fit) => isKin(fit) && !fit.model.isGeneric && isClear(fit));
  return fits.filter((fit) => !isKin(fit) || fit.model.isGeneric !== hasClearFit);
}

/** The chips that still fit, the one to name first: firmware is taken to suit its chip, and that chip to be a common one. */
export function stillFitting(fits: readonly Fit[], wiringsTried = 1): Fit[] {
  const mayBeIt = (fit: Fit) => isAboveChance(fit, wiringsTried) && (fit.overSimilar >= 0 || isForgiven(fit));
  const believed = genericOrNot(fits.filter(mayBeIt));
  const whole = believed.filter(({ breaksOff, overSimilar }) => !breaksOff && overSimilar >= 0);
  const contenders = whole.length ? whole : believed;
  const best = Math.max(...contenders.map(({ bits }) => bits));
  return contenders
    .filter(({ bits }) => bits > best - CLOSE)
    .sort(
      (a, b) =>
        Number(b.model.isClearFit) - Number(a.model.isClearFit) ||
        complaintsOf(a) - complaintsOf(b) ||
        rarity(a.chip) - rarity(b.chip) ||
        b.model.score.beyondTable - a.model.score.beyondTable,
    );
}
