// Evidence for one check of the diagnosis, with no file and no identification: a real session on a chip that the test names.
import { expect } from "vitest";
import { Host } from "../../captures/generator/buses.js";
import { FIRMWARE } from "../../captures/generator/firmware/index.js";
import { Waveform } from "../../captures/generator/waveform.js";
import { Counter, Histogram } from "../../decoders/events.js";
import { BUSES } from "../../decoders/index.js";
import { DATA, READ } from "../../decoders/types.js";
import { bitOf, upTo } from "../../src/base/numbers.js";
import { MS, SECOND, US } from "../../src/base/units.js";
import { CHIPS } from "../../src/chips/registry.js";
import { diagnose } from "../../src/diagnose/diagnose.js";
import { chipNamed } from "../../src/engine/parts.js";
import { connectionOf } from "../../src/identify/identify.js";
import { Trials } from "../../src/identify/trial.js";
import { none } from "../../src/recover/none.js";
import { drawPicture } from "../../src/render/picture.js";
import { Session } from "../../src/session/session.js";
import { EdgePrefix, WordStore } from "../../src/session/word-store.js";

export { MS, SECOND, US, upTo };
export const repeat = (value, count) => new Array(count).fill(value);
export const chipOf = (id) => (id === "none" ? none : chipNamed(id, CHIPS));
export const dataPins = (count, first = 0) => upTo(count, first).map((bit) => `d${bit}`);

const USUAL_PINS = {
  spi4: ["scl", "sda", "dc", "cs", "rst"],
  spi3: ["scl", "sda", "cs", "rst"],
  8080: ["wr", "dc", "cs", ...dataPins(8)],
  6800: ["e", "rw", "dc", ...dataPins(8)],
};

/** Gives its words straight to a session. The first begins at 1 ms. */
class WordHost extends Host {
  now = MS;
  /** The length of a word. */
  pace = 8 * US;

  constructor(wave, session) {
    super(wave);
    this.session = session;
  }

  words(flags, values) {
    for (const value of values) this.session.word(value, flags, this.now, this.wait(this.pace).now);
    return this;
  }

  send(isData, values) {
    return this.words(isData ? DATA : 0, values);
  }

  read(...values) {
    return this.words(READ, values);
  }

  at(pace) {
    return Object.assign(this, { pace });
  }

  wait(ns) {
    this.now += ns;
    return this;
  }

  reset(low = MS, recovery = MS) {
    this.session.reset(this.now);
    this.session.release(this.wait(low).now);
    return this.wait(recovery);
  }
}

/** A counter takes a count, or [count, first time]. A histogram takes { value: count, at: time }. The time is 2 ms unless given. */
function record(events, name, given) {
  const kept = events[name];
  if (kept instanceof Histogram) {
    const { at = 2 * MS, ...counts } = given;
    for (const [value, count] of Object.entries(counts)) for (const _ of upTo(count)) kept.addValue(at, Number(value));
  } else if (kept instanceof Counter) {
    const [count, first = 2 * MS] = [given].flat();
    if (count) Object.assign(kept, { count, first });
  } else events[name] = given;
}

/**
 * The traffic is either `host`, whose waveform is decoded, or `send`, which is called with a host of words. `events`,
 * `usage`, `traits` and `state` overrule the decoder's counts, the model's, the chip's facts and the session's fields.
 * `undone` is a change to the wiring. The capture goes on for `quiet` after the traffic. Anything else goes into the evidence as it is.
 */
export function evidenceOf({
  chip = "ssd1306",
  bus = "spi4",
  host,
  send,
  pins = host?.wave.names.map((name) => name.toLowerCase()) ?? USUAL_PINS[bus] ?? ["scl", "sda"],
  names = pins.map((pin) => pin.toUpperCase()),
  options = bus === "i2c" ? { addresses: [0x3c] } : {},
  undone,
  board = {},
  period = 100,
  quiet = SECOND,
  events = {},
  usage,
  traits,
  state,
  given = [],
  rivals = [],
  ...rest
} = {}) {
  const masks = Object.fromEntries(pins.map((pin, bit) => [pin, 1 << bit]));
  const connection = connectionOf(traits ? { ...chipOf(chip), ...traits } : chipOf(chip), {
    bus: BUSES[bus],
    masks,
    options,
    ...undone,
  });
  const wave = host?.wave.wait(1) ?? new Waveform(Object.fromEntries(names.map((name) => [name, 0])));
  const store = new WordStore(new EdgePrefix(wave.edges, period));
  const session = new Session(connection, board, store, { period, uncertainty: period }, {});
  const words = new WordHost(wave, session);
  session.begin();
  if (host) session.push(wave.edges);
  send?.(words);
  const end = (host ? wave.time - 1 : words.now) + quiet;
  session.finish(end);
  for (const [name, value] of Object.entries(events)) record(session.env.events, name, value);
  Object.assign(session.model.usage, usage);
  return {
    session: Object.assign(session, state),
    timing: [],
    trials: new Trials(host ? new WordStore(store.prefix) : store),
    chips: CHIPS,
    rivals: rivals.map((rival) => (rival.id ? rival : chipOf(rival))),
    isGiven: { chip: given.includes("chip"), pins: given.includes("pins"), address: given.includes("address") },
    arePinsNamed: true,
    guessedPins: [],
    stated: masks,
    meant: connection,
    breaksOff: false,
    channelName: (mask) => names[bitOf(mask)] ?? "",
    isChipSure: true,
    get glass() {
      return drawPicture(session.model, "glass");
    },
    analog: {},
    end,
    isCutShort: false,
    ...rest,
  };
}

/** The same, as the search for a fault sees it. */
export function suspectOf(spec) {
  const { session, stated } = evidenceOf(spec);
  return { wiring: session.connection, stated, events: session.env.events, opening: session.buffer.words() };
}

/** A finding with all of its words as `text`. Where there is none, the severity is "none". */
export function described(finding) {
  if (!finding) return { severity: "none", text: "" };
  const text = `${finding.message} ${finding.evidence} ${finding.fix}`;
  expect(text).not.toMatch(/NaN|Infinity|undefined|\[object/);
  return { ...finding, text };
}

/** Runs a check. `harmAt` is when something else is wrong with the words, and `explanation` is the search's result. */
export function found(check, { harmAt, ...spec } = {}) {
  const isHarmful = (since = -Infinity) => harmAt >= since;
  return described(check(evidenceOf(spec), { explanation: spec.explanation, isHarmful }));
}

/** For the two sides of a threshold, and the like. */
export const severities = (check, values, specOf = (spec) => spec) =>
  values.map((value) => found(check, specOf(value)).severity);

/** The whole diagnosis, with the codes of its faults and of its errors. */
export function diagnosisOf(spec, ignore = []) {
  const diagnosis = diagnose(evidenceOf(spec), ignore);
  const codesOf = (...wanted) =>
    diagnosis.findings.filter(({ severity }) => wanted.includes(severity)).map(({ code }) => code);
  return { ...diagnosis, codes: codesOf("error", "warning"), errors: codesOf("error") };
}

/** A chip's firmware that stops drawing after 300 bytes, for tests that go through a whole capture. */
export function briefFirmware(chip) {
  function draw(host, step) {
    const { send } = host;
    let left = 300;
    host.send = (isData, values) => {
      const part = values.slice(0, left);
      left -= part.length;
      return part.length ? send.call(host, isData, part) : host;
    };
    FIRMWARE[chip].draw(host, step);
    host.send = send;
  }
  return { ...FIRMWARE[chip], draw };
}

export const findingOf = (code, severity, time = null) => ({
  code,
  severity,
  time,
  message: `A ${code}.`,
  evidence: "Seen.",
  fix: "Fix it.",
  consequences: [],
});

/** A row of the timing table: a minimum of 100 ns that is missed by half, every time. */
export function failedLimit(rule, { limitNs = 100, worstNs = 50, ...rest } = {}) {
  const examples = [{ start: 0.002, instruction: null }];
  const figures = { limitNs, worstNs, marginNs: -Math.abs(limitNs - worstNs), uncertaintyNs: 1, count: 1, failed: 1 };
  return { rule, symbol: "tX", verdict: "fail", bound: "min", ...figures, examples, ignored: false, ...rest };
}

/** A host whose pins only change: each as often as `changes` says, one pin after another, 1 µs apart. */
export function toggling(levels, changes) {
  const wave = new Waveform(levels);
  for (const [pin, count] of Object.entries(changes))
    for (const i of upTo(count, 1)) wave.set(pin, (levels[pin] + i) % 2).wait(US);
  return { wave };
}

/** An SSD1306, reset, with its charge pump and its display on. */
export const switchedOn = (host) => host.reset().command(0x8d, 0x14, 0xaf);
/** The same with all of its RAM written. */
export const drawn = (host, fill = 1) => switchedOn(host).command(0x20, 0).data(repeat(fill, 1024));
/** Eight kinds of SSD1306 command, none of them Display On. */
export const SET_UP = [[0xd5, 0x80], [0xa8, 0x3f], [0xd3, 0], [0x40], [0x8d, 0x14], [0xa1], [0xc8], [0xda, 0x12]];
