import fc from "fast-check";
import { expect, test } from "vitest";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { BUSES } from "../../decoders/index.js";
import { DATA_ROLES } from "../../decoders/types.js";
import { CHIPS } from "../../src/chips/registry.js";
import { hostFor, seeded } from "../support.js";

const PERIOD = 20;
const CALLS = ["word", "takeReadPlan", "reset", "release", "endTransfer", "busyPin", "framing"];
const ADDRESSES = Array.from({ length: 128 }, (_, address) => address);

/** Random words, as the host of a chip on this bus sends them. */
function words(chip, bus, random) {
  const host = hostFor(chip.id, bus.id);
  // These decoders pass nothing on until they have seen a picture.
  const needsPicture = bus.id === "apa102" || bus.id === "segments-595";
  if (needsPicture) runFirmware(FIRMWARE[chip.id], host);
  for (let i = 0; i < 4; i++) host.send(random(2) === 1, [random(256), random(256), random(256)].slice(random(3)));
  const { names, count, samples, levels } = host.wave.sampled(1e9 / PERIOD);
  const edges = Array.from({ length: needsPicture ? Math.min(count, 1500) : count }, (_, i) => [samples[i], levels[i]]);
  return { roles: names.map((name) => name.toLowerCase()), edges };
}

/** Lines that move at random, the first ones most. This needs no host, so it serves any bus. */
function noise(bus, random) {
  const data = bus.parallel ? DATA_ROLES.slice(0, 8) : [];
  const roles = [...new Set([...bus.required.flat(), ...data, ...bus.optional])].slice(0, 30);
  const edges = [[0, random(2 ** roles.length)]];
  while (edges.length < 400) {
    const [sample, levels] = edges.at(-1);
    edges.push([sample + [1, 3, 10, 40][random(4)], levels ^ (1 << random(1 + random(roles.length)))]);
  }
  return { roles, edges };
}

/** Crosstalk: one line is wrong for a single sample, just before or just after another moves. */
function withDips({ roles, edges }, random) {
  const dipped = edges.flatMap(([sample, levels], i) => {
    const next = edges[i + 1]?.[0] ?? sample;
    if (next - sample < 3 || random(12)) return [[sample, levels]];
    const wrong = levels ^ (1 << random(roles.length));
    const before = [sample, levels, next - 1, wrong];
    const after = [sample, wrong, sample + 1, levels];
    const pairs = random(2) ? before : after;
    return [pairs.slice(0, 2), pairs.slice(2)];
  });
  return { roles, clean: edges, edges: dipped };
}

const batchOf = (edges) => ({
  count: edges.length,
  times: Float64Array.from(edges, ([sample]) => sample * PERIOD),
  levels: Int32Array.from(edges, ([, levels]) => levels),
});

/** All that a decoder tells its sink, counts and measures, when each batch has `nextSize()` edges. */
function outcome(bus, { roles, edges, clean }, nextSize) {
  const calls = [];
  const listener = (name) => [name, (...args) => void calls.push([name, ...structuredClone(args)])];
  const sink = Object.fromEntries(CALLS.map(listener));
  const [gauges, events] = [newGauges(PERIOD), new BusEvents()];
  for (const gauge of Object.values(gauges)) gauge.tally(10 * PERIOD);
  gauges.resetPulse.unnoticedBelow = 5 * PERIOD;
  const masks = Object.fromEntries(roles.map((role, bit) => [role, 1 << bit]));
  const options = { addresses: ADDRESSES };
  const decoder = bus.create({ masks, options, period: PERIOD, prefix: batchOf(clean), sink, gauges, events });
  for (let from = 0; from < edges.length; ) {
    const batch = batchOf(edges.slice(from, from + nextSize()));
    from += batch.count;
    decoder.push(batch);
    // Readers reuse their arrays.
    batch.times.fill(Number.NaN);
    batch.levels.fill(-1);
  }
  decoder.finish();
  const measured = Object.entries(gauges).map(([id, { count, worstStart, worstEnd, tallies }]) => [
    id,
    count,
    worstStart,
    worstEnd,
    tallies[0].failed,
  ]);
  return { calls, events, measured };
}

test.each(Object.keys(BUSES))("%s decodes the same wherever the batches of edges are cut", (id) => {
  const bus = BUSES[id];
  const chip = CHIPS.find(({ buses }) => buses[id]);
  let heard = 0;
  const holds = (seed) => {
    const random = seeded(seed);
    const capture = withDips(chip && random(3) ? words(chip, bus, random) : noise(bus, random), random);
    const whole = outcome(bus, capture, () => Infinity);
    heard += whole.calls.length;
    expect(outcome(bus, capture, () => 1)).toEqual(whole);
    expect(outcome(bus, capture, () => random(90))).toEqual(whole);
  };
  fc.assert(fc.property(fc.noBias(fc.nat()), holds), { seed: 24, numRuns: 10, endOnFailure: true });
  expect(heard).toBeGreaterThan(0);
});
