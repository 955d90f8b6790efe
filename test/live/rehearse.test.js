import { expect, test } from "vitest";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { TICK_BATCH } from "../../src/capture/edge-buffer.js";
import { newFacts } from "../../src/capture/facts.js";
import { CHIPS } from "../../src/chips/registry.js";
import { checkOptions } from "../../src/options/options.js";
import { runOpened } from "../../src/pipeline/run.js";
import { hostFor, repeat, seeded } from "../support.js";

const FAMILIES = [...new Map(CHIPS.toReversed().map((chip) => [chip.family.id, chip])).values()];
const PERIOD = 250;

/** Decodes up to each of the cuts in turn, and asks for a report at those that `asks` holds for. */
async function decodeTo(cuts, { names, samples, levels }, options, asks) {
  const [log, reports] = [[], []];
  async function* edges() {
    for (const [i, end] of cuts.entries()) {
      const start = cuts[i - 1] ?? 0;
      yield {
        count: end - start,
        times: samples.slice(start, end).map((sample) => sample * PERIOD),
        levels: levels.slice(start, end),
      };
      // Ends the wait for a prefix.
      if (i === 0) yield* repeat(TICK_BATCH, 40);
    }
  }
  const capture = {
    format: "test",
    channels: names.map((name) => ({ name })),
    facts: { ...newFacts(), samplePeriod: PERIOD },
    edges,
  };
  const { report, display } = await runOpened(capture, checkOptions(options), {
    onInstruction: (each) => log.push(each),
    onProgress: (_, reportNow) => asks && reports.push(structuredClone(reportNow())),
  });
  return { reports, report, rest: { log, pixels: display.picture("glass").pixels.join() } };
}

test.each(FAMILIES.map((chip) => [chip.id, Object.keys(chip.buses)[0]]))(
  "a report on the way is the one that the %s's capture would end with there, and leaves no trace",
  async (chip, bus) => {
    const sampled = runFirmware(FIRMWARE[chip], hostFor(chip, bus), 1).wave.sampled(1e9 / PERIOD);
    const options = { chip, bus, pins: Object.fromEntries(sampled.names.map((name) => [name.toLowerCase(), name])) };
    const count = Math.min(sampled.count, 100_000);
    const random = seeded(count);
    const cuts = [
      80,
      ...[300, 1000, count, count, count].map((most) => 81 + random(Math.min(most, count) - 81)),
      count,
    ].sort((a, b) => a - b);
    const [asked, unasked] = [
      await decodeTo(cuts, sampled, options, true),
      await decodeTo(cuts, sampled, options, false),
    ];
    expect([asked.report, asked.rest]).toEqual([unasked.report, unasked.rest]);
    const { report } = await decodeTo(cuts.slice(0, 5), sampled, options, false);
    expect(asked.reports.find(({ capture }) => capture.edges === report.capture.edges)).toEqual(report);
  },
);
