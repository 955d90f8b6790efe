import type { Chip, Command, Size } from "../../../engine/types.js";
import { modules, PAPER, PAPER_ASSUMPTIONS, serialBuses } from "../common.js";
import { UC81XX_SERIAL } from "../limits.js";
import { UC8151_COMMANDS, UC8176_COMMANDS, ucSettings } from "./commands.js";
import { UcModel } from "./model.js";

interface Facts extends Pick<Chip, "name" | "aliases" | "checkedAgainst" | "source" | "panels"> {
  assumptions?: string[];
  ram: Size;
  commands: readonly Command[];
  /** By the RES field of Panel Setting. */
  resolutions: string[];
}

const FAMILY = { id: "uc81xx", name: "UltraChip e-paper" };
const TERMS = {
  isBusyHigh: false,
  windowSetBy: "Partial Window (90h)",
  refreshBy: "send Power On (04h) and Display Refresh (12h)",
};

function ucChip({ ram, commands, resolutions, assumptions = [], ...facts }: Facts): Chip {
  const sizes = resolutions.map((size) => size.split("x").map(Number));
  const chip: Chip = {
    ...PAPER,
    ...facts,
    id: facts.name.toLowerCase(),
    family: FAMILY,
    prevalence: "common",
    summary: `${ram.width}x${ram.height} e-paper`,
    buses: serialBuses(UC81XX_SERIAL),
    supplies: [{ label: "2.3-3.6 V", from: 2.3, to: 3.6 }],
    commands: { normal: commands },
    settings: ucSettings(sizes),
    assumptions: [
      ...PAPER_ASSUMPTIONS,
      "If Panel Setting came before the capture, a picture sent by 13h alone is black and white, and one sent in both planes is unknown.",
      ...assumptions,
    ],
    create: (env) => new UcModel(chip, env, { ...TERMS, ram }, sizes),
  };
  return chip;
}

export const UC_CHIPS = [
  ucChip({
    name: "UC8151",
    aliases: ["il0373", "uc8151c", "uc8151d"],
    checkedAgainst: "driver",
    source: "UC8151c and IL0373 datasheets",
    ram: { width: 160, height: 296 },
    commands: UC8151_COMMANDS,
    resolutions: ["128x296", "96x252", "128x296", "160x296"],
    assumptions: [
      "With no Resolution command, RES 00 is taken as 128x296. The UC8151c datasheet has 96x230, but drivers run 128x296 glass that way.",
    ],
    panels: modules("128x296", "104x212", "152x152", "152x296"),
  }),
  ucChip({
    name: "UC8176",
    aliases: ["il0398"],
    checkedAgainst: "driver",
    source: "IL0398 datasheet of 2016-04-07",
    ram: { width: 400, height: 300 },
    commands: UC8176_COMMANDS,
    resolutions: ["400x300", "320x300", "320x240", "200x300"],
    panels: modules("400x300"),
  }),
];
