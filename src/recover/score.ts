import type { Packing, Piece } from "./packings.js";

// How much like a picture some bytes are, when unpacked a certain way.

/** The neighbours that predict a pixel's top bit: three two rows up, five in the row above, and three to the west. */
const [ALL_ROUND, NEAREST, ALONG, ACROSS] = [0b111_11111_111, 0b000_01110_011, 0b111, 0b010_00100_000];
/** Room for neighbours beyond the edges, which read as 0. */
const MARGIN = 4;
const CONTEXTS = 1 << 11;
const counts = new Int32Array(2 * CONTEXTS);
const merged = new Int32Array(2 * CONTEXTS);

/** One colour of a stretch of the picture. */
export interface Channel {
  values: Uint8Array;
  width: number;
  height: number;
  depth: number;
}

const strideOf = ({ width }: Channel) => width + MARGIN;
const firstOf = (channel: Channel) => 2 * strideOf(channel) + MARGIN;

/** The whole lines of `bytes` from `first` up to `end`. */
export function unpack(bytes: Uint8Array, first: number, end: number, pitch: number, packing: Packing): Channel[] {
  const [cells, lines] = [pitch / packing.bytes, (end - first) / pitch];
  const source = { bytes, first, cells, lines, pitch, packing };
  return packing.pixels[0].map(({ depth }, colour) => {
    const [width, height] = [cells * packing.width, lines * packing.height];
    const channel = { values: new Uint8Array((width + MARGIN) * (height + 3)), width, height, depth };
    const stride = strideOf(channel);
    for (const [pixel, colours] of packing.pixels.entries()) {
      const corner = firstOf(channel) + Math.floor(pixel / packing.width) * stride + (pixel % packing.width);
      for (const piece of colours[colour].pieces) addPiece(channel.values, corner, stride, piece, source);
    }
    return channel;
  });
}

interface Cells {
  bytes: Uint8Array;
  first: number;
  cells: number;
  lines: number;
  pitch: number;
  packing: Packing;
}

/** Takes one piece from every cell. The first cell's goes to `corner`. */
function addPiece(values: Uint8Array, corner: number, stride: number, piece: Piece, source: Cells): void {
  const { byte, down, mask, up } = piece;
  const { bytes, first, cells, lines, pitch } = source;
  const { bytes: cellBytes, width, height } = source.packing;
  for (let line = 0; line < lines; line++) {
    const from = first + line * pitch + byte;
    const to = corner + line * height * stride;
    for (let cell = 0; cell < cells; cell++)
      values[to + cell * width] |= ((bytes[from + cell * cellBytes] >> down) & mask) << up;
  }
}

/** The bits that the counted events take if only the neighbours in `template` are known, with the cost of learning each context. */
function bitsWith(template: number, contexts: number): number {
  for (let context = 0; context < contexts; context++) {
    merged[2 * (context & template)] += counts[2 * context];
    merged[2 * (context & template) + 1] += counts[2 * context + 1];
  }
  let bits = 0;
  for (let at = 0; at <= 2 * template; at += 2) {
    const zeros = merged[at];
    const ones = merged[at + 1];
    const all = zeros + ones;
    if (all === 0) continue;
    bits += 1 + 0.5 * Math.log2(all);
    if (zeros && ones) bits += zeros * Math.log2(all / zeros) + ones * Math.log2(all / ones);
    merged[at] = merged[at + 1] = 0;
  }
  return bits;
}

function countTopBits(channel: Channel): void {
  const { values, width, height } = channel;
  const stride = strideOf(channel);
  const shift = channel.depth - 1;
  for (let y = 0; y < height; y++) {
    let at = firstOf(channel) + y * stride;
    let west = 0;
    let above = ((values[at - stride] >> shift) << 1) | (values[at - stride + 1] >> shift);
    let higher = values[at - 2 * stride] >> shift;
    for (let x = 0; x < width; x++, at++) {
      const bit = values[at] >> shift;
      above = ((above << 1) | (values[at - stride + 2] >> shift)) & 31;
      higher = ((higher << 1) | (values[at - 2 * stride + 1] >> shift)) & 7;
      counts[2 * (west | (above << 3) | (higher << 8)) + bit]++;
      west = ((west << 1) | bit) & 7;
    }
  }
}

/** A lower bit follows the one above it in two-tone pictures, and the neighbours' where their higher bits are the same. */
function countLowerBits(channel: Channel, shift: number): void {
  const { values, width, height } = channel;
  const stride = strideOf(channel);
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = firstOf(channel) + y * stride; x < width; x++, at++) {
      const own = values[at] >> shift;
      const west = values[at - 1] >> shift;
      const north = values[at - stride] >> shift;
      const context =
        ((own >> 1) & 1) |
        ((west & 1) << 1) |
        ((1 + Math.sign((west >> 1) - (own >> 1))) << 2) |
        ((north & 1) << 4) |
        ((1 + Math.sign((north >> 1) - (own >> 1))) << 5);
      counts[2 * context + (own & 1)]++;
    }
  }
}

/** Each coding lists the templates that it may choose from, for top bits and for lower ones. */
const CODINGS = {
  both: [
    [ALL_ROUND, NEAREST],
    [0b111_111_1, 1],
  ],
  along: [[ALONG], [0b111_1, 1]],
  across: [[ACROSS], [0b111_000_1, 1]],
};

/** The bits that a small context model needs for the channels. */
export function cost(channels: Channel[], coding: keyof typeof CODINGS = "both"): number {
  const [top, lower] = CODINGS[coding];
  const least = (templates: number[], contexts: number) => {
    const bits = Math.min(...templates.map((template) => bitsWith(template, contexts)));
    counts.fill(0, 0, 2 * contexts);
    return bits;
  };
  let bits = 0;
  for (const channel of channels) {
    countTopBits(channel);
    bits += least(top, CONTEXTS);
    for (let shift = 0; shift < channel.depth - 1; shift++) {
      countLowerBits(channel, shift);
      bits += least(lower, 1 << 7);
    }
  }
  return bits;
}

/** The share that knowing both directions saves over the better one alone. */
export const savedShare = (channels: Channel[]) =>
  1 - cost(channels) / Math.min(cost(channels, "along"), cost(channels, "across"));

/** A dither shows the grey that it stands for in patches of this size. */
const PATCH = 3;

/** How well brightness goes on across the seams between cells, sideways and downwards: a correlation, 0 for none. */
export function seams([channel]: Channel[], packing: Packing): number[] {
  const { values, width, height } = channel;
  const stride = strideOf(channel);
  const correlation = (isDown: boolean, size: number) => {
    const patch = (corner: number) => {
      let sum = 0;
      for (let i = 0; i < size * size; i++) sum += values[corner + Math.floor(i / size) * stride + (i % size)];
      return sum;
    };
    const [stepX, stepY] = isDown ? [size, packing.height] : [packing.width, size];
    const firstSeam = (cell: number) => Math.ceil(size / cell) * cell;
    let [n, a, b, aa, bb, ab] = [0, 0, 0, 0, 0, 0];
    for (let y = isDown ? firstSeam(stepY) : 0; y + size <= height; y += stepY) {
      for (let x = isDown ? 0 : firstSeam(stepX); x + size <= width; x += stepX) {
        const at = firstOf(channel) + y * stride + x;
        const after = patch(at);
        const before = patch(at - size * (isDown ? stride : 1));
        n++;
        a += after;
        b += before;
        aa += after * after;
        bb += before * before;
        ab += after * before;
      }
    }
    return (n * ab - a * b) / Math.sqrt((n * aa - a * a) * (n * bb - b * b)) || 0;
  };
  return [false, true].map((isDown) => Math.max(correlation(isDown, 1), correlation(isDown, PATCH)));
}
