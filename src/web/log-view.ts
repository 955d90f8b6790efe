import { plural } from "../base/text.js";
import { seconds } from "../base/units.js";
import type { Cursor } from "./cursor.js";
import { card, el } from "./dom.js";
import { lastAtOrBefore, type Timeline } from "./timeline.js";

/** As in the style sheet. */
const [ROW_HEIGHT, VISIBLE_ROWS] = [22, 18];
/** Browsers cap an element's height, so a long log scrolls more than a row per row's height. */
const TALLEST = 8_000_000;
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -VISIBLE_ROWS,
  PageDown: VISIBLE_ROWS,
  Home: -Infinity,
  End: Infinity,
};

/** The instructions. Only the rows in view exist as elements. */
export class LogView {
  readonly element: HTMLElement;
  private readonly rows = el("div", { className: "log-rows" });
  private readonly spacer = el("div");
  private readonly list = el(
    "div",
    { className: "log", tabIndex: 0, role: "listbox", ariaLabel: "Instructions" },
    this.rows,
    this.spacer,
  );
  private readonly count = el("span", { className: "quiet", id: "log-count", ariaLive: "polite" });
  /** The rows that match the search; undefined for all. */
  private matches: number[] | undefined;
  private selected = -1;
  private first = 0;
  private scrolledTo = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly cursor: Cursor,
  ) {
    const search = el("input", { type: "search", placeholder: "Search", ariaLabel: "Search the instructions" });
    search.oninput = () => this.filter(search.value.trim());
    this.list.onscroll = () => this.onScroll();
    this.list.onkeydown = (event) => this.onKey(event);
    this.element = card("log", "Instructions", [this.count, search], this.list);
    this.filter("");
    cursor.watch(({ time }) => {
      // Rows can share a start time, and then the one that was picked stays picked.
      if (timeline.rows.times[this.selected] !== time) this.selected = timeline.rowAt(time);
      const place = this.placeOf(this.selected);
      const isInView = place >= this.first && place < this.first + VISIBLE_ROWS;
      this.scrollTo(
        isInView || !this.element.isConnected
          ? this.first
          : place -
              (place === this.first - 1
                ? 0
                : place === this.first + VISIBLE_ROWS
                  ? VISIBLE_ROWS - 1
                  : VISIBLE_ROWS >> 1),
      );
    });
  }

  private get length(): number {
    return this.matches?.length ?? this.timeline.rows.times.length;
  }

  private get pixelsPerRow(): number {
    return (
      (Math.min(TALLEST, this.length * ROW_HEIGHT) - VISIBLE_ROWS * ROW_HEIGHT) / (this.length - VISIBLE_ROWS) ||
      ROW_HEIGHT
    );
  }

  private placeOf(row: number): number {
    return this.matches ? lastAtOrBefore(this.matches, row) : row;
  }

  private filter(text: string): void {
    this.matches = text ? this.timeline.search(text) : undefined;
    this.count.textContent = text ? plural(this.length, "match", "matches") : plural(this.length, "row");
    this.spacer.style.height = `${Math.min(TALLEST, this.length * ROW_HEIGHT)}px`;
    this.scrollTo(0);
  }

  private scrollTo(first: number): void {
    this.first = Math.max(0, Math.min(first, this.length - VISIBLE_ROWS));
    this.list.scrollTop = this.first * this.pixelsPerRow;
    this.scrolledTo = this.list.scrollTop;
    this.draw();
  }

  private onScroll(): void {
    if (this.list.scrollTop === this.scrolledTo) return;
    this.scrolledTo = this.list.scrollTop;
    this.first = Math.max(0, Math.min(Math.round(this.scrolledTo / this.pixelsPerRow), this.length - VISIBLE_ROWS));
    this.draw();
  }

  private pick(place: number): void {
    this.selected = this.matches?.[place] ?? place;
    const { start, end } = this.timeline.row(this.selected);
    this.cursor.move({ time: start, span: [start, end] });
  }

  private onKey(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS) || !this.length) return;
    event.preventDefault();
    this.pick(Math.max(0, Math.min(this.length - 1, this.placeOf(this.selected) + KEY_STEPS[event.key])));
  }

  private draw(): void {
    const places = Array.from({ length: Math.min(VISIBLE_ROWS, this.length) }, (_, i) => this.first + i);
    this.list.setAttribute("aria-activedescendant", `row-${this.selected}`);
    this.rows.replaceChildren(
      ...places.map((place) => {
        const row = this.matches?.[place] ?? place;
        const { start, kind, values, meaning } = this.timeline.row(row);
        const properties = {
          id: `row-${row}`,
          className: `log-row kind-${kind}`,
          role: "option",
          ariaSelected: String(row === this.selected),
          title: meaning,
        };
        return el(
          "div",
          { ...properties, onclick: () => this.pick(place) },
          ...[seconds(start), values, meaning].map((text) => el("span", {}, text)),
        );
      }),
    );
  }
}
