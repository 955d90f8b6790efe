import { DATA } from "../../../../decoders/types.js";
import type { ModelContext } from "../../../engine/context.js";
import type { Traits } from "../family.js";
import { DISPLAY_BITS } from "./ilitek-commands.js";

export const ID_REGISTER = 0x00;

/** A command only selects a register. What follows may be its value, a read, or nothing at all. */
export class IndexRegister {
  private index = -1;
  private span = [0, 0];
  private isWritten = false;
  private answer = 0;

  constructor(
    private readonly model: ModelContext,
    private readonly traits: Traits,
  ) {}

  select(index: number): void {
    this.index = index;
    this.span = [this.model.start, this.model.end];
    this.isWritten = false;
    this.answer = 0;
  }

  /** To be asked of each word while the register lacks bytes: whether it gets none. */
  endsUnwritten(flags: number): boolean {
    this.isWritten ||= flags === DATA;
    if (this.isWritten) return false;
    // On 8 data lines an index may come as two bytes, of which the first is zero.
    if (this.index === 0 && flags === 0) return true;
    this.model.log.add("command", "Select register", [this.index], this.span[0], this.span[1]);
    return true;
  }

  /** Any device with registers decodes as such a chip, so it must be switched on or sent a line of pixels. */
  weigh(): void {
    const { settings, score, usage } = this.model;
    const isOn = Object.keys(DISPLAY_BITS).every((key) => settings[key].origin === "command" && settings[key].value);
    const isUnproven = !isOn && usage.dataWords < this.traits.ram.width;
    score.penalty("not-a-tft", "it is not switched on, and gets less than a line of pixels", isUnproven);
  }

  read(value: number | undefined): void {
    const { log, env, score, start, end } = this.model;
    if (!log.isInRun("Answer")) log.beginRun("read", "Answer", start, env.width / 4);
    log.extendRun(value ?? 0, end);
    this.answer = ((this.answer << env.width) | (value ?? 0)) & 0xffff;
    if (this.index === ID_REGISTER && this.answer === this.traits.ids?.[ID_REGISTER]) score.bonus("own-id");
  }
}
