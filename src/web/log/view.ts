import { NOT_FOUND, SLIVER } from "../../base/search.js";
import { plural } from "../../base/text.js";
import { duration, hex, seconds } from "../../base/units.js";
import { clamp, div, el, keys, span, switchButton, toolbar } from "../dom.js";
import type { Context } from "../view-state.js";
import type { Contents } from "./contents.js";
import { DIGITS_IN_ROW, LogRows, type Row } from "./rows.js";
import { Scroller } from "./scroller.js";
import { Search } from "./search.js";

/** Hex digits in each line of an open row. */
const DIGITS_IN_LINE = 32;
const HINT = "Point at a row to read all of it here. Click it to go there; ▸ shows all its bytes.";

interface OpenRow extends Contents {
  place: number;
  row: Row;
  perLine: number;
  lines: number;
}

/** The instructions. One row at a time opens to show all its values. */
export class LogView {
  readonly parts: HTMLElement[];
  private readonly rows: LogRows;
  private readonly scroller = new Scroller((line) => this.lineView(line));
  private readonly count = el("span", { className: "quiet", id: "log-count", ariaLive: "polite" });
  private readonly caption = el("p", { className: "caption" });
  private search: Search | undefined;
  private selected = NOT_FOUND;
  private open: OpenRow | undefined;

  constructor(private readonly context: Context) {
    const { timeline, cursor, state } = context;
    const { element } = this.scroller;
    this.rows = new LogRows(timeline);
    const box = el("input", {
      type: "search",
      placeholder: "Name or hex",
      ariaLabel: "Search the log",
      value: state.search,
    });
    box.oninput = () => {
      state.search = box.value;
      this.filter();
    };
    box.onkeydown = keys({ Enter: ({ shiftKey }) => this.findNext(shiftKey ? -1 : 1) });
    const kind = (key: "data" | "framing", label: string, title: string) =>
      switchButton(label, title, state.logs[key], (isOn) => {
        state.logs[key] = isOn;
        this.filter();
      });
    element.ariaLabel = "Log";
    element.onkeydown = this.keyHandler();
    element.onpointerleave = () => this.explain(this.selected);
    this.parts = [
      toolbar(
        "Log",
        this.count,
        kind("data", "Data", "Show the rows of display data"),
        this.rows.hasFraming && kind("framing", "I2C", "Show the I2C transfers: START, address, ACK and STOP"),
        box,
      ),
      div("log-row log-head quiet", ...["", "Time (s)", "Δ time", "Bytes", "Meaning"].map((title) => span("", title))),
      element,
      this.caption,
    ];
    this.filter();
    new ResizeObserver(() => this.reveal()).observe(element);
    cursor.watch(({ time, opensRow }) => {
      if (state.place.time === undefined) return;
      // Rows overlap, and then the one that was picked stays picked.
      const isPicked =
        this.rows.start(this.selected) === time || (!opensRow && this.open?.spanOf(this.valueAtCursor)?.[0] === time);
      if (!isPicked) this.selected = this.rows.placeAt(time);
      if (opensRow && this.selected !== NOT_FOUND && this.rows.row(this.selected).count > 1)
        this.setOpen(this.selected);
      this.reveal();
    });
  }

  private filter(): void {
    const { state } = this.context;
    this.search = state.search.trim() ? new Search(state.search) : undefined;
    this.rows.select(state.logs, this.search);
    this.count.textContent = this.search
      ? plural(this.rows.length, "match", "matches")
      : plural(this.rows.length, "row");
    // Until the cursor is moved, the log shows its start, where the initialisation is.
    this.selected = this.search || state.place.time === undefined ? NOT_FOUND : this.rows.placeAt(state.place.time);
    this.setOpen(undefined);
    this.reveal();
  }

  private setOpen(place: number | undefined): void {
    this.open = undefined;
    if (place !== undefined) {
      const [row, contents] = [this.rows.row(place), this.rows.contents(place)];
      const perLine = DIGITS_IN_LINE / row.digits;
      const lines = Math.ceil(contents.values.length / perLine) + Number(contents.values.length < row.count);
      this.open = { ...contents, place, row, perLine, lines };
    }
    this.scroller.setLength(this.rows.length + (this.open?.lines ?? 0));
  }

  /** The place of the value under the cursor, in the open row. */
  private get valueAtCursor(): number {
    return this.open?.place === this.selected ? this.open.valueAt(this.context.cursor.focus.time) : NOT_FOUND;
  }

  private reveal(): void {
    const { open, selected, valueAtCursor } = this;
    const below = open && selected > open.place ? open.lines : 0;
    const inside = open && valueAtCursor !== NOT_FOUND ? 1 + Math.floor(valueAtCursor / open.perLine) : 0;
    this.scroller.element.setAttribute("aria-activedescendant", `row-${selected}`);
    this.scroller.reveal(Math.max(0, selected + below + inside));
    this.explain(selected);
  }

  /** A row has one line, which is too short for many meanings. */
  private explain(place: number): void {
    this.caption.textContent = this.caption.title = place === NOT_FOUND ? HINT : this.rows.row(place).meaning;
  }

  /** Where the search found a value, that value is what is picked. */
  private pick(place: number): void {
    const row = this.rows.row(place);
    const found = this.search?.find(row, this.rows.contents(place).values) ?? NOT_FOUND;
    this.selected = place;
    if (found !== NOT_FOUND && (row.isTransfer || row.count * row.digits > DIGITS_IN_ROW)) {
      this.setOpen(place);
      this.pickValue(found);
    } else this.context.cursor.move({ time: row.start, span: [row.start, row.end] });
  }

  private pickValue(at: number): void {
    const { spanOf, place, row } = this.open as OpenRow;
    const span = spanOf(at) ?? [row.start, row.end];
    this.selected = place;
    this.context.cursor.move({ time: span[0], span });
  }

  private findNext(step: 1 | -1): void {
    const { open, valueAtCursor: at, rows } = this;
    const next =
      open && at !== NOT_FOUND && step > 0
        ? (this.search?.find(open.row, open.values, at + 1) ?? NOT_FOUND)
        : NOT_FOUND;
    if (next !== NOT_FOUND) this.pickValue(next);
    else if (rows.length) this.pick((Math.max(this.selected + step, -1) + rows.length) % rows.length);
  }

  private toggle(place: number, isOpen = this.open?.place !== place): void {
    if (place === NOT_FOUND) return;
    this.setOpen(isOpen ? place : undefined);
    if (place === this.selected) this.reveal();
    else this.pick(place);
  }

  private keyHandler(): (event: KeyboardEvent) => void {
    const step = (by: number) => this.rows.length && this.pick(clamp(this.selected + by, 0, this.rows.length - 1));
    return keys({
      ArrowUp: () => step(-1),
      ArrowDown: () => step(1),
      PageUp: () => step(-this.scroller.page),
      PageDown: () => step(this.scroller.page),
      Home: () => step(-Infinity),
      End: () => step(Infinity),
      ArrowRight: () => this.toggle(this.selected, true),
      ArrowLeft: () => this.toggle(this.selected, false),
      Enter: () => this.toggle(this.selected),
    });
  }

  private lineView(line: number): HTMLElement {
    const { open } = this;
    if (!open || line <= open.place) return this.rowView(line);
    return line > open.place + open.lines
      ? this.rowView(line - open.lines)
      : this.valuesView(open, line - open.place - 1);
  }

  private rowView(place: number): HTMLElement {
    const row = this.rows.row(place);
    const { start, label, meaning } = row;
    const isOpen = this.open?.place === place;
    const since = start - this.rows.start(place - 1);
    const opener = el(
      "span",
      { className: "opener quiet", title: "Show all its bytes" },
      row.count > 1 && (isOpen ? "▾" : "▸"),
    );
    const cells = [seconds(start), since > SLIVER ? duration(since) : "", label, meaning];
    return el(
      "div",
      {
        id: `row-${place}`,
        className: `log-row kind-${row.kind}`,
        role: "option",
        ariaSelected: String(place === this.selected),
        title: meaning,
        onpointermove: () => this.explain(place),
        onclick: ({ target, detail }) =>
          row.count > 1 && (target === opener || detail === 2) ? this.toggle(place) : this.pick(place),
      },
      opener,
      ...cells.map((text) => span("", text)),
    );
  }

  private valuesView({ row, values, perLine }: OpenRow, line: number): HTMLElement {
    const first = line * perLine;
    if (first >= values.length)
      return div(
        "log-values quiet",
        span(""),
        `and ${row.count - values.length} more, which were left out of this page`,
      );
    const { search, valueAtCursor } = this;
    const isFound = (at: number) =>
      search !== undefined && search.find(row, values, at - search.lengthIn(row) + 1, at + 1) !== NOT_FOUND;
    const places = Array.from({ length: Math.min(perLine, values.length - first) }, (_, i) => first + i);
    const cells = places.map((at) =>
      el(
        "span",
        {
          className: `value${isFound(at) ? " found" : ""}`,
          ariaCurrent: String(at === valueAtCursor),
          onclick: () => this.pickValue(at),
        },
        hex(values[at], row.digits),
      ),
    );
    const text = places.map((at) => (values[at] >= 0x20 && values[at] < 0x7f ? String.fromCharCode(values[at]) : "·"));
    return div(
      "log-values",
      span("quiet", `+${first}`),
      span("cells", ...cells),
      row.digits === 2 && span("quiet", text.join("")),
    );
  }
}
