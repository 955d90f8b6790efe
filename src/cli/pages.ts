import { deflateRawSync } from "node:zlib";
import { type Content, savedPage } from "../core/record.js";
import type { Arguments } from "./arguments.js";
import { readSmallFile } from "./files.js";
import { ALL_FLAGS } from "./flags.js";
import { writeWhole } from "./output-file.js";
import { VIEWER } from "./package-files.js";

const CODECS = {
  // Level 3 is several times faster than the default, and nearly as small on edges.
  deflate: (bytes: Uint8Array) => deflateRawSync(bytes, { level: 3 }),
  base64: (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64"),
};

/** The viewer with its content, and with the flags that the viewer has too. */
export function writePage(path: string, args: Arguments, content: Content): void {
  const flags = Object.fromEntries(
    Object.entries(args.texts).filter(([name]) => name !== "html" && ALL_FLAGS[name].commands.includes("ui")),
  );
  writeWhole(path, savedPage(readSmallFile(VIEWER).toString(), { ...content, flags }, CODECS));
}

export { Recorder } from "../core/record.js";
