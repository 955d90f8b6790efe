import { Waveform } from "../../captures/generator/waveform.js";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { BUSES } from "../../decoders/index.js";
import { decoderFor } from "../../decoders/spikes.js";
import { DATA, READ, UNSEEN } from "../../decoders/types.js";

/** Each bit of a value, the highest first, as `steps(bit)` sends it. */
export const bitsOf = (value, count, steps) =>
  Array.from({ length: count }, (_, i) => steps((value >> (count - 1 - i)) & 1)).join(" ");

/**
 * Draws a script. `pins` are the channels with their starting levels.
 * In the script, "cs=0" sets a pin and a number waits that many nanoseconds. It begins at 1000 ns.
 */
export function drawn(pins, script) {
  const wave = new Waveform(pins);
  for (const step of `${script} 1000`.trim().split(/\s+/)) {
    const [pin, level] = step.split("=");
    if (level) wave.set(pin, Number(level));
    else wave.wait(Number(pin));
  }
  return wave;
}

/** The edges of a drawing, with each of its nanoseconds taken as one sample of `period`. */
export const stretched = ({ edges: { count, times, levels } }, period, start = 0) => ({
  count,
  times: times.subarray(0, count).map((time) => start + time * period),
  levels,
});

/** A piece of script, so many times. */
export const times = (count, script) => `${script} `.repeat(count);

const used = (all, figure) =>
  Object.fromEntries(Object.entries(all).flatMap(([name, each]) => (each?.count ? [[name, figure(each)]] : [])));

/** For each interval that occurs: its worst length, and how often it is measured. */
export const measuredBy = (gauges) => used(gauges, ({ worstStart, worstEnd, count }) => [worstEnd - worstStart, count]);

/**
 * Runs one decoder on a script, whose pins are named by their roles. With a `period`, its numbers count samples.
 * `rows` are those of a table of bytes, in place of the script's edges.
 */
export function heard(bus, pins, script, { options = {}, plans = {}, arm, period = 1, filtersSpikes, rows } = {}) {
  const wave = drawn(pins, script);
  const edges = stretched(wave, period);
  const [words, told, calls, framing, gauges, events] = [[], [], [], [], newGauges(period), new BusEvents()];
  let plan;
  const sink = {
    word(value, flags, start, end) {
      const shown = flags & UNSEEN ? "?" : value.toString(16).toUpperCase().padStart(2, "0");
      words.push(`${flags & DATA ? "D" : "C"}${flags & READ ? "R" : ""} ${shown}`);
      told.push({ flags, span: [start, end] });
      plan = flags ? undefined : plans[value];
    },
    takeReadPlan: () => plan,
    reset: (time) => calls.push(`reset ${time}`),
    release: (time) => calls.push(`release ${time}`),
    endTransfer: (time) => calls.push(`end ${time}`),
    busyPin: (isHigh, time) => calls.push(`busy=${Number(isHigh)} ${time}`),
    framing: (part) => framing.push(part),
  };
  arm?.(gauges);
  const masks = Object.fromEntries(wave.names.map((role, bit) => [role, 1 << bit]));
  const setup = { masks, options, period, prefix: edges, sink, gauges, events };
  const decoder = filtersSpikes ? decoderFor(BUSES[bus], setup) : BUSES[bus].create(setup);
  if (rows) for (const row of rows) decoder.takeRow(row);
  else decoder.push(edges);
  decoder.finish();
  return {
    words,
    /** For each word: its start, and the edge that latched it. */
    spans: told.map(({ span }) => span),
    flags: told.map(({ flags }) => flags),
    calls,
    framing,
    events,
    measured: measuredBy(gauges),
    counted: used(events, ({ count }) => count),
  };
}
