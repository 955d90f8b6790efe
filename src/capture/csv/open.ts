import type { ByteReader } from "../bytes.js";
import { EdgeBuffer, parseChunks } from "../edge-buffer.js";
import { periodOf } from "../facts.js";
import { enforce } from "../limits.js";
import { CR, cutAfter, decodeText, FEWEST_ROWS, hasRows, isLineEnd, LF } from "../text.js";
import type { Capture, CaptureFacts, ReadOptions } from "../types.js";
import { AnalogRows } from "./analog-rows.js";
import { findLayout } from "./layout.js";
import { LogicRows } from "./logic-rows.js";
import { isRow } from "./table.js";

const HEAD_SIZE = 1 << 16;
/** The layout is found from no more lines than this, however many of them are empty. */
const MOST_LINES = 1 << 16;
/** A quick test, so that the readers of decoded bytes are not loaded for every CSV. */
const MAY_BE_DECODED =
  /packet id|analyzer name|start_time|bus name|(i[2²]c|spi)(-\d+)?: |0x[\da-f]|,(Write|Read),|(^\W*|[\da-f]:? +)([a-f][\da-f]|\d[a-f]|\d\dh)h?\b/i;

/** The first lines, each with the offset at which it starts. */
async function peekLines(reader: ByteReader): Promise<{ lines: string[]; starts: number[] }> {
  for (let size = HEAD_SIZE; ; size *= 4) {
    const head = await reader.peek(size, hasRows);
    const [lines, starts]: [string[], number[]] = [[], []];
    for (let start = 0; start < head.length; ) {
      let end = start;
      while (end < head.length && !isLineEnd(head[end])) end++;
      enforce("line", end - start);
      // A last line without an end may be cut, and must not sway the layout unless there is little else.
      if (end === head.length && (head.length === size || lines.length > 2)) break;
      if (lines.length === MOST_LINES) return { lines, starts };
      starts.push(start);
      lines.push(decodeText(head.subarray(start, end)));
      start = end + (head[end] === CR && head[end + 1] === LF ? 2 : 1);
    }
    if (head.length < size || lines.filter(isRow).length >= FEWEST_ROWS) return { lines, starts };
    enforce("header", size + 1);
  }
}

export async function openCsv(reader: ByteReader, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const { lines, starts } = await peekLines(reader);
  if (lines.slice(0, FEWEST_ROWS).some((line) => MAY_BE_DECODED.test(line))) {
    const decoded = (await import("../decoded/open.js")).openDecoded(reader, lines, options, facts);
    if (decoded) return decoded;
  }
  const layout = findLayout(lines, options.sampleRate, facts);
  await reader.take(starts[layout.skippedLines]);
  facts.samplePeriod = periodOf(layout.sampleRate);
  if (layout.isAnalog) facts.analog = [];
  return {
    format: layout.format,
    channels: layout.columns.map(({ name, number, aliases }) => ({ name, number, aliases })),
    facts,
    async *edges(selection) {
      const out = new EdgeBuffer();
      const rows = layout.isAnalog
        ? new AnalogRows(layout, selection, facts, out, options.threshold)
        : new LogicRows(layout, selection, facts, out);
      const readTail = (tail: Uint8Array) => rows.readLine(decodeText(tail));
      yield* parseChunks(cutAfter(reader.rest(), isLineEnd, facts, readTail), out, rows);
    },
  };
}
