// What MIPI DCS gives every controller. All other opcodes are the maker's own.
import type { Command } from "../../../engine/types.js";
import { rare } from "../../rows.js";
import { DCS_EXTENSIONS, SHARED_COMMANDS, tuning } from "../commands.js";

/** The longest lists, for gamma curves, have about 200 parameters. */
export const MAKERS_OWN = tuning("**** ****", "Vendor command", 256);
export const MAKERS_PAGE = "maker's page";

/**
 * Commands that change nothing in the model are only named, since makers give some of them other uses. That goes for reads
 * too: chips differ in their dummy clocks, and a wrong guess would shift every later word.
 */
function asStandard(command: Command): Command {
  const { bits, name, fields, sets, action } = command;
  return fields || sets || action ? command : rare(tuning(bits, name, MAKERS_OWN.extra));
}

export const DCS_COMMANDS = [...[...SHARED_COMMANDS, ...DCS_EXTENSIONS].map(asStandard), MAKERS_OWN];
export const PAGE_REGISTER: Command = { ...MAKERS_OWN, name: "Register on a vendor page" };
