// The least that any reader of a .sr must do: inflate every member, and look at none of it.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";

const zip = readFileSync(process.argv[2]);
const end = zip.lastIndexOf("PK\x05\x06", undefined, "latin1");
let inflated = 0;
for (let at = zip.readUInt32LE(end + 16); at < end; ) {
  const local = zip.readUInt32LE(at + 42);
  const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
  const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
  inflated += zip.readUInt16LE(at + 10) ? inflateRawSync(packed, { chunkSize: 1 << 20 }).length : packed.length;
  at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
}
console.log(inflated);
