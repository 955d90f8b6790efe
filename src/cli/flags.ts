import { SYMPTOMS } from "../base/symptoms.js";
import { listed } from "../base/text.js";
import { choicesOf } from "../core/index.js";

export const COMMANDS = {
  summary: { usage: "CAPTURE", does: "the verdict, the screen, findings and timing" },
  log: { usage: "log CAPTURE", does: "the commands and data with their meaning, one on each line" },
  words: { usage: "words CAPTURE", does: "the raw bus words, one on each line" },
  text: { usage: "text CAPTURE", does: "a character display's text over time" },
  info: { usage: "info CAPTURE", does: "the capture's format, length, resolution and channels" },
  diff: { usage: "diff GOOD BAD", does: "how a failing capture differs from a working one" },
  live: { usage: "live [-]", does: "show the display while the firmware runs, from sigrok-cli or a pipe" },
  watch: { usage: "watch FOLDER", does: "decode each new export, and say what changed since the one before" },
  chips: { usage: "chips [CHIP]", does: "the known chips, or one chip's pins, commands and limits" },
  ui: { usage: "ui [CAPTURE]", does: "open the viewer in a browser; give two captures to compare them" },
  demo: { usage: "demo [NAME]", does: 'decode a bundled example; "list" lists them' },
} as const;

export type CommandName = keyof typeof COMMANDS;

/** The summary has no word of its own, so a capture may be called "summary". */
export const isCommand = (word: string): word is CommandName => word !== "summary" && Object.hasOwn(COMMANDS, word);

export interface Flag {
  /** How its value is written; a flag without one is a switch. */
  value?: string;
  does: string;
  commands: readonly CommandName[];
  repeats?: boolean;
}

const STORED = ["summary", "demo"] as const;
const SUMMARY = [...STORED, "live"] as const;
const LISTINGS = ["log", "words", "text"] as const;
const DRAWING = [...SUMMARY, "diff", "ui"] as const;
const JUDGING = [...SUMMARY, ...LISTINGS, "diff"] as const;
const DECODING = [...JUDGING, "watch", "ui"] as const;
const WITH_CAPTURE = [...DECODING, "info"] as const;

export const FLAGS = {
  "Reading the capture (detected if not given)": {
    chip: {
      value: "ID",
      commands: DECODING,
      does: 'a chip that "lcdscope chips" lists, a JSON chip file, or "none" to decode only the bus',
    },
    bus: { value: "ID", commands: DECODING, does: listed(choicesOf("bus"), "or") },
    pins: {
      value: "ROLE=CHANNEL,...",
      commands: DECODING,
      repeats: true,
      does: `roles: ${choicesOf("pins")
        .join(" ")
        .replace(/d0 .*d15/, "d0..d15")}; give a channel by name or number, with ! before it to invert it`,
    },
    address: { value: "0x3c", commands: DECODING, does: "the 7-bit I2C address" },
    backpack: {
      value: "PIN=BIT,...",
      commands: DECODING,
      repeats: true,
      does: "how an I/O expander is wired to the display; a PCF8574 usually has rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7",
    },
    layout: {
      value: "VALUE",
      commands: DECODING,
      does: "how to draw an unknown chip's data; the report prints the value that it found",
    },
    raw: {
      value: "BYTES",
      commands: WITH_CAPTURE,
      does: "the input is raw samples of 1, 2 or 4 bytes, with no header; needs --sample-rate",
    },
    "sample-rate": {
      value: "2MHz",
      commands: WITH_CAPTURE,
      does: "the rate of a file that does not state it; for live, the analyzer's rate",
    },
    threshold: {
      value: "VOLTS",
      commands: WITH_CAPTURE,
      does: "the logic threshold of an oscilloscope trace (default: halfway between its low and high level)",
    },
    glitch: {
      value: "50ns",
      commands: WITH_CAPTURE,
      does: "remove pulses of this length or less, and report how many",
    },
  },
  "The board": {
    vdd: { value: "VOLTS", commands: DECODING, does: "the display's supply voltage, which selects the timing limits" },
    panel: { value: "NAME|FILE", commands: DECODING, does: "a preset, a size such as 20x4, or a JSON panel file" },
    charset: {
      value: "NAME",
      commands: DECODING,
      does: 'a character ROM that "lcdscope chips CHIP" lists, such as a02',
    },
    symptom: {
      value: "WORD",
      commands: [...SUMMARY, "watch", "ui"],
      does: `what is wrong on your screen, so that lcdscope can look for the cause: ${listed(SYMPTOMS, "or")}`,
    },
    "from-power-on": { commands: DECODING, does: "the chip has just been reset when the capture begins" },
    "external-supply": { commands: DECODING, does: "the panel's drive voltage comes from outside the chip" },
  },
  Pictures: {
    png: { value: "FILE", commands: SUMMARY, does: "write the last picture" },
    frames: {
      value: "DIR",
      commands: SUMMARY,
      does: "write one PNG for each finished update of the screen; replaces the frames that lcdscope wrote there before",
    },
    gif: { value: "FILE", commands: SUMMARY, does: "write the updates as an animation, with their real timing" },
    at: {
      value: "TIME",
      commands: [...STORED, "ui"],
      does: "use the screen at this time for pictures, text and expectations",
    },
    view: {
      value: "glass|ram|intended",
      commands: [...SUMMARY, "text", "watch", "ui"],
      does: "glass: what the screen shows (default); ram: all of display RAM; intended: what the screen would show without the faults",
    },
    style: {
      value: "lcd|plain",
      commands: SUMMARY,
      does: "lcd: enlarged to look like the display (default); plain: one image pixel for each display pixel",
    },
    rotate: {
      value: "DEGREES",
      commands: [...DRAWING, "watch"],
      does: "turn the picture clockwise by 0, 90, 180 or 270; auto turns it upright as the firmware drew it",
    },
    mirror: { commands: [...DRAWING, "watch"], does: "mirror the picture left to right, after --rotate" },
  },
  "Reports and listings": {
    verbose: {
      commands: [...SUMMARY, "watch"],
      does: "also print every timing limit, the reasons for what was detected, and what to check on the board",
    },
    json: { commands: [...SUMMARY, "log", "text", "info", "diff", "chips"], does: "print the result as JSON" },
    html: { value: "FILE", commands: DRAWING, does: "write the viewer with this report, as one web page" },
    format: {
      value: "FORM",
      commands: ["log", "text"],
      does: "text (default), csv or jsonl; for the log also c, esphome or esp-lcd, to send the same commands yourself",
    },
    framing: { commands: ["log"], does: "list I2C transfers in CSV and JSON Lines too" },
    "no-framing": { commands: ["log"], does: "do not list I2C transfers in the text log" },
    from: { value: "TIME", commands: LISTINGS, does: "list from this time, such as 0.5 (seconds) or 20ms" },
    to: { value: "TIME", commands: LISTINGS, does: "list up to this time" },
  },
  Live: {
    driver: {
      value: "NAME",
      commands: ["live"],
      does: "sigrok's driver, such as fx2lafw (default: the analyzer found)",
    },
    channels: {
      value: "D0-D7",
      commands: ["live"],
      does: "the analyzer's channels to capture (default: all); fewer may allow a higher rate",
    },
    save: { value: "FILE.sr", commands: ["live"], does: "save the whole recording, as a sigrok session" },
    "stop-on-error": { commands: ["live"], does: "stop one second after the first error or broken limit" },
  },
  "Firmware tests": {
    "expect-png": { value: "FILE", commands: SUMMARY, does: "exit with 1 unless the last picture equals this one" },
    "expect-text": {
      value: "ROW",
      commands: SUMMARY,
      repeats: true,
      does: "exit with 1 unless the display shows this text; give it once for each row",
    },
    "any-frame": {
      commands: SUMMARY,
      does: "for --expect-png and --expect-text, accept a match in any frame, not only in the last",
    },
    "diff-png": { value: "FILE", commands: [...SUMMARY, "diff"], does: "write a picture of the pixels that differ" },
    strict: { commands: JUDGING, does: "exit with 1 on a warning or an inconclusive result too" },
    ignore: {
      value: "ID,...",
      commands: DECODING,
      repeats: true,
      does: "accept these findings or timing rules, so that they do not affect the exit status",
    },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAGS;
export type FlagName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

export const ALL_FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAGS));
