import { FINDINGS, type Finding, type FindingCode } from "../base/findings.js";
import { brokenLimits } from "./broken-limits.js";
import type { Evidence } from "./evidence.js";
import { glassFindings } from "./glass.js";
import { controlByte, i2cNack } from "./i2c.js";
import { Misreadings } from "./misreadings.js";
import { capturePartial, hiddenPicture, noTraffic, selectedInReset, testMode } from "./state.js";
import * as wires from "./wires.js";

const ORDER = Object.keys(FINDINGS) as FindingCode[];
const rankOf = (code: FindingCode) => ORDER.indexOf(code);
/** Up to this one, a fault garbles or withholds the words, and so explains whatever the model makes of them. */
const LAST_ROOT = rankOf("test-mode");
/** From this one on, a finding depends on which chip it is. */
const FIRST_OF_CHIP = rankOf("dc-stuck");
/** These hold whatever the words were. */
const INDEPENDENT: FindingCode[] = ["logic-level", "glitches", "reset-too-short", "clock-too-fast"];
const SEVERITIES = ["error", "warning", "info"];

const WIRE_CHECKS = [
  wires.noClock,
  wires.resetHeld,
  wires.csInactive,
  wires.partialWord,
  wires.logicLevel,
  wires.glitches,
  wires.recoveredEdges,
  wires.backlightOff,
];
const STATE_CHECKS = [hiddenPicture, testMode, selectedInReset, noTraffic, capturePartial];

/** Warnings about the capture itself put everything else in doubt, so they too are roots. */
function isRoot({ code, severity, time }: Finding): boolean {
  return (
    code === "undersampled" ||
    (code === "dc-stuck" && time === null) ||
    (severity === "error" && rankOf(code) <= LAST_ROOT)
  );
}

/** Effect to its usual causes. */
const CAUSES: Partial<Record<FindingCode, FindingCode[]>> = {
  "blank-picture": ["text-into-cgram", "display-shift", "address-range"],
  "off-panel": ["display-shift"],
  "exec-margin": ["busy-write"],
  "init-wait": ["reset-too-short"],
};

function foldEffects(findings: Finding[]): Finding[] {
  return findings.filter((effect) => {
    const cause = findings.find(({ code }) => CAUSES[effect.code]?.includes(code));
    cause?.consequences.push(effect);
    return !cause;
  });
}

export interface Diagnosis {
  findings: Finding[];
  ignored: Finding[];
}

/** `doubt` says why errors that depend on the chip's identity cannot be trusted. */
export function diagnose(evidence: Evidence, ignore: readonly string[], doubt: string | undefined): Diagnosis {
  const { reading, host } = evidence.session;
  const i2cChecks = reading.options.addresses ? [i2cNack, ...(reading.chip.id === "none" ? [] : [controlByte])] : [];
  const all = [
    ...[wires.undersampled, ...WIRE_CHECKS, ...i2cChecks, ...STATE_CHECKS].map((check) => check(evidence)),
    ...new Misreadings(evidence).findings(),
    ...host.notes.all,
    ...glassFindings(evidence),
    ...brokenLimits(evidence),
  ].filter((each) => each !== undefined);
  for (const each of doubt ? all : []) {
    if (each.severity !== "error" || each.code === "i2c-nack" || each.code === "no-clock") continue;
    if (reading.chip.id !== "none" && rankOf(each.code) < FIRST_OF_CHIP) continue;
    // Chips that read the same initialisation alike agree on whether it switches the display on.
    if (each.code === "display-off" && evidence.session.model.visibility.displaySwitch?.everSent) continue;
    Object.assign(each, { severity: "warning", evidence: `${each.evidence} ${doubt}` });
  }
  const kept = all.filter(({ code }) => !ignore.includes(code)).sort((a, b) => rankOf(a.code) - rankOf(b.code));
  const root = kept.find(isRoot);
  const follows = (each: Finding) => root !== undefined && each !== root && !INDEPENDENT.includes(each.code);
  const bySeverity = (a: Finding, b: Finding) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  // One fault can be found by two routes.
  root?.consequences.push(
    ...kept.filter((each) => follows(each) && each.severity !== "info" && each.code !== root.code),
  );
  const rest = foldEffects(kept.filter((each) => each !== root && !follows(each))).sort(bySeverity);
  return { findings: root ? [root, ...rest] : rest, ignored: all.filter(({ code }) => ignore.includes(code)) };
}
