import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { duration, MS, moment } from "../base/units.js";
import { allKnown, bytesText, latest, type Setting } from "../engine/settings.js";
import { commandsFor } from "../engine/table.js";
import type { Blocker, Chip, Command } from "../engine/types.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import type { Connection } from "../session/types.js";
import { endsInStartUp, endsMidway, MAY_END_EARLY } from "./coverage.js";
import type { Evidence } from "./evidence.js";

// Faults in the state that the chip is left in.

/** A picture that stayed this long was seen, so hiding it afterwards is likely meant. */
const SEEN = 50 * MS;

/** The command that last gave the setting its value, by name and by its bytes. */
function commandText(chip: Chip, { key, sentAs }: Setting): string {
  const sets = ({ fields = {}, sets = {} }: Command) =>
    key in sets || Object.values(fields).some((field) => field.split(":")[0] === key);
  const name = commandsFor(chip, sentAs[0]).find(sets)?.name;
  return name ? `the command "${name}" (${bytesText(sentAs)})` : `the command ${bytesText(sentAs)}`;
}

/** Why the hidden picture may be no fault; empty if it is one. */
function doubtAbout(blocker: Blocker, shown: number, evidence: Evidence): string {
  if (blocker.unless) return ` That state is right only if ${blocker.unless}.`;
  if (shown >= SEEN) return ` The picture showed for ${duration(shown)} before that, so this may be intended.`;
  return endsMidway(evidence) || endsInStartUp(evidence) ? MAY_END_EARLY : "";
}

export function hiddenPicture(evidence: Evidence): Finding | undefined {
  const { model, env, words } = evidence.session;
  const { dataWords, firstData } = model.usage;
  const { blocker } = model.visibility;
  const settings = Object.keys(blocker?.when ?? {}).map((key) => model.settings[key]);
  if (!blocker || !words || !allKnown(...settings)) return undefined;
  const setting = latest(settings);
  const { origin, time, everSent } = setting;
  const shown = model.visibility.shownFor(evidence.end);
  const source = origin === "command" ? commandText(model.chip, setting) : "the reset";
  const cause = `${source} at ${moment(time)} leaves it ${blocker.state}, and no ${everSent ? "later " : ""}command changes that.`;
  const data = `${plural(dataWords, env.width === 16 ? "word" : "byte")} of display data ${dataWords === 1 ? "arrives" : "arrive"}`;
  const sentence = dataWords ? `${data} from ${moment(firstData)}, but ${cause}` : cause.replace(/^t/, "T");
  const doubt = doubtAbout(blocker, shown, evidence);
  const isNeverOn = blocker.code === "display-off" && !settings[0].everOn && !shown;
  return finding(blocker.code, doubt ? "warning" : "error", time, {
    message: isNeverOn ? "The display is never switched on." : `The display is left ${blocker.state}.`,
    evidence: sentence + doubt,
    fix: blocker.fix + (blocker.unless ? " If the supply is external, say so with --external-supply." : ""),
  });
}

/** With no reset in the capture the display may be on from before, but an initialisation nearly always says so again. */
export function neverSwitchedOn(evidence: Evidence): Finding | undefined {
  const { session } = evidence;
  const { usage, score, chip, settings } = session.model;
  if (!usage.dataWords || endsMidway(evidence)) return undefined;
  const isSetUp = ({ sentWith }: Blocker) =>
    sentWith?.every((key) => settings[key].everSent) ?? score.rows.size >= INIT_COMMANDS;
  const mayStillBe = ({ known, everSent, spec }: Setting, value: number) =>
    !known && !everSent && (spec.reset ?? value) === value;
  const isLeftOut = ({ when }: Blocker) =>
    Object.entries(when).every(([key, value]) => mayStillBe(settings[key], value));
  // Power comes early in an initialisation, so a capture that begins inside one may have missed it.
  const showsPower = !usage.resets && !session.env.events.cutAtStart.count && !session.board.externalSupply;
  const blocker = chip.blockers
    .filter(({ code }) => code === "display-off" || (code === "lcd-power-off" && showsPower))
    .find((each) => !each.mayBeLeftOut && isSetUp(each) && isLeftOut(each));
  if (!blocker) return undefined;
  const what = blocker.code === "display-off" ? "the display" : "the drive voltage";
  return finding(blocker.code, "warning", usage.firstData, {
    message: `The initialisation does not switch ${what} on.`,
    evidence: `Display data arrives from ${moment(usage.firstData)}, but no command switches ${what} on. After power-up the chip may be left ${blocker.state}. The picture is drawn as if that was done before the capture began.`,
    fix: blocker.fix,
  });
}

/** Each setting that hides the picture, at its working value. */
export function unhidden({ session: { model } }: Evidence): Partial<Connection> {
  const holding = model.chip.blockers.filter(({ when }) =>
    Object.entries(when).every(([key, value]) => model.settings[key].value === value),
  );
  const working = ([key, value]: [string, number]) => {
    const { assume, reset } = model.settings[key].spec;
    return [key, [assume, reset].find((each) => each !== undefined && each !== value) ?? value ^ 1];
  };
  return { settings: Object.fromEntries(holding.flatMap(({ when }) => Object.entries(when).map(working))) };
}

export function testMode(evidence: Evidence): Finding | undefined {
  const { mode, modeSince, chip } = evidence.session.model;
  const leave = chip.commands[mode].find(({ action }) => action === "leave");
  // Other modes are command sets that working firmware stays in.
  if (!leave) return undefined;
  return finding("test-mode", endsMidway(evidence) ? "warning" : "error", modeSince, {
    message: `The chip enters ${mode} mode and never leaves it.`,
    evidence: `From ${moment(modeSince)}, ordinary opcodes mean something else or nothing.`,
    fix: `Send the command "${leave.name}" (${bytesText([Number.parseInt(leave.bits.replace(" ", ""), 2)])}) to leave the mode.`,
  });
}
