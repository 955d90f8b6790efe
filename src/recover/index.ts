import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { DATA, type WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import { type EdgeSource, LEAD_EDGES } from "../session/edge-source.js";
import { hasDc, widthOf } from "../session/host.js";
import type { Reading } from "../session/types.js";
import { type Layout, parseLayout } from "./layout.js";
import { recoveredChip } from "./recovered.js";
import { END_OF_TRANSFER, type Heard } from "./runs.js";
import { findLayout } from "./search.js";
import { isLikeDisplayBus } from "./soundness.js";

/** The stretch in which a layout is looked for: a monochrome frame or two, or where there is a D/C line, one of a TFT. */
const [SHORT_STRETCH, LONG_STRETCH] = [8 * LEAD_EDGES, 64 * LEAD_EDGES];
const MOST_WORDS = 1 << 18;

function hear({ bus, masks, options }: Reading, lead: EdgeBatch, period: number): { heard: Heard; events: BusEvents } {
  const [heard, events] = [[] as Heard, new BusEvents()];
  const sink: WordSink = {
    word: (value, flags) => heard.length < MOST_WORDS && heard.push((flags << 16) | value),
    endTransfer: () => heard.length < MOST_WORDS && heard.push(END_OF_TRANSFER),
    takeReadPlan: () => undefined,
    reset() {},
    release() {},
  };
  bus.create({ masks, options, period, lead, sink, gauges: newGauges(0), events }).push(lead);
  return { heard, events };
}

function framed(reading: Reading, i2c: Layout["i2c"]): Reading {
  const { addresses = [] } = reading.options;
  if (reading.bus.id !== "i2c") return reading;
  const pair = [addresses[0] & ~1, addresses[0] | 1];
  return {
    ...reading,
    options: {
      ...reading.options,
      rawBytes: i2c === "raw",
      dcInAddress: i2c === "pair",
      addresses: i2c === "pair" ? pair : addresses,
    },
  };
}

function search(reading: Reading, lead: EdgeBatch, period: number): Layout | undefined {
  let { heard, events } = hear(reading, lead, period);
  const { addresses = [], rawBytes } = reading.options;
  const hasTwin = reading.bus.id === "i2c" && Boolean(events.devices.get(addresses[0] ^ 1)?.bytes);
  const i2c = hasTwin ? "pair" : rawBytes ? "raw" : undefined;
  if (hasTwin) ({ heard } = hear(framed(reading, i2c), lead, period));
  const isAt = (flags: number) => heard.some((word) => word >> 16 === flags);
  // A D/C that stays at one level sets nothing apart.
  const isMarked = hasDc(framed(reading, i2c)) && isAt(0) && isAt(DATA);
  if (!isLikeDisplayBus(reading, lead, events, heard.length, isMarked)) return undefined;
  const layout = findLayout(heard, isMarked, widthOf(reading) === 16 ? 2 : 1, reading.bus.id === "i2c");
  return layout && { ...layout, i2c };
}

/** The reading to use where no chip fits: one that draws the picture, if a layout is given or can be found. */
export async function recoverReading(reading: Reading, source: EdgeSource, given?: string): Promise<Reading> {
  const drawing = (layout: Layout) => ({ ...framed(reading, layout.i2c), chip: recoveredChip(layout) });
  if (given !== undefined) return drawing(parseLayout(given));
  if (widthOf(reading) === 4) return reading;
  const lead = await source.lead(reading.masks.dc || reading.bus.id === "spi3" ? LONG_STRETCH : SHORT_STRETCH);
  const layout = search(reading, lead, source.grid.period);
  return layout ? drawing(layout) : reading;
}
