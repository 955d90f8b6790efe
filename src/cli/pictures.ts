import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { printable, quoted } from "../base/text.js";
import { SECOND } from "../base/units.js";
import { describeDifference, differenceImage, differingPixels } from "../compare/pictures.js";
import type { Model } from "../engine/model.js";
import { newPictures } from "../render/frames.js";
import { Animation } from "../render/gif.js";
import { type Image, renderImage, type Style } from "../render/image.js";
import { drawPicture, type Picture, type View } from "../render/picture.js";
import type { Report } from "../report/report.js";
import type { Arguments } from "./arguments.js";
import { attempt, isInput } from "./files.js";
import { OutputFile } from "./output.js";
import { readPng, writePng } from "./png.js";

type Expectation = NonNullable<Report["expectations"]>[number];
const FRAME_NAME = /^frame-\d{6,}\.png$/;

/** Everything that the options ask of the pictures: files to write, and pictures to compare with. */
export class PictureJobs {
  private readonly style: Style;
  private readonly expected: Image | undefined;
  private readonly animation: Animation | undefined;
  private readonly nextPicture: (model: Model) => Picture | undefined;
  private readonly gif: OutputFile | undefined;
  private frames = 0;

  constructor(
    private readonly args: Arguments,
    private readonly view: View,
  ) {
    const [expected, gif] = [args.text("expect-png"), args.text("gif")];
    if (args.has("diff-png") && !expected)
      throw new InputError("--diff-png needs a picture to compare with: add --expect-png FILE.");
    this.style = args.choice("style", ["lcd", "plain"]);
    this.expected = expected === undefined ? undefined : readPng(expected);
    this.gif = gif === undefined ? undefined : new OutputFile(gif);
    this.animation = this.gif === undefined ? undefined : new Animation(this.gif);
    this.nextPicture = newPictures(view);
  }

  get wantsFrames(): boolean {
    return this.args.has("frames") || this.animation !== undefined;
  }

  /** Frames of an earlier run would pass for this one's. */
  prepare(): void {
    const folder = this.args.text("frames");
    if (folder === undefined) return;
    attempt("write", folder, () => {
      mkdirSync(folder, { recursive: true });
      const stale = readdirSync(folder)
        .filter((name) => FRAME_NAME.test(name))
        .map((name) => join(folder, name));
      for (const path of stale) if (!isInput(path)) rmSync(path);
    });
  }

  frame(model: Model, time: number): void {
    const picture = this.nextPicture(model);
    if (!picture) return;
    const image = renderImage(picture, this.style);
    const folder = this.args.text("frames");
    if (folder !== undefined) writePng(join(folder, `frame-${String(++this.frames).padStart(6, "0")}.png`), image);
    this.animation?.add(image, time);
  }

  finish(model: Model, report: Report): Expectation[] {
    const picture = drawPicture(model, this.view);
    if (!picture)
      throw new InputError(
        "There is no picture without a chip, and none was recognised or given. Name it with --chip.",
      );
    const png = this.args.text("png");
    if (png !== undefined) writePng(png, renderImage(picture, this.style));
    this.animation?.finish(renderImage(picture, this.style), report.capture.end * SECOND);
    this.gif?.finish();
    return [
      ...(this.expected ? [this.checkPicture(picture, this.expected)] : []),
      ...(this.args.has("expect-text") ? [this.checkText(picture)] : []),
    ];
  }

  private checkPicture(picture: Picture, expected: Image): Expectation {
    const enlarged = renderImage(picture, "lcd");
    const actual =
      enlarged.width === expected.width && enlarged.height === expected.height
        ? enlarged
        : renderImage(picture, "plain");
    const difference = differingPixels(expected, actual);
    const [name, out] = [printable(this.args.text("expect-png") ?? ""), this.args.text("diff-png")];
    if (out !== undefined) writePng(out, differenceImage(expected, actual));
    if (!difference) return { kind: "png", met: true, detail: `The picture equals ${name}.` };
    const sizes = `it is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}`;
    const isSameSize = actual.width === expected.width && actual.height === expected.height;
    return {
      kind: "png",
      met: false,
      detail: `The picture is not ${name}: ${isSameSize ? describeDifference(difference) : sizes}.`,
    };
  }

  /** Trailing spaces do not count, and rows that are not given must be blank. */
  private checkText({ text }: Picture): Expectation {
    if (!text) throw new InputError("--expect-text is for character displays. For this chip, use --expect-png.");
    const wanted = this.args.all("expect-text").flatMap((rows) => rows.split(/\r?\n|\\n/));
    const rowOf = (rows: string[], i: number) => (rows[i] ?? "").trimEnd();
    const wrong = [...text, ...wanted].findIndex((_, i) => rowOf(text, i) !== rowOf(wanted, i));
    if (wrong < 0) return { kind: "text", met: true, detail: "The text is as expected." };
    return {
      kind: "text",
      met: false,
      detail: `Row ${wrong + 1} reads ${quoted(rowOf(text, wrong))}, not ${quoted(rowOf(wanted, wrong))}.`,
    };
  }
}
