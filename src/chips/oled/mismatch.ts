import { moment } from "../../base/units.js";
import { NONE } from "../../engine/screen.js";
import { bytesText, latest, type Setting, unmetNeeds } from "../../engine/settings.js";
import { encodeRow, tablesOf } from "../../engine/table.js";
import type { DotPanel } from "../../engine/types.js";
import type { OledModel } from "./model.js";

// Settings for another module than the one that the user gave.

interface Misfit {
  setting: Setting;
  fits: number;
  effect: string;
}

function multiplexMisfit(model: OledModel, panel: DotPanel): Misfit[] {
  const { MUX } = model.settings;
  const { isTurned } = model.design;
  const lines = isTurned ? panel.seg : panel.com;
  const driven = MUX.value + 1;
  const misfit = (effect: string) => [{ setting: MUX, fits: lines.length - 1, effect }];
  if (!MUX.known) return [];
  if (driven < lines.length) return misfit(`only ${driven} of its ${lines.length} rows are driven`);
  // Some working drivers scan more rows than the glass has; it matters once the picture lies in those rows.
  const { left = 0, right = -1, top = 0, bottom = -1 } = model.written ?? {};
  const [first, last] = isTurned ? [left, right] : [top, bottom];
  const shown = lines.map((line) => model.rowBehind(line)).filter((row) => row !== NONE && row >= first && row <= last);
  const hidden = Math.min(last - first + 1, driven) - shown.length;
  return driven > lines.length && hidden >= 8 ? misfit(`${hidden} rows of the picture fall outside it`) : [];
}

function pinMisfits({ settings }: OledModel, panel: DotPanel): Misfit[] {
  return unmetNeeds(settings, panel.needs).map((unmet) => ({
    ...unmet,
    effect:
      unmet.setting.key === "COMPINS"
        ? "its rows are interleaved, or every second one is missing"
        : "its rows change places",
  }));
}

/** The commands that the firmware sent, with the misfits mended. */
function mended({ chip, settings }: OledModel, misfits: Misfit[]): string[] {
  const valueFor = (key: string) => misfits.find(({ setting }) => setting.key === key)?.fits ?? settings[key].value;
  const commands = misfits.flatMap(({ setting }) => {
    const row = tablesOf(chip).modes.normal.find((each) => each?.fields.some(({ key }) => key === setting.key));
    if (!row) return [];
    const [bytes, filled] = [encodeRow(row, valueFor), encodeRow(row, () => -1)];
    // Bits that no field covers stay as they were sent.
    const sent = setting.origin === "command" ? setting.sentAs : [];
    return bytesText(bytes.map((byte, i) => byte | ((sent[i] ?? 0) & ~filled[i])));
  });
  return [...new Set(commands)];
}

export function checkPanel(model: OledModel, panel: DotPanel): void {
  const misfits = [...multiplexMisfit(model, panel), ...pinMisfits(model, panel)];
  if (!misfits.length) return;
  const { time } = latest(misfits.map(({ setting }) => setting));
  const told = misfits.map(
    ({ setting, effect }) => `With ${setting.spec.label} ${setting.text(model.settings)}, ${effect}.`,
  );
  model.noteAt(time, "panel-mismatch", "warning", () => ({
    message: `The firmware configures the chip for a different module than the ${panel.name} panel.`,
    evidence: `${told.join(" ")} These settings apply from ${moment(time)}.`,
    fix: `For this panel send ${mended(model, misfits).join(" and ")}, and give the driver its size. If you have a different module, give it with --panel.`,
  }));
}
