import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import { type Display, oriented, type Picture, type Report } from "../core/index.js";
import { Animation, Expectations, renderImage, samePixels } from "../core/pictures.js";
import type { Arguments } from "./arguments.js";
import { FrameFolder } from "./frame-folder.js";
import { OutputFile, writeWhole } from "./output-file.js";
import { encodePng, readPng } from "./png.js";

/** Everything that the options ask of the pictures: files to write, and pictures to compare with. */
export class PictureJobs {
  /** Nanoseconds; later frames are passed over. */
  private readonly until: number;
  private previous: Picture | undefined;
  private readonly expectations: Expectations;
  private folder: FrameFolder | undefined;
  private gif: { file: OutputFile; animation: Animation } | undefined;

  constructor(private readonly args: Arguments) {
    this.until = (args.options.at ?? Infinity) * SECOND;
    const expected = args.text("expect-png");
    const rows = args.all("expect-text").flatMap((text) => text.split(/\r?\n|\\n/));
    if (args.has("diff-png") && !expected)
      throw new InputError("--diff-png needs a picture to compare with: add --expect-png FILE.");
    const png = expected === undefined ? undefined : { image: readPng(expected), name: printable(expected) };
    this.expectations = new Expectations(png, rows, args.has("any-frame"));
    if (args.has("any-frame") && this.expectations.isEmpty)
      throw new InputError("--any-frame needs something to look for: add --expect-png FILE or --expect-text ROW.");
  }

  /** Begins, or begins again, all that grows frame by frame. */
  begin(): void {
    this.folder?.discard();
    this.gif?.file.discard();
    this.previous = undefined;
    this.expectations.forgetFrames();
    const [folder, gif] = [this.args.text("frames"), this.args.text("gif")];
    if (folder !== undefined) this.folder = new FrameFolder(folder);
    const file = gif === undefined ? undefined : new OutputFile(gif);
    this.gif = file && { file, animation: new Animation(file) };
  }

  frame(time: number, display: Display): void {
    const { folder, gif, expectations, previous } = this;
    if (time > this.until || !(folder || gif || !expectations.isEmpty)) return;
    const picture = this.pictureOf(display);
    this.previous = picture;
    if (!picture || (previous && samePixels(previous, picture))) return;
    expectations.frame(picture, time);
    if (!folder && !gif) return;
    const image = renderImage(picture, this.args.drawing.style);
    folder?.add(image);
    gif?.animation.add(image, time);
  }

  /** `end` is in seconds. Undefined, with nothing written, where there is no picture. */
  finish(display: Display, end: number, isComplete: boolean): Report["expectations"] {
    const picture = this.pictureOf(display);
    if (!picture) return undefined;
    const { args, expectations, gif } = this;
    const results = expectations.results(picture);
    const [png, difference] = [args.text("png"), args.text("diff-png")];
    if (png !== undefined) writeWhole(png, encodePng(renderImage(picture, this.args.drawing.style)));
    const differing = difference !== undefined && expectations.difference(picture);
    if (differing) writeWhole(difference, encodePng(differing));
    gif?.animation.finish(renderImage(picture, this.args.drawing.style), Math.min(end * SECOND, this.until));
    gif?.file.finish();
    this.folder?.finish(isComplete);
    return results;
  }

  private pictureOf(display: Display): Picture | undefined {
    const picture = display.picture(this.args.drawing.view);
    return picture && oriented(picture, this.args.drawing.orientation);
  }
}
