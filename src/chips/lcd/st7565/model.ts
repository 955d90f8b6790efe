import { hex, moment } from "../../../base/units.js";
import { ICON_ROW, PageModel } from "../../../engine/page-model.js";
import { NONE } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Host, PanelGuess, Size } from "../../../engine/types.js";
import { COLUMNS, HIGHEST_VOLUME, type settings, v0 } from "./commands.js";

/** 1/65-duty glass needs about 9 V; this is well short of it. */
const FAINT = 8;

export class St7565 extends PageModel<keyof typeof settings> {
  /** A high-column command during initialisation, where no address is needed. */
  private strayColumn: number | undefined;

  constructor(chip: Chip, host: Host) {
    super(chip, host, COLUMNS, ICON_ROW + 1);
  }

  row(com: number): number {
    const { START, SCAN } = this.settings;
    if (com >= ICON_ROW) return com === ICON_ROW ? ICON_ROW : NONE;
    return (START.value + (SCAN.value ? ICON_ROW - 1 - com : com)) % ICON_ROW;
  }

  /** The mirrored columns of a 128-wide glass start at 4 unless the driver leaves ADC alone. */
  protected override likelyPanel(size: Size | undefined): PanelGuess {
    if (size) return super.likelyPanel(size);
    const { ADC, SCAN } = this.settings;
    return ADC.value === 1 && SCAN.value === 0 ? "128x64-flipped" : undefined;
  }

  protected override perform(action: string | undefined): void {
    const { COLUMN, PAGE } = this.settings;
    if (action === "column" && !PAGE.everSent && COLUMN.sentAs[0] > 0x10) this.strayColumn ??= COLUMN.sentAs[0];
    super.perform(action);
  }

  protected override status(value: number) {
    const { ADC, DON } = this.settings;
    return {
      expected: (ADC.value ? 0 : 0x40) | (DON.value ? 0 : 0x20),
      mask: (ADC.known ? 0x40 : 0) | (DON.known ? 0x20 : 0),
      detail: `${value & 0x80 ? "busy" : "ready"}, display ${value & 0x20 ? "off" : "on"}`,
    };
  }

  protected override check(): void {
    const { RATIO, EV, VR } = this.settings;
    const asked = v0(this.settings);
    if (!VR.value || this.host.externalSupply) return;
    if (VR.everSent && EV.everSent && !RATIO.everSent) {
      const stray =
        this.strayColumn === undefined ? "" : ` ${hex(this.strayColumn)}h is sent instead, which sets the column.`;
      this.note(
        "resistor-ratio-unset",
        "warning",
        () => ({
          message: "The regulator is switched on, but its resistor ratio is never set.",
          evidence: `Power control comes at ${moment(VR.time)}, and no command from 20h to 27h is in the capture.${stray}`,
          fix: "Unless the module has external resistors, send 20h plus the ratio, such as 25h.",
        }),
        VR.time,
      );
    }
    // Drivers for real modules ask for up to 13.5 V, the booster's limit, and external resistors void the formula.
    this.voltage.checkRange(
      "V0",
      asked,
      [3, 13.5],
      [RATIO, EV],
      "Lower the resistor ratio (20h to 27h) or the volume (81h).",
    );
    if (allKnown(RATIO, EV) && EV.value === HIGHEST_VOLUME && asked < FAINT) {
      this.voltage.noteLow("V0", asked, EV, "Raise the resistor ratio (20h to 27h), and lower the volume again.");
    }
  }
}
