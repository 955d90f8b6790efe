import type { Settings } from "./settings.js";
import type { Chip, Command } from "./types.js";

/** Where a field lies in a command's bytes, and which bits of a setting it fills. */
export interface Field {
  key: string;
  /** Bit places, counted from the first byte's D7, most significant first. */
  places: number[];
  shift: number;
  mask: number;
  /** How many of the command's bytes it takes to hold it. */
  needs: number;
}

export interface Row {
  command: Command;
  /** Its bytes when whole, and the fewest that it may end with. */
  length: number;
  least: number;
  /** For each byte of the pattern: the fixed bits, and their values. */
  fixed: number[];
  pattern: number[];
  fields: Field[];
  sets: [key: string, value: number][];
  /** How many of the 256 opcodes select this row. */
  opcodes: number;
  /** The bits that knowing the table saves on one of its opcodes, over taking any byte as likely as any other. */
  bits: number;
}

export interface Tables {
  /** By mode, then by first byte. */
  modes: Record<string, (Row | undefined)[]>;
  /** The bits that each setting has. */
  masks: Map<string, number>;
}

type Shape = Omit<Row, "opcodes" | "bits">;

/** The mask of a bit place within its byte. */
const bitAt = (place: number) => 0x80 >> (place & 7);

function shapeOf(command: Command): Shape {
  const bits = command.bits.replaceAll(" ", "");
  const fixed = new Array<number>(bits.length / 8).fill(0);
  const pattern = [...fixed];
  const placesOf: Record<string, number[]> = {};
  for (let place = 0; place < bits.length; place++) {
    const bit = bits[place];
    if (bit === "0" || bit === "1") fixed[place >> 3] |= bitAt(place);
    else if (placesOf[bit]) placesOf[bit].push(place);
    else placesOf[bit] = [place];
    if (bit === "1") pattern[place >> 3] |= bitAt(place);
  }
  const fields = Object.entries(command.fields ?? {}).map(([letter, target]) => {
    const [key, range = ""] = target.split(":");
    const places = placesOf[letter] ?? [];
    const shift = Number(range.slice(range.indexOf("-") + 1));
    return { key, places, shift, mask: (2 ** places.length - 1) << shift, needs: ((places.at(-1) ?? 0) >> 3) + 1 };
  });
  const length = lengthOf(command);
  const least = command.least === undefined ? length : 1 + command.least;
  return { command, length, least, fixed, pattern, fields, sets: Object.entries(command.sets ?? {}) };
}

/** The chips of a family share most of their commands. */
const shapes = new WeakMap<Command, Shape>();

function compileRow(command: Command): Row {
  const shape = shapes.get(command) ?? shapeOf(command);
  shapes.set(command, shape);
  const { length, least, fixed, pattern, fields, sets } = shape;
  return { command, length, least, fixed, pattern, fields, sets, opcodes: 0, bits: 0 };
}

/** A rare command is expected this much less often than another. */
const RARE = 1 / 16;
const weightOf = ({ rare }: Command) => (rare ? RARE : 1);

const compiled = new WeakMap<Chip, Tables>();

/** Where two rows match an opcode, the earlier one has it. */
export function tablesOf(chip: Chip): Tables {
  const known = compiled.get(chip);
  if (known) return known;
  const tables: Tables = { modes: {}, masks: new Map() };
  for (const [mode, commands] of Object.entries(chip.commands)) {
    const byOpcode = new Array<Row | undefined>(256).fill(undefined);
    const allWeight = commands.reduce((sum, command) => sum + weightOf(command), 0);
    for (const row of commands.map(compileRow)) {
      const free = ~row.fixed[0] & 255;
      // Every value of the free bits, from all ones down to none.
      for (let rest = free, done = false; !done; done = rest === 0, rest = (rest - 1) & free) {
        if (byOpcode[row.pattern[0] | rest]) continue;
        byOpcode[row.pattern[0] | rest] = row;
        row.opcodes++;
      }
      row.bits = Math.log2((256 * weightOf(row.command)) / (allWeight * row.opcodes));
      for (const { key, mask } of row.fields) tables.masks.set(key, (tables.masks.get(key) ?? 0) | mask);
    }
    tables.modes[mode] = byOpcode;
  }
  compiled.set(chip, tables);
  return tables;
}

/** The field's bits, in their place within the setting. */
export function readField({ places, shift }: Field, bytes: readonly number[]): number {
  let value = 0;
  for (let i = 0; i < places.length; i++) value = (value << 1) | ((bytes[places[i] >> 3] >> (7 - (places[i] & 7))) & 1);
  return value << shift;
}

/** The same bytes with this field taken from a setting's value. */
export function withField(bytes: readonly number[], { places, shift }: Field, value: number): number[] {
  const changed = [...bytes];
  places.forEach((place, i) => {
    const isSet = (value >> (shift + places.length - 1 - i)) & 1;
    changed[place >> 3] = isSet ? changed[place >> 3] | bitAt(place) : changed[place >> 3] & ~bitAt(place);
  });
  return changed;
}

/** The bytes that would set the row's fields to these values. */
export function encodeRow(row: Row, valueFor: (key: string) => number, others = row.pattern): number[] {
  return row.fields.reduce((bytes, field) => withField(bytes, field, valueFor(field.key)), [...others]);
}

/** What a command has set, in plain units. */
export function describeFields(fields: readonly Field[], sets: Row["sets"], settings: Settings): string {
  const keys = new Set([...fields.map((field) => field.key), ...sets.map(([key]) => key)]);
  return [...keys]
    .map((key) => settings[key])
    .map((setting) => `${setting.spec.label} ${setting.text(settings)}${setting.known ? "" : " so far"}`)
    .join(", ");
}

function beginsWith({ bits }: Command, opcode: number): boolean {
  for (let at = 0, bit = 7; bit >= 0; at++) {
    const char = bits[at];
    if (char === " ") continue;
    if (char === ((opcode >> bit--) & 1 ? "0" : "1")) return false;
  }
  return true;
}

/** For each table, the opcodes that were looked up. */
const lookedUp = new WeakMap<readonly Command[], Map<number, Command | undefined>>();

/** The command that an opcode is in one table. It compiles no table, so it is cheap. */
export function commandIn(table: readonly Command[], opcode: number): Command | undefined {
  const known = lookedUp.get(table) ?? new Map<number, Command | undefined>();
  lookedUp.set(table, known);
  if (known.has(opcode)) return known.get(opcode);
  const command = table.find((each) => beginsWith(each, opcode));
  known.set(opcode, command);
  return command;
}

/** The same in each of the chip's tables that has it. */
export const commandsFor = ({ commands }: Chip, opcode: number): Command[] =>
  Object.values(commands).flatMap((table) => commandIn(table, opcode) ?? []);

export const lengthOf = ({ bits, extra = 0 }: Command) => bits.replaceAll(" ", "").length / 8 + extra;
