import type { Command, DotPanelSpec, Size } from "../../engine/types.js";
import type { Schema } from "./validate.js";

// The chip file: its types, and its JSON Schema, which both checks a file and is published as docs/schema/chip.json.

/** Nanoseconds: one figure, one for each supply range, or null where none is known. */
type Figures = number | number[] | null;

export interface FileLimit {
  rule: string;
  symbol?: string;
  min?: Figures;
  max?: Figures;
  interval?: string;
  hidden?: string;
  marks?: string;
  pins?: string[];
  unnoticedBelow?: number;
}

export interface FileCommand extends Pick<Command, "bits" | "name" | "fields" | "sets" | "extra" | "least" | "burns"> {
  action?: string;
  table?: string;
}

export interface FilePanel extends Pick<DotPanelSpec, "seg" | "com" | "description" | "bgr" | "inverted" | "needs"> {
  scannedRows?: number;
  ram?: Size;
}

/** A chip of the user's own, told by how it differs from one that lcdscope has. See docs/adding-a-chip.md. */
export interface ChipFile {
  schema: 1;
  extends: string;
  name: string;
  source?: string;
  ram?: Size;
  commands?: FileCommand[];
  without?: string[];
  settings?: Record<string, { label?: string; reset?: number; show?: string[] }>;
  addresses?: number[];
  supplies?: { from: number; to: number }[];
  limits?: Record<string, FileLimit[]>;
  panels?: Record<string, FilePanel>;
}

const patterned = (pattern: string, description: string): Schema => ({ type: "string", pattern, description });
const text = (description: string): Schema => ({ type: "string", minLength: 1, maxLength: 300, description });
const flag = (description: string): Schema => ({ type: "boolean", description });
const whole = (minimum: number, maximum: number, description: string): Schema => ({
  type: "integer",
  minimum,
  maximum,
  description,
});
const list = (items: Schema, description: string, minItems = 0): Schema => ({
  type: "array",
  items,
  minItems,
  description,
});
const named = (propertyNames: Schema, additionalProperties: Schema, description: string): Schema => ({
  type: "object",
  propertyNames,
  additionalProperties,
  description,
});
const object = (required: string[], description: string, properties: Record<string, Schema>): Schema => ({
  type: "object",
  description,
  required,
  properties,
  additionalProperties: false,
});

export function chipSchema(): Schema {
  const key = patterned("^[A-Z][A-Za-z0-9_]*$", "A setting's key, such as CONTRAST.");
  const value = whole(0, 0xffff, "A setting's value.");
  const size = (description: string) =>
    object(["width", "height"], description, { width: whole(8, 2048, "Pixels."), height: whole(8, 2048, "Pixels.") });
  const nanoseconds: Schema = { type: "number", minimum: 0, maximum: 1e10, description: "Nanoseconds." };
  const figures = {
    ...list(nanoseconds, "Nanoseconds: one figure, a list with one for each supply, or null if none is known.", 1),
    type: ["number", "array", "null"],
    minimum: 0,
    maximum: 1e10,
  };
  const volts: Schema = { type: "number", minimum: 0, maximum: 50, description: "Volts." };
  const lines = (what: string) =>
    patterned("^ *\\d{1,4}( *- *\\d{1,4})?( *, *\\d{1,4}( *- *\\d{1,4})?)* *$", `${what}, such as "64-127,0-63".`);

  const command = object(["bits", "name"], "A row of the command table.", {
    bits: patterned(
      "^( *[01*A-Za-z]){8}(( *[01*A-Za-z]){8})* *$",
      'Eight characters a byte, such as "1000 0001 **VV VVVV": 0 and 1 are fixed, * is ignored, a letter is a bit of a field.',
    ),
    name: text("What the log calls it."),
    fields: named(
      patterned("^[A-Za-z]$", "One letter of the bits."),
      patterned("^[A-Z][A-Za-z0-9_]*(:\\d{1,2}(-\\d{1,2})?)?$", 'A setting\'s key, or some of its bits: "COLUMN:7-4".'),
      "The setting that each letter fills.",
    ),
    sets: named(key, value, "Settings that the opcode itself fixes."),
    action: text("What it does besides changing settings: one of the actions of the extended chip."),
    extra: whole(0, 4096, "Parameter bytes after those in the bits, which are only logged."),
    least: whole(0, 4096, "The fewest parameter bytes that may be sent."),
    burns: flag("It programs one-time memory."),
    table: text('The command table that it is in, where the chip has several. The default is "normal".'),
  });
  const limit = object(["rule"], "A row of an AC table.", {
    rule: patterned("^[a-z]+(-[a-z]+)*$", "A rule's id, such as clock-cycle."),
    symbol: text("The datasheet's symbol."),
    min: figures,
    max: figures,
    interval: text("What is measured, where the rule's id does not say."),
    hidden: text("Why no capture can show it."),
    marks: patterned(
      "^(10-90|20-80|30-70)$",
      'The levels between which an edge is timed, in per cent: "10-90", "20-80" or "30-70".',
    ),
    pins: list(text("A pin's role."), "The pins whose edges are timed, if not all."),
    unnoticedBelow: { ...nanoseconds, description: "The chip ignores a reset pulse of fewer nanoseconds." },
  });
  const panel = object(["seg", "com"], "How a panel is wired to the chip.", {
    seg: lines("The SEG line behind each column, left to right"),
    com: lines("The COM line behind each row, top to bottom"),
    description: text("The module."),
    bgr: flag("The colour filters are in blue, green, red order."),
    inverted: flag("The panel inverts the colours, as IPS panels do."),
    needs: named(key, value, "Settings that it needs."),
    scannedRows: whole(1, 64, "On a page LCD, the rows that the duty pins select."),
    ram: size("On a TFT, the RAM size that the module's configuration pins select."),
  });
  const setting = object([], "A new setting, or what differs in one that the extended chip has.", {
    label: text("What the log calls it."),
    reset: whole(0, 0xffff, "Its value after reset."),
    show: list(text("A value's name."), "A name for each value, from 0."),
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "lcdscope chip file",
    ...object(["schema", "extends", "name"], "A chip, described by how it differs from one that lcdscope knows.", {
      $schema: text("This schema, for an editor."),
      schema: { const: 1, description: "The version of this format." },
      extends: text("The chip whose model, buses and commands it starts from."),
      name: patterned("^[A-Za-z0-9][A-Za-z0-9 ._-]{0,39}$", "Its part number: up to 40 letters, digits and dashes."),
      source: text("Where its figures come from."),
      ram: size("The size of display RAM."),
      commands: list(command, "Commands to add. They take priority over those of the extended chip."),
      without: list(text("A command's name."), "Commands of the extended chip that this one lacks."),
      settings: named(key, setting, "Settings, by their keys."),
      addresses: list(whole(0, 127, "A 7-bit address, in decimal."), "Its I2C addresses.", 1),
      supplies: list(
        object(["from", "to"], "A range.", { from: volts, to: volts }),
        "A supply range for each AC table.",
        1,
      ),
      limits: named(
        text("A bus's id."),
        list(limit, "Its AC table."),
        "The timing limits of each bus. None is inherited from the extended chip.",
      ),
      panels: {
        ...named(
          patterned("^[a-z0-9][a-z0-9-]*$", "A name in lower case, such as 128x64-flipped."),
          panel,
          "Presets, the default first.",
        ),
        minProperties: 1,
      },
      chips: { description: 'The listing that "lcdscope chips --json" also prints. It is ignored.' },
    }),
  };
}
