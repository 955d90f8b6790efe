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
  "i2c-idles-low":     [-4,   "Pull-ups hold an idle clock high."],
  "select-bounds":     [1,    "The clock runs only while the select is active."],
  "select-words":      [1,    "The select holds whole words."],
  "select-high":       [-2,   "One select in four is active high."],
  "spi-dc-bytes":      [1,    "D/C moves between bytes. Moves inside them cost little, since that is a fault to report."],
  "spi-dc-busier":     [-2,   "For each doubling of D/C's moves over the data's. It shows even where lost clocks spoil all counting."],
  "spi-bursts":        [1,    "The clock pauses between whole words."],
  "bus-in-step":       [1,    "The lines of a parallel word move together."],
  "bus-dc-moves":      [1,    "For each move of a D/C line that keeps to the strobe."],
  "bus-dc-calmer":     [0.5,  "For each halving of D/C's moves against a data line's, since words come in runs."],
  "bus-selects":       [1,    "For each move of a select or second strobe that has one level at every strobe."],
  "bus-falling-order": [-1,   "Most people clip the data lines on in rising order."],
  "bus-strobe-idle":   [-4,   "WR idles high, and E nearly always low."],
} as const satisfies Record<string, readonly [weight: number, reason: string]>;

export type Rule = keyof typeof RULES;

/** What the rule adds to a score when it holds `times` times. The table is read only then, so its use can be counted. */
export function weight(rule: Rule, times: number | boolean = 1): number {
  return times ? RULES[rule][0] * Number(times) : 0;
}
