import { dotLines } from "../../../decoders/raster/pins.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import type { Picture } from "../../engine/picture.js";
import type { Size } from "../../engine/types.js";
import { litBox } from "./draw.js";
import type { Signal } from "./signal.js";

/** The figures to hold against the panel's datasheet. */
function mode({ settings, env }: ModelContext, { frames }: Signal, whole: Picture): Finding {
  const text = (key: string) => settings[key].text(settings);
  const figures = (...keys: string[]) =>
    listed(keys.filter((key) => settings[key].known).map((key) => `${settings[key].spec.label} ${text(key)}`));
  const axis = (name: "H" | "V", unit: string) => {
    const parts = Object.entries({ SYNC: "sync", BACK: "back porch", FRONT: "front porch" })
      .filter(([key]) => settings[`${name}_${key}`].known && !dotLines(env.masks).length)
      .map(([key, words]) => `${words} ${text(`${name}_${key}`)}`);
    const total = `${name === "H" ? "A line" : "A frame"} takes ${text(`${name}_TOTAL`)} ${unit}`;
    return settings[`${name}_TOTAL`].known ? `${total}${parts.length ? ` (${parts.join(", ")})` : ""}.` : "";
  };
  const box = !env.masks.de && !dotLines(env.masks).length ? litBox(whole) : undefined;
  const lit =
    box &&
    `There is no DE (data enable) line, so the syncs and porches are drawn too; ${box.right - box.left + 1}x${box.bottom - box.top + 1} pixels are lit, from column ${box.left} and line ${box.top}.`;
  const polarities = figures("H_LEVEL", "V_LEVEL", "EDGE");
  return finding("raster-mode", "info", undefined, {
    message: `The raster is ${whole.width}x${whole.height}${frames ? "" : " as far as it was captured"}: ${figures("FRAME_RATE", "LINE_RATE", "CLOCK")}.`,
    evidence: [
      axis("H", env.bus === "video" ? "dot times" : "clocks"),
      axis("V", "lines"),
      polarities && `Polarities: ${polarities}.`,
      lit,
    ]
      .filter(Boolean)
      .join(" "),
    fix: `Compare these with the panel's datasheet.${lit ? " --panel with its size cuts the porches off." : ""}`,
  });
}

export function rasterFindings(
  model: ModelContext,
  signal: Signal,
  whole: Picture,
  given: Size | undefined,
): Finding[] {
  const { masks, bus } = model.env;
  const { oddLines, oddFrames, frames } = signal;
  const found = [mode(model, signal, whole)];
  const warn = (
    code: Finding["code"],
    time: number | undefined,
    message: string,
    evidence: string,
    fix: string,
    count?: number,
  ) => found.push(finding(code, "warning", time, { message, evidence, fix, count }));
  if (oddLines.count) {
    warn(
      "line-length",
      oddLines.first,
      "Some lines have a different length from the others, so the picture shifts or tears.",
      `Most have ${oddLines.usual} ${bus === "video" ? "dot times" : "clocks"}, but the line at ${moment(oddLines.first)} has ${oddLines.firstLength}.`,
      "Look for DMA that runs out of data, or an interrupt that delays a line. If the analyzer is barely faster than the clock, capture again at a higher rate.",
      oddLines.count,
    );
  }
  if (oddFrames.count) {
    warn(
      "frame-length",
      oddFrames.first,
      "The number of lines changes from frame to frame, so the picture jumps or rolls.",
      `The frame at ${moment(oddFrames.first)} has ${oddFrames.firstLength} lines, and the one before has ${oddFrames.usual}.`,
      "Look for a line interrupt that is missed, or a DMA transfer that is restarted late.",
      oddFrames.count,
    );
  }
  const isMarked = dotLines(masks).length > 0 || masks.de !== undefined;
  const fits = (size: number, wanted: number) => (isMarked ? size === wanted : size > wanted);
  if (given && frames > 0 && !(fits(whole.width, given.width) && fits(whole.height, given.height))) {
    warn(
      "panel-mismatch",
      undefined,
      `The raster is ${whole.width}x${whole.height}, which does not match a ${given.width}x${given.height} panel.`,
      isMarked
        ? "The number of pixels in a line, and of lines in a frame, must match the panel."
        : "With its porches it must be larger than the panel.",
      "Set the driver's width, height and porches from the panel's datasheet.",
    );
  }
  return found;
}
