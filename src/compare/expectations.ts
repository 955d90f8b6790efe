import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { moment } from "../base/units.js";
import { type Image, renderImage } from "../render/image.js";
import type { Picture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { describeDifference, differenceImage, differingPixels } from "./pictures.js";

type Result = NonNullable<Report["expectations"]>[number];

/** What a firmware test wants the display to show. */
interface Expectation {
  kind: Result["kind"];
  metText: string;
  /** How the picture falls short, in a sentence; undefined if it does not. */
  shortfall(picture: Picture): string | undefined;
}

const isSameSize = (a: Image | Picture, b: Image) => a.width === b.width && a.height === b.height;

/** The picture in the style that `expected` has, going by its size. */
function imageLike(expected: Image, picture: Picture): Image {
  const enlarged = isSameSize(picture, expected) ? undefined : renderImage(picture, "lcd");
  return enlarged && isSameSize(enlarged, expected) ? enlarged : renderImage(picture, "plain");
}

function expectImage(expected: Image, name: string): Expectation {
  return {
    kind: "png",
    metText: `The picture equals ${name}`,
    shortfall(picture) {
      const actual = imageLike(expected, picture);
      if (!isSameSize(actual, expected))
        return `The picture is not ${name}: it is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}.`;
      const difference = differingPixels(expected, actual);
      return difference ? `The picture is not ${name}: ${describeDifference(difference)}.` : undefined;
    },
  };
}

/** Trailing spaces do not count, and rows that are not given must be blank. */
function expectText(wanted: string[]): Expectation {
  const rowOf = (rows: string[], i: number) => (rows[i] ?? "").trimEnd();
  return {
    kind: "text",
    metText: "The text is as expected",
    shortfall({ text }) {
      if (!text) throw new InputError("--expect-text is for character displays. For this chip, use --expect-png.");
      const wrong = [...text, ...wanted].findIndex((_, i) => rowOf(text, i) !== rowOf(wanted, i));
      if (wrong < 0) return undefined;
      return `Row ${wrong + 1} reads ${quoted(rowOf(text, wrong))}, not ${quoted(rowOf(wanted, wrong))}.`;
    },
  };
}

/** Checks what a firmware test expects against each frame, and then against the final picture. */
export class Expectations {
  private readonly all: Expectation[];
  private readonly firstMet = new Map<Expectation, number>();

  constructor(
    private readonly png: { image: Image; name: string } | undefined,
    rows: string[],
    private readonly takesAnyFrame: boolean,
  ) {
    this.all = [...(png ? [expectImage(png.image, png.name)] : []), ...(rows.length ? [expectText(rows)] : [])];
  }

  get isEmpty(): boolean {
    return !this.all.length;
  }

  forgetFrames(): void {
    this.firstMet.clear();
  }

  frame(picture: Picture, time: number): void {
    for (const each of this.all) {
      const isCheckable = each.kind === "png" || picture.text !== undefined;
      if (!this.firstMet.has(each) && isCheckable && !each.shortfall(picture)) this.firstMet.set(each, time);
    }
  }

  results(last: Picture): Result[] {
    return this.all.map((each) => {
      const { kind, metText } = each;
      const [shortfall, time] = [each.shortfall(last), this.firstMet.get(each)];
      const frame = time === undefined ? undefined : `frame at ${moment(time)}`;
      if (this.takesAnyFrame && frame) return { kind, met: true, detail: `${metText} in the ${frame}.` };
      if (!shortfall) return { kind, met: true, detail: `${metText}.` };
      const others = frame ? ` The ${frame} matches; --any-frame accepts that.` : " No earlier frame matches either.";
      return { kind, met: false, detail: shortfall + (frame || this.takesAnyFrame ? others : "") };
    });
  }

  /** Undefined unless a PNG is expected. */
  difference(last: Picture): Image | undefined {
    return this.png && differenceImage(this.png.image, imageLike(this.png.image, last));
  }
}
