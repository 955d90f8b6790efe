import { DATA } from "../../../../decoders/types.js";
import { Addressing, areaIn, transpose } from "../../../engine/addressing.js";
import type { Area } from "../../../engine/screen.js";
import type { Setting } from "../../../engine/settings.js";
import type { Chip, Environment } from "../../../engine/types.js";
import type { Traits } from "../family.js";
import { PanelModel } from "../panel-model.js";
import type { ilitekSettings } from "./ilitek-commands.js";
import { IndexRegister } from "./index-register.js";

/** The window and the address counter are in RAM's own columns and rows; the entry mode says how the counter moves. */
export class IlitekModel extends PanelModel<keyof ReturnType<typeof ilitekSettings>> {
  private readonly index = new IndexRegister(this, this.traits);
  /** When the address counter was last taken up. */
  private placedAt = -Infinity;

  constructor(chip: Chip, env: Environment, traits: Traits) {
    super(chip, env, traits, {
      windowSetBy: "the window registers",
      selectFormat: (value) => `Set Entry mode (R03h) for ${value < 2 ? "two" : "three"} bytes a pixel`,
    });
  }

  override word(value: number, flags: number, start: number, end: number): void {
    const isWideValue = this.pending !== undefined && flags === DATA && this.env.width === 16;
    if (this.pending !== undefined && this.index.endsUnwritten(flags)) this.pending = undefined;
    if (isWideValue) super.word(value >> 8, flags, start, end);
    super.word(isWideValue ? value & 255 : value, flags, start, end);
  }

  protected rowOn(line: number, lines: number): number {
    const { SSA, SEA, SCROLLING } = this.optional;
    const [first, last] = [SSA?.value ?? 0, SEA?.value ?? lines - 1];
    if (SCROLLING?.value === 0 || line < first || line > last) return line;
    return first + ((line - first + this.settings.STEP.value) % (last - first + 1));
  }

  protected willCommand(): void {
    this.index.select(this.opcode);
  }

  protected override weigh(): void {
    this.index.weigh();
  }

  protected override read(value: number | undefined): void {
    this.index.read(value);
  }

  protected place(): void {
    const { XS, XE, YS, YE, ADX, ADY, AM, ID0, ID1, FORMAT } = this.settings;
    const { ram } = this.traits;
    const { x, y } = this;
    // Where the last write left the counter, unless a register has moved it since.
    const left = areaIn(ram, this.addressing.axes, { left: x, right: x, top: y, bottom: y });
    const counter = (setting: Setting, kept: number) => (setting.time > this.placedAt ? setting.value : kept);
    const [column, row] = [counter(ADX, left.left), counter(ADY, left.top)];
    const axes = { transposed: AM.value === 1, flipX: ID0.value === 0, flipY: ID1.value === 0 };
    const asSent = (area: Area) => {
      const flipped = areaIn(ram, { ...axes, transposed: false }, area);
      return axes.transposed ? transpose(flipped) : flipped;
    };
    const inRam = { left: XS.value, right: XE.value, top: YS.value, bottom: YE.value };
    const window = asSent(inRam);
    const isKnown = XE.known && YE.known;
    this.placedAt = this.end;
    this.strapped = ram;
    this.addressing = new Addressing(axes, ram, this.width);
    this.setWindow(window, isKnown);
    if (!this.optional.ORG?.value) {
      const start = asSent({ left: column, right: column, top: row, bottom: row });
      [this.x, this.y] = [start.left, start.top];
    }
    this.mounting.add(window, this.addressing, AM.origin === "command");
    this.axes = this.mounting.axes;
    if (XE.origin === "command" && YE.origin === "command") this.evidence.window(window, this.addressing);
    if (this.env.width === 16 && this.formatInForce.bits !== 16) this.noteSplitPixels(FORMAT.time);
  }

  private noteSplitPixels(time: number): void {
    this.noteAt(time, "not-modelled", "warning", () => ({
      message: "The picture is not right: 18-bit pixels on 16 data lines are not modelled.",
      evidence: "Entry mode (R03h) selects two transfers for each pixel.",
      fix: "The board needs no change. To see the picture here, send 16-bit pixels.",
    }));
  }
}
