import type { Severity } from "../base/findings.js";
import { moment } from "../base/units.js";
import type { Addressing } from "./addressing.js";
import { swapBytes } from "./colour.js";
import type { ModelContext } from "./context.js";
import { chipsCommand } from "./parts.js";
import type { Area } from "./screen.js";
import { allKnown, bytesText, commandText, type Setting } from "./settings.js";
import type { Row } from "./table.js";

/** Traffic that the chip cannot use. Each is a finding if this is the chip, and evidence that it is not. */
export class Complaints {
  constructor(private readonly model: ModelContext) {}

  invalid(opcode: number, why: string): void {
    const { usage, score, start } = this.model;
    usage.markInvalid(opcode, start);
    score.penalty("invalid-command", `${bytesText([opcode])} ${why}`);
  }

  unknownCommand(bytes: number[]): void {
    const { model } = this;
    this.invalid(bytes[0] || (bytes.at(-1) ?? 0), "is not a command");
    model.log.add("unknown", "Unknown command", bytes, model.start, model.end);
    model.note("unknown-command", "warning", () => ({
      message: `The firmware sends an opcode that the ${model.chip.name} does not have.`,
      evidence: `The first is ${bytesText(bytes)}, at ${moment(model.start)}. lcdscope ignores it, but the chip may not.`,
      fix: this.compareAdvice,
    }));
  }

  reserved(bytes: readonly number[], why: string, name = this.model.log.name): void {
    this.invalid(bytes[0], "has a reserved value");
    this.model.note("reserved-value", "warning", () => ({
      message: "A command has a value that the datasheet marks as reserved.",
      evidence: `The first is ${commandText(name, bytes)}, at ${moment(this.model.start)}: ${why}.`,
      fix: this.compareAdvice,
    }));
  }

  /** The opcode chose the row, so only its parameters can differ from it. */
  checkFixedBits({ command, fixed, pattern }: Row, bytes: readonly number[]): void {
    for (let i = 1; i < Math.min(fixed.length, bytes.length); i++)
      if ((bytes[i] & fixed[i]) !== pattern[i]) this.reserved(bytes, `the datasheet gives its bits as ${command.bits}`);
  }

  /** Complains if the setting is known and its value is not valid. */
  validate(setting: Setting): void {
    const { valid, address, label } = setting.spec;
    if (!valid || !setting.known || valid(setting.value)) return;
    if (address) this.outsideRam(() => `${label} ${setting.value}`);
    else this.reserved(setting.sentAs, `${setting.name} must not be ${setting.value}`, setting.sentBy);
  }

  outsideRam(where: () => string): void {
    const { model } = this;
    model.usage.markOverflow();
    if (model.usage.overflow === 1) model.score.penalty("outside-ram", "it writes outside RAM");
    model.note("address-range", "warning", () => ({
      message: "The firmware sets an address outside display RAM.",
      evidence: `The first is ${where()}, at ${moment(model.start)}. Data sent there is lost or lands elsewhere.`,
      fix: "Check the driver's width, height and offsets against this chip.",
    }));
  }

  /** Data is about to use these settings, which have just been sent. */
  checkWindow(settings: Iterable<Setting>): void {
    const { model } = this;
    for (const end of settings) {
      const start = end.spec.startsAt === undefined ? undefined : model.settings[end.spec.startsAt];
      if (start?.origin !== "command" || !allKnown(start, end) || end.value >= start.value) continue;
      model.noteAt(end.time, "address-range", "warning", () => ({
        message: "The end of an address window is before its start.",
        evidence: `${end.command}, at ${moment(end.time)}, leaves the ${start.spec.label} at ${start.value} and the ${end.spec.label} at ${end.value}. Display data follows.`,
        fix: "Send the start first and then the end. The end is the last address inside the window, start + size - 1, and not the size.",
      }));
    }
  }

  /** A window that lies outside RAM may lie inside it once each address has its bytes swapped. */
  checkAddressBytes(sent: Area, ram: Addressing): void {
    if (ram.has(sent.right, sent.bottom)) return;
    const { model } = this;
    const [left, top, right, bottom] = [sent.left, sent.top, sent.right, sent.bottom].map(swapBytes);
    if (left > right || top > bottom || !ram.has(right, bottom)) return;
    const text = ({ left, right, top, bottom }: Area) => `columns ${left} to ${right} and rows ${top} to ${bottom}`;
    model.note("address-range", "warning", () => ({
      message: "Window addresses are sent low byte first, so the pixels land outside display RAM.",
      evidence: `The write at ${moment(model.start)} is for ${text(sent)}. With the two bytes of each number swapped, it is for ${text({ left, top, right, bottom })}.`,
      fix: "Send the high byte of each column and row first. A little-endian processor stores the low byte of a 16-bit number first.",
    }));
  }

  cutShort(name: string, had: readonly number[], wanted: number, by: string, time: number): void {
    this.invalid(had[0], "is cut short");
    this.model.noteAt(time, "command-cut-short", "warning", () => ({
      message: `The command "${name}" is incomplete.`,
      evidence: `At ${moment(time)} it gets ${had.length} of its ${wanted} bytes (${bytesText(had)}), and then ${by} follows.`,
      fix: "Send every parameter, with D/C (A0) at the level that the command table gives.",
    }));
  }

  columnWhileModifying(severity: Severity): void {
    const { model } = this;
    model.note("reserved-value", severity, () => ({
      message: "The column is set during read-modify-write, where that command is not allowed.",
      evidence: `${model.log.label} comes at ${moment(model.start)}, with no End command since ${moment(model.settings.RMW.time)}.`,
      fix: "Send End (EEh) first.",
    }));
  }

  burn(): void {
    const { model } = this;
    model.note("burns-memory", "warning", () => ({
      message: "The firmware programs the chip's one-time memory, which cannot be undone.",
      evidence: `${model.log.label} is sent at ${moment(model.start)}.`,
      fix: "Unless this is the factory's trimming step, remove this command before the programming voltage is ever applied.",
    }));
  }

  private get compareAdvice(): string {
    return `Compare the driver with ${chipsCommand(this.model.chip)}.`;
  }
}
