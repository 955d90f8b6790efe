import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import { allKnown } from "../../../engine/settings.js";
import type { Blocker, Chip, Family } from "../../../engine/types.js";
import { allLit, switchedOff } from "../../blockers.js";
import { UNSOURCED_BUSES, wideLevels } from "../limits.js";
import { supplyBlockers } from "../supply.js";
import * as tables from "./commands.js";
import { ST7565_BUSES, ST7567_BUSES, UC1701_BUSES } from "./limits.js";
import { type DutyGlass, St7565, type Variant } from "./model.js";

const PAGE_LCDS: Family = { id: "page-lcd", name: "Page LCDs" };

const POWER_FIX = "Send Power control with all three circuits on (2Fh).";

const blockers: Blocker[] = [
  {
    code: "sleep",
    when: { DON: 0, ALLON: 1 },
    state: "in power save (display off with all points on)",
    fix: "Send Normal display (A4h), then Display on (AFh).",
  },
  switchedOff("DON", "Send Display on (AFh) after initialisation."),
  ...supplyBlockers({ VC: "booster", VR: "regulator", VF: "voltage follower" }, POWER_FIX),
  allLit("ALLON", "Send Normal display (A4h)."),
];

const panels: Record<string, DutyGlass> = {
  "128x64": { description: "upright with A0h and C8h", seg: "0-127", com: "63-0" },
  "128x64-flipped": { sold: "common", description: "upright with A1h and C0h", seg: "131-4", com: "0-63" },
  "128x32": { description: "1/33 duty, upright with A0h and C0h", seg: "0-127", com: "0-31", scannedRows: 32 },
  "132x65": { sold: false, description: "lines in the chip's own order", seg: "0-131", com: "0-64" },
};

const symptoms: Chip["symptoms"] = {
  "faint or too dark": [
    "The bias (A2h, A3h), resistor ratio (20h to 27h) and volume (81h) are right for one panel only; another module's values leave it blank or black.",
    "A booster capacitor is missing, or the booster has too few stages for the drive voltage.",
  ],
  shifted: [
    "RAM is wider than the panel, so with A1h many modules start at column 4. Compare --panel 128x64 with --panel 128x64-flipped.",
    "Some panels are wired for a start line of 32 (60h); with 40h their halves are swapped.",
  ],
  noise: [
    "A stripe at one edge is RAM that the driver's column offset leaves unwritten; --view ram shows it.",
    "Another device's clock reaches the chip while it is selected.",
  ],
};

const SHARED_ASSUMPTIONS = [
  "The duty is set by pins, and is assumed to be 1/65. With the 128x32 preset, the scan reverses over 32 lines.",
  "Bytes past the last column are dropped; up to the next multiple of 8 they count as padding.",
];

const ROWS = 65;

type Shared = "id" | "family" | "look" | "blockers" | "assumptions" | "measureNext" | "create";

function pageLcd(variant: Variant, own: Omit<Chip, Shared> & Partial<Chip>): Chip {
  const { regulator } = variant;
  return {
    id: own.name.toLowerCase(),
    family: PAGE_LCDS,
    look: "stn",
    blockers,
    panels,
    symptoms,
    measureNext: (all) => [
      `VDD: ${Math.min(...own.supplies.map(({ from }) => from))} to ${own.supplies[0].to} V.`,
      `${regulator?.name ?? "V0"}, the drive voltage: ${regulator && allKnown(all.RATIO, all.EV) ? `about ${volts(tables.driveVoltage(regulator, all))} with the internal resistors` : "about 9 V"}. If it is low, check the booster capacitors.`,
      "The interface selection pins: they must select the bus that the firmware uses.",
    ],
    sizing: {
      ram: { width: variant.columns, height: ROWS },
      largest: { width: 256, height: ROWS },
      step: { width: 1, height: ROWS },
      resized({ width }) {
        const { COLUMN } = tables.settingsFor(width);
        return pageLcd(
          { ...variant, columns: width, glassWidth: width },
          { ...own, summary: `${width}x${ROWS} monochrome STN`, settings: { ...own.settings, COLUMN } },
        );
      },
    },
    create: modelFactory(St7565, variant),
    ...own,
    assumptions: [...(own.assumptions ?? []), ...SHARED_ASSUMPTIONS],
  };
}

const COLUMNS = 132;
const SITRONIX = { name: "V0", ratios: [3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5], reference: 2.1 };
const ST7565_V0: tables.Regulator = { ...SITRONIX, range: [4, 13.5] };
const ST7567_V0: tables.Regulator = { ...SITRONIX, range: [4, 13] };
const UC1701_VLCD: tables.Regulator = {
  name: "VLCD",
  ratios: [3.769, 4.396, 5.02, 5.643, 6.266, 6.891, 7.517, 8.143],
  reference: 1.68,
  range: [3.86, 11.51],
};
const SITRONIX_FORMULA = "V0 = ratio x (1 - (63 - volume) / 162) x 2.1 V, with ratios of 3.0 to 6.5.";
const SITRONIX_TABLES = "Each AC table is for one voltage; for a supply between two, the nearer table is used.";
const UNSOURCED = {
  prevalence: "rare",
  source: "u8g2's driver; no datasheet, so no limits",
  buses: UNSOURCED_BUSES,
  supplies: [{ label: "any supply", from: 1.8, to: 5.5 }],
  assumptions: ["The supply range, the drive voltage and the status bits are not known, and are not checked."],
} satisfies Partial<Chip>;

const st7565 = pageLcd(
  { columns: COLUMNS, glassWidth: 128, regulator: ST7565_V0, idleStatus: 0x60 },
  {
    hasHighSelect: true,
    name: "ST7565",
    aliases: ["st7565r", "st7565p"],
    compatibles: ["nt7534"],
    prevalence: "common",
    checkedAgainst: "driver",
    summary: "132x65 monochrome STN",
    source: "ST7565R datasheet ver 1.5 and ST7565P datasheet ver 2.3",
    buses: ST7565_BUSES,
    supplies: [
      { label: "3.3 V", from: 3, to: 3.3 },
      { label: "2.7 V", from: 2.25, to: 3 },
      { label: "1.8 V", from: 1.8, to: 2.25 },
    ],
    inputLevels: cmosLevels,
    commands: tables.ST7565_COMMANDS,
    settings: { ...tables.settingsFor(COLUMNS, ST7565_V0), ...tables.ST7565_SETTINGS },
    assumptions: [`${SITRONIX_FORMULA} This does not apply with external resistors.`, SITRONIX_TABLES],
  },
);

const st7567 = pageLcd(
  { columns: COLUMNS, glassWidth: 128, regulator: ST7567_V0, idleStatus: 0x20 },
  {
    name: "ST7567",
    aliases: ["st7567a", "st7567s"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    summary: "132x65 monochrome STN, also on I2C and 3 lines",
    source: "ST7567S datasheet ver 1.4; the extension commands from ST7567A ver 1.2b",
    buses: ST7567_BUSES,
    supplies: [
      { label: "3.3 V", from: 3.05, to: 3.6 },
      { label: "2.8 V", from: 2.3, to: 3.05 },
      { label: "1.8 V", from: 1.7, to: 2.3 },
    ],
    inputLevels: wideLevels,
    commands: tables.ST7567_COMMANDS,
    settings: { ...tables.settingsFor(COLUMNS, ST7567_V0), ...tables.ST7567_SETTINGS },
    assumptions: [
      SITRONIX_FORMULA,
      SITRONIX_TABLES,
      "A duty set by command is logged; the picture does not follow it.",
    ],
  },
);

const uc1701 = pageLcd(
  { columns: COLUMNS, glassWidth: 128, regulator: UC1701_VLCD, idleStatus: 0 },
  {
    name: "UC1701",
    aliases: ["uc1701x"],
    prevalence: "uncommon",
    checkedAgainst: "driver",
    summary: "132x65 monochrome STN",
    source: "UC1701x datasheet rev 1.0",
    buses: UC1701_BUSES,
    supplies: [
      { label: "2.5-3.6 V", from: 2.5, to: 3.6 },
      { label: "1.65-2.5 V", from: 1.65, to: 2.5 },
    ],
    inputLevels: cmosLevels,
    commands: tables.UC1701_COMMANDS,
    settings: { ...tables.settingsFor(COLUMNS, UC1701_VLCD), ...tables.UC1701_SETTINGS },
    assumptions: [
      "VLCD = ratio x (1 - (63 - volume) / 162) x 1.68 V, with ratios of 3.769 to 8.143.",
      "On the serial bus, CS and CD set-up are measured to the rising clock edge. The datasheet's figure measures them to the falling edge, which is stricter.",
      "System Reset (E2h) leaves the display and the supply as they are, as the table of resets says. The text beside that table says that every register is reset.",
    ],
  },
);

const IST3020_COLUMNS = 256;
const ist3020 = pageLcd(
  { columns: IST3020_COLUMNS, glassWidth: 192, startsOscillator: true },
  {
    ...UNSOURCED,
    hasHighSelect: true,
    name: "IST3020",
    checkedAgainst: "driver",
    summary: "256x65 monochrome STN",
    commands: tables.IST3020_COMMANDS,
    settings: tables.settingsFor(IST3020_COLUMNS),
    panels: { "192x64": { description: "upright with A0h and C8h", seg: "0-191", com: "63-0" } },
  },
);

const s1d15300 = pageLcd(
  { columns: COLUMNS, glassWidth: 128 },
  {
    ...UNSOURCED,
    hasHighSelect: true,
    name: "S1D15300",
    checkedAgainst: "driver",
    summary: "132x65 monochrome STN with a one-byte volume",
    commands: tables.S1D15300_COMMANDS,
    settings: tables.settingsFor(COLUMNS),
  },
);

export const ST7565_FAMILY = [st7565, st7567, uc1701, ist3020, s1d15300];
