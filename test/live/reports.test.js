import { createHash } from "node:crypto";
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

/** All that an object holds, as text. Constants, the store of words and a cache of glyphs are left out. */
function stateOf(root) {
  const seen = new Set();
  return JSON.stringify(root, (key, value) => {
    if (["chip", "tables", "traits", "connection", "store", "buffer", "glyphs"].includes(key)) return undefined;
    if (typeof value !== "object" || value === null) return value;
    if (seen.size === seen.add(value).size) return "seen";
    if (ArrayBuffer.isView(value)) return createHash("md5").update(value).digest("hex");
    return value instanceof Map || value instanceof Set ? [...value] : value;
  });
}

/** Decodes up to each of the cuts in turn. At each it makes a report, and holds the session to be as it was. */
async function decodeTo(cuts, { names, samples, levels }, options) {
  const reports = [];
  let session;
  let isDue = false;
  async function* edges() {
    for (const [i, end] of cuts.entries()) {
      const start = cuts[i - 1] ?? 0;
      isDue = true;
      yield {
        count: end - start,
        times: samples.slice(start, end).map((sample) => sample * PERIOD),
        levels: levels.slice(start, end),
      };
      // Quiet ends the wait for a prefix, and lets the last edge through.
      if (i === 0 || i === cuts.length - 1) yield* repeat(TICK_BATCH, 40);
    }
    isDue = true;
    yield TICK_BATCH;
  }
  const capture = {
    format: "test",
    channels: names.map((name) => ({ name })),
    facts: { ...newFacts(), samplePeriod: PERIOD },
    edges,
  };
  const { report } = await runOpened(capture, checkOptions(options), {
    onStart(_, started) {
      session = started;
    },
    onProgress(_, reportNow) {
      if (!isDue) return;
      isDue = false;
      const before = stateOf(session);
      reports.push(reportNow());
      expect(stateOf(session).split(",")).toEqual(before.split(","));
    },
  });
  // The meter hears of the last frame only when it ends.
  return [reports.at(-1), report].map((each) => ({ ...each, throughput: undefined }));
}

const pinsOf = ({ names }) => Object.fromEntries(names.map((name) => [name.toLowerCase(), name]));

test.each(FAMILIES.map((chip) => [chip.id, Object.keys(chip.buses)[0]]))(
  "reports on the way change nothing in the %s's session, and the last equals the final one",
  async (chip, bus) => {
    const sampled = runFirmware(FIRMWARE[chip], hostFor(chip, bus)).wave.sampled(1e9 / PERIOD);
    // A memory LCD holds an update back until it is whole.
    const count = Math.min(sampled.count, chip === "sharp" ? Infinity : 60_000);
    const random = seeded(count);
    const cuts = [80, ...[300, 1000, count, count].map((most) => 81 + random(Math.min(most, count) - 81)), count];
    const [live, final] = await decodeTo(
      cuts.sort((a, b) => a - b),
      sampled,
      { chip, bus, pins: pinsOf(sampled) },
    );
    expect(live).toEqual(final);
  },
);

test("a live report has the consequences of a finding, however often it is made", async () => {
  const host = hostFor("ssd1306", "spi4");
  // A whole frame in page mode never leaves the first page.
  host.reset();
  host.command(0xae, 0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0x00, 0x40, 0x8d, 0x14, 0x20, 0x02, 0xa1, 0xc8, 0xaf, 0xb0);
  host.data(Array.from({ length: 1024 }, (_, i) => i & 255));
  host.wait(20e6);
  const sampled = host.wave.sampled(1e9 / PERIOD);
  const options = { chip: "ssd1306", bus: "spi4", pins: pinsOf(sampled) };
  const [live, final] = await decodeTo([80, sampled.count - 1, sampled.count], sampled, options);
  expect(live.findings[0]).toMatchObject({
    code: "addressing-mode",
    count: 1,
    consequences: [{ code: "ram-unwritten" }],
  });
  expect(live).toEqual(final);
});
