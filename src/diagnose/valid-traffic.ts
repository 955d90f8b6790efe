import { type Finding, finding, isFault } from "../base/findings.js";
import { LOOKS } from "../base/looks.js";
import { SYMPTOM_WORDS, type Symptom } from "../base/symptoms.js";
import { listed } from "../base/text.js";
import { duration, MS, moment } from "../base/units.js";
import type { Model } from "../engine/model.js";
import { bytesText, NORMAL_REVERSED } from "../engine/settings.js";
import { tablesOf } from "../engine/table.js";
import type { Checklist } from "../engine/types.js";
import { type Advice, changesText } from "../modules/advice.js";
import { changesIn } from "../modules/commands.js";
import { holdsInitialisation } from "../modules/intention.js";
import { Replay } from "../modules/replay.js";
import { failures, rulesText } from "./broken-limits.js";
import { type Evidence, hasChip } from "./evidence.js";
import { symptomsOf } from "./symptoms.js";

// What is left to say of a symptom when the traffic has no fault, and no module would show it.

/** As a share of the range: enough to see a difference, and small enough not to step over the values that work. */
const CONTRAST_STEP = 1 / 8;

/** The bus cannot show which drive a panel needs, so the advice is one step up that stays within the chip's limits. */
export function contrastAdvice({ session, end }: Evidence, symptom: Symptom): Advice | undefined {
  const { chip, settings } = session.model;
  const setting = Object.values(settings).find(({ spec }) => spec.contrast);
  const { hasThreshold } = LOOKS[chip.look];
  const mayCause = symptom === "faint" || (symptom === "blank" && hasThreshold);
  if (!setting?.known || !mayCause) return undefined;
  const raised = Math.min(setting.mask, setting.value + Math.ceil(setting.mask * CONTRAST_STEP));
  const sent = new Replay(session, end, { chip, isFresh: session.board.fromPowerOn ?? false });
  const changed = sent.with({ keys: [setting.key], to: () => raised, isLastOnly: true });
  const faults = ({ model }: Replay) => model.assess(end).findings.filter(isFault).length;
  if (!changed || faults(changed) > faults(sent)) return undefined;
  const changes = changesIn(changed.commands);
  const origin = setting.origin === "reset" ? "is left at its reset value," : "is";
  const text = {
    message: `The ${hasThreshold ? "contrast" : "brightness"} may be too low for this panel.`,
    evidence: `The ${setting.spec.label} setting ${origin} ${setting.text(settings)} from ${moment(setting.time)}, which is not the highest. Different panels need different values, and nothing else in the traffic hides the picture.`,
    fix: `${changesText(changes)} That is within the chip's limits. Continue in steps of this size${hasThreshold ? "; if the whole panel turns dark, lower the value again" : ""}.`,
  };
  return { finding: finding("contrast-low", "warning", setting.time, text), changes };
}

/** A shorter stillness is only the wait for the next update. */
const SHORTEST_STILL = 100 * MS;

/** The picture stands for longer than it ever did before. */
export function stillPicture({ session, end }: Evidence): Finding | undefined {
  const { frameTimes, model } = session;
  const since = frameTimes.at(-1) ?? Number.NaN;
  const longest = frameTimes.reduce((most, time, i) => Math.max(most, time - (frameTimes[i - 1] ?? time)), 0);
  if (!(end - since > Math.max(SHORTEST_STILL, 2 * longest))) return undefined;
  const isRepeated = model.usage.lastData > since + SHORTEST_STILL;
  return finding("picture-unchanged", "warning", since, {
    message: isRepeated ? "The firmware keeps sending the same picture." : "The firmware stops sending pictures.",
    evidence: `The picture last changes at ${moment(since)}, ${duration(end - since)} before the capture ends. The last display data comes at ${moment(model.usage.lastData)}.`,
    fix: isRepeated
      ? "Check that the firmware draws into the buffer that it sends, and that what it draws is still updated."
      : "Check that the firmware still runs, that it sends its buffer after drawing, and that it does not wait for ever on the bus or on BUSY.",
  });
}

const TURN_IT = "The driver can also turn or mirror the picture as it draws.";
/** The chip's own list, by its name there; and what holds for any chip. */
const CHECKS: Record<Symptom, [Checklist | "dark" | undefined, string]> = {
  blank: ["dark", "Measure the supply and the reset pin at the module."],
  faint: ["faint or too dark", "Measure the supply at the module, and check any backlight."],
  negative: [undefined, "On an LCD, too much contrast can look like this. Otherwise invert the pixels in the driver."],
  colours: ["wrong colours", "Check the order of the colours in the driver's pixels."],
  mirrored: [undefined, TURN_IT],
  "upside-down": [undefined, TURN_IT],
  shifted: ["shifted", "Check the driver's offsets."],
  garbled: ["noise", "Halve the clock and shorten the wires."],
  frozen: [
    undefined,
    "Measure the supply and the reset pin at the module while it freezes, and check for loose wires.",
  ],
};
/** One cause is read at a glance; --verbose has the rest. */
const LONGEST_LIST = 330;

/** A clear and one picture are only the start-up. */
const FEWEST_UPDATES = 2;

/** Why the capture cannot clear the traffic, if it cannot; and what to do about that. */
function doubtAbout(evidence: Evidence, symptom: Symptom): [why: string, first: string] | undefined {
  const { session, timing } = evidence;
  const broken = failures(timing);
  if (!hasChip(evidence))
    return ["The chip is not known, so lcdscope cannot work out what the commands do.", "Give --chip."];
  if (broken.length)
    return [`No command causes it, but timing limits are broken: ${rulesText(broken)}.`, "Fix the timing first."];
  if (symptom === "frozen")
    return session.cutter.frames > FEWEST_UPDATES
      ? undefined
      : ["The capture has too few updates of the picture.", "Capture the moment when it freezes."];
  if (!holdsInitialisation(session.model))
    return [
      "The capture does not include the initialisation, where the settings that cause this are made.",
      "Capture again from power-up.",
    ];
  const directions = symptom === "mirrored" || symptom === "upside-down" ? scanDirections(session.model) : [];
  if (!directions.length) return undefined;
  return [
    "The chip can reverse its scan direction. In a simulation that alone does not give the intended picture, so the offsets must change too.",
    `Try reversing the ${listed(directions, "or")}, and then correct the offsets.`,
  ];
}

/** The settings that reverse the columns or the rows, each with its command. */
function scanDirections({ chip, settings }: Model): string[] {
  const rows = new Set(Object.values(tablesOf(chip).modes).flat());
  return [...rows].flatMap((row) => {
    const specs = row?.fields.map(({ key }) => settings[key].spec) ?? [];
    const labels = specs.filter(({ show }) => show === NORMAL_REVERSED).map(({ label }) => label);
    return row && labels.length ? `${listed(labels, "or")} in ${row.command.name}, ${bytesText([row.pattern[0]])}` : [];
  });
}

export function notInTraffic(evidence: Evidence, symptom: Symptom): Finding {
  const [list, otherwise] = CHECKS[symptom];
  const causes = symptomsOf(evidence).find((each) => each.symptom === list)?.causes ?? [];
  const checks = causes.filter((_, i) => i === 0 || causes.slice(0, i + 1).join(" ").length <= LONGEST_LIST);
  const fix = checks.length ? `Check these. ${checks.join(" ")}` : otherwise;
  const looks = SYMPTOM_WORDS[symptom];
  const [why, first] = doubtAbout(evidence, symptom) ?? [];
  const cleared =
    symptom === "frozen"
      ? "The firmware sends new pictures up to the end of the capture."
      : "No common module of this size would look like that, and no change of a setting fixes it. If the picture here is wrong too, the fault is in what the firmware draws.";
  return finding("not-in-traffic", "warning", undefined, {
    message: why
      ? `The capture does not show why the picture is ${looks}.`
      : `No command in the traffic makes the picture ${looks}.`,
    evidence: why ?? cleared,
    fix: first ? `${first} ${fix}` : fix,
  });
}
