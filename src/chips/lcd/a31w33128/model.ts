import { sum, upTo } from "../../../base/numbers.js";
import { moment } from "../../../base/units.js";
import { ICON_ROW, PageModel } from "../../../engine/page-model.js";
import { monoTone, NONE, WHITE } from "../../../engine/screen.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import { checkPowerOffOrder } from "../supply.js";
import { COLUMNS, type settings } from "./commands.js";

const ICON_COM = 32;
const RESETTING = 0x10;

export class A31w33128 extends PageModel<keyof typeof settings> {
  /** No command has come since the reset, or since the capture began. */
  private mayBeResetting = true;

  constructor(chip: Chip, env: Environment) {
    super(chip, env, COLUMNS, ICON_ROW + 1);
  }

  override row(com: number): number {
    const { START, DUTY, ICON } = this.settings;
    if (com === ICON_COM) return ICON_ROW;
    // At 1/17 duty, COM n and COM n+16 carry the same waveform.
    return com > ICON_COM || ICON.value ? NONE : (START.value + (DUTY.value ? com : com % 16)) % ICON_ROW;
  }

  override tone(pixel: number, y: number): number {
    return monoTone(pixel, y === ICON_ROW ? 0 : this.settings.REV.value, this.settings.ALLON.value);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return size || this.settings.DUTY.value ? super.likelyPanel(size) : "128x17";
  }

  protected override status(value: number) {
    // The serial output is high throughout a reset, and on any bus the other bits are not yet settled.
    if (this.mayBeResetting && value & RESETTING) return { expected: 0, mask: 0, detail: "resetting" };
    const { ADC, DON, ICON, REV, ALLON } = this.settings;
    const bits = [
      { bit: 0x80, name: "busy" },
      { bit: 0x40, name: "columns normal", expected: !ADC.value, known: ADC.known },
      { bit: 0x20, name: "display off", expected: !DON.value, known: DON.known },
      { bit: RESETTING, name: "resetting", expected: false, known: true },
      { bit: 0x08, name: "power save", expected: !DON.value && ALLON.value, known: DON.known && ALLON.known },
      { bit: 0x04, name: "icons only", expected: ICON.value, known: ICON.known },
      { bit: 0x02, name: "inverted", expected: REV.value, known: REV.known },
      { bit: 0x01, name: "all lit", expected: ALLON.value, known: ALLON.known },
    ];
    const maskOf = (chosen: typeof bits) => sum(chosen.map(({ bit }) => bit));
    return {
      expected: maskOf(bits.filter(({ expected }) => expected)),
      mask: maskOf(bits.filter(({ known }) => known)),
      detail:
        bits
          .filter(({ bit }) => value & bit)
          .map(({ name }) => name)
          .join(", ") || "ready",
    };
  }

  protected override perform(command: Command): void {
    const { action } = command;
    if (action === "power") checkPowerOffOrder(this, this.settings.POWER, "AEh");
    this.mayBeResetting = action === "reset";
    super.perform(command);
  }

  private isAnyLit(rows: number[]): boolean {
    return rows.some((y) => upTo(COLUMNS).some((x) => this.pixel(x, y) === WHITE));
  }

  protected override check(): void {
    const { ICON } = this.settings;
    if (!ICON.known || !ICON.value || this.visibility.blocker) return;
    if (!this.isAnyLit(upTo(ICON_ROW))) return;
    const isBlank = !this.isAnyLit([ICON_ROW]);
    this.noteAt(ICON.time, "picture-hidden", isBlank ? "error" : "info", () => ({
      message: `The chip is left showing icons only, so ${isBlank ? "the screen is blank" : "the rest of the picture is hidden"}.`,
      evidence: `RAM holds a picture, but from ${moment(ICON.time)} only the icon line is driven${isBlank ? ", and no icon is set" : ""}.`,
      fix: "Clear D2 of the icon command: send C0h to C3h in place of C4h to C7h.",
    }));
  }
}
