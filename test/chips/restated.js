// Reads a chip's tables in a form that is short enough to restate from a datasheet.
import { CHIPS } from "../../src/chips/registry.js";
import { chipNamed } from "../../src/engine/parts.js";
import { tablesOf } from "../../src/engine/table.js";

export const chipOf = (name) => chipNamed(name, CHIPS);
const hex = (opcode) => opcode.toString(16).toUpperCase().padStart(2, "0");
const rowsOf = (name) => tablesOf(chipOf(name)).modes.normal.flatMap((row, at) => (row ? [[hex(at), row]] : []));

/** "B2-B3:2 C0" gives { B2: "2", B3: "2", C0: "0" }. Of two entries for an opcode, the later one counts. */
export function byOpcode(...texts) {
  const table = {};
  for (const entry of texts.join(" ").trim().split(/\s+/)) {
    const [opcodes, value = "0"] = entry.split(":");
    const [first, last = first] = opcodes.split("-").map((digits) => Number.parseInt(digits, 16));
    for (let opcode = first; opcode <= last; opcode++) table[hex(opcode)] = value;
  }
  return table;
}

/** For each opcode, the most parameters that it takes. */
export const mostParameters = (name) => Object.fromEntries(rowsOf(name).map(([at, row]) => [at, `${row.length - 1}`]));

/** The same, but "1..3" where a command may be sent with fewer. */
export function parameters(name) {
  const range = ({ least, length }) => (least === length ? `${length - 1}` : `${least - 1}..${length - 1}`);
  return Object.fromEntries(rowsOf(name).map(([at, row]) => [at, range(row)]));
}

export const opcodesWhere = (name, holds) =>
  rowsOf(name)
    .flatMap(([at, { command }]) => (holds(command) ? at : []))
    .join(" ");

/** In alphabetical order. */
export const keysWith = (name, flag) =>
  Object.entries(chipOf(name).settings)
    .flatMap(([key, spec]) => (spec[flag] ? key : []))
    .sort()
    .join(" ");

export const resetValues = (name) =>
  Object.fromEntries(
    Object.entries(chipOf(name).settings).flatMap(([key, { reset }]) => (reset === undefined ? [] : [[key, reset]])),
  );

/** "A B" gives { A: 0, B: 0 }. */
export const zeros = (keys) => Object.fromEntries(keys.split(" ").map((key) => [key, 0]));

/** By symbol, the rows of an AC table that have a figure. */
export const figures = (name, bus) =>
  Object.fromEntries(
    chipOf(name).buses[bus].limits.flatMap(({ symbol, min, max }) =>
      (min ?? max ?? null) === null ? [] : [[symbol, min ?? max]],
    ),
  );

export const supplyOf = (name) => chipOf(name).supplies.flatMap(({ from, to }) => [from, to]);
