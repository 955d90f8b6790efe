import { DATA } from "../../../decoders/types.js";
import { upTo } from "../../base/numbers.js";
import { type Chain, StripModel } from "./model.js";

const WHITE_LED = [0xff, 0xff, 0xff, 0xff];
const DARK_LED = [0xff, 0, 0, 0];

/** What drivers send after so many LEDs, to clock the data through: its bytes, and the LED that it looks like. */
const END_FRAMES: [bytes: (leds: number) => number, word: number[]][] = [
  [(leds) => Math.ceil(leds / 16), WHITE_LED],
  [() => 4, WHITE_LED],
  [(leds) => Math.ceil(leds / 2), WHITE_LED],
  [(leds) => 4 * ((leds >> 5) + 1), DARK_LED],
];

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
      END_FRAMES.some(([bytesAfter, word]) => {
        const [length, rest] = [bytesAfter(leds), count - 4 * leds];
        // The zeros of the next start frame fill the last word up.
        const isAt = (i: number) => incoming.at(4 * leds + i) === (i < length ? word[i % 4] : 0);
        return rest >= length && rest < length + 4 && upTo(rest).every(isAt);
      });
    return 4 * (upTo(count >> 2, 1).find(endsAfter) ?? count >> 2);
  }
}
