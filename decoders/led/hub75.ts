import { dedicatedBus } from "../dedicated.js";
import { NEVER } from "../gauge.js";
import { allOf, bitsOf } from "../masks.js";
import { CLOCK_INTERVALS, ClockedDecoder } from "../serial.js";
import { DATA, type DecoderSetup, type Role } from "../types.js";

/** In the order of the connector, and of the bits of a data word from the lowest. */
export const COLOUR_ROLES: Role[] = ["r1", "g1", "b1", "r2", "g2", "b2"];
export const ADDRESS_ROLES: Role[] = ["a", "b", "c", "d", "e"];
/** A command word is this, or else a row address that was lit from the word's start to its end. */
export const LATCH = 0x80;

class Hub75Decoder extends ClockedDecoder {
  private readonly colours = bitsOf(COLOUR_ROLES.map((role) => this.setup.masks[role]));
  private readonly address = bitsOf(ADDRESS_ROLES.map((role) => this.setup.masks[role]));
  private readonly latch = this.setup.masks.cs ?? 0;
  private readonly blank = this.setup.masks.oe ?? 0;
  private readonly lighting = this.blank | allOf(ADDRESS_ROLES.map((role) => this.setup.masks[role]));
  private litSince = NEVER;
  private latchStart = NEVER;

  constructor(setup: DecoderSetup) {
    super(setup, allOf(COLOUR_ROLES.map((role) => setup.masks[role])));
  }

  protected override step(before: number, now: number, time: number): void {
    super.step(before, now, time);
    const changed = before ^ now;
    const { sink, events } = this.setup;
    if (changed & this.data) events.dataChanges.add(time);
    if (changed & this.data && changed & now & this.clock) events.dataAtLatch.add(time);
    if (changed & now & this.latch) this.latchStart = time;
    // The latch is open while LAT is high, so the new row is what lights if OE falls first.
    const latches = this.latchStart !== NEVER && (changed & before & (this.latch | this.blank)) !== 0;
    if (!latches && !(changed & this.lighting)) return;
    if (this.litSince !== NEVER) sink.word(this.address(before), 0, this.litSince, time);
    this.litSince = now & this.blank ? NEVER : time;
    if (!latches) return;
    events.transfers.add(time);
    sink.word(LATCH, 0, this.latchStart, time);
    this.latchStart = NEVER;
  }

  protected take(levels: number, time: number): void {
    this.setup.sink.word(this.colours(levels), DATA, time, time);
  }
}

export const hub75 = dedicatedBus({
  id: "hub75",
  name: "HUB75",
  required: [["scl"], ["cs"], ["a"], COLOUR_ROLES],
  optional: ["oe", ...ADDRESS_ROLES.slice(1)],
  intervals: CLOCK_INTERVALS,
  create: (setup) => new Hub75Decoder(setup),
});
