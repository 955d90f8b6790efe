import type { Subject } from "../base/finding-kinds.js";
import { type Finding, type FindingCode, isFault } from "../base/findings.js";
import { SYMPTOMS, type Symptom } from "../base/symptoms.js";
import { type Advice, adviceFor } from "../modules/advice.js";
import { Suspects, WORST_RANK } from "../modules/suspects.js";
import type { Report } from "../report/report.js";
import { subjectOf } from "./causes.js";
import { type Evidence, hasChip, panelAssumed } from "./evidence.js";
import { contrastAdvice, notInTraffic, stillPicture } from "./valid-traffic.js";
import { lowered, provesNothing } from "./verdict.js";

// From what the user sees to its likeliest cause in this capture.

/** What a fault can look like, by what it is about. */
const SHOWN_BY_SUBJECT: Record<Subject, readonly Symptom[]> = {
  capture: SYMPTOMS,
  wires: ["blank", "garbled", "frozen"],
  words: ["blank", "garbled", "frozen"],
  state: ["blank", "frozen"],
  picture: ["garbled"],
  board: ["blank", "garbled"],
};
const DRIVE: Symptom[] = ["blank", "faint"];
const GEOMETRY: Symptom[] = ["mirrored", "upside-down", "shifted", "garbled"];
const OUT_OF_STEP: Symptom[] = ["blank", "garbled", "frozen", "shifted", "colours"];
const SETTINGS_LOST: Symptom[] = [...DRIVE, ...GEOMETRY, "negative", "colours", "frozen"];
/** Kinds that say more than their subject does. With the symptom, even a note of one of these counts. */
const SHOWN_BY_CODE: Partial<Record<FindingCode, readonly Symptom[]>> = {
  "wrong-chip": SETTINGS_LOST,
  "reset-glitch": SETTINGS_LOST,
  "init-lost": SETTINGS_LOST,
  "partial-word": OUT_OF_STEP,
  "byte-pairing": OUT_OF_STEP,
  "data-stuck": OUT_OF_STEP,
  "chain-length": OUT_OF_STEP,
  "frame-gap": OUT_OF_STEP,
  "line-length": OUT_OF_STEP,
  "idles-high": ["colours", "garbled"],
  "uneven-scan": ["faint"],
  "panel-assumed": GEOMETRY,
  "clock-idles-low": ["blank"],
  "backlight-off": DRIVE,
  "lcd-power-off": DRIVE,
  "supply-range": DRIVE,
  "vlcd-out-of-range": DRIVE,
  "vlcd-low": DRIVE,
  "resistor-ratio-unset": DRIVE,
  "no-refresh": ["blank", "frozen"],
  "blank-picture": ["blank"],
  "pixel-format": ["blank", "garbled", "colours"],
  "pixel-byte-order": ["colours", "garbled"],
  "window-overrun": ["garbled", "shifted"],
  "short-write": ["garbled", "shifted"],
  "display-shift": ["blank", "shifted"],
  "exec-margin": ["garbled"],
  "ram-unwritten": ["garbled"],
  "address-range": ["blank", "garbled", "shifted"],
  "off-panel": ["blank", "garbled", "shifted"],
  "panel-mismatch": GEOMETRY,
  "colour-mismatch": ["negative", "colours"],
};

const symptomsFrom = (finding: Finding) =>
  SHOWN_BY_CODE[finding.code] ?? (isFault(finding) ? SHOWN_BY_SUBJECT[subjectOf(finding)] : []);

/** The search for a module says the same as these, and has the exact change. */
const OF_MODULES: FindingCode[] = ["address-range", "off-panel", "panel-mismatch", "colour-mismatch"];
/** A suspect of a higher rank is less likely than a note in the capture. */
const LIKELY = 2;

function onModules(evidence: Evidence, symptom: Symptom): { advice: Advice; rank: number } | undefined {
  if (!hasChip(evidence) || symptom === "faint" || symptom === "frozen") return undefined;
  const ranked = new Suspects(evidence)
    .all()
    .map((suspect) => ({ suspect, rank: suspect.rankFor(symptom), isLoose: !suspect.symptoms.includes(symptom) }))
    .filter(({ rank }) => rank <= WORST_RANK)
    .sort((a, b) => a.rank - b.rank || Number(a.isLoose) - Number(b.isLoose));
  for (const { suspect, rank } of ranked) {
    const advice = adviceFor(suspect, evidence.session.connection.chip, symptom);
    if (advice) return { advice, rank };
  }
  return undefined;
}

function likeliestCause(findings: Finding[], evidence: Evidence, symptom: Symptom): Advice {
  const asAdvice = (finding: Finding): Advice => ({ finding, changes: [] });
  const fitting = findings.filter((each) => symptomsFrom(each).includes(symptom));
  const fault = fitting.find(isFault);
  if (fault && !OF_MODULES.includes(fault.code)) return asAdvice(fault);
  const { advice, rank = Infinity } = onModules(evidence, symptom) ?? {};
  if (advice && rank <= LIKELY && (advice.changes.length || !fault)) return advice;
  if (fitting.length) return asAdvice(fault ?? fitting[0]);
  const still = symptom === "frozen" ? stillPicture(evidence) : undefined;
  return advice ?? contrastAdvice(evidence, symptom) ?? asAdvice(still ?? notInTraffic(evidence, symptom));
}

type Judgement = Pick<Report, "status" | "verdict" | "findings" | "symptom">;

/** Puts the likeliest cause of the symptom first. A proven fault keeps its status and its verdict. */
export function explainSymptom(judged: Judgement, evidence: Evidence, symptom: Symptom): Judgement {
  const { finding, changes } = likeliestCause(judged.findings, evidence, symptom);
  const first: Finding = { ...finding, severity: finding.severity === "error" ? "error" : "warning" };
  const isSame = (each: Finding) => each === finding || (each.code === finding.code && each.severity !== "error");
  const explained = {
    findings: [first, ...judged.findings.filter((each) => !isSame(each))],
    symptom: { seen: symptom, changes },
  };
  if (judged.status === "fault") return { ...judged, ...explained };
  if (first.code !== "not-in-traffic" && !provesNothing(finding))
    return { status: "warning", verdict: `The likeliest cause: ${lowered(first.message)}`, ...explained };
  return { status: judged.status === "warning" ? "warning" : "inconclusive", verdict: first.message, ...explained };
}

/** Gives a first finding about the module the exact change, where a replay finds one. */
export function withExactFix(judged: Judgement, evidence: Evidence): Judgement {
  const [first, ...rest] = judged.findings;
  if (!first || !isFault(first) || !OF_MODULES.includes(first.code)) return judged;
  const suspect = new Suspects(evidence).likeliest();
  const advice = suspect?.symptoms.length ? adviceFor(suspect, evidence.session.connection.chip) : undefined;
  if (!suspect || !advice?.changes.length) return judged;
  const fix = advice.finding.fix + panelAssumed(evidence, suspect.grounds.sent.model.panel);
  return { ...judged, findings: [{ ...first, fix }, ...rest] };
}
