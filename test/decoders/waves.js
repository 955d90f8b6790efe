// Runs one decoder, or one recogniser, on a waveform: no file, no identification and no chip.
import { Waveform } from "../../captures/generator/waveform.js";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { BUSES } from "../../decoders/index.js";
import { DATA, READ } from "../../decoders/types.js";
import { wiresOf } from "../../src/identify/bus.js";
import { nameOf } from "../../src/identify/names.js";

export { upTo } from "../../src/base/numbers.js";
export const [US, MS] = [1e3, 1e6];
export const repeat = (value, count) => new Array(count).fill(value);
export const lowPins = (names) => Object.fromEntries(names.split(" ").map((name) => [name, 0]));

/** The bits of a value, the highest first. */
export const bits = (value, count) => Array.from({ length: count }, (_, i) => (value >>> (count - 1 - i)) & 1);

/** In a script, "CS=0" sets a pin and a number waits that many nanoseconds. */
export function run(wave, script) {
  for (const step of script.trim().split(/\s+/)) {
    const [pin, level] = step.split("=");
    if (level) wave.set(pin, Number(level));
    else wave.wait(Number(pin));
  }
  return wave;
}

/** It begins at 1000 ns. */
export const scripted = (pins, ...scripts) => run(new Waveform(pins), scripts.flat().join(" "));

export const edgesOf = (host) => (host.wave ?? host).wait(1000).edges;

/** Each channel is the pin of its name. */
export const masksOf = (host) =>
  Object.fromEntries((host.wave ?? host).names.map((name, bit) => [name.toLowerCase(), 1 << bit]));

/** `readsAfter` is a command that the chip answers. */
export function decodeWave(bus, host, { period = 1, options = {}, masks = masksOf(host), readsAfter } = {}) {
  const [all, ends, gauges, events, prefix] = [[], [], newGauges(period), new BusEvents(), edgesOf(host)];
  const sink = {
    word: (value, flags, start, end) => all.push({ value, flags, start, end }),
    takeReadPlan: () => (all.at(-1).value === readsAfter ? {} : undefined),
    endTransfer: (time) => ends.push(time),
  };
  const decoder = BUSES[bus].create({ masks, options, period, prefix, sink, gauges, events });
  decoder.push(prefix);
  decoder.finish();
  const text = ({ value, flags }) =>
    `${flags & DATA ? "D" : "C"}${flags & READ ? "R" : ""} ${value.toString(16).toUpperCase().padStart(2, "0")}`;
  return {
    all,
    ends,
    events,
    get words() {
      return all.map(text);
    },
    data: all.filter(({ flags }) => flags & DATA).map(({ value }) => value),
    /** The worst length of an interval, and how often it is measured. */
    measured: (id) => [gauges[id].worstEnd - gauges[id].worstStart, gauges[id].count],
  };
}

/** `named` is true for all the channels' names, or lists those that are kept. */
export function wiresIn(host, { named = [], period = 1 } = {}) {
  const isKept = (name) => named === true || named.includes(name);
  const names = (host.wave ?? host).names.map((name) => (isKept(name) ? nameOf({ name }) : undefined));
  return wiresOf(edgesOf(host), names, period);
}

/** The pins of a pinout, as the channels' names. */
export function channelsOf(host, masks) {
  const nameAt = (mask) => (host.wave ?? host).names[31 - Math.clz32(mask)];
  return Object.fromEntries(Object.entries(masks).flatMap(([role, mask]) => (mask ? [[role, nameAt(mask)]] : [])));
}

/** What a recogniser makes of the busiest channel, or of `clock`: `{ bus, role: channel }` for each pinout. */
export function proposals(recogniser, host, { clock, ...options } = {}) {
  const wires = wiresIn(host, options);
  const busiest = wires.lines.reduce((most, line) => (line.changes > most.changes ? line : most));
  const line = wires.lines[(host.wave ?? host).names.indexOf(clock)] ?? busiest;
  return [...recogniser.propose(line, wires)].map(({ bus, masks }) => ({ bus, ...channelsOf(host, masks) }));
}

/** The pinout in which each channel is the pin of its name. */
export const asNamed = (bus, names) => ({
  bus,
  ...Object.fromEntries(names.split(" ").map((name) => [name.toLowerCase(), name])),
});
