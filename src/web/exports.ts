import type { Flags } from "../base/flags.js";
import { asShown, type Drawing, optionsFromText, oriented } from "../core/index.js";
import { Animation, renderImage } from "../core/pictures.js";
import { type Decoded, savedPage } from "../core/record.js";
import { button, byId, type Child, download, el } from "./dom.js";
import { paint } from "./picture/canvas.js";
import type { PictureView } from "./picture/view.js";
import type { Context, ViewState } from "./view-state.js";

const LOGS = [
  ["text", "Text", "txt"],
  ["csv", "CSV", "csv"],
  ["jsonl", "JSON Lines", "jsonl"],
  ["c", "C table", "c"],
] as const;

/** A saved page opens with its picture as it stands now. */
function viewFlags({ orientation: { rotate, mirror }, view }: ViewState): Flags {
  return { view, ...(rotate !== undefined && { rotate: String(rotate) }), ...(mirror && { mirror: "" }) };
}

/** A plain picture is for --expect-png, so like the command's it is turned only if the user turned it. */
function pngFile(
  { unturned, picture }: PictureView,
  style: Drawing["style"],
  { orientation }: ViewState,
): Promise<Blob> {
  const canvas = paint(renderImage(style === "plain" ? oriented(unturned, orientation) : picture, style));
  return new Promise((done) => canvas.toBlob((png) => png && done(png)));
}

async function gifFile({ timeline, state: { view, orientation } }: Context): Promise<Blob> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const animation = new Animation({
    write: (bytes) => chunks.push(bytes.slice()),
    patch: (offset, bytes) => chunks[0].set(bytes, offset),
  });
  const imageOf = (frame: number) => renderImage(asShown(timeline.picture(frame, view), orientation), "lcd");
  for (const [frame, time] of timeline.frameTimes.slice(0, view === "intended" ? 1 : undefined).entries()) {
    animation.add(imageOf(frame), time);
    // The page stays alive while a long animation is encoded.
    await new Promise((done) => setTimeout(done));
  }
  animation.finish(imageOf(0), timeline.end);
  return new Blob(chunks, { type: "image/gif" });
}

export function exportMenu(
  context: Context,
  picture: PictureView | undefined,
  decoded: Decoded,
  page: string,
): Child[] {
  const { timeline, state } = context;
  const { name, report } = timeline.recording;
  const chipFlag: Flags = decoded.flags?.chip ? { chip: decoded.flags.chip } : {};
  const item = (label: string, suffix: string, make: () => BlobPart | Promise<Blob>) => {
    const control = button(label, async () => {
      control.disabled = true;
      const frame = Math.max(0, picture?.frame ?? 0) + 1;
      download(
        name + suffix.replace("#", String(frame)),
        new Blob([await make()], { type: "application/octet-stream" }),
      );
      control.disabled = false;
      byId("export-menu").hidePopover();
    });
    return control;
  };
  const pictures = picture && [
    el("h3", {}, "Picture"),
    item("PNG, as shown", "-frame-#.png", () => pngFile(picture, "lcd", state)),
    item("PNG, plain", "-frame-#-plain.png", () => pngFile(picture, "plain", state)),
    item("GIF of the frames", ".gif", () => gifFile(context)),
  ];
  const isLogWhole = timeline.rows.length >= report.counts.instructions;
  return [
    el("h3", {}, "Report"),
    item("This page, as one file", ".html", () =>
      savedPage(page, { ...decoded, flags: { ...chipFlag, ...viewFlags(state) } }),
    ),
    item("JSON", "-report.json", () => JSON.stringify(decoded.comparison ?? report, null, 2)),
    ...(pictures ?? []),
    el("h3", {}, isLogWhole ? "Log" : "Log (only the part that this page holds)"),
    ...LOGS.map(([format, label, extension]) =>
      item(label, `-log.${extension}`, () => timeline.log(format, optionsFromText(chipFlag).chip)),
    ),
  ];
}
