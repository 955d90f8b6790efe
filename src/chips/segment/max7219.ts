import { Histogram } from "../../../decoders/events.js";
import { DATA } from "../../../decoders/types.js";
import { upTo } from "../../base/numbers.js";
import { once } from "../../base/once.js";
import { listed, plural } from "../../base/text.js";
import { hex, moment } from "../../base/units.js";
import type { Chip, Environment } from "../../engine/types.js";
import { type Board, placesOf } from "./board.js";
import { max7219Digits, max7219Matrices } from "./boards.js";
import type { MAX7219_SETTINGS } from "./commands.js";
import { Max7219Evidence } from "./max7219-evidence.js";
import { type Memory, SegmentModel } from "./model.js";

const MOST_MODULES = 64;
const REGISTERS = { DECODE: 9, INTENSITY: 10, SCAN: 11, ON: 12, TEST: 15 };
/** Table 5: 0 to 9, -, E, H, L, P and blank, with segment a in bit 6. */
const CODE_B = [0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70, 0x7f, 0x7b, 0x01, 0x4f, 0x37, 0x0e, 0x67, 0];
/** Matrices of more than one row of modules have at least four in each. */
const FEWEST_ACROSS = 4;

function chainOf(modules: number): Memory {
  const heights = upTo(modules, 1).filter(
    (down) => down === 1 || (modules % down === 0 && modules / down >= FEWEST_ACROSS),
  );
  const make = () => [...heights.flatMap((down) => max7219Matrices(modules / down, down)), max7219Digits(modules)];
  return { bytes: 8 * modules, rowBits: 8, boards: once(make) };
}

/** The boards of the size that a name begins with, such as "32x8" or "16-digit". */
export function chainNamed(name: string): Board[] {
  const [, width, height = 8] = /^(\d+)(?:x(\d+)|-digit)/.exec(name) ?? [];
  const [across, down] = [Number(width) / 8, Number(height) / 8];
  const isChain = [across, down].every(Number.isInteger) && across * down >= 1 && across * down <= MOST_MODULES;
  return isChain ? [max7219Digits(across), ...max7219Matrices(across, down)] : [];
}

/** A chain of chips. LOAD makes each take the 16 bits that are in it, so the last word is the nearest chip's. */
export class Max7219 extends SegmentModel<keyof typeof MAX7219_SETTINGS> {
  /** The bytes in the chain, the nearest last, and the span of those that came since the last LOAD. */
  private shifted: number[] = [];
  private spans: number[] = [];
  private readonly loadSizes = new Histogram();
  private readonly controls = new Map<number, number>();
  private readonly givenModules = this.env.isPanelGiven ? (Math.max(...placesOf(this.panel)) >> 6) + 1 : undefined;
  private address = 0;
  private readonly evidence = new Max7219Evidence();

  constructor(chip: Chip, env: Environment) {
    super(chip, env, chainOf(1), 8 * MOST_MODULES);
  }

  private get modules(): number {
    return this.memory.bytes / 8;
  }

  override word(value: number, _flags: number, start: number, end: number): void {
    this.shifted.push(value);
    this.spans.push(start, end);
  }

  override endTransfer(time: number): void {
    const { shifted, spans } = this;
    const count = spans.length / 2;
    if (!count) return;
    this.loadSizes.addValue(time, count);
    const [usual] = this.loadSizes.ranked().find(([bytes]) => bytes % 2 === 0) ?? [2];
    const modules = Math.min(MOST_MODULES, this.givenModules ?? usual / 2);
    if (modules !== this.modules) this.memory = chainOf(modules);
    for (let module = Math.min(Math.max(modules, count >> 1), shifted.length >> 1) - 1; module >= 0; module--) {
      const at = shifted.length - 2 * (module + 1);
      // A short transfer leaves the far chips with words that were sent before it.
      this.arrive(
        spans[Math.max(0, 2 * (count - 2 * module - 2))],
        spans[Math.max(0, 2 * (count - 2 * module - 1)) + 1],
      );
      this.latch(module, shifted[at], shifted[at + 1]);
    }
    this.log.endRun();
    this.shifted = shifted.slice(-2 * MOST_MODULES);
    this.spans = [];
    // The chain is on while any chip is, and so too in test.
    for (const key of ["ON", "TEST"] as const)
      this.settings[key].value = Number(upTo(modules).some((module) => this.control(module, key) & 1));
    this.visibility.track();
  }

  private latch(module: number, first: number, value: number): void {
    const register = first & 15;
    this.evidence.word(first, value, this.spans.length > 4);
    if (register === 0) return;
    if (register <= 8) {
      this.address = 8 * module + register - 1;
      const row = this.tables.modes.normal[register];
      if (row) this.score.rows.add(row);
      this.data(value);
      return;
    }
    if (this.controls.get(16 * module + register) !== value) this.env.screen.adjust(this.end);
    super.word(first, 0, this.start, this.end);
    super.word(value, DATA, this.start, this.end);
    this.controls.set(16 * module + register, value);
    if (Object.values(REGISTERS).includes(register)) return;
    this.note("unknown-command", "warning", () => ({
      message: "The firmware writes a register that the MAX7219 does not have.",
      evidence: `The first is ${hex(first)}h, at ${moment(this.start)}. The chip ignores it.`,
      fix: "Digits are registers 01h to 08h. Check for a word whose two bytes are swapped, or for a lost or extra byte.",
    }));
  }

  protected writeData(value: number): void {
    const { address } = this;
    this.store(address, value, (address & 7) * MOST_MODULES + MOST_MODULES - 1 - (address >> 3));
  }

  protected position(): string {
    return `digit ${this.address & 7}${this.modules > 1 ? `, from chip ${(this.address >> 3) + 1} of the chain` : ""}`;
  }

  private control(module: number, key: keyof typeof REGISTERS): number {
    const sent = this.env.keptSettings?.[key] ?? this.controls.get(16 * module + REGISTERS[key]);
    const { reset = 0, assume = reset } = this.settings[key].spec;
    if (sent !== undefined || this.usage.resets) return sent ?? reset;
    // Without the initialisation, values that all fit in four bits are taken for Code B.
    return key === "DECODE" && !(this.evidence.valueBits & 0x70) && this.evidence.hasVariedValues ? 255 : assume;
  }

  private isCodeB(address: number): boolean {
    return ((this.control(address >> 3, "DECODE") >> (address & 7)) & 1) === 1;
  }

  protected override decoded(address: number, value: number): number {
    return this.isCodeB(address) ? CODE_B[value & 15] | (value & 0x80) : value;
  }

  protected override driven(address: number): number | undefined {
    const module = address >> 3;
    if (this.control(module, "TEST") & 1) return 0xff;
    if (!(this.control(module, "ON") & 1) || (address & 7) > (this.control(module, "SCAN") & 7)) return 0;
    const value = this.ram.at(address);
    return value === undefined ? undefined : this.decoded(address, value);
  }

  override get panel(): Board {
    return this.env.isPanelGiven || !upTo(this.memory.bytes).some((at) => this.isCodeB(at))
      ? super.panel
      : max7219Digits(this.modules);
  }

  protected override weigh(): void {
    this.evidence.weigh(this.score, this.loadSizes, () => this.glyphBits);
  }

  protected override check(): void {
    // Drivers clear with 00h or with Code B's blank.
    const byteAt = (address: number) => this.ram.at(address) ?? 0;
    const addresses = upTo(this.memory.bytes).filter((at) => byteAt(at) && this.decoded(at, byteAt(at)));
    const chips = (some: number[]) => listed([...new Set(some.map((address) => `${(address >> 3) + 1}`))]);
    const hidden = addresses.filter((address) => (address & 7) > (this.control(address >> 3, "SCAN") & 7));
    const off = addresses.filter((address) => !(this.control(address >> 3, "ON") & 1));
    // Code B ignores bits 4 to 6, so ASCII digits work too.
    const garbled = addresses.filter((at) => this.isCodeB(at) && ![0, 0x30].includes(byteAt(at) & 0x70));
    if (hidden.length) {
      this.noteAt(this.settings.SCAN.time, "off-panel", "warning", () => ({
        message: "The scan limit hides digits or rows that hold data.",
        evidence: `Chip ${chips(hidden)} scans ${plural((this.control(hidden[0] >> 3, "SCAN") & 7) + 1, "register")}, but register ${(hidden[0] & 7) + 1} is written too.`,
        fix: "Set Scan limit (0Bh) to 07h to show all eight.",
      }));
    }
    if (off.length && this.settings.ON.value) {
      this.noteAt(this.settings.ON.time, "display-off", "warning", () => ({
        message: "Part of the chain is left in shutdown.",
        evidence: `Chip ${chips(off)}, counted from the host, holds data but is switched off.`,
        fix: "Send Shutdown (0Ch) with 01h to every chip of the chain.",
      }));
    }
    if (garbled.length > addresses.length / 4) {
      this.noteAt(this.settings.DECODE.time, "pixel-format", "warning", () => ({
        message: "Code B decoding is on, but the data looks like segment or dot patterns.",
        evidence: `Bits that Code B ignores are set in ${garbled.length} of ${plural(addresses.length, "digit register")}.`,
        fix: "Set Decode mode (09h) to 00h for a matrix, or for segment patterns.",
      }));
    }
    this.checkChain();
  }

  private checkChain(): void {
    const { modules, loadSizes } = this;
    // The capture may begin inside the first transfer.
    const [first] = loadSizes.values.keys();
    const isCut = (bytes: number, count: number) => bytes === first && count === 1 && bytes < 2 * modules;
    const others = loadSizes.ranked().filter(([bytes, count]) => bytes !== 2 * modules && !isCut(bytes, count));
    if (!others.length) return;
    const lengths = others.slice(0, 3).map(([bytes, count]) => `${plural(count, "transfer")} of ${8 * bytes} bits`);
    this.noteAt(loadSizes.first, "chain-length", "warning", () => ({
      message: `Some transfers have the wrong length for a chain of ${plural(modules, "chip")}.`,
      evidence: `The chain takes ${16 * modules} bits for each LOAD, but the capture has ${listed(lengths)}. Each chip latches whatever 16 bits it then holds.`,
      fix: "Set the driver's number of devices to the chain's, and send a word for every chip, using No-op (00h) for those that do not change.",
    }));
  }
}
