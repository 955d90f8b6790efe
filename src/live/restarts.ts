import type { Instruction } from "../engine/types.js";

/** Seconds. Drivers wait up to half a second inside an initialisation. */
export const PAUSE = 0.6;
/** The kinds of command that make an initialisation, and that do so after a pulse on reset. */
const [KINDS, KINDS_AFTER_RESET] = [4, 2];

/** The commands between one run of data, pause or reset and the next. */
interface Burst {
  start: number;
  kinds: Set<string>;
  followsReset: boolean;
}

/** Notices that the board has been reset: the firmware sends its initialisation again, or for the first time in sight. */
export class RestartWatch {
  /** Seconds. */
  restart: number | undefined;
  private burst: Burst | undefined;
  private lastEnd = -Infinity;
  /** All that came before the first data, and whether that switched the display on. */
  private readonly opening = new Set<string>();
  private isOpeningWhole: boolean | undefined;
  /** What the firmware sends ahead of its data in the ordinary course. */
  private routine = new Set<string>();

  /** Without a table, a command's kind is its first byte. */
  constructor(
    private readonly hasTable: boolean,
    private readonly isSwitchedOn: () => boolean,
  ) {}

  add({ kind, name, bytes, start, end }: Instruction): void {
    if (start - this.lastEnd >= PAUSE && !this.isJustReset) this.endBurst();
    this.lastEnd = end;
    if (kind === "reset") {
      this.endBurst();
      this.burst = { start, kinds: new Set(), followsReset: true };
    } else if (kind === "data") this.data();
    else if (kind === "command") {
      this.burst ??= { start, kinds: new Set(), followsReset: false };
      this.burst.kinds.add(this.hasTable ? name : String(bytes[0]));
      if (this.isInitialisation(this.burst)) this.restart ??= this.burst.start;
    }
  }

  private get isJustReset(): boolean {
    return this.burst?.followsReset === true && this.burst.kinds.size === 0;
  }

  private endBurst(): void {
    if (this.isOpeningWhole === undefined) for (const kind of this.burst?.kinds ?? []) this.opening.add(kind);
    this.burst = undefined;
  }

  private data(): void {
    const { burst } = this;
    this.endBurst();
    const wasInOpening = this.isOpeningWhole === undefined;
    this.isOpeningWhole ??= this.isSwitchedOn();
    if (burst && !(wasInOpening && this.isOpeningWhole)) this.routine = burst.kinds;
  }

  private isInitialisation({ kinds, followsReset }: Burst): boolean {
    const { opening, routine, isOpeningWhole } = this;
    const unusual = [...kinds].filter((kind) => !routine.has(kind));
    const isFirst = isOpeningWhole === undefined && opening.size < KINDS;
    if (isFirst) return false;
    if (followsReset) return unusual.length >= KINDS_AFTER_RESET;
    const own = [...opening].filter((kind) => !routine.has(kind));
    if (own.length < KINDS && !isOpeningWhole) return unusual.length >= KINDS;
    // Scrolling or going to sleep takes several kinds too, but not most of those that the initialisation had.
    return unusual.filter((kind) => opening.has(kind)).length >= Math.max(KINDS, own.length / 2);
  }
}
