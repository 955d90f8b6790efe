import { duration, MS, moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { NONE, UNKNOWN, WHITE } from "../../../engine/screen.js";
import type { Setting } from "../../../engine/settings.js";
import type { Chip, DotPanel, Host, PanelGuess, Size } from "../../../engine/types.js";
import { BITS_PER_PIXEL, COLUMNS, ROWS, type settings } from "./commands.js";

const RESET_TO_WAKE = 120 * MS;
const [READ_POWER_MODE, READ_MADCTL, READ_FORMAT] = [0x0a, 0x0b, 0x0c];

/** A driver's first window, as first column and row, gives away the module it was written for. */
const MODULES: Record<string, string> = {
  "2,1": "128x160-offset",
  "2,3": "128x128",
  "26,1": "80x160",
  "24,0": "80x160-centred",
};

const widen5 = (bits: number) => (bits << 3) | (bits >> 2);
const widen6 = (bits: number) => (bits << 2) | (bits >> 4);

export class St7735 extends DotModel<keyof typeof settings> {
  private opcode = -1;
  private writing = false;
  private x = 0;
  private y = 0;
  /** Bits of a pixel that is not yet whole. */
  private bits = 0;
  private bitCount = 0;
  /** Straps make the RAM of some modules smaller, and mirroring turns about that size. */
  private columns = COLUMNS;
  private rows = ROWS;
  private resetTime = Number.NaN;

  constructor(chip: Chip, host: Host) {
    super(chip, host, COLUMNS, ROWS, COLUMNS * ROWS);
  }

  protected override cellAt(x: number, y: number): number {
    return y * COLUMNS + x;
  }

  protected override pixelIn(colour: number): number {
    return colour;
  }

  column(seg: number): number {
    return seg < COLUMNS ? seg : NONE;
  }

  row(com: number): number {
    const { PARTIAL, PSL, PEL, SCROLLING, TFA, VSA, SSA, ML } = this.settings;
    const flip = (line: number) => (ML.value ? this.rows - 1 - line : line);
    const line = flip(com);
    const isInside =
      PSL.value <= PEL.value ? line >= PSL.value && line <= PEL.value : line >= PSL.value || line <= PEL.value;
    if (com >= this.rows || (PARTIAL.value && !isInside)) return NONE;
    const area = Math.min(VSA.value, this.rows - TFA.value);
    if (!SCROLLING.value || line < TFA.value || line >= TFA.value + area) return com;
    return flip(TFA.value + ((((line + SSA.value - 2 * TFA.value) % area) + area) % area));
  }

  tone(pixel: number, _y: number, { bgr = false, inverted = false }: DotPanel): number {
    if (pixel === UNKNOWN) return pixel;
    const { INVERT, BGR, IDLE } = this.settings;
    let colour = IDLE.value ? ((pixel >> 7) & 0x010101) * 255 : pixel;
    if (bgr !== (BGR.value === 1)) colour = ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16);
    return inverted !== (INVERT.value === 1) ? colour ^ WHITE : colour;
  }

  override release(time: number): void {
    super.release(time);
    this.resetTime = time;
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    if (size) return super.likelyPanel(size);
    const { XS, YS, MV } = this.settings;
    return MODULES[MV.value ? `${YS.value},${XS.value}` : `${XS.value},${YS.value}`];
  }

  protected position(): string {
    return `column ${this.x}, row ${this.y}`;
  }

  protected override restart(hard: boolean): void {
    this.writing = false;
    super.restart(hard);
  }

  protected override commandByte(value: number): void {
    this.interrupt("the next command");
    this.writing = false;
    this.opcode = value;
    super.commandByte(value);
  }

  protected override data(value: number): void {
    if (this.writing) super.data(value);
    else {
      // Real drivers send a parameter too many here and there, which the chip ignores.
      if (!this.log.isInRun("Ignored data"))
        this.log.beginRun("data", "Ignored data", this.start, 2, (run) => `${run.count} with no command to take them`);
      this.log.extendRun(value, this.end);
      if (this.opcode >= 0 && this.log.runLength > 4) this.likeness.doubt("data comes with no command to take it");
    }
  }

  protected override perform(action: string | undefined): void {
    if (action === "write") {
      this.writing = true;
      this.likeness.credit("a window is written", 12);
      this.x = this.settings.XS.value;
      this.y = this.settings.YS.value;
      this.bitCount = 0;
    } else if (action === "reset") {
      this.softReset();
      this.waits.expectQuiet(5 * MS, "the software reset", "warning");
    } else if (action === "wake") this.checkWake();
    else if (action === "read-ram") this.reads.plan = { isData: true, dummyClocks: 8, bytes: Infinity };
    else if (action?.startsWith("read ")) {
      const bytes = Number(action.slice("read ".length));
      this.reads.plan = { isData: true, dummyClocks: bytes > 1 ? 1 : 0, bytes };
    }
  }

  protected override read(value: number | undefined): void {
    const { SLEEP, DON, MY, MX, MV, ML, BGR, FORMAT } = this.settings;
    if (!this.log.isInRun("Answer")) this.log.beginRun("read", "Answer", this.start, 2);
    this.log.extendRun(value ?? 0, this.end);
    // On the parallel bus a dummy byte comes first.
    if (this.log.runLength !== (this.host.bus === "8080" ? 2 : 1)) return;
    const known = (setting: Setting, bits: number) => (setting.known ? bits : 0);
    if (this.opcode === READ_POWER_MODE) {
      this.reads.compare(
        value,
        ((1 - SLEEP.value) << 4) | (DON.value << 2),
        known(SLEEP, 0x10) | known(DON, 4),
        "power mode",
      );
    } else if (this.opcode === READ_MADCTL) {
      const expected = [MY, MX, MV, ML, BGR].reduce((bits, flag) => (bits << 1) | flag.value, 0) << 3;
      this.reads.compare(value, expected, known(MY, 0xf8), "MADCTL");
    } else if (this.opcode === READ_FORMAT) this.reads.compare(value, FORMAT.value, known(FORMAT, 7), "pixel format");
  }

  protected writeData(value: number): void {
    if (this.usage.dataWords === 1) this.fitToPanel();
    const depth = BITS_PER_PIXEL[this.settings.FORMAT.value] ?? 18;
    // An 18-bit pixel takes three whole bytes.
    const size = depth === 18 ? 24 : depth;
    this.bits = (this.bits << 8) | value;
    this.bitCount += 8;
    if (this.bitCount < size) return;
    this.bitCount -= size;
    const bits = this.bits >> this.bitCount;
    if (depth === 16)
      this.plot((widen5((bits >> 11) & 31) << 16) | (widen6((bits >> 5) & 63) << 8) | widen5(bits & 31));
    else if (depth === 12) this.plot((((bits & 0xf00) << 8) | ((bits & 0xf0) << 4) | (bits & 15)) * 17);
    else this.plot((bits & 0xfcfcfc) | ((bits >> 6) & 0x030303));
  }

  private fitToPanel(): void {
    const { panel } = this;
    if (panel.kind !== "dots") return;
    const isSmall = panel.com.length === 160 && Math.max(...panel.com) === 159 && Math.max(...panel.seg) < 128;
    if (isSmall) [this.columns, this.rows] = [128, 160];
    else if (panel.com.length === 128 && Math.max(...panel.com) < COLUMNS) this.rows = COLUMNS;
  }

  private plot(colour: number): void {
    const { XS, XE, YS, YE, MX, MY, MV } = this.settings;
    const { x, y, columns, rows } = this;
    const across = MV.value ? y : x;
    const down = MV.value ? x : y;
    if (across >= columns || down >= rows) this.outsideRam();
    else {
      const cell = (MY.value ? rows - 1 - down : down) * COLUMNS + (MX.value ? columns - 1 - across : across);
      this.store(cell, colour, y * (MV.value ? ROWS : COLUMNS) + x);
    }
    if (x < (XE.origin === "command" ? XE.value : (MV.value ? rows : columns) - 1)) this.x++;
    else {
      this.x = XS.value;
      this.y = y < (YE.origin === "command" ? YE.value : (MV.value ? columns : rows) - 1) ? y + 1 : YS.value;
    }
  }

  private checkWake(): void {
    const waited = this.start - this.resetTime;
    if (!(waited < RESET_TO_WAKE)) return;
    this.note("init-wait", "info", () => ({
      message: "Sleep Out comes soon after reset.",
      evidence: `It is sent ${duration(waited)} after reset ends, at ${moment(this.start)}; the datasheet asks for 120 ms.`,
      fix: "If the display sometimes stays white, wait 120 ms there.",
    }));
  }
}
