import { SECOND } from "../base/units.js";
import { type Bytes, slices, TICK } from "./bytes.js";
import { EdgeBuffer, TICK_BATCH } from "./edge-buffer.js";
import { markCutShort } from "./facts.js";
import { SampleScanner, SCAN_SIZE } from "./samples.js";
import type { Capture, CaptureFacts } from "./types.js";

/** Bare samples of `unit` bytes, low byte first. A live stream gets a batch for each chunk, even if it is empty. */
export function openRaw(bytes: Bytes, unit: number, rate: number, facts: CaptureFacts): Capture {
  const period = SECOND / rate;
  facts.samplePeriod = period;
  facts.isSampled = true;
  return {
    format: `raw ${unit * 8}-bit samples`,
    channels: Array.from({ length: unit * 8 }, (_, number) => ({ name: `D${number}`, number })),
    facts,
    async *edges(selection) {
      const out = new EdgeBuffer();
      const scanner = new SampleScanner(unit, selection, period, out);
      for await (const chunk of slices(bytes, SCAN_SIZE)) {
        scanner.scan(chunk);
        facts.end = scanner.samples * period;
        yield chunk === TICK ? TICK_BATCH : out.take();
      }
      if (scanner.isInsideSample) markCutShort(facts, "inside its last sample");
    },
  };
}
