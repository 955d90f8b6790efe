import { isI2c, type Role } from "../../decoders/types.js";
import { listed, plural, quoted } from "../base/text.js";
import { hex } from "../base/units.js";
import { isSure } from "../identify/chips.js";
import type { Options } from "../options/options.js";
import type { Detection } from "../report/report.js";
import type { Chosen } from "./choose.js";

const assignments = (pairs: [string, unknown][]) => pairs.map((pair) => pair.join("=")).join(",");

export function flagsFor({ connection, inverted }: Chosen, names: Record<string, string>): string[] {
  const { chip } = connection;
  const { addresses, wiring } = connection.options;
  const pins = Object.entries(names).map(([role, name]): [string, string] => [
    role,
    inverted.includes(role as Role) ? `!${name}` : name,
  ]);
  return [
    ...(chip.isFromFile ? [] : ["--chip", chip.part ?? chip.id]),
    ...["--bus", connection.bus.id],
    ...(pins.length ? ["--pins", assignments(pins)] : []),
    ...(addresses?.length === 1 ? ["--address", `0x${hex(addresses[0]).toLowerCase()}`] : []),
    ...(wiring && wiring !== connection.bus.wirings?.[0] ? ["--backpack", assignments(Object.entries(wiring))] : []),
  ];
}

export function confidenceOf({ fits }: Chosen, options: Options): Detection["confidence"] {
  if (options.chip !== undefined) return "given";
  return !fits.length ? "unknown" : isSure(fits[0]) ? "sure" : "likely";
}

function wiringReasons({ connection: { bus }, pinsFrom, idle, mirrors, table }: Chosen, options: Options): string[] {
  if (table) return table.reasons;
  if (pinsFrom === "given")
    return options.bus === undefined ? [`On the given pins, the bus looks like ${bus.name}.`] : [];
  const names = listed([...idle.slice(0, 3).map(quoted), ...(idle.length > 3 ? ["others"] : [])]);
  return [
    `Detected bus: ${bus.name}. Its pins were found from ${pinsFrom === "names" ? "the channels' names" : "how the channels behave"}.`,
    ...(pinsFrom === "behaviour" && idle.length && !isI2c(bus)
      ? [
          `These channels never change, and are not used: ${names}. If one of them is a stuck chip select, reset or D/C line, name it with --pins.`,
        ]
      : []),
    ...(mirrors.length
      ? [`Left out: ${listed(mirrors.map(quoted))}, which only copies another channel, as an unconnected probe does.`]
      : []),
  ];
}

function chipReasons({ fits: [fit, ...rivals], nearest }: Chosen): string[] {
  if (!fit) {
    const objections = nearest && nearest.bits > 0 ? nearest.model.score.objections.slice(0, 2) : [];
    const near = objections.length ? ` The ${nearest?.chip.name} is the closest, but ${listed(objections)}.` : "";
    return [`No known chip matches the traffic.${near} "lcdscope log" lists it, and --chip selects a chip.`];
  }
  const commands = plural(fit.model.score.rows.size, "different command");
  return [
    `The ${fit.chip.name} is ${isSure(fit) ? "a sure" : "a likely"} match: ${commands}${fit.breaksOff ? " before the traffic is garbled" : ""}, and a match score of ${Math.round(fit.bits)}.`,
    ...(rivals.length
      ? [
          `It could also be the ${listed(
            rivals.map(({ chip }) => chip.name),
            "or",
          )}. If you know the chip, give --chip.`,
        ]
      : []),
  ];
}

export function explainChoice(chosen: Chosen, options: Options): Detection | null {
  const reasons = [...wiringReasons(chosen, options), ...(options.chip === undefined ? chipReasons(chosen) : [])];
  const [fit, ...rivals] = chosen.fits;
  if (!reasons.length) return null;
  return {
    confidence: confidenceOf(chosen, options),
    bits: fit ? Math.round(fit.bits) : null,
    reasons,
    alternatives: rivals.map(({ chip }) => chip.id),
  };
}
