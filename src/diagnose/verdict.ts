import type { Finding } from "../base/findings.js";
import { listed, plural } from "../base/text.js";
import type { Report } from "../report/report.js";
import type { TimingResult } from "../timing/verdicts.js";

const clause = (sentence: string) => sentence.replace(/\.$/, "");
const lowered = (sentence: string) => sentence.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());

export function weigh(
  findings: Finding[],
  timing: TimingResult[],
  hasChip: boolean,
): Pick<Report, "status" | "verdict"> {
  const [first] = findings as (Finding | undefined)[];
  const rules = [
    ...new Set(timing.filter(({ verdict, ignored }) => verdict === "fail" && !ignored).map(({ rule }) => rule)),
  ];
  const broken = `${plural(rules.length, "timing limit")} ${rules.length === 1 ? "is" : "are"} broken (${listed(rules)})`;
  const warning = findings.find(({ severity }) => severity === "warning");
  if (first?.severity === "error") {
    return { status: "fault", verdict: `${clause(first.message)}${rules.length ? `; also, ${broken}` : ""}.` };
  }
  const isInDoubt =
    first !== undefined &&
    (["undersampled", "no-traffic"].includes(first.code) || (first.code === "dc-stuck" && first.time === null));
  if (isInDoubt) {
    return {
      status: rules.length ? "fault" : "inconclusive",
      verdict: `${clause(first.message)}${rules.length ? `; even so, ${broken}` : ""}.`,
    };
  }
  if (rules.length) return { status: "fault", verdict: `No command is wrong, but ${broken}.` };
  if (!hasChip && warning)
    return {
      status: "inconclusive",
      verdict: `With no chip to read the words for, little can be said, but ${lowered(warning.message)}`,
    };
  if (!hasChip)
    return {
      status: "inconclusive",
      verdict: "The bus words are decoded, but with no chip to read them for, they cannot be judged.",
    };
  if (warning) return { status: "warning", verdict: `Nothing is proven wrong, but ${lowered(warning.message)}` };
  const open = timing.filter(({ verdict, limitNs }) => verdict === "unresolved" && limitNs !== null).length;
  const hasLimits = timing.some(({ limitNs }) => limitNs !== null);
  const timed = !hasLimits
    ? "no timing limits are known for this bus"
    : open
      ? `no timing limit is proven broken (${open} unresolved)`
      : "every timing limit that could be measured is met";
  return { status: "ok", verdict: `The traffic is right, and ${timed}.` };
}
