import { median } from "../../src/base/numbers.js";
import { EdgeBuffer } from "../../src/capture/edge-buffer.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { dedicatedBus } from "../dedicated.js";
import { EdgeWalker } from "../serial.js";
import type { Decoder, DecoderSetup, Masks } from "../types.js";
import { findScan } from "../wires/multiplexed.js";
import { EDGES_STUDIED, ScanDecoder } from "./multiplexed.js";

/** Shift registers with a latch. The last bit that is shifted in is output 0. */
class Outputs extends EdgeWalker {
  private shift = 0;
  private clocks = 0;

  constructor(
    private readonly masks: Masks,
    private readonly latch: (outputs: number, time: number, clocks: number) => void,
  ) {
    super();
  }

  protected step(before: number, now: number, time: number): void {
    const { scl = 0, sda = 0, cs = 0 } = this.masks;
    if (now & ~before & scl) [this.shift, this.clocks] = [(this.shift << 1) | (now & sda ? 1 : 0), this.clocks + 1];
    if (!(now & ~before & cs) || this.clocks === 0) return;
    this.latch(this.shift, time, this.clocks);
    this.clocks = 0;
  }
}

/** The first levels of the outputs, and the segment and digit lines among them, found as among a capture's channels. */
export function scanBehind(pins: Masks, edges: EdgeBatch): { masks: Masks; prefix: EdgeBatch } | undefined {
  const [prefix, sizes] = [new EdgeBuffer(), [] as number[]];
  const study = new Outputs(pins, (outputs, time, clocks) => {
    // The capture may begin inside the first word.
    if (sizes.push(clocks) > 1) prefix.push(time, outputs & (2 ** clocks - 1));
  });
  study.push({ ...edges, count: Math.min(edges.count, EDGES_STUDIED) });
  const levels = prefix.levels.subarray(0, prefix.count);
  const lines = Array.from({ length: Math.min(32, median(sizes) ?? 0) }, (_, bit) => ({
    mask: 1 << bit,
    changes: levels.filter((now, i) => i > 0 && (now ^ levels[i - 1]) & (1 << bit)).length,
  }));
  const masks = findScan({ prefix, lines });
  return masks?.dig2 ? { masks, prefix } : undefined;
}

function create(setup: DecoderSetup): Decoder {
  const found = scanBehind(setup.masks, setup.prefix);
  if (!found) return { push() {}, finish() {} };
  const scan = new ScanDecoder({ ...setup, ...found });
  const edge = { count: 1, times: new Float64Array(1), levels: new Int32Array(1) };
  return new Outputs(setup.masks, (outputs, time) => {
    [edge.times[0], edge.levels[0]] = [time, outputs];
    scan.push(edge);
  });
}

export const shiftedScan = dedicatedBus({
  id: "segments-595",
  name: "segment and digit lines behind shift registers",
  required: [["scl"], ["sda"], ["cs"]],
  create,
});
