import type { Setting, Settings } from "../../../engine/settings.js";
import type { Window } from "../../../engine/window-fill.js";
import type { CounterKey } from "./commands.js";

const KEYS: CounterKey[] = ["AM", "XINC", "YINC", "XSA", "XEA", "YSA", "YEA", "X", "Y"];

/** Moves a counter on; true if it went back to the window's start. */
function step(counter: Setting, first: Setting, last: Setting, increments: Setting): boolean {
  const wraps = counter.value === last.value;
  counter.value = wraps ? first.value : (counter.value + (increments.value ? 1 : -1)) & counter.mask;
  return wraps;
}

/** One controller's address counter, and the window that it runs through. */
export class AddressCounter {
  readonly settings: Settings<CounterKey>;

  /** The keys of its settings end in `suffix`. */
  constructor(all: Settings, suffix: string) {
    this.settings = Object.fromEntries(KEYS.map((key) => [key, all[key + suffix]])) as Settings<CounterKey>;
  }

  get isKnown(): boolean {
    const { X, Y, XSA, XEA, YSA, YEA } = this.settings;
    // Drivers for short glass send only the low byte of Y.
    return [X, XSA, XEA, YSA, YEA].every(({ known }) => known) && (Y.unknownBits & 0xff) === 0;
  }

  /** In bytes and rows; not positive where the window runs against the counter. */
  get span(): [across: number, down: number] {
    const { XSA, XEA, YSA, YEA, XINC, YINC } = this.settings;
    return [(XEA.value - XSA.value) * (XINC.value ? 1 : -1) + 1, (YEA.value - YSA.value) * (YINC.value ? 1 : -1) + 1];
  }

  /** The window, if the counter stands at its start. */
  get freshWindow(): Window | undefined {
    const { X, Y, XSA, YSA, AM } = this.settings;
    const [across, down] = this.span;
    if (!this.isKnown || across <= 0 || down <= 0 || X.value !== XSA.value || Y.value !== YSA.value) return undefined;
    return AM.value ? { columns: down, rows: across, bits: 8 } : { columns: across, rows: down, bits: 8 };
  }

  /** It stands at the start of the window's last row, as when a driver forgets that Y counts down. */
  get isAtLastRow(): boolean {
    const { X, Y, XSA, YSA, YEA, AM } = this.settings;
    return this.isKnown && !AM.value && X.value === XSA.value && Y.value === YEA.value && Y.value !== YSA.value;
  }

  advance(): void {
    const { X, Y, XSA, XEA, YSA, YEA, XINC, YINC, AM } = this.settings;
    if (AM.value) {
      if (step(Y, YSA, YEA, YINC)) step(X, XSA, XEA, XINC);
    } else if (step(X, XSA, XEA, XINC)) step(Y, YSA, YEA, YINC);
  }
}
