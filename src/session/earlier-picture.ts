import { isUniform, type Picture } from "../engine/picture.js";
import { drawPicture } from "../render/picture.js";
import type { Session } from "./session.js";

/** Drawing takes far longer than replaying, so only this many of the updates are looked at, evenly spaced. */
const UPDATES_DRAWN = 32;

export interface EarlierPicture {
  /** Nanoseconds. */
  time: number;
  picture: Picture;
}

/** A late picture that is not blank, from before the last update, as far as the words were kept. */
export function earlierPicture(session: Session, end: number): EarlierPicture | undefined {
  const before = session.cutter.frames - 1;
  if (before < 1) return undefined;
  const step = Math.ceil(before / UPDATES_DRAWN);
  let earlier: EarlierPicture | undefined;
  session.replayOn(session.connection.chip, end, (time, { cutter, model }) => {
    const picture = (before - cutter.frames) % step === 0 ? drawPicture(model, "glass") : undefined;
    if (picture && !isUniform(picture)) earlier = { time, picture };
  });
  return earlier;
}
