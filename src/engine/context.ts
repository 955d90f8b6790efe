import type { FindingCode, FindingText, Severity } from "../base/findings.js";
import type { InstructionLog } from "./log.js";
import type { MatchScore } from "./match-score.js";
import type { Settings } from "./settings.js";
import type { Chip, Environment } from "./types.js";
import type { Usage } from "./usage.js";

/** What the parts of a model know of it. */
export interface ModelContext {
  readonly chip: Chip;
  readonly env: Environment;
  readonly settings: Settings;
  readonly log: InstructionLog;
  readonly usage: Usage;
  readonly score: MatchScore;
  /** The span of the latest word. */
  readonly start: number;
  readonly end: number;
  note(code: FindingCode, severity: Severity, describe: () => FindingText): void;
  noteAt(time: number, code: FindingCode, severity: Severity, describe: () => FindingText): void;
}
