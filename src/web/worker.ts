import { InputError } from "../base/errors.js";
import { compareFiles } from "../core/compare.js";
import {
  blobFile,
  type Observers,
  type Options,
  openCapture,
  optionsFromText,
  run,
  streamGunzip,
  watchProgress,
} from "../core/index.js";
import { Recorder, type Recording } from "../core/record.js";
import type { Reply, Request, Success } from "./messages.js";

/** Packed bytes that a browser holds with ease, and as many pixels as are drawn in about twenty seconds. */
const LIMITS = {
  edges: 320e6,
  words: 100e6,
  framing: 60e6,
  instructions: 60e6,
  frames: 20_000,
  frameBytes: 200e6,
  framePixels: 400e6,
};

/** Gathers the buffers behind the byte arrays in a value. */
function addBuffers(value: unknown, buffers: Set<ArrayBufferLike>): void {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
  else if (value && typeof value === "object") for (const each of Object.values(value)) addBuffers(each, buffers);
}

/** Recordings are handed over and not copied, which would double the memory. */
function reply(message: Reply): void {
  const buffers = new Set<ArrayBuffer>();
  if ("decoded" in message) addBuffers(message.decoded.recordings, buffers);
  postMessage(message, { transfer: [...buffers] });
}

/** 0 if it cannot be opened. */
async function channelsIn(file: File, options: Options): Promise<number> {
  const capture = await openCapture([blobFile(file)], { ...options, gunzip: streamGunzip }).catch(() => undefined);
  return capture?.channels.length ?? 0;
}

/** One capture or two. A capture that comes as several files has one channel in each. */
async function sorted({ captures, isUnsorted }: Request, options: Options): Promise<File[][]> {
  const files = captures.flat();
  if (files.length === 1 || (!isUnsorted && files.length > 2)) return captures;
  const counts = await Promise.all(files.map((file) => channelsIn(file, options)));
  if (counts.every((count) => count === 1)) return [files];
  if (!isUnsorted || counts.every((count) => count <= 1)) return captures;
  if (files.length > 2) throw new InputError("These files are separate captures. Drop one, or two to compare them.");
  return files.map((file) => [file]);
}

async function decode(
  captures: File[][],
  options: Options,
  { focuses, wantsChoices }: Request,
  onOpen: Observers["onOpen"],
): Promise<Success> {
  const recorders = captures.map((_, side) => new Recorder(LIMITS, focuses[side]));
  const [first, second] = recorders.map(({ observers }) => ({ ...observers, onOpen }));
  const files = watchProgress(captures.flat().map(blobFile), (progress) => reply({ progress }));
  const finish = (side: number, outcome: Parameters<Recorder["finish"]>[0]) =>
    recorders[side].finish(outcome, captures[side][0].name);
  if (!second) {
    const outcome = await run(files, options, streamGunzip, { ...first, wantsIntended: true });
    const choices = wantsChoices ? outcome.screenChoices() : undefined;
    return { decoded: { recordings: [finish(0, outcome)] }, captures, choices };
  }
  const [good, bad] = [files.slice(0, captures[0].length), files.slice(captures[0].length)];
  const { comparison } = await compareFiles(good, bad, options, streamGunzip, [first, second]);
  const recordings = [comparison.good, comparison.bad].map((report, side) => finish(side, { report }));
  return { decoded: { recordings, comparison }, captures };
}

/** The edges are the same under any options, so the first two channels stand in for a bus, and all that is decoded is dropped. */
async function rawChannels({ captures: [files], flags }: Request, [scl, sda]: string[]): Promise<Recording> {
  const { sampleRate, threshold, glitchNs, raw } = optionsFromText(flags);
  const options = { sampleRate, threshold, glitchNs, raw, chip: "none", bus: "spi3", pins: { scl, sda } };
  const recorder = new Recorder(LIMITS);
  const { report } = await run(files.map(blobFile), options, streamGunzip, recorder.observers);
  const recording = recorder.finish({ report }, files[0].name);
  return {
    ...recording,
    report: { ...report, findings: [], timing: [] },
    channels: recording.channels.map(({ name }) => ({ name, roles: [] })),
    words: [],
    instructions: [],
    frames: [],
  };
}

function messageOf(fault: unknown): string {
  if (fault instanceof InputError) return fault.message;
  if (fault instanceof DOMException) return "The file could not be read. If it is a folder, drop the files inside it.";
  return `This is a bug in lcdscope; please report it with the capture. ${fault}`;
}

/** From the best to the worst. */
const STATUSES = ["ok", "warning", "inconclusive", "fault"];

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  let channels: string[] = [];
  const onOpen: Observers["onOpen"] = (capture) => {
    channels = capture.channels.map(({ name }) => name);
  };
  try {
    const options = optionsFromText(request.flags);
    const captures = await sorted(request, options);
    let result = await decode(captures, options, request, onOpen);
    // A drop has no order that the user meant, so the healthier capture is the good one.
    const [first, second] = result.decoded.recordings.map(({ report }) => STATUSES.indexOf(report.status));
    if (request.isUnsorted && second < first) result = await decode(captures.reverse(), options, request, onOpen);
    reply(result);
  } catch (fault) {
    const canShowChannels = request.wantsRawChannels && channels.length > 1;
    reply({
      channels,
      message: messageOf(fault),
      rawChannels: canShowChannels ? await rawChannels(request, channels).catch(() => undefined) : undefined,
    });
  }
});
