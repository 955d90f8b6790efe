import { oriented, uprightUnless } from "../core/index.js";
import { type LogFormat, logListing } from "../core/listing.js";
import { Animation, renderImage, type Style } from "../core/pictures.js";
import { type Decoded, type Flags, savedPage } from "../core/record.js";
import type { Bench, Desk } from "./desk.js";
import { button, byId, type Child, download, el } from "./dom.js";
import { paint } from "./picture/canvas.js";
import type { PictureView } from "./picture/view.js";
import type { Timeline } from "./timeline.js";

const LOGS: [LogFormat, label: string, extension: string][] = [
  ["text", "Text", "txt"],
  ["csv", "CSV", "csv"],
  ["jsonl", "JSON Lines", "jsonl"],
  ["c", "C table", "c"],
];

/** A saved page opens with its picture as it stands now. */
function viewFlags({ orientation: { rotate, mirror }, view }: Desk): Flags {
  return { view, ...(rotate !== undefined && { rotate: String(rotate) }), ...(mirror && { mirror: "" }) };
}

function logFile(timeline: Timeline, format: LogFormat): Blob {
  const { rows, framing, recording } = timeline;
  const lines: string[] = [];
  const listing = logListing(format, (line) => lines.push(line), { chip: recording.report.chip });
  // In the order in which decoding gave them: each when it has ended.
  for (let row = 0, part = 0; row < rows.ends.length || part < framing.ends.length; ) {
    if (part === framing.ends.length || rows.ends[row] <= framing.ends[part])
      listing.instruction(timeline.instruction(row++));
    else listing.framing(timeline.part(part++));
  }
  listing.finish();
  return new Blob([lines.join("\n"), "\n"]);
}

/** A plain picture is for --expect-png, so like the command's it is turned only if the user turned it. */
function pngFile({ unturned, picture }: PictureView, style: Style, { orientation }: Desk): Promise<Blob> {
  const canvas = paint(renderImage(style === "plain" ? oriented(unturned, orientation) : picture, style));
  return new Promise((done) => canvas.toBlob((png) => png && done(png)));
}

async function gifFile({ timeline, desk: { view, orientation } }: Bench): Promise<Blob> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const animation = new Animation({
    write: (bytes) => chunks.push(bytes.slice()),
    patch: (offset, bytes) => chunks[0].set(bytes, offset),
  });
  const imageOf = (frame: number) =>
    renderImage(oriented(timeline.picture(frame, view), uprightUnless(orientation)), "lcd");
  for (const [frame, time] of timeline.frameTimes.entries()) {
    animation.add(imageOf(frame), time);
    // The page stays alive while a long film is encoded.
    await new Promise((done) => setTimeout(done));
  }
  animation.finish(imageOf(0), timeline.end);
  return new Blob(chunks, { type: "image/gif" });
}

export function exportMenu(bench: Bench, picture: PictureView | undefined, decoded: Decoded, page: string): Child[] {
  const { timeline, desk } = bench;
  const { name, report } = timeline.recording;
  const item = (label: string, suffix: () => string, make: () => Blob | Promise<Blob>) => {
    const control = button(label, async () => {
      control.disabled = true;
      download(name + suffix(), await make());
      control.disabled = false;
      byId("export-menu").hidePopover();
    });
    return control;
  };
  const frame = () => `-frame-${Math.max(0, picture?.frame ?? 0) + 1}`;
  const pictures = picture && [
    el("h3", {}, "Picture"),
    item(
      "PNG, as shown",
      () => `${frame()}.png`,
      () => pngFile(picture, "lcd", desk),
    ),
    item(
      "PNG, plain",
      () => `${frame()}-plain.png`,
      () => pngFile(picture, "plain", desk),
    ),
    item(
      "GIF of the frames",
      () => ".gif",
      () => gifFile(bench),
    ),
  ];
  const isLogWhole = timeline.rows.times.length >= report.counts.instructions;
  return [
    el("h3", {}, "Report"),
    item(
      "This page, as one file",
      () => ".html",
      () => new Blob([savedPage(page, { ...decoded, flags: viewFlags(desk) })], { type: "text/html" }),
    ),
    item(
      "JSON",
      () => "-report.json",
      () => new Blob([JSON.stringify(decoded.comparison ?? report, null, 2)]),
    ),
    ...(pictures ?? []),
    el("h3", {}, isLogWhole ? "Log" : "Log, as far as it is kept"),
    ...LOGS.map(([format, label, extension]) =>
      item(
        label,
        () => `-log.${extension}`,
        () => logFile(timeline, format),
      ),
    ),
  ];
}
