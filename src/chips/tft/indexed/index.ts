// Controllers from before MIPI DCS: a command selects a register, and data is its value.
import { RGB565, RGB666, RGB666_LOW } from "../../../engine/colour.js";
import { UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../../engine/limits.js";
import type { Chip } from "../../../engine/types.js";
import { asleep, switchedOff } from "../../blockers.js";
import { sharedSettings } from "../commands.js";
import { type CommandSet, type Facts, FROM_DRIVERS, tftChip, USUAL_FORMATS } from "../family.js";
import { ILI9225_SERIAL, ILI9325_SERIAL, INDEXED_PARALLEL, UNSOURCED_BUSES } from "../limits.js";
import { HX8347_REGISTERS, HX8347_SETTINGS, SECOND_PAGE, SECOND_PAGE_REGISTERS } from "./himax-commands.js";
import { HimaxModel } from "./himax-model.js";
import {
  DISPLAY_BITS,
  ILI932X_REGISTERS,
  ILI932X_SETTINGS,
  ILI9225_REGISTERS,
  ILI9225_SETTINGS,
  ilitekSettings,
} from "./ilitek-commands.js";
import { IlitekModel } from "./ilitek-model.js";
import { ID_REGISTER } from "./index-register.js";

const INDEXED = {
  family: { id: "tft-indexed", name: "Colour TFTs with index registers" },
  commands: [],
  pauses: [],
  firstOwnOpcode: 0,
};
const parallel = (limits: typeof INDEXED_PARALLEL) => ({ limits, widths: [8, 16] });

/** The picture shows only while all three of these bits are set. */
const displayBitsOff = (fix: string) => Object.keys(DISPLAY_BITS).map((key) => switchedOff(key, fix));

const WAKE_ILITEK = "Clear the two low bits of Power control 1 (R10h).";

const ilitek = (formats: CommandSet["formats"], switchOn: string): CommandSet => ({
  ...INDEXED,
  formats,
  settings: ({ ram }) => ilitekSettings(ram),
  blockers: [
    { code: "sleep", when: { SLEEP: 1 }, state: "in standby", fix: WAKE_ILITEK },
    asleep("DSTB", WAKE_ILITEK),
    ...displayBitsOff(`Set Display control (R07h) to ${switchOn} after initialisation.`),
  ],
  colourAdvice:
    "If red and blue are swapped, change the BGR bit of Entry mode (R03h). If the picture is a negative, change the REV bit.",
  Model: IlitekModel,
});

const ILITEK_ASSUMPTIONS = [
  "Partial images, resizing and the number of gate lines are not modelled.",
  "A write to one address register leaves the other half of the address counter where it is.",
];
const sourceReversed = (description: string, width: number, height: number) => ({
  [`${width}x${height}-bgr`]: { description, seg: `${width - 1}-0`, com: `0-${height - 1}`, bgr: true, inverted: true },
});

const ili9225 = tftChip(
  {
    name: "ILI9225",
    prevalence: "uncommon",
    checkedAgainst: "driver",
    source: "Ilitek ILI9225 datasheet",
    ram: { width: 176, height: 220 },
    buses: { spi4: UNSOURCED_BUSES.spi4, 8080: parallel(INDEXED_PARALLEL), "spi-start": { limits: ILI9225_SERIAL } },
    commands: ILI9225_REGISTERS,
    settings: ILI9225_SETTINGS,
    ids: { [ID_REGISTER]: 0x9225 },
    panels: sourceReversed("2 and 2.2 inch, upright with R01h 011Ch and R03h 1030h", 176, 220),
    assumptions: [
      ...ILITEK_ASSUMPTIONS,
      "Many modules have a serial bus with a D/C line. The datasheet (V0.22) does not describe it, so its timing is not checked. The maximum write pulse, 500 ns, is not checked either.",
    ],
  },
  ilitek({ 0: RGB565, 1: RGB565, 2: RGB666, 3: RGB666 }, "1017h"),
);

const ILI932X = ilitek({ 0: RGB565, 1: RGB565, 2: RGB666_LOW, 3: RGB666 }, "0133h");

const ili932x = (part: number, facts: Partial<Facts> = {}) =>
  tftChip(
    {
      name: `ILI${part.toString(16)}`,
      prevalence: "rare",
      checkedAgainst: "driver",
      source: "the ILI9325's datasheet for the registers; none of its own for the timing",
      ram: { width: 240, height: 320 },
      buses: { 8080: parallel(UNSOURCED_PARALLEL), "spi-start": { limits: UNSOURCED_SPI } },
      commands: ILI932X_REGISTERS,
      settings: ILI932X_SETTINGS,
      ids: { [ID_REGISTER]: part },
      panels: sourceReversed("2.4 to 3.2 inch, upright with R01h 0100h, R03h 1030h and R60h 2700h", 240, 320),
      assumptions: ILITEK_ASSUMPTIONS,
      ...facts,
    },
    ILI932X,
  );

const ili9325 = ili932x(0x9325, {
  aliases: ["ili932x"],
  compatibles: ["ili9320", "ili9328"],
  prevalence: "uncommon",
  source: "Ilitek ILI9325 datasheet",
  assumptions: [
    ...ILITEK_ASSUMPTIONS,
    "The 50 ms that reset must stay high (tRES_H) is not checked: the datasheet does not say that commands must wait for it.",
  ],
  buses: { 8080: parallel(INDEXED_PARALLEL), "spi-start": { limits: ILI9325_SERIAL } },
});

const HIMAX: CommandSet = {
  ...INDEXED,
  formats: USUAL_FORMATS,
  settings({ ram, formats }) {
    const { GAMMA: _, TE: __, MH: ___, ...shared } = sharedSettings(ram, formats);
    return { ...shared, ...HX8347_SETTINGS };
  },
  blockers: [
    { code: "sleep", when: { SLEEP: 1 }, state: "in standby", fix: "Clear the low bit of Power control 6 (R1Fh)." },
    ...displayBitsOff("Set Display control (R28h) to 38h and then 3Ch after initialisation."),
  ],
  colourAdvice:
    "If red and blue are swapped, change bit 0 of Panel characteristics (R36h). If the picture is a negative, change its bit 1.",
  Model: HimaxModel,
};

const himax = (name: string, [width, height]: number[], facts: Partial<Facts> = {}) =>
  tftChip(
    {
      name,
      prevalence: "rare",
      checkedAgainst: "driver",
      source: FROM_DRIVERS,
      ram: { width, height },
      buses: { ...UNSOURCED_BUSES, "spi-start": { limits: UNSOURCED_SPI } },
      commands: HX8347_REGISTERS,
      modes: { [SECOND_PAGE]: SECOND_PAGE_REGISTERS },
      panels: {
        [`${width}x${height}-bgr`]: {
          description: "upright with R16h 08h",
          seg: `0-${width - 1}`,
          com: `0-${height - 1}`,
          bgr: true,
        },
      },
      assumptions: [
        "Selecting R22h puts the address at the window's first pixel. The HX8347-A has different registers, and is not modelled.",
      ],
      ...facts,
    },
    HIMAX,
  );

export const INDEXED_CHIPS: Chip[] = [
  ili9225,
  ili9325,
  ili932x(0x9331),
  himax("HX8347-D", [240, 320], { aliases: ["hx8347"], compatibles: ["hx8347g", "hx8347i"], prevalence: "uncommon" }),
  himax("HX8347-C", [240, 320]),
  himax("HX8352-C", [240, 400]),
  himax("HX8357-A", [320, 480]),
];
