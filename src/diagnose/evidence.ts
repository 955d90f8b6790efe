import type { Role } from "../../decoders/types.js";
import type { AnalogFacts } from "../capture/types.js";
import type { Picture } from "../render/picture.js";
import type { Session } from "../session/session.js";
import type { TimingResult } from "../timing/verdicts.js";

/** Everything that a diagnosis may rest on. */
export interface Evidence {
  session: Session;
  timing: TimingResult[];
  /** The last picture; undefined with no chip. */
  glass: Picture | undefined;
  /** Role to channel name. */
  pins: Partial<Record<Role, string>>;
  analog: Partial<Record<Role, AnalogFacts>>;
  /** Nanoseconds. */
  end: number;
  /** The file itself ends part-way. */
  isCutShort: boolean;
  glitches?: { width: number; firstTime: number | undefined; byPin: [Role, number][] };
}

/** A pin as the user knows it. */
export function pinName({ pins }: Evidence, role: Role): string {
  const name = pins[role];
  return name === undefined || name.toLowerCase() === role ? role.toUpperCase() : `${role.toUpperCase()} ("${name}")`;
}

export function clockRole({ session }: Evidence): Role {
  const { masks } = session.reading;
  return (["scl", "wr", "e", "cs"] as const).find((role) => masks[role]) ?? "scl";
}

/** The capture stops while the firmware is still talking, so the final state may not be final. */
export function endsMidway({ session, isCutShort }: Evidence): boolean {
  return isCutShort || session.host.events.cutAtEnd.count > 0;
}
