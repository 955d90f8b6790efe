import type { Chip, Command, Limit, Size } from "../../../engine/types.js";
import { modules, PAPER, PAPER_ASSUMPTIONS, serialBuses } from "../common.js";
import { SSD1608_SERIAL, SSD1680_SERIAL, SSD1681_SERIAL, SSD1683_SERIAL } from "../limits.js";
import {
  SSD168X_COMMANDS,
  SSD168X_SETTINGS,
  SSD1606_COMMANDS,
  SSD1608_COMMANDS,
  SSD1683_COMMANDS,
  ssdSettings,
} from "./commands.js";
import { SsdModel } from "./model.js";

interface Facts extends Pick<Chip, "name" | "aliases" | "prevalence" | "checkedAgainst" | "source" | "panels"> {
  ram: Size;
  bitsPerPixel?: number;
  commands: readonly Command[];
  /** Besides the family's. */
  settings?: Chip["settings"];
  limits: readonly Limit[];
  volts: [from: number, to: number];
}

const FAMILY = { id: "ssd16xx", name: "Solomon e-paper" };
const TERMS = {
  isBusyHigh: true,
  windowSetBy: "44h and 45h",
  refreshBy: "send Display Update Control 2 (22h) with bit 2 set, then Master Activation (20h)",
};
const ASSUMPTIONS = [
  ...PAPER_ASSUMPTIONS,
  "The tables also take the few opcodes and spare parameters that working drivers carry over from other chips of the family.",
  "The traffic does not say whether the glass has red. The plane behind 26h is drawn red unless it is all ones, is a copy of the black plane, or the refresh is in mode 2; then it is taken as the old picture.",
];

function ssdChip({ ram, bitsPerPixel = 1, commands, settings, limits, volts: [from, to], ...facts }: Facts): Chip {
  const chip: Chip = {
    ...PAPER,
    ...facts,
    id: facts.name.toLowerCase(),
    family: FAMILY,
    summary: `${ram.width}x${ram.height} e-paper${bitsPerPixel === 2 ? ", 4 greys" : ""}`,
    buses: serialBuses(limits),
    supplies: [{ label: `${from}-${to} V`, from, to }],
    commands: { normal: commands },
    settings: { ...ssdSettings((ram.width * bitsPerPixel) / 8, ram.height), ...settings },
    assumptions: ASSUMPTIONS,
    create: (env) => new SsdModel(chip, env, { ...TERMS, ram, bitsPerPixel }),
  };
  return chip;
}

const NEWER = {
  commands: SSD168X_COMMANDS,
  settings: SSD168X_SETTINGS,
  volts: [2.2, 3.7],
} satisfies Partial<Facts>;
const OLDER = { commands: SSD1608_COMMANDS, limits: SSD1608_SERIAL, volts: [2.4, 3.7] } satisfies Partial<Facts>;

export const SSD_CHIPS = [
  ssdChip({
    ...NEWER,
    name: "SSD1680",
    prevalence: "common",
    checkedAgainst: "driver",
    source: "SSD1680 datasheet 0.14",
    ram: { width: 176, height: 296 },
    limits: SSD1680_SERIAL,
    panels: modules("128x296", "122x250", "128x250", "152x296", "176x264"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1681",
    prevalence: "common",
    checkedAgainst: "driver",
    source: "SSD1681 datasheet 0.13, whose only timing limit is the clock rate",
    limits: SSD1681_SERIAL,
    ram: { width: 200, height: 200 },
    panels: modules("200x200"),
  }),
  ssdChip({
    ...NEWER,
    name: "SSD1683",
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1683 datasheet 1.0",
    commands: SSD1683_COMMANDS,
    limits: SSD1683_SERIAL,
    volts: [2.3, 3.7],
    ram: { width: 400, height: 300 },
    panels: modules("400x300"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1608",
    aliases: ["il3820"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "SSD1608 datasheet 1.1",
    ram: { width: 240, height: 320 },
    panels: modules("128x296", "200x200", "122x250"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1607",
    aliases: ["il3829"],
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "IL3829 datasheet of 2016-04-07",
    ram: { width: 200, height: 300 },
    panels: modules("200x200"),
  }),
  ssdChip({
    ...OLDER,
    name: "SSD1606",
    prevalence: "rare",
    checkedAgainst: "driver",
    source: "SSD1606 datasheet 1.1",
    ram: { width: 128, height: 180 },
    bitsPerPixel: 2,
    commands: SSD1606_COMMANDS,
    volts: [2.4, 3.3],
    panels: modules("72x172"),
  }),
];
