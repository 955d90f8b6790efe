import { InputError } from "../base/errors.js";
import { plural, quoted } from "../base/text.js";
import { type ByteReader, concat } from "./bytes.js";
import { EdgeBuffer, parseChunks } from "./edge-buffer.js";
import { markCutShort, periodOf, settleRate, warn } from "./facts.js";
import { CR, cutAfter, LF, rawText, SPACE } from "./text.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";
import { takeVcdHeader, type VcdHeader } from "./vcd-header.js";

const [HASH, DOLLAR, DOT, ZERO, ONE, NINE] = [..."#$.019"].map((char) => char.charCodeAt(0));
const LOWER_CASE = 32;
const [LOW, HIGH, UNKNOWN, NOT_A_LEVEL] = [0, 1, 2, 3];

/** An undriven line (z) reads high, as with a pull-up. The rest are VHDL's weak and undefined levels. */
const LEVELS = new Uint8Array(256).fill(NOT_A_LEVEL);
for (const [level, chars] of [
  [LOW, "0lL"],
  [HIGH, "1hHzZ"],
  [UNKNOWN, "xXuUwW-"],
] as const) {
  for (const char of chars) LEVELS[char.charCodeAt(0)] = level;
}

/** For each place in a variable's value, the bits of the selection that it drives. */
type Targets = Int32Array;
const NO_TARGETS: Targets = new Int32Array(1);

class ValueChanges {
  time = 0;
  zeroWidthPulses = 0;
  private timed = false;
  private levels = 0;
  private known = 0;
  /** The bits that changed at the current time, to notice a pulse of no length. */
  private moved = 0;
  private line: number;
  private inComment = false;
  /** sigrok-cli prints the readings of analog channels amid the dump, as in "A0: 1.25 V DC". */
  private readonly hasReadings: boolean;
  private inReading = false;
  /** A vector or real value whose identifier is the next token. */
  private value: Uint8Array | undefined;
  private readonly tick: number;
  private readonly short: (Targets | undefined)[] = new Array(256).fill(undefined);
  private readonly long = new Map<string, Targets>();

  constructor(
    header: VcdHeader,
    selection: readonly number[],
    private readonly out: EdgeBuffer,
  ) {
    this.tick = header.timescale ?? 1;
    this.hasReadings = /libsigrok/.test(header.writer ?? "");
    this.line = header.lines + 1;
    for (const id of header.ids) this.long.set(id, NO_TARGETS);
    selection.forEach((index, bit) => {
      const { id, position } = header.wires[index];
      const earlier = this.long.get(id) ?? NO_TARGETS;
      const targets = new Int32Array(Math.max(earlier.length, position + 1));
      targets.set(earlier);
      targets[position] |= 1 << bit;
      this.long.set(id, targets);
    });
    for (const [id, targets] of this.long) if (id.length === 1) this.short[id.charCodeAt(0)] = targets;
  }

  /** `bytes` ends in white space. */
  parse(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (!this.value && !this.inComment && !this.inReading) at = this.parsePlain(bytes, at);
      if (at < bytes.length) at = this.parseToken(bytes, at);
    }
  }

  /** The bulk of most files: whole-number times, and 0 or 1 on a one-character identifier. */
  private parsePlain(bytes: Uint8Array, from: number): number {
    const { short, tick } = this;
    let at = from;
    while (at < bytes.length) {
      const first = bytes[at];
      if (first === HASH) {
        let ticks = 0;
        let end = at + 1;
        for (let digit = bytes[end]; digit >= ZERO && digit <= NINE; digit = bytes[++end]) {
          ticks = ticks * 10 + (digit - ZERO);
        }
        if (bytes[end] > SPACE || end === at + 1 || end > at + 16) break;
        this.advance(ticks * tick);
        at = end;
      } else if ((first | 1) === ONE) {
        const targets = short[bytes[at + 1]];
        if (targets === undefined || targets.length > 1 || bytes[at + 2] > SPACE) break;
        this.drive(targets[0], first & 1);
        at += 2;
      } else if (first > SPACE) break;
      const gap = bytes[at++];
      if (gap === LF) this.line++;
      else if (gap === CR && bytes[at] !== LF && at < bytes.length) this.line++;
    }
    return at;
  }

  private parseToken(bytes: Uint8Array, start: number): number {
    if (bytes[start] <= SPACE) {
      if (bytes[start] === LF) this.line++;
      if (bytes[start] === LF || bytes[start] === CR) this.inReading = false;
      return start + 1;
    }
    let end = start;
    while (bytes[end] > SPACE) end++;
    const first = bytes[start];
    if (this.hasReadings && !this.inComment && !this.value)
      this.inReading ||= /^(.{2,}:|FRAME-\w+|META)$/.test(rawText(bytes, start, end));
    if (this.inReading) return end;
    if (this.value) {
      const targets = this.targetsOf(bytes, start, end);
      if ((this.value[0] | LOWER_CASE) === "b".charCodeAt(0)) this.assign(targets, this.value.subarray(1));
      this.value = undefined;
    } else if (this.inComment || first === DOLLAR) {
      const keyword = rawText(bytes, start, end).toLowerCase();
      this.inComment = this.inComment ? keyword !== "$end" : !/^\$(dump|end)/.test(keyword);
    } else if (first === HASH) {
      const token = rawText(bytes, start, end);
      const isNumber = bytes[start + 1] !== DOT && /^#\d{1,30}(\.\d*)?(e\+?\d{1,2})?$/i.test(token);
      if (!isNumber) throw this.fault(`${quoted(token)} is not a time`);
      this.advance(Number(token.slice(1)) * this.tick);
    } else if (LEVELS[first] !== NOT_A_LEVEL && end > start + 1) {
      this.assign(this.targetsOf(bytes, start + 1, end), bytes.subarray(start, start + 1));
    } else if (LEVELS[first] !== NOT_A_LEVEL) this.value = Uint8Array.of("b".charCodeAt(0), first);
    else if ("brs".includes(String.fromCharCode(first | LOWER_CASE))) this.value = bytes.subarray(start, end);
    else throw this.fault(`${quoted(rawText(bytes, start, end))} is neither a time nor a value`);
    return end;
  }

  private targetsOf(bytes: Uint8Array, start: number, end: number): Targets {
    const targets = end === start + 1 ? this.short[bytes[start]] : this.long.get(rawText(bytes, start, end));
    if (!targets) throw this.fault(`the identifier ${quoted(rawText(bytes, start, end))} was never declared`);
    return targets;
  }

  private assign(targets: Targets, digits: Uint8Array): void {
    if (targets === NO_TARGETS) return;
    const filler = digits[0] === ONE ? ZERO : digits[0];
    for (let position = 0; position < targets.length; position++) {
      const level = LEVELS[position < digits.length ? digits[digits.length - 1 - position] : filler] ?? NOT_A_LEVEL;
      if (level === NOT_A_LEVEL) throw this.fault(`${quoted(rawText(digits))} is not binary`);
      if (level !== UNKNOWN) this.drive(targets[position], level);
    }
  }

  private drive(mask: number, level: number): void {
    const change = (this.levels ^ -level) & mask;
    this.levels ^= change;
    if ((this.known & mask) !== mask) this.learn(mask, level);
    else {
      if (this.moved & change) this.zeroWidthPulses++;
      this.moved ^= change;
    }
  }

  /** A wire's first known level is no edge: it is taken to have held since the start. */
  private learn(mask: number, level: number): void {
    this.known |= mask;
    if (level) this.out.holdThroughout(mask, mask);
  }

  private advance(time: number): void {
    if (time < this.time) throw this.fault("time runs backwards");
    if (time === this.time && this.timed) return;
    if (this.timed) this.flush();
    this.timed = true;
    this.time = time;
  }

  flush(): void {
    this.out.push(this.time, this.levels);
    this.moved = 0;
  }

  get isInsideValue(): boolean {
    return this.value !== undefined;
  }

  private fault(problem: string): InputError {
    return new InputError(`Line ${this.line} of the VCD: ${problem}. The file is damaged. Export it again.`);
  }
}

const WRITERS: [RegExp, string][] = [
  [/libsigrok4DSL/i, "DSView"],
  [/libsigrok/i, "sigrok"],
  [/Wokwi/i, "Wokwi"],
  [/Verilat/i, "Verilator"],
  [/Icarus/i, "Icarus"],
];

export async function openVcd(reader: ByteReader, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const header = await takeVcdHeader(reader);
  if (!header.timescale) warn(facts, "The VCD has no $timescale, so one tick is assumed to be 1 ns.");
  facts.samplePeriod = periodOf(settleRate(header.sampleRate, options.sampleRate, facts));
  if (header.isSubset && /libsigrok 0\.[0-5]\./.test(header.writer ?? "")) {
    warn(
      facts,
      "libsigrok 0.5 wrote this VCD with some channels off. Unless those were the last channels, the names are " +
        "on the wrong channels. To be sure, save a session instead (-O srzip).",
    );
  }
  facts.rounding = header.timescale ?? 1;
  const writer = WRITERS.find(([mark]) => mark.test(header.writer ?? ""))?.[1];
  return {
    format: writer ? `${writer} VCD` : "VCD",
    channels: header.wires,
    facts,
    edges(selection) {
      const out = new EdgeBuffer();
      const changes = new ValueChanges(header, selection, out);
      const parseTail = (tail: Uint8Array) => changes.parse(concat([tail, Uint8Array.of(LF)]));
      const finish = () => {
        if (changes.isInsideValue) markCutShort(facts, "inside its last line");
        changes.flush();
        facts.end = changes.time;
        if (changes.zeroWidthPulses) {
          warn(facts, `${plural(changes.zeroWidthPulses, "pulse")} of zero length in the VCD could not be decoded.`);
        }
      };
      const chunks = cutAfter(reader.rest(), (byte) => byte <= SPACE, facts, parseTail);
      return parseChunks(chunks, out, { parse: (chunk) => changes.parse(chunk), finish, flush: () => changes.flush() });
    },
  };
}
