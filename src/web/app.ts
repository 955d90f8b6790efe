import { InputError } from "../base/errors.js";
import { type Flags, isFileText } from "../base/flags.js";
import { type Content, type Decoded, openSaved } from "../core/record.js";
import { decodeInWorker, stopDecoding } from "./decoder.js";
import { byId, type Child, fill, iconButton, link, span } from "./dom.js";
import type { Failure, Job, ScreenChoice } from "./messages.js";
import { ReportView } from "./report-view.js";
import { OptionsForm, VOID_WITH_CHIP } from "./tabs/options.js";
import { SCREEN_TAB } from "./tabs/screen.js";
import { ViewState } from "./view-state.js";
import { rawChannelsView } from "./waveform/raw-channels.js";

const isSavedPage = ({ name }: File) => /\.html?$/i.test(name);
const isJson = ({ name }: File) => /\.json$/i.test(name);

function tell(...problem: Child[]): void {
  const bar = byId("problem");
  bar.hidden = !problem.length;
  fill(
    bar,
    span("message", ...problem),
    iconButton("Close", "Dismiss", () => tell()),
  );
}

/** What is open, and all that replaces it. A report stays open until another is ready. */
export class App {
  private report: ReportView | undefined;
  /** What the form edits. A saved report has none. */
  private job: Job | undefined;
  /** The jobs behind the earlier reports of this capture, for Undo. */
  private earlier: Job[] = [];
  private state = new ViewState();
  private readonly form = new OptionsForm((flags) => this.change(flags));

  /** `page` is the viewer as it was loaded, which a saved report is a copy of. */
  constructor(private readonly page: string) {
    this.openPage(page);
  }

  /** Captures, a saved report, or panel and chip files, which also apply to what is open. */
  async take(files: File[]): Promise<void> {
    const [saved, captures] = [files.find(isSavedPage), files.filter((file) => !isJson(file))];
    if (saved) return this.openPage(await saved.text(), saved.name);
    const flags: Flags = {};
    for (const file of files.filter(isJson)) {
      const text = await file.text();
      if (!isFileText(text))
        return tell(`${file.name} is not a chip file or a panel file, such as {"seg": "127-0", "com": "0-63"}.`);
      flags[/"extends"\s*:/.test(text) ? "chip" : "panel"] = text;
    }
    if (captures.length) this.decode({ captures: [captures], flags }, new ViewState(), true);
    else if (files.length && this.job) this.change({ ...(flags.chip && VOID_WITH_CHIP), ...flags });
    else if (files.length) tell("A panel or chip file goes with a capture. Drop the capture first, or both together.");
  }

  compareWith(files: File[]): void {
    if (this.job && files.length)
      this.decode({ ...this.job, captures: [this.job.captures[0], files] }, new ViewState());
  }

  /** Takes back the last change of an option, whether it was refused or not. */
  undo(): void {
    const shown = this.report?.source?.job;
    if (!shown) return;
    if (this.job === shown) {
      const job = this.earlier.at(-1);
      if (!job) return;
      this.job = job;
      this.decode(job, this.state);
      return;
    }
    stopDecoding();
    this.job = shown;
    tell();
    this.redraw();
  }

  redraw(): void {
    this.report?.show();
  }

  private openPage(page: string, name?: string): void {
    let content: Content | undefined;
    try {
      content = openSaved(page);
      if (!content && name) throw new InputError(`${name} is not a report that lcdscope saved.`);
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      tell(fault.message);
    }
    if (!content) return;
    const { flags = {} } = content;
    if ("captures" in content) {
      const captures = content.captures.map((files) => files.map(({ name, bytes }) => new File([bytes.slice()], name)));
      this.decode({ captures, flags }, new ViewState(flags));
    } else {
      stopDecoding();
      this.show(content, undefined, new ViewState(flags));
    }
  }

  private change(flags: Partial<Flags>): void {
    if (!this.job) return;
    const merged = Object.entries({ ...this.job.flags, ...flags }).filter(([, text]) => text !== undefined);
    this.job = { ...this.job, flags: Object.fromEntries(merged) as Flags };
    this.decode(this.job, this.state);
  }

  private decode(job: Job, state: ViewState, isUnsorted = false): void {
    const wantsRawChannels = !this.report || job !== this.job;
    const [focuses, wantsChoices] = [state.places.map(({ time }) => time), state.tab === SCREEN_TAB];
    decodeInWorker({ ...job, isUnsorted, wantsRawChannels, wantsChoices, focuses }, (outcome) => {
      if (!("decoded" in outcome)) return this.refuse(job, outcome);
      job.captures = outcome.captures;
      this.show({ ...outcome.decoded, flags: job.flags }, job, state, outcome.choices);
    });
  }

  private show(decoded: Decoded, job: Job | undefined, state: ViewState, choices?: ScreenChoice[]): void {
    const shown = this.report?.source?.job;
    if (state !== this.state) this.earlier = [];
    else if (job === this.earlier.at(-1)) this.earlier.pop();
    else if (shown && JSON.stringify(shown.flags) !== JSON.stringify(job?.flags)) this.earlier.push(shown);
    Object.assign(this, { job, state });
    const swap = () => job && this.decode({ ...job, captures: job.captures.toReversed() }, new ViewState());
    const change = (flags: Partial<Flags>) => this.change(flags);
    this.report = new ReportView(decoded, state, this.form, this.page, job && { job, choices, change, swap });
    tell();
    this.enter("report", decoded.recordings.map(({ name }) => name).join(" and "));
    this.report.show();
  }

  private refuse(job: Job, failure: Failure): void {
    const { message, channels } = failure;
    const isOpen = this.report !== undefined;
    // Options can mend a refusal only if the file itself was understood, or the message names one.
    const canMend = channels.length > 0 || message.includes("--") || job === this.job;
    if (isOpen && job === this.job)
      tell(
        message,
        " The report below has not changed. ",
        link("Undo the change", () => this.undo()),
      );
    else if (isOpen)
      tell(
        `${job.captures[job.captures.length - 1][0].name}: ${message} `,
        canMend && link("Set options for this file", () => this.setUp(job, failure)),
      );
    else if (canMend) this.setUp(job, failure);
    else tell(message);
  }

  /** The options and the bare channels, for a capture that cannot be read without some. */
  private setUp(job: Job, { message, channels, rawChannels }: Failure): void {
    const state = job === this.job ? this.state : new ViewState();
    Object.assign(this, { job, state, report: undefined });
    tell(message);
    this.form.show({ job, channels });
    if (!byId("options").contains(this.form.element)) fill(byId("options"), this.form.element);
    byId("raw-channels").hidden = !rawChannels;
    if (rawChannels)
      fill(byId("raw-channels"), ...rawChannelsView(rawChannels, state, job.flags, (flags) => this.change(flags)));
    this.enter("setup", job.captures[0][0].name);
  }

  private enter(screen: "report" | "setup", name: string): void {
    document.title = `${name} – lcdscope`;
    fill(byId("file-name"), name);
    for (const id of ["welcome", "setup", "report"]) byId(id).hidden = id !== screen;
    for (const id of ["verdict", "export"]) byId(id).hidden = screen !== "report";
    byId("undo").hidden = screen !== "report" || !this.earlier.length;
    byId("compare").hidden = screen !== "report" || !this.job;
  }
}
