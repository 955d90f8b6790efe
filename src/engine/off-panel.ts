import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import type { Model } from "./model.js";
import { isUniform, type Picture, unknownPixels } from "./picture.js";

/** `hidden` things, which `unit` names, are in RAM that the panel does not show. */
export function offPanel(
  { env, usage }: Model,
  last: Picture,
  hidden: number,
  { message, unit, fix }: { message: string; unit: string; fix: string },
): Finding | undefined {
  const isMissed = isUniform(last) || unknownPixels(last) > 0;
  // Drawing beyond the glass is normal for scrolling and double buffering; it matters if the glass goes without.
  if (hidden <= 0 || (!isMissed && env.isPanelGiven)) return undefined;
  const evidence = `${plural(hidden, unit)} ${hidden === 1 ? "lies" : "lie"} outside it${isMissed ? ", while the screen itself is left blank or unwritten in places" : ""}. --view ram shows all of RAM.`;
  return finding("off-panel", env.isPanelGiven ? "warning" : "info", usage.firstData, { message, evidence, fix });
}
