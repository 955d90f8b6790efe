import { InputError } from "../base/errors.js";
import { SECOND } from "../base/units.js";
import { combined, type Observers, type Outcome } from "../core/index.js";
import type { Arguments } from "./arguments.js";
import { exitStatus } from "./decode.js";
import { printJson, printLines } from "./output.js";
import { checkOutputs } from "./output-file.js";
import type * as Pages from "./pages.js";
import type { PictureJobs } from "./pictures.js";
import { reportLines } from "./report-lines.js";

const PICTURE_FLAGS = ["png", "frames", "gif", "expect-png", "expect-text", "diff-png", "any-frame"] as const;

/** The report, and the files and expectations that the flags ask for. */
export class Results {
  private recorder: Pages.Recorder | undefined;

  private constructor(
    private readonly args: Arguments,
    private readonly pictures: PictureJobs | undefined,
    private readonly pages: typeof Pages | undefined,
  ) {}

  /** Loads only what is needed, and refuses now what would fail later. Call it once the inputs are named. */
  static async askedBy(args: Arguments): Promise<Results> {
    const wantsPictures = PICTURE_FLAGS.some((flag) => args.has(flag));
    const pictures = wantsPictures ? new (await import("./pictures.js")).PictureJobs(args) : undefined;
    const pages = args.has("html") ? await import("./pages.js") : undefined;
    checkOutputs(args);
    pictures?.begin();
    return new Results(args, pictures, pages);
  }

  /** What a run must tell. An earlier run is forgotten once this one begins to decode. */
  observers(): Observers {
    const { pictures, pages } = this;
    const recorder = pages && new pages.Recorder();
    const isIntended = this.args.drawing.view === "intended";
    const onFrame: Observers["onFrame"] = pictures && ((time, display) => pictures.frame(time, display));
    return combined(recorder?.observers ?? {}, {
      wantsIntended: isIntended || recorder !== undefined,
      onConnection: () => {
        this.recorder = recorder;
        pictures?.begin();
      },
      ...(isIntended ? { onIntendedFrame: onFrame } : { onFrame }),
    });
  }

  /** Writes and prints it all, and gives the exit status. */
  finish({ report, display, fault, intended, earlier }: Outcome, name: string, footer?: string): number {
    const { args, pictures, recorder } = this;
    const { options, drawing } = args;
    const html = args.text("html");
    const expectations = pictures?.finish(display, report.capture.end, !fault);
    if (expectations?.length) report.expectations = expectations;
    if (html !== undefined && recorder)
      this.pages?.writePage(html, args, { recordings: [recorder.finish({ report, display }, name)] });
    if (args.has("json")) printJson(report);
    else {
      const instead = drawing.view === "glass" ? earlier : undefined;
      printLines(
        reportLines(report, {
          ...drawing,
          picture: instead?.picture ?? display.picture(drawing.view),
          at: instead ? instead.time / SECOND : options.at,
          endsBlank: instead !== undefined,
          isVerbose: args.has("verbose"),
          footer,
          hasIntended: intended !== undefined,
        }),
      );
    }
    if (fault) throw fault;
    if (pictures && !expectations) {
      throw new InputError(
        "There is no picture to write or compare. No chip was recognised or given, and no picture could be recovered from the data. Name the chip with --chip.",
      );
    }
    return exitStatus(args, report);
  }
}
