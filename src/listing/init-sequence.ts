import { DATA, READ } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { MS } from "../base/units.js";
import { commandsFor } from "../engine/table.js";
import type { Chip } from "../engine/types.js";

// The initialisation of a colour TFT, as drivers for MIPI DCS controllers take it: commands, parameters and waits.

export const DCS = { INVOFF: 0x20, INVON: 0x21, DISPON: 0x29, CASET: 0x2a, RASET: 0x2b, MADCTL: 0x36, COLMOD: 0x3a };
const WRITES = [0x2c, 0x3c];
/** ESPHome takes no more. */
const MOST_PARAMETERS = 253;
/** Far more than any initialisation has. */
const MOST_STEPS = 2000;
/** No datasheet asks for more, so the rest of a longer pause is the firmware doing something else. */
const LONGEST_WAIT_MS = 500;

export interface InitStep {
  opcode: number;
  parameters: number[];
  name: string;
  /** After it. */
  waitMs: number;
  /** Why it must not or cannot be sent. */
  leftOut?: string;
}

/** The first and last address that were drawn on. */
export type Extent = [first: number, last: number];

export class InitSequence {
  readonly steps: InitStep[] = [];
  /** The last parameter of MADCTL and of COLMOD, and the last inversion, in the whole capture. */
  madctl = 0;
  colmod: number | undefined;
  isInverted = false;
  /** By CASET and RASET, since MADCTL last changed. */
  extents: Record<number, Extent | undefined> = {};
  private readonly window: Record<number, Extent | undefined> = {};
  private open: InitStep | undefined;
  private isOver = false;
  private lastEnd = Number.NaN;

  constructor(readonly chip: Chip) {
    const isDcs = commandsFor(chip, WRITES[0]).some(({ action }) => action === "write");
    if (!isDcs && chip.id !== "none") {
      throw new InputError(
        `This format is for colour TFTs with MIPI DCS commands, and the ${chip.name} is not one. Use --format c.`,
      );
    }
  }

  word(value: number, flags: number, start: number, end: number): void {
    if (flags & READ) this.open = undefined;
    else if (!(flags & DATA)) this.command(value & 255, start);
    else if (this.open && this.open.parameters.length <= MOST_PARAMETERS) this.open.parameters.push(value & 255);
    this.lastEnd = end;
  }

  finish(): void {
    this.close();
    if (!this.steps.some(({ opcode }) => opcode === DCS.DISPON)) {
      throw new InputError(
        "The capture has no complete initialisation of a colour TFT: Display On (29h) is never sent. Capture from power-up, or use --format c.",
      );
    }
  }

  private command(opcode: number, start: number): void {
    this.close();
    const last = this.steps.at(-1);
    const pause = (start - this.lastEnd) / MS;
    if (last && !this.isOver && pause >= 1) last.waitMs = Math.min(LONGEST_WAIT_MS, last.waitMs + Math.round(pause));
    this.open = { opcode, parameters: [], name: "", waitMs: 0 };
  }

  private close(): void {
    const step = this.open;
    this.open = undefined;
    if (!step || this.isDrawing(step)) return;
    const { opcode, parameters } = step;
    if (opcode === DCS.MADCTL && parameters.length === 1 && parameters[0] !== this.madctl)
      [this.madctl, this.extents] = [parameters[0], {}];
    if (opcode === DCS.COLMOD && parameters.length === 1) this.colmod = parameters[0];
    if ((opcode | 1) === DCS.INVON && !parameters.length) this.isInverted = opcode === DCS.INVON;
    if (this.isOver || this.steps.length === MOST_STEPS) return;
    const [command] = commandsFor(this.chip, opcode);
    if (command?.reads) return;
    const tooLong = parameters.length > MOST_PARAMETERS ? "it has too many parameters" : undefined;
    this.steps.push({
      ...step,
      name: command?.name ?? "",
      leftOut: command?.burns ? "it burns one-time memory" : tooLong,
    });
  }

  /** Windows and pixels are the driver's own business. A maker's second page of registers has them with one parameter. */
  private isDrawing({ opcode, parameters }: InitStep): boolean {
    if ((opcode === DCS.CASET || opcode === DCS.RASET) && parameters.length === 4) {
      this.window[opcode] = [(parameters[0] << 8) | parameters[1], (parameters[2] << 8) | parameters[3]];
      return true;
    }
    if (!WRITES.includes(opcode) || parameters.length === 1) return false;
    if (!parameters.length) return true;
    this.isOver ||= this.steps.some((step) => step.opcode === DCS.DISPON);
    for (const side of [DCS.CASET, DCS.RASET]) {
      const [now, before = now] = [this.window[side], this.extents[side]];
      if (now && before) this.extents[side] = [Math.min(now[0], before[0]), Math.max(now[1], before[1])];
    }
    return true;
  }
}
