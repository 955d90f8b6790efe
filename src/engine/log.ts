import type { WordColumns } from "../../decoders/types.js";
import { SECOND } from "../base/units.js";
import { bytesText } from "./settings.js";
import type { Instruction } from "./types.js";

const BYTES_KEPT = 64;
const ONE_NIBBLE = "one nibble, read as a whole byte in 8-bit mode";

/** `position` is where in RAM the run began. */
type DescribeRun = (run: Instruction, position: string) => string;

/** Numbers the instructions, and folds runs of data. It builds them only if someone listens. */
export class InstructionLog {
  /** Of the latest instruction. */
  index = -1;
  name = "";
  /** Values in the open run; 0 if there is none. */
  runLength = 0;
  /** Each word is now one strobe of a 4-bit bus, so only its high half was sent. */
  takesNibbles = false;
  private digits = 2;
  private sent: readonly number[] = [];
  private run: Instruction | undefined;
  private describeRun: DescribeRun | undefined;
  private runPosition = "";

  constructor(
    private readonly listener: ((instruction: Instruction) => void) | undefined,
    private readonly position: () => string,
  ) {}

  get hasListener(): boolean {
    return this.listener !== undefined;
  }

  /** The latest instruction, in a few words. */
  get label(): string {
    return this.sent.length ? `${this.name} (${bytesText(this.sent.slice(0, 4), this.digits)})` : this.name;
  }

  begin(name: string, bytes: readonly number[]): void {
    this.endRun();
    this.index++;
    this.name = name;
    this.digits = this.takesNibbles ? 1 : 2;
    this.sent = this.takesNibbles ? bytes.map((byte) => byte >> 4) : bytes;
  }

  /** Completes what `begin` began. */
  emit(kind: Instruction["kind"], start: number, end: number, detail: string, burns = false): void {
    if (!this.listener) return;
    const checksum = this.sent.reduce(mix, 0);
    this.listener({
      ...this.blank(kind, start, end),
      bytes: [...this.sent],
      count: this.sent.length,
      checksum,
      detail: this.digits === 1 ? [detail, ONE_NIBBLE].filter(Boolean).join("; ") : detail,
      burns,
    });
  }

  /** Both at once, for an instruction that changes nothing in between. */
  add(kind: Instruction["kind"], name: string, bytes: readonly number[], start: number, end: number, detail = "") {
    this.begin(name, bytes);
    this.emit(kind, start, end, detail);
  }

  isInRun(name: string): boolean {
    return this.runLength > 0 && this.name === name;
  }

  beginRun(kind: Instruction["kind"], name: string, start: number, digits: number, describe?: DescribeRun): void {
    this.begin(name, []);
    if (!this.listener) return;
    this.run = { ...this.blank(kind, start, start), digits: this.takesNibbles ? 1 : digits };
    this.describeRun = describe;
    this.runPosition = this.position();
  }

  extendRun(value: number, end: number): void {
    this.runLength++;
    const { run } = this;
    if (run === undefined) return;
    if (Number.isNaN(run.start)) run.start = end / SECOND;
    if (run.count++ < BYTES_KEPT) run.bytes.push(run.digits === 1 ? value >> 4 : value);
    run.checksum = mix(run.checksum, value);
    run.end = end / SECOND;
  }

  extendRunBy({ values, ends }: WordColumns, from: number, to: number): void {
    const { run } = this;
    // The first values are listed, and of the rest only the count and the checksum are kept.
    let at = from;
    for (; run !== undefined && run.count < BYTES_KEPT && at < to; at++) this.extendRun(values[at], ends[at]);
    this.runLength += to - at;
    if (run === undefined) return;
    let checksum = run.checksum | 0;
    for (let i = at; i < to; i++) checksum = mix(checksum, values[i]) | 0;
    run.checksum = checksum >>> 0;
    run.count += to - at;
    run.end = ends[to - 1] / SECOND;
  }

  endRun(): void {
    const { run } = this;
    this.runLength = 0;
    this.run = undefined;
    if (run) this.tell(run);
  }

  /** Tells of the open run as far as it has come. If it goes on, the rest is told apart. */
  splitRun(): void {
    const { run } = this;
    if (!run?.count) return;
    this.tell(run);
    this.run = { ...this.blank(run.kind, Number.NaN, Number.NaN), digits: run.digits };
    this.runPosition = this.position();
  }

  private tell(run: Instruction): void {
    if (run.count) this.listener?.({ ...run, detail: this.describeRun?.(run, this.runPosition) ?? "" });
  }

  private blank(kind: Instruction["kind"], start: number, end: number): Instruction {
    const { index, name } = this;
    return {
      index,
      start: start / SECOND,
      end: end / SECOND,
      kind,
      bytes: [],
      count: 0,
      digits: this.digits,
      checksum: 0,
      name,
      detail: "",
      burns: false,
    };
  }
}

export function mix(checksum: number, value: number): number {
  return (Math.imul(checksum, 0x01000193) + value + 1) >>> 0;
}
