import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { hex, moment } from "../../base/units.js";
import { type Evidence, pinName } from "../evidence.js";

export function guessedOrder(evidence: Evidence): Finding | undefined {
  const { guessedPins } = evidence;
  if (guessedPins.length < 2) return undefined;
  return finding("pins-guessed", "info", undefined, {
    message: "The order of the upper data lines is a guess, so the picture's colours may be wrong.",
    evidence: `They are assumed to be ${listed(guessedPins.map((role) => pinName(evidence, role)))}. Their order can be found only from colour gradients, and this picture has just a few flat colours.`,
    fix: `Name the channels SCK and IO0 to IO3, or give --pins ${guessedPins.map((role) => `${role}=CHANNEL`).join()}.`,
  });
}

const QUAD_SPI = {
  message: "Some transfers begin with an instruction that quad SPI displays do not accept.",
  fix: "Begin each transfer with 02h for a command, or 32h for pixels on four lines. Then send 00h, the opcode and 00h.",
};
const START_BYTE = {
  message: "Some transfers do not begin with a start byte, so the chip ignores them.",
  fix: "Begin each transfer with 70h for a register index, or 72h for data. With the ID pin high, these are 74h and 76h.",
};

export function unknownInstruction({ session: { env } }: Evidence): Finding | undefined {
  const { unknownInstructions: unknown } = env.events;
  if (unknown.count === 0) return undefined;
  return finding("unknown-command", "warning", unknown.first, {
    ...(env.bus === "spi-start" ? START_BYTE : QUAD_SPI),
    evidence: `${plural(unknown.count, "transfer")} from ${moment(unknown.first)}, most with ${hex(unknown.ranked()[0][0])}h. They are not decoded.`,
  });
}
