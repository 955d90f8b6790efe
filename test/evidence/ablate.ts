// Switches off each rule of src/base/evidence.ts, and lists the captures that are then identified differently.
//   npm run evidence -- [--only REGEX] [--enough N] [FOLDER...]
// A folder holds captures, or case folders with a case.json. Generated traffic is always added.
import { parseArgs } from "node:util";
import { InputError } from "../../src/base/errors.js";
import { RULES, type Rule } from "../../src/base/evidence.js";
import { isSure } from "../../src/identify/chips.js";
import { checkOptions } from "../../src/options/options.js";
import { choose } from "../../src/pipeline/choose.js";
import { newEnvironment } from "../../src/session/environment.js";
import { generatedSpecimens } from "./generated.js";
import { type Specimen, specimensIn } from "./specimens.js";

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, enough: { type: "string", default: "3" } },
});

let switchedOff: Rule[] = [];
const fired = new Set<Rule>();
/** For each rule that is tried, the captures that it fired in and those that it changed. */
const tallies = new Map<Rule, { fired: number; changes: string[] }>();

for (const [rule, row] of Object.entries(RULES) as [Rule, [number, string]][]) {
  if (!new RegExp(values.only).test(rule)) continue;
  tallies.set(rule, { fired: 0, changes: [] });
  Object.defineProperty(RULES, rule, {
    get() {
      fired.add(rule);
      return switchedOff.includes(rule) ? [0, row[1]] : row;
    },
  });
}

/** What identification decides, part by part. The scores themselves are left out. */
async function identified({ open }: Specimen, without: Rule[]): Promise<Record<string, unknown>> {
  switchedOff = without;
  try {
    const { connection, fits, source } = await choose(await open(), checkOptions({}));
    await source.close();
    const { chip, bus, masks } = connection;
    const pins = Object.entries(masks).map(([role, mask]) => `${role}=${Math.log2(mask >>> 0)}`);
    return {
      chip: chip.id,
      confidence: fits.length ? (isSure(fits[0]) ? "sure" : "likely") : "unknown",
      alternatives: fits
        .slice(1)
        .map((fit) => fit.chip.id)
        .sort(),
      bus: bus.id,
      pins: pins.sort(),
      layout: chip.create(newEnvironment(chip, connection, {}, 0)).screen?.layout?.value,
    };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { chip: "refused" };
  }
}

async function tryRulesOn(specimen: Specimen): Promise<void> {
  fired.clear();
  const usual = await identified(specimen, []);
  const open = [...tallies].filter(([rule]) => fired.has(rule));
  for (const [, tally] of open) tally.fired++;

  const changeWithout = async (rules: Rule[]) => {
    const now = await identified(specimen, rules);
    const changed = Object.keys(usual).filter((part) => `${usual[part]}` !== `${now[part]}`);
    return changed.map((part) => `${part} ${usual[part] ?? "none"} -> ${now[part] ?? "none"}`).join("; ");
  };
  // Most rules change nothing in most captures, so they are switched off together, and in halves if that changes something.
  const search = async (rules: Rule[]): Promise<boolean> => {
    const change = rules.length > 0 && (await changeWithout(rules));
    if (!change) return false;
    const half = rules.length >> 1;
    const isInHalves = half > 0 && [await search(rules.slice(0, half)), await search(rules.slice(half))].includes(true);
    if (isInHalves) return true;
    // Rules that stand in for each other show only when all of them are off.
    let needed = rules;
    for (const rule of half ? rules : []) {
      const others = needed.filter((each) => each !== rule);
      if (others.length > 1 && (await changeWithout(others))) needed = others;
    }
    const together = needed.length > 1 ? ` (only with all of ${needed.join(", ")} off)` : "";
    for (const rule of needed) tallies.get(rule)?.changes.push(`${specimen.name}: ${change}${together}`);
    return true;
  };
  await search(open.filter(([, { changes }]) => changes.length < Number(values.enough)).map(([rule]) => rule));
}

const specimens = [...generatedSpecimens(), ...folders.flatMap(specimensIn)];
// Neighbouring cases are alike, so an even spread shows each rule sooner, and on more kinds of capture.
const GOLDEN_RATIO = 0.618034;
const order = [...specimens.keys()].sort((a, b) => ((a * GOLDEN_RATIO) % 1) - ((b * GOLDEN_RATIO) % 1));
for (const [done, index] of order.entries()) {
  process.stderr.write(`${done} of ${order.length} captures\r`);
  await tryRulesOn(specimens[index]());
}

console.log(`${tallies.size} rules, ${order.length} captures. Each rule's first ${values.enough} changes are listed.`);
for (const [rule, { fired, changes }] of [...tallies].sort(([, a], [, b]) => a.changes.length - b.changes.length)) {
  console.log(`${rule}: fires in ${fired}, changes ${changes.length || "nothing"}`);
  for (const change of changes) console.log(`    ${change}`);
}
