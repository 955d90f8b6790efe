import type { Histogram } from "../../../decoders/events.js";
import { sum } from "../../base/numbers.js";
import type { MatchScore } from "../../engine/match-score.js";

// Any 16-bit word is a register and a value, so only the control registers and the order of the digits tell a MAX7219
// from a DAC.

/** The largest value that each register has a use for; none for the two that do not exist. */
const LARGEST: Record<number, number> = { 10: 15, 11: 7, 12: 1, 13: -1, 14: -1, 15: 1 };
/** Half of a triangle wave's steps go up, and seven in eight of a display's. */
const IN_ORDER = 0.7;
const STEPS_COUNTED = 12;
/** Recordings of test firmware have one misfit in twenty words, and a DAC's ramp has one in eight. */
const [MOST_UNTIDY, MOST_ODD] = [1 / 10, 1 / 5];

export class Max7219Evidence {
  /** Every bit that a digit's value has had. */
  valueBits = 0;
  private readonly tidy = new Set<number>();
  /** From each digit's value to the next. A ramp has one. */
  private readonly valueSteps = new Set<number>();
  private words = 0;
  private untidy = 0;
  private readonly digits = { all: 0, up: 0, down: 0 };
  private last = { register: 0, value: 0 };

  get hasVariedValues(): boolean {
    return this.valueSteps.size > 2;
  }

  /** `isChained`: other words come with the same LOAD. */
  word(register: number, value: number, isChained: boolean): void {
    const { digits, last } = this;
    this.words++;
    if (register > 15 || value > (LARGEST[register] ?? 255)) this.untidy++;
    else if (register in LARGEST) this.tidy.add(register);
    if (register < 1 || register > 8) return;
    this.valueBits |= value;
    this.valueSteps.add((value - last.value) & 255);
    this.last = { register, value };
    if (isChained && register === last.register) return;
    digits.all++;
    if (register === last.register + 1 || (register === 1 && last.register > 3)) digits.up++;
    if (last.register === (register % 8) + 1) digits.down++;
  }

  weigh(score: MatchScore, loadSizes: Histogram, glyphBits: () => number): void {
    const { digits, tidy } = this;
    const inOrder = Math.max(digits.up, digits.down);
    const isScanned = inOrder >= IN_ORDER * digits.all && this.hasVariedValues;
    const isSetUp = tidy.size > 2;
    const odd = sum([...loadSizes.values].map(([bytes, count]) => (bytes % 2) * count));
    score.bonus("control-register", tidy.size);
    score.bonus("digit-follows", isScanned && Math.min(inOrder, STEPS_COUNTED));
    score.bonus("characters", (isScanned || isSetUp) && glyphBits());
    score.penalty("not-a-driver", "many words address no register", this.untidy > MOST_UNTIDY * this.words + 1);
    score.penalty("not-a-driver", "many transfers are not whole words", odd > MOST_ODD * loadSizes.count);
    score.penalty("not-a-driver", "it neither initialises the chip nor draws anything", !isSetUp && !isScanned);
  }
}
