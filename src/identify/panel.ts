import { InputError } from "../base/errors.js";
import { suggestion } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { givenPanel, type PanelFile, panelNames } from "../engine/panel.js";
import type { Chip } from "../engine/types.js";
import { newEnvironment } from "../session/environment.js";
import type { Wiring } from "../session/types.js";
import type { Fit } from "./trial.js";

// The third question, which panel, is each model's to answer from the traffic. This holds the user's answer to the chips.

type PanelChoice = string | PanelFile | undefined;

function refusalOf(attempt: () => unknown): InputError | undefined {
  try {
    attempt();
    return undefined;
  } catch (fault) {
    if (fault instanceof InputError) return fault;
    throw fault;
  }
}

/** Refuses a panel that none of the chips could have, whatever the capture holds. */
export function checkPanel(panel: PanelChoice, chips: readonly Chip[]): void {
  const modelled = chips.filter(({ panels, ownPanels }) => panels ?? ownPanels);
  if (panel === undefined || !modelled.length) return;
  const refusals = modelled.map((chip) => refusalOf(() => givenPanel(chip, panel)));
  if (refusals.includes(undefined)) return;
  if (modelled.length === 1) throw refusals[0];
  if (typeof panel !== "string")
    throw (
      refusals[modelled.findIndex(({ panels, ownPanels }) => (panel?.digits ? ownPanels?.parseFile : panels))] ??
      refusals[0]
    );
  const ways =
    'Give a size such as 128x32 or 20x4, a preset that "lcdscope chips CHIP" lists, or a JSON file with "seg" and "com".';
  throw new InputError(
    `No chip has a panel ${quoted(panel)}. ${suggestion(panel, modelled.flatMap(panelNames), ways)}`,
  );
}

/** Those of the chips that can drive the user's panel. If none can, the panel is refused, not the chips. */
export function suitingPanel(fits: Fit[], wiring: Wiring, panel: PanelChoice): Fit[] {
  if (panel === undefined || !fits.length) return fits;
  const refusals = fits.map(({ chip }) =>
    refusalOf(() => chip.create(newEnvironment(chip, wiring, { panel }, 0)).panel),
  );
  const suited = fits.filter((_, i) => !refusals[i]);
  if (suited.length) return suited;
  throw new InputError(`The traffic is for the ${fits[0].chip.name}. ${refusals[0]?.message}`);
}
