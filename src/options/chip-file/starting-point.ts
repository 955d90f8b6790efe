import { boundsOf } from "../../engine/parts.js";
import type { Chip, Limit } from "../../engine/types.js";
import type { ChipFile, FileCommand, FileLimit, FilePanel } from "./format.js";

/** A file has one figure for all revisions, so it gets the most lenient. */
function fileLimit(limit: Limit): FileLimit {
  const side = limit.max === undefined ? "min" : "max";
  const strictness = (bound: unknown) =>
    bound === null ? -Infinity : Number([bound].flat()[0]) * (side === "min" ? 1 : -1);
  const bounds = boundsOf(limit).map(([, bound]) => bound);
  return { ...limit, [side]: bounds.reduce((a, b) => (strictness(b) < strictness(a) ? b : a)) } as FileLimit;
}

function filePanel({ description, seg, com, bgr, inverted, needs, scannedRows, ram }: FilePanel): FilePanel {
  return { description, seg, com, bgr, inverted, needs, scannedRows, ram };
}

/** One row shows the notation: a switch, which does not depend on the size of RAM. The others are inherited. */
function exampleRows({ commands, blockers }: Chip): FileCommand[] {
  const switches = blockers.flatMap(({ when }) => Object.keys(when));
  return commands.normal
    .filter(({ fields = {} }) => Object.values(fields).some((key) => switches.includes(key)))
    .slice(0, 1)
    .map(({ bits, name, fields, sets, action, extra, least }) => ({ bits, name, fields, sets, action, extra, least }));
}

/** A chip file that loads as it stands, and then works as this chip does. */
export function startingPoint(chip: Chip): ChipFile {
  const panels = Object.entries(chip.panels ?? {}).map(([name, spec]) => [name, filePanel(spec)]);
  return {
    schema: 1,
    extends: chip.id,
    name: `My-${(chip.part ?? chip.id).toUpperCase()}`,
    source: `copied from the ${chip.name}`,
    ram: chip.sizing?.ram,
    commands: exampleRows(chip),
    without: [],
    settings: {},
    addresses: chip.buses.i2c?.addresses?.slice(),
    supplies: chip.supplies.every(({ to }) => to < Infinity)
      ? chip.supplies.map(({ from, to }) => ({ from, to }))
      : undefined,
    limits: Object.fromEntries(Object.entries(chip.buses).map(([bus, { limits }]) => [bus, limits.map(fileLimit)])),
    panels: panels.length ? Object.fromEntries(panels) : undefined,
  };
}
