import { moment } from "../../../base/units.js";
import type { Area, Ram } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import type { Command, Size } from "../../../engine/types.js";
import { parseSize } from "../common.js";
import type { Guess } from "../guesses.js";
import { PaperModel, type Traits } from "../model.js";
import type { Key } from "./commands.js";

/** Auto Sequence ends in deep sleep with this parameter. */
const THEN_SLEEP = 0xa7;
/** The smallest module takes 1,280 bytes. A shorter run says nothing of the panel's size. */
const SMALLEST_PICTURE = 1000;
/** Less than a row of the largest panels, and than any buffer that cuts a picture short. */
const FEW_BYTES = 30;
/** Makers choose a smaller chip for a panel that has this share of the sources of the chip's narrowest module. */
const TOO_NARROW = 2 / 3;

export interface UcTraits extends Traits {
  /** By the RES field of Panel Setting. Left out where the module's own memory gives the size after a reset. */
  resolutions?: readonly string[];
  /** The chip ignores commands for this long. */
  waitAfterReset?: number;
}

/** Where data goes on the chips that take UltraChip's commands: to a whole plane, or to a partial window. */
export abstract class UcModel<OwnTraits extends UcTraits = UcTraits> extends PaperModel<Key, OwnTraits> {
  /** Where the write under way goes, in bytes and rows; undefined if that is not known. */
  private window: Area | undefined;
  private x = 0;
  private y = 0;
  /** The bytes of a write that only their number can place. */
  private unplaced: number[] | undefined;
  private hasWindow = false;
  private inferredSize: Size | undefined;

  /** Sets `palette` for a refresh, and says if that is a guess. */
  protected abstract choosePalette(): Guess | undefined;

  /** With no Resolution command, only the length of a picture tells these chips apart. */
  override get needsWholeRuns(): boolean {
    return super.needsWholeRuns || (this.plane !== undefined && this.settings.HRES.origin !== "command");
  }

  override release(time: number): void {
    super.release(time);
    if (this.traits.waitAfterReset) this.waits.expectQuiet(this.traits.waitAfterReset, "the reset");
  }

  protected override get isPoweredOff(): boolean {
    const { POWER } = this.settings;
    return POWER.origin === "command" && POWER.value === 0;
  }

  protected position(): string {
    return this.window ? `byte ${this.x} of row ${this.y}` : "an unknown address";
  }

  protected override perform({ action, fields }: Command, bytes: readonly number[]): void {
    const { RST_N, SLEEP } = this.settings;
    const area = () => (fields ? this.ownWindow : this.area);
    if (action === "write") this.open(this.ram, area(), fields !== undefined);
    else if (action === "write-second") this.open(this.second, area(), fields !== undefined);
    else if (action === "gates") this.weighResolution();
    else if (action === "panel" && RST_N.value === 0) this.softReset();
    else if (action === "refresh" && (!fields || bytes.length > 2) && this.isPowered()) this.show(area());
    else if (action === "auto-refresh") {
      this.show(this.area);
      if (bytes[1] === THEN_SLEEP) this.assign(SLEEP, 1, -1, bytes);
    }
  }

  /** How many cells of RAM one byte for that plane fills. */
  protected cellsPerByte(_plane: Ram): number {
    return 1;
  }

  protected writePlane(plane: Ram, value: number): void {
    const { window, unplaced } = this;
    if (unplaced && unplaced.length <= this.ram.size) unplaced.push(value);
    if (!window) return;
    if (this.y > window.bottom) {
      this.y = window.top;
      if (this.settings.HRES.origin !== "command" && !this.optional.PARTIAL?.value)
        this.score.penalty("other-size", "its pictures are larger than the resolution that is set");
    }
    this.put(plane, this.x, this.y, value);
    this.x += this.cellsPerByte(plane);
    if (this.x <= window.right) return;
    this.x = window.left;
    this.y++;
  }

  protected override endWrite(): void {
    const { plane, unplaced } = this;
    this.unplaced = undefined;
    if (plane && unplaced && unplaced.length >= SMALLEST_PICTURE) this.placeByLength(plane, unplaced);
    super.endWrite();
  }

  /** The Resolution command overrides Panel Setting. */
  protected get resolution(): Size | undefined {
    const { HRES, VRES, RES } = this.settings;
    const { resolutions } = this.traits;
    if (HRES.origin === "command") return { width: HRES.value, height: VRES.value };
    return resolutions && allKnown(HRES, RES) ? parseSize(resolutions[RES.value]) : this.inferredSize;
  }

  protected show(area: Area | undefined): void {
    const { UD, SHL } = this.settings;
    const { width, height } = this.resolution ?? this;
    this.refresh({ width, height, flipX: !SHL.value, flipY: !UD.value }, area, this.choosePalette());
  }

  /** Segment drivers for e-paper have the same commands, and a few bytes of data. */
  protected override weigh(): void {
    const isTiny = this.isRefreshed && !this.hasWindow && this.longestWrite > 0 && this.longestWrite < FEW_BYTES;
    this.score.penalty("other-size", `its pictures have ${this.longestWrite} bytes`, isTiny);
  }

  /** What data and refreshes apply to. */
  private get area(): Area | undefined {
    const { HRST, HRED, VRST, VRED } = this.settings;
    const size = this.resolution;
    if (!this.optional.PARTIAL?.value) return size && this.inBytes(0, 0, size.width - 1, size.height - 1);
    // Where the command counts columns in eights, the last one is the end of its eight.
    const right = HRED.value | (~HRED.mask & 7);
    return HRST.known ? this.inBytes(HRST.value, VRST.value, right, VRED.value) : undefined;
  }

  /** For a command that carries its window with it. */
  private get ownWindow(): Area {
    const { HRST, VRST, WIDTH, HEIGHT } = this.settings;
    return this.inBytes(HRST.value, VRST.value, HRST.value + WIDTH.value - 1, VRST.value + HEIGHT.value - 1);
  }

  private inBytes(left: number, top: number, right: number, bottom: number): Area {
    return { left: Math.floor(left / this.perByte), top, right: Math.floor(right / this.perByte), bottom };
  }

  private open(plane: Ram, area: Area | undefined, isWindow = false): void {
    this.window = area;
    this.hasWindow ||= isWindow || this.optional.PARTIAL?.value === 1;
    this.unplaced = area || this.optional.PARTIAL?.value ? undefined : [];
    [this.x, this.y] = [area?.left ?? 0, area?.top ?? 0];
    const columns = area ? (area.right - area.left + 1) / this.cellsPerByte(plane) : 0;
    this.beginWrite(plane, area && { columns, rows: area.bottom - area.top + 1, bits: 8 });
  }

  /** With no resolution set, the panel is the one that the bytes fill. */
  private placeByLength(plane: Ram, bytes: number[]): void {
    const given = this.env.isPanelGiven && this.panel;
    const sizes = given ? [{ width: given.seg.length, height: given.com.length }] : this.moduleSizes;
    const cells = bytes.length * this.cellsPerByte(plane);
    this.inferredSize = sizes.find(({ width, height }) => Math.ceil(width / this.perByte) * height === cells);
    if (this.inferredSize) {
      this.open(plane, this.area);
      for (const byte of bytes) this.writeData(byte);
      return;
    }
    this.note("not-modelled", this.usage.resets > 0 ? "warning" : "info", () => ({
      message: "The size of the picture is not known, so it is not drawn.",
      evidence: `No Resolution command (61h) comes before the ${bytes.length} bytes that end at ${moment(this.start)}, and they fill ${given ? "a different panel than the one given" : "none of the known modules"}.`,
      fix: "Give the panel's size, such as --panel 648x480.",
    }));
  }

  private weighResolution(): void {
    const { HRES, VRES } = this.settings;
    const narrowest = Math.min(...this.moduleSizes.map(({ width }) => width));
    const isTooLarge = HRES.value > this.width || VRES.value > this.height;
    if (isTooLarge || HRES.value <= narrowest * TOO_NARROW)
      this.score.penalty("other-size", `its resolution is ${HRES.value}x${VRES.value}`);
  }

  /** Complains if it is not. */
  private isPowered(): boolean {
    if (this.settings.POWER.value) return true;
    this.note("lcd-power-off", "error", () => ({
      message: "The screen is refreshed with the booster off, so it does not change.",
      evidence: `Display Refresh (12h) comes at ${moment(this.start)}, with no Power On since the last reset or Power Off.`,
      fix: "Send Power On (04h) first, and wait until BUSY is high.",
    }));
    return false;
  }
}
