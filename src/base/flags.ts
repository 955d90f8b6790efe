import { InputError } from "./errors.js";
import { suggestion } from "./suggest.js";
import { quoted } from "./text.js";

/** Options as they are typed, by flag name without its dashes. A switch has "", and a panel or chip file its contents. */
export type Flags = Record<string, string>;

/** A value of --chip or --panel that is the contents of a file, and not a name. */
export const isFileText = (text = "") => text.trimStart().startsWith("{");

export const badValue = (name: string, text: string, example: string) =>
  new InputError(`--${name} cannot use ${quoted(text)}. Write it like ${example}.`);

/** The choice that a flag names. The first is the default. */
export function choiceOf<const T extends string | number>(flags: Flags, name: string, choices: readonly T[]): T {
  const text = flags[name] ?? String(choices[0]);
  const choice = choices.find((each) => String(each) === text.toLowerCase());
  if (choice === undefined)
    throw new InputError(`--${name} cannot be ${quoted(text)}. ${suggestion(text, choices.map(String), "", Infinity)}`);
  return choice;
}
