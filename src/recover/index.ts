import { DATA, type WordSink } from "../../decoders/types.js";
import { LONGEST_PREFIX, PREFIX_EDGES } from "../session/edge-source.js";
import { hasDc, widthOf } from "../session/environment.js";
import type { Connection } from "../session/types.js";
import type { WordStore } from "../session/word-store.js";
import { type Layout, parseLayout } from "./layout.js";
import { recoveredChip } from "./recovered.js";
import { END_OF_TRANSFER, type PackedWords } from "./runs.js";
import { findLayout } from "./search.js";
import { isLikeDisplayBus } from "./soundness.js";

/** The stretch in which a layout is looked for: a monochrome frame or two, or where there is a D/C line, one of a TFT. */
const [SHORT_STRETCH, LONG_STRETCH] = [8 * PREFIX_EDGES, LONGEST_PREFIX];
const MOST_WORDS = 1 << 18;

/** Each word with its flags above its value, and the ends of the transfers. */
function wordsOf(connection: Connection, store: WordStore): PackedWords {
  const words: PackedWords = [];
  const sink: WordSink = {
    word: (value, flags) => words.push((flags << 16) | value),
    endTransfer: () => words.push(END_OF_TRANSFER),
  };
  store.decodeAll(connection).buffer.play(sink, 0, MOST_WORDS);
  return words;
}

function framed(connection: Connection, i2c: Layout["i2c"]): Connection {
  const { addresses = [] } = connection.options;
  if (connection.bus.id !== "i2c") return connection;
  const pair = [addresses[0] & ~1, addresses[0] | 1];
  return {
    ...connection,
    options: {
      ...connection.options,
      rawBytes: i2c === "raw",
      dcInAddress: i2c === "pair",
      addresses: i2c === "pair" ? pair : addresses,
    },
  };
}

function search(connection: Connection, store: WordStore): Layout | undefined {
  const { events } = store.decodeAll(connection);
  const { addresses = [], rawBytes } = connection.options;
  const hasTwin = connection.bus.id === "i2c" && Boolean(events.devices.get(addresses[0] ^ 1)?.bytes);
  const i2c = hasTwin ? "pair" : rawBytes ? "raw" : undefined;
  const words = wordsOf(framed(connection, i2c), store);
  const isAt = (flags: number) => words.some((word) => word >> 16 === flags);
  // A D/C that stays at one level sets nothing apart.
  const isMarked = hasDc(framed(connection, i2c)) && isAt(0) && isAt(DATA);
  if (!isLikeDisplayBus(connection, store.prefix.edges, events, words, isMarked)) return undefined;
  const layout = findLayout(words, isMarked, widthOf(connection) === 16 ? 2 : 1);
  return layout && { ...layout, i2c };
}

/** The connection to use where no chip fits: one that draws the picture, if a layout is given or can be found. */
export async function recoverConnection(
  connection: Connection,
  storeOver: (edges: number) => Promise<WordStore>,
  given?: string,
): Promise<Connection> {
  const drawing = (layout: Layout) => ({
    ...framed(connection, layout.i2c),
    chip: recoveredChip(layout, given === undefined),
  });
  if (given !== undefined) return drawing(parseLayout(given));
  if (widthOf(connection) === 4) return connection;
  const store = await storeOver(connection.masks.dc || connection.bus.id === "spi3" ? LONG_STRETCH : SHORT_STRETCH);
  const layout = search(connection, store);
  return layout ? drawing(layout) : connection;
}
