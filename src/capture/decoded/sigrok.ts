import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { SECOND } from "../../base/units.js";
import { warn } from "../facts.js";
import type { CaptureFacts } from "../types.js";
import type { Dialect, Rows } from "./rows.js";

// The annotations of sigrok's I2C and SPI decoders, as sigrok-cli prints them and as PulseView exports them.

/** Sample numbers if they were asked for, the decoder, the row or class if it is named, and the text. */
const ANNOTATION =
  /^(?:(\d+)-(\d+) )?((i[2²]c|spi)(?:-\d+)?): (?:(?!(?:Address|Data) (?:read|write):)([^:]+): )?(.*)$/i;
const I2C_BYTE = /^(Address|Data) (read|write): (\S+)$/;
const I2C_MARK = /^(Start( repeat)?|Stop|N?ACK|Read|Write|[01])$/;
/** A message of sigrok's, or the annotation of a decoder that is stacked on the bus's. */
const STACKED = /^(\d+-\d+ )?(\w+-\d+|srd?|cli): /;
const BITS_A_WORD = 8;

interface Annotation {
  samples: [number, number] | undefined;
  decoder: string;
  row: string;
  text: string;
}

function annotationIn(line: string): Annotation | undefined {
  const [, first, last, decoder, , row = "", text] = ANNOTATION.exec(line.trim()) ?? [];
  const samples: Annotation["samples"] = first ? [Number(first), Number(last)] : undefined;
  return decoder ? { samples, decoder, row, text: text.replace(/^"(.*)"$/, "$1") } : undefined;
}

type Read = (annotation: Annotation, out: Rows, stamp: () => void) => void;

const readI2c: Read = ({ text, row }, out, stamp) => {
  const [, kind, direction, value] = I2C_BYTE.exec(text) ?? [];
  if (kind || text === "Stop") stamp();
  if (kind) out.add(kind === "Data" ? "byte" : "address", out.value(value, "hex"), { isRead: direction === "read" });
  else if (text === "Stop") out.add("stop");
  else if (text === "NACK") out.amend({ isAcknowledged: false });
  else if (!I2C_MARK.test(text) && !/warning/i.test(row)) throw out.fault(`${quoted(text)} is not an I2C annotation`);
};

const isBit = ({ text }: Annotation) => /^[01]$/.test(text);

/** sigrok-cli does not say which wire a byte is from. If it shows both, MISO comes first. */
function showsMiso(first: Annotation[]): boolean {
  const bytes = first.filter((each) => !isBit(each));
  const pairs = Array.from({ length: bytes.length >> 1 }, (_, i) => [bytes[2 * i], bytes[2 * i + 1]]);
  if (isBit(first[0])) return first.findIndex((each) => !isBit(each)) > BITS_A_WORD + 1;
  if (first[0].samples) return pairs.length > 0 && pairs.every(([a, b]) => `${a.samples}` === `${b.samples}`);
  const isLevels = ({ text }: Annotation) => /^((00|FF) ?)+$/.test(text);
  return pairs.every(([miso]) => isLevels(miso)) && new Set(pairs.map(([, mosi]) => mosi.text)).size > 2;
}

function spiReader(first: Annotation[]): { read: Read; isTransfers: boolean } {
  const named = (pattern: RegExp) => first.some(({ row }) => pattern.test(row));
  const [hasNames, hasBytes] = [named(/mosi|miso/i), named(/mosi.data/i)];
  const hasMiso = hasNames ? named(/miso.(data|transfer)/i) : showsMiso(first);
  // Where the bytes are shown one by one, a transfer only repeats them.
  const repeatsBytes = hasNames ? hasBytes : isBit(first[0]);
  const isTransfers = !repeatsBytes && first.some(({ text }) => text.includes(" "));
  let miso: number[] | undefined;
  let isAfterBits = false;
  const read: Read = (annotation, out, stamp) => {
    const { text, row } = annotation;
    isAfterBits ||= isBit(annotation);
    if (isBit(annotation) || !text) return;
    if (repeatsBytes && (hasNames ? /transfer/i.test(row) : !isAfterBits)) return out.add("stop");
    const values = text.split(" ").map((cell) => out.value(cell.length === 3 ? `0x${cell}` : cell, "hex"));
    if (hasNames ? /miso/i.test(row) : hasMiso && !miso) {
      miso = values;
      return;
    }
    stamp();
    for (const [i, value] of values.entries()) out.add("byte", value, { miso: miso?.[i] });
    if (isTransfers) out.add("stop");
    miso = undefined;
    isAfterBits = false;
  };
  return { read, isTransfers };
}

/** `lines` are the file's first. Undefined if they are not annotations. */
export function sigrokDialect(lines: readonly string[], facts: CaptureFacts, rate?: number): Dialect | undefined {
  const all = lines.flatMap((line) => annotationIn(line) ?? []);
  if (!all.length) return undefined;
  const firstLine = lines.findIndex(annotationIn) + 1;
  const { decoder, samples } = all[0];
  const first = all.filter((each) => each.decoder === decoder);
  const bus = /^spi/i.test(decoder) ? "spi" : "i2c";
  const hasValue = ({ text }: Annotation) => (bus === "spi" ? /^[\dA-F]{2}/ : /^Address /).test(text);
  if (!first.some(hasValue)) {
    throw new InputError(
      `These annotations hold no ${bus === "spi" ? "bytes" : "I2C address"}. Run sigrok-cli with -A ${bus === "spi" ? "spi=mosi-data" : "i2c=addr-data"}, or give lcdscope the capture itself.`,
    );
  }
  const { read, isTransfers } = bus === "spi" ? spiReader(first) : { read: readI2c, isTransfers: false };
  // The bytes of a transfer have no times of their own.
  const hasSamples = samples !== undefined && !isTransfers;
  const period = hasSamples && rate ? SECOND / rate : undefined;
  if (hasSamples && !rate) warn(facts, "The annotations have sample numbers. Give --sample-rate to get their times.");
  return {
    format: `sigrok annotations of ${bus.toUpperCase()} bytes`,
    bus,
    hasTimes: period !== undefined,
    read(line, out) {
      const annotation = annotationIn(line);
      if (annotation && annotation.decoder !== decoder)
        warn(facts, `The file has the annotations of several decoders. Only those of ${quoted(decoder)} are read.`);
      else if (annotation) {
        const [start, end] = annotation.samples ?? [0, 0];
        read(annotation, out, () => period && out.at(start * period, (end - start) * period));
      } else if (out.line > firstLine && line.trim() && !STACKED.test(line))
        throw out.fault(`${quoted(line)} is not an annotation`);
    },
  };
}
