import { plural } from "../base/text.js";
import { duration, hex, SECOND, US } from "../base/units.js";
import { meaningText } from "../engine/instruction-text.js";
import type { Chip, Instruction } from "../engine/types.js";
import { gapBetween, isWait } from "./waits.js";

const STEPS_A_LINE = 6;
const COMMENT_COLUMN = 40;
/** What fits beside a step's kind in 32 bits: over four minutes. */
const LONGEST_WAIT_US = 0x0fffffff;

const OPENING = `#include <stdint.h>

enum lcd_step_kind { LCD_END, LCD_COMMAND, LCD_DATA, LCD_WAIT_US, LCD_RESET_US, LCD_COMMAND_NIBBLE, LCD_DATA_NIBBLE };
#define LCD_STEP(kind, value) ((uint32_t)(kind) << 28 | (uint32_t)(value))
#define LCD_KIND(step) ((step) >> 28)
#define LCD_VALUE(step) ((step) & 0x0FFFFFFFu)

#define CMD(word) LCD_STEP(LCD_COMMAND, word)   /* write with D/C low */
#define DAT(word) LCD_STEP(LCD_DATA, word)      /* write with D/C high */
#define WAIT_US(us) LCD_STEP(LCD_WAIT_US, us)   /* wait as long as the firmware did */
#define RESET_US(us) LCD_STEP(LCD_RESET_US, us) /* hold reset low, then release */
#define CMD4(bits) LCD_STEP(LCD_COMMAND_NIBBLE, bits) /* one strobe of a 4-bit bus, on D7 to D4 */
#define DAT4(bits) LCD_STEP(LCD_DATA_NIBBLE, bits)

const uint32_t lcd_steps[] = {`;

/** Text from a capture can neither end the comment, nor open one, nor make a trigraph. */
export function comment(text: string): string {
  const ascii = text.replace(/[µμ]/g, "u").replace(/[^ -~]/gu, "?");
  return `/* ${ascii.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ")} */`;
}

const microseconds = (ns: number) => Math.min(LONGEST_WAIT_US, Math.ceil(Math.round(ns) / US));

/** The commands and the waits between them, as C source. */
export class CTable {
  private last: Instruction | undefined;

  constructor(
    private readonly write: (line: string) => void,
    private readonly chip: Chip,
  ) {
    write(comment(`What the firmware sent to the ${chip.name}, as lcdscope read it.`));
    for (const line of OPENING.split("\n")) write(line);
  }

  add(instruction: Instruction): void {
    // Reads are left out, so the time spent polling shows as a wait.
    if (instruction.kind !== "read") {
      const wait = this.last && isWait(this.last, instruction) ? gapBetween(this.last, instruction) : 0;
      if (wait) this.line([`WAIT_US(${microseconds(wait)})`], duration(wait));
      this.last = instruction;
    }
    this.line(...this.entry(instruction));
  }

  finish(): void {
    this.write("  LCD_STEP(LCD_END, 0)");
    this.write("};");
  }

  private entry(instruction: Instruction): [steps: string[], meaning: string] {
    const { kind, name, start, end, count, bytes, burns } = instruction;
    const meaning = meaningText(instruction);
    if (name === "Hardware reset") return [[`RESET_US(${microseconds((end - start) * SECOND)})`], meaning];
    // Whoever runs the table on a new board must not burn its fuses unawares.
    if (burns) return [[], `Left out: ${this.steps(instruction).join(", ")}. ${meaning}`];
    const isPicture = kind === "data" && this.chip.panels !== undefined;
    if (isPicture || kind === "read" || count > bytes.length)
      return [[], `Left out: ${plural(count, "word")}. ${meaning}`];
    return [this.steps(instruction), meaning];
  }

  private steps({ kind, bytes, digits }: Instruction): string[] {
    const { parameters } = this.chip;
    const isHigh = (i: number) =>
      parameters === "ahead" ? kind !== "data" && i === 0 : kind === "data" || (i > 0 && parameters === "data");
    const steps = bytes.map(
      (value, i) => `${isHigh(i) ? "DAT" : "CMD"}${digits === 1 ? 4 : ""}(0x${hex(value, digits)})`,
    );
    return parameters === "ahead" && kind !== "data" ? [...steps.slice(1), ...steps.slice(0, 1)] : steps;
  }

  private line(steps: string[], meaning: string): void {
    const code = (from: number) => `  ${steps.slice(from, from + STEPS_A_LINE).join(", ")},`;
    if (steps.length && code(0).length < COMMENT_COLUMN) {
      this.write(code(0).padEnd(COMMENT_COLUMN) + comment(meaning));
      return;
    }
    this.write(`  ${comment(meaning)}`);
    for (let from = 0; from < steps.length; from += STEPS_A_LINE) this.write(code(from));
  }
}
