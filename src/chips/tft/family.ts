import type { BusId } from "../../../decoders/types.js";
import { once } from "../../base/once.js";
import { MS } from "../../base/units.js";
import { type PixelFormat, RGB565, RGB666 } from "../../engine/colour.js";
import type { Chip, Command, Size } from "../../engine/types.js";
import { SHARED_COMMANDS, sharedSettings } from "./commands.js";
import type { Module } from "./glass.js";
import { TftModel } from "./model.js";

/** What a controller of the family does its own way. */
export interface Traits {
  ram: Size;
  /** By the low bits of COLMOD. */
  formats: Readonly<Record<number, PixelFormat>>;
  panels: Record<string, Module>;
  /** What the datasheet asks after Software Reset and Sleep Out. */
  wait: number;
  /** Its drivers may send none of the maker's own commands. */
  runsUntuned?: boolean;
  /** It answers on an output of its own, so the data input says nothing during a read. */
  hasSdo?: boolean;
  /** The answers that name it, by the opcode that asks. */
  ids?: Record<number, number>;
  /** The buses on which RAM reads back as three bytes a pixel. */
  readsBackOn?: readonly BusId[];
}

type Named = "id" | "name" | "aliases" | "compatibles" | "prevalence" | "checkedAgainst" | "source";

interface Facts extends Pick<Chip, Named | "buses" | "supplies" | "symptoms">, Omit<Traits, "formats" | "wait"> {
  formats?: Traits["formats"];
  wait?: number;
  /** These three are besides the family's. */
  commands: readonly Command[];
  settings?: Chip["settings"];
  assumptions?: readonly string[];
}

const TFT = { id: "tft", name: "Colour TFTs" };
export const USUAL_FORMATS = { 5: RGB565, 6: RGB666 };

const ASSUMPTIONS = [
  "With no --panel, the glass is the module that the largest window fits, and its colour order, inversion and handedness are those that make the firmware's picture right. A size, as in --panel 240x240, leaves those to the traffic; a preset fixes them.",
  "If the pixel format was set before the capture, it is taken as 16 bits until a window proves more. Rows and columns are taken as exchanged if a window fits only that way.",
  "Power, frame-rate and gamma commands do not change the picture.",
];

export function tftChip({ commands, settings, assumptions = [], symptoms, ...facts }: Facts): Chip {
  const traits: Traits = { formats: USUAL_FORMATS, wait: 5 * MS, ...facts };
  const { ram, panels } = facts;
  const allSettings = once(() => ({ ...sharedSettings(ram, traits.formats), ...settings }));
  const chip: Chip = {
    ...facts,
    family: TFT,
    summary: `${ram.width}x${ram.height} colour TFT`,
    look: "tft",
    parameters: "data",
    commands: { normal: [...SHARED_COMMANDS, ...commands] },
    get settings() {
      return allSettings();
    },
    blockers: [
      { code: "sleep", when: { SLEEP: 1 }, state: "asleep", fix: "Send Sleep Out (11h), and wait 120 ms." },
      {
        code: "display-off",
        when: { DON: 0 },
        state: "switched off",
        fix: "Send Display On (29h) after initialisation.",
      },
    ],
    assumptions: [...ASSUMPTIONS, ...assumptions],
    measureNext: () => [
      "The backlight: without it a working TFT looks black. Check the LED pin's supply.",
      "VDD and VDDI at the chip: about 3.3 V.",
      "RESX: it must go high, after a low pulse of 10 µs or more.",
    ],
    symptoms: {
      "faint or too dark": ["The backlight's resistor or PWM, or VCOM and gamma values meant for other glass."],
      shifted: [
        `The driver's offsets are another module's, which leaves a noisy edge. See yours with --panel, such as --panel ${Object.keys(panels).at(-1)}.`,
      ],
      noise: [
        "The clock is too fast for the wires: halve it. With no select, one stray clock edge puts every later byte out of step.",
      ],
      "wrong colours": [
        `Red and blue exchanged: change the BGR bit of MADCTL (36h). A negative: change between INVOFF (20h) and INVON (21h). --panel ${Object.keys(panels)[0]} shows the traffic on the usual glass.`,
      ],
      ...symptoms,
    },
    create: (env) => new TftModel(chip, env, traits),
  };
  return chip;
}
