/** What a user can see on a screen that is wrong, and how a sentence says it after "the picture is". */
export const SYMPTOM_WORDS = {
  blank: "blank",
  faint: "faint",
  negative: "a negative",
  colours: "in the wrong colours",
  mirrored: "mirrored",
  "upside-down": "upside down",
  shifted: "shifted",
  garbled: "garbled",
  frozen: "frozen",
};

export type Symptom = keyof typeof SYMPTOM_WORDS;
export const SYMPTOMS = Object.keys(SYMPTOM_WORDS) as Symptom[];
