import { upTo } from "../../base/numbers.js";
import { hex, moment } from "../../base/units.js";
import type { Setting } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";
import { SegmentModel } from "./model.js";

/** A driver whose transfers are one command each, with data after the one that sets an address. */
export class AddressedDriver extends SegmentModel {
  /** Of the transfer under way. */
  private command: Command | undefined;
  private sent = 0;
  private transfers = 0;
  private strays = 0;
  private readonly wellFormed = new Set<string>();
  protected longestWrite = 0;

  protected get address(): Setting {
    return this.settings.ADDRESS;
  }

  protected position(): string {
    return `address ${hex(this.address.value)}h`;
  }

  protected override perform(command: Command): void {
    this.command = command;
  }

  protected override data(value: number): void {
    this.sent++;
    if (this.command?.action === "address") super.data(value);
    else if (this.command?.action !== "foreign") this.logRead("Ignored data", value, 2);
  }

  protected writeData(value: number): void {
    const { address, memory } = this;
    if (address.value < memory.bytes) this.store(address.value, value);
    else if (value) {
      // Drivers for a whole family clear more RAM than its small members have.
      this.note("address-range", "warning", () => ({
        message: "The firmware writes past the end of display RAM.",
        evidence: `The first is ${this.position()}, at ${moment(this.start)}; the ${this.chip.name} has ${memory.bytes} bytes.`,
        fix: "Check the driver's number of digits, and the position that it starts from.",
      }));
    }
    if (!this.settings.FIXED?.value) address.value = (address.value + 1) & address.mask;
  }

  override endTransfer(): void {
    const { command, sent } = this;
    const takesData = command?.action === "address" || command?.action === "write-second";
    if (command && command.action !== "foreign") {
      this.transfers++;
      if (sent > 0 && !takesData) this.strays++;
      else if (sent > 0 === takesData) this.wellFormed.add(command.name);
      if (takesData) this.longestWrite = Math.max(this.longestWrite, sent);
    }
    this.interrupt("the end of the transfer");
    this.log.endRun();
    this.command = undefined;
    this.sent = 0;
  }

  protected override weigh(): void {
    const { score, wellFormed } = this;
    score.bonus("transfer-fits", wellFormed.size);
    score.bonus("characters", this.glyphBits);
    score.penalty("not-a-driver", "data follows commands that have no data", this.strays > this.transfers / 10);
    score.penalty("step-missing", "it draws nothing", !this.usage.dataWords && wellFormed.size < 3);
  }
}

export class Tm1650 extends AddressedDriver {
  protected override weigh(): void {
    super.weigh();
    // No other device answers at several neighbouring addresses.
    const digits = upTo(this.memory.bytes).filter((address) => this.ram.at(address) !== undefined).length;
    this.score.bonus("transfer-fits", digits, "an address for each digit");
    const isOther = digits < 2 || this.longestWrite > 1;
    this.score.penalty("not-a-driver", "it does not write one byte to each of several addresses", isOther);
  }
}

export class Ht16k33 extends AddressedDriver {
  protected override check(): void {
    const { OSCILLATOR, ON, DIMMING } = this.settings;
    const isSetUp = ON.everSent && DIMMING.everSent && ON.time < this.usage.firstData;
    if (OSCILLATOR.known || !isSetUp || this.env.events.cutAtStart.count) return;
    this.noteAt(ON.time, "sleep", "warning", () => ({
      message: "The initialisation does not start the oscillator.",
      evidence: `The display is set up at ${moment(ON.time)}, but the oscillator is off after power-up. The picture is drawn as if it was started before the capture began.`,
      fix: "Send System setup with the oscillator on (21h) first.",
    }));
  }

  protected override weigh(): void {
    super.weigh();
    this.score.bonus("window-filled", this.longestWrite === this.memory.bytes);
  }
}
