import type { Symptom } from "../base/symptoms.js";
import { type Picture, samePixels } from "../engine/picture.js";
import { type Advice, adviceFor, moduleText } from "./advice.js";
import { type KnownDisplay, Suspects } from "./suspects.js";

/** An answer to "Which of these looks like your screen?". */
export interface ScreenChoice extends Advice {
  symptoms: Symptom[];
  /** The chip and the panel, as a caption. */
  module: string;
  /** The way up that the firmware draws. */
  picture: Picture;
}

const MOST_CHOICES = 8;

/** The capture as each module would show it that shows it wrongly: the likeliest first, and no two alike. */
export function screenChoices(known: KnownDisplay): ScreenChoice[] {
  const choices: ScreenChoice[] = [];
  for (const suspect of new Suspects(known).all()) {
    if (choices.length === MOST_CHOICES) break;
    // A symmetrical picture looks the same in a mirror, so nobody would choose that one.
    const pictures = [suspect.intended, ...choices.map(({ picture }) => picture)];
    if (pictures.some((picture) => samePixels(picture, suspect.picture))) continue;
    const advice = adviceFor(suspect, known.session.connection.chip);
    const picture = { ...suspect.picture, times: undefined, upright: undefined };
    if (advice) choices.push({ ...advice, symptoms: suspect.symptoms, module: moduleText(suspect), picture });
  }
  return choices;
}
