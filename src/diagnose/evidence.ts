import { allOf } from "../../decoders/masks.js";
import { type Bus, isI2c, type Masks, type RawWord, type Role } from "../../decoders/types.js";
import type { AnalogFacts } from "../capture/types.js";
import { bytesText } from "../engine/settings.js";
import type { Chip, Panel } from "../engine/types.js";
import type { Explanation } from "../identify/search.js";
import type { Trials } from "../identify/trial.js";
import type { Picture } from "../render/picture.js";
import type { Session } from "../session/session.js";
import type { ChosenTable } from "../session/table-source.js";
import type { Connection } from "../session/types.js";
import type { TimingResult } from "../timing/verdicts.js";

/** Everything that a diagnosis may rest on. */
export interface Evidence {
  session: Session;
  timing: TimingResult[];
  /** For trying the capture's prefix on other wirings and chips. */
  trials: Trials;
  chips: readonly Chip[];
  /** The chips besides the session's that still fit. */
  rivals: Chip[];
  /** What the user stated; the rest is our inference. */
  isGiven: { chip: boolean; pins: boolean; address: boolean };
  arePinsNamed: boolean;
  /** Pins that the wires do not tell from each other. */
  guessedPins: Role[];
  /** The pins as they were given, or as their channels are named. */
  stated: Masks;
  /** The fault that had to be undone to find the chip, and the connection with it undone. */
  explanation: Explanation | undefined;
  meant: Connection;
  /** The chip was known by the start of its traffic, and the rest is garbled. */
  breaksOff: boolean;
  /** Empty for the pins of a table, which are on no channel. */
  channelName(mask: number): string;
  /** The chip was given, or identified beyond doubt. */
  isChipSure: boolean;
  /** The last picture; undefined with no chip. */
  glass: Picture | undefined;
  /** Role to channel name. */
  pins: Partial<Record<Role, string>>;
  analog: Partial<Record<Role, AnalogFacts>>;
  /** Set if the input is a table of decoded bytes. */
  table?: ChosenTable;
  /** Nanoseconds. */
  end: number;
  /** The file itself ends part-way. */
  isCutShort: boolean;
  glitches?: { width: number; firstTime: number | undefined; removed(mask: number): number };
}

/** A pin as the user knows it. */
export function pinName(evidence: Evidence, role: Role, masks = evidence.session.connection.masks): string {
  const mask = masks[role];
  const name = mask ? evidence.channelName(mask) : undefined;
  return !name || name.toLowerCase() === role ? role.toUpperCase() : `${role.toUpperCase()} ("${name}")`;
}

/** The sentence to add where a finding rests on our guess of the panel. */
export function panelAssumed({ session }: Evidence, { name }: Panel): string {
  return session.env.isPanelGiven ? "" : ` That is for the ${name} panel; if yours differs, give --panel.`;
}

const WORDS_QUOTED = 5;

export const firstWords = ({ session }: Evidence) => session.buffer.words(WORDS_QUOTED);

export const openingText = (words: readonly RawWord[]) =>
  bytesText(words.slice(0, WORDS_QUOTED).map(({ value }) => value));

/** How often any of the lines changes in the first edges. */
export function changesOf({ session }: Evidence, ...lines: (number | undefined)[]): number {
  const { count, levels } = session.prefix;
  const mask = allOf(lines);
  let changes = 0;
  for (let i = 1; i < count; i++) if ((levels[i] ^ levels[i - 1]) & mask) changes++;
  return changes;
}

/** The line's level after the first edges. */
export function endsHigh({ session: { prefix } }: Evidence, line: number): boolean {
  return (prefix.levels[prefix.count - 1] & line) !== 0;
}

/** Any serial bus that has no addresses. */
export const isSpi = (bus: Bus) => !bus.parallel && !isI2c(bus);

export const hasChip = ({ session }: Evidence) => session.connection.chip.id !== "none";
