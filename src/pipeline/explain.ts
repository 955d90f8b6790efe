import { USUAL_WIRING } from "../../decoders/expanders/pcf8574.js";
import { isI2c } from "../../decoders/types.js";
import { listed, plural, quoted } from "../base/text.js";
import { hex } from "../base/units.js";
import type { Options } from "../options/options.js";
import type { Detection } from "../report/report.js";
import type { Chosen } from "./choose.js";

const assignments = (pairs: object) =>
  Object.entries(pairs)
    .map((pair) => pair.join("="))
    .join(",");

export function flagsFor({ reading }: Chosen, pins: Record<string, string>): string[] {
  const { addresses, wiring } = reading.options;
  return [
    ...["--chip", reading.chip.id, "--bus", reading.bus.id, "--pins", assignments(pins)],
    ...(addresses?.length === 1 ? ["--address", `0x${hex(addresses[0]).toLowerCase()}`] : []),
    ...(wiring && wiring !== USUAL_WIRING ? ["--backpack", assignments(wiring)] : []),
  ];
}

export function explainChoice({ reading, pinsFrom, fit, rivals, idle }: Chosen, options: Options): Detection | null {
  const { chip, bus } = reading;
  const reasons: string[] = [];
  if (pinsFrom !== "given") {
    reasons.push(
      `The pins follow from ${pinsFrom === "names" ? "the channels' names" : "how the channels behave"}, and read as ${bus.name}.`,
    );
  } else if (options.bus === undefined) reasons.push(`The given pins read best as ${bus.name}.`);
  if (pinsFrom === "behaviour" && idle.length && !isI2c(bus)) {
    const names = listed([...idle.slice(0, 3).map(quoted), ...(idle.length > 3 ? ["others"] : [])]);
    reasons.push(`Idle and left out: ${names}; if that is a stuck select, reset or D/C, name it with --pins.`);
  }
  if (options.chip === undefined && fit) {
    const { commands, senseless } = fit.model.usage;
    const { rows } = fit.model.likeness;
    reasons.push(
      `The ${chip.name} explains ${commands - Math.min(commands, senseless)} of the first ${plural(commands, "command")}, of ${plural(rows.size, "kind")}.`,
    );
    if (rivals.length)
      reasons.push(
        `The ${listed(rivals.map(({ name }) => name))} would read them about as well; give --chip to settle it.`,
      );
  } else if (options.chip === undefined) {
    reasons.push('No known chip explains the words; "lcdscope words" lists them, and --chip forces a chip.');
  }
  return reasons.length ? { reasons, alternatives: rivals.map(({ id }) => id) } : null;
}

/** Why what depends on detection cannot be held against the firmware, if it cannot. */
export function doubtAbout({ reading, rivals, isTentative, pinsFrom }: Chosen): string | undefined {
  if (reading.chip.id === "none" && pinsFrom !== "given")
    return "That holds if the pins were guessed right; give --pins.";
  const others = rivals.length
    ? `the ${listed(
        rivals.map(({ name }) => name),
        "or",
      )}`
    : isTentative && "another";
  return others ? `That holds for the ${reading.chip.name}, but the chip may be ${others}; give --chip.` : undefined;
}
