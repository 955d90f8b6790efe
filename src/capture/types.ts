/** A file, wherever it lives. */
export interface CaptureFile {
  name: string;
  /** Left out for a pipe, whose `stream` is called once, without a range. */
  size?: number;
  stream(start?: number, end?: number): AsyncIterable<Uint8Array>;
}

/** With `mayReuse`, the caller is done with each chunk when it asks for the next. */
export type Gunzip = (compressed: AsyncIterable<Uint8Array>, mayReuse?: boolean) => AsyncIterable<Uint8Array>;

export interface ReadOptions {
  /** Hertz. Needed for a file with neither times nor a rate; otherwise it sets the resolution. */
  sampleRate?: number;
  /** Volts at which an oscilloscope trace counts as high. Default: halfway between its two levels. */
  threshold?: number;
  /** The input is bare samples of this many bytes: 1, 2 or 4. Needs `sampleRate`. */
  raw?: number;
  gunzip: Gunzip;
}

export interface Channel {
  name: string;
  /** The analyzer's own channel number, where the file gives one. */
  number?: number;
  /** Other names of the same wire, such as a simulator's scoped names. */
  aliases?: string[];
}

/**
 * The levels after each change: bit i is the i-th selected channel. A capture's first entry holds the starting
 * levels. The arrays are reused, so a batch is valid only until the next one is asked for.
 */
export interface EdgeBatch {
  count: number;
  times: Float64Array;
  levels: Int32Array;
}

export interface Slope {
  count: number;
  /** The slowest passage between two marks, in nanoseconds, and when it began. */
  slowest: number;
  time: number;
}

export interface Slopes {
  rise: Slope;
  fall: Slope;
}

/** The percentages of the swing between which a datasheet measures a slope. */
export type SlopeMarks = "10-90" | "20-80" | "30-70";

/** What an oscilloscope trace shows beyond its logic levels. */
export interface AnalogFacts {
  low: number;
  high: number;
  threshold: number;
  /** Uncertainty on top of the sampling: the longest that an edge stayed near the threshold. */
  blur: number;
  slopes: Record<SlopeMarks, Slopes>;
}

/** Filled in as the file is read; complete once the last batch is out. Times are nanoseconds. */
export interface CaptureFacts {
  samplePeriod?: number;
  /** Every time is a sample's number times that period. */
  isSampled?: boolean;
  /** The step to which the file's timestamps were rounded; 0 where they are exact. */
  rounding: number;
  /** Different changes carry the same timestamp, so the times were rounded after the capture. */
  timesCollide: boolean;
  /** The file ends part-way. */
  cutShort: boolean;
  end?: number;
  warnings: string[];
  /** By channel index, if the file has voltages. A logic channel has none. */
  analog?: (AnalogFacts | undefined)[];
  /** The channels that are the bus's pins, once that is known. The others' slow edges then blur nothing. */
  pins?: readonly number[];
}

/** One thing that an analyzer decoded. An I2C transfer begins with its address. Times are nanoseconds. */
export interface TableRow {
  kind: "address" | "byte" | "stop";
  start: number;
  /** The same as `start`, where the table gives no length. */
  end: number;
  /** On SPI, from MOSI. An address is as the table has it, of 7 or 8 bits. */
  value: number;
  miso: number | undefined;
  isRead: boolean;
  isAcknowledged: boolean;
}

/** Bytes that an analyzer has already decoded. */
export interface DecodedTable {
  /** Undefined for a plain list, whose lines each end in a "stop". */
  bus: "spi" | "i2c" | undefined;
  /** If not, the n-th byte is at n microseconds. */
  hasTimes: boolean;
  /** Its I2C addresses are known to have 7 bits. */
  hasShortAddresses?: boolean;
  /** Reads the table, once. */
  rows(): AsyncIterable<TableRow[]>;
}

export interface Capture {
  format: string;
  channels: Channel[];
  facts: CaptureFacts;
  /** Set if the file holds decoded bytes. It then has no edges to read. */
  table?: DecodedTable;
  /** Reads the capture, once. `selection` lists up to 32 channel indexes. */
  edges(selection: readonly number[]): AsyncIterable<EdgeBatch>;
}
