import { type Finding, type Flags, listed, moment, type Report, SECOND } from "../core.js";
import type { Bench } from "../desk.js";
import { badge, button, type Child, div, el, link } from "../dom.js";

/** A reading flag with its value, as advice spells it out. */
const ADVISED_FLAG =
  /(--(?:chip|panel|bus|charset|vdd|backpack|address) (?:[a-z]*\d[\w=,-]*(?:\.\d+)?|rs=[\w=,]+)(?<!,)|--(?:from-power-on|external-supply))/;

type Change = ((flags: Flags) => void) | undefined;

/** Advice, in which each flag is a button that tries it. */
function advice(text: string, change: Change): Child[] {
  return text.split(ADVISED_FLAG).map((part, at) => {
    if (at % 2 === 0) return part;
    const [name, value = ""] = part.slice(2).split(" ");
    if (!change) return el("code", {}, part);
    return button(part, () => change({ [name]: value }), {
      className: "flag",
      title: "Read the capture with this option",
    });
  });
}

function findingView(finding: Finding, bench: Bench, change: Change): HTMLElement {
  const { severity, message, evidence, fix, code, count, time, consequences } = finding;
  const goThere = (at: number) => () => bench.cursor.move({ time: at, span: [at, at] });
  const where = time !== null && link(`show ${moment(time * SECOND)}`, goThere(time * SECOND));
  return div(
    `finding ${severity}`,
    el("p", {}, badge(severity), " ", el("strong", {}, message)),
    el("p", {}, ...advice(evidence, change)),
    fix && el("p", {}, "→ ", ...advice(fix, change)),
    el("p", { className: "small" }, `${code}${count > 1 ? `, ${count} times` : ""} `, where),
    consequences.length > 0 &&
      el(
        "details",
        {},
        el("summary", {}, `Following from this: ${listed(consequences.map((each) => each.code))}`),
        ...consequences.map((each) => findingView(each, bench, change)),
      ),
  );
}

function symptomsView({ symptoms }: Report, change: Change): Child {
  const entries = symptoms.map(({ symptom, causes }) =>
    el(
      "details",
      {},
      el("summary", {}, symptom),
      el("ul", {}, ...causes.map((cause) => el("li", {}, ...advice(cause, change)))),
    ),
  );
  return (
    entries.length > 0 &&
    div(
      "finding info symptoms",
      el("strong", {}, "What no capture shows. If the glass still looks wrong, is it…"),
      ...entries,
    )
  );
}

export function findingsView(bench: Bench, change: Change): HTMLElement {
  const { recording, omissions } = bench.timeline;
  const { report } = recording;
  const cut = `To stay small, this report keeps ${listed(omissions)}: the start, the end, and what lies around findings and timing results.`;
  const note = (tone: string, text: string) =>
    div(`finding ${tone}`, el("p", {}, badge(tone, "note"), " ", ...advice(text, change)));
  return div(
    "findings",
    ...report.findings.map((each) => findingView(each, bench, change)),
    !report.findings.length && div("finding info", "Nothing to report in the commands."),
    ...report.capture.warnings.map((warning) => note("warning", warning)),
    omissions.length > 0 && note("info", cut),
    symptomsView(report, change),
  );
}
