import type { BusId } from "../../decoders/types.js";
import type { Finding } from "../base/findings.js";
import type { Symptom } from "../base/symptoms.js";
import type { TimingResult } from "../timing/verdicts.js";
import type { Throughput } from "./throughput.js";

export interface CaptureSummary {
  format: string;
  channels: string[];
  /** Seconds. */
  start: number;
  end: number;
  /** Moments at which a channel that was read changes. */
  edges: number;
  /** The sample period. */
  resolutionNs: number;
  /** The file or `--sample-rate` states it; otherwise it is inferred from the timestamps. */
  resolutionStated: boolean;
  /** How far a measured interval may be from the true one. */
  uncertaintyNs: number;
  /** Set for a table of decoded bytes, which has no edges. Without times, the n-th byte is at n microseconds. */
  table?: { hasTimes: boolean };
  warnings: string[];
}

export interface Detection {
  /** How sure the chip is. Nothing that depends on a chip that is only `likely` is an error. */
  confidence: "given" | "sure" | "likely" | "unknown";
  /** The match score of a detected chip: a sum of weights that are set by hand. It ranks chips, and is no probability. */
  bits: number | null;
  /** What was chosen, and why. */
  reasons: string[];
  /** Other chips that explain the traffic nearly as well. */
  alternatives: string[];
}

export interface SettingValue {
  key: string;
  label: string;
  /** Null where the capture does not show it. */
  value: number | null;
  text: string | null;
}

export interface SymptomCauses {
  symptom: string;
  causes: string[];
}

/** A change to the firmware's commands, which was checked by replaying it. */
export interface CommandChange {
  /** Seconds. */
  time: number;
  command: string;
  /** The bytes that were sent; null for a new command, which goes ahead of the one at that time. */
  from: number[] | null;
  to: number[];
  /** What the new bytes set. */
  effect: string;
  /** How many commands of this kind need the change. */
  count: number;
}

export interface Report {
  schema: 1;
  /** `inconclusive`: the capture cannot tell whether the firmware is right. */
  status: "ok" | "warning" | "fault" | "inconclusive";
  /** One sentence that weighs findings and timing. */
  verdict: string;
  capture: CaptureSummary;
  chip: string;
  /** As its maker writes it. Reports of older releases lack it. */
  chipName?: string;
  bus: BusId;
  /** Role to channel name. */
  pins: Record<string, string>;
  address: number | null;
  vdd: number | null;
  panel: string | null;
  /** The flags that give this reading without detection. */
  flags: string[];
  /** Null where nothing had to be detected. */
  detection: Detection | null;
  counts: { words: number; instructions: number; frames: number; sameSampleEdges: number; clockDips: number };
  /** Not in reports saved by earlier versions. */
  throughput?: Throughput;
  /** In pixels; null with no picture. `text` is there for character displays. */
  screen: {
    width: number;
    height: number;
    unknownPixels: number;
    text?: string[];
    /** Why the glass may not have shown just this. */
    caveat?: string;
    /** Of a recovered picture: its `--layout` value, and that in words. */
    layout?: { value: string; words: string };
  } | null;
  /** Seconds: the last finished update before a fault that began mid-run. */
  lastGoodFrame: number | null;
  settings: SettingValue[];
  timing: TimingResult[];
  /** The likeliest root cause first. */
  findings: Finding[];
  ignoredFindings: Finding[];
  /** With `--symptom`: what the user sees, and the changes that the first finding advises, if it has exact ones. */
  symptom?: { seen: Symptom; changes: CommandChange[] };
  /** What to check on the board, when the traffic is right. */
  measureNext: string[];
  /** The same by what is seen on the glass, "dark" first. */
  symptoms: SymptomCauses[];
  /** The outcome of `--expect-png` and `--expect-text`, where given. */
  expectations?: { kind: "png" | "text"; met: boolean; detail: string }[];
}
