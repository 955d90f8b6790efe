import { InputError } from "../../base/errors.js";
import type { ByteReader } from "../bytes.js";
import { CR, cutAfter, decodeText, isLineEnd, LF } from "../text.js";
import type { Capture, CaptureFacts, ReadOptions, TableRow } from "../types.js";
import { hexListDialect } from "./hex-list.js";
import { type Dialect, Rows } from "./rows.js";
import { saleaeDialect } from "./saleae.js";
import { sigrokDialect } from "./sigrok.js";

async function* readRows(reader: ByteReader, dialect: Dialect, facts: CaptureFacts): AsyncGenerator<TableRow[]> {
  const out = new Rows(dialect);
  const read = (line: string) => {
    out.line++;
    dialect.read(line, out);
  };
  const readTail = (tail: Uint8Array) => {
    const line = decodeText(tail);
    if (dialect.bus && /0x[\da-f]?$/i.test(line)) throw out.fault("half a byte");
    read(line);
  };
  let before = 0;
  try {
    for await (const chunk of cutAfter(reader.rest(), isLineEnd, facts, readTail)) {
      // Each line is decoded alone, as the first ones were, so that a stray byte changes no other line.
      for (let start = 0, at = 0; at < chunk.length; before = chunk[at++]) {
        if (!isLineEnd(chunk[at])) continue;
        if (before !== CR || chunk[at] !== LF) read(decodeText(chunk.subarray(start, at)));
        start = at + 1;
      }
      yield out.take(false);
    }
  } catch (fault) {
    yield out.take(true);
    throw fault;
  }
  if (dialect.lacksStops) out.add("stop");
  yield out.take(true);
}

/** `lines` are the file's first. Undefined if they are no table of decoded bytes. */
export function openDecoded(
  reader: ByteReader,
  lines: readonly string[],
  { sampleRate }: ReadOptions,
  facts: CaptureFacts,
): Capture | undefined {
  const dialect = saleaeDialect(lines, facts) ?? sigrokDialect(lines, facts, sampleRate) ?? hexListDialect(lines);
  if (!dialect) return undefined;
  const { format, bus, hasTimes, hasShortAddresses } = dialect;
  return {
    format,
    channels: bus === "spi" ? [{ name: "MISO" }] : [],
    facts,
    table: { bus, hasTimes, hasShortAddresses, rows: () => readRows(reader, dialect, facts) },
    edges() {
      throw new InputError("This is a table of decoded bytes, which has no edges. Export the raw capture instead.");
    },
  };
}
