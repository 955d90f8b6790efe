import { expect, test } from "vitest";
import { WordRelay } from "../../decoders/word-relay.js";
import { heard } from "./script.js";
import { bits } from "./spi-script.js";

const bytes = (...values) => values.map((value) => bits(value)).join(" ");
const sync = (script) => heard("spi-sync", { scl: 0, sda: 0, cs: 1 }, `cs=0 40 ${script} cs=1`);

test("with a sync byte, a word is two nibbles, at any bit, and half a word is counted", () => {
  expect(sync(`${bits(0, 3)} ${bytes(0xf8, 0x30, 0x40, 0xfa, 0x40, 0x10, 0)}`).words).toEqual(["C 34", "D 41"]);
  expect(sync(bytes(0x11, 0xf8, 0x30)).events).toMatchObject({
    cutAtStart: { count: 1 },
    partialWords: { values: new Map([[4, 1]]) },
  });
  const broken = sync(bytes(0xf8, 0x31, 0x30, 0x40));
  expect([broken.words, broken.events.partialWords.ranked()]).toEqual([[], [[8, 3]]]);
});

test("where the first byte of a select is its command, a capture that begins selected has missed it", () => {
  const script = `${bits(1)} cs=1 70 cs=0 40 ${bits(0x0203, 16)} cs=1`;
  const { words, calls } = heard("spi-frame", { scl: 0, sda: 0, cs: 0, rst: 1 }, `${script} 9 rst=0 9 rst=1`);
  expect([words, calls.map((call) => call.split(" ")[0])]).toEqual([
    ["D 01", "C 02", "D 03"],
    ["end", "end", "reset", "release"],
  ]);
});

test("any number of words may follow one sync byte, and each runs from its first nibble to its second", () => {
  const { words, spans, calls, counted } = sync(bytes(0xfa, 0x40, 0x10, 0x00, 0x20));
  expect([words, spans[0], calls]).toEqual([["D 41", "D 02"], [1453, 2203], ["end 3040"]]);
  expect(counted.partialWords).toBeUndefined();
});

test("a new sync byte drops half a word", () => {
  const { words, events } = sync(bytes(0xf8, 0x30, 0xfa, 0x40, 0x10));
  expect([words, events.partialWords.ranked()]).toEqual([["D 41"], [[4, 1]]]);
});

test("a sync byte does not reach from one select into the next", () => {
  expect(sync(`${bytes(0x0f)} cs=1 70 cs=0 40 ${bytes(0x83, 0x04, 0x00)}`).words).toEqual([]);
});

test("a command comes first in a capture that begins deselected, at either level of the select", () => {
  const framed = (pins, select) => heard("spi-frame", { scl: 0, sda: 0, ...pins }, `${select} 40 ${bytes(1, 2)}`).words;
  expect([framed({ cs: 1 }, "cs=0"), framed({ cs2: 0 }, "cs2=1"), framed({ cs2: 1 }, "")]).toEqual([
    ["C 01", "D 02"],
    ["C 01", "D 02"],
    ["D 01", "D 02"],
  ]);
});

test.each([
  ["word", [1, 2, 3, 4]],
  ["reset", [1]],
  ["release", [1]],
  ["endTransfer", [1]],
  ["busyPin", [true, 1]],
])("a relay passes %s on", (name, values) => {
  const calls = [];
  new WordRelay({ [name]: (...given) => calls.push(given) })[name](...values);
  expect(calls).toEqual([values]);
});
