import { listed } from "../base/text.js";
import { choicesOf } from "../core/index.js";

export const COMMANDS = {
  summary: { usage: "CAPTURE", does: "the verdict, the screen, findings and timing" },
  log: { usage: "log CAPTURE", does: "one instruction a line" },
  words: { usage: "words CAPTURE", does: "one bus word a line" },
  text: { usage: "text CAPTURE", does: "a character display's text over time" },
  info: { usage: "info CAPTURE", does: "format, channels, resolution, length, activity" },
  diff: { usage: "diff GOOD BAD", does: "where a failing capture departs from a working one" },
  live: { usage: "live [-]", does: "the display as the firmware runs, through sigrok-cli or from a pipe" },
  watch: { usage: "watch FOLDER", does: "decode each new export, and say what changed since the one before" },
  chips: { usage: "chips [CHIP]", does: "chips, their buses, pins, commands and limits" },
  ui: { usage: "ui [CAPTURE]", does: "open the viewer; two captures are compared" },
  demo: { usage: "demo [NAME]", does: 'decode a bundled example; "list" names them' },
} as const;

export type CommandName = keyof typeof COMMANDS;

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
  "Reading the capture (what is left out is detected)": {
    chip: { value: "ID", commands: DECODING, does: 'one of "lcdscope chips", or none for the bus alone' },
    bus: { value: "ID", commands: DECODING, does: listed(choicesOf("bus"), "or") },
    pins: {
      value: "ROLE=CHANNEL,...",
      commands: DECODING,
      repeats: true,
      does: `roles: ${choicesOf("pins")
        .join(" ")
        .replace(/d0 .*d15/, "d0..d15")}; a channel is its name or number, after a ! if inverted`,
    },
    address: { value: "0x3c", commands: DECODING, does: "the 7-bit I2C address" },
    backpack: {
      value: "PIN=BIT,...",
      commands: DECODING,
      repeats: true,
      does: "an expander's wiring; on a PCF8574 the usual is rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7",
    },
    layout: {
      value: "VALUE",
      commands: DECODING,
      does: "how an unknown chip's data makes a picture, as the report prints it",
    },
    raw: {
      value: "BYTES",
      commands: WITH_CAPTURE,
      does: "the input is bare samples of 1, 2 or 4 bytes; needs --sample-rate",
    },
    "sample-rate": {
      value: "2MHz",
      commands: WITH_CAPTURE,
      does: "for a file that does not state it, or to set the analyzer live",
    },
    threshold: {
      value: "VOLTS",
      commands: WITH_CAPTURE,
      does: "the logic threshold of an oscilloscope trace (default: halfway)",
    },
    glitch: { value: "50ns", commands: WITH_CAPTURE, does: "remove and count pulses up to this long" },
  },
  "The board": {
    vdd: { value: "VOLTS", commands: DECODING, does: "the supply, which selects the timing table" },
    panel: { value: "NAME|FILE", commands: DECODING, does: "a preset, a size such as 20x4, or a JSON panel file" },
    charset: {
      value: "NAME",
      commands: DECODING,
      does: 'a character ROM that "lcdscope chips CHIP" lists, such as a02',
    },
    "from-power-on": { commands: DECODING, does: "the capture begins with the chip fresh from reset" },
    "external-supply": { commands: DECODING, does: "the drive voltage is made outside the chip" },
  },
  Pictures: {
    png: { value: "FILE", commands: SUMMARY, does: "the last picture" },
    frames: {
      value: "DIR",
      commands: SUMMARY,
      does: "one PNG for each finished update; replaces the frames that lcdscope wrote there before",
    },
    gif: { value: "FILE", commands: SUMMARY, does: "the updates as an animation, at their real timing" },
    at: { value: "TIME", commands: [...STORED, "ui"], does: "pictures, text and expectations as they stood then" },
    view: {
      value: "glass|ram|intended",
      commands: [...SUMMARY, "text", "watch", "ui"],
      does: "what the panel shows (default), all of display RAM, or the panel with the faults undone",
    },
    style: { value: "lcd|plain", commands: SUMMARY, does: "enlarged like the display (default), or pixel for pixel" },
    rotate: {
      value: "DEGREES",
      commands: [...DRAWING, "watch"],
      does: "turn the glass clockwise by 0, 90, 180 or 270; auto stands it as the firmware drew it",
    },
    mirror: { commands: [...DRAWING, "watch"], does: "then swap left and right" },
  },
  "Reports and listings": {
    verbose: {
      commands: [...SUMMARY, "watch"],
      does: "every limit, the reasons for what was detected, and causes by symptom",
    },
    json: { commands: [...SUMMARY, "log", "text", "info", "diff", "chips"], does: "JSON on standard output" },
    html: { value: "FILE", commands: DRAWING, does: "the viewer with this report, as one file" },
    format: {
      value: "FORM",
      commands: ["log", "text"],
      does: "text (default), csv or jsonl; for the log also c, esphome or esp-lcd, to send the same commands yourself",
    },
    framing: { commands: ["log"], does: "list I2C transfers in CSV and JSON Lines too" },
    "no-framing": { commands: ["log"], does: "leave them out of the text" },
    from: { value: "TIME", commands: LISTINGS, does: "start of the listing, such as 0.5 or 20ms" },
    to: { value: "TIME", commands: LISTINGS, does: "end of the listing" },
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
    save: { value: "FILE.sr", commands: ["live"], does: "keep the whole recording, as a sigrok session" },
    "stop-on-error": { commands: ["live"], does: "end a second after the first error or broken limit" },
  },
  "Firmware tests": {
    "expect-png": { value: "FILE", commands: SUMMARY, does: "exit with 1 unless the last picture equals this one" },
    "expect-text": {
      value: "ROW",
      commands: SUMMARY,
      repeats: true,
      does: "exit with 1 unless the display reads so; once for each row",
    },
    "any-frame": { commands: SUMMARY, does: "any finished update may meet an expectation" },
    "diff-png": { value: "FILE", commands: [...SUMMARY, "diff"], does: "the differing pixels, as a picture" },
    strict: { commands: JUDGING, does: "exit with 1 on a warning or an inconclusive result too" },
    ignore: { value: "ID,...", commands: DECODING, repeats: true, does: "accept these findings or timing rules" },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAGS;
export type FlagName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

export const ALL_FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAGS));
