import type { Finding, FindingCode } from "../../base/findings.js";
import type { Explanation, Hypothesis } from "../../identify/search.js";
import type { Connection } from "../../session/types.js";
import type { Evidence } from "../evidence.js";

export interface Context {
  /** The search's result, if it was this departure that made sense of the traffic. */
  explanation?: Explanation;
  /** Something is wrong with the words from that time on, or with what they leave. */
  isHarmful(since?: number): boolean;
}

/** One kind of departure from the ordinary. What follows from it is listed under its code in `FINDING_KINDS`. */
export interface Departure {
  code: FindingCode | readonly FindingCode[];
  /** For one that can hide the chip, so that it must be tried before the capture is decoded. */
  search?: Hypothesis;
  /** Says whether it happened, with the advice. Left out where the chip's model says so. */
  find?(evidence: Evidence, context: Context): Finding | undefined;
  /** It may come out otherwise on another chip that fits, and is looked for on each. */
  dependsOnChip?: boolean;
  /** It can also happen on a dedicated bus, which has no D/C, reset or address. */
  onDedicatedBus?: boolean;
  /** What to change for `--view intended`, besides what the search has undone. */
  undo?(evidence: Evidence): Partial<Connection> | undefined;
}
