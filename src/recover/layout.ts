import { InputError } from "../base/errors.js";
import { listed, quoted } from "../base/text.js";
import { hex } from "../base/units.js";
import { type Packing, packings, SHAPES } from "./packings.js";
import { LARGEST_PICTURE, type Placement } from "./placement.js";
import { type Bounds, placeOf, type Source } from "./registers.js";
import type { Payload } from "./runs.js";

/** How an unknown chip's data makes a picture. */
export interface Layout {
  packing: Packing;
  /** The bytes of a line of cells, and the number of lines. */
  pitch: number;
  lines: number;
  payload: Payload;
  placement: Placement;
  /** On I2C, where there are no control bytes: none at all, or D/C in the address's low bit. */
  i2c?: "raw" | "pair";
}

/** Pixels. A whole number of every cell. */
export const LONGEST_SIDE = 2040;

export function sizeOfLayout({ packing, pitch, lines }: Layout): [width: number, height: number] {
  return [(pitch / packing.bytes) * packing.width, lines * packing.height];
}

const sourceText = (source: Source) => source.map((place) => `${hex(place >> 8)}.${place & 255}`).join("+");

function sourceOf(text: string): Source {
  return text.split("+").map((place) => placeOf(Number.parseInt(place, 16), Number(place.split(".")[1])));
}

function placementText(placement: Placement): string {
  if (placement.kind === "address")
    return `at=${placement.base}${placement.digits.map(({ back, weight }) => `+${weight}h${back}`).join("")}`;
  if (placement.kind === "registers")
    return `registers=${[...placement.bounds.flat().map(sourceText), placement.columnBytes, ...placement.origin].join(":")}`;
  if (placement.kind !== "window") return placement.kind;
  const { opcodes, numberBytes, columnBytes, origin } = placement;
  return `window=${[...opcodes.map((opcode) => hex(opcode)), numberBytes, columnBytes, ...origin].join(":")}`;
}

/** The value of `--layout`. */
export function layoutText(layout: Layout): string {
  const { packing, payload, placement, i2c } = layout;
  return [
    sizeOfLayout(layout).join("x"),
    packing.shape,
    `${packing.depth}bit`,
    packing.order,
    payload.dc !== "high" && `dc=${payload.dc}`,
    payload.after !== undefined && `after=${hex(payload.after)}`,
    payload.skip && `skip=${payload.skip}`,
    i2c && `i2c=${i2c}`,
    placementText(placement),
  ]
    .filter(Boolean)
    .join();
}

export function layoutWords(layout: Layout): string {
  const { shape, depth, order, height } = layout.packing;
  const end = order === "msb" ? "high" : "low";
  const size = sizeOfLayout(layout).join("x");
  if (depth > 8) return `${size}, rows of ${depth === 16 ? `RGB565, ${end} byte first` : "three-byte colour"}`;
  const first =
    depth === 8
      ? []
      : [
          `${end} ${depth > 1 && shape !== "planes" ? "bits" : "bit"} ${height > 2 || shape === "pages" ? "on top" : "on the left"}`,
        ];
  return [size, SHAPES[shape], ...(depth > 1 ? [`${depth} bits a pixel`] : []), ...first].join(", ");
}

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const SOURCE = String.raw`([0-9a-f]{2}\.\d{1,2}(?:\+[0-9a-f]{2}\.\d{1,2})?):`;
const PARTS = {
  size: /^(\d{1,4})[x×](\d{1,4})$/,
  shape: new RegExp(`^(${Object.keys(SHAPES).join("|")})$`),
  depth: /^(\d+)-?bits?$/,
  order: /^(msb|lsb)$/,
  dc: /^dc=(high|low|none)$/,
  after: /^after=([0-9a-f]{1,2})h?$/,
  skip: /^skip=(\d{1,2})$/,
  i2c: /^i2c=(raw|pair)$/,
  plain: /^(stream|frames)$/,
  at: new RegExp(`^at=(${NUMBER})((?:\\+${NUMBER}h[1-9]\\d?)+)$`),
  window: /^window=([0-9a-f]{2}):([0-9a-f]{2}):([12]):([1-4]):(\d+):(\d+)$/,
  registers: new RegExp(`^registers=${SOURCE.repeat(4)}([1-4]):(\\d+):(\\d+)$`),
};
type Parts = Partial<Record<keyof typeof PARTS, string[]>>;

const refusal = (why: string) =>
  new InputError(`--layout ${why}. Write it as the report prints it, such as 128x64,pages,1bit,lsb,stream.`);

function partsOf(text: string): Parts {
  const parts: Parts = {};
  for (const token of text
    .toLowerCase()
    .split(",")
    .map((each) => each.trim())) {
    const known = Object.entries(PARTS).find(([, pattern]) => pattern.test(token));
    if (!known) throw refusal(`cannot use ${quoted(token)}`);
    parts[known[0] as keyof Parts] = known[1].exec(token)?.slice(1);
  }
  return parts;
}

function placementOf({ plain, at, window, registers }: Parts): Placement {
  if (registers) {
    const [columns, lines] = [0, 2].map((at) => registers.slice(at, at + 2).map(sourceOf) as Bounds);
    const [columnBytes, left, top] = registers.slice(4).map(Number);
    return { kind: "registers", bounds: [columns, lines], columnBytes, origin: [left, top] };
  }
  if (at) {
    const digits = at[1]
      .slice(1)
      .split("+")
      .map((term) => term.split("h").map(Number));
    return { kind: "address", base: Number(at[0]), digits: digits.map(([weight, back]) => ({ back, weight })) };
  }
  if (!window) return { kind: plain?.[0] === "frames" ? "frames" : "stream" };
  const [columns, lines] = window.map((opcode) => Number.parseInt(opcode, 16));
  const [numberBytes, columnBytes, left, top] = window.slice(2).map(Number);
  return { kind: "window", opcodes: [columns, lines], numberBytes, columnBytes, origin: [left, top] };
}

export function parseLayout(text: string): Layout {
  const parts = partsOf(text);
  const [width, height] = parts.size?.map(Number) ?? [];
  const depth = parts.depth && Number(parts.depth[0]);
  const shape = parts.shape?.[0] ?? (depth && depth > 4 ? "rows" : "pages");
  const ofShape = packings().filter((each) => each.shape === shape);
  const packing = ofShape.find(
    (each) => each.depth === (depth ?? each.depth) && each.order === (parts.order?.[0] ?? each.order),
  );
  if (!width || !height) throw refusal("needs a width and a height");
  const offered = ofShape.map((each) => `"${each.depth}bit,${each.order}"`);
  if (!packing) throw refusal(`can have ${shape} only with ${listed(offered, "or")}`);
  const [pitch, lines] = [Math.ceil(width / packing.width) * packing.bytes, Math.ceil(height / packing.height)];
  if (Math.max(width, height) > LONGEST_SIDE || pitch * lines > LARGEST_PICTURE)
    throw refusal(`takes up to ${LONGEST_SIDE} pixels on each side, and 1 MB of data`);
  const payload = {
    dc: (parts.dc?.[0] ?? "high") as Payload["dc"],
    after: parts.after && Number.parseInt(parts.after[0], 16),
    skip: parts.skip && Number(parts.skip[0]),
  };
  return { packing, pitch, lines, payload, placement: placementOf(parts), i2c: parts.i2c?.[0] as Layout["i2c"] };
}
