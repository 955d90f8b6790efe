import { InputError } from "../../base/errors.js";
import { grouped } from "../../base/grouped.js";
import { quoted } from "../../base/text.js";
import { SECOND } from "../../base/units.js";
import { splitRow, timeIn } from "../csv/cells.js";
import { isRow } from "../csv/table.js";
import { statedUnit } from "../csv/time-base.js";
import { warn } from "../facts.js";
import type { CaptureFacts } from "../types.js";
import type { Dialect, Rows } from "./rows.js";
import { radixOf } from "./values.js";

// The tables that Logic 1 and Logic 2 export from their SPI and I2C analyzers, and USBee's. Columns go by their names.

/** A row's cell under a heading, or "". */
type Cells = (heading: string) => string;

/** What the first rows of a table show of it. */
interface Sheet {
  has(heading: string): boolean;
  first: Cells[];
  /** Nanoseconds. */
  timeOf(cells: Cells, out: Rows): number;
  facts: CaptureFacts;
}

type Reader = Pick<Dialect, "format" | "bus" | "hasShortAddresses" | "lacksStops"> & {
  read(cells: Cells, out: Rows): void;
};

const HEADER = /packet id|analyzer name|start_time|bus name.*signal name/i;
/** Some copies have lost their header. */
const HEADERLESS: [RegExp, string][] = [
  [/^[\d.e+-]+,\d*,0x[\da-f]+,(0x[\da-f]+)?$/i, "time,packet id,mosi,miso"],
  [/^[\d.e+-]+,\d*,\w+,\w*,(Write|Read),[\w /]*(ACK|NAK)$/, "time,packet id,address,data,read/write,ack/nak"],
];
/** Later times are dates, which a double cannot hold to the nanosecond. */
const LATEST_SECOND = 1e8;
/** Between two I2C transfers lies an address, so the gap is twice that between two bytes. */
const GAP_OF_AN_ADDRESS = 1.8;
const CLOCK_MISMATCH =
  "The analyzer reports errors in the table, so bytes may be missing. Check its clock polarity and phase, and export again.";

const headingOf = (cell: string) => (/^(time|start_time)/i.test(cell) ? "time" : cell.toLowerCase());

/** csv-parse is slow to start for each line, and in most rows no quoted cell holds a delimiter or a quote. */
function split(line: string, delimiter: string, quotesCells: boolean): string[] {
  const cells = line.split(delimiter).map((cell) => cell.trim().replace(/^"([^"]*)"$/, "$1"));
  // An analyzer's own export writes the byte 22h as a bare quote.
  const isOpen = (cell: string) => cell.startsWith('"') && (quotesCells || !/^"( \(0x22\))?$/.test(cell));
  return cells.some(isOpen) ? splitRow(line, delimiter) : cells;
}

/** Of a table that several analyzers share, the rows of the one with the most bytes. */
function busiest({ first, facts }: Sheet, heading: string, hasByte: (cells: Cells) => boolean) {
  const analyzers = grouped(first.filter(hasByte), (cells) => cells(heading));
  const [name] = [...analyzers].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  if (name === undefined) throw neitherBus();
  const isOwn = (cells: Cells) => {
    if (cells(heading) !== name && hasByte(cells))
      warn(facts, `The table has the bytes of several analyzers. Only those of ${quoted(name)} are read.`);
    return cells(heading) === name;
  };
  return { isOwn, own: first.filter(isOwn) };
}

function neitherBus(): InputError {
  return new InputError(
    "This table of decoded values has no SPI or I2C bytes. Export the table of an SPI or I2C analyzer, or the raw capture.",
  );
}

function spiExport({ first, timeOf }: Sheet): Reader {
  const radix = radixOf(first.map((cells) => cells("mosi")));
  let packet: string | undefined;
  return {
    format: "Saleae table of SPI bytes",
    bus: "spi",
    read(cells, out) {
      if (packet !== undefined && packet !== cells("packet id")) out.add("stop");
      packet = cells("packet id");
      out.at(timeOf(cells, out));
      out.add("byte", out.value(cells("mosi"), radix), {
        miso: cells("miso") ? out.value(cells("miso"), radix) : undefined,
      });
    },
  };
}

function i2cExport({ first, timeOf, facts }: Sheet): Reader {
  const radix = radixOf(first.flatMap((cells) => [cells("address"), cells("data")]));
  const packets = new Set(first.map((cells) => cells("packet id")));
  const isNumbered = packets.size - Number(packets.has("")) > 1;
  let [transfer, lastTime, shortestGap] = ["", -Infinity, Infinity];
  return {
    format: "Saleae table of I2C bytes",
    bus: "i2c",
    lacksStops: true,
    read(cells, out) {
      const time = timeOf(cells, out);
      const isRead = /^read$/i.test(cells("read/write"));
      if (!isRead && !/^write$/i.test(cells("read/write")))
        throw out.fault(`${quoted(cells("read/write"))} is neither Read nor Write`);
      const address = out.value(cells("address"), radix);
      const key = [cells("packet id"), address, isRead].join();
      const isAfterPause = !isNumbered && time - lastTime > GAP_OF_AN_ADDRESS * shortestGap;
      const isAcknowledged = /^ack$/i.test(cells("ack/nak") || cells("ack") || "ack");
      if (isAfterPause)
        warn(facts, "The table does not number its I2C transfers, so lcdscope assumes that each pause ends one.");
      const isNew = key !== transfer || isAfterPause;
      if (isNew && transfer) out.add("stop");
      out.at(time);
      // An address has a row of its own only if nothing follows it.
      if (isNew) out.add("address", address, { isRead, isAcknowledged: isAcknowledged || cells("data") !== "" });
      if (cells("data")) out.add("byte", out.value(cells("data"), radix), { isAcknowledged });
      else if (!isNew) throw out.fault("the row has no data");
      if (!cells("data")) out.add("stop");
      transfer = cells("data") && key;
      shortestGap = Math.min(shortestGap, time - lastTime);
      lastTime = time;
    },
  };
}

/** Logic 2's data table. */
function dataTable(sheet: Sheet): Reader {
  const byteOf = (cells: Cells) => (cells("type") === "result" ? cells("mosi") : cells("data"));
  const hasByte = (cells: Cells) =>
    cells("type") === "address" || (cells("type") === "result" && sheet.has("mosi")) || isI2cData(cells);
  const isI2cData = (cells: Cells) => cells("type") === "data" && cells("ack") !== "";
  const { isOwn, own } = busiest(sheet, "name", hasByte);
  const bus = own.some((cells) => cells("type") === "result") ? "spi" : "i2c";
  const radix = radixOf(own.flatMap((cells) => [byteOf(cells), cells("address")]));
  const hasEscapes = own.some((cells) => /^(\\x|'\d)/.test(byteOf(cells)));
  if (radix === "text" && !hasEscapes) {
    throw new InputError(
      "This table shows its bytes as text, which may have lost the values that are not characters. Set the radix of its columns to hexadecimal, and export again.",
    );
  }
  const flag = (cells: Cells, heading: string, out: Rows) => {
    if (/^(true|false|)$/i.test(cells(heading))) return /^true$/i.test(cells(heading));
    throw out.fault(`${quoted(cells(heading))} under "${heading}" is neither true nor false`);
  };
  return {
    format: `Saleae Logic 2 table of ${bus.toUpperCase()} bytes`,
    bus,
    hasShortAddresses: true,
    read(cells, out) {
      if (!isOwn(cells)) return;
      const type = cells("type");
      const isAcknowledged = !cells("ack") || flag(cells, "ack", out);
      out.at(sheet.timeOf(cells, out), Math.max(0, Number(cells("duration").replace(",", ".")) * SECOND || 0));
      if (type === "stop" || type === "disable") out.add("stop");
      else if (type === "error") warn(sheet.facts, CLOCK_MISMATCH);
      else if (type === "address")
        out.add("address", out.value(cells("address"), radix), { isRead: flag(cells, "read", out), isAcknowledged });
      else if (type === "data" || type === "result") {
        const miso = cells("miso") ? out.value(cells("miso"), radix) : undefined;
        out.add("byte", out.value(byteOf(cells), radix), { miso, isAcknowledged });
      } else if (type !== "start" && type !== "enable") throw out.fault(`${quoted(type)} is not a known type of row`);
    },
  };
}

const SPI_RESULT = /^MOSI: (.+?)(?:; +MISO: (.+))?$/;
const I2C_RESULT = /^(?:Setup (Read|Write) to \[(.+)\]|(.+?)) \+ (ACK|NAK|Missing ACK\/NAK)$/;

/** Logic 1's list of all decoded results, in sentences. */
function resultList(sheet: Sheet): Reader {
  const resultOf = (cells: Cells) => cells("decoded protocol result");
  const hasByte = (cells: Cells) => SPI_RESULT.test(resultOf(cells)) || I2C_RESULT.test(resultOf(cells));
  const { isOwn, own } = busiest(sheet, "analyzer name", hasByte);
  const bus = own.some((cells) => SPI_RESULT.test(resultOf(cells))) ? "spi" : "i2c";
  const partsOf = (cells: Cells) => (bus === "spi" ? SPI_RESULT : I2C_RESULT).exec(resultOf(cells))?.slice(1) ?? [];
  const radix = radixOf(own.map(partsOf).map((parts) => (bus === "spi" ? parts[0] : (parts[1] ?? parts[2])) ?? ""));
  return {
    format: `Saleae Logic 1 list of ${bus.toUpperCase()} bytes`,
    lacksStops: bus === "i2c",
    bus,
    read(cells, out) {
      if (!isOwn(cells)) return;
      const parts = partsOf(cells);
      out.at(sheet.timeOf(cells, out));
      if (/CLK line/.test(resultOf(cells))) warn(sheet.facts, CLOCK_MISMATCH);
      else if (!parts.length) throw out.fault(`${quoted(resultOf(cells))} is not an ${bus.toUpperCase()} byte`);
      else if (bus === "spi")
        out.add("byte", out.value(parts[0], radix), { miso: parts[1] ? out.value(parts[1], radix) : undefined });
      else {
        const [direction, address, data, answer] = parts;
        if (direction) out.add("stop");
        const rest = { isRead: direction === "Read", isAcknowledged: answer === "ACK" };
        out.add(direction ? "address" : "byte", out.value(address ?? data, radix), rest);
      }
    },
  };
}

/** A row for MOSI, and then one for MISO. */
function usbee(sheet: Sheet): Reader {
  const { isOwn } = busiest(sheet, "bus name", (cells) => cells("signal name") === "MOSI");
  return {
    format: "USBee table of SPI bytes",
    bus: "spi",
    read(cells, out) {
      if (!isOwn(cells)) return;
      out.at(sheet.timeOf(cells, out));
      if (cells("signal name") === "MOSI") out.add("byte", out.value(cells("data"), "hex"));
      else if (cells("signal name") === "MISO") out.amend({ miso: out.value(cells("data"), "hex") });
    },
  };
}

function readerOf(sheet: Sheet): Reader {
  if (sheet.has("type")) return dataTable(sheet);
  if (sheet.has("decoded protocol result")) return resultList(sheet);
  if (sheet.has("signal name")) return usbee(sheet);
  if (sheet.has("mosi")) return spiExport(sheet);
  if (["address", "data", "read/write"].every(sheet.has)) return i2cExport(sheet);
  throw neitherBus();
}

/** `lines` are the file's first. Undefined if they are not such a table. */
export function saleaeDialect(lines: readonly string[], facts: CaptureFacts): Dialect | undefined {
  const headerAt = lines.findIndex((line) => HEADER.test(line) && /[,;\t].*[,;\t]/.test(line));
  const firstRow = lines.find(isRow) ?? "";
  const header = lines[headerAt] ?? HEADERLESS.find(([mark]) => mark.test(firstRow))?.[1];
  if (!header) return undefined;
  const delimiter = ["\t", ";"].find((mark) => header.includes(mark)) ?? ",";
  const names = split(header, delimiter, true);
  const headings = names.map(headingOf);
  const unit = statedUnit(names[headings.indexOf("time")] ?? "") ?? SECOND;
  const isData = (line: string) => isRow(line) && line !== header;
  const cellsOf = (line: string): Cells => {
    const cells = split(line, delimiter, headings.includes("type"));
    // USBee writes a decimal comma between cells that are separated by commas.
    if (headings[1] === "bus name" && cells.length > headings.length) cells.splice(0, 2, `${cells[0]}.${cells[1]}`);
    return (heading) => cells[headings.indexOf(heading)] ?? "";
  };
  let origin: number | undefined;
  const timeOf = (cells: Cells, out: Rows) => {
    const time = timeIn(cells("time"));
    if (!time) throw out.fault(`${quoted(cells("time"))} is not a time`);
    origin ??= time.whole > LATEST_SECOND ? time.whole : 0;
    const scale = time.hasUnit ? SECOND : unit;
    return (time.whole - origin) * scale + (time.fraction * scale) / 10 ** time.digits;
  };
  const first = lines.slice(headerAt + 1).filter(isData);
  if (!first.length) throw new InputError("This table of decoded bytes has a header but no rows. Export it again.");
  const reader = readerOf({ has: (heading) => headings.includes(heading), first: first.map(cellsOf), timeOf, facts });
  return {
    ...reader,
    hasTimes: true,
    read(line, out) {
      if (out.line > headerAt + 1 && isData(line)) reader.read(cellsOf(line), out);
    },
  };
}
