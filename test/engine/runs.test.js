import { expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { DATA } from "../../decoders/types.js";
import { CHIPS } from "../../src/chips/registry.js";
import { chipNamed } from "../../src/engine/parts.js";
import { encodeRow, tablesOf } from "../../src/engine/table.js";
import { RunCollector } from "../../src/session/run-collector.js";
import { Session } from "../../src/session/session.js";
import { EdgePrefix, WordStore } from "../../src/session/word-store.js";
import { bench } from "../chips/bench.js";
import { seeded } from "../seeded.js";

// A model may take a run of data line by line. That must give what the same words give one by one.

const [US, MS] = [1e3, 1e6];
const SIXTEEN_LINES = Object.fromEntries(Array.from({ length: 16 }, (_, bit) => [`d${bit}`, 1 << bit]));

/** Commands of the chip's own table, mostly those that place data, and runs of data with pauses in them. */
function traffic(chip, width, random) {
  const words = [];
  let time = 0;
  const send = (value, flags) => {
    time += random(400) ? US : [3, 12, 300][random(3)] * MS;
    words.push([value, flags, time - US / 2, time]);
  };
  const sendRow = (row) => {
    const valueFor = (key) => random(random(4) ? Math.min(masks.get(key), 140) + 1 : masks.get(key) + 1);
    const [opcode, ...parameters] = encodeRow(row, valueFor);
    const isIndexed = chip.id === "ist3088";
    if (isIndexed && width === 8) send(0, 0);
    send(opcode, 0);
    if (isIndexed && width === 16 && parameters.length) send((parameters[0] << 8) | parameters[1], DATA);
    else for (const byte of parameters) send(byte, isIndexed || chip.parameters === "data" ? DATA : 0);
  };
  const { modes, masks } = tablesOf(chip);
  const rows = [...new Set(modes.normal)].filter(Boolean);
  const placing = rows.filter(({ fields }) => fields.some(({ key }) => chip.settings[key].address));
  const opening = rows.filter(({ command }) => /write/.test(command.action) || /RAM data/.test(command.name));
  const pick = (among) => among.length && sendRow(among[random(among.length)]);
  for (let run = 0; run < 12; run++) {
    for (let count = random(8); count > 0; count--) pick(random(2) ? placing : rows);
    pick(opening);
    const [isPlain, plain] = [!random(4), random(256)];
    for (let count = random(900); count > 0; count--) send(isPlain && random(500) ? plain : random(1 << width), DATA);
  }
  return words;
}

/** All that a session has made of the words, at each frame and at the end. */
function outcome(chip, width, words, inRuns) {
  const told = [];
  const connection = {
    chip,
    bus: BUSES[width === 16 ? "8080" : "spi4"],
    masks: { ...SIXTEEN_LINES, dc: 1 },
    options: {},
  };
  const store = new WordStore(new EdgePrefix({ count: 0 }, 1));
  const session = new Session(
    connection,
    {},
    store,
    { period: 1, uncertainty: 0 },
    {
      onInstruction: (instruction) => told.push(instruction),
      onFrame: (time) => told.push(time, session.words, session.model.usage.dataWords),
    },
  );
  const { model } = session;
  let taken = 0;
  const takeRun = model.takeRun.bind(model);
  model.takeRun = (columns, from, to) => {
    const end = takeRun(columns, from, to);
    taken += end - from;
    return end;
  };
  const collector = new RunCollector(session);
  const sink = inRuns ? collector : session;
  sink.reset(-2 * MS);
  sink.release(-MS);
  for (const word of words) sink.word(...word);
  collector.flush();
  session.finish(model.end);
  const { wordBits, invalidBurst, buffer } = session;
  const { findings, score } = model.assess(model.end);
  const values = Object.values(model.settings).map(({ value }) => value);
  const facts = [told, findings, score.overRandom, values, model.usage, wordBits, invalidBurst.found, buffer.words()];
  const memory = [model.ram.values, model.ram.writers, model.ram.times].map(({ buffer }) => Buffer.from(buffer));
  return { taken, facts: JSON.stringify(facts), memory: Buffer.concat(memory) };
}

const TRIED = [
  ["ist7920", 8],
  ["ist3088", 16],
  ["a31w33128", 8],
  ["st7565", 8],
  ["uc1701", 8],
  ["ssd1306", 8],
  ["sh1106", 8],
  ["sh1107", 8],
  ["ssd1331", 8],
  ["ssd1351", 8],
  ["st7735", 8],
  ["ili9341", 16],
  ["ili9225", 8],
  ["hx8347", 8],
  ["dcs", 8],
];

test("every kind of model that stores lines is tried", () => {
  const modelOf = (chip) => bench(chip).model;
  const tried = new Set(TRIED.map(([part]) => modelOf(part).constructor));
  const missing = CHIPS.map(modelOf).filter((model) => model.writeLine && !tried.has(model.constructor));
  expect(missing.map(({ chip }) => chip.id)).toEqual([]);
});

test.each(TRIED)("the %s on %i lines makes the same of runs as of single words", (part, width) => {
  const chip = chipNamed(part, CHIPS);
  let taken = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const words = traffic(chip, width, seeded(seed));
    const [inRuns, singly] = [true, false].map((each) => outcome(chip, width, words, each));
    expect(inRuns.facts, `seed ${seed}`).toBe(singly.facts);
    expect(inRuns.memory.equals(singly.memory), `seed ${seed}`).toBe(true);
    taken += inRuns.taken;
  }
  expect(taken).toBeGreaterThan(1000);
});
