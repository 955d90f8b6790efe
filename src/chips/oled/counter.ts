import { allKnown, type Setting } from "../../engine/settings.js";

/** One coordinate of the RAM address, which runs from `first` to `last` and round again. */
export class Counter {
  constructor(
    readonly at: Setting,
    private readonly first: Setting,
    private readonly last: Setting,
    readonly size: number,
  ) {}

  /** How many addresses it runs through. */
  get span(): number {
    const last = this.last.value < this.first.value ? this.size - 1 : Math.min(this.last.value, this.size - 1);
    return Math.max(1, last - this.first.value + 1);
  }

  /** The addresses from the present one to where it wraps. */
  get room(): number {
    const { at, last, size } = this;
    return (at.value <= last.value ? Math.min(last.value, size - 1) : size - 1) - at.value + 1;
  }

  get isAtFirst(): boolean {
    return allKnown(this.at, this.first, this.last) && this.at.value === this.first.value;
  }

  rewind(time: number): void {
    this.at.fix(this.first.value, "command", time);
  }

  /** True if it wraps. */
  step(): boolean {
    const { at, size } = this;
    const wraps = at.value === this.last.value || at.value % size === size - 1;
    at.value = wraps ? this.first.value : at.value + 1;
    return wraps;
  }
}
