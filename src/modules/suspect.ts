import type { Symptom } from "../base/symptoms.js";
import { isMirrored } from "../engine/addressing.js";
import type { Module } from "../engine/catalogue.js";
import { blankPicture, type Picture, unknownPixels } from "../engine/picture.js";
import { type Axes, UPRIGHT } from "../engine/screen.js";
import { laidAs } from "../render/orientation.js";
import { ALL_AXES, type Difference, difference, type Flaw } from "./difference.js";
import { shapeOf } from "./intention.js";
import { mend } from "./mend.js";
import type { Replay } from "./replay.js";

/** What each symptom that the user does not name adds to a rank. */
const UNNAMED = 1;
/** As a share of the lowest panel that has an icon line. */
const ONE_LINE = 1 / 16;

/** How a module that is not in the catalogue differs from the assumed one. */
export type Twist = (picture: Picture) => Picture;

/** The flaws that one word covers. A change for one of them leaves the other groups alone. */
const GROUPS: Partial<Record<Symptom, Flaw[]>> = { negative: ["negative"], colours: ["swapped", "tinted"] };
const groupOf = (flaw: Flaw) => Object.values(GROUPS).find((group) => group.includes(flaw));

/** What a user would call it; and words that some would use. */
function wordsFor({ flaws, axes }: Difference, seen: Picture): { symptoms: Symptom[]; loosely: Symptom[] } {
  const has = (...any: Flaw[]) => any.some((flaw) => flaws.includes(flaw));
  const isShifted = has("shiftX", "shiftY", "misplaced");
  const holding = (all: Partial<Record<Symptom, boolean>>) =>
    (Object.keys(all) as Symptom[]).filter((each) => all[each]);
  return {
    symptoms: holding({
      blank: has("blank"),
      garbled: has("scrambled", "spoilt"),
      mirrored: isMirrored(axes),
      "upside-down": has("flipX", "flipY") && !isMirrored(axes),
      shifted: isShifted,
      negative: has("negative"),
      colours: has("swapped", "tinted"),
    }),
    loosely: holding({
      garbled: has("misplaced", "tinted") || (isShifted && unknownPixels(seen) > 0),
      "upside-down": has("flipY", "transposed"),
      mirrored: has("flipX"),
      colours: has("negative"),
    }),
  };
}

/** How the user holds the module: any way up, but never as its mirror image, and with its long side where that is meant. */
function turnFor(picture: Picture, intended: Picture): Axes {
  const fits = ({ transposed }: Axes) =>
    shapeOf(picture) !== shapeOf(intended) || (transposed ? picture.height : picture.width) === intended.width;
  // The first of equals is taken, so the firmware's own way up leads.
  const turns = [picture.upright ?? UPRIGHT, ...ALL_AXES].filter((axes) => !isMirrored(axes) && fits(axes));
  const { axes, flaws } = difference(intended, picture);
  if (flaws.includes("blank") || flaws.includes("scrambled")) return turns[0];
  if (!isMirrored(axes) && fits(axes)) return axes;
  const left = turns.map((turn) => difference(intended, laidAs(picture, turn)).axes);
  const counts = left.map(({ transposed, flipX, flipY }) => 2 * Number(transposed) + Number(flipX) + Number(flipY));
  return turns[counts.indexOf(Math.min(...counts))];
}

export interface Grounds {
  /** The capture as it was sent, and with the changes that the intended picture rests on. */
  sent: Replay;
  meant: Replay;
  /** The lower, the likelier. */
  rank: number;
  /** Of the catalogue. Without it, the panel is the session's. */
  module?: Module;
  twist?: Twist;
  /** The firmware draws for a panel of another size, and no setting can mend that. */
  isOtherSize?: boolean;
  /** The module has no supply of its own, so it is dark in a state that some others work in. */
  hasNoSupply?: boolean;
}

/** One way in which the screen may come to look wrong. */
export class Suspect {
  /** What the user would see, held the way up that the firmware draws. */
  readonly picture: Picture;
  readonly difference: Difference;
  readonly symptoms: Symptom[];
  private readonly loosely: Symptom[];
  private readonly turn: Axes;

  constructor(
    readonly grounds: Grounds,
    readonly intended: Picture,
  ) {
    this.turn = turnFor(grounds.meant.picture ?? intended, intended);
    this.picture = this.seenOf(grounds.sent);
    this.difference = difference(intended, this.picture);
    ({ symptoms: this.symptoms, loosely: this.loosely } = wordsFor(this.difference, this.picture));
  }

  /** Infinity if it would not look so. */
  rankFor(symptom: Symptom): number {
    if (!this.symptoms.includes(symptom) && !this.loosely.includes(symptom)) return Infinity;
    return this.grounds.rank + UNNAMED * this.symptoms.filter((each) => each !== symptom).length;
  }

  /** The replay in which the symptom is gone, or else every flaw; and whether that is the intended picture. */
  mended(symptom?: Symptom): { replay: Replay; isExact: boolean } | undefined {
    if (this.grounds.isOtherSize) return undefined;
    const named = symptom && this.symptoms.includes(symptom) ? symptom : undefined;
    const whole = (replay: Replay) => difference(this.intended, this.seenOf(replay));
    const { replay, left } = mend(this.grounds.meant, (each) => {
      const found = whole(each);
      const matters = (flaw: Flaw) =>
        !named || flaw === "blank" || flaw === "scrambled" || groupOf(flaw) === GROUPS[named];
      // What is neither the symptom nor there already is a new fault.
      return { ...found, flaws: found.flaws.filter((flaw) => matters(flaw) || !this.difference.flaws.includes(flaw)) };
    });
    // A twist takes every line with it, but a chip may leave its icon line out.
    const isNear = this.grounds.twist && `${left.flaws}` === "spoilt" && left.wrongShare <= ONE_LINE;
    return left.flaws.length && !isNear ? undefined : { replay, isExact: whole(replay).flaws.length === 0 };
  }

  private seenOf({ picture = this.intended, model }: Replay): Picture {
    const turned = laidAs(picture, this.turn);
    if (this.grounds.hasNoSupply && model.visibility.blocker)
      return blankPicture(turned.width, turned.height, turned.look);
    return this.grounds.twist?.(turned) ?? turned;
  }
}
