import { BUSES } from "../../decoders/index.js";
import { plural } from "../base/text.js";
import { duration, hex, SECOND } from "../base/units.js";
import { findChip } from "../options/options.js";
import type { Report } from "./report.js";

/** What was read, in a sentence. */
export function sourceLine({ chip, bus, address, capture, counts }: Report): string {
  const what = `${chip === "none" ? "" : `${findChip(chip).name} on `}${BUSES[bus].name}${address === null ? "" : ` at ${hex(address)}h`}`;
  const amounts = [plural(counts.words, "word"), ...(chip === "none" ? [] : [plural(counts.frames, "frame")])].join(
    ", ",
  );
  return `${what}: ${amounts} in ${duration((capture.end - capture.start) * SECOND)} of ${capture.format}.`;
}
