import type { BackpackWiring } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { badValue, choiceOf, type Flags, isFileText } from "../base/flags.js";
import { orElse } from "../base/or-else.js";
import { quoted } from "../base/text.js";
import { parseDuration, parseRate, parseVolts, SECOND } from "../base/units.js";
import type { PanelFile } from "../engine/panel.js";
import type { Style } from "../render/image.js";
import { type Orientation, ROTATIONS } from "../render/orientation.js";
import type { ShownView } from "../render/picture.js";
import { parseChipFile } from "./chip-file/parse.js";
import { checkOptions, type Options } from "./options.js";

/** Flag names, without dashes, to what was typed. A switch is on if it is there at all; of a list, the last counts. */
export type OptionTexts = Readonly<Record<string, string | readonly string[] | undefined>>;

/** "scl=Channel 2,sda=D1". A comma belongs to a name unless another "key=" follows it. */
function parseAssignments(flag: string, text: string, example: string): Record<string, string> {
  const pairs = text.split(/,(?=\s*[\w/]+\s*=)/).map((part) => /^\s*([\w/]+)\s*=\s*(.*?[^\s,])[\s,]*$/.exec(part));
  const entries = pairs.flatMap((pair) => (pair ? [[pair[1].toLowerCase(), pair[2]]] : []));
  if (entries.length < pairs.length) throw badValue(flag, text, example);
  const twice = entries.find(([key, value]) => entries.some((other) => other[0] === key && other[1] !== value));
  if (twice) throw new InputError(`--${flag} names ${twice[0]} twice. Give each pin once.`);
  return Object.fromEntries(entries);
}

/** The text of a JSON panel file. */
export function parsePanelFile(text: string, name?: string): PanelFile {
  const panel = orElse(undefined, () => JSON.parse(text.replace(/^\ufeff/, "")));
  if (typeof panel === "object") return panel ?? {};
  throw new InputError(
    `The panel file${name ? ` ${quoted(name)}` : ""} is not valid JSON. It should look like {"seg": "127-0", "com": "0-63"}.`,
  );
}

/** Digits alone are decimal; "0x3c", "3Ch" and "3c" are hexadecimal. */
function parseAddress(text: string): number | undefined {
  const [, decimal, digits] = /^\s*(?:(\d+)|(?:0x|\$)?([\da-f]+)h?)\s*$/i.exec(text) ?? [];
  return decimal ? Number(decimal) : digits ? Number.parseInt(digits, 16) : undefined;
}

/** No analyzer that can follow a display is slower, so a smaller bare number has lost its unit. */
const SLOWEST_BARE_RATE = 1000;

function parseSampleRate(text: string): number | undefined {
  const rate = parseRate(text);
  if (rate !== undefined && rate < SLOWEST_BARE_RATE && /\d\s*$/.test(text))
    throw new InputError(`--sample-rate ${rate} has no unit. Did you mean ${rate}MHz? For hertz, write ${rate}Hz.`);
  return rate;
}

function parseBackpack(text: string): BackpackWiring {
  const bits = Object.entries(parseAssignments("backpack", text, "rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7"));
  return Object.fromEntries(bits.map(([pin, bit]) => [pin, Number(bit.replace(/^p/i, ""))])) as BackpackWiring;
}

/**
 * The one reader of options as people type them, checked and in their plain spelling. Other flags are passed over.
 * A `panel` or `chip` that begins with "{" is the text of a file.
 */
export function optionsFromText(texts: OptionTexts): Options {
  const all = (name: string) => [texts[name] ?? []].flat();
  const filled = (name: string) => all(name).filter((text) => text.trim());
  const last = (name: string) => filled(name).at(-1);
  const joined = (name: string) => filled(name).join(",") || undefined;
  const number = (name: string, parse: (text: string) => number | undefined, example: string) => {
    const text = last(name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && !Number.isFinite(value)) throw badValue(name, text, example);
    return value;
  };
  const [pins, backpack, panel, chip] = [joined("pins"), joined("backpack"), last("panel"), last("chip")];
  return checkOptions({
    chip: chip && isFileText(chip) ? parseChipFile(chip) : chip,
    bus: last("bus"),
    pins: pins === undefined ? undefined : parseAssignments("pins", pins, "scl=D0,sda=D1"),
    address: number("address", parseAddress, "0x3c"),
    vdd: number("vdd", parseVolts, "3.3"),
    panel: panel && isFileText(panel) ? parsePanelFile(panel) : panel,
    charset: last("charset"),
    layout: last("layout"),
    raw: number("raw", Number, "1, 2 or 4"),
    fromPowerOn: all("from-power-on").length > 0,
    externalSupply: all("external-supply").length > 0,
    backpack: backpack === undefined ? undefined : parseBackpack(backpack),
    sampleRate: number("sample-rate", parseSampleRate, "24MHz"),
    threshold: number("threshold", parseVolts, "1.65"),
    glitchNs: number("glitch", (text) => parseDuration(text, 1), "50ns"),
    at: number("at", (text) => (parseDuration(text, SECOND) ?? Number.NaN) / SECOND, "0.5 or 20ms"),
    symptom: last("symptom")
      ?.trim()
      .toLowerCase()
      .replace(/^colors$/, "colours") as Options["symptom"],
    ignore: joined("ignore")?.match(/[^\s,]+/g) ?? [],
  }).options;
}

/** How pictures are drawn. */
export interface Drawing {
  view: ShownView;
  style: Style;
  orientation: Orientation;
}

export function drawingFromText(flags: Flags): Drawing {
  const rotate = "rotate" in flags ? choiceOf(flags, "rotate", [...ROTATIONS, "auto"]) : undefined;
  return {
    view: choiceOf(flags, "view", ["glass", "ram", "intended"]),
    style: choiceOf(flags, "style", ["lcd", "plain"]),
    orientation: { rotate, mirror: "mirror" in flags },
  };
}
