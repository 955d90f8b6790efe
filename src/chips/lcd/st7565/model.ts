import { hex, moment } from "../../../base/units.js";
import { ICON_ROW, PageModel } from "../../../engine/page-model.js";
import { NONE } from "../../../engine/screen.js";
import { allKnown, type Settings } from "../../../engine/settings.js";
import type { Chip, Command, DotPanel, DotPanelSpec, Environment, PanelGuess, Size } from "../../../engine/types.js";
import { areaOf, inWholeTiles, shownArea, uprightGlass } from "../glass.js";
import { ALL_EXTERNAL } from "../supply.js";
import { driveVoltage, HIGHEST_VOLUME, type Regulator, type settingsFor } from "./commands.js";

/** Glass of more than 32 rows needs about 9 V; this is well short of it. */
const FAINT = 8;
const HALF = ICON_ROW / 2;

/** A preset that knows how the duty pins are strapped. */
export interface DutyGlass extends DotPanelSpec {
  scannedRows?: number;
}

/** How a chip of the family differs, beyond its tables. */
export interface Variant {
  columns: number;
  /** The width of its usual glass. */
  glassWidth: number;
  regulator?: Regulator;
  /** What status bits 6 and 5 hold with ADC normal and the display off. */
  idleStatus?: number;
  /** Its initialisation starts the oscillator by command. */
  startsOscillator?: boolean;
}

export class St7565 extends PageModel<keyof ReturnType<typeof settingsFor>> {
  /** Working drivers begin read-modify-write for each page and never end it. */
  protected override readonly columnWhileModifying = "info";
  /** A high-column command during initialisation, where no address is needed. */
  private strayColumn: number | undefined;
  /** Some glass is wired to begin at the middle COM line, and its driver sets the start line there before it draws. */
  private wiredStart: number | undefined;
  private isOscillatorStarted = false;
  private isDisplaySetting = false;

  constructor(
    chip: Chip,
    env: Environment,
    private readonly variant: Variant,
  ) {
    super(chip, env, variant.columns, ICON_ROW + 1);
  }

  override row(com: number, panel?: DotPanel): number {
    return this.rowBehind(com, this.settings.START.value, (panel as DutyGlass | undefined)?.scannedRows);
  }

  private rowBehind(com: number, start: number, scannedRows = ICON_ROW): number {
    if (com >= ICON_ROW) return com === ICON_ROW ? ICON_ROW : NONE;
    return (start + (this.settings.SCAN.value ? scannedRows - 1 - com : com)) % ICON_ROW;
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const glass = { width: this.variant.glassWidth, height: ICON_ROW };
    const usual = [areaOf(glass), areaOf(glass, this.width - glass.width), areaOf({ ...glass, width: this.width })];
    const area = shownArea(this, this.written, ...usual);
    const guess = uprightGlass(this, this.chip, area, size, (com) => this.rowBehind(com, this.wiredStart ?? 0));
    // The same lines at the full duty show other rows.
    const preset: DutyGlass | undefined = typeof guess === "string" ? this.chip.panels?.[guess] : undefined;
    return preset?.scannedRows && this.settings.SCAN.value ? { seg: preset.seg, com: preset.com } : guess;
  }

  protected override writeData(value: number): void {
    const { PAGE, COLUMN, START, WRAP_COLUMN, WRAP_PAGE }: Settings = this.settings;
    this.wiredStart ??= START.value === HALF ? HALF : 0;
    if (COLUMN.value >= this.width && COLUMN.value < inWholeTiles(this.width)) COLUMN.value++;
    else super.writeData(value);
    if (COLUMN.value === this.width && WRAP_COLUMN?.value && !this.settings.RMW.value) {
      COLUMN.value = 0;
      if (WRAP_PAGE.value) PAGE.value = (PAGE.value + 1) % 8;
    }
  }

  protected override perform(command: Command, [opcode]: readonly number[] = []): void {
    const { action } = command;
    const { PAGE } = this.settings;
    if (action === "column" && !PAGE.everSent && opcode > 0x10) this.strayColumn ??= opcode;
    else if (action === "scan" && opcode & 7)
      this.score.penalty("odd-command", "C0h has bits set that the chip ignores");
    else if (action === "short-volume" && opcode === 0x81)
      this.score.penalty("invalid-command", "81h would set almost the lowest contrast");
    else if (action === "oscillator") this.isOscillatorStarted = true;
    else if (action === "extension") this.enterMode("extension");
    else if (action === "enter-display-setting") this.isDisplaySetting = true;
    else if (action === "leave-display-setting") this.isDisplaySetting = false;
    else if (action === "leave") this.enterMode(this.isDisplaySetting ? "display setting" : "normal");
    super.perform(command);
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.isDisplaySetting = false;
  }

  protected override applyVoltage(): void {
    const { regulator } = this.variant;
    const { RATIO, EV, VR, DON, ALLON } = this.settings;
    if (!regulator) return;
    const isRunning = VR.value && !(ALLON.value && !DON.value);
    const drive = {
      name: regulator.name,
      asked: driveVoltage(regulator, this.settings),
      range: regulator.range,
      from: [RATIO, EV],
      fix: "Change the resistor ratio (20h to 27h) or the contrast (electronic volume, 81h).",
    };
    this.voltage.apply(isRunning ? drive : undefined);
  }

  protected override status(value: number) {
    const { ADC, DON } = this.settings;
    const { idleStatus } = this.variant;
    if (idleStatus === undefined) return undefined;
    const isOn = ((value ^ idleStatus) & 0x20) !== 0;
    return {
      expected: idleStatus ^ (ADC.value << 6) ^ (DON.value << 5),
      // On a serial bus the low bits are the ID pins.
      mask: (ADC.known ? 0x40 : 0) | (DON.known ? 0x20 : 0) | (this.env.bus.startsWith("spi") ? 0 : 0x0f),
      detail: `${value & 0x80 ? "busy" : "ready"}, display ${isOn ? "on" : "off"}${value & 0x10 ? ", resetting" : ""}`,
    };
  }

  override weigh(): void {
    const { VF, BIAS } = this.settings;
    this.score.penalty("habit-missing", "the supply is started with no bias chosen", VF.everSent && !BIAS.everSent);
    if (this.variant.startsOscillator)
      this.score.penalty("step-missing", "the oscillator is never started", VF.everSent && !this.isOscillatorStarted);
  }

  protected override check(): void {
    this.voltage.check();
    if (this.env.externalSupply) return;
    this.checkPowerControl();
    if (this.settings.VR.value && this.variant.regulator) this.checkRegulator(this.variant.regulator);
  }

  /** After a hardware reset the blockers say this; without one, only an initialisation that leaves it out does. */
  private checkPowerControl(): void {
    const { VF, DON, BIAS, ADC, SCAN } = this.settings;
    if (VF.known || ![DON, BIAS, ADC, SCAN].every(({ everSent }) => everSent)) return;
    this.noteAt(BIAS.time, "lcd-power-off", "warning", () => ({
      message: "The initialisation never switches the LCD supply on.",
      evidence: `The bias is chosen at ${moment(BIAS.time)}, but Power control is never sent, and its circuits are off after power-up.`,
      fix: `Send Power control with all three circuits on (2Fh). ${ALL_EXTERNAL}`,
    }));
  }

  private checkRegulator(regulator: Regulator): void {
    const { RATIO, EV, VR } = this.settings;
    if (VR.everSent && EV.everSent && !RATIO.everSent) {
      const stray = this.strayColumn && ` ${hex(this.strayColumn)}h is sent instead, which sets the column.`;
      // Working drivers leave it out too.
      this.noteAt(VR.time, "resistor-ratio-unset", stray ? "warning" : "info", () => ({
        message: "The regulator is switched on, but its resistor ratio is never set.",
        evidence: `Power control comes at ${moment(VR.time)}, and no command from 20h to 27h is in the capture.${stray ?? ""}`,
        fix: "Unless the module has external resistors, send 20h plus the ratio, such as 25h.",
      }));
    }
    const asked = driveVoltage(regulator, this.settings);
    if (!allKnown(RATIO, EV) || EV.value < HIGHEST_VOLUME || asked >= FAINT) return;
    if (this.panel.com.length > HALF)
      this.voltage.noteLow(
        regulator.name,
        asked,
        EV,
        "Raise the resistor ratio (20h to 27h), and lower the contrast (electronic volume) again.",
      );
  }
}
