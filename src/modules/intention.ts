import type { Model } from "../engine/model.js";
import { type Picture, unknownPixels, writtenPart } from "../engine/picture.js";
import type { Chip, DotPanel, Panel, Size } from "../engine/types.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import { asDrawn } from "../render/orientation.js";
import type { Session } from "../session/session.js";
import { flips } from "./mend.js";
import { Replay } from "./replay.js";

export function holdsInitialisation({ usage, score, visibility }: Model): boolean {
  return usage.resets > 0 || score.rows.size >= INIT_COMMANDS || visibility.displaySwitch?.everSent === true;
}

/** The same for a size on its side. */
export const shapeOf = ({ width, height }: Size) => `${Math.min(width, height)}x${Math.max(width, height)}`;

/** Data that falls outside RAM was meant for it, if one switch of the chip makes it all fit. */
function withinRam(replay: Replay): Replay {
  if (!replay.model.usage.overflow) return replay;
  for (const edit of flips(replay.model)) {
    const other = replay.with(edit);
    if (other?.model.usage.overflow === 0) return other;
  }
  return replay;
}

/** The picture that the firmware means: the one on the panel that its traffic suits. */
export class Intention {
  /** The capture as it was sent, and with the changes that the intended picture rests on. */
  readonly sent: Replay;
  readonly meant: Replay;
  /** With the chip fresh from power-up, where that may leave it dark. */
  readonly dark: Replay | undefined;
  /** Upright: the whole of it; then, if it has gaps, the part of it that was written, and all that was written. */
  readonly pictures: Picture[] = [];

  constructor(session: Session, end: number) {
    const { chip } = session.connection;
    const isKnownFresh = session.board.fromPowerOn ?? false;
    // Firmware that initialises a display expects it fresh, whether or not the reset pin was probed.
    const isGuess = !isKnownFresh && holdsInitialisation(session.model) && session.model.usage.resets === 0;
    const fresh = new Replay(session, end, { chip, isFresh: isKnownFresh || isGuess });
    this.dark = isGuess && fresh.model.visibility.blocker ? fresh : undefined;
    this.sent = this.dark ? fresh.on({ isFresh: false }) : fresh;
    this.meant = withinRam(this.sent);
    const { picture, model } = this.meant;
    const unknown = picture && !model.visibility.isDark ? unknownPixels(picture) : Infinity;
    if (!picture || unknown >= picture.pixels.length) return;
    const parts = unknown ? [picture, model.screen?.picture("glass", true, model.screen.allLines) ?? picture] : [];
    this.pictures.push(asDrawn(picture), ...parts.map((each) => writtenPart(asDrawn(each))));
  }

  replaysOn(chip: Chip, panel: Panel): { sent: Replay; meant: Replay } {
    const sent = this.sent.on({ chip, panel });
    const isChanged = this.meant !== this.sent && chip === this.meant.hardware.chip;
    return { sent, meant: isChanged ? this.meant.on({ panel }) : sent };
  }

  /** The picture has gaps, and what was written takes fewer pixels than this. */
  fitsIn(pixels: number): boolean {
    return this.pictures.slice(1).some((written) => written.pixels.length < pixels);
  }

  hasSizeOf(panel: Panel, pictures = this.pictures): boolean {
    const { seg, com } = panel as Partial<DotPanel>;
    if (!seg || !com) return panel.name === this.meant.model.panel.name;
    return pictures.some((picture) => shapeOf(picture) === shapeOf({ width: seg.length, height: com.length }));
  }
}
