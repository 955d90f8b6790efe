import type { SettingSpec } from "../../engine/settings.js";
import { lengthOf, tablesOf } from "../../engine/table.js";
import type { Chip, Command } from "../../engine/types.js";
import type { ChipFile, FileCommand } from "./format.js";
import { mistake, oneOf } from "./validate.js";

// A chip file's settings and commands, laid over those of the chip that it extends.

const WIDEST_SETTING = 16;

export function settingsOf({ settings = {} }: ChipFile, base: Chip): Record<string, SettingSpec> {
  const own = Object.entries(settings).map(([key, spec]) => [
    key,
    { label: key, ...(base.settings[key] as object), ...spec },
  ]);
  return { ...base.settings, ...Object.fromEntries(own) };
}

function checkFields({ bits, fields = {}, sets = {} }: FileCommand, keys: string[], place: string): void {
  const checkKey = (key: string, at: string) => oneOf(keys, "setting", key, at, 'A new one goes under "settings".');
  const letters: string[] = bits.match(/[a-z]/gi) ?? [];
  const stray = letters.find((letter) => !(letter in fields));
  if (stray)
    throw mistake(`${place}.bits`, `the letter ${stray} is not in "fields". Write * for a bit that is ignored.`);
  for (const [letter, target] of Object.entries(fields)) {
    const at = `${place}.fields.${letter}`;
    const width = letters.filter((each) => each === letter).length;
    const [key, high = width - 1, low = target.includes(":") ? high : 0] = target.split(/[:-]/);
    checkKey(key, at);
    if (Number(high) - Number(low) + 1 !== width || !width)
      throw mistake(at, `"bits" has the letter ${letter} ${width} times, which does not fit ${target}.`);
    if (Number(high) >= WIDEST_SETTING) throw mistake(at, `a setting has ${WIDEST_SETTING} bits at most.`);
  }
  for (const key of Object.keys(sets)) checkKey(key, `${place}.sets`);
}

function commandOf({ table: _, action, ...row }: FileCommand, base: Chip, keys: string[], place: string): Command {
  checkFields(row, keys, place);
  const parameters = lengthOf(row) - 1;
  if ((row.least ?? 0) > parameters)
    throw mistake(`${place}.least`, `the command has only ${parameters} parameter bytes.`);
  if (action === undefined) return row;
  const acting = Object.values(base.commands).flatMap((table) => table.filter((each) => each.action));
  oneOf(
    acting.flatMap((each) => each.action ?? []),
    "action",
    action,
    `${place}.action`,
    `"lcdscope chips ${base.id}" shows them.`,
  );
  const model = acting.find((each) => each.action === action);
  return { ...row, action: model?.action, enters: model?.enters, reads: model?.reads };
}

/** The file's rows come first, and a row of the base that they hide altogether is left out. */
export function commandsOf(file: ChipFile, base: Chip, keys: string[]): Chip["commands"] {
  const { commands = [], without = [] } = file;
  const names = Object.values(base.commands).flatMap((table) => table.map(({ name }) => name));
  for (const [i, name] of without.entries())
    oneOf(names, "command", name, `without[${i}]`, `"lcdscope chips ${base.id}" shows their names.`);
  const own = commands.map((row, i) => {
    const { table = "normal" } = row;
    oneOf(Object.keys(base.commands), "table", table, `commands[${i}].table`);
    return { table, command: commandOf(row, base, keys, `commands[${i}]`) };
  });
  const merged = { ...base.commands };
  for (const [mode, rows] of Object.entries(base.commands)) {
    const ahead = own.flatMap(({ table, command }) => (table === mode ? command : []));
    merged[mode] = [...ahead, ...rows.filter(({ name }) => !without.includes(name))];
  }
  const { modes } = tablesOf({ ...base, commands: merged });
  const reached = (mode: string) => new Set(modes[mode].map((row) => row?.command));
  const hidden = own.findIndex(({ table, command }) => !reached(table).has(command));
  if (hidden >= 0)
    throw mistake(`commands[${hidden}].bits`, "an earlier row has the same opcode, so this one is never used.");
  for (const mode of Object.keys(merged)) merged[mode] = merged[mode].filter((command) => reached(mode).has(command));
  return merged;
}
