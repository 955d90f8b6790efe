import type { Flags } from "../base/flags.js";
import { choicesOf } from "../core/index.js";
import type { Recording } from "../core/record.js";

/** The pins of the open report, and the ways to change them. A saved report has none of those. */
export interface Rewiring {
  roles: readonly string[];
  isInverted(role: string): boolean;
  /** With no channel, the pin is taken as not probed. */
  assign?(role: string, channel: string | undefined): void;
  invert?(role: string): void;
}

const pinsText = (pins: Record<string, string | undefined>) =>
  Object.entries(pins)
    .flatMap(([role, channel]) => (channel ? `${role}=${channel}` : []))
    .join(",");

/** The pins that the flags give so far, as far as they can be made out. */
export function pinsOf({ pins = "" }: Flags): Record<string, string> {
  const pairs = pins.split(",").map((pair) => pair.split("=").map((part) => part.trim()));
  return Object.fromEntries(pairs.filter(({ length }) => length === 2));
}

/** For a capture that could not be decoded: pins are given one by one, and detection finds the rest. */
export function firstWiring(flags: Flags, change: (flags: Flags) => void): Rewiring {
  return {
    roles: choicesOf("pins", flags.bus),
    isInverted: () => false,
    assign: (role, channel) => change({ pins: pinsText(reassigned(pinsOf(flags), role, channel)) }),
  };
}

/** Taking a channel that another pin has exchanges the two. */
export function reassigned(pins: Record<string, string>, role: string, channel: string | undefined) {
  const others = Object.entries(pins).map(([each, name]) => [each, name === channel ? pins[role] : name]);
  return { ...Object.fromEntries(others), [role]: channel } as Record<string, string | undefined>;
}

export function rewiring({ report, channels }: Recording, change?: (flags: Flags) => void): Rewiring {
  const pins = Object.fromEntries(channels.flatMap(({ name, roles }) => roles.map((role) => [role, name])));
  const inverted = channels.filter((channel) => channel.isInverted).map(({ name }) => name);
  const use = (wanted: Record<string, string | undefined>, isInverted = (name: string) => inverted.includes(name)) => {
    const signed = Object.entries(wanted).map(([role, name]) => [role, name && isInverted(name) ? `!${name}` : name]);
    change?.({ bus: report.bus, pins: pinsText(Object.fromEntries(signed)) });
  };
  return {
    roles: report.capture.table ? [] : choicesOf("pins", report.bus),
    isInverted: (role) => inverted.includes(pins[role]),
    assign: change && ((role, channel) => use(reassigned(pins, role, channel))),
    invert: change && ((role) => use(pins, (name) => inverted.includes(name) !== (name === pins[role]))),
  };
}
