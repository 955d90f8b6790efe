import { InputError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import { listed, printable, quoted } from "../../base/text.js";

// The part of JSON Schema that the chip file uses. Unlike a general validator, it words each mistake for a person.

export interface Schema {
  $schema?: string;
  title?: string;
  description: string;
  type?: string | string[];
  const?: number;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  items?: Schema;
  minItems?: number;
  required?: string[];
  properties?: Record<string, Schema>;
  propertyNames?: Schema;
  additionalProperties?: Schema | false;
  minProperties?: number;
}

/** `place` is a path such as commands[2].bits. */
export function mistake(place: string, what: string): InputError {
  return new InputError(printable(`The chip file has a mistake${place && ` at ${place}`}: ${what}`.trim()));
}

const TYPE_NAMES: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
  null: "null",
};

const typeOf = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** What the value should be, if it is not that. */
function unmet(value: unknown, schema: Schema): string | undefined {
  const { minimum = -Infinity, maximum = Infinity, minLength = 0, maxLength = Infinity, pattern = "" } = schema;
  const types = [schema.type ?? []].flat();
  const isOfType = (type: string) => (type === "integer" ? Number.isInteger(value) : type === typeOf(value));
  if (types.length && !types.some(isOfType))
    return `must be ${listed(
      types.map((type) => TYPE_NAMES[type]),
      "or",
    )}`;
  if (schema.const !== undefined && value !== schema.const) return `must be ${schema.const}`;
  if (typeof value === "number" && !(value >= minimum && value <= maximum))
    return `must be from ${minimum} to ${maximum}`;
  if (typeof value === "string") {
    if (value.length < minLength || value.length > maxLength)
      return `must have ${minLength} to ${maxLength} characters`;
    if (value !== printable(value) || !new RegExp(pattern).test(value)) return `cannot be ${quoted(value)}`;
  }
  const count = typeof value === "object" && value ? Object.keys(value).length : Infinity;
  return count < (schema.minItems ?? schema.minProperties ?? 0) ? "must not be empty" : undefined;
}

const meaningOf = ({ description }: Schema) => `About this key: ${description}`;

/** Throws at the first mistake. */
export function validate(value: unknown, schema: Schema, place = ""): void {
  const fault = unmet(value, schema);
  if (fault) throw mistake(place, `it ${fault}. ${meaningOf(schema)}`);
  const { items, required = [], properties = {}, propertyNames, additionalProperties } = schema;
  if (items && Array.isArray(value)) for (const [i, item] of value.entries()) validate(item, items, `${place}[${i}]`);
  if (schema.type !== "object") return;
  const given = new Map(Object.entries(value as object).filter(([, each]) => each !== undefined));
  for (const [key, each] of given) {
    const own = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (!own) throw mistake(place, `there is no key ${quoted(key)}. ${suggestion(key, Object.keys(properties))}`);
    if (propertyNames) validate(key, propertyNames, place);
    validate(each, own, place ? `${place}.${key}` : key);
  }
  const missing = required.find((key) => !given.has(key));
  if (missing) throw mistake(place, `"${missing}" is missing. ${meaningOf(properties[missing])}`);
}

export function oneOf(known: readonly string[], kind: string, given: string, place: string, otherwise?: string): void {
  if (!known.includes(given))
    throw mistake(place, `there is no ${kind} ${quoted(given)}. ${suggestion(given, [...new Set(known)], otherwise)}`);
}
