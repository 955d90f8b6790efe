export const COMMANDS = {
  summary: { usage: "CAPTURE", does: "the verdict, the screen, findings and timing" },
  log: { usage: "log CAPTURE", does: "one instruction a line" },
  words: { usage: "words CAPTURE", does: "one bus word a line" },
  info: { usage: "info CAPTURE", does: "format, channels, resolution, length, activity" },
  diff: { usage: "diff GOOD BAD", does: "where a failing capture departs from a working one" },
  chips: { usage: "chips [CHIP]", does: "chips, their buses, pins, commands and limits" },
  ui: { usage: "ui", does: "open the viewer, to drop a capture on" },
  demo: { usage: "demo [NAME]", does: "decode a bundled example" },
} as const;

export type CommandName = keyof typeof COMMANDS;

export interface Flag {
  /** How its value is written; a flag without one is a switch. */
  value?: string;
  does: string;
  commands: readonly CommandName[];
  repeats?: boolean;
}

const SUMMARY = ["summary", "demo"] as const;
const DECODING = [...SUMMARY, "log", "words", "diff"] as const;
const READING = [...DECODING, "info"] as const;

export const FLAGS = {
  "Reading the capture (what is left out is detected)": {
    chip: { value: "ID", commands: DECODING, does: 'one of "lcdscope chips", or none for the bus alone' },
    bus: { value: "ID", commands: DECODING, does: "spi4, spi3, i2c, 8080, 6800 or pcf8574" },
    pins: {
      value: "ROLE=CHANNEL,...",
      commands: DECODING,
      does: "roles: scl sda sdo dc cs cs2 rst wr rd e rw d0..d15; a channel is its name or number",
    },
    address: { value: "0x3c", commands: DECODING, does: "the 7-bit I2C address" },
    backpack: {
      value: "PIN=BIT,...",
      commands: DECODING,
      does: "PCF8574 wiring; the usual is rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7",
    },
    layout: {
      value: "VALUE",
      commands: DECODING,
      does: "how an unknown chip's data makes a picture, as the report prints it",
    },
    raw: {
      value: "BYTES",
      commands: READING,
      does: "the input is bare samples of 1, 2 or 4 bytes; needs --sample-rate",
    },
    "sample-rate": { value: "2MHz", commands: READING, does: "for a file that does not state it" },
    threshold: {
      value: "VOLTS",
      commands: READING,
      does: "the logic threshold of an oscilloscope trace (default: halfway)",
    },
    glitch: { value: "50ns", commands: READING, does: "remove and count pulses up to this long" },
  },
  "The board": {
    vdd: { value: "VOLTS", commands: DECODING, does: "the supply, which selects the timing table" },
    panel: { value: "NAME|FILE", commands: DECODING, does: "a preset, a size such as 20x4, or a JSON panel file" },
    charset: { value: "NAME", commands: DECODING, does: "japanese (default), cyrillic or european" },
    "from-power-on": { commands: DECODING, does: "the capture begins with the chip fresh from reset" },
    "external-supply": { commands: DECODING, does: "the drive voltage is made outside the chip" },
  },
  Output: {
    json: { commands: [...SUMMARY, "log", "info", "diff", "chips"], does: "JSON on standard output" },
    png: { value: "FILE", commands: SUMMARY, does: "the last picture" },
    frames: { value: "DIR", commands: SUMMARY, does: "one PNG for each finished update" },
    gif: { value: "FILE", commands: SUMMARY, does: "the updates as an animation, at their real timing" },
    view: { value: "glass|ram", commands: SUMMARY, does: "what the panel shows (default), or all of display RAM" },
    style: { value: "lcd|plain", commands: SUMMARY, does: "enlarged like the display (default), or pixel for pixel" },
    html: { value: "FILE", commands: [...SUMMARY, "ui"], does: "the viewer with this report, as one file" },
    format: { value: "text|csv|jsonl", commands: ["log"], does: "the form of the log" },
    from: { value: "TIME", commands: ["log", "words"], does: "start of the listing, such as 0.5 or 20ms" },
    to: { value: "TIME", commands: ["log", "words"], does: "end of the listing" },
  },
  "Firmware tests": {
    "expect-png": { value: "FILE", commands: SUMMARY, does: "exit with 1 unless the last picture equals this one" },
    "expect-text": {
      value: "ROW",
      commands: SUMMARY,
      repeats: true,
      does: "exit with 1 unless the display reads so; once for each row",
    },
    "diff-png": { value: "FILE", commands: [...SUMMARY, "diff"], does: "the differing pixels, as a picture" },
    ignore: { value: "ID,...", commands: DECODING, repeats: true, does: "accept these findings or timing rules" },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAGS;
export type FlagName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

export const ALL_FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAGS));
