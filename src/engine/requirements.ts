import type { BusId } from "../../decoders/types.js";
import { type FindingCode, type FindingText, MAY_BE_DARK } from "../base/findings.js";
import { moment } from "../base/units.js";
import type { ModelContext } from "./context.js";

/** A value that a setting must not have while the chip shows a picture. */
export interface Requirement extends Pick<FindingText, "message" | "fix"> {
  code: FindingCode;
  key: string;
  refused: number;
  /** Left out if it holds on every bus. */
  buses?: readonly BusId[];
  /** What the datasheet says, as a sentence. */
  reason: string;
}

/** Notes each refused value that is known to stand, and that display data has been written under. */
export function checkRequirements(model: ModelContext, bus: BusId): void {
  const { chip, settings, usage } = model;
  for (const { code, key, refused, buses, message, reason, fix } of chip.requirements ?? []) {
    const { known, value, origin, time, command } = settings[key];
    if (!known || value !== refused || !(usage.lastData > time) || buses?.includes(bus) === false) continue;
    const cause =
      origin === "command"
        ? `It is set by ${command} at ${moment(time)}`
        : `The reset at ${moment(time)} sets it to this value, no command changes it`;
    const evidence = `${cause}, and display data follows. ${reason}`;
    model.noteAt(time, code, "warning", () => ({ message, evidence, fix, caveat: MAY_BE_DARK }));
  }
}
