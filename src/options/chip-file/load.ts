import { newGauges } from "../../../decoders/gauge.js";
import { BUSES } from "../../../decoders/index.js";
import type { BusId } from "../../../decoders/types.js";
import { InputError } from "../../base/errors.js";
import { plainWord } from "../../base/suggest.js";
import { plural } from "../../base/text.js";
import { intervalOf } from "../../engine/limits.js";
import { MOST_LINES } from "../../engine/panel.js";
import { chipNamed, modelledOn, partNumbers } from "../../engine/parts.js";
import type { Chip, Limit, Size } from "../../engine/types.js";
import { commandsOf, settingsOf } from "./commands.js";
import { type ChipFile, chipSchema, type FileLimit } from "./format.js";
import { mistake, oneOf, validate } from "./validate.js";

const sizeText = ({ width, height }: Size) => `${width}x${height}`;

function withRam(base: Chip, ram: Size | undefined): Chip {
  const { sizing, name } = base;
  if (!ram || (sizing && sizeText(ram) === sizeText(sizing.ram))) return base;
  if (!sizing) throw mistake("ram", `the ${name}'s model has a fixed RAM. Leave "ram" out, and give a smaller panel.`);
  const { step = { width: 1, height: 1 }, largest } = sizing;
  for (const side of ["width", "height"] as const) {
    if (ram[side] === sizing.ram[side] || (ram[side] <= largest[side] && ram[side] % step[side] === 0)) continue;
    const sizes =
      step[side] === largest[side] ? "only" : step[side] > 1 ? `a multiple of ${step[side]}, up to` : "up to";
    throw mistake(`ram.${side}`, `the ${name}'s model takes ${sizes} ${largest[side]}.`);
  }
  const whole = { description: "all of RAM", seg: `0-${ram.width - 1}`, com: `0-${ram.height - 1}` };
  return { ...sizing.resized(ram), panels: { [sizeText(ram)]: whole } };
}

const lastLine = (lines: string) => Math.max(...(lines.match(/\d+/g) ?? []).map(Number));

function panelsOf({ panels }: ChipFile, base: Chip, keys: string[]): Chip["panels"] {
  if (!panels) return base.panels;
  if (!base.panels) throw mistake("panels", `the ${base.name} has no presets to replace. Give the size with --panel.`);
  const { width = MOST_LINES, height = MOST_LINES } = base.sizing?.ram ?? {};
  // A panel with two controllers is larger than RAM.
  const presets = Object.values(base.panels);
  const last = {
    seg: Math.max(width - 1, ...presets.map(({ seg }) => lastLine(seg))),
    com: Math.max(height - 1, ...presets.map(({ com }) => lastLine(com))),
  };
  for (const [name, panel] of Object.entries(panels)) {
    for (const key of ["seg", "com"] as const) {
      if (lastLine(panel[key]) > last[key])
        throw mistake(
          `panels.${name}.${key}`,
          `the lines run from 0 to ${last[key]}, so there is no ${lastLine(panel[key])}.`,
        );
    }
    if (panel.ram && (panel.ram.width > width || panel.ram.height > height))
      throw mistake(`panels.${name}.ram`, "it is larger than the chip's RAM.");
    for (const key of Object.keys(panel.needs ?? {})) oneOf(keys, "setting", key, `panels.${name}.needs`);
  }
  return panels;
}

function limitOf(row: FileLimit, bus: BusId, base: Chip, supplies: number, place: string): Limit {
  const limit = { symbol: "-", ...row } as Limit;
  const { min, max, interval, hidden } = row;
  if (min !== undefined && max !== undefined)
    throw mistake(place, 'a row has "min" or "max", not both. Write two rows.');
  if (min === undefined && max === undefined && !hidden) throw mistake(place, '"min" or "max" is missing.');
  const figures = min ?? max;
  if (Array.isArray(figures) && figures.length !== supplies)
    throw mistake(
      place,
      `it has ${plural(figures.length, "figure")}, and "supplies" has ${plural(supplies, "range")}.`,
    );
  if (hidden) return limit;
  const ofBase = (base.buses[bus]?.limits ?? []).filter((each) => !each.hidden);
  const measured = [...Object.keys(BUSES[bus].intervals), "rise", "fall", ...ofBase.map(intervalOf)];
  if (interval) oneOf(measured, "interval", interval, `${place}.interval`);
  else if (!measured.includes(intervalOf(limit))) {
    // Some rules' ids are not their intervals' names; the extended chip knows which they measure.
    oneOf(
      ofBase.map(({ rule }) => rule),
      `rule on ${bus}`,
      row.rule,
      `${place}.rule`,
      'Another rule needs an "interval".',
    );
    limit.interval = ofBase.find(({ rule }) => rule === row.rule)?.interval;
  }
  const measures = intervalOf(limit);
  const isMaximum = measures === "rise" || measures === "fall" || newGauges(0)[measures].sign < 0;
  if (isMaximum !== (max !== undefined))
    throw mistake(place, `for this interval, the limit must be a "${isMaximum ? "max" : "min"}".`);
  return limit;
}

function busesOf({ limits = {}, supplies = [], addresses }: ChipFile, base: Chip): Chip["buses"] {
  const buses = { ...base.buses };
  for (const [bus, rows] of Object.entries(limits) as [BusId, FileLimit[]][]) {
    oneOf(Object.keys(buses), `bus of the ${base.name} named`, bus, "limits");
    const own = rows.map((row, i) => limitOf(row, bus, base, supplies.length, `limits.${bus}[${i}]`));
    const isLeftOut = (limit: Limit) => !limit.hidden && !own.some((each) => intervalOf(each) === intervalOf(limit));
    buses[bus] = { ...buses[bus], limits: [...own, ...(buses[bus]?.limits.filter(isLeftOut) ?? [])] };
  }
  if (!addresses) return buses;
  if (!buses.i2c) throw mistake("addresses", `the ${base.name} has no I2C bus.`);
  return { ...buses, i2c: { ...buses.i2c, addresses } };
}

function suppliesOf({ supplies }: ChipFile): Chip["supplies"] | undefined {
  return supplies?.map(({ from, to }, i) => {
    if (from > to) throw mistake(`supplies[${i}]`, '"from" is above "to".');
    return { label: `${from}-${to} V`, from, to };
  });
}

/** Checks all of the file, and makes its chip from one of `chips`. */
export function loadChip(file: ChipFile, chips: readonly Chip[]): Chip {
  if (Number(file?.schema) > 1)
    throw new InputError(
      `The chip file is in format ${Number(file.schema)}, and this lcdscope reads format 1. Update lcdscope.`,
    );
  validate(file, chipSchema());
  const found = chipNamed(file.extends, chips);
  if (!found) oneOf(chips.flatMap(partNumbers), "chip", file.extends, "extends", '"lcdscope chips" lists them.');
  const base = modelledOn(withRam(found as Chip, file.ram));
  const id = file.name.toLowerCase().replaceAll(" ", "-");
  if ([...chips.map((chip) => chip.id), "none"].map(plainWord).includes(plainWord(id)))
    throw mistake("name", `lcdscope has a chip called ${file.name}. Choose another name, such as My-${file.name}.`);
  const settings = settingsOf(file, base);
  const keys = Object.keys(settings);
  return {
    ...base,
    id,
    name: file.name,
    part: undefined,
    isFromFile: true,
    checkedAgainst: "datasheet",
    source: file.source ?? "a chip file",
    commands: commandsOf(file, base, keys),
    settings,
    buses: busesOf(file, base),
    supplies: suppliesOf(file) ?? base.supplies,
    panels: panelsOf(file, base, keys),
    assumptions: [`Where its chip file says nothing, it works like the ${base.name}.`, ...base.assumptions],
  };
}
