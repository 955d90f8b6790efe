import { type Finding, finding } from "../base/findings.js";
import { LOOKS } from "../base/looks.js";
import { plural } from "../base/text.js";
import { moment } from "../base/units.js";
import { isOneBlock, isUniform, type Picture, unknownPixels } from "../engine/picture.js";
import { UNKNOWN } from "../engine/screen.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import { endsInStartUp, endsMidway, MAY_END_EARLY } from "./coverage.js";
import { type Evidence, panelAssumed } from "./evidence.js";

// Faults that show in the last picture.

export function glassFindings(evidence: Evidence, notes: Finding[]): (Finding | undefined)[] {
  const { model, words } = evidence.session;
  const { screen, visibility } = model;
  const { glass } = evidence;
  if (!words || !screen || !glass || visibility.isDark || visibility.blocker?.code === "all-pixels-on") return [];
  const unwritten = ramUnwritten(evidence, glass);
  // A model that knows the fix has said so itself.
  const noted = notes.map(({ code }) => code);
  const own = screen.findings(glass).filter((each) => each && !noted.includes(each.code));
  // Only a whole initialisation and a finished picture show how large the firmware takes the panel to be.
  const unsold = unwritten && !model.env.isPanelGiven ? screen.unsoldPanel?.(glass) : undefined;
  const isElsewhere = own.some((each) => each?.code === "off-panel" && each.severity === "warning");
  return [unwritten, unsold, ...own, unwritten || isElsewhere ? undefined : blank(evidence, glass)];
}

function ramUnwritten(evidence: Evidence, glass: Picture): Finding | undefined {
  const { model } = evidence.session;
  const { resets, dataWords } = model.usage;
  const { rows } = model.score;
  const hasFont = model.screen?.hasFont;
  const unknown = unknownPixels(glass);
  const power = model.visibility.displaySwitch;
  // A character display keeps its glyphs through an initialisation, so only a reset shows that it has none.
  const isFromStart = resets > 0 || (!hasFont && rows.size >= INIT_COMMANDS);
  if (!unknown || !power?.known || !isFromStart || endsMidway(evidence)) return undefined;
  const guess = dataWords ? panelAssumed(evidence, model.panel) : "";
  const what = hasFont ? "custom characters that were never defined" : "RAM that was never written";
  const isEarly = endsInStartUp(evidence);
  const isProven = resets > 0 && !dataWords && !isEarly;
  // A smaller panel than our guess may be filled by just what was written.
  const isOurGuess = guess !== "" && !hasFont && isOneBlock(glass);
  return finding("ram-unwritten", isProven ? "error" : isOurGuess ? "info" : "warning", power.time, {
    message: dataWords
      ? `Part of the screen shows ${what}.`
      : "The display is switched on with nothing written to it, so it shows noise.",
    evidence: `The display is on from ${moment(power.time)}, and ${unknown} of its ${glass.pixels.length} pixels are never written.${guess}${isEarly ? MAY_END_EARLY : ""}`,
    fix: "RAM is random after power-up: write the whole screen before switching the display on.",
  });
}

function blank(evidence: Evidence, glass: Picture): Finding | undefined {
  const { model, cutter } = evidence.session;
  if (!isUniform(glass) || !model.usage.dataWords || endsMidway(evidence) || glass.pixels.includes(UNKNOWN))
    return undefined;
  const wasWiped = cutter.frames > 1;
  // A fill of one colour is a common test picture.
  const isColourFill = LOOKS[model.chip.look].isColour && glass.pixels[0] !== 0;
  return finding("blank-picture", isColourFill ? "info" : "warning", model.end, {
    message: wasWiped ? "The picture is cleared at the end." : "The firmware draws a blank picture.",
    evidence: `After ${plural(cutter.frames, "update")}, every pixel of the screen is the same${wasWiped ? "; --frames shows what came before" : ""}.`,
    fix: wasWiped
      ? "Check for a clear, or a second initialisation, after drawing."
      : "Check that the firmware draws into the buffer that it sends, and sends it after drawing.",
  });
}
