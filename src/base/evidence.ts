// Every rule that speaks for or against a wiring, a chip or a recovered picture: its id, its weight and its reason.
// Weights are set by hand, in "bits": a score on a logarithmic scale, not a measured probability. A weight of 1 on a rule
// that counts something passes the count through. `npm run evidence` shows what each rule changes; keep only those that matter.

// biome-ignore format: one rule a line
export const RULES = {
  // Wires. Most count the bits saved by predicting a line's behaviour, against chance.
  "name":              [6,    "A telling channel name is wrong about once in 64."],
  "name-of-display":   [6,    "A name that also says the device, such as LCD_CS, is as much surer again."],
  "name-of-neighbour": [-12,  "SD_CS or T_CS belongs to another device."],
  "data-in-phase":     [1,    "Serial data moves once a cycle at most, in one phase of the clock."],
  "i2c-frames":        [1,    "Groups of nine clocks lie between START and STOP."],
  "i2c-answers":       [1,    "The ninth bit is low. Silence is no objection, since an unplugged display answers nothing."],
  "select-bounds":     [1,    "The clock runs only while the select is active."],
  "select-words":      [1,    "The select holds whole words."],
  "select-shared":     [1,    "Decides alone: the clocks outside the select are inside another, so whole words count in full."],
  "select-ends-early": [1,    "Decides alone: a line that recurs with the words but misses their last clocks is a faulty select."],
  "spi-dc-bytes":      [1,    "D/C moves between bytes. Moves inside them cost little, since that is a fault to report."],
  "spi-dc-busier":     [-2,   "For each doubling of D/C's moves over the data's. It shows even where lost clocks spoil all counting."],
  "spi-bursts":        [1,    "The clock pauses between whole words."],
  "qspi-headers":      [1,    "Each select opens with an instruction that displays take, and an address of one opcode."],
  "bus-in-step":       [1,    "The lines of a parallel word move together."],
  "bus-dc-moves":      [1,    "For each move of a D/C line that keeps to the strobe."],
  "bus-dc-calmer":     [0.5,  "For each halving of D/C's moves against a data line's, since words come in runs."],
  "bus-selects":       [1,    "For each move of a select or second strobe that has one level at every strobe."],
  "bus-falling-order": [-1,   "Most people clip the data lines on in rising order."],
  "two-wire-frames":   [1,    "Groups of eight clocks lie between START and STOP."],
  "holtek-frames":     [1,    "Each select opens with an HT1621's ID, and has a length that suits it. On given pins, it rules that bus out."],
  "apa102-frames":     [1,    "After 32 zeros, each word of 32 bits begins with three ones."],
  "bus-strobe-idle":   [-4,   "WR idles high, and E nearly always low."],

  // Chips. Firmware for a chip does a -6 thing once in 256 kinds of command, and firmware for a similar chip once in 4.
  "invalid-command":   [-6,   "An unknown opcode, a reserved or useless value, or a command cut short."],
  "odd-command":       [-2,   "A command or a bit that the chip ignores, and that its drivers send only now and then."],
  "set-in-vain":       [-2,   "A setting is changed again at once, as when parameters are taken for commands."],
  "stray-data":        [-6,   "Data comes with no command to take it, or not in the shape that the command takes."],
  "step-missing":      [-6,   "A step that the chip needs is left out."],
  "habit-missing":     [-2,   "A step that nearly all of its drivers take is left out."],
  "outside-ram":       [-12,  "A chip with less RAM than the traffic writes is the wrong one, however well its commands fit."],
  "other-addressing":  [-12,  "Line after line is addressed in a way that only a similar chip understands."],
  "other-size":        [-6,   "The traffic is laid out for a panel that this chip is not used with."],
  "words-broken":      [-6,   "More words are broken off than arrive whole, as when another bus is read in this chip's framing."],
  "no-control-bytes":  [-6,   "A host that leaves I2C control bytes out from the start talks to a chip that has none."],
  "own-address":       [1,    "For each halving of the 112 I2C addresses that it takes to arrive at the chip's own."],
  "own-id":            [16,   "The chip answers with two bytes of its part number."],
  "window-filled":     [8,    "For each window filled exactly: saying where a run of data ends takes about a byte."],
  "line-filled":       [4,    "For each line that is as wide as RAM."],
  "line-follows":      [5,    "For each line whose address follows from the lines before."],
  "line-numbered":     [7,    "For each line of a memory LCD whose number follows the one before."],
  "other-half":        [1,    "The second half of a value follows the first. It saves the choice of a command."],
  "control-register":  [6,    "A MAX7219's control register gets one of the few values that it has a use for."],
  "digit-follows":     [2,    "For each of a MAX7219's digit registers that follows the one before."],
  "transfer-fits":     [4,    "A kind of transfer has the length that its command calls for, as another device's would one time in 16."],
  "holtek-frame":      [8,    "For each frame whose ID, length and select the bus has checked."],
  "characters":        [1,    "The bits saved by reading a segment driver's RAM as characters."],
  "not-a-driver":      [-12,  "A segment driver has so few opcodes that much else decodes as one, but not in transfers of its shape."],
  "dedicated-bus":     [24,   "A panel with no controller is on a bus whose whole structure was found, which is as sure as an initialisation."],
  "not-a-tft":         [-24,  "A table that takes nearly any byte fits other devices too, but they fill no window and start no panel."],
  "tft-length":        [2,    "A maker's command has this chip's length, of about four that are usual."],
  "tft-window":        [12,   "Four 16-bit numbers are in order and inside RAM, each by chance one time in eight at best."],
  "tft-size":          [1,    "The larger of what the next rule gives and what the two after it give."],
  "tft-small-ram":     [1,    "For each halving of RAM from the family's largest, since the window still fits."],
  "tft-module":        [3,    "A window the size of one of the chip's modules is about eight times as likely as on another chip."],
  "tft-first-clear":   [3,    "As much again for the first window after a reset, since firmware begins by clearing the screen."],
  "text-sum":          [1,    "On a character LCD, the sum of the other text rules takes the place of the command table's score."],
  "text":              [1,    "The bits saved by the frequencies of characters in text."],
  "text-habits":       [1,    "The bits saved by the frequencies of a character LCD's commands."],
  "text-wake-up":      [5,    "Each repeated Function set of a wake-up has four data bits and RS foreseen."],
  "text-long-wait":    [3,    "One wait in eight is long by chance, and every one after Clear or the first Function set."],
  "text-idle-address": [-2,   "An address is replaced before any data uses it."],
  "text-other-script": [-3,   "Of the scripts, English is taken first."],
  "text-torn":         [-3,   "The two nibbles of a byte differ in RS or R/W: one pair in two by chance, one in 16 when out of step."],
  "text-then-fault":   [-8,   "The price of saying that a fault garbles all that follows, and where."],
  "text-out-of-step":  [1,    "Text that reads well one nibble off bears such a fault out."],

  // Recovery: what a layout costs beyond coding its picture, in bits or as a share.
  "odd-shape":         [8,    "Bits for each doubling away from twice as wide as high, which most displays are."],
  "rare-bit-order":    [0.01, "A share. Pages usually have the low bit first, and rows the high bit."],
  // Recovery: each of these decides alone whether there is a picture.
  "goes-on-both-ways": [1,    "A picture goes on both across and down. Tables, polling and counting repeat in one direction only."],
  "photograph":        [1,    "A photograph's noise leaves little to save, but its brightness goes on strongly."],
  "addressed-lines":   [1,    "Where each line has an address, less is enough."],
  "text-in-pages":     [1,    "Text that keeps to its pages leaves the seams between them blank."],
  "counting":          [1,    "Bytes that code better as counting numbers are no picture."],
  "too-small":         [1,    "Small pictures come about by chance."],
  "short-runs":        [1,    "With nothing to place them, short runs are the values of registers."],
  "few-greys":         [1,    "Bytes of few values hold several pixels each, and not one grey."],
  "unmarked-bytes":    [1,    "With no select, strobe or D/C, nothing shows where a byte begins."],
  "clock-runs-on":     [1,    "A clock that runs on between the selects, with no D/C or with no pause, is an audio link's or a processor's."],
  "reserved-address":  [1,    "No device has an I2C address below 08h, so the lines only look like I2C."],
  "dc-inside-bytes":   [1,    "A line that moves inside bytes is no D/C."],
  "answers":           [1,    "A display answers a few bytes of identity at most; a memory or a radio answers throughout."],
} as const satisfies Record<string, readonly [weight: number, reason: string]>;

export type Rule = keyof typeof RULES;

/** What the rule adds to a score when it holds `times` times. The table is read only then, so its use can be counted. */
export function weight(rule: Rule, times: number | boolean = 1): number {
  return times ? RULES[rule][0] * Number(times) : 0;
}

/** For a rule that decides alone. */
export const decides = (rule: Rule, holds: boolean) => weight(rule, holds) !== 0;
