import type { FindingCode, FindingText, Severity } from "../base/findings.js";
import type { Likeness } from "./likeness.js";
import type { InstructionLog } from "./log.js";
import type { Settings } from "./settings.js";
import type { Chip, Host } from "./types.js";
import type { Usage } from "./usage.js";

/** What the parts of a model know of it. */
export interface ModelContext {
  readonly chip: Chip;
  readonly host: Host;
  readonly settings: Settings;
  readonly log: InstructionLog;
  readonly usage: Usage;
  readonly likeness: Likeness;
  /** The span of the latest word. */
  readonly start: number;
  readonly end: number;
  note(code: FindingCode, severity: Severity, describe: () => FindingText, time?: number): void;
}
