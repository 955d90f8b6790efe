import { type Bus, DATA } from "../types.js";
import { BitFrames, FRAME_INTERVALS } from "./bit-frames.js";

/** The last bits stay in the registers, so bytes are counted from the end: a value, and before it its register. */
class ShiftChain extends BitFrames {
  protected frame(count: number, isWhole: boolean, time: number): void {
    const { events } = this.setup;
    if (!isWhole && count % 16) events.cutAtStart.add(time);
    else if (count % 8) events.partialWords.addValue(time, count % 8);
    for (let at = count % (isWhole ? 8 : 16); at < count; at += 8) this.emit(at, 8, (count - at) % 16 ? DATA : 0);
  }
}

export const load: Bus = {
  id: "load",
  name: "shift chain with a LOAD pulse",
  required: [["scl"], ["sda"], ["cs", "cs2"]],
  optional: [],
  carrier: "spi4",
  intervals: FRAME_INTERVALS,
  create: (setup) => new ShiftChain(setup),
};
