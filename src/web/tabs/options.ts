import { type Flags, isFileText } from "../../base/flags.js";
import { grouped } from "../../base/grouped.js";
import { shellWords } from "../../base/text.js";
import { choicesOf, describeChips, type Report } from "../../core/index.js";
import { button, div, el, fill, option, pickFiles } from "../dom.js";
import type { Job } from "../messages.js";
import type { Rewiring } from "../pins.js";

const CHIPS = describeChips();

export interface FormContent {
  /** Absent in a saved report. */
  job?: Job;
  channels: string[];
  /** Absent if the capture could not be decoded. */
  report?: Report;
  pins?: Rewiring;
}

/** Flag, label, and what an empty field means. */
const ENTRIES = [
  ["panel", "Panel", "detect"],
  ["vdd", "Supply", "unknown"],
  ["address", "I2C address", "detect"],
  ["sample-rate", "Sample rate", "from the file"],
  ["threshold", "Threshold", "halfway"],
  ["glitch", "Glitch filter", "off"],
  ["raw", "Raw sample bytes", "not raw"],
  ["backpack", "Backpack wiring", "detect"],
  ["layout", "Layout", "detect"],
  ["ignore", "Ignore", "nothing"],
  ["pins", "Pins", "detect"],
];
const SWITCHES = [
  ["from-power-on", "From power-on"],
  ["external-supply", "External supply"],
];
const FLAG_NAMES = ["chip", "bus", "charset", "symptom", ...[...ENTRIES, ...SWITCHES].map(([name]) => name)];
/** The flags that mean nothing once the chip is another. */
export const VOID_WITH_CHIP: Partial<Flags> = { panel: undefined, layout: undefined };
/** A simulator's dump can have far more, and those can be typed. */
const CHANNELS_OFFERED = 1000;

function commandLine({ job, report }: FormContent): string {
  const files = job?.captures.flat().map(({ name }) => name) ?? ["CAPTURE"];
  const isDiff = job?.captures.length === 2;
  const settled = isDiff ? [] : (report?.flags ?? []);
  const given = Object.entries(job?.flags ?? {}).filter(
    ([name]) => FLAG_NAMES.includes(name) && !settled.includes(`--${name}`),
  );
  const rest = given.flatMap(([name, text]) => [
    `--${name}`,
    ...(text ? [isFileText(text) ? `${name}.json` : text] : []),
  ]);
  return shellWords(["lcdscope", ...(isDiff ? ["diff"] : []), ...files, ...settled, ...rest]);
}

function field(label: string, control: HTMLElement): HTMLElement {
  control.ariaLabel = label;
  return el("label", {}, label, control);
}

function chipOptions(): HTMLElement[] {
  const families = [...grouped(CHIPS, ({ family }) => family.name)].map(([label, chips]) =>
    el("optgroup", { label }, ...chips.map(({ id, name }) => option(id, name))),
  );
  return [...families, option("none", "none: decode only the bus")];
}

const select = (...options: HTMLElement[]) => el("select", {}, ...options);
const optionsOf = (values: readonly string[]) => values.map((value) => option(value));

/** Every decoding option, to change; and the command that gives the same result. It outlasts a decode, so typing goes on. */
export class OptionsForm {
  readonly element: HTMLElement;
  private readonly controls = new Map<string, HTMLInputElement | HTMLSelectElement>();
  private readonly chipFile = option("");
  private readonly panels = el("datalist", { id: "panels" });
  private readonly pins = div("fields pins");
  private readonly reasons = el("p", { className: "small" });
  private readonly command = el("code", { id: "command" });
  private readonly copy = button("Copy command", () => this.copyCommand());
  private readonly fields: HTMLElement;

  constructor(private readonly change: (flags: Partial<Flags>) => void) {
    const entries = ENTRIES.map(([name, label, placeholder]) =>
      this.control(name, label, el("input", { type: "text", placeholder, spellcheck: false })),
    );
    const [panel, ...others] = entries;
    const fileFor =
      (name: string, stale: Partial<Flags> = {}) =>
      () =>
        pickFiles(async ([file]) => this.change({ ...stale, [name]: await file.text() }), ".json");
    this.controls.get("panel")?.setAttribute("list", "panels");
    this.fields = div(
      "",
      div(
        "fields",
        this.control("chip", "Chip", select(option(""), this.chipFile, ...chipOptions()), VOID_WITH_CHIP),
        this.control("bus", "Bus", select(...optionsOf(["", "spi", ...choicesOf("bus")])), { pins: undefined }),
        panel,
        this.control("charset", "Character set", select(option("", "default"), ...optionsOf(choicesOf("charset")))),
        ...others,
      ),
      this.pins,
      div(
        "actions wrapping",
        ...SWITCHES.map(([name, label]) => this.control(name, label, el("input", { type: "checkbox" }))),
        button("Chip file…", fileFor("chip", VOID_WITH_CHIP)),
        button("Panel file…", fileFor("panel")),
        button("Detect everything again", () =>
          this.change(Object.fromEntries(FLAG_NAMES.map((name) => [name, undefined]))),
        ),
      ),
    );
    this.element = el(
      "div",
      { id: "options-form" },
      this.fields,
      this.panels,
      div("actions wrapping", this.copy, this.command),
      this.reasons,
    );
  }

  show(content: FormContent): void {
    const { job, report } = content;
    const flags = job?.flags ?? {};
    const found: Partial<Flags> = {
      chip: report?.chip,
      bus: report?.bus,
      panel: report?.panel ?? undefined,
      layout: report?.screen?.layout?.value,
    };
    const hasChipFile = isFileText(flags.chip);
    // With no report, the file may be one that cannot be loaded.
    const chip =
      hasChipFile && report
        ? describeChips([flags.chip])[0]
        : CHIPS.find(({ id }) => id === (report?.chip ?? flags.chip));
    Object.assign(this.chipFile, {
      hidden: !hasChipFile,
      value: hasChipFile ? flags.chip : "-",
      text: `${report?.chipName ?? "Chip"} (file)`,
    });
    for (const [name, control] of this.controls) {
      const detect = found[name] && !flags[name] ? `${found[name]} (detected)` : "detect";
      if (control instanceof HTMLSelectElement) {
        if (name in found) control.options[0].text = detect;
        // A spelling from the command line may be none of the list's.
        control.value = (flags[name] && !isFileText(flags[name]) && found[name]) || (flags[name] ?? "");
      } else if (control.type === "checkbox") control.checked = name in flags;
      else if (control.value === control.defaultValue || control !== document.activeElement) {
        control.value = control.defaultValue = flags[name]?.replace(/\s+/g, " ") ?? "";
        if (name in found) control.placeholder = detect;
      }
    }
    fill(this.panels, ...optionsOf(chip?.panels ?? []));
    this.showPins(content);
    this.fields.hidden = !job;
    this.copy.textContent = "Copy command";
    this.command.textContent = commandLine(content);
    const saved = job ? [] : ["This is a saved report. To change the options, drop the capture here."];
    this.reasons.textContent = [...(report?.detection?.reasons ?? []), ...saved].join(" ");
  }

  /** `stale` are the flags that a change of this one makes void. */
  private control(
    name: string,
    label: string,
    control: HTMLInputElement | HTMLSelectElement,
    stale: Partial<Flags> = {},
  ): HTMLElement {
    this.controls.set(name, control);
    control.onchange = () => {
      const input = control instanceof HTMLInputElement ? control : undefined;
      if (input?.type === "text") input.defaultValue = input.value;
      const text = input?.type === "checkbox" ? (input.checked ? "" : undefined) : control.value.trim() || undefined;
      this.change({ ...stale, [name]: text });
    };
    return field(label, control);
  }

  private showPins({ report, channels, pins }: FormContent): void {
    const focused = this.pins.contains(document.activeElement) && document.activeElement?.ariaLabel;
    const selects = (pins?.roles ?? []).map((role) => {
      const list = select(option("", "–"), ...optionsOf(channels.slice(0, CHANNELS_OFFERED)));
      list.value = report?.pins[role] ?? "";
      list.onchange = () => pins?.assign?.(role, list.value || undefined);
      return field(role, list);
    });
    fill(this.pins, ...selects);
    [...this.pins.querySelectorAll("select")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  }

  private async copyCommand(): Promise<void> {
    getSelection()?.selectAllChildren(this.command);
    const isCopied = await navigator.clipboard?.writeText(this.command.textContent ?? "").then(
      () => true,
      () => false,
    );
    this.copy.textContent = isCopied ? "Copied" : "Selected: press Ctrl+C";
  }
}
