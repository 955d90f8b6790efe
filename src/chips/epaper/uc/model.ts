import { moment } from "../../../base/units.js";
import type { Area, Ram } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Command, Environment, Size } from "../../../engine/types.js";
import { PaperModel, type Traits } from "../model.js";
import type { Key } from "./commands.js";

/** Auto Sequence ends in deep sleep with this parameter. */
const THEN_SLEEP = 0xa7;

export class UcModel extends PaperModel<Key> {
  /** Where the write under way goes, in bytes and rows; undefined if that is not known. */
  private window: Area | undefined;
  private x = 0;
  private y = 0;

  constructor(
    chip: Chip,
    env: Environment,
    traits: Traits,
    private readonly resolutions: readonly (readonly number[])[],
  ) {
    super(chip, env, traits);
  }

  protected get hasRed(): boolean {
    return this.settings.KW.value === 0;
  }

  protected get blackPlane(): Ram {
    return this.hasRed ? this.ram : this.second;
  }

  protected position(): string {
    return this.window ? `byte ${this.x} of row ${this.y}` : "an unknown address";
  }

  protected ink(cell: number): number | undefined {
    const { KW, DDX0, DDX1 } = this.settings;
    const white = this.blackPlane.at(cell);
    const red = this.second.at(cell);
    // With both planes written, only the mode says which of them is the picture.
    if (white === undefined || red === undefined || (!KW.known && this.ram.at(cell) !== undefined)) return undefined;
    return (DDX0.value ? white : white ^ 0xff) | (this.hasRed ? (DDX1.value ? red ^ 0xff : red) << 8 : 0);
  }

  protected override perform({ action }: Command, bytes: readonly number[]): void {
    const { RST_N, SLEEP } = this.settings;
    if (action === "write") this.open(this.ram);
    else if (action === "write-second") this.open(this.second);
    else if (action === "panel" && RST_N.value === 0) this.softReset();
    else if (action === "refresh" && this.isPowered()) this.show();
    else if (action === "auto-refresh") {
      this.show();
      if (bytes[1] === THEN_SLEEP) this.assign(SLEEP, 1, -1, bytes);
    }
  }

  protected writePlane(plane: Ram, value: number): void {
    const { window } = this;
    if (!window) return;
    this.put(plane, this.x, this.y, value);
    if (this.x++ < window.right) return;
    this.x = window.left;
    this.y = this.y < window.bottom ? this.y + 1 : window.top;
  }

  /** The Resolution command overrides Panel Setting. */
  private get resolution(): Size | undefined {
    const { HRES, VRES, RES } = this.settings;
    if (HRES.origin === "command") return { width: HRES.value * 8, height: VRES.value };
    const [width, height] = this.resolutions[RES.value];
    return allKnown(HRES, RES) ? { width, height } : undefined;
  }

  /** What data and refreshes apply to. */
  private get area(): Area | undefined {
    const { PARTIAL, HRST, HRED, VRST, VRED } = this.settings;
    const size = this.resolution;
    if (!PARTIAL.value) return size && { left: 0, top: 0, right: size.width / 8 - 1, bottom: size.height - 1 };
    return HRST.known ? { left: HRST.value, top: VRST.value, right: HRED.value, bottom: VRED.value } : undefined;
  }

  private open(plane: Ram): void {
    const { area } = this;
    this.window = area;
    [this.x, this.y] = [area?.left ?? 0, area?.top ?? 0];
    this.beginWrite(plane, area && { columns: area.right - area.left + 1, rows: area.bottom - area.top + 1, bits: 8 });
  }

  private show(): void {
    const { UD, SHL } = this.settings;
    const { width, height } = this.resolution ?? this;
    this.refresh(
      { width, height, flipX: !SHL.value, flipY: !UD.value },
      this.area ?? { left: 0, top: 0, right: this.stride - 1, bottom: this.height - 1 },
    );
  }

  /** Complains if it is not. */
  private isPowered(): boolean {
    if (this.settings.POWER.value) return true;
    this.note("lcd-power-off", "error", () => ({
      message: "The glass is refreshed with the booster off, so it does not change.",
      evidence: `Display Refresh (12h) comes at ${moment(this.start)}, with no Power On since the last reset or Power Off.`,
      fix: "Send Power On (04h) first, and wait until BUSY is high.",
    }));
    return false;
  }
}
