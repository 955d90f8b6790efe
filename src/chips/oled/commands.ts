import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";
import { switchedOff } from "../blockers.js";
import type { Design } from "./design.js";

// What the monochrome and the grey controllers have in common.

export const DISPLAY: Command    = { bits: "1010 111D",            name: "Display on/off", fields: { D: "DON" } };
export const LOCK: Command       = { bits: "1111 1101  **** *L**", name: "Command lock",   fields: { L: "LOCK" }, action: "lock" };
export const SCROLL: Command     = { bits: "0010 111A",            name: "Scroll on/off",  fields: { A: "SCROLL" }, action: "scroll" };
export const FADE: Command       = { bits: "0010 0011  **MM ****", name: "Fade and blink", fields: { M: "FADE" }, action: "fade", rare: true };
export const NOP: Command        = { bits: "1110 0011",            name: "No operation",   action: "nop", rare: true };

/** A parameter byte whose low bits hold a number below `count`. */
export const below = (count: number, letter: string) => letter.repeat(Math.ceil(Math.log2(count))).padStart(8, "*");

export const comLines = ({ isTurned, width, height }: Design) => (isTurned ? width : height);

export const phase = (label: string, reset: number | undefined, clocksEach = 1): SettingSpec =>
  ({ label, reset, show: (value) => `${value * clocksEach} clocks`, valid: (value) => value > 0 });

/** The display clock's divider, which counts from 1 or in powers of two. */
export const divider = (reset: number): SettingSpec => ({ label: "divided by", reset, show: (value) => String(value + 1) });
export const binaryDivider = (reset: number): SettingSpec => ({ ...divider(reset), show: (value) => String(2 ** value) });

/** The levels that a datasheet lists, as shares of VCC. */
export const ofVcc = (label: string, reset: number | undefined, levels: Record<number, number> = {}): SettingSpec =>
  ({ label, reset, show: (value) => (value in levels ? `${levels[value].toFixed(2)} VCC` : `code ${value}`) });

export function sharedSettings(design: Design) {
  const [rows, fewestRows] = [comLines(design), design.fewestRows ?? 16];
  return {
    DON:    { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
    START:  { label: "start line", reset: 0, visible: true },
    ADC:    { label: "columns", reset: 0, show: NORMAL_REVERSED, visible: true },
    REV:    { label: "pixels", reset: 0, show: ["normal", "inverted"], visible: true },
    ALLON:  { label: "all pixels lit", reset: 0, show: OFF_ON, visible: true },
    SCAN:   { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
    MUX:    { label: "multiplex", reset: rows - 1, show: (value) => `1/${value + 1}`, visible: true, valid: (value) => value >= fewestRows - 1 && value < rows },
    OFFSET: { label: "offset", reset: 0, visible: true },
    DIVIDE: divider(0),
  } satisfies Record<string, SettingSpec>;
}

export function windowSettings(columns: number) {
  return {
    COLUMN:       { label: "column", reset: 0, address: true, valid: (column) => column < columns },
    FIRST_COLUMN: { label: "first column", reset: 0, address: true, valid: (column) => column < columns },
    LAST_COLUMN:  { label: "last column", reset: columns - 1, address: true, startsAt: "FIRST_COLUMN" },
  } satisfies Record<string, SettingSpec>;
}

/** `unit` is what RAM is addressed in from top to bottom. */
export function scrollSettings({ scrollFrames = [] }: Design, unit: string) {
  return {
    SCROLL:       { label: "scrolling", reset: 0, show: OFF_ON },
    SCROLL_LEFT:  { label: "to the", show: ["right", "left"] },
    SCROLL_FIRST: { label: `from ${unit}` },
    SCROLL_LAST:  { label: `to ${unit}` },
    SCROLL_STEP:  { label: "a step every", show: (value) => `${scrollFrames[value]} frames`, valid: (value) => value < scrollFrames.length },
    SCROLL_BY:    { label: "columns a step" },
    SCROLL_FROM:  { label: "from column" },
    SCROLL_TO:    { label: "to column" },
  } satisfies Record<string, SettingSpec>;
}

/** Settings that only some chips have. Each chip lists those that its commands name. */
export const OPTIONAL_SETTINGS = {
  COMPINS: { label: "COM pins", reset: 1, show: ["sequential", "alternating"] },
  COMSWAP: { label: "sides", reset: 0, show: ["normal", "swapped"] },
  SEGPINS: { label: "SEG pins", reset: 1, show: ["sequential", "alternating"] },
  SEGSWAP: { label: "sides", reset: 0, show: ["normal", "swapped"] },
  LOCK:    { label: "commands", reset: 0, show: ["unlocked", "locked"], stepped: true },
  FADE:    { label: "fade", reset: 0, show: ["off", "in", "out", "blinking"] },
  IREF:    { label: "reference current", reset: 0, show: ["external", "internal"] },
  GPIO:    { label: "GPIO", reset: 2, show: ["floating", "input", "low", "high"] },
} satisfies Record<string, SettingSpec>;

/** Those of `settings` that the commands set, and those that the model `needs` whatever the commands. */
export function settingsUsed(commands: readonly Command[], settings: Record<string, SettingSpec>, needs: readonly string[]) {
  const named = commands.flatMap(({ fields = {}, sets = {} }) => [...Object.values(fields).map((target) => target.split(":")[0]), ...Object.keys(sets)]);
  const used = new Set([...needs, ...named]);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => used.has(key)));
}

export const SWITCHED_OFF = switchedOff("DON", "Send Display on (AFh) after initialisation.");
