import { type Finding, isFault } from "../../base/findings.js";
import type { Flags } from "../../base/flags.js";
import { listed, plural } from "../../base/text.js";
import { moment, SECOND } from "../../base/units.js";
import type { TimingRow } from "../../core/index.js";
import { focusAt, focusOn } from "../cursor.js";
import { badge, button, type Child, div, el, link } from "../dom.js";
import type { Context } from "../view-state.js";
import { brokenLimits } from "./timing.js";

/** Flags as advice spells them out. A value has a figure in it, which tells it from the next word of the sentence. */
const ADVISED_FLAG =
  /(--(?:chip|panel|bus|vdd|backpack|address|at) [a-z=]*\d(?:[\w=-]|[,.]\w)*|--from-power-on|--external-supply)/;

/** The findings, and the likely causes of what no capture shows. */
export class FindingsView {
  readonly element: HTMLElement;

  /** `change` reads the capture again with other flags; a saved report cannot. */
  constructor(
    private readonly context: Context,
    private readonly change: ((flags: Flags) => void) | undefined,
  ) {
    const { recording, omissions } = context.timeline;
    const { findings, timing } = recording.report;
    const limits = brokenLimits(timing);
    const cut = `To limit its size, this page holds only ${listed(omissions)}.`;
    const [faults, remarks] = [findings.filter(isFault), findings.filter((each) => !isFault(each))];
    this.element = div(
      "findings",
      ...faults.map((each) => this.finding(each)),
      limits.length > 0 && this.limits(limits),
      ...remarks.map((each) => this.finding(each)),
      !findings.length && !limits.length && div("finding info", "No fault was found in the traffic."),
      omissions.length > 0 && div("finding info", cut),
      this.symptoms(),
    );
  }

  /** Each flag in it is a button that tries it. */
  private advice(text: string): Child[] {
    const { change, context } = this;
    return text.split(ADVISED_FLAG).map((part, at) => {
      if (at % 2 === 0) return part;
      const [name, value = ""] = part.slice(2).split(" ");
      const tryIt =
        name === "at"
          ? () => context.cursor.move({ time: Number(value) * SECOND })
          : change && (() => change({ [name]: value }));
      return tryIt ? button(part, tryIt, { className: "flag", title: "Try it" }) : el("code", {}, part);
    });
  }

  finding({ severity, message, evidence, fix, code, count, time, consequences }: Finding): HTMLElement {
    const goThere = (at: number) => () => this.context.cursor.move(focusAt(at));
    const where = time !== null && link(`show ${moment(time * SECOND)}`, goThere(time * SECOND));
    const summary = el("summary", {}, `This also causes: ${listed(consequences.map((each) => each.code))}`);
    return div(
      `finding ${severity}`,
      el("p", {}, badge(severity), " ", el("strong", {}, message)),
      el("p", {}, ...this.advice(evidence)),
      fix && el("p", {}, "→ ", ...this.advice(fix)),
      el("p", { className: "small" }, `${code}${count > 1 ? `, ${count} times` : ""} `, where),
      consequences.length > 0 && el("details", {}, summary, ...consequences.map((each) => this.finding(each))),
    );
  }

  private limits(limits: TimingRow[]): HTMLElement {
    const lines = limits.map((rule) => {
      const [example] = rule.examples;
      const worst = example && link(example.text, () => this.context.cursor.move(focusOn({ rule, example })));
      return el("p", {}, `${rule.rule} (${rule.symbol}) must be ${rule.limit}.`, worst && " The worst is ", worst);
    });
    const title = el("strong", {}, `${plural(limits.length, "timing limit is", "timing limits are")} broken.`);
    return div("finding fail", el("p", {}, badge("fail"), " ", title), ...lines);
  }

  private symptoms(): Child {
    const entries = this.context.timeline.recording.report.symptoms.flatMap(({ symptom, causes }) => [
      el("dt", {}, symptom),
      el("dd", {}, el("ul", {}, ...causes.map((cause) => el("li", {}, ...this.advice(cause))))),
    ]);
    const title = el("strong", {}, "If the screen still looks wrong, check these things, which a capture cannot show.");
    return entries.length > 0 && div("finding info", title, el("dl", { className: "symptoms" }, ...entries));
  }
}
