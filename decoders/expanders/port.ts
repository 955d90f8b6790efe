import { BusEvents } from "../events.js";
import { newGauges } from "../gauge.js";
import { ParallelDecoder } from "../parallel.js";
import { type BackpackWiring, type DecoderSetup, READ, UNSEEN, type WordSink } from "../types.js";

const maskOf = (bit: number | undefined) => (bit === undefined ? 0 : 1 << bit);

/** An expander's eight pins, which are a 4-bit 6800 bus. */
export class Port {
  private readonly bus: ParallelDecoder;
  private readonly events: BusEvents;
  private readonly dataMask: number;
  private readonly backlightMask: number;
  /** The pins as they stand, as a batch of one edge. */
  private readonly edge = { count: 1, times: new Float64Array(1), levels: new Int32Array(1) };
  private wasRead = false;

  constructor(setup: DecoderSetup, usual: BackpackWiring) {
    const { bl, rs, ...others } = setup.options.wiring ?? usual;
    const masks = Object.fromEntries(Object.entries({ ...others, dc: rs }).map(([pin, bit]) => [pin, maskOf(bit)]));
    this.events = setup.events;
    this.dataMask = masks.d4 | masks.d5 | masks.d6 | masks.d7;
    this.backlightMask = maskOf(bl);
    const sink: WordSink = {
      word: (value, flags, start, end) =>
        setup.sink.word(value, flags & READ && !this.wasRead ? flags | UNSEEN : flags, start, end),
    };
    // The port's own timing follows from the serial clock and is far slower than any limit.
    this.bus = new ParallelDecoder({ ...setup, masks, sink, gauges: newGauges(0), events: new BusEvents() }, "6800");
  }

  write(pins: number, time: number): void {
    this.set(pins, time);
    this.wasRead = false;
    if (this.backlightMask) this.events.backlight = (pins & this.backlightMask) !== 0;
  }

  /** The host reads the pins, of which the display can drive only the data. */
  read(pins: number, time: number): void {
    this.set((this.edge.levels[0] & ~this.dataMask) | (pins & this.dataMask), time);
    this.wasRead = true;
  }

  private set(pins: number, time: number): void {
    this.edge.times[0] = time;
    this.edge.levels[0] = pins;
    this.bus.push(this.edge);
  }
}
