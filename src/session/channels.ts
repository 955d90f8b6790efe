import { ROLES, type Role } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { nearestWords, suggestion } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import type { Channel } from "../capture/types.js";

const ROLE_ALIASES = new Map<string, Role>([
  ["a0", "dc"],
  ["rs", "dc"],
]);
const CHANNELS_LISTED = 40;

export function channelList(channels: readonly Channel[]): string {
  const more = channels.length > CHANNELS_LISTED ? `, and ${channels.length - CHANNELS_LISTED} more` : "";
  return (
    channels
      .slice(0, CHANNELS_LISTED)
      .map(({ name }) => quoted(name))
      .join(", ") + more
  );
}

/** A channel is its name, else its number. */
function findChannel(channels: readonly Channel[], reference: string): number {
  const lower = reference.toLowerCase();
  const number = /^\d+$/.test(reference) ? Number(reference) : undefined;
  const numberInName = (name: string) => Number(/^(?:channel|ch|d|kanal|canal)\s*(\d+)$/i.exec(name)?.[1]);
  const isNumbered = channels.some((channel) => channel.number !== undefined || numberInName(channel.name) >= 0);
  const tests: ((channel: Channel, index: number) => boolean)[] = [
    ({ name }) => name === reference,
    ({ aliases }) => aliases?.includes(reference) ?? false,
    ({ name, aliases = [] }) => [name, ...aliases].some((each) => each.toLowerCase() === lower),
    (channel) => number !== undefined && (channel.number ?? numberInName(channel.name)) === number,
    (channel, index) =>
      index === number && (!isNumbered || (channel.number === undefined && !(numberInName(channel.name) >= 0))),
  ];
  for (const test of tests) {
    const index = channels.findIndex(test);
    if (index >= 0) return index;
  }
  const [near, second] = nearestWords(
    reference,
    channels.map(({ name }) => name),
  );
  const hint = near !== undefined && second === undefined ? `Did you mean ${quoted(near)}? ` : "";
  throw new InputError(
    `The capture has no channel ${quoted(reference)}. ${hint}Its channels are ${channelList(channels)}.`,
  );
}

/** Role to channel index, and the roles whose channel has "!" or "~" before it. */
export function resolvePins(
  pins: Record<string, string | number>,
  channels: readonly Channel[],
): { pins: Map<Role, number>; inverted: Role[] } {
  const resolved = new Map<Role, number>();
  const inverted: Role[] = [];
  for (const [key, reference] of Object.entries(pins)) {
    const role = ROLE_ALIASES.get(key.toLowerCase()) ?? ROLES.find((each) => each === key.toLowerCase());
    if (!role) {
      throw new InputError(
        `${quoted(key)} is not a pin. ${suggestion(key, ROLES, `"lcdscope chips CHIP" lists the pins of each bus.`)}`,
      );
    }
    if (resolved.has(role)) throw new InputError(`The pin ${role} is given twice. Give each pin once.`);
    const text = String(reference);
    const isInverted = /^[!~]./.test(text) && !channels.some(({ name }) => name.toLowerCase() === text.toLowerCase());
    const index = findChannel(channels, isInverted ? text.slice(1) : text);
    if (isInverted) inverted.push(role);
    const taken = [...resolved].find(
      ([other, channel]) =>
        channel === index && !(new Set([other, role]).has("sdo") && new Set([other, role]).has("sda")),
    );
    if (taken) {
      throw new InputError(
        `Both ${taken[0]} and ${role} are given the channel ${quoted(channels[index].name)}. Give each pin its own.`,
      );
    }
    resolved.set(role, index);
  }
  return { pins: resolved, inverted };
}
