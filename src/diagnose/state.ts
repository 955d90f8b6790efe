import { type Finding, finding } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import { duration, MS, moment } from "../base/units.js";
import { bytesText, latest, type Setting } from "../engine/settings.js";
import { commandsFor } from "../engine/table.js";
import type { Blocker, Chip, Command } from "../engine/types.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import type { Connection } from "../session/types.js";
import { otherAddresses } from "./departures/i2c.js";
import { type Evidence, endsInStartUp, endsMidway, hasChip } from "./evidence.js";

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

export function hiddenPicture(evidence: Evidence): Finding | undefined {
  const { model, env, words } = evidence.session;
  const { usage } = model;
  const { blocker } = model.visibility;
  const settings = Object.keys(blocker?.when ?? {}).map((key) => model.settings[key]);
  if (!blocker || !words || !settings.every((setting) => setting.known)) return undefined;
  const setting = latest(settings);
  const { origin, time, everSent } = setting;
  const shown = model.visibility.shownFor(evidence.end);
  const isUnfinished = endsMidway(evidence) || endsInStartUp(evidence);
  const cause =
    origin === "command"
      ? `${commandText(model.chip, setting)} at ${moment(time)} leaves it ${blocker.state}, and no later command changes that`
      : `the reset at ${moment(time)} leaves it ${blocker.state}, and no ${everSent ? "later " : ""}command changes that`;
  const data = usage.dataWords
    ? `${plural(usage.dataWords, env.width === 16 ? "word" : "byte")} of display data ${usage.dataWords === 1 ? "arrives" : "arrive"} from ${moment(usage.firstData)}, but `
    : "";
  const doubt = blocker.unless
    ? ` That is right only if ${blocker.unless}.`
    : shown >= SEEN
      ? ` The picture showed for ${duration(shown)} before that, so this may be intended.`
      : isUnfinished
        ? " The capture may have ended before the firmware was done."
        : "";
  const sentence = `${data}${cause}.`;
  return finding(blocker.code, doubt ? "warning" : "error", time, {
    message:
      blocker.code === "display-off" && !settings[0].everOn && !shown
        ? "The display is never switched on."
        : `The display is left ${blocker.state}.`,
    evidence: sentence[0].toUpperCase() + sentence.slice(1) + doubt,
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
  const isLeftOut = ({ when }: Blocker) =>
    Object.entries(when).every(
      ([key, value]) =>
        !settings[key].known && !settings[key].everSent && (settings[key].spec.reset ?? value) === value,
    );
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

export function backlightOff({ session }: Evidence): Finding | undefined {
  if (session.env.events.backlight !== false) return undefined;
  return finding("backlight-off", "warning", session.model.end, {
    message: "The backpack leaves the backlight off.",
    evidence:
      "Its backlight bit is low in the last byte written. Text on a blue panel cannot be seen without the light.",
    fix: "Set the bit in every byte, as the driver's backlight call does. On some backpacks the bit is inverted.",
  });
}

export function testMode(evidence: Evidence): Finding | undefined {
  const { mode, modeSince, chip } = evidence.session.model;
  const leave = chip.commands[mode].find(({ action }) => action === "leave");
  // Other modes are command sets that working firmware stays in.
  if (!leave) return undefined;
  return finding("test-mode", endsMidway(evidence) ? "warning" : "error", modeSince, {
    message: `The chip enters ${mode} mode and never leaves it.`,
    evidence: `From ${moment(modeSince)}, ordinary opcodes mean something else or nothing.`,
    fix: `Send ${bytesText([Number.parseInt(leave.bits.replace(" ", ""), 2)])} to leave the mode.`,
  });
}

export function selectedInReset({ session }: Evidence): Finding | undefined {
  const { selectedAtRelease } = session.env.events;
  const { chip, bus } = session.connection;
  if (!selectedAtRelease.count || !chip.buses[bus.id]?.limits.some(({ interval }) => interval === "deselectToRelease"))
    return undefined;
  return finding("power-sequence", "warning", selectedAtRelease.first, {
    message: "Chip select is already active when reset ends.",
    evidence: `Chip select is low when reset rises at ${moment(selectedAtRelease.first)}; the datasheet requires it to be high.`,
    fix: "Raise chip select before releasing reset.",
  });
}

export function noTraffic(evidence: Evidence): Finding | undefined {
  const { words, env } = evidence.session;
  if (words) return undefined;
  const others = env.events.devices.size ? otherAddresses(evidence) : undefined;
  return finding("no-traffic", "warning", undefined, {
    message: `The capture holds no words for ${hasChip(evidence) ? "the" : "a"} display.`,
    evidence: others?.evidence ?? "No complete word is clocked in on these pins.",
    fix: others?.fix ?? 'Trigger on the clock or on reset, and check the pins with "lcdscope info".',
  });
}

export function supplyRange({ session }: Evidence): Finding | undefined {
  const { name, supplies } = session.connection.chip;
  const { vdd } = session.board;
  const [low, high] = [Math.min(...supplies.map(({ from }) => from)), Math.max(...supplies.map(({ to }) => to))];
  if (vdd === undefined || (vdd >= low && vdd <= high)) return undefined;
  return finding("supply-range", "warning", undefined, {
    message: `A ${vdd} V supply is ${vdd > high ? "above" : "below"} the ${name}'s range.`,
    evidence: `It runs on ${low} to ${high} V. Timing is checked against the table for the nearest supply voltage.`,
    fix:
      vdd > high
        ? "If the module has a regulator and level shifters, give the voltage at the chip. If not, lower the supply before it does harm."
        : "Raise the supply; below its range the chip may answer on the bus and still show nothing.",
  });
}

/** More than this many settings are counted, not listed. */
const SETTINGS_LISTED = 6;

function unseenSettings({ session: { model } }: Evidence): string {
  const unseen = Object.values(model.settings).filter(({ spec, known }) => spec.visible && !known);
  const labels = [...new Set(unseen.map(({ spec }) => spec.label))];
  if (!labels.length || model.usage.resets) return "";
  const more = labels.length > SETTINGS_LISTED ? [`${labels.length - SETTINGS_LISTED + 1} more`] : [];
  const shown = more.length ? labels.slice(0, SETTINGS_LISTED - 1) : labels;
  return `The capture does not show these settings: ${listed([...shown, ...more])}. The picture uses their reset values, with the display on.`;
}

export function capturePartial(evidence: Evidence): Finding | undefined {
  const { env, words, connection } = evidence.session;
  // On I2C and parallel buses, one edge at the start is a line that settles.
  const isSpi = !connection.bus.parallel && !connection.options.addresses;
  const beginsInside = env.events.cutAtStart.count > (isSpi ? 0 : 1);
  const start = [
    beginsInside ? "The capture begins in the middle of a transfer." : "",
    unseenSettings(evidence),
  ].filter(Boolean);
  const end = endsMidway(evidence)
    ? ["The capture ends in the middle of a transfer, so the last picture may be half drawn."]
    : [];
  if (!words || !(start.length || end.length)) return undefined;
  const advice = [
    start.length ? "Start the capture before power-up, and probe the reset pin or give --from-power-on." : "",
    end.length ? "Capture for longer, until the firmware has finished drawing." : "",
  ];
  return finding("capture-partial", "info", undefined, {
    message: "The capture does not hold all of the traffic.",
    evidence: [...start, ...end].join(" "),
    fix: advice.filter(Boolean).join(" "),
  });
}
