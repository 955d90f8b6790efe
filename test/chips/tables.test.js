import { expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { CHIPS } from "../../src/chips/registry.js";
import { tablesOf } from "../../src/engine/table.js";

test.each(CHIPS.map((chip) => [chip.id, chip]))("the %s's tables hold together", (_, chip) => {
  for (const [mode, commands] of Object.entries(chip.commands)) {
    const reachable = new Set(tablesOf(chip).modes[mode].map((row) => row?.command));
    for (const command of commands) {
      const bits = command.bits.replaceAll(" ", "");
      expect([bits.length % 8, reachable.has(command)], command.name).toEqual([0, true]);
      expect([...new Set(bits.replace(/[01*]/g, ""))].sort(), command.name).toEqual(
        Object.keys(command.fields ?? {}).sort(),
      );
      const keys = [
        ...Object.values(command.fields ?? {}).map((target) => target.split(":")[0]),
        ...Object.keys(command.sets ?? {}),
      ];
      expect(Object.keys(chip.settings), command.name).toEqual(expect.arrayContaining(keys));
    }
  }
  for (const [bus, { limits }] of Object.entries(chip.buses)) {
    const measured = [...Object.keys(BUSES[bus].intervals), "rise", "fall", "execClear", "execCommand", "execData"];
    for (const { rule, interval, hidden } of limits) {
      if (!hidden)
        expect(measured, `${bus} ${rule}`).toContain(
          interval ?? rule.replace(/-(.)/, (_, letter) => letter.toUpperCase()),
        );
    }
  }
});
