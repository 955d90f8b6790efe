import { reverseByte } from "../../decoders/spi.js";
import { DATA, type WordSink } from "../../decoders/types.js";
import { widthOf } from "./environment.js";
import type { Wiring } from "./types.js";
import { WordRelay } from "./word-buffer.js";

function reversed(value: number, width: number): number {
  if (width === 16) return (reverseByte(value & 255) << 8) | reverseByte(value >> 8);
  return (reverseByte(value) << (8 - width)) & 255;
}

/** Passes the words on with the wiring's changes to them. */
export function withWordEdits(wiring: Wiring, next: WordSink): WordSink {
  const { invertsDc, reversesBits } = wiring;
  if (!invertsDc && !reversesBits) return next;
  const width = widthOf(wiring);
  const relay = new WordRelay(next);
  relay.word = (value, flags, start, end) =>
    next.word(reversesBits ? reversed(value, width) : value, invertsDc ? flags ^ DATA : flags, start, end);
  return relay;
}
