import { DATA } from "../../../decoders/types.js";
import { type Chain, StripModel } from "./model.js";

/** What drivers send after so many LEDs, to clock the data through. It looks like more LEDs. */
function endFrames(leds: number): number[][] {
  const ones = (bytes: number) => new Array<number>(bytes).fill(0xff);
  const darkLeds = Array.from({ length: (leds >> 5) + 1 }, () => [0xff, 0, 0, 0]).flat();
  return [ones(Math.ceil(leds / 16)), ones(4), ones(Math.ceil(leds / 2)), darkLeds];
}

export class Apa102 extends StripModel {
  override word(value: number, flags: number, start: number, end: number): void {
    this.arrive(start, end);
    if (flags === DATA) this.take(0, value);
    else this.logEvent("Start frame");
  }

  override endTransfer(): void {
    this.latch(this.chains[0]);
  }

  override finish(time: number): void {
    this.endTransfer();
    super.finish(time);
  }

  protected coloursOf(): string {
    return "lbgr";
  }

  protected override sizeOf({ incoming, count }: Chain): number {
    const endsAfter = (leds: number) =>
      endFrames(leds).some((end) => {
        // The zeros of the next start frame fill the last word up.
        const spare = count - 4 * leds - end.length;
        const byteAt = (i: number) => incoming.at(4 * leds + i);
        return (
          spare >= 0 &&
          spare < 4 &&
          [...end, 0, 0, 0].slice(0, end.length + spare).every((byte, i) => byteAt(i) === byte)
        );
      });
    let first = count >> 2;
    while (
      first > 1 &&
      incoming.at(4 * first - 4) === 0xff &&
      [0, 0xff].includes(incoming.at(4 * first - 1) ?? 0) &&
      first > count / 5
    )
      first--;
    for (let leds = first; 4 * leds < count; leds++) if (leds > 0 && endsAfter(leds)) return 4 * leds;
    return count & ~3;
  }
}
