import type { Options } from "../options/options.js";
import type { Recording } from "../record/recording.js";

// What the page and its worker say to each other.

export interface Request {
  files: File[];
  options: Options;
}

export type Reply =
  | { kind: "progress"; share: number }
  | { kind: "done"; recording: Recording }
  | { kind: "failed"; message: string; channels: string[] };
