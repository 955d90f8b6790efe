import type { FINDING_KINDS } from "./finding-kinds.js";

export type Severity = "error" | "warning" | "info";

export type FindingCode = keyof typeof FINDING_KINDS;

export interface Finding {
  code: FindingCode;
  severity: Severity;
  /** What happened, in one sentence. */
  message: string;
  evidence: string;
  /** What to change. */
  fix: string;
  /** What it means for the picture, where its kind does not say. */
  caveat?: string;
  /** Seconds on the capture's time axis, of the first occurrence; null where there is no one moment. */
  time: number | null;
  count: number;
  /** Findings that follow from this one. */
  consequences: Finding[];
}

export type FindingText = Pick<Finding, "message" | "evidence" | "fix" | "caveat">;

/** It is more than information. */
export const isFault = ({ severity }: Finding) => severity !== "info";

export const MAY_BE_DARK = "The real screen may be dark. If it is not, this is what it shows.";

export function finding(
  code: FindingCode,
  severity: Severity,
  ns: number | undefined,
  { count = 1, ...text }: FindingText & { count?: number },
): Finding {
  const time = ns === undefined || Number.isNaN(ns) ? null : ns / 1e9;
  return { code, severity, ...text, time, count, consequences: [] };
}

/** Collects findings, folding repeats into the first. */
export class Notes {
  private readonly byKey = new Map<string, Finding>();

  /** `describe` runs only for the first of its kind. */
  add(code: FindingCode, severity: Severity, ns: number | undefined, describe: () => FindingText): void {
    const key = severity === "warning" ? code : code + severity;
    const known = this.byKey.get(key);
    if (known) known.count++;
    else this.byKey.set(key, finding(code, severity, ns, describe()));
  }

  copy(): Notes {
    const copy = new Notes();
    for (const [key, each] of this.byKey) copy.byKey.set(key, { ...each });
    return copy;
  }

  get all(): Finding[] {
    return [...this.byKey.values()];
  }
}
