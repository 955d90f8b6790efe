import { toVcd } from "../../captures/generator/formats.js";
import { analyze } from "../../src/index.js";
import { bytesOf } from "../support.js";

export const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/** Reads what a host sent with no flags but `options`, and with no channel names unless `named`. */
export async function detect(host, { rate = 4e6, named = false, ...options } = {}) {
  const capture = (host.wave ?? host).sampled(rate);
  const names = named ? capture.names : capture.names.map((_, i) => `Channel_${i}`);
  const frames = [];
  const analysis = await analyze(bytesOf(toVcd({ ...capture, names })), {
    sampleRate: rate,
    onFrame: (frame) => frames.push(frame.image({ style: "plain" })),
    ...options,
  });
  const { report } = analysis;
  const { width, height, rgba } = report.screen ? analysis.image({ style: "plain" }) : {};
  const colour = (x, y) => [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return {
    ...report,
    frames,
    colour,
    size: `${width}x${height}`,
    text: report.screen?.text?.[0],
    rows: () => upTo(height).map((y) => upTo(width).map((x) => Number(colour(x, y).some(Boolean)))),
    codes: report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code),
    failed: report.timing.filter(({ verdict }) => verdict === "fail").map(({ symbol }) => symbol),
    setting: (key) => report.settings.find((each) => each.key === key).value,
  };
}
