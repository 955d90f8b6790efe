import { BUSES } from "../../decoders/index.js";
import { capitalised, plural } from "../base/text.js";
import { duration, hex, SECOND } from "../base/units.js";
import { findChip } from "../options/options.js";
import type { Report } from "./report.js";
import type { Throughput } from "./throughput.js";

function throughputText({ framesPerSecond, busLoad }: Throughput): string {
  const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));
  // A bus with no clock has no load.
  const load = busLoad ? [`bus load ${rounded(busLoad * 100, 2)}%`] : [];
  return [...(framesPerSecond === null ? [] : [`${rounded(framesPerSecond, 3)} frames a second`]), ...load].join(", ");
}

/** What was read, in a sentence. */
export function sourceLine({ chip, chipName, bus, address, capture, counts, throughput }: Report): string {
  // A display with no controller has the name of its bus.
  const display = chip === "none" || chip === bus ? "" : `${chipName ?? findChip(chip).name} on `;
  const what = `${display}${BUSES[bus].name}${address === null ? "" : ` at ${hex(address)}h`}`;
  const amounts = `${plural(counts.words, "word")}${chip === "none" ? "" : `, ${plural(counts.frames, "frame")}`}`;
  const length = capture.table?.hasTimes === false ? "" : `${duration((capture.end - capture.start) * SECOND)} of `;
  const rates = throughput && throughputText(throughput);
  return `${capitalised(what)}: ${amounts} in ${length}${capture.format}${rates ? `; ${rates}` : ""}.`;
}
