import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { GENERATED, refreshed } from "../docs/tables.js";
import { CHIPS } from "../src/chips/registry.js";
import * as library from "../src/index.js";

const read = (path) => readFileSync(path, "utf8");

test("imports flow one way, in the order of the architecture page", () => {
  const layers = [...read("docs/architecture.md").matchAll(/^\| `([\w/]+\/)` \|/gm)].map((match) => match[1]);
  const layerOf = (path) => layers.findIndex((layer) => path.startsWith(layer));
  const files = ["src", "decoders"]
    .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)))
    .filter((path) => path.endsWith(".ts"));
  expect(files.filter((path) => layerOf(path) < 0 && dirname(path) !== "src")).toEqual([]);
  const wrong = files.flatMap((path) =>
    [...read(path).matchAll(/(?:from |import\()"((?:\.|node:)[^"]+)"/g)]
      .filter(([, target]) =>
        target.startsWith("node:")
          ? !path.startsWith("src/cli/")
          : layerOf(path) >= 0 && layerOf(join(dirname(path), target)) > layerOf(path),
      )
      .map(([, target]) => `${path} -> ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("the front ends reach the core only through src/core, and take plain utilities from src/base", () => {
  const past = ["src/cli", "src/web"].flatMap((root) =>
    readdirSync(root, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) =>
        [...read(join(root, name)).matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) =>
          join(root, dirname(name), target),
        ),
      )
      .filter((target) => !target.startsWith(`${root}/`) && !/^src\/(core|base)\//.test(target)),
  );
  expect(past).toEqual([]);
});

test("src/core exports 60 names at most, each one by one", () => {
  const source = readdirSync("src/core")
    .map((name) => read(`src/core/${name}`).replace(/^\/\/.*/gm, ""))
    .join("");
  const lists = /export (?:type )?\{([^}]*)\} from "[^"]+";/g;
  expect(source.replace(lists, "").trim()).toBe("");
  expect([...source.matchAll(lists)].flatMap(([, names]) => names.match(/[^,\s][^,]*/g)).length).toBeLessThanOrEqual(
    60,
  );
});

test.each(Object.keys(GENERATED))("docs/%s matches the tables that the code runs on", (page) => {
  expect(read(`docs/${page}`)).toContain(GENERATED[page]());
  expect(refreshed(page, read(`docs/${page}`))).toBe(read(`docs/${page}`));
});

test("the library exports only what is promised", () => {
  expect(Object.keys(library).sort()).toEqual([
    "DamagedCaptureError",
    "InputError",
    "analyze",
    "compare",
    "inspect",
    "listChips",
    "readEdges",
  ]);
});

// Closed, so that a property that the schema lacks is noticed too.
const reportSchema = JSON.parse(read("docs/schema/report.json"), (_, value) =>
  value?.required ? { ...value, additionalProperties: false } : value,
);
const validateReport = new Ajv({ allowUnionTypes: true }).compile(reportSchema);

test.each(JSON.parse(read("captures/index.json")))(
  "the example $name shows what it says, in a report that fits the schema",
  async ({ name, file }) => {
    const { report } = await library.analyze(readFileSync(`captures/${file}`));
    expect(validateReport(report) || validateReport.errors).toBe(true);
    expect([report.chip, ...report.detection.alternatives]).toContain(name.split("-")[0]);
    expect(report.status).toBe(name.includes("-") ? "fault" : "ok");
  },
);

test("the panel schema takes every preset, and refuses what lcdscope refuses", async () => {
  const validate = new Ajv().compile(JSON.parse(read("docs/schema/panel.json")));
  expect(CHIPS.flatMap(({ panels = {} }) => Object.values(panels)).filter((panel) => !validate(panel))).toEqual([]);
  const panel = { seg: "0..127", com: "0-63" };
  expect(validate(panel)).toBe(false);
  await expect(library.analyze(readFileSync("captures/ssd1306.sr"), { panel })).rejects.toThrow('"seg" must list');
});
