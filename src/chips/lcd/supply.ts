import { listed } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import type { Setting } from "../../engine/settings.js";
import type { Blocker } from "../../engine/types.js";

// The circuits with which an LCD controller makes its drive voltages.

export const ALL_EXTERNAL = "If the module supplies every drive level itself, say so with --external-supply.";

/**
 * `circuits` names the circuit that each setting switches, from the booster to the one that drives the panel. Some
 * modules feed that last one from their own supply, and work with the others off.
 */
export function supplyBlockers(circuits: Record<string, string>, fix: string): Blocker[] {
  const off = (...keys: string[]): Blocker => ({
    code: "lcd-power-off",
    when: Object.fromEntries(keys.map((key) => [key, 0])),
    state: `with its ${listed(keys.map((key) => circuits[key]))} off`,
    fix,
  });
  const [last, ...earlier] = Object.keys(circuits).reverse();
  return [
    { ...off(...Object.keys(circuits)), fix: `${fix} ${ALL_EXTERNAL}` },
    off(last),
    ...earlier.map((key) => ({ ...off(key), unless: "the module has its own high-voltage supply" })),
  ];
}

/** Called after the command that sets `supply`. */
export function checkPowerOffOrder(model: ModelContext, supply: Setting, displayOffOpcode: string): void {
  const { DON } = model.settings;
  if (supply.value || !supply.everOn || !DON.known || !DON.value) return;
  model.note("power-sequence", "warning", () => ({
    message: "The LCD supply is switched off while the display is on.",
    evidence: `${model.log.label} comes at ${moment(model.start)}; the datasheet's power-off sequence starts with display off.`,
    fix: `Send Display off (${displayOffOpcode}) first, so that no charge is left on the panel.`,
  }));
}
