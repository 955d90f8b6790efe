import { type Rule, weight } from "../base/evidence.js";
import { sum } from "../base/numbers.js";
import type { Row } from "./table.js";

// How well a chip's model predicts the words, in bits saved over a model of "some other device". That device is of two
// kinds. The random baseline sends any byte as readily as any other. A similar chip shares most of its commands.
// Both learn from what they have seen, so only the first of each kind of event counts.

/** Of the kinds of command in a capture, the share that a model cannot explain: for its own chip, and for a similar one. */
const [UNEXPLAINED_OWN, UNEXPLAINED_SIMILAR] = [1 / 256, 1 / 4];
/** What one that it cannot explain costs. */
export const MISFIT = Math.log2(UNEXPLAINED_SIMILAR / UNEXPLAINED_OWN);
/** What each kind of command that the model explains is worth against a similar chip. */
export const AGREEMENT = Math.log2((1 - UNEXPLAINED_OWN) / (1 - UNEXPLAINED_SIMILAR));

export class MatchScore {
  readonly rows = new Set<Row>();
  private readonly bonuses = new Map<string, number>();
  private readonly penalties = new Map<string, number>();

  /** The model foresaw something, `times` times. A later call for the same `what` replaces the figure. */
  bonus(rule: Rule, times: number | boolean = 1, what: string = rule): void {
    this.bonuses.set(what, weight(rule, times));
  }

  /** The traffic does `what`, which this chip's firmware seldom does. A later call replaces the figure. */
  penalty(rule: Rule, what: string, holds = true): void {
    this.penalties.set(what, -weight(rule, holds));
  }

  /** One whose bonuses and penalties can change without this one's doing so. */
  copy(): MatchScore {
    const { rows, bonuses, penalties } = this;
    return Object.assign(new MatchScore(), { rows, bonuses: new Map(bonuses), penalties: new Map(penalties) });
  }

  /** What speaks against the chip, weightiest first. */
  get objections(): string[] {
    return [...this.penalties]
      .filter(([, bits]) => bits > 0)
      .sort((a, b) => b[1] - a[1])
      .map(([what]) => what);
  }

  get against(): number {
    return sum(this.penalties.values());
  }

  /** The part that does not depend on how many commands the chip has. */
  get beyondTable(): number {
    return sum(this.bonuses.values()) - this.against;
  }

  get overRandom(): number {
    return sum([...this.rows].map(({ bits }) => bits)) + this.beyondTable;
  }

  get overSimilar(): number {
    return this.rows.size * AGREEMENT - this.against;
  }
}
