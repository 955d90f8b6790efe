import type { Recording } from "../record/recording.js";
import { Cursor } from "./cursor.js";
import { DisplayView } from "./display-view.js";
import { byId, el } from "./dom.js";
import { findingsView, verdictView } from "./findings-view.js";
import { LogView } from "./log-view.js";
import { settingsView } from "./settings-view.js";
import { Timeline } from "./timeline.js";
import { timingView } from "./timing-view.js";
import { WaveformView } from "./waveform-view.js";

export function showReport(recording: Recording): void {
  const timeline = new Timeline(recording);
  const cursor = new Cursor({ time: timeline.end });
  const hasChip = recording.frames.length > 0;
  const [findings, log] = [findingsView(timeline, cursor), new LogView(timeline, cursor).element];
  byId("verdict").replaceChildren(verdictView(timeline));
  byId("report").replaceChildren(
    hasChip ? el("div", { className: "pair" }, new DisplayView(timeline, cursor).element, findings) : findings,
    new WaveformView(timeline, cursor).element,
    timingView(recording.report, cursor),
    hasChip ? el("div", { className: "pair lopsided" }, log, settingsView(timeline, cursor)) : log,
  );
}
