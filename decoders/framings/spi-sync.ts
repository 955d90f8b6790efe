import { spi3, spi4 } from "../spi.js";
import { type Bus, DATA, type DecoderSetup } from "../types.js";
import { WordRelay } from "../word-relay.js";

/** Five ones, R/W low, RS and a zero. No run of nibbles holds five ones, so it is found at any bit. */
const [SYNC, RS] = [0xf8, 0x02];
const NO_NIBBLE = -1;

/** After a sync byte, each word is two bytes with a nibble in the upper half; any number of words may follow. */
class SyncFraming extends WordRelay {
  /** The bits before the byte in hand, the latest lowest. */
  private earlier = 0;
  /** How far before the ends of the bytes that arrive the frame's bytes end. */
  private offset = 0;
  private flags: number | undefined;
  private wasSynced = false;
  private high = NO_NIBBLE;
  private wordStart = 0;

  constructor(private readonly setup: DecoderSetup) {
    super(setup.sink);
  }

  override word(byte: number, _flags: number, start: number, end: number): void {
    const bits = (this.earlier << 8) | byte;
    this.earlier = byte;
    let offset = 0;
    while (offset < 8 && ((bits >> offset) & 255 & ~RS) !== SYNC) offset++;
    if (offset < 8) {
      this.drop(end);
      this.offset = offset;
      this.flags = (bits >> offset) & RS ? DATA : 0;
      this.wasSynced = true;
    } else this.nibble((bits >> this.offset) & 255, start, end);
  }

  override takeReadPlan(): undefined {}

  override endTransfer(time: number): void {
    this.drop(time);
    this.earlier = 0;
    super.endTransfer(time);
  }

  private nibble(byte: number, start: number, end: number): void {
    const { events, sink } = this.setup;
    if (this.flags === undefined || byte & 15) {
      this.drop(end);
      if (!this.wasSynced) events.cutAtStart.add(start);
      else if (byte) events.partialWords.addValue(end, 8);
    } else if (this.high === NO_NIBBLE) {
      this.high = byte;
      this.wordStart = start;
    } else {
      sink.word(this.high | (byte >> 4), this.flags, this.wordStart, end);
      this.high = NO_NIBBLE;
    }
  }

  /** Nothing counts until the next sync byte. */
  private drop(time: number): void {
    if (this.high !== NO_NIBBLE) this.setup.events.partialWords.addValue(time, 4);
    this.high = NO_NIBBLE;
    this.flags = undefined;
  }
}

export const spiSync: Bus = {
  id: "spi-sync",
  name: "serial with a sync byte",
  required: [["scl"], ["sda"]],
  optional: ["cs2", "cs", "rst"],
  carrier: "spi4",
  intervals: spi3.intervals,
  create: (setup) => spi4.create({ ...setup, sink: new SyncFraming(setup) }),
};
