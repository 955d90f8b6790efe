import { CHECKLISTS, type Checklist } from "../engine/types.js";
import type { SymptomCauses } from "../report/report.js";
import { type Evidence, hasChip } from "./evidence.js";

/** Causes that no chip is spared. */
function onAnyChip({ session, rivals, timing }: Evidence): Partial<Record<Checklist, string[]>> {
  const isUntimed = timing.some(({ verdict, limitNs }) => verdict === "unresolved" && limitNs !== null);
  return {
    shifted: [
      ...(session.env.isPanelGiven
        ? []
        : ["The driver may be written for a different panel. Give --panel to see the same traffic on yours."]),
      ...(rivals.length
        ? [`The module may have a different controller. --chip ${rivals[0].id} shows the same traffic on that one.`]
        : []),
    ],
    noise: [
      `The cause may be ringing or slow edges, which a logic analyzer does not show${isUntimed ? ", or a limit that this capture leaves unresolved" : ""}. Halve the clock and shorten the wires.`,
    ],
  };
}

/** What no capture shows, by what is seen on the glass. */
export function symptomsOf(evidence: Evidence): SymptomCauses[] {
  const { chip, settings } = evidence.session.model;
  if (!hasChip(evidence)) return [];
  const general = onAnyChip(evidence);
  const others = CHECKLISTS.map((symptom) => ({
    symptom,
    causes: [...(chip.symptoms?.[symptom] ?? general[symptom] ?? [])],
  }));
  return [{ symptom: "dark", causes: chip.measureNext(settings) }, ...others.filter(({ causes }) => causes.length)];
}
