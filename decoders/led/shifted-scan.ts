import { EdgeBuffer } from "../../src/capture/edge-buffer.js";
import { EdgeDecoder } from "../serial.js";
import type { Bus, Decoder, DecoderSetup } from "../types.js";
import { MOSTLY, usualOf } from "../wires/direct.js";
import { findScan } from "../wires/multiplexed.js";
import { ScanDecoder } from "./multiplexed.js";

/** Seven segments and two digits, up to four 74HC595s. */
const [FEWEST_OUTPUTS, MOST_OUTPUTS] = [9, 32];
/** Some 200 latches of 16 bits. */
const EDGES_STUDIED = 8192;

/** Shift registers with a latch. The last bit that is shifted in is output 0. */
class Outputs extends EdgeDecoder {
  private shift = 0;
  private clocks = 0;

  constructor(
    setup: DecoderSetup,
    private readonly latch: (outputs: number, time: number, clocks: number) => void,
  ) {
    super(setup);
  }

  protected step(before: number, now: number, time: number): void {
    const { scl = 0, sda = 0, cs2 = 0, cs = cs2 } = this.setup.masks;
    if (now & ~before & scl) [this.shift, this.clocks] = [(this.shift << 1) | (now & sda ? 1 : 0), this.clocks + 1];
    if (!(now & ~before & cs) || this.clocks === 0) return;
    this.latch(this.shift, time, this.clocks);
    this.clocks = 0;
  }
}

/** Finds the segment and digit lines among the outputs, as it would among a capture's channels. */
function create(setup: DecoderSetup): Decoder {
  const [prefix, sizes] = [new EdgeBuffer(), [] as number[]];
  const study = new Outputs(setup, (outputs, time, clocks) => {
    sizes.push(clocks);
    prefix.push(time, outputs & (2 ** clocks - 1));
  });
  study.push({ ...setup.prefix, count: Math.min(setup.prefix.count, EDGES_STUDIED) });
  const { usual: size, share } = usualOf(sizes);
  const changesOf = (mask: number) =>
    prefix.levels.subarray(1, prefix.count).filter((now, i) => (now ^ prefix.levels[i]) & mask).length;
  const isChain = share >= MOSTLY && size >= FEWEST_OUTPUTS && size <= MOST_OUTPUTS;
  const lines = Array.from({ length: isChain ? size : 0 }, (_, bit) => ({
    mask: 1 << bit,
    changes: changesOf(1 << bit),
  }));
  const masks = findScan({ prefix, lines });
  if (!masks?.dig2) return { push() {}, finish() {} };
  const scan = new ScanDecoder({ ...setup, masks, prefix });
  const edge = { count: 1, times: new Float64Array(1), levels: new Int32Array(1) };
  return new Outputs(setup, (outputs, time) => {
    [edge.times[0], edge.levels[0]] = [time, outputs];
    scan.push(edge);
  });
}

export const shiftedScan: Bus = {
  id: "segments-595",
  name: "segment and digit lines behind shift registers",
  required: [["scl"], ["sda"], ["cs", "cs2"]],
  optional: [],
  parallel: false,
  carrier: "spi4",
  options: [],
  intervals: {},
  create,
};
