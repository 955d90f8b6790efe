import { ParallelHost } from "../../captures/generator/buses.js";
import { slowly } from "../../captures/generator/firmware/index.js";

/** Strings and `{ data }` are data, and arrays are commands. */
export function send(host, steps) {
  for (const step of steps) slowly(host, !Array.isArray(step), step.data ?? step);
  return host;
}

export const wires = (width) => new ParallelHost({ style: "6800", width, without: ["CS", "RST"] });
export const rowsOf = ({ report }) => report.screen.text.map((row) => row.trimEnd());
