import type { Flags } from "../base/flags.js";
import type { Outcome as RunOutcome } from "../core/index.js";
import type { Decoded, Recording } from "../core/record.js";

// What the page and its worker say to each other.

/** One capture, or a good and a bad one, each as its files; and how to read them. */
export interface Job {
  captures: File[][];
  flags: Flags;
}

export interface Request extends Job {
  /** The files were dropped together, and it is for the worker to say whether they are one capture or two. */
  isUnsorted?: boolean;
  /** For each capture, a moment whose edges must be kept. */
  focuses: (number | undefined)[];
  /** A failure should come with the raw channels. */
  wantsRawChannels: boolean;
  /** They take seconds on a large panel. */
  wantsChoices: boolean;
}

/** The capture as a module would show it wrongly, with the cause and the fix. */
export type ScreenChoice = ReturnType<RunOutcome["screenChoices"]>[number];

export interface Success {
  decoded: Decoded;
  captures: File[][];
  choices?: ScreenChoice[];
}

export interface Failure {
  message: string;
  /** Empty if the file itself could not be read. */
  channels: string[];
  /** The channels' edges alone, where the file could be read but not decoded. */
  rawChannels?: Recording;
}

export type Outcome = Success | Failure;

export type Reply = { progress: number } | Outcome;
