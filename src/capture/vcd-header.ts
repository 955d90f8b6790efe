import { InputError } from "../base/errors.js";
import { grouped } from "../base/grouped.js";
import { printable, quoted } from "../base/text.js";
import { parseDuration, parseRate } from "../base/units.js";
import type { ByteReader } from "./bytes.js";
import { Budget, enforce } from "./limits.js";
import { CR, decodeText, LF, rawText, SPACE } from "./text.js";
import type { Channel } from "./types.js";

export interface VcdWire extends Channel {
  id: string;
  /** The wire's place in its variable's value, counted from the right. */
  position: number;
  aliases: string[];
}

export interface VcdHeader {
  wires: VcdWire[];
  ids: Set<string>;
  /** Nanoseconds a tick, if stated. */
  timescale?: number;
  sampleRate?: number;
  writer?: string;
  /** The writer left some of the analyzer's channels out. */
  isSubset?: boolean;
  lines: number;
}

/** Wider variables are memories and the like, never a display's bus. */
const WIDEST_BUS = 64;
/** An array with more words than this is a memory too. */
const LONGEST_ARRAY = 64;
/** About what a name takes in memory, beyond its characters. */
const NAME_OVERHEAD = 128;
const DECLARATION = /^\$(date|version|comment|timescale|scope|upscope|var|enddefinitions|attrbegin|attrend|timezero)$/i;

const readable = (raw: string) => printable(decodeText(Uint8Array.from(raw, (char) => char.charCodeAt(0))));

function countLines(bytes: Uint8Array, end: number): number {
  let lines = 0;
  for (let at = 0; at < end; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
  return lines;
}

interface Variable {
  id: string;
  width: number;
  reference: string;
  scope: string;
  /** The scoped name of the array that it is a word of. */
  array?: string;
}

class Declarations {
  readonly header: VcdHeader = { wires: [], ids: new Set(), lines: 0 };
  private readonly scopes: string[] = [];
  private readonly byPlace = new Map<string, VcdWire>();
  private readonly variables: Variable[] = [];
  private readonly nameBytes = new Budget("names");

  read(keyword: string, words: string[]): void {
    const text = words.join(" ");
    if (keyword === "$scope") enforce("scopeDepth", this.scopes.push(readable(words[1] ?? "")));
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$var") this.declare(words);
    else if (keyword === "$version") this.header.writer = text;
    else if (keyword === "$comment") {
      this.header.sampleRate ??= parseRate(/channels at ([\d.]+ ?\w?Hz)/i.exec(text)?.[1] ?? "");
      const [, saved, all] = /with (\d+)\/(\d+) channels/i.exec(text) ?? [];
      this.header.isSubset ||= Number(saved) < Number(all);
    } else if (keyword === "$timescale") {
      this.header.timescale = parseDuration(text, 1);
      if (!this.header.timescale || this.header.timescale < 0) {
        throw new InputError(`The VCD's $timescale, ${quoted(text)}, is not a time. It should look like "1 ns".`);
      }
    }
  }

  private declare(words: string[]): void {
    const [type, widthText, id, ...reference] = words;
    const width = Number(widthText);
    if (!reference.length || !Number.isInteger(width)) {
      throw new InputError(
        `The VCD declaration ${quoted(`$var ${words.join(" ")}`)} is not valid. Export the file again.`,
      );
    }
    this.header.ids.add(id);
    if (/^(real|realtime|string|event|parameter)$/i.test(type) || width > WIDEST_BUS) return;
    const [full, scope] = [reference.join(" "), this.scopes.map((name) => `${name}.`).join("")];
    this.nameBytes.spend(scope.length + full.length);
    const word = width > 1 ? /^([^[(]*)[[(]\d+[\])]/.exec(full) : null;
    const array = word ? scope + word[1] : undefined;
    this.variables.push({ id, width, reference: full, scope, array });
  }

  /** Makes a wire of each bit of each variable, but for memories. */
  finish(): VcdHeader {
    const arrays = grouped(this.variables, ({ array }) => array);
    const isMemory = ({ array }: Variable) => array !== undefined && (arrays.get(array)?.length ?? 0) > LONGEST_ARRAY;
    for (const variable of this.variables) if (!isMemory(variable)) this.split(variable);
    return this.header;
  }

  private split({ id, width, reference, scope }: Variable): void {
    const full = readable(reference);
    const range = /\[(-?\d+)(?::(-?\d+))?\]$/.exec(full);
    const base = range ? full.slice(0, range.index).trimEnd() : full;
    const [left, right] = range ? [Number(range[1]), Number(range[2] ?? range[1])] : [width - 1, 0];
    for (let position = 0; position < width; position++) {
      const name = range || width > 1 ? `${base}[${right + (left >= right ? position : -position)}]` : base;
      const scoped = scope + name;
      this.nameBytes.spend(scoped.length + NAME_OVERHEAD);
      const known = this.byPlace.get(`${position} ${id}`);
      if (known) known.aliases.push(scoped, name);
      else {
        const wire = { name, id, position, aliases: [scoped] };
        this.byPlace.set(`${position} ${id}`, wire);
        enforce("channels", this.header.wires.push(wire));
      }
    }
  }
}

/** The header's length in `bytes`, or -1 if it goes on beyond them. */
function parseDeclarations(bytes: Uint8Array, isWhole: boolean, into: Declarations): number {
  let keyword = "";
  let words: string[] = [];
  for (let at = 0; ; ) {
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    const start = at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    if (at === bytes.length && (!isWhole || at === start)) return isWhole ? at : -1;
    enforce("line", at - start);
    const token = rawText(bytes, start, at);
    if (keyword && token.toLowerCase() === "$end") {
      if (keyword === "$enddefinitions") return at;
      into.read(keyword, words);
      keyword = "";
      words = [];
    } else if (keyword) words.push(token);
    else if (DECLARATION.test(token)) keyword = token.toLowerCase();
    // Some writers go straight from the declarations to the values.
    else if (into.header.ids.size) return start;
  }
}

/** A name that several wires share gives way to their scoped names. */
function disambiguate(wires: VcdWire[]): void {
  const sharing = [...grouped(wires, ({ name }) => name).values()].filter(({ length }) => length > 1);
  for (const wire of sharing.flat()) {
    wire.aliases.push(wire.name);
    wire.name = wire.aliases[0];
  }
}

export async function takeVcdHeader(reader: ByteReader): Promise<VcdHeader> {
  for (let size = 1 << 14; ; size *= 4) {
    const bytes = await reader.peek(size, (head) => /\$enddefinitions\s+\$end\s/.test(rawText(head)));
    const declarations = new Declarations();
    const length = parseDeclarations(bytes, bytes.length < size, declarations);
    if (length < 0) {
      enforce("header", size + 1);
      continue;
    }
    const header = declarations.finish();
    if (!header.wires.length) throw new InputError("The VCD declares no logic signals. Export the display's pins.");
    disambiguate(header.wires);
    header.lines = countLines(await reader.take(length), length);
    return header;
  }
}
