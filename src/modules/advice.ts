import { type Finding, type FindingCode, finding } from "../base/findings.js";
import { SYMPTOM_WORDS, type Symptom } from "../base/symptoms.js";
import { listed, plural } from "../base/text.js";
import { moment, SECOND } from "../base/units.js";
import { bytesText } from "../engine/settings.js";
import type { Chip } from "../engine/types.js";
import type { CommandChange } from "../report/report.js";
import { changesIn } from "./commands.js";
import type { Difference } from "./difference.js";
import { holdsInitialisation } from "./intention.js";
import type { Suspect } from "./suspect.js";

/** A cause, and the change that removes it. */
export interface Advice {
  finding: Finding;
  /** Each was replayed. Empty where no change to the commands gives the picture. */
  changes: CommandChange[];
}

export function changesText(changes: readonly CommandChange[]): string {
  const sentences = changes.map(({ time, command, from, to, effect, count }) => {
    const at = moment(time * SECOND);
    if (!from) return `Before the command at ${at}, add "${command}": ${bytesText(to)} (${effect}).`;
    const others = count > 1 ? ` Change ${count - 1} more in the same way.` : "";
    return `At ${at}, change "${command}" from ${bytesText(from)} to ${bytesText(to)} (${effect}).${others}`;
  });
  return sentences.join(" ");
}

function shiftText({ shift: { x, y } }: Difference): string {
  const across = `${plural(Math.abs(x), "column")} ${x < 0 ? "left" : "right"}`;
  const down = `${plural(Math.abs(y), "row")} ${y < 0 ? "up" : "down"}`;
  return x || y ? `shifted ${listed([...(x ? [across] : []), ...(y ? [down] : [])])}` : "partly shifted";
}

/** It follows "the picture is". */
export function looksText({ symptoms, difference }: Suspect): string {
  const { flaws, axes } = difference;
  const exactly: Partial<Record<Symptom, string | false>> = {
    shifted: shiftText(difference),
    colours: flaws.includes("swapped") && "shown with red and blue swapped",
    mirrored: `mirrored ${axes.transposed ? "and on its side" : axes.flipX ? "left to right" : "top to bottom"}`,
  };
  return listed(symptoms.map((symptom) => exactly[symptom] || SYMPTOM_WORDS[symptom]));
}

export function moduleText({ grounds: { sent, twist } }: Suspect): string {
  return `${sent.hardware.chip.name}, ${sent.model.panel.name}${twist ? ", a different variant" : ""}`;
}

function codeOf({ symptoms: [symptom], grounds: { sent } }: Suspect, chip: Chip): FindingCode {
  if (sent.hardware.chip !== chip) return "wrong-chip";
  if (symptom === "blank") return sent.model.visibility.blocker?.code ?? "off-panel";
  if (symptom === "negative" || symptom === "colours") return "colour-mismatch";
  return symptom === "shifted" ? "off-panel" : "panel-mismatch";
}

function causeText(suspect: Suspect, chip: Chip, isBrief: boolean): { message: string; evidence: string } {
  const { sent, module, twist } = suspect.grounds;
  const { name, id } = sent.hardware.chip;
  const panel = sent.model.panel.name;
  const looks = looksText(suspect);
  const { blocker } = sent.model.visibility;
  const state =
    blocker && suspect.symptoms.includes("blank") ? `From power-up, the ${name} is left ${blocker.state}. ` : "";
  if (twist) {
    return {
      message: `The module needs a different setting than the firmware sends, so the picture is ${looks}.`,
      evidence: `The traffic is valid for the ${name}. Modules differ in this setting, and the bus cannot show which kind you have.`,
    };
  }
  if (!module) {
    return {
      message: `With the firmware's settings, the picture on the ${panel} panel is ${looks}.`,
      evidence: state.trim() || `That is what the ${name} shows when lcdscope simulates it with this capture.`,
    };
  }
  const description = module.description && !isBrief ? `: ${module.description}` : "";
  const isOwn = sent.hardware.chip === chip;
  return {
    message: isOwn
      ? `The traffic is not right for the ${panel} module, on which the picture is ${looks}.`
      : `The module's chip may be the ${name}, not the ${chip.name}. On it the picture is ${looks}.`,
    evidence: `${state}This is the most likely module that would look like that${description}. See it with --chip ${id} --panel ${panel}.`,
  };
}

/** Where no change to the commands is enough. */
function otherFix({ grounds: { sent } }: Suspect, chip: Chip): string {
  const { model, hardware } = sent;
  if (hardware.chip !== chip) return `Use a driver for the ${hardware.chip.name}. No change to the settings is enough.`;
  const own = model.assess(model.end).findings.find(({ code }) => code === "panel-mismatch");
  return own?.fix ?? "Give the driver this module's size and offsets. No change to the settings is enough.";
}

/**
 * `chip` is the session's. Unless a change mends the picture, there is no advice for a module that is not in the
 * catalogue, nor for one whose picture rests on settings that the capture does not show.
 */
export function adviceFor(suspect: Suspect, chip: Chip, symptom?: Symptom): Advice | undefined {
  const mended = suspect.mended(symptom);
  const changes = mended ? changesIn(mended.replay.commands) : [];
  const { twist, sent } = suspect.grounds;
  if (!changes.length && (twist || !holdsInitialisation(sent.model))) return undefined;
  const outcome = mended?.isExact
    ? "gives the intended picture"
    : `gives a picture that is no longer ${SYMPTOM_WORDS[symptom ?? "garbled"]}`;
  const fix = changes.length
    ? `${changesText(changes)} In a simulation, the changed traffic ${outcome}.`
    : otherFix(suspect, chip);
  const time = changes.length ? changes[0].time * SECOND : undefined;
  return {
    finding: finding(codeOf(suspect, chip), "warning", time, { ...causeText(suspect, chip, changes.length > 1), fix }),
    changes,
  };
}
