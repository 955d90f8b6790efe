import { toVcd } from "../../captures/generator/formats.js";
import { BUSES } from "../../decoders/index.js";
import { upTo } from "../../src/base/numbers.js";
import { analyze } from "../../src/index.js";
import { edgesOf, masksOf } from "../decoders/waves.js";
import { bytesOf } from "../support.js";
import { bench } from "./bench.js";

export { upTo };

/** Seven segments, a to g from bit 0. */
export const NUMERALS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
export const numerals = (text) => [...text].map((digit) => NUMERALS[digit] ?? 0);

/** The bench, after a host's waveform has gone through the bus's decoder into it. Each channel is the pin of its name. */
export function play(chip, bus, host, options = {}) {
  const [masks, prefix] = [masksOf(host), edgesOf(host)];
  const played = bench(chip, { bus, masks, ...options });
  const { gauges, events } = played.env;
  BUSES[bus].create({ masks, options: {}, period: 1, prefix, sink: played.model, gauges, events }).push(prefix);
  played.now = (host.wave ?? host).time;
  return played;
}

/** A picture's pixels, row by row. */
export const rowsOf = ({ width, height, pixels }) =>
  upTo(height).map((y) => [...pixels.subarray(y * width, (y + 1) * width)]);

/** Of the screen's errors and warnings. */
export const screenCodes = ({ screenFindings }) =>
  screenFindings.filter(({ severity }) => severity !== "info").map(({ code }) => code);

/** Everything that a finding says. */
export const said = ({ message, evidence, fix }) => `${message} ${evidence} ${fix}`;

/** Reads what a host sent with no flags but `options`, and with no channel names unless `named`. */
export async function detect(host, { rate = 4e6, named = false, ...options } = {}) {
  const capture = (host.wave ?? host).sampled(rate);
  const names = named ? capture.names : capture.names.map((_, i) => `Channel_${i}`);
  const analysis = await analyze(bytesOf(toVcd({ ...capture, names })), { sampleRate: rate, ...options });
  const { report } = analysis;
  const { width, height, rgba } = report.screen ? analysis.image({ style: "plain" }) : {};
  const colour = (x, y) => [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return {
    ...report,
    colour,
    size: `${width}x${height}`,
    text: report.screen?.text?.[0],
    rows: () => upTo(height).map((y) => upTo(width).map((x) => Number(colour(x, y).some(Boolean)))),
    codes: report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code),
    failed: report.timing.filter(({ verdict }) => verdict === "fail").map(({ symbol }) => symbol),
  };
}
