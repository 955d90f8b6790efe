import type { Flags } from "../base/flags.js";
import type { Report } from "../core/index.js";
import { type Decoded, Timeline } from "../core/record.js";
import { Cursor, type Focus } from "./cursor.js";
import { button, byId, div, el, fill, segments, toolbar } from "./dom.js";
import { exportMenu } from "./exports.js";
import { LogView } from "./log/view.js";
import type { Job, ScreenChoice } from "./messages.js";
import { arrangePanes } from "./panes.js";
import { LayoutBar } from "./picture/layout-bar.js";
import { PictureView } from "./picture/view.js";
import { rewiring } from "./pins.js";
import { differencesView } from "./tabs/differences.js";
import { FindingsView } from "./tabs/findings.js";
import type { OptionsForm } from "./tabs/options.js";
import { SCREEN_TAB, screenTab } from "./tabs/screen.js";
import { settingsView } from "./tabs/settings.js";
import { showTabs, type Tab } from "./tabs/tabs.js";
import { brokenLimits, timingView } from "./tabs/timing.js";
import { comparisonBanner, verdictBanner } from "./verdict.js";
import type { Context, ViewState } from "./view-state.js";
import { WaveformView } from "./waveform/view.js";

/** The captures behind a report, and the ways to decode them again. A saved report has none. */
export interface Source {
  job: Job;
  /** Only once they were asked for. */
  choices?: ScreenChoice[];
  /** Flags to set; those given as undefined are dropped. */
  change(flags: Partial<Flags>): void;
  swap(): void;
}

const layoutBar = new LayoutBar();

/** Fills the panes from a report, or from one side of a comparison. */
export class ReportView {
  private readonly timelines: Timeline[];
  private cursor!: Cursor;
  /** Built once, so that it keeps its place when a click in it changes the side. */
  private differencesElement: HTMLElement | undefined;

  constructor(
    private readonly decoded: Decoded,
    private readonly state: ViewState,
    private readonly form: OptionsForm,
    private readonly page: string,
    readonly source: Source | undefined,
  ) {
    this.timelines = decoded.recordings.map((recording) => new Timeline(recording));
  }

  show(): void {
    const { decoded, state, source } = this;
    const timeline = this.timelines[state.side];
    const { recording } = timeline;
    const { place } = state;
    const start = { time: place.time ?? timeline.end };
    const cursor = new Cursor(start);
    cursor.watch((focus) => {
      if (focus !== start) place.time = focus.time;
    });
    const context: Context = { timeline, cursor, state };
    const picture = recording.frames.length ? new PictureView(context) : undefined;
    const pins = rewiring(recording, source?.change);
    this.cursor = cursor;
    this.form.show({ job: source?.job, report: recording.report, channels: recording.report.capture.channels, pins });
    this.showHead(recording.report);
    arrangePanes(picture?.picture);
    layoutBar.show(recording.report, source?.change);
    fill(byId("picture"), ...(picture?.parts ?? this.noPicture()));
    fill(byId("waveform"), ...new WaveformView(context, pins, source && (() => source.change({}))).parts);
    fill(byId("log"), ...new LogView(context).parts);
    fill(byId("export-menu"), ...exportMenu(context, picture, decoded, this.page));
    showTabs(this.tabs(context), state);
  }

  private get canAskAboutScreen(): boolean {
    const { comparison, recordings } = this.decoded;
    return this.source !== undefined && !comparison && recordings[0].frames.length > 0;
  }

  private showHead(report: Report): void {
    const { decoded, state, source } = this;
    const { comparison, recordings } = decoded;
    const showScreenTab = () => {
      state.tab = SCREEN_TAB;
      this.show();
    };
    const banner = comparison
      ? comparisonBanner(comparison, report, state.side)
      : verdictBanner(report, this.canAskAboutScreen ? showScreenTab : undefined);
    fill(byId("verdict"), banner);
    if (!comparison) return;
    const labels = ["Good", "Bad"].map((side, at) => `${side}: ${recordings[at].name}`);
    const sides = segments(labels, state.side, (side) => this.goTo(side));
    fill(
      byId("file-name"),
      sides,
      source && button("Swap", source.swap, { title: "Swap the good and the bad capture" }),
    );
  }

  private goTo(side: number, focus?: Focus): void {
    if (side !== this.state.side) {
      this.state.side = side;
      this.show();
    }
    if (focus) this.cursor.move(focus);
  }

  private noPicture(): HTMLElement[] {
    const advice = this.source ? "If you know the chip, name it under Options." : "If you know the chip, give --chip.";
    return [
      toolbar("Display"),
      div("stage stretching", el("p", { className: "empty quiet" }, `No picture was found in this traffic. ${advice}`)),
    ];
  }

  private tabs(context: Context): Tab[] {
    const { comparison } = this.decoded;
    const { source } = this;
    const { report } = context.timeline.recording;
    const { findings, timing, settings } = report;
    const findingsView = new FindingsView(context, source?.change);
    const tabs = [
      comparison && this.differences(comparison),
      {
        name: "Findings",
        count: findings.length,
        tone: findings[0]?.severity,
        content: findingsView.element,
      },
      source && this.canAskAboutScreen && screenTab(source, report, (each) => findingsView.finding(each)),
      {
        name: "Timing",
        count: brokenLimits(timing).length,
        tone: "fail",
        content: timingView(context),
      },
      settings.length > 0 && { name: "Settings", content: settingsView(context) },
      { name: "Options", content: this.form.element },
    ];
    return tabs.filter((tab) => typeof tab === "object");
  }

  private differences(comparison: NonNullable<Decoded["comparison"]>): Tab {
    this.differencesElement ??= differencesView(comparison, this.timelines, this.state, (side, focus) =>
      this.goTo(side, focus),
    );
    return { name: "Differences", content: this.differencesElement };
  }
}
