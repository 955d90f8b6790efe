import { type Finding, finding } from "../base/findings.js";
import { listed } from "../base/text.js";
import { MS } from "../base/units.js";
import { holdsInitialisation } from "../modules/intention.js";
import { otherAddresses } from "./departures/i2c.js";
import { type Evidence, hasChip, isSpi } from "./evidence.js";

// How much of the traffic the capture holds: it may begin too late, end too early, or hold none.

/** After this much quiet, a select that is still active was simply left so. */
const AT_REST = 10 * MS;

/** The last word is data for a screen that is still hidden and not yet fully written. */
function isStillDrawing({ session: { model } }: Evidence): boolean {
  return (
    model.usage.lastData === model.end && model.visibility.blocker !== undefined && model.screen?.isHalfDrawn === true
  );
}

/** The capture stops while the firmware is still talking, so the final state may not be final. */
export function endsMidway(evidence: Evidence): boolean {
  const { session, isCutShort, end } = evidence;
  const isBusy = end - session.model.end < AT_REST;
  return isCutShort || (isBusy && (session.env.events.isInTransfer || isStillDrawing(evidence)));
}

/** Initialisations pause for up to this long, so a capture without pixels may simply have ended too soon. */
const LONGEST_INIT_PAUSE = 600 * MS;

/** The capture stops before any display data, while an initialisation could still be pausing. */
export function endsInStartUp({ session: { model }, end }: Evidence): boolean {
  return !model.usage.dataWords && end - model.end < LONGEST_INIT_PAUSE;
}

export const MAY_END_EARLY = " The capture may have ended before the firmware was done; capture for longer to be sure.";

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

/** More than this many settings are counted, not listed. */
const SETTINGS_LISTED = 6;

function unseenSettings({ session: { model } }: Evidence): string {
  const unseen = Object.values(model.settings).filter(({ spec, known }) => spec.visible && !known);
  const labels = [...new Set(unseen.map(({ spec }) => spec.label))];
  if (!labels.length || model.usage.resets) return "";
  const others = labels.length > SETTINGS_LISTED ? labels.splice(SETTINGS_LISTED - 1) : [];
  if (others.length) labels.push(`${others.length} more`);
  return `The capture does not show these settings: ${listed(labels)}. The picture uses their reset values, with the display on.`;
}

export function capturePartial(evidence: Evidence): Finding | undefined {
  const { env, words, connection, model } = evidence.session;
  // On I2C and parallel buses, one edge at the start is a line that settles.
  const beginsInside = env.events.cutAtStart.count > (isSpi(connection.bus) ? 0 : 1);
  const start = [
    beginsInside ? "The capture begins in the middle of a transfer." : "",
    unseenSettings(evidence),
  ].filter(Boolean);
  const end = endsMidway(evidence)
    ? ["The capture ends in the middle of a transfer, so the last picture may be half drawn."]
    : [];
  if (!words || !(start.length || end.length)) return undefined;
  const beginsLate = beginsInside || !holdsInitialisation(model);
  const advice = [
    beginsLate && start.length ? "Start the capture before power-up." : "",
    start.length ? "Probe the reset pin, or give --from-power-on if the capture begins at power-up." : "",
    end.length ? "Capture for longer, until the firmware has finished drawing." : "",
  ];
  return finding("capture-partial", "info", undefined, {
    message: "The capture does not hold all of the traffic.",
    evidence: [...start, ...end].join(" "),
    fix: advice.filter(Boolean).join(" "),
  });
}
