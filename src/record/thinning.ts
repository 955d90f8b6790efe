import { SECOND } from "../base/units.js";
import type { Report } from "../report/report.js";
import type { Block, Frame } from "./recording.js";

/** Up to `most` blocks from the start and the end, and besides them those around each of `times`. */
export function thinBlocks<B extends Block>(blocks: B[], most: number, times: readonly number[]): B[] {
  if (blocks.length <= most) return blocks;
  const wanted = new Set<number>();
  for (const time of times) {
    const at = blocks.findLastIndex((block) => block.times[0] <= time);
    const inside = blocks[at]?.times ?? [];
    wanted.add(at);
    // A moment near a block's edge needs the neighbour too.
    if (time <= inside[inside.length >> 2]) wanted.add(at - 1);
    if (time >= inside[inside.length - 1 - (inside.length >> 2)]) wanted.add(at + 1);
  }
  const head = Math.ceil(most * 0.75);
  return blocks.filter((_, at) => at < head || at >= blocks.length - (most - head) || wanted.has(at));
}

export const frameBytes = (frames: readonly Frame[]) =>
  frames.reduce((sum, { glass, ram }) => sum + glass.deflated.length + ram.deflated.length, 0);

/** Every other frame, and the last. */
export const halveFrames = (frames: Frame[]) => frames.filter((_, at) => at % 2 === 0 || at === frames.length - 1);

/** The moments that a report points at. */
export function momentsOf({ findings, timing }: Report): number[] {
  const ofFindings = findings.flatMap((each) => [each, ...each.consequences]).flatMap(({ time }) => time ?? []);
  return [...ofFindings, ...timing.flatMap(({ examples }) => examples.flatMap(({ start, end }) => [start, end]))].map(
    (time) => time * SECOND,
  );
}
