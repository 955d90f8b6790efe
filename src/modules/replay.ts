import type { Model } from "../engine/model.js";
import type { Picture } from "../engine/picture.js";
import type { Chip, Environment, Panel } from "../engine/types.js";
import { newEnvironment } from "../session/environment.js";
import type { Session } from "../session/session.js";
import { type Edit, edited, type Sent } from "./commands.js";

/** A chip and its panel, as they may be on the user's desk. */
export interface Hardware {
  chip: Chip;
  /** Left out, it is the panel that the traffic suits. */
  panel?: Panel;
  /** The chip is fresh from power-up when the capture begins. */
  isFresh: boolean;
}

/** The session's words, as far as they were kept, played to some hardware. */
export class Replay {
  readonly model: Model;
  readonly picture: Picture | undefined;
  readonly commands: readonly Sent[];

  /** `changed` takes the place of the firmware's commands. */
  constructor(
    private readonly session: Session,
    private readonly end: number,
    readonly hardware: Hardware,
    changed?: readonly Sent[],
  ) {
    const { chip, panel, isFresh } = hardware;
    const { connection, board, sampling, buffer } = session;
    const received: Sent[] = [];
    const byTime = new Map<number, Sent[]>();
    for (const command of changed ?? []) byTime.set(command.start, [...(byTime.get(command.start) ?? []), command]);
    const env: Environment = {
      ...newEnvironment(chip, connection, { ...board, panel: undefined }, sampling.uncertainty),
      ...(panel && { isPanelGiven: true, panel: () => panel }),
      events: session.env.events,
      amend(command) {
        const { dataWords, resets } = model.usage;
        received.push({ ...command, mode: model.mode, dataWords, resets });
        return byTime.get(command.start) ?? [command];
      },
    };
    const model = chip.create(env);
    if (isFresh) model.powerOn(buffer.words(1)[0]?.start ?? 0);
    buffer.play(model);
    model.finish(buffer.isCut ? model.end : end);
    this.model = model;
    this.picture = model.screen?.picture("glass", true);
    this.commands = changed ?? received;
  }

  /** The same with one more change to the commands; undefined if there is no command to change. */
  with(edit: Edit): Replay | undefined {
    const changed = edited(this.model, this.commands, edit);
    return changed === this.commands ? undefined : new Replay(this.session, this.end, this.hardware, changed);
  }

  /** The same commands on other hardware. Changes to them are for one chip's table, so another chip gets none. */
  on(other: Partial<Hardware>): Replay {
    const hardware = { ...this.hardware, ...other };
    const isAlike = hardware.chip === this.hardware.chip && hardware.isFresh === this.hardware.isFresh;
    return new Replay(this.session, this.end, hardware, isAlike ? this.commands : undefined);
  }
}
