import { plural } from "../../base/text.js";
import { moment, SECOND } from "../../base/units.js";
import type { Display, Drawing, Report } from "../../core/index.js";
import { flush, printError, printLines, STDOUT, stopIfUnread, writeAll } from "../output.js";
import { findingLines, liveLines, verdictLines } from "../report-lines.js";
import { atExit } from "../signals.js";
import { dim, HEIGHT, WIDTH, wrap } from "../terminal.js";

const REDRAW_MS = 100;
const WAITING = "Waiting for traffic. Reset the board, so that the capture includes the initialisation.";
/** The other screen with no cursor and no wrapping, and back. */
const [ENTER, LEAVE] = ["\x1b[?1049h\x1b[?25l\x1b[?7l", "\x1b[?7h\x1b[?25h\x1b[?1049l"];

/** What the user sees while a stream lasts. Times are seconds. */
export interface LiveView {
  onTime(time: number): void;
  onState(display: Display, report: Report | undefined): void;
  onRestart(time: number): void;
  onNoBus(why: string): void;
  close(): void;
}

/** The whole terminal, redrawn where it has changed. */
export class FullScreen implements LiveView {
  readonly close: () => void;
  private time = 0;
  private restarts: { count: number; last: number } | undefined;
  private state: { display: Display; report: Report } | undefined;
  private notice = WAITING;
  private drawn = { lines: [] as string[], size: "", at: -Infinity };
  private isOpen = true;

  constructor(
    private readonly source: string,
    private readonly drawing: Drawing,
  ) {
    this.close = atExit(() => {
      this.isOpen = false;
      this.write(LEAVE);
    });
    this.write(ENTER);
    this.draw();
  }

  onTime(time: number): void {
    this.time = time;
    if (this.isOpen && performance.now() - this.drawn.at >= REDRAW_MS) this.draw();
  }

  onState(display: Display, report: Report | undefined): void {
    if (report) this.state = { display, report };
    else if (!this.state) this.notice = "There is traffic. Waiting for the end of the display's initialisation.";
  }

  onRestart(time: number): void {
    this.restarts = { count: (this.restarts?.count ?? 0) + 1, last: time };
    this.state = undefined;
    this.notice = "The board was reset. Starting again.";
  }

  onNoBus(why: string): void {
    this.notice = why;
  }

  private lines(): string[] {
    const { state, restarts, drawing } = this;
    const resets = restarts ? `, ${plural(restarts.count, "reset")} (last at ${restarts.last.toFixed(1)} s)` : "";
    const title = dim(`${this.source}: ${this.time.toFixed(1)} s${resets}. Press Ctrl-C to stop.`);
    if (!state) return [title, "", ...wrap(this.notice)];
    const shown = { ...drawing, picture: state.display.picture(drawing.view), at: "now" as const, isVerbose: false };
    return [title, ...liveLines(state.report, shown, HEIGHT - 1)];
  }

  private draw(): void {
    const at = performance.now();
    const [lines, size] = [this.lines().slice(0, HEIGHT), `${WIDTH}x${HEIGHT}`];
    const before = size === this.drawn.size ? this.drawn.lines : undefined;
    const rows = Array.from({ length: Math.max(lines.length, before?.length ?? 0) }, (_, row) =>
      lines[row] === before?.[row] ? "" : `\x1b[${row + 1}H\x1b[2K${lines[row] ?? ""}`,
    );
    this.write((before ? "" : "\x1b[2J") + rows.join(""));
    this.drawn = { lines, size, at };
  }

  private write(text: string): void {
    try {
      writeAll(STDOUT, Buffer.from(text));
    } catch {
      // The terminal is gone, and its hang-up signal is about to end us.
    }
  }
}

/** A line for each piece of news, for a file or another program. */
export class LineView implements LiveView {
  private time = 0;
  private told = new Set<string>();
  private verdict = "";

  /** With `isAside`, standard output is kept for the JSON. */
  constructor(
    source: string,
    private readonly isAside: boolean,
  ) {
    this.say([`${source}. ${WAITING}`]);
  }

  onTime(time: number): void {
    this.time = time;
  }

  onState(_display: Display, report: Report | undefined): void {
    if (!report) return;
    const matters = report.findings.filter(({ severity }) => severity !== "info");
    const fresh = matters.filter(({ code }) => !this.told.has(code));
    const verdict = [report.status, report.chip, matters[0]?.code].join();
    if (verdict !== this.verdict) this.say(verdictLines({ ...report, verdict: `${this.stamp()} ${report.verdict}` }));
    if (fresh.length) this.say(fresh.flatMap((finding) => findingLines(finding, true)));
    for (const { code } of fresh) this.told.add(code);
    this.verdict = verdict;
  }

  onRestart(time: number): void {
    this.say([`${this.stamp()} The board was reset at ${moment(time * SECOND)}. Starting again.`]);
    this.told.clear();
    this.verdict = "";
  }

  onNoBus(why: string): void {
    if (this.verdict !== why) this.say(wrap(`${this.stamp()} ${why}`));
    this.verdict = why;
  }

  close(): void {
    this.say([""]);
  }

  private stamp(): string {
    return `[${this.time.toFixed(1)} s]`;
  }

  private say(lines: string[]): void {
    if (this.isAside) printError(lines.map((line) => `${line}\n`).join(""));
    else printLines(lines);
    flush();
    stopIfUnread();
  }
}
