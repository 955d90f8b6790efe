import { spi3, spi4 } from "../spi.js";
import { type Bus, DATA, type DecoderSetup, type ReadPlan, type WordSink } from "../types.js";

/** The first byte after each select is a command, and the rest is data. */
class SelectFraming implements WordSink {
  private isFirst: boolean;

  constructor(
    private readonly sink: WordSink,
    beginsSelected: boolean,
  ) {
    this.isFirst = !beginsSelected;
  }

  word(value: number, flags: number, start: number, end: number): void {
    this.sink.word(value, this.isFirst ? 0 : flags | DATA, start, end);
    this.isFirst = false;
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.sink.takeReadPlan();
  }

  reset(time: number): void {
    this.sink.reset(time);
  }

  release(time: number): void {
    this.sink.release(time);
  }

  endTransfer(time: number): void {
    this.isFirst = true;
    this.sink.endTransfer?.(time);
  }
}

/** A capture that opens inside a transfer has missed its command. */
function beginsSelected({ masks: { cs = 0, cs2 = 0 }, prefix }: DecoderSetup): boolean {
  return prefix.count > 0 && (prefix.levels[0] & (cs | cs2)) === cs2;
}

export const spiFrame: Bus = {
  id: "spi-frame",
  name: "serial with a command after each select",
  required: [["scl"], ["sda"], ["cs2", "cs"]],
  optional: ["rst"],
  parallel: false,
  carrier: "spi4",
  options: ["lsbFirst"],
  intervals: spi3.intervals,
  create: (setup) => spi4.create({ ...setup, sink: new SelectFraming(setup.sink, beginsSelected(setup)) }),
};
