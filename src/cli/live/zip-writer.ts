import type { OutputFile } from "../output-file.js";

/** From these on, ZIP needs its 64-bit records. */
const [MOST_ENTRIES, MOST_OFFSET] = [0xffff, 0xffffffff];
const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];
const [DEFLATED, VERSION, JANUARY_1980] = [8, 45, 0x21];

/** Little-endian numbers, each after its size in bytes. */
function record(magic: string, ...fields: [size: 2 | 4 | 8, value: number][]): Buffer {
  const parts = fields.map(([size, value]) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntLE(value, 0, Math.min(size, 6));
    return bytes;
  });
  return Buffer.concat([Buffer.from(magic, "latin1"), ...parts]);
}

/** Writes members as they come. fflate's writer stops at 4 GB and 65,535 members, which hours of samples pass. */
export class ZipWriter {
  private offset = 0;
  private readonly directory: string[] = [];

  constructor(private readonly file: OutputFile) {}

  /** A gzip stream holds all that a member needs: the deflated bytes, their checksum and their size. */
  add(name: string, gzipped: Buffer): void {
    const [packed, trailer] = [gzipped.subarray(GZIP_HEADER, -GZIP_TRAILER), gzipped.subarray(-GZIP_TRAILER)];
    const [crc, size] = [trailer.readUInt32LE(0), trailer.readUInt32LE(4)];
    const about = record(
      "",
      [2, VERSION],
      [2, 0],
      [2, DEFLATED],
      [2, 0],
      [2, JANUARY_1980],
      [4, crc],
      [4, packed.length],
      [4, size],
      [2, name.length],
    );
    const extra = this.offset < MOST_OFFSET ? record("") : record("", [2, 1], [2, 8], [8, this.offset]);
    const place = record(
      "",
      [2, extra.length],
      [2, 0],
      [2, 0],
      [2, 0],
      [4, 0],
      [4, Math.min(this.offset, MOST_OFFSET)],
    );
    const entry = Buffer.concat([record("PK\x01\x02", [2, VERSION]), about, place, Buffer.from(name), extra]);
    this.directory.push(entry.toString("latin1"));
    this.write(Buffer.concat([record("PK\x03\x04"), about, record("", [2, 0]), Buffer.from(name)]));
    this.write(packed);
  }

  finish(): void {
    const [start, count] = [this.offset, this.directory.length];
    this.write(Buffer.from(this.directory.join(""), "latin1"));
    const [end, size] = [this.offset, this.offset - start];
    if (count >= MOST_ENTRIES || start >= MOST_OFFSET) {
      this.write(
        record(
          "PK\x06\x06",
          [8, 44],
          [2, VERSION],
          [2, VERSION],
          [4, 0],
          [4, 0],
          [8, count],
          [8, count],
          [8, size],
          [8, start],
        ),
      );
      this.write(record("PK\x06\x07", [4, 0], [8, end], [4, 1]));
    }
    const few = Math.min(count, MOST_ENTRIES);
    this.write(
      record("PK\x05\x06", [2, 0], [2, 0], [2, few], [2, few], [4, size], [4, Math.min(start, MOST_OFFSET)], [2, 0]),
    );
    this.file.finish();
  }

  private write(bytes: Uint8Array): void {
    this.file.write(bytes);
    this.offset += bytes.length;
  }
}
