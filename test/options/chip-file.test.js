import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { CHIPS } from "../../src/chips/registry.js";
import { analyze, compare } from "../../src/index.js";
import { chipSchema } from "../../src/options/chip-file/format.js";
import { startingPoint } from "../../src/options/chip-file/starting-point.js";
import { findChip } from "../../src/options/options.js";
import { optionsFromText } from "../../src/options/text.js";
import { decode } from "../support.js";

const guide = readFileSync("docs/adding-a-chip.md", "utf8");
const SH1108 = JSON.parse(/```json\n([^`]+)```/.exec(guide)[1]);
const published = JSON.parse(readFileSync("docs/schema/chip.json", "utf8"));
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(published);
const printed = (chip) => JSON.parse(JSON.stringify(startingPoint(chip)));

describe("the guide's chip file", () => {
  const host = (half) => new SpiHost({ half }).reset().command(0xa9, 0x02, 0xaf, 0x18, 0x0f, 0xb0, 19).data([0x80]);

  test("draws beyond the RAM of the chip that it extends, and logs its own commands", async () => {
    const { lit, lines, report, codes } = await decode(host(500), { chip: SH1108, bus: "spi4", panel: "128x160" });
    expect([report.chip, report.chipName, report.panel]).toEqual(["sh1108", "SH1108", "128x160"]);
    expect([lit("ram"), lit()]).toEqual([["143,159"], ["127,159"]]);
    expect(lines).toContain("Display resolution: COM lines 128");
    expect(codes).not.toContain("unknown-command");
  });

  test("is judged by its own limits alone, and lacks the commands that it leaves out", async () => {
    const { failed, rule, codes } = await decode(host(50).command(0xa8), {
      chip: SH1108,
      bus: "spi4",
      sampleRate: 1e9,
    });
    expect(failed).toEqual(["clock-cycle"]);
    expect(rule("clock-high")).toMatchObject({ limitNs: null, worstNs: 50 });
    expect(codes).toContain("unknown-command");
  });
});

test("the guide's TypeScript is the source's own", () => {
  const excerpts = [...guide.matchAll(/`(src\/\S+\.ts)`|```ts\n([^`]+)```/g)];
  let path;
  for (const [, named, code] of excerpts) {
    path = named ?? path;
    if (code) expect(readFileSync(path, "utf8")).toContain(code);
  }
  expect(excerpts.filter(([, , code]) => code)).toHaveLength(4);
});

test("the published schema is the one that files are checked by", () => {
  expect(published).toEqual(chipSchema());
  expect(fitsSchema(SH1108)).toBe(true);
});

test("every chip's starting point fits the schema and loads, with all of its commands and panels", () => {
  const opcodes = ({ commands }) => Object.values(commands).map((table) => table.map(({ bits }) => bits).sort());
  for (const chip of CHIPS) {
    const file = printed(chip);
    expect(fitsSchema(file), chip.id).toBe(true);
    const own = findChip(file);
    expect([opcodes(own), Object.keys(own.panels ?? {})], chip.id).toEqual([
      opcodes(chip),
      Object.keys(chip.panels ?? {}),
    ]);
  }
});

test.each(["st7565", "hd44780"])("a starting point reads the %s's example as the chip itself does", async (id) => {
  const capture = readFileSync(`captures/${id}.sr`);
  const read = async (chip) => {
    const { report, image } = await analyze(capture, { chip });
    return [
      report.status,
      report.panel,
      report.timing.map(({ verdict }) => verdict),
      image({ style: "plain" }).rgba.join(),
    ];
  };
  expect(await read(printed(findChip(id)))).toEqual(await read(id));
});

test("two captures can be compared as a chip of the user's own", async () => {
  const capture = readFileSync("captures/ssd1306.sr");
  expect(await compare(capture, capture, { chip: printed(findChip("ssd1306")) })).toMatchObject({
    same: true,
    bad: { chip: "my-ssd1306" },
  });
});

test.each([
  ["ssd1322", 512, 130],
  ["st7565", 192, 65],
  ["ssd1306", 136, 72],
  ["st7789", 100, 90],
  ["ssd1680", 96, 100],
])("the %s's model can be built with %ix%i of RAM", async (base, width, height) => {
  const chip = { schema: 1, extends: base, name: "Big", ram: { width, height } };
  const { image } = await decode(new SpiHost().reset().command(0xaf), { chip, bus: "spi4" });
  expect(image({ view: "ram", style: "plain" })).toMatchObject({ width, height });
});

const command = (row) => ({ commands: [{ bits: "0011 0000", name: "Mine", ...row }] });
const limit = (row) => ({ limits: { spi4: [{ rule: "clock-cycle", ...row }] } });

test.each([
  [{ schema: 2 }, "is in format 2, and this lcdscope reads format 1"],
  [{ name: undefined }, '"name" is missing'],
  [{ name: "SH1107" }, "at name: lcdscope has a chip called SH1107"],
  [{ name: "a\u001b[2J" }, "at name: it cannot be"],
  [{ extends: "sh1170" }, 'at extends: there is no chip "sh1170". Did you mean sh1107?'],
  [{ panel: {} }, 'there is no key "panel". Did you mean panels?'],
  [{ ram: { width: "160", height: 160 } }, "at ram.width: it must be a whole number"],
  [{ ram: { width: 300, height: 160 } }, "at ram.width: the SH1107's model takes up to 256"],
  [{ extends: "ks0108" }, "at ram: the KS0108's model has a fixed RAM"],
  [
    command({ bits: "0011 000" }),
    'at commands[0].bits: it cannot be "0011 000". About this key: Eight characters a byte',
  ],
  [command({ bits: "0011 000X" }), 'at commands[0].bits: the letter X is not in "fields"'],
  [
    command({ bits: "0011 000X", fields: { X: "CONTRST" } }),
    'at commands[0].fields.X: there is no setting "CONTRST". Did you mean CONTRAST?',
  ],
  [command({ bits: "0011 000X", fields: { X: "COLUMN:7-4" } }), "which does not fit COLUMN:7-4"],
  [command({ action: "pgae" }), 'at commands[0].action: there is no action "pgae". Did you mean page?'],
  [command({ least: 1 }), "at commands[0].least"],
  [
    { commands: [...command().commands, ...command().commands] },
    "at commands[1].bits: an earlier row has the same opcode",
  ],
  [{ without: ["Set pages"] }, 'at without[0]: there is no command "Set pages". Did you mean Set page?'],
  [
    limit({ rule: "clock-cylce", min: 1 }),
    'at limits.spi4[0].rule: there is no rule on spi4 "clock-cylce". Did you mean clock-cycle?',
  ],
  [limit({ min: [1, 2] }), 'at limits.spi4[0]: it has 2 figures, and "supplies" has 1 range'],
  [limit({ max: 1 }), 'must be a "min"'],
  [limit({ min: -1 }), "at limits.spi4[0].min: it must be from 0"],
  [{ limits: { spi: [] } }, "Did you mean spi4 or spi3?"],
  [{ panels: { big: { seg: "0-160", com: "0-9" } } }, "at panels.big.seg: the lines run from 0 to 159"],
  [{ panels: {} }, "at panels: it must not be empty"],
])("the mistake in %j is named with its place", (change, message) => {
  expect(() => findChip({ ...SH1108, ...change })).toThrow(message);
});

test.each([
  ['{\n  "schema": 1\n  "name": "X"\n}', "line 3, column 3"],
  ['{ "addresses": [0x3c] }', "line 1, column 17"],
  ['{ "without": ["a",] }', "line 1, column 19"],
])("text that is not JSON is refused at its line and column", (chip, place) => {
  expect(() => optionsFromText({ chip })).toThrow(`at ${place}: it is not valid JSON`);
});

test("a model that names a preset gets the file's own panel", async () => {
  const chip = { schema: 1, extends: "ist3088", name: "Mine", panels: { small: { seg: "0-63", com: "0-31" } } };
  expect((await decode(new SpiHost().command(0, 7).data([0, 1]), { chip, bus: "spi4" })).report.panel).toBe("small");
});
