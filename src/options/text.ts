import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";

/** "scl=Channel 2,sda=D1". A comma belongs to a name unless another "key=" follows it. */
export function parseAssignments(flag: string, text: string, example: string): Record<string, string> {
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((part) => /^\s*(\w+)\s*=\s*(.*?[^\s,])[\s,]*$/.exec(part));
  const entries = pairs.flatMap((pair) => (pair ? [[pair[1].toLowerCase(), pair[2]]] : []));
  if (entries.length < pairs.length)
    throw new InputError(`${flag} cannot use ${quoted(text)}. Write it like ${example}.`);
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (twice) throw new InputError(`${flag} names ${twice[0]} twice. Give each pin once.`);
  return Object.fromEntries(entries);
}
