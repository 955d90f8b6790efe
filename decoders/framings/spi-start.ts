import { type Bus, DATA, type DecoderSetup, READ, type ReadPlan, UNSEEN } from "../types.js";
import { WordRelay } from "../word-relay.js";
import { spiFrame } from "./spi-frame.js";

/** A start byte is 01110, then the level of the chip's ID pin, RS and R/W. */
const [START, ID, RS, RW] = [0x70, 0x04, 0x02, 0x01];

/** `spiFrame` marks the first byte after each select as a command. It says what the transfer's other bytes are. */
class StartByteFraming extends WordRelay {
  /** Of the words in this transfer; undefined if it has no start byte. */
  private flags: number | undefined;
  private plan: ReadPlan | undefined;

  constructor(private readonly setup: DecoderSetup) {
    super(setup.sink);
  }

  override word(byte: number, flags: number, start: number, end: number): void {
    if (flags === 0) this.open(byte, end);
    else if (this.flags !== undefined) super.word(byte, this.flags, start, end);
  }

  override takeReadPlan(): ReadPlan | undefined {
    const { plan } = this;
    this.plan = undefined;
    return plan;
  }

  override endTransfer(time: number): void {
    this.flags = undefined;
    super.endTransfer(time);
  }

  private open(byte: number, time: number): void {
    const { events, masks } = this.setup;
    const isData = (byte & RS) !== 0;
    if ((byte & ~(ID | RS | RW)) !== START) {
      events.unknownInstructions.addValue(time, byte);
      return;
    }
    this.flags = isData ? DATA : 0;
    if (!(byte & RW)) return;
    this.flags |= masks.sdo ? READ : READ | UNSEEN;
    this.plan = { isData, dummyClocks: 0, bytes: Infinity };
  }
}

export const spiStart: Bus = {
  id: "spi-start",
  name: "serial with a start byte",
  required: [["scl"], ["sda"], ["cs"]],
  optional: ["rst", "sdo"],
  carrier: "spi4",
  intervals: spiFrame.intervals,
  create: (setup) => spiFrame.create({ ...setup, sink: new StartByteFraming(setup) }),
};
