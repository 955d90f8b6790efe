import { MS, moment } from "../../../base/units.js";
import { allKnown, type Setting } from "../../../engine/settings.js";
import type { Chip, Host } from "../../../engine/types.js";
import { IstModel } from "../family.js";
import { pvc, type settings } from "./commands.js";

const [SIZE, PAGES] = [128, 16];

export class Ist7920 extends IstModel<keyof typeof settings> {
  private temperatureAskedAt = -1;

  constructor(chip: Chip, host: Host) {
    super(chip, host, SIZE, SIZE);
  }

  override release(time: number): void {
    super.release(time);
    this.waits.expectQuiet(20 * MS, "reset");
  }

  protected position(): string {
    return `page ${this.settings.AY.value}, column ${this.settings.AX.value}`;
  }

  protected writeData(value: number): void {
    const { AX, AY } = this.settings;
    if (AY.value < PAGES) this.store(AY.value * SIZE + AX.value, value);
    else this.outsideRam();
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    const { AX, AY } = this.settings;
    this.readThroughLatch(value, allKnown(AX, AY) ? this.ram.at(AY.value * SIZE + AX.value) : undefined);
    this.advance();
  }

  protected override read(value: number | undefined, isData: boolean): void {
    if (this.temperatureAskedAt !== this.log.index || value === undefined) {
      super.read(value, isData);
      return;
    }
    this.log.begin("Temperature", [value]);
    this.log.emit("read", this.start, this.end, `${(value & 0x7f) * 2 - 40} °C`);
    this.temperatureAskedAt = this.log.index;
  }

  protected override perform(action: string | undefined): void {
    if (action === "read-temperature") {
      this.temperatureAskedAt = this.log.index;
      this.reads.plan = { isData: false, dummyClocks: 0, bytes: Infinity };
    } else if (action === "program") this.waitForProgramming(20);
    else if (action === "booster" && this.settings.BT.value > 0) this.waits.expectQuiet(40 * MS, "a booster step");
    else if (action === "power" && this.settings.VC.value) this.waits.expectQuiet(100 * MS, "Power control");
    super.perform(action);
  }

  protected override willChange(setting: Setting): void {
    const { SLP, BT } = this.settings;
    if (setting !== SLP) return;
    if (SLP.value) this.waits.expectQuiet(200 * MS, "leaving sleep");
    else if (BT.known && BT.value >= 2) {
      this.note("power-sequence", "warning", () => ({
        message: `The chip is put to sleep with its booster at x${BT.value + 2}.`,
        evidence: `Sleep starts at ${moment(this.start)}; the datasheet asks for x2 first when the booster is at x4 or more.`,
        fix: "Send FCh before 39h, and step the booster up again after waking.",
      }));
    }
  }

  protected override check(): void {
    const { RR, BT, VC } = this.settings;
    const { vdd } = this.host;
    if (!VC.value) return;
    this.voltage.checkRange("PVC", pvc(this.settings), [4, 13.5], [RR], "Change the contrast (B1h) or its efuse trim.");
    if (vdd) {
      this.voltage.checkBooster(
        "PVC",
        pvc(this.settings),
        (BT.value + 2) * vdd - 0.3,
        [RR, BT],
        "Select a higher booster stage (FCh to FFh).",
      );
    }
  }

  private advance(): void {
    const { AX, AY, AXS, AXE, AYS, AYE } = this.settings;
    if (AX.value !== AXE.value && AX.value < SIZE - 1) AX.value++;
    else {
      AX.value = AXS.value;
      AY.value = AY.value === AYE.value || AY.value >= PAGES - 1 ? AYS.value : AY.value + 1;
    }
  }
}
