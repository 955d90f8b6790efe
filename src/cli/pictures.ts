import {
  type Display,
  InputError,
  type Orientation,
  oriented,
  type Picture,
  printable,
  SECOND,
  type View,
} from "../core/index.js";
import {
  Animation,
  differenceImage,
  type Expectation,
  ExpectationWatch,
  expectImage,
  expectText,
  type Image,
  imageLike,
  newPictures,
  renderImage,
  type Style,
  type Verdict,
} from "../core/pictures.js";
import type { Arguments } from "./arguments.js";
import { FrameFolder } from "./frame-folder.js";
import { OutputFile, writeWhole } from "./output-file.js";
import { encodePng, readPng } from "./png.js";

/** Everything that the options ask of the pictures: files to write, and pictures to compare with. */
export class PictureJobs {
  private readonly view: View;
  private readonly style: Style;
  private readonly orientation: Orientation;
  /** Nanoseconds; later frames are passed over. */
  private readonly until: number;
  private isNew = newPictures();
  private readonly expected: Image | undefined;
  private readonly expectations: Expectation[];
  private watches: ExpectationWatch[] = [];
  private folder: FrameFolder | undefined;
  private gif: { file: OutputFile; animation: Animation } | undefined;

  constructor(private readonly args: Arguments) {
    ({ view: this.view, style: this.style, orientation: this.orientation } = args.drawing);
    this.until = (args.options.at ?? Infinity) * SECOND;
    const expected = args.text("expect-png");
    const rows = args.all("expect-text").flatMap((text) => text.split(/\r?\n|\\n/));
    if (args.has("diff-png") && !expected)
      throw new InputError("--diff-png needs a picture to compare with: add --expect-png FILE.");
    this.expected = expected === undefined ? undefined : readPng(expected);
    this.expectations = [
      ...(this.expected ? [expectImage(this.expected, printable(expected ?? ""))] : []),
      ...(rows.length ? [expectText(rows)] : []),
    ];
    if (args.has("any-frame") && !this.expectations.length)
      throw new InputError("--any-frame needs something to look for: add --expect-png FILE or --expect-text ROW.");
  }

  /** Begins, or begins again, all that grows frame by frame. */
  begin(): void {
    this.folder?.discard();
    this.gif?.file.discard();
    this.isNew = newPictures();
    this.watches = this.expectations.map((each) => new ExpectationWatch(each, this.args.has("any-frame")));
    const [folder, gif] = [this.args.text("frames"), this.args.text("gif")];
    if (folder !== undefined) this.folder = new FrameFolder(folder);
    const file = gif === undefined ? undefined : new OutputFile(gif);
    this.gif = file && { file, animation: new Animation(file) };
  }

  frame(time: number, display: Display): void {
    const { folder, gif, watches } = this;
    if (time > this.until || !(folder || gif || watches.length)) return;
    const picture = this.pictureOf(display);
    if (!picture || !this.isNew(picture)) return;
    for (const watch of watches) watch.frame(picture, time);
    if (!folder && !gif) return;
    const image = renderImage(picture, this.style);
    folder?.add(image);
    gif?.animation.add(image, time);
  }

  /** `end` is in seconds. Undefined, with nothing written, where there is no picture. */
  finish(display: Display, end: number, isComplete: boolean): Verdict[] | undefined {
    const picture = this.pictureOf(display);
    if (!picture) return undefined;
    const { args, expected, gif } = this;
    const verdicts = this.watches.map((watch) => watch.verdict(picture));
    const [png, difference] = [args.text("png"), args.text("diff-png")];
    if (png !== undefined) writeWhole(png, encodePng(renderImage(picture, this.style)));
    if (difference !== undefined && expected)
      writeWhole(difference, encodePng(differenceImage(expected, imageLike(expected, picture))));
    gif?.animation.finish(renderImage(picture, this.style), Math.min(end * SECOND, this.until));
    gif?.file.finish();
    this.folder?.finish(isComplete);
    return verdicts;
  }

  private pictureOf(display: Display): Picture | undefined {
    const picture = display.picture(this.view);
    return picture && oriented(picture, this.orientation);
  }
}
