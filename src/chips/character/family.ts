import type { Chip, Supply } from "../../engine/types.js";
import { CHARACTER_BLOCKERS } from "./commands.js";
import { TEXT_PANELS } from "./screen.js";

export const SUPPLIES: Supply[] = [
  { label: "5 V", from: 4.5, to: 5.5 },
  { label: "3 V", from: 2.7, to: 4.5 },
];

export const SYMPTOMS = {
  "faint or too dark": [
    "The contrast voltage: solid blocks behind the text mean that it is too high, and no text at all that it is too low.",
    "A 5 V module on 3.3 V has too little drive voltage, however the contrast is set.",
  ],
  shifted: [
    "Rows three and four begin at 14h and 54h on a 20x4 module, and at 10h and 50h on a 16x4. Try --panel 20x4 and --panel 16x4.",
    "Most 16x1 modules are wired as two lines of eight, so text stops halfway. Try --panel 16x1-split.",
  ],
  "every second row": [
    "Blocks on rows one and three are the state after power-up: no Function set has arrived. Check the wiring, and the wait after power-up.",
  ],
  noise: [
    "If letters are right but symbols are wrong, the module has a different character ROM. Try --charset a02, cyrillic or western.",
    "A relay or motor can put a pulse on the strobe or clock that is too short for the capture to show.",
  ],
  "lost characters": [
    "A slow oscillator makes every instruction take longer, Clear most of all. Double the waits.",
    "Text that runs past the end of a row goes into RAM that the panel does not show. --view ram shows it.",
  ],
} satisfies Chip["symptoms"];

/** What the chips with 5x8 characters have in common. */
export const CHARACTER_FAMILY = {
  family: { id: "character", name: "Character LCDs" },
  look: "stn",
  ownPanels: TEXT_PANELS,
  supplies: SUPPLIES,
  blockers: CHARACTER_BLOCKERS,
  symptoms: SYMPTOMS,
} satisfies Partial<Chip>;

export const FAMILY_ASSUMPTIONS = [
  "An address between or after the lines continues on the next line, so 28h is the start of the second row.",
  "Without --panel, the module is the commonest one that shows all the text, and a display that is shifted is assumed to be scrolling.",
];
