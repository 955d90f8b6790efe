import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { hex, moment } from "../../base/units.js";
import { type Evidence, pinName } from "../evidence.js";

export function guessedOrder(evidence: Evidence): Finding | undefined {
  const { guessedPins } = evidence;
  if (guessedPins.length < 2) return undefined;
  return finding("pins-guessed", "info", undefined, {
    message: "The order of the upper data lines is a guess, so the picture's colours may be wrong.",
    evidence: `They are taken as ${listed(guessedPins.map((role) => pinName(evidence, role)))}. Only shading shows their order, and the picture has a few flat colours.`,
    fix: `Name the channels SCK and IO0 to IO3, or give --pins ${guessedPins.map((role) => `${role}=CHANNEL`).join()}.`,
  });
}

export function unknownInstruction({ session }: Evidence): Finding | undefined {
  const { unknownInstructions: unknown } = session.env.events;
  if (unknown.count === 0) return undefined;
  return finding("unknown-command", "warning", unknown.first, {
    message: "Some transfers open with an instruction that quad SPI displays do not take.",
    evidence: `${plural(unknown.count, "transfer")} from ${moment(unknown.first)}, most with ${hex(unknown.ranked()[0][0])}h. They are left out.`,
    fix: "Open each transfer with 02h for a command, or 32h for pixels on four lines, and then 00h, the opcode and 00h.",
  });
}
