import type { BusId } from "../../../decoders/types.js";
import { once } from "../../base/once.js";
import { plainWord } from "../../base/suggest.js";
import { type PixelFormat, RGB444, RGB565, RGB666, RGB888 } from "../../engine/colour.js";
import type { Model } from "../../engine/model.js";
import type { Blocker, Chip, Command, Environment, Family, Size } from "../../engine/types.js";
import { asleep, switchedOff } from "../blockers.js";
import { SHARED_COMMANDS, sharedSettings } from "./commands.js";
import type { Module } from "./glass.js";
import { TftModel } from "./model.js";
import { PAUSES, type Pause } from "./pauses.js";

/** What a controller of the family does its own way. */
export interface Traits {
  ram: Size;
  /** By the value of the setting that selects them: the low bits of COLMOD. */
  formats: Readonly<Record<number, PixelFormat>>;
  panels: Record<string, Module>;
  pauses: readonly Pause[];
  /** Opcodes from here up are the maker's own. */
  firstOwnOpcode: number;
  /** Its drivers may send none of the maker's own commands. */
  runsUntuned?: boolean;
  /** It is sold on boards that take each parameter as 16 bits. */
  mayBePadded?: boolean;
  /** It answers on an output of its own, so the data input says nothing during a read. */
  hasSdo?: boolean;
  /** The answers that name it, by the opcode that asks. */
  ids?: Record<number, number>;
  /** The buses on which RAM reads back as three bytes a pixel. */
  readsBackOn?: readonly BusId[];
}

/** What the chips that take one kind of command share. */
export interface CommandSet extends Pick<Traits, "formats" | "pauses" | "firstOwnOpcode"> {
  family: Family;
  commands: readonly Command[];
  settings(traits: Traits): Chip["settings"];
  blockers: readonly Blocker[];
  /** The commands that exchange red and blue, and that invert. */
  colourAdvice: string;
  Model: new (chip: Chip, env: Environment, traits: Traits) => Model;
}

type Named = "name" | "aliases" | "aliasNames" | "compatibles" | "prevalence" | "checkedAgainst" | "source";
type Usual = "formats" | "pauses" | "firstOwnOpcode";

export interface Facts
  extends Pick<Chip, Named | "buses" | "requirements" | "needsClockHighWithoutSelect">,
    Omit<Traits, Usual>,
    Partial<Pick<Traits, Usual>> {
  /** Where it is not the name in lower case. */
  id?: string;
  summary?: string;
  supplies?: Chip["supplies"];
  /** These are besides the command set's. A command takes the place of the set's with the same opcode. */
  commands?: readonly Command[];
  modes?: Record<string, readonly Command[]>;
  settings?: Chip["settings"];
  assumptions?: readonly string[];
}

export const USUAL_FORMATS = { 5: RGB565, 6: RGB666 };
export const WITH_12_BITS = { ...USUAL_FORMATS, 3: RGB444 };
export const WITH_24_BITS = { ...USUAL_FORMATS, 7: RGB888 };
export const ALL_FORMATS = { ...WITH_12_BITS, ...WITH_24_BITS };
export const FROM_DRIVERS = "public drivers; no datasheet was found";
export const [READ_ID, READ_ID4] = [0x04, 0xd3];

/** Assumptions that chips of several makers share. */
export const NOTES = {
  symbols: "The timing rows use Sitronix's symbols for the same intervals.",
  endian: "The ENDIAN bit acts on the 8-bit parallel bus only, as the datasheet says.",
  noSheet: "The supply range and the waits are those usual in the family.",
  ramSize:
    "On some modules, configuration pins make the RAM 128x160 or 132x132. The size comes from the preset that matches the panel, or else the first window.",
};

export const MIPI_DCS: CommandSet = {
  family: { id: "tft", name: "Colour TFTs" },
  commands: SHARED_COMMANDS,
  settings: ({ ram, formats }) => sharedSettings(ram, formats),
  formats: USUAL_FORMATS,
  pauses: PAUSES.usual,
  firstOwnOpcode: 0x60,
  blockers: [
    asleep("SLEEP", "Send Sleep Out (11h), and wait 120 ms."),
    switchedOff("DON", "Send Display On (29h) after initialisation."),
  ],
  colourAdvice:
    "If red and blue are swapped, change the BGR bit of MADCTL (36h). If the picture is a negative, switch between INVOFF (20h) and INVON (21h).",
  Model: TftModel,
};

const ASSUMPTIONS = [
  "With no --panel, the panel is the module that the largest window fits, and its colour order, inversion and mirroring are those that make the firmware's picture right. With a size, as in --panel 240x240, these three are still found from the traffic. A preset sets them.",
  "If the pixel format was set before the capture, 16 bits are assumed until a window shows that there are more. Rows and columns are assumed to be swapped if a window fits only that way.",
  "Power, frame-rate and gamma commands do not change the picture.",
  "A window that ends one address past RAM is cut at the edge of RAM; working drivers rely on this. Pixels beyond a full window wrap around to its start, unless a WEMODE bit says otherwise.",
];

const opcodeOf = ({ bits }: Command) => bits.slice(0, "0000 0000".length);

export function tftChip(facts: Facts, set = MIPI_DCS): Chip {
  const { commands = [], modes, settings, assumptions = [], ...own } = facts;
  const { ram, panels } = facts;
  const traits: Traits = { formats: set.formats, pauses: set.pauses, firstOwnOpcode: set.firstOwnOpcode, ...own };
  const allSettings = once(() => ({ ...set.settings(traits), ...settings }));
  const withShared = (table: readonly Command[]) => {
    const taken = new Set(table.map(opcodeOf));
    return [...set.commands.filter((command) => !taken.has(opcodeOf(command))), ...table];
  };
  const tables = once(() => ({
    normal: withShared(commands),
    ...Object.fromEntries(Object.entries(modes ?? {}).map(([mode, table]) => [mode, withShared(table)])),
  }));
  return {
    id: plainWord(facts.name),
    summary: `${ram.width}x${ram.height} colour TFT`,
    supplies: [{ label: "1.65-3.3 V", from: 1.65, to: 3.3 }],
    ...own,
    family: set.family,
    look: "tft",
    parameters: "data",
    get commands() {
      return tables();
    },
    get settings() {
      return allSettings();
    },
    blockers: set.blockers,
    assumptions: [...ASSUMPTIONS, ...assumptions],
    measureNext: () => [
      "The backlight: without it a working TFT looks black. Check the LED pin's supply.",
      "VDD and VDDI at the chip: about 3.3 V.",
      "RESX: it must go high, after a low pulse of 10 µs or more.",
    ],
    symptoms: {
      "faint or too dark": [
        "Check the backlight's resistor or PWM. The VCOM and gamma values may also be for a different panel.",
      ],
      shifted: [
        `The driver's offsets may be for a different module, which leaves a noisy edge. See yours with --panel, such as --panel ${Object.keys(panels).at(-1)}.`,
      ],
      noise: [
        "The clock may be too fast for the wires: halve it. Without chip select, one stray clock edge shifts all later bytes.",
      ],
      "wrong colours": [`${set.colourAdvice} --panel ${Object.keys(panels)[0]} shows the traffic on the usual panel.`],
    },
    sizing: { ram, largest: { width: 1024, height: 1024 }, resized: (size) => tftChip({ ...facts, ram: size }, set) },
    create(env) {
      return new set.Model(this, env, { ...traits, panels: this.panels ?? panels });
    },
  };
}
