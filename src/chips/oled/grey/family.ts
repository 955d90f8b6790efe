import { once } from "../../../base/once.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import type { SettingSpec } from "../../../engine/settings.js";
import type { Chip, Command, Family } from "../../../engine/types.js";
import { allLit } from "../../blockers.js";
import { SWITCHED_OFF, settingsUsed } from "../commands.js";
import { basicCommands, greySettings } from "./commands.js";
import { type GreyDesign, GreyOled } from "./model.js";

const GREY_OLED: Family = { id: "grey-oled", name: "Grey OLEDs" };

type Derived = "id" | "family" | "look" | "summary" | "commands" | "settings" | "blockers" | "measureNext" | "create";

interface GreyPart extends Omit<Chip, Derived> {
  design: GreyDesign;
  /** Besides the family's. */
  commands: Command[];
  /** Those that differ from the family's. */
  settings?: Record<string, SettingSpec>;
  /** The range of VCC, where a source gives it. */
  panelSupply?: string;
}

const ASSUMPTIONS = [
  "Grey n is drawn as n/15 of white, whatever the grey scale table.",
  "The remaps act on all of RAM at once. The RAM view has each column's pixels in the order that they lie on the panel.",
  "If the remap was set before the capture, the first nibble sent is assumed to be the leftmost.",
];

const SYMPTOMS: Chip["symptoms"] = {
  "faint or too dark": [
    "The contrast, pre-charge voltage or grey scale table is low for this panel: compare the report's settings with the module's datasheet.",
    "The panel supply may drop when many pixels are lit: measure it with a white picture.",
  ],
  shifted: [
    "The display offset (A2h), or the first column of the window, may be for a different module: give yours as --panel, and see all of RAM with --view ram.",
  ],
  "every second row": [
    "The odd/even split in the remap (A0h) may be for a different module: give a preset as --panel to see it.",
  ],
  noise: [
    "If vertical edges look ragged, the nibble remap (A0h) does not match the driver's order of pixels. The picture shows it as the chip would.",
    "RAM keeps its power-up contents where the driver never writes: give the panel's size as --panel.",
  ],
};

export function greyChip(given: GreyPart): Chip {
  const { design, commands, settings = {}, panelSupply, assumptions, ...part } = given;
  const normal = [...commands, ...basicCommands(design)];
  const normalDisplay = design.columnBytes === 2 ? "A6h" : "A4h";
  const allSettings = once(() => settingsUsed(normal, { ...greySettings(design), ...settings }, ["COLUMN", "ROW"]));
  return {
    id: part.name.toLowerCase(),
    family: GREY_OLED,
    look: "oled",
    mayNotAcknowledge: true,
    summary: `${design.width}x${design.height} OLED with 16 greys`,
    inputLevels: cmosLevels,
    symptoms: SYMPTOMS,
    ...part,
    commands: { normal },
    get settings() {
      return allSettings();
    },
    blockers: [
      SWITCHED_OFF,
      allLit("ALLON", `Send Normal display (${normalDisplay}).`),
      {
        code: "picture-hidden",
        when: { ALLOFF: 1 },
        state: "with every pixel forced off",
        fix: `Send ${normalDisplay}: on this chip, that is normal display.`,
      },
    ],
    assumptions: [...ASSUMPTIONS, ...assumptions],
    measureNext: ({ REGULATOR }) => [
      `The logic supply: ${part.supplies[0].from} to ${part.supplies.at(-1)?.to} V at the chip.`,
      ...(REGULATOR?.value === 0
        ? ["VDD, the core supply: ABh switches its regulator off, so the module must supply it."]
        : []),
      `VCC, the panel supply: ${panelSupply ?? "as the module's datasheet gives it,"} from a converter on the module. The chip does not generate it.`,
      "RES#: it needs a low pulse after power-up, and the BS pins must select the bus that the firmware uses.",
    ],
    sizing: {
      ram: { width: design.width, height: design.height },
      largest: { width: 512, height: 256 },
      step: { width: 2 * design.columnBytes, height: 1 },
      resized: (ram) => greyChip({ ...given, design: { ...design, ...ram } }),
    },
    create: modelFactory(GreyOled, design),
  };
}
