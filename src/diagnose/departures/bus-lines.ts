import { DATA, DATA_ROLES, type RawWord, type Role } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { type Evidence, hasChip, pinName } from "../evidence.js";
import { CHECK_PIN, FEWEST_WORDS } from "./dead-lines.js";
import type { Context } from "./types.js";

// Data lines of a parallel bus that are stuck, or shorted together.

/** With this many different words, a line stays still or follows another by chance once in a hundred times, or less. */
const fewestValues = (width: number) => (width === 4 ? 6 : 14);
/** An initialisation with only the standard commands, and a fill or two, has fewer different words. */
const MANY_VALUES = 24;
const WORDS_LOOKED_AT = 4096;

interface Line {
  role: Role;
  /** Its bit in a word. */
  bit: number;
}

const valuesOf = (words: RawWord[]) => [...new Set(words.map(({ value }) => value & 255))];

/** The stated data lines and the first words, if those are varied enough to show a fault. */
function sampleOf({ session, stated }: Evidence) {
  const { wordBits, connection, env, buffer } = session;
  const isStated = connection.bus.parallel && DATA_ROLES.some((role) => stated[role]);
  const hasCommands = !(wordBits.alwaysSetFlags & DATA);
  if (!isStated || !hasCommands || wordBits.writes < FEWEST_WORDS) return undefined;
  // Only pixels use the upper byte of a 16-bit bus, and a picture need not use every bit.
  const roles = DATA_ROLES.filter((role) => connection.masks[role]).slice(0, 8);
  const lines = roles.map((role, i): Line => ({ role, bit: (env.width === 4 ? 16 : 1) << i }));
  const words = buffer.words(WORDS_LOOKED_AT);
  const values = valuesOf(words);
  return values.length >= fewestValues(env.width) ? { lines, words, values } : undefined;
}

function report(evidence: Evidence, lines: Line[], what: string, why: string): Finding {
  return finding("data-stuck", "error", evidence.session.env.events.latches.first, {
    message: `${listed(lines.map(({ role }) => pinName(evidence, role)))} ${what}, so the display receives wrong commands and data.`,
    evidence: why,
    fix: CHECK_PIN,
  });
}

export function stuckLines(evidence: Evidence, { isHarmful }: Context): Finding | undefined {
  const { words, wordBits, env, model } = evidence.session;
  const { lines = [], values = [] } = sampleOf(evidence) ?? {};
  const stuck = lines.filter(({ bit }) => !(wordBits.varying & bit));
  // Small numbers leave the top bits low. So does any amount of ASCII, and so do Clear and Home.
  const areTopAndLow = env.width > 4 && stuck.every(({ bit }) => values.every((value) => value < bit));
  const mayBeMeant = areTopAndLow && (model.screen?.hasFont ? !isHarmful() : values.length < MANY_VALUES);
  if (!stuck.length || mayBeMeant) return undefined;
  const levels = stuck.map(({ role, bit }) => `${role.toUpperCase()} is ${wordBits.alwaysSet & bit ? "high" : "low"}`);
  const why = `${listed(levels)} in all ${plural(words, "word")}, while the other data lines change.`;
  return report(evidence, stuck, stuck.length > 1 ? "never change" : "never changes", why);
}

/**
 * Lines are shorted if something is wrong, and they are equal in more different words than chance would give.
 * Pixels and text have patterns of their own, so where the commands are valid, only those count.
 */
export function shortedLines(evidence: Evidence, { isHarmful }: Context): Finding | undefined {
  const { wordBits, env, model } = evidence.session;
  const sample = hasChip(evidence) && !isHarmful() ? undefined : sampleOf(evidence);
  if (!sample) return undefined;
  const { lines, words, values } = sample;
  const areCommandsValid = hasChip(evidence) && !model.usage.invalid;
  const proof = areCommandsValid ? valuesOf(words.filter(({ flags }) => !flags)) : values;
  const changing = lines.filter(({ bit }) => wordBits.varying & bit);
  const areEqual = (a: Line, b: Line) => values.every((value) => !(value & a.bit) === !(value & b.bit));
  const joined = changing.map((a) => changing.filter((b) => areEqual(a, b))).find((group) => group.length > 1);
  if (!joined || proof.length < fewestValues(env.width)) return undefined;
  const why = `They are equal in ${values.length} different words, as they would be with a short circuit between them.`;
  return report(evidence, joined, "are always at the same level", why);
}
