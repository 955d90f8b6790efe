import { expect, test } from "vitest";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toStoredSigrok } from "../../captures/generator/formats.js";
import { BUSES } from "../../decoders/index.js";
import { CHIPS } from "../../src/chips/registry.js";
import { HYPOTHESES } from "../../src/diagnose/departures/index.js";
import { wiresOf } from "../../src/identify/bus.js";
import { identify } from "../../src/identify/identify.js";
import { nameOf } from "../../src/identify/names.js";
import { Trials } from "../../src/identify/trial.js";
import { analyze } from "../../src/index.js";
import { EdgePrefix, WordStore } from "../../src/session/word-store.js";
import { hostFor, seeded } from "../support.js";

// These two hold identification to saying "unknown" as chips are added.

const RATE = 4e6;

test.each(CHIPS.map((chip) => [chip.id, chip]))("with its family left out, %s firmware is no chip", (id, chip) => {
  const {
    names,
    samples,
    levels,
    count: all,
  } = runFirmware(FIRMWARE[id], hostFor(id, Object.keys(chip.buses)[0])).wave.sampled(RATE);
  const count = Math.min(all, 150_000);
  const prefix = {
    count,
    times: Float64Array.from(samples.slice(0, count), (sample) => (sample * 1e9) / RATE),
    levels: Int32Array.from(levels.slice(0, count)),
  };
  const wires = wiresOf(
    prefix,
    names.map((name) => nameOf({ name })),
    1e9 / RATE,
  );
  const trials = new Trials(new WordStore(new EdgePrefix(prefix, 1e9 / RATE)));
  const fitting = (chips) =>
    identify(wires, trials, { masks: {}, buses: Object.values(BUSES), chips, hypotheses: HYPOTHESES }).fits.map(
      (fit) => fit.chip.id,
    );
  expect(fitting(CHIPS)).toContain(id);
  expect(fitting(CHIPS.filter(({ family }) => family.id !== chip.family.id))).toEqual([]);
});

// On a dedicated bus any data is a picture: there the wires are the evidence.
const PORTS = Object.keys(BUSES)
  .filter((bus) => !BUSES[bus].isDedicated)
  .flatMap((bus) =>
    [1, 2, 3, 4].map((seed) => {
      const chips = CHIPS.filter(({ buses }) => buses[bus]);
      return [bus, seed, chips[(seed * 7) % chips.length].id];
    }),
  );

test.each(PORTS)("random traffic on %s (seed %i) is no chip, no fault and not ok", async (bus, seed, wiredFor) => {
  const random = seeded(seed * 7919);
  const host = hostFor(wiredFor, bus);
  const longest = [2, 5, 20, 60][seed % 4];
  for (let i = 0; i < 100; i++) {
    host
      .send(
        random(2) === 1,
        Array.from({ length: 1 + random(longest) }, () => random(256)),
      )
      .wait(random(100) * 1000);
  }
  const capture = host.wave.sampled(RATE);
  const names = seed % 2 ? capture.names : capture.names.map((_, i) => `Channel ${i}`);
  const { report } = await analyze(toStoredSigrok({ ...capture, names }));
  expect(report).toMatchObject({ chip: "none", screen: null, status: "inconclusive" });
});
