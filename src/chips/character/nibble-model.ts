import { READ } from "../../../decoders/types.js";
import { Model } from "../../engine/model.js";
import type { Chip, Environment, Panel } from "../../engine/types.js";
import { Evidence } from "./evidence.js";
import { Execution, type Oscillator } from "./execution.js";
import { Nibbles } from "./nibbles.js";

/** A chip with the HD44780's interface: bytes come whole or as two nibbles, and each takes time to execute. */
export abstract class NibbleModel<Key extends string, OwnPanel extends Panel> extends Model<Key, OwnPanel> {
  protected readonly evidence = new Evidence();
  protected readonly execution: Execution;
  protected readonly nibbles: Nibbles;
  /** The chip's own pins are parallel, even behind a backpack. Only then can it be read, or take nibbles. */
  readonly isParallel = this.env.bus === "6800" || this.env.bus === "8080" || this.env.width === 4;

  constructor(chip: Chip, env: Environment, oscillator: Oscillator, unwired = 0) {
    super(chip, env);
    this.execution = new Execution(this, oscillator);
    this.nibbles = new Nibbles(this, this.evidence, unwired);
  }

  /** The first or only part of a word is latched. */
  access(flags: number, time: number): void {
    if (this.isParallel || !(flags & READ)) this.execution.access(flags, time);
  }

  byte(value: number, flags: number, start: number, end: number): void {
    if (!(flags & READ)) this.evidence.word(end);
    super.word(value, flags, start, end);
  }

  override weigh(): void {
    this.evidence.weigh(this.score);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    this.nibbles.word(value, flags, start, end);
  }

  override reset(time: number): void {
    this.nibbles.reset();
    super.reset(time);
  }

  override finish(time: number): void {
    this.nibbles.settle();
    super.finish(time);
  }
}
