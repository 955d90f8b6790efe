import { COMMAND_ID } from "../../../decoders/segment/holtek.js";
import { plural } from "../../base/text.js";
import { hex, moment } from "../../base/units.js";
import type { HT1621_SETTINGS } from "./commands.js";
import { SegmentModel } from "./model.js";

const NIBBLES = 32;
const FRAMES_COUNTED = 3;

/** Two nibbles make a byte here, with the first bit that is sent highest, as drivers have them. */
export class Ht1621 extends SegmentModel<keyof typeof HT1621_SETTINGS> {
  protected override readonly dotLook = "stn";
  private hasId = false;
  private frames = 0;

  override word(value: number, flags: number, start: number, end: number): void {
    if (this.hasId) super.word(value, flags, start, end);
    else this.enterMode(value === COMMAND_ID ? "normal" : "RAM");
    this.hasId = true;
  }

  override endTransfer(): void {
    if (this.hasId) this.frames++;
    this.hasId = false;
    this.log.endRun();
  }

  protected writeData(nibble: number): void {
    const { ADDRESS } = this.settings;
    const before = this.ram.at(ADDRESS.value >> 1) ?? 0;
    const byte = ADDRESS.value & 1 ? (before & 0xf0) | nibble : (before & 0x0f) | (nibble << 4);
    this.store(ADDRESS.value >> 1, byte, ADDRESS.value);
    ADDRESS.value = (ADDRESS.value + 1) % NIBBLES;
  }

  protected position(): string {
    return `address ${hex(this.settings.ADDRESS.value)}h`;
  }

  protected override describeRun({ count }: { count: number }, position: string): string {
    return `${plural(count, "nibble")} at ${position}`;
  }

  protected override weigh(): void {
    this.score.bonus("holtek-frame", Math.min(FRAMES_COUNTED, this.frames));
    this.score.bonus("characters", this.glyphBits);
  }

  protected override check(): void {
    const { OSCILLATOR, BIAS, ON } = this.settings;
    // Of the three commands that every initialisation has, it sends two.
    const missing = [OSCILLATOR, BIAS].find(({ known }) => !known);
    if (!missing || this.env.events.cutAtStart.count || !ON.everSent || !(OSCILLATOR.everSent || BIAS.everSent)) return;
    this.noteAt(ON.time, missing === BIAS ? "power-sequence" : "sleep", "warning", () => ({
      message: `The initialisation does not ${missing === BIAS ? "set the bias" : "start the oscillator"}.`,
      evidence: `LCD ON or OFF is sent at ${moment(ON.time)}, but no ${missing === BIAS ? "BIAS" : "SYS EN"} command is in the capture.`,
      fix: "Send BIAS for your panel (29h for 1/3 bias and four commons), SYS EN (01h) and LCD ON (03h).",
    }));
  }
}
