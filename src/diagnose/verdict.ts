import { type Finding, isFault } from "../base/findings.js";
import { listed } from "../base/text.js";
import type { Chip } from "../engine/types.js";
import { looksText } from "../modules/advice.js";
import { Suspects } from "../modules/suspects.js";
import { unknownPixels } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { failures, isSlight, missText } from "./broken-limits.js";
import { subjectOf } from "./causes.js";
import { presenceOf } from "./downgrade.js";
import { type Evidence, hasChip } from "./evidence.js";

type Verdict = Pick<Report, "status" | "verdict">;

const clause = (sentence: string) => sentence.replace(/\.$/, "");
export const lowered = (sentence: string) => sentence.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
const fault = (verdict: string): Verdict => ({ status: "fault", verdict });
const inconclusive = (verdict: string): Verdict => ({ status: "inconclusive", verdict });

function withoutChip(evidence: Evidence, warning: Finding | undefined): Verdict {
  const { session, glass, isGiven } = evidence;
  const also = warning ? `; also, ${lowered(warning.message)}` : ".";
  if (glass)
    return inconclusive(
      `The controller is unknown, so its commands are not checked, but a picture was recovered from the data${also}`,
    );
  if (isGiven.chip) return inconclusive(`The bus words are decoded, but they cannot be checked without a chip${also}`);
  const unknown =
    presenceOf(evidence) === "absent" ? "" : ", although its D/C line suggests a display that lcdscope does not know";
  return inconclusive(
    `No display is recognised in this capture${isGiven.pins ? "" : unknown}: its ${session.connection.bus.name} traffic matches no known controller and contains no picture${also}`,
  );
}

/** What the capture would have to show besides, for the traffic to be called right. */
function unseen({ session, glass, isChipSure, table, guessedPins }: Evidence): string[] {
  const { usage, visibility, screen } = session.model;
  const { displaySwitch } = visibility;
  const isSwitchedOn = !displaySwitch || (displaySwitch.known && !visibility.isDark);
  const isFilled = glass !== undefined && unknownPixels(glass) === 0;
  return [
    ...(isChipSure ? [] : ["enough commands to be sure of the chip"]),
    ...(table?.dcGuesses() === undefined ? [] : ["the D/C line"]),
    ...(guessedPins.length > 1 ? ["the order of the data lines"] : []),
    ...(isSwitchedOn ? [] : ["the display being switched on"]),
    ...(usage.dataWords === 0 ? ["any display data"] : isFilled ? [] : ["the whole panel being written"]),
    ...(screen?.unseen ? [screen.unseen] : []),
  ];
}

function timingClause({ timing, table }: Evidence): string {
  if (table) return "the signals and their timing are not checked, because a table of bytes does not show them";
  const limited = timing.filter(({ limitNs }) => limitNs !== null);
  const open = limited.filter(({ verdict }) => verdict === "unresolved").length;
  if (!limited.length) return "no timing limits are known for this bus";
  return open
    ? `no timing limit is proven broken (${open} unresolved)`
    : "every timing limit that could be measured is met";
}

/** Every good capture pays for these replays, so they are made only where they take a few milliseconds. */
const MOST_WORDS_REPLAYED = 1 << 13;

function misfitOnRivals(evidence: Evidence): string | undefined {
  const rivals = evidence.rivals.filter(({ prevalence }) => prevalence !== "rare");
  if (!rivals.length || evidence.session.words > MOST_WORDS_REPLAYED) return undefined;
  const misfit = new Suspects(evidence).onRivals(rivals).find(({ symptoms }) => symptoms.length);
  return (
    misfit &&
    `On the ${misfit.grounds.sent.hardware.chip.name}, which it could also be, the picture would be ${looksText(misfit)}.`
  );
}

/** The verdict where no command and no limit is known to be wrong. */
function withoutFault(evidence: Evidence, { name }: Chip): Verdict {
  const missing = unseen(evidence);
  if (missing.length)
    return inconclusive(
      `The captured traffic is valid for the ${name}, but it does not show ${listed(missing, "or")}.`,
    );
  const { panel, screen } = evidence.session.model;
  const sentences = [
    `The traffic is valid for the ${name} (panel ${panel.name}), and ${timingClause(evidence)}.`,
    screen?.misfit ?? misfitOnRivals(evidence),
    "If the screen looks wrong, describe it with --symptom.",
  ];
  return { status: "ok", verdict: sentences.filter(Boolean).join(" ") };
}

/** It tells of a capture that cannot show what the display received. */
export const provesNothing = (finding: Finding) => subjectOf(finding) === "capture" || finding.code === "no-traffic";

/** `findings` come likeliest cause first. `rightFor` are the chips that fit and have nothing against the traffic. */
export function weigh(findings: Finding[], evidence: Evidence, rightFor: Chip[]): Verdict {
  const first = findings.find(isFault);
  const failed = failures(evidence.timing);
  if (failed.length) {
    const isClose = failed.every(isSlight);
    const broken = `the timing is ${isClose ? "only just " : ""}outside the datasheet (${missText(failed)})`;
    if (!first) return fault(`No command is wrong, ${isClose ? "and" : "but"} ${broken}.`);
    const link = first.severity === "error" ? "also, " : provesNothing(first) ? "even so, " : "";
    return fault(`${clause(first.message)}; ${link}${broken}.`);
  }
  if (first?.severity === "error") return fault(first.message);
  if (first && provesNothing(first)) return inconclusive(first.message);
  // A fault on the wires is one whatever the chip is.
  const isOnWires = first !== undefined && subjectOf(first) === "wires";
  if (!hasChip(evidence) && !isOnWires) return withoutChip(evidence, first);
  if (first)
    return { status: "warning", verdict: `No fault is proven, but there is a warning: ${lowered(first.message)}` };
  return withoutFault(evidence, rightFor[0] ?? evidence.session.connection.chip);
}
