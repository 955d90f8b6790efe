import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { usesRole } from "../../decoders/pins.js";
import { type BusId, CONTROL_ROLES, DATA_ROLES } from "../../decoders/types.js";
import { shellWords } from "../base/text.js";
import { parseRate } from "../base/units.js";
import { CHIPS } from "../chips/registry.js";
import { busesOf } from "../engine/describe.js";
import { panelNames } from "../engine/panel.js";
import { findChip, type Options } from "../options/options.js";
import type { Report } from "../report/report.js";
import { button, el } from "./dom.js";

export interface Reading {
  files: string[];
  channels: string[];
  options: Options;
  /** Absent if the capture could not be decoded with these options. */
  report?: Report;
}

function commandLine({ files, options, report }: Reading): string {
  const flag = (name: string, value: unknown) =>
    value ? [`--${name}`, ...(value === true ? [] : [String(value)])] : [];
  const extras = [
    flag("vdd", options.vdd),
    flag("panel", options.panel),
    flag("sample-rate", options.sampleRate),
    flag("from-power-on", options.fromPowerOn),
  ];
  return shellWords(["lcdscope", ...files, ...(report?.flags ?? []), ...extras.flat()]);
}

function field(label: string, control: HTMLElement): HTMLElement {
  control.ariaLabel = label;
  return el("label", {}, label, control);
}

function choice(
  label: string,
  empty: string,
  values: readonly string[],
  chosen: string | undefined,
  change: (value: string | undefined) => void,
): HTMLElement {
  const options = ["", ...values].map((value) =>
    el("option", { value, selected: value === (chosen ?? "") }, value || empty),
  );
  const select = el("select", { onchange: () => change(select.value || undefined) }, ...options);
  return field(label, select);
}

function entry(
  label: string,
  placeholder: string,
  value: number | undefined,
  change: (text: string) => void,
): HTMLElement {
  const input = el("input", {
    type: "text",
    size: 8,
    placeholder,
    value: String(value ?? ""),
    onchange: () => change(input.value.trim()),
  });
  return field(label, input);
}

/** The options in force, to change; and the command that gives the same result. */
export function readingForm(reading: Reading, decode: (options: Options) => void): HTMLElement[] {
  const { options, report, channels } = reading;
  const change = (changes: Options) => decode({ ...options, ...changes });
  const chip = findChip(options.chip ?? report?.chip ?? "none");
  const bus = (options.bus ?? report?.bus) as BusId | undefined;
  const pins = report?.pins ?? (options.pins as Record<string, string> | undefined) ?? {};
  const detected = (value: string | null | undefined) => (value ? `detect (${value})` : "detect");
  const setPin = (role: string) => (channel: string | undefined) => {
    // Taking a channel that another pin has exchanges the two.
    const changed = Object.entries({ ...pins, [role]: channel }).map(([each, name]) => [
      each,
      each !== role && name === channel ? pins[role] : name,
    ]);
    change({ bus, pins: Object.fromEntries(changed.filter(([, name]) => name)) });
  };
  const roles = bus ? [...CONTROL_ROLES, ...DATA_ROLES].filter((role) => usesRole(BUSES[bus], role)) : [];
  const powerOn = el("input", {
    type: "checkbox",
    checked: options.fromPowerOn ?? false,
    onchange: () => change({ fromPowerOn: powerOn.checked }),
  });
  const command = commandLine(reading);
  const code = el("code", { id: "command" }, command);
  const copy = button("Copy command", async () => {
    getSelection()?.selectAllChildren(code);
    copy.textContent =
      (await navigator.clipboard?.writeText(command).then(
        () => "Copied",
        () => undefined,
      )) ?? "Selected: press Ctrl+C";
  });
  return [
    el(
      "div",
      { className: "fields" },
      choice(
        "Chip",
        detected(!options.chip ? report?.chip : null),
        [...CHIPS.map(({ id }) => id), "none"],
        options.chip,
        (id) => change({ chip: id, panel: undefined }),
      ),
      choice(
        "Bus",
        detected(!options.bus ? report?.bus : null),
        options.chip ? busesOf(chip) : BUS_IDS,
        options.bus,
        (id) => change({ bus: id, pins: undefined }),
      ),
      choice(
        "Panel",
        detected(!options.panel ? report?.panel : null),
        panelNames(chip),
        options.panel as string | undefined,
        (panel) => change({ chip: chip.id, panel }),
      ),
      entry("Supply (V)", "unknown", options.vdd, (text) =>
        change({ vdd: text ? Number.parseFloat(text.replace(",", ".")) : undefined }),
      ),
      entry("Sample rate", "from file", options.sampleRate, (text) =>
        change({ sampleRate: text ? (parseRate(text) ?? Number.NaN) : undefined }),
      ),
      field("From power-on", powerOn),
      button("Detect everything again", () => decode({})),
    ),
    el(
      "div",
      { className: "fields" },
      ...roles.map((role) => choice(role, "not probed", channels.slice(0, 1000), pins[role], setPin(role))),
    ),
    ...(report ? [el("p", { className: "bar" }, copy, code)] : []),
  ];
}
