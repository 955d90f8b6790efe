import { DATA } from "../../../../decoders/types.js";
import type { Word, WordFilter } from "../padding.js";

/** Makers select a page of their own registers with one of these. A last parameter of zero leads back. */
const PAGE_SELECTS = [0xfe, 0xff];
const NOP = 0x00;
const WINDOW = { opcodes: [0x2a, 0x2b], parameters: 4 };

/**
 * On a maker's page the standard opcodes address other registers. Some chips use the two selecting opcodes for other things,
 * so a standard opcode with no parameters, or a whole window, is still the standard command, and shows that no page is open.
 */
export class RegisterPages implements WordFilter {
  private isOpen = false;
  private isSelecting = false;
  /** A standard opcode and its parameters, while it may be either. */
  private held: Word[] = [];

  constructor(
    private readonly next: WordFilter,
    private readonly isStandard: (opcode: number) => boolean,
    private readonly selectRegister: (opcode: Word) => void,
  ) {}

  word(value: number, flags: number, start: number, end: number): void {
    const { held } = this;
    if (held.length > 0 && flags === DATA) {
      held.push([value, flags, start, end]);
      if (!this.isWindow || held.length > 1 + WINDOW.parameters) this.release();
      return;
    }
    if (held.length > 0) this.release();
    if (flags === 0) this.isSelecting = PAGE_SELECTS.includes(value);
    else if (this.isSelecting) this.isOpen = value !== 0;
    if (flags === 0 && this.isOpen && this.isStandard(value)) held.push([value, flags, start, end]);
    else this.next.word(value, flags, start, end);
  }

  flush(): void {
    if (this.held.length > 0) this.release();
    this.next.flush();
  }

  private get isWindow(): boolean {
    return WINDOW.opcodes.includes(this.held[0][0]);
  }

  private release(): void {
    const isStandard = this.held.length === 1 || (this.isWindow && this.held.length === 1 + WINDOW.parameters);
    const [opcode, ...parameters] = this.held.splice(0);
    if (isStandard) this.next.word(...opcode);
    else this.selectRegister(opcode);
    if (isStandard && opcode[0] !== NOP) this.isOpen = false;
    for (const parameter of parameters) this.next.word(...parameter);
  }
}
