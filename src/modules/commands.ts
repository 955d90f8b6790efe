import { listed } from "../base/text.js";
import { SECOND } from "../base/units.js";
import type { Model } from "../engine/model.js";
import { Setting } from "../engine/settings.js";
import { encodeRow, type Row, readField, tablesOf, withField } from "../engine/table.js";
import type { SentCommand } from "../engine/types.js";
import type { CommandChange } from "../report/report.js";

// Changes to the firmware's commands, made through the chip's own table.

export interface Sent extends SentCommand {
  mode: string;
  /** How many words of display data, and how many resets, came before it. */
  dataWords: number;
  resets: number;
  /** Of a command that was changed: the bytes that the firmware sent, or null if it is new; and what they now do. */
  original?: number[] | null;
  effects?: string[];
}

export interface Edit {
  keys: string[];
  to(value: number): number;
  /** Earlier commands for the setting stay as they are. */
  isLastOnly?: boolean;
}

const setsKey = ({ fields, sets }: Row, key: string) =>
  fields.some((field) => field.key === key) || sets.some(([each]) => each === key);

/** The value that each command gives the setting. One that sends only a part of it shares the value with its other half. */
function valuesSent(commands: readonly Sent[], { key, mask, spec }: Setting): Map<Sent, number> {
  const values = new Map<Sent, number>();
  let value = spec.reset ?? 0;
  let halves: Sent[] = [];
  let filled = 0;
  for (const command of commands) {
    const { row, bytes, dataWords } = command;
    const fields = row.fields.filter((field) => field.key === key && field.needs <= bytes.length);
    const fixed = row.sets.find(([each]) => each === key);
    if (!fields.length && !fixed) continue;
    const bits = fixed ? mask : fields.reduce((all, field) => all | field.mask, 0);
    value = fixed?.[1] ?? fields.reduce((all, field) => all | readField(field, bytes), value & ~bits);
    if (filled & bits || halves[0]?.dataWords !== dataWords) [halves, filled] = [[], 0];
    halves.push(command);
    filled |= bits;
    for (const half of halves) values.set(half, value);
  }
  return values;
}

/** The first command of that mode that gives the setting this value, and leaves the others as they are. */
function commandFor({ chip, settings }: Model, mode: string, key: string, value: number) {
  const sets = ({ fields, sets, length, pattern }: Row) =>
    length === pattern.length &&
    (fields.some((field) => field.key === key && field.mask === settings[key].mask) ||
      sets.some((pair) => pair[0] === key && pair[1] === value));
  const row = tablesOf(chip).modes[mode].find((each) => each && !each.command.burns && sets(each));
  const valueFor = (each: string) => (each === key ? value : settings[each].value);
  return row && { row, bytes: encodeRow(row, valueFor, row.command.usual) };
}

/** An address differs from one command to the next, so it is told by how far it moves from `before`. */
function effectOf({ settings }: Model, key: string, value: number, before = value): string {
  const { spec, mask } = settings[key];
  if (spec.address) return `${spec.label} ${value > before ? "plus" : "minus"} ${Math.abs(value - before)}`;
  const changed = new Setting(key, spec, mask);
  changed.value = value;
  return `${spec.label} ${changed.text({ ...settings, [key]: changed })}`;
}

/** The same command with another value for one setting; or, where the opcode is the value, the command for that one. */
function withValue(model: Model, command: Sent, key: string, value: number, effect: string): Sent {
  const { row, bytes, mode, original = bytes, effects = [] } = command;
  const fields = row.fields.filter((field) => field.key === key);
  const other = fields.length
    ? { row, bytes: fields.reduce((all, field) => withField(all, field, value), bytes) }
    : commandFor(model, mode, key, value);
  if (!other || other.bytes.join() === bytes.join()) return command;
  return { ...command, ...other, original, effects: [...new Set([...effects, effect])] };
}

/** A new command goes at the end of the last initialisation: ahead of Display On, of an address, or else of the data. */
function withNewCommand(model: Model, commands: readonly Sent[], key: string, value: number): readonly Sent[] {
  const { resets } = model.usage;
  const first = commands.find((each) => each.resets === resets);
  const opening = commands.filter((each) => each.resets === resets && each.dataWords === first?.dataWords);
  const { displaySwitch } = model.visibility;
  const places = opening.filter(({ mode }) => commandFor(model, mode, key, value));
  const endsSetUp = ({ row }: Sent) => row.fields.some((field) => model.settings[field.key].spec.address);
  const switchOn = displaySwitch && opening.findLast(({ row }) => setsKey(row, displaySwitch.key));
  const next =
    places.find((each) => each === switchOn && each.start === displaySwitch?.time) ??
    places.find(endsSetUp) ??
    places.at(-1);
  const added = next && commandFor(model, next.mode, key, value);
  if (!next || !added) return commands;
  const command = { ...next, ...added, original: null, effects: [effectOf(model, key, value)] };
  return commands.toSpliced(commands.indexOf(next), 0, command);
}

/** `model` has had these commands. A setting that the capture does not show is left alone. */
export function edited(model: Model, commands: readonly Sent[], edit: Edit): readonly Sent[] {
  return edit.keys.reduce((all, key) => {
    const setting = model.settings[key];
    const wanted = (value: number) => {
      const to = edit.to(value);
      // A line number wraps round, but an address stays: many drivers leave a window's end at the edge of RAM.
      return setting.spec.address && (to < 0 || to > setting.mask) ? value : to & setting.mask;
    };
    if (setting.origin === "reset" && !setting.spec.address)
      return withNewCommand(model, all, key, wanted(setting.value));
    const values = new Map([...valuesSent(all, setting)].slice(edit.isLastOnly ? -1 : 0));
    const changed = all.map((command) => {
      const value = values.get(command);
      if (value === undefined || wanted(value) === value) return command;
      return withValue(model, command, key, wanted(value), effectOf(model, key, wanted(value), value));
    });
    return changed.some((command, i) => command !== all[i]) ? changed : all;
  }, commands);
}

/** One entry for each kind of command that was changed, in order of time. It gives the first of them that data depends on. */
export function changesIn(commands: readonly Sent[]): CommandChange[] {
  const changed = commands.filter(({ original }) => original !== undefined);
  const changes = [...new Set(changed.map(({ row }) => row))].map((row) => {
    const alike = changed.filter((each) => each.row === row);
    const {
      start,
      original,
      bytes,
      effects = [],
    } = alike.findLast((each) => each.dataWords === alike[0].dataWords) ?? alike[0];
    return {
      time: start / SECOND,
      command: row.command.name,
      from: original ?? null,
      to: bytes,
      effect: listed(effects),
      count: alike.length,
    };
  });
  return changes.sort((a, b) => a.time - b.time);
}
