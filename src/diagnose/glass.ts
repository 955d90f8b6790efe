import { type Finding, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { moment } from "../base/units.js";
import { type DotScreen, NONE, UNKNOWN } from "../engine/screen.js";
import type { DotPanel } from "../engine/types.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import { drawPicture, type Picture, shownLines, unknownPixels } from "../render/picture.js";
import { type Evidence, endsInStartUp, endsMidway } from "./evidence.js";

// Faults that show in the last picture.

function isUniform({ pixels }: Picture): boolean {
  let seen = UNKNOWN;
  for (let at = 0; at < pixels.length; at++) {
    if (seen === UNKNOWN) seen = pixels[at];
    else if (pixels[at] !== seen && pixels[at] !== UNKNOWN) return false;
  }
  return true;
}

export function glassFindings(evidence: Evidence): (Finding | undefined)[] {
  const { model, words } = evidence.session;
  const { screen, panel } = model;
  const { blocker } = model.visibility;
  const { glass } = evidence;
  if (!words || !glass || model.visibility.isDark || blocker?.code === "all-pixels-on") return [];
  const unwritten = ramUnwritten(evidence, glass);
  const hidden =
    screen?.kind === "dots" && panel.kind === "dots"
      ? hiddenPixels(screen, panel)
      : hiddenCharacters(glass, drawPicture(model, "ram") ?? glass);
  const away = offPanel(evidence, hidden, isUniform(glass) || unknownPixels(glass) > 0);
  const geometry =
    screen?.kind === "dots" && panel.kind === "dots"
      ? [wrongSetting(evidence, panel), mirrored(evidence, screen, panel, glass)]
      : [];
  return [unwritten, away, ...geometry, unwritten || away?.severity === "warning" ? undefined : blank(evidence, glass)];
}

/** The pixels that were written fill a rectangle, and no others were. */
function isOneBlock({ pixels, width }: Picture): boolean {
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  let written = 0;
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] === UNKNOWN) continue;
    written++;
    columns.add(at % width);
    rows.add(Math.floor(at / width));
  }
  const isUnbroken = (lines: Set<number>) => Math.max(...lines) - Math.min(...lines) + 1 === lines.size;
  return written === columns.size * rows.size && isUnbroken(columns) && isUnbroken(rows);
}

function ramUnwritten(evidence: Evidence, glass: Picture): Finding | undefined {
  const { model, board, env } = evidence.session;
  const { resets, dataWords } = model.usage;
  const { rows } = model.score;
  const unknown = unknownPixels(glass);
  const power = model.visibility.displaySwitch;
  const isFromStart = resets > 0 || rows.size >= INIT_COMMANDS;
  if (!unknown || !power?.known || !isFromStart || endsMidway(evidence) || (glass.text && !resets)) return undefined;
  const [commonSize, transfers] = env.events.dataTransferSizes.ranked()[0] ?? [0, 0];
  const isBufferSized =
    transfers > 1 &&
    [16, 31, 32, 64, 128, 255].includes(commonSize) &&
    commonSize === Math.max(...env.events.dataTransferSizes.values.keys());
  const buffer = isBufferSized
    ? ` Every long I2C transfer stops at ${commonSize} bytes, as when the host's buffer is full.`
    : "";
  const guess =
    board.panel === undefined && dataWords
      ? ` That is for the ${model.panel.name} panel; if yours differs, give --panel.`
      : "";
  const what = glass.text ? "glyphs that were never defined" : "RAM that was never written";
  const isEarly = endsInStartUp(evidence);
  // A smaller panel than our guess may be filled by just what was written.
  const isOurGuess = guess !== "" && !buffer && !glass.text && isOneBlock(glass);
  return finding(
    "ram-unwritten",
    isOurGuess ? "info" : dataWords || !resets || isEarly ? "warning" : "error",
    power.time,
    {
      message: dataWords
        ? `Part of the glass shows ${what}.`
        : "The display is switched on with nothing written to it, so it shows noise.",
      evidence: `The display is on from ${moment(power.time)}, and ${unknown} of its ${glass.pixels.length} pixels are never written.${buffer}${guess}${isEarly ? " The capture may have ended before the firmware was done." : ""}`,
      fix: buffer
        ? "Split long writes into transfers that fit the buffer, each with its own control byte."
        : "RAM is random after power-up: write the whole screen before switching the display on.",
    },
  );
}

/** Pixels unlike the background that lie in RAM which the panel does not show. */
function hiddenPixels(screen: DotScreen, panel: DotPanel): number {
  const lines = shownLines(screen, panel);
  // Glass that folds RAM has rows past its end, and which part of RAM those show is the model's own affair.
  if (lines.rows.some((y) => y >= screen.height)) return 0;
  const [columns, rows] = [new Set(lines.columns), new Set(lines.rows)];
  const hiddenColumns = Array.from({ length: screen.width }, (_, x) => x).filter((x) => !columns.has(x));
  const counts = new Map<number, number>();
  for (let y = 0; y < screen.height; y++) {
    for (const x of rows.has(y) ? hiddenColumns : [...hiddenColumns, ...columns]) {
      const pixel = x === NONE ? UNKNOWN : screen.pixel(x, y);
      if (pixel !== UNKNOWN) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
    }
  }
  const [, ...others] = [...counts.values()].sort((a, b) => b - a);
  return others.reduce((sum, count) => sum + count, 0);
}

function hiddenCharacters(glass: Picture, ram: Picture): number {
  const inked = ({ text = [] }: Picture) => [...text.join("").replaceAll(" ", "")].length;
  return inked(ram) - inked(glass);
}

function offPanel({ session }: Evidence, hidden: number, isMissed: boolean): Finding | undefined {
  const { panel } = session.model;
  // Drawing beyond the glass is normal for scrolling and double buffering; it matters if the glass goes without.
  if (hidden <= 0 || (!isMissed && session.board.panel !== undefined)) return undefined;
  const isText = panel.kind === "text";
  return finding(
    "off-panel",
    isMissed && session.env.isPanelGiven ? "warning" : "info",
    session.model.usage.firstData,
    {
      message: `${isText ? "Text is written" : "Pixels are drawn"} where the ${panel.name} panel does not show ${isText ? "it" : "them"}.`,
      evidence: `${plural(hidden, isText ? "character" : "drawn pixel")} ${hidden === 1 ? "lies" : "lie"} outside it${isMissed ? ", while the glass itself is left blank or unwritten in places" : ""}. --view ram shows all of RAM.`,
      fix: isText
        ? "Check the number of lines, the display shift and the row addresses (00h, 40h). If the module is larger, give --panel."
        : "Check the start line, the mirroring and the driver's offsets, which may suit another module. If the panel is another, give --panel.",
    },
  );
}

function wrongSetting({ session }: Evidence, panel: DotPanel): Finding | undefined {
  const { settings } = session.model;
  const wrong = Object.entries(panel.needs ?? {})
    .map(([key, value]) => ({ setting: settings[key], value }))
    .find(({ setting, value }) => setting.known && setting.value !== value);
  // A model that knows the remedy has said so itself.
  if (!wrong || session.env.notes.all.some(({ code }) => code === "panel-mismatch")) return undefined;
  const { setting, value } = wrong;
  return finding("panel-mismatch", session.env.isPanelGiven ? "warning" : "info", setting.time, {
    message: `The ${setting.spec.label} setting suits another panel than the ${panel.name}.`,
    evidence: `It is "${setting.text(settings)}" from ${moment(setting.time)}. On this glass the rows come out in the wrong order.`,
    fix: `Set ${setting.key} to ${value}, or give the right --panel.`,
  });
}

/** +1 or -1 where the lines run one way, apart from one wrap; otherwise 0. */
function direction(lines: number[]): number {
  const driven = lines.filter((line) => line !== NONE);
  const steps = driven.slice(1).map((line, i) => line - driven[i]);
  return [1, -1].find((step) => steps.length > 4 && steps.filter((each) => each !== step).length <= 2) ?? 0;
}

function mirrored({ session }: Evidence, screen: DotScreen, panel: DotPanel, glass: Picture): Finding | undefined {
  const { model, board } = session;
  const { columns, rows } = shownLines(screen, panel);
  const [across, down] = [direction(columns), direction(rows)];
  const isKnown = Object.values(model.settings).every(
    ({ spec, known }) => known || !spec.visible || !/^(rows|columns)$/.test(spec.label),
  );
  // A TFT's RAM is stored as mirrored, so its order says nothing.
  if (across * down >= 0 || !isKnown || model.chip.look === "tft" || isUniform(glass)) return undefined;
  return finding("panel-mismatch", board.panel === undefined ? "info" : "warning", undefined, {
    message: `On the ${panel.name} panel the picture is mirrored ${across < 0 ? "left to right" : "top to bottom"}.`,
    evidence: `RAM runs ${across < 0 ? "right to left" : "bottom to top"} across the glass, and the other way as usual.`,
    fix: `Unless that is meant, change the ${across < 0 ? "column (ADC, remap)" : "row (SHL, scan)"} direction, or give the right --panel.`,
  });
}

function blank(evidence: Evidence, glass: Picture): Finding | undefined {
  const { model, cutter } = evidence.session;
  if (!isUniform(glass) || !model.usage.dataWords || endsMidway(evidence) || glass.pixels.includes(UNKNOWN))
    return undefined;
  const wasWiped = cutter.frames > 1;
  const colour = model.chip.look === "tft" && glass.pixels[0] !== 0;
  return finding("blank-picture", colour ? "info" : "warning", model.end, {
    message: wasWiped ? "The picture is wiped at the end." : "The firmware draws a blank picture.",
    evidence: `After ${plural(cutter.frames, "update")}, every pixel of the glass is the same${wasWiped ? "; --frames shows what came before" : ""}.`,
    fix: wasWiped
      ? "Check for a clear, or a second initialisation, after drawing."
      : "Check that the firmware draws into the buffer that it sends, and sends it after drawing.",
  });
}
