import type { Row } from "./table.js";

/** How the traffic used a model. Detection compares these between chips; the diagnosis reads them too. */
export class Usage {
  readonly rows = new Set<Row>();
  commands = 0;
  /** Unknown opcodes, reserved values and commands cut short. */
  senseless = 0;
  readonly senselessOpcodes = new Set<number>();
  /** Settings changed again at once, with no data between, as when parameters are taken for commands. */
  churn = 0;
  dataWords = 0;
  firstData = Number.NaN;
  lastData = Number.NaN;
  runs = 0;
  /** Commands that set an address. */
  addressings = 0;
  /** Runs of data that came straight after an address. */
  addressedRuns = 0;
  /** Values written outside RAM or past the end of a line. */
  overflow = 0;
  readsCompared = 0;
  readsDiffering = 0;
  resets = 0;
}
