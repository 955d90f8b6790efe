import { clamp, div, el } from "../dom.js";

/** As in the style sheet. */
const LINE_HEIGHT = 20;
/** Browsers cap an element's height, so a long list scrolls more than a line per line's height. */
const TALLEST = 8_000_000;

/** A list of any length, of which only the lines in view exist as elements. */
export class Scroller {
  private readonly lines = div("log-lines");
  private readonly spacer = div("");
  readonly element = el("div", { className: "log stretching", tabIndex: 0, role: "listbox" }, this.lines, this.spacer);
  private length = 0;
  private first = 0;
  private scrolledTo = 0;

  constructor(private readonly lineView: (line: number) => HTMLElement) {
    this.element.onscroll = () => {
      if (this.element.scrollTop === this.scrolledTo) return;
      this.scrolledTo = this.element.scrollTop;
      this.first = clamp(Math.round(this.scrolledTo / this.pixelsPerLine), 0, this.last);
      this.draw();
    };
  }

  /** Whole lines in view. */
  get page(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / LINE_HEIGHT));
  }

  /** The furthest that the first line in view can be. */
  private get last(): number {
    return Math.max(0, this.length - this.page);
  }

  private get pixelsPerLine(): number {
    return (this.element.scrollHeight - this.element.clientHeight) / this.last || LINE_HEIGHT;
  }

  setLength(length: number): void {
    this.length = length;
    this.spacer.style.height = `${Math.min(TALLEST, length * LINE_HEIGHT)}px`;
  }

  /** A line just out of view is scrolled to; one further off is brought to the middle. */
  reveal(line = this.first): void {
    const { first, page } = this;
    const isNear = line >= first - 1 && line <= first + page;
    this.first = clamp(isNear ? clamp(first, line - page + 1, line) : line - (page >> 1), 0, this.last);
    this.element.scrollTop = this.first * this.pixelsPerLine;
    this.scrolledTo = this.element.scrollTop;
    this.draw();
  }

  private draw(): void {
    const count = Math.min(this.page + 1, this.length - this.first);
    this.lines.style.height = `${this.element.clientHeight}px`;
    this.lines.style.marginBottom = `-${this.element.clientHeight}px`;
    this.lines.replaceChildren(...Array.from({ length: count }, (_, i) => this.lineView(this.first + i)));
  }
}
