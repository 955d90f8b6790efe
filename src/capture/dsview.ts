import { InputError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { slices } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { parseIni, probes, samplePeriod } from "./ini.js";
import { mergeTracks, type Track } from "./merge.js";
import type { Capture, CaptureFacts, ReadOptions } from "./types.js";
import type { Zip } from "./zip.js";

const SLICE = 1 << 13;

/** One bit a sample, the earliest in the lowest bit. */
function scanBits(bytes: Uint8Array, firstSample: number, period: number, out: EdgeBuffer): void {
  let level = bytes[0] & 1;
  out.push(firstSample * period, level);
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === level * 255) continue;
    for (let bit = 0; bit < 8; bit++) {
      if (((byte >> bit) & 1) === level) continue;
      level ^= 1;
      out.push((firstSample + at * 8 + bit) * period, level);
    }
  }
}

async function* bitPlane(zip: Zip, channel: number, period: number, facts: CaptureFacts): Track {
  const out = new EdgeBuffer();
  let samples = 0;
  const blocks = zip.names.filter((name) => name.startsWith(`L-${channel}/`) && !name.endsWith("/")).length;
  for (let block = 0; block < blocks; block++) {
    for await (const chunk of slices(zip.stream(`L-${channel}/${block}`), SLICE)) {
      scanBits(chunk, samples, period, out);
      if (out.count) yield out.take();
      samples += chunk.length * 8;
    }
  }
  facts.end = Math.max(facts.end ?? 0, samples * period);
}

export async function openDsview(zip: Zip, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const keys = parseIni(await zip.text("header"));
  const version = keys.get("version") ?? "1";
  if (version !== "2" && version !== "3") {
    throw new InputError(`This .dsl file has version ${quoted(version)}; lcdscope reads 2 and 3. Export it as VCD.`);
  }
  const channels = probes(keys, 0).filter(({ number }) => zip.has(`L-${number}/0`));
  if ((keys.get("device mode") ?? "0") !== "0" || !channels.length) {
    throw new InputError("This .dsl file holds no logic samples. Capture in DSView's logic analyzer mode.");
  }
  const period = samplePeriod(keys, options.sampleRate, facts);
  facts.samplePeriod = period;
  return {
    format: `DSView session (version ${version})`,
    channels,
    facts,
    edges: (selection) => mergeTracks(selection.map((index) => bitPlane(zip, channels[index].number, period, facts))),
  };
}
