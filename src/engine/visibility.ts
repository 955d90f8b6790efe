import type { ModelContext } from "./context.js";
import type { Setting } from "./settings.js";
import type { Blocker } from "./types.js";

/** Whether the glass shows what is in RAM, and for how long it has. */
export class Visibility {
  private shownSince = Number.NaN;
  private longestShown = 0;

  constructor(private readonly model: ModelContext) {}

  /** The setting that switches the display on. */
  get displaySwitch(): Setting | undefined {
    const blocker = this.model.chip.blockers.find(({ code }) => code === "display-off");
    return blocker && this.model.settings[Object.keys(blocker.when)[0]];
  }

  get blocker(): Blocker | undefined {
    const { chip, env, settings } = this.model;
    const holding = chip.blockers.filter(
      ({ code, when }) =>
        !(code === "lcd-power-off" && env.externalSupply) &&
        Object.entries(when).every(([key, value]) => settings[key].value === value),
    );
    return holding.find((blocker) => !blocker.unless) ?? holding[0];
  }

  get isDark(): boolean {
    const { blocker } = this;
    return (
      blocker !== undefined && !blocker.unless && blocker.code !== "all-pixels-on" && blocker.code !== "picture-hidden"
    );
  }

  /** The longest that the glass showed written RAM without a break. */
  shownFor(until: number): number {
    return Math.max(this.longestShown, until - this.shownSince || 0);
  }

  /** Called whenever the answer may have changed. */
  track(): void {
    const { usage, start } = this.model;
    const { blocker } = this;
    const shown = !Number.isNaN(usage.firstData) && (!blocker || blocker.unless !== undefined);
    this.longestShown = this.shownFor(start);
    if (!shown) this.shownSince = Number.NaN;
    else if (Number.isNaN(this.shownSince)) this.shownSince = start;
  }
}
