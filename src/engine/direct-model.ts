import { InputError } from "../base/errors.js";
import type { Finding } from "../base/findings.js";
import { quoted } from "../base/text.js";
import { frequency } from "../base/units.js";
import type { ModelContext } from "./context.js";
import { Model } from "./model.js";
import type { Picture, View } from "./picture.js";
import type { Screen } from "./screen.js";
import type { Chip, Panel, Size } from "./types.js";

// Panels that have no controller. They take no commands, so their settings are what is measured of the signal.

export const DIRECT = {
  family: { id: "direct", name: "Panels with no controller" },
  prevalence: "common",
  source: "recordings and public drivers; no datasheet was found, so no timing limit is checked",
  supplies: [{ label: "any", from: 0, to: Infinity }],
  commands: { normal: [] },
  blockers: [],
} satisfies Partial<Chip>;

/** Beyond any panel that a logic analyzer can keep up with. */
const LARGEST: Size = { width: 4096, height: 2048 };

/** For a panel that is known by its size alone. */
export function sizePanels(example: string): Chip["ownPanels"] {
  return {
    names: [example],
    parse(chip, name): Panel & Size {
      const [width, height] = (/^([1-9]\d+)x([1-9]\d+)$/.exec(name) ?? []).slice(1).map(Number);
      if (width <= LARGEST.width && height <= LARGEST.height) return { name, width, height };
      throw new InputError(
        `The ${chip.name} has no panel ${quoted(name)}. Give the size of the panel, such as ${example}.`,
      );
    },
  };
}

export const HERTZ = (value: number) => frequency(value);
export const LEVEL = ["active low", "active high"];

/** Large figures keep three digits, so that two captures of one signal have the same settings. */
export function measure({ settings, end }: ModelContext, figures: Record<string, number | boolean | undefined>): void {
  for (const [key, figure] of Object.entries(figures)) {
    const value = Number(figure);
    if (Number.isFinite(value))
      settings[key].fix(Number.isInteger(value) && value < 1e4 ? value : Number(value.toPrecision(3)), "command", end);
  }
}

export abstract class DirectModel<Key extends string> extends Model<Key> implements Screen {
  readonly screen = this;
  readonly hasText = false;

  /** Of the picture, in pixels. */
  protected abstract readonly size: [width: number, height: number];
  abstract picture(view: View, withTimes?: boolean): Picture;
  abstract findings(): (Finding | undefined)[];

  override get panel(): Panel {
    return this.env.isPanelGiven ? super.panel : { name: this.size.join("x") };
  }

  /** The size that the user gave, of a chip with `sizePanels`. */
  protected get givenSize(): Size | undefined {
    return this.env.isPanelGiven ? (super.panel as Panel & Size) : undefined;
  }

  protected position(): string {
    return "";
  }

  protected override weigh(): void {
    this.score.bonus("dedicated-bus", this.usage.dataWords > 0);
  }

  /** Logs a sync or a latch as a command that has no bytes. */
  protected logEvent(name: string, detail = ""): void {
    this.log.add("command", name, [], this.start, this.end, detail);
  }
}
