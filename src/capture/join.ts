import { warn } from "./facts.js";
import { mergeSources, untilCut } from "./merge.js";
import type { Capture, CaptureFacts, EdgeBatch } from "./types.js";

export type Part = Omit<Capture, "format">;

/** Each fact is as poor as in the poorest part. */
function gatherFacts(parts: readonly Part[], into: CaptureFacts): void {
  const all = parts.map(({ facts }) => facts);
  const most = (values: (number | undefined)[]) => {
    const known = values.filter((value) => value !== undefined);
    return known.length ? Math.max(...known) : undefined;
  };
  const cutEnds = all.flatMap(({ cutShort, end }) => (cutShort && end !== undefined ? [end] : []));
  into.samplePeriod = most(all.map(({ samplePeriod }) => samplePeriod));
  into.rounding = most(all.map(({ rounding }) => rounding)) ?? 0;
  into.timesCollide = all.some(({ timesCollide }) => timesCollide);
  into.cutShort ||= cutEnds.length > 0;
  into.end = cutEnds.length ? Math.min(...cutEnds) : most(all.map(({ end }) => end));
  if (all.some(({ analog }) => analog))
    into.analog = parts.flatMap(({ channels, facts }) => channels.map((_, index) => facts.analog?.[index]));
  for (const warning of all.flatMap(({ warnings }) => warnings)) warn(into, warning);
}

/** One capture from several on the same time axis, each with facts of its own. */
export function joinCaptures(format: string, parts: readonly Part[], facts: CaptureFacts): Capture {
  const places = parts.flatMap((part) => part.channels.map((_, index) => ({ part, index })));
  async function* gathering(batches: AsyncIterable<EdgeBatch>): AsyncGenerator<EdgeBatch> {
    try {
      for await (const batch of batches) {
        gatherFacts(parts, facts);
        yield batch;
      }
    } finally {
      gatherFacts(parts, facts);
    }
  }
  gatherFacts(parts, facts);
  return {
    format,
    channels: parts.flatMap(({ channels }) => channels),
    facts,
    edges(selection) {
      const sources = parts.flatMap((part) => {
        const bits = [...selection.keys()].filter((bit) => places[selection[bit]].part === part);
        return bits.length ? [{ bits, batches: part.edges(bits.map((bit) => places[selection[bit]].index)) }] : [];
      });
      return untilCut(gathering(sources.length === 1 ? sources[0].batches : mergeSources(sources)), facts);
    },
  };
}
