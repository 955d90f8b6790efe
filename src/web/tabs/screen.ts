import type { Finding } from "../../base/findings.js";
import { SYMPTOM_WORDS, SYMPTOMS } from "../../base/symptoms.js";
import type { Report } from "../../core/index.js";
import { lcdImage } from "../../core/pictures.js";
import { button, div, el, fill, span } from "../dom.js";
import type { ScreenChoice } from "../messages.js";
import { paint } from "../picture/canvas.js";
import type { Source } from "../report-view.js";
import type { Tab } from "./tabs.js";

export const SCREEN_TAB = "Your screen";

/** Too small for a grid between pixels, which would shimmer when the browser scales it. */
const SCALE = 2;

function choiceView({ picture, symptoms, module }: ScreenChoice, onclick: () => void): HTMLButtonElement {
  const name = symptoms.map((symptom) => SYMPTOM_WORDS[symptom]).join(", ");
  const control = button(paint(lcdImage(picture, SCALE)), onclick, { className: "choice", title: module });
  control.append(span("", name), span("small", module));
  return control;
}

/** Asks what the user sees, in pictures and in words, and answers with the cause and the fix. */
export function screenTab(
  { job, choices, change }: Source,
  report: Report,
  findingView: (finding: Finding) => HTMLElement,
): Tab {
  const { symptom } = job.flags;
  const answer = div("answer", symptom && report.findings[0] && findingView(report.findings[0]));
  const pictures = (choices ?? []).map((choice, at) =>
    choiceView(choice, () => {
      for (const each of [...pictures, ...words]) each.ariaPressed = String(each === pictures[at]);
      fill(answer, findingView(choice.finding));
      answer.scrollIntoView({ block: "nearest" });
    }),
  );
  const words = SYMPTOMS.map((each) =>
    button(each, () => change({ symptom: each === symptom ? undefined : each }), {
      ariaPressed: String(each === symptom),
    }),
  );
  const [title, otherwise] = pictures.length
    ? ["Which of these looks like your screen?", "If none of them does, choose a symptom:"]
    : [choices ? "What does your screen look like?" : "Drawing this capture on other modules…", "Choose a symptom:"];
  return {
    name: SCREEN_TAB,
    content: div(
      "your-screen",
      el("h3", {}, title),
      div("choices wrapping", ...pictures),
      div("words wrapping", otherwise, ...words),
      answer,
    ),
    onShow: () => choices || change({}),
  };
}
