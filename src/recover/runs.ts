import { DATA, READ } from "../../decoders/types.js";
import { sum, upTo } from "../base/numbers.js";
import { placeOf, type Write } from "./registers.js";

/** Which bytes are pixels. */
export interface Payload {
  /** The level of D/C that they come with; "none" where there is no D/C, and each transfer opens with a header. */
  dc: "high" | "low" | "none";
  /** Only those that follow this opcode, where parameters come the same way. */
  after?: number;
  /** With no D/C: the length of that header. */
  skip?: number;
}

/** An initialisation is no longer, so a window that it sets is still in the first header. */
const HEADER_KEPT = 256;

/** What came since the last pixels. */
export interface Header {
  header: readonly number[];
  /** The same as bytes of registers, where D/C marks their indexes. */
  writes: readonly Write[];
}

/** Cuts words into runs of pixels, each with the header that came before it. */
export class RunCutter {
  private header: number[] = [];
  private writes: Write[] = [];
  /** The bytes that have come since the opcode. */
  private offset = 0;
  private isInRun = false;
  private opcode = -1;
  private inTransfer = 0;

  constructor(
    private readonly payload: Payload,
    private readonly wordBytes: number,
    /** Pixels begin. */
    private readonly begin: (before: Header) => void,
  ) {}

  /** To be asked of each word in turn. */
  isPixels(value: number, flags: number): boolean {
    if (flags & READ) return false;
    const { dc, after, skip = 0 } = this.payload;
    const isCarrier = dc === "none" ? this.inTransfer >= skip : ((flags & DATA) !== 0) === (dc === "high");
    if (dc === "none" ? this.inTransfer === 0 : !isCarrier) {
      this.opcode = value & 255;
      this.offset = 0;
    }
    this.inTransfer++;
    const isPixels = isCarrier && (after === undefined || this.opcode === after);
    if (isPixels && !this.isInRun) {
      this.begin({ header: this.header, writes: this.writes });
      [this.header, this.writes] = [[], []];
    }
    this.isInRun = isPixels;
    if (!isPixels && this.header.push(value & 255) > HEADER_KEPT) this.header.shift();
    if (!isPixels && isCarrier) this.write(value);
    return isPixels;
  }

  endTransfer(): void {
    this.inTransfer = 0;
    if (this.payload.dc === "none") this.isInRun = false;
  }

  private write(value: number): void {
    for (const byte of this.wordBytes === 2 ? [value >> 8, value & 255] : [value]) {
      if (this.offset < 256) this.writes.push([placeOf(this.opcode, this.offset++), byte]);
      if (this.writes.length > HEADER_KEPT) this.writes.shift();
    }
  }
}

export interface Run extends Header {
  bytes: number[];
}

/** Words, each with its flags above its value. */
export type PackedWords = number[];
export const END_OF_TRANSFER = -1;

export function runsOf(decoded: PackedWords, payload: Payload, wordBytes: number): Run[] {
  const runs: Run[] = [];
  let bytes: number[] = [];
  const cutter = new RunCutter(payload, wordBytes, (before) => {
    bytes = [];
    runs.push({ ...before, bytes });
  });
  for (let at = 0; at < decoded.length; at++) {
    const word = decoded[at];
    if (word === END_OF_TRANSFER) cutter.endTransfer();
    else if (cutter.isPixels(word & 0xffff, word >> 16)) {
      if (wordBytes === 2) bytes.push((word >> 8) & 255);
      bytes.push(word & 255);
    }
  }
  return runs;
}

const lengthOf = ({ bytes }: Run) => bytes.length;

export const bytesIn = (runs: readonly Run[]) => sum(runs.map(lengthOf));

/** The keys of a tally, the weightiest first. */
export function ranked<T, K>(items: readonly T[], keyOf: (item: T) => K, weightOf: (item: T) => number = () => 1): K[] {
  const weights = new Map<K, number>();
  for (const item of items) weights.set(keyOf(item), (weights.get(keyOf(item)) ?? 0) + weightOf(item));
  return [...weights].sort((a, b) => b[1] - a[1]).map(([key]) => key);
}

/** The length of run that carries the most bytes. */
export const usualLength = (runs: readonly Run[]) => ranked(runs, lengthOf, lengthOf)[0];

/** An opcode and an address of up to three bytes. */
const LONGEST_HEADER = 4;
/** A gamma table, or the waveform of an e-paper. A page of the narrowest display is longer. */
const LONGEST_PARAMETERS = 32;

/** The level of D/C that more of the written words have. */
function commonerLevel(decoded: PackedWords): "high" | "low" {
  let balance = 0;
  for (let at = 0; at < decoded.length; at++) {
    const flags = decoded[at] >> 16;
    if (decoded[at] !== END_OF_TRANSFER && !(flags & READ)) balance += flags & DATA ? 1 : -1;
  }
  return balance >= 0 ? "high" : "low";
}

/** The ways in which these words might carry pixels, the likeliest first. */
export function payloadsOf(decoded: PackedWords, hasDc: boolean): Payload[] {
  if (!hasDc) {
    const transfers = runsOf(decoded, { dc: "none" }, 1);
    const [after] = ranked(transfers, ({ bytes }) => bytes[0], lengthOf);
    const skips = upTo(LONGEST_HEADER, 1);
    return [...skips.map((skip): Payload => ({ dc: "none", after, skip })), { dc: "none" }];
  }
  const dc = commonerLevel(decoded);
  const runs = runsOf(decoded, { dc }, 1);
  // Parameters show as short runs before the pixels, or between their first two runs.
  const isLong = (run: Run) => lengthOf(run) >= usual / 2;
  const usual = usualLength(runs);
  const second = runs.filter(isLong)[1] ?? runs.find(isLong);
  // A short run whose address opens as a long one's does is part of a line.
  const address = second?.header ?? [];
  const isLine = ({ header }: Run) => address.length > 1 && header.at(-address.length) === address[0];
  const isParameters = (run: Run) => run.header.length > 0 && !isLong(run) && !isLine(run);
  const hasParameters = runs.slice(0, runs.indexOf(second)).some(isParameters);
  // E-paper takes two planes, each after an opcode of its own.
  const opcodes = ranked(runs, ({ header }) => header.at(-1), lengthOf).filter(
    (opcode) => bytesIn(runs.filter(({ header }) => header.at(-1) === opcode)) > bytesIn(runs) / 4,
  );
  const afterOpcodes = hasParameters ? opcodes.map((after) => ({ dc, after })) : [];
  // Short runs that each follow one opcode are the parameters of many commands. Lines of pixels follow an address.
  const afterOneOpcode = runs.filter(({ header }) => header.length === 1).length;
  const areAllParameters = hasParameters && usual <= LONGEST_PARAMETERS && afterOneOpcode > runs.length / 2;
  return [...afterOpcodes, ...(areAllParameters ? [] : [{ dc }])];
}
