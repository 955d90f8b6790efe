// Holds a chip to tables that are restated from its datasheet. The notation is described at each function.
import { describe, expect, test } from "vitest";
import { boundsOf } from "../../../src/engine/parts.js";
import { tablesOf } from "../../../src/engine/table.js";
import { bench, repeat } from "../bench.js";

const items = (text = "", separator = /[,\n]/) =>
  text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

/** "B8 00*15" is B8h and fifteen zeros. */
const bytesOf = (step) =>
  items(step, " ").flatMap((word) => {
    const [byte, count = 1] = word.split("*");
    return repeat(Number.parseInt(byte, 16), Number(count));
  });

/** "DON 0, RR 128". A later entry replaces an earlier one, so a chip can amend its family's list. */
const valuesOf = (text) =>
  Object.fromEntries(items(text).map((item) => [item.split(" ")[0], Number(item.split(" ")[1])]));

/** A row is "marks commands | expectation". The commands are hex bytes, with a comma between two commands. */
const rowsOf = (table) =>
  items(table, "\n").map((line) => {
    const [, marks, commands, expected] = /^([?!]*)([^|]*)\|?(.*)$/.exec(line);
    return { line, marks, steps: items(commands).map(bytesOf), expected: expected.trim() };
  });

/** "tCYS 260" is a minimum in nanoseconds and "tr ≤15" a maximum. "50/100" has a figure for each supply. */
function limitText(limit) {
  const figures = boundsOf(limit).map(
    ([revision, bound]) => `${revision ? `${revision}:` : ""}${[bound ?? "none"].flat().join("/")}`,
  );
  return `${limit.symbol.replace(", ", " and ")} ${limit.max === undefined ? "" : "≤"}${figures.join(" ")}`;
}

const COMPLAINTS = { reserved: "reserved-value", outside: "address-range", unknown: "unknown-command" };

/**
 * The last command of a row is the one tested. "?" marks one that working firmware seldom sends, and "!" one that
 * programs memory. The expectation is "KEY shown value; ...", or one of COMPLAINTS. Every command must have a row.
 */
function checkCommands(fresh, send, table) {
  const { chip } = fresh();
  const untested = new Set(Object.values(chip.commands).flat());
  for (const { line, marks, steps, expected } of rowsOf(table)) {
    const display = send(fresh().reset(), steps.slice(0, -1));
    const bytes = steps.at(-1);
    const row = tablesOf(chip).modes[display.model.mode][bytes[0]];
    const { codes } = send(display, [bytes]);
    const complaint = COMPLAINTS[expected];
    expect(
      codes.filter((code) => Object.values(COMPLAINTS).includes(code)),
      line,
    ).toEqual(complaint ? [complaint] : []);
    if (complaint) continue;
    untested.delete(row.command);
    const shown = items(expected, ";").map((item) =>
      item.replace(/^(\w+) .*/, (_, key) => `${key} ${display.shown(key)}`),
    );
    expect(shown.join("; "), line).toBe(expected);
    expect(row.length, line).toBe(bytes.length);
    expect(`${row.command.rare ? "?" : ""}${codes.includes("burns-memory") ? "!" : ""}`, line).toBe(marks);
  }
  expect([...untested].map(({ bits, name }) => `${bits} ${name}`)).toEqual([]);
}

const settingsOf = ({ model }) => Object.values(model.settings);
const valuesIn = (settings) => Object.fromEntries(settings.map(({ key, value }) => [key, value]));
const knownIn = (display) => valuesIn(settingsOf(display).filter(({ known }) => known));

/** The expectation is the finding's code and words of its state. "?" marks a state in which some modules work. */
function checkStates(fresh, send, table) {
  expect(fresh().blocker).toBeUndefined();
  for (const { line, marks, steps, expected } of rowsOf(table)) {
    const { code, state, unless } = send(fresh(), steps).model.visibility.blocker ?? {};
    const [expectedCode, words = ""] = items(expected, ":");
    expect({ code, marks: unless ? "?" : "" }, line).toEqual({ code: expectedCode, marks });
    expect(state ?? "", line).toContain(words);
  }
}

function panelText([name, { needs = {}, sold, scannedRows }]) {
  const notes = [...Object.entries(needs).map((need) => need.join("=")), scannedRows && `scans ${scannedRows}`];
  return [name, ...notes, sold === false && "unsold"].filter(Boolean).join(" ");
}

const ROLES = ["visible", "address", "contrast", "stepped", "operand"];
const TRAITS = ["hasHighSelect", "mayNotAcknowledge"];

export function datasheet(id, sheet) {
  const { options, send = (display, steps) => display.send(...steps) } = sheet;
  const fresh = () => bench(id, options);

  describe(`the ${id}`, () => {
    test("has the AC tables of its datasheet", () => {
      const { buses } = fresh().chip;
      const sourced = Object.entries(buses).flatMap(([bus, { limits }]) => {
        const rows = limits.filter(({ symbol }) => symbol !== "-").map(limitText);
        return rows.length ? [[bus, rows.sort()]] : [];
      });
      const stated = Object.entries(sheet.timing ?? {}).map(([bus, table]) => [bus, items(table).sort()]);
      expect(Object.fromEntries(sourced)).toEqual(Object.fromEntries(stated));
    });

    test("has its supply ranges, input levels, bus options and panels", () => {
      const { chip } = fresh();
      expect(chip.supplies.map(({ from, to }) => `${from}-${to}`)).toEqual(items(sheet.supplies));
      for (const [vdd, low, high] of sheet.levels ?? [])
        expect(chip.inputLevels(vdd)).toEqual({ low: expect.closeTo(low), high: expect.closeTo(high) });
      const withOptions = Object.entries(chip.buses).filter(([, port]) => Object.keys(port).length > 1);
      expect(Object.fromEntries(withOptions.map(([bus, { limits, ...rest }]) => [bus, rest]))).toEqual(
        sheet.buses ?? {},
      );
      expect(TRAITS.filter((trait) => chip[trait])).toEqual(items(sheet.traits));
      expect(Object.entries(chip.panels ?? {}).map(panelText)).toEqual(items(sheet.panels));
    });

    test("decodes its command table", () => checkCommands(fresh, send, sheet.commands));

    test("takes its reset values", () => {
      const reset = valuesOf(sheet.reset);
      expect(knownIn(fresh().reset())).toEqual(reset);
      if (!sheet.softwareReset) return;
      const { opcode, keeps } = sheet.softwareReset;
      const restored = Object.entries(reset).filter(([key]) => !items(keeps, " ").includes(key));
      expect(knownIn(fresh().command(opcode))).toEqual(Object.fromEntries(restored));
    });

    test("is assumed to be working until the capture shows otherwise", () => {
      const display = fresh();
      const zeros = Object.fromEntries(settingsOf(display).map(({ key }) => [key, 0]));
      expect(valuesIn(settingsOf(display))).toEqual({ ...zeros, ...valuesOf(sheet.reset), ...valuesOf(sheet.assumed) });
      checkStates(fresh, send, sheet.states);
    });

    // A family's lists may name settings that this chip lacks.
    test("knows what each of its settings is for", () => {
      const settings = settingsOf(fresh());
      const keysWhere = (holds) => settings.filter(holds).map(({ key }) => key);
      for (const role of ROLES) {
        const listed = items(sheet.roles[role], " ");
        expect(
          keysWhere(({ spec }) => spec[role]),
          role,
        ).toEqual(keysWhere(({ key }) => listed.includes(key)));
      }
    });
  });
}
