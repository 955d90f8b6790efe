import { DATA, type RawWord } from "../../decoders/types.js";
import { commandIn, commandsFor, lengthOf } from "../engine/table.js";
import type { Chip, Command } from "../engine/types.js";

// A cheap look at the first commands, which saves building the models of most chips.

/** Whether the chip lacks `most` of the first `kinds` different opcodes. */
export function lacksOpcodes(opening: readonly RawWord[], chip: Chip, most: number, kinds = Infinity): boolean {
  const { normal } = chip.commands;
  if (!normal.length) return false;
  const commandFlags = chip.parameters === "ahead" ? DATA : 0;
  const areParametersCommands = !chip.parameters || chip.ignoresLowParameters;
  const opcodes = new Set<number>();
  let invalid = 0;
  let parameters = 0;
  let isInNormalMode = true;
  for (let at = 0; at < opening.length && invalid < most && opcodes.size < kinds; at++) {
    if (opening[at].flags !== commandFlags) parameters = 0;
    else if (parameters > 0) parameters--;
    else {
      const opcode = opening[at].value & 255;
      const first: Command | undefined = isInNormalMode ? commandIn(normal, opcode) : undefined;
      const commands = isInNormalMode ? (first ? [first] : []) : commandsFor(chip, opcode);
      if (first?.action || first?.enters) isInNormalMode = false;
      if (!commands.length && !opcodes.has(opcode)) invalid++;
      opcodes.add(opcode);
      if (!areParametersCommands || !commands.length) continue;
      parameters = lengthOf(commands[0]) - 1;
      // Where the length depends on the chip's mode, only a model can tell the next opcode.
      if (commands.some((command) => lengthOf(command) !== parameters + 1)) break;
    }
  }
  return invalid === most;
}
