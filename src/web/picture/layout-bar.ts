import type { Flags } from "../../base/flags.js";
import type { Report } from "../../core/index.js";
import { layoutKnobs } from "../../core/record.js";
import { byId, el, fill, option } from "../dom.js";

type Control = HTMLInputElement | HTMLSelectElement;

function controlFor({ label, choices }: ReturnType<typeof layoutKnobs>[number]): Control {
  const control = choices
    ? el("select", {}, ...choices.map((choice) => option(choice)))
    : el("input", { type: "number", min: "1", required: true });
  control.ariaLabel = label;
  return control;
}

/** Adjusts a recovered picture's layout. Its controls outlast each decode, so an arrow key can be held on one. */
export class LayoutBar {
  private readonly element = byId("layout");
  private controls: Control[] = [];
  /** Which controls there are, and what each offers. */
  private shape = "";

  show({ screen }: Report, change: ((flags: Flags) => void) | undefined): void {
    const layout = change && screen?.layout?.value;
    this.element.hidden = !layout;
    if (!layout) return;
    const knobs = layoutKnobs(layout);
    const shape = JSON.stringify(knobs.map(({ label, choices }) => [label, choices]));
    if (shape !== this.shape) {
      this.shape = shape;
      this.controls = knobs.map(controlFor);
      fill(this.element, ...knobs.map(({ label }, at) => el("label", {}, label, this.controls[at])));
    }
    for (const [at, control] of this.controls.entries()) {
      control.value = knobs[at].value;
      control.oninput = () => control.checkValidity() && change({ chip: "none", layout: this.adjusted(layout) });
    }
  }

  /** From all the controls, since a second one can be changed before the first change is decoded. */
  private adjusted(layout: string): string {
    return this.controls.reduce((value, control, at) => {
      const knob = layoutKnobs(value)[at];
      return knob && knob.value !== control.value ? knob.set(control.value) : value;
    }, layout);
  }
}
