import { MS, US } from "../../../base/units.js";
import type { Action } from "../../../engine/actions.js";
import type { Chip, Command, Environment } from "../../../engine/types.js";
import { CharacterModel } from "../model.js";

/** Data pins that are not wired read high, through the chip's pull-ups. */
const UNWIRED = 0x0f;

/** The character model with the HD44780's wake-up sequence. */
export class Hd44780 extends CharacterModel {
  private wakeUps = 0;

  constructor(chip: Chip, env: Environment) {
    super(chip, env, [270, 190], UNWIRED);
  }

  protected override weighCommand(opcode: number, action: Action | undefined): void {
    const isHalf = this.env.width === 4 && this.settings.DL.value;
    super.weighCommand(isHalf ? opcode & ~UNWIRED : opcode, action);
  }

  protected override perform(command: Command): void {
    const { action } = command;
    super.perform(command);
    if (action !== "function" || !this.settings.DL.value) return;
    // On eight wires a lone Function set is the whole initialisation, after a good power-on reset.
    const isWakeUp = this.env.width === 4 || this.settings.DL.sentAs[0] === 0x30;
    if (!isWakeUp || this.usage.dataWords > 0 || this.usage.commands !== this.wakeUps + 1) return;
    this.wakeUps++;
    if (this.wakeUps === 1) this.waits.expectQuiet(4.1 * MS, "the first Function set", "warning");
    if (this.wakeUps === 2) this.waits.expectQuiet(100 * US, "the second Function set", "warning");
  }
}
