import type { Picture } from "../engine/picture.js";
import { packBlock } from "./block-list.js";
import { unpack } from "./packing.js";
import {
  BLOCK_SIZE,
  type Columns,
  type EdgeColumns,
  type InstructionColumns,
  type PackedPicture,
  type Recording,
  type ValueColumns,
  wordCode,
} from "./recording.js";
import { PicturePacker } from "./tiles.js";

// Pages of format 2 hold their columns unpacked, words of 16 bits under their flags, and for each pixel the number of
// its word in place of the time.

/** Each plane is as `pack` gives it. */
export type SecondPicture = Omit<PackedPicture, "tiles"> & Record<"pixels" | "writers" | "words", Uint8Array>;

export type SecondBlock<C extends Columns> = C & { serial: number };

export interface SecondRecording extends Omit<Recording, "edges" | "words" | "framing" | "instructions" | "frames"> {
  edges: SecondBlock<EdgeColumns>[];
  words: SecondBlock<ValueColumns>[];
  framing: SecondBlock<ValueColumns>[];
  instructions: SecondBlock<InstructionColumns>[];
  frames: { time: number; glass: SecondPicture; ram: SecondPicture }[];
}

const packed = <C extends Columns>(blocks: SecondBlock<C>[]) =>
  blocks.map(({ serial, ...columns }) => packBlock(columns as unknown as C, serial));

export function fromSecondFormat({ edges, words, framing, instructions, frames, ...same }: SecondRecording): Recording {
  const ends = new Map(words.map((block) => [block.serial, block.ends]));
  const packers = { glass: new PicturePacker(), ram: new PicturePacker() };
  const pictureOf = ({ pixels, writers, words, ...shape }: SecondPicture): Picture => {
    const plane = (bytes: Uint8Array) => unpack(bytes, new Int32Array(shape.width * shape.height));
    const timeOf = (word: number) => ends.get(Math.floor(word / BLOCK_SIZE))?.[word % BLOCK_SIZE] ?? Number.NaN;
    return {
      ...shape,
      pixels: plane(pixels),
      writers: plane(writers),
      times: new Float64Array(plane(words)).map(timeOf),
    };
  };
  return {
    ...same,
    edges: packed(edges),
    words: packed(
      words.map((block) => ({ ...block, values: block.values.map((old) => wordCode(old & 0xffff, old >> 16)) })),
    ),
    framing: packed(framing),
    instructions: packed(instructions),
    frames: frames.map(({ time, glass, ram }) => ({
      time,
      glass: packers.glass.pack(pictureOf(glass)),
      ram: packers.ram.pack(pictureOf(ram)),
    })),
  };
}
