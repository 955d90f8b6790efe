import { Parser } from "binary-parser";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { type Bytes, collect, InflateError, startsWith, upToTheCut } from "./bytes.js";
import { markCutShort } from "./facts.js";
import { Budget, enforce } from "./limits.js";
import { decodeText } from "./text.js";
import type { CaptureFacts, CaptureFile, Gunzip } from "./types.js";

// ZIP libraries inflate with their own code or need Node's files. Reading the directory here lets the platform's
// native inflate stream each member, in Node and in a browser alike.

interface Member {
  method: number;
  flags: number;
  crc: number;
  packed: number;
  size: number;
  offset: number;
}

const little = () => new Parser().endianness("little");
const endRecord = little().seek(10).uint16("count").uint32("size").uint32("offset");
const endRecord64 = little().seek(32).uint64("count").uint64("size").uint64("offset");
const memberFields = (skipped: number) =>
  little()
    .seek(skipped)
    .uint16("flags")
    .uint16("method")
    .seek(4)
    .uint32("crc")
    .uint32("packed")
    .uint32("size")
    .uint16("nameSize")
    .uint16("extraSize");
const directoryEntry = memberFields(8).uint16("commentSize").seek(8).uint32("offset");
const localHeader = memberFields(6);
const [DIRECTORY_ENTRY_SIZE, LOCAL_HEADER_SIZE, IN_ZIP64] = [46, 30, 0xffffffff];
const [STORED, DEFLATED] = [0, 8];
const [ENCRYPTED, SIZES_FOLLOW] = [1, 8];

function damaged(offset: number): InputError {
  return new InputError(`The archive is damaged at offset ${offset}. Copy or save the capture again.`);
}

/** A copy with a buffer of its own, which binary-parser needs. */
const own = (bytes: Uint8Array, at: number, size: number) => new Uint8Array(bytes.subarray(at, at + size));

function lastIndexOf(bytes: Uint8Array, magic: string, recordSize: number): number {
  let at = bytes.length - recordSize;
  while (at >= 0 && !(bytes[at] === 0x50 && startsWith(bytes, magic, at))) at--;
  return at;
}

function widen(member: Member, extra: Uint8Array): void {
  const view = new DataView(extra.buffer);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    let field = at + 4;
    for (const key of ["size", "packed", "offset"] as const) {
      if (member[key] !== IN_ZIP64 || field + 8 > extra.length) continue;
      member[key] = Number(view.getBigUint64(field, true));
      field += 8;
    }
  }
}

export class Zip {
  private readonly members = new Map<string, Member>();
  private readonly nameBytes = new Budget("directory");

  private constructor(
    private readonly file: CaptureFile,
    private readonly size: number,
    private readonly gunzip: Gunzip,
    private readonly facts: CaptureFacts,
  ) {}

  static async open(file: CaptureFile, size: number, gunzip: Gunzip, facts: CaptureFacts): Promise<Zip> {
    const zip = new Zip(file, size, gunzip, facts);
    if (!(await zip.readDirectory())) await zip.walkLocalHeaders();
    return zip;
  }

  get names(): string[] {
    return [...this.members.keys()];
  }

  has(name: string): boolean {
    return this.members.has(name);
  }

  /** A member as a file. A range costs the unpacking of all that lies before it. */
  member(name: string): CaptureFile {
    const whole = () => this.stream(name);
    return {
      name,
      size: this.members.get(name)?.size,
      async *stream(start = 0, end = Infinity) {
        let at = 0;
        for await (const chunk of whole()) {
          if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end - at);
          at += chunk.length;
          if (at >= end) return;
        }
      },
    };
  }

  async text(name: string): Promise<string> {
    return decodeText(await collect(this.stream(name), "settings"));
  }

  /** With `mayReuse`, a chunk is valid only until the next is asked for. */
  async *stream(name: string, mayReuse = false): AsyncGenerator<Uint8Array> {
    const member = this.members.get(name);
    if (!member) throw new InputError(`${quoted(name)} is missing from the archive. Save the capture again.`);
    if (member.flags & ENCRYPTED || (member.method !== STORED && member.method !== DEFLATED)) {
      throw new InputError(
        `${quoted(name)} is encrypted or compressed by an unsupported method. Save the capture again.`,
      );
    }
    enforce("member", member.size);
    const header = await this.read(member.offset, LOCAL_HEADER_SIZE);
    if (header.length < LOCAL_HEADER_SIZE || !startsWith(header, "PK\x03\x04")) throw damaged(member.offset);
    const { nameSize, extraSize } = localHeader.parse(header);
    const start = member.offset + LOCAL_HEADER_SIZE + nameSize + extraSize;
    const whole = start + member.packed <= this.size;
    const packed = this.file.stream(start, Math.min(this.size, start + member.packed));
    let unpacked = 0;
    try {
      const bytes = member.method === STORED ? packed : this.gunzip(asGzip(packed, member, whole), mayReuse);
      for await (const chunk of whole ? bytes : upToTheCut(bytes, this.facts)) {
        unpacked += chunk.length;
        if (unpacked > member.size) throw damaged(member.offset);
        yield chunk;
      }
    } catch (fault) {
      throw fault instanceof InflateError ? damaged(member.offset) : fault;
    }
  }

  private add(name: Uint8Array, { method, flags, crc, packed, size, offset }: Member): void {
    this.nameBytes.spend(name.length);
    this.members.set(decodeText(name), { method, flags, crc, packed, size, offset });
    enforce("members", this.members.size);
  }

  private async read(start: number, size: number): Promise<Uint8Array> {
    return new Uint8Array(await collect(this.file.stream(start, Math.min(this.size, start + size)), "directory"));
  }

  private async readDirectory(): Promise<boolean> {
    const tailSize = Math.min(this.size, 0x10000 + 128);
    const tail = await this.read(this.size - tailSize, tailSize);
    const endAt = lastIndexOf(tail, "PK\x05\x06", 22);
    if (endAt < 0) return false;
    const end64At = startsWith(tail, "PK\x06\x07", endAt - 20) ? lastIndexOf(tail, "PK\x06\x06", 56) : -1;
    const end = end64At >= 0 ? endRecord64.parse(own(tail, end64At, 56)) : endRecord.parse(own(tail, endAt, 22));
    const [count, size, offset] = [end.count, end.size, end.offset].map(Number);
    enforce("members", count);
    if (offset + size > this.size) throw damaged(this.size - tailSize + endAt);
    const directory = await this.read(offset, size);
    for (let at = 0; at < size; ) {
      if (at + DIRECTORY_ENTRY_SIZE > size || !startsWith(directory, "PK\x01\x02", at)) throw damaged(offset + at);
      const entry = directoryEntry.parse(own(directory, at, DIRECTORY_ENTRY_SIZE));
      at += DIRECTORY_ENTRY_SIZE;
      if (entry.extraSize) widen(entry, own(directory, at + entry.nameSize, entry.extraSize));
      this.add(directory.subarray(at, at + entry.nameSize), entry);
      at += entry.nameSize + entry.extraSize + entry.commentSize;
    }
    return true;
  }

  /** An archive that was cut off has lost its directory, but each member still has a header. */
  private async walkLocalHeaders(): Promise<void> {
    markCutShort(this.facts, "before the archive's directory");
    for (let offset = 0; offset + LOCAL_HEADER_SIZE <= this.size; ) {
      const bytes = await this.read(offset, LOCAL_HEADER_SIZE);
      const header = localHeader.parse(bytes);
      if (!startsWith(bytes, "PK\x03\x04") || header.flags & SIZES_FOLLOW) return;
      const names = await this.read(offset + LOCAL_HEADER_SIZE, header.nameSize + header.extraSize);
      const member = { ...header, offset };
      widen(member, own(names, header.nameSize, header.extraSize));
      this.add(names.subarray(0, header.nameSize), member);
      offset += LOCAL_HEADER_SIZE + header.nameSize + header.extraSize + member.packed;
    }
  }
}

/** A ZIP member is a gzip stream without its wrapping; wrapped, its checksum is verified for free. */
async function* asGzip(deflated: Bytes, member: Member, whole: boolean): AsyncGenerator<Uint8Array> {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
  yield* deflated;
  if (!whole) return;
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, member.crc, true);
  trailer.setUint32(4, member.size % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}
