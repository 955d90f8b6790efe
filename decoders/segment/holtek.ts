import { dedicatedBus } from "../dedicated.js";
import { DATA } from "../types.js";
import { BitFrames, FRAME_INTERVALS } from "./bit-frames.js";

// HT1621 datasheet, "Command Format".

/** The three bits that open a frame. */
export const [COMMAND_ID, WRITE_ID, READ_ID] = [0b100, 0b101, 0b110];
export const ID_BITS = 3;
/** A command has eight bits and one that is ignored. */
const [COMMAND_BITS, ADDRESS_BITS, NIBBLE] = [9, 6, 4];

/** The bits that are left over after a frame's last whole command or nibble; undefined if it is no frame at all. */
export function spareBits(id: number, count: number): number | undefined {
  const rest = count - ID_BITS;
  if (id === COMMAND_ID && rest >= 8) return rest % COMMAND_BITS === 8 ? 0 : rest % COMMAND_BITS;
  // What is read is clocked by RD, not by WR.
  if (id === READ_ID && rest === ADDRESS_BITS) return 0;
  return id === WRITE_ID && rest >= ADDRESS_BITS ? (rest - ADDRESS_BITS) % NIBBLE : undefined;
}

/** The ID, the address and each command are command words, and each nibble is a data word. */
class HoltekFrames extends BitFrames {
  protected frame(count: number, isWhole: boolean, time: number): void {
    const id = this.read(0, ID_BITS);
    const spare = spareBits(id, count);
    if (spare !== 0 && !isWhole) {
      this.setup.events.cutAtStart.add(time);
      return;
    }
    if (spare !== 0) this.setup.events.partialWords.addValue(time, spare ?? count);
    if (spare === undefined) return;
    this.emit(0, ID_BITS, 0);
    if (id === COMMAND_ID) {
      for (let at = ID_BITS; at + 8 <= count; at += COMMAND_BITS) this.emit(at, 8, 0);
      return;
    }
    this.emit(ID_BITS, ADDRESS_BITS, 0);
    for (let at = ID_BITS + ADDRESS_BITS; at + NIBBLE <= count; at += NIBBLE) this.emit(at, NIBBLE, DATA);
  }
}

export const holtek = dedicatedBus({
  id: "holtek",
  name: "Holtek 3-wire serial",
  required: [["wr", "scl"], ["sda"], ["cs"]],
  intervals: FRAME_INTERVALS,
  create: (setup) => new HoltekFrames(setup),
});
