import type { Chip, Command, Environment } from "../../../engine/types.js";
import type { Traits } from "../family.js";
import { TftModel } from "../model.js";
import { SECOND_PAGE } from "./himax-commands.js";
import { IndexRegister } from "./index-register.js";

/** Its registers address RAM as the commands of MIPI DCS do. */
export class HimaxModel extends TftModel {
  private readonly index = new IndexRegister(this, this.traits);

  constructor(chip: Chip, env: Environment, traits: Traits) {
    super(chip, env, traits, {
      windowSetBy: "R02h to R09h",
      selectFormat: (value) => `Set Pixel format (R17h) to 0${value}h`,
    });
  }

  override word(value: number, flags: number, start: number, end: number): void {
    if (this.pending !== undefined && this.index.endsUnwritten(flags)) this.pending = undefined;
    super.word(this.pending === undefined ? value : value & 255, flags, start, end);
  }

  protected override willCommand(): void {
    this.index.select(this.opcode);
  }

  protected override weigh(): void {
    this.index.weigh();
  }

  protected override read(value: number | undefined): void {
    this.index.read(value);
  }

  protected override perform(command: Command, bytes: readonly number[]): void {
    super.perform(command, bytes);
    if (command.action === "extension") this.enterMode(this.optional.PAGE?.value ? SECOND_PAGE : "normal");
  }
}
