import { InputError } from "../base/errors.js";
import { ByteReader, collect, memoryFile, startsWith, upToTheCut } from "./bytes.js";
import { newFacts } from "./facts.js";
import { asByteText, decodeText } from "./text.js";
import type { Capture, CaptureFacts, CaptureFile, ReadOptions } from "./types.js";

// Each reader is loaded only when its format turns up, which keeps the command's start short.

const WHAT_IS_READ = "lcdscope reads CSV, VCD, sigrok .sr, Saleae .sal and binary exports, and DSView .dsl.";
const PICTURES = ["\x89PNG", "\xff\xd8\xff", "GIF8", "RIFF", "II*\0", "MM\0*", "%PDF"];
const GZIP = "\x1f\x8b";
const DEEPEST_GZIP = 4;

function refusal(head: Uint8Array): string | undefined {
  if (PICTURES.some((magic) => startsWith(head, magic)) || (startsWith(head, "BM") && head[9] === 0)) {
    return `This is a picture or a document, not a capture. Export the samples from the analyzer: ${WHAT_IS_READ}`;
  }
  if (head[0] === 0x7f && startsWith(head, "Data save", 5)) {
    return "This is a Logic 1 .logicdata file, whose layout is not public. In Logic 1, choose Options > Export Data, as CSV or VCD.";
  }
  return undefined;
}

async function openArchive(file: CaptureFile, size: number, options: ReadOptions, facts: CaptureFacts) {
  const zip = await (await import("./zip.js")).Zip.open(file, size, options.gunzip, facts);
  if (zip.has("metadata")) return (await import("./sigrok.js")).openSigrok(zip, options, facts);
  if (zip.has("meta.json")) return (await import("./saleae-session.js")).openSaleaeSession(zip, facts);
  if (zip.has("header")) return (await import("./dsview.js")).openDsview(zip, options, facts);
  if (facts.cutShort) {
    throw new InputError("The archive is cut off before the part that describes the capture. Copy or save it again.");
  }
  throw new InputError(
    zip.has("[Content_Types].xml") || zip.has("mimetype")
      ? "This is a spreadsheet or an office document. Save it as CSV, or use the analyzer's own export."
      : `This ZIP archive is not a capture; if it holds one, unpack it first. ${WHAT_IS_READ}`,
  );
}

async function openText(bytes: ByteReader, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const reader = await asByteText(bytes);
  const head = await reader.peek(4096);
  const text = decodeText(head);
  if (!text.trim() && head.length < 4096) throw new InputError("The file is empty. Export the capture again.");
  if (head.filter((byte) => byte < 9).length > head.length / 100) {
    throw new InputError(`This is a binary file of an unknown kind. ${WHAT_IS_READ}`);
  }
  if (/^\s*[{[]\s*["{]/.test(text)) {
    throw new InputError(`This is JSON, perhaps a LogicAnalyzer .lac file. Export the capture as CSV. ${WHAT_IS_READ}`);
  }
  if (/^\s*</.test(text)) throw new InputError(`This is XML or a web page, not a capture. ${WHAT_IS_READ}`);
  if (/^\s*\$(date|version|comment|timescale|scope|var|enddefinitions)\s/im.test(text)) {
    return (await import("./vcd.js")).openVcd(reader, options, facts);
  }
  return (await import("./csv/open.js")).openCsv(reader, options, facts);
}

/** Tells the format from the content and reads the header. Several files are one Saleae binary export. */
export async function openCapture(files: CaptureFile[], options: ReadOptions): Promise<Capture> {
  const facts = newFacts();
  const openExport = async (parts: CaptureFile[]) =>
    (await import("./saleae-export.js")).openSaleaeExport(parts, options, facts);
  if (!files.length) throw new InputError("No capture file was given.");
  if (files.length > 1) return openExport(files);
  const [file] = files;
  let reader = new ByteReader(file.stream());
  let size = file.size;
  for (let depth = 0; depth < DEEPEST_GZIP && startsWith(await reader.peek(2), GZIP); depth++) {
    reader = new ByteReader(upToTheCut(options.gunzip(reader.rest()), facts));
    size = undefined;
  }
  try {
    const head = await reader.peek(16);
    const reason = refusal(head);
    if (reason) throw new InputError(reason);
    const isArchive = startsWith(head, "PK\x03\x04") || startsWith(head, "PK\x05\x06");
    if (!isArchive && !startsWith(head, "<SALEAE>")) return await openText(reader, options, facts);
    const whole = size === undefined ? memoryFile(file.name, await collect(reader.rest(), "buffered")) : file;
    await reader.close();
    return await (isArchive ? openArchive(whole, whole.size ?? 0, options, facts) : openExport([whole]));
  } catch (fault) {
    await reader.close();
    throw fault;
  }
}
