import { SYMPTOMS, type Symptom } from "../base/symptoms.js";
import { directedAs, guessedPanel, isDescending, panelNames } from "./panel.js";
import type { Chip, DotPanel, Panel, Prevalence } from "./types.js";

// The modules that are sold: each chip's presets, less those that only show its RAM.

export interface Module<P extends Panel = Panel> {
  panel: P;
  description: string | undefined;
  prevalence: Prevalence;
}

/** The commonest first. */
const PREVALENCES: readonly Prevalence[] = ["common", "uncommon", "rare"];

export const rarity = ({ prevalence }: { prevalence: Prevalence }) => PREVALENCES.indexOf(prevalence);

const catalogues = new WeakMap<Chip, Module[]>();

/** The commonest first. Unless it says otherwise, a chip's first preset is common and the others are not. */
export function modulesOf(chip: Chip): Module[] {
  const modules =
    catalogues.get(chip) ??
    panelNames(chip)
      .flatMap((name, i) => {
        const { description, sold = i === 0 ? "common" : "uncommon" } = chip.panels?.[name] ?? {};
        return sold ? { panel: guessedPanel(chip, name), description, prevalence: sold } : [];
      })
      .sort((a, b) => rarity(a) - rarity(b));
  catalogues.set(chip, modules);
  return modules;
}

type Lines = Pick<DotPanel, "seg" | "com">;

function modulesSized(chip: Chip, { seg, com }: Lines): Module<DotPanel>[] {
  const modules = chip.panels ? (modulesOf(chip) as Module<DotPanel>[]) : [];
  return modules.filter(({ panel }) => panel.seg.length === seg.length && panel.com.length === com.length);
}

/** How many of these lines the panel lacks. */
function missing(panel: Lines, { seg, com }: Lines): number {
  const outside = (lines: number[], own: Set<number>) => lines.filter((line) => !own.has(line)).length;
  return outside(seg, new Set(panel.seg)) + outside(com, new Set(panel.com));
}

/** Where modules of this size are sold but none is bonded to these lines: the commonest of them. */
export function soldElsewhere(chip: Chip, lines: Lines): Module<DotPanel> | undefined {
  const sized = modulesSized(chip, lines);
  return sized.some(({ panel }) => missing(panel, lines) === 0) ? undefined : sized[0];
}

/** The guess, moved to where modules of its size are. Its directions and colours stay. */
export function placedAsSold(chip: Chip, guess: DotPanel): DotPanel {
  const sold = soldElsewhere(chip, guess)?.panel;
  if (!sold) return guess;
  return { ...guess, seg: directedAs(guess.seg, sold.seg), com: directedAs(guess.com, sold.com) };
}

/** How the commonest module of its size would show what suits this panel; undefined if any that is sold shows it right. */
export function misfitOnSold(chip: Chip, panel: DotPanel): { module: Module; symptoms: Symptom[] } | undefined {
  const isMirrored = ({ seg, com }: Lines) => isDescending(seg) !== isDescending(com);
  const misfits = modulesSized(chip, panel).map((module) => {
    const differs = {
      shifted: missing(module.panel, panel) > 0,
      mirrored: isMirrored(module.panel) !== isMirrored(panel),
      negative: !module.panel.inverted !== !panel.inverted,
      colours: !module.panel.bgr !== !panel.bgr,
    };
    return { module, symptoms: SYMPTOMS.filter((symptom) => (differs as Partial<Record<Symptom, boolean>>)[symptom]) };
  });
  return misfits.every(({ symptoms }) => symptoms.length) ? misfits[0] : undefined;
}
