import { dotLines } from "../../../decoders/raster/pins.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed } from "../../base/text.js";
import { moment } from "../../base/units.js";
import { sizeOf } from "../../engine/addressing.js";
import type { ModelContext } from "../../engine/context.js";
import type { Picture } from "../../engine/picture.js";
import type { Environment, Size } from "../../engine/types.js";
import { isDualScan, litBox } from "./draw.js";
import type { Signal } from "./signal.js";

const sizeText = ({ width, height }: Size) => `${width}x${height}`;

/** The figures to hold against the panel's datasheet. */
function mode({ settings, env }: ModelContext, { frames }: Signal, whole: Picture): Finding {
  const isStn = dotLines(env.masks).length > 0;
  /** Each setting that is known, after its words. */
  const figures = (words: Record<string, string>) =>
    Object.keys(words).flatMap((key) => (settings[key].known ? `${words[key]} ${settings[key].text(settings)}` : []));
  const axis = (name: "H" | "V", noun: string, unit: string) => {
    const [total] = figures({ [`${name}_TOTAL`]: `${noun} takes` });
    const parts = figures({
      [`${name}_SYNC`]: "sync",
      [`${name}_BACK`]: "back porch",
      [`${name}_FRONT`]: "front porch",
    });
    return total && `${total} ${unit}${parts.length && !isStn ? ` (${parts.join(", ")})` : ""}.`;
  };
  const levels = figures({ H_LEVEL: "the line sync is", V_LEVEL: "the frame sync is", EDGE: "data is read at" });
  const rates = figures({ FRAME_RATE: "frame rate", LINE_RATE: "line rate", CLOCK: "dot clock" });
  const box = env.masks.de || isStn ? undefined : litBox(whole);
  const evidence = [
    axis("H", "A line", env.bus === "video" ? "dot times" : "clocks"),
    axis("V", "A frame", "lines"),
    levels.length && `Polarities: ${listed(levels)}.`,
    box &&
      `There is no DE (data enable) line, so the syncs and porches are drawn too; ${sizeText(sizeOf(box))} pixels are lit, from column ${box.left} and line ${box.top}.`,
  ];
  return finding("raster-mode", "info", undefined, {
    message: `The raster is ${sizeText(whole)}${frames ? "" : " as far as it was captured"}${rates.length ? `: ${listed(rates)}` : ""}.`,
    evidence: evidence.filter(Boolean).join(" "),
    fix: `Compare these with the panel's datasheet.${box ? " Give --panel with its size to cut the porches off." : ""}`,
  });
}

function oddLengths({ oddLines, oddFrames }: Signal, unit: string): Finding[] {
  const lines = finding("line-length", "warning", oddLines.first, {
    message: "Some lines have a different length from the others, so the picture shifts or tears.",
    evidence: `Most have ${oddLines.usual} ${unit}, but the line at ${moment(oddLines.first)} has ${oddLines.firstLength}.`,
    fix: "Look for DMA that runs out of data, or an interrupt that delays a line. If the analyzer is barely faster than the clock, capture again at a higher rate.",
    count: oddLines.count,
  });
  const frames = finding("frame-length", "warning", oddFrames.first, {
    message: "The number of lines changes from frame to frame, so the picture jumps or rolls.",
    evidence: `The frame at ${moment(oddFrames.first)} has ${oddFrames.firstLength} lines, and the one before has ${oddFrames.usual}.`,
    fix: "Look for a line interrupt that is missed, or a DMA transfer that is restarted late.",
    count: oddFrames.count,
  });
  return [lines, frames].filter(({ count }) => count > 0);
}

function panelFit({ masks }: Environment, whole: Picture, given: Size | undefined): Finding | undefined {
  const lines = dotLines(masks).length;
  if (isDualScan(lines, whole.width)) {
    return finding("panel-assumed", "info", undefined, {
      message: "This looks like a dual-scan panel, so the picture has its upper and lower halves mixed.",
      evidence: `Read as one bus, the eight data lines make ${whole.width} pixels in a line. No single-scan STN is as wide.`,
      fix: "To see one half, give --pins with scl, hsync, vsync, and its four data lines as d0 to d3.",
    });
  }
  const isMarked = lines > 0 || masks.de !== undefined;
  const fits = (size: number, wanted: number) => (isMarked ? size === wanted : size > wanted);
  if (!given || (fits(whole.width, given.width) && fits(whole.height, given.height))) return undefined;
  return finding("panel-mismatch", "warning", undefined, {
    message: `The raster is ${sizeText(whole)}, which does not match a ${sizeText(given)} panel.`,
    evidence: isMarked
      ? "The number of pixels in a line, and of lines in a frame, must match the panel."
      : "With its porches it must be larger than the panel.",
    fix: "Set the driver's width, height and porches from the panel's datasheet.",
  });
}

export function rasterFindings(model: ModelContext, signal: Signal, whole: Picture, given: Size | undefined) {
  return [
    mode(model, signal, whole),
    ...oddLengths(signal, model.env.bus === "video" ? "dot times" : "clocks"),
    panelFit(model.env, whole, signal.frames ? given : undefined),
  ];
}
