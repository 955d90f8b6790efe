import { spi3, spi4 } from "../spi.js";
import { type Bus, DATA, type DecoderSetup } from "../types.js";
import { WordRelay } from "../word-relay.js";

/** The first byte after each select is a command, and the rest is data. */
class SelectFraming extends WordRelay {
  private isFirst: boolean;

  constructor({ sink, masks: { cs = 0, cs2 = 0 }, prefix }: DecoderSetup) {
    super(sink);
    // A capture that opens inside a transfer has missed its command.
    const beginsSelected = prefix.count > 0 && (prefix.levels[0] & (cs | cs2)) === cs2;
    this.isFirst = !beginsSelected;
  }

  override word(value: number, flags: number, start: number, end: number): void {
    super.word(value, this.isFirst ? 0 : flags | DATA, start, end);
    this.isFirst = false;
  }

  override endTransfer(time: number): void {
    this.isFirst = true;
    super.endTransfer(time);
  }
}

export const spiFrame: Bus = {
  id: "spi-frame",
  name: "serial with a command after each select",
  required: [["scl"], ["sda"], ["cs2", "cs"]],
  optional: ["rst"],
  carrier: "spi4",
  intervals: spi3.intervals,
  create: (setup) => spi4.create({ ...setup, sink: new SelectFraming(setup) }),
};
