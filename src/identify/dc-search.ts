import type { TableRow } from "../capture/types.js";

import type { Chip } from "../engine/types.js";
import { type CommandFacts, commandFactsOf, depthIn, spansIn } from "./dc-facts.js";

// Works out D/C for SPI bytes that were exported without it. Every way to cut the bytes into commands and runs of data
// has a cost in bits, counted from that of taking them all as data. A beam search keeps the cheapest ways.

/** In bits. Each is minus log2 of about how often working firmware does it. */
const COST = {
  /** Opcodes, besides the bits that they carry. An address is likely after data, and so is the command of last time. */
  address: 2,
  asLastTime: 2,
  nextToLastTime: 3,
  repeated: 4,
  amongData: 3,
  unknown: 15,
  /** Parameters. */
  fewer: 6,
  tooFew: 12,
  eachTooMany: 3,
  tooMany: 6,
  reservedBits: 4,
  backwardWindow: 10,
  emptyWrite: 5,
  /** Where data begins, on a chip that has no write command. */
  afterAddress: 1,
  afterOther: 7,
  atTheStart: 12,
  /** Where data ends. A length that nothing predicts also costs its own digits. */
  knownDepth: 0.5,
  firstDepth: 2,
  otherDepth: 10,
  pastWindow: 12,
  sameLength: 1,
  panelLength: 4,
  sameGuess: 7,
  anyLength: 15,
};
/** Bytes for each cell of a window: 8 monochrome pixels, or a pixel of 8, 12, 16 or 18 bits. */
const DEPTHS = [1, 1.5, 2, 3];
/** Any length is a multiple of a smaller window by chance. */
const SMALLEST_FRAME = 64;
/** A way that is dearer than the best by this much is dropped. It must cover a run that ends early. */
const BEAM = 44;
const MOST_WAYS = 24;
/** A command seldom comes twice among this many. The last few before a run of data are those that place it. */
const [OPCODES_REMEMBERED, ADDRESSING_OPCODES] = [12, 6];
/** Bytes that are held back, until later ones can no longer change how they are cut. */
const LAG = 1 << 15;
/** The host needs time to move D/C, so most changes come at a pause: a gap this much longer than the shortest. */
const [PAUSE, CHANGES_AT_PAUSES] = [1.1, 0.8];
/** Bytes over which the share of pauses is followed. */
const MEMORY = 64;
/** The bits that a pause must be worth to mark the end of a part by itself. */
const TELLING_PAUSE = 3;
/** The bits of a byte of data that repeats earlier ones, and of any other. */
const [REPEATED_BYTE, NEW_BYTE] = [3, 8];
const [LONGEST_PIXEL, LONGEST_PATTERN] = [3, 8];

/** A command with its parameters, or a run of data. A write command has its data with it. */
interface Part {
  start: number;
  opcode: number | undefined;
  facts: CommandFacts | undefined;
  before: Part | undefined;
}

/** What a way has learnt. It is shared, and so never changed. */
interface Context {
  spans: Readonly<Record<string, number>>;
  depth: number | undefined;
  lastRun: number;
  wasLastRunKnown: boolean;
  /** The last opcodes since the last run of data, and those before that run. */
  opcodes: readonly number[];
  earlierOpcodes: readonly number[];
  parts: number;
  guesses: number;
}

interface Way {
  cost: number;
  part: Part;
  context: Context;
}

/** A way whose part has ended. */
type Ended = Omit<Way, "part">;

export class DcSearch {
  private readonly facts: ReturnType<typeof commandFactsOf>;
  private readonly parametersAreData: boolean;
  /** The cheapest first. */
  private ways: Way[] = [];
  private pending: TableRow[] = [];
  /** Bytes taken in, and handed on. */
  private count = 0;
  private released = 0;
  private readonly recent = new Uint8Array(256);
  private pauses = 0;
  private isAfterStop = false;
  private lastTime = Number.NaN;
  private shortestGap = Infinity;

  constructor(private readonly chip: Chip) {
    this.facts = commandFactsOf(chip);
    this.parametersAreData = chip.parameters === "data";
  }

  /** The best way if no more bytes come. They may stop inside a run, but only inside one that was expected. */
  private get final(): Way | undefined {
    const closed = this.ways.map((way): Way => {
      const { part, context } = way;
      const length = isOpenEnded(part) ? this.runLength(way) : 0;
      if (length <= roomOf(context) || length <= context.lastRun) return way;
      return { ...(this.endOfRun(way, 0, true) as Ended), part };
    });
    return closed.sort((a, b) => a.cost - b.cost)[0];
  }

  /** The bits that the chip's commands save, and how many of the parts end where nothing says that they should. */
  get result(): { bits: number; parts: number; guesses: number } {
    const { cost = 0, context = FRESH } = this.final ?? {};
    return { bits: -cost, parts: context.parts, guesses: context.guesses };
  }

  add(rows: readonly TableRow[]): this {
    for (const row of rows) {
      this.pending.push(row);
      if (row.kind === "byte") this.step(row.value, this.costOfChange(row.start));
      this.isAfterStop = row.kind === "stop";
    }
    return this;
  }

  /** The rows that are settled, with D/C in place of MISO. */
  take(isFinal: boolean): TableRow[] {
    if (!isFinal && this.count - this.released < 2 * LAG) return [];
    const end = isFinal ? this.count : this.count - LAG;
    const parts: Part[] = [];
    for (let part = (isFinal ? this.final : this.ways[0])?.part; part; part = part.before) {
      parts.push(part);
      if (part.start <= this.released) part.before = undefined;
    }
    const taken: TableRow[] = [];
    for (const row of this.pending) {
      if (row.kind === "byte" && this.released === end) break;
      while (parts.length > 1 && parts[parts.length - 2].start <= this.released) parts.pop();
      const { start, opcode } = parts.at(-1) ?? {};
      const isData = opcode === undefined || (this.parametersAreData && this.released !== start);
      taken.push({ ...row, miso: isData ? 0xff : 0 });
      if (row.kind === "byte") this.released++;
    }
    this.pending = this.pending.slice(taken.length);
    return taken;
  }

  /** What the timing says of D/C changing before this byte. Where all gaps are alike, it says nothing. */
  private costOfChange(time: number): number {
    const gap = time - this.lastTime;
    const isPause = this.isAfterStop || gap > PAUSE * this.shortestGap;
    if (gap > 0) this.shortestGap = Math.min(this.shortestGap, gap);
    this.lastTime = time;
    this.pauses += (Number(isPause) - this.pauses) / Math.min(MEMORY, this.count + 1);
    return this.pauses ? -Math.log2(1 - CHANGES_AT_PAUSES + (isPause ? CHANGES_AT_PAUSES / this.pauses : 0)) : 0;
  }

  /** It repeats the last pixel, or goes on with a short pattern. */
  private isRepeat(value: number): boolean {
    const before = (back: number) => this.recent[(this.count - back) & 255];
    for (let back = 1; back <= Math.min(this.count, LONGEST_PATTERN); back++)
      if (before(back) === value && (back <= LONGEST_PIXEL || before(back + 1) === before(1))) return true;
    return false;
  }

  private step(value: number, change: number): void {
    const { count, parametersAreData } = this;
    const asData = this.isRepeat(value) ? REPEATED_BYTE : NEW_BYTE;
    const next: Way[] = [];
    const begun: Way[] = [];
    const limit = (this.ways[0]?.cost ?? 0) + BEAM;
    const begin = (cost: number, context: Context, before?: Part, opcode?: number, facts?: CommandFacts) => {
      if (cost > limit) return;
      const way = { cost, context, part: { start: count, opcode, facts, before } };
      const twin = begun.findIndex((other) => areAlike(other, way));
      if (twin < 0) begun.push(way);
      else if (cost < begun[twin].cost) begun[twin] = way;
    };
    const beginCommands = (cost: number, context: Context, before?: Part) => {
      for (const facts of this.facts.byOpcode[value])
        begin(cost + this.costOfOpcode(value, facts, context) - asData, context, before, value, facts);
    };
    if (!count) {
      beginCommands(0, FRESH);
      begin(COST.atTheStart, { ...FRESH, guesses: 1 });
    }
    // Runs that end at no known length have the same future, so only the cheapest is followed.
    let mayEndAnywhere = this.facts.byOpcode[value][0] !== undefined;
    for (const way of this.ways) {
      const { part } = way;
      const isRun = isOpenEnded(part) && this.runLength(way) > 0;
      const end = isRun ? this.endOfRun(way, change, mayEndAnywhere) : this.endOfCommand(way, change);
      mayEndAnywhere &&= !isRun;
      const isCommand = part.opcode !== undefined;
      if (end) beginCommands(end.cost + (isCommand && !parametersAreData ? 0 : change), end.context, part);
      if (end && isCommand && !this.facts.hasWrite)
        begin(end.cost + change + (part.facts?.isAddress ? COST.afterAddress : COST.afterOther), end.context, part);
      way.cost +=
        this.costToGoOn(way, value) + (isCommand && parametersAreData && count === part.start + 1 ? change : 0);
      if (way.cost <= limit) next.push(way);
    }
    this.ways = [...next, ...begun].sort((a, b) => a.cost - b.cost).slice(0, MOST_WAYS);
    this.recent[this.count++ & 255] = value;
  }

  private costOfOpcode(opcode: number, facts: CommandFacts | undefined, context: Context): number {
    const { opcodes, earlierOpcodes } = context;
    if (!facts) return COST.unknown;
    const factsOf = (each: number) => this.facts.byOpcode[each];
    const usual = 8 - facts.row.bits + (context.lastRun ? COST.amongData : 0);
    if (opcodes.some((each) => factsOf(each).includes(facts))) return usual + COST.repeated;
    if (earlierOpcodes.includes(opcode)) return COST.asLastTime;
    if (facts.row.opcodes > 1 && earlierOpcodes.includes(opcode - 1)) return COST.nextToLastTime;
    const isAfterAddress = opcodes.length > 0 && factsOf(opcodes[opcodes.length - 1])[0]?.isAddress;
    const isExpected = facts.isAddress || (facts.isWrite && isAfterAddress);
    return isExpected ? COST.address + Math.log2(facts.row.opcodes) : usual;
  }

  private costToGoOn(way: Way, value: number): number {
    const { start, facts } = way.part;
    const place = this.count - start;
    if (isOpenEnded(way.part)) return this.runLength(way) === roomOf(way.context) ? COST.pastWindow : 0;
    if (!facts || place >= facts.length)
      return this.parametersAreData ? COST.eachTooMany + (place === facts?.length ? COST.tooMany : 0) : Infinity;
    const { fixed, pattern } = facts.row;
    return place < fixed.length && (value & fixed[place]) !== pattern[place] ? COST.reservedBits : 0;
  }

  private runLength({ part }: Way): number {
    return this.count - part.start - (part.opcode === undefined ? 0 : 1);
  }

  /** Undefined if the command cannot end before the byte in hand. */
  private endOfCommand(way: Way, change: number): Ended | undefined {
    const { start, facts } = way.part;
    const length = this.count - start;
    if (!facts) return ended(way, 0, true);
    if (length < facts.row.least) return this.parametersAreData ? ended(way, COST.tooFew, true) : undefined;
    if (length < facts.length) return ended(way, COST.fewer, change > -TELLING_PAUSE);
    if (facts.isWrite) return ended(way, COST.emptyWrite, false);
    if (length > facts.length || !(facts.windows.length || facts.format)) return ended(way, 0, length > facts.length);
    const bytes = Array.from({ length }, (_, i) => this.recent[(start + i) & 255]);
    if (facts.format) return ended(way, 0, false, { depth: depthIn(this.chip, facts, bytes) });
    const spans = spansIn(facts, bytes);
    const isBackward = Object.values(spans).some((span) => span < 0);
    return ended(way, isBackward ? COST.backwardWindow : 0, false, { spans: { ...way.context.spans, ...spans } });
  }

  private endOfRun(way: Way, change: number, mayEndAnywhere: boolean): Ended | undefined {
    const { context } = way;
    const length = this.runLength(way);
    let { depth } = context;
    let cost = this.facts.panelRuns.has(length) ? COST.panelLength : Infinity;
    if (length === context.lastRun) cost = Math.min(cost, context.wasLastRunKnown ? COST.sameLength : COST.sameGuess);
    const cells = cellsOf(context.spans);
    for (const each of DEPTHS) {
      const frames = length / Math.ceil(cells * each);
      if (frames !== 1 && !(cells >= SMALLEST_FRAME && Number.isInteger(frames))) continue;
      const ofDepth = each === context.depth ? COST.knownDepth : context.depth ? COST.otherDepth : COST.firstDepth;
      if (ofDepth < cost) [cost, depth] = [ofDepth, context.depth ?? each];
    }
    const isKnown = cost < Infinity;
    if (!isKnown && !mayEndAnywhere) return undefined;
    const learnt = {
      depth,
      lastRun: length,
      wasLastRunKnown: cost < COST.sameGuess,
      opcodes: [],
      earlierOpcodes: opcodesAfter(way).slice(-ADDRESSING_OPCODES),
    };
    return ended(
      way,
      isKnown ? cost : COST.anyLength + Math.log2(length),
      cost > COST.sameGuess && change > -TELLING_PAUSE,
      learnt,
    );
  }
}

const isOpenEnded = ({ opcode, facts }: Part) => opcode === undefined || facts?.isWrite === true;

/** The most bytes that the window takes. */
const roomOf = ({ spans, depth }: Context) => Math.ceil(cellsOf(spans) * (depth ?? Math.max(...DEPTHS)));

/** NaN until both sides of the window are known. */
function cellsOf(spans: Context["spans"]): number {
  let [cells, sides] = [1, 0];
  for (const key in spans) [cells, sides] = [cells * Math.abs(spans[key]), sides + 1];
  return sides > 1 ? cells : Number.NaN;
}

function opcodesAfter({ part: { opcode }, context: { opcodes } }: Way): readonly number[] {
  return opcode === undefined ? opcodes : [...opcodes.slice(1 - OPCODES_REMEMBERED), opcode];
}

function ended(way: Way, cost: number, isGuess: boolean, learnt?: Partial<Context>): Ended {
  const { spans, depth, lastRun, wasLastRunKnown, earlierOpcodes, parts, guesses } = way.context;
  const counts = { parts: parts + 1, guesses: guesses + Number(isGuess) };
  const context = { spans, depth, lastRun, wasLastRunKnown, opcodes: opcodesAfter(way), earlierOpcodes };
  return { cost: way.cost + cost, context: Object.assign(context, counts, learnt) };
}

const FRESH: Context = {
  spans: {},
  depth: undefined,
  lastRun: 0,
  wasLastRunKnown: false,
  opcodes: [],
  earlierOpcodes: [],
  parts: 0,
  guesses: 0,
};

/** Two ways that begin the same part, and expect the same of it, have the same future. */
function areAlike({ part, context }: Way, other: Way): boolean {
  const { spans, depth, lastRun } = other.context;
  return (
    part.opcode === other.part.opcode &&
    part.facts === other.part.facts &&
    context.depth === depth &&
    context.lastRun === lastRun &&
    (context.spans === spans || cellsOf(context.spans) === cellsOf(spans))
  );
}
