import { InputError } from "../base/errors.js";
import { grouped } from "../base/grouped.js";
import { listed, printable, quoted } from "../base/text.js";
import { ByteReader, collect, memoryFile, startsWith, upToTheCut } from "./bytes.js";
import { newFacts, warn } from "./facts.js";
import { captureNames, stemOf } from "./folder.js";
import { amountOf, Budget, enforce, LIMITS } from "./limits.js";
import { refusalOf, WHAT_IS_READ } from "./refusals.js";
import { asByteText, decodeText, hasRows, isLineEnd, rawText } from "./text.js";
import type { Capture, CaptureFacts, CaptureFile, Channel, ReadOptions } from "./types.js";

// Each reader is loaded only when its format turns up, which keeps the command's start short.

const GZIP = "\x1f\x8b";
const SALEAE = "<SALEAE>";
/** How the formats that have a header begin. */
const HEADER_OPENING = /^(PK\cC\cD|\c_\x8b\cH|<SALEAE>|<\?xml|\$(date|vers|time|comm)|"?Time|; CSV|\{\s*")/;
/** Layers of gzip or of ZIP around a capture. */
const DEEPEST_PACKING = 4;
const HEAD_SIZE = 4096;
const NAMES_LISTED = 5;

/** How many archives deep a file lies, and the memory that it shares with those archives and their other members. */
interface Nesting {
  depth: number;
  memory: Budget;
}

async function openArchive(file: CaptureFile, options: ReadOptions, facts: CaptureFacts, { depth, memory }: Nesting) {
  const zip = await (await import("./zip.js")).Zip.open(file, file.size ?? 0, options.gunzip, facts);
  if (zip.has("metadata")) return (await import("./sigrok.js")).openSigrok(zip, options, facts);
  if (zip.has("meta.json")) return (await import("./saleae-session.js")).openSaleaeSession(zip, options, facts);
  if (zip.has("header")) return (await import("./dsview.js")).openDsview(zip, options, facts);
  if (zip.has("[Content_Types].xml") || zip.has("mimetype")) {
    throw new InputError(
      "This is a spreadsheet or an office document. Save it as CSV, or use the analyzer's own export.",
    );
  }
  const members = depth < DEEPEST_PACKING ? captureNames(zip.names).map((name) => zip.member(name)) : [];
  const inside = { depth: depth + 1, memory };
  if (facts.cutShort && !members.some(({ name }) => name.includes("."))) {
    throw new InputError("The archive is cut off before the part that describes the capture. Copy or save it again.");
  }
  if (members.length > 1) return openSeveral(members, options, facts, inside);
  // A member cannot be read out of order cheaply, so it goes on as a pipe does.
  if (members.length) return openOne({ ...members[0], size: undefined }, options, facts, inside);
  const held = listed(zip.names.slice(0, NAMES_LISTED).map(quoted)) || "nothing";
  throw new InputError(
    `This ZIP archive must hold exactly one capture, but it has ${held}. Unpack it, and give the capture file itself.`,
  );
}

const shareOf = (bytes: Uint8Array, holds: (byte: number, at: number) => boolean) =>
  bytes.filter(holds).length / bytes.length;

/** Samples with no header have control bytes, or else long runs and no line end. */
async function refuseBinary(reader: ByteReader, head: Uint8Array): Promise<void> {
  const isOneRun =
    head.length > 256 && !head.some(isLineEnd) && shareOf(head, (byte, at) => byte === head[at - 4]) > 0.5;
  const seen = isOneRun ? await reader.peek(LIMITS.line.most + 1, () => true) : head;
  const hasControls = shareOf(seen, (byte) => byte < 9 || (byte > 13 && byte < 26)) > 0.01;
  if (!hasControls && (!isOneRun || seen.some(isLineEnd))) return;
  const what =
    hasControls || seen.length <= LIMITS.line.most
      ? "This is a binary file of an unknown kind."
      : `The file's first line is longer than ${amountOf("line")}, so it is not a CSV or VCD that lcdscope reads.`;
  throw new InputError(`${what} ${WHAT_IS_READ}`);
}

async function openText(reader: ByteReader, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const head = await reader.peek(HEAD_SIZE, hasRows);
  const text = decodeText(head);
  if (!text.trim() && head.length < HEAD_SIZE) throw new InputError("The file is empty. Export the capture again.");
  if (/^\s*[{[]\s*["{]/.test(text)) return (await import("./lac.js")).openLac(reader.rest(), options, facts);
  await refuseBinary(reader, head);
  if (/^\s*</.test(text)) throw new InputError(`This is XML or a web page, not a capture. ${WHAT_IS_READ}`);
  if (/^\s*\$(date|version|comment|timescale|scope|var|enddefinitions)\s/im.test(text)) {
    return (await import("./vcd.js")).openVcd(reader, options, facts);
  }
  return (await import("./csv/open.js")).openCsv(reader, options, facts);
}

async function openOne(
  file: CaptureFile,
  options: ReadOptions,
  facts: CaptureFacts,
  nesting: Nesting,
): Promise<Capture> {
  let reader = new ByteReader(file.stream());
  let size = file.size;
  for (let layer = 0; layer < DEEPEST_PACKING && startsWith(await reader.peek(2), GZIP); layer++) {
    reader = new ByteReader(upToTheCut(options.gunzip(reader.rest()), facts));
    size = undefined;
  }
  const seekable = async () => {
    const whole = size === undefined ? memoryFile(file.name, await collect(reader.rest(), nesting.memory)) : file;
    await reader.close();
    return whole;
  };
  try {
    const head = rawText(await reader.peek(512));
    const refusal = refusalOf(head);
    if (refusal) throw new InputError(refusal);
    if (/^PK(\cC\cD|\cE\cF)/.test(head)) return await openArchive(await seekable(), options, facts, nesting);
    if (head.startsWith(SALEAE))
      return await (await import("./saleae-export.js")).openSaleaeExport([await seekable()], options, facts);
    if (/^\W{0,3}<\?xml[^>]*>\s*<settings>/.test(head))
      return await (await import("./kingst.js")).openKingst(await seekable(), options, facts);
    if (/^\x7f.{4}Data save/s.test(head))
      return await (await import("./logicdata.js")).openLogicdata(await seekable(), options, facts);
    reader = await asByteText(reader);
    const capture = await openText(reader, options, facts);
    nesting.memory.spend(reader.mostHeld);
    return capture;
  } catch (fault) {
    await reader.close();
    throw fault;
  }
}

/** A file for each channel: Saleae's binary export, or an oscilloscope's CSVs. */
async function openSeveral(files: CaptureFile[], options: ReadOptions, facts: CaptureFacts, nesting: Nesting) {
  enforce("files", files.length);
  if (files[0].size !== undefined && startsWith(await collect(files[0].stream(0, SALEAE.length), "line"), SALEAE))
    return (await import("./saleae-export.js")).openSaleaeExport(files, options, facts);
  const parts: Capture[] = [];
  for (const file of files) {
    const part = await openOne(file, options, newFacts(), nesting).catch((fault) => {
      throw fault instanceof InputError ? new InputError(`${printable(file.name)}: ${fault.message}`) : fault;
    });
    if (part.channels.length > 1) {
      throw new InputError(
        `${quoted(file.name)} has more than one channel. Several files can be opened together only if each holds one channel. Give only one file.`,
      );
    }
    parts.push(part);
  }
  const names = parts.map(({ channels }) => channels[0].name);
  if (new Set(names).size < names.length)
    for (const [i, part] of parts.entries()) part.channels = [{ name: printable(stemOf(files[i].name)) }];
  return (await import("./join.js")).joinCaptures(`${parts[0].format}, a file for each channel`, parts, facts);
}

/** Samples may begin like any header, so only the file's name says that they are gzipped. */
async function openBare(files: CaptureFile[], unit: number, options: ReadOptions, facts: CaptureFacts) {
  if (files.length > 1 || !options.sampleRate) throw new InputError("--raw takes one file, and needs --sample-rate.");
  const [file] = files;
  const reader = new ByteReader(
    /\.gz$/i.test(file.name) ? upToTheCut(options.gunzip(file.stream()), facts) : file.stream(),
  );
  if (HEADER_OPENING.test(rawText(await reader.peek(8))))
    warn(
      facts,
      "The file begins like a capture with a header, but --raw reads it as samples with no header. Try it without --raw.",
    );
  return (await import("./raw.js")).openRaw(reader.rest(), unit, options.sampleRate, facts);
}

/** A name that repeats gets its channel's number, so that every channel can be named in `--pins`. */
function nameApart(channels: Channel[]): Channel[] {
  const byName = grouped(channels, ({ name }) => name);
  return channels.map((channel, index) => {
    const { name, number = index, aliases = [] } = channel;
    return byName.get(name)?.length === 1
      ? channel
      : { ...channel, name: `${name} (${number})`, aliases: [name, ...aliases] };
  });
}

/** Tells the format from the content and reads the header. Several files are one capture, with a channel in each. */
export async function openCapture(files: CaptureFile[], options: ReadOptions): Promise<Capture> {
  const facts = newFacts();
  if (!files.length) throw new InputError("No capture file was given.");
  const nesting = { depth: 0, memory: new Budget("buffered") };
  const capture = await (options.raw
    ? openBare(files, options.raw, options, facts)
    : files.length > 1
      ? openSeveral(files, options, facts, nesting)
      : openOne(files[0], options, facts, nesting));
  if (options.threshold !== undefined && !facts.analog)
    warn(facts, "--threshold has no effect, because the file holds logic levels and not voltages.");
  return { ...capture, channels: nameApart(capture.channels) };
}
