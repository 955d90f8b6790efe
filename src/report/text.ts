import { BUSES } from "../../decoders/index.js";
import { plural } from "../base/text.js";
import { duration, hex, SECOND } from "../base/units.js";
import { findChip } from "../options/options.js";
import type { Report } from "./report.js";
import type { Throughput } from "./throughput.js";

function throughputText({ framesPerSecond, busLoad }: Throughput): string {
  const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));
  const load = `bus load ${rounded(busLoad * 100, 2)}%`;
  return framesPerSecond === null ? load : `${rounded(framesPerSecond, 3)} frames a second, ${load}`;
}

/** What was read, in a sentence. */
export function sourceLine({ chip, bus, address, capture, counts, throughput }: Report): string {
  const what = `${chip === "none" ? "" : `${findChip(chip).name} on `}${BUSES[bus].name}${address === null ? "" : ` at ${hex(address)}h`}`;
  const amounts = [plural(counts.words, "word"), ...(chip === "none" ? [] : [plural(counts.frames, "frame")])].join(
    ", ",
  );
  const length = capture.table?.hasTimes === false ? "" : `${duration((capture.end - capture.start) * SECOND)} of `;
  return `${what}: ${amounts} in ${length}${capture.format}${throughput ? `; ${throughputText(throughput)}` : ""}.`;
}
